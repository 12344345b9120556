; The pathname table, and reading the files in it: from a disk or from memory.

OPEN_THROUGH_EOF = 12                   ; Open's pCount

.struct PathnameEntry                   ; in a pathname segment
file            .word                   ; 0 ends the list
modified        .byte 8
name            .byte 0                 ; a Pascal string
.endstruct

.vars
given_name      .res PATH_BUFFER
full_name       .res ResultBuffer + PATH_BUFFER
file_routine    .word
expand_block    .res 10
load_open       .res OpenPB
load_mark       .res MarkPB
load_read       .res ReadPB
.endvars

; In:  A a file number    Out: X and this_file, load_user's file of that number
select_load_file:
        tay
        ldx #pathname_table
@next:  lda a:LoadFile::user,x
        jsr is_load_user
        bne @skip
        tya
        cmp a:LoadFile::file,x
        beq found_file
@skip:  next_entry LoadFile, pathname_table, @next
        fail idNotFound

found_file:
        stx this_file
        succeed

; In:  A a routine, which is given each of load_user's files in X and this_file
for_users_files:
        sta file_routine
        ldx #pathname_table
@next:  lda a:LoadFile::user,x
        jsr is_load_user
        bne @skip
        stx this_file
        phx
        jsr @routine
        plx
@skip:  next_entry LoadFile, pathname_table, @next
        succeed
@routine:
        jmp (file_routine)

; In:  cursor a Pascal string, or a GS/OS one if input_type is not 0    Out: full_name
expand_name:
        lda input_type
        bne @expand
        lda [cursor]
        and #$FF
        cmp #MAX_PATH + 1
        require bcc, badPathSyntax
        sta given_name
        tay
        a8
@copy:  dey
        bmi @copied
        iny
        lda [cursor],y
        dey
        sta given_name+2,y
        bra @copy
@copied:
        a16
        set_long cursor, given_name
@expand:
        lda #2
        sta expand_block
        copy_long expand_block+2, cursor
        set_long expand_block+6, full_name
        lda #.sizeof(full_name)
        sta full_name + ResultBuffer::size
        gsos ExpandPath, expand_block
        rts

; In:  X a file    Out: place, its name as a GS/OS string; Z set if it has none; X kept
point_at_name:
        lda a:LoadFile::name,x
        beq @done
        phx
        tax
        load_field place, handle_address
        plx
@done:  rts

; In:  X a file, which is kept    Out: Z set if it is called full_name
has_full_name:
        jsr point_at_name
        beq @nameless
        ldy full_name + ResultBuffer::length
        iny
        a8
@next:  lda [place],y
        cmp full_name + ResultBuffer::length,y
        bne @done
        dey
        bpl @next
        iny
@done:  a16
        rts
@nameless:
        inc a
        rts

; Out: this_file, load_user's file called full_name
find_users_file:
        ldx #pathname_table
@next:  lda a:LoadFile::user,x
        jsr is_load_user
        bne @skip
        jsr has_full_name
        bne @skip
        jmp found_file
@skip:  next_entry LoadFile, pathname_table, @next
        fail idNotFound

get_user_id:
        stz input_type
        bra look_up_user

get_user_id_2:
        lda #LOAD_BY_NAME
        sta input_type
look_up_user:
        copy_long cursor, TOOL_ARGUMENTS
        try expand_name
        ldx #pathname_table
@next:  lda a:LoadFile::user,x
        beq @skip
        jsr has_full_name
        bne @skip
        lda a:LoadFile::user,x
        sta TOOL_ARGUMENTS+4
        succeed
@skip:  next_entry LoadFile, pathname_table, @next
        fail idNotFound

; The Pascal string follows the GS/OS one.
get_pathname:
        try get_pathname_2
        lda [place]
        inc a
        inc a
        add_to TOOL_ARGUMENTS+4
        succeed

get_pathname_2:
        .struct (TOOL_ARGUMENTS)
