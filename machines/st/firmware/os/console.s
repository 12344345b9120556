; The console: a VT52 terminal. con_state points to the routine for the next
; character, which is how an escape sequence is remembered between calls.

TAB_STOPS       = 8
COORDINATE_BIAS = ' '                   ; ESC Y's row and column are sent as characters

console_write:
        move.w  con_character(sp),d0

; In:  d0 a character
console_put:
        move.l  con_state,a0
        bra     with_cursor_hidden

raw_write:
        move.w  con_character(sp),d0
        lea     put_glyph(pc),a0

; In:  a0 a routine, which may change any register; d0 its character
with_cursor_hidden:
        movem.l d3-d7/a3-a4,-(sp)
        moveq   #0,d3
        move.b  d0,d3
        move.l  a0,a3
        bsr     hide_cursor
        move.w  d3,d0
        jsr     (a3)
        bsr     show_cursor
        movem.l (sp)+,d3-d7/a3-a4
        bra     answer_yes

; The usual state.
plain_character:
        cmp.b   #' ',d0
        bhs     put_glyph
        lea     control_codes(pc),a0

; In:  a0 a table of characters and their routines, d0 a character
obey:   move.w  (a0)+,d1
        move.l  (a0)+,a1
        beq     do_nothing
        cmp.w   d0,d1
        bne     obey
        jmp     (a1)

        .macro  code character, routine
        dc.w    character
        dc.l    routine
        .endmacro

control_codes:
        code    CR,carriage_return
        code    LF,line_feed
        code    LF+1,line_feed
        code    LF+2,line_feed
        code    ESC,begin_escape
        code    BS,cursor_left
        code    TAB,tabulate
        code    BEL,sound_bell
        code    0,0

escape_codes:
        code    'A',cursor_up
        code    'B',cursor_down
        code    'C',cursor_right
        code    'D',cursor_left
        code    'E',clear_screen
        code    'H',cursor_home
        code    'I',reverse_line_feed
        code    'J',erase_to_end
        code    'K',erase_rest_of_row
        code    'L',insert_row
        code    'M',delete_row
        code    'Y',await_row
        code    'b',await_ink
        code    'c',await_paper
        code    'd',erase_from_start
        code    'e',cursor_on
        code    'f',cursor_off
        code    'j',save_cursor
        code    'k',restore_cursor
        code    'l',erase_row
        code    'o',erase_start_of_row
        code    'p',inverse_on
        code    'q',inverse_off
        code    'v',wrap_on
        code    'w',wrap_off
        code    0,0

; Return, and give the next character to what follows.
        .macro  next_character
        move.l  #resume,con_state
        rts
resume: move.l  #plain_character,con_state
        .endmacro

begin_escape:
        next_character
        lea     escape_codes(pc),a0
        bra     obey

await_row:
        next_character
        move.w  d0,save_row
        next_character
        move.w  save_row,d1
        sub.w   #COORDINATE_BIAS,d0
        sub.w   #COORDINATE_BIAS,d1
        bra     move_cursor

await_ink:
        next_character
        move.w  d0,ink
        rts

await_paper:
        next_character
        move.w  d0,paper
        rts

; The enable bit is checked here, so a hook that is called really should sound.
sound_bell:
        btst    #CONTERM_BELL,conterm
        beq     do_nothing
        .if     STE_TOS
        move.l  bell_hook,a0
        jsr     (a0)
        rts
        .else
        bra     ring_bell
        .endif

; In:  d0 a character
put_glyph:
        move.w  cursor_column,d1
        bsr     draw_cell
        move.w  cursor_column,d0
        cmp.w   last_column,d0
        blo     cursor_right
        tst.b   no_wrap
        bne     do_nothing
        bsr     carriage_return

line_feed:
        move.w  cursor_row,d0
        cmp.w   last_row,d0
        blo     cursor_down
        moveq   #0,d0
        bra     scroll_up

reverse_line_feed:
        move.w  cursor_row,d0
        beq     scroll_down
cursor_up:
        moveq   #0,d0
        moveq   #-1,d1
        bra     step_cursor
cursor_down:
        moveq   #0,d0
        moveq   #1,d1
        bra     step_cursor
cursor_left:
        moveq   #-1,d0
        moveq   #0,d1
        bra     step_cursor
tabulate:
        or.w    #TAB_STOPS-1,cursor_column
cursor_right:
        moveq   #1,d0
        moveq   #0,d1
step_cursor:
        add.w   cursor_column,d0
        add.w   cursor_row,d1

; In:  d0 column, d1 row. The cursor stops at the screen's edges
move_cursor:
        move.w  last_column,d2
        bsr     clamp
        move.w  d0,cursor_column
        move.w  d1,d0
        move.w  last_row,d2
        bsr     clamp
        move.w  d0,cursor_row
        rts

; Bring d0 to between 0 and d2.
clamp:  cmp.w   d2,d0
        bls     @done
        tst.w   d0
        spl     d0
        ext.w   d0
        and.w   d2,d0
@done:  rts

clear_screen:
        moveq   #0,d0
        move.w  last_row,d1
        addq.w  #1,d1
        bsr     erase_rows
cursor_home:
        clr.w   cursor_row
carriage_return:
        clr.w   cursor_column
        rts

erase_to_end:
        move.w  cursor_row,d0
        move.w  last_row,d1
        sub.w   d0,d1
        addq.w  #1,d0
        bsr     erase_rows
erase_rest_of_row:
        move.w  cursor_column,d0
        move.w  last_column,d1
        bra     erase_cells

erase_from_start:
        moveq   #0,d0
        move.w  cursor_row,d1
        bsr     erase_rows
erase_start_of_row:
        moveq   #0,d0
        move.w  cursor_column,d1
        bra     erase_cells

erase_row:
        move.w  cursor_row,d0
        moveq   #1,d1
        bsr     erase_rows
        bra     carriage_return

insert_row:
        move.w  cursor_row,d0
        bsr     scroll_down
        bra     carriage_return

delete_row:
        move.w  cursor_row,d0
        bsr     scroll_up
        bra     carriage_return

save_cursor:
        move.l  cursor_column,saved_cursor
        rts
restore_cursor:
        movem.w saved_cursor,d0-d1
        bra     move_cursor

cursor_on:
        st      cursor_wanted
        rts
cursor_off:
        sf      cursor_wanted
        rts

blink_off:
        st      cursor_steady
        rts
blink_on:
        sf      cursor_steady
        rts

inverse_on:
        st      inverse_video
        rts
inverse_off:
        sf      inverse_video
        rts

wrap_off:
        st      no_wrap
        rts
wrap_on:
        sf      no_wrap
        rts

; Cursconf(what, rate)
xbios_Cursconf:
GET_BLINK_RATE  = 5
        move.w  (a6)+,d1
        cmp.w   #GET_BLINK_RATE,d1
        bhs     @ask
        lsl.w   #2,d1
        move.l  @actions(pc,d1.w),a0
        move.w  (a6)+,d0
        bra     with_cursor_hidden
@ask:   moveq   #0,d0
        move.b  blink_rate,d0
        rts
@rate:  move.b  d0,blink_rate
        rts
@actions:
        dc.l    cursor_off,cursor_on,blink_on,blink_off,@rate
