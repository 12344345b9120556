; The program that runs when there is nothing else: a prompt for trying devices.
;
; It is an application like any other. It works through CIOV on one IOCB, and
; takes the application's part in a Type 4 load (manual, 3.2.2.2).

CHANNEL         = IOCB_SIZE             ; IOCB 1
LINE_LIMIT      = 128
READ_LIMIT      = 114                   ; a device may never send an EOL
LOWER_CASE_BIT  = $20
COMMAND_ENTRY   = 4

; RESET lowers MEMLO but keeps the handlers, so the end of the memory given to
; them is kept where a warm start spares it.
handlers_end    = ACMVAR
area_start      = ACMVAR + 2            ; offered to the provisional handler
area_size       = ACMVAR + 4
line_position   = CIX
text_pointer    = INBUFF
bytes_left      = FRX

; BLKBDV.
prompt:
        ldy #<@banner
        lda #>@banner
        jsr print_text
@ready: ldy #<@ready_text
        lda #>@ready_text
        jsr print_text
@line:  jsr read_line
        bmi @ready
        jsr skip_spaces
        cmp #EOL
        beq @line
        jsr obey_line
        tya
        bpl @ready
        jsr print_error
        jmp @ready
@banner:
        .byte "rollcall XL OS", EOL, "Type HELP for the commands.", EOL, 0
@ready_text:
        .byte EOL, "READY", EOL, 0

; Out: status; LBUFF the line
read_line:
        ldx #0
        stx line_position
        lda #CIO_GET_RECORD
        sta ICCOM
        set_word ICBAL, LBUFF
        set_word ICBLL, LINE_LIMIT
        jmp CIOV

; Run the command that the line begins with. Anything else is a call for help.
; Out: Y the status. So for each command.
obey_line:
        ldx #0
@try:   lda @commands,x
        sta text_pointer
        lda @commands+1,x
        sta text_pointer+1
        jsr match_word
        beq @found
        txa
        clc
        adc #COMMAND_ENTRY
        tax
        cpx #@names - @commands
        bcc @try
        ldy #<help_text
        lda #>help_text
        jsr print_text
        jmp succeed
@found: lda @commands+3,x
        pha
        lda @commands+2,x
        pha
        jmp skip_spaces                 ; whose RTS enters the command
@commands:
        .word @names, prompt_open-1
        .word @read, prompt_read-1
        .word @write, prompt_write-1
        .word @close, prompt_close-1
        .word @unload, prompt_unload-1
@names: .byte "OPEN", 0
@read:  .byte "READ", 0
@write: .byte "WRITE", 0
@close: .byte "CLOSE", 0
@unload:
        .byte "UNLOAD", 0

help_text:
        .byte "OPEN X:        open a device", EOL
        .byte "READ [X:]      read a line from it", EOL
        .byte "WRITE [X:]TEXT write a line to it", EOL
        .byte "CLOSE          close it", EOL
        .byte "UNLOAD         and drop its handler", EOL
        .byte "Try READ Z: or WRITE B:HELLO", EOL, 0

; In:  text_pointer a word    Out: Z set, and the word passed, if the line has it next; X kept
match_word:
        lda line_position
        pha
        ldy #0
@letter:
        lda (text_pointer),y
        beq @matched
        sty bytes_left
        ldy line_position
        eor LBUFF,y
        ldy bytes_left
        inc line_position
        iny
        and #ALL_BITS - LOWER_CASE_BIT
        beq @letter
        pla
        sta line_position
        lda #TRUE
        rts
@matched:
        pla
        lda #0
        rts

; Out: A the line's next character that is not a space, Y its position
skip_spaces:
        ldy line_position
        lda LBUFF,y
        cmp #' '
        bne @done
        inc line_position
        bne skip_spaces
@done:  rts

prompt_open:
        lda #OPEN_READ | OPEN_WRITE

; Open the device that the line names next, in place of any that is open.
; In:  A the value for ICAX1    Out: status
open_channel:
        pha
        jsr prompt_close
        pla
        sta ICAX1 + CHANNEL
        lda #0
        sta ICAX2 + CHANNEL
        ldy line_position
        lda LBUFF,y
        and #ALL_BITS - LOWER_CASE_BIT
        sta LBUFF,y
        jsr point_at_line
        lda #CIO_OPEN
        jsr call_channel
        bmi @failed
        lda ICHID + CHANNEL
        cmp #IOCB_PROVISIONAL
        bne @done
        jsr choose_area
