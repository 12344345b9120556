; Floating point: to and from text, and to and from 16-bit integers.

KEPT_DIGITS     = 9                     ; a tenth would not fit at every exponent
ALL_DIGITS      = 10
FIRST_PLAIN     = EXPONENT_BIAS - 1     ; 0.01 up to 9999999999 is written without an E
LAST_PLAIN      = EXPONENT_BIAS + 4
WORD_EXPONENT   = EXPONENT_BIAS + 2     ; of the largest words
BCD_HALF        = $50
TEST_DIGIT_SIZE = 12

negative        = NSIGN
power           = EEXP                  ; of ten, of the first significant digit
digits_kept     = DIGRT
seen_digit      = FCHRFLG
seen_point      = FRX
scratch         = FRX                   ; once the point no longer matters
point_after     = ZTEMP4
word_value      = ZTEMP4

; Read a number such as -1.5E+3.
; In:  the text at INBUFF+CIX    Out: FR0 and CIX past it; C set if it is none, or too large
        .org AFP
text_to_float:
        jsr skip_blanks
        ldx #FRX
        ldy #DIGRT + 1 - FRX
        jsr zero_bytes
        jsr ZFR0
        dec power
        jsr read_sign
        sta negative
@next:  jsr test_digit
        bcs @point
        jsr take_digit
        jmp @step
@point: lda (INBUFF),y
        cmp #'.'
        bne @end
        bit seen_point
        bmi @end
        dec seen_point
@step:  inc CIX
        bne @next
@end:   sec
        lda seen_digit
        beq @done
        jsr read_exponent
        clc
        adc power
        bvc @scale
        eor #SIGN_BIT                   ; far out of range, one way or the other
        bpl @large
        jmp float_zero
@large: sec
@done:  rts
@scale: eor #SIGN_BIT                   ; the bias, doubled
        lsr a
        ora negative
        pha
        bcc @even
        ldx #FR0
        jsr shift_left_a_digit
@even:  pla
        sta FR0
        jmp normalise

; Add a digit to those gathered from FR0's second onwards.
; In:  A the digit
take_digit:
        sty seen_digit
        inc seen_digit
        ldx digits_kept
        bne @significant
        tay
        bne @significant
        bit seen_point                  ; a leading zero
        bpl @done
        dec power
        rts
@significant:
        bit seen_point
        bmi @store
        inc power
@store: cpx #KEPT_DIGITS
        bcs @done
        tay
        inx
        stx digits_kept
        txa
        lsr a
        tax
        tya
        bcs @merge
        asl a
        asl a
        asl a
        asl a
@merge: ora FR0+1,x
        sta FR0+1,x
@done:  rts

; Pass a plus or minus sign, if there is one.
; Out: A SIGN_BIT for minus, else 0
read_sign:
        ldy CIX
        lda (INBUFF),y
        ldx #SIGN_BIT
        cmp #'-'
        beq @pass
        ldx #0
        cmp #'+'
        bne @done
@pass:  inc CIX
@done:  txa
        rts

; Write FR0 as text, with bit 7 set in the last character.
; Out: INBUFF the text
        .org FASC
float_to_text:
        jsr use_lbuff
        ldy #0
        lda FR0+1
        beq @zero
        lda FR0
        bpl @size
        lda #'-'
        jsr put_text
@size:  lda FR0
        and #EXPONENT_BITS
        cmp #LAST_PLAIN + 1
        bcs scientific_text
        sbc #FIRST_PLAIN - 1            ; C is clear
        bcc scientific_text
        asl a
        bne @digits
        jsr put_digit
        lda #0
@digits:
        jsr put_mantissa
        jmp end_text
@zero:  jsr put_digit

; In:  Y the length
end_text:
        lda LBUFF-1,y
        ora #SIGN_BIT
        sta LBUFF-1,y
        rts

; Odd powers keep a digit after the point, as BASIC's users expect: 1.0E-03, but 1E-04.
; In:  Y the length so far
scientific_text:
        lda FR0+1
        cmp #BCD_TEN
        lda FR0
        rol a                           ; the power of ten, in excess 128
        pha
        and #1
        eor #ALL_BITS
        sec
        adc #2                          ; digits before the point, counting a leading zero
        jsr put_mantissa
        bne @power
        lda FR0+1
        cmp #BCD_TEN
        bcc @power
        iny
        iny
@power: lda #'E'
        jsr put_text
        pla
        ldx #'+'
        eor #SIGN_BIT
        bpl @sign
        ldx #'-'
        jsr negate
@sign:  pha
        txa
        jsr put_text
        pla
        ldx #<-1
        sec
