; Reading a load segment's records (Appendix B): first its memory image, then the
; relocation dictionary, which says what to patch now that the addresses are known.
;
; The whole segment is read into a block of its own, and taken from there. Nothing
; in it is trusted: no record may reach outside the file or outside the segment.

RECORD_END      = $00
RECORD_RELOC    = $E2
RECORD_INTERSEG = $E3
RECORD_DS       = $F1
RECORD_LCONST   = $F2
RECORD_CRELOC   = $F5
RECORD_CINTERSEG = $F6
RECORD_SUPER    = $F7

SUPER_FILES     = 2                     ; where each family of SUPER types starts
SUPER_OFFSETS   = SUPER_FILES + 12
SUPER_BANKS     = SUPER_OFFSETS + 12
SUPER_TYPES     = SUPER_BANKS + 12
SUPER_SKIP      = $80

.vars
overrun         .word                   ; nonzero once a read has gone past the segment's end
filled          .long                   ; how much of the image has been laid down
record_count    .long
patch_size      .word
patch_shift     .word
patch_offset    .long
patch_file      .word                   ; 0 for this very segment
patch_segment   .word                   ; 0 in a SUPER record where each patch names its own
patch_value     .long
super_end       .long
super_left      .word
.endvars

; In:  the open file, at a segment whose header has been read; base
fill_segment:
        pha
        pha
        push_long segment_size
        pea LOADER_USER
        pea attrLocked | attrFixed
        push_value 0
        tool NewHandle
        plx
        ply
        return_on_error
        stx scratch_handle
        load_field cursor, handle_address
        add_longs cursor_end, cursor, segment_size
        copy_long load_read + ReadPB::dataBuffer, cursor
        copy_long load_read + ReadPB::requestCount, segment_size
        copy_long load_mark + MarkPB::displacement, segment_mark
        jsr read_load_file
        bcs @release
        lda header + SegmentHeader::bodyOffset
        add_to cursor
        jsr read_records
@release:
        php
        pha
        lda scratch_handle
        jsr dispose_low_handle
        pla
        plp
        rts

.macro record_entry code, routine
        .word code, .loword(routine)
.endmacro

record_types:
        record_entry RECORD_CRELOC, short_reloc_record
        record_entry RECORD_CINTERSEG, short_interseg_record
        record_entry RECORD_RELOC, reloc_record
        record_entry RECORD_INTERSEG, interseg_record
        record_entry RECORD_SUPER, super_record
        record_entry RECORD_LCONST, constant_record
        record_entry RECORD_DS, space_record
record_types_end:

read_records:
        stz overrun
        set_long filled, 0
@next:  jsr next_byte
        beq @end
        ldx #0
@look:  cmp record_types,x
        beq @found
        inx
        inx
        inx
        inx
        cpx #record_types_end - record_types
        bcc @look
        bra bad_record
@found: jsr (record_types+2,x)
        bcc @next
        rts
@end:   lda overrun
        bne bad_record
        subtract_longs record_count, header + SegmentHeader::length, filled
        bra lay_zeros                   ; RESSPC

bad_record:
        fail idBadRecordErr

; Out: A, with Z set by it; 0 past the end. X and Y kept
next_byte:
        compare_longs cursor, cursor_end
        bcs @past
        lda [cursor]
        inc cursor
        bne @byte
        inc cursor+2
@byte:  and #$FF
        rts
@past:  inc overrun
        lda #0
        rts

next_word:
        jsr next_byte
        pha
        jsr next_byte
        xba
        ora 1,s
        sta 1,s
        pla
        rts

.macro next_long to
        jsr next_word
        sta to
        jsr next_word
        sta to+2
.endmacro

; Claim the next record_count bytes of the image.
; Out: place, where they start
claim_image:
        add_longs place, base, filled
        add_longs filled, filled, record_count
        bcs bad_record
        compare_longs header + SegmentHeader::length, filled
        require bcs, idBadRecordErr
        succeed

space_record:
        next_long record_count
lay_zeros:
        try claim_image
        lda #0
        ldx record_count
        a8
@byte:  cpx #0
        bne @store
        ldy record_count+2
        beq @done
        dey
        sty record_count+2
@store: sta [place]
        dex
        ldy place
        iny
        sty place
        bne @byte
        inc place+2
        bra @byte
@done:  a16
        succeed

