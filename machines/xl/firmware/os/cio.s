; CIO, the central input and output routine.
;
; A program fills in one of eight IOCBs and calls CIOV. CIO copies the IOCB to
; page zero, finds the device's handler in HATABS, calls it, and copies the IOCB
; back. A handler is entered with the IOCB's offset in X and any byte to write
; in A. It returns a status in Y and any byte read in A.

ZIOCB_COPIED    = ICSPRZ - ICHIDZ
LAST_IOCB       = (IOCB_COUNT - 1) * IOCB_SIZE
LAST_SLOT       = (HATABS_ENTRIES - 1) * HATABS_ENTRY_SIZE

; CIOINV. Close every IOCB.
cio_init:
        ldx #LAST_IOCB
@iocb:  jsr mark_closed
        txa
        sec
        sbc #IOCB_SIZE
        tax
        bcs @iocb
        rts

; In:  X an IOCB    Out: X and Y kept
mark_closed:
        lda #IOCB_CLOSED
        sta ICHID,x
        lda #<(not_open - 1)
        sta ICPTL,x
        lda #>(not_open - 1)
        sta ICPTH,x
        rts

not_open:
        ldy #NOTOPN
        rts

; CIOV.
; In:  X the IOCB's number times 16; A the byte to write if the length is 0
; Out: status, also in ICSTA; A the last byte read or written; X kept
cio:
        jsr begin_call
        bmi leave_cio
        lda ICHID,x
        cmp #IOCB_PROVISIONAL
        bne @ready
        lda ICCOM,x
        cmp #CIO_CLOSE
        beq @ready
        cmp #CIO_OPEN + 1
        bcc @ready
        jsr load_deferred_handler
        bpl @ready
        ldx ICIDNO
        tya
        sta ICSTA,x
        bmi leave_cio
@ready: jsr fetch_iocb
        jsr run_command
        jsr store_iocb

; In:  Y the status
leave_cio:
        lda #0
        sta HNDLOD
        ldx ICIDNO
        lda CIOCHR
        cpy #0
        rts

; In:  CIO's arguments    Out: status; X kept
begin_call:
        sta CIOCHR
        stx ICIDNO
        txa
        and #ALL_BITS - LAST_IOCB
        bne @bad
        jmp succeed
@bad:   ldy #BADIOC
        rts

; Copy the IOCB to page zero.
fetch_iocb:
        ldx ICIDNO
        ldy #0
@byte:  lda IOCB,x
        sta ZIOCB,y
        inx
        iny
        cpy #ZIOCB_COPIED
        bcc @byte
        rts

; Copy it back, all but the buffer's address, which a transfer has moved on.
; In:  Y the status    Out: the same status
store_iocb:
        sty ICSTAZ
        ldx ICIDNO
        lda ICBAL,x
        sta ICBALZ
        lda ICBAH,x
        sta ICBAHZ
        ldy #0
@byte:  lda ZIOCB,y
        sta IOCB,x
        inx
        iny
        cpy #ZIOCB_COPIED
        bcc @byte
        ldy ICSTAZ
        rts

; In:  ZIOCB    Out: Y the status. So for each command.
run_command:
        lda ICCOMZ
        sta ICCOMT
        ldy #HANDLER_SPECIAL
        cmp #CIO_SPECIAL
        bcs call_open_or_not
        ldy #HANDLER_STATUS
        cmp #CIO_STATUS
        beq call_open_or_not
        cmp #CIO_CLOSE
        beq close_command
        cmp #CIO_OPEN
        beq open_command
        bcc @invalid
        jmp transfer_command
@invalid:
        ldy #NVALID
        rts

; Open a device, polling for it if it is unknown or HNDLOD insists (3.2.2.1).
open_command:
        ldy #PRVOPN
        lda ICHIDZ
        cmp #IOCB_CLOSED
        bne @done
        jsr read_device_name
        ldx HNDLOD
        bne @poll
        jsr find_handler
        bcs @poll
        set_word reply_size, 0          ; no poll, so nothing to load
        jmp open_handler
@poll:  jmp open_provisionally
@done:  rts

; The IOCB counts as open even if the handler refuses: it must still be closed.
; In:  ICHIDZ    Out: status
open_handler:
        jsr point_at_table
        ldy #HANDLER_PUT
        lda (ICSPRZ),y
        sta ICPTLZ
        iny
        lda (ICSPRZ),y
        sta ICPTHZ
        ldy #HANDLER_OPEN
        jmp call_handler

; Closing an IOCB that has no handler, being closed or provisional, succeeds.
close_command:
        ldy #SUCCES
        lda ICHIDZ
        cmp #LAST_SLOT + 1
        bcs @closed
        ldy #HANDLER_CLOSE
        jsr call_handler
@closed:
        lda #IOCB_CLOSED
        sta ICHIDZ
        set_word ICPTLZ, not_open-1
        rts

; STATUS and special commands also work on a closed IOCB that names a device.
; In:  Y the vector's offset
call_open_or_not:
        lda ICHIDZ
        cmp #IOCB_CLOSED
        bne call_handler
        tya
        pha
        jsr read_device_name
        jsr find_handler
        pla
        ldy #NONDEV
        bcs @done
        tay
        jsr call_handler
        ldx ICIDNO
        lda ICHID,x
        sta ICHIDZ
@done:  rts

; In:  Y the vector's offset; ICHIDZ; CIOCHR    Out: status; A as the handler left it
call_handler:
        jsr @enter
        sty ICSTAZ
        cpy #0
        rts
@enter: jsr point_at_table
        bcc @open
        jmp not_open
@open:  iny
        lda (ICSPRZ),y
        pha
        dey
        lda (ICSPRZ),y
        pha
        lda CIOCHR
        ldx ICIDNO
        ldy #FNCNOT                     ; what a bare RTS will report
        rts

; In:  ICHIDZ    Out: ICSPRZ the handler's table, or C set if there is none; Y kept
point_at_table:
        ldx ICHIDZ
        cpx #LAST_SLOT + 1
        lda HATABS+1,x
        sta ICSPRZ
        lda HATABS+2,x
        sta ICSPRZ+1
        rts

; Take apart a name such as "D2:FILE". With no digit the unit is 1.
; In:  ICBALZ the name    Out: A the letter; ICDNOZ
read_device_name:
        ldy #1
        lda (ICBALZ),y
        sec
        sbc #'1'
        cmp #'9' - '0'
        bcc @unit
        lda #0
@unit:  tax
        inx
        stx ICDNOZ
        dey
        lda (ICBALZ),y
        rts

; Search HATABS from the end, so that a later entry overrides an earlier one.
; In:  A a letter    Out: ICHIDZ, or C set if it is not there; A kept
find_handler:
        tax
        beq @absent                     ; 0 marks an empty slot
        ldx #LAST_SLOT
@slot:  cmp HATABS,x
        beq @found
        dex
        dex
        dex
        bpl @slot
@absent:
        sec
        rts
@found: stx ICHIDZ
        clc
        rts
