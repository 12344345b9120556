; Booting from disk or cassette.
;
; A boot file is a run of 128-byte records. It opens with a flag byte, the
; number of records, the address they go to, and the address of its
; initialisation routine. Code that may load more follows at once, and returns
; with C set if it fails.

BOOT_RECORD     = 128
BOOT_BUFFER     = CASBUF + 3            ; where the data of a cassette record lies
BOOT_HEADER     = 6
BOOT_INIT       = 4                     ; offset in the header
BOOT_TRIES      = 3

COMMAND_CONFIGURATION = 'N'             ; a drive describes its disk
CONFIGURATION_SIZE    = 12
CONFIGURATION_SECTOR  = 6               ; offset of the sector size, high byte first
LONG_SECTOR           = 512

boot_tries_left = TSTAT

; Boot the cassette if START was held, then the disk unless a cartridge declines.
boot:
        lda CKEY
        beq @disk
        jsr boot_tape
@disk:  jsr disk_is_wanted
        bne boot_disk
        rts

; Out: Z set if a cartridge's option byte forbids the disk
disk_is_wanted:
        jsr find_cartridge
        bcs @option
        lda #CART_BOOTS_DISK
@option:
        and #CART_BOOTS_DISK
        rts

; At a warm start, call the initialisation routine of whatever was booted.
init_booted_programs:
        lda BOOTQ
        and #BOOTED_TAPE
        beq @disk
        jsr call_casini
@disk:  jsr disk_is_wanted
        beq @done
        lda BOOTQ
        and #BOOTED_DISK
        bne call_dosini
@done:  rts

call_dosini:
        jmp (DOSINI)

call_casini:
        jmp (CASINI)

; Boot from drive 1 if it answers. Its status command is also the Type 0 poll:
; a peripheral may pose as the drive on one of the last retries.
boot_disk:
        lda #1
        sta DUNIT
        lda #COMMAND_STATUS
        sta DCOMND
        jsr DSKINV
        bmi @done
        lda #BOOT_TRIES
        sta boot_tries_left
@try:   set_word DAUX1, 0
        jsr load_boot_file
        bcc @loaded
        jsr adopt_long_sectors
        beq @try
        jsr report_boot_error
        dec boot_tries_left
        bne @try
        set_word DSCTLN, SECTOR_SIZE
@done:  rts
@loaded:
        set_word DSCTLN, SECTOR_SIZE
        jsr call_dosini
        lda BOOTQ
        ora #BOOTED_DISK
        sta BOOTQ
        rts

; A disk of 512-byte sectors has no short ones to boot from, so its first read ends
; with a bad checksum. Such a disk is written for a hard-disk interface, which puts
; the whole sector in BOOT_BUFFER: its code may run from there.
; Out: Z set if the drive has one, and DSCTLN has now been changed to suit
adopt_long_sectors:
        lda DSTATS
        cmp #CHKERR
        bne @done
        lda DSCTLN
        cmp #SECTOR_SIZE
        bne @done
        lda #COMMAND_CONFIGURATION
        sta DCOMND
        lda #CONFIGURATION_SIZE
        sta DSCTLN
        jsr DSKINV
        lda #SECTOR_SIZE
        sta DSCTLN
        cpy #SUCCES
        bne @done
        lda BOOT_BUFFER + CONFIGURATION_SECTOR
        cmp #>LONG_SECTOR
        bne @done
        sta DSCTLN+1
        lda #<LONG_SECTOR
        sta DSCTLN
@done:  rts

boot_tape:
        lda #SHORT_GAPS
        sta FTYPE
        inc CASSBT
        jsr CSOPIV
        sec
        bmi @finish
        jsr load_boot_file
@finish:
        lda #0
        sta CASSBT
        sta CKEY
        bcs @failed
        copy_word CASINI, DOSINI
        jsr call_casini
        lda BOOTQ
        ora #BOOTED_TAPE
        sta BOOTQ
        rts
@failed:
        jsr stop_motor

report_boot_error:
        ldy #<@message
        lda #>@message
        jmp print_text
@message:
        .byte "BOOT ERROR", EOL, 0

; Load a boot file and call its continuation.
; Out: C set on failure; DOSINI
load_boot_file:
        jsr read_boot_record
        bmi @failed
        ldx #BOOT_INIT - 1
@header:
        lda BOOT_BUFFER,x
        sta DFLAGS,x
        dex
        bpl @header
        copy_word DOSINI, BOOT_BUFFER + BOOT_INIT
        copy_word RAMLO, BOOTAD
        ora RAMLO
        beq @failed                     ; a blank disk
@record:
        ldy #BOOT_RECORD - 1
@byte:  lda BOOT_BUFFER,y
        sta (RAMLO),y
        dey
        bpl @byte
        dec DBSECT
        beq continue_boot
        clc
        lda RAMLO
        adc #BOOT_RECORD
        sta RAMLO
        bcc @next
        inc RAMLO+1
@next:  jsr read_boot_record
        bpl @record
@failed:
        sec
        rts

continue_boot:
        lda CASSBT
        beq @enter
        jsr read_boot_record            ; pass the end-of-file record: a second stage may follow it
@enter: clc
        lda BOOTAD
        adc #BOOT_HEADER
        sta RAMLO
        lda BOOTAD+1
        adc #0
        sta RAMLO+1
        jmp (RAMLO)

; Read the next sector or tape record into BOOT_BUFFER.
; Out: status
read_boot_record:
        lda CASSBT
        beq @disk
        jmp RBLOKV
@disk:  inc DAUX1
        bne @read
        inc DAUX2
@read:  lda #COMMAND_READ
        sta DCOMND
        set_word DBUFLO, BOOT_BUFFER
        jmp DSKINV
