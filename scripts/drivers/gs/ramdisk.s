; .RAMDISK: a block driver for GS/OS, with a cache, format options and a disk that
; can be taken out. It shows every call that a block device must answer.
;
;   WRITE .RAMDISK 20 HELLO     READ .RAMDISK 20
;   CONTROL .RAMDISK 2          eject the disk
;   CONTROL .RAMDISK $8000      put it back
;   CONTROL .RAMDISK 3 2 1      protect it from writing

        .include "gs.inc"

InsertMedium    = DEVICE_SPECIFIC       ; this driver's own control code
LARGE_BLOCKS    = 128
SMALL_BLOCKS    = 64
DEFAULT_OPTION  = 1
CHARACTERISTICS = DEVICE_IN_RAM | SPEED_ANY | DEVICE_BLOCKS | DEVICE_WRITES | DEVICE_READS | DEVICE_FORMATS | DEVICE_REMOVABLE

stored_block    = driverScratch         ; a long pointer into the disk

; The header must come first. Its offsets count from itself.
header: .word dib - header, 1, settings - header

; The configuration list, and straight after it the one that ResetDevice goes back to.
settings:       .word 2
protected:      .word 0
                .word 2
default_protected: .word 0

dib:    device_block 0, entry, CHARACTERISTICS, LARGE_BLOCKS, "RAMDISK", SLOT_NONE, 1, $1000, ID_RAM_DISK

.macro format_option number, blocks
        .word number, 0, FORMAT_IN_KB
        .dword blocks
        .word BLOCK_SIZE, 1, blocks / 2
.endmacro

options:        .word 2, 2, DEFAULT_OPTION ; how many there are, and how many to offer
current_option: .word DEFAULT_OPTION
first_option:   format_option 1, LARGE_BLOCKS
                format_option 2, SMALL_BLOCKS
options_end:

; The dispatcher calls here with the call number in A. It restores the data bank itself.
entry:  phk
        plb
        asl a
        tax
        jsr (calls,x)
        rtl

calls:  .word startup, no_error, transfer, transfer, no_error, status, control, bad_request, shutdown

no_error:
        succeed

bad_request:
        fail drvrBadReq

; A driver that fails this call is not installed.
startup:
        pha
        tool MMStartUp                  ; whose memory are we?
        ply
        pha
        pha
        push_value LARGE_BLOCKS * BLOCK_SIZE
        phy
        pea attrLocked | attrFixed | attrNoSpec
        push_value 0
        tool NewHandle
        pull_long stored_block
        require bcc, drvrNoResrc
        copy_long handle, stored_block
        lda [stored_block]
        sta disk
        ldy #2
        lda [stored_block],y
        sta disk+2
        lda #STATUS_ONLINE
        sta medium
        jsr reset_device
        jsr erase
; An empty ProDOS volume, so that the Finder has something to show.
        push_value volume_directory
        lda #2
        jsr locate_block
        push_long stored_block
        push_value volume_directory_end - volume_directory
        pea MOVE_COPY
        jsl MOVE_INFO
        lda #3
        jsr locate_block
        ldy #LARGE_BLOCKS / 8 - 2
        lda #$FFFF                      ; the bitmap: all are free but the first four
@free:  sta [stored_block],y
        dey
        dey
        bpl @free
        lda #$FF0F
        sta [stored_block]
        succeed

volume_directory:
        .word 0, 0                      ; its only block
        .byte $F0 | 7, "RAMDISK"
        .res 22, 0
        .byte $C3, 39, 13               ; access, and the entries' size and number
        .word 0, 3, LARGE_BLOCKS        ; files, the bitmap, blocks
volume_directory_end:

shutdown:
        push_long handle
        tool DisposeHandle
        succeed

; --- Reading and writing ---

; A switch is reported once, by whichever call comes first; an empty drive every time.
check_medium:
        lda #STATUS_SWITCHED
        trb medium
        require beq, drvrDiskSwitch
        lda medium
        require bne, drvrOffLine
        succeed

check_writable:
        lda protected
        require beq, drvrWrtProt
        succeed

; The direct page is GS/OS's: what we step along must be put back. So must the
; driver's scratch space, where System 6 keeps its place while it ends a session.
transfer:
        try check_medium
        lda blockSize
        cmp #BLOCK_SIZE
        require beq, drvrBadParm
        lda requestCount
        and #BLOCK_SIZE - 1
        require beq, drvrBadCount
        push_long stored_block
        push_long bufferPtr
        pei (blockNum)
        jsr transfer_blocks
        plx
        stx blockNum
        plx
        stx bufferPtr
        plx
        stx bufferPtr+2
        plx
        stx stored_block
        plx
        stx stored_block+2
        rts

transfer_blocks:
        compare_longs transferCount, requestCount
        bcs @done
        compare_longs blockNum, dib + DIB::blockCount
        require bcc, drvrBadBlock
        lda callNum
        cmp #Driver_Read
        bne @write
        jsr read_block
        bra @next
@write: try check_writable
        jsr write_block
@next:  inc blockNum
        lda #BLOCK_SIZE
        add_to bufferPtr
        lda #BLOCK_SIZE
        add_to transferCount
        bra transfer_blocks
@done:  succeed

