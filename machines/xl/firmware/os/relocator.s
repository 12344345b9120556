; The relocating loader.
;
; A handler is assembled at address 0 and sent as records: a type, a length and
; that many bytes. A text record stores code; the fix-ups that follow it list
; the offsets in that code to which the load address must be added.
;
;   $00 $01 $0A   text: an address, then data. Main, zero page, absolute
;   $02 $03       low bytes of main addresses
;   $04 $05       zero-page addresses
;   $06 $07       whole main addresses
;   $08 $09       high bytes of main addresses, each offset followed by the low byte
;   $0B           End: a flag where the length would be, then a start address
;
; Odd fix-ups follow zero-page text, but work just as their even twins do.

RECORD_END      = $0B
END_NO_START    = 0
END_ABSOLUTE    = 1

OS_PAGES_END    = TAPE_DATA + TAPE_DATA_SIZE

record_type     = HIBYTE
text_length     = TSTAT                 ; of the latest text record

; In:  GBYTEA, LOADAD, ZLOADA    Out: status; RUNADR, HIUSED, ZHIUSE
relocate:
        lda #0
        ldx #GBYTEA - RUNADR - 1
@clear: sta RUNADR,x
        dex
        bpl @clear
        sta text_length
@record:
        jsr source_byte
        bcs @done
        sta record_type
        cmp #RECORD_END + 1
        bcs @done
        jsr source_byte
        bcs @done
        sta RECLEN
        sta LCOUNT
        lda record_type
        cmp #RECORD_END
        beq end_record
@more:  lda LCOUNT
        beq @record
        jsr apply_record
        bcc @more
@done:  tya
        rts

; Out: status; RUNADR
end_record:
        jsr source_byte
        bcs @done
        sta RELADR
        jsr source_byte
        bcs @done
        sta RELADR+1
        ldy #SUCCES
        ldx RECLEN
        cpx #END_NO_START
        beq @done
        copy_word RUNADR, RELADR
        cpx #END_ABSOLUTE
        beq @done
        add_words RUNADR, RUNADR, LOADAD
@done:  tya
        rts

; Store a whole text record, or apply one entry of a fix-up record.
; Out: C set on failure, and then Y the reason. So for all that it calls.
apply_record:
        lda record_type
        asl a
        tax
        lda @routines+1,x
        pha
        lda @routines,x
        pha
        rts
@routines:
        .word main_text-1, zero_page_text-1
        .word fix_low_byte-1, fix_low_byte-1
        .word fix_zero_page-1, fix_zero_page-1
        .word fix_word-1, fix_word-1
        .word fix_high_byte-1, fix_high_byte-1
        .word absolute_text-1

; Out: A the record's next byte
payload_byte:
        ldy #DATAER
        sec
        lda LCOUNT
        bne @count
        rts
@count: dec LCOUNT

; Out: A the stream's next byte
source_byte:
        jsr @source
        ldy #DATAER
        rts
@source:
        jmp (GBYTEA)

absolute_text:
        lda #0
        tay
        beq bounded_text

main_text:
        ldy LOADAD
        lda LOADAD+1

; Text must lie below MEMTOP, and clear of the stack and variables that the loader is using.
; In:  A:Y the section's origin
bounded_text:
        jsr place_text
        bcs record_done
        lda #<(OS_PAGES_END - 1)
        cmp NEWADR
        lda #>(OS_PAGES_END - 1)
        sbc NEWADR+1
        bcs record_done
        compare_words LTEMP, MEMTOP
        bcs record_done
        ldx #0
        beq store_text

zero_page_text:
        ldy ZLOADA
        lda ZLOADA+1
        jsr place_text
        bcs record_done
        lda LTEMP
        cmp #<(STACK_PAGE + 1)
        lda LTEMP+1
        sbc #>(STACK_PAGE + 1)
        bcs record_done
        ldx #ZHIUSE - HIUSED

; Raise a high-water mark to the end of the text, and store the text.
; In:  X the mark's offset from HIUSED; NEWADR the start, LTEMP the end
store_text:
        lda LTEMP
        cmp HIUSED,x
        lda LTEMP+1
        sbc HIUSED+1,x
        bcc @store
        lda LTEMP
        sta HIUSED,x
        lda LTEMP+1
        sta HIUSED+1,x
@store: copy_word LTEMP, NEWADR
@byte:  clc
        lda LCOUNT
        beq record_done
        jsr payload_byte
        bcs record_done
        ldy #0
        sta (LTEMP),y
        inc LTEMP
        bne @byte
        inc LTEMP+1
        bne @byte
record_done:
        rts

; Read a text record's address and work out where its data goes.
; In:  A:Y the section's origin    Out: NEWADR the start, LTEMP the end; Y MEMERR
place_text:
        sty NEWADR
        sta NEWADR+1
        jsr payload_byte
        bcs @done
        sta RELADR
        jsr payload_byte
        bcs @done
        sta RELADR+1
        ldy #MEMERR
        add_words NEWADR, NEWADR, RELADR
        bcs @done
        lda LCOUNT
        sta text_length
        adc NEWADR
        sta LTEMP
        lda NEWADR+1
        adc #0
        sta LTEMP+1
@done:  rts

; Read a fix-up's offset, which must lie within the latest text.
; Out: LTEMP the byte to change; Y 0
find_reference:
        jsr payload_byte
        bcs @done
        cmp text_length
        bcs @done
        adc NEWADR
        sta LTEMP
        lda NEWADR+1
        adc #0
        sta LTEMP+1
        ldy #0
        clc
@done:  rts

fix_low_byte:
        jsr find_reference
        bcs reference_done
        lda LOADAD
        bcc add_to_reference

fix_zero_page:
        jsr find_reference
        bcs reference_done
        lda ZLOADA
        bcc add_to_reference

fix_word:
        jsr find_reference
        bcs reference_done
        lda LOADAD
        adc (LTEMP),y
        sta (LTEMP),y
        iny
        lda LOADAD+1
        jmp add_to_reference

; The low byte comes along only to say whether it carries.
fix_high_byte:
        jsr find_reference
        bcs reference_done
        jsr payload_byte
        bcs reference_done
        adc LOADAD
        ldy #0
        lda LOADAD+1

; In:  A and C what to add to the byte at LTEMP+Y
add_to_reference:
        adc (LTEMP),y
        sta (LTEMP),y
        clc
reference_done:
        rts
