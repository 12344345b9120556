; The printer, which takes 16 characters at a time, and refuses more with
; STATUS_PRINTING until it has struck them. They go by way of PRINT_BUFFER,
; because the master cannot see a text that is in ROM.

; In:  A character    Out: result
__PR_CH:
        call keep_registers
        call prepare_character
print_prepared:
        call perform_prepared_write
        ret z
        cp STATUS_PRINTING
        jr z,print_prepared
        ret

; In:  HL text, ending in ETX    Out: result
__PR_BUFF:
        call keep_registers
@more:  ld a,(hl)
        sub ETX
        ret z
        call prepare_text
        call print_prepared
        jr z,@more
        ret

; In:  A character    Out: result
__START_PR_CH:
        call keep_registers
        call prepare_character
        jp start_prepared_write

; In:  HL text of up to 16 characters, ending in ETX    Out: result
__START_PR_BUFF:
        call keep_registers
        call prepare_text
        jp start_prepared_write

; Out: carry and a result if the printer has taken the characters, or failed
__END_PRINT:
        call keep_registers
        ld a,PRINTER_ID
        call end_command
        ret nc
        ret z
        cp STATUS_PRINTING
        scf
        ret nz
        call start_prepared_write
        or DCB_WRITE
        ret

; In:  A character    Out: result, IY DCB
prepare_character:
        ld b,a
        ld a,PRINTER_ID
        call claim_dcb
        ret nz
        ld hl,PRINT_BUFFER
        ld (hl),b
        ld bc,1
        jp set_buffer

; In:  HL text    Out: result, IY DCB, HL the rest of the text
prepare_text:
        ld a,PRINTER_ID
        call claim_dcb
        ret nz
        ld de,PRINT_BUFFER
        ld bc,.sizeof(PRINT_BUFFER)<<8|0
@copy:  ld a,(hl)
        cp ETX
        jr z,@full
        ld (de),a
        inc hl
        inc de
        inc c
        djnz @copy
@full:  push hl
        ld hl,PRINT_BUFFER
        xor a
        ld b,a
        call set_buffer
        pop hl
        ret
