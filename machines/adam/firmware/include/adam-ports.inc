; The ADAM's I/O ports, and those of the cards that people added to it.

        .port NET_PORT, $3F
NET_RESET       = $0F
EOS_ROM_ENABLE  = $02           ; puts the EOS ROM at EOS_ROM, under LOWER_WP
EOS_ROM         = $6000

        .port MAP_PORT, $7F     ; one LOWER_ value plus one UPPER_ value
LOWER_WP        = $00           ; the ROM that starts the machine: SmartWriter, or our prompt
LOWER_RAM       = $01
LOWER_XRAM      = $02
LOWER_OS7       = $03
UPPER_RAM       = $00
UPPER_XROM      = $04
UPPER_XRAM      = $08
UPPER_CARTRIDGE = $0C
        .port XRAM_BANK_PORT, $42

        .port VDP_DATA, $BE
        .port VDP_CONTROL, $BF  ; reading gives the status, and ends the interrupt
VDP_WRITE       = $40           ; added to an address's high byte
VDP_REGISTER    = $80           ; added to a register's number
VDP_GRAPHICS_2  = $02           ; in register 0
VDP_16K         = $80           ; in register 1
VDP_DISPLAY     = $40
VDP_NMI         = $20
VDP_TEXT        = $10
VRAM_SIZE       = $4000

        .port KEYPAD_MODE_PORT, $80
        .port JOYSTICK_MODE_PORT, $C0
        .port CONTROLLER_1, $FC
        .port SOUND_PORT, $FF
CONTROLLER_2    = $FF

        .port PAR_PORT, $40
PAR_READY       = $01
PAR_OFFLINE     = $02

NO_CARD         = $FF           ; what an empty port reads

; Serial base ports: four for the Eve/Orphanware card, two for the MIB2.
SER68_PORT      = 68
SER76_PORT      = 76
SER84_PORT      = 84
SER92_PORT      = 92
SER_MIB21_PORT  = 24
SER_MIB22_PORT  = 16

; The Powermate IDE card.
        .port IDE_ERROR, $01
        .port IDE_COUNT, $02
        .port IDE_LBA_LOW, $03
        .port IDE_LBA_MIDDLE, $04
        .port IDE_LBA_HIGH, $05
        .port IDE_DRIVE, $06
        .port IDE_COMMAND, $07  ; reading gives the status
        .port IDE_DATA_LOW, $58
        .port IDE_DATA_HIGH, $59

; The clock card: an MSM5832, which has a register for each decimal digit.
        .port CLOCK_SELECT, $48
        .port CLOCK_DIGIT, $49
        .port CLOCK_HOLD, $4A

; Where the Z80 goes.
INT_VECTOR      = $0038         ; a controller's spinner
NMI_VECTOR      = $0066         ; the end of each frame
