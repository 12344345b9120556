; Generating drivers for slot firmware (chapter 7, Appendix C). A card's ROM says by
; a few bytes which protocol it speaks; each of its units then gets a DIB.

; Offsets in a card's ROM
ROM_SIGNATURE_1 = $01
ROM_SIGNATURE_3 = $03
ROM_SIGNATURE_5 = $05
ROM_SIGNATURE_7 = $07
ROM_PASCAL_MARK = $0B
ROM_PASCAL_CLASS = $0C
ROM_SMARTPORT_TYPE = $FB
ROM_PRODOS_FLAGS = $FE
ROM_PRODOS_ENTRY = $FF

GENERATED_VERSION = $2000               ; where the firmware does not give its own
SMARTPORT_EXTENDED = $80                ; in the card's type byte, and in a unit's subtype
SUBTYPE_FIXED   = $20
PRODOS_READS    = $02
PRODOS_WRITES   = $04
PRODOS_FORMATS  = $08
PRODOS_MORE_VOLUMES = $30
PRODOS_REMOVABLE = $80

; The protocols are numbered in twos, to index tables of routines.
PROTOCOL_BASIC  = 0
PROTOCOL_PASCAL = 2
PROTOCOL_PRODOS = 4
PROTOCOL_SMARTPORT = 6
PROTOCOL_EXTENDED = 8

.struct Generated, DIB                  ; what a generated driver adds to a DIB
protocol        .word
firmware        .word                   ; its entry point; for BASIC, that for output
input           .word                   ; BASIC's other one
state           .word                   ; STATUS_OPEN, or for a block device STATUS_ONLINE
.endstruct

.vars
draft           .res Generated          ; the DIB that is being made
slot_rom        .word                   ; $Cn00
unit_count      .word
generated_count .word
boot_search     .word                   ; nonzero while only devices to boot from are wanted
.endvars

; Load A with a byte of the slot's ROM.
.macro lda_rom offset
        ldx slot_rom
        lda a:offset-1,x
        xba
        and #$FF
.endmacro

; The devices to boot from are those that have disks in them, in the highest slot that has any.
generate_boot_device:
        inc boot_search
        jsr generate_drivers
        stz boot_search
        rts

generate_drivers:
        lda #7
@next:  pha
        ora #SLOT_CARD
        sta draft + DIB::slotNum
        jsl DYN_SLOT_ARBITER
        bcs @skip
        lda 1,s
        xba
        ora #SLOT_ROMS
        sta slot_rom
        jsr generate_for_slot
        lda boot_search
        beq @skip
        lda device_count
        bne @found
@skip:  pla
        dec a
        bne @next
        succeed
@found: pla
        succeed

generate_for_slot:
        ldx slot_rom
        lda a:SCSI_MARK,x
        cmp #'C' << 8 | 'S'
        bne @other
        lda a:SCSI_MARK+2,x
        cmp #'I' << 8 | 'S'
        bne @other
        rts                             ; this ROM has a driver for that card, which does more than its firmware
@other:
        lda #GENERATED_VERSION
        sta draft + DIB::version
        stz draft + DIB::blockCount
        stz draft + DIB::blockCount+2
        lda #1
        sta draft + DIB::unitNum
        lda_rom ROM_SIGNATURE_1
        cmp #$20
        bne generate_character_device
        lda_rom ROM_SIGNATURE_3
        bne generate_character_device
        lda_rom ROM_SIGNATURE_5
        cmp #$03
        bne generate_character_device
        lda_rom ROM_PRODOS_ENTRY
        beq @disk_ii
        cmp #$FF
        beq @disk_ii
        ora slot_rom
        sta draft + Generated::firmware
        lda_rom ROM_SIGNATURE_7
        beq @smartport
        jmp generate_prodos_devices
@smartport:
        jmp generate_smartport_devices
@disk_ii:                               ; whose ROM can only boot
        rts

; BASIC's protocol has no signature: it is what is left.
generate_character_device:
        lda #PROTOCOL_BASIC
        sta draft + Generated::protocol
        lda #ID_CHARACTER
        sta draft + DIB::deviceID
        lda #DEVICE_READS | DEVICE_WRITES
        sta draft + DIB::characteristics
        lda slot_rom
        sta draft + Generated::firmware
        lda_rom ROM_SIGNATURE_5
        cmp #$38
        bne @offer
        lda_rom ROM_SIGNATURE_7
        cmp #$18
        bne @offer
        lda_rom ROM_PASCAL_MARK
        cmp #$01
        bne @offer
        lda #PROTOCOL_PASCAL
        sta draft + Generated::protocol
        lda_rom ROM_PASCAL_CLASS
        lsr a
        lsr a
        lsr a
        lsr a
        tax
        lda pascal_device_ids,x
        and #$FF
        sta draft + DIB::deviceID
@offer: jmp offer_draft

; By the high half of a Pascal card's class: 1 is a printer, 3 a serial card, 4 a modem.
pascal_device_ids:
        .byte ID_CHARACTER, $0B, ID_CHARACTER, ID_CHARACTER, $09
        .res 11, ID_CHARACTER

generate_prodos_devices:
        lda #PROTOCOL_PRODOS
        sta draft + Generated::protocol
        lda_rom ROM_PRODOS_FLAGS
        pha
        lda #DEVICE_BLOCKS
        sta draft + DIB::characteristics
        ldx #prodos_features_end - prodos_features - 4
