; The ROM of a card that speaks BASIC's protocol, as the first Apple II cards did.
;
; It has no signature, and one entry: PR#n or IN#n points a hook at the start of
; the page, and the first call there moves the hook on to the routine that is meant.
; GS/OS calls it just to learn both routines, with neither hook or both pointing here.

        .include "stream.inc"

CSW             = $36                   ; the output hook
KSW             = $38                   ; the input hook

        .org SLOT_ROM
start:  ldx #<start
        ldy #>start
        cpx CSW
        bne @not_output
        cpy CSW+1
        bne @not_output
        cpx KSW
        beq @both
        ldx #<output
        stx CSW
        bne output
@not_output:
        cpx KSW
        bne @both
        cpy KSW+1
        bne @both
        ldx #<input
        stx KSW
        bne input
@both:  ldx #<output
        stx CSW
        ldx #<input
        stx KSW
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
