; SIO: the protocol of the serial bus. serial.s moves the frames.
;
;   computer     COMMAND low, [address command aux1 aux2 sum], COMMAND high
;   peripheral   ACK or NAK
;   computer     [data sum]            for a write, and the peripheral ACKs it
;   peripheral   COMPLETE or ERROR     when the work is done
;   peripheral   [data sum]            for a read, even after ERROR
;
; A command that is not acknowledged is sent 28 times in all. Peripherals count
; on that: each answers the Type 3 poll on a different try.

COMMAND_TRIES   = 14
OPERATION_TRIES = 2
COMMAND_FRAME   = 4
ACK_FRAMES      = 2                     ; a peripheral has 16 ms to acknowledge
BAUD_19200      = $0028
COMMAND_PAUSE   = 7                     ; in VCOUNT steps of 127 microseconds
DATA_PAUSE      = 10
SOUND_ON        = 3

REPLY_ACK       = 'A'
REPLY_COMPLETE  = 'C'
REPLY_ERROR     = 'E'

; SIOINV.
sio_init:
        lda #PIA_LINE_HIGH
        sta PACTL
        sta PBCTL
        lda #SOUND_ON
        sta SOUNDR
        lda #SKCTL_KEYBOARD
        sta SSKCTL
        sta SKCTL
        rts

; SIOV.
; In:  the DCB    Out: status, also in DSTATS
sio:
        tsx
        stx STACKP
        lda #1
        sta CRITIC
        cli
        lda DDEVIC
        cmp #BUS_CASSETTE
        bne @bus
        jsr tape_io
        jmp leave_sio
@bus:   lda #0
        sta CASFLG
        lda #OPERATION_TRIES
        sta DRETRY
@round: lda #COMMAND_TRIES
        sta CRETRY
@try:   jsr send_command
        bpl @accepted
        dec CRETRY
        bne @try
        beq @failed
@accepted:
        jsr finish_operation
        bpl leave_sio
@failed:
        dec DRETRY
        bne @round

; In:  Y the status
leave_sio:
        sty STATUS
        sty DSTATS
        lda #0
        jsr enable_serial_irq
        ldx #0
        ldy #0
        jsr start_timeout
        lda #0
        sta AUDC1
        sta AUDC2
        sta AUDC3
        sta AUDC4
        sta CRITIC
        ldy STATUS
        rts

; If BREAK has been pressed, return from SIO at once, however deep the call.
; Out: X and Y kept
leave_on_break:
        lda BRKKEY
        beq @abort
        rts
@abort: ldx STACKP
        txs
        jsr take_break
        lda #PIA_LINE_HIGH
        sta PBCTL
        sta PACTL
        bne leave_sio

; Send the DCB's command frame once and wait for the acknowledgement.
; Out: status
send_command:
        lda #<BAUD_19200
        sta AUDF3
        lda #>BAUD_19200
        sta AUDF4
        clc
        lda DDEVIC
        adc DUNIT
        sta CDEVIC
        dec CDEVIC
        lda DCOMND
        sta CCOMND
        copy_word CAUX1, DAUX1
        set_word BUFRLO, CDEVIC
        set_word BFENLO, CDEVIC + COMMAND_FRAME
        lda #PIA_LINE_LOW
        sta PBCTL
        ldx #COMMAND_PAUSE
        jsr pause
        jsr send_frame
        ldx #COMMAND_PAUSE - 1
        jsr pause

; Out: status
await_acknowledgement:
        jsr expect_reply
        lda #PIA_LINE_HIGH
        sta PBCTL
        ldx #0
        ldy #ACK_FRAMES
        jsr start_timeout
        jsr await_frame
        bmi @done
        lda TEMP
        cmp #REPLY_ACK
        beq @done
        ldy #DNACK
@done:  tya
        rts

; Do everything that follows an acknowledged command.
; Out: status
finish_operation:
        bit DSTATS
        bpl @work
        ldx #DATA_PAUSE
        jsr pause
        jsr use_callers_buffer
        jsr send_frame
        jsr await_acknowledgement
        bmi @done
@work:  jsr await_completion
        bmi @done
        bit DSTATS
        bvc @verdict
        jsr use_callers_buffer
        jsr begin_frame                 ; POKEY is still listening, and a byte may be on its way
        jsr await_frame
@verdict:
        lda ERRFLG
        beq @done
        ldy #DERROR
@done:  tya
        rts

; Out: status; ERRFLG not 0 if the peripheral said ERROR
await_completion:
        jsr expect_reply
        jsr start_callers_timeout
        jsr await_frame
        bmi @done
        lda TEMP
        eor #REPLY_COMPLETE
        sta ERRFLG
        beq @done
        cmp #REPLY_ERROR ^ REPLY_COMPLETE
        beq @done
        ldy #DNACK
@done:  tya
        rts

use_callers_buffer:
        copy_word BUFRLO, DBUFLO
        add_words BFENLO, DBUFLO, DBYTLO
        rts

; Allow DTIMLO times 64 frames.
start_callers_timeout:
        lda DTIMLO
        lsr a
        tax
        lda #0
        ror a
        tay
        txa
        lsr a
        tax
        tya
        ror a
        tay

; Have timer 1 zero TIMFLG after a while.
; In:  X:Y frames, or 0 for never
start_timeout:
        set_word CDTMA1, @expired
        lda #1
        jsr set_vblank_word
        lda #1
        sta TIMFLG
        rts
@expired:
        lda #0
        sta TIMFLG
        rts

; Wait by the beam, which unlike a counted loop does not slow with the display.
; In:  X steps of VCOUNT
pause:
        lda VCOUNT
@same:  cmp VCOUNT
        beq @same
        dex
        bne pause
        rts
