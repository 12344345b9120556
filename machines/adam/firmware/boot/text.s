; Text and numbers, in and out. Those that show something keep BC, DE and HL.

; Show the text that follows the call, up to a 0. Keeps AF too.
say:
        ex (sp),hl
        push af
        call show_text
        pop af
        ex (sp),hl
        ret

; In:  HL text    Out: HL just past its 0
show_text:
        ld a,(hl)
        inc hl
        or a
        ret z
        call show
        jr show_text

show_space:
        push af
        ld a,' '
        call show
        pop af
        ret

new_line:
        ld a,LINE_FEED
; In:  A character
show:
        cp LINE_FEED
        jp nz,_CONS_OUT
        call _CONS_OUT
        ld a,RETURN
        jp _CONS_OUT

; In:  A    Out: carry if it has a glyph. Keeps A
is_printable:
        cp ' '
        ccf
        ret nc
        cp '~'+1
        ret

; In:  A byte
show_hex:
        call say
        .asciiz "$"
show_digits:
        push af
        .repeat 4
        rrca
        .endrepeat
        call @digit
        pop af
@digit: and LOW_NIBBLE
        add a,'0'
        cp '9'+1
        jr c,show
        add a,'A'-'9'-1
        jr show

; In:  A number, to be shown with at least two digits
show_pair:
        cp 10
        jr nc,show_number
        call say
        .asciiz "0"
; In:  A number
show_number:
        push hl
        ld l,a
        ld h,0
        call show_word
        pop hl
        ret

; In:  HL number
show_word:
        push hl
        push bc
        xor a
        ld b,16
@divide: add hl,hl              ; by ten, a bit at a time
        rla
        cp 10
        jr c,@next
        sub 10
        inc l
@next:  djnz @divide
        ld c,a
        ld a,h
        or l
        call nz,show_word
        ld a,'0'
        add a,c
        call show
        pop bc
        pop hl
        ret

; In:  HL text    Out: HL past any spaces, Z at the end of the line
skip_spaces:
        ld a,(hl)
        or a
        ret z
        cp ' '
        ret nz
        inc hl
        jr skip_spaces

; Read a decimal number up to 255, or else give up the command.
; In:  HL text    Out: A number, HL the next word. Keeps BC
read_number:
        call @digit
        jr nc,@bad
        ld e,a
@next:  inc hl
        call @digit
        jr nc,@done
        ld d,10
@times: add a,e
        jr c,@bad
        dec d
        jr nz,@times
        ld e,a
        jr @next
@done:  call skip_spaces
        ld a,e
        ret

@digit: ld a,(hl)
        sub '0'
        cp 10
        ret

@bad:   call say
        .asciiz "Give a device's number.\n"
        jp ready
