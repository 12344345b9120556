; Directory entries, and the paths that lead to them.

                .struct
e_name:         ds.b NAME_LENGTH
e_attributes:   ds.b 1
                ds.b 10
e_time:         ds.w 1                  ; these four are stored low byte first
e_date:         ds.w 1
e_cluster:      ds.w 1
e_size:         ds.l 1
ENTRY_SIZE:
                .endstruct
NAME_STEM       = 8
NEVER_USED      = $00                   ; as a name's first byte; no entry follows
DELETED         = $E5
LONG_NAME       = $0F                   ; attributes of a PC's extra entries
MOST_ENTRIES    = 4096                  ; so that a chain that loops has an end
ANY_FILE        = FA_HIDDEN|FA_SYSTEM
ANY_ENTRY       = ANY_FILE|FA_FOLDER

; In:  a5, d6, d7    Out: a3 and its buffer a1, or Z set if the folder is not that long
get_entry:
        cmp.w   #MOST_ENTRIES,d7
        bhs     answer_no
        moveq   #ENTRY_SIZE,d0
        mulu    d7,d0
        divu    bpb_recsiz(a5),d0
        move.l  d0,-(sp)                ; the offset in a sector, and which sector
        tst.w   d6
        bne     @chain
        cmp.w   bpb_rdlen(a5),d0
        bhs     @beyond
        add.w   bpb_fatrec(a5),d0
        add.w   bpb_fsiz(a5),d0
        bra     @read
@chain: move.w  d6,d0
        bsr     check_cluster
@walk:  beq     @beyond
        move.w  2(sp),d1
        sub.w   bpb_clsiz(a5),d1
        bcs     @inside
        move.w  d1,2(sp)
        bsr     next_cluster
        bra     @walk
@inside:
        bsr     cluster_sector
        add.w   2(sp),d0
@read:  bsr     get_sector
        move.l  a0,a3
        add.w   (sp),a3
        addq.l  #4,sp
        bra     answer_yes
@beyond:
        addq.l  #4,sp
        bra     answer_no

; The same, for an entry that is to be changed, and must be there.
edit_entry:
        bsr     get_entry
        beq     no_such_file
        st      b_dirty(a1)
        rts

; Out: d0 the first cluster of entry a3, and Z
entry_cluster:
        move.w  e_cluster(a3),d0
        ror.w   #8,d0
        rts

; Turn a long round, between the disk's byte order and ours.
; In and out: d0
reverse_long:
        ror.w   #8,d0
        swap    d0
        ror.w   #8,d0
        rts

; Look through a folder for the wanted name.
; In:  a5, d6; d5 the special attributes that an entry may have
; Out: d7 and a3, or Z set
find_entry:
        moveq   #0,d7

; The same, from entry d7 on.
find_next_entry:
        bsr     get_entry
        beq     @done
        move.b  e_name(a3),d0
        beq     @done
        cmp.b   #DELETED,d0
        beq     @next
        move.b  e_attributes(a3),d0
        cmp.b   #LONG_NAME,d0
        beq     @next
        cmp.b   #FA_VOLUME,d5           ; which asks for the label alone
        bne     @special
        eor.b   d5,d0
        and.b   d5,d0
        bne     @next
@special:
        move.b  d5,d1
        not.b   d1
        and.b   d1,d0
        and.b   #ANY_ENTRY|FA_VOLUME,d0
        bne     @next
        lea     wanted,a0
        move.l  a3,a1
        moveq   #NAME_LENGTH-1,d1
@letter:
        cmp.b   #'?',(a0)
        beq     @matches
        move.b  (a0),d0
        cmp.b   (a1),d0
        bne     @next
@matches:
        addq.l  #1,a0
        addq.l  #1,a1
        dbra    d1,@letter
        bra     answer_yes
@next:  addq.w  #1,d7
        bra     find_next_entry
@done:  rts

; Make an entry with the wanted name and today's date. A full folder grows, unless it is the root.
; In:  a5, d6, d0 attributes    Out: d7, a3
new_entry:
        move.w  d0,-(sp)
        bsr     check_new_name
        moveq   #-1,d7
@next:  addq.w  #1,d7
        bsr     get_entry
        beq     @grow
        move.b  e_name(a3),d0
        beq     @free
        cmp.b   #DELETED,d0
        bne     @next
        bra     @free
@grow:  cmp.w   #MOST_ENTRIES,d7
        bhs     access_denied
        move.w  d6,d0
        beq     access_denied
@last:  move.w  d0,-(sp)
        bsr     next_cluster
        movem.w (sp)+,d1
        bne     @last
        move.w  d1,d0
        bsr     grow_folder
@free:  bsr     edit_entry
        lea     wanted,a0
        move.w  (sp)+,d0

; In:  a3, a0 name, d0 attributes
fill_entry:
        move.l  a3,a1
        moveq   #NAME_LENGTH-1,d1
@name:  move.b  (a0)+,(a1)+
        dbra    d1,@name
        move.b  d0,(a1)+
        moveq   #(ENTRY_SIZE-e_attributes-1)/4-1,d1
@clear: clr.l   (a1)+
        dbra    d1,@clear
        move.l  date_and_time,d0
        bsr     reverse_long
        move.l  d0,e_time(a3)
        rts

; In:  d0 a folder's last cluster, or 0    Out: d0 a new one after it, with no entries
grow_folder:
        bsr     grow_chain
        beq     access_denied
        movem.l d0/d3-d4,-(sp)
        bsr     cluster_sector
        move.w  d0,d3
        move.w  bpb_clsiz(a5),d4
        bra     @count
@blank: move.w  d3,d0
        add.w   d4,d0
        bsr     blank_sector
@count: dbra    d4,@blank
        movem.l (sp)+,d0/d3-d4
        rts

; Free entry d7 and its clusters.
delete_entry:
        bsr     edit_entry
        move.b  #DELETED,e_name(a3)
        bsr     entry_cluster
        bra     free_chain

; Follow a path as far as its last name.
; In:  (a6)+ the path    Out: a5, d6, and that name in wanted
find_folder:
        movem.l d5/a4,-(sp)
        move.l  (a6)+,a4
        move.l  running,a0
        moveq   #0,d0
        move.b  p_drive(a0),d0
        tst.b   (a4)
        beq     @mount
        cmp.b   #':',1(a4)
        bne     @mount
        move.b  (a4),d0
        addq.l  #2,a4
        bsr     to_upper
        sub.b   #'A',d0
@mount: bsr     mount_drive
        bsr     current_folder
        move.w  (a0),d6
        cmp.b   #'\',(a4)
        bne     @name
        moveq   #0,d6
@name:  move.l  a4,a0
        bsr     parse_name
        move.l  a0,a4
        tst.b   (a4)+
        beq     @done
        bsr     enter_folder
        bra     @name
@done:  movem.l (sp)+,d5/a4
        rts

; Follow a path to a file.
; In:  (a6)+ the path    Out: a5, d6, d7, a3
find_file:
        moveq   #ANY_FILE,d5

; The same, for an entry that may have the attributes d5.
find_path:
        bsr     find_folder
        bsr     find_entry
        beq     no_such_file
        rts

; Go from folder d6 into the wanted one. An empty name, like a dot, stays put.
enter_folder:
        cmp.b   #' ',wanted
        beq     @done
        cmp.w   #'. ',wanted
        beq     @done
        moveq   #ANY_ENTRY,d5
        bsr     find_entry
        beq     no_such_path
        moveq   #FA_FOLDER,d0
        and.b   e_attributes(a3),d0
        beq     no_such_path
        bsr     entry_cluster
        move.w  d0,d6
@done:  rts

; Out: a0 the word that holds the process's current folder on drive a5
current_folder:
        move.l  running,a0
        move.w  dr_number(a5),d0
        add.w   d0,d0
        lea     p_folders(a0,d0.w),a0
        rts
