; The driver that all generated DIBs share (chapter 7). It does what is the same for
; every protocol; protocols.s talks to the firmware.

.vars
piece_size      .word                   ; of the next transfer to or from a character device
medium_status   .word
.endvars

generated_driver:
        asl a
        tax
        jsr (generated_calls,x)
        rtl

generated_calls:
        .word .loword(generated_startup), .loword(generated_open)
        .word .loword(generated_transfer), .loword(generated_transfer)
        .word .loword(generated_close), .loword(generated_status), .loword(generated_control)
        .word .loword(generated_flush), .loword(generated_shutdown)

; Out: Z clear for a block device
is_block_device:
        lda_dib DIB::characteristics
        and #DEVICE_BLOCKS
        rts

; Out: X the protocol
get_protocol:
        lda_dib Generated::protocol
        tax
        rts

; In:  A    Out: success
set_generated_state:
        ldy #Generated::state
        sta [dibPointer],y
        succeed

require_open:
        lda_dib Generated::state
        require bne, drvrNotOpen
        succeed

generated_startup:
        jsr is_block_device
        beq generated_done
        jsr ask_firmware_status
        and #STATUS_ONLINE
        bra set_generated_state

generated_open:
        jsr is_block_device
        bne generated_done
        lda_dib Generated::state
        require beq, drvrPriorOpen
        jsr get_protocol
        jsr (protocol_open,x)
        return_on_error
        lda #STATUS_OPEN
        bra set_generated_state

generated_close:
        jsr is_block_device
        bne generated_done
        try require_open
        jsr get_protocol
        jsr (protocol_close,x)
        lda #0
        bra set_generated_state

generated_flush:
        jsr is_block_device
        beq require_open
        fail drvrBadReq

generated_shutdown:
        jsr generated_close
generated_done:
        succeed

; Walk through the caller's buffer, and then put the direct page back as it was.
generated_transfer:
        pei (bufferPtr+2)
        pei (bufferPtr)
        pei (blockNum+2)
        pei (blockNum)
        jsr is_block_device
        beq @characters
        jsr transfer_blocks
        bra @done
@characters:
        jsr transfer_characters
@done:  tax
        pull_long blockNum
        pull_long bufferPtr
        txa
        rts

; In:  A bytes that have been transferred
count_transfer:
        pha
        add_to bufferPtr
        pla
        add_to transferCount
        rts

transfer_characters:
        try require_open
@next:  sec
        lda requestCount
        sbc transferCount
        tay
        lda requestCount+2
        sbc transferCount+2
        beq @left
        ldy #$FFFF
@left:  tya
        beq generated_done
        pha
        jsr get_protocol
        pla
        cmp protocol_piece,x
        bcc @piece
        lda protocol_piece,x
@piece: sta piece_size
        lda callNum
        cmp #Driver_Read
        bne @write
        jsr (protocol_read,x)
        bra @count
@write: jsr (protocol_write,x)
@count: return_on_error
        lda piece_size
        beq @done                       ; the device has no more to give
        jsr count_transfer
        bra @next
@done:  succeed

transfer_blocks:
        lda blockSize
        cmp #BLOCK_SIZE
        require beq, drvrBadParm
        lda requestCount
        and #BLOCK_SIZE - 1
        require beq, drvrBadCount
        try check_medium
@next:  compare_longs transferCount, requestCount
        bcs @done
        lda_dib DIB::blockCount
        clc                             ; take one more away
        sbc blockNum
        lda_dib DIB::blockCount+2
        sbc blockNum+2
        require bcs, drvrBadBlock
        lda callNum
        cmp #Driver_Read
        bne @write
        jsr read_through_cache
        bra @count
@write: jsr write_through_cache
@count: bcs medium_error
        lda #BLOCK_SIZE
        jsr count_transfer
        lda #1
        add_to blockNum
        bra @next
@done:  succeed

; ProDOS firmware can only say that there is no disk; the first time, that is a switch.
; In:  A the firmware's error
medium_error:
        cmp #drvrOffLine
        bne @done
        lda_dib Generated::state
        require bne, drvrOffLine
        lda #0
        sta [dibPointer],y
        lda #drvrDiskSwitch
@done:  cmp #drvrDiskSwitch
        bne @fail
        jsr poll_medium                 ; the new disk may be of another size
        lda #drvrDiskSwitch
@fail:  sec
        rts

