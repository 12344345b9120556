; Exceptions that nobody expects. Where TOS draws bombs, this says what happened.

FIRST_VECTOR    = vec_bus_error/4
LAST_VECTOR     = vec_monitor/4

init_exceptions:
        lea     vec_bus_error,a0
        lea     unexpected(pc),a1
@next:  move.l  a1,(a0)+
        addq.l  #STUB_SIZE,a1
        cmp.w   #vec_monitor,a0
        bls     @next
        move.l  #ignore_exception,vec_zero_divide
        move.l  #ignore_exception,vec_spurious
        move.l  #line_a_trap,vec_line_a
        move.l  #horizontal_blank,vec_hbl
        move.l  #vertical_blank,vec_vbl
        move.l  #gemdos_trap,vec_gemdos
        move.l  #gem_trap,vec_gem
        move.l  #bios_trap,vec_bios
        move.l  #xbios_trap,vec_xbios
        rts

ignore_exception:
        rte

; A 68000 does not say which vector it took. So each has a stub of its own,
; which its return address gives away.
unexpected:
STUB_SIZE       = 4
        .repeat LAST_VECTOR-FIRST_VECTOR+1
        bsr.w   crash
        .endrepeat

; Leave a record for a debugger, explain, and end the process.
crash:  movem.l d0-a7,proc_dregs
        move.l  (sp)+,d3
        move.l  sp,proc_aregs+7*4
        sub.l   #unexpected-(FIRST_VECTOR-1)*STUB_SIZE,d3
        lsr.w   #2,d3                   ; the vector's number
        move.b  d3,proc_enum
        move    usp,a0
        move.l  a0,proc_usp
        move.l  sp,a0
        lea     proc_stk,a1
        moveq   #.sizeof(proc_stk)/2-1,d0
@save:  move.w  (a0)+,(a1)+
        dbra    d0,@save
        move.l  #PROC_MAGIC,proc_lives

ACCESS_WORDS    = 4                     ; a failed access is described ahead of the usual frame
        move.l  STACKED_PC(sp),d4
        cmp.w   #vec_address_error/4,d3
        bhi     @explain
        tst.w   _longframe
        bne     @explain
        move.l  2*ACCESS_WORDS+STACKED_PC(sp),d4
@explain:
        lea     new_line(pc),a0
        bsr     alert
        lea     exception_names(pc),a0
        move.w  d3,d0
        bsr     find_text
        bsr     alert
        lea     near(pc),a0
        bsr     alert
        lea     -NUMBER_SPACE(sp),sp
        move.l  sp,a1
        move.l  d4,d0
        bsr     format_address
        move.l  sp,a0
        bsr     alert
        lea     new_line(pc),a0
        bsr     alert

abort_process:
        move.w  #ERROR,-(sp)
        gemdos  Pterm,2

; Write straight to the screen, wherever a program has sent its output.
; In:  a0 text
alert:  moveq   #0,d0
        move.b  (a0)+,d0
        beq     @done
        move.l  a0,-(sp)
        bsr     console_put
        move.l  (sp)+,a0
        bra     alert
@done:  rts

exception_names:
        dc.b    vec_bus_error/4,"Bus error",0
        dc.b    vec_address_error/4,"Address error",0
        dc.b    vec_illegal/4,"Illegal instruction",0
        dc.b    vec_chk/4,"CHK out of bounds",0
        dc.b    vec_trapv/4,"TRAPV overflow",0
        dc.b    vec_privilege/4,"Privilege violation",0
        dc.b    vec_line_f/4,"Line F instruction",0
        dc.b    0,"Unexpected exception",0
near:   string  " near $"
