; The file allocation table of drive a5: for each cluster, 12 or 16 bits that name
; the next in its file. They are packed low bits first.

FIRST_CLUSTER   = 2
FREE_CLUSTER    = 0
END_OF_CHAIN    = -1
FAT12_MASK      = $0FFF

; In:  d0 cluster    Out: d0 the next, or Z set if there is none
next_cluster:
        bsr     read_fat

; In:  d0, which is kept    Out: Z set unless it is a cluster of this disk
check_cluster:
        move.w  d0,d1
        subq.w  #FIRST_CLUSTER,d1
        cmp.w   bpb_numcl(a5),d1
        slo     d1
        tst.b   d1
        rts

; In:  d0 cluster    Out: d0 its first sector
cluster_sector:
        subq.w  #FIRST_CLUSTER,d0
        mulu    bpb_clsiz(a5),d0
        add.w   bpb_datrec(a5),d0
        rts

; In:  d0 cluster    Out: d0 its entry, and Z
read_fat:
        movem.l d3-d6,-(sp)
        bsr     load_fat_word
        and.w   d4,d6
        lsr.w   d5,d6
        move.w  d6,d0
        movem.l (sp)+,d3-d6
        rts

; In:  d0 cluster, d1 its new entry
write_fat:
        movem.l d3-d7,-(sp)
        move.w  d1,d7
        bsr     load_fat_word
        lsl.w   d5,d7
        eor.w   d6,d7
        and.w   d4,d7
        eor.w   d7,d6
        bsr     @store
        addq.l  #1,d3
        lsr.w   #8,d6
        bsr     @store
        movem.l (sp)+,d3-d7
        rts
@store: move.l  d3,d0
        bsr     fat_byte
        move.b  d6,(a0)
        st      b_dirty(a1)
        rts

; Fetch the two bytes that hold an entry. They may lie in different sectors.
; In:  d0 cluster
; Out: d6 those bytes, d3 their offset; d4 the entry's bits in them, d5 how far up those are
load_fat_word:
        moveq   #0,d3
        move.w  d0,d3
        move.l  d3,d1
        add.l   d3,d3
        moveq   #-1,d4
        moveq   #0,d5
        btst    #BPB_FAT16_BIT,BPB_FLAGS_LOW(a5)
        bne     @load
        move.w  #FAT12_MASK,d4
        add.l   d1,d3
        lsr.l   #1,d3
        bcc     @load
        moveq   #4,d5
        lsl.w   d5,d4
@load:  move.l  d3,d0
        addq.l  #1,d0
        bsr     fat_byte
        move.b  (a0),d6
        lsl.w   #8,d6
        cmp.l   b_data(a1),a0
        bne     @low
        move.l  d3,d0
        bsr     fat_byte
        addq.l  #1,a0
@low:   move.b  -(a0),d6
        rts

; In:  d0 an offset in the FAT    Out: a0 that byte, a1 its buffer
fat_byte:
        divu    bpb_recsiz(a5),d0
        cmp.w   bpb_fsiz(a5),d0
        bhs     out_of_range
        move.l  d0,-(sp)
        add.w   bpb_fatrec(a5),d0
        bsr     get_sector
        add.w   (sp),a0                 ; the remainder
        addq.l  #4,sp
        rts

; Take a free cluster, and put it at the end of a chain.
; In:  d0 the chain's last cluster, or 0    Out: d0 the new one, or Z set if the disk is full
grow_chain:
        movem.l d3-d5,-(sp)
        move.w  d0,d5
        move.w  dr_next_free(a5),d3
        move.w  bpb_numcl(a5),d4
@try:   move.w  d3,d0
        bsr     check_cluster
        bne     @look
        moveq   #FIRST_CLUSTER,d3
        move.w  d3,d0
@look:  bsr     read_fat
        beq     @take
        addq.w  #1,d3
        subq.w  #1,d4
        bne     @try
        moveq   #0,d3
        bra     @done
@take:  move.w  d3,dr_next_free(a5)
        move.w  d3,d0
        moveq   #END_OF_CHAIN,d1
        bsr     write_fat
        move.w  d5,d0
        beq     @done
        move.w  d3,d1
        bsr     write_fat
@done:  move.w  d3,d0
        movem.l (sp)+,d3-d5
        rts

; In:  d0 its first cluster. A chain that loops ends where it meets what has been freed
free_chain:
        bsr     check_cluster
        beq     do_nothing
        move.w  d0,-(sp)
        bsr     read_fat
        move.w  (sp),d2
        move.w  d0,(sp)
        move.w  d2,d0
        moveq   #FREE_CLUSTER,d1
        bsr     write_fat
        move.w  (sp)+,d0
        bra     free_chain

; Dfree(answer, drive) gives four longs: free clusters, all clusters, bytes in a
; sector and sectors in a cluster.
gemdos_Dfree:
        move.l  (a6)+,a3
        bsr     mount_argument
        moveq   #0,d3
        moveq   #0,d4
@next:  move.w  d4,d0
        addq.w  #FIRST_CLUSTER,d0
        bsr     read_fat
        bne     @used
        addq.w  #1,d3
@used:  addq.w  #1,d4
        cmp.w   bpb_numcl(a5),d4
        blo     @next
        movem.w bpb_recsiz(a5),d5-d6
        movem.l d3-d6,(a3)
        bra     answer_no
