; The time and the date. All are in binary; the year is from 0 to 99.

; In:  B day, C month, D year
__SET_DATE:
        push af
        ld a,d
        ld (EOS_YEAR),a
        ld (EOS_MONTH),bc
        pop af
        ret

; Out: result, B day, C month, D year
__GET_DATE:
        ld bc,(EOS_MONTH)
        ld a,(EOS_YEAR)
        ld d,a
        or b
        or c
        jp nz,succeed
        fail NO_DATE_ERR

; Count one sixtieth of a second. Keeps AF too, as it is for NMI handlers.
__UPDATE_NMI_CLOCK:
        call keep_registers
        push af
        call tick
        pop af
        ret

FEBRUARY        = 2
DECEMBER        = 12
LAST_YEAR       = 99

tick:
        ld hl,EOS_60TH
        ld de,@limits
        ld bc,4<<8|0
@carry: ld a,(de)
        call step_counter
        ret nc
        inc hl
        inc de
        djnz @carry
        ld a,(de)
        call step_counter              ; the weekday, which carries into nothing

        ld a,(EOS_MONTH)
        dec a
        cp DECEMBER
        ret nc                  ; no date has been set
        ld hl,@months
        call byte_at
        ld b,a
        ld hl,EOS_MONTH
        ld a,(hl)
        sub FEBRUARY
        jr nz,@day
        ld a,(EOS_YEAR)
        and 3
        jr nz,@day
        inc b                   ; a leap year
@day:   ld a,b
        ld c,1
        inc hl
        call step_counter
        ret nc
        dec hl
        ld a,DECEMBER
        call step_counter
        ret nc
        dec hl
        dec c
        ld a,LAST_YEAR
        jr step_counter

@limits: .byte 59, 59, 59, 23, 6
@months: .byte 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31

; In:  HL counter, C its first value, A its last    Out: carry if it went round
step_counter:
        inc (hl)
        cp (hl)
        ret nc
        ld (hl),c
        ret

; The clock card's registers are the digits, units first, of second, minute and
; hour, then the weekday, and then the digits of day, month and year.

; Copy the card's time to EOS's.    Out: result
__GET_HW_CLOCK:
        call keep_registers
        ld ix,read_digits
        jr visit_clock

; Copy EOS's time to the card.    Out: result
__SET_HW_CLOCK:
        call keep_registers
        ld ix,write_digits

; In:  IX routine for each field, given in HL, with carry set for two digits
visit_clock:
        xor a
        out (CLOCK_SELECT),a
        ld c,a
        in a,(CLOCK_DIGIT)
        inc a                   ; NO_CARD?
        jp z,no_port
        ld a,1
        out (CLOCK_HOLD),a      ; or a carry could come between two digits
        ld hl,EOS_60TH
        ld (hl),c
        ld de,1
        call @three
        inc hl
        or a
        call jump_ix
        ld hl,EOS_DAY+1
        ld de,-1
        call @three
        xor a
        out (CLOCK_HOLD),a
        ret

@three: call @one
        call @one
@one:   add hl,de
        scf
        jp (ix)

read_digits:
        call next_register
        in a,(CLOCK_DIGIT)
        ld (hl),a
        ret nc
        call next_register
        in a,(CLOCK_DIGIT)
        ld b,a
        add a,a
        add a,a
        add a,b
        add a,a                 ; times ten
        add a,(hl)
        ld (hl),a
        ret

write_digits:
        push af
        call next_register
        ld a,(hl)
        ld b,-1
@tens:  inc b
        sub 10
        jr nc,@tens
        add a,10
        out (CLOCK_DIGIT),a
        pop af
        ret nc
        call next_register
        ld a,b
        out (CLOCK_DIGIT),a
        ret

; Select register C, and count it. Keeps carry.
next_register:
        ld a,c
        out (CLOCK_SELECT),a
        inc c
        ret
