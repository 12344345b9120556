; The OS's entry points, and the numbers that are passed to them.

; The floating-point package. Operands are FR0 and FR1; C set means failure.
AFP     := $D800        ; text at INBUFF+CIX to FR0
FASC    := $D8E6        ; FR0 to text at INBUFF, its last byte inverted
IFP     := $D9AA        ; the word in FR0 to floating point
FPI     := $D9D2        ; and back, rounded
ZFR0    := $DA44        ; FR0 = 0
ZF1     := $DA46        ; zero the number at X in page zero
FSUB    := $DA60
FADD    := $DA66
FMUL    := $DADB
FDIV    := $DB28
PLYEVL  := $DD40        ; polynomial in FR0: A coefficients at Y:X
FLD0R   := $DD89        ; load FR0 from Y:X
FLD0P   := $DD8D        ; load FR0 from FLPTR
FLD1R   := $DD98
FLD1P   := $DD9C
FST0R   := $DDA7        ; store FR0 at Y:X
FST0P   := $DDAB
FMOVE   := $DDB6        ; FR1 = FR0
EXP     := $DDC0
EXP10   := $DDCC
LOG     := $DECD
LOG10   := $DED1

; The character sets.
ICSORG  := $CC00        ; international
DCSORG  := $E000        ; standard

; The resident handlers' tables.
EDITRV  := $E400
SCRENV  := $E410
KEYBDV  := $E420
PRINTV  := $E430
CASETV  := $E440

; The jump table.
DISKIV  := $E450        ; initialise the disk handler
DSKINV  := $E453        ; read, write or format a sector: the DCB
CIOV    := $E456        ; X: the IOCB's number times 16
SIOV    := $E459        ; the DCB
SETVBV  := $E45C        ; set timer or vector A to X:Y
SYSVBV  := $E45F        ; the OS's vertical blank
XITVBV  := $E462        ; leave the vertical blank
SIOINV  := $E465        ; initialise SIO
SENDEV  := $E468        ; prepare POKEY to send
INTINV  := $E46B        ; initialise interrupts
CIOINV  := $E46E        ; initialise CIO
BLKBDV  := $E471        ; the program of last resort
WARMSV  := $E474
COLDSV  := $E477
RBLOKV  := $E47A        ; read a cassette record
CSOPIV  := $E47D        ; open the cassette for input
PUPDIV  := $E480        ; power-on display
SLFTSV  := $E483        ; self test

; The handler loader's subroutines. Every OS that shipped has them one entry below the manual.
        .ifdef SPEC
PHENTV  := $E489        ; enter letter X with table A:Y in HATABS
        .else
PHENTV  := $E486
GPDVV   := $E48F        ; not code: the parallel bus's handler table
        .endif
PHUNLV  := PHENTV + 3   ; take table A:Y out of the chain
PHINIV  := PHENTV + 6   ; link and initialise table A:Y; C set adds its size to MEMLO

; SETVBV's choices, after the timers 1 to 5.
SETVBV_IMMEDIATE    = 6
SETVBV_DEFERRED     = 7

; A handler's table. The six vectors hold their routine's address less 1.
HANDLER_OPEN        = 0
HANDLER_CLOSE       = 2
HANDLER_GET         = 4
HANDLER_PUT         = 6
HANDLER_STATUS      = 8
HANDLER_SPECIAL     = 10
HANDLER_INIT        = 12        ; a JMP
LINKAGE_CHECKSUM    = 15        ; from here on, loaded handlers only
LINKAGE_SIZE        = 16        ; added to MEMLO
LINKAGE_NEXT        = 18

HATABS_ENTRY_SIZE   = 3
HATABS_ENTRIES      = 12

IOCB_SIZE           = 16
IOCB_COUNT          = 8
IOCB_PROVISIONAL    = $7F       ; in ICHID: open, but the handler is not loaded yet
IOCB_CLOSED         = $FF

; CIO's commands.
CIO_OPEN            = $03
CIO_GET_RECORD      = $05
CIO_GET_BYTES       = $07
CIO_PUT_RECORD      = $09
CIO_PUT_BYTES       = $0B
CIO_CLOSE           = $0C
CIO_STATUS          = $0D
CIO_SPECIAL         = $0E       ; and all above it
CIO_DRAW            = $11       ; S:
CIO_FILL            = $12

; ICAX1 in an OPEN.
OPEN_FORCED_READ    = $01       ; E: reads the cursor's line with no key pressed
OPEN_READ           = $04
OPEN_WRITE          = $08
OPEN_TEXT_WINDOW    = $10       ; S:
OPEN_NO_CLEAR       = $20       ; S:

; Statuses, returned in Y.
SUCCES              = 1
BRKABT              = 128       ; BREAK was pressed
PRVOPN              = 129       ; the IOCB is already open
NONDEV              = 130       ; no such device
WRONLY              = 131       ; not open for reading
NVALID              = 132       ; no such command
NOTOPN              = 133       ; the IOCB is not open
BADIOC              = 134       ; no such IOCB
RDONLY              = 135       ; not open for writing
EOFERR              = 136       ; end of file
TRNRCD              = 137       ; the record was longer than the buffer
TIMOUT              = 138       ; the peripheral did not answer
DNACK               = 139       ; it refused the command
FRMERR              = 140       ; a serial byte had no stop bit
CRSROR              = 141       ; the cursor is off the screen
OVRRUN              = 142       ; a serial byte was lost
CHKERR              = 143       ; a frame's checksum was wrong
DERROR              = 144       ; the peripheral reported an error
BADMOD              = 145       ; no such graphics mode
FNCNOT              = 146       ; the handler has no such function
SCRMEM              = 147       ; no room for the screen
DATAER              = 156       ; the relocator's records are cut short or malformed
MEMERR              = 157       ; they do not fit below MEMTOP

; DSTATS on entry to SIO.
SIO_NO_DATA         = $00
SIO_READ            = $40
SIO_WRITE           = $80

; Addresses on the serial bus.
BUS_DISK            = $31
BUS_PRINTER         = $40
BUS_POLL            = $4F
BUS_CASSETTE        = $60       ; never sent: it tells SIO to use the recorder

; Commands on it.
COMMAND_FORMAT      = '!'
COMMAND_LOAD        = '&'       ; one block of a handler
COMMAND_POLL        = '@'       ; Types 3 and 4
COMMAND_PUT         = 'P'       ; write a sector without verifying
COMMAND_READ        = 'R'
COMMAND_STATUS      = 'S'
COMMAND_WRITE       = 'W'

; BOOTQ and CARTFG.
BOOTED_DISK         = $01
BOOTED_TAPE         = $02
CART_BOOTS_DISK     = $01
CART_STARTS         = $04
CART_DIAGNOSTIC     = $80

; ATASCII's control characters.
ATESC               = $1B
ATURW               = $1C       ; cursor up, down, left and right
ATDRW               = $1D
ATLRW               = $1E
ATRRW               = $1F
ATCLR               = $7D       ; clear the screen
ATRUB               = $7E       ; backspace
ATTAB               = $7F
EOL                 = $9B
ATDELL              = $9C       ; delete and insert a line
ATINSL              = $9D
ATCTAB              = $9E       ; clear and set a tab stop
ATSTAB              = $9F
ATBEL               = $FD
ATDEL               = $FE       ; delete and insert a character
ATINS               = $FF
INVERSE_VIDEO       = $80
