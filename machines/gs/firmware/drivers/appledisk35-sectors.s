; The sectors of a 3.5 disk.
;
;   address field   cylinder, sector, side, format, and the four together, in a nibble each
;   data field      the sector's number; 524 bytes, scrambled, in threes; three sums
;
; Three bytes take four nibbles: their top two bits together, and then the rest of each.

ADDRESS_NIBBLES = 5
DATA_NIBBLES    = 1 + 699 + 4
SECOND_SIDE     = $20                   ; in the side, and in the format if there are two
FIRST_FIELD     = 8                     ; in the buffer, after the address field
LEAD_GAP        = 60                    ; in fives of bytes. The end of the track is written over some of it
SECTOR_GAP      = 10
TRACK_NIBBLES   = 5 * LEAD_GAP + MOST_SECTORS * (5 * SECTOR_GAP + DATA_NIBBLES + 30)

field_end:      .byte $DE, $AA, $FF, 0

        .a8
; Out: address_cylinder to address_format, or C set if there is no good address field
next_address:
        jsr read_address_field
        bcs @done
        lda #0
        xba
        stz address_sum
        ldy #ADDRESS_NIBBLES - 1
@value: lda nibbles,y
        tax
        lda value_of,x
        sta address_cylinder,y
        eor address_sum
        sta address_sum
        dey
        bpl @value
        cmp #0
        bne next_address
        clc
@done:  rts

; The same, for a field that belongs on this track.
next_sector:
        jsr next_address
        bcs @done
        lda address_sector
        cmp #MOST_SECTORS
        bcs next_sector
        lda address_cylinder
        eor wanted_cylinder
        and #$3F
        bne next_sector
        clc
@done:  rts

; Out: A the side as an address field has it, with the cylinder's seventh bit
side_code:
        lda wanted_side
        beq @high
        lda #SECOND_SIDE
@high:  bit wanted_cylinder
        bvc @done
        ora #1
@done:  rts
        .a16

forget_sectors:
        ldx #MOST_SECTORS - 2
@next:  stz is_buffered,x
        dex
        dex
        bpl @next
        rts

; Make a routine of 8 bits, which must not be interrupted, one of the usual kind.
.macro on_the_disk routine
        php
        sei
        a8
        lda #SEARCH_FIELDS
        sta fields_left
        jsr routine
        rol a
        plp
        .a16
        lsr a
        require bcc, drvrIOError
        succeed
.endmacro

; Buffer the data fields that pass, until wanted_sector's is among them.
fetch_sector:
        on_the_disk @look
        .a8
@look:  ldx wanted_sector
        lda is_buffered,x
        clc
        bne @done
        jsr next_sector
        bcs @done
        a16
        lda address_sector
        and #$FF
        pha
        jsr place_of_field
        a8
        jsr read_data_field
        plx
        bcs @look
        lda #1
        sta is_buffered,x
        bra @look
@done:  rts
        .a16

; In: A a sector     Out: Y where its data field goes in the buffer
place_of_field:
        asl a
        tax
        ldy field_places,x
        rts

field_places:
        .repeat MOST_SECTORS, i
        .word FIRST_FIELD + i * DATA_NIBBLES
        .endrepeat

; The checksum is three sums. Each byte is added to one, and scrambled with the one before
; it; the carry runs from each to the next, and into the first from turning the third.
.macro turn_sums
        lda sums+2
        asl a
        rol sums+2
.endmacro

clear_sums:
        stz sums
        stz sums+1
        rts

; Out: A the six bits of the nibble at Y, which moves on. B must be 0, and X is changed
.macro take_six
        lda nibbles,y
        iny
        tax
        lda value_of,x
.endmacro

; Out: sector, from wanted_sector's field
decode_sector:
        jsr clear_sums
        lda wanted_sector
        jsr place_of_field
        iny                             ; past its number
        stz place
        lda #0
        a8
@group: jsr take_group
        ldx place
        turn_sums
        .repeat 3, i
        .if i = 2
        php
        cpx #TAGGED_SIZE - 2            ; the last group has two bytes
        beq @sums
        plp
        .endif
        lda group + i
        eor sums + (i + 2) .mod 3
        sta sector + i,x
        adc sums + i
        sta sums + i
        .endrepeat
        inx
        inx
        inx
        stx place
        bra @group
@sums:  plp
        dey
        jsr take_group
        a16
        lda group
        cmp sums
        bne @wrong
        lda group+1
        cmp sums+1
@wrong: require beq, drvrIOError
        succeed

        .a8
