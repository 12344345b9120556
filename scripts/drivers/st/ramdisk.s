; A RAM disk: drive M, or the first free letter after it.
;
; A disk driver is three routines, on hdv_bpb, hdv_rw and hdv_mediach, and a bit in
; _drvbits. Each routine passes on the calls that are for other drives. It deals
; only in sectors: files are the business of GEMDOS.
;
;   TYPE M:README.TXT

        .include "st.inc"

FIRST_LETTER    = 'M'
LAST_LETTER     = 'P'

; Sectors: one to boot from, two FATs, the root directory, then the clusters.
FAT_SECTORS     = 1
ROOT_SECTORS    = 4
CLUSTER_SECTORS = 2
CLUSTERS        = 64
FIRST_FAT       = 1
SECOND_FAT      = FIRST_FAT+FAT_SECTORS
ROOT            = SECOND_FAT+FAT_SECTORS
FIRST_DATA      = ROOT+ROOT_SECTORS
SECTORS         = FIRST_DATA+CLUSTERS*CLUSTER_SECTORS

DRIVE_ARGUMENT  = 4                     ; of hdv_bpb and hdv_mediach

start:  bra     install

        dc.l    'XBRA','RAMD',0
ram_bpb:
        move.w  DRIVE_ARGUMENT(sp),d0
        move.l  ram_bpb+xbra_next(pc),a0
        cmp.w   drive(pc),d0
        bne     pass_on
        move.l  #bpb,d0
        rts

        dc.l    'XBRA','RAMD',0
ram_mediach:
        move.w  DRIVE_ARGUMENT(sp),d0
        move.l  ram_mediach+xbra_next(pc),a0
        cmp.w   drive(pc),d0
        bne     pass_on
        moveq   #MEDIA_SAME,d0
        rts

; The stack is as it came, so the next driver returns straight to the caller.
pass_on:
        jmp     (a0)

        dc.l    'XBRA','RAMD',0
ram_rw: move.w  rw_drive(sp),d0
        move.l  ram_rw+xbra_next(pc),a0
        cmp.w   drive(pc),d0
        bne     pass_on
        move.l  rw_buffer(sp),d0
        beq     @done                   ; with no buffer, the call is about a change of disk
        move.l  d0,a1
        move.w  rw_sector(sp),d0
        mulu    #SECTOR_SIZE,d0
        move.w  rw_count(sp),d1
        mulu    #SECTOR_SIZE,d1
        lea     disk(pc),a0
        add.l   d0,a0
        add.l   d1,d0
        cmp.l   #SECTORS*SECTOR_SIZE,d0
        bhi     @outside
        btst    #RW_WRITE_BIT,rw_mode+1(sp)
        beq     @count
        exg     a0,a1
        bra     @count
@copy:  move.b  (a0)+,(a1)+             ; by bytes, as the buffer may be at an odd address
@count: subq.l  #1,d1
        bcc     @copy
@done:  moveq   #0,d0
        rts
@outside:
        moveq   #ESECNF,d0
        rts

drive:  dc.w    0
bpb:    dc.w    SECTOR_SIZE,CLUSTER_SECTORS,CLUSTER_SECTORS*SECTOR_SIZE
        dc.w    ROOT_SECTORS,FAT_SECTORS,SECOND_FAT,FIRST_DATA,CLUSTERS
        dc.w    0                       ; the FAT has 12 bits to an entry

install:
        bios    Drvmap,0
        moveq   #FIRST_LETTER-'A',d3
@letter:
        btst    d3,d0
        beq     @free
        addq.w  #1,d3
        cmp.w   #LAST_LETTER-'A',d3
        bls     @letter
        pea     no_letter(pc)
        gemdos  Cconws,4
        gemdos  Pterm0,0
@free:  move.w  d3,drive
        add.b   #'A',d3
        move.b  d3,letter

; The loader has cleared the BSS, and zeros are an empty disk, but for how each FAT starts.
FAT_START       = $F8FFFF00
        move.l  #FAT_START,disk+FIRST_FAT*SECTOR_SIZE
        move.l  #FAT_START,disk+SECOND_FAT*SECTOR_SIZE
        pea     hook(pc)
        xbios   Supexec,4

        lea     readme(pc),a3
        bsr     put_file
        bsr     put_file
        pea     ready(pc)
        gemdos  Cconws,4
        clr.w   -(sp)
        move.l  #BASEPAGE_SIZE+disk_end-start,-(sp)
        gemdos  Ptermres,6

        .macro  chain vector, handler
        move.l  vector,handler+xbra_next
        move.l  #handler,vector
        .endmacro

hook:   chain   hdv_bpb,ram_bpb
        chain   hdv_rw,ram_rw
        chain   hdv_mediach,ram_mediach
        move.l  _drvbits,d0
        move.w  drive(pc),d1
        bset    d1,d0
        move.l  d0,_drvbits
        rts

; GEMDOS can use the drive at once, so let it write the first files.
; In:  a3 a path, then the file's text    Out: a3 past both
put_file:
        move.b  letter(pc),(a3)
        clr.w   -(sp)
        pea     (a3)
        gemdos  Fcreate,6
        move.w  d0,d3
        bsr     skip_text
        pea     (a3)
        bsr     skip_text
        lea     -1(a3),a0
        sub.l   (sp),a0
        move.l  a0,-(sp)
        move.w  d3,-(sp)
        gemdos  Fwrite,10
        move.w  d3,-(sp)
        gemdos  Fclose,2
        rts

skip_text:
        tst.b   (a3)+
        bne     skip_text
        rts

readme: dc.b    '?:\README.TXT',0,"This came through hdv_rw.\r\n",0
        dc.b    '?:\RING.TXT',0,"Ding!",BEL,"\r\n",0
ready:  dc.b    "RAMDISK: 64K as drive "
letter: dc.b    "?\r\n",0
no_letter:
        dc.b    "RAMDISK: no drive letter is free\r\n",0

        .bss
disk:   ds.b    SECTORS*SECTOR_SIZE
disk_end:
