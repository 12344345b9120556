; The OS's variables. A cold start zeroes them all; a warm start spares those
; below POKMSK and those from ACMVAR up.

        .vars $0000
LNFLG:  .res 1
NGFLAG: .res 1          ; 1 if memory passed its test
CASINI: .res 2          ; initialises the program booted from cassette
RAMLO:  .res 2          ; start-up's pointer
TRAMSZ: .res 1          ; pages of RAM, during start-up
CMCMD:  .res 1
WARMST: .res 1          ; 0 after a cold start, $FF after a warm one
BOOTQ:  .res 1          ; BOOT? in the manuals: BOOTED_DISK, BOOTED_TAPE
DOSVEC: .res 2          ; the program to run when no cartridge does
DOSINI: .res 2          ; initialises the program booted from disk
APPMHI: .res 2          ; the screen must stay above this address
POKMSK: .res 1          ; shadow of IRQEN
BRKKEY: .res 1          ; 0 once BREAK has been pressed
RTCLOK: .res 3          ; frames since start-up, high byte first
BUFADR: .res 2          ; the disk handler's pointer
ICCOMT: .res 1          ; CIO's copy of the command
DSKFMS: .res 2          ; for DOS
DSKUTL: .res 2          ; for DOS
ABUFPT: .res 4

; CIO's working copy of the IOCB in use.
ICHIDZ: .res 1
ICDNOZ: .res 1
ICCOMZ: .res 1
ICSTAZ: .res 1
ICBALZ: .res 1
ICBAHZ: .res 1
ICPTLZ: .res 1
ICPTHZ: .res 1
ICBLLZ: .res 1
ICBLHZ: .res 1
ICAX1Z: .res 1
ICAX2Z: .res 1
ICSPRZ: .res 2          ; CIO's pointer to a handler's table
ICIDNO: .res 1          ; the IOCB's number times 16
CIOCHR: .res 1          ; the byte being read or written

; SIO and the cassette.
STATUS: .res 1          ; of the transfer under way
CHKSUM: .res 1          ; of the frame so far
BUFRLO: .res 1          ; the next byte of the frame
BUFRHI: .res 1
BFENLO: .res 1          ; just past its last byte
BFENHI: .res 1
LTEMP:  .res 2          ; the relocator's pointer
BUFRFL: .res 1          ; all the data has arrived
RECVDN: .res 1          ; the frame has arrived
XMTDON: .res 1          ; the frame has left
CHKSNT: .res 1          ; the checksum has been handed to POKEY
NOCKSM: .res 1          ; no checksum follows the data
BPTR:   .res 1          ; position in the cassette record
FTYPE:  .res 1          ; bit 7: short gaps between records
FEOF:   .res 1          ; the end-of-file record has been read
FREQ:   .res 1          ; beeps still to sound
SOUNDR: .res 1          ; 0 silences serial transfers
CRITIC: .res 1          ; not 0: skip stage 2 of the vertical blank
FMSZPG: .res 7          ; for DOS
ZCHAIN: .res 2          ; the linkage table being visited

; The display.
DSTAT:  .res 1          ; status of the display call under way
ATRACT: .res 1          ; bit 7: no key for nine minutes, colours cycle
DRKMSK: .res 1          ; ANDed into colours
COLRSH: .res 1          ; EORed into colours
TMPCHR: .res 1
HOLD1:  .res 1
LMARGN: .res 1          ; first column of text
RMARGN: .res 1          ; last column of text
ROWCRS: .res 1          ; the cursor
COLCRS: .res 2
DINDEX: .res 1          ; graphics mode
SAVMSC: .res 2          ; the screen's first byte
OLDROW: .res 1          ; where the next line is drawn from
OLDCOL: .res 2
OLDCHR: .res 1          ; the character that the cursor hides
OLDADR: .res 2          ; and its address
FKDEF:  .res 2          ; table for the keys F1 to F4
PALNTS: .res 1          ; 0 NTSC, 1 PAL
LOGCOL: .res 1          ; the cursor's place in its logical line
ADRESS: .res 2          ; the display's pointer
TOADR:  .res 2
FRMADR: .res 2
RAMTOP: .res 1          ; the page above the screen
BUFCNT: .res 1          ; bytes of the entered line not yet read
BUFSTR: .res 2          ; row and column of the next of them
BITMSK: .res 1
SHFAMT: .res 1
ROWAC:  .res 2          ; line drawing
COLAC:  .res 2
ENDPT:  .res 2
DELTAR: .res 1
DELTAC: .res 2
KEYDEF: .res 2          ; table from key codes to ATASCII
SWPFLG: .res 1          ; not 0 while the text window's cursor is in ROWCRS
HOLDCH: .res 1          ; the key being translated
INSDAT: .res 1
COUNTR: .res 2
        .endvars
