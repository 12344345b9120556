; Everything that programs find at a fixed address: the two jump tables, and the
; globals that start with a value.

; EOS-8's own. New entries go at the beginning.
        entry _DEFER_NMI,        __DEFER_NMI
        entry _GET_HW_CLOCK,     __GET_HW_CLOCK
        entry _SET_HW_CLOCK,     __SET_HW_CLOCK
        entry _UPDATE_NMI_CLOCK, __UPDATE_NMI_CLOCK
        entry _WRITE_PAR,        __WRITE_PAR
        entry _READ_SER,         __READ_SER
        entry _WRITE_SER,        __WRITE_SER
        entry _INIT_SER,         __INIT_SER
        entry _GET_PHYS,         __GET_PHYS
        entry _SET_PHYS,         __SET_PHYS
        .assert * - _DEFER_NMI = 3 * JUMP2_COUNT, "JUMP2_COUNT is out of date"

        .org RST_VECTORS
        .repeat 7
        ret
        .res 2, 0
        .endrepeat
        retn
        .byte 0

        .org SWITCH_TABLE
        .repeat .sizeof(SWITCH_TABLE), map
        .byte map
        .endrepeat

        .org PORT_TABLE
        .byte MAP_PORT, NET_PORT, VDP_CONTROL, VDP_DATA, CONTROLLER_1, CONTROLLER_2
        .byte KEYPAD_MODE_PORT, JOYSTICK_MODE_PORT, SOUND_PORT

        entry _EOS_START,        __EOS_START
        entry _CONS_DISP,        __CONS_DISP
        entry _CONS_INIT,        __CONS_INIT
        entry _CONS_OUT,         __CONS_OUT
        entry _DLY_AFT_HRD_RES,  __DLY_AFT_HRD_RES
        entry _END_PR_BUFF,      __END_PRINT
        entry _END_PR_CH,        __END_PRINT
        entry _END_RD_1_BLOCK,   __END_COMMAND
        entry _END_RD_CH_DEV,    __END_COMMAND
        entry _END_RD_KBD,       __END_RD_KBD
        entry _END_WR_1_BLOCK,   __END_COMMAND
        entry _END_WR_CH_DEV,    __END_COMMAND
        entry _FIND_DCB,         __FIND_DCB
        entry _GET_DCB_ADDR,     __FIND_DCB
        entry _GET_PCB_ADDR,     __GET_PCB_ADDR
        entry _HARD_INIT,        __HARD_INIT
        entry _HARD_RESET_NET,   __HARD_RESET_NET
        entry _PR_BUFF,          __PR_BUFF
        entry _PR_CH,            __PR_CH
        entry _RD_1_BLOCK,       __RD_1_BLOCK
        entry _RD_KBD,           __RD_KBD
        entry _RD_KBD_RET_CODE,  __RD_KBD_RET_CODE
        entry _RD_PR_RET_CODE,   __RD_PR_RET_CODE
        entry _RD_RET_CODE,      __RD_RET_CODE
        entry _RD_TAPE_RET_CODE, __RD_TAPE_RET_CODE
        entry _RELOC_PCB,        __RELOC_PCB
        entry _REQUEST_STATUS,   __REQUEST_STATUS
        entry _REQ_KBD_STAT,     __REQ_KBD_STAT
        entry _REQ_PR_STAT,      __REQ_PR_STAT
        entry _REQ_TAPE_STAT,    __REQ_TAPE_STAT
        entry _SCAN_ACTIVE,      __SCAN_ACTIVE
        entry _SOFT_INIT,        __SOFT_INIT
        entry _SOFT_RES_DEV,     __SOFT_RES_DEV
        entry _SOFT_RES_KBD,     __SOFT_RES_KBD
        entry _SOFT_RES_PR,      __SOFT_RES_PR
        entry _SOFT_RES_TAPE,    __SOFT_RES_TAPE
        entry _START_PR_BUFF,    __START_PR_BUFF
        entry _START_PR_CH,      __START_PR_CH
        entry _START_RD_1_BLOCK, __START_RD_1_BLOCK
        entry _START_RD_CH_DEV,  __START_RD_CH_DEV
        entry _START_RD_KBD,     __START_RD_KBD
        entry _START_WR_1_BLOCK, __START_WR_1_BLOCK
        entry _START_WR_CH_DEV,  __START_WR_CH_DEV
        entry _SYNC,             __SYNC
        entry _WR_1_BLOCK,       __WR_1_BLOCK
        entry _WR_CH_DEV,        __WR_CH_DEV
        entry _FMGR_INIT,        __FMGR_INIT
        entry _INIT_TAPE_DIR,    __INIT_TAPE_DIR
        entry _OPEN_FILE,        __OPEN_FILE
        entry _CLOSE_FILE,       __CLOSE_FILE
        entry _RESET_FILE,       __RESET_FILE
        entry _MAKE_FILE,        __MAKE_FILE
        entry _QUERY_FILE,       __QUERY_FILE
        entry _SET_FILE,         __SET_FILE
        entry _READ_FILE,        __READ_FILE
        entry _WRITE_FILE,       __WRITE_FILE
        entry _SET_DATE,         __SET_DATE
        entry _GET_DATE,         __GET_DATE
        entry _RENAME_FILE,      __RENAME_FILE
        entry _DELETE_FILE,      __DELETE_FILE
        entry _RD_DEV_DEP_STAT,  __RD_DEV_DEP_STAT
        entry _GOTO_WP,          __GOTO_WP
        entry _READ_EOS,         do_nothing
        entry _TRIM_FILE,        __TRIM_FILE
        entry _CHECK_FCB,        __CHECK_FCB
        entry _READ_BLOCK,       __READ_BLOCK
        entry _WRITE_BLOCK,      __WRITE_BLOCK
        entry _MODE_CHECK,       __MODE_CHECK
        entry _SCAN_FOR_FILE,    __SCAN_FOR_FILE
        entry _FILE_QUERY,       __FILE_QUERY
        entry _POSIT_FILE,       no_such_routine
        entry _EOS_1,            no_such_routine
        entry _EOS_2,            no_such_routine
        entry _EOS_3,            no_such_routine
        entry _CV_A,             no_such_routine
        entry PORT_COLLECTION,   __PORT_COLLECTION
        entry SWITCH_MEM,        __SWITCH_MEM
        entry PUT_ASCII,         __PUT_ASCII
        entry WRITE_VRAM,        __WRITE_VRAM
        entry READ_VRAM,         __READ_VRAM
        entry WRITE_REGISTER,    __WRITE_REGISTER
        entry READ_REGISTER,     __READ_REGISTER
        entry FILL_VRAM,         __FILL_VRAM
        entry INIT_TABLE,        __INIT_TABLE
        entry PUT_VRAM,          __PUT_VRAM
        entry GET_VRAM,          __GET_VRAM
        entry CALC_OFFSET,       __CALC_OFFSET
        entry PX_TO_PTRN_POS,    __PX_TO_PTRN_POS
        entry LOAD_ASCII,        __LOAD_ASCII
        entry WR_SPR_ATTRIBUTE,  __WR_SPR_ATTRIBUTE
        entry POLLER,            __POLLER
        entry UPDATE_SPINNER,    __UPDATE_SPINNER
        entry DECLSN,            __DECLSN
        entry DECMSN,            __DECMSN
        entry MSNTOLSN,          __MSNTOLSN
        entry ADD816,            __ADD816
        entry SOUND_INIT,        __SOUND_INIT
        entry TURN_OFF_SOUND,    __TURN_OFF_SOUND
        entry PLAY_IT,           __PLAY_IT
        entry SOUNDS,            __SOUNDS
        entry EFFECT_OVER,       __EFFECT_OVER

; _EOS_START clears the globals below these, and leaves the clock and the serial
; port as they are.
        .org TRIGGER_CHAR
        .res USER_SER_STATS-TRIGGER_CHAR, 0
        .byte PARITY_NONE, 8, 1, BAUD_9600
