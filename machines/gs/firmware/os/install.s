; Finding, loading and starting the drivers (chapters 7 and 8). The order is:
;
;   1. the disks of the boot slot, with generated drivers, from device 1
;   2. the drivers in this ROM: supervisors, then device drivers
;   3. those in SYSTEM/DRIVERS of the boot volume: supervisors, then device drivers
;   4. generated drivers, for the slots that are left
;
; This runs outside GS/OS, as an application would, and so may use the System
; Loader. Only the start-up calls themselves are made inside.

DRIVER_USER     = USER_GSOS | $0900
SUPERVISOR_USER = USER_GSOS | $0A00
LOAD_BY_NAME    = 1                     ; InitialLoad2's input types
LOAD_FROM_MEMORY = 2
LOAD_FROM_TABLE = 3

.struct RomDriver                       ; ROM_DRIVERS lists them, and ends with a class of 0
class           .word                   ; AUX_DEVICE or AUX_SUPERVISOR
image           .long                   ; these two are what InitialLoad2 takes
size            .word
.endstruct

.vars
driver_class    .word                   ; that this round is looking for
driver_user     .word
driver_start    .long
driver_devices  .word                   ; how many of its DIBs were installed
driver_error    .word
built_in_devices .word                  ; the last device number that the ROM's drivers have
drivers_folder  .res OpenPB
.endvars

drivers_path:   gsos_string "*:SYSTEM:DRIVERS"

install_drivers:
        inside_gsos generate_boot_device
        lda #AUX_SUPERVISOR
        jsr install_from_rom
        lda #AUX_DEVICE
        jsr install_from_rom
        lda device_count
        sta built_in_devices
        say "\x0Crollcall GS/OS device level\r"
        jsr choose_boot_volume
        lda #AUX_SUPERVISOR
        jsr install_from_disk
        lda #AUX_DEVICE
        jsr install_from_disk
        inside_gsos generate_drivers
        rts

; In:  A the class of driver
install_from_rom:
        sta driver_class
        ldx #0
@next:  lda ROM_DRIVERS + RomDriver::class,x
        beq @done
        phx
        cmp driver_class
        bne @skip
        txa
        clc
        adc #RomDriver::image
        tax
        ldy #^ROM_DRIVERS
        lda #LOAD_FROM_MEMORY
        jsr load_driver
@skip:  pla
        clc
        adc #RomDriver
        tax
        bra @next
@done:  rts

; The boot volume is the first that has drivers, or else the first of all.
choose_boot_volume:
        stz wanted_device
        pea 0                           ; the first device with any volume
@next:  inc wanted_device
        lda device_count
        cmp wanted_device
        bcc @none
        inside_gsos boot_from_device
        bcs @next
        lda 1,s
        bne @look
        lda wanted_device
        sta 1,s
@look:  jsr open_drivers_folder
        bcs @next
        pla
        lda drivers_folder + OpenPB::refNum
        jmp close_reference
@none:  pla
        sta wanted_device
        beq @done
        inside_gsos boot_from_device
@done:  rts

open_drivers_folder:
        lda #2
        sta drivers_folder + OpenPB::pCount
        set_long drivers_folder + OpenPB::pathname, drivers_path
        gsos Open, drivers_folder
        rts

; In:  A the class of driver
install_from_disk:
        sta driver_class
        try open_drivers_folder
@next:  lda drivers_folder + OpenPB::refNum
        jsr next_directory_entry
        bcs @end
        jsr consider_file
        bcc @next
        jsr report_skipped
        bra @next
@end:   lda drivers_folder + OpenPB::refNum
        jmp close_reference

