; Finding out what machine this is, and saying so in the cookie jar.

SND_YAMAHA      = 1
SND_DMA         = 2
MODEL_STE       = 1<<16                 ; in _VDO and _MCH, the major number is the high word

; Programs would each have to do all this for themselves, were it not for the jar.
detect_hardware:
        lea     BLIT_CONTROL,a0
        bsr     probe_address
        bne     @no_blitter
        move.w  #BLITTER_FITTED|BLITTER_ON,blitter_mode
@no_blitter:
        .if     !STE_TOS
        rts
        .else
        bsr     detect_ste_video
        seq     has_ste_video
        lea     SOUND_CONTROL-1,a0
        bsr     probe_address
        seq     has_dma_sound

; Start a new jar, whatever _p_cookies held before the reset.
fill_jar:
        move.l  #JAR_SLOTS,first_jar+cookie_value
        move.l  #first_jar,_p_cookies

        bsr     detect_cpu
        move.l  #'_CPU',d0
        bsr     put_cookie

        moveq   #0,d3
        tst.b   has_ste_video
        beq     @video
        move.l  #MODEL_STE,d3
@video: move.l  d3,d1
        move.l  #'_VDO',d0
        bsr     put_cookie
        move.l  d3,d1
        move.l  #'_MCH',d0
        bsr     put_cookie

        moveq   #SND_DMA,d1
        and.b   has_dma_sound,d1
        addq.l  #SND_YAMAHA,d1
        move.l  #'_SND',d0
        bsr     put_cookie

        lea     SWITCHES,a0
        bsr     probe_address
        bne     @no_switches
        moveq   #0,d1
        move.w  (a0),d1
        lsr.w   #8,d1
        move.l  #'_SWI',d0
        bsr     put_cookie
@no_switches:
        rts

; Add a cookie: the end entry moves down a slot, and the cookie takes its place.
; In:  d0 name, d1 value
put_cookie:
        move.l  _p_cookies,a0
@next:  tst.l   cookie_name(a0)
        beq     @end
        addq.l  #COOKIE_SIZE,a0
        bra     @next
@end:   move.l  cookie_value(a0),COOKIE_SIZE+cookie_value(a0)
        clr.l   COOKIE_SIZE+cookie_name(a0)
        move.l  d1,cookie_value(a0)
        move.l  d0,cookie_name(a0)
        rts

; The ST has no low byte to its screen's address, but gives no bus error for
; it either. See whether it holds what is written.
; Out: Z set on an STE
detect_ste_video:
VIDEO_PATTERN   = $5A
        move.b  #VIDEO_PATTERN,VIDEO_BASE_LOW
        tst.b   VIDEO_BASE_MID          ; so that the pattern is not merely left on the bus
        cmp.b   #VIDEO_PATTERN,VIDEO_BASE_LOW
        bne     @done
        move.b  #0,VIDEO_BASE_LOW
        tst.b   VIDEO_BASE_LOW
@done:  rts

; Try an instruction of each later CPU, until one proves illegal.
; Out: d1 0, 10, 20 or 30
detect_cpu:
MOVE_CCR_D0     = $42C0
MOVEC_D0_CACR   = $4E7B0002
MOVEC_CACR_D0   = $4E7A0002
FREEZE_DATA_BIT = 9                     ; only a 68030 has that cache
        move.l  vec_illegal,a2
        move.l  sp,a1
        move.l  #@known,vec_illegal
        moveq   #0,d1
        dc.w    MOVE_CCR_D0
        moveq   #10,d1
        move.w  #1,_longframe
        move.l  #1<<FREEZE_DATA_BIT,d0
        dc.l    MOVEC_D0_CACR
        moveq   #20,d1
        dc.l    MOVEC_CACR_D0
        bclr    #FREEZE_DATA_BIT,d0
        beq     @known
        dc.l    MOVEC_D0_CACR
        moveq   #30,d1
@known: move.l  a1,sp
        move.l  a2,vec_illegal
        rts
        .endif

; An address at which no chip answers ends in a bus error. Borrow that vector,
; and if it is taken, throw its stack frame away.
; In:  a0 an even address    Out: Z set if something answers; a0 is kept
probe_address:
        move.l  vec_bus_error,a2
        move.l  sp,a1
        move.l  #@absent,vec_bus_error
        moveq   #1,d0
        tst.w   (a0)
        moveq   #0,d0
@absent:
        move.l  a1,sp
        move.l  a2,vec_bus_error
        tst.w   d0
        rts
