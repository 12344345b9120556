; The application under which a handler is checked: one boot sector, which sets
; the scene for the Type 3 poll and then does nothing.
;
; Defined from outside: FREE, the value for MEMLO; FILL, how many slots of HATABS
; to take; LETTER, the name to give them.

        .include "xl.inc"

RESIDENTS       = 5

        .org $0600
start:  .byte 0, 1
        .word start, init
        clc
        rts

idle:   jmp idle

; DOSINI, which comes before the poll at power-on and before the chain at RESET.
init:   lda #<FREE
        sta MEMLO
        lda #>FREE
        sta MEMLO+1
        lda #<idle
        sta DOSVEC
        lda #>idle
        sta DOSVEC+1
        ldx #FILL * HATABS_ENTRY_SIZE
        beq @done
@slot:  lda #>PRINTV
        sta HATABS + RESIDENTS * HATABS_ENTRY_SIZE - 1,x
        lda #<PRINTV
        sta HATABS + RESIDENTS * HATABS_ENTRY_SIZE - 2,x
        lda #LETTER
        sta HATABS + RESIDENTS * HATABS_ENTRY_SIZE - 3,x
        dex
        dex
        dex
        bne @slot
@done:  rts
