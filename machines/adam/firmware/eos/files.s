; Open files. Each has an FCB and a buffer of one block, and its number is their
; index. Number 0 is the directory's.

MODE_MASK       = $07           ; of FCB_MODE
DIRTY_BIT       = 6             ; the buffer has yet to be written

; Say where NUM_FCBS buffers and FCBs are, and forget any open files.
; In:  DE buffers, HL FCBs
__FMGR_INIT:
        call keep_registers
        ld (FCB_DATA_ADDR),de
        ld (FCB_HEAD_ADDR),hl
        ld a,(NUM_FCBS)
@next:  or a
        ret z
        ld bc,FCB_SIZE
        call clear
        dec a
        jr @next

; In:  C file    Out: carry if there is such an FCB, IX FCB, Z if it is free. Keeps C
select_fcb:
        ld a,(NUM_FCBS)
        ld b,a
        ld a,c
        cp b
        ret nc
        ld ix,(FCB_HEAD_ADDR)
        ld hl,(FCB_DATA_ADDR)
        ld b,c
@skip:  ld de,FCB_SIZE
        add ix,de
        ld de,BLOCK_SIZE
        add hl,de
        djnz @skip
        ld (file_buffer),hl
        ld a,(ix+FCB_MODE)
        and MODE_MASK
        scf
        ret

; In:  A file    Out: result, IX FCB
select_open_file:
        or a
        jr z,@bad
        ld c,a
        call select_fcb
        jr nc,@bad
        jp nz,succeed
@bad:   fail BAD_FNUM_ERR

; In:  A device, HL name, B mode    Out: result, A and B file
__OPEN_FILE:
        call open_file
        ret nz
        ld b,a
        ret

open_file:
        call keep_registers
        ld (FILE_NAME_ADDR),hl
        ld (directory_device),a
        ld c,0
@free:  inc c
        push bc
        call select_fcb
        pop bc
        jr nc,@none
        jr nz,@free

        push bc
        push ix
        call find_file_again
        push ix
        pop hl
        pop ix
        pop bc
        ret nz
        ld a,b
        call check_mode
        ret nz
        push bc
        push ix
        pop de
        ld bc,FCB_DEVICE
        ldir
        pop bc
        ld a,(directory_device)
        ld (ix+FCB_DEVICE),a
        ld (ix+FCB_MODE),b
        push bc
        call rewind
        pop bc
        jr nz,free_fcb
        ld a,c
        ret
@none:  fail NO_FCB_ERR

; In:  IX FCB, HL entry    Out: result: does the entry allow the FCB's mode?
__MODE_CHECK:
        ld a,(ix+FCB_MODE)
        and MODE_MASK
; In:  A mode, HL entry    Keeps all but AF
check_mode:
        call keep_registers
        dec a
        cp MODE_EXEC
        jp nc,out_of_range
        ld de,DIR_ATTR
        add hl,de
        ld b,(hl)
        ld hl,@forbidden
        call byte_at
        and b
        ret z
        fail PRT_ERR

@forbidden:
        .byte ATTR_NO_READ, ATTR_NO_WRITE, ATTR_NO_READ|ATTR_NO_WRITE, ATTR_NO_EXEC

; In:  A file    Out: result
__CLOSE_FILE:
        call keep_registers
        call select_open_file
        ret nz
        call is_writable
        jr nz,@free
        call flush
        ret nz
        push ix
        pop hl
        push hl
        ld a,(ix+FCB_DEVICE)
        call find_file
        pop iy
        ret nz
        get h,l, iy+DIR_USED
        put ix+DIR_USED, h,l
        get h,l, iy+DIR_LAST_COUNT
        put ix+DIR_LAST_COUNT, h,l
        push iy
        call save_directory
        pop ix
        ret nz
@free:  xor a
free_fcb:
        ld (ix+FCB_MODE),0
        ret

; In:  IX FCB    Out: Z for MODE_WRITE and MODE_UPDATE
is_writable:
        ld a,(ix+FCB_MODE)
        and MODE_MASK-1
        sub MODE_WRITE
        ret

; Go back to the start of a file.
; In:  A file    Out: result
__RESET_FILE:
        call keep_registers
        call select_open_file
        call z,flush
        ret nz

; A file that is open only for writing becomes empty.
; In:  IX FCB    Out: result
rewind:
        ld a,(ix+FCB_MODE)
        cp MODE_WRITE
        jr nz,@size
        ld hl,0
        put ix+DIR_LAST_COUNT, h,l
        inc l
        put ix+DIR_USED, h,l
@size:  get d,e, ix+DIR_START
        get h,l, ix+DIR_USED
        add hl,de
        dec hl
        put ix+FCB_LAST_BLOCK, h,l
        jp enter_block

; In:  HL name    Out: result; if the file is open, A file, B mode and HL FCB
__CHECK_FCB:
        push ix
        push de
        ld (FILE_NAME_ADDR),hl
        xor a
        ld (any_type),a
        ld c,a
@next:  inc c
        call select_fcb
        jr nc,@none
        jr z,@next
        call compare_names
        jr nz,@next
        ld a,c
        ld b,(ix+FCB_MODE)
        push ix
        pop hl
        jr @done
@none:  ld hl,(FILE_NAME_ADDR)
        call no_file
@done:  pop de
        pop ix
        ret
