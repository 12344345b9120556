; SIO for the cassette recorder, which takes no commands: there is only a motor,
; and records separated by gaps.
;
; Tape stretches, so every record opens with two bytes of alternating bits from
; which its speed is measured.

BAUD_600        = $05CC
SHORT_GAPS      = $80                   ; in DAUX2: the motor runs on between records
SPEED_MARK      = $55
TIMED_EDGES     = 16                    ; of the marks' 20
UNTIMED_EDGES   = 3

; A bit lasts 2 * (divisor + 7) cycles and a step of VCOUNT 228, so over 16
; bits each step is worth 57 eighths of the divisor.
EIGHTHS_A_STEP  = 57
DIVISOR_EXTRA   = 7

; Offsets into tape_delays, to which PALNTS is added.
WRITE_LEADER    = 0
READ_LEADER     = 4
WRITE_GAP       = 8
READ_GAP        = 12
SHORTER_GAP     = 8                     ; added to either gap

last_vcount     = TEMP3

        .macro tape_delay milliseconds
        .word (milliseconds) * 60 / 1000, (milliseconds) * 50 / 1000
        .endmacro

tape_delays:
        tape_delay 19200
        tape_delay 9600
        tape_delay 3000
        tape_delay 2000
        tape_delay 250
        tape_delay 160

; Read or write one record.
; In:  the DCB    Out: Y the status
tape_io:
        sta CASFLG
        bit DSTATS
        bmi @write
        lda #READ_GAP
        jsr run_through_gap
        jsr receive_record
        jmp @motor
@write: jsr start_mark_tone
        lda #WRITE_GAP
        jsr run_through_gap
        jsr use_callers_buffer
        jsr send_frame
        ldy #SUCCES
@motor: bit DAUX2
        bpl stop_motor
        rts

; Out: X and Y kept
stop_motor:
        lda #PIA_LINE_HIGH
        sta PACTL
        rts

; An idle output line records as the steady tone of a leader or a gap.
start_mark_tone:
        lda #<BAUD_600
        sta AUDF3
        lda #>BAUD_600
        sta AUDF4
        jmp prepare_to_send

; In:  A WRITE_GAP or READ_GAP
run_through_gap:
        bit DAUX2
        bpl @start
        clc
        adc #SHORTER_GAP
@start: jsr start_motor
@wait:  jsr leave_on_break
        lda TIMFLG
        bne @wait
        rts

; Start the motor, and a timeout.
; In:  A an offset into tape_delays
start_motor:
        ldx #PIA_LINE_LOW
        stx PACTL
        clc
        adc PALNTS
        adc PALNTS
        tax
        ldy tape_delays,x
        lda tape_delays+1,x
        tax
        jmp start_timeout

; Out: Y the status
receive_record:
        jsr start_callers_timeout
        jsr measure_speed
        bcs @silent
        lda CBAUDL
        sta AUDF3
        lda CBAUDH
        sta AUDF4
        lda #0                          ; POKEY may be half way through a byte of nonsense
        sta SKCTL
        jsr use_callers_buffer
        jsr begin_frame
        jsr @store_mark
        jsr @store_mark
        jsr listen
        jmp await_frame
@silent:
        ldy #TIMOUT
        rts
@store_mark:
        lda #SPEED_MARK
        ldy #0
        sta (BUFRLO),y
        jmp sum_and_step

; Time the two speed marks, returning in the stop bit of the second.
; Out: CBAUDL the divisor, or C set if the time ran out
measure_speed:
        lda #SKSTAT_DATA_IN
        sta SAVIO
        ldx #1
        jsr await_edges
        bcs @done
        set_word TIMER2, $10000 - 8 * DIVISOR_EXTRA
        ldx #TIMED_EDGES
        jsr await_edges
        bcs @done
        copy_word CBAUDL, TIMER2
        ldx #3
@eighth:
        lsr CBAUDH
        ror CBAUDL
        dex
        bne @eighth
        ldx #UNTIMED_EDGES
        jmp await_edges
@done:  rts

; Wait for the input line to change, adding the time it takes to TIMER2.
; In:  X changes; SAVIO the line's level    Out: C set if the time ran out
await_edges:
        jsr leave_on_break
        sec
        lda TIMFLG
        beq @done
        lda VCOUNT
        cmp last_vcount
        beq @line
        sta last_vcount
        clc
        lda TIMER2
        adc #EIGHTHS_A_STEP
        sta TIMER2
        bcc @line
        inc TIMER2+1
@line:  lda SKSTAT
        and #SKSTAT_DATA_IN
        cmp SAVIO
        beq await_edges
        sta SAVIO
        dex
        bne await_edges
        clc
@done:  rts
