; ProDOS directories: chains of blocks, each with thirteen entries. The first entry
; of the first block is the directory's own header.

ENTRIES_PER_BLOCK = 13

STORAGE_SEEDLING = $1                   ; the key block is the data,
STORAGE_SAPLING = $2                    ; or lists the data blocks,
STORAGE_TREE    = $3                    ; or lists blocks that list them,
STORAGE_EXTENDED = $5                   ; or describes two forks
STORAGE_FOLDER  = $D
STORAGE_VOLUME  = $F
ALL_ACCESS      = $C3

.struct DirectoryBlock
previous        .word
next            .word
entries         .byte 0
.endstruct

.struct Entry
storage         .byte                   ; in the high half; the name's length in the low
name            .byte 15
type            .byte
key             .word
blocks          .word
eof             .faraddr
created         .long
versions        .word
access          .byte
aux             .word
modified        .long
parent          .word
.endstruct

.struct Header, $1F
entryLength     .byte
entriesPerBlock .byte
fileCount       .word
bitmap          .word
totalBlocks     .word
.endstruct

.struct Fork                            ; in an extended file's key block
storage         .byte
key             .word
blocks          .word
eof             .faraddr
.endstruct
RESOURCE_FORK   = $100

.struct FileInfo                        ; an Entry, in GS/OS's terms
access          .word
type            .word
aux             .long
storage         .word
created         .byte 8
modified        .byte 8
eof             .long
blocks          .long
resourceEOF     .long
resourceBlocks  .long
flags           .word
system          .word
number          .word
dataStorage     .word                   ; of the data fork
key             .word
forks           .word                   ; these three as in an FCR
entryBlock      .word
entryOffset     .word
name            .byte 2 + 16
.endstruct

.vars
file_info       .res FileInfo
scan_block      .word
scan_entry      .word                   ; its offset in the block
scan_previous   .word
scan_folder     .word                   ; the key block of the last that find_file looked in
.endvars

; In:  A a directory's key block
start_scan:
        sta scan_block
        lda #DirectoryBlock::entries    ; the header, which is stepped over
        sta scan_entry
        stz scan_previous
        lda #1
        sta file_priority
        rts

; Out: X the next entry that is in use, in data_buffer; or endOfDir
scan_next:
        try scan_place
        beq scan_next
        rts

; Each block must point back to the one before it, so a chain cannot go round in a circle.
; Out: X the next entry, in data_buffer, and Z set if it is not in use; or endOfDir
scan_place:
        lda scan_block
        require bne, endOfDir
        ldx #data_buffer
        try fetch_block
        lda data_buffer + Buffer::data + DirectoryBlock::previous
        cmp scan_previous
        require beq, dirError
        lda scan_entry
        clc
        adc #Entry
        cmp #DirectoryBlock::entries + ENTRIES_PER_BLOCK * Entry
        bcc @look
        lda scan_block
        sta scan_previous
        lda data_buffer + Buffer::data + DirectoryBlock::next
        sta scan_block
        lda #DirectoryBlock::entries - Entry
        sta scan_entry
        bra scan_place
@look:  sta scan_entry
        adc #data_buffer + Buffer::data
        tax
        lda a:Entry::storage,x
        and #$F0
        rts

; In:  path    Out: current_volume; file_info
find_file:
        jsr forget_buffers
        try find_named_volume
        jsr clear_file_info
        lda #STORAGE_VOLUME
        sta file_info + FileInfo::storage
        sta file_info + FileInfo::dataStorage
        sta file_info + FileInfo::type  ; TYPE_DIRECTORY is the same number
        lda #ALL_ACCESS
        sta file_info + FileInfo::access
        lda #VOLUME_DIRECTORY
        sta file_info + FileInfo::key
@name:  jsr next_component
        bcs @done
        lda file_info + FileInfo::storage
        cmp #STORAGE_FOLDER
        require bcs, pathNotFound
        lda file_info + FileInfo::key
        sta scan_folder
        jsr start_scan
@next:  jsr scan_next
        bcs @missing
        phx
        lda a:Entry::storage,x
        and #FILE_NAME_LENGTH
        inx
        jsr is_component
        beq @found
        plx
        bra @next
@found: plx
        try read_entry
        bra @name
@done:  succeed
@missing:
        cmp #endOfDir
        sec
        bne @failed
        lda path_position
        cmp path
        require bcs, pathNotFound
        lda #fileNotFound
@failed:
        rts

clear_file_info:
        ldy #FileInfo - 2
        lda #0
@word:  sta file_info,y
        dey
        dey
        bpl @word
        inc a
        sta file_info + FileInfo::system ; FST_PRODOS
        rts

; In:  X the entry that the scan has reached    Out: file_info
read_entry:
        jsr clear_file_info
        lda scan_block
        sta file_info + FileInfo::entryBlock
        lda scan_entry
        sta file_info + FileInfo::entryOffset
        .repeat (FILE_NAME_LENGTH + 1) / 2, i
        lda a:Entry::name + 2 * i,x
        sta file_info + FileInfo::name + 2 + 2 * i
        .endrepeat
        lda a:Entry::aux,x
        sta file_info + FileInfo::aux
        lda a:Entry::key,x
        sta file_info + FileInfo::key
        lda a:Entry::blocks,x
        sta file_info + FileInfo::blocks
        lda a:Entry::eof,x
        sta file_info + FileInfo::eof
        a8
        lda a:Entry::eof+2,x
        sta file_info + FileInfo::eof+2
        lda a:Entry::type,x
        sta file_info + FileInfo::type
        lda a:Entry::access,x
        sta file_info + FileInfo::access
        lda a:Entry::storage,x
        and #FILE_NAME_LENGTH
        sta file_info + FileInfo::name
        lda a:Entry::storage,x
        lsr a
        lsr a
        lsr a
        lsr a
        sta file_info + FileInfo::storage
        sta file_info + FileInfo::dataStorage
        a16
        phx
        lda a:Entry::created+2,x
        tay
        lda a:Entry::created,x
        ldx #file_info + FileInfo::created
        jsr convert_date
        plx
        lda a:Entry::modified+2,x
        tay
        lda a:Entry::modified,x
        ldx #file_info + FileInfo::modified
        jsr convert_date
        lda file_info + FileInfo::storage
        cmp #STORAGE_EXTENDED
        beq read_forks
        succeed

