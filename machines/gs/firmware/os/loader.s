; The System Loader's calls that load (Appendix A).
;
; It keeps two tables: of load files, and of the segments that are in memory. It is
; a tool and no part of GS/OS, whose calls it makes to read files. An initialization
; segment may call it in its turn, so what must outlast that is in the tool's frame.

LOADER_USER     = USER_LOADER | 1
ANY_STATIC      = $FFFF                 ; in wanted_kind

.struct (TOOL_LOCALS)
load_user       .word
this_file       .word                   ; its entry in the pathname table
this_segment    .word                   ; and in the memory-segment table
no_special      .word                   ; nonzero to keep static segments out of banks 0 and 1
input_type      .word
reference       .word                   ; of the open file
file_size       .long
segment_mark    .long                   ; where in the file the segment is,
segment_size    .long                   ; and how much of it it takes
segment_number  .word
segment_action  .word
wanted_number   .word
wanted_kind     .word
cursor          .long
cursor_end      .long
base            .long                   ; of the segment in memory
place           .long
scratch_handle  .word
loader_locals_end:
.endstruct
        .assert loader_locals_end <= TOOL_LOCALS + TOOL_LOCALS_SIZE

.struct LoadResults                     ; of InitialLoad and Restart
user            .word
start           .long
directPage      .word
directPageSize  .word
.endstruct

.vars
current_user    .word                   ; who a user ID of 0 stands for
.endvars

initialise_loader:
        ldx #.sizeof(segment_table) + .sizeof(pathname_table) - 2
@clear: stz segment_table,x
        dex
        dex
        bpl @clear
        stz current_user
        lda #1 << (LOADER_USER >> 12)
        tsb user_ids + 2 * (LOADER_USER & USER_MAIN)
        succeed

; In:  A a user ID, or 0    Out: load_user
choose_user:
        cmp #0
        bne @set
        lda current_user
@set:   sta load_user
        rts

; In:  A a user ID    Out: Z set if it is load_user, whatever its auxiliary ID; X and Y kept
is_load_user:
        cmp #0
        beq @free
        eor load_user
        and #~USER_AUX
        rts
@free:  inc a
        rts

initial_load:
        stz input_type
        ldx #TOOL_ARGUMENTS
        bra load_from_arguments

initial_load_2:
        lda TOOL_ARGUMENTS
        sta input_type
        ldx #TOOL_ARGUMENTS + 2
; In:  X the place of the arguments that the two calls share
load_from_arguments:
        .struct
@no_special     .word
@input          .long
@user           .word
@results:
        .endstruct
        lda @no_special,x
        sta no_special
        load_field cursor, @input
        lda @user,x
        sta load_user
        txa
        clc
        adc #@results
        pha
        stz @results + LoadResults::user,x
        jsr load_new_program
        plx
        return_on_error
; In:  X the place of the results
return_load_results:
        ldy this_file
        lda a:LoadFile::user,y
        sta LoadResults::user,x
        lda a:LoadFile::start,y
        sta LoadResults::start,x
        lda a:LoadFile::start+2,y
        sta LoadResults::start+2,x
        lda a:LoadFile::directPage,y
        sta LoadResults::directPage,x
        lda a:LoadFile::directPageSize,y
        sta LoadResults::directPageSize,x
        succeed

; A load that fails leaves nothing behind.
load_new_program:
        lda input_type
        cmp #LOAD_FROM_TABLE
        bne @new
        ldx cursor
        stx this_file
        lda a:LoadFile::user,x
        sta load_user
        jmp load_static_segments
@new:   require bcc, paramRangeErr
        lda load_user
        bit #USER_MAIN
        bne load_for_user
        bit #USER_TYPE
        bne @ask
        ora #USER_APPLICATION
@ask:   pha
        pha
        tool GetNewID
        plx
        return_on_error
        stx load_user
        jsr load_for_user
        bcc @done
        pha
        pei (load_user)
        tool DeleteID
        pla
        sec
@done:  rts

load_for_user:
        try add_named_file
        lda load_user
        sta current_user
        jsr load_static_segments
        bcc @done
        pha
        jsr forget_file_and_libraries
        pla
        sec
@done:  rts

; Every segment gets its memory before any is read, so that each can refer to all.
; In:  this_file
load_static_segments:
        lda #ANY_STATIC
; In:  A the only type of segment to load, or ANY_STATIC
load_segments_of_kind:
        sta wanted_kind
        try open_load_file
        lda #place_static_segment
        jsr for_each_segment
        bcs @close
        lda #fill_static_segment
        jsr for_each_segment
        bcs @close
        jsr link_jump_tables
        bcs @close
        ldx this_file
        inc a:LoadFile::started,x
@close: jmp close_load_file

; Out: Z set if the segment whose header has been read is one to load now
is_wanted_static:
        lda header + SegmentHeader::kind
        bit #SEGMENT_DYNAMIC | SEGMENT_SKIP
        bne @done
        ldx wanted_kind
        cpx #ANY_STATIC
        beq @done
        and #SEGMENT_TYPE
        cmp wanted_kind
@done:  rts

place_static_segment:
        jsr is_wanted_static
        bne @done
        try place_segment
        ldy this_file
        lda header + SegmentHeader::kind
        and #SEGMENT_TYPE
        cmp #SEGMENT_DIRECT_PAGE
        beq @direct_page
        cmp #SEGMENT_DATA + 1
        bcs @done
        lda a:LoadFile::start,y
        ora a:LoadFile::start+2,y
        bne @done
        clc
        lda base
        adc header + SegmentHeader::entry
        sta a:LoadFile::start,y
        lda base+2
        adc header + SegmentHeader::entry+2
        sta a:LoadFile::start+2,y
