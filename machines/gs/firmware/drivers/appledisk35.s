; The AppleDisk 3.5 driver (chapter 3). The drive has no processor: this moves its
; head, finds each sector as it comes round, and turns nibbles into bytes.

        .include "gs.inc"
        .include "disk.inc"

CACHES          = 1
SLOT            = 5
BLOCKS_A_SIDE   = 800
CYLINDERS       = 80
MOST_SECTORS    = 12                    ; each zone of 16 cylinders inwards has one less
UNKNOWN         = $FFFF

.struct Drive, Unit
cylinder        .word                   ; that the head is on, or UNKNOWN
.endstruct

header: .word first - header, 2, 0, 0
first:  drive Drive, second, 0, "APPLEDISK3.5A", SLOT, 1, ID_APPLE_35
second: drive Drive, 0, 0, "APPLEDISK3.5B", SLOT, 2, ID_APPLE_35

options:
        .word 3, 3, 1, 0
first_option:
        format_option 1, 0, 2 * BLOCKS_A_SIDE, BLOCK_SIZE, 2, 800
        format_option 2, 0, 2 * BLOCKS_A_SIDE, BLOCK_SIZE, 4, 800
        format_option 3, 0, BLOCKS_A_SIDE, BLOCK_SIZE, 2, 400
options_end:

        .include "disk.s"
        .include "iwm.s"
        .include "gcr.s"
        .include "appledisk35-sectors.s"

count_blocks    = count_tagged_blocks
other_status    = plain_status
other_control   = plain_control

; What can be asked of the drive, as its lines CA1, CA0, SEL and CA2.
IS_LOWER_HEAD   = $1                    ; asking chooses the head; the upper one is 2 more
IS_EMPTY        = $2
IS_AT_REST      = $4
IS_WRITABLE     = $6
IS_PAST_0       = $A
IS_NOT_READY    = $B
IS_SWITCHED     = $C
IS_ABSENT       = $F
DO_INWARD       = $0
DO_OUTWARD      = $1
DO_FORGET       = $3                    ; that the disk was switched
DO_STEP         = $4
DO_SPIN         = $8
DO_STOP         = $9
DO_EJECT        = $D

.macro ask question
        lda #question
        jsr ask_drive
.endmacro

.macro tell order
        lda #order
        jsr tell_drive
.endmacro

; In: A one of the above     Out: C the answer
ask_drive:
        jsr set_lines
        a8
        jsr read_sense
        asl a
        a16
        rts

tell_drive:
        jsr set_lines
        a8
        lda f:IWM_PHASE_3+1
        lda f:IWM_PHASE_3
        a16
        rts

; Throw a switch: off if X is 0, on if it is 1.
.macro throw switch
        pha
        lda f:switch,x
        pla
.endmacro

; Set a line from the next bit of A.
.macro set_line switch
        ldx #0
        lsr a
        bcc off
        inx
off:    throw switch
.endmacro

; CA1 goes up first, so that no head is chosen on the way.
set_lines:
        a8
        ldx #1
        throw IWM_PHASE_1
        set_line IWM_PHASE_2
        lsr a
        pha
        lda #DISKREG_35 << 1
        ror a
        sta f:DISKREG
        pla
        set_line IWM_PHASE_0
        set_line IWM_PHASE_1
        a16
        rts

select_drive:
        lda #MODE_LATCHED | MODE_NO_TIMER | MODE_FAST
        ldy #DISKREG_35
        jsr claim_port
        lda #UNKNOWN
        sta buffered_track
        jmp enable_drive

release_drive:
        lda port_claimed
        lsr a
        bcc @done
        tell DO_STOP
@done:  jmp release_port

start_unit:
        lda #UNKNOWN
        sta a:Drive::cylinder,x
        try require_port
        jsr select_drive
        ask IS_ABSENT
        require bcc, drvrNoDevice
        jsr make_values
        try update_medium
        and #~STATUS_SWITCHED           ; a disk that is there from the start is no news
        sta a:Unit::medium,x
        rts

sense_medium:
        jsr select_drive
        pea 0
        ask IS_SWITCHED
        bcc @look
        tell DO_FORGET
        pla
        pea STATUS_SWITCHED
        ldx dibPointer
        stz a:DIB::blockCount,x
@look:  ask IS_EMPTY
        ldx dibPointer
        bcc @there
        stz a:DIB::blockCount,x
        bra @done
@there: lda a:DIB::blockCount,x
        bne @known
        jsr measure_disk
@known: ask IS_WRITABLE
        lda #STATUS_ONLINE
        bcs @status
        lda #STATUS_ONLINE | STATUS_PROTECTED
@status:
        ora 1,s
        sta 1,s
@done:  pla
        clc
        rts

