; The device dispatcher (chapter 8). Every call to a driver passes through here.

DRIVER_PARAMETERS = dibPointer + 4      ; bytes at the start of the direct page

.vars
device_count    .long                   ; the device list: a count, then the entries
device_entries  .res MAX_DEVICES * Device
dispatch_depth  .word                   ; a driver may call the dispatcher in its turn
driver_vector   .long
.endvars

start_lists:
        set_long GSOS_DIRECT_PAGE + deviceListPtr, device_count
        set_long GSOS_DIRECT_PAGE + supervisorListPtr, supervisor_count
        rts

; DEV_DISPATCHER
; In:  the direct page; deviceNum and callNum say what is wanted of whom
device_dispatcher:
        phb
        data_bank_0
        inc dispatch_depth
        jsr call_driver
        dec dispatch_depth
        bne @done
        php
        pha
        jsr install_pending
        pla
        plp
@done:  plb
        rtl

call_driver:
        stz transferCount
        stz transferCount+2
        lda deviceNum
        try select_device
        lda callNum
        cmp #Driver_Shutdown + 1
        require bcc, drvrBadReq
        lda_dib DIB::characteristics
        bit #DEVICE_BUSY
        require beq, drvrBusy
        ora #DEVICE_BUSY
        sta [dibPointer],y
        xba
        and #SPEED_ANY >> 8
        jsl SET_SYS_SPEED
        pha                             ; the speed to go back to
        pei (callNum)
        pei (deviceNum)
        lda_dib DIB::entryPtr
        sta driver_vector
        lda_dib DIB::entryPtr+2
        sta driver_vector+2
        lda callNum
        jsl enter_driver
        jsr restore_environment
        plx
        stx deviceNum
        plx
        stx callNum
        plx
        php
        pha
        txa
        jsl SET_SYS_SPEED
        lda deviceNum
        jsr select_device
        lda_dib DIB::characteristics
        and #~DEVICE_BUSY
        sta [dibPointer],y
        lda 1,s
        jsr note_result
        pla
        plp
        rts

enter_driver:
        jml [driver_vector]

; A driver ought to leave these as it found them, but the system need not fall with it.
; Out: C kept; A kept if C is set, and else 0
restore_environment:
        ax16
        cld
        data_bank_0
        pea GSOS_DIRECT_PAGE
        pld
        bcs @done
        lda #0
@done:  rts

; Either of two errors means that what we know of the medium is out of date.
; In:  A what the driver returned
note_result:
        cmp #drvrDiskSwitch
        beq @switched
        cmp #drvrOffLine
        beq @switched
        tax
        bne @done
        lda callNum
        cmp #Driver_Read
        beq @current
        cmp #Driver_Write
        bne @done
@current:
        lda deviceNum
        jsr device_entry
        stz a:Device::state,x
@done:  rts
@switched:
        jsl SET_DISKSW
        rts

; In:  A a device number    Out: deviceNum; dibPointer; X its entry in the list
select_device:
        sta deviceNum
        jsr device_entry
        return_on_error
        lda a:Device::dib,x
        sta dibPointer
        lda a:Device::dib+2,x
        sta dibPointer+2
        succeed

; In:  A a device number    Out: X its entry in the list
device_entry:
        dec a
        cmp device_count
        require bcc, invalidDevNum
        asl a
        asl a
        asl a
        adc #device_entries
        tax
        rts

; Put a DIB at the end of the list and start its driver. If that refuses, the
; device number goes to the next DIB.
; In:  new_dib; A the user ID of the driver's memory
add_device:
        pha
        jsr is_installed
        ply
        require bcc, drvrPriorOpen
        lda device_count
        cmp #MAX_DEVICES
        require bcc, outOfMem
        inc device_count
        lda device_count
        sta deviceNum
        jsr device_entry
        tya
        sta a:Device::user,x
        stz a:Device::state,x
        lda new_dib
        sta a:Device::dib,x
        lda new_dib+2
        sta a:Device::dib+2,x
        lda deviceNum
        ldy #DIB::devNum
        sta [new_dib],y
        inc dispatch_depth              ; nothing more may be installed until this is settled
        lda #Driver_Startup
        jsr dispatch
        bcs @refused
        jsr replace_boot_device
        dec dispatch_depth
        succeed
