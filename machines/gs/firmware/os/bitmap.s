; Taking and giving back a volume's blocks. Its bitmap has a 1 for each that is free,
; from the top bit of each byte down, and passes through data_buffer.

.vars
bitmap_start    .word                   ; 0 until this call has needed it
bitmap_total    .word
bitmap_changed  .word                   ; data_buffer holds a part that is still to be written
free_from       .word                   ; no block below this one is free
wanted_bit      .word
new_block       .word
.endvars

data_bytes      = data_buffer + Buffer::data
index_bytes     = index_buffer + Buffer::data
folder_header   = data_bytes + DirectoryBlock::entries

; Call this before the first take_block or return_block of a GS/OS call.
begin_change:
        stz bitmap_start
        stz bitmap_changed
        lda #VOLUME_DIRECTORY + 1
        sta free_from
        rts

; In:  A a block of current_volume; X a Buffer
read_buffer:
        ldy #1
        sty file_priority
        jmp fetch_block

; In a session, the block goes no further than the cache.
; In:  X a Buffer
write_buffer:
        lda #1
        ldy session_depth
        beq @now
        ora #DEFERRED
@now:   sta file_priority
        lda #Driver_Write
        jsr transfer_buffer
        ldy #1
        sty file_priority
        rts

; In:  A the block that a Buffer is to be written to; X the Buffer, which is kept
blank_buffer:
        sta a:Buffer::block,x
        stz a:Buffer::volume,x
        phx
        ldy #BLOCK_SIZE / 2
@word:  stz a:Buffer::data,x
        inx
        inx
        dey
        bne @word
        plx
        succeed

; Out: A and new_block, which is counted as current_file's
take_block:
        lda free_from
        try find_bit
        and data_bytes,y
        bne @take
        lda data_bytes,y
        and #$FF
        bne @next
        lda #7                          ; the rest of this byte is no better
        tsb free_from
@next:  inc free_from
        bne take_block
        fail volumeFull
@take:  eor data_bytes,y
        sta data_bytes,y
        inc bitmap_changed
        try save_bitmap
        ldx current_file
        inc a:FCR::gained,x
        lda free_from
        sta new_block
        rts

; Many are given back at a time, so the caller ends with save_bitmap.
; In:  A a block of current_file
return_block:
        jsr find_bit
        bcc @free
        cmp #volumeFull                 ; which here is a block that does not exist
        require bne, dirError
        sec
        rts
@free:  ora data_bytes,y
        sta data_bytes,y
        lda #1
        sta bitmap_changed
        ldx current_file
        dec a:FCR::gained,x
        succeed

save_bitmap:
        lda bitmap_changed
        beq @done
        stz bitmap_changed
        ldx #data_buffer
        jmp write_buffer
@done:  succeed

; In:  A a block    Out: A its bit in data_bytes,y; or volumeFull if it is past the end
find_bit:
        sta wanted_bit
        lda bitmap_start
        bne @known
        lda #VOLUME_DIRECTORY
        ldx #data_buffer
        try read_buffer
        lda folder_header + Header::totalBlocks
        sta bitmap_total
        lda folder_header + Header::bitmap
        sta bitmap_start
@known: lda wanted_bit
        cmp bitmap_total
        require bcc, volumeFull
        xba
        and #$F0
        .repeat 4                       ; a block of the bitmap covers 4096
        lsr a
        .endrepeat
        adc bitmap_start
        cmp data_buffer + Buffer::block
        beq @read
        pha
        jsr save_bitmap
        ply
        return_on_error
        tya
@read:  ldx #data_buffer
        try read_buffer
        lda wanted_bit
        lsr a
        lsr a
        lsr a
        and #BLOCK_SIZE - 1
        tay
        lda wanted_bit
        and #7
        tax
        lda #$100
@shift: lsr a
        dex
        bpl @shift
        rts
