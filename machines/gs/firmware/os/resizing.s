; Making a file longer or shorter. Each call leaves the directory up to date, so
; Close has nothing to do, and a file that is never closed loses nothing.

INDEX_ENTRIES   = 256
MASTER_ENTRIES  = 128                   ; in a tree's key block

.vars
file_block      .word                   ; a block's number within its file
kept_blocks     .word                   ; how many of those a file is cut to
index_block     .word
index_place     .word
master_place    .word
eof_changed     .word
.endvars

; Give the file a block where file_mark is in a hole.
; Out: data_buffer, blank, to be written there
fill_hole:
        lda file_mark+1
        lsr a
        sta file_block
        try deepen_file
        ldx current_file
        lda a:FCR::key,x
        require bne, dirError
        sta index_block
        ldy a:FCR::storage,x
        cpy #STORAGE_TREE
        bne @data
        ldy file_block+1
        try look_in_index
        cmp #0
        bne @indexed
        try take_block
        ldx #index_buffer
        jsr blank_buffer
        try write_buffer
        lda index_block
        ldy file_block+1
        try put_in_index
        lda new_block
@indexed:
        sta index_block
@data:  try take_block
        lda index_block
        ldy file_block
        try put_in_index
        lda new_block
        ldx #data_buffer
        jmp blank_buffer

; In:  A a block's number within a file    Out: A the least storage type that has it
storage_for:
        tay
        lda #STORAGE_SEEDLING
        cpy #1
        adc #0
        cpy #INDEX_ENTRIES
        adc #0
        rts

; Put index blocks above the key block until there is a place for file_block.
deepen_file:
        lda file_block
        jsr storage_for
        dec a
        ldx current_file
        cmp a:FCR::storage,x
        bcs @deeper
        rts
@deeper:
        try take_block
        ldx #index_buffer
        jsr blank_buffer
        ldx current_file
        lda a:FCR::key,x
        ldy #0
        try write_index_entry
        ldx current_file
        lda new_block
        sta a:FCR::key,x
        inc a:FCR::storage,x
        bra deepen_file

; In:  A an index block; the low byte of Y an entry, which is to name new_block
put_in_index:
        try look_in_index
        lda new_block
; In:  A a block, for entry Y of index_buffer
write_index_entry:
        a8
        sta index_bytes,y
        xba
        sta index_bytes + INDEX_ENTRIES,y
        a16
        ldx #index_buffer
        jmp write_buffer

set_eof:
        try load_position
        lda a:FCR::access,x
        and #ACCESS_WRITE
        require bne, invalidAccess
        try displace_mark               ; file_mark stands for the new end
        lda file_mark+2
        cmp #(LONGEST_FILE >> 16) + 1
        require bcc, outOfRange
        jsr begin_change
        compare_longs file_mark, file_eof
        bcs @set
        jsr shorten_file
        bcs end_change
@set:   jsr store_eof
        clc

; Bring the directory up to date, even after an error: what was done before it stands.
; In and out: the call's result
end_change:
        bcc save_entry
        pha
        jsr forget_buffers
        jsr save_entry
        pla
        sec
        rts

; Make file_mark the end of current_file.
store_eof:
        ldx current_file
        lda file_mark
        sta a:FCR::eof,x
        lda file_mark+2
        sta a:FCR::eof+2,x
        lda #1
        sta eof_changed
        rts

save_entry:
        ldx current_file
        lda a:FCR::gained,x
        ora eof_changed
        bne @save
        succeed
@save:  stz eof_changed
        jsr tell_other_records
        ldx current_file
        lda a:FCR::forks,x
        beq @entry
        try save_fork
@entry: ldx current_file
        lda a:FCR::entryBlock,x
        ldx #data_buffer
        try read_buffer
        ldx current_file
        ldy a:FCR::entryOffset,x
        lda a:FCR::gained,x
        stz a:FCR::gained,x
        adc data_bytes + Entry::blocks,y
        sta data_bytes + Entry::blocks,y
        lda a:FCR::forks,x
        bne @write
        lda a:FCR::key,x
        sta data_bytes + Entry::key,y
        lda a:FCR::eof,x
        sta data_bytes + Entry::eof,y
        lda a:FCR::eof+1,x
        sta data_bytes + Entry::eof+1,y
        lda a:FCR::storage,x
        .repeat 4
        asl a
        .endrepeat
        eor data_bytes + Entry::storage,y
        and #$F0
        eor data_bytes + Entry::storage,y
        sta data_bytes + Entry::storage,y
@write: ldx #data_buffer
        jmp write_buffer