; Out: group, from the four nibbles at Y
take_group:
        take_six
        asl a
        asl a
        sta tops
        .repeat 3, i
        take_six
        eor tops                        ; its own low six bits, and the top two of tops
        and #$3F
        eor tops
        sta group + i
        asl tops
        asl tops
        .endrepeat
        rts

; In: group; A how many of its bytes; Y the place in the buffer
add_group:
        pha
        .repeat 3, i
        lda group + i
        asl a
        rol tops
        asl a
        rol tops
        .endrepeat
        lda tops
        jsr add_six
        lda group
        jsr add_six
        lda group+1
        jsr add_six
        pla
        cmp #3
        bne @done
        lda group+2
        jmp add_six
@done:  rts

; Add sector as a data field, with the gap before it.
; In: A its number; Y the place in the buffer
add_data_field:
        jsr start_data_field
        ldx #0
        stx sums
        stx sums+1
@group: turn_sums
        .repeat 3, i
        .if i = 2
        php
        cpx #TAGGED_SIZE - 2
        beq @last
        plp
        .endif
        lda sector + i,x
        eor sums + (i + 2) .mod 3
        sta group + i
        lda sector + i,x
        adc sums + i
        sta sums + i
        .endrepeat
        lda #3
        jsr add_group
        inx
        inx
        inx
        bra @group
@last:  plp
        stz group+2
        lda #2
        jsr add_group
        ldx sums
        stx group
        ldx sums+1
        stx group+1
        lda #3
        jsr add_group
end_field:
        ldx #field_end
        jmp add_string

start_data_field:
        pha
        lda #1
        jsr add_gap
        ldx #data_start
        jsr add_string
        pla
        jmp add_six
        .a16

; Write sector as wanted_sector. Its nibbles are made first: there is no time once its address has passed.
store_sector:
        ldy #FIRST_FIELD
        a8
        lda wanted_sector
        jsr add_data_field
        a16
        sty place
        on_the_disk @write
        .a8
@write: jsr find_wanted
        bcs @done
        ldy place
        sty nibble_end
        ldx #0
        next_nibble @done               ; let the end of the address field go by
        ldy #FIRST_FIELD
        jsr write_nibbles
        clc
@done:  rts

find_wanted:
        jsr next_sector
        bcs @done
        lda address_sector
        cmp wanted_sector
        bne find_wanted
        clc
@done:  rts
        .a16

; Write a whole track of empty sectors, and see that the first is there.
format_track:
        jsr order_sectors
        a8
        ldy #0
        lda #LEAD_GAP
        jsr add_gap
        ldx #0
@next:  phx
        lda order,x
        jsr add_empty_sector
        plx
        inx
        cpx sector_count
        bcc @next
        a16
        sty nibble_end
        stz wanted_sector
        on_the_disk @write
        .a8
@write: ldy #0
        jsr write_nibbles
        bra find_wanted

; In: A its number; Y the place in the buffer
add_empty_sector:
        sta address_sector
        lda wanted_cylinder
        sta address_cylinder
        jsr side_code
        sta address_side
        lda interleave
        ldx block_limit
        cpx #2 * BLOCKS_A_SIDE
        bcc @format
        ora #SECOND_SIDE
@format:
        sta address_format
        eor address_side
        eor address_sector
        eor address_cylinder
        sta address_check
        lda #SECTOR_GAP - 1
        jsr add_gap
        ldx #address_start
        jsr add_string
        .repeat ADDRESS_NIBBLES, i
        lda address_cylinder + i
        jsr add_six
        .endrepeat
        jsr end_field
        lda address_sector
        jsr start_data_field
        ldx #DATA_NIBBLES - 1
        lda nibble_for                  ; zeros scramble to zeros, and so do their sums
@zero:  sta nibbles,y
        iny
        dex
        bne @zero
        jmp end_field
        .a16

; Each sector goes interleave places on from the one before, or in the first free place after that.
; Out: order
order_sectors:
        a8
        ldx #MOST_SECTORS - 1
        lda #$FF
@free:  sta order,x
        dex
        bpl @free
        a16
        ldy #0
        tya
@wrap:  tax
        sec
        sbc sector_count
        bcs @wrap
        lda order-1,x
        bpl @taken
        a8
        tya
        sta order,x
        a16
        iny
        cpy sector_count
        beq @done
        txa
        adc interleave
        bra @wrap
@taken: txa
        inc a
        bra @wrap
@done:  rts

address_cylinder: .byte 0
address_sector: .byte 0
address_side:   .byte 0
address_format: .byte 0
address_check:  .byte 0
address_sum:    .byte 0
sums:           .res 3, 0
group:          .res 3, 0
tops:           .byte 0
place:          .word 0
order:          .res MOST_SECTORS, 0
is_buffered:    .res MOST_SECTORS, 0
