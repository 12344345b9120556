; ProDOS volumes. A volume is known by its name, not by its drive: when a disk is
; switched its record is swapped out, and it is looked for again when next needed.

FST_PRODOS      = 1
VOLUME_DIRECTORY = 2                    ; its first block
MAX_VOLUMES     = 16
FILE_NAME_LENGTH = 15

.struct VCR                             ; a volume control record. Its address is the volume ID
name            .byte 2 + FILE_NAME_LENGTH + 1 ; a GS/OS string, empty if the record is free
device          .word                   ; 0 while swapped out
.endstruct

.struct Buffer
volume          .word                   ; 0 if it holds nothing
block           .word
data            .byte BLOCK_SIZE
.endstruct

.vars
volume_records  .res MAX_VOLUMES * VCR
current_volume  .word
wanted_volume   .word
wanted_device   .word
header_buffer   .res Buffer
index_buffer    .res Buffer
data_buffer     .res Buffer
volume_blocks   .long
free_blocks     .long
volume_facts    .res 4
.endvars

volume_header   = header_buffer + Buffer::data + DirectoryBlock::entries

; SWAP_OUT
; In:  A a device number
swap_out_volumes:
        phb
        data_bank_0
        tay
        ldx #volume_records
@next:  tya
        cmp a:VCR::device,x
        bne @skip
        stz a:VCR::device,x
@skip:  next_entry VCR, volume_records, @next
        jsr forget_buffers
        plb
        lda #0
        clc
        rtl

forget_buffers:
        stz data_buffer + Buffer::volume
forget_index:
        stz index_buffer + Buffer::volume
        rts

; In:  A the block; X a Buffer; deviceNum
aim_at_block:
        sta blockNum
        stz blockNum+2
        txa
        clc
        adc #Buffer::data
        sta bufferPtr
        stz bufferPtr+2
        lda #BLOCK_SIZE
        sta blockSize
        sta requestCount
        stz requestCount+2
        lda #FST_PRODOS
        sta fstNum
        rts

; See what volume a device holds. The first read after a switch is meant to fail.
; In:  A a device number    Out: current_volume; volume_header
mount:
        try select_device
        jsr is_block_device
        require bne, notBlockDev
        jsr read_volume_header
        bcc @check
        cmp #drvrDiskSwitch
        sec
        bne @done
        try read_volume_header
@check: lda header_buffer + Buffer::data + DirectoryBlock::previous
        require beq, unknownVol
        lda volume_header + Header::entryLength
        cmp #ENTRIES_PER_BLOCK << 8 | Entry
        require beq, unknownVol
        lda volume_header + Entry::storage
        and #$FF
        cmp #STORAGE_VOLUME << 4 | 1
        require bcs, unknownVol
        try find_volume_record
        stx current_volume
        lda deviceNum
        cmp a:VCR::device,x
        beq @known
        phx
        jsr forget_medium               ; whatever it held before
        plx
        lda deviceNum
        sta a:VCR::device,x
        stx volumeID
        jsr adopt_deferred_blocks
@known: succeed
@done:  rts

read_volume_header:
        lda #VOLUME_DIRECTORY
        ldx #header_buffer
        jsr aim_at_block
        lda #FORCE_READ
        tsb fstNum
        stz volumeID
        stz cachePriority
        lda #Driver_Read
        jmp dispatch

; Out: X the record of the volume in volume_header, new if need be
find_volume_record:
        ldx #volume_records
@next:  jsr has_header_name
        beq @found
        next_entry VCR, volume_records, @next
        try free_volume_record
        stz a:VCR::device,x
        lda volume_header + Entry::storage
        and #FILE_NAME_LENGTH
        sta a:VCR::name,x
        .repeat (FILE_NAME_LENGTH + 1) / 2, i
        lda volume_header + Entry::name + 2 * i
        sta a:VCR::name + 2 + 2 * i,x
        .endrepeat
@found: clc
        rts

; Two disks of one name that are both on line are two volumes.
; In:  X a record, which is kept    Out: Z set if it is the volume in volume_header
has_header_name:
        phx
        lda a:VCR::device,x
        beq @name
        eor deviceNum
        bne @done
@name:  lda volume_header + Entry::storage
        and #FILE_NAME_LENGTH
        eor a:VCR::name,x
        bne @done
        tay
@letter:
        lda a:VCR::name+2,x
        eor volume_header + Entry::name,y
        and #$FF
        bne @done
        inx
        iny
        tya
        eor volume_header + Entry::storage
        and #FILE_NAME_LENGTH
        bne @letter
@done:  plx
        cmp #0
        rts

; Out: X a record that is not on line, and that no file or deferred block needs
free_volume_record:
        ldx #volume_records
@next:  lda a:VCR::device,x
        bne @skip
        phx
        txa
        jsr has_deferred_blocks
        bcs @kept
        jsr has_open_files
@kept:  plx
        bcc @done
@skip:  next_entry VCR, volume_records, @next
        lda #outOfMem
@done:  rts

