; GS/OS calls, as an application makes them.

GSOS            := $E100A8              ; the call number and the block's address follow the JSL
GSOS_STACK      := $E100B0              ; push the block's address, then the call number
OS_KIND         := $E100BC
OS_BOOT         := $E100BD
OS_BUSY         := $E100BE              ; bit 15: a call is in progress

ALLOC_INTERRUPT = $0031                 ; the three ProDOS 16 calls have no pCount
DEALLOC_INTERRUPT = $0032
P16_QUIT        = $0029
OSShutdown      = $2003
GetFileInfo     = $2006
Volume          = $2008
SetPrefix       = $2009
GetPrefix       = $200A
Null            = $200D
ExpandPath      = $200E
Open            = $2010
Read            = $2012
Write           = $2013
Close           = $2014
Flush           = $2015
SetMark         = $2016
GetMark         = $2017
GetEOF          = $2019
GetDirEntry     = $201C
BeginSession    = $201D
EndSession      = $201E
SessionStatus   = $201F
GetDevNumber    = $2020
ResetCache      = $2026
GetBootVol      = $2028
Quit            = $2029
GetVersion      = $202A
DInfo           = $202C
DStatus         = $202D
DControl        = $202E
DRead           = $202F
DWrite          = $2030
BindInt         = $2031
UnbindInt       = $2032

; Errors (Appendix E)
badSystemCall   = $01
invalidPcount   = $04
gsosActive      = $07
devNotFound     = $10
invalidDevNum   = $11
drvrBadReq      = $20
drvrBadCode     = $21
drvrBadParm     = $22
drvrNotOpen     = $23
drvrPriorOpen   = $24
irqTableFull    = $25
drvrNoResrc     = $26
drvrIOError     = $27
drvrNoDevice    = $28
drvrBusy        = $29
drvrWrtProt     = $2B
drvrBadCount    = $2C
drvrBadBlock    = $2D
drvrDiskSwitch  = $2E
drvrOffLine     = $2F
badPathSyntax   = $40
tooManyFiles    = $42
invalidRefNum   = $43
pathNotFound    = $44
volNotFound     = $45
fileNotFound    = $46
badFileFormat   = $4A
badStoreType    = $4B
eofEncountered  = $4C
outOfRange      = $4D
invalidAccess   = $4E
buffTooSmall    = $4F
dirError        = $51
unknownVol      = $52
paramRangeErr   = $53
outOfMem        = $54
dupVolume       = $57
notBlockDev     = $58
notSystemFile   = $5C
endOfDir        = $61
resNotFound     = $63

; Vector reference numbers, for BindInt (Table 10-1)
VRN_APPLETALK   = $08
VRN_SERIAL      = $09
VRN_SCAN_LINE   = $0A
VRN_SOUND       = $0B
VRN_VBL         = $0C
VRN_MOUSE       = $0D
VRN_QUARTER     = $0E
VRN_KEYBOARD    = $0F
VRN_RESPONSE    = $10
VRN_SRQ         = $11
VRN_DESK        = $12
VRN_FLUSH       = $13
VRN_ABORT       = $14
VRN_SECOND      = $15
VRN_EXTERNAL    = $16
VRN_OTHER       = $17

TYPE_DIRECTORY  = $0F                   ; file types
TYPE_APPLICATION = $B3
TYPE_SHELL_PROGRAM = $B5
TYPE_DRIVER     = $BB
TYPE_LAST_LOAD  = $BE
TYPE_SYSTEM     = $FF

ACCESS_READ     = 1                     ; Open's requestAccess; 0 is whatever is allowed
ACCESS_WRITE    = 2
QUIT_RESTARTABLE = $4000
BLOCK_SIZE      = 512

.struct ResultBuffer                    ; where GS/OS returns a string
size            .word                   ; of the whole buffer
length          .word
text            .byte 0
.endstruct

.struct DInfoPB
pCount          .word
devNum          .word
devName         .long
characteristics .word
totalBlocks     .long
slotNum         .word
unitNum         .word
version         .word
deviceID        .word
headLink        .word
forwardLink     .word
extendedDIBPtr  .long
.endstruct

.struct DStatusPB                       ; and DControl's
pCount          .word
devNum          .word
code            .word
list            .long
requestCount    .long
transferCount   .long
.endstruct

.struct DReadPB                         ; and DWrite's
pCount          .word
devNum          .word
buffer          .long
requestCount    .long
startingBlock   .long
blockSize       .word
transferCount   .long
.endstruct

.struct BindIntPB
pCount          .word
intNum          .word
vrn             .word
intCode         .long
.endstruct

.struct OpenPB
pCount          .word
refNum          .word
pathname        .long
requestAccess   .word
resourceNumber  .word
access          .word
fileType        .word
auxType         .long
storageType     .word
createDateTime  .byte 8
modDateTime     .byte 8
optionList      .long
eof             .long
.endstruct

.struct ReadPB                          ; and Write's
pCount          .word
refNum          .word
dataBuffer      .long
requestCount    .long
transferCount   .long
cachePriority   .word
.endstruct

.struct MarkPB                          ; SetMark's
pCount          .word
refNum          .word
base            .word                   ; from the start, back from the end, forwards, backwards
displacement    .long
.endstruct

.struct DirEntryPB
pCount          .word
refNum          .word
flags           .word
base            .word                   ; from the start, forwards, backwards
displacement    .word
name            .long
entryNum        .word
fileType        .word
eof             .long
blockCount      .long
createDateTime  .byte 8
modDateTime     .byte 8
access          .word
auxType         .long
.endstruct
