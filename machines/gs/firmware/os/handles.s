; The Memory Manager's calls. Each structure lists a call's arguments, from the
; last that was pushed to the room for its results.

.struct (TOOL_LOCALS)
each_user       .word
each_error      .word
set_bits        .word                   ; of the attributes
clear_bits      .word
old_address     .long
old_size        .long
.endstruct

.vars
handle_action   .word
.endvars

; In:  X the place of an argument    Out: X the handle that it is
handle_argument:
        lda 2,x
        cmp #^HANDLE_BANK
        bne @bad
        lda 0,x
        tax
        cmp #HANDLES_END
        bcs @bad
        sbc #FIRST_HANDLE - 1           ; C is clear
        bcc @bad
@whole: sbc #Handle                     ; it must point to the start of a record
        bcs @whole
        cmp #-Handle
        bne @bad
        lda handle_user,x
        beq @bad
        clc
        rts
@bad:   fail handleErr

; CheckHandle, and the start of every call whose last input is a handle.
check_handle:
        ldx #TOOL_ARGUMENTS
        bra handle_argument

.macro return_handle to
        stx to
        lda #^HANDLE_BANK
        sta to+2
.endmacro

new_handle:
        .struct (TOOL_ARGUMENTS)
@request        .res 12
@handle         .long
        .endstruct
        stz @handle
        stz @handle+2
        try free_handle
        ldy #@request
        try grant_request
        return_handle @handle
        rts

reallocate_handle:
        try check_handle
        jsr is_empty
        require beq, notEmptyErr
        ldy #TOOL_ARGUMENTS + 4
; In:  X an empty handle, which is kept; Y the place of the request
grant_request:
        .struct
@location       .long
@attributes     .word
@user           .word
@size           .long
        .endstruct
        phx
        tyx
        load_field want_location, @location
        load_field want_size, @size
        lda @attributes,x
        sta want_attributes
        lda @user,x
        plx
        sta each_user
        and #USER_MAIN
        require bne, idErr
        try place_block
        lda want_attributes
        sta handle_attributes,x
        lda each_user
        sta handle_user,x
        rts

dispose_handle:
        try check_handle
dispose:
        lda handle_attributes,x
        cmp #RESERVED
        require bne, handleErr
        jsr release_block
        sta handle_user,x
        rts

dispose_all:
        lda #dispose
        bra for_user

purge_handle:
        try check_handle
purge:  lda handle_attributes,x
        require bpl, lockErr
        and #attrPurge
        require bne, purgeErr
        jmp release_block

purge_all:
        lda #purge
; Act on each of a user's handles. An auxiliary ID of 0 stands for all.
; In:  A the routine, which keeps X; the user ID is the last input    Out: the last error
for_user:
        sta handle_action
        lda TOOL_ARGUMENTS
        sta each_user
for_each_handle:
        lda each_user
        and #USER_MAIN
        require bne, idErr
        stz each_error
        ldx #FIRST_HANDLE
@next:  lda handle_user,x
        cmp each_user
        beq @act
        and #~USER_AUX
        cmp each_user
        bne @skip
@act:   jsr @routine
        bcc @skip
        sta each_error
@skip:  jsr next_handle
        bcc @next
        lda each_error
        cmp #1
        rts
@routine:
        jmp (handle_action)

; Choose what change_attributes will do.
.macro changing set, clear
        lda set
        sta set_bits
        lda clear
        sta clear_bits
.endmacro

lock_handle:
        changing #attrLocked, #attrLocked
        bra change_handle

unlock_handle:
        changing #0, #attrLocked
change_handle:
        try check_handle
change_attributes:
        lda handle_attributes,x
        ora clear_bits
        eor clear_bits
        ora set_bits
        sta handle_attributes,x
        succeed

lock_all:
        changing #attrLocked, #attrLocked
        bra change_all

unlock_all:
        changing #0, #attrLocked
change_all:
        lda #change_attributes
        jmp for_user

set_purge:
        lda TOOL_ARGUMENTS+4
        jsr changing_purge_level
        bra change_handle

set_purge_all:
        lda TOOL_ARGUMENTS
        jsr changing_purge_level
        lda TOOL_ARGUMENTS+2
        sta each_user
        lda #change_attributes
        sta handle_action
        jmp for_each_handle

changing_purge_level:
        xba
        and #attrPurge
        sta set_bits
        lda #attrPurge
        sta clear_bits
        rts

get_handle_size:
        try check_handle
        load_field TOOL_ARGUMENTS+4, handle_size
        rts

; A block changes size where it is if it can, and else moves if it may.
set_handle_size:
        .struct (TOOL_ARGUMENTS)
