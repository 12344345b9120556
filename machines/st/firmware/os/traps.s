; The ways into the OS: traps 1, 2, 13 and 14, and line A.
;
; A caller pushes its arguments and then a function number. Resident programs
; hook these vectors to see or change the calls of all who come after them.

SUPERVISOR_BIT  = 13

; The supervisor stack, once a trap's handler has saved the registers.
                .struct
                ds.l 8                  ; d1-d7, a0
frame_a1:       ds.l 6                  ; a1-a6
frame_sr:       ds.w 1
frame_pc:       ds.l 1
FRAME_SIZE:
                .endstruct

bios_trap:
        movem.l d1-a6,-(sp)
        lea     bios_calls(pc),a1
        bra     dispatch

xbios_trap:
        movem.l d1-a6,-(sp)
        lea     xbios_calls(pc),a1

; The BIOS and XBIOS answer an unknown function with its own number.
dispatch:
        bsr     find_arguments
        bsr     find_function
        beq     leave_trap
        jsr     (a0)
leave_trap:
        movem.l (sp)+,d1-a6
        rte

gemdos_trap:
        movem.l d1-a6,-(sp)
        bsr     find_arguments
        cmp.w   #Super,(a6)
        beq     gemdos_Super
        lea     gemdos_calls(pc),a1
        bsr     find_function
        beq     @unknown
        bsr     attempt
        bra     leave_trap
@unknown:
        moveq   #EINVFN,d0
        bra     leave_trap

; A caller in user mode has a stack of its own. One in supervisor mode shares
; ours, so its arguments lie beyond the exception's frame.
; Out: a6 the caller's stack pointer; all else is kept
find_arguments:
RETURN_ADDRESS  = 4
        move    usp,a6
        btst    #SUPERVISOR_BIT-8,RETURN_ADDRESS+frame_sr(sp)
        beq     @done
        lea     RETURN_ADDRESS+FRAME_SIZE(sp),a6
        tst.w   _longframe
        beq     @done
        addq.l  #2,a6
@done:  rts

; In:  a1 table, a6 at the function number
; Out: d0 the number, a6 past it; a0 its routine, or Z set if there is none
find_function:
        moveq   #0,d0
        moveq   #0,d1
        move.w  (a6)+,d0
        cmp.w   (a1)+,d0
        bhs     @done
        move.w  d0,d1
        lsl.w   #2,d1
        move.l  (a1,d1.w),d1
@done:  move.l  d1,a0
        tst.l   d1
        rts

; Super(stack) switches between user and supervisor mode, or with 1 asks which
; this is. It changes the very stack that it runs on, so it is no subroutine.
gemdos_Super:
SUPER_INQUIRE   = 1
        move.l  a6,frame_a1(sp)
        move.l  2(a6),d0
        movem.l (sp)+,d1-a6
        cmp.l   #SUPER_INQUIRE,d0
        beq     @inquire
        move.w  (sp)+,d1
        move.l  (sp)+,a0
        tst.w   _longframe
        beq     @popped
        addq.l  #2,sp
@popped:
        move    a1,usp                  ; in either mode, the caller keeps its stack
        tst.l   d0
        bne     @switch
        move.l  a1,d0
@switch:
        exg     d0,sp
        bchg    #SUPERVISOR_BIT,d1
        move.l  a0,-(sp)
        bra     return_to
@inquire:
        btst    #SUPERVISOR_BIT-8,(sp)
        sne     d0
        ext.w   d0
        ext.l   d0
        rte

; Leave by an exception frame made for the purpose.
; In:  d1 status register, and the address on the stack
return_to:
        tst.w   _longframe
        beq     @short
        subq.l  #2,sp
        move.l  2(sp),(sp)
        clr.w   4(sp)                   ; the format word
@short: move.w  d1,-(sp)
        rte

; Trap 2 is GEM's. A program may ask whether the AES or GDOS is there, and
; finding d0 unchanged, knows that it is not.
gem_trap:
GEM_TERMINATE   = 0
GEM_VDI         = $73
GEM_AES         = $C8
        cmp.w   #GEM_VDI,d0
        beq     refuse_gem
        cmp.w   #GEM_AES,d0
        beq     refuse_gem
        cmp.w   #GEM_TERMINATE,d0
        beq     @end
        rte
@end:   gemdos  Pterm0,0

refuse_gem:
        lea     no_gem(pc),a0
        bsr     alert
        bra     abort_process

; Opcodes from $A000 are the VDI's primitives. Many programs that draw for
; themselves use the three that need no VDI.
line_a_trap:
LINE_A_INIT     = $A000
SHOW_MOUSE      = $A009
HIDE_MOUSE      = $A00A
STACKED_PC      = 2
        move.l  STACKED_PC(sp),a0
        move.w  (a0)+,d0
        move.l  a0,STACKED_PC(sp)
        cmp.w   #SHOW_MOUSE,d0
        beq     @done
        cmp.w   #HIDE_MOUSE,d0
        beq     @done
        cmp.w   #LINE_A_INIT,d0
        bne     refuse_gem
        lea     line_a_variables,a0
        lea     system_fonts,a1
        move.l  a0,d0
@done:  rte

no_gem: dc.b    "\r\nThis program needs GEM (AES or VDI).\r\n"
        string  "Bring EmuTOS or TOS with --rom.\r\n"
