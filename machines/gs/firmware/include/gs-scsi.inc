; The SCSI card, and what its supervisor offers to device drivers (docs/gs-scsi.md).

SCSI_SUPERVISOR = 2                     ; its ID

SCSI_Get_Slot   = 2                     ; Out: Y the card's slot
SCSI_Execute    = 3                     ; In:  supervisorList, a Request. It fails only if no drive carried it out

CDB_SIZE        = 12

.struct Request
target          .word                   ; a SCSI ID
cdb             .byte CDB_SIZE          ; the command
buffer          .long
length          .long
moved           .long                   ; the results
sense           .word                   ; 0, or the sense key in the high byte and the additional code in the low
.endstruct

; Commands
TEST_UNIT_READY = $00
REQUEST_SENSE   = $03
FORMAT_UNIT     = $04
INQUIRY         = $12
MODE_SELECT     = $15
MODE_SENSE      = $1A
START_STOP      = $1B
PREVENT_ALLOW   = $1E
READ_CAPACITY   = $25
READ_10         = $28
WRITE_10        = $2A
AUDIO_STATUS    = $CC

; The card's registers, to be indexed by 16 times its slot. Those of three bytes have the lowest first.
SCSI_ADDRESS    = SLOT_IO + 0           ; for DMA, which steps both along
SCSI_COUNT      = SLOT_IO + 3
SCSI_DATA       = SLOT_IO + 6           ; reading or writing it moves one byte, with its handshake
SCSI_PHASE      = SLOT_IO + 7           ; writing an ID selects that target
SCSI_DMA        = SLOT_IO + 13          ; writing it moves up to 512 bytes of a data phase

; The phases of the bus, which are its lines BSY, MSG, C/D and I/O
BUS_FREE        = $00
PHASE_DATA_OUT  = $80
PHASE_DATA_IN   = $81
PHASE_COMMAND   = $82
PHASE_STATUS    = $83
PHASE_MESSAGE   = $87
