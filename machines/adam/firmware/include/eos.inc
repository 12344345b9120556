; The names that hold under any EOS.
        .include "adam-ports.inc"
        .include "eos-calls.inc"
        .include "eos-ram.inc"