@done:  succeed
@direct_page:
        lda base
        sta a:LoadFile::directPage,y
        lda header + SegmentHeader::length
        sta a:LoadFile::directPageSize,y
        succeed

fill_static_segment:
        jsr is_wanted_static
        bne @done
        lda segment_number
        try select_segment
        try fill_segment
        lda header + SegmentHeader::kind
        and #SEGMENT_TYPE
        cmp #SEGMENT_PATHNAMES
        bne run_if_initialization
        jmp add_libraries
@done:  succeed

.vars
initialization_vector .long
.endvars

; In:  A a segment's type; base
run_if_initialization:
        cmp #SEGMENT_INIT
        bne @done
        copy_long initialization_vector, base
        phd
        lda load_user
        jsl @segment
        ax16
        pld
        data_bank_0
@done:  succeed
@segment:
        jml [initialization_vector]

load_segment_by_number:
        .struct (TOOL_ARGUMENTS)
@number         .word
@file           .word
@user           .word
@address        .long
        .endstruct
        lda @user
        jsr choose_user
        lda @file
        try select_load_file
        lda @number
        try load_one_segment
        copy_long @address, base
        rts

; A library's static segments come in with the first of its dynamic ones.
; In:  A the segment's number; this_file    Out: base
load_one_segment:
        sta wanted_number
        stz no_special
        ldx this_file
        lda a:LoadFile::started,x
        bne @look
        try start_library
@look:  lda wanted_number
        jsr select_segment
        bcs @load
        lda base
        ora base+2
        beq @purged
        jmp hold_segment
@purged:
        jsr forget_segment
@load:  try open_load_file
        stz this_segment
        lda #load_if_wanted
        jsr for_each_segment
        jsr close_load_file
        return_on_error
        lda this_segment
        require bne, idNotFound
        succeed

start_library:
        ldx #LoadResults / 2
@room:  pha
        dex
        bne @room
        pei (load_user)
        pea 0
        pei (this_file)
        pea 0
        pea LOAD_FROM_TABLE
        tool InitialLoad2
        .repeat LoadResults / 2
        plx
        .endrepeat
        rts

load_if_wanted:
        lda segment_number
        cmp wanted_number
        bne @other
        try place_segment
        jsr fill_segment
        bcc stop_looking
        pha
        jsr forget_segment
        pla
        sec
        rts
@other: succeed

; Have for_each_segment find that the file has ended.
stop_looking:
        stz file_size
        stz file_size+2
        succeed

load_segment_by_name:
        .struct (TOOL_ARGUMENTS)
name_argument   .long
@file_name      .long
@user           .word
@address        .long
@user_out       .word
@file           .word
@number         .word
        .endstruct
        lda @user
        jsr choose_user
        copy_long cursor, @file_name
        stz input_type
        stz no_special
        try expand_name
        jsr find_users_file
        bcc @look
        try add_file
        lda #SEGMENT_JUMP_TABLE
        jsr load_segments_of_kind
        bcc @look
        pha
        jsr forget_file
        pla
        sec
        rts
@look:  try open_load_file
        stz wanted_number
        lda #match_segment_name
        jsr for_each_segment
        jsr close_load_file
        return_on_error
        lda wanted_number
        require bne, idNotFound
        sta @number
        try load_one_segment
        copy_long @address, base
        lda load_user
        sta @user_out
        ldx this_file
        lda a:LoadFile::file,x
        sta @file
        rts

restart_program:
        lda TOOL_ARGUMENTS
        sta load_user
        and #USER_MAIN
        require bne, idUserIDErr
        lda #1
        try select_load_file
        lda load_user
        sta current_user
        stz no_special
        jsr is_dormant
        bcs @reload
        lda #revive_segment
        try for_users_segments
        lda #restart_segment
        try for_users_segments
        bra @done
@reload:
        jsr discard_memory
        lda #1
        jsr select_load_file
        try load_static_segments
@done:  lda #1
        jsr select_load_file
        ldx #TOOL_ARGUMENTS + 2
        jmp return_load_results

; Out: C clear if the program was loaded, and none of its segments has been purged
is_dormant:
        ldx this_file
        lda a:LoadFile::started,x
        require bne, idNotFound
        lda #@in_memory
        jmp for_users_segments
@in_memory:
        lda base
        ora base+2
        require bne, idNotFound
        succeed

revive_segment:
        jsr hold_segment
        ldx this_segment
        lda a:Segment::kind,x
        and #SEGMENT_RELOAD
        beq @done
        lda a:Segment::number,x
        sta wanted_number
        lda a:Segment::file,x
        try select_load_file
        try open_load_file
        lda #@refill
        jsr for_each_segment
        jmp close_load_file
@refill:
        lda segment_number
        cmp wanted_number
        bne @done
        try fill_segment
        jmp stop_looking
@done:  succeed

restart_segment:
        ldx this_segment
        lda a:Segment::kind,x
        and #SEGMENT_TYPE
        jmp run_if_initialization

get_segment_info:
        .struct (TOOL_ARGUMENTS)
@buffer         .long
@number         .word
@file           .word
@user           .word
        .endstruct
        lda @user
        jsr choose_user
        lda @file
        try select_load_file
        lda @number
        try select_segment
        ldy #0
@word:  lda (this_segment),y
        sta [@buffer],y
        iny
        iny
        cpy #Segment
        bcc @word
        succeed