@done:  jmp succeed
@failed:
        tya
        pha
        jsr prompt_close
        pla
        tay
        rts

; If the line names a device next, as "X:" or "X2:", open it and pass the colon.
; In:  A the value for ICAX1    Out: status
open_if_named:
        tax
        ldy line_position
        lda LBUFF,y
        cmp #EOL
        beq @unnamed
        iny
        lda LBUFF,y
        eor #'0'
        cmp #'9' - '0' + 1
        bcs @colon
        iny
@colon: lda LBUFF,y
        cmp #':'
        bne @unnamed
        iny
        tya
        pha
        txa
        jsr open_channel
        pla
        sta line_position
        tya
        rts
@unnamed:
        jmp succeed

prompt_read:
        lda #OPEN_READ
        jsr open_if_named
        bmi @done
        lda #READ_LIMIT
@byte:  pha
        set_word ICBLL + CHANNEL, 0
        lda #CIO_GET_BYTES
        jsr use_channel
        bmi @failed
        cmp #EOL
        beq @end
        ldx #SIGN_BIT                   ; show control characters; do not obey them
        stx ESCFLG
        jsr print_character
        pla
        sec
        sbc #1
        bne @byte
        pha
@end:   lda #EOL
        jsr print_character
@failed:
        pla
@done:  rts

prompt_write:
        lda #OPEN_WRITE
        jsr open_if_named
        bmi @done
        jsr point_at_line
        set_word ICBLL + CHANNEL, LINE_LIMIT
        lda #CIO_PUT_RECORD
        jmp use_channel
@done:  rts

; A handler that can unload itself does so when it is closed with HNDLOD set.
prompt_unload:
        lda #OPEN_READ
        jsr open_if_named
        bpl @close
        rts
@close: lda #TRUE
        sta HNDLOD
prompt_close:
        lda #CIO_CLOSE

; In:  A a command    Out: what CIO gives
call_channel:
        sta ICCOM + CHANNEL
        ldx #CHANNEL
        jmp CIOV

point_at_line:
        clc
        lda line_position
        adc #<LBUFF
        sta ICBAL + CHANNEL
        lda #>LBUFF
        sta ICBAH + CHANNEL
        rts

; Find memory for a handler that has answered the poll: above those given some
; before, or at MEMLO again if they have all gone.
; In:  DVSTAT the reply    Out: area_start, area_size
choose_area:
        copy_word area_size, reply_size
        copy_word load_address, MEMLO
        lda #0
        tay
        jsr find_link
        bcs @above
        lda links_left
        cmp #CHAIN_LIMIT
        beq @chosen                     ; the chain is empty
        ldy #LINKAGE_SIZE
        lda (ZCHAIN),y
        iny
        ora (ZCHAIN),y
        bne @chosen                     ; its last handler came at power-on
@above: compare_words MEMLO, handlers_end
        bcs @chosen
        copy_word load_address, handlers_end
@chosen:
        jsr make_address_even
        copy_word area_start, load_address
        rts

; Read or write, first offering memory if the handler is still to be loaded.
; In:  A a command    Out: what CIO gives
use_channel:
        ldx ICHID + CHANNEL
        cpx #IOCB_PROVISIONAL
        bne call_channel
        pha
        copy_word load_address, area_start
        copy_word reply_size, area_size
        add_words handlers_end, area_start, area_size
        stx HNDLOD
        pla
        jmp call_channel

; In:  Y a status of 128 or more
print_error:
        tya
        pha
        ldy #<@text
        lda #>@text
        jsr print_text
        pla
        ldy #0
@digit: ldx #'0' - 1
        sec
@count: inx
        sbc @powers,y
        bcs @count
        adc @powers,y
        pha
        sty bytes_left
        txa
        jsr print_character
        pla
        ldy bytes_left
        iny
        cpy #@text - @powers
        bcc @digit
        lda #EOL
        bne print_character
@powers:
        .byte 100, 10, 1
@text:  .byte "ERROR ", 0

; In:  A:Y text that ends with a 0
print_text:
        sty text_pointer
        sta text_pointer+1
@next:  ldy #0
        lda (text_pointer),y
        beq @done
        jsr print_character
        inc text_pointer
        bne @next
        inc text_pointer+1
        bne @next
@done:  rts

; In:  A a character for IOCB 0    Out: status
print_character:
        ldx #CIO_PUT_BYTES
        stx ICCOM
        ldx #0
        stx ICBLL
        stx ICBLH
        jmp CIOV
