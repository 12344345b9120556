; The AppleDisk 5.25 driver (chapter 5). This drive cannot say where its head is, nor
; whether it has a disk, nor that the disk was changed. So nothing is cached.
;
;   address field   volume, track, sector, and the three together, in two nibbles each
;   data field      86 nibbles of the bytes' low two bits, 256 of the rest, and a checksum;
;                   each is written as its difference from the one before

        .include "gs.inc"
        .include "disk.inc"

CACHES          = 0
TRACKS          = 35
SECTORS         = 16
SECTOR_SIZE     = 256
BLOCKS          = TRACKS * SECTORS / 2
VOLUME          = 254
PAIRS           = 86
ADDRESS_NIBBLES = 8
DATA_NIBBLES    = PAIRS + SECTOR_SIZE + 1
FIRST_FIELD     = ADDRESS_NIBBLES       ; in the buffer
LEAD_GAP        = 60                    ; in fives of bytes. The end of the track is written over some of it
SECTOR_GAP      = 3
FIELD_GAP       = 2
TRACK_NIBBLES   = 5 * LEAD_GAP + SECTORS * (5 * (SECTOR_GAP + FIELD_GAP) + DATA_NIBBLES + 22)
STEP_LOOPS      = 1500                  ; three milliseconds
UNKNOWN         = $FFFF

.struct Drive, Unit
half_track      .word                   ; that the head is on, or UNKNOWN
.endstruct

header: .word first - header, 2, 0, 0
first:  drive Drive, second, BLOCKS, "APPLEDISK5.25A", PORT_SLOT, 1, ID_APPLE_525
second: drive Drive, 0, BLOCKS, "APPLEDISK5.25B", PORT_SLOT, 2, ID_APPLE_525

options:
        .word 2, 1, 1, 0
        format_option 1, 2, BLOCKS, BLOCK_SIZE, 0, 143
        format_option 2, 0, 2 * BLOCKS, SECTOR_SIZE, 0, 143
options_end:

        .include "disk.s"
        .include "iwm.s"
        .include "gcr.s"

release_drive   = release_port
eject_media     = no_error
other_status    = plain_status
other_control   = plain_control

; The sector on the disk for each that ProDOS and DOS 3.3 count (Figure 5-1).
prodos_order:   .byte $0, $2, $4, $6, $8, $A, $C, $E, $1, $3, $5, $7, $9, $B, $D, $F
dos_order:      .byte $0, $D, $B, $9, $7, $5, $3, $1, $E, $C, $A, $8, $6, $4, $2, $F

field_end:      .byte $DE, $AA, $EB, 0

; The IWM keeps a drive on for a second after it is told to stop. That is the clock here.
select_drive:
        lda #MODE_LATCHED
        ldy #0
        jsr claim_port
        a8
        jsr read_sense
        a16
        and #IWM_ENABLED
        bne @on
        stz recent_unit
@on:    jmp enable_drive

; A drive that is there gives noise even with no disk.
start_unit:
        lda #UNKNOWN
        sta a:Drive::half_track,x
        lda #STATUS_ONLINE
        sta a:Unit::medium,x
        try require_port
        lda #MODE_LATCHED | MODE_NO_TIMER
        ldy #0
        jsr claim_port
        jsr enable_drive
        a8
        lda f:IWM_Q6                    ; whatever another drive left there
        lda f:IWM_Q6
        ldx #100
        next_nibble @absent
        a16
        jsr make_values
        succeed
@absent:
        a16
        fail drvrNoDevice

; A disk could have been changed in any second without a read or a write, so those are told that it was.
sense_medium:
        jsr select_drive
        a8
        jsr read_sense
        asl a
        a16
        ldy #STATUS_ONLINE
        bcc @switch
        ldy #STATUS_ONLINE | STATUS_PROTECTED
@switch:
        lda callNum
        cmp #Driver_Write + 1
        bcs @done
        lda dibPointer
        cmp recent_unit
        sta recent_unit
        beq @done
        iny                             ; STATUS_SWITCHED
@done:  tya
        clc
        rts

count_blocks:
        lda blockSize
        cmp #SECTOR_SIZE
        beq @sectors
        jmp count_plain_blocks
@sectors:
        set_long block_limit, 2 * BLOCKS
        succeed

read_media:
        ldx #read_sector
        bra each_sector

write_media:
        ldx #write_sector
; In: X what to do with the block's one sector, or its two
each_sector:
        stx action
        stz half
        lda blockNum
        ldx blockSize
        cpx #SECTOR_SIZE
        bne @block
        ldy #dos_order
        bra @sector
@block: asl a
        ldy #prodos_order
        try @sector
        lda #SECTOR_SIZE
        sta half
        lda blockNum
        sec
        rol a
        ldy #prodos_order
@sector:
        pha
        .repeat 4
        lsr a
        .endrepeat
        sta wanted_track
        pla
        and #SECTORS - 1
        phy
        tay
        lda (1,s),y
        ply
        sta wanted_sector
        jsr seek
        ldx #0
        jmp (action,x)

; The head is drawn along by four magnets, half a track apart.
seek:   ldx dibPointer
        lda a:Drive::half_track,x
        bpl @step
        lda #2 * (TRACKS + 5)           ; further than it can be, so it ends against the stop
        sta a:Drive::half_track,x
        lda #0
        jsr @to
@step:  lda wanted_track
        asl a
@to:    sta target
@next:  ldx dibPointer
        lda a:Drive::half_track,x
        cmp target
        beq @done
        inc a
        bcc @move
        dec a
        dec a
