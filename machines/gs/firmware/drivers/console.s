; The console driver (chapter 6): the text screen and the keyboard, as one character
; device. It is an ordinary loaded driver, whose load file is kept in the ROM.
;
; This file takes the calls. console-screen.s draws, console-codes.s obeys the control
; codes, and console-input.s reads the keyboard. Those work with 8-bit registers.

        .include "gs.inc"

MAX_TERMINATORS = 255
MAX_INPUT       = 254
RAW_MODE        = $8000
LEAST_INPUT_PORT = 12                   ; bytes that SetInputPort must be given

header: .word dib - header, 1, configuration - header
configuration:
        .word 0, 0                      ; there is nothing to configure

dib:    device_block 0, entry, DEVICE_RESTARTABLE | DEVICE_FIXED_NAME | SPEED_ANY | DEVICE_READS | DEVICE_WRITES, 0, "CONSOLE", SLOT_NONE | 3, 1, $1000, ID_CONSOLE

entry:  phk
        plb
        asl a
        tax
        jsr (calls,x)
        rtl

calls:  .word startup, open, read, write, close, status, control, require_open, shutdown

startup:
        stz is_open
        jsr reset_input
        ax8
        jsr start_screen
        ax16
no_error:
        succeed

open:   lda is_open
        require beq, drvrPriorOpen
        inc is_open
        jsr reset_input
        ax8
        jsr show_screen
        ax16
        succeed

close:  try require_open
shutdown:
        stz is_open
        jmp abort_input

require_open:
        lda is_open
        require bne, drvrNotOpen
        succeed

write:  try require_open
        copy_long remaining, requestCount
        pei (bufferPtr+2)
        pei (bufferPtr)
@next:  lda remaining
        bne @byte
        dec remaining+2
        bmi @done
@byte:  dec remaining
        lda [bufferPtr]
        ax8
        jsr put_byte
        ax16
        lda #1
        add_to bufferPtr
        bra @next
@done:  pull_long bufferPtr
        copy_long transferCount, requestCount
        succeed

read:   try require_open
        lda read_mode
        bmi @raw
        lda #MAX_INPUT
        jsr limit_to_request
        ax8
        jsr read_edited
        ax16
        ldy #0                          ; the whole field is returned, fill and all
        a8
@next:  tya
        cmp field_size
        bcs @done
        cmp input_length
        lda edited,y
        bcc @store
        lda fill_character
@store: cpy requestCount
        bcs @done
        sta [bufferPtr],y
        iny
        bra @next
@done:  a16
        lda input_length
        and #$FF
        jsr limit_to_request
        sta transferCount
        succeed
@raw:   jmp read_raw

; Go to the routine for a status or control code, in one of two tables.
.macro dispatch_subcall standard, standard_end, own, own_end
        lda statusCode
        asl a
        tax
        bcs own_code
        cpx #standard_end - standard
        require bcc, drvrBadCode
        jmp (standard,x)
own_code:
        try require_open
        cpx #own_end - own
        require bcc, drvrBadCode
        jmp (own,x)
.endmacro

status: dispatch_subcall @standard, @own, @own, @end
@standard:
        .word get_status, get_configuration, get_wait_status
@own:   .word get_text_port, get_input_port, get_terminators, save_text_port
        .word get_screen_character, get_read_mode, get_default_string
@end:

control:
        dispatch_subcall @standard, @own, @own, @end
@standard:
        .word reset_device, no_error, no_error, no_error, set_wait_status
@own:   .word set_input_port, set_terminators, restore_text_port, set_read_mode
        .word set_default_string, abort_input
@end:

; In:  A a count    Out: A, or the request count if that is less; C set if it was not; X kept
limit_to_request:
        ldy requestCount+2
        bne @enough
        cmp requestCount
        beq @enough
        bcc @enough
        lda requestCount
        clc
        rts
@enough:
        sec
        rts

; In:  A a count, which is kept, as is X
require_room:
        jsr limit_to_request
        require bcs, drvrBadParm
        clc
        rts

; Copy to the caller: all of a list, or as much of it as is asked for.
; In:  X the list; A its size
give_all:
        try require_room
give:   jsr limit_to_request
        sta transferCount
        ldy #0
        a8
@next:  cpy transferCount
        bcs @done
        lda a:0,x
        sta [bufferPtr],y
        inx
        iny
        bra @next
@done:  a16
        succeed

; Copy from the caller.
; In:  X where to; A how much
take:   try require_room
        sta transferCount
        ldy #0
        a8
@next:  cpy transferCount
        bcs @done
        lda [bufferPtr],y
        sta a:0,x
        inx
        iny
        bra @next
@done:  a16
        succeed

get_status:
        lda is_open
        ora #STATUS_ONLINE
        sta status_list
        ldx #status_list
        lda #.sizeof(status_list)
        bra give

get_configuration:
        ldx #configuration
        bra give_word

