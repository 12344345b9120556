; The Cache Manager (chapter 9). It only keeps blocks; drivers move the data.
;
; The entries form a chain, from the one used last to the one used longest ago,
; which is the first to go when room is needed. A deferred block is newer than the
; disk, so it never goes until it has been written.
;
; Each service takes the block's description from the GS/OS direct page.

.vars
cache_key       .word                   ; a device number or a volume ID,
cache_key_field .word                   ; and which of them
cache_wanted    .word
.endvars

; A service is a routine that runs with data bank 0.
.macro cache_service routine
        phb
        data_bank_0
        jsr routine
        plb
        rtl
.endmacro

; CACHE_FIND_BLK
; In:  C clear to look by deviceNum, set by volumeID    Out: cachePointer, or C set
cache_find_block:
        cache_service use_block

; CACHE_ADD_BLK
; Out: cachePointer, where the driver is to put the data; or C set
cache_add_block:
        cache_service add_block

; CACHE_DEL_BLK
; In:  C as for CACHE_FIND_BLK
cache_delete_block:
        cache_service delete_block

; CACHE_DEL_VOL
; In:  C as for CACHE_FIND_BLK
cache_delete_volume:
        cache_service delete_volume

; CACHE_FLSH_DEF
cache_flush_deferred:
        cache_service write_deferred_blocks

; CACHE_INIT and CACHE_SHUTDN
cache_reset:
        cache_service reset_cache

use_block:
        try find_block
        jsr unchain
        lda cachePriority               ; a deferred write makes a block that was clean deferred
        bpl make_newest
        ldy callNum
        cpy #Driver_Write
        bne make_newest
        sta a:CacheEntry::priority,x
        lda volumeID
        sta a:CacheEntry::volume,x
; In:  X an entry that is not in the chain    Out: cachePointer
make_newest:
        lda cache_newest
        sta a:CacheEntry::next,x
        stx cache_newest
        lda a:CacheEntry::handle,x
        tax
        lda handle_address,x
        sta cachePointer
        lda handle_address+2,x
        sta cachePointer+2
        succeed

; In:  C which key    Out: cache_key and cache_key_field
choose_key:
        lda deviceNum
        ldy #CacheEntry::device
        bcc @set
        lda volumeID
        ldy #CacheEntry::volume
@set:   sta cache_key
        sty cache_key_field
        rts

; In:  X an entry    Out: Z set if it has the key; X and Y kept
has_key:
        phx
        txa
        clc
        adc cache_key_field
        tax
        lda a:0,x
        plx
        cmp cache_key
        rts

; An entry's link is its first word, so cache_newest will pass for an entry before the first.
; In:  C which key    Out: X the entry, Y the one before it; or C set
find_block:
        jsr choose_key
        ldx #cache_newest
@next:  txy
        ldx a:CacheEntry::next,y
        beq @none
        lda a:CacheEntry::block,x
        cmp blockNum
        bne @next
        lda a:CacheEntry::block+2,x
        cmp blockNum+2
        bne @next
        jsr has_key
        bne @next
        clc
        rts
@none:  fail fileNotFound

; In:  X an entry, Y the one before it
unchain:
        lda a:CacheEntry::next,x
        sta a:CacheEntry::next,y
        rts

delete_block:
        try find_block
; In:  X an entry, Y the one before it    Out: Y kept; C clear
delete_entry:
        jsr unchain
        phy
        lda cache_used
        sec
        sbc a:CacheEntry::size,x
        sta cache_used
        lda a:CacheEntry::handle+2,x
        pha
        lda a:CacheEntry::handle,x
        pha
        stz a:CacheEntry::handle,x
        stz a:CacheEntry::handle+2,x
        tool DisposeHandle
        ply
        succeed

add_block:
        clc
        jsr delete_block                ; there must never be two of one block
        lda blockSize
        dec a
        cmp #CACHE_CAPACITY
        require bcc, outOfMem
@room:  lda #CACHE_CAPACITY
        sec
        sbc cache_used
        cmp blockSize
        bcc @evict
        jsr free_entry
        bcs @evict
        jsr fill_entry
        bcs @evict
        jmp make_newest
@evict: try evict_oldest
        bra @room

; Out: X an entry that is free, or C set
free_entry:
        ldx #cache_entries
@next:  lda a:CacheEntry::handle+2,x
        beq @found
        next_entry CacheEntry, cache_entries, @next
        rts
@found: clc
        rts

; In:  X a free entry, which is kept
fill_entry:
        phx
        pha
        pha
        pea 0
        pei (blockSize)
        pea SYSTEM_USER
        pea attrLocked | attrFixed | attrNoSpec
        push_value 0
        tool NewHandle
        ply
        pla
        plx
        return_on_error
        sta a:CacheEntry::handle+2,x
        tya
        sta a:CacheEntry::handle,x
        lda deviceNum
        sta a:CacheEntry::device,x
        lda volumeID
        sta a:CacheEntry::volume,x
        lda blockNum
        sta a:CacheEntry::block,x
        lda blockNum+2
        sta a:CacheEntry::block+2,x
        lda cachePriority
        ldy callNum
        cpy #Driver_Write
        beq @priority
        and #~DEFERRED                  ; a block that was read is the same as the disk
