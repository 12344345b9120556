; Block 0 of a medium that holds one program: BLOCKS blocks from block FIRST, which
; load at ADDRESS. It starts at ENTRY with the device in B, as a boot block does.

        .include "eos.s"
        .org BOOT_BLOCK

load:   ld hl,ADDRESS
        ld de,FIRST
@next:  push hl
        push de
        ld a,(CURRENT_DEV)
        ld bc,0
        call _READ_BLOCK
        pop de
        pop hl
        jp nz,_GOTO_WP
        ld bc,BLOCK_SIZE
        add hl,bc
        inc de
        ld a,e
        cp FIRST+BLOCKS
        jr nz,@next
        ld a,(CURRENT_DEV)
        ld b,a
        jp ENTRY
