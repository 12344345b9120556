; System services (chapter 12), apart from those of the cache, the dispatchers and
; signals. A driver reaches each by JSL, with any data bank.

SPEED_CLASS_FAST = SPEED_2_8_MHZ >> 8
SPEED_CLASS_ANY = SPEED_ANY >> 8
MOVE_MODE       = $3800

; The others belong to file system translators, which need Apple's system.
missing_service:
        lda #badSystemCall
        sec
        rtl

; LOCK_MEM and UNLOCK_MEM
nothing_moves:
        lda #0
        clc
        rtl

; SET_SYS_SPEED. With no accelerator card, "accelerated" is as fast as "fast".
; In:  A a speed class    Out: A the class that was in effect
set_system_speed:
        tax
        a8
        lda f:CYAREG
        pha
        cpx #SPEED_CLASS_ANY
        bcs @done
        and #~SPEED_FAST
        cpx #SPEED_CLASS_FAST
        bcc @set
        ora #SPEED_FAST
@set:   sta f:CYAREG
@done:  pla
        asl a
        a16
        lda #0
        rol a
        rtl

; DYN_SLOT_ARBITER. Slots are never switched: it only says whether this one is in.
; In:  A a slot, as in a DIB    Out: C set if it is not
slot_arbiter:
        cmp #(SLOT_CARD | SLOT_NUMBER) + 1
        bcs @deny
        pha
        and #SLOT_NUMBER
        beq @none
        asl a
        tax
        lda bit_masks,x
        and f:card_slots
        beq @compare
        lda #SLOT_CARD
@compare:
        eor 1,s
        and #SLOT_CARD
        bne @none
        pla
        lda #0
        clc
        rtl
@none:  pla
@deny:  lda #devNotFound
        sec
        rtl

bit_masks:
        .repeat 16, i
        .word 1 << i
        .endrepeat

; SET_DISKSW: the medium has gone, and with it each partition that it held.
; In:  deviceNum
set_disk_switched:
        phb
        data_bank_0
        pei (deviceNum)
        lda deviceNum
        jsr device_entry
        bcs @done
        lda deviceNum
        jsr forget_medium
        lda deviceNum
        jsr select_device
        lda_dib DIB::characteristics
        and #DEVICE_LINKED
        beq @done
        lda_dib DIB::headLink
        ldx #MAX_DEVICES                ; in case the links go round in a circle
@next:  phx
        jsr select_device
        bcs @end
        lda deviceNum
        jsr forget_medium
        lda_dib DIB::forwardLink
        plx
        dex
        bne @next
        phx
@end:   plx
@done:  pla
        jsr select_device
        plb
        lda #0
        clc
        rtl

; In:  A a device number, which must be deviceNum too
forget_medium:
        jsr device_entry
        lda #DISK_SWITCHED
        sta a:Device::state,x
        clc                             ; by device number
        jsl CACHE_DEL_VOL
        lda deviceNum
        jsl SWAP_OUT
        rts

; MOVE_INFO. Both addresses are of the first byte to move: to go down, give a buffer's last.
; In:  on the stack, which it takes them from    Out: D kept
move_bytes:
        .struct 1
@direct_page    .word
@return         .faraddr
@command        .word
@count          .long
@destination    .long
@source         .long
@end:
        .endstruct
        phd
        tsc
        tcd
        lda @command
        cmp #MOVE_COPY
        bne @check
        lda @count+2
        bne @check
        lda @destination                ; a move up by one byte is a fill, which words would spoil
        clc
        sbc @source
        beq @check
        ldy #0
        lsr @count
        php
        ldx @count
        beq @odd
@word:  lda [@source],y
        sta [@destination],y
        iny
        iny
        dex
        bne @word
@odd:   plp
        bcc @moved
        a8
        lda [@source],y
        sta [@destination],y
        a16
@moved: ldy #0
@leave: lda @return+1
        sta @end-2
        lda @return
        sta @end-3
        pld
        tsc
        clc
        adc #@end - @command
        tcs
        tya
        cmp #1
        rtl

@check: ldy #drvrBadParm
        lda @command
        and #MOVE_MODE
        cmp #MOVE_BLOCK
        bne @leave
        lda @command
        lsr a
        and @command
        and #SOURCE_UP | DESTINATION_UP ; both ways at once is reserved
        bne @leave
@byte:  lda @count
        bne @counted
        lda @count+2
        beq @moved
        dec @count+2
@counted:
        dec @count
        a8
        lda [@source]
        sta [@destination]
        a16
        lda @command
        ldx #@source
        jsr @step
        lda @command
        lsr a
        lsr a
        ldx #@destination
        jsr @step
        bra @byte

; In:  X an address on this page; A its direction, in the place of the source's
@step:  bit #SOURCE_DOWN
        bne @down
        bit #SOURCE_UP
        beq @stays
        inc 0,x
        bne @stays
        inc 2,x
@stays: rts
@down:  lda 0,x
        bne @low
        dec 2,x
@low:   dec 0,x
        rts

; SYS_DEATH. Nothing can be relied on now, so this writes to the screen itself.
; In:  A the error
system_failure:
        sei
        ax16
        data_bank_0
        pha
        ldx_message "System failure $"
        jsr show_last_words
        ldx #4
@digit: pla
        jsr rotate_digit
        pha
        phx
        jsr hex_digit
        jsr show_character
        plx
        dex
        bne @digit
        pla
system_failed:
        stp
        bra system_failed

LAST_ROW        = TEXT_PAGE + $3D0

; In:  X a text in this bank    Out: Y the next column
show_last_words:
        ldy #0
@next:  lda ROM_BANK,x
        and #$FF
        beq @done
        inx
        phx
        jsr show_character
        plx
        bra @next
@done:  rts

; In 80 columns the even ones are in bank 1.
; In:  A a character; Y its column, which is stepped on
show_character:
        pha
        tya
        lsr a
        tax
        pla
        a8
        ora #$80
        bcs @odd
        sta f:$010000 + LAST_ROW,x
        bra @done
@odd:   sta LAST_ROW,x
@done:  a16
        iny
        rts
