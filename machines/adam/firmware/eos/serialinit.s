; Setting up a serial port. Both chips come out of reset with their transmitter
; and receiver off.

; The layout of USER_SER_STATS.
SER_PARITY      = USER_SER_STATS
SER_DATA_BITS   = USER_SER_STATS+1
SER_STOP_BITS   = USER_SER_STATS+2
SER_RATE        = USER_SER_STATS+3

FEWEST_BITS     = 5
LENGTH_CHOICES  = 4
RATE_CHOICES    = 16

; Set up every port that there is, and make the first of them device 33.
find_serial_ports:
        ld hl,base_ports+BASE_PORTS
        ld b,BASE_PORTS
@next:  dec hl
        ld c,(hl)
        call set_up_as_usual
        jr nz,@none
        ld a,c
        ld (USER_BASEPORT),a
@none:  djnz @next

        ld a,(USER_BASEPORT)    ; a MIB2 always has both ports, so see which has a cable
        cp SER_MIB21_PORT
        ret nz
        in a,(MIB_INPUTS)
        and MIB21_NO_CTS|MIB22_NO_CTS
        cp MIB21_NO_CTS
        ret nz
        ld a,SER_MIB22_PORT
        ld (USER_BASEPORT),a
        ret

; Give a port the settings in USER_SER_STATS.
; In:  C base port    Out: result. Keeps BC, DE and HL
set_up_as_usual:
        call keep_registers
        ld de,(SER_PARITY)
        ld hl,(SER_STOP_BITS)
        ld b,h
        ld a,l

; In:  C base port, B BAUD_ code, D data bits, E PARITY_ code, A stop bits
; Out: result. The settings of USER_BASEPORT are kept in USER_SER_STATS
__INIT_SER:
        call keep_registers
        ld l,a
        ld h,b
        call set_up_port
        ret nz
        ld a,(USER_BASEPORT)
        sub c
        jp nz,succeed
        ld (SER_PARITY),de
        ld (SER_STOP_BITS),hl
        ret

; In:  C base port, H rate, D data bits, E parity, L stop bits
; Out: result. Keeps BC, DE and HL
set_up_port:
        call keep_registers
        call @present
        ret nz
        ld a,d
        sub FEWEST_BITS
        ld d,a
        cp LENGTH_CHOICES
        jr nc,@bad
        ld a,h
        cp RATE_CHOICES
        jr nc,@bad
        dec l
        ld a,l
        cp 2
        jr nc,@bad
        ld a,e
        cp PARITY_EVEN+1
@bad:   jp nc,out_of_range
        ld b,h
        ld a,c
        cp SER68_PORT
        jr nc,set_up_2651
        jr set_up_2681

@present:
        call keep_registers
        jp find_chip

; Both take C base port, B rate, D data bits less 5, E parity, L stop bits less 1.

EVE_CLOCK_BY_16 = $02
EVE_OWN_CLOCK   = $30
EVE_RUN         = $37           ; send, receive, DTR, RTS, and forget errors

set_up_2651:
        ld a,l                  ; mode 1 is: stop bits, parity, length, clock
        add a,a
        inc a
        add a,a
        add a,a
        dec e                   ; none 00, odd 01, even 11
        jp m,@length
        add a,e
        add a,e
        inc a
@length: add a,a
        add a,a
        or d
        add a,a
        add a,a
        or EVE_CLOCK_BY_16
        .repeat EVE_COMMAND
        inc c
        .endrepeat
        in e,(c)                ; turns the mode register back to its first half
        dec c
        out (c),a
        ld a,b
        or EVE_OWN_CLOCK
        out (c),a
        inc c
        ld a,EVE_RUN
        out (c),a
        xor a
        ret

        .port MIB_AUX_CONTROL, $14
        .port MIB_INPUTS, $1D
        .port MIB_SET_OUTPUTS, $1E
MIB22_NO_CTS    = $01
MIB21_NO_CTS    = $02
MIB_SECOND_RATES = $80
MIB_RTS_AND_DTR = $0F
MIB_ONE_STOP    = $07
MIB_RUN         = $05
NO_RATE         = $FF

set_up_2681:
        push hl
        ld a,b
        ld hl,@rates
        call byte_at
        pop hl
        ld h,a
        inc a                   ; NO_RATE?
        jp z,out_of_range
        push hl
        inc c
        inc c
        ld hl,@resets
        ld b,@parities-@resets
        otir
        dec c
        dec c
        ld a,e
        call byte_at            ; HL has come to @parities
        or d
        out (c),a
        pop hl
        ld a,l
        add a,a
        add a,a
        add a,a
        or MIB_ONE_STOP
        out (c),a
        ld a,MIB_SECOND_RATES
        out (MIB_AUX_CONTROL),a
        ld a,MIB_RTS_AND_DTR
        out (MIB_SET_OUTPUTS),a
        inc c
        out (c),h
        inc c
        ld a,MIB_RUN
        out (c),a
        xor a
        ret

@resets: .byte $10, $20, $30, $40 ; the mode register, receiver, transmitter and errors
@parities: .byte $10, $04, $00
; The 2681's code for each of the 2651's rates. It lacks 50, 3600 and 7200 baud.
@rates: .byte NO_RATE, $00, $11, $22, $33, $44, $55, $66, $AA, $77, $88, NO_RATE, $99, NO_RATE, $BB, $CC
