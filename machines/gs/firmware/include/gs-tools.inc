; Tool calls: push room for the results, then the inputs, and put the number in X.

TOOL_DISPATCHER := $E10000
TOOL_GLUE       := $E10004              ; for a caller that was itself reached by JSL
USER_DISPATCHER := $E10008
USER_GLUE       := $E1000C
IRQ_VECTOR      := $E10010
INCBUSYFLG      := $E10064
DECBUSYFLG      := $E10068
BUSYFLG         := $E100FF

; Memory Manager
MMStartUp       = $0202
NewHandle       = $0902
ReallocHandle   = $0A02
DisposeHandle   = $1002
DisposeAll      = $1102
PurgeHandle     = $1202
PurgeAll        = $1302
GetHandleSize   = $1802
SetHandleSize   = $1902
FindHandle      = $1A02
FreeMem         = $1B02
MaxBlock        = $1C02
TotalMem        = $1D02
CheckHandle     = $1E02
CompactMem      = $1F02
HLock           = $2002
HLockAll        = $2102
HUnlock         = $2202
HUnlockAll      = $2302
SetPurge        = $2402
SetPurgeAll     = $2502
PtrToHand       = $2802
HandToPtr       = $2902
HandToHand      = $2A02
BlockMove       = $2B02
RealFreeMem     = $2F02

; Miscellaneous tools
WriteBParam     = $0B03
ReadBParam      = $0C03
SetVector       = $1003
GetVector       = $1103
SetHeartBeat    = $1203
DelHeartBeat    = $1303
ClrHeartBeat    = $1403
SysFailMgr      = $1503
GetNewID        = $2003
DeleteID        = $2103
StatusID        = $2203
IntSource       = $2303
FWEntry         = $2403
GetTick         = $2503
SysBeep         = $2C03

; Scheduler
SchAddTask      = $0907
SchFlush        = $0A07

; Integer Math
Multiply        = $090B
UDivide         = $0B0B

; Text tools
WriteChar       = $180C
WriteLine       = $1A0C
WriteString     = $1C0C
WriteCString    = $200C
ReadChar        = $220C

; System Loader (Table A-2)
LoaderInitialization = $0111
LoaderVersion   = $0411
InitialLoad     = $0911
Restart         = $0A11
LoadSegNum      = $0B11
UnloadSegNum    = $0C11
LoadSegName     = $0D11
UnloadSeg       = $0E11
GetLoadSegInfo  = $0F11
GetUserID       = $1011
LGetPathname    = $1111
UserShutDown    = $1211
InitialLoad2    = $2011
GetUserID2      = $2111
LGetPathname2   = $2211

; Errors
toolNotFound    = $0001
funcNotFound    = $0002
memErr          = $0201
emptyErr        = $0202
notEmptyErr     = $0203
lockErr         = $0204
purgeErr        = $0205
handleErr       = $0206
idErr           = $0207
attrErr         = $0208
badInputErr     = $0301
taskInstlErr    = $0303
noSigTaskErr    = $0304
taskNtFdErr     = $0306
idTagNtAvlErr   = $030B
imBadInptParam  = $0B01
idNotFound      = $1101
omfVersionErr   = $1102
idPathnameErr   = $1103
idNotLoadFile   = $1104
idFilVersErr    = $1107
idUserIDErr     = $1108
idSequenceErr   = $1109
idBadRecordErr  = $110A
idForeignSegErr = $110B

; A memory block's attributes
attrBank        = $0001
attrAddr        = $0002
attrPage        = $0004
attrNoSpec      = $0008                 ; not in banks 0 and 1
attrNoCross     = $0010
attrPurge       = $0300
attrFixed       = $4000
attrLocked      = $8000

; A user ID is a type, an auxiliary ID and a main ID.
USER_TYPE       = $F000
USER_AUX        = $0F00
USER_MAIN       = $00FF
USER_APPLICATION = $1000
USER_GSOS       = $3000
USER_LOADER     = $7000

; What IntSource takes; one more turns the source off.
SOURCE_KEYBOARD = $00
SOURCE_VBL      = $02
SOURCE_QUARTER  = $04
SOURCE_SECOND   = $06

; A load segment's KIND (Table B-2), as in: .segment "overlay", SEGMENT_DYNAMIC
SEGMENT_TYPE    = $001F
SEGMENT_CODE    = $0000
SEGMENT_DATA    = $0001
SEGMENT_JUMP_TABLE = $0002
SEGMENT_PATHNAMES = $0004
SEGMENT_INIT    = $0010
SEGMENT_DIRECT_PAGE = $0012
SEGMENT_BANK_RELATIVE = $0100
SEGMENT_SKIP    = $0200
SEGMENT_RELOAD  = $0400
SEGMENT_ABSOLUTE_BANK = $0800
SEGMENT_NO_SPECIAL = $1000
SEGMENT_MOVABLE = $2000
SEGMENT_DYNAMIC = $8000
