; Shorthand for words, and the few numbers that every file needs.

TRUE            = $FF                   ; a flag that BIT and BMI can test
ALL_BITS        = $FF
SIGN_BIT        = $80
STACK_PAGE      = $0100
PAGE_SIZE       = $0100

; Each of these changes A.

        .macro set_word target, value
        lda #<(value)
        sta target
        lda #>(value)
        sta target+1
        .endmacro

        .macro copy_word target, source
        lda source
        sta target
        lda source+1
        sta target+1
        .endmacro

; target = first + second. C is the carry out.
        .macro add_words target, first, second
        clc
        lda first
        adc second
        sta target
        lda first+1
        adc second+1
        sta target+1
        .endmacro

; target = first - second. C clear if that borrowed.
        .macro subtract_words target, first, second
        sec
        lda first
        sbc second
        sta target
        lda first+1
        sbc second+1
        sta target+1
        .endmacro

; C set if first >= second.
        .macro compare_words first, second
        lda first
        cmp second
        lda first+1
        sbc second+1
        .endmacro

        .macro push_word source
        lda source+1
        pha
        lda source
        pha
        .endmacro

; Keeps C.
        .macro pull_word target
        pla
        sta target
        pla
        sta target+1
        .endmacro
