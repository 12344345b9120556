; The console: a window of text in a name table 32 characters wide, with an
; underline for a cursor. The program must set up the VDP and load the font.

        .vars CONSOLE_WORK
under_cursor    .byte
window_left     .byte
window_right    .byte
window_top      .byte
window_bottom   .byte
scroll_buffer   .res 33
window_rows     .byte
window_columns  .byte
window_home     .word
console_names   .word
        .endvars
; CURSOR and window_home hold a row, and then a column.

CURSOR_GLYPH    = '_'

; In:  B columns less 1, C rows less 1, D left, E top, HL name table
__CONS_INIT:
        call keep_registers
        push af
        ld (console_names),hl
        ld (window_home),de
        ld hl,window_left
        ld (hl),d
        inc hl
        ld a,d
        add a,b
        ld (hl),a
        inc hl
        ld (hl),e
        inc hl
        ld a,e
        add a,c
        ld (hl),a
        inc b
        inc c
        ld (window_rows),bc
        jr show_cursor

; Show a character, or obey a control code. Keeps AF too.
; In:  A character; for GOTO_XY, D column and E row
__CONS_OUT:
        call keep_registers
        push af
        ld hl,control_codes
        ld bc,CONTROL_CODES
        cpir
        jr nz,display
        ld a,c
        ld hl,control_routines
        call word_at
        push hl
        pop ix
        push de
        ld a,(under_cursor)
        ld de,(CURSOR)
        call put_character
        pop bc
        call jump_ix
        jr show_cursor

; Show a character, whatever it is. Keeps AF too.
; In:  A character
__CONS_DISP:
        call keep_registers
        push af
display:
        ld de,(CURSOR)
        call put_character
        ld a,(window_right)
        inc d
        cp d
        jr nc,show_cursor
        call carriage_return
        call line_feed

; In:  D column, E row, and AF on the stack
show_cursor:
        ld (CURSOR),de
        push de
        ld hl,under_cursor
        call locate_character
        call __READ_VRAM
        pop de
        ld a,CURSOR_GLYPH
        call put_character
        pop af
        ret

; In:  A character, D column, E row    Keeps DE
put_character:
        ld bc,1
; In:  as well, BC how many
put_characters:
        push de
        push bc
        push af
        call locate_character
        pop af
        ex de,hl
        pop de
        call __FILL_VRAM
        pop de
        ret

; In:  D column, E row    Out: DE VRAM address, BC 1. Keeps HL
locate_character:
        push hl
        ld a,d
        ld d,e
        ld e,a
        call __CALC_OFFSET
        ld hl,(console_names)
        add hl,de
        ex de,hl
        pop hl
        ld bc,1
        ret

control_codes:
        .byte BACKSPACE, RETURN, LINE_FEED, FORM_FEED, KEY_HOME, ERASE_LINE, ERASE_BELOW, GOTO_XY
        .byte KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT
CONTROL_CODES   = * - control_codes

; From last to first. Each takes the cursor in D and E, and gives it back.
control_routines:
        .word cursor_right, cursor_left, cursor_down, cursor_up
        .word go_to, erase_below, erase_line, home, clear_window, line_feed, carriage_return, cursor_left

carriage_return:
        ld a,(window_left)
        ld d,a
        ret

cursor_left:
        ld hl,(window_left)
        ld a,l
        cp d
        jr z,@wrap
        dec d
        ret
@wrap:  ld a,(window_top)
        cp e
        ret z
        ld d,h
cursor_up:
        ld a,(window_top)
        cp e
        ret z
        dec e
        ret

cursor_right:
        ld hl,(window_left)
        ld a,h
        cp d
        jr z,@wrap
        inc d
        ret
@wrap:  ld a,(window_bottom)
        cp e
        ret z
        ld d,l
cursor_down:
        ld a,(window_bottom)
        cp e
        ret z
        inc e
        ret

; In:  B column, C row. A place outside the window is ignored
go_to:
        ld hl,window_left
        ld a,b
        call @within
        ret c
        ld a,c
        call @within
        ret c
        ld d,b
        ld e,c
        ret
@within: cp (hl)
        ret c
        inc hl
        push af
        ld a,(hl)
        inc hl
        ex (sp),hl
        cp h
        pop hl
        ret

home:
        ld de,(window_home)
        ret

clear_window:
        call home
erase_below:
        push de
@row:   call erase_line
        call carriage_return
        inc e
        ld a,(window_bottom)
        cp e
        jr nc,@row
        pop de
        ret

line_feed:
        ld a,(window_bottom)
        cp e
        jr nz,cursor_down
        push de
        call home
@row:   ld a,(window_bottom)
        cp e
        jr z,@last
        inc e
        call @locate
        call __READ_VRAM
        ld de,(CURSOR)
        dec e
        call @locate
        call __WRITE_VRAM
        ld de,(CURSOR)
        inc e
        jr @row
@last:  call erase_line
        pop de
        ret

; CURSOR is free to hold the row meanwhile.
@locate: ld (CURSOR),de
        call locate_character
        ld a,(window_columns)
        ld c,a
        ld hl,scroll_buffer
        ret

erase_line:
        ld a,(window_right)
        sub d
        inc a
        ld c,a
        ld b,0
        ld a,' '
        jp put_characters