; The path's first name is a volume's, or a device's.
; Out: current_volume
find_named_volume:
        lda path_text
        and #$FF
        cmp #'.'
        bne @by_name
        try find_named_device
        lda deviceNum
        jmp mount
@by_name:
        jsr next_component
        ldx #volume_records
@known: lda a:VCR::device,x
        beq @skip
        stx current_volume
        jsr is_wanted_name
        bne @other
        ldx current_volume
        lda a:VCR::device,x
        sta deviceNum
        jsr ask_device_status           ; which swaps it out if the disk has gone
        ldx current_volume
        lda a:VCR::device,x
        beq @search
        succeed
@other: ldx current_volume
@skip:  next_entry VCR, volume_records, @known
@search:
        lda #0
@next:  inc a
        pha
        jsr mount
        bcs @none
        jsr is_wanted_name
        bne @none
        pla
        succeed
@none:  pla
        cmp device_count
        bcc @next
        fail volNotFound

; Out: Z set if current_volume is called component
is_wanted_name:
        ldx current_volume
        lda a:VCR::name,x
        inx
        inx
        jmp is_component

; Look in every drive for a volume that has been swapped out.
; In:  A its ID    Out: current_volume
bring_back_volume:
        sta wanted_volume
        lda #0
@next:  inc a
        pha
        jsr mount
        bcs @none
        lda current_volume
        cmp wanted_volume
        bne @none
        pla
        succeed
@none:  pla
        cmp device_count
        bcc @next
        lda wanted_volume
        sta current_volume
        fail volNotFound

; In:  A a block of current_volume; X a Buffer
fetch_block:
        tay
        cmp a:Buffer::block,x
        bne @read
        lda current_volume
        cmp a:Buffer::volume,x
        bne @read
        succeed
@read:  tya
        sta a:Buffer::block,x
        lda #Driver_Read
; Read or write a Buffer. If the disk was switched, try once more: it may be the same one.
; In:  A the driver call; X the Buffer; file_priority
transfer_buffer:
        .struct 1
@buffer         .word
@call           .word
@tries          .word
        .endstruct
        pea 2
        pha
        phx
@again: ldx current_volume
        lda a:VCR::device,x
        bne @aim
        txa
        jsr bring_back_volume
        bcc @again
        bra @done
@aim:   sta deviceNum
        stx volumeID
        lda @buffer,s
        tax
        stz a:Buffer::volume,x
        lda a:Buffer::block,x
        jsr aim_at_block
        lda file_priority
        sta cachePriority
        lda @call,s
        jsr dispatch
        bcc @holds
        cmp #drvrDiskSwitch
        sec
        bne @done
        lda @tries,s
        dec a
        sta @tries,s
        bne @again
        lda #drvrDiskSwitch
        bra @done
@holds: lda @buffer,s
        tax
        lda current_volume
        sta a:Buffer::volume,x
@done:  plx
        ply
        ply
        rts

; Out: path, the name of current_volume
name_volume:
        ldx current_volume
        lda a:VCR::name,x
        inc a
        sta path
        lda #SEPARATOR
        sta path_text
        ldy #0
@word:  lda a:VCR::name+2,x
        sta path_text+1,y
        inx
        inx
        iny
        iny
        cpy #FILE_NAME_LENGTH
        bcc @word
        rts

libraries_path: gsos_string "*:SYSTEM:LIBS"

; In:  wanted_device, whose volume the prefixes are to start at
boot_from_device:
        lda wanted_device
        try mount
        jsr name_volume
        ldx #boot_prefix
        jsr store_prefix
        ldx #prefixes
        jsr store_prefix
        set_long text_pointer, libraries_path
        try expand_path
        ldx #prefixes + PREFIX_LIBRARIES * PATH_BUFFER
        jmp store_prefix

; The Volume call
get_volume:
        get_long text_pointer, 2
        try expand_path
        lda path_text
        and #$FF
        cmp #'.'
        require beq, badPathSyntax
        try find_named_volume
        lda volume_header + Header::totalBlocks
        sta volume_blocks
        lda [pblock]
        cmp #4
        bcc @results
        try count_free_blocks
@results:
        set_long volume_facts, BLOCK_SIZE << 16 | FST_PRODOS
        ldx #volume_results
        jsr return_results
        jsr name_volume
        ldx #path
        ldy #6
        jmp return_string

volume_results:
        results 3, $0A
        result volume_blocks, 4
        result free_blocks, 4
        result volume_facts, 2
        result volume_facts+2, 2

; The bitmap has a 1 for each free block, and a block of it covers 4096.
count_free_blocks:
        lda #1
        sta file_priority
        stz free_blocks
        lda volume_blocks
        dec a
        xba
        and #$F0
        lsr a
        lsr a
        lsr a
        lsr a
@block: pha
        clc
        adc volume_header + Header::bitmap
        ldx #data_buffer
        jsr fetch_block
        ply
        return_on_error
        ldx #BLOCK_SIZE - 2
@word:  lda data_buffer + Buffer::data,x
@bit:   lsr a
        bcc @used
        inc free_blocks
@used:  cmp #0
        bne @bit
        dex
        dex
        bpl @word
        tya
        dec a
        bpl @block
        succeed
