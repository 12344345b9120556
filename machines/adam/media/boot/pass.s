; Block 0 of a medium that only holds files. EOS starts the first medium that it
; finds, so this passes the boot on to the drives that come later in its order.

        .include "eos.s"
        .org BOOT_BLOCK

        ld hl,stored            ; get out of the way of the next block 0
        ld de,pass_on
        ld bc,last-pass_on
        ldir
        jp pass_on

stored: .phase BOOT_BLOCK+BLOCK_SIZE
pass_on:
        ld a,(CURRENT_DEV)
        ld hl,order
        ld bc,last-order-1
        cpir                    ; HL is past the drive that holds this medium
@next:  ld a,(hl)
        or a
        jp z,_GOTO_WP
        ld (CURRENT_DEV),a
        inc hl
        push hl
        ld hl,BOOT_BLOCK
        ld bc,0
        ld de,0
        call _READ_BLOCK
        pop hl
        jr nz,@next
        ld a,(CURRENT_DEV)
        ld b,a
        jp BOOT_BLOCK

order:  .byte 4, 5, 8, 24, 0
last:   .dephase
