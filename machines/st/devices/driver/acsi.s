; The driver on a hard disk that is built for Atari's TOS, which has none of its own.
;
; It takes the disk's first two sectors. TOS runs the first, which has only enough
; to read the second; the two then stay in memory together. TOS looks no further
; once one driver is in, so this serves every disk that carries it.

        .include "st.inc"

ACSI_UNITS      = 8
UNIT_SHIFT      = 5                     ; a command's first byte holds the unit's number
ACSI_READ       = $08
ACSI_WRITE      = $0A
ACSI_FAILED     = $1F                   ; in the status
ACSI_MOST       = 128                   ; sectors in one command
COMMAND_BYTES   = 6
ACK_TICKS       = 2                     ; of _hz_200
DATA_TICKS      = 600

MARK            = 'RCHD'
EMUTOS_MARK     = $2C                   ; in the ROM's header
DRIVE_C         = 2
DRIVES          = 16
DRIVE_ARGUMENT  = 4                     ; of hdv_bpb and hdv_mediach

; The first sector ends with the table of partitions.
ROOT_TABLE      = $1C2
FIRST_START     = $1CA

; A partition's boot sector. Its words have the low byte first.
BOOT_RECSIZ     = 11
BOOT_CLSIZ      = 13
BOOT_RESERVED   = 14
BOOT_ENTRIES    = 17
BOOT_TOTAL      = 19
BOOT_FSIZ       = 22
ENTRY_BYTES     = 32

; One of GEMDOS's buffers, in the two lists at _bufl.
BCB_DRIVE       = 4
BCB_DATA        = 16

; What is kept for each drive letter. A bpb_recsiz of 0 is someone else's drive.
                .struct
                ds.b BPB_SIZE
drive_unit:     ds.w 1
drive_start:    ds.l 1
DRIVE_BYTES:
                .endstruct

; Memory that follows the code.
bounce          = start+2*SECTOR_SIZE   ; a sector, at an even address
drives          = bounce+SECTOR_SIZE
RESIDENT        = drives+DRIVES*DRIVE_BYTES-start

        .org    0
start:  bra.w   boot
mark:   dc.l    MARK

; In:  d7 the unit, shifted
boot:   movem.l d0-d7/a0-a6,-(sp)
        move.l  _sysbase,a0
        cmp.l   #'ETOS',EMUTOS_MARK(a0) ; which reads the disk unaided
        beq     @done
        move.l  hdv_rw,a0
        cmp.l   #MARK,xbra_id(a0)
        beq     @done
        move.l  #RESIDENT,-(sp)
        gemdos  Malloc,4
        tst.l   d0
        beq     @done
        move.l  d0,a3
        moveq   #0,d3
        moveq   #0,d5
        moveq   #2,d4
        bsr     transfer
        bne     @done
        jsr     install-start(a3)
@done:  movem.l (sp)+,d0-d7/a0-a6
        rts

; Move sectors by DMA.
; In:  d3 RW_ bits, d4 count, d5 sector, d7 the unit, shifted; a3 an even address
; Out: d0 0, or an error and Z clear; d3-d7 and a3-a6 are kept
transfer:
        st      flock
        move.l  a3,-(sp)
        move.b  3(sp),DMA_LOW
        move.b  2(sp),DMA_MID
        move.b  1(sp),DMA_HIGH
        move.b  d4,(sp)                 ; the command is put together backwards
        clr.b   1(sp)
        move.l  d5,-(sp)
        move.w  #DMA_FLOPPY|DMA_COUNT,d2
        moveq   #ACSI_READ,d0
        btst    #RW_WRITE_BIT,d3
        beq     @reads
        or.w    #DMA_WRITE,d2
        moveq   #ACSI_WRITE,d0
@reads: or.b    d7,d0
        move.b  d0,(sp)
        move.w  d2,d0
        eor.w   #DMA_WRITE,d0
        move.w  d0,DMA_MODE             ; a change of direction clears the chip
        move.w  d2,DMA_MODE
        move.w  d4,DMA_DATA
        eor.w   #DMA_COUNT|DMA_ACSI,d2
        move.w  d2,DMA_MODE
        addq.w  #DMA_A0,d2
        move.l  sp,a0
        moveq   #COMMAND_BYTES-2,d1
