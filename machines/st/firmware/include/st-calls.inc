; How to call the OS. Push the arguments, last first, and name the function and
; the number of bytes pushed:
;
;       pea     message(pc)
;       gemdos  Cconws,4
;
; The result is in d0. A call may change d0-d2 and a0-a2.

        .macro  os_call number, function, bytes
        move.w  #function,-(sp)
        trap    #number
        .if     bytes+2 <= 8
        addq.l  #bytes+2,sp
        .else
        lea     bytes+2(sp),sp
        .endif
        .endmacro

        .macro  gemdos function, bytes
        os_call 1,function,bytes
        .endmacro

        .macro  bios function, bytes
        os_call 13,function,bytes
        .endmacro

        .macro  xbios function, bytes
        os_call 14,function,bytes
        .endmacro

; GEMDOS
Pterm0          = $00
Cconin          = $01
Cconout         = $02
Cauxin          = $03
Cauxout         = $04
Cprnout         = $05
Crawio          = $06
Crawcin         = $07
Cnecin          = $08
Cconws          = $09
Cconrs          = $0A
Cconis          = $0B
Dsetdrv         = $0E
Cconos          = $10
Cprnos          = $11
Cauxis          = $12
Cauxos          = $13
Dgetdrv         = $19
Fsetdta         = $1A
Super           = $20
Tgetdate        = $2A
Tsetdate        = $2B
Tgettime        = $2C
Tsettime        = $2D
Fgetdta         = $2F
Sversion        = $30
Ptermres        = $31
Dfree           = $36
Dcreate         = $39
Ddelete         = $3A
Dsetpath        = $3B
Fcreate         = $3C
Fopen           = $3D
Fclose          = $3E
Fread           = $3F
Fwrite          = $40
Fdelete         = $41
Fseek           = $42
Fattrib         = $43
Fdup            = $45
Fforce          = $46
Dgetpath        = $47
Malloc          = $48
Mfree           = $49
Mshrink         = $4A
Pexec           = $4B
Pterm           = $4C
Fsfirst         = $4E
Fsnext          = $4F
Frename         = $56
Fdatime         = $57

; BIOS
Getmpb          = 0
Bconstat        = 1
Bconin          = 2
Bconout         = 3
Rwabs           = 4
Setexc          = 5
Tickcal         = 6
Getbpb          = 7
Bcostat         = 8
Mediach         = 9
Drvmap          = 10
Kbshift         = 11

; XBIOS
Initmous        = 0
Ssbrk           = 1
Physbase        = 2
Logbase         = 3
Getrez          = 4
Setscreen       = 5
Setpalette      = 6
Setcolor        = 7
Floprd          = 8
Flopwr          = 9
Flopfmt         = 10
Midiws          = 12
Mfpint          = 13
Iorec           = 14
Rsconf          = 15
Keytbl          = 16
Random          = 17
Protobt         = 18
Flopver         = 19
Scrdmp          = 20
Cursconf        = 21
Settime         = 22
Gettime         = 23
Bioskeys        = 24
Ikbdws          = 25
Jdisint         = 26
Jenabint        = 27
Giaccess        = 28
Offgibit        = 29
Ongibit         = 30
Xbtimer         = 31
Dosound         = 32
Setprt          = 33
Kbdvbase        = 34
Kbrate          = 35
Prtblk          = 36
Vsync           = 37
Supexec         = 38
Puntaes         = 39
Floprate        = 41
Blitmode        = 64

; The BIOS's character devices.
DEV_PRINTER     = 0
DEV_SERIAL      = 1
DEV_CONSOLE     = 2
DEV_MIDI        = 3
DEV_IKBD        = 4
DEV_RAW         = 5             ; the screen, with no control characters

; Pexec's modes.
PE_LOAD_GO      = 0
PE_LOAD         = 3
PE_GO           = 4
PE_BASEPAGE     = 5
PE_GO_FREE      = 6             ; as PE_GO, but the memory is the child's

; Mediach's answers.
MEDIA_SAME      = 0
MEDIA_UNSURE    = 1
MEDIA_CHANGED   = 2

; Rwabs's mode.
RW_WRITE_BIT    = 0
RW_ANY_MEDIA_BIT = 1

; Rsconf's flow control.
FLOW_XON_BIT    = 0
FLOW_RTS_BIT    = 1

; Errors: the BIOS's, then those of GEMDOS.
ERROR           = -1
EDRVNR          = -2            ; the drive is not ready
E_CRC           = -4
E_SEEK          = -6
EMEDIA          = -7            ; unknown medium
ESECNF          = -8            ; sector not found
EWRITF          = -10           ; write fault
EREADF          = -11           ; read fault
EWRPRO          = -13           ; write-protected
E_CHNG          = -14           ; the medium has changed
EUNDEV          = -15           ; unknown device
EBADSF          = -16           ; bad sectors found
EINVFN          = -32           ; no such function
EFILNF          = -33           ; file not found
EPTHNF          = -34           ; path not found
ENHNDL          = -35           ; no handle left
EACCDN          = -36           ; access denied
EIHNDL          = -37           ; no such handle
ENSMEM          = -39           ; not enough memory
EIMBA           = -40           ; no such memory block
EDRIVE          = -46           ; no such drive
ENSAME          = -48           ; not the same drive
ENMFIL          = -49           ; no more files
ERANGE          = -64           ; seek out of range
EINTRN          = -65           ; internal error
EPLFMT          = -66           ; not a program
EGSBF           = -67           ; a block cannot grow

; Characters.
BEL             = 7
BS              = 8
TAB             = 9
LF              = 10
CR              = 13
ESC             = 27
