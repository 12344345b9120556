; Signals (chapter 10). An interrupt handler cannot call GS/OS, which may be in the
; middle of a call. It announces a signal, whose handler is run when GS/OS is free.
;
; Table 10-3 comes down to three rules. Nothing runs while GS/OS is busy. Inside an
; interrupt only the first signal runs, to keep the interrupt short. Otherwise all do.

SWEEP_FRAMES    = 30

.vars
signal_vector   .long
sweep_countdown .word
.endvars

; SIGNAL
; In:  A its priority; Y:X its handler    Out: C set if the queue is full
announce_signal:
        php
        ax16
        phb
        data_bank_0
        php
        sei
        jsr queue_signal
        bcs @full
        plp
        jsr dispatch_signals
        plb
        lda #0
        plp
        clc
        rtl
@full:  plp
        plb
        plp
        sec
        rtl

; A signal goes behind all that have its priority or a higher one.
; In:  A the priority; Y:X the handler
queue_signal:
        phy
        phx
        tay
        lda signal_count
        cmp #MAX_SIGNALS
        bcs @full
        inc signal_count
        asl a
        adc signal_count
        dec a
        asl a                           ; the old count, times the size of a QueuedSignal
        tax
        beq @place
@back:  tya
        cmp signal_queue - QueuedSignal + QueuedSignal::priority,x
        beq @place
        bcc @place
        .repeat QueuedSignal / 2
        dex
        dex
        lda signal_queue,x
        sta signal_queue + QueuedSignal,x
        .endrepeat
        txa
        bne @back
@place: tya
        sta signal_queue + QueuedSignal::priority,x
        pla
        sta signal_queue + QueuedSignal::handler,x
        pla
        sta signal_queue + QueuedSignal::handler+2,x
        succeed
@full:  pla
        pla
        fail irqTableFull

dispatch_signals:
        jsr run_first_signal
        bcs @done
        lda interrupt_depth
        beq dispatch_signals
@done:  rts

; Twice a second the vertical blank runs whatever is left, so that nothing waits for ever.
sweep_signals:
        dec sweep_countdown
        bpl @done
        lda #SWEEP_FRAMES - 1
        sta sweep_countdown
@next:  jsr run_first_signal
        bcc @next
@done:  rts

; One signal handler never interrupts another, whatever its priority.
; Out: C set if none was run
run_first_signal:
        php
        sei
        lda OS_BUSY
        bmi @none
        lda signal_running
        bne @none
        lda signal_count
        beq @none
        dec signal_count
        copy_long signal_vector, signal_queue + QueuedSignal::handler
        ldx #0
@close: lda signal_queue + QueuedSignal,x
        sta signal_queue,x
        inx
        inx
        cpx #(MAX_SIGNALS - 1) * QueuedSignal
        bcc @close
        inc signal_running
        phb
        phd
        jsl enter_signal_handler
        ax16
        pld
        plb
        stz signal_running
        plp
        clc
        rts
@none:  plp
        sec
        rts

enter_signal_handler:
        jml [signal_vector]
