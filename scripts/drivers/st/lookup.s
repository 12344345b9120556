; Look cookies up. With a name on its command line it shows that cookie and ends
; with status 0, or with 1 if there is none. With no name it lists the jar.
;
;   LOOKUP _MCH

        .include "st.inc"

start:  move.l  4(sp),a0
        cmp.b   #4,p_cmdlin(a0)
        bne     list_jar
        move.l  p_cmdlin+2(a0),d3       ; the text is at an odd address
        move.b  p_cmdlin+1(a0),d3
        ror.l   #8,d3
        bsr     find_cookie
        beq     @absent
        bsr     show_cookie
        gemdos  Pterm0,0
@absent:
        lea     no_cookie(pc),a0
give_up:
        pea     (a0)
        gemdos  Cconws,4
        move.w  #1,-(sp)
        gemdos  Pterm,2

list_jar:
        bsr     find_jar
        lea     no_jar(pc),a0
        beq     give_up
@next:  tst.l   cookie_name(a3)
        beq     @done
        bsr     show_cookie
        addq.l  #COOKIE_SIZE,a3
        bra     @next
@done:  gemdos  Pterm0,0

; Ask each time: a later program may have moved the jar, or its entries.
; In:  d3 name    Out: a3 its entry, or Z set
find_cookie:
        bsr     find_jar
        beq     @done
@next:  move.l  cookie_name(a3),d0
        beq     @done
        addq.l  #COOKIE_SIZE,a3
        cmp.l   d3,d0
        bne     @next
        subq.l  #COOKIE_SIZE,a3
        tst.l   d0
@done:  rts

; The pointer can be read only in supervisor mode, but the jar itself in any.
; Out: a3 the jar, or Z set on an older ROM
find_jar:
        pea     @read(pc)
        xbios   Supexec,4
        move.l  d0,a3
        tst.l   d0
        rts
@read:  move.l  _p_cookies,d0
        rts

; In:  a3 an entry
show_cookie:
        move.l  cookie_name(a3),line
        move.l  cookie_value(a3),d0
        lea     digits(pc),a0
        moveq   #8-1,d2
@digit: rol.l   #4,d0
        moveq   #$F,d1
        and.b   d0,d1
        move.b  hex(pc,d1.w),(a0)+
        dbra    d2,@digit
        pea     line(pc)
        gemdos  Cconws,4
        rts

hex:    dc.b    "0123456789ABCDEF"
line:   dc.b    "???? $"
digits: dc.b    "????????\r\n",0
no_cookie:
        dc.b    "LOOKUP: no such cookie\r\n",0
no_jar: dc.b    "LOOKUP: no cookie jar\r\n",0
