; A supervisor for GS/OS. It owns the clock chip, which holds both the time and the
; battery RAM behind one serial line, so that the drivers of those two devices
; (clockdev.s) need know nothing of the line, and cannot upset each other on it.

        .include "gs.inc"
        .include "clockchip.inc"

SECONDS_COMMAND = %10000001             ; 1000aa01 reads byte aa of the time
BATTERY_COMMAND = %10111000             ; 10111aaa 0aaaaa00 reads a byte of the RAM
BORDER_COLOUR   = $0F

direction       = supervisorScratch

; A supervisor has no header: it starts with its SIB.
sib:    .dword entry
        .word CLOCK_CHIP_ID, $1000
        .dword 0, 0

; In:  A our supervisor number; X the call
entry:  phk
        plb
        txa
        cmp #Read_Battery + 1
        bcs @unknown
        asl a
        tax
        jsr (calls,x)
        rtl
@unknown:
        lda #drvrBadReq
        rtl

calls:  .word no_error, no_error, read_seconds, read_battery ; Supervisor_Startup and _Shutdown first

no_error:
        succeed

; An interrupt handler might use the chip too, so each command is kept in one piece.
read_seconds:
        ldy chip_argument
        cpy #4
        require bcc, drvrBadParm
        php
        sei
        tya
        asl a
        asl a
        a8
        ora #SECONDS_COMMAND
        bra finish_command
        .a16

read_battery:
        ldy chip_argument
        cpy #$100
        require bcc, drvrBadParm
        php
        sei
        tya
        asl a
        asl a
        asl a
        xba
        a8
        ora #BATTERY_COMMAND
        jsr send
        tya
        asl a
        asl a
        and #%01111100
; In:  A its last byte    Out: chip_argument, the chip's answer
finish_command:
        jsr send
        lda #CLOCK_READ
        jsr shift_byte
        lda f:CLOCKCTL
        and #BORDER_COLOUR              ; letting go of the chip ends the command
        sta f:CLOCKCTL
        lda f:CLOCKDATA
        plp
        .a16
        and #$FF
        sta chip_argument
        succeed

        .a8
; In:  A a byte for the chip
send:   sta f:CLOCKDATA
        lda #0
; In:  A CLOCK_READ, or 0 to write
shift_byte:
        sta direction
        lda f:CLOCKCTL
        and #BORDER_COLOUR
        ora direction
        ora #CLOCK_SELECT | CLOCK_START
        sta f:CLOCKCTL
@wait:  lda f:CLOCKCTL
        bmi @wait
        rts