@handle         .long
@size           .long
        .endstruct
        try check_handle
        load_field old_address, handle_address
        load_field old_size, handle_size
        jsr is_empty
        bne @resize
        lda old_size
        ora old_size+2
        require beq, emptyErr
@resize:
        jsr release_block
        copy_long want_size, @size
        jsr place_at_old_address
        bcc @done
        lda handle_attributes,x
        bit #attrLocked | attrFixed | attrAddr
        bne @stuck
        sta want_attributes
        jsr place_block
        bcs @stuck
        pei (old_address+2)
        pei (old_address)
        lda handle_address+2,x
        pha
        lda handle_address,x
        pha
        pei (old_size+2)
        pei (old_size)
        tool BlockMove
@done:  rts
@stuck: copy_long want_size, old_size
        jsr place_at_old_address
        lda handle_attributes,x
        require bpl, lockErr
        fail memErr

place_at_old_address:
        copy_long want_location, old_address
        lda handle_attributes,x
        and #attrNoCross
        ora #attrAddr
        sta want_attributes
        jmp place_block

find_handle:
        .struct (TOOL_ARGUMENTS)
@address        .long
@handle         .long
        .endstruct
        ldx @address
        lda @address+2
        jsr block_at
        stx @handle
        sta @handle+2
        clc
        rts

; In:  A:X an address    Out: A:X the handle of the block that holds it, or 0
block_at:
        stx want_location
        and #$FF
        sta want_location+2
        ldx #FIRST_HANDLE
@next:  jsr measure_gap
        bcs @found
        compare_longs want_location, gap_start
        bcc @found
        compare_longs want_location, gap_end
        bcc @free
        lda handle_next,x
        tax
        bra @next
@found: lda #^HANDLE_BANK
        rts
@free:  lda #0
        tax
        rts

; MMStartUp gives a program the user ID of the block that it called from.
start_memory_user:
        lda ToolFrame::returns + RETURN_ADDRESS + 2
        ldx ToolFrame::returns + RETURN_ADDRESS
        jsr block_at
        require bne, idErr
        lda handle_user,x
        sta TOOL_ARGUMENTS
        succeed

total_memory:
        copy_long TOOL_ARGUMENTS, memory_top
        inc TOOL_ARGUMENTS+2            ; banks $E0 and $E1
        inc TOOL_ARGUMENTS+2
        succeed

free_memory:
        jsr survey_gaps
        copy_long TOOL_ARGUMENTS, old_size
        rts

largest_block:
        jsr survey_gaps
        copy_long TOOL_ARGUMENTS, old_address
        rts

real_free_memory:
        jsr free_memory
        ldx #FIRST_HANDLE
@next:  jsr is_empty
        beq @skip
        lda handle_attributes,x
        bmi @skip
        and #attrPurge
        beq @skip
        load_field old_size, handle_size
        add_longs TOOL_ARGUMENTS, TOOL_ARGUMENTS, old_size
@skip:  jsr next_handle
        bcc @next
        succeed

; Out: old_size the sum of the gaps; old_address the size of the largest; C clear
survey_gaps:
        set_long old_size, 0
        set_long old_address, 0
        ldx #FIRST_HANDLE
@next:  jsr measure_gap
        bcs @done
        subtract_longs gap_end, gap_end, gap_start
        add_longs old_size, old_size, gap_end
        compare_longs old_address, gap_end
        bcs @skip
        copy_long old_address, gap_end
@skip:  lda handle_next,x
        tax
        bra @next
@done:  succeed

.struct (TOOL_ARGUMENTS)
move_count      .long
move_to         .long
move_from       .long
.endstruct

; In:  X the place of an argument that is a handle, which becomes its block's address
dereference_argument:
        phx
        jsr handle_argument
        bcs @done
        jsr is_empty
        bne @store
        lda #emptyErr
        sec
        bra @done
@store: jsr dereference
        txa
        plx
        sta 0,x
        sty 2,x
        rts
@done:  plx
        rts

handle_to_handle:
        ldx #move_from
        try dereference_argument
pointer_to_handle:
        ldx #move_to
        try dereference_argument
        bra block_move

handle_to_pointer:
        ldx #move_from
        try dereference_argument
; Where the two overlap, the move starts from the end that is in danger.
block_move:
        ldx #MOVE_COPY
        subtract_longs old_size, move_to, move_from
        bcc @move
        compare_longs old_size, move_count
        bcs @move
        ldx #MOVE_BLOCK | SOURCE_DOWN | DESTINATION_DOWN
        subtract_longs old_size, move_count, one
        add_longs move_from, move_from, old_size
        add_longs move_to, move_to, old_size
@move:  push_long move_from
        push_long move_to
        push_long move_count
        phx
        jsl move_bytes
        rts

one:    .dword 1