; In:  A an extended file's key block, which describes its data fork
save_fork:
        ldx #index_buffer
        try read_buffer
        ldx current_file
        lda a:FCR::storage,x
        sta index_bytes + Fork::storage
        lda a:FCR::key,x
        sta index_bytes + Fork::key
        lda a:FCR::gained,x
        adc index_bytes + Fork::blocks
        sta index_bytes + Fork::blocks
        lda a:FCR::eof,x
        sta index_bytes + Fork::eof
        lda a:FCR::eof+1,x
        sta index_bytes + Fork::eof+1
        ldx #index_buffer
        jmp write_buffer

; A file may be open several times. Each record gets current_file's shape, and a mark within it.
tell_other_records:
        ldy current_file
        ldx #file_records
@next:  jsr is_same_file
        bne @skip
        lda a:FCR::storage,y
        sta a:FCR::storage,x
        lda a:FCR::key,y
        sta a:FCR::key,x
        lda a:FCR::eof,y
        sta a:FCR::eof,x
        cmp a:FCR::mark,x
        lda a:FCR::eof+2,y
        sta a:FCR::eof+2,x
        sbc a:FCR::mark+2,x
        bcs @skip
        lda a:FCR::eof,x
        sta a:FCR::mark,x
        lda a:FCR::eof+2,x
        sta a:FCR::mark+2,x
@skip:  next_entry FCR, file_records, @next
        rts

; In:  X and Y two records, which are kept    Out: Z set if X is in use, for Y's file
is_same_file:
        lda a:FCR::access,x
        beq @unused
        lda a:FCR::volume,x
        cmp a:FCR::volume,y
        bne @done
        lda a:FCR::entryBlock,x
        cmp a:FCR::entryBlock,y
        bne @done
        lda a:FCR::entryOffset,x
        cmp a:FCR::entryOffset,y
@done:  rts
@unused:
        inc a
        rts

; Cut current_file at file_mark. Even an empty file has one block.
shorten_file:
        try clear_tail
        lda file_mark+1
        lsr a
        sta kept_blocks
        beq @part
        lda file_mark
        and #BLOCK_SIZE - 1
        beq @prune
@part:  inc kept_blocks
@prune: try prune_file
@level: lda kept_blocks                 ; drop the index blocks that list only one
        dec a
        jsr storage_for
        ldx current_file
        cmp a:FCR::storage,x
        bcs @done
        lda a:FCR::key,x
        sta index_block
        ldy #0
        try look_in_index
        tay
        beq @done
        ldx current_file
        sta a:FCR::key,x
        dec a:FCR::storage,x
        lda index_block
        try return_block
        bra @level
@done:  jsr forget_index
        jmp save_bitmap

; What lies past the end must read as zeros if the file grows again.
clear_tail:
        try find_data_block
        tay
        beq @done
        ldx #data_buffer
        try read_buffer
        lda file_mark
        and #BLOCK_SIZE - 1
        tax
        a8
@byte:  stz data_bytes,x
        inx
        cpx #BLOCK_SIZE
        bcc @byte
        a16
        ldx #data_buffer
        jmp write_buffer
@done:  rts

; Give back all of current_file but its key block and the first kept_blocks.
prune_file:
        ldx current_file
        lda a:FCR::storage,x
        cmp #STORAGE_SAPLING
        bcc @done
        bne @tree
        lda a:FCR::key,x
        ldy kept_blocks
        bra prune_index
@tree:  lda #MASTER_ENTRIES - 1
@next:  sta master_place
        try prune_branch
        lda master_place
        dec a
        bpl @next
@done:  succeed

; In:  master_place, an entry in a tree's key block
prune_branch:
        ldx current_file
        lda a:FCR::key,x
        ldy master_place
        try look_in_index
        tax
        bne @listed
        rts
@listed:
        lda master_place
        xba                             ; the first block that it lists
        cmp kept_blocks
        bcs @whole
        eor #$FFFF
        sec
        adc kept_blocks
        tay
        txa
        bra prune_index
@whole: txa
        ldy #0
        try prune_index
        lda index_block
        try return_block
        stz new_block
        ldx current_file
        lda a:FCR::key,x
        ldy master_place
        jmp put_in_index

; In:  A an index block; Y how many of its entries stay    Out: index_block
prune_index:
        sta index_block
        sty index_place
        cpy #INDEX_ENTRIES
        bcc @next
        succeed
@next:  phy
        lda index_block
        jsr look_in_index
        bcs @looked
        tax
        beq @looked
        jsr return_block
@looked:
        ply
        return_on_error
        iny
        cpy #INDEX_ENTRIES
        bcc @next
        lda index_block
        ldx #index_buffer
        try read_buffer
        ldx index_place
        a8
@clear: stz index_bytes,x
        stz index_bytes + INDEX_ENTRIES,x
        inx
        cpx #INDEX_ENTRIES
        bcc @clear
        a16
        ldx #index_buffer
        jmp write_buffer
