; Reading and writing what is open.

LONGEST_FILE    = $FFFFFF

.vars
file_mark       .long
file_eof        .long
bytes_left      .long                   ; of the request
bytes_done      .long
piece           .word                   ; bytes to move in the block at the mark
file_call       .word                   ; Driver_Read or Driver_Write
.endvars

; Out: file_mark and file_eof, of the ordinary file that the caller names
load_position:
        try select_disk_file
        lda a:FCR::mark,x
        sta file_mark
        lda a:FCR::mark+2,x
        sta file_mark+2
        lda a:FCR::eof,x
        sta file_eof
        lda a:FCR::eof+2,x
        sta file_eof+2
        rts

store_mark:
        ldx current_file
        lda file_mark
        sta a:FCR::mark,x
        lda file_mark+2
        sta a:FCR::mark+2,x
        succeed

get_eof:
        try load_position
        put_long 4, file_eof
        rts

get_mark:
        try load_position
        put_long 4, file_mark
        rts

set_mark:
        try load_position
        try displace_mark
        compare_longs file_eof, file_mark
        require bcs, outOfRange
        jmp store_mark

; In:  a MarkPB; file_mark and file_eof    Out: file_mark, the place that it names
displace_mark:
        get_long bytes_left, MarkPB::displacement
        ldy #MarkPB::base
        lda [pblock],y
        cmp #4
        require bcc, paramRangeErr
        tax
        and #2
        bne @move
        stz file_mark
        stz file_mark+2
        txa
        beq @move
        copy_long file_mark, file_eof
@move:  txa
        lsr a
        bcs @back
        add_longs file_mark, file_mark, bytes_left
        require bcc, outOfRange
        rts
@back:  subtract_longs file_mark, file_mark, bytes_left
        require bcs, outOfRange
        succeed

read_file:
        lda #Driver_Read
        ldx #ACCESS_READ
        bra read_or_write_file

write_file:
        lda #Driver_Write
        ldx #ACCESS_WRITE
read_or_write_file:
        sta file_call
        stx open_access
        try select_reference
        lda a:FCR::access,x
        and open_access
        require bne, invalidAccess
        stz bytes_done
        stz bytes_done+2
        get_long user_buffer, ReadPB::dataBuffer
        get_long bytes_left, ReadPB::requestCount
        jsr transfer_file
        tax
        put_long ReadPB::transferCount, bytes_done
        txa
        rts

transfer_file:
        ldx current_file
        lda a:FCR::storage,x
        bpl transfer_disk_file
        lda a:FCR::key,x
        sta deviceNum
        copy_long bufferPtr, user_buffer
        copy_long requestCount, bytes_left
        stz blockSize
        lda #FST_CHARACTER
        sta fstNum
        stz cachePriority
        lda file_call
        jsr dispatch
        tax
        copy_long bytes_done, transferCount
        txa
        rts

transfer_disk_file:
        try load_position
        lda file_call
        cmp #Driver_Read
        beq @read
        add_longs file_eof, file_mark, bytes_left ; now where the write will end
        require bcc, outOfRange
        cmp #(LONGEST_FILE >> 16) + 1
        require bcc, outOfRange
        jsr begin_change
        jsr transfer_pieces
        jmp end_change
@read:  subtract_longs file_eof, file_eof, file_mark ; now what is left of the file
        compare_longs file_eof, bytes_left
        bcs transfer_pieces
        copy_long bytes_left, file_eof
        ora bytes_left
        require bne, eofEncountered

transfer_pieces:
        lda bytes_left
        ora bytes_left+2
        beq @done
        jsr measure_piece
        try transfer_piece
        lda piece
        add_to file_mark
        lda piece
        add_to user_buffer
        lda piece
        add_to bytes_done
        lda bytes_left
        sec
        sbc piece
        sta bytes_left
        bcs @mark
        dec bytes_left+2
@mark:  jsr store_mark
        lda a:FCR::eof,x
        cmp file_mark
        lda a:FCR::eof+2,x
        sbc file_mark+2
        bcs transfer_pieces
        jsr store_eof
        bra transfer_pieces
@done:  succeed

; Out: piece, which ends with the request or with the block
measure_piece:
        lda file_mark
        ora #-BLOCK_SIZE
        eor #$FFFF
        inc a
        ldx bytes_left+2
        bne @set
        cmp bytes_left
        bcc @set
        lda bytes_left
@set:   sta piece
        rts

transfer_piece:
        try find_data_block
        pha
        jsr choose_priority
        ldx #data_buffer
        pla
        bne @fetch
        jsr enter_hole
        bra @move
@fetch: jsr fetch_block
@move:  return_on_error
        lda file_mark
        and #BLOCK_SIZE - 1
        adc #data_buffer + Buffer::data
        ldx file_call
        cpx #Driver_Write
        beq @write
        pea 0
        pha
        pei (user_buffer+2)
        pei (user_buffer)
        lda piece
        jmp copy_buffer
@write: pei (user_buffer+2)
        pei (user_buffer)
        pea 0
        pha
        pea 0
        lda piece
        pha
        pea MOVE_COPY
        jsl MOVE_INFO
        ldx #data_buffer
        jmp write_buffer

; A file's data is cached only if the caller asks, or if a deferred block may be newer than the disk.
choose_priority:
        lda session_depth
        bne @cache
        lda file_call
        cmp #Driver_Write
        beq @cache
        stz file_priority
        lda [pblock]
        cmp #5
        bcc @done
        ldy #ReadPB::cachePriority
        lda [pblock],y
        beq @done
@cache: lda #1
        sta file_priority
@done:  rts

; A block of zeros need not be on the disk at all.
; In:  A 0; X data_buffer
enter_hole:
        ldy file_call
        cpy #Driver_Read
        beq @read
        jmp fill_hole
@read:  jmp blank_buffer

; Out: A the block that holds the byte at file_mark, or 0 for a hole
find_data_block:
        lda #1
        sta file_priority
        ldx current_file
        lda file_mark+1
        lsr a
        tay                             ; the block's number within the file
        lda a:FCR::storage,x
        cmp #STORAGE_SAPLING
        lda a:FCR::key,x
        bcs @indexed
        cpy #0
        bra @within
@indexed:
        pha
        lda a:FCR::storage,x
        cmp #STORAGE_TREE
        pla
        bcs @tree
        cpy #$100
        bcc look_in_index
        bra @hole
@tree:  phy
        tax
        tya
        xba
        tay
        txa
        jsr look_in_index
        ply
        return_on_error
        cmp #0
        bne look_in_index
@within:
        beq @done
@hole:  lda #0
@done:  clc
        rts

; An index block has 256 low bytes, then their high bytes.
; In:  A an index block; the low byte of Y an entry    Out: A the block that it names
look_in_index:
        phy
        ldx #index_buffer
        jsr fetch_block
        ply
        return_on_error
        tya
        and #$FF
        tay
        a8
        lda index_buffer + Buffer::data + $100,y
        xba
        lda index_buffer + Buffer::data,y
        a16
        rts
