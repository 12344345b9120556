; Hard disks on the ACSI bus. One whose first sector is a program brings its own
; driver, as under TOS. The partitions of any other are served from here.

ACSI_UNITS      = 8
UNIT_SHIFT      = 5                     ; a command's first byte holds the unit's number
ACSI_READ       = $08
ACSI_WRITE      = $0A
ACSI_FAILED     = $1F                   ; in the status; the rest is the unit's number
ACSI_MOST       = 128                   ; sectors in one command
LARGEST_SECTOR  = $4000

; Time-outs: for a command's byte to be acknowledged, and for its data.
ACK_TICKS       = TICKS_A_SECOND/100
DATA_TICKS      = 3*TICKS_A_SECOND
SPIN_UP_ACK     = 10*TICKS_A_SECOND
SPIN_UP_DATA    = 40*TICKS_A_SECOND

; The first sector has Atari's table of partitions, or a PC's.
ATARI_TABLE     = $1C6
                .struct
part_kind:      ds.l 1                  ; flags, then three letters
part_start:     ds.l 1
                ds.l 1
ATARI_ENTRY:
                .endstruct
PART_EXISTS_BIT = 24
PC_TABLE        = $1BE
pc_kind         = 4
pc_start        = 8
PC_ENTRY        = 16
PC_MARK         = $55AA
PC_FAT_KINDS    = 1<<$01|1<<$04|1<<$06|1<<$0E
TABLE_ENTRIES   = 4

boot_hard_disks:
        move.w  #ACK_TICKS,acsi_ack_ticks
        move.w  #DATA_TICKS,acsi_data_ticks
        .if     STE_TOS
        tst.b   powered_on
        beq     @ready
        bsr     wait_for_hard_disk
@ready:
        .endif
        moveq   #0,d7
@unit:  moveq   #0,d5
        bsr     read_disk_sector
        bmi     @next
        lea     disk_buffer,a0
        bsr     check_boot_sum
        bne     @mount
        move.w  d7,-(sp)
        move.l  #'DMAr',d3              ; what such a program expects to be told
        move.l  d7,d4
        lsl.w   #UNIT_SHIFT,d7
        jsr     disk_buffer
        moveq   #0,d7
        move.w  (sp)+,d7
        bra     @next
@mount: bsr     mount_partitions
@next:  addq.w  #1,d7
        cmp.w   #ACSI_UNITS,d7
        blo     @unit
        move.w  #DATA_TICKS,acsi_data_ticks
        move.w  largest_sector,d0
        cmp.w   buffer_bytes,d0
        bhi     make_buffers
        rts

        .if     STE_TOS
; A hard disk that was switched on with the computer needs time: ten seconds to
; acknowledge a command, and forty for its data. No disk at all looks just the
; same, so a floppy to boot from, or a key, spares the ten.
wait_for_hard_disk:
        move.w  #SPIN_UP_DATA,acsi_data_ticks
        tst.b   has_floppy
        bne     do_nothing
        move.l  _hz_200,d6
        add.l   #SPIN_UP_ACK,d6
        lea     @message(pc),a3
@round: moveq   #0,d7
@unit:  moveq   #0,d5
        bsr     read_disk_sector
        cmp.w   #EUNDEV,d0
        bne     @done
        addq.w  #1,d7
        cmp.w   #ACSI_UNITS,d7
        blo     @unit
        move.l  a3,a0
        bsr     alert
        lea     no_text(pc),a3
        moveq   #TICKS_A_SECOND/4,d0
        bsr     set_deadline
@rest:  bsr     keyboard_waiting
        bne     @done
        bsr     doze
        cmp.l   _hz_200,d2
        bpl     @rest
        cmp.l   _hz_200,d6
        bpl     @round
@done:  lea     @erase(pc),a0
        bra     alert
@message:
        string  "Waiting for a hard disk, or a key"
@erase: string  "\el"
        .endif

; Give a drive letter to each FAT partition that the sector in disk_buffer lists,
; or else to the whole disk.
; In:  d7 unit
mount_partitions:
        moveq   #-1,d0
        move.l  d0,-(sp)                ; their first sectors go on the stack, above this
        move.l  sp,a2
        lea     disk_buffer+ATARI_TABLE+TABLE_ENTRIES*ATARI_ENTRY,a0
        lea     disk_buffer+PC_TABLE+TABLE_ENTRIES*PC_ENTRY,a1
        moveq   #TABLE_ENTRIES-1,d2
@entry: lea     -ATARI_ENTRY(a0),a0
        lea     -PC_ENTRY(a1),a1
        bsr     partition_start
        beq     @skip
        move.l  d0,-(sp)
@skip:  dbra    d2,@entry
        cmp.l   sp,a2
        bne     @mount
        clr.l   -(sp)
@mount: move.l  (sp)+,d5
        bmi     do_nothing
        bsr     mount_partition
        bra     @mount

; In:  a0 an entry of Atari's table, a1 the same of a PC's
; Out: d0 the first sector of a FAT partition, or Z set; d2, a0-a2 are kept
partition_start:
        move.l  part_kind(a0),d1
        move.l  part_start(a0),d0
        btst    #PART_EXISTS_BIT,d1
        beq     @pc
        lsl.l   #8,d1
        cmp.l   #'GEM'<<8,d1
        beq     @found
        cmp.l   #'BGM'<<8,d1
        beq     @found
