; The Call Manager: the way in and out of GS/OS.
;
; GS/OS is not reentrant. A call sets the busy flag and moves to GS/OS's own stack
; and direct page; on the way out, the signals that have waited for it are run.

GSOS_VERSION    = $0300
NO_PCOUNT       = $FF
WHILE_BUSY      = $80                   ; in CallEntry::least: a driver may make this call
REBOOT          = $0001                 ; OSShutdown's flag

.struct Caller, 1                       ; what lies on the caller's stack
index_y         .word
index_x         .word
direct_page     .word
data_bank       .byte
status          .byte
return          .faraddr
number          .word                   ; of a call through GSOS_STACK
block           .long
.endstruct
CALL_PARAMETERS = 6                     ; bytes, inline or on the stack

.struct CallEntry
number          .word
routine         .word
least           .byte                   ; pCount
most            .byte
.endstruct

.macro os_call number, routine, least, most
        .word number, .loword(routine)
        .byte least, most
.endmacro

os_calls:
        os_call DInfo, device_info, 2, 11
        os_call DStatus, device_status, 5, 5
        os_call DControl, device_control, 5, 5
        os_call DRead, device_read, 6, 6
        os_call DWrite, device_write, 6, 6
        os_call Read, read_file, 4, 5
        os_call Write, write_file, 4, 5
        os_call Open, open_file, 2, 15
        os_call Close, close_file, 1, 1
        os_call Flush, flush_file, 1, 2
        os_call SetMark, set_mark, 3, 3
        os_call GetMark, get_mark, 2, 2
        os_call GetEOF, get_eof, 2, 2
        os_call SetEOF, set_eof, 3, 3
        os_call Create, create_file, 1, 7
        os_call Destroy, destroy_file, 1, 1
        os_call GetDirEntry, get_directory_entry, 5, 17
        os_call GetFileInfo, get_file_info, 2, 12
        os_call Volume, get_volume, 2, 6
        os_call GetDevNumber, get_device_number, 2, 2
        os_call ExpandPath, get_full_path, 2, 3
        os_call SetPrefix, set_prefix, 2, 2
        os_call GetPrefix, get_prefix, 2, 2
        os_call GetBootVol, get_boot_volume, 1, 1
        os_call BindInt, bind_interrupt, WHILE_BUSY | 3, 3
        os_call UnbindInt, unbind_interrupt, WHILE_BUSY | 1, 1
        os_call ALLOC_INTERRUPT, allocate_interrupt, WHILE_BUSY, NO_PCOUNT
        os_call DEALLOC_INTERRUPT, deallocate_interrupt, WHILE_BUSY, NO_PCOUNT
        os_call BeginSession, begin_session, 0, 0
        os_call EndSession, end_session, 0, 0
        os_call SessionStatus, get_session_status, 1, 1
        os_call ResetCache, reset_cache, 0, 0
        os_call Null, no_error, 0, 0
        os_call GetVersion, get_version, 1, 1
        os_call Quit, quit_program, 0, 2
        os_call P16_QUIT, quit_prodos_16_program, 0, NO_PCOUNT
        os_call OSShutdown, shut_down, 1, 1
os_calls_end:

.vars
caller_stack    .word
gsos_routine    .word
.endvars

.macro save_caller
        php
        ax16
        cld
        phb
        phd
        phx
        phy
        tsc
        tcd
.endmacro

; The call number and the block's address follow the JSL; return past them.
gsos_inline:
        save_caller
        ldy #1
        lda [Caller::return],y
        pha
        ldy #3
        lda [Caller::return],y
        tax
        ldy #5
        lda [Caller::return],y
        tay
        lda Caller::return
        clc
        adc #CALL_PARAMETERS
        sta Caller::return
        pla
        jsr make_call
        bra return_to_caller

; They were pushed before it; move everything up over them.
gsos_stacked:
        save_caller
        lda Caller::number
        ldx Caller::block
        ldy Caller::block+2
        jsr make_call
        tay
        ldx #Caller::number - 2
@slide: lda 0,x
        sta CALL_PARAMETERS,x
        dex
        dex
        bpl @slide
        tsc
        clc
        adc #CALL_PARAMETERS
        tcs
        tya

; In:  A the error, or 0. Everything else but C and Z goes back as it came.
return_to_caller:
        tay
        lda Caller::status,s
        and #~(FLAG_C | FLAG_Z)
        ora #FLAG_Z
        cpy #0
        beq @set
        eor #FLAG_C | FLAG_Z
