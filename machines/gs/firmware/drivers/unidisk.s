; The UniDisk 3.5 driver (chapter 4). These drives have processors of their own, and
; take SmartPort commands as packets on the disk port's lines.
;
; The computer raises REQ to send a packet or to ask for one. The drive drops ACK when
; the packet is through, and raises it again once REQ has dropped.

        .include "gs.inc"
        .include "disk.inc"

CACHES          = 1
SLOT            = 5
FIRST_UNIT      = 3                     ; after the two Apple 3.5 Drives
BLOCKS          = 1600

header: .word first - header, 4, 0, 0, 0, 0
first:  drive Unit, second, 0, "UNIDISK3.5A", SLOT, FIRST_UNIT, ID_APPLE_35
second: drive Unit, third, 0, "UNIDISK3.5B", SLOT, FIRST_UNIT + 1, ID_APPLE_35
third:  drive Unit, fourth, 0, "UNIDISK3.5C", SLOT, FIRST_UNIT + 2, ID_APPLE_35
fourth: drive Unit, 0, 0, "UNIDISK3.5D", SLOT, FIRST_UNIT + 3, ID_APPLE_35

options:
        .word 1, 1, 1, 0
        format_option 1, 0, BLOCKS, BLOCK_SIZE, 4, 800
options_end:

        .include "disk.s"
        .include "iwm.s"

count_blocks    = count_tagged_blocks
release_drive   = release_port
other_status    = plain_status
other_control   = plain_control

REQ             = IWM_PHASE_0
ACK_LOOKS       = 400

SP_STATUS       = 0
SP_READ         = 1
SP_WRITE        = 2
SP_FORMAT       = 3
SP_CONTROL      = 4
SP_INIT         = 5
SP_EJECT        = 4                     ; a control code
COMMAND_SIZE    = 9
COMMAND_BLOCK   = 4                     ; where its block or its code is

PACKET_BEGIN    = $C3
PACKET_END      = $C8
PACKET_COMMAND  = 0
PACKET_DATA     = 2

.struct Packet                          ; its header, each byte with its top bit set
destination     .byte
source          .byte
kind            .byte
auxiliary       .byte
status          .byte
odd_bytes       .byte                   ; the data is so many bytes,
sevens          .byte                   ; and then so many groups of seven
.endstruct

; After a reset, each INIT gives its number to the next drive, which says whether it is the last.
start_unit:
        try require_port
        lda dibPointer
        cmp #first
        bne @init
        jsr select_bus
        a8
        jsr phases_off
        lda f:IWM_PHASE_0+1
        lda f:IWM_PHASE_2+1
        a16
        stz bus_ended
@init:  lda bus_ended
        require beq, drvrNoDevice
        inc bus_ended
        lda #SP_INIT
        ldy #0
        jsr exchange
        require bcc, drvrNoDevice
        sta bus_ended
        try update_medium
        and #~STATUS_SWITCHED           ; a disk that is there from the start is no news
        sta a:Unit::medium,x
        rts

; SmartPort's status byte has the bits of GS/OS's status word.
sense_medium:
        lda #SP_STATUS
        ldy #0
        try command
        ldx dibPointer
        lda data+1
        sta a:DIB::blockCount,x
        lda data
        and #STATUS_ONLINE | STATUS_PROTECTED | STATUS_SWITCHED
        rts

; The drive deals in blocks without tags. They read as zeros.
read_media:
        lda #SP_READ
        ldy blockNum
        try command
        jsr last_words
@word:  lda tags,x
        sta [bufferPtr],y
        dex
        dex
        dey
        dey
        bpl @word
        succeed

write_media:
        jsr last_words
@word:  lda [bufferPtr],y
        sta tags,x
        dey
        dey
        dex
        dex
        cpx #TAG_SIZE
        bcs @word
        lda #SP_WRITE
        ldy blockNum
        bra command

last_words:
        ldx #TAGGED_SIZE - 2
        ldy blockSize
        dey
        dey
        rts

format_media:
        lda #SP_FORMAT
        ldy #0
        bra command

eject_media:
        stz data                        ; the length of its control list
        lda #SP_CONTROL
        ldy #SP_EJECT
; SmartPort's errors have the numbers of GS/OS's.
; In: A a command; Y its block or code; data, if it sends any     Out: data
command:
        try exchange
        cmp #1
        rts

select_bus:
        lda #MODE_LATCHED | MODE_NO_TIMER
        ldy #0
        jsr claim_port
        a8
        lda f:IWM_PHASE_1+1
        lda f:IWM_PHASE_3+1
        lda f:IWM_ENABLE+1
        a16
        rts

; As command, but a drive's refusal is only a status in A.
exchange:
        ora #3 << 8                     ; and the count of its parameters
        sta request
        sty request + COMMAND_BLOCK
        jsr select_bus
        lda #PACKET_COMMAND
        ldx #request
        ldy #COMMAND_SIZE
        try send_packet
        lda request
        and #$FF
        ldy #BLOCK_SIZE
        cmp #SP_WRITE
        beq @data
        ldy #2
        cmp #SP_CONTROL
        bne receive_packet
