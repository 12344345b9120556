; The System Loader's calls that unload. Most only make memory purgeable, so that
; what is wanted again soon need not be read again.

KEEP_PATHNAME   = $8000                 ; UserShutDown's flag

.vars
segment_routine .word
.endvars

; Call a routine for each of load_user's segments, until one fails.
; In:  A the routine, which is given this_segment and base
for_users_segments:
        pha
        ldx #segment_table
@next:  lda a:Segment::user,x
        jsr is_load_user
        bne @skip
        lda 1,s
        sta segment_routine
        phx
        jsr point_at_segment
        jsr @routine
        plx
        bcs @done
@skip:  next_entry Segment, segment_table, @next
        clc
@done:  plx
        rts
@routine:
        jmp (segment_routine)

unload_segment_by_address:
        .struct (TOOL_ARGUMENTS)
@address        .long
@user           .word
@file           .word
@number         .word
        .endstruct
        pha
        pha
        pei (@address+2)
        pei (@address)
        tool FindHandle
        pla
        plx
        jsr segment_with_handle
        return_on_error
        lda a:Segment::kind,x
        and #SEGMENT_TYPE
        cmp #SEGMENT_JUMP_TABLE
        bne @itself
        lda @address                    ; a caller knows a dynamic segment by its entry there
        sec
        sbc #Jump::instruction
        sta @address
        ldy #Jump::file
        lda [@address],y
        sta @file
        ldy #Jump::number
        lda [@address],y
        bra @unload
@itself:
        lda a:Segment::file,x
        sta @file
        lda a:Segment::number,x
@unload:
        sta @number
        lda a:Segment::user,x
        sta @user
        pha
        pei (@file)
        pei (@number)
        tool UnloadSegNum
        rts

; In:  A a handle's low word    Out: X the segment that has it
segment_with_handle:
        tay
        ldx #segment_table
@next:  lda a:Segment::user,x
        beq @skip
        tya
        cmp a:Segment::handle,x
        bne @skip
        clc
        rts
@skip:  next_entry Segment, segment_table, @next
        fail idNotFound

; A file or segment number of 0 means all, and then only dynamic segments go.
unload_segment_by_number:
        .struct (TOOL_ARGUMENTS)
@number         .word
@file           .word
@user           .word
        .endstruct
        lda @user
        jsr choose_user
        lda @file
        beq @dynamic
        try select_load_file
        lda @number
        beq @dynamic
        try select_segment
        bra unload_segment
@dynamic:
        lda #@if_dynamic
        jmp for_users_segments
@if_dynamic:
        ldx this_segment
        lda a:Segment::kind,x
        bpl @stays
        lda @file
        beq unload_segment
        cmp a:Segment::file,x
        beq unload_segment
@stays: succeed

; In:  this_segment
unload_segment:
        jsr release_segment
        pei (this_segment)
        ldx this_segment
        lda a:Segment::file,x
        sta unloaded_file
        lda a:Segment::number,x
        sta unloaded_number
        lda #unlink_jump_table
        jsr for_users_segments
        plx
        stx this_segment
        succeed

; Out: X this_segment's handle
segment_handle:
        ldx this_segment
        lda a:Segment::handle,x
        tax
        rts

release_segment:
        jsr segment_handle
        lda handle_attributes,x
        and #~attrLocked
        ora #attrPurge
        sta handle_attributes,x
        succeed

; A dynamic segment stays marked as purgeable, but cannot go while it is locked.
hold_segment:
        ldy this_segment
        jsr segment_handle
        lda handle_attributes,x
        ora #attrLocked
        phx
        ldx a:Segment::kind,y
        bmi @store
        and #~attrPurge
@store: plx
        sta handle_attributes,x
        succeed

forget_segment:
        ldx this_segment
        stz a:Segment::user,x
        lda a:Segment::handle,x
; In:  A a handle's low word
dispose_low_handle:
        pea ^HANDLE_BANK
        pha
        tool DisposeHandle
        succeed

user_shut_down:
        .struct (TOOL_ARGUMENTS)
@flag           .word
@user           .word
@user_out       .word
        .endstruct
        lda @user
        jsr choose_user
        sta @user_out
        lda @flag
        beq @forget
        cmp #KEEP_PATHNAME
        beq discard_memory
        bra make_dormant
@forget:
        jsr discard_memory
        lda #forget_file
        jsr for_users_files
        pei (load_user)
        tool DeleteID
        succeed

; All but the program's pathname.
discard_memory:
        lda #forget_segment
        jsr for_users_segments
        lda load_user
        and #~USER_AUX
        pha
        tool DisposeAll
        lda #@reset
        jmp for_users_files
@reset: lda a:LoadFile::referrer,x
        beq @keep
        jmp forget_file                 ; the program will name its libraries again
@keep:  stz a:LoadFile::started,x
        stz a:LoadFile::start,x
        stz a:LoadFile::start+2,x
        stz a:LoadFile::directPage,x
        stz a:LoadFile::directPageSize,x
        rts

; Only static segments stay, and those only until their memory is needed.
make_dormant:
        lda #@segment
        jsr for_users_segments
        ldx #FIRST_HANDLE
@next:  lda handle_user,x
        jsr is_load_user
        bne @skip
        phx
        txa
        jsr segment_with_handle
        bcc @kept
        lda 1,s
        jsr dispose_low_handle
@kept:  plx
@skip:  jsr next_handle
        bcc @next
        succeed
@segment:
        ldx this_segment
        lda a:Segment::kind,x
        bmi @dynamic
        jmp release_segment
@dynamic:
        jsr unload_segment
        jmp forget_segment

; For the rest of the firmware.
; In:  A a user ID, all of whose memory is to go
discard_user:
        ldx #0
; In:  A a user ID; X UserShutDown's flag
shut_down_user:
        pha
        pha
        phx
        tool UserShutDown
        pla
        rts
