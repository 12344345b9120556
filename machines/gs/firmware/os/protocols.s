; The five ways of talking to slot firmware (Appendix C). All but extended SmartPort
; can reach only bank 0, so their data goes through firmware_buffer.

PASCAL_INIT     = $0D                   ; where the ROM has each routine's offset
PASCAL_READ     = $0E
PASCAL_WRITE    = $0F

PRODOS_COMMAND  = $42
PRODOS_UNIT     = $43
PRODOS_BUFFER   = $44
PRODOS_BLOCK    = $46
PRODOS_DRIVE_2  = $80

; ProDOS has the first four of SmartPort's commands.
COMMAND_STATUS  = 0
COMMAND_READ_BLOCK = 1
COMMAND_WRITE_BLOCK = 2
COMMAND_FORMAT  = 3
COMMAND_CONTROL = 4
COMMAND_OPEN    = 6
COMMAND_CLOSE   = 7
COMMAND_READ    = 8
COMMAND_WRITE   = 9
COMMAND_EXTENDED = $40

SMARTPORT_OFFSET = 3                    ; of its entry point from ProDOS's
SMARTPORT_GENERAL = 0                   ; status codes
SMARTPORT_DIB   = 3
SMARTPORT_EJECT = 4                     ; a control code
SMARTPORT_MOST  = 767                   ; bytes in one call

.struct SmartPortDIB
status          .byte
blocks          .faraddr
name            .byte 17
type            .byte
subtype         .byte
version         .word
.endstruct

.vars
firmware_buffer .res BLOCK_SIZE
smartport_list  .res 12                 ; a count, the unit, a buffer's address, and the rest
smartport_rest  .res 6                  ; what follows the address, whose size varies
.endvars

.macro by_protocol basic, pascal, prodos, smartport, extended
        .word .loword(basic), .loword(pascal), .loword(prodos), .loword(smartport), .loword(extended)
.endmacro

protocol_open:  by_protocol basic_open, pascal_open, 0, smartport_open, smartport_open
protocol_close: by_protocol no_error, no_error, 0, smartport_close, smartport_close
protocol_read:  by_protocol basic_read, pascal_read, 0, smartport_read, extended_read
protocol_write: by_protocol basic_write, pascal_write, 0, smartport_write, extended_write
protocol_piece: by_protocol 1, 1, 0, BLOCK_SIZE, SMARTPORT_MOST
protocol_status: by_protocol 0, 0, prodos_status, smartport_medium, smartport_medium
protocol_read_block: by_protocol 0, 0, prodos_read_block, smartport_read_block, extended_read_block
protocol_write_block: by_protocol 0, 0, prodos_write_block, smartport_write_block, extended_write_block
protocol_format: by_protocol 0, 0, prodos_format, smartport_format, smartport_format
protocol_eject: by_protocol 0, 0, no_error, smartport_eject, smartport_eject

; Out: A a block device's status word; the DIB's block count is up to date
ask_firmware_status:
        jsr get_protocol
        jmp (protocol_status,x)

; Out: as call_firmware
call_entry_point:
        lda_dib Generated::firmware
        jmp call_slot

; In:  A how many bytes
copy_to_firmware:
        pei (bufferPtr+2)
        pei (bufferPtr)
        push_value firmware_buffer
        bra copy_buffer

copy_from_firmware:
        push_value firmware_buffer
        pei (bufferPtr+2)
        pei (bufferPtr)
; In:  A the count; on the stack, the source and the destination
copy_buffer:
        pea 0
        pha
        pea MOVE_COPY
        jsl MOVE_INFO
        rts

store_character:
        a8
        sta [bufferPtr]
        a16
        succeed

; --- BASIC ---

; The only fixed entry is $Cn00, which is what PR#n and IN#n would put in the hooks.
; The card then points the hooks at its real routines.
basic_open:
        lda_dib Generated::firmware
        and #$FF00
        sta a:OUTPUT_HOOK
        sta a:INPUT_HOOK
        stz firmware_a
        jsr call_slot
        lda a:OUTPUT_HOOK
        ldy #Generated::firmware
        sta [dibPointer],y
        lda a:INPUT_HOOK
        ldy #Generated::input
        sta [dibPointer],y
        succeed

basic_read:
        lda_dib Generated::input
        jsr call_slot
        bra store_character

basic_write:
        lda [bufferPtr]
        sta firmware_a
        jsr call_entry_point
        succeed

; --- Pascal 1.1 ---

pascal_open:
        lda #PASCAL_INIT
        bra call_pascal

pascal_read:
        lda #PASCAL_READ
        jsr call_pascal
        bra store_character

pascal_write:
        lda [bufferPtr]
        sta firmware_a
        lda #PASCAL_WRITE
; In:  A where the ROM has the routine's offset    Out: A the character; C clear
call_pascal:
        ldy #Generated::firmware
        ora [dibPointer],y
        tax
        a8
        lda a:0,x                       ; the high byte stays $Cn
        a16
        jsr call_slot
        clc
        rts

; --- ProDOS ---

prodos_status:
        lda #COMMAND_STATUS
        jsr call_prodos
        ldx #STATUS_ONLINE
        bcc @count
        ldx #STATUS_ONLINE | STATUS_PROTECTED
        cmp #drvrWrtProt
        beq @count
        lda #0
        rts
@count: lda firmware_y
        xba
        ora firmware_x
        ldy #DIB::blockCount
        sta [dibPointer],y
        txa
        rts

