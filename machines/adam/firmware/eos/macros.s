; One entry of a jump table, which must be where programs expect it.
        .macro entry name, routine
        .assert * = name, "this entry is out of place"
        jp routine
        .endmacro

; Return an error as the result.
        .macro fail error
        ld a,error
        or a
        ret
        .endmacro

; Load and store a register pair in a record, as in: get d,e, ix+DIR_START
        .macro get high, low, field
        ld low,(field)
        ld high,(field+1)
        .endmacro

        .macro put field, high, low
        ld (field),low
        ld (field+1),high
        .endmacro
