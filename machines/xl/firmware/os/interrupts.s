; Interrupts. Every source is passed on through a vector in page 2.
;
; An IRQ's routine is entered with A pushed, and ends with PLA and RTI. A
; display list interrupt has nothing pushed; the vertical blank has A, X and Y.

FLAG_BREAK      = $10                   ; in the pushed status register
FLAG_NO_IRQ     = $04

pending_irqs    = JVECK                 ; until the vector is chosen

; INTINV.
interrupts_init:
        lda #NMI_VBLANK
        sta NMIEN
        rts

set_interrupt_vectors:
        ldx #@end - @vectors - 1
@copy:  lda @vectors,x
        sta VDSLST,x
        dex
        bpl @copy
        set_word BRKKY, break_pressed
        rts
@vectors:
        .word ignore_nmi                ; VDSLST
        .word leave_irq                 ; VPRCED
        .word leave_irq                 ; VINTER
        .word leave_irq                 ; VBREAK
        .word key_pressed               ; VKEYBD
        .word byte_received             ; VSERIN
        .word byte_wanted               ; VSEROR
        .word frame_sent                ; VSEROC
        .word leave_irq                 ; VTIMR1
        .word leave_irq                 ; VTIMR2
        .word leave_irq                 ; VTIMR4
        .word dispatch_irq              ; VIMIRQ
        .word 0, 0, 0, 0, 0             ; CDTMV1 to CDTMV5
        .word vblank                    ; VVBLKI
        .word leave_vblank              ; VVBLKD
@end:

; Display list interrupts are timed to the cycle, so they go first.
nmi:
        bit NMIST
        bpl @vblank
        jmp (VDSLST)
@vblank:
        cld
        pha
        txa
        pha
        tya
        pha
        sta NMIRES
        jmp (VVBLKI)

irq:
        cld
        jmp (VIMIRQ)

; Find the source of an IRQ, acknowledge it, and jump through its vector.
; A received byte cannot wait, so it is spared the search.
dispatch_irq:
        pha
        lda #IRQ_RECEIVED
        bit IRQST
        bne @search
        eor #ALL_BITS
        and POKMSK
        sta IRQEN
        lda POKMSK
        sta IRQEN
        jmp (VSERIN)
@search:
        txa
        pha
        lda POKMSK                      ; IRQ_SENT shows in IRQST even while it is disabled
        eor #ALL_BITS
        and #IRQ_SENT
        ora IRQST
        eor #ALL_BITS
        sta pending_irqs
        ldx #pokey_irq_vectors - pokey_irq_bits - 1
@source:
        lda pokey_irq_bits,x
        and pending_irqs
        bne @pokey
        dex
        bpl @source
        bmi dispatch_other_irq
@pokey: eor #ALL_BITS
        and POKMSK
        sta IRQEN
        lda POKMSK
        sta IRQEN
        lda pokey_irq_vectors,x
        tax

; In:  X a vector's offset from VDSLST; the interrupted A and X pushed
jump_through_vector:
        lda VDSLST,x
        sta JVECK
        lda VDSLST+1,x
        sta JVECK+1
        pla
        tax
        jmp (JVECK)

; POKEY's sources, the most urgent last.
pokey_irq_bits:
        .byte IRQ_BREAK, IRQ_KEY, IRQ_TIMER4, IRQ_TIMER2, IRQ_TIMER1, IRQ_SENT, IRQ_SEND_NEXT
pokey_irq_vectors:
        .byte <BRKKY, <VKEYBD, <VTIMR4, <VTIMR2, <VTIMR1, <VSEROC, <VSEROR

; The IRQ was not POKEY's: try the PIA's two lines, then the BRK instruction.
; In:  the interrupted A and X pushed
dispatch_other_irq:
        ldx #<VPRCED
        bit PACTL
        bpl @port_b
        lda PORTA                       ; reading the port acknowledges
        jmp jump_through_vector
@port_b:
        ldx #<VINTER
        bit PBCTL
        bpl @instruction
        lda PORTB
        jmp jump_through_vector
@instruction:
        tsx
        lda STACK_PAGE + 3,x            ; above X and A lie the flags
        ldx #<VBREAK
        and #FLAG_BREAK
        bne jump_through_vector
        pla
        tax
leave_irq:
        pla
ignore_nmi:
        rti
