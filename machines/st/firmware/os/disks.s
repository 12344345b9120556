; The end of the hdv_ chains: what floppies and hard disks have in common.

; A boot sector. Its words are stored low byte first, as on a PC.
                .struct 8
bs_serial:      ds.b 3
bs_recsiz:      ds.b 2
bs_clsiz:       ds.b 1
bs_reserved:    ds.b 2
bs_fats:        ds.b 1
bs_entries:     ds.b 2                  ; in the root directory
bs_total:       ds.b 2
bs_media:       ds.b 1
bs_fsiz:        ds.b 2
bs_sectors:     ds.b 2                  ; on a track
bs_sides:       ds.b 2
bs_hidden:      ds.b 2
BS_END:
                .endstruct
BOOT_SUM        = $1234
MOST_FAT12      = 4084                  ; clusters
LARGEST_CLUSTER = $8000
CRITIC_RETRY    = $10000

; In:  d0 drive    Out: a5 its record, or Z set if it is not one of ours; C set for a floppy
find_disk:
        cmp.w   #FLOPPIES,d0
        bhs     @hard
        cmp.w   _nflops,d0
        bhs     answer_no
        mulu    #FLOPPY_SIZE,d0
        lea     floppies,a5
        add.w   d0,a5
        moveq   #0,d0
        subq.w  #1,d0
        rts
@hard:  cmp.w   #DRIVES,d0
        bhs     answer_no
        mulu    #PARTITION_SIZE,d0
        lea     partitions-FLOPPIES*PARTITION_SIZE,a5
        add.w   d0,a5
        tst.w   bpb_recsiz(a5)
        rts

; hdv_bpb(drive) returns the disk's BPB, or 0.
disk_bpb:
        move.w  4(sp),d0
        movem.l d3-d7/a3-a5,-(sp)
        bsr     find_disk
        beq     @none
        bcc     @known
        bsr     log_floppy
        bmi     @none
@known: move.l  a5,d0
        bra     leave_driver
@none:  moveq   #0,d0
leave_driver:
        movem.l (sp)+,d3-d7/a3-a5
        rts

; hdv_mediach(drive)
disk_mediach:
        move.w  4(sp),d0
        movem.l d3-d7/a3-a5,-(sp)
        bsr     find_disk
        beq     unknown_disk
        bcs     @floppy
        moveq   #MEDIA_SAME,d0
        bra     leave_driver
@floppy:
        bsr     floppy_change
        bra     leave_driver

unknown_disk:
        moveq   #EUNDEV,d0
        bra     leave_driver

; hdv_rw. A failure goes to etv_critic, which may ask for another try.
disk_rw:
        lea     (sp),a0
        bsr     try_transfer
        tst.l   d0
        bpl     @done
        cmp.w   #E_CHNG,d0
        beq     @done
        move.w  rw_drive(sp),-(sp)
        move.w  d0,-(sp)
        move.l  etv_critic,a0
        jsr     (a0)
        addq.l  #4,sp
        cmp.l   #CRITIC_RETRY,d0
        beq     disk_rw
@done:  rts

; etv_critic(error, drive). With no GEM to put up an alert, the error stands.
report_critical_error:
        move.w  4(sp),d0
        ext.l   d0
        rts

; In:  a0 hdv_rw's stack    Out: d0 0 or an error
try_transfer:
        movem.l d3-d7/a3-a5,-(sp)
        move.w  rw_mode(a0),d3
        move.l  rw_buffer(a0),a3
        moveq   #0,d4
        move.w  rw_count(a0),d4
        moveq   #0,d5
        move.w  rw_sector(a0),d5
        move.w  rw_drive(a0),d0
        bsr     find_disk
        beq     unknown_disk
        bcs     @floppy
        bsr     transfer_partition
        bra     leave_driver
@floppy:
        bsr     transfer_floppy
        bra     leave_driver

; Move sectors of 512 bytes through a routine that does as many as it can at a
; time. It gets a0, the memory, and d0, the most to do, and returns how many it
; did, or an error. The DMA chip cannot start at an odd address, so those go
; one by one through disk_buffer.
; In:  a4 the routine, d3 Rwabs's mode, a3 memory, d4 count, d5 first sector
; Out: status
move_sectors:
        move.l  d4,d0
        beq     @done
        move.l  a3,a0
        move.w  a3,d1
        lsr.w   #1,d1
        bcs     @odd
        jsr     (a4)
@moved: tst.l   d0
        bmi     @done
        add.l   d0,d5
        sub.l   d0,d4
        mulu    #SECTOR_SIZE,d0
        add.l   d0,a3
        bra     move_sectors
