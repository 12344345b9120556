; What a driver sees of GS/OS (chapters 8, 11 and 12).

; The GS/OS direct page. Its address is not promised: use these as direct-page offsets.
.struct
deviceNum       .word
callNum         .word
bufferPtr       .long                   ; or the status or control list
requestCount    .long
transferCount   .long                   ; the only one that a driver may leave changed
blockNum        .long
blockSize       .word
fstNum          .word                   ; bit 15: read the device, even if the block is cached
volumeID        .word
cachePriority   .word                   ; 0: do not cache. Bit 15: a deferred write
cachePointer    .long
dibPointer      .long
.endstruct
statusCode      = fstNum
controlCode     = fstNum
driverScratch   = $5A                   ; six bytes each, which do not last from call to call; see ramdisk.s
supervisorScratch = $60
sharedScratch   = $66
sibPointer      = $74
supervisorList  = $78                   ; a pointer, whose meaning is up to the supervisor

; Driver calls
Driver_Startup  = 0
Driver_Open     = 1
Driver_Read     = 2
Driver_Write    = 3
Driver_Close    = 4
Driver_Status   = 5
Driver_Control  = 6
Driver_Flush    = 7
Driver_Shutdown = 8

; Status codes
GetDeviceStatus = 0
GetConfigParameters = 1
GetWaitStatus   = 2
GetFormatOptions = 3
GetPartitionMap = 4

; Control codes
ResetDevice     = 0
FormatDevice    = 1
EjectMedium     = 2
SetConfigParameters = 3
SetWaitStatus   = 4
SetFormatOptions = 5
AssignPartitionOwner = 6
ArmSignal       = 7
DisarmSignal    = 8
SetPartitionMap = 9

DEVICE_SPECIFIC = $8000                 ; the first code of either kind that is the driver's own
NO_WAIT         = $8000
DEFERRED        = $8000                 ; in cachePriority
FORCE_READ      = $8000                 ; in fstNum

; Supervisor calls, in X. The first two go to the dispatcher itself, as supervisor 0.
Get_Supervisor_Number = 0
Set_SIB_Pointer = 1
Supervisor_Startup = 0
Supervisor_Shutdown = 1

; System services
DEV_DISPATCHER  := $01FC00
CACHE_FIND_BLK  := $01FC04
CACHE_ADD_BLK   := $01FC08
CACHE_INIT      := $01FC0C
CACHE_SHUTDN    := $01FC10
CACHE_DEL_BLK   := $01FC14
CACHE_DEL_VOL   := $01FC18
SWAP_OUT        := $01FC34
SYS_DEATH       := $01FC44
SET_SYS_SPEED   := $01FC50
CACHE_FLSH_DEF  := $01FC54
LOCK_MEM        := $01FC68
UNLOCK_MEM      := $01FC6C
MOVE_INFO       := $01FC70
SIGNAL          := $01FC88
SET_DISKSW      := $01FC90
SUP_DRVR_DISP   := $01FCA4
INSTALL_DRIVER  := $01FCA8
DYN_SLOT_ARBITER := $01FCBC
UNBIND_INT_VEC   := $01FCD8             ; System 6's, not in the manual. In: A an intNum

; MOVE_INFO's command is MOVE_BLOCK, and a way for each address to go. Neither is constant.
MOVE_BLOCK      = $0800
SOURCE_UP       = $01
SOURCE_DOWN     = $02
DESTINATION_UP  = $04
DESTINATION_DOWN = $08
MOVE_COPY       = MOVE_BLOCK | SOURCE_UP | DESTINATION_UP

; A driver file's auxiliary type
AUX_INACTIVE    = $8000
AUX_CLASS       = $7FC0                 ; the bits that hold one of:
AUX_DEVICE      = $0100
AUX_SUPERVISOR  = $0140

.struct DriverHeader
firstDIB        .word                   ; offsets from the header
deviceCount     .word
lists           .word 0                 ; of each device's configuration lists, or 0
.endstruct

.struct DIB
linkPtr         .long
entryPtr        .long
characteristics .word
blockCount      .long
devName         .byte 32                ; a length, then the name without its full stop
slotNum         .word
unitNum         .word
version         .word
deviceID        .word
headLink        .word
forwardLink     .word
extendedDIBPtr  .long
devNum          .word
.endstruct

; DIB::characteristics
DEVICE_REMOVABLE = $0004
DEVICE_FORMATS  = $0008
DEVICE_READS    = $0020
DEVICE_WRITES   = $0040
DEVICE_BLOCKS   = $0080
SPEED_1_MHZ     = $0000
SPEED_2_8_MHZ   = $0100
SPEED_ANY       = $0300
DEVICE_FIXED_NAME = $0400
DEVICE_RESTARTABLE = $0800
DEVICE_BUSY     = $1000
DEVICE_LINKED   = $2000
DEVICE_GENERATED = $4000
DEVICE_IN_RAM   = $8000

; DIB::slotNum
SLOT_NUMBER     = $0007
SLOT_CARD       = $0008                 ; not the built-in port
SLOT_NONE       = $8000                 ; the driver needs no slot's hardware

; DIB::deviceID (Table 8-1)
ID_CONSOLE      = $0A
ID_RAM_DISK     = $0E
ID_HARD_DISK    = $13
ID_FLOPPY_DISK  = $14
ID_CHARACTER    = $16

; The word that GetDeviceStatus returns
STATUS_SWITCHED = $0001                 ; of a block device
STATUS_OPEN     = $0001                 ; of a character device
STATUS_INTERRUPTING = $0002
STATUS_PROTECTED = $0004
STATUS_ONLINE   = $0010
STATUS_NO_WAIT  = $0020
STATUS_LINKED   = $4000
STATUS_UNCERTAIN = $8000

.struct SIB                             ; at the very start of a supervisor
entryPtr        .long
supervisorID    .word
version         .word
reserved        .long 2
.endstruct

.struct FormatOption                    ; a table of them follows a header of four words
number          .word
linkRefNum      .word
flags           .word
blockCount      .long
blockSize       .word
interleave      .word
mediaSize       .word
.endstruct
FORMAT_APPLE    = $0001                 ; FormatOption::flags
FORMAT_IN_KB    = $0004

.struct ArmSignalList
signalCode      .word
priority        .word
handler         .long
.endstruct

; The console driver's subcalls (chapter 6)
GetTextPort     = $8000
GetInputPort    = $8001
GetTerminators  = $8002
SaveTextPort    = $8003
GetScreenChar   = $8004
GetReadMode     = $8005
GetDefaultString = $8006
SetInputPort    = $8000
SetTerminators  = $8001
RestoreTextPort = $8002
SetReadMode     = $8003
SetDefaultString = $8004
AbortInput      = $8005
