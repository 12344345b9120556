; Input. Raw mode hands over keys as they come. User input mode shows a field, in
; which a string is edited until a terminator is typed.
;
; In no-wait mode a read returns as soon as there is no key, and the next takes up
; where it left off; the input port says how things stand.

ENTRY_INITIAL   = 0                     ; entry_type
ENTRY_INTERRUPTED = 1
ENTRY_NO_WAIT   = 2

CURSOR_OVERSTRIKES = $01                ; cursor_mode
CURSOR_CONTROLS = $40                   ; Apple-Control puts a control character in the string
CURSOR_AT_START = $80

INTERRUPT_KEY   = $20                   ; among a terminator's modifiers
BLINK_FRAMES    = 30
UNDERLINE       = '_'
KEY_LEFT        = $08
KEY_RIGHT       = $15
KEY_DELETE      = $7F
CONTROL         = $1F

; The input port record, as GetInputPort returns it.
input_port:
fill_character: .byte 0
default_cursor: .byte 0
cursor_mode:    .byte 0
beeps:          .byte 0
entry_type:     .byte 0
exit_type:      .byte 0                 ; the number of the terminator, or 0
last_key:       .byte 0
last_modifiers: .byte 0
last_terminator: .byte 0, 0
input_position: .byte 0
input_length:   .byte 0                 ; as much of the string as the field shows
field_size:     .byte 0
origin_column:  .byte 0
origin_x:       .word 0                 ; the same
origin_row:     .byte 0
INPUT_PORT_SIZE = * - input_port

default_input_port:
        .byte ' ', 0, 0, TRUE
        .res INPUT_PORT_SIZE - 4, 0

whole_length:   .byte 0                 ; a long default string goes on beyond the field
cursor_shown:   .byte 0                 ; bit 7
blink_count:    .byte 0
last_blanking:  .byte 0
field_index:    .byte 0

; Out: C set if a key was waiting; then it is in last_key and last_modifiers
poll_key:
        lda f:KBD
        asl a
        bcc @done
        lsr a
        sta last_key
        lda f:KEYMODREG
        and #~INTERRUPT_KEY
        sta last_modifiers
        sta f:KBDSTRB
        sec
@done:  rts

; Out: C set if the last key is a terminator; then exit_type and last_terminator say which
match_terminator:
        ax16
        ldy #0
        lda terminator_mask
        beq @none
        and last_key
        sta remaining
        tyx
@next:  cpy terminator_count
        bcs @none
        iny
        lda terminators,x
        inx
        inx
        and #~(INTERRUPT_KEY << 8)
        cmp remaining
        bne @next
        lda terminators-2,x
        sta last_terminator
        ax8
        sty exit_type
        rts
@none:  ax8
        clc
        rts

        .a16
        .i16
; The terminator is the last character of what is read.
read_raw:
        pei (bufferPtr+2)
        pei (bufferPtr)
        a8
        stz exit_type
@next:  a16
        compare_longs transferCount, requestCount
        bcs @done
        ax8
        jsr poll_key
        bcs @key
        bit wait_mode+1
        bmi @done
        bra @next
@key:   lda last_key
        sta [bufferPtr]
        a16
        lda #1
        add_to bufferPtr
        lda #1
        add_to transferCount
        ax8
        jsr match_terminator
        bcc @next
@done:  ax16
        pull_long bufferPtr
        succeed
        .a8
        .i8

; In:  A the size of the field    Out: edited and input_length
read_edited:
        ldx entry_type
        bne @resume
        jsr begin_input
@resume:
        stz exit_type
        jsr show_cursor
@wait:  jsr poll_key
        bcs @key
        jsr blink
        bit wait_mode+1
        bpl @wait
        lda #ENTRY_NO_WAIT
        sta entry_type
        rts
@key:   jsr match_terminator
        bcs @ends
        jsr edit
        bra @resume
@ends:  jsr hide_cursor
        lda last_terminator+1
        and #INTERRUPT_KEY
        beq finish_input
        lda #ENTRY_INTERRUPTED
        sta entry_type
        rts