; Load the file in listed_entry, if it is an active driver of this round's class.
; Printer drivers and the like share the folder; they are no concern of GS/OS's.
consider_file:
        lda listed_entry + DirEntryPB::fileType
        cmp #TYPE_DRIVER
        bne @ignore
        lda listed_entry + DirEntryPB::auxType
        and #AUX_CLASS
        cmp driver_class
        bne @ignore
        lda listed_entry + DirEntryPB::auxType
        require bpl, DRIVER_INACTIVE
        set_long shell_pointer, drivers_path
        jsr name_listed_file
        ldx #program_path
        ldy #0
        lda #LOAD_BY_NAME
        bra load_driver
@ignore:
        succeed

; Load a driver and start it. If that comes to nothing, give its memory back.
; In:  Y:X what InitialLoad2 is to load; A its input type
load_driver:
        sta driver_error
        phx                             ; room for the results
        phx
        phx
        phx
        phx
        lda driver_class
        cmp #AUX_SUPERVISOR
        lda #DRIVER_USER
        bcc @push
        lda #SUPERVISOR_USER
@push:  pha
        phy
        phx
        pea 1                           ; keep out of banks 0 and 1
        lda driver_error
        pha
        tool InitialLoad2
        plx
        stx driver_user
        plx
        stx driver_start
        plx
        stx driver_start+2
        plx                             ; a driver has no direct page of its own
        plx
        return_on_error
        ldx #start_device_driver
        lda driver_class
        cmp #AUX_SUPERVISOR
        bne @start
        ldx #start_supervisor
@start: jsr run_in_gsos
        bcc @done
        pha
        lda driver_user
        jsr discard_user
        pla
        sec
@done:  rts

; Offer each DIB of a driver to the dispatcher. A driver may make its links as it
; starts, so each is read only after the DIB's own start-up call.
; Out: an error if no device was installed
start_device_driver:
        copy_long new_dib, driver_start
        ora driver_start
        require bne, DRIVER_NO_DIB
        lda [new_dib]                   ; DriverHeader::firstDIB
        add_to new_dib
        try check_dib
        jsr is_built_in
        require bne, DRIVER_BUILT_IN
        stz driver_devices
        pea MAX_DEVICES                 ; links that go round in a circle must not hold us for ever
@next:  lda driver_user
        jsr add_device
        sta driver_error
        bcs @link
        inc driver_devices
@link:  ldy #DIB::linkPtr+2
        lda [new_dib],y
        tax
        lda [new_dib]
        sta new_dib
        stx new_dib+2
        jsr check_dib
        bcs @last
        pla
        dec a
        pha
        bne @next
@last:  pla
        jsr install_pending
        lda driver_devices
        beq @refused
        succeed
@refused:
        lda driver_error
        sec
        rts

; A DIB and the code that it points to must be in the driver's own memory.
check_dib:
        ldx new_dib
        ldy new_dib+2
        try check_driver_address
        ldy #DIB::entryPtr
        lda [new_dib],y
        tax
        ldy #DIB::entryPtr+2
        lda [new_dib],y
        tay
; In:  Y:X an address
check_driver_address:
        pha
        pha
        phy
        phx
        tool FindHandle
        plx
        pla
        require bne, DRIVER_NO_DIB
        lda handle_user,x               ; any block that it owns, or has asked for since
        cmp #SYSTEM_USER
        require bne, DRIVER_NO_DIB
        succeed

; Apple's system disk has its own drivers for the devices that this ROM serves.
; Out: Z set if a driver in the ROM has a device of new_dib's name
is_built_in:
        lda built_in_devices
@next:  pha
        jsr select_device
        bcs @other
        lda_dib DIB::devName
        and #$FF
        tax
        a8
@letter:
        lda [dibPointer],y
        cmp [new_dib],y
        bne @differs
        iny
        dex
        bpl @letter
        a16
        pla
        lda #0
        rts
@differs:
        a16
@other: pla
        dec a
        bpl @next
        rts

; In:  A why the file in listed_entry was not installed
report_skipped:
        pha
        say "Skipped "
        jsr print_listed_name
        say ": "
        pla
        jmp print_error
