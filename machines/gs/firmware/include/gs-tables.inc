; The built-in firmware's tables, as a debugger may read them. All are in bank 0
; unless it says otherwise, and their addresses and layouts do not change.

; --- Where Apple's GS/OS has them too ---

GSOS_DIRECT_PAGE := $BD00
deviceListPtr   = $24                   ; on that page: to a long count and the Devices
pendingInstall  = $6C                   ; to the list that INSTALL_DRIVER was given, or 0
supervisorListPtr = $70                 ; to a long count and the Supervisors
HANDLES_IN_USE  := $E11600              ; to the Handle of the lowest block

.struct Device
dib             .long
state           .word                   ; DISK_SWITCHED until a transfer has succeeded
user            .word                   ; the ID of the driver's memory; 0 for a generated one
.endstruct
DISK_SWITCHED   = drvrDiskSwitch << 8

.struct Supervisor
sib             .long
id              .word
user            .word
.endstruct

.struct Handle                          ; in bank 1
address         .long                   ; 0 if the block is empty or purged, and then it is in no list
attributes      .word
user            .word                   ; 0 if the handle is free
size            .long
previous        .long                   ; the list is in order of address, and ends with 0
next            .long
.endstruct

; --- The built-in firmware's own ---

.struct CacheEntry
next            .word                   ; the entry that was used before this one, or 0
handle          .long                   ; of the block's data; 0 if the entry is free
device          .word                   ; 0 for a deferred block whose volume has been taken out
volume          .word
block           .long
size            .word
priority        .word                   ; bit 15: deferred, so newer than the disk
.endstruct

.struct QueuedSignal
priority        .word
handler         .long
.endstruct

.struct Binding                         ; its position, from 1, is its intNum
vrn             .word                   ; 0 if free; VRN_PRODOS_16 for ALLOC_INTERRUPT
handler         .long
.endstruct
VRN_PRODOS_16   = $FFFF

.struct Segment                         ; the memory-segment table, as GetLoadSegInfo returns it
user            .word                   ; 0 if free
handle          .long
file            .word
number          .word
kind            .word
.endstruct

.struct LoadFile                        ; the pathname table
user            .word                   ; 0 if free
file            .word                   ; 1 is the program, and the others its libraries
name            .long                   ; the handle of its pathname: as a GS/OS string, then a Pascal one
image           .long                   ; or, with no name, where the file lies in memory
imageSize       .word
modified        .byte 6                 ; second, minute, hour, year, day, month; zeros if any date will do
referrer        .word                   ; the file whose pathname segment named it,
alias           .word                   ; and its number there
started         .word                   ; nonzero once its static segments are loaded
start           .long
directPage      .word
directPageSize  .word
.endstruct

MAX_DEVICES     = 96
MAX_SUPERVISORS = 16
CACHE_ENTRIES   = 64
CACHE_CAPACITY  = 32 * 1024
MAX_SIGNALS     = 16
MAX_BINDINGS    = 32
MAX_SEGMENTS    = 112
MAX_LOAD_FILES  = 48

.vars $8000
cache_newest    .word                   ; the first CacheEntry of the LRU chain, or 0
cache_used      .word                   ; bytes
session_depth   .word                   ; of BeginSession calls that have had no EndSession
signal_count    .word
signal_running  .word                   ; nonzero while a signal handler runs
interrupt_depth .word
unclaimed_count .word
signal_queue    .res MAX_SIGNALS * QueuedSignal ; the first is the next to run
bindings        .res MAX_BINDINGS * Binding
cache_entries   .res CACHE_ENTRIES * CacheEntry
segment_table   .res MAX_SEGMENTS * Segment
pathname_table  .res MAX_LOAD_FILES * LoadFile
.endvars
