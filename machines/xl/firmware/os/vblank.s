; The vertical blank, once a frame.
;
; Stage 1 always runs, and is short enough not to cost SIO a byte. Stage 2
; is skipped if CRITIC is set or the interrupted code had IRQs off.

ATTRACT_ON      = $FE                   ; ATRACT stops here
FULL_COLOUR     = $FE
DIMMED_COLOUR   = $F6
COLOUR_SHADOWS  = 9
STICK_BITS      = $0F
PADDLES         = 4
VBLANK_VCOUNT   = 124                   ; the interrupt comes on scan line 248

; SYSVBV: stage 1. Count the frame, age the colours and run SIO's timer.
vblank:
        inc RTCLOK+2
        bne @attract
        inc ATRACT
        inc RTCLOK+1
        bne @attract
        inc RTCLOK
@attract:
        ldx #FULL_COLOUR
        ldy #0
        bit ATRACT
        bpl @colours
        lda #ATTRACT_ON
        sta ATRACT
        ldx #DIMMED_COLOUR
        ldy RTCLOK+1
@colours:
        stx DRKMSK
        sty COLRSH
        ldx #0
        jsr count_down
        bcc @critical
        jsr call_timer_1
@critical:
        lda CRITIC
        bne leave_vblank
        tsx
        lda STACK_PAGE + 4,x            ; above Y, X and A lie the flags
        and #FLAG_NO_IRQ
        bne leave_vblank

; Stage 2, and then the program's deferred routine.
vblank_stage_2:
        cli
        jsr copy_shadows
        jsr run_timers
        jsr repeat_key
        jsr read_controllers
        jmp (VVBLKD)

; XITVBV.
leave_vblank:
        pla
        tay
        pla
        tax
        pla
        rti

; Give the chips the values that programs have left in their shadows.
copy_shadows:
        copy_word DLISTL, SDLSTL
        lda SDMCTL
        sta DMACTL
        lda GPRIOR
        sta PRIOR
        lda CHBAS
        sta CHBASE
        lda CHACT
        sta CHACTL
        lda #CONSOL_SPEAKER
        sta CONSOL
        ldx #COLOUR_SHADOWS - 1
@colour:
        lda PCOLR0,x
        eor COLRSH
        and DRKMSK
        sta COLPM0,x
        dex
        bpl @colour
        rts

; Timers 3 to 5 zero a flag when they run out; timer 2 calls a routine.
run_timers:
        ldx #CDTMV5 - CDTMV1
@timer: jsr count_down
        bcc @next
        lda #0
        sta CDTMF3 - (CDTMV3 - CDTMV1),x
@next:  dex
        dex
        cpx #CDTMV2 - CDTMV1
        bne @timer
        jsr count_down
        bcs call_timer_2
        rts

call_timer_1:
        jmp (CDTMA1)

call_timer_2:
        jmp (CDTMA2)

; In:  X a timer's offset from CDTMV1    Out: C set if it has just run out; X kept
count_down:
        clc
        lda CDTMV1,x
        bne @low
        lda CDTMV1+1,x
        beq @done
        dec CDTMV1+1,x
@low:   dec CDTMV1,x
        bne @done
        lda CDTMV1+1,x
        bne @done
        sec
@done:  rts

; Copy the two controller ports to their shadows. The XL has no ports 3 and 4,
; so their shadows repeat the first two.
read_controllers:
        copy_word LPENH, PENH
        lda PORTA
        ldx #0
        jsr read_port
        lda PORTA
        lsr a
        lsr a
        lsr a
        lsr a
        inx
        jsr read_port
        ldx #PADDLES - 1
@paddle:
        lda POT0,x
        sta PADDL0,x
        sta PADDL0 + PADDLES,x
        dex
        bpl @paddle
        sta POTGO
        rts

; In:  A the stick's bits, X the port    Out: X kept
read_port:
        and #STICK_BITS
        sta STICK0,x
        sta STICK2,x
        lda TRIG0,x
        sta STRIG0,x
        sta STRIG2,x
        txa
        asl a
        tay
        lda STICK0,x                    ; the paddles' triggers are the stick's left and right
        lsr a
        lsr a
        lsr a
        sta PTRIG0+1,y
        sta PTRIG0+1 + PADDLES,y
        lda #0
        rol a
        sta PTRIG0,y
        sta PTRIG0 + PADDLES,y
        rts

; SETVBV. Change a word that the vertical blank reads, never half at a time.
; In:  A 1 to 5 for a timer, SETVBV_IMMEDIATE or SETVBV_DEFERRED; X:Y the value
set_vblank_word:
        asl a
        stx INTEMP
        tax
@wait:  lda VCOUNT
        cmp #VBLANK_VCOUNT - 1
        beq @wait
        cmp #VBLANK_VCOUNT
        beq @wait
        tya
        sta CDTMV1-2,x
        lda INTEMP
        sta CDTMV1-1,x
        rts
