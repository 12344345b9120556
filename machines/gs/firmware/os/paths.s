; Pathnames. A full one is :VOLUME:FOLDER:FILE or .DEVICE:FOLDER:FILE, in capitals.
; A caller may separate the names with slashes, and may start from a prefix.

MAX_PATH        = 126
PATH_BUFFER     = 2 + MAX_PATH + 2
SEPARATOR       = ':'
PREFIX_COUNT    = 3                     ; the current folder, the program's, and the libraries'
PREFIX_ALIASES  = 8                     ; GS/OS numbers the first two 8 and 9 as well
PREFIX_PROGRAM  = 1
PREFIX_LIBRARIES = 2

.vars
path            .word                   ; a GS/OS string
path_text       .res PATH_BUFFER - 2
path_position   .word                   ; how much of it has been followed
component       .res 2 + 32             ; the name that is being looked for
source_length   .word
prefixes        .res PREFIX_COUNT * PATH_BUFFER ; each ends with a separator, or is empty
boot_prefix     .res PATH_BUFFER
.endvars

; In:  text_pointer a GS/OS string    Out: path, with no separator at its end
expand_path:
        stz path
        stz path_position
        lda [text_pointer]
        require bne, badPathSyntax
        cmp #MAX_PATH + 1
        require bcc, badPathSyntax
        inc a
        inc a
        sta source_length
        ldy #2
        jsr source_character
        cmp #SEPARATOR
        beq @rest
        cmp #'.'
        beq @rest
        try choose_prefix
        try append_prefix
@rest:  cpy source_length
        bcs @end
        jsr source_character
        try append_character
        iny
        bra @rest
@end:   ldx path
        lda path_text-1,x
        and #$FF
        cmp #SEPARATOR
        bne @done
        dec path
        require bne, badPathSyntax
@done:  succeed

; In:  Y an offset in the caller's string    Out: A the character, as a full pathname has it; X, Y kept
source_character:
        lda #SEPARATOR
        cpy source_length
        bcs @done
        lda [text_pointer],y
        and #$7F
        cmp #'/'
        bne to_upper_case
        lda #SEPARATOR
@done:  rts

; In and out: A
to_upper_case:
        cmp #'a'
        bcc @done
        cmp #'z' + 1
        bcs @done
        and #~('a' - 'A')
@done:  rts

; "*:" is the boot volume and "n:" a prefix. Anything else starts from prefix 0.
; In:  A the first character    Out: X the prefix; Y the offset of what follows
choose_prefix:
        pha
        ldy #3
        jsr source_character
        plx
        iny
        cmp #SEPARATOR
        bne @current
        txa
        ldx #boot_prefix
        cmp #'*'
        beq @done
        sec
        sbc #'0'
        cmp #10
        bcc find_prefix
@current:
        ldx #prefixes
        ldy #2
@done:  clc
        rts

; In:  A a prefix's number    Out: X the prefix; Y kept
find_prefix:
        cmp #PREFIX_ALIASES + 2
        require bcc, paramRangeErr
        and #PREFIX_ALIASES - 1
        cmp #PREFIX_COUNT
        require bcc, paramRangeErr
        tax
        lda #prefixes
@next:  dex
        bmi @done
        adc #PATH_BUFFER
        bra @next
@done:  tax
        rts

; In:  X a prefix    Out: Y kept
append_prefix:
        lda a:0,x
        require bne, volNotFound
        phy
        ldy #0
@word:  lda a:0,x
        sta path,y
        inx
        inx
        iny
        iny
        cpy #PATH_BUFFER
        bcc @word
        ply
        succeed

; In:  A    Out: Y kept
append_character:
        ldx path
        cpx #MAX_PATH
        require bcc, badPathSyntax
        sta path_text,x
        inc path
        txa
        beq @done
        lda path_text-1,x
        cmp #SEPARATOR << 8 | SEPARATOR
        require bne, badPathSyntax
@done:  succeed

; Out: component, the next name in the path; C set if there is none
next_component:
        ldx path_position
        cpx path
        bcs @done
        ldy #0
@next:  inx                             ; the first is the separator, or a device's full stop
        cpx path
        bcs @end
        lda path_text,x
        and #$FF
        cmp #SEPARATOR
        beq @end
        cpy #NAME_LENGTH + 1            ; too long for any name, so it will match none
        bcs @next
        sta component+2,y
        iny
        bra @next
@end:   sty component
        stx path_position
        clc
@done:  rts

; In:  X the letters of a name in bank 0; A its length    Out: Z set if it is component
is_component:
        cmp component
        bne @done
        ldy #0
@next:  cpy component
        beq @done
        lda a:0,x
        and #$7F
        jsr to_upper_case
        eor component+2,y
        inx
        iny
        and #$FF
        beq @next
@done:  rts

; In:  X a prefix, which gets the path and a separator
store_prefix:
        lda #SEPARATOR
        ldy path
        sta path_text,y
        inc path
        ldy #0
@word:  lda path,y
        sta a:0,x
        inx
        inx
        iny
        iny
        cpy #PATH_BUFFER
        bcc @word
        dec path
        succeed

set_prefix:
        get_long text_pointer, 4
        ldy #2
        lda [pblock],y
        try find_prefix
        lda [text_pointer]
        bne @expand
        stz a:0,x
        rts
@expand:
        phx
        jsr expand_path
        plx
        bcc store_prefix
        rts

get_prefix:
        ldy #2
        lda [pblock],y
        try find_prefix
        ldy #4
        jmp return_string

get_boot_volume:
        ldx #boot_prefix
        ldy #2
        jmp return_string

; ExpandPath
get_full_path:
        get_long text_pointer, 2
        try expand_path
        ldx #path
        ldy #6
        jmp return_string

; The path's first name is a device's own, or Dn for its number.
; Out: deviceNum and dibPointer
find_named_device:
        jsr next_component
        lda #0
@next:  inc a
        jsr select_device
        bcs device_by_number
        jsr copy_dib
        ldx #device_name+3
        lda device_name
        dec a
        jsr is_component
        beq @found
        lda deviceNum
        bra @next
@found: succeed

device_by_number:
        lda component+2
        and #$FF
        cmp #'D'
        bne @none
        stz deviceNum
        ldy #1
@digit: cpy component
        bcs @select
        lda component+2,y
        and #$FF
        eor #'0'
        cmp #10
        bcs @none
        cpy #4
        bcs @none
        ldx deviceNum
        jsr times_ten_plus
        sta deviceNum
        iny
        bra @digit
@select:
        lda deviceNum
        jsr select_device
        bcs @none
        rts
@none:  fail devNotFound

; Out: A = 10X + A; Y kept
times_ten_plus:
        pha
        phx
        txa
        asl a
        asl a
        clc
        adc 1,s
        asl a
        clc
        adc 3,s
        plx
        plx
        rts
