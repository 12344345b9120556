; What the block drivers in this ROM have in common (chapter 11): the calls, the
; order of the errors, the cache and the standard subcalls. Each driver includes this,
; and supplies the following. They are called with X the DIB, and fail as usual.
;
;   start_unit      fails if there is no such drive
;   sense_medium    Out: A STATUS_ONLINE, _PROTECTED and _SWITCHED; the DIB's block count
;   count_blocks    fails unless blockSize will do. Out: block_limit
;   read_media, write_media     one block, by the direct page
;   format_media, eject_media
;   release_drive   is called at the end of every call; it cannot fail
;   other_status, other_control     for the codes from 4 and from 6 on
;   options, options_end            the list of format options
;   CACHES                          1 or 0

.struct Unit, DIB                       ; what every drive's DIB goes on with
medium          .word                   ; its status when last sensed; a switch stays until it is reported
option          .word                   ; for the next format, or 0 for the first
.endstruct

DISK_CHARACTERISTICS = SPEED_ANY | DEVICE_RESTARTABLE | DEVICE_BLOCKS | DEVICE_WRITES | DEVICE_READS | DEVICE_FORMATS | DEVICE_REMOVABLE
DISK_VERSION    = $1000
TAG_SIZE        = 12                    ; a 3.5 disk has these bytes before each block
TAGGED_SIZE     = TAG_SIZE + BLOCK_SIZE

; Call one of the driver's own routines.
.macro try_unit routine
        ldx dibPointer
        try routine
.endmacro

entry:  phk
        plb
        asl a
        tax
        jsr (calls,x)
        php
        pha
        jsr release_drive
        pla
        plp
        rtl

calls:  .word startup, no_error, transfer, transfer, no_error, status, control, no_error, shutdown

startup:
        try_unit start_unit
        inc units_started
no_error:
        succeed

; GS/OS frees a driver's memory when this succeeds, so it must fail until the last drive.
shutdown:
        dec units_started
        require beq, drvrIOError
        succeed

; A disk that has come or gone has been switched, whether or not the drive noticed.
; Out: A Unit::medium; X the DIB
update_medium:
        try_unit sense_medium
        ldx dibPointer
        pha
        eor a:Unit::medium,x
        and #STATUS_ONLINE
        cmp #STATUS_ONLINE
        lda a:Unit::medium,x
        and #STATUS_SWITCHED
        bcc @keep
        lda #STATUS_SWITCHED
@keep:  ora 1,s
        ply
        sta a:Unit::medium,x
        clc
        rts

; A switch is reported once, by whichever call comes first; an empty drive every time.
check_medium:
        try update_medium
        and #~STATUS_SWITCHED
        cmp a:Unit::medium,x
        sta a:Unit::medium,x
        require beq, drvrDiskSwitch
        and #STATUS_ONLINE
        require bne, drvrOffLine
        succeed

check_writable:
        ldx dibPointer
        lda a:Unit::medium,x
        and #STATUS_PROTECTED
        require beq, drvrWrtProt
        succeed

; --- Reading and writing ---

; The direct page is GS/OS's: what we step along must be put back.
transfer:
        try_unit count_blocks
        try check_count
        try check_medium
        try_unit count_blocks           ; again, now that the disk is known
        push_long bufferPtr
        push_long blockNum
        jsr transfer_blocks
        .repeat 2, i
        plx
        stx blockNum + 2 * i
        .endrepeat
        .repeat 2, i
        plx
        stx bufferPtr + 2 * i
        .endrepeat
        rts

check_count:
        lda requestCount
        ldx requestCount+2
        cpx #$100                       ; more than memory holds
        require bcc, drvrBadCount
@take:  sec
        sbc blockSize
        bcs @take
        dex
        bpl @take
        clc
        adc blockSize
        require beq, drvrBadCount
        succeed

transfer_blocks:
        compare_longs transferCount, requestCount
        bcs @done
        compare_longs blockNum, block_limit
        require bcc, drvrBadBlock
        jsr transfer_block
        return_on_error
        lda #1
        add_to blockNum
        lda blockSize
        add_to bufferPtr
        lda blockSize
        add_to transferCount
        bra transfer_blocks
@done:  succeed

.macro move_block to, from
        push_long from
        push_long to
        pea 0
        pei (blockSize)
        pea MOVE_COPY
        jsl MOVE_INFO
.endmacro

; The cache is used as chapter 9 has it: written through, unless the write is deferred.
transfer_block:
        lda callNum
        cmp #Driver_Write
        beq write_block
        lda fstNum
        bmi read_disk                   ; the caller wants to know what is really there
        jsr find_cached
        bcs @miss
        move_block bufferPtr, cachePointer
        succeed
