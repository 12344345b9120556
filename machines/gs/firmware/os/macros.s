.macro data_bank_0
        pea 0
        plb
        plb
.endmacro

; Copy a field of the caller's parameter block to a variable, or back.
.macro get_word to, field
        ldy #field
        lda [pblock],y
        sta to
.endmacro

.macro get_long to, field
        get_word to, field
        get_word to+2, field+2
.endmacro

.macro put_word field, from
        ldy #field
        lda from
        sta [pblock],y
.endmacro

.macro put_long field, from
        put_word field, from
        put_word field+2, from+2
.endmacro

; Load A from the current device's DIB, and leave Y at the field.
.macro lda_dib field
        ldy #field
        lda [dibPointer],y
.endmacro

; Step X through a table in bank 0.
.macro next_entry size, table, loop
        txa
        clc
        adc #size
        tax
        cpx #table + .sizeof(table)
        bcc loop
.endmacro

; Run a routine as GS/OS runs a call: on its stack and direct page, with the system busy.
.macro inside_gsos routine
        ldx #routine
        jsr run_in_gsos
.endmacro

; Load X with the address of a text, which is kept after the code.
.macro ldx_message text
        ldx #message
        .segment "messages"
message: .asciiz text
        .segment "code"
.endmacro

.macro say text
        ldx_message text
        jsr print_message
.endmacro
