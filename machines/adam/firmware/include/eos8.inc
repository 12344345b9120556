; What EOS-8 adds. The addresses are those of Richard Drushel's article, save
; where a comment says "ours"; docs/adam-firmware.md has the full contracts.

EOS8_REVISION   = 8             ; ours: in REV_NUM

; Devices that are not on ADAMnet.
USERPAR_ID      = 32
USERSER_ID      = 33
USERAMDISK_ID   = 34
USERHD_ID       = 35

; Ours: for each logical device, the physical device that serves it.
LOGICAL_DEVICES = 32
DEVICE_MAP      := EOS_CODE

; The second jump table, which grows downwards.
_DEFER_NMI        := $FBE1      ; ours: the first call of an NMI handler that uses the VDP
_GET_HW_CLOCK     := $FBE4
_SET_HW_CLOCK     := $FBE7
_UPDATE_NMI_CLOCK := $FBEA
_WRITE_PAR        := $FBED      ; A character
_READ_SER         := $FBF0      ; C base port -> A character
_WRITE_SER        := $FBF3      ; C base port, A character
_INIT_SER         := $FBF6      ; C base port, B BAUD_ code, D data bits, E PARITY_ code, A stop bits
_GET_PHYS         := $FBF9      ; A logical device -> A physical device
_SET_PHYS         := $FBFC      ; A logical device, B physical device
JUMP2_COUNT     = 10

CHAR_DEV_TIMEOUT_ERR = 25
CHAR_DEV_NO_PORT_ERR = 26
CHAR_DEV_OR_F_P_ERR  = 27       ; overrun, framing or parity
PRINTER_OFFLINE_ERR  = 28

; Ours: the settings of _INIT_SER. The rates are numbered as the 2651 numbers them.
BAUD_110        = 2
BAUD_300        = 5
BAUD_600        = 6
BAUD_1200       = 7
BAUD_2400       = 10
BAUD_4800       = 12
BAUD_9600       = 14
BAUD_19200      = 15
PARITY_NONE     = 0
PARITY_ODD      = 1
PARITY_EVEN     = 2

; The hard-disk overlay. Ours: each routine gives a DRIVE_ code in A, and may
; change AF, BC, DE and HL. A volume starts where the one before it ends.
HD_OVERLAY_LIMIT = 400          ; it must be shorter than this
HD_VOLUMES      = 16
HD_OFFSET_UNIT  = 256           ; blocks
        .vars 58343
HD_CURRENT_VOLUME   .byte
HD_VOL_OFFSET_TABLE .res HD_VOLUMES ; where each volume ends; 0 if there is none
HD_STATUS       .res 3
HD_RESET        .res 3          ; parks the heads
HD_WRITE        .res 3          ; BCDE block of the current volume, HL buffer
HD_READ         .res 3          ; the same
USER_HD         .byte           ; one of the codes below
        .endvars
HD_OVERLAY      = HD_CURRENT_VOLUME
HD_MW1_CODE     = 1
HD_MW2_CODE     = 2
HD_SASI1_CODE   = 3
HD_SASI2_CODE   = 4
HD_IDE1_CODE    = 5
HD_IDE2_CODE    = 6

        .vars 65196
TRIGGER_CHAR    .byte           ; the user's hotkey
USR_DFND_RTN    .word           ; its handler, or 0
NUM_FCBS        .byte           ; counting the directory's
EOS_60TH        .byte
EOS_SECOND      .byte
EOS_MINUTE      .byte
EOS_HOUR        .byte
EOS_WEEKDAY     .byte           ; 0 is Sunday
INTERRUPT_FLAGS .byte
USER_BASEPORT   .byte           ; the port of USERSER_ID, or 0
USER_SER_STATS  .res 6          ; ours: its parity, data bits, stop bits and rate
        .endvars
VRAM_BUSY_BIT   = 0             ; ours: in INTERRUPT_FLAGS
NMI_DEFERRED_BIT = 1

; The dummy DCBs, which programs should find through _FIND_DCB. Ours: D_NODE
; holds the whole physical device number, so that none is taken for a node.
MAX_REAL_DCBS   = 12
PARALLEL_DCB    := DCB_IMAGE
        .vars 65472
SERIAL_DCB      .res D_SIZE
RAMDISK_DCB     .res D_SIZE
HARDDISK12_DCB  .res D_SIZE
RESERVED_BYTE   .byte
        .endvars
D_ERROR         = D_RESERVED    ; ours: why a serial or parallel command gave STATUS_TIMEOUT
SERIAL_PENDING  = $01           ; ours: in the serial DCB's D_STATUS_FLAGS
SERIAL_CAN_SEND = $02
