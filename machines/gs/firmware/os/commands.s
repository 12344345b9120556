; The shell's device commands. Each makes one call, and shows what came of it.

SHOWN_BYTES     = 64
BYTES_PER_LINE  = 16
SIGNAL_CODE     = 1
SIGNAL_PRIORITY = $0100

.vars
shell_device    .word
shell_priority  .word                   ; nonzero to go through the cache
shell_data      .res BLOCK_SIZE
device_facts    .res DInfoPB
listed_name     .res ResultBuffer + 34
device_refs     .res MAX_DEVICES + 2    ; a byte each: the refNum that OPEN was given
signals_seen    .word
signal_write    .res ReadPB
signal_text     .res 24
.endvars

; In:  A a device number    Out: device_facts; listed_name
ask_device_info:
        ldx #3
; In:  X the pCount, too
ask_more_device_info:
        sta shell_device
        sta device_facts + DInfoPB::devNum
        stx device_facts + DInfoPB::pCount
        set_long device_facts + DInfoPB::devName, listed_name
        lda #.sizeof(listed_name)
        sta listed_name + ResultBuffer::size
        gsos DInfo, device_facts
        rts

choose_device:
        try read_device
        bra ask_device_info

print_listed_name:
        ldx #listed_name + ResultBuffer::length
        jmp print_string

.macro column number
        lda #number
        jsr move_to_column
.endmacro

list_devices:
        say "No. Name                Slot  Unit  Blocks    ID    Driver\r"
        stz shell_device
@next:  lda shell_device
        inc a
        ldx #8
        jsr ask_more_device_info
        bcs @done
        jsr print_device
        bra @next
@done:  succeed

print_device:
        lda shell_device
        jsr print_number
        column 4
        jsr print_listed_name
        column 24
        lda device_facts + DInfoPB::slotNum
        bmi @blocks
        and #SLOT_NUMBER
        jsr print_number
        column 30
        lda device_facts + DInfoPB::unitNum
        jsr print_number
@blocks:
        lda device_facts + DInfoPB::characteristics
        and #DEVICE_BLOCKS
        beq @id
        column 36
        lda device_facts + DInfoPB::totalBlocks
        ldy device_facts + DInfoPB::totalBlocks+2
        jsr print_long_number
@id:    column 46
        say "$"
        lda device_facts + DInfoPB::deviceID
        jsr print_hex_byte
        column 52
        ldx_message "loaded\r"
        bit device_facts + DInfoPB::characteristics
        bvc @kind                       ; DEVICE_GENERATED
        ldx_message "generated\r"
@kind:  jmp print_message

; In:  the device and the code, on the line    Out: shell_request, all but its count
start_subcall:
        try choose_device
        try read_number
; In:  A the code
prepare_subcall:
        sta shell_request + DStatusPB::code
        lda #5
        sta shell_request + DStatusPB::pCount
        lda shell_device
        sta shell_request + DStatusPB::devNum
        set_long shell_request + DStatusPB::list, shell_data
        stz shell_request + DStatusPB::requestCount+2
        succeed

; In:  A a count of bytes    Out: A kept
check_count:
        cmp #.sizeof(shell_data) + 1
        require bcc, drvrBadCount
        rts

; Unless told otherwise, ask for as much as each standard code is meant to give.
status_command:
        try start_subcall
        lda #6
        ldx shell_request + DStatusPB::code
        beq @count
        lda #2
        cpx #GetWaitStatus
        beq @count
        lda #.sizeof(shell_data)
@count: try read_optional_number
        try check_count
        sta shell_request + DStatusPB::requestCount
        gsos DStatus, shell_request
        return_on_error
        lda shell_request + DStatusPB::transferCount
        jmp print_data

control_command:
        try start_subcall
        stz shell_request + DStatusPB::requestCount
@next:  jsr skip_spaces
        bcs send_control
        try read_number
        ldx shell_request + DStatusPB::requestCount
        sta shell_data,x
        inx
        inx
        stx shell_request + DStatusPB::requestCount
        bra @next

send_control:
        gsos DControl, shell_request
print_ok:
        return_on_error
        say "OK\r"
        succeed

open_command:
        try choose_device
        ldx shell_device
        lda device_refs,x
        and #$FF
        require beq, drvrPriorOpen
        lda #2
        sta shell_request + OpenPB::pCount
        set_long shell_request + OpenPB::pathname, listed_name + ResultBuffer::length
        gsos Open, shell_request
        return_on_error
        ldx shell_device
        lda shell_request + OpenPB::refNum
        ora device_refs,x
        sta device_refs,x
        bra print_ok

close_command:
        try choose_device
        ldx shell_device
        lda device_refs,x
        and #$FF
        require bne, drvrNotOpen
        pha
        eor device_refs,x
        sta device_refs,x
        pla
        jsr close_reference
        jmp print_ok

; Out: shell_request, for a block of a block device and for nothing of another; Z set for the latter
start_transfer:
        lda #6
        sta shell_request + DReadPB::pCount
        lda shell_device
        sta shell_request + DReadPB::devNum
        set_long shell_request + DReadPB::buffer, shell_data
        set_long shell_request + DReadPB::startingBlock, 0
        sta shell_request + DReadPB::requestCount+2
        lda device_facts + DInfoPB::characteristics
        and #DEVICE_BLOCKS
        beq @size
        lda #BLOCK_SIZE