@tens:  inx
        sbc #10
        bcs @tens
        adc #10
        pha
        txa
        jsr put_digit
        pla
        jsr put_digit
        bne end_text

; In:  A a digit, or for put_text a character; Y the length    Out: Y one more; X kept
put_digit:
        ora #'0'
put_text:
        sta LBUFF,y
        iny
        rts

; The word in FR0 to a number: shift it into decimal digits, doubling them for each bit.
        .org IFP
word_to_float:
        copy_word word_value, FR0
        jsr ZFR0
        ldy #16
        sed
@bit:   asl word_value
        rol word_value+1
        ldx #WORD_EXPONENT - EXPONENT_BIAS + 1
@byte:  lda FR0,x
        adc FR0,x
        sta FR0,x
        dex
        bne @byte
        dey
        bne @bit
        lda #WORD_EXPONENT
        sta FR0
        jmp normalise

; FR0 to the nearest word, left in FR0.
; Out: C set if it is negative or above 65535
        .org FPI
float_to_word:
        ldx #0
        stx word_value
        stx word_value+1
        lda FR0
        cmp #WORD_EXPONENT + 1
        bcs @done
        sbc #FIRST_PLAIN - 1            ; C is clear
        bcc @store
        tay
        beq @round
@pair:  lda FR0+1,x
        lsr a
        lsr a
        lsr a
        lsr a
        jsr append_digit
        bcs @done
        lda FR0+1,x
        and #DIGIT_BITS
        jsr append_digit
        bcs @done
        inx
        dey
        bne @pair
@round: lda FR0+1,x
        cmp #BCD_HALF
@store: lda word_value
        adc #0
        sta FR0
        lda word_value+1
        adc #0
        sta FR0+1
@done:  rts

; Out: Y and CIX at the first character that is not a space
        .org SKIP_BLANKS
skip_blanks:
        ldy CIX
        lda #' '
@next:  cmp (INBUFF),y
        bne @done
        iny
        bne @next
@done:  sty CIX
        rts

; Out: A the digit at INBUFF+CIX, or C set if it is none; Y CIX; X kept
        .org TEST_DIGIT
test_digit:
        ldy CIX
        lda (INBUFF),y
        sec
        sbc #'0'
        cmp #10
        rts

        .org MATH_OVERFLOW

; Read what follows an E: a sign and one or two digits. With no digit the E is left unread.
; Out: A the power, signed
read_exponent:
        ldy CIX
        lda (INBUFF),y
        cmp #'E'
        bne @none
        sty scratch
        inc CIX
        jsr read_sign
        sta ESIGN
        jsr test_digit
        bcc @first
        lda scratch
        sta CIX
@none:  lda #0
        rts
@first: sta scratch
        inc CIX
        jsr test_digit
        bcs @sign
        inc CIX
        asl scratch                     ; twice the first digit, and eight times
        adc scratch
        asl scratch
        asl scratch
        adc scratch
        sta scratch
@sign:  lda scratch
        bit ESIGN
        bmi negate
        rts

; In and out: A    Out: X and Y kept
negate:
        eor #ALL_BITS
        clc
        adc #1
        rts

; word_value = word_value * 10 + A.
; Out: C set if that is more than a word; X and Y kept
append_digit:
        pha
        lda word_value+1
        cmp #>(65536 / 10) + 1
        bcs @large
        pha
        lda word_value
        asl word_value
        rol word_value+1
        asl word_value
        rol word_value+1
        adc word_value
        sta word_value
        pla
        adc word_value+1
        asl word_value
        rol a
        sta word_value+1
        bcs @large
        pla
        adc word_value
        sta word_value
        lda word_value+1
        adc #0
        sta word_value+1
        rts
@large: pla
        rts

; Write FR0's ten digits with a point among them, less any idle zeros and point.
; In:  A digits before the point; Y the length    Out: Y the new length; Z set if the point went
put_mantissa:
        sta point_after
        ldx #0
@digit: jsr @point
        txa
        pha
        lsr a
        tax
        lda FR0+1,x
        bcs @low
        lsr a
        lsr a
        lsr a
        lsr a
@low:   and #DIGIT_BITS
        sta digit_pair
        pla
        tax
        ora digit_pair
        bne @put
        lda point_after
        bne @next                       ; a leading zero
@put:   lda digit_pair
        jsr put_digit
@next:  inx
        cpx #ALL_DIGITS
        bcc @digit
        jsr @point
@trim:  dey
        lda LBUFF,y
        cmp #'0'
        beq @trim
        cmp #'.'
        beq @done
        iny
@done:  rts
@point: cpx point_after
        bne @done
        lda #'.'
        jmp put_text
