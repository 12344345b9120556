; The fixed addresses through which programs enter the OS.

KNOWN_RTS = $E4C0                       ; loaders point vectors here to do nothing

        .macro handler_table opener, closer, getter, putter, reporter, specialist, initialiser
        .word opener-1, closer-1, getter-1, putter-1, reporter-1, specialist-1
        jmp initialiser
        .byte 0
        .endmacro

        .org EDITRV
        handler_table editor_open, succeed, editor_get, editor_put, succeed, no_function, editor_init
        .assert * == SCRENV, "S: is out of place"
        handler_table screen_open, succeed, screen_get, screen_put, succeed, screen_special, editor_init
        .assert * == KEYBDV, "K: is out of place"
        handler_table succeed, succeed, keyboard_get, no_function, succeed, no_function, keyboard_init
        .assert * == PRINTV, "P: is out of place"
        handler_table printer_open, printer_close, no_function, printer_put, printer_status, no_function, printer_init
        .assert * == CASETV, "C: is out of place"
        handler_table cassette_open, cassette_close, cassette_get, cassette_put, succeed, no_function, cassette_init

        .macro entry vector, routine
        .assert * == vector, "the jump table is out of step"
        jmp routine
        .endmacro

        entry DISKIV, disk_init
        entry DSKINV, disk_io
        entry CIOV, cio
        entry SIOV, sio
        entry SETVBV, set_vblank_word
        entry SYSVBV, vblank
        entry XITVBV, leave_vblank
        entry SIOINV, sio_init
        entry SENDEV, prepare_to_send
        entry INTINV, interrupts_init
        entry CIOINV, cio_init
        entry BLKBDV, prompt
        entry WARMSV, warm_start
        entry COLDSV, cold_start
        entry RBLOKV, read_tape_record
        entry CSOPIV, open_tape_for_input
        entry PUPDIV, prompt
        entry SLFTSV, prompt            ; there is no self test
        .ifdef SPEC
        jmp table_is_full               ; where handlers for the shipped OS look for PHENTV
        .endif
        entry PHENTV, enter_handler
        entry PHUNLV, unlink_handler
        entry PHINIV, link_handler

        .ifdef GPDVV
        handler_table no_device, no_device, no_device, no_device, no_device, no_device, do_nothing
        .endif

        .org KNOWN_RTS
do_nothing:
        rts

; The three shortest handler routines.
; Out: status
succeed:
        ldy #SUCCES
        rts

no_function:
        ldy #FNCNOT
        rts

no_device:
        ldy #NONDEV
        rts
