; S:, the screen handler: one pixel or character at the cursor, in any mode.
;
; Programs move the cursor by writing ROWCRS and COLCRS, and even change DINDEX
; and SAVMSC under a display list of their own, so nothing is remembered
; between calls that could be worked out from those.

CODE_GROUP      = $60                   ; screen codes are ATASCII with these groups reordered
BLANK           = 0

; In:  A a character or colour    Out: status
screen_put:
        sta ATACHR
        jsr hide_cursor
        lda ATACHR
        cmp #ATCLR
        bne @visible
        jsr clear_screen
        jmp finish_display_call
@visible:
        jsr check_cursor
        bmi display_failed
        lda ATACHR
        cmp #EOL
        bne @plot
        jsr next_row
        jmp finish_display_call
@plot:  jsr put_at_cursor

; Show the cursor again, and notice BREAK.
; Out: status; A ATACHR
finish_display_call:
        ldy #SUCCES
        lda BRKKEY
        bne display_failed
        jsr take_break

; In:  Y the status    Out: the same; A ATACHR
display_failed:
        sty DSTAT
        jsr show_cursor
        lda ATACHR
        ldy DSTAT
        rts

; Out: status; A the character or colour
screen_get:
        jsr hide_cursor
        jsr check_cursor
        bmi display_failed
        jsr read_pixel
        jsr to_atascii
        sta ATACHR
        lda DINDEX
        bne @advance
        lda COLCRS                      ; reading neither lengthens a line nor scrolls
        cmp RMARGN
        bcc @advance
        lda LMARGN
        sta COLCRS
        inc ROWCRS
        jmp finish_display_call
@advance:
        jsr advance_cursor
        jmp finish_display_call

; Store ATACHR at the cursor and move on. Control-1 holds output here.
put_at_cursor:
        lda SSFLAG
        bne put_at_cursor
        jsr remember_position
        jsr plot

advance_cursor:
        lda DINDEX
        bne @picture
        jmp advance_in_text
@picture:
        inc COLCRS
        bne @check
        inc COLCRS+1
@check: jsr check_column
        bcs next_row
        rts

; Go to the start of the next row. Only text scrolls; a picture just ends.
next_row:
        lda DINDEX
        bne @picture
        jmp next_text_row
@picture:
        set_word COLCRS, 0
        inc ROWCRS
        rts

; The next line will be drawn from here.
remember_position:
        lda ROWCRS
        sta OLDROW
        copy_word OLDCOL, COLCRS
        rts

; A cursor that is off the screen is an error, and goes home.
; Out: status
check_cursor:
        jsr cursor_is_outside
        bcs @outside
        jmp succeed
@outside:
        jsr home_cursor
        ldy #CRSROR
        rts

; Out: C set if the cursor is off the screen
cursor_is_outside:
        jsr count_rows
        sta TMPCHR
        lda ROWCRS
        cmp TMPCHR
        bcc check_column
        rts

; Out: C set if the cursor is beyond the right edge
check_column:
        jsr current_mode
        jsr column_in_bytes
        ldy TMPCHR
        bne @outside
        ldy mode_row_shift,x
        cmp @widths-1,y
        rts
@outside:
        sec
        rts
@widths:
        .byte 10, 20, 40

; Out: A the rows that the cursor may use; Y kept
count_rows:
        lda #WINDOW_ROWS
        bit SWPFLG
        bmi @done
        jsr current_mode
        lda mode_rows,x
@done:  rts

; In:  X the mode    Out: TMPCHR:A the cursor's byte within its row; X kept
column_in_bytes:
        lda COLCRS+1
        sta TMPCHR
        lda COLCRS
        ldy mode_pixel_shift,x
        beq @done
@halve: lsr TMPCHR
        ror a
        dey
        bne @halve
@done:  rts

; In:  A a row    Out: ADRESS its first byte; X the mode
locate_row:
        sta ADRESS
        jsr current_mode
        lda #0
        sta ADRESS+1
        lda ADRESS
        asl a
        rol ADRESS+1
        asl a
        rol ADRESS+1
        adc ADRESS                      ; five times the row
        bcc @scale
        inc ADRESS+1
@scale: ldy mode_row_shift,x
@double:
        asl a
        rol ADRESS+1
        dey
        bne @double
        adc SAVMSC
        sta ADRESS
        lda ADRESS+1
        adc SAVMSC+1
        sta ADRESS+1
        rts