ZIOCB   := ICHIDZ

; Floating point.
        .vars $00D4
FR0:    .res 6          ; first operand and result
FRE:    .res 6
FR1:    .res 6          ; second operand
FR2:    .res 6
FRX:    .res 1
EEXP:   .res 1
NSIGN:  .res 1
ESIGN:  .res 1
FCHRFLG:.res 1
DIGRT:  .res 1
CIX:    .res 1          ; index into the text at INBUFF
INBUFF: .res 2          ; text to convert, or converted
ZTEMP1: .res 2
ZTEMP4: .res 2
ZTEMP3: .res 2
DEGFLG: .res 1          ; for BASIC
FLPTR:  .res 2          ; a number to load or store
FPTR2:  .res 2          ; a polynomial's next coefficient
        .endvars

; Interrupt vectors and timers.
        .vars $0200
VDSLST: .res 2          ; display list interrupt
VPRCED: .res 2          ; the bus's PROCEED line
VINTER: .res 2          ; the bus's INTERRUPT line
VBREAK: .res 2          ; the BRK instruction
VKEYBD: .res 2          ; a key
VSERIN: .res 2          ; a serial byte has arrived
VSEROR: .res 2          ; POKEY wants the next serial byte
VSEROC: .res 2          ; the last serial bit has left
VTIMR1: .res 2          ; POKEY's timers
VTIMR2: .res 2
VTIMR4: .res 2
VIMIRQ: .res 2          ; every IRQ
CDTMV1: .res 2          ; five timers that count frames down to 0
CDTMV2: .res 2
CDTMV3: .res 2
CDTMV4: .res 2
CDTMV5: .res 2
VVBLKI: .res 2          ; vertical blank, before the OS's work
VVBLKD: .res 2          ; vertical blank, after it
CDTMA1: .res 2          ; called when timer 1 runs out
CDTMA2: .res 2          ; called when timer 2 runs out
CDTMF3: .res 1          ; zeroed when timer 3 runs out
SRTIMR: .res 1          ; frames until a held key repeats
CDTMF4: .res 1
INTEMP: .res 1
CDTMF5: .res 1
SDMCTL: .res 1          ; shadow of DMACTL
SDLSTL: .res 1          ; shadows of DLISTL and DLISTH
SDLSTH: .res 1
SSKCTL: .res 1          ; shadow of SKCTL
LCOUNT: .res 1          ; bytes left in the relocator's record
LPENH:  .res 1          ; light pen
LPENV:  .res 1
BRKKY:  .res 2          ; vector for the BREAK key
VPIRQ:  .res 2          ; vector for the parallel bus
CDEVIC: .res 1          ; the command frame
CCOMND: .res 1
CAUX1:  .res 1
CAUX2:  .res 1
TEMP:   .res 1          ; a peripheral's one-byte reply
ERRFLG: .res 1          ; the peripheral reported an error
DFLAGS: .res 1          ; the first four bytes of a boot file
DBSECT: .res 1
BOOTAD: .res 2
COLDST: .res 1          ; not 0: RESET makes a cold start
RECLEN: .res 1          ; length of the relocator's record
DSKTIM: .res 1          ; time allowed for formatting
PDVMSK: .res 1          ; the parallel bus
SHPDVS: .res 1
PDIMSK: .res 1
RELADR: .res 2          ; address word of the latest text record
PPTMPA: .res 1
PPTMPX: .res 1
        .endvars

        .vars $026B
