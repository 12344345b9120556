; Everything that a program or a hard-disk overlay needs to know of the ADAM.
        .include "eos.inc"
        .include "eos8.inc"