read_forks:
        lda file_info + FileInfo::key
        sta file_info + FileInfo::forks
        ldx #index_buffer
        try fetch_block
@data = index_buffer + Buffer::data
        lda #$8000
        sta file_info + FileInfo::flags
        lda @data + Fork::key
        sta file_info + FileInfo::key
        lda @data + Fork::blocks
        sta file_info + FileInfo::blocks
        lda @data + Fork::eof
        sta file_info + FileInfo::eof
        lda @data + RESOURCE_FORK + Fork::blocks
        sta file_info + FileInfo::resourceBlocks
        lda @data + RESOURCE_FORK + Fork::eof
        sta file_info + FileInfo::resourceEOF
        a8
        lda @data + Fork::storage
        sta file_info + FileInfo::dataStorage
        lda @data + Fork::eof+2
        sta file_info + FileInfo::eof+2
        lda @data + RESOURCE_FORK + Fork::eof+2
        sta file_info + FileInfo::resourceEOF+2
        a16
        succeed

; ProDOS packs a year, month and day in 7, 4 and 5 bits, and its years run from 1940.
; GS/OS counts years from 1900, and days and months from 0.
; In:  A the date; Y the hour and minute; X where the eight bytes go, which are zero
convert_date:
        .struct
@second         .byte
@minute         .word                   ; and hour
@year           .byte
@day            .byte
@month          .byte
        .endstruct
        pha
        cmp #0
        beq @done
        tya
        and #$1F3F
        sta a:@minute,x
        lda 1,s
        xba
        and #$FF
        lsr a
        cmp #40
        bcs @century
        adc #100
@century:
        sta a:@year,x
        lda 1,s
        dec a
        and #$1F
        sta a:@day,x
        lda 1,s
        .repeat 5
        lsr a
        .endrepeat
        dec a
        and #$0F
        sta a:@month,x
@done:  pla
        rts

; What Open and GetFileInfo both return.
.macro file_results
        result file_info + FileInfo::access, 2
        result file_info + FileInfo::type, 2
        result file_info + FileInfo::aux, 4
        result file_info + FileInfo::storage, 2
        result file_info + FileInfo::created, 8
        result file_info + FileInfo::modified, 8
        result 0, 4                     ; the option list
        result file_info + FileInfo::eof, 4
        result file_info + FileInfo::blocks, 4
        result file_info + FileInfo::resourceEOF, 4
        result file_info + FileInfo::resourceBlocks, 4
.endmacro

get_file_info:
        try find_named_file
        ldx #@results
        jmp return_results
@results:
        results 2, 6
        file_results

; GetDirEntry. An open directory's mark is the number of the entry that was read last.
; Entry 0 asks how many there are.
get_directory_entry:
        try select_reference
        lda a:FCR::storage,x
        cmp #STORAGE_FOLDER
        require bcs, badFileFormat
        try choose_entry
        pha
        ldx current_file
        lda a:FCR::key,x
        jsr start_scan
        pea 0
@next:  jsr scan_next
        bcs @end
        pla
        inc a
        cmp 1,s
        pha
        bne @next
        jsr read_entry
        plx
        ply
        return_on_error
        bra @give
@end:   plx                             ; how many there were
        ply
        bne @failed
        cmp #endOfDir
        bne @failed
        jsr clear_file_info
        ldy #0
@give:  stx file_info + FileInfo::number
        ldx current_file
        tya
        sta a:FCR::mark,x
        put_word DirEntryPB::flags, file_info + FileInfo::flags
        ldx #entry_results
        jsr return_results
        ldx #file_info + FileInfo::name
        ldy #DirEntryPB::name
        jmp return_string
@failed:
        sec
        rts

; In:  X a directory's record    Out: A the number of the entry that the caller wants
choose_entry:
        ldy #DirEntryPB::base
        lda [pblock],y
        ldy #DirEntryPB::displacement
        cmp #1
        beq @forwards
        bcs @backwards
        lda [pblock],y
        rts
@forwards:
        lda a:FCR::mark,x
        clc
        adc [pblock],y
        bra @check
@backwards:
        cmp #2
        require beq, paramRangeErr
        lda a:FCR::mark,x
        sbc [pblock],y
        require bcs, endOfDir
@check: require bne, endOfDir
        clc
        rts

entry_results:
        results 6, DirEntryPB::entryNum
        result file_info + FileInfo::number, 2
        result file_info + FileInfo::type, 2
        result file_info + FileInfo::eof, 4
        result file_info + FileInfo::blocks, 4
        result file_info + FileInfo::created, 8
        result file_info + FileInfo::modified, 8
        result file_info + FileInfo::access, 2
        result file_info + FileInfo::aux, 4
        result file_info + FileInfo::system, 2
        result 0, 4                     ; the option list
        result file_info + FileInfo::resourceEOF, 4
        result file_info + FileInfo::resourceBlocks, 4