; AbortInput
end_input:
        lda entry_type
        beq @done
        stz entry_type
        jmp hide_cursor
@done:  rts

; The cursor is left after the string.
finish_input:
        stz entry_type
        lda input_length
        jsr locate
        stx cursor_column
        sty cursor_row
        rts

; The field starts at the cursor. The port scrolls to make room for it, and if that
; is not enough the field is made shorter.
; In:  A its size
begin_input:
        sta field_size
        lda cursor_column
        sta origin_column
        sta origin_x
        lda cursor_row
        sta origin_row
@fit:   lda field_size
        beq @fits
        jsr locate
        cpy port_bottom
        bcc @fits
        beq @fits
        lda origin_row
        cmp port_top
        beq @shorten
        bit port_scrolls
        bpl @shorten
        jsr scroll_up
        dec origin_row
        dec cursor_row
        bra @fit
@shorten:
        dec field_size
        bra @fit
@fits:  lda default_cursor
        sta cursor_mode
restore_default:
        ldx default_length
        stx whole_length
@copy:  txa
        beq @copied
        dex
        lda default_string,x
        sta edited,x
        bra @copy
@copied:
        stz input_position
        jsr measure_input
        bit cursor_mode                 ; CURSOR_AT_START
        bmi @done
        sta input_position
@done:  rts

; Out: A and input_length
measure_input:
        lda whole_length
        cmp field_size
        bcc @set
        lda field_size
@set:   sta input_length
        rts

; In:  A a place in the field    Out: X and Y its column and row
locate: ldy origin_row
        ldx origin_column
        cmp #0
        beq @done
@next:  jsr step_cell
        dec a
        bne @next
@done:  rts

; In and out: X and Y; A kept
step_cell:
        cpx port_right
        inx
        bcc @done
        ldx port_left
        iny
@done:  rts

; Once in each frame, count towards the cursor's next change.
blink:  lda f:RDVBLBAR
        tax
        eor last_blanking
        stx last_blanking
        bpl @done
        txa
        bpl @done
        dec blink_count
        bpl @done
        bit cursor_shown
        bpl show_cursor
        bra hide_cursor
@done:  rts

show_cursor:
        lda #TRUE
        bra set_cursor

hide_cursor:
        lda #0
set_cursor:
        sta cursor_shown
        lda #BLINK_FRAMES
        sta blink_count
; The cursor can stand one place beyond the field, so that place is drawn too.
draw_field:
        jsr measure_input
        ldx origin_column
        ldy origin_row
        stz field_index
@next:  cpy #ROWS                       ; the caller may have set any input port
        bcs @done
        cpx screen_width
        bcs @done
        phx
        phy
        jsr field_byte
        ply
        plx
        phy
        jsr write_cell
        ply
        jsr step_cell
        lda field_index
        inc field_index
        cmp field_size
        bcc @next
@done:  rts

; Control characters are shown in inverse. The cursor is an underline, or for overstriking a block.
; In:  field_index    Out: A the screen byte
field_byte:
        ldx field_index
        lda #' '
        cpx field_size
        bcs @character
        lda fill_character
        cpx input_length
        bcs @character
        lda edited,x
        cmp #' '
        bcs @character
        ora #$80
@character:
        cpx input_position
        bne @plain
        bit cursor_shown
        bpl @plain
        lda cursor_mode
        lsr a                           ; CURSOR_OVERSTRIKES
        lda #UNDERLINE
        bcc @plain
        lda #' ' | $80
@plain: jmp screen_byte

; An editing key may need the Apple key, or may work with or without it.
.macro editing_key key, apple, routine
        .byte key, apple
        .word routine
.endmacro

