; .INSIDE: a device whose control code $8000 runs its control list as a subroutine,
; so that a test can do what only a driver may.

        .include "gs.inc"

header: .word dib - header, 1, 0
dib:    device_block 0, entry, SPEED_ANY | DEVICE_READS | DEVICE_WRITES, 0, "INSIDE", SLOT_NONE, 1, $1000, ID_CHARACTER

entry:  cmp #Driver_Control
        bne @done
        lda controlCode
        bpl @done
        pei (bufferPtr+1)
        phb
        lda bufferPtr
        dec a
        sta 1,s
        rtl
@done:  lda #0
        clc
        rtl