@priority:
        sta a:CacheEntry::priority,x
        lda blockSize
        sta a:CacheEntry::size,x
        clc
        adc cache_used
        sta cache_used
        rts

; Delete the last block of the chain that is not deferred.
evict_oldest:
        stz cache_wanted
        ldx #cache_newest
@next:  txy
        ldx a:CacheEntry::next,y
        beq @end
        lda a:CacheEntry::priority,x
        bmi @next
        sty cache_wanted
        bra @next
@end:   ldy cache_wanted
        require bne, outOfMem
        ldx a:CacheEntry::next,y
        jmp delete_entry

; By volume, every block goes. By device, a deferred block stays: it has lost its
; device, and waits for its volume to come back. One of no volume could only wait for ever.
delete_volume:
        php
        jsr choose_key
        ldx #cache_newest
@next:  txy
@again: ldx a:CacheEntry::next,y
        beq @done
        jsr has_key
        bne @next
        lda 1,s
        lsr a
        bcs @delete
        lda a:CacheEntry::priority,x
        bpl @delete
        lda a:CacheEntry::volume,x
        beq @delete
        stz a:CacheEntry::device,x
        bra @next
@delete:
        jsr delete_entry
        bra @again
@done:  plp
        succeed

; ResetCache
reset_cache:
        lda #0
; In:  A a device number, or 0 for all
drop_clean_blocks:
        sta cache_wanted
        ldx #cache_newest
@next:  txy
@again: ldx a:CacheEntry::next,y
        beq @done
        lda a:CacheEntry::priority,x
        bmi @next
        lda cache_wanted
        beq @delete
        cmp a:CacheEntry::device,x
        bne @next
@delete:
        jsr delete_entry
        bra @again
@done:  succeed

; A volume has been found again: its deferred blocks are now this device's.
; In:  volumeID, deviceNum
adopt_deferred_blocks:
        ldx #cache_newest
@next:  lda a:CacheEntry::next,x
        tax
        beq @done
        lda a:CacheEntry::volume,x
        cmp volumeID
        bne @next
        lda a:CacheEntry::device,x
        bne @next
        lda deviceNum
        sta a:CacheEntry::device,x
        bra @next
@done:  rts

; In:  A a volume ID    Out: C set if the cache has blocks of it that must still be written
has_deferred_blocks:
        ldx #cache_newest
@next:  ldy a:CacheEntry::next,x
        tyx
        beq @none
        cmp a:CacheEntry::volume,x
        bne @next
        bit a:CacheEntry::priority,x
        bpl @next
        rts
@none:  clc
        rts

begin_session:
        inc session_depth
        succeed

get_session_status:
        lda session_depth
        beq @put
        lda #1
@put:   ldy #2
        sta [pblock],y
        succeed

; Sessions nest, and only the last end writes.
end_session:
        lda session_depth
        beq @flush
        dec session_depth
        beq @flush
        succeed
@flush: jsl CACHE_FLSH_DEF
        rts

; A block that cannot be written stays deferred, for another EndSession.
; Out: the last error that there was
write_deferred_blocks:
        pea 0
        ldx #cache_entries
@next:  lda a:CacheEntry::handle+2,x
        beq @skip
        lda a:CacheEntry::priority,x
        bpl @skip
        phx
        jsr write_deferred_block
        plx
        bcs @failed
        lda #1
        sta a:CacheEntry::priority,x
        bra @skip
@failed:
        sta 1,s
@skip:  next_entry CacheEntry, cache_entries, @next
        pla
        cmp #1
        rts

; In:  X an entry
write_deferred_block:
        lda a:CacheEntry::device,x
        beq @find
        sta deviceNum
        phx
        jsr ask_device_status           ; never write one disk's blocks to another
        plx
        lda a:CacheEntry::device,x
        bne @write
@find:  phx
        lda a:CacheEntry::volume,x
        jsr bring_back_volume
        plx
        return_on_error
        lda a:CacheEntry::device,x
@write: sta deviceNum
        lda a:CacheEntry::volume,x
        sta volumeID
        lda a:CacheEntry::block,x
        sta blockNum
        lda a:CacheEntry::block+2,x
        sta blockNum+2
        lda a:CacheEntry::size,x
        sta blockSize
        sta requestCount
        stz requestCount+2
        stz cachePriority
        lda a:CacheEntry::handle,x
        tax
        lda handle_address,x
        sta bufferPtr
        lda handle_address+2,x
        sta bufferPtr+2
        lda #Driver_Write
        jmp dispatch
