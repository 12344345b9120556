; In place of OS7, the ColecoVision's ROM: only what it takes to start a cartridge
; and pass on its interrupts. None of OS7's routines is here.

        .include "adam-ports.inc"

; A cartridge's header.
CARTRIDGE       = $8000
CARTRIDGE_START = $800A         ; an address
CARTRIDGE_RSTS  = $800C         ; seven jumps
CARTRIDGE_NMI   = $8021         ; a jump
STACK           = $73B9

        .org 0
        ld sp,STACK
        jp start_cartridge

        .repeat 7, n
        .org 8 * (n + 1)
        jp CARTRIDGE_RSTS + 3 * n
        .endrepeat

        .org NMI_VECTOR
        jp CARTRIDGE_NMI
frame_rate:
        .byte 60

; The signature is $AA and $55 in either order: one of them asks for a title
; screen, which we do without.
start_cartridge:
        ld hl,(CARTRIDGE)
        ld a,h
        cpl
        cp l
@none:  jr nz,@none
        ld hl,(CARTRIDGE_START)
        jp (hl)

; Coleco's EOS takes its port numbers from these places.
        .macro port_at address, port
        .org address
        .byte port
        .endmacro
        port_at $1D43, VDP_CONTROL
        port_at $1D47, VDP_DATA
        port_at $114B, CONTROLLER_1
        port_at $1151, CONTROLLER_2
        port_at $1157, KEYPAD_MODE_PORT
        port_at $1168, JOYSTICK_MODE_PORT
        port_at $018E, SOUND_PORT