@size:  sta shell_request + DReadPB::blockSize
        sta shell_request + DReadPB::requestCount
        rts

read_command:
        try choose_device
        try read_number
        pha
        jsr start_transfer
        beq @count
        pla
        sta shell_request + DReadPB::startingBlock
        lda shell_priority
        beq @read
        lda #Driver_Read
        jsr transfer_through_cache
        bra @show
@count: pla
        try check_count
        sta shell_request + DReadPB::requestCount
@read:  gsos DRead, shell_request
@show:  return_on_error
        lda shell_request + DReadPB::transferCount
        bra print_data

; A block is the text and zeros; a character device gets the text and a return.
write_command:
        try choose_device
        jsr start_transfer
        beq @text
        try read_number
        sta shell_request + DReadPB::startingBlock
@text:  ldx #BLOCK_SIZE - 2
@clear: stz shell_data,x
        dex
        dex
        bpl @clear
        jsr skip_spaces
        ldx #0
@copy:  cpy line_length
        bcs @send
        lda line,y
        and #$FF
        sta shell_data,x
        inx
        iny
        bra @copy
@send:  lda shell_request + DReadPB::blockSize
        bne @block
        lda #CR
        sta shell_data,x
        inx
        stx shell_request + DReadPB::requestCount
        bra @write
@block: lda shell_priority
        beq @write
        lda #Driver_Write
        jsr transfer_through_cache
        jmp print_ok
@write: gsos DWrite, shell_request
        jmp print_ok

; Show how much came, and the first of it in hex and as text.
; In:  A the count
print_data:
        pha
        jsr print_number
        say " bytes\r"
        pla
        cmp #SHOWN_BYTES
        bcc @limit
        lda #SHOWN_BYTES
@limit: sta shell_pointer
        ldy #0
@line:  cpy shell_pointer
        bcs @done
        phy
@hex:   lda shell_data,y
        jsr print_hex_byte
        jsr print_space
        jsr @step
        bcc @hex
        column 3 * BYTES_PER_LINE + 1
        ply
@text:  lda shell_data,y
        jsr print_visible
        jsr @step
        bcc @text
        jsr print_return
        bra @line
@done:  succeed
; Out: C set at the end of a line
@step:  iny
        tya
        and #BYTES_PER_LINE - 1
        sec
        beq @ends
        cpy shell_pointer
@ends:  rts

cache_command:
        try read_number
        and #~DEFERRED
        sta shell_priority
        jmp print_ok

; DRead and DWrite never use the cache, so here the shell goes to the dispatcher
; itself, as a file system translator does.
; In:  A the driver call; shell_request
transfer_through_cache:
        sta file_call
        inside_gsos @transfer
        rts
@transfer:
        jsr forget_buffers
        lda shell_device
        sta deviceNum
        lda shell_request + DReadPB::startingBlock
        ldx #shell_data - Buffer::data
        jsr aim_at_block
        stz volumeID
        lda shell_priority
        ldx session_depth
        beq @priority
        ldx file_call
        cpx #Driver_Write
        bne @priority
        ora #DEFERRED
@priority:
        sta cachePriority
        lda file_call
        jsr dispatch
        ldx transferCount
        stx shell_request + DReadPB::transferCount
        rts

begin_command:
        stz shell_request
        gsos BeginSession, shell_request
        jmp print_ok

end_command:
        stz shell_request
        gsos EndSession, shell_request
        jmp print_ok

shutdown_command:
        set_long shell_request, 1       ; pCount, and no flags
        gsos OSShutdown, shell_request
        rts

arm_command:
        try choose_device
        stz signals_seen
        lda #ArmSignal
        ldx #ArmSignalList
        bra send_signal_list

disarm_command:
        try choose_device
        lda #DisarmSignal
        ldx #2
; In:  A the control code; X how much of the list it takes
send_signal_list:
        stx shell_request + DStatusPB::requestCount
        jsr prepare_subcall
        set_long shell_request + DStatusPB::list, @list
        jmp send_control
@list:  .word SIGNAL_CODE, SIGNAL_PRIORITY
        .dword count_signal

; The shell's signal handler, which shows that it may call GS/OS. It can come at any
; moment, so it has a text of its own, and saves the console's text port around it.
count_signal:
        data_bank_0
        ldx #@text_end - @text - 2
@copy:  lda @text,x
        sta signal_text,x
        dex
        dex
        bpl @copy
        sed                             ; so that its hex digits are decimal ones
        lda signals_seen
        clc
        adc #1
        sta signals_seen
        cld
        ldx #@digits - @text
@digit: jsr rotate_digit
        pha
        jsr hex_digit
        a8
        sta signal_text,x
        a16
        pla
        inx
        cpx #@digits - @text + 4
        bcc @digit
        lda #4
        sta signal_write + ReadPB::pCount
        lda console_ref
        sta signal_write + ReadPB::refNum
        set_long signal_write + ReadPB::dataBuffer, signal_text
        set_long signal_write + ReadPB::requestCount, @text_end - @text
        gsos Write, signal_write
        rtl
@text:  .byte $01, CURSOR_ACROSS, ' ' + 65, "signals: " ; save the port, and go to the corner
@digits: .byte "0000", $04, 0           ; and restore it
@text_end:
