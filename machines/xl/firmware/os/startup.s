; Cold and warm start (handler loader manual, 3.2.1 and 3.2.3).
;
; A cold start clears all RAM, boots, and polls for handlers. A warm start
; clears only the OS's variables, then lets the booted program and the loaded
; handlers put themselves back.

FIRST_FREE_BYTE = $0700
FIRST_ROM_PAGE  = >ROM_START
CARTRIDGE_PAGE  = $A0                   ; of an 8K cartridge, or BASIC
RAM_STEP        = $10                   ; RAM is measured 4K at a time
GTIA_REGISTERS  = 32
POWER_MARK_1    = $5C
POWER_MARK_2    = $93
POWER_MARK_3    = $25
USER_ZERO_PAGE  = $80

; Power-on and the RESET key both arrive here; marks left in RAM tell them
; apart. PUPBT1 is no witness, as a twelfth handler's entry overwrites it.
reset:
        lda PUPBT2
        cmp #POWER_MARK_2
        bne cold_start
        lda PUPBT3
        cmp #POWER_MARK_3
        bne cold_start

; WARMSV. The start is cold after all if the last one never finished, a program
; has asked for that in COLDST, or a cartridge has come or gone.
warm_start:
        lda COLDST
        bne cold_start
        lda TRIG3
        cmp GINTLK
        bne cold_start
        lda #TRUE
        bne start

; COLDSV.
cold_start:
        lda #0

; In:  A the value for WARMST
start:
        sei
        cld
        ldx #<(STACK_PAGE - 1)
        txs
        sta WARMST
        lda TRIG3
        beq @ordinary
        lda CART
        bne @ordinary
        bit CARTFG
        bpl @ordinary
        jmp (CARTAD)                    ; a diagnostic cartridge takes the machine as it is
@ordinary:
        jsr reset_chips
        jsr choose_basic
        jsr measure_ram
        jsr clear_memory
        jsr set_variables
        jsr start_resident_handlers
        jsr init_cartridge
        jsr open_console
        lda WARMST
        bne @warm
        jsr boot
        jsr poll_for_handlers
        jmp run_application
@warm:  jsr init_booted_programs
        jsr reinitialise_handlers

; Hand the machine to the cartridge, or else to the program at DOSVEC.
run_application:
        lda #0
        sta COLDST
        jsr find_cartridge
        bcc @no_cartridge
        and #CART_STARTS
        beq @no_cartridge
        jmp (CARTCS)
@no_cartridge:
        clc
        jmp (DOSVEC)

; Silence the chips and give the PIA its directions: joysticks in, banking out.
reset_chips:
        lda #0
        ldx #GTIA_REGISTERS - 1
@clear: sta DMACTL,x
        sta AUDF1,x
        sta HPOSP0,x
        dex
        bpl @clear
        ldx #PIA_DIRECTION
        ldy #PIA_LINE_HIGH
        stx PACTL
        sta PORTA
        sty PACTL
        lda #ALL_BITS
        sty PBCTL
        sta PORTB                       ; first the data, or this ROM would vanish
        stx PBCTL
        sta PORTB
        sty PBCTL
        rts

; Map in the built-in BASIC, unless OPTION is held at a cold start, BASICF
; forbids it at a warm one, or the machine has none.
choose_basic:
        lda TRIG3
        bne @done
        lda WARMST
        beq @cold
        lda BASICF
        beq @wanted
        rts
@cold:  lda CONSOL
        and #CONSOL_OPTION
        beq @done
@wanted:
        lda #ALL_BITS - PORTB_NO_BASIC
        sta PORTB
        lda CART
        bne @absent
        inc CART                        ; a ROM does not notice
        lda CART
        beq @done
        dec CART
@absent:
        lda #ALL_BITS
        sta PORTB
@done:  rts

; Find the first page that cannot be written, leaving RAM as it was.
; Out: TRAMSZ
measure_ram:
        ldy #0
        sty RAMLO
        lda #RAM_STEP
@try:   sta RAMLO+1
        lda (RAMLO),y
        tax
        eor #ALL_BITS
        sta (RAMLO),y
        cmp (RAMLO),y
        bne @found
        txa
        sta (RAMLO),y
        clc
        lda RAMLO+1
        adc #RAM_STEP
        cmp #FIRST_ROM_PAGE
        bcc @try
        sta RAMLO+1
@found: lda RAMLO+1
        sta TRAMSZ
        rts

; Zero the OS's variables; at a cold start, all RAM but the stack.
clear_memory:
        lda WARMST
        bne @warm
        set_word RAMLO, VDSLST
        lda #0
        sta CASINI
        sta CASINI+1
        ldx #WARMST
@zero_page:
        sta 0,x
        inx
        bne @zero_page
        tay
@byte:  sta (RAMLO),y
        iny
        bne @byte
        inc RAMLO+1
        ldx RAMLO+1
        cpx TRAMSZ
        bne @byte
        dec COLDST                      ; until the application starts
        set_word DOSVEC, BLKBDV
        rts
@warm:  lda #0
        tax
@variable:
        sta VDSLST,x
        sta ACMVAR - PAGE_SIZE,x
        inx
        bne @variable
        ldx #USER_ZERO_PAGE - POKMSK - 1
@low:   sta POKMSK,x
        dex
        bpl @low
        rts

; Record what kind of machine this is and where its free memory lies.
set_variables:
        lda #POWER_MARK_1
        sta PUPBT1
        lda #POWER_MARK_2
        sta PUPBT2
        lda #POWER_MARK_3
        sta PUPBT3
        lda #1
        sta NGFLAG
        lda TRIG3
        sta GINTLK
        lda PORTB
        and #PORTB_NO_BASIC
        lsr a
        sta BASICF
        lda PAL
        and #PAL_IS_NTSC
        bne @memory
        inc PALNTS
@memory:
        lda TRAMSZ
        sta RAMSIZ
        sta MEMTOP+1
        set_word MEMLO, FIRST_FREE_BYTE
        rts

; Initialise the ROM's own subsystems, fill in HATABS and allow interrupts.
start_resident_handlers:
        ldx #resident_handlers_end - resident_handlers - 1
@copy:  lda resident_handlers,x
        sta HATABS,x
        dex
        bpl @copy
        jsr set_interrupt_vectors
        jsr EDITRV + HANDLER_INIT
        jsr SCRENV + HANDLER_INIT
        jsr KEYBDV + HANDLER_INIT
        jsr PRINTV + HANDLER_INIT
        jsr CASETV + HANDLER_INIT
        jsr CIOINV
        jsr SIOINV
        jsr DISKIV
        jsr INTINV
        lda CONSOL
        and #CONSOL_START
        eor #CONSOL_START
        sta CKEY
        cli
        rts

resident_handlers:
        .byte 'P', <PRINTV, >PRINTV
        .byte 'C', <CASETV, >CASETV
        .byte 'E', <EDITRV, >EDITRV
        .byte 'S', <SCRENV, >SCRENV
        .byte 'K', <KEYBDV, >KEYBDV
resident_handlers_end:

; Out: C set if a cartridge or BASIC is there, and then A its option byte
find_cartridge:
        lda #CARTRIDGE_PAGE
        cmp RAMSIZ
        bcc @done
        clc
        lda CART
        bne @done
        lda CARTFG
        sec
@done:  rts

init_cartridge:
        jsr find_cartridge
        bcc @none
        jmp (CARTAD)
@none:  rts

; Open E: on IOCB 0, and wait for the vertical blank that puts it on show.
open_console:
        ldx #0
        lda #CIO_OPEN
        sta ICCOM
        set_word ICBAL, @name
        lda #OPEN_READ | OPEN_WRITE
        sta ICAX1
        jsr CIOV
        lda RTCLOK+2
@wait:  cmp RTCLOK+2
        beq @wait
        rts
@name:  .byte "E:", EOL