@data:  lda #PACKET_DATA
        ldx #data
        try send_packet
receive_packet:
        php
        sei
        a8
        jsr read_packet
        jsr end_packet
        plp
        .a16
        bit packet_failed-1
        require bpl, drvrIOError
        jmp decode_packet

; In: A its kind; X its data; Y how many bytes
send_packet:
        jsr encode_packet
        php
        sei
        a8
        lda f:REQ+1
        ldy #0
        jsr write_nibbles
        clc
        jsr end_packet
        plp
        .a16
        bit packet_failed-1
        require bpl, drvrNoDevice
        succeed

        .a8
; Wait for ACK to drop, and drop REQ.
; In: C set if the packet has failed already     Out: packet_failed, in its top bit
end_packet:
        bcs @done
        ldx #ACK_LOOKS
@wait:  jsr read_sense
        bpl @done
        dex
        bne @wait
        sec
@done:  ror packet_failed
        lda f:REQ
        rts

; Out: the buffer, with all that follows PACKET_BEGIN; or C set
read_packet:
        lda f:IWM_Q6
        lda f:REQ+1
        ldx #ACK_LOOKS
@begin: next_nibble @failed
        cmp #PACKET_BEGIN
        bne @begin
        ldy #Packet
        sty nibble_end
        ldy #0
        jsr read_nibbles
        bcs @failed
        a16                             ; each group has one more nibble than bytes; then two for the checksum
        lda nibbles + Packet::sevens
        and #$7F
        asl a
        asl a
        asl a
        sta nibble_end
        lda nibbles + Packet::odd_bytes
        and #7
        cmp #1
        adc nibble_end
        adc #Packet + 2
        sta nibble_end
        a8
        jmp read_nibbles
@failed:
        sec
        rts
        .a16

; In: as send_packet     Out: the buffer; nibble_end
encode_packet:
        stx source
        a8
        sta packet + Packet::kind
        ldx dibPointer
        lda a:DIB::unitNum,x
        sec
        sbc #FIRST_UNIT - 1
        sta packet + Packet::destination
        a16
        tya
        ldx #0
@divide:
        cmp #7
        bcc @header
        sbc #7
        inx
        bra @divide
@header:
        a8
        sta packet + Packet::odd_bytes
        txa
        sta packet + Packet::sevens
        ldy #0
        lda #1
        jsr add_gap
        lda #$FF
        jsr add_nibble
        lda #PACKET_BEGIN
        jsr add_nibble
        stz sum
        ldx #0
@byte:  lda packet,x
        ora #$80
        jsr add_nibble
        jsr add_to_sum
        inx
        cpx #Packet
        bne @byte
        ldx source
        lda packet + Packet::odd_bytes
        beq @groups
        jsr encode_group
@groups:
        dec packet + Packet::sevens
        bmi @end
        lda #7
        jsr encode_group
        bra @groups
@end:   lda sum
        ora #$AA
        jsr add_nibble
        lda sum
        lsr a
        ora #$AA
        jsr add_nibble
        lda #PACKET_END
        jsr add_nibble
        sty nibble_end
        a16
        rts

        .a8
add_to_sum:
        eor sum
        sta sum
        rts

; A group is a nibble of its bytes' top bits, and then the bytes with those set.
; In: A how many; X where they are; Y the place in the buffer. Both move on
encode_group:
        sta left
        phy
        iny
        lda #1                          ; which ends as the nibble's own top bit
        sta tops
@byte:  lda a:0,x
        inx
        cmp #$80
        rol tops
        pha
        jsr add_to_sum
        pla
        ora #$80
        jsr add_nibble
        dec left
        bne @byte
        sty source
        ply
        lda tops
@align: bmi @store
        asl a
        bra @align
@store: sta nibbles,y
        ldy source
        rts

; In: as encode_group, with X counting in data
decode_group:
        sta left
        lda nibbles,y
        iny
        asl a
        sta tops
@byte:  lda nibbles,y
        iny
        asl a
        asl tops
        ror a
        sta data,x
        inx
        jsr add_to_sum
        dec left
        bne @byte
        rts
        .a16

; Out: data; A the drive's status
decode_packet:
        a8
        stz sum
        ldy #0
@byte:  lda nibbles,y
        jsr add_to_sum
        iny
        cpy #Packet
        bne @byte
        ldx #0
        lda nibbles + Packet::odd_bytes
        and #7
        beq @groups
        jsr decode_group
@groups:
        dec nibbles + Packet::sevens    ; down to its own top bit
        bpl @check
        lda #7
        jsr decode_group
        bra @groups
@check: lda nibbles+1,y
        sec
        rol a
        and nibbles,y
        cmp sum
        a16
        require beq, drvrIOError
        lda nibbles + Packet::status
        and #$7F
        clc
        rts

request:        .res COMMAND_SIZE, 0
packet:         .res Packet, 0
packet_failed:  .byte 0
bus_ended:      .word 0
source:         .word 0
sum:            .byte 0
tops:           .byte 0
left:           .byte 0

tags:           .res TAG_SIZE
data:           .res 7 * 128            ; as much as a header can announce
nibbles:        .res Packet + 8 * 128 + 2
