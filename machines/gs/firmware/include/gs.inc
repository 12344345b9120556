; The names that hold on any Apple IIGS under GS/OS, for drivers and programs.
; They follow the GS/OS Reference, volume 2; chapter numbers are its own.

        .include "gs-hardware.inc"
        .include "gs-calls.inc"
        .include "gs-drivers.inc"
        .include "gs-tools.inc"
        .include "gs-macros.inc"

        .a16                            ; GS/OS calls drivers and starts programs in full native mode
        .i16