@byte:  moveq   #0,d0
        move.b  (a0)+,d0
        move.w  d0,DMA_DATA
        move.w  d2,DMA_MODE
        moveq   #ACK_TICKS,d0
        bsr     await
        dbne    d1,@byte
        bne     @done
        move.w  d0,DMA_DATA             ; the last byte is 0
        move.w  d2,d0
        and.w   #~DMA_FLOPPY,d0         ; and now the data may flow
        move.w  d0,DMA_MODE
        move.l  #DATA_TICKS,d0
        bsr     await
        bne     @done
        move.w  d2,DMA_MODE
        moveq   #ACSI_FAILED,d0
        and.w   DMA_DATA,d0
        beq     @done
        moveq   #EREADF,d0
        btst    #RW_WRITE_BIT,d3
        beq     @done
        moveq   #EWRITF,d0
@done:  addq.l  #8,sp
        move.w  #FDC_COMMAND,DMA_MODE
        clr.w   flock
        tst.l   d0
        rts

; In:  d0 ticks    Out: d0 0 when the disk interrupts, or else an error and Z clear
await:  add.l   _hz_200,d0
@look:  btst    #GPIP_DISK_BIT,MFP_GPIP
        beq     @ready
        cmp.l   _hz_200,d0
        bpl     @look
        moveq   #EDRVNR,d0
        rts
@ready: moveq   #0,d0
        rts

; In:  d0 a drive    Out: a1 its record, and Z set if it is not ours
find_drive:
        cmp.w   #DRIVES,d0
        blo     @look
        moveq   #0,d0                   ; drive A never is
@look:  mulu    #DRIVE_BYTES,d0
        lea     drives(pc),a1
        add.w   d0,a1
        tst.w   bpb_recsiz(a1)
        rts

        dc.l    'XBRA',MARK,0
on_bpb: move.l  on_bpb+xbra_next(pc),a0
        move.w  DRIVE_ARGUMENT(sp),d0
        bsr     find_drive
        beq     pass_on
        move.l  a1,d0
        rts

        dc.l    'XBRA',MARK,0
on_mediach:
        move.l  on_mediach+xbra_next(pc),a0
        move.w  DRIVE_ARGUMENT(sp),d0
        bsr     find_drive
        beq     pass_on
        moveq   #MEDIA_SAME,d0
        rts

pass_on:
        jmp     (a0)

; In:  d0 the offset of a word in bounce    Out: d0 its value
boot_word:
        lea     bounce(pc),a0
        add.w   d0,a0
        move.b  1(a0),d0
        lsl.w   #8,d0
        move.b  (a0),d0
        rts

        .macro  get_boot_word offset
        moveq   #offset,d0
        bsr     boot_word
        .endmacro

        .assert * <= ROOT_TABLE, "the code runs into the table of partitions"
        .org    SECTOR_SIZE

; One of a partition's sectors may be several of the disk's.
        dc.l    'XBRA',MARK,0
on_rw:  move.l  on_rw+xbra_next(pc),a0
        move.w  rw_drive(sp),d0
        bsr     find_drive
        beq     pass_on
        move.l  sp,a0
        movem.l d3-d7/a3-a4,-(sp)
        move.w  rw_mode(a0),d3
        move.w  drive_unit(a1),d7
        moveq   #0,d5
        move.b  bpb_recsiz(a1),d5
        lsr.w   #1,d5                   ; over SECTOR_SIZE
        move.l  d5,d6
        mulu    rw_sector(a0),d5
        add.l   drive_start(a1),d5
        mulu    rw_count(a0),d6
        move.l  rw_buffer(a0),d0
        beq     @done                   ; with no buffer, the call is about a change of disk
        move.l  d0,a4
@more:  move.l  d6,d0
        beq     @done
        bsr     transfer_some
        bne     @done
        add.l   d4,d5
        sub.l   d4,d6
        mulu    #SECTOR_SIZE,d4
        add.l   d4,a4
        bra     @more
@done:  movem.l (sp)+,d3-d7/a3-a4
        rts

; DMA cannot reach an odd address, so there one sector goes through bounce.
; In:  as transfer, but d6 sectors left and a4 any address    Out: as transfer, and d4 sectors moved
transfer_some:
        move.w  a4,d0
        lsr.w   #1,d0
        bcs     @odd
        move.l  a4,a3
        move.l  #ACSI_MOST,d4
        cmp.l   d4,d6
        bhs     transfer
        move.l  d6,d4
        bra     transfer
@odd:   moveq   #1,d4
        lea     bounce(pc),a3
        move.l  a4,a0
        move.l  a3,a1
        bsr     @copy
        bsr     transfer
        move.l  a3,a0
        move.l  a4,a1
        btst    #RW_WRITE_BIT,d3
        bne     @result
