; Processes. Only one runs at a time: its parent waits inside Pexec, whose frame
; stays on the supervisor stack until the child ends and returns to it.

PE_BASEPAGE_FLAGS = 7
LEAST_STACK     = 256

; Pexec(mode, path, command line or basepage, environment)
gemdos_Pexec:
        move.w  (a6)+,d3
        cmp.w   #PE_LOAD_GO,d3
        beq     @load_and_go
        cmp.w   #PE_LOAD,d3
        beq     load_program
        addq.l  #4,a6
        move.l  (a6),a3
        cmp.w   #PE_GO,d3
        beq     start_process
        cmp.w   #PE_GO_FREE,d3
        beq     give_and_start
        cmp.w   #PE_BASEPAGE,d3
        beq     create_basepage
        cmp.w   #PE_BASEPAGE_FLAGS,d3
        beq     create_basepage
        bra     no_such_function
@load_and_go:
        bsr     load_program
        move.l  d0,a3

; In:  a3 a basepage, which is to own its memory and its environment
give_and_start:
        move.l  a3,a0
        bsr     @give
        move.l  p_env(a3),a0
        bsr     @give
        bra     start_process
@give:  bsr     find_block
        beq     do_nothing
        move.l  a3,m_own(a0)
        rts

; In:  a3 basepage
start_process:
        move.l  running,a2
        move.l  a2,p_parent(a3)
        lea     p_drive(a2),a0
        lea     p_drive(a3),a1
        moveq   #P_INHERITED-p_drive,d0
        bsr     copy_bytes
        lea     p_channels(a3),a1
        moveq   #STANDARD_HANDLES-1,d1
@share: move.w  (a1)+,d0
        bsr     share_channel
        dbra    d1,@share
        move.l  catcher,p_catcher(a3)
        move    usp,a0
        move.l  a0,p_parent_usp(a3)
        move.l  a3,running

        move.l  p_hitpa(a3),a0
        move.l  a3,-(a0)
        move.l  #fell_off_end,-(a0)
        move    a0,usp
        move.l  p_bbase(a3),a4
        move.l  p_dbase(a3),a5
        sub.l   a0,a0                   ; not 0 would tell it that it is a desk accessory
        move.l  p_tbase(a3),-(sp)
        move.w  #SR_MASK_HBL,d1
        bra     return_to

fell_off_end:
        gemdos  Pterm0,0

; Give the largest free block to a new basepage, with a copy of an environment before it.
; In:  (a6)+ command line, environment    Out: d0 and a3 the basepage
create_basepage:
        move.l  4(a6),d0
        bne     @measure
        move.l  running,a0
        move.l  p_env(a0),d0
@measure:
        move.l  d0,a3
        move.l  d0,a0
@text:  tst.b   (a0)+
        bne     @text
        tst.b   (a0)+                   ; a second zero ends the list
        bne     @text
        move.l  a0,d3
        sub.l   a3,d3
        move.l  d3,d0
        bsr     allocate
        beq     no_memory
        move.l  d0,d4
        move.l  a3,a0
        move.l  d0,a1
        move.w  d3,d0
        bsr     copy_bytes

        bsr     largest_block
        move.l  d0,d3
        cmp.l   #BASEPAGE_SIZE+LEAST_STACK,d0
        blo     @no_room
        bsr     allocate
        move.l  d0,a3
        move.l  a3,a0
        lea     BASEPAGE_SIZE(a3),a1
        bsr     clear_memory
        move.l  a3,p_lowtpa(a3)
        add.l   a3,d3
        move.l  d3,p_hitpa(a3)
        move.l  d4,p_env(a3)
        lea     p_cmdlin(a3),a1
        move.l  a1,p_dta(a3)
        move.l  (a6),a0
        moveq   #.sizeof(p_cmdlin)-2,d0
@line:  move.b  (a0)+,(a1)+
        dbeq    d0,@line
        move.l  a3,d0
        rts
@no_room:
        move.l  d4,a0
        bsr     free_block
        bra     no_memory

; Ptermres(keep, status) ends a process, but leaves it the first bytes of its
; memory, counted from the basepage, and all that it has allocated.
gemdos_Ptermres:
        move.l  running,a0
        move.l  (a6)+,d3
        bsr     shrink_block
        move.l  running,d0
        move.l  #first_basepage,d1      ; which never ends, so they are never freed
        bsr     pass_blocks

gemdos_Pterm:
        move.w  (a6)+,d7
        bra     end_process

gemdos_Pterm0:
        moveq   #0,d7

; In:  d7 the status for its parent
end_process:
        move.w  d7,-(sp)
        move.l  etv_term,a0
        jsr     (a0)
        move.l  running,a3
        tst.l   p_parent(a3)
        beq     start_shell             ; a boot sector or a cartridge has crashed
        bsr     close_handles
        move.l  running,a3
        move.l  p_parent(a3),running
        move.l  p_catcher(a3),catcher
        move.l  p_parent_usp(a3),a0
        move    a0,usp
        move.l  a3,d0
        moveq   #0,d1
        bsr     pass_blocks
        moveq   #0,d0
        move.w  (sp)+,d0
        bra     fail                    ; which is now the parent's way out of Pexec
