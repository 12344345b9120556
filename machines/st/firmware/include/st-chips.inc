; The hardware's registers, which only supervisor mode may touch. Names that end
; in _BIT are bit numbers.

CARTRIDGE       := $FA0000
MMU_CONFIG      := $FFFF8001    ; bits 3-2 and 1-0 size the two banks: 128K, 512K, 2M

; The shifter.
VIDEO_BASE_HIGH := $FFFF8201
VIDEO_BASE_MID  := $FFFF8203
VIDEO_COUNT_HIGH := $FFFF8205
VIDEO_COUNT_MID := $FFFF8207
VIDEO_COUNT_LOW := $FFFF8209
SYNC_MODE       := $FFFF820A
VIDEO_BASE_LOW  := $FFFF820D    ; STE. Writing either other part clears it
LINE_OFFSET     := $FFFF820F    ; STE
                .vars $FFFF8240
PALETTE:        ds.w 16
                .endvars
SHIFT_MODE      := $FFFF8260
HSCROLL         := $FFFF8265    ; STE
SYNC_50HZ       = 2
LOW_REZ         = 0
MEDIUM_REZ      = 1
HIGH_REZ        = 2
SCREEN_BYTES    = 32000

; The DMA chip, through which the floppy controller and the ACSI bus are reached.
DMA_DATA        := $FFFF8604
DMA_MODE        := $FFFF8606    ; the status, when read
DMA_HIGH        := $FFFF8609
DMA_MID         := $FFFF860B
DMA_LOW         := $FFFF860D
DMA_A0          = $002          ; ACSI: not the first byte of a command
DMA_ACSI        = $008
DMA_COUNT       = $010          ; DMA_DATA is the count of sectors
DMA_FLOPPY      = $080          ; clear to let the ACSI bus transfer
DMA_WRITE       = $100          ; changing it clears the chip
DMA_OK_BIT      = 0
FDC_COMMAND     = DMA_FLOPPY    ; modes that select the WD1772's registers
FDC_TRACK       = DMA_FLOPPY+2
FDC_SECTOR      = DMA_FLOPPY+4
FDC_DATA        = DMA_FLOPPY+6

; The YM2149.
PSG_SELECT      := $FFFF8800    ; the selected register, when read
PSG_WRITE       := $FFFF8802
PSG_TONE_A      = 0
PSG_MIXER       = 7
PSG_VOLUME_A    = 8
PSG_ENVELOPE    = 11
PSG_SHAPE       = 13
PSG_PORT_A      = 14
PSG_PORT_B      = 15            ; the printer's data
PSG_PORTS_OUT   = $C0           ; in PSG_MIXER
PORT_SIDE_0     = $01           ; in port A
PORT_DRIVE_A    = $02           ; this and the rest act when low
PORT_DRIVE_B    = $04
PORT_RTS        = $08
PORT_DTR        = $10
PORT_STROBE     = $20

; The STE's DMA sound, mixer, blitter and ports.
SOUND_CONTROL   := $FFFF8901
SOUND_START_HIGH := $FFFF8903
SOUND_START_MID := $FFFF8905
SOUND_START_LOW := $FFFF8907
SOUND_COUNT_HIGH := $FFFF8909
SOUND_COUNT_MID := $FFFF890B
SOUND_COUNT_LOW := $FFFF890D
SOUND_END_HIGH  := $FFFF890F
SOUND_END_MID   := $FFFF8911
SOUND_END_LOW   := $FFFF8913
SOUND_MODE      := $FFFF8921
MICROWIRE_DATA  := $FFFF8922
MICROWIRE_MASK  := $FFFF8924
                .vars $FFFF8A00
BLIT_HALFTONE:  ds.w 16
BLIT_SRC_XINC:  ds.w 1
BLIT_SRC_YINC:  ds.w 1
BLIT_SRC:       ds.l 1
BLIT_ENDMASK:   ds.w 3
BLIT_DST_XINC:  ds.w 1
BLIT_DST_YINC:  ds.w 1
BLIT_DST:       ds.l 1
BLIT_XCOUNT:    ds.w 1
BLIT_YCOUNT:    ds.w 1
BLIT_HOP:       ds.b 1
BLIT_OP:        ds.b 1
BLIT_CONTROL:   ds.b 1
BLIT_SKEW:      ds.b 1
                .endvars
SWITCHES        := $FFFF9200    ; a word: the switches, then the joypads' buttons
JOYPADS         := $FFFF9202

; The MFP 68901.
MFP_GPIP        := $FFFFFA01
MFP_AER         := $FFFFFA03
MFP_DDR         := $FFFFFA05
MFP_IERA        := $FFFFFA07    ; each A register has channels 15-8, each B 7-0
MFP_IERB        := $FFFFFA09
MFP_IPRA        := $FFFFFA0B
MFP_IPRB        := $FFFFFA0D
MFP_ISRA        := $FFFFFA0F
MFP_ISRB        := $FFFFFA11
MFP_IMRA        := $FFFFFA13
MFP_IMRB        := $FFFFFA15
MFP_VR          := $FFFFFA17
MFP_TACR        := $FFFFFA19
MFP_TBCR        := $FFFFFA1B
MFP_TCDCR       := $FFFFFA1D
MFP_TADR        := $FFFFFA1F
MFP_TBDR        := $FFFFFA21
MFP_TCDR        := $FFFFFA23
MFP_TDDR        := $FFFFFA25
MFP_SCR         := $FFFFFA27
MFP_UCR         := $FFFFFA29
MFP_RSR         := $FFFFFA2B
MFP_TSR         := $FFFFFA2D
MFP_UDR         := $FFFFFA2F
GPIP_BUSY_BIT   = 0             ; the printer's
GPIP_CTS_BIT    = 2             ; this and the next two act when low
GPIP_ACIA_BIT   = 4
GPIP_DISK_BIT   = 5
GPIP_COLOUR_BIT = 7
CHANNEL_CTS     = 2
CHANNEL_TIMER_C = 5
CHANNEL_ACIA    = 6
CHANNEL_SEND    = 10
CHANNEL_RECEIVE_ERROR = 11
CHANNEL_RECEIVE = 12

; The two 6850 ACIAs.
IKBD_CONTROL    := $FFFFFC00    ; the status, when read
IKBD_DATA       := $FFFFFC02
MIDI_CONTROL    := $FFFFFC04
MIDI_DATA       := $FFFFFC06
ACIA_FULL_BIT   = 0
ACIA_EMPTY_BIT  = 1
ACIA_OVERRUN_BIT = 5

; The 68000's status register.
SR_SUPERVISOR   = $2000
SR_MASK_ALL     = $0700
SR_MASK_HBL     = $0300         ; the usual level: all but the horizontal blank get through