@pc:    cmp.w   #PC_MARK,disk_buffer+SECTOR_SIZE-2
        bne     answer_no
        move.b  pc_kind(a1),d0
        cmp.b   #32,d0
        bhs     answer_no
        move.l  #PC_FAT_KINDS,d1
        btst    d0,d1
        beq     answer_no
        move.l  pc_start(a1),d0
        ror.w   #8,d0
        swap    d0
        ror.w   #8,d0
@found: tst.l   d0
        bmi     answer_no
        rts

; In:  d7 unit, d5 first sector
mount_partition:
        moveq   #DRIVE_C-1,d6
        lea     partitions-PARTITION_SIZE,a5
        move.l  _drvbits,d0
@letter:
        addq.w  #1,d6
        lea     PARTITION_SIZE(a5),a5
        cmp.w   #DRIVES,d6
        beq     @done
        btst    d6,d0
        bne     @letter
        bsr     read_disk_sector
        bmi     @done
        bsr     parse_boot_sector
        bmi     @done
        move.w  bpb_recsiz(a5),d0
        cmp.w   #LARGEST_SECTOR,d0
        bhi     @done
        move.w  d7,pt_unit(a5)
        move.l  d5,pt_start(a5)
        move.l  _drvbits,d1
        bset    d6,d1
        move.l  d1,_drvbits
        cmp.w   largest_sector,d0
        bls     @done
        move.w  d0,largest_sector
@done:  rts

; Rwabs for a partition, each of whose sectors may be several of the disk's.
; In:  as move_sectors, and a5 its record    Out: status
transfer_partition:
        move.l  a3,d0
        beq     answer_no
        moveq   #0,d0
        move.w  bpb_numcl(a5),d0
        addq.w  #1,d0                   ; there may be part of a cluster left over
        mulu    bpb_clsiz(a5),d0
        moveq   #0,d1
        move.w  bpb_datrec(a5),d1
        add.l   d1,d0
        sub.l   d4,d0
        cmp.l   d5,d0
        ble     @outside
        move.w  bpb_recsiz(a5),d0
        lsr.w   #8,d0
        lsr.w   #1,d0
        mulu    d0,d4
        mulu    d0,d5
        add.l   pt_start(a5),d5
        move.w  pt_unit(a5),d7
        lea     acsi_transfer(pc),a4
        bra     move_sectors
@outside:
        moveq   #ESECNF,d0
        rts

; In:  d7 unit, d5 sector, for disk_buffer    Out: status
read_disk_sector:
        moveq   #0,d3
        moveq   #1,d0
        lea     disk_buffer,a0

; For move_sectors, with d7 the unit. A command is six bytes: the unit and the
; operation, 21 bits of sector number, a count, and a zero.
acsi_transfer:
        cmp.l   #ACSI_MOST,d0
        bls     @count
        move.l  #ACSI_MOST,d0
@count: movem.l d0/d4,-(sp)
        st      flock
        bsr     start_dma
        move.w  d0,d4
        lsl.w   #8,d4
        move.w  d4,-(sp)
        move.l  d5,-(sp)
        move.w  d7,d0
        lsl.b   #UNIT_SHIFT,d0
        addq.b  #ACSI_READ,d0
        tst.w   d2
        beq     @send
        addq.b  #ACSI_WRITE-ACSI_READ,d0
@send:  move.b  d0,(sp)
        move.l  sp,a0
        bsr     acsi_command
        addq.l  #COMMAND_BYTES,sp
        movem.l (sp)+,d1/d4
        bmi     release_dma
        move.l  d1,d0
        bra     release_dma

; In:  a0 command, d2 from start_dma
; Out: status: EUNDEV if nothing took the first byte
acsi_command:
COMMAND_BYTES   = 6
        or.w    #DMA_FLOPPY|DMA_ACSI,d2
        move.w  d2,DMA_MODE
        addq.w  #DMA_A0,d2
        moveq   #COMMAND_BYTES-2,d1
@byte:  moveq   #0,d0
        move.b  (a0)+,d0
        move.w  d0,DMA_DATA
        move.w  d2,DMA_MODE
        move.w  acsi_ack_ticks,d0
        bsr     await_disk
        dbmi    d1,@byte
        bmi     @silent
        move.b  (a0)+,d0
        move.w  d0,DMA_DATA
        move.w  d2,d0
        and.w   #~DMA_FLOPPY,d0         ; and now the data may flow
        move.w  d0,DMA_MODE
        move.w  acsi_data_ticks,d0
        bsr     await_disk
        bmi     @silent
        move.w  d2,DMA_MODE
        moveq   #ACSI_FAILED,d0
        and.w   DMA_DATA,d0
        beq     @done
        moveq   #EREADF,d0
        and.w   #DMA_WRITE,d2
        beq     @done
        moveq   #EWRITF,d0
        bra     @done
@silent:
        moveq   #EDRVNR,d0
        subq.w  #COMMAND_BYTES-2,d1
        bne     @done
        moveq   #EUNDEV,d0
@done:  move.w  #FDC_COMMAND,DMA_MODE
        tst.l   d0
        rts
