; The ROM of a card that speaks BASIC's protocol, as the first Apple II cards did.
;
; It has no signature, and one entry: PR#n or IN#n points a hook at the start of
; the page, and the first call there moves the hook on to the routine that is meant.

        .include "stream.inc"

CSW             = $36                   ; the output hook
KSW             = $38                   ; the input hook

        .org SLOT_ROM
start:  pha
        ldx #0                          ; becomes 1 if the output hook led here
        lda CSW
        bne @input
        lda CSW+1
        cmp #>start
        bne @input
        lda #<output
        sta CSW
        inx
@input: lda KSW
        bne @go
        lda KSW+1
        cmp #>start
        bne @go
        lda #<input
        sta KSW
@go:    pla
        dex
        bne input
        cmp #0                          ; a caller that only wants the hooks set has nothing to say
        bne output
        rts

; In:  A the character
output: sta CARD_DATA
        rts

; Out: A the character
input:  bit CARD_STATUS
        bpl input
        lda CARD_DATA
        rts

        .res start+256-*, 0
