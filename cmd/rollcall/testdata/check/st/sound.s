; A TSR that passes every check: a cookie, a bell, a reset handler, and drive P.
; The tests replace its marked lines with flaws.

        .include "st.inc"

DRIVE   = 15
SECTORS = 8

start:  bra     install

rings:  dc.w    0

        dc.l    'XBRA','TEST',0
bell:   addq.w  #1,rings ;bell
        move.l  bell+xbra_next(pc),-(sp)
        rts

        dc.l    'XBRA','TEST',0
get_bpb:
        cmp.w   #DRIVE,4(sp)
        beq     @ours
        move.l  get_bpb+xbra_next(pc),-(sp)
        rts
@ours:  move.l  #bpb,d0
        rts

        dc.l    'XBRA','TEST',0
mediach:
        moveq   #MEDIA_SAME,d0
        cmp.w   #DRIVE,4(sp)
        beq     @ours
        move.l  mediach+xbra_next(pc),-(sp)
@ours:  rts

        dc.l    'XBRA','TEST',0 ;header
rw:     cmp.w   #DRIVE,rw_drive(sp)
        beq     our_rw
        move.l  old_rw(pc),-(sp) ;others
        rts
our_rw: moveq   #ESECNF,d0 ;refuse
        move.w  rw_sector(sp),d1
        cmp.w   #SECTORS,d1
        bhs     done
        mulu    #SECTOR_SIZE,d1
        lea     disk(pc),a0
        add.l   d1,a0
        move.l  rw_buffer(sp),a1
        btst    #RW_WRITE_BIT,rw_mode+1(sp)
        beq     @read
        exg     a0,a1
@read:  move.w  #SECTOR_SIZE-1,d1
copy:   move.b  (a0)+,(a1)+ ;copy
        dbra    d1,copy
        moveq   #0,d0
done:   rts

on_reset:
        move.l  old_resvalid,resvalid ;reset
        jmp     (a6)

old_rw: dc.l    0
old_resvalid:
        dc.l    0
bpb:    dc.w    SECTOR_SIZE,2,2*SECTOR_SIZE,1,1,2,4,2,0
disk:   dcb.b   SECTORS*SECTOR_SIZE,0
resident_end:
spare:  dcb.b   256,0
beyond: rts

install:
        pea     hook(pc)
        xbios   Supexec,4
        tst.l   d0
        beq     @leave
        clr.w   -(sp)
        move.l  #BASEPAGE_SIZE+resident_end-start,-(sp) ;keep
        gemdos  Ptermres,6
@leave: gemdos  Pterm0,0

        .macro  chain vector, handler
        move.l  vector,handler+xbra_next
        move.l  #handler,vector
        .endmacro

; Out: d0 0 if there is no jar, no room in it, or a copy of this is there
hook:   move.l  _p_cookies,d0
        beq     decline ;no jar
        move.l  d0,a0
        moveq   #1,d1
next:   move.l  (a0),d2
        beq     at_end
        cmp.l   #'TEST',d2
        beq     decline ;again
        addq.l  #COOKIE_SIZE,a0
        addq.l  #1,d1
        bra     next
decline:
        moveq   #0,d0
        rts
at_end: cmp.l   cookie_value(a0),d1
        bhs     decline ;full
        clr.l   COOKIE_SIZE(a0)
        move.l  cookie_value(a0),COOKIE_SIZE+cookie_value(a0)
        move.l  #'TEST',(a0)+
        move.l  #1,(a0)

        chain   bell_hook,bell
        chain   hdv_bpb,get_bpb
        chain   hdv_mediach,mediach
        move.l  hdv_rw,old_rw
        chain   hdv_rw,rw
        bset    #DRIVE-8,_drvbits+2
        move.l  resvalid,old_resvalid
        move.l  #on_reset,resvector
        move.l  #RESMAGIC,resvalid
        moveq   #1,d0
        rts
