; Add a cookie to the jar. If the jar is full, move it to one with eight more slots.
;
; The cookie is ROLL, or the four characters on the command line. An STE's jar has
; room for two, so the second of these makes it grow:
;
;   COOKIE ABCD
;   COOKIE WXYZ

        .include "st.inc"

VERSION         = $0100                 ; the cookie's value: 1.00
MORE_SLOTS      = 8

start:  move.l  4(sp),a0
        cmp.b   #4,p_cmdlin(a0)
        bne     @named
        move.l  p_cmdlin+2(a0),d0       ; the text is at an odd address
        move.b  p_cmdlin+1(a0),d0
        ror.l   #8,d0
        move.l  d0,name
@named: pea     add_cookie(pc)
        xbios   Supexec,4
        move.l  d0,-(sp)
        gemdos  Cconws,4
        move.l  keep(pc),d0
        beq     @leave
        clr.w   -(sp)
        move.l  d0,-(sp)
        gemdos  Ptermres,6
@leave: gemdos  Pterm0,0

; In supervisor mode, as _p_cookies requires.
; Out: d0 a message
add_cookie:
        move.l  _p_cookies,d0
        beq     @no_jar
        move.l  d0,a0
        moveq   #0,d1                   ; slots in use, the end entry among them
@next:  addq.l  #1,d1
        move.l  cookie_name(a0),d2
        beq     @end
        cmp.l   name(pc),d2
        beq     @present
        addq.l  #COOKIE_SIZE,a0
        bra     @next

@end:   move.l  #BASEPAGE_SIZE+new_jar-start,keep
        move.l  #added,d0
        cmp.l   cookie_value(a0),d1     ; the end entry's value counts the slots
        blo     @insert
        bsr     grow_jar
        move.l  #grew,d0

; The end entry moves down first, so that the jar has an end at every moment.
@insert:
        move.l  cookie_value(a0),COOKIE_SIZE+cookie_value(a0)
        clr.l   COOKIE_SIZE+cookie_name(a0)
        move.l  #VERSION,cookie_value(a0)
        move.l  name(pc),cookie_name(a0)
        rts
@no_jar:
        move.l  #no_jar,d0
        rts
@present:
        move.l  #present,d0
        rts

; Copy the jar to the memory just after this program, and keep that resident: a
; jar's memory must never be freed. The old jar is simply abandoned.
; In:  d1 its slots, all in use    Out: a0 the new end entry
grow_jar:
        move.l  _p_cookies,a1
        lea     new_jar(pc),a0
        move.l  d1,d2
@copy:  move.l  (a1)+,(a0)+
        move.l  (a1)+,(a0)+
        subq.l  #1,d2
        bne     @copy
        subq.l  #COOKIE_SIZE,a0
        addq.l  #MORE_SLOTS,d1
        move.l  d1,cookie_value(a0)     ; in slots, not bytes
        mulu    #COOKIE_SIZE,d1
        add.l   d1,keep
        move.l  #new_jar,_p_cookies
        rts

name:   dc.l    'ROLL'
keep:   dc.l    0                       ; bytes to stay resident, from the basepage on

added:  dc.b    "COOKIE: added\r\n",0
grew:   dc.b    "COOKIE: added, in a larger jar\r\n",0
present:
        dc.b    "COOKIE: it is there already\r\n",0
no_jar: dc.b    "COOKIE: no jar; run NEWJAR first\r\n",0
        even

; All the memory from here up is this program's until it ends.
new_jar:
        dc.l    0,0
