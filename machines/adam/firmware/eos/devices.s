; Commands to devices. Every one finds the device's DCB, fills it in, and stores
; the command last. A _START_ call returns at that point, its _END_ call looks to
; see whether the command has finished, and the plain form waits.

DUMMY_BIT       = 5             ; of D_NODE: set in 32 to 35, and in no node's number

; In:  A logical device    Out: result, IY DCB. Keeps A if there is one
__FIND_DCB:
        push bc
        push de
        ld c,a
        call __GET_PHYS
        cp USERPAR_ID
        jr nc,@dummy

        and LOW_NIBBLE           ; units share their node's DCB
        ld iy,(CURRENT_PCB)
        ld b,(iy+P_NUM_DCBS)
        ld de,P_SIZE
        inc b
        jr @count

@dummy: ld iy,PARALLEL_DCB
        jr z,@found
        ld iy,SERIAL_DCB
        ld b,USERHD_ID-USERSER_ID+1
        ld de,0

@look:  add iy,de
        ld e,D_SIZE
        cp (iy+D_NODE)
        jr z,@found
@count: djnz @look
        ld c,DCB_NOT_FOUND
        or c
@found: ld a,c
        pop de
        pop bc
        ret

; Find a DCB that is free for a command, and name the unit in it. A dummy DCB has
; no units, and is told by which number it was called instead.
; In:  A device    Out: result, IY DCB. Keeps BC, DE and HL
claim_dcb:
        call __FIND_DCB
        ret nz
        push bc
        ld b,a
        ld a,(iy+D_COM_STAT)
        dec a
        cp FINISHED-1           ; neither idle nor finished?
        ld a,DCB_BUSY
        jr c,@done
        ld a,b
        bit DUMMY_BIT,(iy+D_NODE)
        jr nz,@unit
        call __GET_PHYS
        call swap_nibbles
        and LOW_NIBBLE
@unit:  ld (iy+D_UNIT),a
        xor a
@done:  pop bc
        ret

; In:  A device, HL buffer, BC length    Out: result, IY DCB
prepare_characters:
        call claim_dcb
        ret nz
set_buffer:
        put iy+D_BUF_ADR, h,l
        put iy+D_BUF_LEN, b,c
        ret

; This is where the two kinds of device part. The master will find the command
; in a real DCB; for a dummy, the Z80 must do the work, and does it now.
; In:  A command, IY DCB    Out: Z. Keeps BC, DE and HL
issue:
        ld (iy+D_COM_STAT),a
        bit DUMMY_BIT,(iy+D_NODE)
        call nz,serve_dummy
        cp a
        ret

; Issue a command and wait for it.
; In:  A command, IY DCB    Out: result, A status. Keeps BC, DE and HL
perform:
        call issue
@wait:  bit FINISHED_BIT,(iy+D_COM_STAT)
        jr z,@wait
        ld a,(iy+D_COM_STAT)
        cp STATUS_GOOD
        ret

; Every _END_ call but the keyboard's and the printer's.
; In:  A device    Out: carry and a result if the command has finished
__END_COMMAND:
        call keep_registers
end_command:
        call __FIND_DCB
        scf
        ret nz
        ld a,(iy+D_COM_STAT)
        or a
        jr z,@idle
        ret p
        cp STATUS_GOOD
        scf
        ret
@idle:  fail DCB_IDLE_ERR

; In:  A device, DE buffer, BC length    Out: result
__START_RD_CH_DEV:
        call keep_registers
        ex de,hl
start_reading:
        call prepare_characters
        ret nz
        ld a,DCB_READ
        jr issue

; In:  A device, HL buffer, BC length    Out: result
__START_WR_CH_DEV:
        call keep_registers
        call prepare_characters
start_prepared_write:
        ret nz
        ld a,DCB_WRITE
        jr issue

; In:  A device, HL buffer, BC length    Out: result
__WR_CH_DEV:
        call keep_registers
        call prepare_characters
perform_prepared_write:
        ret nz
        ld a,DCB_WRITE
        jr perform

; Three calls come in four forms: for a device in A, or one that is understood.
        .macro forms keyboard, printer, tape, any
keyboard:
        ld a,KEYBOARD_ID
        jr any
printer:
        ld a,PRINTER_ID
        jr any
tape:   ld a,TAPE1_ID
any:
        .endmacro

; Have a device fill in the end of its DCB.    Out: result, IY DCB
        forms __REQ_KBD_STAT, __REQ_PR_STAT, __REQ_TAPE_STAT, __REQUEST_STATUS
        call claim_dcb
        ret nz
        ld a,DCB_STATUS
        jr perform

; Out: result
        forms __SOFT_RES_KBD, __SOFT_RES_PR, __SOFT_RES_TAPE, __SOFT_RES_DEV
        call keep_registers
        call claim_dcb
        ret nz
        ld a,DCB_RESET
        jr perform

; Out: result, A the command or status that is in the DCB
        forms __RD_KBD_RET_CODE, __RD_PR_RET_CODE, __RD_TAPE_RET_CODE, __RD_RET_CODE
        call keep_registers
        call __FIND_DCB
        ret nz
        ld a,(iy+D_COM_STAT)
        ret

; A program looks for a drive's code in the nibble of the unit that it named. If
; the map gave it the other unit, the nibbles must change places.
; In:  A device    Out: result, A what the last status request left in the DCB
__RD_DEV_DEP_STAT:
        call keep_registers
        call __FIND_DCB
        ret nz
        ld b,a
        call __GET_PHYS
        xor b
        and TAPE2_ID-TAPE1_ID
        ld a,(iy+D_STATUS_FLAGS)
        call nz,swap_nibbles
        cp a
        ret
