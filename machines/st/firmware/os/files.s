; Open files.

OPEN_MODE_MASK  = 3                     ; 0 to read, 1 to write, 2 for both
SEEK_FROM_HERE  = 1
SEEK_FROM_END   = 2

; Fopen(path, mode)
gemdos_Fopen:
        bsr     find_device
        bne     do_nothing
        bsr     find_file
        moveq   #OPEN_MODE_MASK,d0
        and.w   (a6)+,d0
        beq     open_entry
        moveq   #FA_READ_ONLY,d0
        and.b   e_attributes(a3),d0
        bne     access_denied

; In:  a5, d6, d7, a3    Out: d0 a new handle; a4
open_entry:
        bsr     spare_file
        bsr     load_file_record
        move.w  a4,d0
        bra     new_handle

; Fcreate(path, attributes) empties a file that is there already.
gemdos_Fcreate:
        bsr     find_device
        bne     do_nothing
        bsr     spare_file
        bsr     spare_handle
        bsr     find_folder
        bsr     check_new_name
        moveq   #ANY_ENTRY,d5
        bsr     find_entry
        beq     @new
        moveq   #FA_FOLDER,d0
        and.b   e_attributes(a3),d0
        bne     access_denied
        bsr     refuse_protected
        bsr     delete_entry
@new:   moveq   #ANY_FILE|FA_READ_ONLY|FA_VOLUME|FA_ARCHIVE,d0
        and.w   (a6)+,d0
        bsr     new_entry
        bsr     flush_drive
        bsr     open_entry
        clr.b   f_attributes(a4)        ; its maker may write even a read-only file
        rts

; Out: a4 a record that is not in use
spare_file:
        lea     files,a4
@next:  tst.w   f_users(a4)
        beq     do_nothing
        lea     FILE_SIZE(a4),a4
        cmp.w   #files+FILES*FILE_SIZE,a4
        blo     @next
        bra     no_handle_left

; Fill record a4 from a directory entry: a5, d6, d7, a3.
load_file_record:
        move.l  a5,f_drive(a4)
        movem.w d6-d7,f_folder(a4)
        move.b  e_attributes(a3),f_attributes(a4)
        sf      f_changed(a4)
        bsr     entry_cluster
        move.w  d0,f_first(a4)
        move.l  e_size(a3),d0
        bsr     reverse_long
        move.l  d0,f_size(a4)
        clr.l   f_position(a4)
        clr.w   f_cluster(a4)
        rts

; In:  a4    Out: a5, d6, d7
locate_file:
        move.l  f_drive(a4),d0
        beq     @gone
        move.l  d0,a5
        movem.w f_folder(a4),d6-d7
        rts
@gone:  failure E_CHNG

; Bring file a4's directory entry up to date, and write all out.
; Out: d0 0
commit_file:
        tst.b   f_changed(a4)
        beq     answer_no
        sf      f_changed(a4)
        bsr     locate_file
        bsr     edit_entry
        or.b    #FA_ARCHIVE,e_attributes(a3)
        move.w  f_first(a4),d4
        bsr     set_entry_cluster
        move.l  f_size(a4),d0
        bsr     reverse_long
        move.l  d0,e_size(a3)
        bra     flush_drive

; Fseek(offset, handle, from) returns the new position.
gemdos_Fseek:
        move.l  (a6)+,d3
        bsr     handle_argument
        bmi     answer_no
        move.w  (a6)+,d0
        beq     @seek
        cmp.w   #SEEK_FROM_END,d0
        bhi     no_such_function
        beq     @end
        add.l   f_position(a4),d3
        bra     @seek
@end:   add.l   f_size(a4),d3
@seek:  cmp.l   f_size(a4),d3
        bhi     out_of_range
        move.l  d3,f_position(a4)
        move.l  d3,d0
        rts

; Fdatime(words, handle, set) reads or sets the time and the date.
gemdos_Fdatime:
        move.l  (a6)+,d3
        bsr     handle_argument
        bmi     no_such_handle
        bsr     locate_file
        move.l  d3,a4
        tst.w   (a6)+
        bne     @set
        bsr     get_entry
        beq     no_such_file
        move.l  e_time(a3),d0
        bsr     reverse_long
        swap    d0
        move.l  d0,(a4)
        bra     answer_no
@set:   bsr     edit_entry
        move.l  (a4),d0
        swap    d0
        bsr     reverse_long
        move.l  d0,e_time(a3)
        bra     flush_drive

