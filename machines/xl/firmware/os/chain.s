; Linking loaded handlers (manual, 3.2.1.3, 3.2.3 and 3.2.4).
;
; A loaded handler begins with a linkage table: CIO's six vectors, a JMP to its
; initialisation, a checksum, its size, and a link to the next such table.
; RESET wipes HATABS but spares CHLINK, the head of that chain, so it can find
; the handlers and have each enter itself again.
;
; ZCHAIN points at the table being visited. Walks start at a pretended table
; whose link is CHLINK, so that the head is no special case.

CHAIN_HEAD      = CHLINK - LINKAGE_NEXT
CHAIN_LIMIT     = 64                    ; more tables than this must be a loop
SUM_IS_GOOD     = $FF

wanted_table    = TIMER2
links_left      = TEMP3

; PHENTV. Enter a handler in the first empty slot of HATABS.
; In:  X its letter, A:Y its table
; Out: C clear if entered. C and N set if HATABS is full. C set and N clear if the
;      letter is there already, and then HATABS+X holds that entry's table; A and Y kept
enter_handler:
        pha
        txa
        ldx #0
@compare:
        cmp HATABS,x
        beq @duplicate
        .ifdef SPEC                     ; the manual's search ends at the first gap
        pha
        lda HATABS,x
        cmp #1
        pla
        bcc @unique
        .endif
        inx
        inx
        inx
        cpx #HATABS_ENTRIES * HATABS_ENTRY_SIZE
        bcc @compare
@unique:
        pha
        jsr find_empty_slot
        pla
        bcs @full
        sta HATABS,x
        tya
        sta HATABS+1,x
        pla
        sta HATABS+2,x
        rts
@duplicate:
        pla
        inx
        rts
@full:  pla
table_is_full:
        lda #TRUE
        sec
        rts

; Out: X the slot's offset, or C set if there is none; Y kept
find_empty_slot:
        ldx #0
        clc
@slot:  lda HATABS,x
        beq @done
        inx
        inx
        inx
        cpx #HATABS_ENTRIES * HATABS_ENTRY_SIZE
        bcc @slot
@done:  rts

; PHINIV. Add a new handler to the chain and initialise it (3.2.1.3, steps 1 to 6).
; In:  A:Y its table; C set to add its size to MEMLO    Out: C set on failure
link_handler:
        php
        sty load_address
        sta load_address+1
        lda #0
        tay
        jsr find_link
        bcs @broken
        ldx load_address
        lda load_address+1
        jsr set_link
        jsr follow_link
        lda #0
        tax
        jsr set_link
        plp
        jsr initialise_handler
        bcc @done
        ldy ZCHAIN                      ; whatever size it claims, it was given no memory
        lda ZCHAIN+1
        jsr find_link
        bcs @done
        jsr bypass_table
        sec
@done:  rts
@broken:
        plp
        sec
        rts

; Call a handler's initialisation, reserve its memory and seal its table (steps 2 to 6).
; In:  ZCHAIN its table; C set to add its size to MEMLO    Out: C set on failure; ZCHAIN kept
initialise_handler:
        php
        push_word ZCHAIN
        jsr call_handler_init
        pull_word ZCHAIN
        bcs @failed
        plp
        bcs @reserve
        lda #0
        ldy #LINKAGE_SIZE
        sta (ZCHAIN),y
        iny
        sta (ZCHAIN),y
@reserve:
        jsr reserve_memory
        lda #0
        ldy #LINKAGE_CHECKSUM
        sta (ZCHAIN),y
        jsr sum_table
        eor #SUM_IS_GOOD
        ldy #LINKAGE_CHECKSUM
        sta (ZCHAIN),y
        clc
        rts
@failed:
        plp
        sec
        rts

; In:  ZCHAIN a table
call_handler_init:
        clc
        lda ZCHAIN
        adc #HANDLER_INIT
        sta wanted_table
        lda ZCHAIN+1
        adc #0
        sta wanted_table+1
        jmp (wanted_table)

