; Drives, and the few sectors of them that GEMDOS keeps in memory. A buffer stays
; put until BUFFERS other sectors have been asked for.

; In:  d0 the size of each
make_buffers:
        move.w  d0,-(sp)
        bsr     forget_drives
        move.l  buffers+b_data,d0
        beq     @allocate
        move.l  d0,a0
        bsr     free_block
@allocate:
        move.w  (sp)+,d0
        move.w  d0,buffer_bytes
        mulu    #BUFFERS,d0
        bsr     allocate
        lea     buffers,a0
@next:  move.l  d0,b_data(a0)
        moveq   #0,d1
        move.w  buffer_bytes,d1
        add.l   d1,d0
        lea     BUFFER_SIZE(a0),a0
        cmp.w   #buffers+BUFFERS*BUFFER_SIZE,a0
        blo     @next
        rts

forget_drives:
        lea     drives,a5
@next:  bsr     drop_buffers
        lea     DRIVE_SIZE(a5),a5
        cmp.w   #drives+DRIVES*DRIVE_SIZE,a5
        blo     @next
        rts

; Get a drive ready, and notice if its disk has been changed.
; In:  d0 its number    Out: a5
mount_drive:
        cmp.w   #DRIVES,d0
        bhs     no_such_drive
        move.l  _drvbits,d1
        btst    d0,d1
        beq     no_such_drive
        move.w  d0,d1
        mulu    #DRIVE_SIZE,d1
        lea     drives,a5
        add.w   d1,a5
        move.w  d0,dr_number(a5)
        tst.w   dr_mounted(a5)
        beq     @log
        move.w  d0,-(sp)
        bios    Mediach,2
        tst.w   d0
        beq     @done
        cmp.w   #MEDIA_CHANGED,d0
        beq     @changed
        bsr     drop_clean_buffers      ; unsure, so read something, which makes the driver look
        lea     @read(pc),a0
        bsr     attempt
        bpl     @done
        cmp.w   #E_CHNG,d0
        bne     fail
@changed:
        bsr     forget_disk
@log:   move.w  dr_number(a5),-(sp)
        bios    Getbpb,2
        tst.l   d0
        ble     no_such_drive
        move.l  d0,a0
        move.w  bpb_recsiz(a0),d0
        subq.w  #1,d0
        cmp.w   buffer_bytes,d0
        bhs     no_such_drive
        move.l  a5,a1
        moveq   #BPB_SIZE,d0
        bsr     copy_bytes
        st      dr_mounted(a5)
        move.w  #FIRST_CLUSTER,dr_next_free(a5)
@done:  rts
@read:  move.w  bpb_fatrec(a5),d0
        bsr     get_sector
        bra     answer_no

; The disk in drive a5 has gone, and with it its open files and current folders.
forget_disk:
        clr.w   dr_mounted(a5)
        lea     files,a0
@file:  cmp.l   f_drive(a0),a5
        bne     @other
        clr.l   f_drive(a0)
@other: lea     FILE_SIZE(a0),a0
        cmp.w   #files+FILES*FILE_SIZE,a0
        blo     @file
        move.w  dr_number(a5),d1
        add.w   d1,d1
        move.l  running,d0
@process:
        move.l  d0,a0
        clr.w   p_folders(a0,d1.w)
        move.l  p_parent(a0),d0
        bne     @process

; Run the lines between these two for each buffer of drive a5, with the buffer in a1.
        .macro  each_buffer again, skip
        lea     buffers,a1
again:  cmp.l   b_drive(a1),a5
        bne     skip
        .endmacro

        .macro  next_buffer again, skip
skip:   lea     BUFFER_SIZE(a1),a1
        cmp.w   #buffers+BUFFERS*BUFFER_SIZE,a1
        blo     again
        .endmacro

drop_buffers:
        each_buffer @again,@skip
        bsr     drop_buffer
        next_buffer @again,@skip
        rts

drop_clean_buffers:
        each_buffer @again,@skip
        tst.w   b_dirty(a1)
        bne     @skip
        bsr     drop_buffer
        next_buffer @again,@skip
        rts