prodos_read_block:
        lda #COMMAND_READ_BLOCK
        try call_prodos
        lda #BLOCK_SIZE
        jmp copy_from_firmware

prodos_write_block:
        lda #BLOCK_SIZE
        jsr copy_to_firmware
        lda #COMMAND_WRITE_BLOCK
        bra call_prodos

prodos_format:
        lda #COMMAND_FORMAT
; In:  A the command
call_prodos:
        pha
        lda_dib DIB::slotNum
        and #SLOT_NUMBER
        asl a
        asl a
        asl a
        asl a
        tax
        lda_dib DIB::unitNum
        lsr a                           ; C: it is drive 1
        txa
        bcs @unit
        ora #PRODOS_DRIVE_2
@unit:  xba
        ora 1,s
        plx
        sta a:PRODOS_COMMAND            ; and PRODOS_UNIT
        lda #firmware_buffer
        sta a:PRODOS_BUFFER
        lda blockNum
        sta a:PRODOS_BLOCK
        jmp call_entry_point

; --- SmartPort ---

; The status byte's conditions are in the same bits as a status word's.
smartport_medium:
        lda #SMARTPORT_GENERAL
        jsr smartport_status
        bcc @answered
        cmp #drvrDiskSwitch             ; some say so with an error
        bne @gone
        lda #SMARTPORT_GENERAL
        jsr smartport_status
        bcs @gone
        lda #STATUS_SWITCHED
        tsb firmware_buffer + SmartPortDIB::status
@answered:
        lda firmware_buffer + SmartPortDIB::status
        and #STATUS_ONLINE
        beq @word
        lda firmware_buffer + SmartPortDIB::blocks
        ldy #DIB::blockCount
        sta [dibPointer],y
        lda firmware_buffer + SmartPortDIB::blocks+2
        ldy #DIB::blockCount+2
        sta [dibPointer],y
@word:  lda firmware_buffer + SmartPortDIB::status
        and #STATUS_ONLINE | STATUS_PROTECTED | STATUS_INTERRUPTING | STATUS_SWITCHED
        rts
@gone:  lda #0
        rts

; In:  A the status code    Out: firmware_buffer
smartport_status:
        sta smartport_rest
        stz firmware_buffer + SmartPortDIB::blocks+2 ; only the extended form gives a fourth byte
        lda #COMMAND_STATUS
        bra call_with_firmware_buffer

smartport_eject:
        lda #SMARTPORT_EJECT
        sta smartport_rest
        stz firmware_buffer             ; an empty control list
        lda #COMMAND_CONTROL
        bra call_with_firmware_buffer

smartport_format:
        lda #COMMAND_FORMAT
        bra call_with_firmware_buffer

smartport_open:
        lda #COMMAND_OPEN
        bra call_with_firmware_buffer

smartport_close:
        lda #COMMAND_CLOSE
call_with_firmware_buffer:
        ldx #firmware_buffer
        ldy #0
; In:  A the command; Y:X its buffer; smartport_rest
call_smartport:
        pha
        stx smartport_list+2
        sty smartport_list+4
        tax
        lda_dib DIB::unitNum
        xba
        a8
        lda parameter_counts,x
        a16
        sta smartport_list
        lda #smartport_list
        sta gate_inline+1
        ldx #4                          ; where the rest goes
        lda_dib Generated::protocol
        cmp #PROTOCOL_EXTENDED
        pla
        bcc @command
        ldx #6
        stz gate_inline+3
        ora #COMMAND_EXTENDED
@command:
        a8
        sta gate_inline
        a16
        .repeat 3, i
        lda smartport_rest + 2 * i
        sta smartport_list + 2 * i,x
        .endrepeat
        jmp call_entry_point

parameter_counts:
        .byte 3, 3, 3, 1, 3, 1, 1, 1, 4, 4

smartport_read_block:
        jsr name_block
        lda #COMMAND_READ_BLOCK
        try call_with_firmware_buffer
        lda #BLOCK_SIZE
        jmp copy_from_firmware

smartport_write_block:
        lda #BLOCK_SIZE
        jsr copy_to_firmware
        jsr name_block
        lda #COMMAND_WRITE_BLOCK
        jmp call_with_firmware_buffer

extended_read_block:
        jsr name_block
        lda #COMMAND_READ_BLOCK
        bra call_with_callers_buffer

extended_write_block:
        jsr name_block
        lda #COMMAND_WRITE_BLOCK
call_with_callers_buffer:
        ldx bufferPtr
        ldy bufferPtr+2
        jmp call_smartport

name_block:
        copy_long smartport_rest, blockNum
        rts

smartport_read:
        jsr name_piece
        lda #COMMAND_READ
        try call_with_firmware_buffer
        jsr note_piece_read
        jmp copy_from_firmware

smartport_write:
        lda piece_size
        jsr copy_to_firmware
        jsr name_piece
        lda #COMMAND_WRITE
        jmp call_with_firmware_buffer

extended_read:
        jsr name_piece
        lda #COMMAND_READ
        try call_with_callers_buffer
; The firmware says in X and Y how much it gave.
; Out: A and piece_size; C clear
note_piece_read:
        lda firmware_y
        xba
        ora firmware_x
        cmp piece_size
        bcs @all
        sta piece_size
@all:   lda piece_size
        clc
        rts

extended_write:
        jsr name_piece
        lda #COMMAND_WRITE
        bra call_with_callers_buffer

name_piece:
        lda piece_size
        sta smartport_rest
        stz smartport_rest+2            ; a character device has no addresses
        stz smartport_rest+4
        rts