@set:   sta Caller::status,s
        tya
        ply
        plx
        pld
        plb
        plp
        rtl

; In:  A the call number; Y:X the parameter block    Out: A the error, or 0; D kept
make_call:
        phd
        data_bank_0
        pea GSOS_DIRECT_PAGE
        pld
        pei (pblock+2)                  ; a driver's BindInt comes in the middle of another call
        pei (pblock)
        stx pblock
        sty pblock+2
        jsr check_call
        bcs @done
        lda OS_BUSY
        bpl @enter
        jsr (os_calls + CallEntry::routine,x)
        bra @done
@enter: lda os_calls + CallEntry::routine,x
        tax
        jsr run_in_gsos
@done:  plx
        stx pblock
        plx
        stx pblock+2
        pld
        rts

; In:  A the call number    Out: X its place in os_calls
check_call:
        ldx #os_calls_end - os_calls - CallEntry
@next:  cmp os_calls,x
        beq @found
        .repeat CallEntry
        dex
        .endrepeat
        bpl @next
        lda OS_BUSY
        require bpl, gsosActive
        fail badSystemCall
@found: lda os_calls + CallEntry::least,x
        bit #WHILE_BUSY
        bne @count
        lda OS_BUSY
        require bpl, gsosActive
@count: lda os_calls + CallEntry::most,x
        and #$FF
        cmp #NO_PCOUNT
        beq no_error
        cmp [pblock]
        require bcs, invalidPcount
        lda os_calls + CallEntry::least,x
        and #WHILE_BUSY - 1
        cmp [pblock]
        beq no_error
        require bcc, invalidPcount
no_error:
        succeed

; In:  X a routine in this bank    Out: as the routine, and A is 0 if C is clear; D kept
run_in_gsos:
        phd
        pea GSOS_DIRECT_PAGE
        pld
        lda #$8000
        sta OS_BUSY
        stx gsos_routine
        tsc
        sta caller_stack
        lda #GSOS_STACK_TOP
        tcs
        jsr @routine
        bcs @leave
        lda #0
@leave: tay
        lda caller_stack
        tcs
        lda #0
        sta OS_BUSY
        pld
        phy
        php
        jsr dispatch_signals
        plp
        pla
        rts
@routine:
        jmp (gsos_routine)

; A list of results starts with the number and offset of the first. Each has a
; size, and the variable that it comes from, or 0 if it is to be left alone.
.macro results number, offset
        .word number, offset
.endmacro

.macro result variable, size
        .word variable, size
.endmacro

.vars
result_number   .word
result_size     .word
.endvars

; Fill in as many results as the caller's pCount asks for.
; In:  X a list of results
return_results:
        lda ROM_BANK,x
        sta result_number
        lda ROM_BANK+2,x
        tay
@next:  lda [pblock]
        cmp result_number
        bcc no_error
        inc result_number
        inx
        inx
        inx
        inx
        phx
        lda ROM_BANK+2,x
        sta result_size
        lda ROM_BANK,x
        tax
@word:  txa
        beq @skip
        lda a:0,x
        sta [pblock],y
        inx
        inx
@skip:  iny
        iny
        dec result_size
        dec result_size
        bne @word
        plx
        bra @next

; Copy a GS/OS string to a result buffer. If it does not fit, the caller learns its length.
; In:  X the string, in bank 0; Y the offset of the buffer's address in the parameter block
return_string:
        lda [pblock],y
        sta pointer
        iny
        iny
        lda [pblock],y
        sta pointer+2
        ora pointer
        require bne, paramRangeErr
        lda [pointer]
        cmp #ResultBuffer
        require bcs, paramRangeErr
        lda a:0,x
        ldy #ResultBuffer::length
        sta [pointer],y
        clc
        adc #ResultBuffer
        sta result_size
        lda [pointer]
        cmp result_size
        require bcs, buffTooSmall
        ldy #ResultBuffer::text
@next:  cpy result_size
        bcs @done
        a8
        lda a:2,x
        sta [pointer],y
        a16
        inx
        iny
        bra @next
@done:  succeed

get_version:
        put_word 2, #GSOS_VERSION
        succeed

; Devices go before the supervisors that they use (chapter 11).
shut_down:
        jsr close_all_files
        stz session_depth
        jsl CACHE_FLSH_DEF
        jsr shut_down_devices
        jsr shut_down_supervisors
        ldy #2
        lda [pblock],y
        and #REBOOT
        beq @off
        jmp start_up
@off:   ldx_message "GS/OS has shut down."
        jsr show_last_words
        sei
switched_off:
        stp
        bra switched_off
