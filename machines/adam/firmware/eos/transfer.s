; Reading and writing an open file, through its buffer.

; In:  A file, HL buffer, BC count    Out: result, BC bytes read
__READ_FILE:
        call read_file
        push af
        push hl
        ld h,b
        ld l,c
        ld bc,(bytes_wanted)
        or a
        sbc hl,bc
        ld b,h
        ld c,l
        pop hl
        pop af
        ret

read_file:
        call keep_registers
        call begin_request
        ret nz
        ld a,(ix+FCB_MODE)
        and MODE_MASK
        cp MODE_WRITE
        jp z,out_of_range
@more:  call any_wanted
        ret z
        call compare_with_last
        ld hl,BLOCK_SIZE
        jr c,@limit
        jr nz,@end
        get h,l, ix+DIR_LAST_COUNT
@limit: call take_bytes
        jr z,@empty
        ldir
        jr @more

@empty: call compare_with_last
        jr nc,@end
        call next_block
        jr z,@more
        ret
@end:   fail EOF_ERR

; In:  A file, HL buffer, BC count    Out: result
__WRITE_FILE:
        call keep_registers
        call begin_request
        ret nz
        call is_writable
        jp nz,out_of_range
@more:  call any_wanted
        ret z
        ld hl,BLOCK_SIZE
        call take_bytes
        jr z,@full
        ex de,hl
        ldir
        set DIRTY_BIT,(ix+FCB_MODE)
        call lengthen
        jr @more

@full:  get h,l, ix+DIR_START
        get d,e, ix+DIR_ALLOCATED
        add hl,de
        get d,e, ix+FCB_BLOCK
        scf
        sbc hl,de
        jr z,@end
        call next_block
        jr z,@more
        ret
@end:   fail EOF_ERR

; In:  A file, HL buffer, BC count    Out: result, IX FCB
begin_request:
        ld (user_buffer),hl
        ld (bytes_wanted),bc
        jp select_open_file

; Out: Z and A 0 if the request has been met
any_wanted:
        ld hl,(bytes_wanted)
        ld a,h
        or l
        ret

; Out: the flags of the block in hand less the file's last; DE the former
compare_with_last:
        get d,e, ix+FCB_BLOCK
        ld a,d
        cp (ix+FCB_LAST_BLOCK+1)
        ret nz
        ld a,e
        cp (ix+FCB_LAST_BLOCK)
        ret

; Out: DE how far the file's pointer is into its buffer, no carry. Keeps HL
offset_in_block:
        push hl
        get h,l, ix+FCB_POINTER
        ld de,(file_buffer)
        or a
        sbc hl,de
        ex de,hl
        pop hl
        ret

; Count off as much of the request as this block can meet, and move both pointers on.
; In:  HL bytes in the block
; Out: Z if none are left; else BC how many, HL in the block, DE in the user's buffer
take_bytes:
        call offset_in_block
        sbc hl,de
        ret z
        jp c,succeed
        ld b,h
        ld c,l
        ld hl,(bytes_wanted)
        sbc hl,bc
        jr nc,@count
        ld bc,(bytes_wanted)
        ld hl,0
@count: ld (bytes_wanted),hl
        ld hl,(user_buffer)
        push hl
        add hl,bc
        ld (user_buffer),hl
        get h,l, ix+FCB_POINTER
        push hl
        add hl,bc
        put ix+FCB_POINTER, h,l
        pop hl
        pop de
        ld a,b
        or c
        ret

; After a write: if the pointer is past the file's end, that is the new end.
lengthen:
        call compare_with_last
        ret c
        jr z,@count
        put ix+FCB_LAST_BLOCK, d,e
        inc (ix+DIR_USED)
        jr nz,@new
        inc (ix+DIR_USED+1)
@new:   call offset_in_block
        jr @set
@count: call offset_in_block
        get h,l, ix+DIR_LAST_COUNT
        sbc hl,de
        ret nc
@set:   put ix+DIR_LAST_COUNT, d,e
        ret

; Out: result
next_block:
        call flush
        ret nz
        get d,e, ix+FCB_BLOCK
        inc de

; Make a block the one in hand, and read it unless it is about to be overwritten.
; In:  DE block    Out: result
enter_block:
        put ix+FCB_BLOCK, d,e
        ld hl,(file_buffer)
        put ix+FCB_POINTER, h,l
        ld a,(ix+FCB_MODE)
        sub MODE_WRITE
        ret z
        call describe_block
        jp read_block

; Out: result
flush:
        xor a
        bit DIRTY_BIT,(ix+FCB_MODE)
        ret z
        call describe_block
        call write_block
        ret nz
        res DIRTY_BIT,(ix+FCB_MODE)
        ret

describe_block:
        ld a,(ix+FCB_DEVICE)
        ld bc,0
        get d,e, ix+FCB_BLOCK
        ld hl,(file_buffer)
        ret
