; The Memory Manager's insides. Every block has a handle, and the handles of those in
; memory form a list in order of address; what lies between them is free.
;
; A block goes in the lowest gap that will take it. If none will, purgeable blocks
; are purged. Blocks are never moved to make room.
;
; Here a handle is the low word of its address, in X.

HANDLE_BANK     = $010000
FIRST_HANDLE    = $A000
HANDLES_END     = FIRST_HANDLE + 400 * Handle
SYSTEM_USER     = USER_GSOS | 1
FIRST_FREE_BANK = $02
LAST_FAST_BANK  = $7F
ADDRESS_SPACE   = $01000000
PURGE_LEVEL     = $0100
RESERVED        = attrLocked | attrFixed | $0080 ; the attributes of what is never given up

handle_address    = HANDLE_BANK + Handle::address
handle_attributes = HANDLE_BANK + Handle::attributes
handle_user       = HANDLE_BANK + Handle::user
handle_size       = HANDLE_BANK + Handle::size
handle_previous   = HANDLE_BANK + Handle::previous
handle_next       = HANDLE_BANK + Handle::next

.vars
memory_top      .long
want_size       .long                   ; what is asked of place_block
want_attributes .word
want_location   .long
want_low        .long                   ; the bounds of the search
want_high       .long
gap_start       .long
gap_end         .long
block_end       .long
.endvars

; Copy a long between a variable and a field of handle X.
.macro load_field to, field
        lda field,x
        sta to
        lda field+2,x
        sta to+2
.endmacro

.macro store_field field, from
        lda from
        sta field,x
        lda from+2
        sta field+2,x
.endmacro

; What the system keeps for itself. The first is always the head of the list.
reserved_memory:
        .dword $000000, $000800         ; the 6502's pages and the text screen
        .dword SYSTEM_RAM, $010800 - SYSTEM_RAM
        .dword HANDLE_BANK + FIRST_HANDLE, $020000 - HANDLE_BANK - FIRST_HANDLE
reserved_memory_end:

start_memory_manager:
        ldx #FIRST_HANDLE
        lda #0
@clear: sta HANDLE_BANK,x
        inx
        inx
        cpx #HANDLES_END
        bcc @clear
        set_long HANDLES_IN_USE, HANDLE_BANK + FIRST_HANDLE
        lda #USER_MAIN & SYSTEM_USER
        asl a
        tax
        lda #1 << (SYSTEM_USER >> 12)
        sta user_ids,x
        stz block_end                   ; the handle before
        ldx #0
@next:  load_field gap_start, reserved_memory
        load_field want_size, reserved_memory+4
        phx
        jsr reserve_memory
        pla
        clc
        adc #8
        tax
        cpx #reserved_memory_end - reserved_memory
        bcc @next
        jsr count_banks
        copy_long gap_start, memory_top
        stz want_size
        lda #ADDRESS_SPACE >> 16
        sec
        sbc memory_top+2
        sta want_size+2
; In:  gap_start and want_size; block_end the handle before, which becomes this one
reserve_memory:
        jsr free_handle
        lda #SYSTEM_USER
        sta handle_user,x
        lda #RESERVED
        sta handle_attributes,x
        store_field handle_size, want_size
        store_field handle_address, gap_start
        ldy block_end
        stx block_end
        beq @done
        jmp link_after
@done:  rts

; Out: memory_top, the first bank that does not keep what is written to it
count_banks:
        stz shell_pointer
        lda #FIRST_FREE_BANK
@next:  sta shell_pointer+2
        lda [shell_pointer]
        eor #$A55A
        sta [shell_pointer]
        cmp [shell_pointer]
        bne @done
        eor #$A55A
        sta [shell_pointer]
        lda shell_pointer+2
        inc a
        cmp #LAST_FAST_BANK + 1
        bcc @next
        sta shell_pointer+2
@done:  copy_long memory_top, shell_pointer
        rts

; Out: X a handle that nobody has
free_handle:
        ldx #FIRST_HANDLE
@next:  lda handle_user,x
        beq @found
        jsr next_handle
        bcc @next
        fail memErr
@found: clc
        rts

; In and out: X    Out: C set after the last; Y kept
next_handle:
        txa
        clc
        adc #Handle
        tax
        cpx #HANDLES_END
        rts

; In:  X a handle, which is kept    Out: Z set if it has no block
is_empty:
        lda handle_address,x
        ora handle_address+2,x
        rts

; In:  A a handle, or 0; X where a link to it goes in the handles' bank
store_link:
        sta HANDLE_BANK,x
        cmp #0
        beq @high
        lda #^HANDLE_BANK
@high:  sta HANDLE_BANK+2,x
        rts

