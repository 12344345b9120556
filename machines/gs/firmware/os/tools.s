; The tool dispatcher. A caller pushes room for the results and then the inputs.
; Here the direct page is laid over them, with room for a routine's own variables
; below; afterwards the inputs are taken off the stack. So tools are reentrant.

TOOL_LOCALS     = 1                     ; the first of a routine's own variables
TOOL_LOCALS_SIZE = 56
TOOLS_VERSION   = $0300
SET_MEMORY_MANAGER = 2
RETURN_ADDRESS  = 3

.struct ToolFrame, TOOL_LOCALS + TOOL_LOCALS_SIZE
inputs          .word                   ; how many bytes of them
direct_page     .word
data_bank       .byte
unused          .word                   ; how many bytes of the next field are no return address
returns         .byte 2 * RETURN_ADDRESS
.endstruct
TOOL_ARGUMENTS  = ToolFrame             ; the last input that was pushed

.struct Tool
number          .word
routine         .word
inputs          .word
.endstruct

.macro tool_entry number, routine, inputs
        .word number, .loword(routine), inputs
.endmacro

; The functions that every tool set has, apart from those that only the system calls.
.macro housekeeping set
        tool_entry $0200 | set, no_error, 0
        tool_entry $0300 | set, no_error, 0
        tool_entry $0400 | set, tool_version, 0
        tool_entry $0600 | set, tool_status, 0
.endmacro

tools:  tool_entry NewHandle, new_handle, 12
        tool_entry DisposeHandle, dispose_handle, 4
        tool_entry FindHandle, find_handle, 4
        tool_entry MMStartUp, start_memory_user, 0
        tool_entry $0302, no_error, 2   ; MMShutDown
        tool_entry ReallocHandle, reallocate_handle, 16
        tool_entry DisposeAll, dispose_all, 2
        tool_entry PurgeHandle, purge_handle, 4
        tool_entry PurgeAll, purge_all, 2
        tool_entry GetHandleSize, get_handle_size, 4
        tool_entry SetHandleSize, set_handle_size, 8
        tool_entry FreeMem, free_memory, 0
        tool_entry RealFreeMem, real_free_memory, 0
        tool_entry MaxBlock, largest_block, 0
        tool_entry TotalMem, total_memory, 0
        tool_entry CheckHandle, check_handle, 4
        tool_entry CompactMem, no_error, 0
        tool_entry HLock, lock_handle, 4
        tool_entry HLockAll, lock_all, 2
        tool_entry HUnlock, unlock_handle, 4
        tool_entry HUnlockAll, unlock_all, 2
        tool_entry SetPurge, set_purge, 6
        tool_entry SetPurgeAll, set_purge_all, 4
        tool_entry PtrToHand, pointer_to_handle, 12
        tool_entry HandToPtr, handle_to_pointer, 12
        tool_entry HandToHand, handle_to_handle, 12
        tool_entry BlockMove, block_move, 12

        tool_entry LoaderInitialization, initialise_loader, 0
        tool_entry $0511, no_error, 0   ; LoaderReset
        tool_entry InitialLoad, initial_load, 8
        tool_entry InitialLoad2, initial_load_2, 10
        tool_entry Restart, restart_program, 2
        tool_entry LoadSegNum, load_segment_by_number, 6
        tool_entry LoadSegName, load_segment_by_name, 10
        tool_entry UnloadSegNum, unload_segment_by_number, 6
        tool_entry UnloadSeg, unload_segment_by_address, 4
        tool_entry GetLoadSegInfo, get_segment_info, 10
        tool_entry GetUserID, get_user_id, 4
        tool_entry GetUserID2, get_user_id_2, 4
        tool_entry LGetPathname, get_pathname, 4
        tool_entry LGetPathname2, get_pathname_2, 4
        tool_entry UserShutDown, user_shut_down, 4

        tool_entry WriteBParam, write_battery_parameter, 4
        tool_entry ReadBParam, read_battery_parameter, 2
        tool_entry SetVector, set_firmware_vector, 6
        tool_entry GetVector, get_firmware_vector, 2
        tool_entry SetHeartBeat, set_heartbeat, 4
        tool_entry DelHeartBeat, delete_heartbeat, 4
        tool_entry ClrHeartBeat, clear_heartbeat, 0
        tool_entry SysFailMgr, fail_system, 6
        tool_entry GetNewID, get_new_id, 2
        tool_entry DeleteID, delete_id, 2
        tool_entry StatusID, check_id, 2
        tool_entry IntSource, switch_source, 2
        tool_entry FWEntry, enter_firmware, 8
        tool_entry GetTick, get_ticks, 0
        tool_entry SysBeep, beep, 0
        tool_entry SchAddTask, add_task, 4
        tool_entry SchFlush, flush_tasks, 0
        tool_entry Multiply, multiply_words, 4
        tool_entry UDivide, divide_words, 4
        tool_entry WriteChar, write_character, 2
        tool_entry WriteLine, write_line, 4
        tool_entry WriteString, write_string, 4
        tool_entry WriteCString, write_c_string, 4
        tool_entry ReadChar, read_character, 2

        housekeeping $01                ; the Tool Locator
        housekeeping SET_MEMORY_MANAGER
        housekeeping $03                ; the miscellaneous tools
        housekeeping $07                ; the Scheduler
        housekeeping $0B                ; Integer Math
        housekeeping $0C                ; the text tools
        housekeeping $11                ; the System Loader
tools_end:

user_tool_call:
        lda #toolNotFound
        sec
        rtl

; In:  X the function and the tool set
tool_call:
        phk                             ; in the place of the glue's return address
        phk
        phk
        pea RETURN_ADDRESS
        bra enter_tool

tool_call_from_glue:
        pea 0
enter_tool:
        phb
        phd
        pea 0
        tsc
        sec
        sbc #TOOL_LOCALS_SIZE
        tcs
        tcd
        data_bank_0
        jsr run_tool
        bcs @leave
        lda #0
@leave: tay
        ldx ToolFrame::inputs
        tdc
        clc
        adc ToolFrame::inputs
        adc ToolFrame::unused
        adc #ToolFrame::returns - 1
        sta TOOL_LOCALS                 ; the caller's stack pointer
        lda ToolFrame::returns+4
        sta ToolFrame::returns+4,x
        lda ToolFrame::returns+2
        sta ToolFrame::returns+2,x
        lda ToolFrame::returns
        sta ToolFrame::returns,x
        pei (ToolFrame::direct_page+1)
        plb
        plb
        ldx ToolFrame::direct_page
        lda TOOL_LOCALS
        tcs
        txa
        tcd
        tya
        cmp #1
        rtl

; An interrupt may lead to a signal handler that wants memory, so the Memory
; Manager keeps them off while its list is changing.
run_tool:
        txa
        ldx #0
@next:  cmp tools + Tool::number,x
        beq @found
        .repeat Tool
        inx
        .endrepeat
        cpx #tools_end - tools
        bcc @next
        bra no_such_tool
@found: tay
        lda tools + Tool::inputs,x
        sta ToolFrame::inputs
        tya
        and #$FF
        cmp #SET_MEMORY_MANAGER
        beq @guarded
        jmp (tools + Tool::routine,x)
@guarded:
        php
        sei
        jsr (tools + Tool::routine,x)
        bcs @failed
        plp
        clc
        rts
@failed:
        plp
        sec
        rts

; The inputs stay on the stack, since nobody knows how many there are.
; In:  A the function and the tool set
no_such_tool:
        ldx #tools_end - tools - Tool
        a8
@next:  cmp tools + Tool::number,x
        beq @function
        .repeat Tool
        dex
        .endrepeat
        bpl @next
        a16
        fail toolNotFound
@function:
        a16
        fail funcNotFound

tool_version:
        lda #TOOLS_VERSION
        sta TOOL_ARGUMENTS
        succeed

tool_status:
        lda #1
        sta TOOL_ARGUMENTS
        succeed
