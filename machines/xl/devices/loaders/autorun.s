; A boot disk that stands in for a DOS whose AUTORUN.SYS sends the Type 1 poll.
; The answer is a DCB that fetches the peripheral's own loader.

        .include "xl.inc"

BUS_MODULE      = $50
COMMAND_TYPE1   = '?'
DCB_SIZE        = 12
LOADER          = $0506

        .org $0700
start:  .byte 0, 1
        .word start, init
        clc
        rts

; Called after the boot and after each RESET.
init:   lda #<end
        sta MEMLO
        lda #>end
        sta MEMLO+1
        lda WARMST
        bne @done
        ldx #poll - requests
        jsr send
        bmi @done
        ldx #answer - requests
        jsr send
        bmi @done
        jmp LOADER
@done:  rts

; In:  X the offset of a request    Out: N set on failure
send:   ldy #0
@fill:  lda requests,x
        sta DDEVIC,y
        inx
        iny
        cpy #DCB_SIZE
        bne @fill
        jmp SIOV

requests:
poll:   .byte BUS_MODULE, 1, COMMAND_TYPE1, SIO_READ
        .word answer
        .byte 2, 0
        .word DCB_SIZE, 0
answer: .res DCB_SIZE, 0
        .align 2, 0
end:
