; The calls that work on directories, and on files by name.

gemdos_Dgetdrv:
        move.l  running,a0
        moveq   #0,d0
        move.b  p_drive(a0),d0
        rts

; Dsetdrv(drive) returns the map of drives.
gemdos_Dsetdrv:
        move.w  (a6)+,d0
        move.l  running,a0
        move.b  d0,p_drive(a0)
        bra     bios_Drvmap

; Mount the drive that an argument names: 0 for the current one, 1 for A.
mount_argument:
        bsr     gemdos_Dgetdrv
        move.w  (a6)+,d1
        beq     mount_drive
        move.w  d1,d0
        subq.w  #1,d0
        bra     mount_drive

gemdos_Dsetpath:
        bsr     find_folder
        bsr     enter_folder
        bsr     current_folder
        move.w  d6,(a0)
        bra     answer_no

; Dgetpath(buffer, drive)
gemdos_Dgetpath:
DEEPEST_FOLDER  = 9                     ; so that the path fits 128 bytes
        move.l  (a6)+,a4
        clr.b   (a4)
        bsr     mount_argument
        bsr     current_folder
        move.w  (a0),d6
        moveq   #DEEPEST_FOLDER,d4

; Append to a4 the path of folder d6. Only its parent knows a folder's name.
; In:  d4 how much deeper this may go    Out: d0 0
append_path:
        tst.w   d6
        beq     answer_no
        subq.w  #1,d4
        bmi     out_of_range
        moveq   #PARENT_ENTRY,d7
        bsr     get_entry
        beq     no_such_path
        bsr     entry_cluster
        movem.w d0/d6,-(sp)
        move.w  d0,d6
        bsr     append_path
        movem.w (sp)+,d6-d7
        move.w  d7,d3
        bsr     find_anything
@check: beq     no_such_path
        bsr     entry_cluster
        cmp.w   d3,d0
        beq     @found
        addq.w  #1,d7
        bsr     find_next_entry
        bra     @check
@found: move.b  #'\',(a4)+
        move.l  a4,a1
        bsr     format_name
        move.l  a1,a4
        bra     answer_no

; Find the first entry in folder d6 that is not . or ..
; Out: as find_entry
find_anything:
        lea     all_names(pc),a0
        bsr     parse_name
        moveq   #ANY_ENTRY,d5
        moveq   #0,d7
        tst.w   d6
        beq     find_next_entry
        moveq   #PARENT_ENTRY+1,d7
        bra     find_next_entry

all_names:
        string  "*.*"

; A folder starts with two entries: . for itself, and .. for its parent.
gemdos_Dcreate:
PARENT_ENTRY    = 1
        bsr     find_folder
        bsr     refuse_existing
        moveq   #FA_FOLDER,d0
        bsr     new_entry
        move.b  #DELETED,e_name(a3)     ; until it is sure to have a cluster
        moveq   #0,d0
        bsr     grow_folder
        move.w  d0,d3
        bsr     edit_entry
        move.b  wanted,e_name(a3)
        move.w  d3,d4
        bsr     set_entry_cluster
        exg     d3,d6
        moveq   #0,d7
        lea     @dots+1(pc),a4
        bsr     @link
        move.w  d3,d4
        moveq   #PARENT_ENTRY,d7
        lea     @dots(pc),a4
        bsr     @link
        bra     flush_drive
@link:  bsr     edit_entry
        move.l  a4,a0
        moveq   #FA_FOLDER,d0
        bsr     fill_entry
        bra     set_entry_cluster
@dots:  dc.b    "..          "

; In:  a3, d4 its first cluster
set_entry_cluster:
        move.w  d4,d0
        ror.w   #8,d0
        move.w  d0,e_cluster(a3)
        rts

; Fail if folder d6 has the wanted name already.
refuse_existing:
        moveq   #ANY_ENTRY,d5
        bsr     find_entry
        bne     access_denied
        rts

; A folder must be empty, and no process's current one.
gemdos_Ddelete:
        bsr     find_folder
        cmp.b   #'.',wanted
        beq     access_denied
        cmp.b   #' ',wanted
        beq     access_denied
        move.w  d6,d3
        bsr     enter_folder
        move.w  d7,d4
        bsr     find_anything
        bne     access_denied
        move.w  dr_number(a5),d1
        add.w   d1,d1
        move.l  running,d0
@process:
        move.l  d0,a0
        cmp.w   p_folders(a0,d1.w),d6
        beq     access_denied
        move.l  p_parent(a0),d0
        bne     @process
        move.w  d3,d6
        move.w  d4,d7
        bsr     delete_entry
        bra     flush_drive

gemdos_Fdelete:
        bsr     find_file
        bsr     refuse_protected
        bsr     delete_entry
        bra     flush_drive

; Fail if entry a3 is read-only or open.
refuse_protected:
        moveq   #FA_READ_ONLY,d0
        and.b   e_attributes(a3),d0
        bne     access_denied
refuse_open:
        lea     files,a0
