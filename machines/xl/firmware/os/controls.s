; The editor's control characters. Each routine starts and ends with the
; cursor hidden and on the screen.

CONTROL_ENTRY   = 3

        .macro on_control character, routine
        .byte character
        .word routine-1
        .endmacro

control_table:
        on_control ATESC, escape_next
        on_control ATURW, cursor_up
        on_control ATDRW, cursor_down
        on_control ATLRW, cursor_left
        on_control ATRRW, cursor_right
        on_control ATCLR, clear_screen
        on_control ATRUB, backspace
        on_control ATTAB, tab
        on_control EOL, next_text_row
        on_control ATDELL, delete_line
        on_control ATINSL, insert_line
        on_control ATCTAB, clear_tab
        on_control ATSTAB, set_tab
        on_control ATBEL, ring_bell
        on_control ATDEL, delete_character
        on_control ATINS, insert_character
control_table_end:

; In:  A a character    Out: X its entry, or C set if it is no control; A and Y kept
find_control:
        ldx #control_table_end - control_table - CONTROL_ENTRY
@entry: cmp control_table,x
        beq @found
        dex
        dex
        dex
        bpl @entry
        sec
        rts
@found: clc
        rts

escape_next:
        lda #SIGN_BIT
        sta ESCFLG
        rts

; The four arrows wrap round at the edges.
cursor_up:
        dec ROWCRS
        bpl @done
        jsr count_rows
        sta ROWCRS
        dec ROWCRS
@done:  rts

cursor_down:
        inc ROWCRS
        jsr count_rows
        cmp ROWCRS
        bne @done
        lda #0
        sta ROWCRS
@done:  rts

cursor_left:
        ldx COLCRS
        cpx LMARGN
        beq @wrap
        dex
        bpl @done
@wrap:  ldx RMARGN
@done:  stx COLCRS
        rts

cursor_right:
        ldx COLCRS
        cpx RMARGN
        inx
        bcc @done
        ldx LMARGN
@done:  stx COLCRS
        rts

; Blank the character before the cursor, but never leave the logical line.
backspace:
        lda LMARGN
        cmp COLCRS
        bcc @left
        lda ROWCRS
        jsr starts_line
        bne @done
        jsr drop_empty_row
        dec ROWCRS
        ldx RMARGN
        inx
        stx COLCRS
@left:  dec COLCRS
        lda #' '
        jmp plot_value
@done:  rts

; Go to the next tab stop, or to the next logical line if this has no more.
tab:
        jsr next_cell
        bcc @look
        jmp next_text_row
@look:  jsr note_logical_column
        jsr test_map_bit
        beq tab
        rts

set_tab:
        jsr note_logical_column
        jmp set_map_bit

clear_tab:
        jsr note_logical_column
        jmp clear_map_bit

; Remove the cursor's logical line; those below move up.
delete_line:
        lda ROWCRS
        jsr first_row_of
        sta ROWCRS
@row:   lda ROWCRS
        jsr remove_row
        lda ROWCRS
        jsr test_row_bit
        beq @row
        bne go_to_margin

; Open a blank logical line at the cursor's row.
insert_line:
        lda ROWCRS
        jsr insert_row
go_to_margin:
        lda LMARGN
        sta COLCRS
        rts

; Close the rest of the logical line up over the cursor.
delete_character:
        jsr save_cursor
        jsr locate_cursor
@cell:  copy_word TOADR, ADRESS
        jsr next_cell
        bcs @last
        jsr read_pixel
        sta (TOADR),y
        jmp @cell
@last:  lda #BLANK
        ldy #0
        sta (TOADR),y
        lda ROWCRS
        cmp TMPROW
        beq @done
        jsr drop_empty_row
@done:  jmp restore_cursor

; Push the rest of the logical line along, on to a new row if it needs one.
insert_character:
        jsr save_cursor
        lda #BLANK
        sta INSDAT
@cell:  jsr read_pixel
        ldx INSDAT
        sta INSDAT
        txa
        sta (ADRESS),y
@next:  jsr next_cell
        bcc @cell
        lda INSDAT
        beq @done
        jsr extend_line
        bcc @next
@done:  jmp restore_cursor
