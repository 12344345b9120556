; The boot sector of a folder's disk, which has no DOS.
;
; A cartridge, or the built-in OS's prompt, is left to start. Other systems would go
; on to a self test, or see a disk in the drive and boot it again for ever.

        .include "xl.inc"

NO_CARTRIDGE    = $C0                   ; in RAMTOP
KNOWN_RTS       = $E4C0                 ; for DOSINI, which must outlast this page
PART_NUMBER     = $FFF2                 ; starts with a letter; the built-in OS has none

        .org $0480                      ; clear of the buffer through which handlers load
start:  .byte 0, 1
        .word start, KNOWN_RTS
        lda RAMTOP
        cmp #NO_CARTRIDGE
        bne done
        lda PART_NUMBER
        cmp #'A'
        bcc done
        lda #<explain
        sta DOSVEC
        lda #>explain
        sta DOSVEC+1
done:   clc
        rts

explain:
        ldx #0
        stx ICBLH
        lda #end - message
        sta ICBLL
        lda #<message
        sta ICBAL
        lda #>message
        sta ICBAH
        lda #CIO_PUT_BYTES
        sta ICCOM
        jsr CIOV
        jmp *

message:
        .byte "There is no DOS on this disk.", EOL
end:
