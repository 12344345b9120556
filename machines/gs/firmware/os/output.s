; Printing, for the shell and for the text tools: a line at a time, through GS/OS
; to the console driver. These routines use no direct page.

OUTPUT_SIZE     = 160
CURSOR_ACROSS   = $14                   ; the console's control code; then the column, plus 32

; Reasons for skipping a driver that GS/OS has no error for.
DRIVER_INACTIVE = $FF01
DRIVER_NO_DIB   = $FF02
DRIVER_BUILT_IN = $FF03
BAD_COMMAND     = $FF04

.vars
console_ref     .word
console_open    .res OpenPB
console_write   .res ReadPB
close_block     .res 4
output_length   .word
output          .res OUTPUT_SIZE + 2
.endvars

console_name:   gsos_string ".CONSOLE"

; Out: A and console_ref
open_console:
        lda console_ref
        bne @done
        lda #2
        sta console_open + OpenPB::pCount
        set_long console_open + OpenPB::pathname, console_name
        gsos Open, console_open
        lda #0
        bcs @done
        lda console_open + OpenPB::refNum
        sta console_ref
@done:  rts

close_console:
        jsr flush_output
        lda console_ref
        beq @done
        stz console_ref
        bra close_reference
@done:  rts

; In:  A a refNum
close_reference:
        sta close_block+2
        lda #1
        sta close_block
        gsos Close, close_block
        rts

; A program may have closed the console for us, so a bad refNum is worth a second try.
flush_output:
        lda output_length
        beq @done
        jsr @write
        bcc @sent
        stz console_ref
        jsr @write
@sent:  stz output_length
@done:  succeed
@write: jsr open_console
        sta console_write + ReadPB::refNum
        lda #4
        sta console_write + ReadPB::pCount
        set_long console_write + ReadPB::dataBuffer, output
        lda output_length
        sta console_write + ReadPB::requestCount
        gsos Write, console_write
        rts

print_return:
        lda #CR
        bra print_character

print_space:
        lda #' '
; In:  A    Out: X and Y kept
print_character:
        phx
        phy
        and #$FF
        ldx output_length
        sta output,x
        inc output_length
        cmp #CR
        beq @flush
        cpx #OUTPUT_SIZE - 1
        bcc @done
@flush: jsr flush_output
@done:  ply
        plx
        rts

; In:  X a text in this bank, which ends with a zero    Out: X past it
print_message:
        lda ROM_BANK,x
        inx
        and #$FF
        beq @done
        jsr print_character
        bra print_message
@done:  rts

; In:  X a GS/OS string in bank 0
print_string:
        ldy a:0,x
        beq @done
@next:  lda a:2,x
        jsr print_visible
        inx
        dey
        bne @next
@done:  rts

; Control codes would be obeyed, so they are shown as full stops.
; In:  A    Out: X and Y kept
print_visible:
        and #$FF
        cmp #' '
        bcc @stop
        cmp #$7F
        bcc print_character
@stop:  lda #'.'
        bra print_character

; In:  A
move_to_column:
        pha
        lda #CURSOR_ACROSS
        jsr print_character
        pla
        clc
        adc #' '
        bra print_character

; In and out: A, whose top four bits go to the bottom
rotate_digit:
        .repeat 4
        cmp #$8000
        rol a
        .endrepeat
        rts

; In:  A    Out: the character for its lowest four bits
hex_digit:
        and #$0F
        cmp #10
        bcc @digit
        adc #'A' - '0' - 10 - 1
@digit: adc #'0'
        rts

; In:  A    Out: Y kept
print_hex_word:
        ldx #4
        bra print_digits

print_hex_byte:
        xba
        ldx #2
print_digits:
        jsr rotate_digit
        pha
        jsr hex_digit
        jsr print_character
        pla
        dex
        bne print_digits
        rts

.vars
dividend        .long
.endvars

; In:  A
print_number:
        ldy #0
; In:  Y:A
print_long_number:
        sta dividend
        sty dividend+2
@digit: lda #0
        ldx #32
@bit:   asl dividend
        rol dividend+2
        rol a
        cmp #10
        bcc @next
        sbc #10
        inc dividend
@next:  dex
        bne @bit
        pha
        lda dividend
        ora dividend+2
        beq @print
        jsr @digit                      ; the higher digits come first