; Out: ADRESS the cursor's byte, DMASK its pixel there; Y 0
locate_cursor:
        lda ROWCRS
        jsr locate_row
        jsr column_in_bytes
        clc
        adc ADRESS
        sta ADRESS
        bcc @mask
        inc ADRESS+1
@mask:  ldy mode_pixel_shift,x
        lda COLCRS
        and @last_pixel,y
        clc
        adc @last_pixel,y               ; which is also where that depth's masks begin
        tay
        lda @masks,y
        sta DMASK
        ldy #0
        rts
@last_pixel:
        .byte 0, 1, 3, 7
@masks: .byte %11111111
        .byte %11110000, %00001111
        .byte %11000000, %00110000, %00001100, %00000011
one_bit_masks:
        .byte $80, $40, $20, $10, $08, $04, $02, $01

; Out: A the colour or screen code at the cursor; ADRESS, DMASK
read_pixel:
        jsr locate_cursor
        lda DMASK
        sta SHFAMT
        and (ADRESS),y
@align: lsr SHFAMT
        bcs @done
        lsr a
        bpl @align
@done:  rts

; Store ATACHR at the cursor.
plot:
        lda ATACHR

; In:  A a character or colour
plot_value:
        jsr to_screen_code
        sta CHAR
        jsr locate_cursor
        lda DMASK
        sta SHFAMT
        lda CHAR
@align: lsr SHFAMT
        bcs @merge
        asl a
        jmp @align
@merge: eor (ADRESS),y
        and DMASK
        eor (ADRESS),y
        sta (ADRESS),y
        rts

; Convert between ATASCII and the order of the character set. The low five bits
; pass through, so colours are unharmed.
; In and out: A
to_screen_code:
        jsr split_code
        ora @groups,x
        rts
@groups:
        .byte $40, $00, $20, $60

to_atascii:
        ldx DMASK
        inx
        bne @done                       ; a colour
        jsr split_code
        ora @groups,x
@done:  rts
@groups:
        .byte $20, $40, $00, $60

; In:  A a code    Out: X its group, 0 to 3; A the other bits
split_code:
        pha
        and #CODE_GROUP
        asl a
        asl a
        rol a
        rol a
        tax
        pla
        and #ALL_BITS - CODE_GROUP
        rts

; Blank every row and go home.
clear_screen:
        jsr count_rows
        jsr locate_row
        copy_word TOADR, SAVMSC
        ldy #0
@page:  lda #BLANK
        ldx TOADR+1
        inx
        cpx ADRESS+1
        bcs @byte
@fast:  sta (TOADR),y
        iny
        bne @fast
        inc TOADR+1
        bne @page
@byte:  lda #BLANK
        sta (TOADR),y
        inc TOADR
        bne @check
        inc TOADR+1
@check: compare_words TOADR, ADRESS
        bcc @byte
        lda DINDEX
        bne home_cursor
        jsr forget_lines

home_cursor:
        ldx #0
        stx ROWCRS
        stx COLCRS+1
        lda DINDEX
        bne @column
        ldx LMARGN
@column:
        stx COLCRS
        rts

; In mode 0 the cursor is its character, inverted. Other modes show none.
show_cursor:
        lda DINDEX
        bne @done
        jsr cursor_is_outside
        bcs @done
        jsr note_cursor
        ldx CRSINH
        bne @done
        eor #INVERSE_VIDEO
        sta (ADRESS),y
@done:  rts

; Out: OLDADR and ADRESS the cursor's byte; A and OLDCHR what it holds; Y 0
note_cursor:
        jsr locate_cursor
        copy_word OLDADR, ADRESS
        lda (ADRESS),y
        sta OLDCHR
        rts

hide_cursor:
        ldy DINDEX
        bne @done
        lda OLDCHR
        sta (OLDADR),y
@done:  rts

; Exchange the picture's cursor and mode with the text window's.
swap_cursors:
        ldx #CURSOR_STATE - 1
@byte:  lda ROWCRS,x
        ldy TXTROW,x
        sta TXTROW,x
        sty ROWCRS,x
        dex
        bpl @byte
        lda SWPFLG
        eor #TRUE
        sta SWPFLG
        rts