@odd:   lea     disk_buffer,a1
        move.w  #SECTOR_SIZE,d0
        bsr     copy_bytes
        lea     disk_buffer,a0
        moveq   #1,d0
        jsr     (a4)
        tst.l   d0
        bmi     @done
        lea     disk_buffer,a0
        move.l  a3,a1
        move.w  #SECTOR_SIZE,d0
        btst    #RW_WRITE_BIT,d3
        bne     @one
        bsr     copy_bytes
@one:   moveq   #1,d0
        bra     @moved
@done:  rts

; In:  a0 from, a1 to, d0.w count    Out: both past the bytes
copy_bytes:
        bra     @count
@next:  move.b  (a0)+,(a1)+
@count: dbra    d0,@next
        rts

; Aim the DMA chip, and clear it by turning it round.
; In:  a0 memory, d0 sectors, d3 Rwabs's mode
; Out: d2 DMA_WRITE or 0, which every mode must now include
start_dma:
        move.l  a0,d1
        move.b  d1,DMA_LOW
        lsr.l   #8,d1
        move.b  d1,DMA_MID
        lsr.l   #8,d1
        move.b  d1,DMA_HIGH
        move.w  #DMA_WRITE,d2
        btst    #RW_WRITE_BIT,d3
        bne     @clear
        moveq   #0,d2
@clear: move.w  #DMA_FLOPPY|DMA_COUNT|DMA_WRITE,d1
        eor.w   d2,d1
        move.w  d1,DMA_MODE
        eor.w   #DMA_WRITE,d1
        move.w  d1,DMA_MODE
        move.w  d0,DMA_DATA
        rts

; Wait for the floppy controller or a hard disk to interrupt. Like every
; time-out here, this one never comes if a program has stopped the 200 Hz timer.
; In:  d0 ticks    Out: N set if it did not. Only d0 changes
await_disk:
        ext.l   d0
        add.l   _hz_200,d0
@poll:  btst    #GPIP_DISK_BIT,MFP_GPIP
        beq     answer_no
        cmp.l   _hz_200,d0
        bpl     @poll
        rts

; In:  a0 a sector    Out: d0 what its words lack of BOOT_SUM; Z set if it is meant to be run
check_boot_sum:
        move.w  #BOOT_SUM,d0
        move.w  #SECTOR_SIZE/2-1,d1
@next:  sub.w   (a0)+,d0
        dbra    d1,@next
        tst.w   d0
        rts

; Work out a BPB from the boot sector in disk_buffer.
; In:  a5 the BPB    Out: status: EMEDIA if the sector describes no disk
parse_boot_sector:
        lea     disk_buffer,a0
        load_intel bs_recsiz,a0,d2
        cmp.w   #SECTOR_SIZE,d2
        blo     @bad
        move.w  d2,d0
        subq.w  #1,d0
        and.w   d2,d0                   ; a power of two?
        bne     @bad
        move.b  bs_clsiz(a0),d0
        beq     @bad
        move.w  d0,bpb_clsiz(a5)
        mulu    d2,d0
        cmp.l   #LARGEST_CLUSTER,d0
        bhi     @bad
        move.w  d0,bpb_clsizb(a5)

        load_intel bs_entries,a0,d0
        mulu    #ENTRY_SIZE,d0
        beq     @bad
        subq.l  #1,d0
        divu    d2,d0
        addq.w  #1,d0
        move.w  d0,bpb_rdlen(a5)

        load_intel bs_fsiz,a0,d1
        move.w  d1,bpb_fsiz(a5)
        beq     @bad
        load_intel bs_reserved,a0,d0
        tst.w   d0
        bne     @fats
        moveq   #1,d0                   ; some formatters forget the boot sector itself
@fats:  move.w  #1<<BPB_ONE_FAT_BIT,bpb_bflags(a5)
        cmp.b   #1,bs_fats(a0)
        beq     @last_fat
        clr.w   bpb_bflags(a5)
        add.w   d1,d0
@last_fat:
        move.w  d0,bpb_fatrec(a5)
        add.w   d1,d0
        add.w   bpb_rdlen(a5),d0
        move.w  d0,bpb_datrec(a5)

        moveq   #0,d1
        load_intel bs_total,a0,d1
        sub.w   d0,d1
        bls     @bad
        divu    bpb_clsiz(a5),d1
        move.w  d1,bpb_numcl(a5)
        cmp.w   #MOST_FAT12,d1
        bls     @good
        bset    #BPB_FAT16_BIT,BPB_FLAGS_LOW(a5)
@good:  move.w  d2,bpb_recsiz(a5)
        bra     answer_no
@bad:   moveq   #EMEDIA,d0
        rts