@file           .word
@user           .word
@name           .long
        .endstruct
        lda @user
        jsr choose_user
        lda @file
        try select_load_file
        jsr point_at_name
        require bne, idPathnameErr
        copy_long @name, place
        succeed

; In:  cursor and input_type, as InitialLoad2 was given them    Out: this_file
add_named_file:
        lda input_type
        cmp #LOAD_FROM_MEMORY
        beq @image
        try expand_name
        bra add_file
@image: try add_nameless_file
        ldy #0
@word:  lda [cursor],y
        sta a:LoadFile::image,x         ; and imageSize
        inx
        inx
        iny
        iny
        cpy #6
        bcc @word
        succeed

; In:  full_name    Out: this_file
add_file:
        try add_nameless_file
        pha
        pha
        pea 0
        lda full_name + ResultBuffer::length
        asl a
        adc #4
        pha
        pea LOADER_USER
        pea attrLocked | attrFixed | attrNoSpec
        push_value 0
        tool NewHandle
        ldx this_file
        ply
        sty scratch_handle
        ply
        bcc @named
        stz a:LoadFile::user,x
        rts
@named: tya
        sta a:LoadFile::name+2,x
        lda scratch_handle
        sta a:LoadFile::name,x
        jsr point_at_name
        lda full_name + ResultBuffer::length
        sta [place]
        ldy #2
        a8
        lda #SEPARATOR
        jsr @letters
        lda full_name + ResultBuffer::length
        sta [place],y
        iny
        lda #'/'
        jsr @letters
        a16
        succeed
; In:  A the separator to use; Y where the letters go, which is stepped on
        .a8
@letters:
        pha
        ldx #0
@next:  lda full_name + ResultBuffer::text,x
        cmp #SEPARATOR
        bne @store
        lda 1,s
@store: sta [place],y
        iny
        inx
        cpx full_name + ResultBuffer::length
        bcc @next
        pla
        rts
        .a16

; Out: X and this_file, a blank entry with the lowest file number that load_user has not used
add_nameless_file:
        lda #0
@number:
        inc a
        pha
        jsr select_load_file
        pla
        bcc @number
        tay
        ldx #pathname_table
@next:  lda a:LoadFile::user,x
        beq @free
        next_entry LoadFile, pathname_table, @next
        fail outOfMem
@free:  .repeat LoadFile / 2, i
        stz a:2 * i,x
        .endrepeat
        tya
        sta a:LoadFile::file,x
        lda load_user
        sta a:LoadFile::user,x
        jmp found_file

; In:  base, a pathname segment of this_file
add_libraries:
        stz input_type
@next:  lda [base]
        beq @done
        cmp #1                          ; the file itself
        beq @skip
        pei (this_file)
        jsr add_library
        plx
        stx this_file
        return_on_error
@skip:  ldy #PathnameEntry::name
        lda [base],y
        and #$FF
        clc
        adc #PathnameEntry + 1
        add_to base
        bra @next
@done:  succeed

; In:  base, an entry of this_file's pathname segment
add_library:
        copy_long cursor, base
        lda #PathnameEntry::name
        add_to cursor
        try expand_name
        ldx this_file
        lda a:LoadFile::file,x
        pha
        jsr add_file
        ply
        return_on_error
        ldx this_file
        tya
        sta a:LoadFile::referrer,x
        lda [base]
        sta a:LoadFile::alias,x
        .repeat .sizeof(LoadFile::modified) / 2, i
        ldy #PathnameEntry::modified + 2 * i
        lda [base],y
        sta a:LoadFile::modified + 2 * i,x
        .endrepeat
        rts

; A file calls itself 1, and its libraries what its own pathname segment does.
; In:  A a number, as this_file has it    Out: A the number in the pathname table
resolve_file_number:
        ldx this_file
        ldy a:LoadFile::file,x
        cmp #1
        bne @library
        tya
        clc
        rts
@library:
        pha
        ldx #pathname_table
