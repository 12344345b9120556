; What a program or a handler may rely on in an Atari XL, whatever its ROM.
; Names are those of Atari's manuals. Nothing here emits a byte.
;
; Define SPEC to get the handler loader's vectors where the 1982 manual puts them.

        .include "xl-ram.inc"
        .include "xl-chips.inc"
        .include "xl-calls.inc"
