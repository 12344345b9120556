; The ROM of a card that speaks the protocol of Pascal 1.1: a signature, and a table
; of four routines. Each returns an error in X, which here is always 0.

        .include "stream.inc"

SERIAL_CARD     = $31                   ; its class, and a number within that

        .org SLOT_ROM
start:  jmp write                       ; for PR#n
        .res start+$05-*, 0
        .byte $38, 0, $18
        .res start+$0B-*, 0
        .byte $01, SERIAL_CARD
        .lobytes init, read, write, status

; Out: A the character
read:   bit CARD_STATUS
        bpl read
        lda CARD_DATA
init:   ldx #0
        rts

; In:  A the character
write:  sta CARD_DATA
        ldx #0
        rts

; In:  A 0 to ask whether it can write, 1 whether it can read    Out: C set if so
status: ldx #0
        cmp #1
        bcc @ready
        lda CARD_STATUS
        asl a
        rts
@ready: sec
        rts

        .res start+256-*, 0