; Add a handler's size to MEMLO, and the byte that was skipped if MEMLO was odd.
; In:  ZCHAIN its table
reserve_memory:
        ldy #LINKAGE_SIZE
        lda (ZCHAIN),y
        iny
        ora (ZCHAIN),y
        beq @done
        dey
        lda MEMLO
        lsr a
        lda MEMLO
        adc (ZCHAIN),y
        sta MEMLO
        iny
        lda MEMLO+1
        adc (ZCHAIN),y
        sta MEMLO+1
@done:  rts

; At a warm start, initialise each loaded handler again, in the order they
; came. A damaged table or a failure ends the walk, and nobody is told (3.2.3).
reinitialise_handlers:
        jsr start_walk
@next:  jsr follow_link
        bcs @done
        jsr check_table
        bcs @done
        lda links_left
        pha
        sec
        jsr initialise_handler
        pla
        sta links_left
        bcc @next
        ldy ZCHAIN
        lda ZCHAIN+1
        jmp unlink_handler
@done:  rts

; PHUNLV. Take a handler out of the chain. One that was loaded at MEMLO must
; stay once the cold start is over, or RESET would hand out its memory.
; In:  A:Y its table    Out: C set if it must stay, is not there, or the chain is damaged
unlink_handler:
        jsr find_link
        bcs @done
        lda links_left
        cmp #CHAIN_LIMIT
        beq @sound                      ; the head has no checksum
        jsr check_table
        bcs @done
@sound: copy_word LTEMP, wanted_table
        ora LTEMP
        sec
        beq @done
        lda COLDST
        bne bypass_table
        ldy #LINKAGE_SIZE
        lda (LTEMP),y
        iny
        ora (LTEMP),y
        beq bypass_table
@done:  rts

; In:  ZCHAIN the table before wanted_table    Out: C clear
bypass_table:
        copy_word LTEMP, wanted_table
        ldy #LINKAGE_NEXT
        lda (LTEMP),y
        tax
        iny
        lda (LTEMP),y

; In:  ZCHAIN a table, A:X what it is to link to    Out: C clear
set_link:
        ldy #LINKAGE_NEXT + 1
        sta (ZCHAIN),y
        dey
        txa
        sta (ZCHAIN),y
        clc
        rts

; Find the table that links to a given one, checking those before it.
; In:  A:Y the table, or 0 to find the last    Out: ZCHAIN, or C set; wanted_table
find_link:
        sty wanted_table
        sta wanted_table+1
        jsr start_walk
        jsr links_to_wanted
        beq @found
@next:  jsr follow_link
        bcs @done
        jsr links_to_wanted
        beq @found
        jsr check_table
        bcc @next
@done:  rts
@found: clc
        rts

; In:  ZCHAIN a table    Out: Z set if its link is wanted_table
links_to_wanted:
        ldy #LINKAGE_NEXT
        lda (ZCHAIN),y
        cmp wanted_table
        bne @done
        iny
        lda (ZCHAIN),y
        cmp wanted_table+1
@done:  rts

start_walk:
        set_word ZCHAIN, CHAIN_HEAD
        lda #CHAIN_LIMIT
        sta links_left
        rts

; Move ZCHAIN to the next table.
; Out: C set, and ZCHAIN kept, at the end of the chain or in a loop
follow_link:
        sec
        ldy #LINKAGE_NEXT
        lda (ZCHAIN),y
        tax
        iny
        ora (ZCHAIN),y
        beq @done
        dec links_left
        bmi @done
        lda (ZCHAIN),y
        stx ZCHAIN
        sta ZCHAIN+1
        clc
@done:  rts

; In:  ZCHAIN a table    Out: C set if its checksum is wrong
check_table:
        jsr sum_table
        eor #SUM_IS_GOOD
        cmp #1
        rts

; Add up a table as far as its link, each carry going back in at the bottom.
; In:  ZCHAIN the table    Out: A
sum_table:
        lda #0
        ldy #LINKAGE_NEXT - 1
        clc
@byte:  adc (ZCHAIN),y
        adc #0
        dey
        bpl @byte
        rts
