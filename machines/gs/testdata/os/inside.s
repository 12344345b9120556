; .INSIDE: a device whose control code $8000 runs its control list as a subroutine,
; so that a test can do what only a driver may.

        .include "gs.inc"

header: .word dib - header, 1, 0
dib:    device_block 0, entry, SPEED_ANY | DEVICE_READS | DEVICE_WRITES, 0, "INSIDE", SLOT_NONE, 1, $1000, ID_CHARACTER

entry:  cmp #Driver_Control
        bne @done
        lda controlCode
        bpl @done
        ldx #dibPointer + 2             ; which may use the direct page as it likes
@save:  lda 0,x
        pha
        dex
        dex
        bpl @save
        jsl @list
        tay
        ldx #-(dibPointer + 4)
@back:  pla
        sta dibPointer + 4,x
        inx
        inx
        bne @back
        tya
        rtl
@list:  pei (bufferPtr+1)
        phb
        lda bufferPtr
        dec a
        sta 1,s
        rtl
@done:  lda #0
        clc
        rtl
