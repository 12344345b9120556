; Floating point: the four operations, loads and stores.
;
; A number is six bytes. The first holds the sign and a power of 100, in excess
; 64; the rest are ten decimal digits with the point after the second, so 3.14
; is 40 03 14 00 00 00. Zero is all zeros. Results are cut, not rounded.
;
; The package has no jump table: each routine starts at the address that
; programs call, and helpers fill the spaces between.

FLOAT_SIZE      = 6
LAST_BYTE       = FLOAT_SIZE - 1
EXPONENT_BITS   = $7F
EXPONENT_BIAS   = $40
LEAST_EXPONENT  = $0F                   ; 1E-98
EXPONENT_LIMIT  = $71                   ; 1E+98 is too large
DIGIT_BITS      = $0F
DIGIT_WIDTH     = 4
BCD_TEN         = $10

; Entry points that Atari never published, but that its BASIC uses.
ZERO_BYTES      = $DA48
USE_LBUFF       = $DA51
DOUBLE_ZTEMP4   = $DA5A
SKIP_BLANKS     = $DBA1
TEST_DIGIT      = $DBAF
NORMALISE       = $DC00

; BASIC keeps values in the package's other temporaries across these routines.
wide            = FRE                   ; a product or remainder: six bytes of digits
tenfold         = FR2                   ; of FR1's digits
result_sign     = NSIGN
result_exponent = EEXP
byte_index      = ZTEMP4
digit_pair      = FRX

        .org ZFR0
        ldx #FR0
; ZF1. In:  X a number in page zero
        ldy #FLOAT_SIZE
        .assert * == ZERO_BYTES, "ZF1 is the wrong length"
; In:  Y bytes from X in page zero    Out: A 0
zero_bytes:
        lda #0
@byte:  sta 0,x
        inx
        dey
        bne @byte
        rts

        .org USE_LBUFF
use_lbuff:
        set_word INBUFF, LBUFF
        rts

        .org DOUBLE_ZTEMP4
; Out: C the bit lost from ZTEMP4, whose high byte comes first
        asl ZTEMP4+1
        rol ZTEMP4
        rts

; FR0 = FR0 - FR1.
; Out: C set on overflow; FR1 changed. So for all four operations.
        .org FSUB
subtract_floats:
        lda FR1
        eor #SIGN_BIT
        sta FR1
        .assert * == FADD, "FSUB must run into FADD"
add_floats:
        jsr align_operands
        bcs @done
        sed
        ldx #LAST_BYTE
        lda FR0
        eor FR1
        bmi subtract_digits
@byte:  lda FR0,x
        adc FR1,x
        sta FR0,x
        dex
        bne @byte
        bcc @done
        lda FR0
        pha
        lda #1
        sta FR0
        jsr shift_fr0_right
        pla
        sta FR0
        inc FR0
@done:  jmp normalise

; In:  D set; X LAST_BYTE; FR0 and FR1 aligned
subtract_digits:
        sec
@byte:  lda FR0,x
        sbc FR1,x
        sta FR0,x
        dex
        bne @byte
        bcs @done
        lda FR0                         ; FR1 was the larger
        eor #SIGN_BIT
        sta FR0
        ldx #LAST_BYTE
        sec
@negate:
        lda #0
        sbc FR0,x
        sta FR0,x
        dex
        bne @negate
@done:  jmp normalise

; FR0 = FR0 * FR1, by long multiplication from FR0's last pair of digits.
        .org FMUL
multiply_floats:
        lda FR1
        and #EXPONENT_BITS
        jsr begin_product
        ldx #wide
        jsr ZF1
        ldy #LAST_BYTE
@pair:  sty byte_index
        ldx #LAST_BYTE
@shift: lda wide-1,x
        sta wide,x
        dex
        bne @shift
        stx wide
        lda FR0,y
        jsr add_multiple
        ldy byte_index
        dey
        bne @pair
        ldx #LAST_BYTE
@copy:  lda wide,x
        sta FR0,x
        dex
        bpl @copy
        jmp finish_product

; FR0 = FR0 / FR1, by long division. C is also set if FR1 is 0.
        .org FDIV
divide_floats:
        sec
        lda FR1+1
        beq @done
        lda FR1
        ora #SIGN_BIT
        eor #ALL_BITS                   ; 127 - exponent: the reciprocal's, less 1
        jsr begin_product
        ldx #LAST_BYTE
@copy:  lda FR0,x
        sta wide,x
        dex
        bne @copy
        stx wide
@pair:  stx byte_index
        ldx #tenfold
        jsr count_subtractions
        asl a
        asl a
        asl a
        asl a
        sta digit_pair
        ldx #FR1
        jsr count_subtractions
        ora digit_pair
        ldx byte_index
        sta FR0,x
        ldx #wide
        jsr shift_left_a_byte
        ldx byte_index
        inx
        cpx #FLOAT_SIZE
        bcc @pair
        jmp finish_product
@done:  rts

; Put the operand with the greater exponent in FR0, and shift FR1's digits to match.
; Out: C set if none of them is left
        .org TEST_DIGIT + TEST_DIGIT_SIZE
align_operands:
        lda FR1
        and #EXPONENT_BITS
        sta byte_index
        lda FR0
        and #EXPONENT_BITS
        sec
        sbc byte_index
        bcs @shift
        ldx #LAST_BYTE
