; The directory: finding a file's entry, and the calls that only read or alter one.
;
; Files are contiguous, and their entries are in the same order as their blocks.
; The first entry is the volume's, and the last is the hole: all the free space.
; Blocks are counted in 16 bits here, which is enough for a volume of 64M.

        .vars FILE_WORK
directory_device .byte
directory_block .byte           ; the one in the first buffer
directory_blocks .byte
entries_left    .byte           ; in that block, counting the one in hand
any_type        .byte           ; 1 if names that differ only in type are to match
file_buffer     .word           ; of the file in hand
user_buffer     .word
bytes_wanted    .word
        .endvars

FIRST_DIRECTORY_BLOCK = 1
DIRECTORY_SIZE_MASK = $7F       ; of the volume's DIR_ATTR
HOLE_BIT        = 0
DELETED_BIT     = 2
PERMANENT_BIT   = 7

volume_signature:
        .byte $55, $AA, $00, $FF

; In:  A device    Out: result, IX the volume's entry
first_entry:
        ld (directory_device),a
        ld a,FIRST_DIRECTORY_BLOCK
        call load_directory
        ret nz
        ld a,(ix+DIR_ATTR)
        and DIRECTORY_SIZE_MASK
        ld (directory_blocks),a
        ld hl,(FCB_DATA_ADDR)
        ld de,DIR_START
        add hl,de
        ld de,volume_signature
        ld b,.sizeof(volume_signature)
@check: ld a,(de)
        sub (hl)
        jr nz,@none
        inc hl
        inc de
        djnz @check
        ret
@none:  fail NO_DIR_ERR

; In:  IX entry    Out: result, IX the next
next_entry:
        call more_entries
        ret nz
        ld de,DIR_SIZE
        add ix,de
        ld hl,entries_left
        dec (hl)
        jp nz,succeed
        ld a,(directory_block)
        inc a

; In:  A block    Out: result, IX its first entry
load_directory:
        call select_directory_block
        call describe_directory
        jp read_block

; In:  A block    Out: IX its first entry
select_directory_block:
        ld (directory_block),a
        ld a,ENTRIES_IN_BLOCK
        ld (entries_left),a
        ld ix,(FCB_DATA_ADDR)
        ret

; Out: result
save_directory:
        call describe_directory
        jp write_block

describe_directory:
        ld hl,(FCB_DATA_ADDR)
        ld bc,0
        ld d,b
        ld a,(directory_block)
        ld e,a
        ld a,(directory_device)
        ret

; Out: result: is there room for an entry after the one in hand? Keeps BC and DE
more_entries:
        ld a,(entries_left)
        dec a
        jp nz,succeed
        ld hl,(directory_block)
        ld a,l
        cp h
        jp c,succeed
        fail FULL_DIR_ERR

; In:  A device, HL name    Out: result, IX entry
find_file:
        ld b,0
; In:  as well, B 1 for a file of any type
find_any_file:
        ld (FILE_NAME_ADDR),hl
        ld hl,any_type
        ld (hl),b
        call first_entry
@next:  ret nz
        call more_entries
        jr nz,no_file
        call next_entry
        ret nz
        bit HOLE_BIT,(ix+DIR_ATTR)
        jr nz,no_file
        bit DELETED_BIT,(ix+DIR_ATTR)
        call z,compare_names
        ret z
        xor a
        jr @next

; Find the same file again.
find_file_again:
        ld hl,(FILE_NAME_ADDR)
        ld a,(directory_device)
        jr find_file

no_file:
        fail NO_FILE_ERR

; In:  IX entry or FCB    Out: Z and A 0 if it has the name at FILE_NAME_ADDR
compare_names:
        push ix
        pop de
        ld hl,(FILE_NAME_ADDR)
        ld b,NAME_SIZE
@next:  ld a,(de)
        cp (hl)
        call nz,@differ
        ret nz
        inc de
        inc hl
        sub ETX
        ret z
        djnz @next
        xor a
        ret

; Out: Z and A ETX if it is only in their type, which is the last character
@differ: cp ETX
        jr z,@no
        ld a,(hl)
        cp ETX
        jr z,@no
        ld a,(any_type)
        dec a
        ret nz
        inc de
        inc hl
        ld a,(de)
        cp (hl)
        ret nz
        cp ETX
        ret
@no:    or a
        ret

; In:  A device, HL name    Out: result, BCDE first block
__SCAN_FOR_FILE:
        call @find
        jr first_block
@find:  call keep_registers
        call find_file
        jr note_entry

; In:  A device, DE name, HL buffer for the entry    Out: result, BCDE first block
__FILE_QUERY:
        ld b,1
        jr query
__QUERY_FILE:
        ld b,0
query:  call copy_entry
first_block:
        ret nz
        ld de,(FMGR_DIR_ENT+DIR_START)
        ld bc,(FMGR_DIR_ENT+DIR_START+2)
        ret

copy_entry:
        call keep_registers
        push hl
        ex de,hl
        call find_any_file
        pop de
        ret nz
        call entry_to_de
note_entry:
        ret nz
        ld de,FMGR_DIR_ENT
entry_to_de:
        push ix
        pop hl
        ld bc,DIR_DATE
        ldir
        ret

; In:  A device, DE name, HL what its entry is to be    Out: result
__SET_FILE:
        call keep_registers
        push hl
        ex de,hl
        call find_file
        pop hl
        ret nz
        push ix
        pop de
        ld bc,DIR_DATE
        ldir
        jp save_directory

; A deleted file keeps its entry and its blocks, until a new one fits in them.
; In:  A device, HL name    Out: result
__DELETE_FILE:
        call keep_registers
        call find_file
        ret nz
        bit PERMANENT_BIT,(ix+DIR_ATTR)
        ld a,DELETE_ERR
        ret nz
        set DELETED_BIT,(ix+DIR_ATTR)
        jp save_directory

; In:  A device, DE old name, HL new name    Out: result
__RENAME_FILE:
        call keep_registers
        push hl
        push de
        ld b,0
        call check_new_name
        pop hl
        ld (FILE_NAME_ADDR),hl
        call z,find_file_again
        pop hl
        ret nz
        call name_entry
        jp save_directory

; In:  A device, HL name, B as for find_any_file    Out: result: may a new file have it?
check_new_name:
        ld d,a
        ld e,b
        ld a,ETX
        cp (hl)
        jr z,@bad
        push hl
        ld bc,NAME_SIZE
        cpir
        pop hl
        jr nz,@bad
        ld a,d
        ld b,e
        call find_any_file
        jr z,@taken
        cp NO_FILE_ERR
        ret
@taken: fail FILE_EXISTS_ERR
@bad:   fail FILE_NM_ERR

; In:  IX entry, HL name    Keeps DE
name_entry:
        push de
        push ix
        pop de
        ld b,NAME_SIZE
@copy:  ld a,(hl)
        ld (de),a
        inc hl
        inc de
        cp ETX
        jr z,@done
        djnz @copy
@done:  pop de
        ret
