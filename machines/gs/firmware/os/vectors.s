; What must lie at a fixed address. The top of this bank shows in bank 0 after a
; reset, and while slot firmware runs.

IO_PAGE_ROM     = $C071                 ; fifteen bytes that show among the soft switches at all times
MACHINE_ID      = $FBB3
MACHINE_SUB_ID  = $FBC0
MONITOR_WAIT    = $FCA8
MONITOR_COUT    = $FDED
MONITOR_COUT1   = $FDF0
MONITOR_ID      = $FE1F
MONITOR_RTS     = $FF58
RESET_CODE      = $FF60
NATIVE_VECTORS  = $FFE4
EMULATION_VECTORS = $FFF4
OUTPUT_HOOK     = $36
INPUT_HOOK      = $38

        .segment "vectors"
        .org ROM_BANK + IO_PAGE_ROM
        .phase IO_PAGE_ROM, "io page"
irq_entry:
        jml IRQ_VECTOR
; In emulation mode RTI leaves the program bank as it is, so it must be run in bank 0.
irq_exit:
        plp
        xce
nmi_entry:
        rti
; A BRK or COP means that some code has run wild. The debugger shows the call that it was in.
crashed:
        stp
        .dephase

; The little of the Apple II's monitor that slot firmware relies on.
        .a8
        .i8
        .org ROM_BANK + MACHINE_ID
        .byte $06
        .org ROM_BANK + MACHINE_SUB_ID
        .byte $E0

; Wait for a time that grows with the square of A.
        .org ROM_BANK + MONITOR_WAIT
monitor_wait:
        sec
@outer: pha
@inner: sbc #1
        bne @inner
        pla
        sbc #1
        bne @outer
        rts

; A printer card may echo to the screen, which is the console driver's. So these print nothing.
        .org ROM_BANK + MONITOR_COUT
        rts
        .org ROM_BANK + MONITOR_COUT1
        rts

        .org ROM_BANK + MONITOR_ID
        lda #0
        ldy #1                          ; as ROM 01
        clc                             ; this is a IIGS
        rts

; A card finds its slot from the return address that a JSR to here leaves.
        .org ROM_BANK + MONITOR_RTS
        rts

        .org ROM_BANK + RESET_CODE
        clc
        xce
        jml f:start_up

        .org ROM_BANK + NATIVE_VECTORS
        .word crashed, crashed, crashed, nmi_entry, 0, irq_entry ; COP, BRK, ABORT, NMI, IRQ
        .org ROM_BANK + EMULATION_VECTORS
        .word crashed, 0, crashed, nmi_entry, RESET_CODE, irq_entry
        .a16
        .i16
