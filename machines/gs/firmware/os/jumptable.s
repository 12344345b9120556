; The jump table (Appendices A and B). A call to a dynamic segment goes to an entry
; here. At first that holds a JSL to the loader, which loads the segment and turns
; the JSL into a JML to the routine. Unloading the segment turns it back.

JUMP_TABLE_LEAD = 8                     ; zeros before the first entry

.struct Jump
user            .word
file            .word                   ; 0 ends the table
number          .word
offset          .long
instruction     .long
.endstruct

.vars
unloaded_file   .word
unloaded_number .word
jump_routine    .word
.endvars

; Ready this_file's jump table, now that its libraries have numbers.
link_jump_tables:
        lda #@segment
        jmp for_users_segments
@segment:
        ldx this_segment
        ldy this_file
        lda a:Segment::file,x
        cmp a:LoadFile::file,y
        bne @other
        lda #@entry
        bra for_each_jump
@other: succeed
@entry: lda load_user
        sta [place]
        ldy #Jump::file
        lda [place],y
        try resolve_file_number
        ldy #Jump::file
        sta [place],y
        bra unlink_jump

; In:  this_segment; unloaded_file and unloaded_number
unlink_jump_table:
        lda #@entry
        bra for_each_jump
@entry: ldy #Jump::file
        lda [place],y
        cmp unloaded_file
        bne @other
        ldy #Jump::number
        lda [place],y
        cmp unloaded_number
        beq unlink_jump
@other: succeed

; In:  place, an entry
unlink_jump:
        ldy #Jump::instruction
        lda #(<jump_table_load) << 8 | OPCODE_JSL
        sta [place],y
        ldy #Jump::instruction+2
        lda #jump_table_load >> 8
        sta [place],y
        succeed

; If this_segment is a jump table, call a routine with place at each entry.
; In:  A the routine; base
for_each_jump:
        sta jump_routine
        ldx this_segment
        lda a:Segment::kind,x
        and #SEGMENT_TYPE
        cmp #SEGMENT_JUMP_TABLE
        bne @done
        jsr segment_handle
        jsr is_empty
        beq @done
        load_field cursor_end, handle_size
        add_longs cursor_end, cursor_end, base
        copy_long cursor, base
        lda #JUMP_TABLE_LEAD
        add_to cursor
@next:  copy_long place, cursor
        lda #Jump
        add_to cursor
        compare_longs cursor_end, cursor
        bcc @done
        ldy #Jump::file
        lda [place],y
        beq @done
        try @routine
        bra @next
@done:  succeed
@routine:
        jmp (jump_routine)

; The caller thinks that it is calling its own routine, so every register is kept,
; and a failure can only be fatal.
jump_table_load:
        .struct 1
@address        .long
@entry          .long
@saved          .byte 2 + 1 + 2 + 2 + 2 + 1
@return         .faraddr                ; the last byte of the entry
        .endstruct
        php
        ax16
        pha
        phx
        phy
        phb
        phd
        .repeat 4
        pha
        .endrepeat
        tsc
        tcd
        lda @return+1
        sta @entry+1
        lda @return
        sec
        sbc #Jump - 1
        sta @entry
        adc #Jump::instruction - 2      ; C is set; RTL will add one more
        sta @return
        lda [@entry]
        pha
        ldy #Jump::file
        lda [@entry],y
        pha
        ldy #Jump::number
        lda [@entry],y
        pha
        tool LoadSegNum                 ; whose result lands in @address
        bcc @link
        jml SYS_DEATH
@link:  ldy #Jump::offset
        lda [@entry],y
        adc @address
        tax
        ldy #Jump::offset+2
        lda [@entry],y
        adc @address+2
        a8
        ldy #Jump::instruction+3
        sta [@entry],y
        lda #OPCODE_JML
        ldy #Jump::instruction
        sta [@entry],y
        a16
        iny
        txa
        sta [@entry],y
        .repeat 4
        pla
        .endrepeat
        pld
        plb
        ply
        plx
        pla
        plp
        rtl
