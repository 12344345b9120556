; Change the registers' width, and tell the assembler.
.macro a8
        sep #FLAG_M
        .a8
.endmacro

.macro a16
        rep #FLAG_M
        .a16
.endmacro

.macro ax8
        sep #FLAG_M | FLAG_X
        .a8
        .i8
.endmacro

.macro ax16
        rep #FLAG_M | FLAG_X
        .a16
        .i16
.endmacro

; A routine ends with C clear, or with C set and an error in A.
.macro succeed
        lda #0
        clc
        rts
.endmacro

.macro fail error
        lda #error
        sec
        rts
.endmacro

; Fail unless a branch is taken: require beq, drvrBusy
.macro require branch, error
        branch passed
        fail error
passed:
.endmacro

; Return at once if the call before this has failed.
.macro return_on_error
        bcc passed
        rts
passed:
.endmacro

.macro try routine
        jsr routine
        return_on_error
.endmacro

.macro gsos number, block
        jsl GSOS
        .word number
        .dword block
.endmacro

.macro tool number
        ldx #number
        jsl TOOL_DISPATCHER
.endmacro

; Longs. "value" is a number or an address; the other arguments are variables.
.macro push_value value
        pea (value) >> 16
        pea (value) & $FFFF
.endmacro

.macro push_long from
        lda from+2
        pha
        lda from
        pha
.endmacro

.macro pull_long to
        pla
        sta to
        pla
        sta to+2
.endmacro

.macro set_long to, value
        lda #(value) & $FFFF
        sta to
        lda #(value) >> 16
        sta to+2
.endmacro

.macro copy_long to, from
        lda from
        sta to
        lda from+2
        sta to+2
.endmacro

.macro add_longs to, left, right
        clc
        lda left
        adc right
        sta to
        lda left+2
        adc right+2
        sta to+2
.endmacro

.macro subtract_longs to, left, right
        sec
        lda left
        sbc right
        sta to
        lda left+2
        sbc right+2
        sta to+2
.endmacro

; C is set if left >= right.
.macro compare_longs left, right
        lda left
        cmp right
        lda left+2
        sbc right+2
.endmacro

; Add A to a long.
.macro add_to to
        clc
        adc to
        sta to
        bcc done
        inc to+2
done:
.endmacro

.macro pascal_string text
        .byte .strlen(text), text
.endmacro

.macro gsos_string text
        .word .strlen(text)
        .byte text
.endmacro

; A whole DIB. next is the driver's next one, or 0.
.macro device_block next, entry, characteristics, blocks, name, slot, unit, version, id
        .dword next, entry
        .word characteristics
        .dword blocks
        pascal_string name
        .res 31 - .strlen(name), ' '
        .word slot, unit, version, id
        .word 0, 0                      ; head and forward links
        .dword 0                        ; no extended DIB
        .word 0                         ; the dispatcher fills in the device number
.endmacro
