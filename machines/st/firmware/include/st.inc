; What holds on every Atari ST and STE, whatever its ROM.

        .include "st-vars.inc"
        .include "st-chips.inc"
        .include "st-calls.inc"
        .include "st-structs.inc"