; Fread and Fwrite(handle, count, buffer) return the number of bytes moved.
gemdos_Fread:
        bsr     transfer_arguments

; In:  a4 channel, d4 count, a3 buffer    Out: d0 bytes moved
read_channel:
        move.w  a4,d0
        bmi     read_device
read_file:
        move.l  f_size(a4),d0
        sub.l   f_position(a4),d0
        cmp.l   d0,d4
        bls     @there
        move.l  d0,d4
@there: moveq   #0,d5
        bra     transfer_file

gemdos_Fwrite:
        bsr     transfer_arguments
write_channel:
        move.w  a4,d0
        bmi     write_device
        moveq   #FA_READ_ONLY,d0
        and.b   f_attributes(a4),d0
        bne     access_denied
        st      f_changed(a4)
        moveq   #1<<RW_WRITE_BIT,d5

; In:  as read_channel, and d5 Rwabs's mode
transfer_file:
        movem.l d3/d6-d7/a3/a5,-(sp)
        move.l  f_position(a4),-(sp)
        bsr     locate_file
@more:  tst.l   d4
        beq     @done
        move.l  f_position(a4),d3
        divu    bpb_clsizb(a5),d3
        bvs     @done
        bsr     seek_cluster
        beq     @done
        bsr     transfer_piece
        add.l   d6,a3
        sub.l   d6,d4
        add.l   f_position(a4),d6
        move.l  d6,f_position(a4)
        cmp.l   f_size(a4),d6
        bls     @more
        move.l  d6,f_size(a4)
        bra     @more
@done:  move.l  f_position(a4),d0
        sub.l   (sp)+,d0
        movem.l (sp)+,d3/d6-d7/a3/a5
        rts

transfer_arguments:
        bsr     handle_argument
        movem.l (a6)+,d4/a3
        rts

; Follow file a4's chain, from the cluster last used if that is on the way. Writing makes it longer.
; In:  d3.w how many clusters along, d5 Rwabs's mode    Out: d0 that cluster, or Z set
seek_cluster:
        move.w  f_cluster(a4),d0
        beq     @start
        cmp.w   f_cluster_index(a4),d3
        bhs     @walk
@start: clr.w   f_cluster_index(a4)
        move.w  f_first(a4),d0
        bsr     check_cluster
        bne     @arrive
        moveq   #0,d0
        bsr     @grow
        beq     @done
        move.w  d0,f_first(a4)
@arrive:
        move.w  d0,f_cluster(a4)
@walk:  cmp.w   f_cluster_index(a4),d3
        beq     @found
        bsr     next_cluster
        bne     @step
        move.w  f_cluster(a4),d0
        bsr     @grow
        beq     @done
@step:  addq.w  #1,f_cluster_index(a4)
        bra     @arrive
@found: tst.w   d0
@done:  rts
@grow:  tst.w   d5
        bne     grow_chain
        rts

; Move what can be moved at one go: whole sectors straight between the caller and
; the driver, or else part of one through a buffer.
; In:  d0 cluster, d3's high word the offset in it, d4 bytes wanted, d5, a3
; Out: d6 bytes moved
transfer_piece:
        bsr     cluster_sector
        clr.w   d3
        swap    d3
        moveq   #0,d6
        move.w  bpb_clsizb(a5),d6
        sub.w   d3,d6
        cmp.l   d4,d6
        bls     @sector
        move.l  d4,d6
@sector:
        move.w  bpb_recsiz(a5),d7
        divu    d7,d3
        add.w   d3,d0
        swap    d3                      ; the offset in the sector
        tst.w   d3
        bne     @part
        cmp.w   d7,d6
        blo     @part
        move.w  a3,d1
        lsr.w   #1,d1
        bcs     @part                   ; not every driver takes an odd address
        divu    d7,d6
        move.w  d6,d1
        mulu    d7,d6
        move.w  d5,d2
        move.l  a3,a0
        bra     transfer_sectors
@part:  sub.w   d3,d7
        cmp.w   d7,d6
        bls     @fetch
        move.w  d7,d6
@fetch: bsr     get_sector
        add.w   d3,a0
        or.w    d5,b_dirty(a1)
        move.l  a3,a1
        move.w  d6,d0
        tst.w   d5
        beq     copy_bytes
        exg     a0,a1
        bra     copy_bytes
