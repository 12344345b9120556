; Output: characters, and the control codes $00 to $1F. A code's operands may come
; in a later call, so they are gathered here until all have come.

COORDINATE_BIAS = ' '

; The bits of code $15's operand.
MOVE_ADVANCES   = $01
MOVE_FEEDS      = $02
MOVE_WRAPS      = $04
MOVE_SCROLLS    = $08
MOVE_EXPANDS    = $10
CODE_SPACES     = $10

pending_code:   .byte 0                 ; its place in control_codes
operands_wanted: .byte 0
operands_seen:  .byte 0
operands:       .byte 0, 0, 0, 0

.macro control_code routine, count
        .word routine
        .byte count
.endmacro

control_codes:
        control_code ignore, 0          ; $00
        control_code push_port, 0
        control_code set_port, 4
        control_code clear_to_cursor, 0
        control_code pop_port, 0        ; $04
        control_code scroll_sideways, 1
        control_code go_to_row, 1
        control_code ring_bell, 0
        control_code cursor_left, 0     ; $08
        control_code ignore, 0
        control_code cursor_down, 0
        control_code clear_after_cursor, 0
        control_code clear_and_home, 0  ; $0C
        control_code carriage_return, 0
        control_code set_normal, 0
        control_code set_inverse, 0
        control_code put_spaces, 1      ; $10
        control_code set_narrow, 0
        control_code set_wide, 0
        control_code clear_before_cursor, 0
        control_code go_to_column, 1    ; $14
        control_code set_movement, 1
        control_code scroll_down, 0
        control_code scroll_up, 0
        control_code mouse_text_off, 0  ; $18
        control_code home, 0
        control_code clear_line, 0
        control_code mouse_text_on, 0
        control_code cursor_right, 0    ; $1C
        control_code clear_from_cursor, 0
        control_code go_to, 2
        control_code cursor_up, 0

; In:  A the next byte of output
put_byte:
        ldx operands_wanted
        bne @operand
        cmp #' '
        bcs put_character
        cmp #CODE_SPACES
        bne @code
        bit port_expands
        bpl ignore
@code:  sta pending_code
        asl a
        adc pending_code
        sta pending_code
        tax
        stz operands_seen
        lda control_codes+2,x
        sta operands_wanted
        beq @obey
        rts
@operand:
        ldx operands_seen
        sta operands,x
        inc operands_seen
        dec operands_wanted
        bne ignore
@obey:  ldx pending_code
        lda operands
        jmp (control_codes,x)

put_character:
        jsr screen_byte
        ldx cursor_column
        ldy cursor_row
        jsr write_cell
        bit port_advances
        bmi cursor_right
ignore: rts

cursor_right:
        lda cursor_column
        cmp port_right
        bcs @edge
        inc cursor_column
        rts
@edge:  bit port_wraps
        bpl ignore
        lda port_left
        sta cursor_column
cursor_down:
        lda cursor_row
        cmp port_bottom
        bcs @edge
        inc cursor_row
        rts
@edge:  bit port_scrolls
        bpl ignore
        jmp scroll_up

cursor_left:
        lda port_left
        cmp cursor_column
        bcs @edge
        dec cursor_column
        rts
@edge:  bit port_wraps
        bpl ignore
        lda port_right
        sta cursor_column
cursor_up:
        lda port_top
        cmp cursor_row
        bcs @edge
        dec cursor_row
        rts
@edge:  bit port_scrolls
        bpl ignore
        jmp scroll_down

carriage_return:
        lda port_left
        sta cursor_column
        bit port_feeds
        bmi cursor_down
        rts

put_spaces:
        jsr unbias
@next:  beq @done
        pha
        lda #' '
        jsr put_character
        pla
        dec a
        bra @next
@done:  rts

; In:  A an operand    Out: A the number that it stands for, with Z set by it
unbias: sec
        sbc #COORDINATE_BIAS
        bcs @done
        lda #0
@done:  rts

; In:  A an operand; X the most that it may come to
clip:   jsr unbias
        phx
        cmp 1,s
        bcc @done
        txa
@done:  plx
        rts

go_to:  jsr go_to_column
        lda operands+1
go_to_row:
        ldx port_height
        dex
        jsr clip
        clc
        adc port_top
        sta cursor_row
        rts

