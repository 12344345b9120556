; The IWM, as the three drivers of the disk port use it. All of them let it hold each
; nibble until it is read, and time each that is written. So no loop counts cycles: it
; need only be back within a nibble, 16 microseconds at the least.

IWM_PHASE_0     := $C0E0                ; each switch goes off at its address, and on at the next
IWM_PHASE_1     := $C0E2
IWM_PHASE_2     := $C0E4
IWM_PHASE_3     := $C0E6
IWM_ENABLE      := $C0E8
IWM_DRIVE_2     := $C0EA
IWM_Q6          := $C0EC                ; Q6 and Q7: neither is data, Q6 status, Q7 handshake, both write
IWM_Q7          := $C0EE
DISKREG         := $C031

MODE_LATCHED    = %00011                ; nibbles are held, and written ones timed
MODE_NO_TIMER   = %00100                ; the drive stops at once, not after a second
MODE_FAST       = %01000                ; bits of 2 microseconds
MODE_BITS       = %11111
IWM_ENABLED     = $20                   ; in the status
DISKREG_35      = $40
DISKREG_SEL     = $80
DETECT_SLOT_6   = $04                   ; CYAREG: slow down while a drive is on
PORT_SLOT       = 6                     ; whose I/O addresses the IWM has

; Take the port for the rest of this call, at full speed.
; In: A a mode; Y what DISKREG is to hold
claim_port:
        a8
        sta port_mode
        lda port_claimed
        bne @mode
        inc port_claimed
        lda f:CYAREG
        sta old_speed
        ora #SPEED_FAST
        and #~DETECT_SLOT_6
        sta f:CYAREG
; The mode can be written only once the last drive has stopped.
@mode:  lda f:IWM_Q6+1
        lda f:IWM_Q7
        and #MODE_BITS
        cmp port_mode
        beq @set
        lda f:IWM_ENABLE
        jsr read_sense
        and #IWM_ENABLED
        bne @mode
        lda port_mode
        sta f:IWM_Q7+1
        bra @mode
@set:   jsr phases_off
        tya
        sta f:DISKREG
        a16
        rts

; Turn on the drive that a DIB stands for.
enable_drive:
        ldx dibPointer
        lda a:DIB::unitNum,x
        tax
        a8
        lda f:IWM_DRIVE_2-1,x
        lda f:IWM_ENABLE+1
        a16
        rts

release_port:
        a8
        lda port_claimed
        beq @done
        stz port_claimed
        lda f:IWM_ENABLE
        jsr phases_off
        lda #0
        sta f:DISKREG
        lda old_speed
        sta f:CYAREG
@done:  a16
        rts

; A card in slot 6 takes the IWM's addresses, and one in the DIB's own slot its number.
require_port:
        lda a:DIB::slotNum,x
        jsl DYN_SLOT_ARBITER
        return_on_error
        lda #PORT_SLOT
        jsl DYN_SLOT_ARBITER
        rts

        .a8
phases_off:
        lda f:IWM_PHASE_0
        lda f:IWM_PHASE_1
        lda f:IWM_PHASE_2
        lda f:IWM_PHASE_3
        rts

; Out: N the drive's sense line; A the status
read_sense:
        lda f:IWM_Q6+1
        lda f:IWM_Q7
        rts

; Wait for a nibble, but not for ever: each empty look takes one from X.
; Out: A the nibble
.macro next_nibble give_up
look:   dex
        beq give_up
        lda f:IWM_Q6
        bpl look
.endmacro

; Put the nibbles that pass next in the buffer.
; In: Y where they start in it; nibble_end     Out: C set if they stop coming
read_nibbles:
        ldx #0
@next:  next_nibble @silent
        sta nibbles,y
        iny
        cpy nibble_end
        bne @next
        clc
        rts
@silent:
        sec
        rts

; Write from the buffer. Interrupts must be off.
; In: Y where to start in it; nibble_end
write_nibbles:
        lda f:IWM_Q6+1
        lda nibbles,y
        sta f:IWM_Q7+1
        iny
@next:  lda f:IWM_Q6
        bpl @next
        lda nibbles,y
        sta f:IWM_Q6+1
        iny
        cpy nibble_end
        bne @next
@drain: lda f:IWM_Q6                    ; an underrun says that the last has gone
        asl a
        bmi @drain
        lda f:IWM_Q7
        rts

; The buffer is filled with these. In: Y the place, which moves on
add_nibble:
        sta nibbles,y
        iny
        rts

; In: X some bytes that end with a 0
add_string:
        lda a:0,x
        beq @done
        jsr add_nibble
        inx
        bra add_string
@done:  rts

; Five bytes hold four nibbles of ten bits, after which any reader is in step.
; In: A how many fives
add_gap:
        pha
        ldx #sync_bytes
        jsr add_string
        pla
        dec a
        bne add_gap
        rts
        .a16

sync_bytes:     .byte $FF, $3F, $CF, $F3, $FC, 0

port_claimed:   .byte 0
port_mode:      .byte 0
old_speed:      .byte 0
nibble_end:     .word 0
