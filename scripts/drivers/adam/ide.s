; A hard-disk overlay for EOS-8: ten volumes of 1,024 blocks on an IDE drive.
;
; It is the one that the built-in EOS starts with. To try your own, copy this file
; and name the copy on the command line:
;
;     rollcall adam mine.s --device ide
;
; Each of the four routines gives a DRIVE_ code in A, and may change AF, BC, DE
; and HL. EOS looks after the dummy DCB.

        .include "adam.inc"

VOLUMES         = 10
VOLUME_BLOCKS   = 1024

; The drive's status.
BUSY            = $80
READY           = $40
WANTS_DATA      = $08
FAILED          = $01
NO_SUCH_SECTOR  = $10           ; in IDE_ERROR

READ_SECTORS    = $20
WRITE_SECTORS   = $30
STAND_BY        = $E0
USE_LBA         = $E0           ; in IDE_DRIVE
SECOND_DRIVE    = $10
SECTORS_IN_BLOCK = 2

        .org HD_OVERLAY
        .byte 0                 ; HD_CURRENT_VOLUME
        .repeat VOLUMES, n      ; HD_VOL_OFFSET_TABLE: where each one ends
        .byte (n + 1) * VOLUME_BLOCKS / HD_OFFSET_UNIT
        .endrepeat
        .res HD_VOLUMES - VOLUMES, 0
        jp drive_status
        jp park_heads
        jp write_hard_block
        jp read_hard_block
        .byte HD_IDE1_CODE      ; USER_HD

; Select the drive that USER_HD names, and see that it is there.
; Out: A code, Z if it is good. Keeps DE and HL
drive_status:
        in a,(IDE_COMMAND)
        inc a                   ; NO_CARD?
        jr z,absent
        ld a,(USER_HD)
        cp HD_IDE2_CODE
        ld a,USE_LBA
        jr nz,@select
        or SECOND_DRIVE
@select: out (IDE_DRIVE),a
        call await_drive
        and BUSY|READY
        sub READY
        ret z
absent: ld a,DRIVE_ABSENT
        or a
        ret

park_heads:
        call drive_status
        ret nz
        ld a,STAND_BY
        out (IDE_COMMAND),a

; Out: A code for the command that has just ended
outcome:
        call await_drive
        and BUSY|FAILED
        ret z
failure:
        in a,(IDE_ERROR)
        and NO_SUCH_SECTOR
        jr nz,no_block
        ld a,DRIVE_BAD_BLOCK
        ret

no_block:
        ld a,DRIVE_NO_BLOCK
        or a
        ret

; In:  BCDE block, HL buffer
read_hard_block:
        call address_block
        ret nz
        ld a,READ_SECTORS
        out (IDE_COMMAND),a
@sector: call await_data
        jr nz,failure
@word:  in a,(IDE_DATA_LOW)     ; which fetches the high byte too
        ld (hl),a
        inc hl
        in a,(IDE_DATA_HIGH)
        ld (hl),a
        inc hl
        djnz @word
        dec e
        jr nz,@sector
        jr outcome

; In:  BCDE block, HL buffer
write_hard_block:
        call address_block
        ret nz
        ld a,WRITE_SECTORS
        out (IDE_COMMAND),a
@sector: call await_data
        jr nz,failure
@word:  ld c,(hl)
        inc hl
        ld a,(hl)
        inc hl
        out (IDE_DATA_HIGH),a
        ld a,c
        out (IDE_DATA_LOW),a    ; which sends them both
        djnz @word
        dec e
        jr nz,@sector
        jr outcome

; Tell the drive where a block of the current volume is.
; In:  BCDE block    Out: A code, Z if it is good, E sectors. Keeps HL
address_block:
        ld a,b
        or c
        jr nz,no_block
        call drive_status
        ret nz
        ld a,(HD_CURRENT_VOLUME)
        cp HD_VOLUMES
        jr nc,no_block

        push hl
        ld hl,HD_VOL_OFFSET_TABLE-1
        ld c,a
        ld b,0
        add hl,bc
        ld a,(hl)               ; where the volume starts; for volume 0, its own number
        inc hl
        ld c,(hl)               ; where it ends
        pop hl
        add a,d                 ; an offset counts in 256 blocks, as D does
        jr c,no_block
        cp c
        jr nc,no_block

        sla e                   ; from blocks to sectors
        rla
        out (IDE_LBA_MIDDLE),a
        ld a,b
        rla
        out (IDE_LBA_HIGH),a
        ld a,e
        out (IDE_LBA_LOW),a
        ld a,SECTORS_IN_BLOCK
        out (IDE_COUNT),a
        ld e,a
        xor a
        ret

; Out: Z if the drive is ready for a sector, B 0 to count its 256 words
await_data:
        call await_drive
        ld b,0
        and BUSY|WANTS_DATA|FAILED
        cp WANTS_DATA
        ret

; Wait until the drive is not busy, for a second at most.
; Out: A status. Keeps DE and HL
await_drive:
        ld bc,0
@look:  in a,(IDE_COMMAND)
        or a
        ret p
        dec bc
        ld a,b
        or c
        jr nz,@look
        ld a,BUSY
        ret

        .assert * - HD_OVERLAY < HD_OVERLAY_LIMIT, "the overlay is too long"
