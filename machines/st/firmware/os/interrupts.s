; The three regular interrupts: both blanks of the screen, and the system timer.

TIMER_RATE      = 50                    ; calls of etv_timer in a second

; This comes on every scan line, so it raises the mask of whoever let it in.
horizontal_blank:
        move.w  d0,-(sp)
        move.w  2(sp),d0
        and.w   #SR_MASK_ALL,d0
        bne     @done
        or.w    #SR_MASK_HBL,2(sp)
@done:  move.w  (sp)+,d0
        rte

vertical_blank:
        addq.l  #1,_frclock
        subq.w  #1,vblsem
        bmi     @busy
        movem.l d0-a6,-(sp)
        addq.l  #1,_vbclock
        bsr     update_video
        bsr     blink_cursor
        bsr     watch_floppies
        bsr     run_vbl_queue
        movem.l (sp)+,d0-a6
@busy:  addq.w  #1,vblsem
        rte

; Call each routine that a program has put in the queue. They may change any register.
run_vbl_queue:
        move.l  _vblqueue,a0
        move.w  nvbls,d0
        bra     @count
@slot:  move.l  (a0)+,d1
        beq     @count
        movem.l d0/a0,-(sp)
        move.l  d1,a0
        jsr     (a0)
        movem.l (sp)+,d0/a0
@count: dbra    d0,@slot
        rts

; Timer C, 200 times a second. All of the BIOS's time-outs count its ticks.
timer_tick:
        addq.l  #1,_hz_200
        move.w  d0,-(sp)
        move.b  _hz_200+3,d0
        and.b   #TICKS_A_SECOND/TIMER_RATE-1,d0
        bne     @done
        movem.l d0-a6,-(sp)
        bsr     play_sound
        bsr     repeat_key
        move.w  _timr_ms,-(sp)
        move.l  etv_timer,a0
        jsr     (a0)
        addq.l  #2,sp
        movem.l (sp)+,d0-a6
@done:  move.w  (sp)+,d0
        move.b  #~(1<<CHANNEL_TIMER_C),MFP_ISRB
        rte

; Sleep until the next interrupt.
doze:   move    sr,-(sp)
        stop    #SR_SUPERVISOR|SR_MASK_HBL
        move    (sp)+,sr
        rts

; In:  d0.w ticks    Out: d2 the value that _hz_200 will then have
set_deadline:
        moveq   #0,d2
        move.w  d0,d2
        add.l   _hz_200,d2
        rts
