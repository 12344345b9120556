; Memory. One list of descriptors covers it all, in order of address; a block
; that is free has no owner. The descriptors lie apart from the blocks, so a
; program that overruns its own cannot spoil the list.

init_memory:
        lea     descriptors,a0
        moveq   #0,d0
@link:  move.l  d0,m_link(a0)
        move.l  a0,d0
        lea     MD_SIZE(a0),a0
        cmp.w   #descriptors+DESCRIPTORS*MD_SIZE,a0
        blo     @link
        move.l  d0,a1
        move.l  m_link(a1),spare_descriptors
        move.l  a1,blocks
        lea     -MPB_SIZE(sp),sp
        pea     (sp)
        bios    Getmpb,4
        move.l  mp_mfl(sp),a0
        lea     MPB_SIZE(sp),sp
        move.l  blocks,a1
        moveq   #MD_SIZE,d0
        bra     copy_bytes

; Malloc(size) returns a block, or 0. With -1 it returns the size of the largest.
gemdos_Malloc:
        move.l  (a6)+,d0
        beq     answer_no
        cmp.l   #-1,d0
        bne     allocate

; Out: d0
largest_block:
        moveq   #0,d0
        move.l  blocks,d1
@next:  move.l  d1,a0
        tst.l   m_own(a0)
        bne     @other
        cmp.l   m_length(a0),d0
        bhs     @other
        move.l  m_length(a0),d0
@other: move.l  m_link(a0),d1
        bne     @next
        rts

; Give the running process the first free block that is large enough.
; In:  d0 size    Out: d0 address, or Z set
allocate:
        move.l  blocks,d1
@next:  move.l  d1,a0
        tst.l   m_own(a0)
        bne     @other
        cmp.l   m_length(a0),d0
        bls     @take
@other: move.l  m_link(a0),d1
        bne     @next
        bra     answer_no
@take:  bsr     split_block
        bmi     answer_no
        move.l  running,m_own(a0)
        move.l  m_start(a0),d0
        rts

; Cut a block down, and make the rest a free one.
; In:  a0 its descriptor, which is kept; d0 the size to keep
; Out: N set if the descriptors have run out
split_block:
        addq.l  #1,d0
        bclr    #0,d0
        move.l  m_length(a0),d1
        sub.l   d0,d1
        bls     answer_no
        move.l  spare_descriptors,d2
        beq     answer_yes
        move.l  d2,a1
        move.l  m_link(a1),spare_descriptors
        move.l  m_link(a0),m_link(a1)
        move.l  a1,m_link(a0)
        move.l  d0,m_length(a0)
        move.l  d1,m_length(a1)
        add.l   m_start(a0),d0
        move.l  d0,m_start(a1)
        clr.l   m_own(a1)
        bra     answer_no

; In:  a0 a block's address    Out: a0 its descriptor, or Z set
find_block:
        move.l  a0,d0
        move.l  blocks,d1
@next:  move.l  d1,a0
        cmp.l   m_start(a0),d0
        beq     @found
        move.l  m_link(a0),d1
        bne     @next
        rts
@found: tst.l   m_own(a0)
        rts

gemdos_Mfree:
        move.l  (a6)+,a0
free_block:
        bsr     find_block
        beq     no_such_block
        clr.l   m_own(a0)

; Make one block of free ones that touch.
; Out: d0 0
join_free_blocks:
        move.l  blocks,a0
@next:  move.l  m_link(a0),d0
        beq     do_nothing
        move.l  d0,a1
        move.l  m_own(a0),d0
        or.l    m_own(a1),d0
        beq     @join
        move.l  a1,a0
        bra     @next
@join:  move.l  m_length(a1),d0
        add.l   d0,m_length(a0)
        move.l  m_link(a1),m_link(a0)
        move.l  spare_descriptors,m_link(a1)
        move.l  a1,spare_descriptors
        bra     @next

; Mshrink(0, block, size)
gemdos_Mshrink:
        addq.l  #2,a6
        move.l  (a6)+,a0
        move.l  (a6)+,d3

; In:  a0 a block's address, d3 its new size    Out: status
shrink_block:
        tst.l   d3
        beq     free_block
        bsr     find_block
        beq     @unknown
        moveq   #EGSBF,d0
        cmp.l   m_length(a0),d3
        bhi     @done
        move.l  d3,d0
        bsr     split_block
        bra     join_free_blocks
@unknown:
        moveq   #EIMBA,d0
@done:  rts

; Pass on all the blocks of one process.
; In:  d0 its basepage, d1 the new owner, or 0 to free them
pass_blocks:
        move.l  blocks,d2
@next:  move.l  d2,a0
        cmp.l   m_own(a0),d0
        bne     @other
        move.l  d1,m_own(a0)
@other: move.l  m_link(a0),d2
        bne     @next
        bra     join_free_blocks
