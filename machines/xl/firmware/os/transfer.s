; CIO's reads and writes, which reach a handler one byte at a time.
;
; ICBALZ and ICBLLZ always describe what is left of the buffer. DOS relies on
; that: it moves whole sectors behind CIO's back and adjusts them to match.

COMMAND_IS_BYTES = CIO_GET_BYTES - CIO_GET_RECORD       ; this bit is clear for records
DIRECTION_BITS   = OPEN_READ | OPEN_WRITE               ; the same in ICCOM as in ICAX1

; In:  ZIOCB, with a command from 4 to 11    Out: Y the status; ICBLLZ the bytes moved
transfer_command:
        ldy #NOTOPN
        bit ICHIDZ
        bmi @done
        lda ICCOMZ
        and #DIRECTION_BITS
        and ICAX1Z
        beq @forbidden
        cmp #OPEN_READ
        beq @read
        jsr write_buffer
        jmp @count
@read:  jsr read_buffer
@count: ldx ICIDNO
        sec
        lda ICBLL,x
        sbc ICBLLZ
        sta ICBLLZ
        lda ICBLH,x
        sbc ICBLHZ
        sta ICBLHZ
        ldy ICSTAZ
        rts
@forbidden:
        ldy #WRONLY
        lda ICCOMZ
        and #OPEN_READ
        bne @done
        ldy #RDONLY
@done:  rts

; Fill the buffer, or read a record into it. A length of 0 reads one byte to A.
; Out: ICSTAZ
read_buffer:
        lda ICBLLZ
        ora ICBLHZ
        beq read_byte
@byte:  jsr read_byte
        bmi @done
        ldy #0
        sta (ICBALZ),y
        jsr count_byte
        php
        jsr ends_record
        bcs @record
        plp
        bne @byte
        lda ICCOMZ
        and #COMMAND_IS_BYTES
        beq truncate_record
        rts
@record:
        plp
@done:  rts

; The buffer is full: skip the rest of the record, and end what was kept with EOL.
truncate_record:
        jsr read_byte
        bmi @done
        cmp #EOL
        bne truncate_record
        dec ICBAHZ
        ldy #PAGE_SIZE - 1
        sta (ICBALZ),y
        lda #TRNRCD
        sta ICSTAZ
@done:  rts

; Out: status, also in ICSTAZ; A and CIOCHR the byte
read_byte:
        ldy #HANDLER_GET
        jsr call_handler
        sta CIOCHR
        rts

; Write the buffer, or a record from it, adding the EOL if the buffer has none.
; A length of 0 writes the byte that came in A.
; Out: ICSTAZ
write_buffer:
        lda ICBLLZ
        ora ICBLHZ
        bne @byte
        jsr write_byte
        bmi @done
        jsr ends_record
        bcc @end
        rts
@byte:  ldy #0
        lda (ICBALZ),y
        sta CIOCHR
        jsr write_byte
        bmi @done
        jsr count_byte
        php
        jsr ends_record
        bcs @record
        plp
        bne @byte
@end:   lda ICCOMZ
        and #COMMAND_IS_BYTES
        bne @done
        lda #EOL
        sta CIOCHR
        bne write_byte
@record:
        plp
@done:  rts

; In:  CIOCHR    Out: status, also in ICSTAZ
write_byte:
        ldy #HANDLER_PUT
        jmp call_handler

; Out: C set if the command is for a record and CIOCHR is its EOL
ends_record:
        lda ICCOMZ
        and #COMMAND_IS_BYTES
        bne @no
        lda CIOCHR
        cmp #EOL
        beq @done
@no:    clc
@done:  rts

; Step past a byte of the buffer.
; Out: Z set if none is left
count_byte:
        inc ICBALZ
        bne @length
        inc ICBAHZ
@length:
        lda ICBLLZ
        bne @low
        dec ICBLHZ
@low:   dec ICBLLZ
        bne @done
        lda ICBLHZ
@done:  rts
