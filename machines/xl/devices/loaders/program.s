; The boot sectors of a disk that holds one binary load file, in the sectors after them.
;
; The boot only claims DOSVEC. So the OS finishes its cold start, and loads any
; handlers, before the program comes in.
;
; Defined from outside: ORIGIN, clear of the program; LENGTH, the file's; and
; RUN_DEFAULT, where a program starts that does not set RUNAD.

        .include "xl.inc"

SECTOR_SIZE     = 128
OWN_SECTORS     = 3
LOWEST_MEMLO    = $0700

        .org ORIGIN
        .byte 0, OWN_SECTORS
        .word ORIGIN, init
        clc
        rts

; Called after the boot and after each RESET.
init:   lda #<load
        sta DOSVEC
        lda #>load
        sta DOSVEC+1
        .if ORIGIN = LOWEST_MEMLO
        lda #<end
        sta MEMLO
        lda #>end
        sta MEMLO+1
        .endif
return: rts

load:   lda #<finished                  ; a program may leave through DOSVEC
        sta DOSVEC
        lda #>finished
        sta DOSVEC+1
        ldx #state_size-1
@reset: lda first_state,x
        sta state,x
        dex
        bpl @reset
        lda #<RUN_DEFAULT
        sta RUNAD
        lda #>RUN_DEFAULT
        sta RUNAD+1

segment:
        lda left
        ora left+1
        ora left+2
        beq run
        jsr next_byte
        sta store+1
        jsr next_byte
        sta store+2
        and store+1
        cmp #$FF
        beq segment                     ; $FFFF only marks the file
        jsr next_byte
        sta last
        jsr next_byte
        sta last+1
        lda #<return
        sta INITAD
        lda #>return
        sta INITAD+1
copy:   jsr next_byte
store:  sta $FFFF
        lda store+1
        cmp last
        lda store+2
        sbc last+1
        inc store+1
        bne @same_page
        inc store+2
@same_page:
        bcc copy
        jsr through_initad
        jmp segment

run:    jsr through_runad
finished:
        jmp finished                    ; there is no DOS, so leave the screen to be read

through_initad:
        jmp (INITAD)
through_runad:
        jmp (RUNAD)

; Out: A the file's next byte
next_byte:
        ldx #$FF
@borrow:
        inx
        lda left,x
        dec left,x
        tay
        beq @borrow
        ldx position
        bpl @ready
        inc sector
        bne @read
        inc sector+1
@read:  ldx #request_size-1
@fill:  lda request,x
        sta DDEVIC,x
        dex
        bpl @fill
        jsr SIOV
        bmi @read
        ldx #0
@ready: lda buffer,x
        inx
        stx position
        rts

first_state:
        .word OWN_SECTORS
        .byte SECTOR_SIZE
        .faraddr LENGTH
state_size      = * - first_state

request:
        .byte BUS_DISK, 1, COMMAND_READ, SIO_READ
        .word buffer
        .byte 7, 0
        .word SECTOR_SIZE
state:
sector: .word 0
request_size    = * - request
position:
        .byte 0                         ; in the buffer
left:   .faraddr 0                      ; bytes of the file
last:   .word 0                         ; address of the segment

buffer  = ORIGIN + OWN_SECTORS * SECTOR_SIZE - SECTOR_SIZE
end     = buffer + SECTOR_SIZE
        .assert * <= buffer, "the loader runs into its buffer"
