; EOS's memory, and the records that it shares with ADAMnet and with programs.

BLOCK_SIZE      = 1024

; The processor control block: commands to the ADAMnet master itself.
        .struct
P_COM_STAT      .byte           ; a command, to which the master adds FINISHED
P_REL_ADDR      .word           ; for PCB_MOVE
P_NUM_DCBS      .byte           ; how many follow
P_SIZE          .res 0
        .endstruct
PCB_SYNC1       = 1
PCB_SYNC2       = 2
PCB_MOVE        = 3

; A device control block: commands to one node.
        .struct
D_COM_STAT      .byte           ; a command, which the master replaces with a status
D_BUF_ADR       .word
D_BUF_LEN       .word
D_BLOCK         .res 4
D_UNIT          .byte
D_RESERVED      .res 4
D_RETRIES       .word
D_NODE          .byte
D_MAX_LEN       .word           ; this and the rest are the node's answer to DCB_STATUS
D_TYPE          .byte           ; 0 for characters, 1 for blocks
D_STATUS_FLAGS  .byte           ; of a drive: a DRIVE_ code in each nibble, unit 0's lowest
D_SIZE          .res 0
        .endstruct
DCB_IDLE        = 0
DCB_STATUS      = 1
DCB_RESET       = 2
DCB_WRITE       = 3
DCB_READ        = 4
FINISHED        = $80           ; set in every status
FINISHED_BIT    = 7
STATUS_GOOD     = $80
STATUS_PRINTING = $86
STATUS_NO_KEY   = $8C
STATUS_TIMEOUT  = $9B
DRIVE_GOOD      = 0
DRIVE_BAD_BLOCK = 1
DRIVE_NO_BLOCK  = 2
DRIVE_EMPTY     = 3
DRIVE_ABSENT    = 4

; A directory entry. The directory starts in block 1.
NAME_SIZE       = 12
        .struct
DIR_NAME        .res NAME_SIZE  ; up to ten characters, a type, and ETX
DIR_ATTR        .byte
DIR_START       .res 4
DIR_ALLOCATED   .word           ; blocks
DIR_USED        .word
DIR_LAST_COUNT  .word           ; bytes in the last block that is used
DIR_DATE        .res 3          ; year, month, day
DIR_SIZE        .res 0
        .endstruct
ENTRIES_IN_BLOCK = 39
ATTR_PERMANENT  = $80
ATTR_NO_WRITE   = $40
ATTR_NO_READ    = $20
ATTR_USER       = $10
ATTR_SYSTEM     = $08
ATTR_DELETED    = $04
ATTR_NO_EXEC    = $02
ATTR_HOLE       = $01           ; not a file but the free space, and the last entry

; A file control block begins as the file's entry does.
        .struct 0 + DIR_DATE
FCB_DEVICE      .byte
FCB_MODE        .byte           ; 0 if the FCB is free
FCB_BLOCK       .res 4          ; the block in its buffer
FCB_LAST_BLOCK  .res 4
FCB_POINTER     .word           ; to the next byte, in its buffer
FCB_SIZE        .res 0
        .endstruct

BOOT_BLOCK      := $C800        ; entered with the device in B
FCB_HEADS       := $D390
FCB_BUFFERS     := $D400        ; the "DTAs": the directory's, then one for each open file
EOS_CODE        := $E000

        .vars $FBFF
RST_VECTORS     .res 8 * 3      ; for a program to copy: RST $08 to $38, and NMI
SWITCH_TABLE    .res 16         ; for each map, what to send to MAP_PORT
PORT_TABLE      .res 9
        .endvars

        .vars $FD60
REV_NUM         .byte
VDP_MODE_WORD   .res 2          ; what registers 0 and 1 were last given
VDP_STATUS_BYTE .byte
VRAM_ADDR_TABLE .res 5 * 2      ; from INIT_TABLE
CUR_BANK        .byte           ; the map
CURRENT_DEV     .byte           ; the device that was booted
CURRENT_PCB     .word
DEVICE_ID       .byte
FILE_NAME_ADDR  .word
KEYBOARD_BUFFER .byte
PRINT_BUFFER    .res 16
SECTOR_WORK     .res 5
DCB_IMAGE       .res D_SIZE
QUERY_BUFFER    .res DIR_SIZE
FCB_BUFFER      .res DIR_SIZE
DIRECTORY_WORK  .res 12
EOS_YEAR        .byte
EOS_MONTH       .byte
EOS_DAY         .byte
FMGR_DIR_ENT    .res DIR_SIZE
FCB_HEAD_ADDR   .word
FCB_DATA_ADDR   .word
FILE_WORK       .res 27
EOS_STACK_SPACE .res 60
SPINNER_COUNTS  .res 2
DEBOUNCE_TABLE  .res 8
SPARE_STACK     .res 12         ; for when the caller's may be switched out
SONG_TABLE      .word
CHANNEL_AREAS   .res 4 * 2      ; the data area that each channel plays, noise first
NOISE_CONTROL   .byte
CONSOLE_WORK    .res 44
CURSOR          .word
        .endvars
EOS_STACK       = SPINNER_COUNTS
        .assert CURSOR = $FEA5, "the globals have moved"

PCB             := $FEC0        ; where a reset of ADAMnet puts it
DCBS            := PCB + P_SIZE