@refused:
        dec device_count
        dec dispatch_depth
        rts

; Out: C set if new_dib is in the list already; Y kept
is_installed:
        lda device_count
@next:  pha
        jsr device_entry
        bcs @none
        lda a:Device::dib,x
        cmp new_dib
        bne @other
        lda a:Device::dib+2,x
        cmp new_dib+2
        bne @other
        pla
        rts
@other: pla
        dec a
        bra @next
@none:  pla
        clc
        rts

; A loaded driver for a slot and unit that we booted from takes over its device number.
; In:  new_dib, the last in the list
replace_boot_device:
        lda device_count
@next:  dec a
        jsr select_device
        bcs @done
        lda_dib DIB::characteristics
        and #DEVICE_GENERATED
        beq @other
        lda_dib DIB::slotNum
        cmp [new_dib],y
        bne @other
        lda_dib DIB::unitNum
        cmp [new_dib],y
        beq @replace
@other: lda deviceNum
        bra @next
@replace:
        phx
        lda #Driver_Shutdown
        jsr dispatch
        lda device_count
        jsr device_entry
        dec device_count
        ply
        .repeat Device / 2, i
        lda a:2 * i,x
        sta a:2 * i,y
        .endrepeat
        lda deviceNum
        ldy #DIB::devNum
        sta [new_dib],y
@done:  rts

; INSTALL_DRIVER. The list is only noted: it is acted on when a device call ends.
; In:  Y:X a long count, followed by that many pointers to DIBs
request_install:
        lda f:GSOS_DIRECT_PAGE + pendingInstall
        ora f:GSOS_DIRECT_PAGE + pendingInstall+2
        beq @free
        lda #drvrBusy
        sec
        rtl
@free:  phy
        phx
        phd
        tsc
        tcd
@list = 3
        lda #MAX_DEVICES
        sec
        sbc f:device_count
        cmp [@list]
        pld
        plx
        ply
        bcs @room
        lda #outOfMem
        sec
        rtl
@room:  txa
        sta f:GSOS_DIRECT_PAGE + pendingInstall
        tya
        sta f:GSOS_DIRECT_PAGE + pendingInstall+2
        lda #0
        clc
        rtl

; Start the devices that INSTALL_DRIVER was given. The caller's results are kept.
install_pending:
        lda pendingInstall
        ora pendingInstall+2
        bne @save
        rts
@save:  ldx #DRIVER_PARAMETERS - 2
@push:  lda deviceNum,x
        pha
        dex
        dex
        bpl @push
        copy_long install_list, pendingInstall
        stz pendingInstall
        stz pendingInstall+2
        lda [install_list]
        beq @restore
@next:  pha
        lda #4
        add_to install_list
        lda [install_list]
        sta new_dib
        ldy #2
        lda [install_list],y
        sta new_dib+2
        lda #0
        jsr add_device
        pla
        dec a
        bne @next
@restore:
        ldx #0
@pull:  pla
        sta deviceNum,x
        inx
        inx
        cpx #DRIVER_PARAMETERS
        bcc @pull
        rts

; A driver with several devices fails this call for all but the last of them, so
; success means that its memory can go.
shut_down_devices:
        inc dispatch_depth
@next:  lda device_count
        beq @done
        sta deviceNum
        lda #Driver_Shutdown
        jsr dispatch
        bcs @kept
        lda device_count
        jsr device_entry
        lda a:Device::user,x
        beq @kept
        jsr discard_user
@kept:  dec device_count
        bra @next
@done:  dec dispatch_depth
        rts
