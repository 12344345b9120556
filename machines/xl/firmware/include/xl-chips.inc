; The chips' registers. Most addresses are one register to a write and another to a read.

; GTIA, written.
HPOSP0  := $D000
HPOSP1  := $D001
HPOSP2  := $D002
HPOSP3  := $D003
HPOSM0  := $D004
HPOSM1  := $D005
HPOSM2  := $D006
HPOSM3  := $D007
SIZEP0  := $D008
SIZEP1  := $D009
SIZEP2  := $D00A
SIZEP3  := $D00B
SIZEM   := $D00C
GRAFP0  := $D00D
GRAFP1  := $D00E
GRAFP2  := $D00F
GRAFP3  := $D010
GRAFM   := $D011
COLPM0  := $D012
COLPM1  := $D013
COLPM2  := $D014
COLPM3  := $D015
COLPF0  := $D016
COLPF1  := $D017
COLPF2  := $D018
COLPF3  := $D019
COLBK   := $D01A
PRIOR   := $D01B
VDELAY  := $D01C
GRACTL  := $D01D
HITCLR  := $D01E
CONSOL  := $D01F

; GTIA, read.
M0PF    := $D000
M1PF    := $D001
M2PF    := $D002
M3PF    := $D003
P0PF    := $D004
P1PF    := $D005
P2PF    := $D006
P3PF    := $D007
M0PL    := $D008
M1PL    := $D009
M2PL    := $D00A
M3PL    := $D00B
P0PL    := $D00C
P1PL    := $D00D
P2PL    := $D00E
P3PL    := $D00F
TRIG0   := $D010
TRIG1   := $D011
TRIG2   := $D012
TRIG3   := $D013        ; 1 while a cartridge is in
PAL     := $D014

CONSOL_START        = $01       ; read: 0 while held
CONSOL_SELECT       = $02
CONSOL_OPTION       = $04
CONSOL_SPEAKER      = $08       ; written
PAL_IS_NTSC         = $0E       ; these bits are 0 on a PAL machine
PRIOR_GTIA_MODE     = $C0

; POKEY, written.
AUDF1   := $D200
AUDC1   := $D201
AUDF2   := $D202
AUDC2   := $D203
AUDF3   := $D204
AUDC3   := $D205
AUDF4   := $D206
AUDC4   := $D207
AUDCTL  := $D208
STIMER  := $D209
SKRES   := $D20A
POTGO   := $D20B
SEROUT  := $D20D
IRQEN   := $D20E
SKCTL   := $D20F

; POKEY, read.
POT0    := $D200
POT1    := $D201
POT2    := $D202
POT3    := $D203
POT4    := $D204
POT5    := $D205
POT6    := $D206
POT7    := $D207
ALLPOT  := $D208
KBCODE  := $D209
RANDOM  := $D20A
SERIN   := $D20D
IRQST   := $D20E
SKSTAT  := $D20F

AUDC_PURE_TONE      = $A0       ; plus a volume, 0 to 15
AUDCTL_JOIN_3_4     = $08
AUDCTL_FAST_3       = $20

IRQ_TIMER1          = $01       ; IRQEN: 1 enables; IRQST: 0 is pending
IRQ_TIMER2          = $02
IRQ_TIMER4          = $04
IRQ_SENT            = $08
IRQ_SEND_NEXT       = $10
IRQ_RECEIVED        = $20
IRQ_KEY             = $40
IRQ_BREAK           = $80

SKCTL_KEYBOARD      = $03       ; scan and debounce
SKCTL_FAST_POTS     = $04
SKCTL_TWO_TONE      = $08
SKCTL_RECEIVE       = $10       ; each start bit restarts channels 3 and 4
SKCTL_SEND          = $20       ; channel 4 clocks the output

SKSTAT_KEY_UP       = $04
SKSTAT_DATA_IN      = $10       ; the level of the input line
SKSTAT_NO_OVERRUN   = $20
SKSTAT_FRAMED       = $80

KEY_SHIFT           = $40       ; in KBCODE and CH
KEY_CONTROL         = $80
KEY_HELP            = $11
KEY_1               = $1F
KEY_NONE            = $FF

; PIA.
PORTA   := $D300        ; joysticks
PORTB   := $D301        ; memory banks
PACTL   := $D302        ; its output line runs the cassette motor
PBCTL   := $D303        ; its output line is the bus's COMMAND

PORTB_NO_BASIC      = $02
PIA_DIRECTION       = $38       ; line high; the port is its direction register
PIA_LINE_LOW        = $34       ; motor on; COMMAND asserted
PIA_LINE_HIGH       = $3C

; ANTIC.
DMACTL  := $D400
CHACTL  := $D401
DLISTL  := $D402
DLISTH  := $D403
HSCROL  := $D404
VSCROL  := $D405
PMBASE  := $D407
CHBASE  := $D409
WSYNC   := $D40A
VCOUNT  := $D40B
PENH    := $D40C
PENV    := $D40D
NMIEN   := $D40E
NMIRES  := $D40F        ; written
NMIST   := $D40F        ; read

DMACTL_WIDTH        = $03
DMACTL_NORMAL       = $02
DMACTL_LIST         = $20
CHACTL_INVERSE      = $02
NMI_VBLANK          = $40
NMI_DLI             = $80

DL_BLANK_8          = $70       ; display list instructions
DL_LOAD_ADDRESS     = $40
DL_JUMP_AND_WAIT    = $41
