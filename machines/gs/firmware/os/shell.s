; The shell: an ordinary application, which reads a line and carries out its command.
;
; It has the console driver edit the line, in no-wait mode, and between keys it waits
; outside GS/OS. So an idle machine makes no calls, and GS/OS is free for signal
; handlers and for a debugger.

LINE_SIZE       = 76
KEY_MASK        = $007F                 ; a terminator is known whatever the modifier keys
INPUT_EXIT_TYPE = 5                     ; in the console's input port
INPUT_PORT_SIZE = 17

.struct                                 ; the shell's direct page
shell_pointer   .long
line_position   .word
.endstruct

.vars
line_length     .word
line            .res LINE_SIZE + 2
word_read       .res 2 + LINE_SIZE + 2  ; a GS/OS string
console_device  .word
shell_request   .res DReadPB            ; for whichever call is being made
input_port      .res INPUT_PORT_SIZE + 1
.endvars

shell:  lda #.loword(console_name)
        ldy #^console_name
        jsr number_of_device
        sta console_device
        say "Type HELP for the commands.\r"
        jsr run_only_program
        bra shell_result
shell_prompt:
        say "\r> "
        jsr read_line
        jsr print_return
        jsr run_command
; In:  C and A, how the last command went
shell_result:
        bcc shell_prompt
        jsr print_error
        bra shell_prompt

; In:  Y:A a device's name, as a GS/OS string    Out: A its number
number_of_device:
        sta shell_request+2
        sty shell_request+4
        lda #2
        sta shell_request
        gsos GetDevNumber, shell_request
        return_on_error
        lda shell_request+6
        rts

.macro console_list code, list, size
        .word code
        .dword list, size
.endmacro

; A program may have changed any of these.
line_settings:
        console_list AbortInput, line, 0
        console_list SetReadMode, user_input, 2
        console_list SetDefaultString, line, 0
        console_list SetInputPort, plain_field, 12
        console_list SetTerminators, return_only, 6
        console_list SetWaitStatus, no_wait, 2
line_settings_end:
ask_input_port:
        console_list GetInputPort, input_port, INPUT_PORT_SIZE
back_to_waiting:
        console_list SetWaitStatus, user_input, 2
CONSOLE_LIST_SIZE = back_to_waiting - ask_input_port

user_input:     .word 0                 ; and wait mode
no_wait:        .word NO_WAIT
plain_field:    .byte ' ', 0, 0, $80    ; filled with spaces, and it beeps
                .res 8, 0
return_only:    .word KEY_MASK, 1, CR

; In:  X a console_list, which is kept    Out: shell_request
request_of_console:
        lda #5
        sta shell_request + DStatusPB::pCount
        lda console_device
        sta shell_request + DStatusPB::devNum
        .repeat CONSOLE_LIST_SIZE / 2, i
        lda ROM_BANK + 2 * i,x
        sta shell_request + DStatusPB::code + 2 * i
        .endrepeat
        rts

control_console:
        jsr request_of_console
        gsos DControl, shell_request
        rts

; Out: line and line_length
read_line:
        jsr flush_output
        ldx #line_settings
@set:   jsr control_console
        txa
        clc
        adc #CONSOLE_LIST_SIZE
        tax
        cpx #line_settings_end
        bcc @set
@edit:  lda #4
        sta shell_request + ReadPB::pCount
        jsr open_console
        sta shell_request + ReadPB::refNum
        set_long shell_request + ReadPB::dataBuffer, line
        set_long shell_request + ReadPB::requestCount, LINE_SIZE
        gsos Read, shell_request
        lda shell_request + ReadPB::transferCount
        sta line_length
        ldx #ask_input_port
        jsr request_of_console
        gsos DStatus, shell_request
        lda input_port + INPUT_EXIT_TYPE
        and #$FF
        bne @done
        jsr wait_for_key
        bra @edit
@done:  stz line_position
        ldx #back_to_waiting
        bra control_console