editing_keys:
        editing_key KEY_LEFT, MOD_APPLE, word_left
        editing_key KEY_RIGHT, MOD_APPLE, word_right
        editing_key '<', MOD_APPLE, to_start
        editing_key ',', MOD_APPLE, to_start
        editing_key '>', MOD_APPLE, to_end
        editing_key '.', MOD_APPLE, to_end
        editing_key 'D', MOD_APPLE, delete_left
        editing_key 'E', MOD_APPLE, change_cursor
        editing_key 'F', MOD_APPLE, delete_here
        editing_key 'X', MOD_APPLE, delete_all
        editing_key 'Y', MOD_APPLE, delete_rest
        editing_key 'Z', MOD_APPLE, restore_default
        editing_key KEY_LEFT, 0, move_left
        editing_key KEY_RIGHT, 0, move_right
        editing_key KEY_DELETE, 0, delete_left
        editing_key 'D' & CONTROL, 0, delete_left
        editing_key 'E' & CONTROL, 0, change_cursor
        editing_key 'F' & CONTROL, 0, delete_here
        editing_key 'X' & CONTROL, 0, delete_all
        editing_key 'Y' & CONTROL, 0, delete_rest
        editing_key 'Z' & CONTROL, 0, restore_default
editing_keys_end:

edit:   lda input_position              ; the caller may have set any input port
        cmp input_length
        bcc @key
        jsr to_end
@key:   lda last_modifiers
        and #MOD_APPLE | MOD_CONTROL
        cmp #MOD_APPLE | MOD_CONTROL
        bne @command
        bit cursor_mode                 ; CURSOR_CONTROLS
        bvs insert
@command:
        lda last_key
        cmp #'a'
        bcc @look
        cmp #'z' + 1
        bcs @look
        and #~('a' - 'A')
@look:  ldx #0
@next:  cmp editing_keys,x
        bne @skip
        tay
        lda last_modifiers
        and editing_keys+1,x
        cmp editing_keys+1,x
        bne @other
        jmp (editing_keys+2,x)
@other: tya
@skip:  inx
        inx
        inx
        inx
        cpx #editing_keys_end - editing_keys
        bcc @next
        cmp #' '
        bcc complain
        bit last_modifiers              ; MOD_APPLE
        bmi complain
insert: ldx input_position
        cpx field_size
        bcs complain
        cpx input_length
        bcs @room
        lda cursor_mode
        lsr a                           ; CURSOR_OVERSTRIKES
        bcs @store
@room:  ldy whole_length
        cpy field_size
        bcs complain
        inc whole_length
@shift: cpy input_position
        beq @store
        lda edited-1,y
        sta edited,y
        dey
        bra @shift
@store: lda last_key
        sta edited,x
        inc input_position
        rts

complain:
        lda beeps
        beq @done
        jmp ring_bell
@done:  rts

move_left:
        lda input_position
        beq complain
        dec input_position
        rts

move_right:
        lda input_position
        cmp input_length
        bcs complain
        inc input_position
        rts

delete_left:
        lda input_position
        beq complain
        dec input_position
delete_here:
        ldx input_position
        cpx input_length
        bcs complain
        dec whole_length
@next:  cpx whole_length
        bcs @done
        lda edited+1,x
        sta edited,x
        inx
        bra @next
@done:  rts

delete_all:
        stz input_position
delete_rest:
        lda input_position
        sta whole_length
        rts

change_cursor:
        lda cursor_mode
        eor #CURSOR_OVERSTRIKES
        sta cursor_mode
        rts

to_start:
        stz input_position
        rts

to_end: lda input_length
        sta input_position
        rts

; To the first letter of a word.
word_left:
        ldx input_position
        lda #' '
@space: cpx #0
        beq set_position
        dex
        cmp edited,x
        beq @space
@letter:
        cpx #0
        beq set_position
        cmp edited-1,x
        beq set_position
        dex
        bra @letter

; To the last letter of a word.
word_right:
        ldx input_position
        lda #' '
@space: cpx input_length
        bcs set_position
        inx
        cmp edited,x
        beq @space
@letter:
        cpx input_length
        bcs set_position
        cmp edited+1,x
        beq set_position
        inx
        bra @letter

set_position:
        stx input_position
        rts
