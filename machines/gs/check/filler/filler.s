; A supervisor that does nothing but use memory up, so that the driver under test is
; loaded somewhere else. It fills the banks below FIRST_FREE_BANK, and then takes SKIP bytes.

        .include "gs.inc"

FILLER_ID = $7FFF
SMALLEST = $10

        .dword entry
        .word FILLER_ID, $1000
        .dword 0, 0

entry:  phk
        plb
        cpx #Supervisor_Startup
        bne @done
        pha
        tool MMStartUp
        pla
        sta user
@bank:  lda #$8000
@size:  sta size
@again: lda #attrLocked | attrFixed | attrBank
        jsr allocate
        bcc @again
        lda size
        lsr a
        cmp #SMALLEST
        bcs @size
        inc bank
        lda bank
        cmp #FIRST_FREE_BANK
        bcc @bank
        lda #SKIP
        sta size
        lda #attrLocked | attrFixed | attrBank
        jsr allocate
@done:  lda #0
        clc
        rtl

; In: A the attributes  Out: C set if there is no room
allocate:
        pha                     ; room for the handle
        pha
        pea 0
        ldx size
        phx
        ldx user
        phx
        pha
        ldx bank
        phx
        pea 0
        tool NewHandle
        plx
        plx
        rts

user:   .word 0
size:   .word 0
bank:   .word 2
