; The ROM that the ADAM starts in. Coleco's holds SmartWriter; ours has the same
; duties to EOS, and then a prompt.

        .include "adam.inc"

XROM            = $8000
XROM_SIGNATURE  = $9966
EOS_SIZE        = $2000

        .org 0
power_on:
        di
        ld a,LOWER_WP+UPPER_XROM
        out (MAP_PORT),a
        ld hl,(XROM)
        ld de,XROM_SIGNATURE
        or a
        sbc hl,de
        ld hl,load_eos          ; an expansion ROM goes first, and may come back
        jp z,XROM+2
        jp (hl)

        .org INT_VECTOR
        reti

; This is the prompt's handler. Another program's interrupt can come here too,
; while EOS is fetching the font, and is then passed on.
        .org NMI_VECTOR
frame_interrupt:
        push af
        ld a,(REV_NUM)
        cp EOS8_REVISION
        jr z,@eos8
        pop af
        retn
@eos8:  pop af
        call _DEFER_NMI
        push af
        call READ_REGISTER
        call _UPDATE_NMI_CLOCK
        pop af
        retn

; Expansion ROMs know this address.
        .org $009A
load_eos:
        ld a,LOWER_WP+UPPER_RAM
        out (MAP_PORT),a
        ld a,EOS_ROM_ENABLE
        out (NET_PORT),a
        ld hl,EOS_ROM
        ld de,EOS_CODE
        ld bc,EOS_SIZE
        ldir
        xor a
        out (NET_PORT),a
        jp _EOS_START

; EOS relies on these two.
        .org $0100
        jr @prompt
        .word font
@prompt:
        .include "prompt.s"
        .include "commands.s"
        .include "volumes.s"
        .include "text.s"
        .include "font.s"
