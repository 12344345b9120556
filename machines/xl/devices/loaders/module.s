; The loader that a peripheral sends first under the older polls. It fetches the
; handler as one frame, relocates it to MEMLO itself, and ties it to DOSINI so that
; it outlives RESET. The OS's relocator and its chain play no part.
;
; The frame is the handler as assembled for address 0, and then its fix-ups.
;
; Defined from outside: BOOTS, true for the Type 0 poll; SIZE, the handler's;
; FIXUPS, their number.

        .include "xl.inc"

BUS_MODULE      = $50
OWN_SECTORS     = 3

.struct
FIXUP_OFFSET    .word
FIXUP_HIGH      .byte                   ; 0 for the low byte of an address
FIXUP_LOW       .byte                   ; of a high byte's address, for the carry
FIXUP_SIZE
.endstruct

; The floating-point registers are free while nothing is being worked out.
.vars FR0
base    .word
fixup   .word
place   .word
count   .word
.endvars

        .org $0500
        .byte 0, OWN_SECTORS
        .word $0500, install

; The OS's boot, or whoever sent the Type 1 poll, enters here.
; Out: C set on failure
        .if !BOOTS
        jsr fetch
        bcc install
        rts
        .endif

fetch:  ldx #request_size-1
@fill:  lda request,x
        sta DDEVIC,x
        dex
        bpl @fill
        lda MEMLO                       ; made even
        lsr a
        lda MEMLO
        adc #0
        sta base
        sta DBUFLO
        lda MEMLO+1
        adc #0
        sta base+1
        sta DBUFHI
        jsr SIOV
        bpl relocate
        sec
        rts

relocate:
        jsr find_end
        sta fixup
        stx fixup+1
        lda #<(-FIXUPS-1)
        sta count
        lda #>(-FIXUPS-1)
        sta count+1
@next:  clc
        inc count
        bne @apply
        inc count+1
        bne @apply
        rts
@apply: ldy #FIXUP_OFFSET
        lda (fixup),y
        adc base
        sta place
        iny
        lda (fixup),y
        adc base+1
        sta place+1
        ldy #FIXUP_HIGH
        lda (fixup),y
        tax
        ldy #FIXUP_LOW
        lda (fixup),y                   ; 0 in a low byte's fix-up, so no carry comes of it
        clc
        adc base
        ldy #0
        lda (place),y
        adc base,x
        sta (place),y
        clc
        lda fixup
        adc #FIXUP_SIZE
        sta fixup
        bcc @next
        inc fixup+1
        bne @next

; Complete the keeper, copy it to the end of the handler, and make it DOSINI.
install:
        .if !BOOTS
        lda DOSINI
        sta keeper+1
        lda DOSINI+1
        sta keeper+2
        .endif
        clc
        lda base
        adc #HANDLER_INIT
        sta to_init+1
        lda base+1
        adc #0
        sta to_init+2
        jsr find_end
        sta DOSINI
        stx DOSINI+1
        adc #keeper_size
        sta set_low+1
        txa
        adc #0
        sta set_high+1
        ldy #keeper_size-1
@copy:  lda keeper,y
        sta (DOSINI),y
        dey
        bpl @copy
        bmi set_low

; What runs on each RESET.
keeper: .if !BOOTS
        jsr $FFFF                       ; the DOS
        .endif
set_low:
        lda #0
        sta MEMLO
set_high:
        lda #0
        sta MEMLO+1
to_init:
        jmp $FFFF
keeper_size     = * - keeper

; Out: X:A the address after the handler, C clear
find_end:
        clc
        lda base
        adc #<SIZE
        pha
        lda base+1
        adc #>SIZE
        tax
        pla
        rts

request:
        .byte BUS_MODULE, 1, COMMAND_LOAD, SIO_READ
        .word 0
        .byte 8, 0
        .word SIZE + FIXUPS * FIXUP_SIZE, 0
request_size    = * - request