.macro move_block to, from
        push_long from
        push_long to
        push_value BLOCK_SIZE
        pea MOVE_COPY
        jsl MOVE_INFO
.endmacro

; A RAM disk gains nothing from the cache, but this is how a slow one would use it (chapter 9).
read_block:
        lda fstNum
        bmi read_disk                   ; the caller wants to know what is really there
        lda cachePriority
        beq read_disk
        clc                             ; look by device number
        jsl CACHE_FIND_BLK
        bcs @miss
        move_block bufferPtr, cachePointer
        rts
@miss:  jsr read_disk
add_to_cache:
        jsl CACHE_ADD_BLK
        bcc update_cache
        rts                             ; it is full of deferred blocks

update_cache:
        move_block cachePointer, bufferPtr
        rts

read_disk:
        lda blockNum
        jsr locate_block
        move_block bufferPtr, stored_block
        rts

; System 6 writes with no priority to blocks that it has read with one, so always look.
write_block:
        clc
        jsl CACHE_FIND_BLK
        bcs @add
        jsr update_cache
        bra @cached
@add:   lda cachePriority
        beq write_disk
        jsr add_to_cache
        bcs write_disk
@cached:
        lda cachePriority
        bpl write_disk
        rts                             ; deferred: it is written when the session ends

write_disk:
        lda blockNum
        jsr locate_block
        move_block stored_block, bufferPtr
        rts

; In:  A a block    Out: stored_block
locate_block:
        xba
        asl a
        adc disk
        sta stored_block
        lda disk+2
        adc #0
        sta stored_block+2
        rts

erase:  lda #0
        jsr locate_block
        lda #0
        tay
@word:  sta [stored_block],y
        iny
        iny
        bne @word
        rts

; --- Status ---

status: lda statusCode
        cmp #GetPartitionMap + 1
        require bcc, drvrBadCode
        asl a
        tax
        jmp (@codes,x)
@codes: .word get_status, get_settings, get_wait_status, get_options, no_error

; Here a switched disk is news and not an error, so GS/OS must be told of it another way.
get_status:
        lda #2
        try require_room
        lda medium
        cmp #STATUS_ONLINE
        beq @report
        jsl SET_DISKSW
@report:
        lda medium
        ldx protected
        beq @word
        ora #STATUS_PROTECTED
@word:  sta status_list
        lda #STATUS_SWITCHED
        trb medium
        copy_long status_list+2, dib + DIB::blockCount
        ldx #status_list
        lda #6
        jsr require_room
        bcc give
        lda #2                          ; the status word alone
        bra give

get_settings:
        ldx #settings
        lda #4
        bra give

get_wait_status:
        ldx #wait_mode
        lda #2
        bra give

get_options:
        ldx #options
        lda #options_end - options
; In:  X a list; A its size
give:   try require_room
        sta transferCount
        ldy #0
@word:  lda a:0,x
        sta [bufferPtr],y
        inx
        inx
        iny
        iny
        cpy transferCount
        bcc @word
        succeed

; In:  A the size of a list, which is kept, as is X
require_room:
        ldy requestCount+2
        bne @enough
        cmp requestCount
        beq @enough
        require bcc, drvrBadParm
@enough:
        clc
        rts

; --- Control ---

control:
        lda controlCode
        cmp #InsertMedium
        beq insert
        cmp #SetPartitionMap + 1
        require bcc, drvrBadCode
        asl a
        tax
        jmp (@codes,x)
@codes: .word reset_device, format, eject, set_settings, set_wait_status, set_option
        .word no_error, no_error, no_error, no_error ; no partitions, and no signals

insert: lda #STATUS_ONLINE | STATUS_SWITCHED
        bra change_medium

eject:  lda #STATUS_SWITCHED
change_medium:
        sta medium
        succeed

reset_device:
        lda default_protected
        sta protected
; An option holds for one format only.
reset_option:
        lda #DEFAULT_OPTION
        sta chosen_option
        succeed

format: try check_medium
        try check_writable
        jsr erase
        ldx #0
        lda chosen_option
        sta current_option
        dec a
        beq @size
        ldx #FormatOption
@size:  lda first_option + FormatOption::blockCount,x
        sta dib + DIB::blockCount
        jsl SET_DISKSW                  ; what is cached is of another disk now
        bra reset_option

set_settings:
        lda #4
        try require_list
        lda [bufferPtr]
        cmp settings
        require beq, drvrBadParm
        ldy #2
        lda [bufferPtr],y
        sta protected
        bra took_list

set_wait_status:
        lda #2
        try require_list
        lda [bufferPtr]
        require beq, drvrBadParm        ; a block device always waits
        bra took_list

set_option:
        lda #4
        try require_list
        lda [bufferPtr]
        dec a
        cmp options
        require bcc, drvrBadParm
        inc a
        sta chosen_option
took_list:
        lda requestCount
        sta transferCount
        succeed

; In:  A the size that the control list must have
require_list:
        eor requestCount
        ora requestCount+2
        require beq, drvrBadParm
        succeed

handle:         .dword 0
disk:           .dword 0
medium:         .word 0                 ; STATUS_ONLINE and STATUS_SWITCHED
chosen_option:  .word 0
wait_mode:      .word 0
status_list:    .word 0, 0, 0
