; Small routines that the rest share.

; Call this first, and the routine will give back BC, DE, HL, IX and IY as it
; found them, wherever it returns from. IX is lost to the routine itself.
keep_registers:
        ex (sp),ix              ; saves IX, and takes the address of the routine's body
        push iy
        push hl
        push de
        push bc
        call jump_ix
        pop bc
        pop de
        pop hl
        pop iy
        pop ix
        ret

jump_ix:
        jp (ix)

jump_hl:
        jp (hl)

succeed:
        xor a
do_nothing:
        ret

out_of_range:
        fail RANGE_ERR

no_such_routine:
        fail PROG_NON_EXIST

; In:  HL table, A index    Out: HL the word there. Keeps BC and DE
word_at:
        add a,a
        call byte_at
        inc hl
        ld h,(hl)
        ld l,a
        ret

; In:  HL table, A index    Out: A the byte there, HL its address. Keeps BC and DE
byte_at:
        add a,l
        ld l,a
        adc a,h
        sub l
        ld h,a
        ld a,(hl)
        ret

; In:  HL address, BC count    Out: HL just past them. Keeps DE
clear:
        ld (hl),0
        cpi                     ; for its counting: HL up, BC down
        jp pe,clear
        ret

; Out: A with its nibbles exchanged
swap_nibbles:
        rrca
        rrca
        rrca
        rrca
        ret
