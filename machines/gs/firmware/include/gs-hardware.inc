; Soft switches. They are in bank 0: from another data bank, write lda f:KBD.

KBD             := $C000                ; bit 7: a key has been pressed
SET80COL        := $C001
SETINTC3ROM     := $C00A
SETSLOTC3ROM    := $C00B
CLR80VID        := $C00C
SET80VID        := $C00D
SETALTCHAR      := $C00F
KBDSTRB         := $C010
RDC3ROM         := $C017                ; bit 7: slot 3 is the card
RDVBLBAR        := $C019                ; bit 7 changes as vertical blanking starts and ends
TBCOLOR         := $C022
VGCINT          := $C023
KEYMODREG       := $C025
DATAREG         := $C026
KMSTATUS        := $C027
NEWVIDEO        := $C029
SLTROMSEL       := $C02D                ; bit n: slot n is the card, not the port
SPKR            := $C030
SCANINT         := $C032                ; a 0 written to a bit ends its VGC interrupt
CLOCKDATA       := $C033
CLOCKCTL        := $C034
SHADOW          := $C035
CYAREG          := $C036
SCCAREG         := $C039
INTEN           := $C041
INTFLAG         := $C046
CLRVBLINT       := $C047                ; ends the quarter-second interrupt too
TXTSET          := $C051
TXTPAGE1        := $C054
STATEREG        := $C068
LCBANK2         := $C083                ; two reads make the language card readable and writable
CLRROM          := $CFFF                ; turns off every card's $C800 ROM

SLOT_ROMS       = $C000                 ; slot n's is n pages on
SLOT_IO         = $C080                 ; slot n's is 16n bytes on
TEXT_PAGE       = $0400

; VGCINT
VGC_EXTERNAL_ON = $01
VGC_SCAN_ON     = $02
VGC_SECOND_ON   = $04
VGC_EXTERNAL    = $10
VGC_SCAN        = $20
VGC_SECOND      = $40

; INTEN and INTFLAG
MEGA_VBL        = $08
MEGA_QUARTER    = $10

; KMSTATUS
KM_KEY_ON       = $04
KM_KEY          = $08
KM_DATA_ON      = $10
KM_DATA         = $20
KM_MOUSE_ON     = $40
KM_MOUSE        = $80

; KEYMODREG
MOD_SHIFT       = $01
MOD_CONTROL     = $02
MOD_CAPS_LOCK   = $04
MOD_REPEAT      = $08
MOD_KEYPAD      = $10
MOD_OPTION      = $40
MOD_APPLE       = $80

; CLOCKCTL, whose low four bits are the border's colour
CLOCK_SELECT    = $20
CLOCK_READ      = $40
CLOCK_START     = $80

SPEED_FAST      = $80                   ; CYAREG
STATE_BANK_2    = $04                   ; STATEREG
STATE_READ_ROM  = $08

; The processor's status register
FLAG_C          = $01
FLAG_Z          = $02
FLAG_B          = $10                   ; in emulation mode
FLAG_X          = $10
FLAG_M          = $20

CR              = $0D

SCSI_MARK       = $F0                   ; where in its ROM the SCSI card has "SCSI"
