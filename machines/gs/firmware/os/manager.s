; The Device Manager (chapter 1). It copies an application's parameter block to
; the direct page, and hands the call to the dispatcher.

NAME_LENGTH     = 31

.vars
dib_copy        .res DIB
device_name     .res 2 + 1 + NAME_LENGTH + 1 ; a GS/OS string, with its full stop
status_list     .res 6
.endvars

device_info:
        ldy #DInfoPB::devNum
        lda [pblock],y
        try select_device
        lda [pblock]
        cmp #4
        bcc @copy
        jsr ask_device_status           ; so that the driver brings the block count up to date
@copy:  jsr copy_dib
        ldx #info_results
        jsr return_results
        ldy #DInfoPB::devName
        lda [pblock],y
        ldy #DInfoPB::devName+2
        ora [pblock],y
        beq @done                       ; the name is not wanted
        ldx #device_name
        ldy #DInfoPB::devName
        jmp return_string
@done:  succeed

info_results:
        results 3, DInfoPB::characteristics
        result dib_copy + DIB::characteristics, 2
        result dib_copy + DIB::blockCount, 4
        result dib_copy + DIB::slotNum, 2
        result dib_copy + DIB::unitNum, 2
        result dib_copy + DIB::version, 2
        result dib_copy + DIB::deviceID, 2
        result dib_copy + DIB::headLink, 2
        result dib_copy + DIB::forwardLink, 2
        result dib_copy + DIB::extendedDIBPtr, 4

; Out: dib_copy and device_name, of the current device
copy_dib:
        ldy #DIB - 2
@word:  lda [dibPointer],y
        sta dib_copy,y
        dey
        dey
        bpl @word
        ldx #NAME_LENGTH - 1
@name:  lda dib_copy + DIB::devName,x
        sta device_name+2,x
        dex
        dex
        bpl @name
        and #NAME_LENGTH
        inc a
        sta device_name
        a8
        lda #'.'                        ; in the place of the length
        sta device_name+2
        a16
        rts

; In:  deviceNum    Out: status_list
ask_device_status:
        set_long bufferPtr, status_list
        set_long requestCount, .sizeof(status_list)
        stz statusCode
        lda #Driver_Status
; In:  A the driver call; the direct page
dispatch:
        sta callNum
        jsl DEV_DISPATCHER
        rts

device_status:
        lda #Driver_Status
        bra status_or_control

device_control:
        lda #Driver_Control
status_or_control:
        sta callNum
        ldy #DStatusPB::devNum
        lda [pblock],y
        try select_device
        get_word statusCode, DStatusPB::code
        get_long bufferPtr, DStatusPB::list
        get_long requestCount, DStatusPB::requestCount
        try check_subcall
        jsl DEV_DISPATCHER
        ldy #DStatusPB::transferCount
; In:  Y the field of the parameter block    Out: A and C kept
return_transfer_count:
        tax
        lda transferCount
        sta [pblock],y
        iny
        iny
        lda transferCount+2
        sta [pblock],y
        txa
        rts

; A reserved code never reaches the driver, nor does a list at address 0.
check_subcall:
        lda statusCode
        bmi require_buffer
        ldx callNum
        cpx #Driver_Control
        beq @control
        cmp #GetPartitionMap + 1
        require bcc, drvrBadCode
        bra require_buffer
@control:
        cmp #SetPartitionMap + 1
        require bcc, drvrBadCode
        cmp #SetConfigParameters
        bcs require_buffer
        cmp #FormatDevice
        beq forget_device_contents
        succeed

require_buffer:
        lda bufferPtr
        ora bufferPtr+2
        require bne, drvrBadParm
        succeed

; A device call is about to change a medium behind the back of the cache and the file system.
; In:  deviceNum
forget_device_contents:
        jsr forget_buffers
        lda deviceNum
        jmp drop_clean_blocks

device_read:
        lda #Driver_Read
        bra read_or_write

device_write:
        lda #Driver_Write
read_or_write:
        sta callNum
        ldy #DReadPB::devNum
        lda [pblock],y
        try select_device
        get_long bufferPtr, DReadPB::buffer
        get_long requestCount, DReadPB::requestCount
        get_long blockNum, DReadPB::startingBlock
        get_word blockSize, DReadPB::blockSize
        try require_buffer
        stz fstNum
        stz volumeID
        stz cachePriority               ; device calls never use the cache
        stz transferCount
        stz transferCount+2
        jsr check_block_size
        bcs @done
        lda callNum
        cmp #Driver_Read
        beq @call
        jsr forget_device_contents
@call:  jsl DEV_DISPATCHER
@done:  ldy #DReadPB::transferCount
        jmp return_transfer_count

; A block size of 0 is how a caller says that it means a character device.
check_block_size:
        lda_dib DIB::characteristics
        ldx blockSize
        bit #DEVICE_BLOCKS
        bne @blocks
        txa
        require beq, notBlockDev
        succeed
@blocks:
        txa
        require bne, drvrBadParm
        succeed

get_device_number:
        get_long text_pointer, 2
        try expand_path
        lda path_text
        and #$FF
        cmp #'.'
        beq @device
        try find_named_volume
        ldx current_volume
        lda a:VCR::device,x
        bra @found
@device:
        try find_named_device
        lda deviceNum
@found: ldy #6
        sta [pblock],y
        succeed