; Make one handle follow another in the list.
; In:  Y the first; X the second, or 0    Out: both kept
join:   phx
        tya
        clc
        adc #Handle::next
        tax
        lda 1,s
        jsr store_link
        lda 1,s
        beq @done
        clc
        adc #Handle::previous
        tax
        tya
        jsr store_link
@done:  plx
        rts

; In:  X a handle that is not in the list, which is kept; Y the one to put it after
link_after:
        phx
        phy
        tyx
        lda handle_next,x
        tax
        lda 3,s
        tay
        jsr join
        ply
        plx
        bra join

; Give up a handle's block, but not the handle.
; In:  X, which is kept
release_block:
        jsr is_empty
        beq @done
        phx
        lda handle_previous,x
        tay
        lda handle_next,x
        tax
        jsr join
        plx
        lda #0
        sta handle_address,x
        sta handle_address+2,x
@done:  succeed

; Find room for a handle's block.
; In:  X an empty handle, which is kept; want_size, want_attributes, want_location
place_block:
        lda want_size
        ora want_size+2
        beq @sized
        lda want_size+2
        cmp #ADDRESS_SPACE >> 16
        require bcc, memErr
        phx
        pea attrPurge
@try:   jsr find_room
        bcc @found
        lda 1,s
        beq @full
        jsr purge_one
        bcc @try
        pla
        sbc #PURGE_LEVEL
        pha
        bra @try
@full:  pla
        plx
        fail memErr
@found: pla
        txy
        plx
        store_field handle_address, gap_start
        jsr link_after
@sized: store_field handle_size, want_size
        succeed

; In:  A a purge level, in its place among the attributes    Out: C set if no block has it
purge_one:
        tay
        ldx #FIRST_HANDLE
@next:  jsr is_empty
        beq @skip
        tya
        eor handle_attributes,x
        and #attrLocked | attrPurge
        bne @skip
        jmp release_block
@skip:  jsr next_handle
        bcc @next
        rts

; Banks 0 and 1 are scarce, so they are the last resort.
; Out: gap_start; X the handle before it; or C set
find_room:
        copy_long want_low, want_location
        lda want_attributes
        bit #attrAddr
        beq @bank
        add_longs want_high, want_low, want_size
        bra search_gaps
@bank:  stz want_low
        stz want_high
        bit #attrBank
        beq @anywhere
        lda want_low+2
        inc a
        sta want_high+2
        bra search_gaps
@anywhere:
        lda #FIRST_FREE_BANK
        sta want_low+2
        lda #ADDRESS_SPACE >> 16
        sta want_high+2
        jsr search_gaps
        bcc @done
        lda want_attributes
        and #attrNoSpec
        bne @done
        stz want_low+2
        bra search_gaps
@done:  rts

search_gaps:
        ldx #FIRST_HANDLE
@next:  jsr measure_gap
        bcs @done
        jsr fits_gap
        bcc @done
        lda handle_next,x
        tax
        bra @next
@done:  rts

; In:  X a handle in the list, which is kept    Out: gap_start and gap_end; C set if it is the last
measure_gap:
        lda handle_next,x
        sec
        beq @done
        phx
        tax
        load_field gap_end, handle_address
        plx
        clc
        lda handle_address,x
        adc handle_size,x
        sta gap_start
        lda handle_address+2,x
        adc handle_size+2,x
        sta gap_start+2
@done:  rts

; Out: C clear if the block fits the gap, and then gap_start is where; X kept
fits_gap:
        compare_longs gap_start, want_low
        bcs @align
        copy_long gap_start, want_low
@align: lda want_attributes
        and #attrPage
        beq @end
        lda #$FF
        add_to gap_start
        lda #$FF
        trb gap_start
@end:   add_longs block_end, gap_start, want_size
        lda want_attributes
        and #attrNoCross
        beq @compare
        lda block_end                   ; the bank of its last byte
        cmp #1
        lda block_end+2
        sbc #0
        cmp gap_start+2
        beq @compare
        lda gap_start
        beq @no
        stz gap_start
        inc gap_start+2
        bra @end
@compare:
        compare_longs gap_end, block_end
        bcc @no
        compare_longs want_high, block_end
        bcc @no
        clc
        rts
@no:    sec
        rts

; In:  A a size    Out: Y:X the address of a block that is the system's for good
allocate_for_system:
        pha
        pha
        pea 0
        pha
        pea SYSTEM_USER
        pea attrLocked | attrFixed | attrNoSpec | attrNoCross
        push_value 0
        tool NewHandle
        plx
        ply
        return_on_error
; In:  X a handle    Out: Y:X its block's address
dereference:
        lda handle_address+2,x
        tay
        lda handle_address,x
        tax
        rts
