; The ROM of the hard-disk card.
;
; The card carries out whole commands by itself and moves their data by DMA, so the
; ROM only hands each call over and collects the result. It is entered in emulation
; mode, with the direct page and the data bank 0.
;
; Defined from outside: SLOT.

CARD            = $C080+SLOT*16
CARD_ARGUMENTS  = CARD+0                ; six bytes
CARD_PRODOS     = CARD+8                ; a write runs the ProDOS command in the arguments
CARD_SMARTPORT  = CARD+9                ; a write runs the call that the arguments return to
CARD_ERROR      = CARD+10
CARD_COUNT      = CARD+11               ; two bytes

SCAN_POINTER    = $00                   ; the slot that the start-up scan has reached
COMMAND         = $42                   ; a ProDOS call: command, unit, buffer, block
COMMAND_SIZE    = 6
READ            = 1
BOOT_BLOCK      = $0800
SLOOP           = $FABA                 ; goes on with the scan
BASIC           = $E000

        .org $C000+SLOT*256

; The operands are the signature of a block device with a SmartPort entry.
start:  ldx #$20
        ldx #$00
        ldx #$03
        ldx #$00

; Start the system on the first unit, if it has one.
boot:   ldx #COMMAND_SIZE-1
@copy:  lda read_boot_block,x
        sta COMMAND,x
        dex
        bpl @copy
        jsr prodos_entry
        bcs no_system
        ldx BOOT_BLOCK                  ; a boot block starts with 1, and then code
        dex
        bne no_system
        lda BOOT_BLOCK+1
        beq no_system
        ldx #SLOT*16
        jmp BOOT_BLOCK+1

no_system:
        lda SCAN_POINTER
        bne @basic
        lda SCAN_POINTER+1
        cmp #>start
        bne @basic
        jmp SLOOP
@basic: jmp BASIC

read_boot_block:
        .byte READ, SLOT*16
        .word BOOT_BLOCK, 0

prodos_entry:
        jmp prodos

; In:  after the JSR, a command and the address of its parameters
; Out: A error, C set unless it is 0; Y:X bytes transferred
smartport_entry:
        pla
        sta CARD_ARGUMENTS
        pla
        sta CARD_ARGUMENTS+1
        sta CARD_SMARTPORT
        lda CARD_ARGUMENTS+1            ; the card has moved it past the command
        pha
        lda CARD_ARGUMENTS
        pha
        jmp result

; In:  COMMAND
; Out: A error, C set unless it is 0; after STATUS, Y:X blocks
prodos: ldx #COMMAND_SIZE-1
@copy:  lda COMMAND,x
        sta CARD_ARGUMENTS,x
        dex
        bpl @copy
        sta CARD_PRODOS
result: ldx CARD_COUNT
        ldy CARD_COUNT+1
        lda CARD_ERROR
        cmp #1
        rts

        .res start+$FB-*
        .byte %10000000                 ; it takes extended calls
        .word 0                         ; ask STATUS for the size
        .byte %10011111                 ; removable, two volumes; format, write, read, status
        .byte <prodos_entry
