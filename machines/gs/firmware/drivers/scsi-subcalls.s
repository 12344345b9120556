; The device-specific subcalls of chapter 2. The code of each is $8000 plus a SCSI command.
; Its list has the command's parameters, in an order of its own, and says where its data is.

.struct SubcallList
version         .word                   ; 0
commandData     .byte 12                ; the command, its flags, and then its parameters
buffer          .long
.endstruct

.struct Subcall
call            .byte
command         .byte
has_data        .byte                   ; of requestCount bytes at most
places          .byte 7                 ; the byte of the command that each parameter goes to, or 0
.endstruct

subcalls:
        .byte Driver_Status,  $00, 0,   0, 0, 0, 0, 0, 0, 0 ; TestUnitReady
        .byte Driver_Status,  $03, 1,   0, 0, 0, 0, 0, 0, 0 ; RequestSense
        .byte Driver_Status,  $12, 1,   0, 0, 0, 0, 0, 0, 0 ; Inquiry
        .byte Driver_Status,  $1A, 1,   0, 0, 0, 0, 0, 0, 0 ; ModeSense
        .byte Driver_Status,  $25, 1,   0, 0, 0, 0, 0, 0, 0 ; ReadCapacity
        .byte Driver_Status,  $2F, 0,   2, 3, 4, 5, 7, 8, 0 ; Verify
        .byte Driver_Status,  $C1, 1,   5, 0, 0, 9, 0, 0, 0 ; ReadTOC
        .byte Driver_Status,  $C2, 1,   0, 0, 0, 0, 0, 0, 0 ; ReadQSubcode
        .byte Driver_Status,  $C3, 1,   2, 3, 4, 5, 0, 0, 0 ; ReadHeader
        .byte Driver_Status,  $CC, 1,   0, 0, 0, 0, 0, 0, 0 ; AudioStatus
        .byte Driver_Control, $01, 0,   0, 0, 0, 0, 0, 0, 0 ; RezeroUnit
        .byte Driver_Control, $15, 1,   0, 0, 0, 0, 0, 0, 0 ; ModeSelect
        .byte Driver_Control, $1B, 0,   0, 0, 4, 0, 0, 0, 0 ; Start/StopUnit
        .byte Driver_Control, $1E, 0,   0, 0, 4, 0, 0, 0, 0 ; Prevent/AllowRemoval
        .byte Driver_Control, $2B, 0,   2, 3, 4, 5, 0, 0, 0 ; Seek
        .byte Driver_Control, $C8, 0,   1, 6, 2, 3, 4, 5, 9 ; AudioSearch
        .byte Driver_Control, $C9, 0,   1, 6, 2, 3, 4, 5, 9 ; AudioPlay
        .byte Driver_Control, $CA, 0,   1, 0, 0, 0, 0, 0, 0 ; AudioPause
        .byte Driver_Control, $CB, 0,   2, 3, 4, 5, 9, 0, 0 ; AudioStop
        .byte Driver_Control, $CD, 0,   1, 0, 2, 3, 4, 5, 9 ; AudioScan
subcalls_end:

; In:  A the code
other_status:
        cmp #GetPartitionMap
        bne own_subcall
        jmp get_partition_map

other_control:
        cmp #AssignPartitionOwner
        bne @map
        jmp assign_owner
@map:   cmp #SetPartitionMap
        bne @signal
        jmp set_partition_map
@signal:
        bcs own_subcall
        succeed                         ; it has no signals to arm

own_subcall:
        try find_subcall
        ldy #SubcallList::commandData
        lda [bufferPtr],y
        eor controlCode
        and #$FF
        ora [bufferPtr]
        require beq, drvrBadParm
        lda controlCode
        cmp #DEVICE_SPECIFIC | REQUEST_SENSE ; which any other command would spoil
        beq @send
        try notice_switch
@send:  lda controlCode
        and #$FF
        jsr new_command
        jsr take_parameters
        jsr take_buffer
        try send
        copy_long transferCount, request + Request::moved
        lda controlCode
        cmp #DEVICE_SPECIFIC | MODE_SELECT
        bne @done
        jmp keep_small_blocks
@done:  succeed

; A switch is no reason for a subcall to fail, but GS/OS must hear of it.
notice_switch:
        try update_medium
        and #STATUS_ONLINE | STATUS_SWITCHED
        cmp #STATUS_ONLINE
        beq @done
        jsl SET_DISKSW
@done:  succeed

; In:  A the code    Out: subcall
find_subcall:
        eor #DEVICE_SPECIFIC
        cmp #$100
        require bcc, drvrBadCode
        xba
        ora callNum
        tay
        lda #subcalls
@next:  sta subcall
        tax
        tya
        cmp a:Subcall::call,x
        beq @found
        txa
        clc
        adc #Subcall
        cmp #subcalls_end
        bcc @next
        fail drvrBadCode
@found: succeed

take_parameters:
        ldx subcall
        ldy #SubcallList::commandData + 2
@next:  phx
        lda a:Subcall::places,x
        and #$FF
        beq @skip
        tax
        a8
        lda [bufferPtr],y
        sta request + Request::cdb,x
        a16
@skip:  plx
        inx
        iny
        cpy #SubcallList::commandData + 2 + Subcall - Subcall::places
        bne @next
        rts

take_buffer:
        ldx subcall
        lda a:Subcall::has_data,x
        and #$FF
        beq @done
        ldy #SubcallList::buffer
        lda [bufferPtr],y
        sta request + Request::buffer
        ldy #SubcallList::buffer+2
        lda [bufferPtr],y
        sta request + Request::buffer+2
        lda requestCount
        ldx requestCount+2
        beq @fits
        lda #$FFFF
@fits:  jmp set_length
@done:  rts

subcall:        .word 0