; Out: A the next character of the line that is not a space, and Y its place; or C set
skip_spaces:
        ldy line_position
@next:  cpy line_length
        bcs @done
        lda line,y
        and #$FF
        cmp #' '
        clc
        bne @done
        iny
        bra @next
@done:  sty line_position
        rts

; Out: word_read, in capitals; or C set
read_word:
        jsr skip_spaces
        require bcc, BAD_COMMAND
        ldx #0
@next:  jsr to_upper_case
        sta word_read+2,x
        inx
        iny
        cpy line_length
        bcs @end
        lda line,y
        and #$FF
        cmp #' '
        bne @next
@end:   stx word_read
        sty line_position
        succeed

; Numbers are decimal, or hex after a dollar sign.
; Out: A
read_number:
        try read_word
number_in_word:
        ldx #0
        txy
        lda word_read+2
        and #$FF
        cmp #'$'
        beq @hex
@digit: lda word_read+2,y
        and #$FF
        eor #'0'
        cmp #10
        bcs @bad
        jsr times_ten_plus
        tax
        iny
        cpy word_read
        bcc @digit
        clc
        rts
@hex:   iny
        cpy word_read
        bcs @done
        lda word_read+2,y
        and #$FF
        cmp #'A'
        bcc @decimal
        sbc #'A' - 10
        bra @add
@decimal:
        eor #'0'
        cmp #10
        bcs @bad
@add:   cmp #16
        bcs @bad
        pha
        txa
        asl a
        asl a
        asl a
        asl a
        ora 1,s
        tax
        pla
        bra @hex
@done:  txa
        clc
        rts
@bad:   fail BAD_COMMAND

; In:  A what to take if the line has ended    Out: A
read_optional_number:
        pha
        jsr skip_spaces
        pla
        bcc read_number
        clc
        rts

; A device is given by its number or by its name.
; Out: A
read_device:
        try read_word
        lda word_read+2
        and #$FF
        cmp #'.'
        bne number_in_word
        lda #word_read
        ldy #0
        jmp number_of_device

; A command is its routine, then a line of help that starts with its name.
.macro command routine, help
        .word .loword(routine)
        .asciiz help
.endmacro

commands:
        command list_devices,   "DEVICES                       list the devices"
        command status_command, "STATUS device code [count]    DStatus"
        command control_command, "CONTROL device code [word...] DControl"
        command open_command,   "OPEN device                   open a character device"
        command close_command,  "CLOSE device                  and close it"
        command read_command,   "READ device block|count       DRead"
        command write_command,  "WRITE device [block] text     DWrite"
        command cache_command,  "CACHE priority                READ and WRITE as a file system would; 0 to stop"
        command begin_command,  "BEGIN                         begin a session, in which cached writes wait"
        command end_command,    "END                           end it, and write them"
        command arm_command,    "ARM device                    count its signals, at the top of the screen"
        command disarm_command, "DISARM device                 stop counting"
        command list_folder,    "DIR [folder]                  list files"
        command run_command_line, "RUN file [text]               run a program"
        command shutdown_command, "SHUTDOWN                      shut the drivers down"
        command help,           "HELP                          A device is 3 or .NAME; a number is 10 or $A"
        .word 0

.vars
command_routine .word
.endvars

run_command:
        jsr read_word
        bcs @empty
        ldx #commands
@next:  lda ROM_BANK,x
        require bne, BAD_COMMAND
        sta command_routine
        inx
        inx
        ldy #0
@letter:
        lda ROM_BANK,x
        cpy word_read
        bcs @whole
        eor word_read+2,y
        and #$FF
        bne @skip
        inx
        iny
        bra @letter
@whole: and #$FF
        cmp #' '
        bne @skip
        jmp (command_routine)
@skip:  lda ROM_BANK,x
        inx
        and #$FF
        bne @skip
        bra @next
@empty: succeed

help:   ldx #commands
@next:  lda ROM_BANK,x
        beq @done
        inx
        inx
        jsr print_message
        jsr print_return
        bra @next
@done:  succeed
