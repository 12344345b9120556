; The SCSI driver (chapter 2), for hard disks and CD-ROM drives. It reaches them through
; the supervisor. Each drive has a DIB, .SCSI0 for ID 0; that is also its first partition,
; and any others are devices linked to it (scsi-partitions.s).

        .include "gs.inc"
        .include "disk.inc"
        .include "gs-scsi.inc"

CACHES          = 1
TARGETS         = 7
SPARE_DIBS      = 25                    ; for the further partitions of all drives together

.struct Drive, Unit
target          .word
head            .word                   ; the drive's own DIB
next            .word                   ; that of the next partition, or 0
map_entry       .word                   ; the block that describes this one, or 0 if there is no map
first_block     .long
mounted         .word                   ; STATUS_ONLINE, while the partition is there and not ejected
loaded          .word                   ; in the head: STATUS_ONLINE once the medium has been read
.endstruct

header: .word drives - header, TARGETS + SPARE_DIBS
        .res 2 * (TARGETS + SPARE_DIBS), 0 ; none has a configuration
drives:
        .repeat TARGETS - 1, id
        drive Drive, drives + (id + 1) * Drive, 0, "SCSI0", SLOT_CARD, id + 1, ID_SCSI_DISK
        .endrepeat
        drive Drive, 0, 0, "SCSI0", SLOT_CARD, TARGETS, ID_SCSI_DISK

; A drive formats in only one way, so there are no options to list.
options:
options_end:
        .word 0

        .include "disk.s"
        .include "scsi-partitions.s"
        .include "scsi-subcalls.s"

count_blocks    = count_plain_blocks
release_drive   = no_error

NAME_DIGIT      = DIB::devName + 5
INQUIRY_SIZE    = 36
TYPE_CDROM      = 5                     ; in the answer to INQUIRY
MODE_PROTECTED  = $80                   ; in the third byte of that to MODE SENSE
STOP_AND_EJECT  = 2
MOST_LOOKS      = 4
LONG_COMMAND    = $E0                   ; the group, in a command's first byte
LAST_BUSY_AUDIO = 2                     ; playing, paused or muted

KEY_NOT_READY   = $02
KEY_ILLEGAL     = $05
KEY_ATTENTION   = $06
KEY_PROTECTED   = $07
SENSE_NO_COMMAND = $0520
SENSE_BAD_BLOCK = $0521
SENSE_NOT_DATA  = $0864

; --- Commands ---

; Start a request with nothing to move.
; In:  A the command    Out: Y kept
new_command:
        ldx #Request - 2
@clear: stz request,x
        dex
        dex
        bne @clear
        sta request + Request::cdb
        ldx dibPointer
        lda a:Drive::target,x
        sta request + Request::target
        rts

; In:  A a command; Y how many bytes of its answer are wanted    Out: block
ask:    jsr new_command
        set_long request + Request::buffer, block
        tya
        jsr set_length
; Out: the sense as one of GS/OS's errors
send:   set_long supervisorList, request
        lda supervisor
        ldx #SCSI_Execute
        jsl SUP_DRVR_DISP
        return_on_error
        lda request + Request::sense
        bne @failed
        succeed
@failed:
        cmp #SENSE_NO_COMMAND
        require bne, drvrBadCode
        cmp #SENSE_BAD_BLOCK
        require bne, drvrBadBlock
        xba
        and #$FF
        cmp #KEY_NOT_READY
        require bne, drvrOffLine
        cmp #KEY_PROTECTED
        require bne, drvrWrtProt
        cmp #KEY_ILLEGAL
        require bne, drvrBadParm
        cmp #KEY_ATTENTION
        require beq, drvrIOError
        jsr forget_partitions           ; the drive says this only once
        fail drvrDiskSwitch

; Say how many bytes there are, to the supervisor and in the command. A command of six
; bytes has one byte for that, a longer one has two, and READ CAPACITY has none.
; In:  A the length
set_length:
        sta request + Request::length
        ldx request + Request::cdb
        cpx #READ_CAPACITY
        beq @done
        txa
        bit #LONG_COMMAND
        bne @long
        lda request + Request::length
        cmp #$100
        bcc @short
        lda #$FF
@short: sta request + Request::cdb+4
        rts
@long:  lda request + Request::length
        xba
        sta request + Request::cdb+7
@done:  rts

; In:  A READ_10 or WRITE_10; disk_block; Y:X the buffer
move_one_block:
        phx
        jsr new_command
        pla
        sta request + Request::buffer
        sty request + Request::buffer+2
        lda #BLOCK_SIZE
        sta request + Request::length
        lda disk_block+2                ; SCSI has the high byte first
        xba
        sta request + Request::cdb+2
        lda disk_block
        xba
        sta request + Request::cdb+4
        lda #1
        sta request + Request::cdb+8
        try send
        lda request + Request::moved
        cmp #BLOCK_SIZE
        require beq, drvrIOError
        succeed

; A CD-ROM drive goes back to blocks of 2,048 bytes with each disc. GS/OS needs 512.
keep_small_blocks:
        ldx dibPointer
        lda a:DIB::deviceID,x
        cmp #ID_SCSI_CDROM
        beq @select
        succeed
@select:
        lda #MODE_SELECT
        jsr new_command
        set_long request + Request::buffer, small_blocks
        lda #small_blocks_end - small_blocks
        jsr set_length
        jmp send

small_blocks:
        .byte 0, 0, 0, 8                ; a header, and a block descriptor
        .byte 0, 0, 0, 0, 0, 0, >BLOCK_SIZE, <BLOCK_SIZE
small_blocks_end:

; --- What disk.s needs ---

start_unit:
        lda a:Drive::head,x
        beq start_drive
        jmp start_partition

; Each of the seven DIBs that the driver starts with looks for a drive at its own ID.
start_drive:
        txa
        sta a:Drive::head,x
        lda a:DIB::unitNum,x
        dec a
        sta a:Drive::target,x
        ora a:NAME_DIGIT,x
        sta a:NAME_DIGIT,x
        lda #0                          ; the dispatcher itself
        ldx #Get_Supervisor_Number
        ldy #SCSI_SUPERVISOR
        jsl SUP_DRVR_DISP
        require bcc, drvrNoDevice
        stx supervisor
        txa
        ldx #SCSI_Get_Slot
        jsl SUP_DRVR_DISP
        return_on_error
        tya
        ora #SLOT_CARD
        ldx dibPointer
        sta a:DIB::slotNum,x
        lda #INQUIRY
        ldy #INQUIRY_SIZE
        try ask
        lda block
        and #$FF
        beq @sense
        cmp #TYPE_CDROM
        require beq, drvrNoDevice
        ldx dibPointer
        lda #ID_SCSI_CDROM
        sta a:DIB::deviceID,x
        lda a:DIB::characteristics,x
        and #~(DEVICE_WRITES | DEVICE_FORMATS)
        sta a:DIB::characteristics,x
@sense: ldx dibPointer
        jsr take_unit_number
        jsr update_medium
        ldx dibPointer
@quiet: lda a:Drive::mounted,x          ; a medium that is there from the start is no news
        sta a:Unit::medium,x
        lda a:Drive::next,x
        tax
        bne @quiet
        succeed

; Units are numbered as the card's firmware numbers them, so that GS/OS generates no driver for the same.
; In:  X a DIB
take_unit_number:
        inc units_found
        lda units_found
        sta a:DIB::unitNum,x
        rts

; The medium may change at any of the commands that it takes to look at it. Then we start
; again, and one that will not keep still counts as absent.
sense_medium:
        lda #MOST_LOOKS
        sta looks_left
@again: jsr look_at_medium
        bcc @status
        cmp #drvrOffLine
        beq @absent
        cmp #drvrDiskSwitch
        sec
        bne @done
        dec looks_left
        bne @again
@absent:
        jsr find_head
        lda a:Drive::loaded,x
        beq @status
        jsr forget_partitions
        lda #0
@status:
        ldx dibPointer
        ora a:Drive::mounted,x
        ldy a:DIB::headLink,x
        beq @alone
        ora #STATUS_LINKED
@alone: clc
@done:  rts

; Out: A STATUS_PROTECTED or 0
look_at_medium:
        lda #TEST_UNIT_READY
        jsr new_command
        try send
        jsr find_head
        lda a:Drive::loaded,x
        bne @known
        try read_partitions
@known: jsr offer_new_devices
        jsr link_devices
        lda callNum
        cmp #Driver_Read
        beq @writable                   ; or at any rate it does not matter
        lda #MODE_SENSE
        ldy #4
        try ask
        lda block+2
        and #MODE_PROTECTED
        beq @writable
        lda #STATUS_PROTECTED
        clc
        rts
@writable:
        succeed

; Out: X the DIB of the drive itself
find_head:
        ldx dibPointer
        lda a:Drive::head,x
        tax
        rts

; Reading would stop the music, and file systems read every drive when they look for a volume.
; So a CD that is playing, or that has only sound, is made to look like no device at all.
read_media:
        lda a:DIB::deviceID,x
        cmp #ID_SCSI_CDROM
        bne @read
        lda #AUDIO_STATUS
        ldy #1
        try ask
        lda block
        and #$FF
        cmp #LAST_BUSY_AUDIO + 1
        require bcs, drvrNoDevice
@read:  lda #READ_10
        jsr move_callers_block
        ldx request + Request::sense
        php
        cpx #SENSE_NOT_DATA
        bne @done
        lda #drvrNoDevice
@done:  plp
        rts

write_media:
        lda #WRITE_10
move_callers_block:
        pha
        ldx dibPointer
        clc
        .repeat 2, i
        lda blockNum + 2 * i
        adc a:Drive::first_block + 2 * i,x
        sta disk_block + 2 * i
        .endrepeat
        pla
        ldx bufferPtr
        ldy bufferPtr+2
        jsr move_one_block
        bcc @done
        cmp #drvrDiskSwitch
        bne @failed
        ldx dibPointer                  ; this error is our report of it
        lda #STATUS_ONLINE
        sta a:Unit::medium,x
        lda #drvrDiskSwitch
@failed:
        sec
@done:  rts

; Formatting is for a whole disk. A partition needs none, and its neighbours must be spared.
format_media:
        lda a:Drive::map_entry,x
        beq @whole
        succeed
@whole: lda #FORMAT_UNIT
        jsr new_command
        jmp send

; The medium comes out only when all its partitions have been put away.
eject_media:
        try update_medium
        stz a:Drive::mounted,x
        jsr find_head
@next:  lda a:Drive::mounted,x
        bne @in_use
        lda a:Drive::next,x
        tax
        bne @next
        lda #PREVENT_ALLOW
        jsr new_command
        try send
        lda #START_STOP
        jsr new_command
        lda #STOP_AND_EJECT
        sta request + Request::cdb+4
        jmp send
@in_use:
        succeed

supervisor:     .word 0
units_found:    .word 0
looks_left:     .word 0
disk_block:     .dword 0
request:        .res Request, 0

spares:         .res SPARE_DIBS * Drive
block:          .res BLOCK_SIZE
