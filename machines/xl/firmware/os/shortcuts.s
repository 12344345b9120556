; Addresses that Atari never published, but that many programs call.
;
; Rather than read a handler's table, they jump to where its routine happened to
; be in Rev 2. DOS II+/D, for one, prints through $F2B0. Any other such address
; needs the original ROM.

        .macro shortcut address, routine
        .assert * <= address, "the code runs into a shortcut"
        .org address
        jmp routine
        .endmacro

        shortcut $F24A, editor_get
        shortcut $F2B0, editor_put
        shortcut $F2FD, keyboard_get
        shortcut $F302, keyboard_get
