; The MFP: sixteen interrupt channels and four timers.

MFP_VECTORS     = vec_printer/4
SOFTWARE_END    = $08                   ; in MFP_VR: a handler must clear its in-service bit
DIVIDE_BY_64    = 5
MFP_CLOCK       = 2457600
TIMER_C         = 2
TIMER_D         = 3

init_mfp:
        lea     MFP_GPIP,a0
@clear: move.b  #0,(a0)
        addq.l  #2,a0
        cmp.w   #MFP_TCDCR,a0
        bls     @clear
        move.b  #MFP_VECTORS|SOFTWARE_END,MFP_VR
        moveq   #TIMER_C,d0
        moveq   #DIVIDE_BY_64<<4,d1
        move.w  #MFP_CLOCK/64/TICKS_A_SECOND,d2
        bsr     set_timer
        moveq   #CHANNEL_TIMER_C,d0
        lea     timer_tick(pc),a2
        bra     set_channel

; Mfpint(channel, handler)
xbios_Mfpint:
        move.w  (a6)+,d0
        move.l  (a6)+,a2

; In:  d0 channel, a2 handler
set_channel:
        bsr     disable_channel
        move.w  d0,d1
        lsl.w   #2,d1
        lea     vec_printer,a0
        move.l  a2,(a0,d1.w)
        bra     enable_channel

xbios_Jenabint:
        move.w  (a6)+,d0
enable_channel:
        bsr     find_channel
        bset    d0,MFP_IERA-MFP_IERA(a0)
        bset    d0,MFP_IMRA-MFP_IERA(a0)
        rts

xbios_Jdisint:
        move.w  (a6)+,d0
disable_channel:
        bsr     find_channel
        bclr    d0,MFP_IMRA-MFP_IERA(a0)
        bclr    d0,MFP_IERA-MFP_IERA(a0)
        bclr    d0,MFP_ISRA-MFP_IERA(a0)
        rts

; In:  d0 channel    Out: d0 from 0 to 15, and a0 the enable register that has its bit
find_channel:
        and.w   #15,d0
        lea     MFP_IERA,a0
        cmp.w   #8,d0
        bhs     @done
        lea     MFP_IERB,a0
@done:  rts

; Xbtimer(timer, control, count, handler). A negative handler leaves the channel alone.
xbios_Xbtimer:
        movem.w (a6)+,d0-d2
        bsr     set_timer
        moveq   #0,d0
        move.b  timer_channel(a1),d0
        move.l  (a6)+,d1
        move.l  d1,a2
        bpl     set_channel
        rts

; In:  d0 timer, d1 control, d2 count    Out: a1 its row of timers
set_timer:
        and.w   #TIMER_D,d0
        mulu    #TIMER_SIZE,d0
        lea     timers(pc,d0.w),a1
        move.w  timer_control(a1),a0
        move.w  timer_data(a1),a2
        move.b  timer_others(a1),d0
        and.b   d0,(a0)                 ; a stopped timer takes its count at once
        move.b  d2,(a2)
        or.b    d1,(a0)
        rts

                .struct
timer_control:  ds.w 1
timer_data:     ds.w 1
timer_others:   ds.b 1                  ; the bits of the control register that are not its own
timer_channel:  ds.b 1
TIMER_SIZE:
                .endstruct

        .macro  timer control, data, others, channel
        dc.w    .loword(control),.loword(data)
        dc.b    others,(channel-vec_printer)/4
        .endmacro

timers: timer   MFP_TACR,MFP_TADR,$00,vec_timer_a
        timer   MFP_TBCR,MFP_TBDR,$00,vec_timer_b
        timer   MFP_TCDCR,MFP_TCDR,$0F,vec_timer_c
        timer   MFP_TCDCR,MFP_TDDR,$F0,vec_timer_d
