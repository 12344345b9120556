; The date and time. GEMDOS counts them by the system timer; the keyboard has a
; clock too, which runs on through a reset. Both give them packed into a long:
;
;   years since 1980:7  month:4  day:5    hour:5  minute:6  seconds/2:5

IKBD_SET_CLOCK  = $1B
IKBD_READ_CLOCK = $1C
CLOCK_TICKS     = TICKS_A_SECOND/5      ; the wait for the keyboard's answer
CLOCK_FIELDS    = 6
FIRST_YEAR      = 80

; The bits in each field, from the year down.
field_widths:
        dc.b    7,4,5,5,6,5

init_clock:
        bsr     xbios_Gettime
        move.l  d0,date_and_time
        bsr     check_date
        beq     @done
        move.l  #DOS_DATE<<16,d0        ; the keyboard has just been switched on
        bra     set_clocks
@done:  rts

xbios_Gettime:
        moveq   #-1,d0
        move.l  d0,ikbd_time
        moveq   #IKBD_READ_CLOCK,d0
        bsr     send_ikbd
        moveq   #CLOCK_TICKS,d0
        bsr     set_deadline
@wait:  bsr     doze
        move.l  ikbd_time,d0
        cmp.l   #-1,d0
        bne     @done
        cmp.l   _hz_200,d2
        bpl     @wait
        move.l  date_and_time,d0
@done:  rts

; What kb_clockvec leads to.
; In:  a0 the year, month, day, hour, minute and second, in BCD
receive_clock:
        lea     field_widths(pc),a1
        bsr     from_bcd
        sub.w   #FIRST_YEAR,d0
        bcc     @year
        add.w   #100,d0
@year:  move.l  d0,d2
        addq.l  #1,a1
@field: bsr     from_bcd
        move.b  (a1)+,d1
        lsl.l   d1,d2
        cmp.l   #field_widths+CLOCK_FIELDS,a1
        beq     @seconds
        or.b    d0,d2
        bra     @field
@seconds:
        lsr.b   #1,d0
        or.b    d0,d2
        move.l  d2,ikbd_time
        rts

; Out: d0 the value of the byte at (a0)+
from_bcd:
        moveq   #0,d0
        move.b  (a0)+,d0
        move.w  d0,d1
        lsr.w   #4,d1
        mulu    #16-10,d1
        sub.w   d1,d0
        rts

xbios_Settime:
        move.l  (a6)+,d0

; In:  d0 the date and time
set_clocks:
        move.l  d0,date_and_time
        clr.w   clock_ms
        movem.l d3-d4,-(sp)
        move.l  d0,d3
        moveq   #IKBD_SET_CLOCK,d0
        bsr     send_ikbd
        moveq   #0,d4
@field: lea     field_widths(pc),a0
        move.b  (a0,d4.w),d1
        rol.l   d1,d3
        moveq   #0,d0
        bset    d1,d0
        subq.w  #1,d0
        and.w   d3,d0
        tst.w   d4
        bne     @not_year
        add.w   #FIRST_YEAR,d0
        divu    #100,d0
        clr.w   d0
        swap    d0
@not_year:
        cmp.w   #CLOCK_FIELDS-1,d4
        bne     @send
        add.w   d0,d0
@send:  divu    #10,d0
        move.b  d0,d1
        lsl.b   #4,d1
        swap    d0
        or.b    d1,d0
        bsr     send_ikbd
        addq.w  #1,d4
        cmp.w   #CLOCK_FIELDS,d4
        blo     @field
        movem.l (sp)+,d3-d4
        bra     answer_no

gemdos_Tgetdate:
        moveq   #0,d0
        move.w  today,d0
        rts

gemdos_Tgettime:
        moveq   #0,d0
        move.w  time_of_day,d0
        rts

gemdos_Tsetdate:
        move.l  date_and_time,d0
        swap    d0
        move.w  (a6)+,d0
        swap    d0
        bra     set_if_valid

gemdos_Tsettime:
        move.l  date_and_time,d0
        move.w  (a6)+,d0
set_if_valid:
        bsr     check_date
        beq     set_clocks
        moveq   #ERROR,d0
        rts

; In:  d0 a date and time, which is kept    Out: Z set if there is such a moment
check_date:
        move.l  d0,-(sp)
        bsr     carry_fields
        move.l  d0,d1
        move.l  (sp)+,d0
        cmp.l   d0,d1
        rts

; What etv_timer leads to. Its argument is the milliseconds since its last call.
advance_clock:
TIME_STEP_MS    = 2000
        move.w  4(sp),d0
        add.w   d0,clock_ms
        cmp.w   #TIME_STEP_MS,clock_ms
        blo     @done
        sub.w   #TIME_STEP_MS,clock_ms
        move.l  date_and_time,d0
        addq.l  #1,d0
        bsr     carry_fields
        move.l  d0,date_and_time
@done:  rts

; A field that has reached its limit is filled up, so that it carries into the next.
        .macro  carry_field shift, width, limit
        move.l  d0,d1
        and.l   #((1<<width)-1)<<shift,d1
        cmp.l   #limit<<shift,d1
        blo     fits
        or.l    #((1<<width)-1)<<shift,d0
        add.l   #1<<shift,d0
fits:
        .endmacro

DAY_MASK        = $1F
MONTH_SHIFT     = 5
MONTH_MASK      = $0F<<MONTH_SHIFT
LEAP_MASK       = 3<<9                  ; 1980 was a leap year

; In and out: d0 a date and time
carry_fields:
        carry_field 0,5,30
        carry_field 5,6,60
        carry_field 11,5,24
        swap    d0
        move.w  d0,d1
        and.w   #MONTH_MASK,d1
        lsr.w   #MONTH_SHIFT,d1
        move.b  @days(pc,d1.w),d2
        move.w  d0,d1
        and.w   #LEAP_MASK|MONTH_MASK,d1
        cmp.w   #2<<MONTH_SHIFT,d1
        bne     @day
        addq.b  #1,d2
@day:   moveq   #DAY_MASK,d1
        and.w   d0,d1
        beq     @first                  ; a 31st has carried by itself
        cmp.b   d2,d1
        bls     @month
        or.w    #DAY_MASK,d0
        addq.w  #1,d0
@first: addq.w  #1,d0
@month: move.w  d0,d1
        and.w   #MONTH_MASK,d1
        cmp.w   #12<<MONTH_SHIFT,d1
        bls     @done
        or.w    #MONTH_MASK,d0
        add.w   #2<<MONTH_SHIFT,d0      ; into the next year, and to January
@done:  swap    d0
        rts
@days:  dc.b    0,31,28,31,30,31,30,31,31,30,31,30,31,0,0,0
