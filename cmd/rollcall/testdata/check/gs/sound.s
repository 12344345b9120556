; A driver that passes every check: a small disk and a character device.
; The tests put flaws in the place of the lines that have a comment.

        .include "gs.inc"

BLOCKS = 4
DISK = SPEED_ANY | DEVICE_BLOCKS | DEVICE_READS | DEVICE_WRITES | DEVICE_FORMATS | DEVICE_REMOVABLE

header: .word disk - header, 2, 0, 0
disk:   device_block pipe, disk_entry, DISK, BLOCKS, "DISK", SLOT_NONE, 1, $1000, ID_RAM_DISK
pipe:   device_block 0, pipe_entry, SPEED_ANY | DEVICE_READS | DEVICE_WRITES, 0, "PIPE", SLOT_NONE, 2, $1000, ID_CHARACTER

disk_entry:
        phk
        plb
        asl a
        tax
        jsr (@calls,x)
        rtl
@calls: .word startup, done, transfer, transfer, done, disk_status, disk_control, done, shutdown

pipe_entry:
        phk
        plb
        asl a
        tax
        jsr (@calls,x)
        rtl
@calls: .word startup, open, require_open, write, close, pipe_status, pipe_control, done, shutdown

startup:
        inc started ;startup
done:   succeed

shutdown:
        dec started
        require beq, drvrIOError ;shutdown
        succeed

transfer:
        lda medium
        require bne, drvrOffLine ;empty
        lda requestCount
        and #BLOCK_SIZE - 1
        require beq, drvrBadCount
@next:  lda blockNum+2
        require beq, drvrBadBlock ;far
        lda blockNum
        cmp #BLOCKS
        require bcc, drvrBadBlock
        xba
        asl a
        tax
        ldy transferCount
@word:  lda callNum
        cmp #Driver_Write
        beq @write
        lda blocks,x
        sta [bufferPtr],y
        bra @moved
@write: lda [bufferPtr],y
        sta blocks,x
@moved: inx
        inx
        iny
        iny
        tya
        and #BLOCK_SIZE - 1
        bne @word
        sty transferCount
        jsr cache
        inc blockNum ;step
        lda transferCount
        cmp requestCount
        bcc @next
        succeed

cache:  lda cachePriority
        beq @done
        clc
        jsl CACHE_FIND_BLK
        bcc @copy
        jsl CACHE_ADD_BLK
        bcs @done
@copy:  push_long bufferPtr
        push_long cachePointer
        push_value BLOCK_SIZE
        pea MOVE_COPY
        jsl MOVE_INFO
        nop ;cached
@done:  rts

disk_status:
        lda medium
        ldx #BLOCKS ;count
        bra status
pipe_status:
        lda is_open
        ldx #0
status: ldy statusCode
        beq @device
        cpy #GetPartitionMap + 1 ;codes
        require bcc, drvrBadCode
        cpy #GetFormatOptions
        bcs @done ;options
        lda #0
        cpy #GetWaitStatus
        bne @word
        lda wait_mode ;waits
@word:  sta [bufferPtr]
        lda #2
        sta transferCount
@done:  succeed
@device:
        ldy requestCount
        cpy #6
        bcc @word ;room
        sta [bufferPtr]
        txa
        ldy #2
        sta [bufferPtr],y
        lda #0
        ldy #4
        sta [bufferPtr],y
        lda #6
        sta transferCount
        succeed

disk_control:
        nop ;control
        lda controlCode
        cmp #FormatDevice
        beq @format
        cmp #EjectMedium
        bne @other
        stz medium
@format:
        succeed ;format
@other: cmp #SetWaitStatus
        beq only_zero
pipe_control:
        lda controlCode
        cmp #SetPartitionMap + 1
        require bcc, drvrBadCode
        cmp #SetConfigParameters
        beq only_zero ;settings
        cmp #SetWaitStatus
        bne @done
        lda [bufferPtr]
        sta wait_mode
@done:  succeed
only_zero:
        lda [bufferPtr]
        require beq, drvrBadParm
        succeed

open:   lda #STATUS_OPEN
        sta is_open
        succeed
close:  stz is_open ;close
        stz wait_mode
        succeed
require_open:
        lda is_open
        require bne, drvrNotOpen
        succeed
write:  try require_open
        copy_long transferCount, requestCount ;written
        succeed

started:   .word 0
is_open:   .word 0
wait_mode: .word 0
medium:    .word STATUS_ONLINE
spare:     .word 0
blocks:    .res 2 * BLOCK_SIZE, 0
           .word 0, 0                   ; an empty ProDOS volume
           .byte $F0 | 4, "DISK"
           .res 25, 0
           .byte $C3, 39, 13
           .word 0, 3, BLOCKS
           .res 2 * BLOCK_SIZE - 43, 0