CHSALT: .res 1          ; page of the other character set
VSFLAG: .res 1
KEYDIS: .res 1          ; not 0: ignore the keyboard
FINE:   .res 1
GPRIOR: .res 1          ; shadow of PRIOR
PADDL0: .res 8          ; paddles
STICK0: .res 1          ; joysticks
STICK1: .res 1
STICK2: .res 1
STICK3: .res 1
PTRIG0: .res 8          ; paddle triggers
STRIG0: .res 1          ; joystick triggers
STRIG1: .res 1
STRIG2: .res 1
STRIG3: .res 1
HIBYTE: .res 1          ; type of the relocator's record
WMODE:  .res 1          ; bit 7: the cassette is being written
BLIM:   .res 1          ; data bytes in the cassette record
IMASK:  .res 1
JVECK:  .res 2          ; the IRQ dispatcher's jump
NEWADR: .res 2          ; where the latest text record was stored
TXTROW: .res 1          ; the text window's ROWCRS to OLDADR
TXTCOL: .res 2
TINDEX: .res 1
TXTMSC: .res 2
TXTOLD: .res 6
CRETRY: .res 1          ; tries left for a command frame
HOLD3:  .res 1
SUBTMP: .res 1
HOLD2:  .res 1
DMASK:  .res 1          ; the cursor's pixel within its byte
TMPLBT: .res 1
ESCFLG: .res 1          ; bit 7: the last character was ESC
TABMAP: .res 15         ; a bit for each column of a logical line: tab stops
LOGMAP: .res 4          ; a bit for each row: it starts a logical line
INVFLG: .res 1          ; EORed into typed characters
FILFLG: .res 1          ; not 0: fill while drawing
TMPROW: .res 1
TMPCOL: .res 2
SCRFLG: .res 1          ; rows scrolled
HOLD4:  .res 1
DRETRY: .res 1          ; tries left for a whole operation
SHFLOK: .res 1          ; KEY_SHIFT or KEY_CONTROL, locked for letters
BOTSCR: .res 1          ; rows of text: 24, or 4 in a text window
PCOLR0: .res 1          ; shadows of the colour registers
PCOLR1: .res 1
PCOLR2: .res 1
PCOLR3: .res 1
COLOR0: .res 1
COLOR1: .res 1
COLOR2: .res 1
COLOR3: .res 1
COLOR4: .res 1
RUNADR: .res 2          ; relocator's result: the End record's address
HIUSED: .res 2          ; result: just past the highest byte stored
ZHIUSE: .res 2          ; result: the same in page zero
GBYTEA: .res 2          ; argument: the source of bytes
LOADAD: .res 2          ; argument: where main text goes
ZLOADA: .res 2          ; argument: where zero-page text goes
DSCTLN: .res 2          ; sector size for DSKINV
ACMISR: .res 2
KRPDEL: .res 1          ; frames before a held key repeats
KEYREP: .res 1          ; frames between repeats
NOCLIK: .res 1          ; not 0: keys do not click
HELPFG: .res 1          ; the code of the HELP key, once pressed
DMASAV: .res 1
PBPNT:  .res 1          ; position in PRNBUF
PBUFSZ: .res 1          ; length of a printer record
RUNAD:  .res 2          ; a binary file's start address
INITAD: .res 2          ; a binary file's initialisation address
RAMSIZ: .res 1          ; pages of RAM
MEMTOP: .res 2          ; last free byte
MEMLO:  .res 2          ; first free byte
HNDLOD: .res 1          ; not 0: poll, load or unload in the next CIO call
DVSTAT: .res 4          ; reply to a status command or a poll
CBAUDL: .res 1          ; POKEY divisor for the cassette
CBAUDH: .res 1
CRSINH: .res 1          ; not 0: hide the cursor
KEYDEL: .res 1          ; frames until the same key counts again
CH1:    .res 1          ; the previous key
CHACT:  .res 1          ; shadow of CHACTL
CHBAS:  .res 1          ; shadow of CHBASE
NEWROW: .res 1          ; where a line ends
NEWCOL: .res 2
ROWINC: .res 1          ; and its direction
COLINC: .res 1
CHAR:   .res 1          ; screen code or colour being stored
ATACHR: .res 1          ; last byte read or written; the colour of lines
CH:     .res 1          ; the waiting key, or KEY_NONE
FILDAT: .res 1          ; the colour of fills
DSPFLG: .res 1          ; not 0: show control characters
SSFLAG: .res 1          ; not 0: Control-1 has paused output

