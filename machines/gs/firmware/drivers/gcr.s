; What 3.5 and 5.25 disks share. Each sector is an address field and then a data field,
; and each field starts with a mark. In between, six bits take one nibble.

MARK_1          = $D5                   ; which no six bits stand for
MARK_2          = $AA
ADDRESS_MARK    = $96
DATA_MARK       = $AD
SEARCH_LOOKS    = 8000                  ; at the IWM for a mark: time for several sectors
SEARCH_FIELDS   = 48                    ; for a sector: three turns or more

        .a8
; Out: A the last nibble of the next mark, or C set if there is none
find_mark:
        lda f:IWM_Q7
        ldx #SEARCH_LOOKS
@first: next_nibble @none
@check: cmp #MARK_1
        bne @first
        next_nibble @none
        cmp #MARK_2
        bne @check
        next_nibble @none
        clc
        rts
@none:  sec
        rts

; Read the next address field to the start of the buffer. Each try is counted in fields_left.
; Out: C set if those have run out
read_address_field:
        ldy #ADDRESS_NIBBLES
        sty nibble_end
@again: sec
        dec fields_left
        bmi @done
        jsr find_mark
        bcs @again
        cmp #ADDRESS_MARK
        bne @again
        ldy #0
        jsr read_nibbles
        bcs @again
@done:  rts

; Read the data field that comes next.
; In: Y where it goes in the buffer     Out: C set if it is something else
read_data_field:
        a16
        tya
        clc
        adc #DATA_NIBBLES
        sta nibble_end
        a8
        jsr find_mark
        bcs @done
        cmp #DATA_MARK
        sec
        bne @done
        jmp read_nibbles
@done:  rts

; In: A six bits, or more; Y the place in the buffer, which moves on
add_six:
        phx
        xba
        lda #0
        xba
        and #$3F
        tax
        lda nibble_for,x
        plx
        jmp add_nibble
        .a16

; Fill in value_of, which undoes nibble_for.
make_values:
        lda #0
        a8
        ldy #63
@next:  lda nibble_for,y
        tax
        tya
        sta value_of,x
        dey
        bpl @next
        a16
        rts

address_start:  .byte $FF, MARK_1, MARK_2, ADDRESS_MARK, 0
data_start:     .byte $FF, MARK_1, MARK_2, DATA_MARK, 0

; The bytes that have two ones together after the first bit, and two zeros together at most once.
nibble_for:
        .repeat $80, n
zeros   .set ~(n | n >> 1) & $3F
        .if (n & n >> 1) && !(zeros & (zeros - 1))
        .byte $80 | n
        .endif
        .endrepeat
        .assert * - nibble_for = 64, "six bits need 64 nibbles"

fields_left:    .byte 0
value_of:       .res 256, 0
