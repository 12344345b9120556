; P:, the printer handler. It gathers bytes into records of a fixed length,
; which ICAX2 chooses: 40 normal characters, 20 double or 29 sideways.

PRINTER_TIMEOUT = 30                    ; until the printer's status says otherwise

print_modes:
        .byte 'N', 'D', 'S'
print_widths:
        .byte 40, 20, 29

printer_init:
        lda #PRINTER_TIMEOUT
        sta PTIMOT
        rts

; Out: status
printer_open:
        lda #0
        sta PBPNT

; Out: status; DVSTAT
printer_status:
        lda ICDNOZ
        sta DUNIT
        set_word DBUFLO, DVSTAT
        lda #COMMAND_STATUS
        ldx #STATUS_SIZE
        ldy #SIO_READ
        jsr call_printer
        bmi @done
        lda device_timeout
        sta PTIMOT
@done:  tya
        rts

; BASIC calls this without CIO, so it reads the IOCB itself and not ZIOCB.
; In:  A the byte, X the IOCB    Out: status
printer_put:
        pha
        jsr choose_print_mode
        pla
        ldx PBPNT
        sta PRNBUF,x
        inx
        stx PBPNT
        cmp #EOL
        beq @send
        cpx PBUFSZ
        bcs @send
        jmp succeed
@send:  lda #' '
        bne send_print_record

; End an unfinished line.
; In:  X the IOCB    Out: status
printer_close:
        lda PBPNT
        bne @flush
        jmp succeed
@flush: jsr choose_print_mode
        ldx PBPNT
        lda #EOL

; In:  X bytes in PRNBUF, A the byte to pad them with    Out: status
send_print_record:
        cpx PBUFSZ
        bcs @full
        sta PRNBUF,x
        inx
        bne send_print_record
@full:  lda #0
        sta PBPNT
        set_word DBUFLO, PRNBUF
        lda #COMMAND_WRITE
        ldx PBUFSZ
        ldy #SIO_WRITE

; In:  A the command, X its length, Y its direction; DUNIT, DBUFLO    Out: status
call_printer:
        sta DCOMND
        stx DBYTLO
        sty DSTATS
        lda #0
        sta DBYTHI
        lda #BUS_PRINTER
        sta DDEVIC
        lda PTIMOT
        sta DTIMLO
        jmp SIOV

; In:  X the IOCB    Out: DUNIT, DAUX1, PBUFSZ
choose_print_mode:
        lda ICDNO,x
        sta DUNIT
        lda ICAX2,x
        ldy #print_widths - print_modes - 1
@mode:  cmp print_modes,y
        beq @found
        dey
        bne @mode
@found: lda print_modes,y
        sta DAUX1
        lda print_widths,y
        sta PBUFSZ
        rts
