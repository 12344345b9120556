; .SECONDS and .BATTERY: two character devices for GS/OS, in one driver that touches
; no hardware. It asks the clock chip's supervisor (clockchip.s) for every byte.
;
;   OPEN .SECONDS     READ .SECONDS 4
;   OPEN .BATTERY     READ .BATTERY 64
;
; Each read starts from the first byte, and ends early at the last.

        .include "gs.inc"
        .include "clockchip.inc"

; A driver may add what it likes to the end of a DIB.
.struct Unit, DIB
call            .word                   ; the supervisor's, that reads its bytes
size            .word
is_open         .word
.endstruct

header: .word seconds - header, 2, settings - header, settings - header
settings:
        .word 0, 0                      ; nothing to configure

seconds:
        device_block battery, entry, SPEED_ANY | DEVICE_READS, 0, "SECONDS", SLOT_NONE, 1, $1000, ID_CHARACTER
        .word Read_Seconds, 4, 0
battery:
        device_block 0, entry, SPEED_ANY | DEVICE_READS, 0, "BATTERY", SLOT_NONE, 2, $1000, ID_CHARACTER
        .word Read_Battery, 256, 0

; Both DIBs lead here. dibPointer says which is meant, and its low word is all that we need.
entry:  phk
        plb
        asl a
        tax
        ldy dibPointer
        jsr (calls,x)
        rtl

calls:  .word startup, open, read, write, close, status, control, require_open, shutdown

; Supervisors are started first. If ours is not there, we refuse to start.
startup:
        lda #0                          ; the dispatcher itself
        ldx #Get_Supervisor_Number
        ldy #CLOCK_CHIP_ID
        jsl SUP_DRVR_DISP
        return_on_error
        stx supervisor
        inc started
        succeed

; GS/OS frees a driver's memory when this succeeds, so it must fail until the last device.
shutdown:
        jsr close
        dec started
        require beq, drvrIOError
        succeed

open:   lda a:Unit::is_open,y
        require beq, drvrPriorOpen
        lda #STATUS_OPEN
        bra set_open

close:  try require_open
set_open:
        sta a:Unit::is_open,y
        succeed

require_open:
        lda a:Unit::is_open,y
        require bne, drvrNotOpen
        succeed

write:  try require_open
        fail invalidAccess

read:   try require_open
@next:  ldy dibPointer
        lda transferCount
        cmp a:Unit::size,y
        bcs @done
        compare_longs transferCount, requestCount
        bcs @done
        ldx a:Unit::call,y
        lda transferCount
        sta chip_argument
        lda supervisor
        jsl SUP_DRVR_DISP
        return_on_error
        lda chip_argument
        ldy transferCount
        a8
        sta [bufferPtr],y
        a16
        inc transferCount
        bra @next
@done:  succeed

; An empty configuration list, and wait mode, are both a word of 0.
status: lda statusCode
        cmp #GetPartitionMap + 1
        require bcc, drvrBadCode
        cmp #GetFormatOptions
        bcs @done
        ldx #2
        try require_count
        lda statusCode
        beq @device
        lda #0
        sta [bufferPtr]
@done:  succeed
@device:
        lda a:Unit::is_open,y
        ora #STATUS_ONLINE
        sta [bufferPtr]
        ldx #6
        jsr require_count
        bcs @done
        ldy #2                          ; it has no blocks
        sta [bufferPtr],y
        ldy #4
        sta [bufferPtr],y
        rts

; In:  X the size of a list, which becomes the transfer count if the caller has as much
require_count:
        lda requestCount+2
        bne @enough
        cpx requestCount
        beq @enough
        require bcc, drvrBadParm
@enough:
        stx transferCount
        succeed

control:
        lda controlCode
        cmp #SetPartitionMap + 1
        require bcc, drvrBadCode
        cmp #SetFormatOptions
        require bne, drvrBadReq
        cmp #SetConfigParameters
        beq @zero
        cmp #SetWaitStatus
        beq @zero
        succeed
@zero:  lda [bufferPtr]
        require beq, drvrBadParm
        ldx #2
        bra require_count

supervisor:     .word 0                 ; its number
started:        .word 0                 ; devices