get_wait_status:
        ldx #wait_mode
        bra give_word

get_read_mode:
        ldx #read_mode
give_word:
        lda #2
        jmp give_all

get_text_port:
        ldx #port
        lda #PORT_SIZE
        jmp give

get_input_port:
        ldx #input_port
        lda #INPUT_PORT_SIZE
        jmp give

get_default_string:
        ldx #default_string
        lda default_length
        jmp give

get_terminators:
        lda terminator_count
        asl a
        adc #4
        ldx #terminator_mask
        jmp give_all

get_screen_character:
        ax8
        ldx cursor_column
        ldy cursor_row
        jsr read_cell
        sta screen_character
        ax16
        ldx #screen_character
        lda #1
        jmp give_all

; In:  A a width in its low byte, and a height in its high one    Out: the size of such a saved screen
saved_size:
        pha
        and #$FF
        tax
        pla
        xba
        and #$FF
        sta remaining
        lda #2
@row:   dex
        bmi @done
        clc
        adc remaining
        bra @row
@done:  rts

; The port's width and height, and then its screen bytes row by row.
save_text_port:
        lda port_width
        jsr saved_size
        try require_room
        sta transferCount
        lda port_width
        sta [bufferPtr]
        ldx #0
        bra for_saved_cells

; What lies outside the present port is passed over.
restore_text_port:
        lda #2
        try require_room
        lda [bufferPtr]
        jsr saved_size
        cmp requestCount
        require beq, drvrBadParm
        sta transferCount
        ldx #1
; In:  X 0 to copy from the screen, 1 to copy to it
for_saved_cells:
        stx restoring
        lda [bufferPtr]
        sta saved_width                 ; and saved_height
        pei (bufferPtr+2)
        pei (bufferPtr)
        lda #2
        add_to bufferPtr
        ax8
        stz saved_row
@row:   lda saved_row
        cmp saved_height
        bcs @done
        stz saved_column
@cell:  lda saved_column
        cmp saved_width
        bcs @next
        jsr visit_cell
        a16
        lda #1
        add_to bufferPtr
        a8
        inc saved_column
        bra @cell
@next:  inc saved_row
        bra @row
@done:  ax16
        pull_long bufferPtr
        succeed

        .a8
        .i8
; In:  A saved_column
visit_cell:
        cmp port_width
        bcs @outside
        adc port_left
        pha
        lda saved_row
        cmp port_height
        plx
        bcs @outside
        adc port_top
        tay
        lda restoring
        beq @save
        lda [bufferPtr]
        jmp write_cell
@save:  jsr read_cell
        sta [bufferPtr]
@outside:
        rts
        .a16
        .i16

set_wait_status:
        ldx #wait_mode
        bra set_mode

set_read_mode:
        ldx #read_mode
; Of either word, only the top bit has a meaning.
set_mode:
        lda #2
        jmp take

set_input_port:
        lda #LEAST_INPUT_PORT
        try require_room
        lda #INPUT_PORT_SIZE
        jsr limit_to_request
        ldx #input_port
        jmp take

set_terminators:
        lda #4
        try require_room
        ldy #2
        lda [bufferPtr],y
        cmp #MAX_TERMINATORS + 1
        require bcc, drvrBadParm
        asl a
        adc #4
        cmp requestCount
        require beq, drvrBadParm
        ldx #terminator_mask
        jmp take

set_default_string:
        lda #MAX_INPUT + 1
        jsr limit_to_request
        require bcc, drvrBadParm
        sta default_length
        ldx #default_string
        jmp take

reset_device:
        jsr abort_input
        ax8
        jsr reset_ports
        ax16
reset_modes:
        stz wait_mode
        lda #RAW_MODE
        sta read_mode
        stz default_length
        stz terminator_mask
        stz terminator_count
        succeed

reset_input:
        ldx #INPUT_PORT_SIZE - 1
        a8
@next:  lda default_input_port,x
        sta input_port,x
        dex
        bpl @next
        a16
        bra reset_modes

abort_input:
        ax8
        jsr end_input
        ax16
        succeed

        .a8
        .i8
        .include "console-screen.s"
        .include "console-codes.s"
        .include "console-input.s"

is_open:        .word 0
wait_mode:      .word 0
read_mode:      .word 0
remaining:      .dword 0
status_list:    .word 0, 0, 0
screen_character: .byte 0
restoring:      .word 0
saved_width:    .byte 0
saved_height:   .byte 0
saved_column:   .byte 0
saved_row:      .byte 0
default_length: .word 0
terminator_mask: .word 0
terminator_count: .word 0
terminators:    .res 2 * MAX_TERMINATORS
default_string: .res MAX_INPUT
edited:         .res MAX_INPUT + 1
saved_ports:    .res MAX_SAVED_PORTS * PORT_SIZE
row_buffer:     .res COLUMNS
