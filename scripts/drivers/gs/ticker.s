; .TICKER: a character driver for GS/OS, with an interrupt handler and a signal.
; While it is open, the clock's one-second interrupt gives it a digit to be read.
;
;   OPEN .TICKER     READ .TICKER 3     ARM .TICKER     CLOSE .TICKER
;
; The interrupt handler cannot call GS/OS, which may be busy. So it only stores the
; digit and announces a signal, whose handler GS/OS runs once it is free.

        .include "gs.inc"

RING_SIZE       = 16                    ; a power of two

header: .word dib - header, 1, settings - header
settings:
        .word 0, 0                      ; nothing to configure

dib:    device_block 0, entry, SPEED_ANY | DEVICE_READS, 0, "TICKER", SLOT_NONE, 1, $1000, ID_CHARACTER

entry:  phk
        plb
        asl a
        tax
        jsr (calls,x)
        rtl

calls:  .word startup, open, read, write, close, status, control, require_open, shutdown

; BindInt and UnbindInt are the only GS/OS calls that a driver may make.
startup:
        stz is_open
        stz is_armed
        stz wait_mode
        gsos BindInt, binding
        return_on_error
        lda binding + BindIntPB::intNum
        sta unbinding + BindIntPB::intNum
no_error:
        succeed

shutdown:
        jsr close
        gsos UnbindInt, unbinding
        bcc @done
        lda unbinding + BindIntPB::intNum ; System 6 says that it is busy, and has this instead
        jsl UNBIND_INT_VEC
@done:  succeed

binding:
        .word 3, 0, VRN_SECOND
        .dword on_interrupt
unbinding:
        .word 1, 0

; The source is on only while its handler is bound, or the interrupt would go unclaimed.
open:   lda is_open
        require beq, drvrPriorOpen
        inc is_open
        stz stored
        stz taken
        lda #'0'
        sta digit
        pea SOURCE_SECOND
        tool IntSource
        succeed

close:  try require_open
        pea SOURCE_SECOND + 1
        tool IntSource
        stz is_open
        succeed

require_open:
        lda is_open
        require bne, drvrNotOpen
        succeed

write:  try require_open
        fail invalidAccess

; GS/OS calls this with 8-bit registers, data bank 0 and interrupts off.
; Out: C clear if the interrupt was ours
        .a8
        .i8
on_interrupt:
        lda f:is_open
        and #1
        beq @not_ours
        lda #~VGC_SECOND                ; a 0 ends that interrupt, and a 1 leaves the other alone
        sta f:SCANINT
        phb
        phk
        plb
        ax16
        jsr store_digit
        lda is_armed
        beq @done
        lda signal + ArmSignalList::priority
        ldx signal + ArmSignalList::handler
        ldy signal + ArmSignalList::handler+2
        jsl SIGNAL
@done:  ax8
        plb
        clc
        rtl
@not_ours:
        sec
        rtl
        .a16
        .i16

; Only the handler changes "stored", and only the reader "taken", so neither need lock the other out.
store_digit:
        lda digit
        inc a
        cmp #'9' + 1
        bcc @count
        lda #'0'
@count: sta digit
        lda stored
        sec
        sbc taken
        cmp #RING_SIZE
        bcs @full
        lda stored
        and #RING_SIZE - 1
        tax
        a8
        lda digit
        sta ring,x
        a16
        inc stored
@full:  rts

; In wait mode this lasts a second a byte, and GS/OS is busy all that time.
read:   try require_open
        lda requestCount+2
        require beq, drvrBadCount
@next:  ldy transferCount
        cpy requestCount
        bcs @done
        lda taken
        cmp stored
        bne @take
        bit wait_mode
        bpl @next
@done:  succeed
@take:  and #RING_SIZE - 1
        tax
        a8
        lda ring,x
        sta [bufferPtr],y
        a16
        inc taken
        inc transferCount
        bra @next

status: lda statusCode
        cmp #GetPartitionMap + 1
        require bcc, drvrBadCode
        cmp #GetFormatOptions
        bcs @done
        lda #2
        try require_count
        ldx statusCode
        beq device_status
        lda settings
        cpx #GetWaitStatus
        bne @word
        lda wait_mode
@word:  sta [bufferPtr]
@done:  succeed

device_status:
        lda is_open
        ora #STATUS_ONLINE
        bit wait_mode
        bpl @word
        ora #STATUS_NO_WAIT
@word:  sta [bufferPtr]
        lda #6
        jsr require_count
        bcs @done
        lda #0                          ; it has no blocks
        ldy #2
        sta [bufferPtr],y
        ldy #4
        sta [bufferPtr],y
@done:  succeed

; In:  A the size of a list, which becomes the transfer count if the caller has as much
require_count:
        ldx requestCount+2
        bne @enough
        cmp requestCount
        beq @enough
        require bcc, drvrBadParm
@enough:
        sta transferCount
        succeed

control:
        lda controlCode
        cmp #SetPartitionMap + 1
        require bcc, drvrBadCode
        asl a
        tax
        jmp (@codes,x)
@codes: .word reset_device, no_error, no_error, set_settings, set_wait_status
        .word bad_request, no_error, arm, disarm, no_error

bad_request:
        fail drvrBadReq

reset_device:
        stz wait_mode
        succeed

set_settings:
        lda [bufferPtr]
        require beq, drvrBadParm
        lda #2
        bra require_count

set_wait_status:
        lda [bufferPtr]
        and #~NO_WAIT
        require beq, drvrBadParm
        lda #2
        try require_count
        lda [bufferPtr]
        sta wait_mode
        succeed

; The flag is set last, since the interrupt may come at any moment.
arm:    lda is_armed
        require beq, drvrBusy
        lda #ArmSignalList
        try require_count
        ldy #ArmSignalList - 2
@word:  lda [bufferPtr],y
        sta signal,y
        dey
        dey
        bpl @word
        inc is_armed
        succeed

disarm: lda is_armed
        require bne, drvrBadParm
        lda [bufferPtr]
        cmp signal + ArmSignalList::signalCode
        require beq, drvrBadParm
        lda #2
        try require_count
        stz is_armed
        succeed

is_open:        .word 0
is_armed:       .word 0
wait_mode:      .word 0
digit:          .word 0
stored:         .word 0                 ; how many digits have gone into the ring,
taken:          .word 0                 ; and come out
signal:         .res ArmSignalList
ring:           .res RING_SIZE
