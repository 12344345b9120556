; Making new floppies.

FORMAT_MAGIC    = $87654321
TRACK_BYTES     = 6400                  ; a little more than one turn holds
MOST_FORMATTED  = 10                    ; sectors that fit it with the standard gaps

; To the controller's Write Track command, some bytes are orders.
GAP             = $4E
SYNC            = $F5
WRITE_CRC       = $F7
ADDRESS_MARK    = $FE
DATA_MARK       = $FB
SIZE_512        = 2

        .macro  put count, value
        move.w  #count-1,d1
again:  move.b  #value,(a1)+
        dbra    d1,again
        .endmacro

; Flopfmt(buffer, order, drive, sectors, track, side, interleave, magic, fill).
; With an interleave of -1, order points to the sectors' numbers, as words. Any
; other lays them out in sequence, which is the fastest for this BIOS.
xbios_Flopfmt:
                .struct
fmt_order:      ds.l 1
                ds.w 4
fmt_interleave: ds.w 1
fmt_magic:      ds.l 1
fmt_fill:       ds.w 1
                .endstruct
        lea     4(a6),a4
        bsr     read_track_arguments
        beq     unknown_drive
        moveq   #ERROR,d0
        cmp.l   #FORMAT_MAGIC,fmt_magic(a4)
        bne     do_nothing
        cmp.w   #MOST_FORMATTED,d5
        bhi     do_nothing
        bsr     lay_out_track
        bsr     claim_floppy
        bsr     seek_track
        bmi     release_dma
        move.l  a3,a0
        moveq   #TRACK_BYTES/SECTOR_SIZE+1,d0
        moveq   #1<<RW_WRITE_BIT,d3
        bsr     start_dma
        move.w  #FDC_WRITE_TRACK,d0
        bsr     transfer_command
        move.w  #MEDIA_CHANGED,fl_change(a5)
        clr.w   (a3)                    ; the list of bad sectors
        bra     release_dma

; In:  a3 buffer, a4 Flopfmt's arguments, d5 sectors, d6 track, d7 side
lay_out_track:
        move.l  a3,a1
        put     TRACK_BYTES,GAP
        lea     60(a3),a1
        move.l  fmt_order(a4),a2
        moveq   #1,d2
@sector:
        put     12,0
        put     3,SYNC
        move.b  #ADDRESS_MARK,(a1)+
        move.b  d6,(a1)+
        move.b  d7,(a1)+
        move.w  d2,d0
        tst.w   fmt_interleave(a4)
        bpl     @number
        move.w  (a2)+,d0
@number:
        move.b  d0,(a1)+
        move.b  #SIZE_512,(a1)+
        move.b  #WRITE_CRC,(a1)+
        put     22,GAP
        put     12,0
        put     3,SYNC
        move.b  #DATA_MARK,(a1)+
        move.w  #SECTOR_SIZE/2-1,d1
@fill:  move.b  fmt_fill(a4),(a1)+
        move.b  fmt_fill+1(a4),(a1)+
        dbra    d1,@fill
        move.b  #WRITE_CRC,(a1)+
        put     40,GAP
        addq.w  #1,d2
        cmp.w   d5,d2
        bls     @sector
        rts

; Protobt(sector, serial, type, executable) fills in a boot sector. What is
; negative stays as it is, and a serial number of over 24 bits asks for a random one.
xbios_Protobt:
CHECKSUM        = SECTOR_SIZE-2
        move.l  (a6)+,a3
        move.l  a3,a0
        bsr     check_boot_sum
        seq     d3
        move.l  (a6)+,d0
        bmi     @type
        cmp.l   #1<<24,d0
        blo     @serial
        bsr     xbios_Random
@serial:
        move.b  d0,bs_serial(a3)
        lsr.l   #8,d0
        move.b  d0,bs_serial+1(a3)
        lsr.l   #8,d0
        move.b  d0,bs_serial+2(a3)
@type:  move.w  (a6)+,d0
        cmp.w   #DISK_TYPES,d0
        bhs     @executable
        mulu    #BS_END-bs_recsiz,d0
        lea     disk_types(pc),a0
        add.w   d0,a0
        lea     bs_recsiz(a3),a1
        moveq   #BS_END-bs_recsiz,d0
        bsr     copy_bytes
@executable:
        move.w  (a6)+,d0
        bmi     @sum
        sne     d3
@sum:   move.l  a3,a0
        bsr     check_boot_sum
        add.w   d0,CHECKSUM(a3)
        tst.b   d3
        bne     answer_no
        addq.w  #1,CHECKSUM(a3)
        bra     answer_no

        .macro  disk_type tracks, sides, cluster, entries, media, fat
        dc.b    <SECTOR_SIZE,>SECTOR_SIZE,cluster,1,0,2,entries,0
        dc.b    <(tracks*sides*USUAL_SECTORS),>(tracks*sides*USUAL_SECTORS)
        dc.b    media,fat,0,USUAL_SECTORS,0,sides,0,0,0
        .endmacro

DISK_TYPES      = 4
disk_types:
        disk_type 40,1,1,64,$FC,2
        disk_type 40,2,2,112,$FD,2
        disk_type 80,1,2,112,$F8,5
        disk_type 80,2,2,112,$F9,5
        even
