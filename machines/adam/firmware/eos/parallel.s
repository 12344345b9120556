; The parallel port: device 32.

PARALLEL_PATIENCE = 8           ; times 65,536 looks at the port: 10 seconds

; Send a character, once the printer is ready for it.
; In:  A character    Out: result. Keeps A if it was sent
__WRITE_PAR:
        call keep_registers
        ld e,a
        ld b,PARALLEL_PATIENCE
        ld hl,0
@look:  in a,(PAR_PORT)
        cp NO_CARD
        jr z,no_port
        and PAR_READY|PAR_OFFLINE
        dec a                   ; only PAR_READY?
        jr z,@send
        dec hl
        ld a,h
        or l
        jr nz,@look
        djnz @look

        in a,(PAR_PORT)
        and PAR_OFFLINE
        jr z,timed_out
        fail PRINTER_OFFLINE_ERR

@send:  ld a,e
        out (PAR_PORT),a
        ret

no_port:
        fail CHAR_DEV_NO_PORT_ERR

timed_out:
        fail CHAR_DEV_TIMEOUT_ERR

parallel_reset:
        ld hl,head_column
        ld bc,HEAD_STATE_SIZE
        call clear
parallel_status:
        in a,(PAR_PORT)
        cp NO_CARD
        jr z,no_port
        xor a
        ret

; Only what was meant for the ADAM printer is straightened: to other printers,
; its two direction codes mean something else.
parallel_write:
        ld ix,__WRITE_PAR
        ld a,(iy+D_UNIT)
        cp PRINTER_ID
        jr nz,@send
        ld ix,straighten
@send:  jp each_character