constant_record:
        next_long record_count
        try claim_image
        push_long cursor
        push_long place
        push_long record_count
        pea MOVE_COPY
        add_longs cursor, cursor, record_count
        compare_longs cursor_end, cursor
        bcs @move
        tsc
        adc #4 + 4 + 4 + 2
        tcs
        fail idBadRecordErr
@move:  jsl move_bytes
        rts

; The four single patches start alike.
start_patch:
        jsr next_byte
        sta patch_size
        jsr next_byte
        sta patch_shift
        jsr next_word
        sta patch_offset
        stz patch_offset+2
        stz patch_file
        stz patch_value+2
        rts

reloc_record:
        jsr start_patch
        jsr next_word
        sta patch_offset+2
        bra long_value

interseg_record:
        jsr start_patch
        jsr next_word
        sta patch_offset+2
        jsr next_word
        sta patch_file
        jsr next_word
        sta patch_segment
long_value:
        next_long patch_value
        bra apply_patch

short_interseg_record:
        jsr start_patch
        inc patch_file
        jsr next_byte
        sta patch_segment
        bra short_value

short_reloc_record:
        jsr start_patch
short_value:
        jsr next_word
        sta patch_value
; Store (the target segment's address + patch_value), shifted, at patch_offset.
apply_patch:
        try aim_patch
        try add_target_address
        lda patch_shift
        beq @store
        bit #$80
        bne @right
@left:  asl patch_value
        rol patch_value+2
        dec a
        bne @left
        bra @store
@right: lsr patch_value+2
        ror patch_value
        inc a
        bit #$FF
        bne @right
@store: ldy patch_size
        a8
@byte:  dey
        lda patch_value,y
        sta [place],y
        cpy #0
        bne @byte
        a16
        succeed

; Out: place, the field that is to be patched
aim_patch:
        lda patch_size
        dec a
        cmp #4
        bcs @bad
        adc patch_offset                ; its last byte
        tax
        lda patch_offset+2
        adc #0
        bcs @bad
        cpx header + SegmentHeader::length
        sbc header + SegmentHeader::length+2
        bcs @bad
        add_longs place, base, patch_offset
        succeed
@bad:   fail idBadRecordErr

add_target_address:
        lda patch_file
        bne @other
        add_longs patch_value, patch_value, base
        succeed
@other: try resolve_file_number
        tay
        lda patch_segment
        try find_segment
        lda a:Segment::handle,x
        tax
        clc
        lda patch_value
        adc handle_address,x
        sta patch_value
        lda patch_value+2
        adc handle_address+2,x
        sta patch_value+2
        succeed

; A SUPER record lists only where to patch, page by page. What to put there is in
; the field already, and the rest follows from the record's type.
super_record:
        next_long record_count
        add_longs super_end, cursor, record_count
        jsr next_byte
        try choose_super_pattern
        stz patch_offset
        stz patch_offset+2
@page:  compare_longs cursor, super_end
        bcs @done
        lda overrun
        require beq, idBadRecordErr
        jsr next_byte
        bit #SUPER_SKIP
        bne @skip
        sta super_left
@patch: jsr next_byte
        a8
        sta patch_offset
        a16
        try apply_super_patch
        dec super_left
        bpl @patch
        lda #1
@skip:  and #SUPER_SKIP - 1
        clc
        adc patch_offset+1
        sta patch_offset+1
        bra @page
@done:  succeed

; In:  A the record's type
choose_super_pattern:
        stz patch_shift
        stz patch_file
        stz patch_segment
        ldx #2
        cmp #SUPER_FILES
        bcs @file
        adc #2                          ; RELOC2 and RELOC3
        tax
        bra @done
@file:  cmp #SUPER_OFFSETS
        bcs @segment
        dec a
        sta patch_file
        inx
        bra @done
@segment:
        cmp #SUPER_TYPES
        require bcc, idBadRecordErr
        inc patch_file
        sbc #SUPER_OFFSETS - 2          ; C is clear
        cmp #SUPER_BANKS - SUPER_OFFSETS + 1
        bcc @number
        sbc #SUPER_BANKS - SUPER_OFFSETS
        ldy #$100 - 16
        sty patch_shift
@number:
        sta patch_segment
@done:  stx patch_size
        succeed

apply_super_patch:
        try aim_patch
        lda [place]
        sta patch_value
        stz patch_value+2
        lda patch_size
        cmp #3
        bne @apply
        ldy #2
        lda [place],y
        and #$FF
        sta patch_segment
@apply: jmp apply_patch