@copy:  move.w  #SECTOR_SIZE-1,d1
@byte:  move.b  (a0)+,(a1)+
        dbra    d1,@byte
@result:
        tst.l   d0
        rts

        .macro  chain vector, handler
        lea     handler(pc),a0
        move.l  vector,xbra_next(a0)
        move.l  a0,vector
        .endmacro

install:
        lea     drives(pc),a0
        move.w  #DRIVES*DRIVE_BYTES/2-1,d0
@clear: clr.w   (a0)+
        dbra    d0,@clear
        lea     bounce(pc),a3
        moveq   #1,d4
        moveq   #0,d6                   ; the largest sector
        moveq   #0,d7
@unit:  bsr     mount
        add.b   #1<<UNIT_SHIFT,d7
        bne     @unit
        chain   hdv_bpb,on_bpb
        chain   hdv_mediach,on_mediach
        chain   hdv_rw,on_rw

; GEMDOS's own buffers hold only 512 bytes.
        cmp.w   #SECTOR_SIZE,d6
        bls     choose_boot_drive
        move.l  _bufl,d0
        bsr     enlarge
        move.l  _bufl+4,d0
        bsr     enlarge

; The AUTO folder and the desktop are those of drive C, unless A has a disk.
choose_boot_drive:
        move.w  d4,-(sp)                ; one sector: side 0, track 0, sector 1
        clr.l   -(sp)
        move.l  d4,-(sp)
        clr.l   -(sp)
        pea     (a3)
        xbios   Floprd,18
        tst.w   d0
        beq     @done
        move.w  #DRIVE_C,_bootdev
        move.w  #DRIVE_C,-(sp)
        gemdos  Dsetdrv,2
@done:  rts

; In:  d0 a list of buffers, d6 the size to give each
enlarge:
        beq     @done
        move.l  d0,a4
        move.l  d6,-(sp)
        gemdos  Malloc,4
        move.l  d0,BCB_DATA(a4)
        move.w  #-1,BCB_DRIVE(a4)
        move.l  (a4),d0
        bra     enlarge
@done:  rts

; Give the next free letter to a unit's partition, if the unit carries this driver.
; In:  as transfer, to read one sector to bounce    Out: d6 raised to its sectors' size
mount:  moveq   #0,d5
        bsr     transfer
        bne     @done
        cmp.l   #MARK,mark-start(a3)
        bne     @done
        move.l  FIRST_START(a3),d5
        bsr     transfer
        bne     @done
        move.l  _drvbits,d1
        moveq   #DRIVE_C-1,d0
@letter:
        addq.w  #1,d0
        cmp.w   #DRIVES,d0
        beq     @done
        bset    d0,d1
        bne     @letter
        move.l  d1,_drvbits
        bsr     find_drive
        move.w  d7,drive_unit(a1)
        move.l  d5,drive_start(a1)
        bsr     describe
        cmp.w   bpb_recsiz(a1),d6
        bhs     @done
        move.w  bpb_recsiz(a1),d6
@done:  rts

; Fill in a BPB from the boot sector in bounce. These disks have two FATs, of 16 bits.
; In:  a1 the BPB
describe:
        get_boot_word BOOT_RECSIZ
        move.w  d0,bpb_recsiz(a1)
        move.b  BOOT_CLSIZ(a3),bpb_clsiz+1(a1)
        mulu    bpb_clsiz(a1),d0
        move.w  d0,bpb_clsizb(a1)
        get_boot_word BOOT_ENTRIES
        mulu    #ENTRY_BYTES,d0
        divu    bpb_recsiz(a1),d0
        move.w  d0,bpb_rdlen(a1)
        move.w  d0,d1
        get_boot_word BOOT_FSIZ
        move.w  d0,bpb_fsiz(a1)
        add.w   d0,d1
        get_boot_word BOOT_RESERVED
        add.w   bpb_fsiz(a1),d0
        move.w  d0,bpb_fatrec(a1)
        add.w   d0,d1
        move.w  d1,bpb_datrec(a1)
        get_boot_word BOOT_TOTAL
        sub.w   d1,d0
        divu    bpb_clsiz(a1),d0
        move.w  d0,bpb_numcl(a1)
        move.w  #1<<BPB_FAT16_BIT,bpb_bflags(a1)
        rts

        .assert * <= bounce, "the code runs into the partition"