@move:  sta a:Drive::half_track,x
        and #3
        asl a
        tax
        a8
        lda f:IWM_PHASE_0+1,x
        ldy #STEP_LOOPS
@wait:  dey
        bne @wait
        lda f:IWM_PHASE_0,x
        a16
        bra @next
@done:  rts

; Make a routine of 8 bits, which must not be interrupted, one of the usual kind.
; After a failure the head may be anywhere.
; In: X where its address is
on_the_disk:
        php
        sei
        a8
        lda #SEARCH_FIELDS
        sta fields_left
        jsr (0,x)
        rol a
        plp
        .a16
        lsr a
        bcs @lost
        succeed
@lost:  ldx dibPointer
        lda #UNKNOWN
        sta a:Drive::half_track,x
        fail drvrIOError

        .a8
; Wait until wanted_sector's address field has just passed.
; Out: C set if it does not come
find_sector:
        jsr read_address_field
        bcs @done
        .repeat 2, i
        lda nibbles + 2 + 2 * i
        sec
        rol a
        and nibbles + 3 + 2 * i
        cmp wanted_track + 2 * i
        bne find_sector
        .endrepeat
        clc
@done:  rts

fetch_field:
        jsr find_sector
        bcs @done
        ldy #FIRST_FIELD
        jsr read_data_field
        bcs fetch_field
@done:  rts

store_field:
        jsr find_sector
        bcs @done
        ldy field_length
        sty nibble_end
        ldx #0
        next_nibble @done               ; let the end of the address field go by
        next_nibble @done
        ldy #FIRST_FIELD
        jsr write_nibbles
        clc
@done:  rts

store_track:
        ldy #0
        jsr write_nibbles
        bra find_sector
        .a16

fetch_vector:   .word fetch_field
store_vector:   .word store_field
track_vector:   .word store_track

read_sector:
        ldx #fetch_vector
        try on_the_disk
        lda #0
        tay
        a8
        stz sum
@six:   lda nibbles + FIRST_FIELD,y
        tax
        lda value_of,x
        eor sum
        sta sum
        sta sixes,y
        iny
        cpy #DATA_NIBBLES
        bne @six
        a16
        tax
        require beq, drvrIOError
        stz place
        ldy half
        a8
@byte:  phx
        ldx place
        lda sixes + PAIRS,x
        inx
        stx place
        plx
        .repeat 2
        lsr sixes,x
        rol a
        .endrepeat
        sta [bufferPtr],y
        iny
        inx
        cpx #PAIRS
        bcc @more
        ldx #0
@more:  lda place
        bne @byte
        a16
        succeed

; The pairs go in from the last byte back, so that the first's are lowest.
write_sector:
        ldx #PAIRS - 2
@clear: stz sixes,x
        dex
        dex
        bpl @clear
        lda half
        ora #SECTOR_SIZE - 1
        tay
        lda #SECTOR_SIZE - 1
        sta place
        ldx #(SECTOR_SIZE - 1) .mod PAIRS
        a8
@byte:  lda [bufferPtr],y
        .repeat 2
        lsr a
        rol sixes,x
        .endrepeat
        phx
        ldx place
        sta sixes + PAIRS,x
        plx
        dey
        dex
        bpl @more
        ldx #PAIRS - 1
@more:  lda place
        dec place
        cmp #0
        bne @byte
        stz sixes + DATA_NIBBLES - 1    ; so that the last difference is the checksum
        ldy #FIRST_FIELD
        jsr add_data_field
        a16
        sty field_length
        ldx #store_vector
        jmp on_the_disk

        .a8
; In: sixes; Y the place in the buffer
add_data_field:
        lda #FIELD_GAP
        jsr add_gap
        ldx #data_start
        jsr add_string
        ldx #0
        lda #0
@six:   eor sixes,x
        jsr add_six
        lda sixes,x
        inx
        cpx #DATA_NIBBLES
        bne @six
end_field:
        ldx #field_end
        jmp add_string

; In: A a byte of an address field, which takes two nibbles: its odd bits, and its even ones
add_fours:
        pha
        lsr a
        ora #$AA
        jsr add_nibble
        pla
        ora #$AA
        jmp add_nibble

add_empty_sector:
        lda #SECTOR_GAP
        jsr add_gap
        ldx #address_start
        jsr add_string
        lda #VOLUME
        jsr add_fours
        lda wanted_track
        jsr add_fours
        lda wanted_sector
        jsr add_fours
        lda #VOLUME
        eor wanted_track
        eor wanted_sector
        jsr add_fours
        jsr end_field
        bra add_data_field
        .a16

format_media:
        lda #UNKNOWN
        sta a:Drive::half_track,x
        ldx #DATA_NIBBLES - 1
@clear: stz sixes,x
        dex
        bpl @clear
        stz wanted_track
@track: jsr seek
        stz wanted_sector
        ldy #0
        a8
        lda #LEAD_GAP
        jsr add_gap
@next:  jsr add_empty_sector
        lda wanted_sector
        inc a
        and #SECTORS - 1
        sta wanted_sector
        bne @next
        a16
        sty nibble_end
        ldx #track_vector
        try on_the_disk
        inc wanted_track
        lda wanted_track
        cmp #TRACKS
        bcc @track
        succeed

wanted_track:   .word 0                 ; these two are in the order of an address field
wanted_sector:  .word 0
target:         .word 0
action:         .word 0
half:           .word 0                 ; where the sector is in the caller's block
place:          .word 0
sum:            .byte 0
field_length:   .word 0
recent_unit:    .word 0                 ; the DIB that was read or written within the last second, or 0

sixes:          .res DATA_NIBBLES + 1
nibbles:        .res TRACK_NIBBLES
