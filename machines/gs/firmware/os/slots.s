; Finding cards, and calling the 6502 code in their ROMs.

MSLOT           := $07F8                ; $Cn of the card that owns $C800, for interrupt handlers
EMULATION_STACK = $01FF
ALL_BUT_SLOT_3  = %11110110
SLOT_3          = %00001000
OPCODE_NOP      = $EA

.vars
card_slots      .word                   ; bit n: slot n has a card
firmware_a      .word                   ; the registers, going in and coming out
firmware_x      .word
firmware_y      .word
firmware_p      .word
.endvars

; This ROM has no firmware for the built-in ports, so every card is switched in.
start_slots:
        ldx #gate_end - gate_image - 1
        a8
@copy:  lda gate_image,x
        sta FIRMWARE_GATE,x
        dex
        bpl @copy
        lda #ALL_BUT_SLOT_3
        sta SLTROMSEL
        sta SETSLOTC3ROM
        a16
        ldx #SLOT_ROMS + $700
@slot:  jsr has_rom
        rol card_slots
        txa
        sec
        sbc #$100
        tax
        cpx #SLOT_ROMS
        bne @slot
        asl card_slots
        a8
        lda card_slots
        and #ALL_BUT_SLOT_3
        sta SLTROMSEL
        lda card_slots
        and #SLOT_3
        bne @done
        sta SETINTC3ROM
@done:  lda CLRROM
        a16
        rts

; An empty slot reads as whatever was last on the bus: all one value, or never the same twice.
; In:  X $Cn00, which is kept    Out: C set if there is a ROM
has_rom:
        txy
        stz firmware_a
        a8
@next:  lda a:0,y
        cmp a:0,y
        bne @none
        cmp a:0,x
        beq @same
        inc firmware_a
@same:  iny
        tya
        bne @next
        lda firmware_a
        cmp #1
        a16
        rts
@none:  a16
        clc
        rts

; Call the current device's firmware, with X and Y naming its slot.
; In:  A the address; firmware_a    Out: as call_firmware
call_slot:
        pha
        lda_dib DIB::slotNum
        and #SLOT_NUMBER
        ora #>SLOT_ROMS
        sta firmware_x
        asl a
        asl a
        asl a
        asl a
        sta firmware_y
        a8
        lda firmware_x
        sta MSLOT
        lda CLRROM
        a16
        pla
; Run 6502 code as an Apple II would: in emulation mode, with the ROM showing, the
; direct page at 0 and the stack in page 1.
; In:  A its address; firmware_a, _x and _y    Out: those and firmware_p; A and C as it left them
call_firmware:
        sta gate_call+1
        phd
        lda #0
        tcd
        tsx
        cpx #EMULATION_STACK + 1
        bcc @low
        lda #EMULATION_STACK
        tcs
@low:   phx
        ax8
        lda STATEREG
        pha
        ora #STATE_READ_ROM
        sta STATEREG
        jsl FIRMWARE_GATE
        pla
        sta STATEREG
        ax16
        pla
        tcs
        pld
        lda #OPCODE_NOP << 8 | OPCODE_NOP
        sta gate_inline
        sta gate_inline+2
        sta gate_inline+3
        lda #$FF00
        trb firmware_a
        trb firmware_x
        trb firmware_y
        lda firmware_p
        lsr a
        lda firmware_a
        rts

; A JSR in emulation mode stays in bank 0, and this one's operand changes. So it runs from RAM.
gate_image:
        .phase FIRMWARE_GATE, "gate"
        .a8
        .i8
firmware_gate:
        sec
        xce
        lda firmware_a
        ldx firmware_x
        ldy firmware_y
gate_call:
        jsr a:0
gate_inline:                            ; a SmartPort command and its parameters' address go here
        .repeat 5
        nop
        .endrepeat
        php
        sta firmware_a
        stx firmware_x
        sty firmware_y
        pla
        sta firmware_p
        cld
        clc
        xce
        rtl
        .a16
        .i16
        .dephase
gate_end:
