; Segment headers (Appendix B), and the memory that each asks for (Table A-1).

BANK_SIZE       = $10000
LOAD_NAME_LENGTH = 10
V1_ABSOLUTE_BANK = $11                  ; a type in version 1, and an attribute since

.struct SegmentHeader
size            .long                   ; in bytes; in version 1, in blocks
reserved        .long
length          .long
oldKind         .byte
labelLength     .byte
numberLength    .byte
version         .byte
bankSize        .long
kind            .word 2
origin          .long
align           .long
numberSex       .word
number          .word
entry           .long
nameOffset      .word
bodyOffset      .word
.endstruct

.vars
header          .res SegmentHeader
segment_name    .res 256
block_attributes .word
block_location  .long
.endvars

; Call a routine with each segment's header, until one fails.
; In:  A the routine; the open file
for_each_segment:
        sta segment_action
        stz segment_mark
        stz segment_mark+2
        stz segment_number
@next:  inc segment_number
        try read_header
        lda segment_action
        sta segment_routine
        try @routine
        add_longs segment_mark, segment_mark, segment_size
        lda #SegmentHeader              ; less than that is only padding
        clc
        adc segment_mark
        tax
        lda segment_mark+2
        adc #0
        cpx file_size
        sbc file_size+2
        bcc @next
        succeed
@routine:
        jmp (segment_routine)

read_header:
        copy_long load_mark + MarkPB::displacement, segment_mark
        set_long load_read + ReadPB::dataBuffer, header
        set_long load_read + ReadPB::requestCount, SegmentHeader
        try read_load_file
        copy_long segment_size, header + SegmentHeader::size
        lda header + SegmentHeader::version
        and #$FF
        cmp #2
        beq @check
        dec a
        require beq, omfVersionErr
        jsr convert_version_1
@check: lda header + SegmentHeader::numberLength
        and #$FF
        cmp #4
        bne @foreign
        lda header + SegmentHeader::numberSex
        and #$FF
        bne @foreign
        compare_longs whole_bank, header + SegmentHeader::bankSize
        bcc @foreign
        compare_longs whole_bank, header + SegmentHeader::align
        bcc @foreign
        lda header + SegmentHeader::number
        cmp segment_number
        require beq, idSequenceErr
        lda header + SegmentHeader::bodyOffset
        cmp #SegmentHeader
        require bcs, idBadRecordErr
        cmp segment_size
        lda #0
        sbc segment_size+2
        require bcc, idBadRecordErr
        add_longs place, segment_mark, segment_size
        require bcc, eofEncountered
        compare_longs file_size, place
        require bcs, eofEncountered
        succeed
@foreign:
        fail idForeignSegErr

whole_bank:
        .dword BANK_SIZE

; The file's last block may be short.
convert_version_1:
        lda header + SegmentHeader::size
        asl a
        stz segment_size
        sta segment_size+1
        subtract_longs place, file_size, segment_mark
        compare_longs place, segment_size
        bcs @kind
        copy_long segment_size, place
@kind:  lda header + SegmentHeader::oldKind
        and #$FF & ~SEGMENT_TYPE
        xba
        sta header + SegmentHeader::kind
        lda header + SegmentHeader::oldKind
        and #SEGMENT_TYPE
        cmp #V1_ABSOLUTE_BANK
        bne @set
        lda #SEGMENT_ABSOLUTE_BANK
@set:   tsb header + SegmentHeader::kind
        rts

; Names are compared in capitals, without the spaces that may pad them.
; In:  name_argument    Out: wanted_number, if this is the segment
match_segment_name:
        lda header + SegmentHeader::nameOffset
        clc
        adc #LOAD_NAME_LENGTH
        pha
        copy_long load_mark + MarkPB::displacement, segment_mark
        lda 1,s
        add_to load_mark + MarkPB::displacement
        pla
        eor #$FFFF
        sec
        adc header + SegmentHeader::bodyOffset
        and #$FF
        sta load_read + ReadPB::requestCount
        set_long load_read + ReadPB::dataBuffer, segment_name
        try read_load_file
        ldx #0
        lda header + SegmentHeader::labelLength
        and #$FF
        bne @compare
        inx
        lda segment_name
        and #$FF
        inc a
@compare:
        sta place                       ; where the segment's name ends
        lda [name_argument]
        and #$FF
        sta place+2
        ldy #0
@next:  lda #' '
        cpx place
        bcs @ours
        lda segment_name,x
        and #$FF
        jsr to_upper_case
@ours:  pha
        lda #' '
        cpy place+2
        iny
        bcs @theirs
        lda [name_argument],y
        and #$FF
        jsr to_upper_case
@theirs:
        eor 1,s
        cmp #1
        pla
        bcs @other
        inx
        cpy #.sizeof(segment_name)
        bcc @next
        lda segment_number
        sta wanted_number
        jmp stop_looking
@other: succeed

; In:  A a segment's number; this_file    Out: this_segment; base, or 0 if it has been purged
select_segment:
        ldx this_file
        ldy a:LoadFile::file,x
        try find_segment
; In:  X an entry of the memory-segment table
point_at_segment:
        stx this_segment
        lda a:Segment::handle,x
        tax
        load_field base, handle_address
        succeed

; In:  A a segment's number; Y its file's    Out: X its entry
find_segment:
        pha
        ldx #segment_table
@next:  lda 1,s
        cmp a:Segment::number,x
        bne @skip
        tya
        cmp a:Segment::file,x
        bne @skip
        lda a:Segment::user,x
        jsr is_load_user
        bne @skip
        pla
        clc
        rts
@skip:  next_entry Segment, segment_table, @next
        pla
        fail idNotFound

; Get memory for the segment whose header has been read, and enter it in the table.
; Out: this_segment; base
place_segment:
        ldx #segment_table
@next:  lda a:Segment::user,x
        beq @free
        next_entry Segment, segment_table, @next
        fail outOfMem
@free:  phx
        jsr choose_attributes
        jsr allocate_segment
        plx
        return_on_error
        sta a:Segment::handle,x
        lda #^HANDLE_BANK
        sta a:Segment::handle+2,x
        ldy this_file
        lda a:LoadFile::file,y
        sta a:Segment::file,x
        lda segment_number
        sta a:Segment::number,x
        lda header + SegmentHeader::kind
        sta a:Segment::kind,x
        lda load_user
        sta a:Segment::user,x
        jmp point_at_segment

; If a segment's KIND has the first, its block has the second.
kind_attributes:
        .word SEGMENT_DYNAMIC, attrPurge
        .word SEGMENT_NO_SPECIAL, attrNoSpec
        .word SEGMENT_ABSOLUTE_BANK, attrBank
kind_attributes_end:

; Out: block_attributes and block_location
choose_attributes:
        copy_long block_location, header + SegmentHeader::origin
        lda #attrLocked | attrFixed
        sta block_attributes
        ldx #kind_attributes_end - kind_attributes - 4
@next:  lda header + SegmentHeader::kind
        and kind_attributes,x
        beq @lacks
        lda kind_attributes+2,x
        tsb block_attributes
@lacks: dex
        dex
        dex
        dex
        bpl @next
        lda header + SegmentHeader::kind
        bmi @movable
        ldx no_special
        beq @movable
        lda #attrNoSpec
        tsb block_attributes
@movable:
        lda header + SegmentHeader::kind
        and #SEGMENT_MOVABLE
        beq @bank
        lda #attrFixed
        trb block_attributes
@bank:  lda header + SegmentHeader::bankSize+2
        beq @page
        lda #attrNoCross
        tsb block_attributes
@page:  lda header + SegmentHeader::bankSize
        ora header + SegmentHeader::align
        beq @type
        lda #attrPage
        tsb block_attributes
@type:  lda header + SegmentHeader::kind
        and #SEGMENT_TYPE
        cmp #SEGMENT_DIRECT_PAGE
        bne @done
        lda #attrBank | attrPage
        tsb block_attributes
        lda #attrNoSpec
        trb block_attributes
@done:  rts

; The Memory Manager cannot align a block to a bank, nor put it at one offset in any
; bank. So for those each bank is asked for in turn.
; Out: A the handle's low word
allocate_segment:
        lda header + SegmentHeader::kind
        bit #SEGMENT_BANK_RELATIVE
        bne @any_bank
        bit #SEGMENT_ABSOLUTE_BANK
        bne @its_bank
        lda block_location
        ora block_location+2
        bne @fixed
        lda header + SegmentHeader::align+2
        bne @any_bank
        lda #$100
        cmp header + SegmentHeader::align
        bcc @any_bank
        cmp header + SegmentHeader::bankSize
        bcs new_segment_block
@any_bank:
        lda #FIRST_FREE_BANK
        sta block_location+2
@next:  jsr @fixed
        bcc @done
        inc block_location+2
        ldx block_location+2
        cpx memory_top+2
        bcc @next
@done:  rts
@its_bank:                              ; ORG is the bank's number, or an address in it
        lda block_location+2
        bne new_segment_block
        lda block_location
        cmp #$100
        bcs new_segment_block
        sta block_location+2
        bra new_segment_block
@fixed: lda #attrAddr
        tsb block_attributes
new_segment_block:
        pha
        pha
        lda header + SegmentHeader::length+2
        pha
        ora header + SegmentHeader::length
        cmp #1
        lda header + SegmentHeader::length
        bcs @size
        inc a                           ; even an empty segment has an address
@size:  pha
        pei (load_user)
        lda block_attributes
        pha
        push_long block_location
        tool NewHandle
        plx
        ply
        return_on_error
        txa
        rts