@next:  tst.w   f_users(a0)
        beq     @other
        cmp.l   f_drive(a0),a5
        bne     @other
        cmp.w   f_folder(a0),d6
        bne     @other
        cmp.w   f_entry(a0),d7
        beq     access_denied
@other: lea     FILE_SIZE(a0),a0
        cmp.w   #files+FILES*FILE_SIZE,a0
        blo     @next
        rts

; Frename(0, old, new). A file may move to another folder of its drive; a folder may not.
gemdos_Frename:
        addq.l  #2,a6
        moveq   #ANY_ENTRY,d5
        bsr     find_path
        cmp.b   #'.',e_name(a3)
        beq     access_denied
        move.l  a5,a4
        move.w  d6,d3
        move.w  d7,d4
        bsr     find_folder
        moveq   #ENSAME,d0
        cmp.l   a4,a5
        bne     fail
        bsr     check_new_name
        bsr     refuse_existing
        exg     d3,d6
        move.w  d4,d7
        bsr     edit_entry
        cmp.w   d3,d6
        beq     @name
        moveq   #FA_FOLDER,d0
        and.b   e_attributes(a3),d0
        bne     access_denied
        bsr     refuse_open
        lea     -ENTRY_SIZE(sp),sp
        move.l  a3,a0
        move.l  sp,a1
        moveq   #ENTRY_SIZE,d0
        bsr     copy_bytes
        exg     d3,d6
        bsr     new_entry
        exg     d3,d6
        exg     d4,d7
        bsr     edit_entry
        move.b  #DELETED,e_name(a3)
        move.w  d3,d6
        move.w  d4,d7
        bsr     edit_entry
        move.l  sp,a0
        move.l  a3,a1
        moveq   #ENTRY_SIZE,d0
        bsr     copy_bytes
        lea     ENTRY_SIZE(sp),sp
@name:  lea     wanted,a0
        move.l  a3,a1
        moveq   #NAME_LENGTH,d0
        bsr     copy_bytes
        bra     flush_drive

; Fattrib(path, set, attributes) returns the attributes.
gemdos_Fattrib:
FIXED_ATTRIBUTES = FA_VOLUME|FA_FOLDER
        moveq   #ANY_ENTRY,d5
        bsr     find_path
        moveq   #0,d3
        move.b  e_attributes(a3),d3
        tst.w   (a6)+
        beq     @done
        and.b   #FIXED_ATTRIBUTES,d3
        moveq   #ANY_FILE|FA_READ_ONLY|FA_ARCHIVE,d0
        and.w   (a6)+,d0
        or.b    d0,d3
        bsr     edit_entry
        move.b  d3,e_attributes(a3)
        bsr     flush_drive
@done:  move.l  d3,d0
        rts

gemdos_Fsetdta:
        move.l  running,a0
        move.l  (a6)+,p_dta(a0)
        bra     answer_no

gemdos_Fgetdta:
        move.l  running,a0
        move.l  p_dta(a0),d0
        rts

; A search keeps its place in the reserved part of the DTA. That may lie at an
; odd address, so it is worked on in a copy.
                .struct
s_name:         ds.b NAME_LENGTH+1
s_attributes:   ds.w 1
s_drive:        ds.w 1
s_folder:       ds.w 1
s_entry:        ds.w 1                  ; the next to look at
                .endstruct

; Fsfirst(pattern, attributes)
gemdos_Fsfirst:
        bsr     find_folder
        move.w  (a6)+,d5
        bsr     find_entry
        beq     no_such_file

; In:  a5, d5, d6, d7, a3: a search and what it has found
report_entry:
        lea     -DTA_SIZE(sp),sp
        lea     wanted,a0
        move.l  sp,a1
        moveq   #NAME_LENGTH,d0
        bsr     copy_bytes
        addq.w  #1,d7
        move.w  dr_number(a5),d4
        exg     d4,d5
        movem.w d4-d7,s_attributes(sp)
        move.b  e_attributes(a3),d_attrib(sp)
        move.l  e_time(a3),d0
        bsr     reverse_long
        swap    d0
        move.l  d0,d_time(sp)
        move.l  e_size(a3),d0
        bsr     reverse_long
        move.l  d0,d_length(sp)
        lea     d_fname(sp),a1
        bsr     format_name
        move.l  running,a1
        move.l  p_dta(a1),a1
        move.l  sp,a0
        moveq   #DTA_SIZE,d0
        bsr     copy_bytes
        lea     DTA_SIZE(sp),sp
        bra     answer_no

gemdos_Fsnext:
        bsr     gemdos_Fgetdta
        move.l  d0,a4
        lea     -DTA_SIZE(sp),sp
        move.l  a4,a0
        move.l  sp,a1
        moveq   #DTA_SIZE,d0
        bsr     copy_bytes
        movem.w s_attributes(sp),d4-d7
        lea     DTA_SIZE(sp),sp
        move.w  d5,d0
        move.w  d4,d5
        bsr     mount_drive
        move.l  a4,a0
        lea     wanted,a1
        moveq   #NAME_LENGTH,d0
        bsr     copy_bytes
        bsr     find_next_entry
        bne     report_entry
        moveq   #ENMFIL,d0
        rts
