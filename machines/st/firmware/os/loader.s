; Loading a program: its text and data go after the basepage, and each long in
; them that is an address has the text's own address added.

FAR_RELOCATION  = 1                     ; in the list of distances: move on, and patch nothing
FAR_DISTANCE    = 254

; In:  (a6)+ path, command line, environment    Out: d0 basepage
load_program:
        bsr     find_file
        lea     -FILE_SIZE-PH_SIZE(sp),sp
        lea     PH_SIZE(sp),a4
        bsr     load_file_record
        move.l  sp,a3
        moveq   #PH_SIZE,d4
        bsr     read_exactly
        cmp.w   #PRG_MAGIC,ph_branch(sp)
        bne     not_a_program
        bsr     create_basepage
        move.l  sp,a6
        move.l  a3,-(sp)
        lea     load_segments(pc),a0
        bsr     attempt
        move.l  (sp)+,a3
        lea     FILE_SIZE+PH_SIZE(sp),sp
        bmi     @give_back
        move.l  a3,d0
        rts
@give_back:
        move.l  d0,d3
        move.l  p_env(a3),a0
        bsr     free_block
        move.l  a3,a0
        bsr     free_block
        move.l  d3,d0
        bra     fail

; In:  a4 file, a3 buffer, d4 count
read_exactly:
        move.l  d4,-(sp)
        bsr     read_file
        cmp.l   (sp)+,d0
        bne     not_a_program
        rts

; In:  a3 basepage, a4 file, a6 its header    Out: d0 0
load_segments:
        move.l  a3,a5
        move.l  ph_prgflags(a6),p_flags(a5)
        move.l  p_hitpa(a5),d3
        sub.l   #LEAST_STACK,d3
        lea     BASEPAGE_SIZE(a5),a3
        move.l  a3,d0
        lea     ph_tlen(a6),a0
        lea     p_tbase(a5),a1
        moveq   #3-1,d2                 ; the text, the data and the BSS
@place: move.l  d0,(a1)+
        move.l  (a0),(a1)+
        add.l   (a0)+,d0
        bcs     no_memory
        cmp.l   d3,d0
        bhi     no_memory
        dbra    d2,@place
        move.l  p_bbase(a5),d4
        sub.l   a3,d4
        bsr     read_exactly
        tst.w   ph_absflag(a6)
        bne     @clear
        bsr     read_relocations
        bsr     relocate
@clear: move.l  p_bbase(a5),a0
        move.l  p_hitpa(a5),a1
        btst    #PF_FASTLOAD_BIT,ph_prgflags+3(a6)
        beq     clear_memory
        move.l  a0,a1
        add.l   p_blen(a5),a1

; In:  a0 start, a1 end    Out: d0 0
clear_memory:
CLEAR_STEP      = 256
        movem.l d3-d7,-(sp)
        movem.l @zeros(pc),d0-d7
        move.w  a1,d1
        lsr.w   #1,d1
        bcc     @even
        cmp.l   a0,a1
        beq     @done
        clr.b   -(a1)
@even:  moveq   #0,d1
        lea     CLEAR_STEP(a0),a2
        bra     @enough
@fast:  .repeat CLEAR_STEP/32
        movem.l d0-d7,-(a1)
        .endrepeat
@enough:
        cmp.l   a2,a1
        bhs     @fast
        bra     @left
@slow:  clr.b   -(a1)
@left:  cmp.l   a0,a1
        bhi     @slow
@done:  movem.l (sp)+,d3-d7
        rts
@zeros: dcb.l   8,0

; They follow the symbols. The BSS is not cleared yet, so they can be read into it.
; In:  as load_segments, with the basepage in a5    Out: a3 the list
read_relocations:
LIST_END        = 6                     ; zeros enough to end a list that is cut short
        move.l  f_position(a4),d0
        add.l   ph_slen(a6),d0
        bcs     not_a_program
        move.l  f_size(a4),d4
        sub.l   d0,d4
        bcs     not_a_program
        move.l  d0,f_position(a4)
        move.l  p_bbase(a5),d0
        addq.l  #1,d0
        bclr    #0,d0
        move.l  d0,a3
        move.l  p_hitpa(a5),d3
        sub.l   d0,d3
        subq.l  #LIST_END,d3
        cmp.l   d3,d4
        bhi     no_memory
        lea     (a3,d4.l),a0
        lea     LIST_END(a0),a1
        bsr     clear_memory
        bra     read_exactly

; The list has a long for the first offset, then a byte for the distance to each next one.
; In:  a5 basepage, a3 list
relocate:
        move.l  p_tbase(a5),a0
        move.l  a0,d2
        move.l  p_bbase(a5),d3
        sub.l   d2,d3
        move.l  (a3)+,d1
        beq     @done
        moveq   #0,d0
@patch: btst    #0,d1
        bne     not_a_program
        move.l  d3,d4
        sub.l   d1,d4
        bcs     not_a_program
        subq.l  #4,d4
        bcs     not_a_program
        add.l   d2,(a0,d1.l)
@next:  move.b  (a3)+,d0
        beq     @done
        cmp.b   #FAR_RELOCATION,d0
        beq     @far
        add.l   d0,d1
        bra     @patch
@far:   add.l   #FAR_DISTANCE,d1
        bra     @next
@done:  rts
