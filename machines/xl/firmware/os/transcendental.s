; Floating point: polynomials, exponentials and logarithms.
;
; The coefficients are least-squares fits at Chebyshev nodes, highest power first.

; Addresses that Atari never published, but that its BASIC uses.
RATIO           = $DE95
ONE_HALF        = $DF6C
ATN_COEFFICIENTS = $DFAE
NEARLY_ONE      = $DFEA
QUARTER_PI      = $DFF0

BCD_3           = $03                   ; near enough to the square roots of 10 and 1000
BCD_32          = $32

terms_left      = ESIGN
argument_sign   = FCHRFLG               ; for LOG: natural or not
whole_power     = DIGRT

        .macro with routine, number
        ldx #<(number)
        ldy #>(number)
        jsr routine
        .endmacro

        .macro polynomial coefficients, coefficients_end
        lda #(coefficients_end - coefficients) / FLOAT_SIZE
        with PLYEVL, coefficients
        .endmacro

; BASIC works out x^y as EXP10(y * LOG10(x)), and rounds a power of whole numbers
; upwards. So neither function may err on the high side, or 5^2 would be 26.

; FR0 = 10 to the power FR0, from -0.5 to 0.5: exact for 0, and otherwise never too large.
power_of_fraction:
        polynomial power_coefficients, power_coefficients_end
        lda PLYARG+1
        beq @done
        with FLD1R, @margin
        jmp FSUB
@done:  rts
@margin:
        .byte $3C, $01, $00, $00, $00, $00      ; 1E-8, the last place of a number above 1

; A sum loses digits towards zero, so make a negative FR0 positive before a
; positive whole_power is added. Two halves lose none of its digits; a 1 would.
borrow_from_power:
        lda whole_power
        beq @done
        bmi @done
        bit FR0
        bpl @done
        dec whole_power
        jsr @half
@half:  with FLD1R, ONE_HALF
        jmp FADD
@done:  rts
        .assert * <= ICSORG, "the code runs into the international character set"

; Evaluate a polynomial at FR0, by Horner's rule.
; In:  A coefficients at Y:X    Out: C set on overflow
        .org PLYEVL
evaluate_polynomial:
        stx FPTR2
        sty FPTR2+1
        sta terms_left
        with FST0R, PLYARG
        ldx FPTR2
        ldy FPTR2+1
        jsr FLD0R
        clc
@term:  dec terms_left
        beq @done
        with FLD1R, PLYARG
        jsr FMUL
        bcs @done
        lda FPTR2
        adc #FLOAT_SIZE
        sta FPTR2
        bcc @add
        inc FPTR2+1
@add:   tax
        ldy FPTR2+1
        jsr FLD1R
        jsr FADD
        bcc @term
@done:  rts

; FR0 = e to the power FR0.
; Out: C set on overflow
        .org EXP
        with FLD1R, log10_of_e
        jsr FMUL
        bcc power_of_ten                ; always: the product is the smaller
        .assert * == EXP10, "EXP must run into EXP10"

; FR0 = 10 to the power FR0: a whole power, times a polynomial in what is left.
; Out: C set on overflow
power_of_ten:
        lda FR0
        and #SIGN_BIT
        sta argument_sign
        eor FR0
        sta FR0
        cmp #EXPONENT_BIAS + 1
        bcc @split
        bit argument_sign
        bpl @done
        jmp float_zero
@split: with FST0R, FPSCR
        jsr FPI
        lda FR0
        sta whole_power
        jsr IFP
        jsr FMOVE
        with FLD0R, FPSCR
        jsr FSUB
        lda FR0
        eor argument_sign
        sta FR0
        jsr power_of_fraction
        lda whole_power
        bit argument_sign
        bpl scale_by_ten
        jsr negate
        jmp scale_by_ten
@done:  rts

; In:  A a power of ten, signed, to multiply FR0 by    Out: C set on overflow
scale_by_ten:
        pha
        ldx #FR1
        jsr ZF1
        pla
        eor #SIGN_BIT
        lsr a
        sta FR1
        lda #1
        bcc @digit
        lda #BCD_TEN
@digit: sta FR1+1
        jmp FMUL

power_coefficients:                     ; 10^x from -0.5 to 0.5
        .byte $3E, $11, $97, $16, $16, $69      ; 0.001197161669
        .byte $3E, $51, $97, $41, $51, $05      ; 0.005197415105
        .byte $3F, $01, $95, $82, $91, $82      ; 0.0195829182
        .byte $3F, $06, $80, $37, $86, $72      ; 0.0680378672
        .byte $3F, $20, $69, $98, $24, $60      ; 0.206998246
        .byte $3F, $53, $93, $89, $51, $93      ; 0.5393895193
        .byte $40, $01, $17, $12, $54, $97      ; 1.17125497
        .byte $40, $02, $03, $46, $78, $22      ; 2.03467822
        .byte $40, $02, $65, $09, $49, $06      ; 2.65094906
        .byte $40, $02, $30, $25, $85, $10      ; 2.3025851
        .byte $40, $01, $00, $00, $00, $00      ; 1
