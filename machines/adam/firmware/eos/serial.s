; The serial ports: device 33 is the one at USER_BASEPORT. The Eve and Orphanware
; cards have a 2651, and the MIB2 has the two halves of a 2681.

SERIAL_PATIENCE = 11            ; times 65,536 looks at the port: 10 seconds

; The registers count from the base port. Both chips have their status at 1.
EVE_MODE        = 2
EVE_COMMAND     = 3
EVE_CAN_SEND    = $01
EVE_PENDING     = $02
EVE_ERRORS      = $38
MIB_DATA        = 3
MIB_PENDING     = $01
MIB_CAN_SEND    = $08
MIB_ERRORS      = $F0

base_ports:
        .byte SER68_PORT, SER76_PORT, SER84_PORT, SER92_PORT, SER_MIB21_PORT, SER_MIB22_PORT
BASE_PORTS      = * - base_ports

; In:  C base port    Out: result, A character
__READ_SER:
        call keep_registers
        call find_chip
        ld b,h
        call z,await_serial
        ret nz
        in a,(c)
        cp a
        ret

; In:  C base port, A character    Out: result. Keeps A if it was sent
__WRITE_SER:
        call keep_registers
        push af
        call find_chip
        ld b,l
        call z,await_serial
        pop hl
        ret nz
        ld a,h
        out (c),a
        ret

; Hide the difference between the chips.
; In:  C base port    Out: result; C status port, E data port, and the status
;      bits for H a character pending, L room to send and D errors
find_chip:
        ld a,c
        ld hl,base_ports
        ld bc,BASE_PORTS
        cpir
        jp nz,no_port
        ld c,a
        inc c
        ld hl,EVE_PENDING<<8|EVE_CAN_SEND
        ld d,EVE_ERRORS
        cp SER68_PORT
        jr nc,@look
        ld hl,MIB_PENDING<<8|MIB_CAN_SEND
        ld d,MIB_ERRORS
        add a,MIB_DATA
@look:  ld e,a
        in a,(c)
        inc a                   ; NO_CARD?
        jp z,no_port
        xor a
        ret

; Wait for a status bit. An error stays in the chip until it is set up again.
; In:  B the bit, and what find_chip gave    Out: result, C data port
await_serial:
        push de
        ld a,b
        or d
        ld e,a
        ld b,SERIAL_PATIENCE
        ld hl,0
@look:  in a,(c)
        and e
        jr nz,@news
        dec hl
        ld a,h
        or l
        jr nz,@look
        djnz @look
        pop de
        jp timed_out

@news:  pop de
        ld c,e
        and d
        ret z
        ld a,CHAR_DEV_OR_F_P_ERR
        ret

; Device 33. Each command leaves the state of the port in the DCB.

serial_write:
        ld ix,@send
        jr serial_transfer
@send:  push bc
        ld bc,(USER_BASEPORT)
        call __WRITE_SER
        pop bc
        ret

serial_read:
        ld ix,@receive
        jr serial_transfer
@receive:
        push bc
        ld bc,(USER_BASEPORT)
        call __READ_SER
        pop bc
        ret nz
        ld (hl),a
        ret

serial_transfer:
        call each_character
        push af
        call serial_status
        pop af
        ret

serial_reset:
        ld bc,(USER_BASEPORT)
        call set_up_as_usual
serial_status:
        ld (iy+D_STATUS_FLAGS),0
        ld bc,(USER_BASEPORT)
        call find_chip
        ret nz
        in b,(c)
        ld a,b
        and h
        jr z,@send
        ld a,SERIAL_PENDING
@send:  ld h,a
        ld a,b
        and l
        jr z,@flags
        ld a,SERIAL_CAN_SEND
@flags: or h
        ld (iy+D_STATUS_FLAGS),a
        xor a
        ret