; The device control block: SIO's arguments.
DDEVIC: .res 1          ; bus address of unit 1
DUNIT:  .res 1
DCOMND: .res 1
DSTATS: .res 1          ; in: SIO_READ, SIO_WRITE or neither; out: status
DBUFLO: .res 1
DBUFHI: .res 1
DTIMLO: .res 1          ; time allowed, in units of 64 frames
DUNUSE: .res 1
DBYTLO: .res 1
DBYTHI: .res 1
DAUX1:  .res 1
DAUX2:  .res 1

TIMER1: .res 2
JMPERS: .res 1
CASFLG: .res 1          ; not 0: SIO is serving the cassette
TIMER2: .res 2
TEMP1:  .res 1
TEMP2:  .res 1
PTIMOT: .res 1          ; time allowed to the printer
TEMP3:  .res 1
SAVIO:  .res 1
TIMFLG: .res 1          ; zeroed when SIO's time runs out
STACKP: .res 1          ; S on entry to SIO
TSTAT:  .res 1
HATABS: .res 35         ; 12 entries: letter, table. The last runs into PUPBT1
PUPBT1: .res 1          ; three marks that tell RESET from power-on
PUPBT2: .res 1
PUPBT3: .res 1

; IOCB 0. Index with the IOCB's number times 16.
ICHID:  .res 1          ; offset into HATABS, IOCB_CLOSED or IOCB_PROVISIONAL
ICDNO:  .res 1          ; unit
ICCOM:  .res 1          ; command
ICSTA:  .res 1          ; status
ICBAL:  .res 1          ; buffer
ICBAH:  .res 1
ICPTL:  .res 1          ; the handler's PUT routine, less 1
ICPTH:  .res 1
ICBLL:  .res 1          ; length
ICBLH:  .res 1
ICAX1:  .res 1          ; OPEN_READ, OPEN_WRITE...
ICAX2:  .res 1
ICAX3:  .res 1          ; while provisional: the device's letter
ICAX4:  .res 1          ; while provisional: its bus address
ICAX5:  .res 1
ICSPR:  .res 1
IOCB1:  .res 16
IOCB2:  .res 16
IOCB3:  .res 16
IOCB4:  .res 16
IOCB5:  .res 16
IOCB6:  .res 16
IOCB7:  .res 16

PRNBUF: .res 40         ; the printer's record
SUPERF: .res 1
CKEY:   .res 1          ; not 0: START was held at power-on
CASSBT: .res 1          ; not 0: booting from cassette
CARTCK: .res 1          ; checksum that notices a change of cartridge
DERRF:  .res 1
ACMVAR: .res 11
BASICF: .res 1          ; not 0: the built-in BASIC is off
MINTLK: .res 1
GINTLK: .res 1          ; TRIG3 at start-up: 1 with a cartridge
CHLINK: .res 2          ; the first linkage table, or 0
CASBUF: .res 131        ; a cassette record, boot sector or handler block
        .endvars
DCB     := DDEVIC
IOCB    := ICHID

        .vars $057E
LBPR1:  .res 1
LBPR2:  .res 1
LBUFF:  .res 96         ; a line of text; FASC writes here
PLYARG: .res 6
FPSCR:  .res 6
FPSCR1: .res 6
        .endvars

; The last bytes of a cartridge.
        .vars $BFFA
CARTCS: .res 2          ; start address
CART:   .res 1          ; 0
CARTFG: .res 1          ; CART_BOOTS_DISK, CART_STARTS, CART_DIAGNOSTIC
CARTAD: .res 2          ; initialisation address
        .endvars