drop_buffer:
        clr.l   b_drive(a1)
        clr.w   b_dirty(a1)
        clr.l   b_used(a1)
        rts

; Write out all that has changed on drive a5.
; Out: d0 0
flush_drive:
        each_buffer @again,@skip
        bsr     flush_buffer
        next_buffer @again,@skip
        bra     answer_no

; In:  a1 a buffer, which is kept. A sector of the FAT goes to both copies
flush_buffer:
        tst.w   b_dirty(a1)
        beq     do_nothing
        movem.l a1/a5,-(sp)
        clr.w   b_dirty(a1)
        move.l  b_drive(a1),a5
        move.w  b_sector(a1),d0
        bsr     @write
        move.l  (sp),a1
        btst    #BPB_ONE_FAT_BIT,BPB_FLAGS_LOW(a5)
        bne     @done
        move.w  b_sector(a1),d0
        sub.w   bpb_fatrec(a5),d0
        sub.w   bpb_fsiz(a5),d0
        bcc     @done
        add.w   bpb_fatrec(a5),d0
        bsr     @write
@done:  movem.l (sp)+,a1/a5
        rts
@write: move.l  b_data(a1),a0
        moveq   #1,d1
        moveq   #1<<RW_WRITE_BIT,d2

; In:  a5, d0 first sector, d1 count, d2 Rwabs's mode, a0 memory
call_rwabs:
        move.w  dr_number(a5),-(sp)
        move.w  d0,-(sp)
        move.w  d1,-(sp)
        pea     (a0)
        move.w  d2,-(sp)
        bios    Rwabs,12
        ext.l   d0                      ; some drivers give only a word
        bpl     do_nothing
        move.l  d0,-(sp)
        bsr     drop_buffers            ; what could not be written must not pass for written
        cmp.l   #E_CHNG,(sp)
        bne     @fail
        bsr     forget_disk
@fail:  move.l  (sp)+,d0
        bra     fail

; Move whole sectors past the buffers, none of which may then keep a copy.
; In:  as call_rwabs
transfer_sectors:
        movem.l d0-d2/a0,-(sp)
        each_buffer @again,@skip
        movem.l (sp),d0-d1
        move.w  b_sector(a1),d2
        sub.w   d0,d2
        cmp.w   d1,d2
        bhs     @skip
        bsr     flush_buffer
        bsr     drop_buffer
        next_buffer @again,@skip
        movem.l (sp)+,d0-d2/a0
        bra     call_rwabs

; In:  a5, d0 sector    Out: a0 its bytes, a1 its buffer
get_sector:
        bsr     find_buffer
        beq     use_buffer
        movem.l d0/a1,-(sp)
        move.l  b_data(a1),a0
        moveq   #1,d1
        moveq   #0,d2
        bsr     call_rwabs
        movem.l (sp)+,d0/a1
use_buffer:
        move.l  a5,b_drive(a1)
        move.w  d0,b_sector(a1)
        addq.l  #1,buffer_clock
        move.l  buffer_clock,b_used(a1)
        move.l  b_data(a1),a0
        rts

; The same for a sector whose old contents do not matter: it comes full of zeros.
blank_sector:
        bsr     find_buffer
        bsr     use_buffer
        st      b_dirty(a1)
        move.l  a0,a2
        move.w  bpb_recsiz(a5),d0
@clear: clr.l   (a2)+
        subq.w  #4,d0
        bhi     @clear
        rts

; In:  a5, d0 sector, which is kept
; Out: a1 its buffer and Z set, or else the buffer that was longest unused, emptied
find_buffer:
        each_buffer @again,@skip
        cmp.w   b_sector(a1),d0
        beq     @done
        next_buffer @again,@skip
        lea     buffers,a1
        move.l  a1,a0
@older: move.l  b_used(a0),d1
        cmp.l   b_used(a1),d1
        bhs     @newer
        move.l  a0,a1
@newer: lea     BUFFER_SIZE(a0),a0
        cmp.w   #buffers+BUFFERS*BUFFER_SIZE,a0
        blo     @older
        move.w  d0,-(sp)
        bsr     flush_buffer
        bsr     drop_buffer
        move.w  (sp)+,d0
        moveq   #1,d1
@done:  rts