@swap:  lda FR0,x
        ldy FR1,x
        sta FR1,x
        sty FR0,x
        dex
        bpl @swap
        bmi align_operands
@shift: cmp #LAST_BYTE
        bcs @done
        tay
        beq @done
@place: ldx #LAST_BYTE - 1
@byte:  lda FR1,x
        sta FR1+1,x
        dex
        bne @byte
        stx FR1+1
        dey
        bne @place
@done:  rts

; Shift leading zeros out of FR0 and check its range. Too small becomes 0.
; Out: C set if it is too large; D clear
        .org NORMALISE
normalise:
        cld
        ldy #LAST_BYTE
@lead:  lda FR0+1
        bne @range
        lda FR0
        pha
        ldx #FR0
        jsr shift_left_a_byte
        pla
        sta FR0
        and #EXPONENT_BITS
        beq float_zero
        dec FR0
        dey
        bne @lead
        beq float_zero
@range: lda FR0
        and #EXPONENT_BITS
        cmp #LEAST_EXPONENT
        bcc float_zero
        cmp #EXPONENT_LIMIT
        rts

; Out: FR0 0; C clear
float_zero:
        jsr ZFR0
        clc
        rts

; In:  X six bytes in page zero    Out: Y kept
shift_left_a_byte:
        .repeat LAST_BYTE, n
        lda n+1,x
        sta n,x
        .endrepeat
        lda #0
        sta LAST_BYTE,x
        rts

; Move all six bytes of FR0 along by one, losing the last.
shift_fr0_right:
        ldx #LAST_BYTE
@byte:  lda FR0-1,x
        sta FR0,x
        dex
        bne @byte
        rts

; In:  X six bytes in page zero    Out: X kept
shift_left_a_digit:
        ldy #DIGIT_WIDTH
@bit:   asl LAST_BYTE,x
        .repeat LAST_BYTE, n
        rol LAST_BYTE-1-n,x
        .endrepeat
        dey
        bne @bit
        rts

; Work out the sign and exponent of a product or quotient, and leave FR1 and
; tenfold as six bytes of digits.
; In:  A the exponent to add to FR0's    Out: result_exponent, biased twice
begin_product:
        sta result_exponent
        lda FR0
        and #EXPONENT_BITS
        clc
        adc result_exponent
        sta result_exponent
        lda FR0
        eor FR1
        and #SIGN_BIT
        sta result_sign
        lda #0
        sta FR1
        ldx #LAST_BYTE
@copy:  lda FR1,x
        sta tenfold,x
        dex
        bpl @copy
        ldx #tenfold
        bne shift_left_a_digit

; In:  FR0 six bytes of digits, the first of which may be 0    Out: as normalise
finish_product:
        lda FR0
        beq @exponent
        jsr shift_fr0_right
        inc result_exponent
@exponent:
        sec
        lda result_exponent
        sbc #EXPONENT_BIAS
        bcc float_zero
        bmi @done
        ora result_sign
        sta FR0
        jmp normalise
@done:  rts

; Add a multiple of FR1 to wide.
; In:  A the multiple, two digits
add_multiple:
        pha
        and #DIGIT_BITS
        ldx #FR1
        jsr add_repeatedly
        pla
        lsr a
        lsr a
        lsr a
        lsr a
        ldx #tenfold

; In:  A times; X what to add to wide
add_repeatedly:
        tay
        beq @done
        sed
@time:  clc
        .repeat FLOAT_SIZE, n
        lda wide + LAST_BYTE - n
        adc LAST_BYTE - n,x
        sta wide + LAST_BYTE - n
        .endrepeat
        dey
        bne @time
@done:  cld
        rts

; Subtract from wide as many times as will go.
; In:  X what to subtract    Out: A the times
count_subtractions:
        ldy #<-1
        sed
        sec
@time:  iny
        .repeat FLOAT_SIZE, n
        lda wide + LAST_BYTE - n
        sbc LAST_BYTE - n,x
        sta wide + LAST_BYTE - n
        .endrepeat
        bcs @time
        tya
        pha
        lda #1                          ; once too many: put it back
        jsr add_repeatedly
        pla
        rts

; Load or store a number at Y:X, or, four bytes on, at FLPTR.
        .org FLD0R
        stx FLPTR
        sty FLPTR+1
        .assert * == FLD0P, "FLD0R must run into FLD0P"
load_fr0:
        ldy #LAST_BYTE
@byte:  lda (FLPTR),y
        sta FR0,y
        dey
        bpl @byte
        rts

        .org FLD1R
        stx FLPTR
        sty FLPTR+1
        .assert * == FLD1P, "FLD1R must run into FLD1P"
load_fr1:
        ldy #LAST_BYTE
@byte:  lda (FLPTR),y
        sta FR1,y
        dey
        bpl @byte
        rts

        .org FST0R
        stx FLPTR
        sty FLPTR+1
        .assert * == FST0P, "FST0R must run into FST0P"
store_fr0:
        ldy #LAST_BYTE
@byte:  lda FR0,y
        sta (FLPTR),y
        dey
        bpl @byte
        rts

        .org FMOVE
move_fr0:
        ldx #LAST_BYTE
@byte:  lda FR0,x
        sta FR1,x
        dex
        bpl @byte
        rts
