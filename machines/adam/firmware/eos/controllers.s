; The game controllers. Each shows its stick and left button in one mode, and its
; keypad and right button in the other.

POLL_SPINNERS_BIT = 7           ; of POLLER's request; bits 0 and 1 are the controllers
BUTTON          = $40
SPINNER_STILL_BIT = 4
SPINNER_WAY_BIT = 5

; What POLLER gives for each controller.
        .struct
POLL_STICK      .byte
POLL_LEFT       .byte
POLL_RIGHT      .byte
POLL_KEY        .byte
POLL_SPINNER    .byte
POLL_SIZE       .res 0
        .endstruct

; In:  A what to read, IX results. May change every register
__POLLER:
        ld hl,DEBOUNCE_TABLE
        ld de,SPINNER_COUNTS
        ld c,CONTROLLER_1
        ld b,a
        rrca
        call c,poll_controller
        ld hl,DEBOUNCE_TABLE+4
        inc de
        ld c,CONTROLLER_2
        bit 1,b
        ret z
        push ix
        push de
        ld de,POLL_SIZE
        add ix,de
        pop de
        call poll_controller
        pop ix
        ret

; In:  C port, B request, HL four bytes of history, DE spinner's count, IX results
; Keeps BC and DE
poll_controller:
        out (JOYSTICK_MODE_PORT),a
        call debounce
        jr nz,@keypad
        ld (ix+POLL_LEFT),a
        and LOW_NIBBLE
        ld (ix+POLL_STICK),a
        ld a,(ix+POLL_LEFT)
        and BUTTON
        ld (ix+POLL_LEFT),a
@keypad: out (KEYPAD_MODE_PORT),a
        call debounce
        out (JOYSTICK_MODE_PORT),a
        jr nz,@spinner
        push af
        and BUTTON
        ld (ix+POLL_RIGHT),a
        pop af
        and LOW_NIBBLE
        ld hl,@keys
        call byte_at
        ld (ix+POLL_KEY),a
@spinner:
        bit POLL_SPINNERS_BIT,b
        ret z
        ld a,(de)
        add a,(ix+POLL_SPINNER)
        ld (ix+POLL_SPINNER),a
        xor a
        ld (de),a
        ret

; The key for each pattern of the keypad's four wires: 10 is *, 11 is #, 15 none.
@keys:  .byte 15, 6, 1, 3, 9, 0, 10, 15, 2, 11, 7, 15, 5, 4, 8, 15

; A reading counts once it has been seen twice running.
; In:  C port, HL the last reading    Out: Z if so, A reading, HL the next
debounce:
        in a,(c)
        cpl
        and BUTTON|LOW_NIBBLE
        cp (hl)
        ld (hl),a
        inc hl
        ret

; Count a step of either spinner. May change AF, BC and HL.
__UPDATE_SPINNER:
        ld hl,SPINNER_COUNTS
        in a,(CONTROLLER_1)
        call @count
        inc hl
        in a,(CONTROLLER_2)
@count: bit SPINNER_STILL_BIT,a
        ret nz
        inc (hl)
        bit SPINNER_WAY_BIT,a
        ret nz
        dec (hl)
        dec (hl)
        ret
