; Logical lines: up to three rows of the screen that the editor treats as one.
; LOGMAP has a bit for each row, set where a logical line starts.

LINE_ROWS       = 3
LOGMAP_BIT      = (LOGMAP - TABMAP) * 8 ; both maps are numbered from TABMAP's first bit

moving_row      = HOLD4
limit_row       = HOLD2

; Step right, wrapping at the margin, where the line grows if it can.
advance_in_text:
        lda COLCRS
        cmp RMARGN
        bcs @wrap
        inc COLCRS
        rts
@wrap:  jsr extend_line

; Go to the left margin of the next row, scrolling if there is none.
next_text_row:
        jsr go_to_margin
        inc ROWCRS
        jsr count_rows
        cmp ROWCRS
        beq scroll
        rts

; Scroll the top logical line off the screen. The rows that the editor has in
; mind move with their text.
scroll:
        lda #0
        jsr remove_row
        inc SCRFLG
        dec ROWCRS
        dec TMPROW
        lda input_row
        beq @look
        dec input_row
@look:  lda ROWCRS
        beq @done
        lda #0
        jsr test_row_bit
        beq scroll
@done:  rts

; See that the row below the cursor belongs to the cursor's logical line.
; Out: C set if the line is as long as it may be
extend_line:
        lda ROWCRS
        jsr last_row_of
        cmp ROWCRS
        bne @done
        jsr first_row_of
        clc
        adc #LINE_ROWS - 2
        cmp ROWCRS
        bcc @full
        jsr count_rows
        clc
        sbc ROWCRS                      ; the rows below the cursor
        bne @insert
        jsr scroll
        jmp @join
@insert:
        ldx ROWCRS
        inx
        txa
        jsr insert_row
@join:  lda ROWCRS
        clc
        adc #LOGMAP_BIT + 1
        jsr clear_map_bit
@done:  clc
        rts
@full:  sec
        rts

; Step right within the logical line.
; Out: C set, and the cursor kept, at its end
next_cell:
        lda COLCRS
        cmp RMARGN
        inc COLCRS
        bcc @done
        dec COLCRS
        ldx ROWCRS
        inx
        txa
        jsr starts_line
        sec
        bne @done
        inc ROWCRS
        jsr go_to_margin
        clc
@done:  rts

; Remove the cursor's row if it is blank and the last of its logical line.
; In:  the row is not the line's first
drop_empty_row:
        lda ROWCRS
        jsr last_row_of
        cmp ROWCRS
        bne @done
        jsr locate_row
        ldy LMARGN
@cell:  lda (ADRESS),y
        bne @done
        cpy RMARGN
        iny
        bcc @cell
        lda ROWCRS
        jmp remove_row
@done:  rts

save_cursor:
        lda ROWCRS
        sta TMPROW
        lda COLCRS
        sta TMPCOL
        rts

restore_cursor:
        lda TMPROW
        sta ROWCRS
        lda TMPCOL
        sta COLCRS
        rts

; Out: A and LOGCOL the cursor's column, counting on through the logical line
note_logical_column:
        lda ROWCRS
        jsr first_row_of
        tax
        lda COLCRS
@row:   cpx ROWCRS
        bcs @done
        adc #TEXT_COLUMNS
        inx
        bne @row
@done:  sta LOGCOL
        rts

; In:  A a row    Out: A the first row of its logical line
first_row_of:
        sta moving_row
@row:   lda moving_row
        jsr starts_line
        bne @done
        dec moving_row
        bpl @row
@done:  lda moving_row
        rts

; In:  A a row    Out: A the last row of its logical line
last_row_of:
        sta moving_row
@row:   inc moving_row
        lda moving_row
        jsr starts_line
        beq @row
        dec moving_row
        lda moving_row
        rts

; The top row, and any below the screen, start a line whatever LOGMAP says.
; In:  A a row    Out: Z clear if a logical line starts there
starts_line:
        tay
        beq @yes
        jsr count_rows
        sta TMPCHR
        tya
        cmp TMPCHR
        bcc test_row_bit
@yes:   lda #TRUE
        rts

; In:  A a row    Out: Z clear if its bit is set
test_row_bit:
        clc
        adc #LOGMAP_BIT

; In:  A a bit's number    Out: Z clear if it is set
test_map_bit:
        jsr find_map_bit
        and TABMAP,x
        rts

; In:  A a bit's number
set_map_bit:
        jsr find_map_bit
        ora TABMAP,x
        sta TABMAP,x
        rts

; In:  A a bit's number
clear_map_bit:
        jsr find_map_bit
        eor #ALL_BITS
        and TABMAP,x
        sta TABMAP,x
        rts

; In:  A a bit's number    Out: X its byte, A its mask
find_map_bit:
        pha
        lsr a
        lsr a
        lsr a
        tax
        pla
        and #8 - 1
        tay
        lda one_bit_masks,y
        rts

; Make every row a logical line of its own.
forget_lines:
        lda #ALL_BITS
        ldx #INVFLG - LOGMAP - 1
@byte:  sta LOGMAP,x
        dex
        bpl @byte
        lda #0
        sta input_row
        lda LMARGN
        sta input_column
        rts

; Move the rows below a row up over it; the bottom row becomes a blank line.
; In:  A the row
remove_row:
        sta moving_row
        jsr locate_row
        jsr count_rows
        sta limit_row
        dec limit_row
@row:   lda moving_row
        cmp limit_row
        bcs blank_row
        copy_word TOADR, ADRESS
        clc
        lda ADRESS
        adc #TEXT_COLUMNS
        sta ADRESS
        bcc @copy
        inc ADRESS+1
@copy:  ldx moving_row
        inx
        jsr copy_row
        inc moving_row
        bne @row

; Move a row and those below it down, losing the last; it becomes a blank line.
; In:  A the row
insert_row:
        sta limit_row
        jsr count_rows
        sta moving_row
        dec moving_row
        lda moving_row
        jsr locate_row
@row:   lda limit_row
        cmp moving_row
        bcs blank_row
        copy_word TOADR, ADRESS
        sec
        lda ADRESS
        sbc #TEXT_COLUMNS
        sta ADRESS
        bcs @copy
        dec ADRESS+1
@copy:  ldx moving_row
        dex
        jsr copy_row
        dec moving_row
        bpl @row

; In:  moving_row, ADRESS its first byte
blank_row:
        lda #BLANK
        ldy #TEXT_COLUMNS - 1
@byte:  sta (ADRESS),y
        dey
        bpl @byte
        clc
        lda moving_row
        adc #LOGMAP_BIT
        jmp set_map_bit

; Copy a row's text and its bit in LOGMAP.
; In:  from row X at ADRESS, to moving_row at TOADR
copy_row:
        ldy #TEXT_COLUMNS - 1
@byte:  lda (ADRESS),y
        sta (TOADR),y
        dey
        bpl @byte
        txa
        jsr test_row_bit
        php
        clc
        lda moving_row
        adc #LOGMAP_BIT
        plp
        beq @continued
        jmp set_map_bit
@continued:
        jmp clear_map_bit
