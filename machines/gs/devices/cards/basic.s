; The ROM of a card that speaks BASIC's protocol, as the first Apple II cards did.
;
; It has no signature, and one entry: PR#n or IN#n points a hook at the start of
; the page, and the first call there moves the hook on to the routine that is meant.
; GS/OS calls it just to learn both routines, with neither hook or both pointing here.

        .include "stream.inc"

CSW             = $36                   ; the output hook
KSW             = $38                   ; the input hook

        .org SLOT_ROM
start:  pha                             ; callers count on X and Y being kept
        lda CSW
        bne @not_output
        lda CSW+1
        cmp #>start
        bne @not_output
        lda KSW
        beq @both
        lda #<output
        sta CSW
        pla
        jmp output
@not_output:
        lda KSW
        bne @both
        lda KSW+1
        cmp #>start
        bne @both
        lda #<input
        sta KSW
        pla
        jmp input
@both:  lda #<output
        sta CSW
        lda #<input
        sta KSW
        pla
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