go_to_column:
        ldx port_width
        dex
        jsr clip
        clc
        adc port_left
        sta cursor_column
        rts

clear_and_home:
        jsr clear_port
home:   lda port_top
        sta cursor_row
        lda port_left
        sta cursor_column
        rts

; The operands are the left, top, right and bottom edges.
set_port:
        ldx screen_width
        dex
        jsr clip
        sta port_left
        lda operands+2
        jsr clip
        cmp port_left
        bcs @right
        lda port_left
@right: sta port_right
        ldx #ROWS - 1
        lda operands+1
        jsr clip
        sta port_top
        lda operands+3
        jsr clip
        cmp port_top
        bcs @bottom
        lda port_top
@bottom:
        sta port_bottom
        jsr measure_port
        bra home

push_port:
        ldy saved_size_used
        cpy #MAX_SAVED_PORTS * PORT_SIZE
        bcs @reset
        ldx #0
@next:  lda port,x
        sta saved_ports,y
        iny
        inx
        cpx #PORT_SIZE
        bcc @next
        sty saved_size_used
@reset: jmp reset_port

pop_port:
        ldy saved_size_used
        bne @pop
        jmp reset_port
@pop:   ldx #PORT_SIZE - 1
@next:  dey
        lda saved_ports,y
        sta port,x
        dex
        bpl @next
        sty saved_size_used
        jmp fit_port

clear_before_cursor:
        ldy port_top
@next:  cpy cursor_row
        bcs clear_to_cursor
        jsr clear_row
        iny
        bra @next

clear_to_cursor:
        ldy cursor_row
        ldx port_left
        lda cursor_column
        jmp clear_span

clear_line:
        lda port_left
        sta cursor_column
clear_from_cursor:
        ldy cursor_row
        ldx cursor_column
        lda port_right
        jmp clear_span

clear_after_cursor:
        jsr clear_from_cursor
        iny
        jmp clear_rows_from

; The operand is signed: how far to the right.
scroll_sideways:
        ldy port_top
@row:   jsr fetch_row
        ldx port_left
@cell:  phx
        txa
        sec
        sbc operands                    ; the column that this one is to show
        tax
        lda port_fill
        cpx port_left
        bcc @store
        cpx port_right
        beq @moved
        bcs @store
@moved: lda row_buffer,x
@store: plx
        phy
        jsr write_cell
        ply
        cpx port_right
        inx
        bcc @cell
        cpy port_bottom
        iny
        bcc @row
        rts

; The left half of the screen stays as it was.
set_narrow:
        lda #NARROW_COLUMNS
        bra set_width

set_wide:
        lda #COLUMNS
set_width:
        cmp screen_width
        beq @show
        ldy #ROWS - 1
@row:   pha
        ldx #COLUMNS - 1
        lda port_fill
@blank: sta row_buffer,x
        dex
        bpl @blank
        jsr fetch_row
        jsr @swap
        ldx screen_width
@cell:  dex
        lda row_buffer,x
        phy
        jsr write_cell
        ply
        txa
        bne @cell
        jsr @swap
        pla
        dey
        bpl @row
        sta screen_width
        jsr fit_port
@show:  jmp show_screen
@swap:  lda screen_width
        eor #COLUMNS ^ NARROW_COLUMNS
        sta screen_width
        rts

set_movement:
        ldx #4
@next:  lda operands
        and @bits,x
        beq @store
        lda #TRUE
@store: ldy @flags,x
        sta port,y
        dex
        bpl @next
        rts
@bits:  .byte MOVE_ADVANCES, MOVE_FEEDS, MOVE_WRAPS, MOVE_SCROLLS, MOVE_EXPANDS
@flags: .byte port_advances - port, port_feeds - port, port_wraps - port, port_scrolls - port, port_expands - port

set_normal:
        lda #TRUE
        bra set_video

set_inverse:
        lda #0
set_video:
        sta port_normal
        ora #' '
        sta port_fill
        rts

mouse_text_on:
        lda #TRUE
        sta port_mouse
        rts

mouse_text_off:
        stz port_mouse
        rts

ring_bell:
        ax16
        tool SysBeep
        ax8
        rts
