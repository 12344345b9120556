; The resident disk handler. It knows sectors, not files, and is not in HATABS:
; it only completes a DCB and calls SIO.

SECTOR_SIZE     = 128
STATUS_SIZE     = 4
DISK_TIMEOUT    = 7
FORMAT_TIMEOUT  = 160                   ; until a drive's status says otherwise
END_OF_LIST     = $FF

device_timeout  = DVSTAT + 2            ; in a status reply

; DISKIV.
disk_init:
        lda #FORMAT_TIMEOUT
        sta DSKTIM
        set_word DSCTLN, SECTOR_SIZE
        rts

; DSKINV.
; In:  DUNIT, DCOMND, DBUFLO, DAUX1 the sector    Out: status
disk_io:
        lda #BUS_DISK
        sta DDEVIC
        lda #DISK_TIMEOUT
        sta DTIMLO
        copy_word DBYTLO, DSCTLN
        lda #SIO_READ
        sta DSTATS
        lda DCOMND
        cmp #COMMAND_STATUS
        beq disk_status
        cmp #COMMAND_FORMAT
        beq disk_format
        cmp #COMMAND_WRITE
        beq @write
        cmp #COMMAND_PUT
        bne @send
@write: lda #SIO_WRITE
        sta DSTATS
@send:  jmp SIOV

; Out: status; DVSTAT
disk_status:
        set_word DBUFLO, DVSTAT
        set_word DBYTLO, STATUS_SIZE
        jsr SIOV
        bmi @done
        lda device_timeout
        sta DSKTIM
@done:  tya
        rts

; The drive answers with a list of bad sectors, ended by $FFFF.
; Out: status; DBYTLO the list's length in bytes
disk_format:
        lda DSKTIM
        sta DTIMLO
        jsr SIOV
        bmi @done
        copy_word BUFADR, DBUFLO
        ldy #0
        sty DBYTHI
@sector:
        sty DBYTLO
        lda (BUFADR),y
        iny
        and (BUFADR),y
        cmp #END_OF_LIST
        beq @done
        iny
        bpl @sector
@done:  ldy DSTATS
        rts
