; Giving out a volume's blocks: new directories, new files, and trimming.

; Programs look for the hole by this name, and not only by its attribute.
hole_name:      .byte "BLOCKS LEFT", ETX
boot_name:      .byte "BOOT", ETX
directory_name: .byte "DIRECTORY", ETX

; In:  A device, C blocks for the directory, DE blocks in all, HL name    Out: result
__INIT_TAPE_DIR:
        call keep_registers
        ld (directory_device),a
        ld a,FIRST_DIRECTORY_BLOCK
        call select_directory_block
        push bc
        push de
        push hl
        ld hl,(FCB_DATA_ADDR)
        ld bc,BLOCK_SIZE
        call clear
        pop hl
        pop bc
        pop de
        push bc
        push de
        ld a,e
        or ATTR_PERMANENT
        ld de,(volume_signature)
        call fill_entry
        dec (ix+DIR_START+3)    ; the rest of the signature

        ld de,0
        ld bc,1
        ld hl,boot_name
        ld a,ATTR_PERMANENT|ATTR_SYSTEM
        call add_system_file
        pop bc
        ld b,0
        ld hl,directory_name
        ld a,ATTR_PERMANENT|ATTR_NO_WRITE|ATTR_SYSTEM
        call add_system_file
        ld (ix+DIR_LAST_COUNT+1),>BLOCK_SIZE
        ld bc,DIR_SIZE
        add ix,bc
        pop hl
        or a
        sbc hl,de
        jp c,out_of_range

; In:  IX entry, DE first free block, HL how many    Out: result
save_hole:
        ld b,h
        ld c,l
        ld hl,hole_name
        ld a,ATTR_HOLE
        call fill_entry
        jp save_directory

; Add a file that uses all its blocks. In: as fill_entry, but IX the entry before
; Out: IX its entry, DE the block after it
add_system_file:
        push de
        ld de,DIR_SIZE
        add ix,de
        pop de
        call fill_entry
        put ix+DIR_USED, b,c
        ex de,hl
        add hl,bc
        ex de,hl
        ret

; In:  IX entry, HL name, A attributes, DE first block, BC blocks    Keeps BC and DE
fill_entry:
        push bc
        push hl
        push ix
        pop hl
        ld bc,DIR_DATE
        call clear
        push de
        ex de,hl
        ld hl,EOS_YEAR
        ld c,DIR_SIZE-DIR_DATE
        ldir
        pop de
        pop hl
        ld (ix+DIR_ATTR),a
        call name_entry
        pop bc
        put ix+DIR_START, d,e
        put ix+DIR_ALLOCATED, b,c
        ret

; Make an empty file, in the first deleted one that is big enough, or in the hole.
; In:  A device, HL name, BCDE room in bytes; 0 for all of the hole    Out: result
__MAKE_FILE:
        call keep_registers
        push af
        call blocks_for
        ld (bytes_wanted),de
        pop bc
        ld a,TOO_BIG_ERR
        ret nz
        ld a,b
        ld b,1                  ; a new type does not make a new name
        call check_new_name
        ret nz
        ld a,(directory_device)
        call first_entry
@next:  call z,next_entry
        ret nz
        get h,l, ix+DIR_ALLOCATED
        ld bc,(bytes_wanted)
        ld a,b
        or c
        bit HOLE_BIT,(ix+DIR_ATTR)
        jr nz,split_hole
        or a
        jr z,@next
        bit DELETED_BIT,(ix+DIR_ATTR)
        jr z,@next
        sbc hl,bc
        ld a,0
        jr nc,@reuse
        or a
        jr @next

@reuse: get b,c, ix+DIR_ALLOCATED
        call fill_new_file
        jp save_directory

; In:  IX the hole, HL its size, BC blocks wanted, A 0 for all    Out: result
split_hole:
        or a
        jr nz,@take
        ld b,h
        ld c,l
        or h
        or l
        jr z,@full
@take:  sbc hl,bc
        jr c,@full
        push hl
        call more_entries
        pop hl
        ret nz
        push hl
        call fill_new_file
        ex de,hl
        add hl,bc
        push hl
        call step_and_save
        pop de
        pop hl
        ret nz
        jp save_hole
@full:  fail FULL_TAPE_ERR

; As next_entry, when the entry in hand has been changed.
step_and_save:
        ld a,(entries_left)
        dec a
        jp nz,next_entry
        call save_directory
        ret nz
        jp next_entry

; In:  IX entry, BC blocks    Out: DE first block. Keeps BC
fill_new_file:
        get d,e, ix+DIR_START
        ld hl,(FILE_NAME_ADDR)
        ld a,ATTR_USER
        call fill_entry
        inc (ix+DIR_USED)
        ret

; In:  BCDE bytes    Out: DE blocks, NZ if they are too many to count. Keeps HL
blocks_for:
        ld a,d
        and >(BLOCK_SIZE-1)
        or e
        push af
        ld e,d
        ld d,c
        .repeat 2
        srl b
        rr d
        rr e
        .endrepeat
        pop af
        jr z,@whole
        inc de
        ld a,d
        or e
        jr nz,@whole
        inc b
@whole: ld a,b
        or a
        ret

; Give the hole the blocks that a file has not used. Only the last file can.
; In:  A device, DE name    Out: result
__TRIM_FILE:
        call keep_registers
        ex de,hl
        call find_file
        ret nz
        get h,l, ix+DIR_ALLOCATED
        get d,e, ix+DIR_USED
        sbc hl,de
        jp c,succeed
        push hl
        call next_entry
        pop bc
        ret nz
        bit HOLE_BIT,(ix+DIR_ATTR)
        ret z

        push bc
        call find_file_again
        pop bc
        ret nz
        get d,e, ix+DIR_USED
        put ix+DIR_ALLOCATED, d,e
        push bc
        call step_and_save
        pop bc
        ret nz
        get h,l, ix+DIR_START
        sbc hl,bc
        ex de,hl
        get h,l, ix+DIR_ALLOCATED
        add hl,bc
        jp save_hole
