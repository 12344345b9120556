; The SCSI supervisor. It owns the card, takes one command at a time through the phases
; of the bus for the drivers of whatever is on it, and when one fails, asks the drive why.

        .include "gs.inc"
        .include "gs-scsi.inc"

GOOD            = $00                   ; statuses
CHECK_CONDITION = $02
BUSY            = $08
NO_STATUS       = $FF                   ; the bus went free without one

SENSE_SIZE      = 18
SENSE_KEY       = 2
SENSE_CODE      = 12
NOBODY          = $FFFF

request         = supervisorScratch     ; a long pointer

sib:    .dword entry
        .word SCSI_SUPERVISOR, $1000
        .dword 0, 0

; In:  A our supervisor number; X the call
entry:  phk
        plb
        txa
        cmp #SCSI_Execute + 1
        bcs @unknown
        asl a
        tax
        jsr (calls,x)
        rtl
@unknown:
        lda #drvrBadReq
        rtl

calls:  .word find_card, no_error, get_slot, execute ; Supervisor_Startup and _Shutdown first

; With no card, GS/OS lets the supervisor go, and its drivers will not find it.
find_card:
        lda #7
@next:  sta slot
        xba
        tax
        lda f:SLOT_ROMS + SCSI_MARK,x
        cmp card_mark
        bne @other
        lda f:SLOT_ROMS + SCSI_MARK + 2,x
        cmp card_mark+2
        beq no_error
@other: lda slot
        dec a
        bne @next
        fail drvrNoDevice

card_mark:      .byte "SCSI"

get_slot:
        ldy slot
no_error:
        succeed

execute:
        copy_long request, supervisorList
        ldy #Request::sense
        lda #0
        sta [request],y
        lda [request]
        cmp sense_owner
        bne @run
        ldx #NOBODY                     ; sense lasts until the drive's next command
        stx sense_owner
        ldy #Request::cdb
        lda [request],y
        cmp #REQUEST_SENSE
        beq repeat_sense
@run:   jsr run_request
        cmp #GOOD
        beq no_error
        cmp #CHECK_CONDITION
        beq ask_why
        cmp #BUSY
        require bne, drvrBusy
        fail drvrNoDevice

ask_why:
        lda [request]
        sta sense_request + Request::target
        set_long request, sense_request
        jsr run_request
        cmp #GOOD
        require beq, drvrIOError
        lda sense_request + Request::target
        sta sense_owner
        lda sense_data + SENSE_KEY - 1
        a8
        lda sense_data + SENSE_CODE
        a16
        and #$0FFF
        ldy #Request::sense
        sta [supervisorList],y
        succeed

; A drive tells its sense only once, and has told us. So whoever asks next gets our copy.
repeat_sense:
        push_value sense_data
        ldy #Request::buffer+2
        lda [request],y
        pha
        ldy #Request::buffer
        lda [request],y
        pha
        ldy #Request::moved+2
        lda #0
        sta [request],y
        pha
        ldy #Request::cdb+4             ; the most bytes that are wanted
        lda [request],y
        and #$FF
        cmp #SENSE_SIZE
        bcc @fits
        lda #SENSE_SIZE
@fits:  ldy #Request::moved
        sta [request],y
        pha
        pea MOVE_COPY
        jsl MOVE_INFO
        succeed

.macro to_card register, field
        .repeat 3, i
        ldy #field + i
        lda [request],y
        sta f:register + i,x
        .endrepeat
.endmacro

; Select the target. From then on it leads: we give or take whatever its phase asks for.
; In:  request    Out: A the status; Request::moved
run_request:
        lda slot
        .repeat 4
        asl a
        .endrepeat
        tax
        a8
        to_card SCSI_ADDRESS, Request::buffer
        to_card SCSI_COUNT, Request::length
        lda #NO_STATUS
        sta status
        lda [request]
        sta f:SCSI_PHASE,x
        ldy #Request::cdb
@phase: lda f:SCSI_PHASE,x
        beq count_moved                 ; BUS_FREE
        cmp #PHASE_COMMAND
        bcc @data
        bne @answer
        lda [request],y
        iny
        sta f:SCSI_DATA,x
        bra @phase
@answer:
        cmp #PHASE_STATUS
        bne @drop                       ; the only message is COMMAND COMPLETE
        lda f:SCSI_DATA,x
        sta status
        bra @phase
@data:  lsr a                           ; C is the direction
        lda f:SCSI_COUNT,x
        ora f:SCSI_COUNT+1,x
        ora f:SCSI_COUNT+2,x
        beq @beyond
        sta f:SCSI_DMA,x
        bra @phase
@beyond:                                ; the buffer is used up, but the target goes on
        bcs @drop
        sta f:SCSI_DATA,x
        bra @phase
@drop:  lda f:SCSI_DATA,x
        bra @phase

count_moved:
        a16
        sec
        ldy #Request::length
        lda [request],y
        sbc f:SCSI_COUNT,x
        ldy #Request::moved
        sta [request],y
        ldy #Request::length+2
        lda [request],y
        sbc f:SCSI_COUNT+2,x
        and #$FF
        ldy #Request::moved+2
        sta [request],y
        lda status
        rts

slot:           .word 0
status:         .word 0
sense_owner:    .word NOBODY            ; the target that sense_data is from

sense_request:
        .word 0
        .byte REQUEST_SENSE, 0, 0, 0, SENSE_SIZE
        .res CDB_SIZE - 5, 0
        .dword sense_data, SENSE_SIZE, 0
        .word 0
sense_data:
        .res SENSE_SIZE, 0