power_coefficients_end:

log10_of_e:
        .byte $3F, $43, $42, $94, $48, $19

; FR0 = (FR0 - c) / (FR0 + c).
; In:  Y:X c    Out: C set on overflow
        .org RATIO
difference_over_sum:
        stx FPTR2
        sty FPTR2+1
        with FST0R, PLYARG
        jsr @load_c
        jsr FADD
        with FST0R, FPSCR
        with FLD0R, PLYARG
        jsr @load_c
        jsr FSUB
        with FLD1R, FPSCR
        jmp FDIV
@load_c:
        ldx FPTR2
        ldy FPTR2+1
        jmp FLD1R

; FR0 = its logarithm, natural or to base 10.
; Out: C set if FR0 is 0 or negative
        .org LOG
        lda #TRUE
        bne logarithm
        .assert * == LOG10, "LOG must end at LOG10"
        lda #0

; The logarithm of m times a power of ten, with m near 1, is that power plus an
; odd polynomial in (m - 1) / (m + 1).
logarithm:
        sta argument_sign
        sec
        lda FR0
        beq @done
        bmi @done
        jsr split_off_power
        with difference_over_sum, one
        with FST0R, FPSCR
        jsr FMOVE
        jsr FMUL
        polynomial log_coefficients, log_coefficients_end
        with FLD1R, FPSCR
        jsr FMUL
        jsr borrow_from_power
        jsr add_whole_power
        bit argument_sign
        bpl @done
        with FLD1R, log10_of_e
        jmp FDIV
@done:  rts

; Out: FR0 from 0.3 to 3.2, and whole_power the power of ten taken out of it
split_off_power:
        lda FR0
        asl a
        eor #SIGN_BIT
        sta whole_power
        lda #EXPONENT_BIAS
        sta FR0
        lda FR0+1
        cmp #BCD_3
        bcc @done
        inc whole_power
        cmp #BCD_32
        lda #<-1
        bcc @scale
        inc whole_power
        asl a
@scale: jmp scale_by_ten
@done:  rts

; FR0 = FR0 + whole_power.
; Out: C clear
add_whole_power:
        jsr FMOVE
        lda whole_power
        bpl @convert
        jsr negate
@convert:
        sta FR0
        lda #0
        sta FR0+1
        jsr IFP
        lda whole_power
        and #SIGN_BIT
        ora FR0
        sta FR0
        jmp FADD

        .org ONE_HALF
        .byte $3F, $50, $00, $00, $00, $00

log_coefficients:                       ; log10((1 + x) / (1 - x)) / x, in x squared up to 0.291
        .byte $3F, $20, $67, $93, $01, $93      ; 0.2067930193
        .byte $BF, $07, $88, $95, $62, $43      ; -0.0788956243
        .byte $3F, $10, $93, $75, $17, $65      ; 0.1093751765
        .byte $3F, $05, $50, $07, $26, $59      ; 0.0550072659
        .byte $3F, $08, $06, $13, $55, $89      ; 0.0806135589
        .byte $3F, $09, $63, $69, $35, $48      ; 0.0963693548
        .byte $3F, $12, $40, $91, $11, $50      ; 0.124091115
        .byte $3F, $17, $37, $17, $60, $93      ; 0.1737176093
        .byte $3F, $28, $95, $29, $65, $67      ; 0.2895296567
        .byte $3F, $86, $85, $88, $96, $38      ; 0.8685889638
log_coefficients_end:

        .org ATN_COEFFICIENTS           ; atan(x) / x, in x squared up to 1
        .byte $3E, $10, $98, $75, $80, $45      ; 0.001098758045
        .byte $BE, $72, $41, $05, $76, $54      ; -0.007241057654
        .byte $3F, $02, $23, $71, $96, $30      ; 0.022371963
        .byte $BF, $04, $44, $85, $86, $22      ; -0.0444858622
        .byte $3F, $06, $72, $64, $96, $44      ; 0.0672649644
        .byte $BF, $08, $80, $41, $03, $88      ; -0.0880410388
        .byte $3F, $11, $05, $62, $24, $96      ; 0.1105622496
        .byte $BF, $14, $27, $94, $96, $60      ; -0.142794966
        .byte $3F, $19, $99, $96, $41, $10      ; 0.199996411
        .byte $BF, $33, $33, $33, $25, $76      ; -0.3333332576
        .byte $3F, $99, $99, $99, $99, $99      ; 0.9999999999
        .assert * == NEARLY_ONE + FLOAT_SIZE, "the last coefficient serves as BASIC's 1"

        .org QUARTER_PI
        .byte $3F, $78, $53, $98, $16, $34

one:    .byte $40, $01, $00, $00, $00, $00