; The firmware will speak up if the disk has changed, but not if it is never asked:
; that is, if the cache may answer, or if we think that the drive is empty.
check_medium:
        lda_dib Generated::state
        beq @ask
        lda cachePriority
        beq @done
        lda_dib DIB::characteristics
        and #DEVICE_REMOVABLE
        beq @done
@ask:   jsr poll_medium
        bit #STATUS_SWITCHED
        require beq, drvrDiskSwitch
        bit #STATUS_ONLINE
        require bne, drvrOffLine
@done:  succeed

; Out: A the status word. GS/OS has been told if the disk is switched or gone.
poll_medium:
        jsr ask_firmware_status
        sta medium_status
        ldy #Generated::state
        eor [dibPointer],y
        and #STATUS_ONLINE
        beq @same
        lda #STATUS_SWITCHED
        tsb medium_status
@same:  lda medium_status
        and #STATUS_ONLINE
        sta [dibPointer],y
        lda medium_status
        and #STATUS_ONLINE | STATUS_SWITCHED
        cmp #STATUS_ONLINE
        beq @done
        jsl SET_DISKSW
@done:  lda medium_status
        rts

; Copy a block between two addresses on the direct page.
.macro move_block to, from
        pei (from+2)
        pei (from)
        pei (to+2)
        pei (to)
        push_value BLOCK_SIZE
        pea MOVE_COPY
        jsl MOVE_INFO
.endmacro

read_through_cache:
        lda fstNum
        bmi read_from_firmware
        lda cachePriority
        beq read_from_firmware
        clc
        jsl CACHE_FIND_BLK
        bcs @miss
        move_block bufferPtr, cachePointer
        rts
@miss:  try read_from_firmware
        jsl CACHE_ADD_BLK
        bcs @done
        jsr fill_cached_block
@done:  succeed

read_from_firmware:
        jsr get_protocol
        jmp (protocol_read_block,x)

fill_cached_block:
        move_block cachePointer, bufferPtr
        rts

; The disk comes first, so that a write that fails leaves nothing false in the cache.
write_through_cache:
        lda cachePriority
        bpl @disk
        jsr write_to_cache
        bcc @done                       ; deferred: EndSession will write it
@disk:  jsr get_protocol
        jsr (protocol_write_block,x)
        return_on_error
        lda cachePriority
        beq @done
        jsr write_to_cache
@done:  succeed

write_to_cache:
        clc
        jsl CACHE_FIND_BLK
        bcc fill_cached_block
        jsl CACHE_ADD_BLK
        bcc fill_cached_block
        rts

generated_status:
        lda statusCode
        cmp #GetPartitionMap + 1
        require bcc, drvrBadCode
        cmp #GetFormatOptions
        bcs @nothing
        lda requestCount+2
        bne @room
        lda requestCount
        cmp #2
        require bcs, drvrBadParm
@room:  lda #2
        sta transferCount
        lda statusCode
        beq generated_device_status
        lda #0                          ; an empty configuration list, or wait mode
        sta [bufferPtr]
@nothing:
        succeed

generated_device_status:
        jsr is_block_device
        beq @character
        jsr poll_medium
        ora #STATUS_UNCERTAIN           ; firmware may report the drive's size, not the disk's
        bra @word
@character:
        lda_dib Generated::state
        ora #STATUS_ONLINE
@word:  sta [bufferPtr]
        compare_longs requestCount, status_size
        bcc @done
        lda_dib DIB::blockCount
        ldy #2
        sta [bufferPtr],y
        lda_dib DIB::blockCount+2
        ldy #4
        sta [bufferPtr],y
        lda status_size
        sta transferCount
@done:  succeed

status_size:
        .dword 6

generated_control:
        lda controlCode
        cmp #SetPartitionMap + 1
        require bcc, drvrBadCode
        cmp #SetWaitStatus
        beq @wait
        jsr is_block_device
        beq @character
        lda controlCode
        cmp #FormatDevice
        beq @format
        cmp #EjectMedium
        bne @nothing
        jsr get_protocol
        jmp (protocol_eject,x)
@format:
        try check_medium
        jsr get_protocol
        jmp (protocol_format,x)
@character:
        lda controlCode
        cmp #SetFormatOptions
        require bne, drvrBadReq
@nothing:
        succeed
@wait:  lda requestCount
        cmp #2
        require beq, drvrBadParm
        lda [bufferPtr]
        require beq, drvrBadParm
        succeed
