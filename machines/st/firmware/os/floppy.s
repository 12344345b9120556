; Floppy disks as the BIOS shows them: numbered sectors, on a disk that may be changed.
; Throughout, a5 is the drive's record.

; What hdv_boot returns, if not 0.
BOOT_NO_DRIVE   = 1
BOOT_UNREADABLE = 3
BOOT_NOT_EXECUTABLE = 4

USUAL_SECTORS   = 9
MOST_SECTORS    = 36
SWAP_TICKS      = TICKS_A_SECOND*3/2    ; nobody changes a disk faster

; hdv_init. A drive is there if its head can find track 0.
find_floppies:
        movem.l d3-d7/a3-a5,-(sp)
        clr.w   _nflops
        lea     floppies,a5
@next:  move.w  _nflops,fl_number(a5)
        move.b  seekrate+1,fl_step_rate(a5)
        move.w  #USUAL_SECTORS,fl_sectors(a5)
        move.w  #1,fl_sides(a5)
        moveq   #0,d7
        bsr     claim_floppy
        bsr     restore_head
        bsr     release_dma
        bmi     leave_driver
        move.w  _nflops,d0
        bset    d0,_drvbits+3
        addq.w  #1,_nflops
        lea     FLOPPY_SIZE(a5),a5
        cmp.w   #FLOPPIES,_nflops
        blo     @next
        bra     leave_driver

; hdv_boot loads drive A's first sector into the disk buffer.
load_boot_sector:
        movem.l d3-d7/a3-a5,-(sp)
        moveq   #BOOT_NO_DRIVE,d0
        tst.w   _nflops
        beq     leave_driver
        lea     floppies,a5
        bsr     read_boot_sector
        bmi     @unreadable
        lea     disk_buffer,a0
        bsr     check_boot_sum
        beq     leave_driver
        moveq   #BOOT_NOT_EXECUTABLE,d0
        bra     leave_driver
@unreadable:
        moveq   #BOOT_UNREADABLE,d0
        bra     leave_driver

; Out: status
read_boot_sector:
        movem.l d3/d6-d7,-(sp)
        moveq   #0,d3
        moveq   #0,d6
        moveq   #0,d7
        moveq   #1,d0
        lea     disk_buffer,a0
        bsr     floppy_sector
        movem.l (sp)+,d3/d6-d7
        rts

; Learn the layout and the serial number of the disk that is in the drive.
; Out: status
log_floppy:
        bsr     read_boot_sector
        bmi     @done
        bsr     read_serial
        move.l  d0,fl_serial(a5)
        move.w  #MEDIA_SAME,fl_change(a5)
        lea     disk_buffer,a0
        load_intel bs_sectors,a0,d1
        load_intel bs_sides,a0,d2
        subq.w  #1,d1
        cmp.w   #MOST_SECTORS,d1
        bhs     @bad
        subq.w  #1,d2
        cmp.w   #2,d2
        bhs     @bad
        addq.w  #1,d1
        addq.w  #1,d2
        movem.w d1-d2,fl_sectors(a5)
        bsr     parse_boot_sector
        bmi     @done
        cmp.w   #SECTOR_SIZE,bpb_recsiz(a5)
        beq     answer_no
@bad:   moveq   #EMEDIA,d0
@done:  rts

; Out: d0 the serial number in disk_buffer
read_serial:
        move.l  disk_buffer+bs_serial,d0
        clr.b   d0
        rts

; A drive has no switch that says its disk is out. But a disk on its way in or
; out covers the write-protect sensor, which watch_floppies sees. A protected
; disk looks like none at all, so that can only be trusted for a moment.
; Out: d0 a MEDIA_ code, and Z
floppy_change:
        moveq   #0,d0
        move.w  fl_change(a5),d0
        bne     @done
        tst.b   fl_protected(a5)
        beq     @done
        move.l  _hz_200,d1
        sub.l   fl_used(a5),d1
        cmp.l   #SWAP_TICKS,d1
        blo     @done
        moveq   #MEDIA_UNSURE,d0
@done:  tst.w   d0
        rts

; Rwabs for a floppy. When in doubt, the serial number says whether it is the same disk.
; In:  as move_sectors    Out: status
transfer_floppy:
        move.l  a3,d0
        beq     @declare
        btst    #RW_ANY_MEDIA_BIT,d3
        bne     @same
        bsr     floppy_change
        beq     @same
        cmp.w   #MEDIA_CHANGED,d0
        beq     @changed
        bsr     read_boot_sector
        bmi     do_nothing
        bsr     read_serial
        cmp.l   fl_serial(a5),d0
        bne     @changed
        move.w  #MEDIA_SAME,fl_change(a5)
@same:  lea     numbered_sector(pc),a4
        bra     move_sectors
@changed:
        move.w  #MEDIA_CHANGED,fl_change(a5)
        moveq   #E_CHNG,d0
        rts
@declare:
        move.w  d4,fl_change(a5)        ; with no buffer, the count is what Mediach is to say
        bra     answer_no

; For move_sectors. Sectors are numbered through both sides of a track before the next.
numbered_sector:
        move.l  d5,d6
        divu    fl_sectors(a5),d6
        move.l  d6,d0
        swap    d0
        addq.w  #1,d0
        and.l   #$FFFF,d6
        divu    fl_sides(a5),d6
        move.l  d6,d7
        swap    d7
        bra     one_sector

; For move_sectors too, where d5 counts within one track.
track_sector:
        move.w  d5,d0
one_sector:
        bsr     floppy_sector
        bmi     @done
        moveq   #1,d0
@done:  rts

; Floprd, Flopwr and Flopver(buffer, unused, drive, sector, track, side, count)
xbios_Flopwr:
        moveq   #1<<RW_WRITE_BIT,d3
        bra     transfer_track
xbios_Floprd:
        moveq   #0,d3
transfer_track:
        bsr     read_track_arguments
        beq     unknown_drive
        lea     track_sector(pc),a4
        bra     move_sectors

; It leaves in the buffer the numbers of the bad sectors, as words, and a 0.
xbios_Flopver:
        bsr     read_track_arguments
        beq     unknown_drive
        moveq   #0,d3
        move.l  a3,a4
        bra     @count
@next:  move.w  d5,d0
        lea     disk_buffer,a0
        bsr     floppy_sector
        bpl     @good
        cmp.w   #EDRVNR,d0
        beq     do_nothing
        move.w  d5,(a3)+
@good:  addq.w  #1,d5
@count: dbra    d4,@next
        clr.w   (a3)
        tst.w   (a4)
        beq     answer_no
        moveq   #EBADSF,d0
        rts

; Out: a3 buffer, a5 drive, d5 sector, d6 track, d7 side, d4 count; Z set if there is no such drive
read_track_arguments:
        move.l  (a6)+,a3
        addq.l  #4,a6
        movem.w (a6)+,d0/d5-d7
        moveq   #0,d4
        move.w  (a6)+,d4
find_floppy:
        cmp.w   #FLOPPIES,d0
        blo     find_disk
        bra     answer_no

unknown_drive:
        moveq   #EUNDEV,d0
        rts

; Floprate(drive, rate) returns the old step rate. With -1 it only asks.
xbios_Floprate:
        move.w  (a6)+,d0
        bsr     find_floppy
        beq     unknown_drive
        moveq   #0,d0
        move.b  fl_step_rate(a5),d0
        move.w  (a6)+,d1
        bmi     @done
        move.b  d1,fl_step_rate(a5)
@done:  rts
