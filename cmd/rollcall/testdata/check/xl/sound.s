; Q:, which keeps one byte. It passes every check; the tests spoil it at its marks.

        .include "xl.inc"

table:  .word open-1, close-1, get-1, put-1, status-1, special-1
        jmp init
        .byte 0
        .word size, 0, 0

init:   nop ;init
        ldx #'Q'
        lda #>table
        ldy #<table
        jsr PHENTV
        nop ;entered
        rts

open:   nop ;open
        jmp done

close:  nop ;close
        lda HNDLOD
        beq done
        lda #>table
        ldy #<table
        jsr PHUNLV
        bcs done ;refused
        ldx ICHIDZ
        lda #0
        sta HATABS,x
        beq done

get:    lda kept ;get
        jmp done

put:    sta kept ;put
        jmp done

status: nop ;status
        jmp done

special:
        ldy #FNCNOT ;special
        rts

done:   ldy #SUCCES
        rts

kept:   .byte 0
count:  .byte 0
        .align 2, 0
size    = * - table