@flag:  lda 1,s
        and prodos_features,x
        beq @lacks
        lda prodos_features+2,x
        tsb draft + DIB::characteristics
@lacks: dex
        dex
        dex
        dex
        bpl @flag
        lda #ID_HARD_DISK
        sta draft + DIB::deviceID
        jsr offer_draft
        pla
        and #PRODOS_MORE_VOLUMES
        beq @done
        inc draft + DIB::unitNum
        jsr offer_draft
@done:  rts

prodos_features:
        .word PRODOS_READS, DEVICE_READS
        .word PRODOS_WRITES, DEVICE_WRITES
        .word PRODOS_FORMATS, DEVICE_FORMATS
        .word PRODOS_REMOVABLE, DEVICE_REMOVABLE
prodos_features_end:

; Unit 0 is the card itself, and says how many others there are.
generate_smartport_devices:
        lda draft + Generated::firmware
        clc
        adc #SMARTPORT_OFFSET
        sta draft + Generated::firmware
        stz draft + DIB::unitNum
        lda #SMARTPORT_GENERAL
        jsr ask_about_draft
        bcs @done
        lda firmware_buffer
        and #$7F
        sta unit_count
@next:  lda draft + DIB::unitNum
        cmp unit_count
        bcs @done
        inc draft + DIB::unitNum
        lda #SMARTPORT_DIB
        jsr ask_about_draft
        bcs @next
        jsr describe_smartport_unit
        jsr offer_draft
        bra @next
@done:  rts

; In:  A a SmartPort status code    Out: firmware_buffer
ask_about_draft:
        ldx #PROTOCOL_SMARTPORT         ; which every card and unit has
        stx draft + Generated::protocol
        tax
        set_long dibPointer, draft
        txa
        jmp smartport_status

; The status byte's abilities are in the same bits as a DIB's.
describe_smartport_unit:
        lda firmware_buffer + SmartPortDIB::status
        and #DEVICE_BLOCKS | DEVICE_WRITES | DEVICE_READS | DEVICE_FORMATS
        sta draft + DIB::characteristics
        and #DEVICE_BLOCKS
        beq @kind
        lda firmware_buffer + SmartPortDIB::subtype
        and #SUBTYPE_FIXED
        bne @kind
        lda #DEVICE_REMOVABLE
        tsb draft + DIB::characteristics
@kind:  lda firmware_buffer + SmartPortDIB::version
        sta draft + DIB::version
        lda firmware_buffer + SmartPortDIB::type
        and #$FF
        cmp #smartport_device_ids_end - smartport_device_ids
        bcs @id
        tax
        lda smartport_device_ids,x
        and #$FF
@id:    sta draft + DIB::deviceID
        lda_rom ROM_SMARTPORT_TYPE
        and firmware_buffer + SmartPortDIB::subtype
        and #SMARTPORT_EXTENDED
        beq @done
        lda #PROTOCOL_EXTENDED
        sta draft + Generated::protocol
@done:  rts

; By SmartPort's type: memory card, 3.5 disk, ProFile, SCSI, ROM disk, CD-ROM, tape, hard disk,
; five that are not in use, printer, clock, modem.
smartport_device_ids:
        .byte ID_RAM_DISK, $03, $02, $04, $0F, $07, $06, $05
        .res 5, ID_CHARACTER
        .byte $0B, ID_CHARACTER, $09
smartport_device_ids_end:

; Make a device of the draft, unless its unit has a driver already.
offer_draft:
        jsr is_unit_taken
        bcs @done
        lda #DEVICE_GENERATED | SPEED_ANY
        tsb draft + DIB::characteristics
        stz draft + Generated::state
        lda boot_search
        beq @make
        lda draft + DIB::characteristics
        and #DEVICE_BLOCKS
        beq @done
        set_long dibPointer, draft
        jsr ask_firmware_status
        and #STATUS_ONLINE
        beq @done
@make:  jsr name_draft
        lda #Generated
        jsr allocate_for_system
        bcs @done
        stx new_dib
        sty new_dib+2
        set_long draft + DIB::entryPtr, generated_driver
        ldy #Generated - 2
@copy:  lda draft,y
        sta [new_dib],y
        dey
        dey
        bpl @copy
        lda #0
        jmp add_device
@done:  rts

; A character card has one unit, whatever a loaded driver may call it.
; Out: C set if a device in the list has the draft's slot and unit
is_unit_taken:
        lda device_count
@next:  pha
        jsr select_device
        bcs @free
        lda_dib DIB::slotNum
        cmp draft + DIB::slotNum
        bne @other
        lda draft + Generated::protocol
        cmp #PROTOCOL_PRODOS
        bcc @taken
        lda_dib DIB::unitNum
        cmp draft + DIB::unitNum
        beq @taken
@other: pla
        dec a
        bra @next
@taken: pla
        sec
        rts
@free:  pla
        clc
        rts

; DEV1, DEV2 and so on, in the order that they are made.
name_draft:
        lda #'D' << 8
        sta draft + DIB::devName
        lda #'V' << 8 | 'E'
        sta draft + DIB::devName+2
        inc generated_count
        lda generated_count
        ldx #4
        cmp #10
        bcc @units
        ldy #'0'
@tens:  iny
        sbc #10
        cmp #10
        bcs @tens
        sty draft + DIB::devName+4
        inx
@units: ora #'0'
        sta draft + DIB::devName,x
        txa
        tsb draft + DIB::devName
        rts
