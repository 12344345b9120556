; C:, the cassette handler.
;
; A record is two speed marks, a control byte and 128 bytes of data. A partial
; record keeps its length in the last of them.

TAPE_CONTROL    = CASBUF + 2
TAPE_DATA       = CASBUF + 3
TAPE_DATA_SIZE  = 128
TAPE_RECORD     = TAPE_DATA_SIZE + 3
TAPE_LENGTH     = TAPE_DATA + TAPE_DATA_SIZE - 1
TAPE_TIMEOUT    = 35

RECORD_FULL     = $FC
RECORD_PARTIAL  = $FA
RECORD_EOF      = $FE

WRITING         = $80

cassette_init:
        set_word CBAUDL, BAUD_600
        rts

; In:  ICAX1Z read or write, not both; ICAX2Z SHORT_GAPS or 0    Out: status
cassette_open:
        lda ICAX2Z
        sta FTYPE
        lda ICAX1Z
        and #OPEN_READ | OPEN_WRITE
        cmp #OPEN_READ
        beq open_tape_for_input
        cmp #OPEN_WRITE
        beq @write
        jmp no_function
@write: lda #WRITING
        ldx #2                          ; two beeps ask for PLAY and RECORD
        jsr ask_for_tape
        bmi tape_done
        lda #BUS_CASSETTE
        sta DDEVIC
        jsr start_mark_tone
        lda #WRITE_LEADER
        jmp run_through_leader

; CSOPIV.
; Out: status
open_tape_for_input:
        lda #0
        ldx #1
        jsr ask_for_tape
        bmi tape_done
        lda #READ_LEADER

; In:  A WRITE_LEADER or READ_LEADER    Out: status
run_through_leader:
        jsr start_motor
@wait:  lda BRKKEY
        beq @abort
        lda TIMFLG
        bne @wait
        jmp succeed
@abort: lda #0
        sta WMODE
        jsr stop_motor
        jmp take_break

; Beep, and wait for a key to say that the recorder is ready.
; In:  A the value for WMODE, X beeps    Out: status
ask_for_tape:
        pha
        stx FREQ
        lda #0
        sta WMODE
        sta FEOF
        sta BPTR
        sta BLIM
@beep:  jsr ring_bell
        dec FREQ
        bne @beep
        jsr keyboard_get
        pla
        cpy #0
        bmi tape_done
        sta WMODE
tape_done:
        tya
        rts

; Out: status; A the byte
cassette_get:
        ldx BPTR
        cpx BLIM
        bcc @buffered
        ldy #EOFERR
        bit FEOF
        bmi tape_done
        jsr read_tape_record
        bpl cassette_get
        rts
@buffered:
        lda TAPE_DATA,x
        inc BPTR
        jmp succeed

; RBLOKV. Read the next record into CASBUF.
; Out: status, EOFERR for the end-of-file record; BLIM
read_tape_record:
        lda #COMMAND_READ
        ldy #SIO_READ
        jsr transfer_tape_record
        bmi tape_done
        ldx #TAPE_DATA_SIZE
        lda TAPE_CONTROL
        cmp #RECORD_PARTIAL
        bne @not_partial
        ldx TAPE_LENGTH
@not_partial:
        cmp #RECORD_EOF
        bne @length
        ldx #TRUE
        stx FEOF
        inx
        ldy #EOFERR
@length:
        stx BLIM
        tya
        rts

; In:  A the byte    Out: status
cassette_put:
        ldx BPTR
        sta TAPE_DATA,x
        inc BPTR
        lda #RECORD_FULL
        cpx #TAPE_DATA_SIZE - 1
        beq write_tape_record
        jmp succeed

; Write what is left and the end-of-file record, and stop the motor.
; Out: status
cassette_close:
        ldy #SUCCES
        bit WMODE
        bpl @stop
        lda BPTR
        beq @end
        sta TAPE_LENGTH
        lda #RECORD_PARTIAL
        jsr write_tape_record
        bmi @stop
@end:   lda #0
        ldx #TAPE_DATA_SIZE - 1
@clear: sta TAPE_DATA,x
        dex
        bpl @clear
        lda #RECORD_EOF
        jsr write_tape_record
@stop:  jsr stop_motor
        tya
        rts

; In:  A the control byte    Out: status
write_tape_record:
        sta TAPE_CONTROL
        lda #SPEED_MARK
        sta CASBUF
        sta CASBUF+1
        lda #COMMAND_WRITE
        ldy #SIO_WRITE

; In:  A the command, Y its direction    Out: status
transfer_tape_record:
        sta DCOMND
        sty DSTATS
        lda #BUS_CASSETTE
        sta DDEVIC
        lda #0
        sta DUNIT
        sta BPTR
        sta BLIM
        set_word DBUFLO, CASBUF
        set_word DBYTLO, TAPE_RECORD
        lda #TAPE_TIMEOUT
        sta DTIMLO
        lda FTYPE
        sta DAUX2
        jmp SIOV
