; The MFP's serial port, with a ring in each direction and both kinds of flow control.

XON             = $11
XOFF            = $13
UCR_8N1         = $88                   ; and the clock divided by 16
USART_ENABLE    = $01
TSR_EMPTY_BIT   = 7
SPEED_9600      = 1
ASK_SPEED       = -2

init_serial:
        lea     serial_input,a0
        lea     rings+2*RING_SIZE,a1
        bsr     init_ring
        lea     serial_output,a0
        lea     rings+3*RING_SIZE,a1
        bsr     init_ring
        moveq   #SPEED_9600,d0
        bsr     set_speed
        move.b  #UCR_8N1,MFP_UCR
        move.b  #USART_ENABLE,MFP_RSR
        move.b  #USART_ENABLE,MFP_TSR
        moveq   #CHANNEL_RECEIVE,d0
        lea     receive_interrupt(pc),a2
        bsr     set_channel
        moveq   #CHANNEL_SEND,d0
        lea     send_interrupt(pc),a2
        bsr     set_channel
        moveq   #CHANNEL_CTS,d0
        lea     cts_interrupt(pc),a2
        bra     set_channel

; Rsconf(speed, flow, ucr, rsr, tsr, scr) returns the old ucr, rsr and tsr in
; its top three bytes. A -1 changes nothing, and a speed of -2 asks for the speed.
xbios_Rsconf:
        move.w  (a6)+,d0
        cmp.w   #ASK_SPEED,d0
        beq     @ask
        interrupts_off
        lea     MFP_UCR,a3
        movep.w 0(a3),d3
        lsl.l   #8,d3
        move.b  MFP_TSR,d3
        lsl.l   #8,d3
        cmp.w   #SPEEDS,d0
        bhs     @flow
        bsr     set_speed
@flow:  move.w  (a6)+,d0
        bmi     @registers
        bsr     resume_sender           ; by the old rules, before they are forgotten
        move.w  -2(a6),d0
        move.b  d0,serial_flow
        sf      they_paused
@registers:
        move.w  (a6)+,d0
        bmi     @keep
        move.b  d0,(a3)
@keep:  addq.l  #2,a3
        cmp.w   #MFP_UDR,a3
        blo     @registers
        move.w  (a6)+,d0
        bmi     @done
        move.b  d0,MFP_SCR
@done:  bsr     send_next
        interrupts_back
        move.l  d3,d0
        rts
@ask:   moveq   #0,d0
        move.w  serial_speed,d0
        rts

; In:  d0 a speed's number
set_speed:
        move.w  d0,serial_speed
        add.w   d0,d0
        move.b  speeds(pc,d0.w),d1
        move.b  speeds+1(pc,d0.w),d2
        moveq   #TIMER_D,d0
        bra     set_timer

; Timer D's control and count. A bit lasts 32 of its time-outs.
        .macro  baud rate
        .if     MFP_CLOCK/4/32/rate < 256
        dc.b    1,(MFP_CLOCK/4/32+rate/2)/rate
        .else
        dc.b    2,(MFP_CLOCK/10/32+rate/2)/rate
        .endif
        .endmacro

speeds: baud    19200
        baud    9600
        baud    4800
        baud    3600
        baud    2400
        baud    2000
        baud    1800
        baud    1200
        baud    600
        baud    300
        baud    200
        baud    150
        baud    134
        baud    110
        baud    75
        baud    50
SPEEDS  = (*-speeds)/2

receive_interrupt:
        movem.l d0-d2/a0-a1,-(sp)
        move.b  MFP_RSR,receiver_status
        move.b  MFP_UDR,d0
        btst    #FLOW_XON_BIT,serial_flow
        beq     @data
        cmp.b   #XON,d0
        beq     @pace
        cmp.b   #XOFF,d0
        bne     @data
@pace:  cmp.b   #XOFF,d0
        seq     they_paused
        bsr     send_next
        bra     @done
@data:  lea     serial_input,a0
        bsr     ring_put
        bsr     ring_count
        cmp.w   ibufhi(a0),d1
        blo     @done
        bsr     pause_sender
@done:  movem.l (sp)+,d0-d2/a0-a1
        move.b  #~(1<<(CHANNEL_RECEIVE-8)),MFP_ISRA
        rte

send_interrupt:
        move.b  #~(1<<(CHANNEL_SEND-8)),MFP_ISRA
        bra     send_and_return
cts_interrupt:
        move.b  #~(1<<CHANNEL_CTS),MFP_ISRB
send_and_return:
        movem.l d0-d2/a0-a1,-(sp)
        bsr     send_next
        movem.l (sp)+,d0-d2/a0-a1
        rte

; These three need the MFP's interrupts kept out.

; Ask the other end to wait, as our ring is filling.
pause_sender:
        tas     we_paused
        bne     do_nothing
        moveq   #XOFF,d0
        moveq   #PORT_RTS,d1
        bra     signal_sender

resume_sender:
        tst.b   we_paused
        beq     do_nothing
        sf      we_paused
        moveq   #XON,d0
        moveq   #0,d1

; In:  d0 the character that says it, d1 the level of RTS that does
signal_sender:
        btst    #FLOW_XON_BIT,serial_flow
        beq     @wire
        move.b  d0,urgent_byte
@wire:  btst    #FLOW_RTS_BIT,serial_flow
        beq     send_next
        move.b  d1,d0
        moveq   #~PORT_RTS,d1
        bsr     change_port

; Send a byte, if there is one, and both the chip and the other end can take it.
send_next:
        btst    #TSR_EMPTY_BIT,MFP_TSR
        beq     @done
        move.b  urgent_byte,d0
        bne     @send
        tst.b   they_paused
        bne     @done
        btst    #FLOW_RTS_BIT,serial_flow
        beq     @clear
        btst    #GPIP_CTS_BIT,MFP_GPIP
        bne     @done
@clear: lea     serial_output,a0
        bsr     ring_count
        beq     @done
        bsr     ring_take
@send:  clr.b   urgent_byte
        move.b  d0,MFP_UDR
@done:  rts

serial_waiting:
        lea     serial_input,a0
        bsr     ring_count
        bra     answer_not_zero

serial_read:
        lea     serial_input,a0
        bsr     ring_wait
        bsr     ring_take
        bsr     ring_count
        cmp.w   ibuflow(a0),d1
        bhi     @done
        move.l  d0,-(sp)
        interrupts_off
        bsr     resume_sender
        interrupts_back
        move.l  (sp)+,d0
@done:  rts

serial_ready:
        lea     serial_output,a0
        bsr     ring_count
        addq.w  #1,d1
        cmp.w   ibufsiz(a0),d1
        bra     answer_not_zero

serial_write:
        move.w  con_character(sp),d0
        lea     serial_output,a0
        bsr     ring_put
        bne     @queued
        bsr     doze
        bra     serial_write
@queued:
        interrupts_off
        bsr     send_next
        interrupts_back
        bra     answer_yes