@print: pla
        ora #'0'
        jmp print_character

.macro error_text code, text
        .word code
        .asciiz text
.endmacro

error_texts:
        error_text DRIVER_INACTIVE, "it is marked inactive"
        error_text DRIVER_NO_DIB, "its header does not lead to a driver"
        error_text DRIVER_BUILT_IN, "this ROM has its own driver of that name"
        error_text BAD_COMMAND, "Not understood. HELP lists the commands."
        error_text badSystemCall, "needs Apple's system"
        error_text devNotFound, "device not found"
        error_text invalidDevNum, "invalid device number"
        error_text drvrBadReq, "invalid request"
        error_text drvrBadCode, "invalid control or status code"
        error_text drvrBadParm, "bad call parameter"
        error_text drvrNotOpen, "device not open"
        error_text drvrPriorOpen, "device already open"
        error_text drvrNoResrc, "resources not available"
        error_text drvrIOError, "I/O error"
        error_text drvrNoDevice, "no device connected"
        error_text drvrBusy, "driver is busy"
        error_text drvrWrtProt, "write-protected"
        error_text drvrBadCount, "invalid byte count"
        error_text drvrBadBlock, "invalid block number"
        error_text drvrDiskSwitch, "disk switched"
        error_text drvrOffLine, "device off line"
        error_text badPathSyntax, "invalid pathname"
        error_text invalidRefNum, "not open"
        error_text pathNotFound, "folder not found"
        error_text volNotFound, "volume not found"
        error_text fileNotFound, "file not found"
        error_text badFileFormat, "not a folder"
        error_text eofEncountered, "the file ends too soon"
        error_text invalidAccess, "access not allowed"
        error_text dirError, "damaged folder"
        error_text unknownVol, "not a ProDOS volume"
        error_text outOfMem, "out of memory"
        error_text notBlockDev, "not a block device"
        error_text memErr, "out of memory"
        error_text idNotFound, "segment not found"
        error_text omfVersionErr, "unknown OMF version"
        error_text idNotLoadFile, "not a load file"
        error_text idSequenceErr, "segment out of sequence"
        error_text idBadRecordErr, "illegal load record"
        error_text idForeignSegErr, "foreign segment"
        .word 0

; Print a line with an error's number and meaning.
; In:  A
print_error:
        tay
        cmp #DRIVER_INACTIVE
        bcs @meaning
        say "error $"
        tya
        cmp #$100
        bcs @word
        jsr print_hex_byte
        bra @space
@word:  jsr print_hex_word
@space: jsr print_space
@meaning:
        ldx #error_texts
@next:  lda ROM_BANK,x
        beq @done
        inx
        inx
        tya
        cmp ROM_BANK-2,x
        beq @found
@skip:  lda ROM_BANK,x
        inx
        and #$FF
        bne @skip
        bra @next
@found: jsr print_message
@done:  jmp print_return

; --- The text tools ---

write_character:
        lda TOOL_ARGUMENTS
        jsr print_text_character
        jmp flush_output

write_line:
        jsr print_pascal_argument
        jsr print_return
        succeed

write_string:
        jsr print_pascal_argument
        jmp flush_output

print_pascal_argument:
        lda [TOOL_ARGUMENTS]
        and #$FF
        tax
        ldy #0
@next:  dex
        bmi @done
        iny
        lda [TOOL_ARGUMENTS],y
        jsr print_text_character
        bra @next
@done:  rts

write_c_string:
        ldy #0
@next:  lda [TOOL_ARGUMENTS],y
        and #$FF
        beq @done
        jsr print_text_character
        iny
        bne @next
@done:  jmp flush_output

print_text_character:
        and #$7F
        jmp print_character

; ReadChar, which gives the key as the hardware has it: with bit 7 set.
read_character:
        .struct (TOOL_ARGUMENTS)
@echo           .word
@key            .word
        .endstruct
        jsr wait_for_key
        a8
        lda KBD
        sta KBDSTRB
        a16
        and #$FF
        sta @key
        ldx @echo
        beq @done
        jsr print_text_character
@done:  jmp flush_output

; The vertical blank wakes the processor sixty times a second.
wait_for_key:
        a8
        lda #MEGA_VBL
        tsb INTEN
@look:  lda KBD
        bmi @done
        wai
        bra @look
@done:  a16
        rts
