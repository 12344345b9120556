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

; The second controller comes first, in the request and in the results.
; In:  A what to read, IX results
__POLLER:
        push de
        push ix
        pop de
        call poll_controllers
        pop de
        ret

poll_controllers:
        call keep_registers
        ld b,a
        push de
        ld hl,DEBOUNCE_TABLE
        ld c,CONTROLLER_2
        bit 0,b
        call nz,poll_controller
        pop hl
        bit 1,b
        ret z
        ld de,POLL_SIZE
        add hl,de
        ex de,hl
        ld hl,DEBOUNCE_TABLE+POLL_SPINNER
        ld c,CONTROLLER_1

; In:  C port, B request, HL the last four readings, DE results    Keeps BC
poll_controller:
        out (JOYSTICK_MODE_PORT),a
        in a,(c)
        cpl
        push af
        and LOW_NIBBLE
        call debounce
        pop af
        and BUTTON
        call debounce

        out (KEYPAD_MODE_PORT),a
        in a,(c)
        out (JOYSTICK_MODE_PORT),a
        cpl
        push af
        and BUTTON
        call debounce
        pop af
        and LOW_NIBBLE
        cp (hl)
        ld (hl),a
        ld hl,@keys
        jr nz,@bouncing
        call byte_at
        ld (de),a
@bouncing:
        inc de

        ld hl,SPINNER_COUNTS
        ld a,c
        cp CONTROLLER_1
        jr z,@spinner
        inc hl
@spinner:
        ld a,(de)
        add a,(hl)
        ld (hl),0
        bit POLL_SPINNERS_BIT,b
        ret z
        ld (de),a
        ret

; The key for each pattern of the keypad's four wires: 10 is *, 11 is #, 12 and
; 13 the extra buttons of the Super Action Controller, and 15 none.
@keys:  .byte 15, 6, 1, 3, 9, 0, 10, 12, 2, 11, 7, 13, 5, 4, 8, 15

; A reading counts once it has been seen twice running.
; In:  A reading, HL the last one, DE result    Out: HL and DE the next
debounce:
        cp (hl)
        ld (hl),a
        jr nz,@next
        ld (de),a
@next:  inc hl
        inc de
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
