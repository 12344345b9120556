; The text screen. Its rows lie in three interleaved thirds; in 80 columns the even
; columns are in bank 1 and the odd ones in bank 0. All coordinates here are the
; screen's, and a "screen byte" is a character as the video hardware wants it.

COLUMNS         = 80
NARROW_COLUMNS  = 40
ROWS            = 24
TRUE            = $80
NORMAL_SPACE    = $A0
MAX_SAVED_PORTS = 15

cell            = driverScratch         ; long pointers to the starts of rows
other_cell      = sharedScratch

; The text port record, as GetTextPort returns it.
port:
cursor_column:  .byte 0
cursor_row:     .byte 0
port_left:      .byte 0
port_top:       .byte 0
port_right:     .byte 0
port_bottom:    .byte 0
port_width:     .byte 0
port_height:    .byte 0
port_wraps:     .byte 0
port_advances:  .byte 0
port_feeds:     .byte 0
port_scrolls:   .byte 0
port_normal:    .byte 0
port_expands:   .byte 0
port_mouse:     .byte 0
port_fill:      .byte 0
PORT_SIZE       = * - port

default_port:
        .byte 0, 0, 0, 0, COLUMNS - 1, ROWS - 1, COLUMNS, ROWS
        .byte TRUE, TRUE, TRUE, TRUE, TRUE, TRUE, 0, NORMAL_SPACE

screen_width:   .byte COLUMNS
saved_size_used: .byte 0                ; bytes of saved_ports
span_end:       .byte 0
copy_end:       .byte 0

row_low:
        .repeat ROWS, row
        .byte <(TEXT_PAGE + row % 8 * $80 + row / 8 * NARROW_COLUMNS)
        .endrepeat
row_high:
        .repeat ROWS, row
        .byte >(TEXT_PAGE + row % 8 * $80)
        .endrepeat

start_screen:
        lda #COLUMNS
        sta screen_width
        jsr reset_ports
        jsr clear_port
show_screen:
        sta f:TXTSET
        sta f:TXTPAGE1
        sta f:SETALTCHAR
        sta f:SET80VID
        lda screen_width
        cmp #COLUMNS
        beq @done
        sta f:CLR80VID
@done:  rts

reset_ports:
        stz saved_size_used
        stz operands_wanted
reset_port:
        ldx #PORT_SIZE - 1
@next:  lda default_port,x
        sta port,x
        dex
        bpl @next
; A port that is too far to the right is slid over, and one that is too wide is cut.
fit_port:
        lda port_right
        sec
        sbc screen_width
        bcc measure_port
        inc a                           ; by how much it sticks out
        pha
        lda screen_width
        dec a
        sta port_right
        lda port_left
        sbc 1,s
        bcc @cut
        sta port_left
        lda cursor_column
        sbc 1,s
        sta cursor_column
        bra @done
@cut:   stz port_left
        stz cursor_column
@done:  pla
measure_port:
        lda port_right
        sec
        sbc port_left
        inc a
        sta port_width
        lda port_bottom
        sbc port_top
        inc a
        sta port_height
        rts

; In:  Y a row    Out: cell, its start in bank 0; X and Y kept
point_at_row:
        lda row_low,y
        sta cell
        lda row_high,y
        sta cell+1
        stz cell+2
        rts

; In:  X a column, which is kept; cell    Out: cell's bank, and Y the offset
point_at_column:
        txy
        lda screen_width
        cmp #COLUMNS
        bne @done
        txa
        lsr a
        tay
        lda #0
        rol a
        eor #1
        sta cell+2
@done:  rts

; In:  X a column, which is kept; Y a row    Out: A the screen byte
read_cell:
        jsr point_at_row
        jsr point_at_column
        lda [cell],y
        rts

; In:  A a screen byte; X a column, which is kept; Y a row
write_cell:
        pha
        jsr point_at_row
        jsr point_at_column
        pla
        sta [cell],y
        rts

; In:  Y a row, which is kept; X and A the first and last columns
clear_span:
        phy
        sta span_end
        jsr point_at_row
@next:  jsr point_at_column
        lda port_fill
        sta [cell],y
        cpx span_end
        inx
        bcc @next
        ply
        rts

; In:  Y, which is kept
clear_row:
        ldx port_left
        lda port_right
        bra clear_span

clear_port:
        ldy port_top
; In:  Y the first, which may be below the port
clear_rows_from:
        cpy port_bottom
        beq clear_row
        bcs @done
        jsr clear_row
        iny
        bra clear_rows_from
@done:  rts

; In:  Y a row, which is kept    Out: row_buffer
fetch_row:
        ldx screen_width
@next:  dex
        phy
        jsr read_cell
        ply
        sta row_buffer,x
        txa
        bne @next
        rts

; Copy the port's part of one row to another.
; In:  X from; Y to
copy_row:
        jsr point_at_row
        lda row_low,x
        sta other_cell
        lda row_high,x
        sta other_cell+1
        stz other_cell+2
        ldy port_left
        lda port_right
        inc a
        ldx screen_width
        cpx #COLUMNS
        bne @bytes
        jsr @half                       ; the odd columns
        inc cell+2
        inc other_cell+2
        ldy port_left
        iny
        lda port_right
        inc a
        inc a
@half:  lsr a
        pha
        tya
        lsr a
        tay
        pla
; In:  Y the first offset; A the one after the last
@bytes: sta copy_end
        bra @test
@next:  lda [other_cell],y
        sta [cell],y
        iny
@test:  cpy copy_end
        bcc @next
        rts

scroll_up:
        ldy port_top
@next:  cpy port_bottom
        beq clear_row
        tyx
        inx
        phx
        jsr copy_row
        ply
        bra @next

scroll_down:
        ldy port_bottom
@next:  cpy port_top
        bne @copy
        jmp clear_row
@copy:  tyx
        dex
        phx
        jsr copy_row
        ply
        bra @next

; Table 6-1. A character with its top bit set is shown in the other mode.
; In:  A a character that is not a control code    Out: A its screen byte; X and Y kept
screen_byte:
        cmp #$80
        bcs @direct
        cmp #'@'
        bcc @mode
        cmp #'`'
        bcs @mode
        bit port_normal                 ; a capital: in inverse mode it may be MouseText
        bmi @letter
        bit port_mouse
        bmi @mode
@letter:
        and #$1F
@mode:  ora port_normal
        rts
@direct:
        eor port_normal
        rts
