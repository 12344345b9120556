; The program that is running while a TSR is checked.

        .include "st.inc"

start:  move.l  4(sp),a0
        lea     stack_top,sp
        move.l  #BASEPAGE_SIZE+stack_top-start,-(sp)
        pea     (a0)
        clr.w   -(sp)
        gemdos  Mshrink,10
        movem.l marks(pc),d3-d7/a3-a6
idle:   bra     idle

; Values that no hook will put in a register by chance.
marks:  dc.l    'is 3','is 4','is 5','is 6','is 7','at 3','at 4','at 5','at 6'
        dcb.b   1024,0
stack_top:
