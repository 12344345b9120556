; The VDP's tables: patterns, names, colours and sprites. These calls too may
; change AF, BC, DE and HL.

; Put a table at an address, and remember it for __PUT_VRAM and __GET_VRAM.
; In:  A table, HL VRAM address
__INIT_TABLE:
        call keep_registers
        ex de,hl
        ld c,a
        add a,a
        ld hl,VRAM_ADDR_TABLE
        call byte_at
        ld (hl),e
        inc hl
        ld (hl),d
        ld a,c
        ld hl,table_layouts
        call word_at
        ld b,l
@shift: srl d
        rr e
        djnz @shift
        ld a,(VDP_MODE_WORD)
        and VDP_GRAPHICS_2
        jr z,@write
        ; There the low bits of two registers are masks, which must be all ones.
        ld a,c
        cp PATTERN_TABLE
        jr c,@write
        ld a,%00000011
        jr z,@mask
        ld a,%01111111
@mask:  or e
        ld e,a
@write: ld b,h
        ld c,e
        jp __WRITE_REGISTER

; Of each table: the bits of its address that its register leaves out, and that register.
table_layouts:
        .byte 7,5, 11,6, 10,2, 11,4, 6,3
; And the size of its entries.
entry_sizes:
        .byte 4, 8, 1, 8, 1

; In:  A table, DE first entry, IY count, HL buffer
__PUT_VRAM:
        call locate_entries
        jp __WRITE_VRAM

; In:  A table, DE first entry, IY count, HL buffer
__GET_VRAM:
        call locate_entries
        jp __READ_VRAM

; In:  A table, DE first entry, IY count    Out: DE VRAM address, BC bytes. Keeps HL
locate_entries:
        push hl
        push af
        cp COLOUR_TABLE
        jr nz,@size
        ld hl,VDP_MODE_WORD
        bit 1,(hl)              ; VDP_GRAPHICS_2 has a colour for each row of a pattern
        jr z,@size
        ld a,PATTERN_TABLE
@size:  ld hl,entry_sizes
        call byte_at
        push iy
        pop bc
        ex de,hl
@scale: rrca
        jr c,@place
        add hl,hl
        sla c
        rl b
        jr @scale
@place: ex de,hl
        pop af
        ld hl,VRAM_ADDR_TABLE
        call word_at
        add hl,de
        ex de,hl
        pop hl
        ret

SCREEN_COLUMNS  = 32

; In:  D row, E column, both signed    Out: DE offset in the name table. Keeps BC and HL
__CALC_OFFSET:
        push hl
        ld a,d
        call extend_sign
        .repeat 5
        add hl,hl
        .endrepeat
        ld a,e
        ex de,hl
        call extend_sign
        add hl,de
        ex de,hl
        pop hl
        ret

; In:  A    Out: HL
extend_sign:
        ld l,a
        rla
        sbc a,a
        ld h,a
        ret

; In:  DE pixels, signed    Out: E patterns, from -128 to 127. Keeps BC and HL
__PX_TO_PTRN_POS:
        .repeat 3
        sra d
        rr e
        .endrepeat
        ld a,e
        rla
        sbc a,a
        cp d
        ret z
        ld e,127
        bit 7,d
        ret z
        inc e
        ret

FONT_POINTER    = $0102         ; in the boot ROM
FONT_CHARACTERS = 128

__LOAD_ASCII:
        ld hl,0
        ld bc,FONT_CHARACTERS
        ld de,(VRAM_ADDR_TABLE+2*PATTERN_TABLE)

; Copy characters from the boot ROM's font, which hides the lower half of memory
; for the while, and perhaps the caller's stack.
; In:  HL first character, BC count, DE VRAM address
__PUT_ASCII:
        call claim_vram
        push ix
        ld ix,0
        add ix,sp
        ld sp,SPARE_STACK+.sizeof(SPARE_STACK)
        in a,(MAP_PORT)
        push af
        ld a,LOWER_WP+UPPER_RAM
        out (MAP_PORT),a
        .repeat 3
        add hl,hl
        sla c
        rl b
        .endrepeat
        push de
        ld de,(FONT_POINTER)
        add hl,de
        pop de
        call send_to_vram
        pop af
        out (MAP_PORT),a
        ld sp,ix
        pop ix
        jp release_vram

SPRITE_SIZE     = 4

; Send the sprites in a given order. Only four show on a line, so a program that
; keeps changing the order makes a fifth flicker instead of vanish.
; In:  A count, DE sprites, HL their numbers in that order
__WR_SPR_ATTRIBUTE:
        call claim_vram
        push af
        push de
        ld de,(VRAM_ADDR_TABLE+2*SPRITE_TABLE)
        ld a,VDP_WRITE
        call begin_transfer
        pop de
        pop af
@next:  push af
        push hl
        ld l,(hl)
        ld h,0
        add hl,hl
        add hl,hl
        add hl,de
        ld b,SPRITE_SIZE
@byte:  outi
        nop
        jr nz,@byte
        pop hl
        inc hl
        pop af
        dec a
        jr nz,@next
        jp release_vram
