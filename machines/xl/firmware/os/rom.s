; rollcall's operating system for the Atari 800XL: the 16K ROM at $C000.
;
; This file is the map. Read startup.s first, then cio.s and sio.s, then the
; handler loader: poll.s, relocator.s, chain.s and provisional.s.
;
; Define SPEC to build the handler loader as the 1982 manual describes it,
; rather than as it shipped.
;
; Unless its contract says otherwise a routine changes A, X, Y and the flags.
; "Status" means a code in Y, with N set if it is an error. A:Y is a word
; with its high byte in A.

        .include "xl.inc"
        .include "macros.s"

ROM_START       = $C000
ROM_IDENTITY    = $FFF1
ROM_REVISION    = $FFF7
CPU_VECTORS     = $FFFA
MODEL_800XL     = 2
REVISION_800XL  = 2

        .org ROM_START
        .include "startup.s"
        .include "boot.s"
        .include "interrupts.s"
        .include "vblank.s"
        .include "poll.s"
        .include "relocator.s"
        .include "chain.s"
        .include "provisional.s"

MATH_OVERFLOW   = *                     ; for what the floating-point package has no room for
        .include "arithmetic.s"
        .include "conversion.s"
        .include "transcendental.s"

        .include "font.s"

        .include "vectors.s"
        .include "cio.s"
        .include "transfer.s"
        .include "sio.s"
        .include "serial.s"
        .include "tape.s"
        .include "disk.s"
        .include "printer.s"
        .include "cassette.s"
        .include "keyboard.s"
        .include "modes.s"
        .include "shortcuts.s"
        .include "screen.s"
        .include "draw.s"
        .include "editor.s"
        .include "controls.s"
        .include "lines.s"
        .include "prompt.s"

; Programs read these two bytes to learn which OS's interface they may use.
        .org ROM_IDENTITY
        .byte MODEL_800XL
        .org ROM_REVISION
        .byte REVISION_800XL

        .org CPU_VECTORS
        .word nmi, reset, irq