@next:  lda a:LoadFile::user,x
        jsr is_load_user
        bne @skip
        tya
        cmp a:LoadFile::referrer,x
        bne @skip
        lda 1,s
        cmp a:LoadFile::alias,x
        bne @skip
        pla
        lda a:LoadFile::file,x
        clc
        rts
@skip:  next_entry LoadFile, pathname_table, @next
        pla
        fail idNotFound

; Undo the loading of this_file.
forget_file_and_libraries:
        ldx this_file
        lda a:LoadFile::file,x
        sta wanted_number
        lda #@segment
        jsr for_users_segments
        lda #@file
        jmp for_users_files
@segment:
        ldx this_segment
        lda a:Segment::file,x
        cmp wanted_number
        bne @stays
        jmp forget_segment
@file:  lda wanted_number
        cmp a:LoadFile::file,x
        beq forget_file
        cmp a:LoadFile::referrer,x
        beq forget_file
@stays: succeed

forget_file:
        ldx this_file
        stz a:LoadFile::user,x
        lda a:LoadFile::name,x
        beq @done
        jmp dispose_low_handle
@done:  succeed

; In:  this_file    Out: reference, or 0 for an image in memory; file_size
open_load_file:
        stz reference
        ldx this_file
        jsr point_at_name
        bne @open
        lda a:LoadFile::imageSize,x
        sta file_size
        stz file_size+2
        succeed
@open:  lda #OPEN_THROUGH_EOF
        sta load_open + OpenPB::pCount
        copy_long load_open + OpenPB::pathname, place
        lda #ACCESS_READ
        sta load_open + OpenPB::requestAccess
        gsos Open, load_open
        return_on_error
        lda load_open + OpenPB::refNum
        sta reference
        copy_long file_size, load_open + OpenPB::eof
        jsr check_load_file
        bcs close_load_file
        rts

; Out: A and C kept
close_load_file:
        php
        pha
        lda reference
        beq @done
        jsr close_reference
@done:  pla
        plp
        rts

; A library must be the one that the program was linked with, and a program the one that was started.
check_load_file:
        lda load_open + OpenPB::fileType
        cmp #TYPE_APPLICATION
        require bcs, idNotLoadFile
        cmp #TYPE_LAST_LOAD + 1
        require bcc, idNotLoadFile
        ldx this_file
        lda a:LoadFile::started,x
        ora a:LoadFile::referrer,x
        beq @note
        lda a:LoadFile::modified,x
        ora a:LoadFile::modified+2,x
        ora a:LoadFile::modified+4,x
        beq @note
        .repeat .sizeof(LoadFile::modified) / 2, i
        lda load_open + OpenPB::modDateTime + 2 * i
        cmp a:LoadFile::modified + 2 * i,x
        require beq, idFilVersErr
        .endrepeat
@note:  .repeat .sizeof(LoadFile::modified) / 2, i
        lda load_open + OpenPB::modDateTime + 2 * i
        sta a:LoadFile::modified + 2 * i,x
        .endrepeat
        succeed

; In:  load_mark's displacement; load_read's buffer and count
read_load_file:
        add_longs place, load_mark + MarkPB::displacement, load_read + ReadPB::requestCount
        require bcc, eofEncountered
        compare_longs file_size, place
        require bcs, eofEncountered
        lda reference
        beq @image
        sta load_mark + MarkPB::refNum
        sta load_read + ReadPB::refNum
        lda #3
        sta load_mark + MarkPB::pCount
        inc a
        sta load_read + ReadPB::pCount
        gsos SetMark, load_mark
        return_on_error
        gsos Read, load_read
        rts
@image: ldx this_file
        load_field place, a:LoadFile::image
        add_longs place, place, load_mark + MarkPB::displacement
        push_long place
        push_long load_read + ReadPB::dataBuffer
        push_long load_read + ReadPB::requestCount
        pea MOVE_COPY
        jsl move_bytes
        rts
