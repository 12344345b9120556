; Frames through POKEY's serial port, a byte to an interrupt.
;
; A frame is the bytes from BUFRLO up to BFENLO and then their checksum: their
; sum, each carry going back in at the bottom. Channels 3 and 4, joined, are
; the clock.

SERIAL_IRQS     = IRQ_RECEIVED | IRQ_SEND_NEXT | IRQ_SENT
SKCTL_KEPT      = SKCTL_KEYBOARD | SKCTL_FAST_POTS
BUS_VOLUME      = 8
MARK_TONE       = 5                     ; 5327 Hz on tape
SPACE_TONE      = 7                     ; 3995 Hz

; SENDEV. Set POKEY up to send; to the recorder, as two tones.
prepare_to_send:
        lda #SKCTL_SEND
        ldx DDEVIC
        cpx #BUS_CASSETTE
        bne @mode
        ldx #MARK_TONE
        stx AUDF1
        ldx #SPACE_TONE
        stx AUDF2
        lda #SKCTL_SEND | SKCTL_TWO_TONE
@mode:  jsr set_serial_mode
        lda #IRQ_SEND_NEXT

; In:  A the one serial interrupt to allow, or 0    Out: X and Y kept
enable_serial_irq:
        eor POKMSK
        and #SERIAL_IRQS
        eor POKMSK
        sta POKMSK
        sta IRQEN
        rts

; In:  A SKCTL's serial bits
set_serial_mode:
        eor SSKCTL
        and #ALL_BITS - SKCTL_KEPT
        eor SSKCTL
        sta SSKCTL
        sta SKCTL
        sta SKRES
        lda #AUDCTL_JOIN_3_4 | AUDCTL_FAST_3
        sta AUDCTL
        lda #AUDC_PURE_TONE
        sta AUDC1
        sta AUDC2
        sta AUDC3
        ldx SOUNDR
        beq @volume
        ora #BUS_VOLUME
@volume:
        sta AUDC4
        rts

; Out: A 0
begin_frame:
        lda #SUCCES
        sta STATUS
        lda #0
        sta CHKSUM
        sta BUFRFL
        sta CHKSNT
        sta XMTDON
        sta NOCKSM
        sta RECVDN
        rts

; Send a frame, and wait until its last bit has left.
; In:  BUFRLO, BFENLO
send_frame:
        jsr begin_frame
        jsr prepare_to_send
        sei
        jsr send_next_byte
        cli
@wait:  jsr leave_on_break
        lda XMTDON
        beq @wait
        rts

; VSEROR. Hand POKEY the next byte, then the checksum, then wait for silence.
byte_wanted:
        tya
        pha
        lda CHKSNT
        bne @drain
        lda BUFRFL
        bne @checksum
        jsr send_next_byte
        jmp leave_serial_irq
@checksum:
        lda CHKSUM
        sta SEROUT
        dec CHKSNT
        bne leave_serial_irq
@drain: lda #IRQ_SENT
        jsr enable_serial_irq
leave_serial_irq:
        pla
        tay
        pla
        rti

; VSEROC.
frame_sent:
        lda CHKSNT
        sta XMTDON
        beq @done
        lda #0
        jsr enable_serial_irq
@done:  pla
        rti

; Out: X kept
send_next_byte:
        ldy #0
        lda (BUFRLO),y
        sta SEROUT

; Add a byte to the checksum and step past it.
; In:  A the byte    Out: C and BUFRFL set if it was the last; X and Y kept
sum_and_step:
        clc
        adc CHKSUM
        adc #0
        sta CHKSUM
        inc BUFRLO
        bne @compare
        inc BUFRHI
@compare:
        compare_words BUFRLO, BFENLO
        bcc @done
        dec BUFRFL
@done:  rts

; Listen for a reply of one byte, with no checksum, which will be left in TEMP.
expect_reply:
        set_word BUFRLO, TEMP
        set_word BFENLO, TEMP + 1
        jsr begin_frame
        dec NOCKSM
listen:
        lda #SKCTL_RECEIVE
        jsr set_serial_mode
        lda #IRQ_RECEIVED
        jmp enable_serial_irq

; Wait for what is expected, or for the timeout that the caller has started.
; Out: status
await_frame:
        jsr leave_on_break
        lda RECVDN
        bne @arrived
        lda TIMFLG
        bne await_frame
        ldy #TIMOUT
        rts
@arrived:
        ldy STATUS
        rts

; VSERIN. Store a byte, or compare the checksum.
byte_received:
        tya
        pha
        lda RECVDN
        bne @done                       ; nobody is listening
        jsr note_line_errors
        lda SERIN
        ldy BUFRFL
        bne @checksum
        sta (BUFRLO),y
        jsr sum_and_step
        bcc @done
        lda NOCKSM
        sta RECVDN
        bcs @done
@checksum:
        dec RECVDN
        cmp CHKSUM
        beq @done
        lda #CHKERR
        sta STATUS
@done:  jmp leave_serial_irq

; Out: STATUS, if POKEY saw something wrong; X kept
note_line_errors:
        lda SKSTAT
        sta SKRES
        ldy #FRMERR
        bit @framed
        beq @error
        ldy #OVRRUN
        and #SKSTAT_NO_OVERRUN
        bne @done
@error: sty STATUS
@done:  rts
@framed:
        .byte SKSTAT_FRAMED
