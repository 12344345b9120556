; Logical and physical devices. A program names a logical device; __FIND_DCB
; looks here for the physical device that is to serve it.

        .assert * = DEVICE_MAP, "the map is out of place"
        .repeat LOGICAL_DEVICES, device
        .byte device
        .endrepeat

; In:  A logical device    Out: A physical device, Z
; Numbers past the map are physical already.
__GET_PHYS:
        cp LOGICAL_DEVICES
        jr nc,@done
        push hl
        ld h,>DEVICE_MAP
        ld l,a
        ld a,(hl)
        pop hl
@done:  cp a
        ret

; In:  A logical device, B physical device    Out: result
__SET_PHYS:
        call keep_registers
        cp LOGICAL_DEVICES
        jp nc,out_of_range
        ld h,>DEVICE_MAP
        ld l,a
        ld a,b
        cp USERHD_ID+1
        jp nc,out_of_range
        ld (hl),b
        xor a
        ret

; Make the article's map, as far as there are cards for it. Only the first start
; does so: a map outlives _EOS_START, so that it holds for what is booted next.
map_cards:
        ld hl,@mapped
        bit 0,(hl)
        ret nz
        inc (hl)
        call find_serial_ports
        ld hl,@defaults
@next:  ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        ld a,b
        or a
        ret z
        call __REQUEST_STATUS
        jr nz,@next
        ld a,(iy+D_STATUS_FLAGS)
        and LOW_NIBBLE
        cp DRIVE_ABSENT
        ld a,c
        call nz,__SET_PHYS
        jr @next

@mapped: .byte 0
@defaults:
        .byte PRINTER_ID, USERPAR_ID
        .byte CENTRONICS_ID, USERPAR_ID
        .byte RS232_ID, USERSER_ID
        .byte TAPE2_ID, USERHD_ID
        .word 0