; Every address field says how many sides the disk has. One with none counts as having two.
measure_disk:
        stz wanted_cylinder
        stz wanted_side
        jsr seek
        ldy #2 * BLOCKS_A_SIDE
        bcs @set
        php
        sei
        a8
        lda #SEARCH_FIELDS / 8
        sta fields_left
        jsr next_address
        lda #SECOND_SIDE
        bcs @read
        and address_format
@read:  plp
        .a16
        ldy #2 * BLOCKS_A_SIDE
        and #SECOND_SIDE
        bne @set
        ldy #BLOCKS_A_SIDE
@set:   ldx dibPointer
        tya
        sta a:DIB::blockCount,x
        rts

eject_media:
        jsr select_drive
        tell DO_EJECT
        succeed

; Work out where blockNum is. A cylinder's blocks are on its first side, and then on its second.
; Out: wanted_cylinder, _side and _sector
locate_block:
        stz wanted_cylinder
        lda blockNum
        sta wanted_sector
        stz wanted_side
@side:  jsr count_sectors
        lda wanted_sector
        sec
        sbc sector_count
        bcc @done
        sta wanted_sector
        lda block_limit
        jsr next_track
        bra @side
@done:  rts

; In: A the blocks on the disk
next_track:
        cmp #2 * BLOCKS_A_SIDE
        bcc @inward
        lda wanted_side
        eor #1
        sta wanted_side
        bne @done
@inward:
        inc wanted_cylinder
@done:  rts

; Out: sector_count, for wanted_cylinder
count_sectors:
        lda wanted_cylinder
        .repeat 4                       ; its zone
        lsr a
        .endrepeat
        eor #$FFFF
        sec
        adc #MOST_SECTORS
        sta sector_count
        rts

; Start the disk, and put the head on wanted_cylinder and wanted_side.
seek:   tell DO_SPIN
        ldx dibPointer
        lda a:Drive::cylinder,x
        bpl @step
        jsr recalibrate
@step:  ldx dibPointer
        lda a:Drive::cylinder,x
        cmp wanted_cylinder
        beq @there
        lda #DO_INWARD
        inc a:Drive::cylinder,x
        bcc @move
        lda #DO_OUTWARD
        dec a:Drive::cylinder,x
        dec a:Drive::cylinder,x
@move:  jsr step
        bra @step
@there: ldy #0
@wait:  ask IS_NOT_READY
        bcc @ready
        dey
        bne @wait
        fail drvrIOError
@ready: lda wanted_side
        asl a
        ora #IS_LOWER_HEAD
        jsr ask_drive
        succeed

recalibrate:
        stz a:Drive::cylinder,x
        ldy #CYLINDERS
@next:  ask IS_PAST_0
        bcc @done
        lda #DO_OUTWARD
        jsr step
        dey
        bne @next
@done:  rts

; In: A the direction
step:   jsr tell_drive
        tell DO_STEP
@wait:  ask IS_AT_REST
        bcc @wait
        rts

; A sector is read long before its turn if it happens to pass, so a whole track takes little more than one turn.
read_media:
        jsr locate_block
        lda wanted_cylinder
        asl a
        ora wanted_side
        cmp buffered_track
        beq @fetch
        sta buffered_track
        jsr forget_sectors
        try seek
@fetch: try fetch_sector
        try decode_sector
        jsr block_in_sector
@word:  lda sector,x
        sta [bufferPtr],y
        dex
        dex
        dey
        dey
        bpl @word
        succeed

write_media:
        jsr locate_block
        try seek
        ldx #TAG_SIZE - 2
@tag:   stz sector,x
        dex
        dex
        bpl @tag
        jsr block_in_sector
@word:  lda [bufferPtr],y
        sta sector,x
        dex
        dex
        dey
        dey
        bpl @word
        jmp store_sector

; Out: X and Y the last words of the sector and of the caller's block, which may have the tags or not
block_in_sector:
        ldx #TAGGED_SIZE - 2
        ldy blockSize
        dey
        dey
        rts

format_media:
        lda a:Unit::option,x
        .repeat 4                       ; FormatOption has 16 bytes
        asl a
        .endrepeat
        tay
        lda first_option + FormatOption::interleave,y
        sta interleave
        lda first_option + FormatOption::blockCount,y
        sta a:DIB::blockCount,x
        sta block_limit
        stz wanted_cylinder
        stz wanted_side
@track: try seek
        jsr count_sectors
        try format_track
        lda block_limit
        jsr next_track
        lda wanted_cylinder
        cmp #CYLINDERS
        bcc @track
        succeed

wanted_cylinder: .word 0
wanted_side:    .word 0
wanted_sector:  .word 0
sector_count:   .word 0
interleave:     .word 0
buffered_track: .word 0                 ; it lasts for one call

sector:         .res TAGGED_SIZE + 4    ; the checksum goes after it
nibbles:        .res TRACK_NIBBLES
