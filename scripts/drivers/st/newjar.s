; Give an older ROM a cookie jar, and take it away again on reset.
;
; TOS before 1.06 clears _p_cookies only at power-on. After a warm boot the
; pointer would still lead to this program's memory, which by then is someone
; else's. So whoever creates a jar must also hook the reset vector.

        .include "st.inc"

SLOTS           = 2                     ; a real one would give 8; this leaves cookie.s something to do

start:  pea     create_jar(pc)
        xbios   Supexec,4
        tst.l   d0
        bne     not_needed
        pea     created(pc)
        gemdos  Cconws,4
        clr.w   -(sp)
        move.l  #BASEPAGE_SIZE+resident_end-start,-(sp)
        gemdos  Ptermres,6

not_needed:
        pea     has_one(pc)
        gemdos  Cconws,4
        gemdos  Pterm0,0

; In supervisor mode, as the system variables require.
; Out: d0 the jar that was there already, or 0
create_jar:
        move.l  _p_cookies,d0
        bne     @done
        move.l  #jar,_p_cookies
        move.l  resvalid,old_resvalid
        move.l  resvector,remove_jar+xbra_next
        move.l  #remove_jar,resvector
        move.l  #RESMAGIC,resvalid
@done:  rts

; The ROM jumps here early in a warm boot. There is no stack, so the way back is
; in a6. It leads to the same test again: put the old values back, or this
; would be called for ever, and an earlier handler never.
        dc.l    'XBRA','NJAR',0
remove_jar:
        clr.l   _p_cookies
        move.l  remove_jar+xbra_next,resvector
        move.l  old_resvalid,resvalid
        jmp     (a6)

old_resvalid:
        dc.l    0

jar:    dc.l    'NJAR',1
        dc.l    0,SLOTS
        dcb.b   jar+SLOTS*COOKIE_SIZE-*,0
resident_end:

created:
        dc.b    "NEWJAR: made a cookie jar\r\n",0
has_one:
        dc.b    "NEWJAR: there is a jar already\r\n",0