@miss:  try read_disk
        jsr cache_block
        succeed

read_disk:
        ldx dibPointer
        jmp read_media

write_block:
        try check_writable
        lda cachePriority
        bpl @write
        jsr cache_block
        bcs @write
        succeed                         ; it is written when the session ends
@write: try_unit write_media
        jsr cache_block
        succeed

; Out: C clear if the block is at cachePointer
find_cached:
        .if CACHES
        lda cachePriority
        beq @no
        clc                             ; look by device number
        jsl CACHE_FIND_BLK
        rts
        .endif
@no:    sec
        rts

; Out: C clear if the cache has taken the block at bufferPtr
cache_block:
        jsr find_cached
        .if CACHES
        bcc @fill
        lda cachePriority
        beq @done
        jsl CACHE_ADD_BLK
        bcs @done
@fill:  move_block cachePointer, bufferPtr
        clc
        .endif
@done:  rts

; For a drive whose blocks may be asked for with their tags.
count_tagged_blocks:
        lda blockSize
        cmp #TAGGED_SIZE
        beq limit_from_dib
count_plain_blocks:
        lda blockSize
        cmp #BLOCK_SIZE
        require beq, drvrBadParm
limit_from_dib:
        lda a:DIB::blockCount,x
        sta block_limit
        lda a:DIB::blockCount+2,x
        sta block_limit+2
        succeed

; --- Status ---

status: lda statusCode
        cmp #GetPartitionMap
        bcs @other
        asl a
        tax
        jmp (@codes,x)
@other: ldx dibPointer
        jmp other_status
@codes: .word get_status, give_zero, give_zero, get_options     ; no configuration, and always waiting

; Here a switched disk is news and not an error, so GS/OS must be told of it another way.
get_status:
        lda #2
        try require_room
        try update_medium
        sta status_list
        and #~STATUS_SWITCHED
        sta a:Unit::medium,x
        lda a:DIB::blockCount,x
        sta status_list+2
        lda a:DIB::blockCount+2,x
        sta status_list+4
        lda status_list
        and #STATUS_ONLINE | STATUS_SWITCHED
        cmp #STATUS_ONLINE
        beq @report
        jsl SET_DISKSW
@report:
        ldx #status_list
        lda #6
        jsr require_room
        bcc give
        lda #2                          ; the status word alone
        bra give

give_zero:
        ldx #zero
        lda #2
        bra give

get_options:
        ldx #options
        lda #options_end - options
; In: X a list; A its size
give:   try require_room
        sta transferCount
        tay
        beq @done
        ldy #0
@word:  lda a:0,x
        sta [bufferPtr],y
        inx
        inx
        iny
        iny
        cpy transferCount
        bcc @word
@done:  succeed

; In: A the size of a list, which is kept, as is X
require_room:
        ldy requestCount+2
        bne @enough
        cmp requestCount
        beq @enough
        require bcc, drvrBadParm
@enough:
        clc
        rts

; For a drive that has no partitions and no codes of its own.
plain_status:
        cmp #GetPartitionMap
        require beq, drvrBadCode
        succeed

; --- Control ---

control:
        lda controlCode
        cmp #AssignPartitionOwner
        bcs @other
        asl a
        tax
        jmp (@codes,x)
@other: ldx dibPointer
        jmp other_control
@codes: .word no_error, format, eject, set_zero, set_zero, set_option

; Whatever is known of the disk is out of date afterwards, even if this fails half way.
format: try check_medium
        try check_writable
        ldx dibPointer
        jsr format_media
        php
        pha
        ldx dibPointer
        stz a:Unit::option,x            ; an option holds for one format only
        jsl SET_DISKSW
        pla
        plp
        rts

eject:  try_unit eject_media
        jsl SET_DISKSW
        succeed

; An empty configuration list and the wait mode are each a word of 0.
set_zero:
        lda #2
        try require_room
        lda [bufferPtr]
        require beq, drvrBadParm
        lda #2
        sta transferCount
        succeed

; The interleave goes with the option, and cannot be set apart from it.
set_option:
        lda #4
        try require_room
        ldy #2
        lda [bufferPtr],y
        require beq, drvrBadParm
        lda [bufferPtr]
        dec a
        cmp options
        require bcc, drvrBadParm
        ldx dibPointer
        sta a:Unit::option,x
        lda #4
        sta transferCount
        succeed

; For a drive that has no partitions, no signals and no codes of its own.
plain_control:
        cmp #SetPartitionMap + 1
        require bcc, drvrBadCode
        succeed

units_started:  .word 0
block_limit:    .dword 0
status_list:    .word 0, 0, 0
zero:           .word 0
