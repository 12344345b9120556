; The handler loader's side of the serial bus (manual, 3.2.1.1 and 3.2.1.2).
;
; Every poll is command '@' to address $4F; the two auxiliary bytes say which:
;
;   4F 4F   Poll Reset   every peripheral may answer a Type 3 poll once more
;   00 00   Type 3       who has a handler? Each answers on its own retry
;   4E 4E   Null Poll    nobody answers; everybody's count of retries restarts
;   5A 01   Type 4       who is Z1:?
;
; The answer is four bytes: the handler's size, the bus address to load it
; from, and a revision. The handler then comes in numbered blocks.

POLL_RESET      = $4F
POLL_NULL       = $4E
POLL_TYPE_3     = $00
POLL_REPLY      = 4
POLL_TIMEOUT    = 30
HANDLER_BLOCK   = 128

reply_size      = DVSTAT
reply_device    = DVSTAT + 2
load_address    = DVSTAT + 2            ; once the reply has been read

load_device     = TEMP1
next_block      = TIMER1                ; a word: block 256 does not exist
block_position  = TEMP2

; Load the handler of every peripheral that answers the Type 3 poll (3.2.1, step 8).
poll_for_handlers:
        lda #POLL_RESET
@restart:
        tay
        jsr send_poll
@next:  lda #POLL_TYPE_3
        tay
        jsr send_poll
        bmi @done
        jsr install_at_memlo
        bcc @next
        lda #POLL_NULL                  ; the failure may have left the counts out of step
        bne @restart
@done:  rts

; Load and link the handler that has just answered, if there is room for it.
; In:  DVSTAT the reply    Out: C set on failure
install_at_memlo:
        ldx reply_device
        copy_word load_address, MEMLO
        jsr make_address_even
        add_words LTEMP, load_address, reply_size
        bcs @done
        compare_words LTEMP, MEMTOP
        bcs @done
        jsr load_handler
        bcs @done
        ldy load_address
        lda load_address+1
        sec                             ; add its size to MEMLO
        jmp link_handler
@done:  rts

; Round load_address up, so that no JMP (pointer) in a handler straddles a page.
; Out: X kept
make_address_even:
        lda load_address
        lsr a
        bcc @done
        inc load_address
        bne @done
        inc load_address+1
@done:  rts

; In:  A and Y the auxiliary bytes    Out: status; DVSTAT the reply
send_poll:
        sta DAUX1
        sty DAUX2
        set_word DBUFLO, DVSTAT
        ldx #BUS_POLL
        lda #COMMAND_POLL
        ldy #POLL_REPLY

; In:  X bus address, A command, Y length; DBUFLO, DAUX1 and DAUX2    Out: status
read_from_peripheral:
        stx DDEVIC
        sta DCOMND
        sty DBYTLO
        lda #0
        sta DBYTHI
        lda #1
        sta DUNIT
        lda #SIO_READ
        sta DSTATS
        lda #POLL_TIMEOUT
        sta DTIMLO
        jmp SIOV

; Fetch a handler and relocate it.
; In:  X its bus address; load_address    Out: C set on failure
load_handler:
        stx load_device
        set_word next_block, 0
        lda #HANDLER_BLOCK
        sta block_position
        copy_word LOADAD, load_address
        set_word ZLOADA, USER_ZERO_PAGE
        set_word GBYTEA, next_handler_byte
        jsr relocate
        cpy #SIGN_BIT
        bcs @done
        set_word LTEMP, LINKAGE_CHECKSUM - 1
        add_words LTEMP, LTEMP, LOADAD
        compare_words LTEMP, HIUSED     ; text that ends before the JMP leaves nothing to call
@done:  rts

; The relocator's source of bytes.
; Out: A the byte, or C set on failure
next_handler_byte:
        ldx block_position
        cpx #HANDLER_BLOCK
        bcc @buffered
        jsr read_handler_block
        bcs @done
        ldx #0
@buffered:
        lda CASBUF,x
        inx
        stx block_position
@done:  rts

; Out: C set on failure; CASBUF the block
read_handler_block:
        sec
        lda next_block+1
        bne @done
        sta DAUX2
        lda next_block
        sta DAUX1
        inc next_block
        bne @read
        inc next_block+1
@read:  set_word DBUFLO, CASBUF
        ldx load_device
        lda #COMMAND_LOAD
        ldy #HANDLER_BLOCK
        jsr read_from_peripheral
        cpy #SIGN_BIT
@done:  rts
