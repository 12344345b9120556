; From reset to the shell.

SHADOW_TEXT_ONLY = $3E
WHITE_ON_BLUE   = $F6
BLUE            = $06
LINEAR_OFF      = $01                   ; NEWVIDEO: the Apple II's modes
OPCODE_JML      = $5C
OPCODE_JSL      = $22
KIND_GSOS       = $01
SERVICE_COUNT   = 64

start_up:
        sei
        cld
        ax16
        lda #SHELL_STACK
        tcs
        lda #SHELL_DIRECT_PAGE
        tcd
        data_bank_0
        ldx #SYSTEM_RAM_END - SYSTEM_RAM - 2
@clear: stz SYSTEM_RAM,x
        dex
        dex
        bpl @clear
        jsr start_hardware
        jsr start_memory_manager
        jsr start_lists
        jsr set_vectors
        jsr start_slots
        tool LoaderInitialization
        lda #KIND_GSOS << 8 | KIND_GSOS
        sta OS_KIND                     ; and OS_BOOT
        cli
        jsr install_drivers
        jmp shell

start_hardware:
        a8
        lda #SPEED_FAST
        sta CYAREG
        lda #SHADOW_TEXT_ONLY
        sta SHADOW
        lda #STATE_BANK_2
        sta STATEREG
        lda LCBANK2                     ; the system services are in the language card
        lda LCBANK2
        lda #LINEAR_OFF
        sta NEWVIDEO
        lda #WHITE_ON_BLUE
        sta TBCOLOR
        lda #BLUE
        sta CLOCKCTL
        stz VGCINT
        stz SCANINT
        stz KMSTATUS
        stz CLRVBLINT
        lda #MEGA_VBL
        sta INTEN
        a16
        rts

; Put a JML at each documented entry point. One that we do not have gives an error.
set_vectors:
        lda #0
        sta OS_BUSY
        sta BUSYFLG - 1
        set_long shell_pointer, DEV_DISPATCHER
@fill:  lda #missing_service
        jsr set_vector
        lda #4
        add_to shell_pointer
        cmp #(DEV_DISPATCHER & $FFFF) + 4 * SERVICE_COUNT
        bne @fill
        ldx #0
@next:  lda entry_points,x
        sta shell_pointer
        lda entry_points+2,x
        sta shell_pointer+2
        lda entry_points+4,x
        jsr set_vector
        txa
        clc
        adc #6
        tax
        cpx #entry_points_end - entry_points
        bcc @next
        rts

; In:  A a routine in this bank; shell_pointer the vector    Out: X kept
set_vector:
        pha
        lda #OPCODE_JML
        sta [shell_pointer]
        ldy #2
        lda #ROM_BANK >> 8
        sta [shell_pointer],y
        dey
        pla
        sta [shell_pointer],y
        rts

.macro entry_point vector, routine
        .dword vector
        .word .loword(routine)
.endmacro

entry_points:
        entry_point GSOS, gsos_inline
        entry_point GSOS_STACK, gsos_stacked
        entry_point TOOL_DISPATCHER, tool_call
        entry_point TOOL_GLUE, tool_call_from_glue
        entry_point USER_DISPATCHER, user_tool_call
        entry_point USER_GLUE, user_tool_call
        entry_point IRQ_VECTOR, interrupt_manager
        entry_point INCBUSYFLG, raise_busy_flag
        entry_point DECBUSYFLG, lower_busy_flag
        entry_point DEV_DISPATCHER, device_dispatcher
        entry_point CACHE_FIND_BLK, cache_find_block
        entry_point CACHE_ADD_BLK, cache_add_block
        entry_point CACHE_INIT, cache_reset
        entry_point CACHE_SHUTDN, cache_reset
        entry_point CACHE_DEL_BLK, cache_delete_block
        entry_point CACHE_DEL_VOL, cache_delete_volume
        entry_point CACHE_FLSH_DEF, cache_flush_deferred
        entry_point SWAP_OUT, swap_out_volumes
        entry_point SYS_DEATH, system_failure
        entry_point SET_SYS_SPEED, set_system_speed
        entry_point LOCK_MEM, nothing_moves
        entry_point UNLOCK_MEM, nothing_moves
        entry_point MOVE_INFO, move_bytes
        entry_point SIGNAL, announce_signal
        entry_point SET_DISKSW, set_disk_switched
        entry_point SUP_DRVR_DISP, supervisor_dispatcher
        entry_point INSTALL_DRIVER, request_install
        entry_point DYN_SLOT_ARBITER, slot_arbiter
        entry_point UNBIND_INT_VEC, unbind_service
        .repeat VRN_OTHER - VRN_APPLETALK + 1, i
        entry_point FIRMWARE_VECTORS + 4 * (VRN_APPLETALK + i), vrn_entries + VRN_ENTRY_SIZE * i
        .endrepeat
entry_points_end:
