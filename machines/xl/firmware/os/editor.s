; E:, the screen editor: mode 0, or the text window under a picture.
;
; Writing obeys the control characters of controls.s. Reading lets the user
; edit anywhere on the screen; Return then delivers the logical line that the
; cursor is in, read back from the screen, less any prompt before it.

LEFT_MARGIN     = 2

input_row       = BUFSTR
input_column    = BUFSTR + 1

editor_init:
        lda #LEFT_MARGIN
        sta LMARGN
        lda #TEXT_COLUMNS - 1
        sta RMARGN
        lda RAMSIZ
        sta RAMTOP
        rts

; In:  A the character    Out: status
editor_put:
        sta ATACHR
        jsr enter_editor
        bmi leave_editor
        lda ATACHR
        cmp #ATCLR                      ; clearing works wherever the cursor has strayed
        beq @edit
        jsr check_cursor
        bmi editor_failed
@edit:  jsr edit_character

editor_succeeded:
        jsr finish_display_call
        jmp leave_editor

; In:  Y the status
editor_failed:
        jsr display_failed

; In:  Y the status    Out: the same; A ATACHR
leave_editor:
        sty DSTAT
        jsr note_logical_column
        bit SWPFLG
        bpl @done
        jsr swap_cursors
@done:  lda ATACHR
        ldy DSTAT
        rts

; Take up the text cursor. A picture with no text window gives way to mode 0.
; Out: status
enter_editor:
        lda BOTSCR
        cmp #WINDOW_ROWS
        bne @whole
        bit SWPFLG
        bmi @ready
        jsr swap_cursors
        jmp @ready
@whole: lda DINDEX
        beq @ready
        jsr editor_open
        bmi @done
@ready: lda #TEXT_COLUMNS - 1
        cmp RMARGN
        bcs @hide
        sta RMARGN
@hide:  jsr hide_cursor
        ldy #SUCCES
@done:  rts

; Out: status; A the next character of the line, waiting for one if need be
editor_get:
        jsr enter_editor
        bmi leave_editor
        jsr check_cursor
        bmi editor_failed
        lda BUFCNT
        bne @deliver
        jsr edit_line
        bmi editor_failed
        jsr measure_input
@deliver:
        dec BUFCNT
        beq @end
        jsr read_input
        jmp editor_succeeded
@end:   jsr leave_line
        lda #EOL
        sta ATACHR
        jmp editor_succeeded

; Echo keys until Return.
; Out: status; input_row and input_column where the input starts
edit_line:
        lda ROWCRS
        sta input_row
        lda COLCRS
        sta input_column
        lda ICAX1Z
        and #OPEN_FORCED_READ
        bne @entered
@key:   jsr show_cursor
        jsr keyboard_get
        sty DSTAT
        jsr hide_cursor
        ldy DSTAT
        bmi @abandoned
        lda ATACHR
        cmp #EOL
        beq @entered
        jsr edit_character
        jsr follow_cursor
        jsr warn_of_line_end
        jmp @key
@entered:
        jmp succeed
@abandoned:
        jsr leave_line
        ldy DSTAT
        rts

; After a move up or down, or the loss of a line, the input is the whole of the cursor's line.
follow_cursor:
        lda ATACHR
        cmp #ATURW
        beq @whole
        cmp #ATDRW
        beq @whole
        cmp #ATDELL
        bne @done
@whole: lda ROWCRS
        jsr first_row_of
        sta input_row
        lda LMARGN
        sta input_column
@done:  rts

; Ring as a typewriter does, a few characters before the end of the third row.
warn_of_line_end:
        lda ATACHR
        jsr find_control
        bcc @done
        jsr note_logical_column
        cmp #BELL_COLUMN
        bne @done
        jmp ring_bell
@done:  rts

BELL_COLUMN = LINE_ROWS * TEXT_COLUMNS - 7

; Count the input, leaving out the blanks at its end.
; Out: BUFCNT its length with the EOL
measure_input:
        jsr save_cursor
        jsr go_to_input
        lda #1
        sta BUFCNT
        sta HOLD1
@cell:  inc HOLD1
        jsr read_pixel
        tax
        beq @next
        lda HOLD1
        sta BUFCNT
@next:  jsr next_cell
        bcc @cell
        jmp restore_cursor

; Out: ATACHR the input's next character
read_input:
        jsr save_cursor
        jsr go_to_input
        jsr read_pixel
        jsr to_atascii
        sta ATACHR
        jsr next_cell
        lda ROWCRS
        sta input_row
        lda COLCRS
        sta input_column
        jmp restore_cursor

go_to_input:
        lda input_row
        sta ROWCRS
        lda input_column
        sta COLCRS
        rts

; Move to the start of the next logical line.
leave_line:
        lda ROWCRS
        jsr last_row_of
        sta ROWCRS
        jmp next_text_row

; Show ATACHR, or obey it. ESC shows the next character whatever it is, and
; DSPFLG shows all; but EOL always ends the line.
edit_character:
        asl ESCFLG
        lda ATACHR
        bcs @literal
        ldx DSPFLG
        beq @look
@literal:
        cmp #EOL
        bne @show
@look:  jsr find_control
        bcs @show
        lda control_table+2,x
        pha
        lda control_table+1,x
        pha
        rts
@show:  jmp put_at_cursor
