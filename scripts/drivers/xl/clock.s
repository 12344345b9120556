; Z:, a clock. A handler for the Type 3 poll, loaded at power-on.
;
; It keeps the time in the top right corner of the text screen. Reading gives a
; line such as "00:01:07"; writing a line of six digits sets the time.
;
;   READ Z:
;   WRITE Z:23:59:50

        .include "xl.inc"

LETTER          = 'Z'
CORNER          = 32                    ; the column where the time is shown
TO_SCREEN_CODE  = INVERSE_VIDEO - ' '   ; true of digits and colons
NTSC_RATE       = 60
PAL_RATE        = 50

; The linkage table must come first. The OS fills in the checksum and the link.
table:  .word open-1, close-1, get-1, put-1, success-1, special-1
        jmp init
        .byte 0                         ; checksum
        .word size                      ; added to MEMLO
        .word 0                         ; link
        .word 0

; Called after loading and again after each RESET, which wipes HATABS and the
; interrupt vectors but not this handler's memory.
; Out: C set on failure
init:   ldx #LETTER
        lda #>table
        ldy #<table
        jsr PHENTV
        bcs @done
        lda VVBLKD
        sta old_vblank
        lda VVBLKD+1
        sta old_vblank+1
        lda #SETVBV_DEFERRED
        ldx #>tick
        ldy #<tick
        jsr SETVBV
        lda RTCLOK+2
        sta last_frame
        clc
@done:  rts

open:
close:  lda #0
        sta position
success:
        ldy #SUCCES
        rts

special:
        ldy #FNCNOT
        rts

; The line is copied as its first byte is read, so a tick cannot tear it.
; Out: A the next character, Y the status
get:    ldx position
        bne @next
        inc CRITIC
        ldy #time_end - time - 1
@copy:  lda time,y
        sta line,y
        dey
        bpl @copy
        dec CRITIC
@next:  lda line,x
        inc position
        cmp #EOL
        bne success
        ldx #0
        stx position
        beq success

; Digits replace the time from the left; anything else but EOL is ignored.
; In:  A a character    Out: Y the status
put:    cmp #EOL
        beq close
        cmp #'0'
        bcc success
        cmp #'9' + 1
        bcs success
        ldx position
        cpx #time_end - time
        bcs success
        ldy time,x
        cpy #':'
        bne @store
        inx
@store: sta time,x
        inx
        stx position
        bne success

; The deferred vertical blank. It is skipped during serial transfers, so it
; counts the frames that RTCLOK has seen rather than its own calls.
tick:   ldx PALNTS
        lda RTCLOK+2
        sec
        sbc last_frame
        cmp frame_rates,x
        bcc @show
        lda last_frame
        clc
        adc frame_rates,x
        sta last_frame
        jsr add_second
@show:  jsr show_time
        jmp (old_vblank)

; Count in the text itself, carrying from digit to digit as a milometer does.
add_second:
        ldx #time_end - time - 1
@digit: lda time,x
        cmp #':'
        beq @carry
        cmp highest,x
        bcc @raise
        lda #'0'
        sta time,x
@carry: dex
        bpl @digit
        rts
@raise: inc time,x
        lda time
        cmp #'2'
        bcc @done
        lda time+1
        cmp #'4'
        bcc @done
        lda #'0'                        ; midnight
        sta time
        sta time+1
@done:  rts

show_time:
        lda DINDEX
        ora SWPFLG
        bne @done
        ldy #CORNER + time_end - time - 1
        lda ROWCRS
        beq hide_time
@next:  lda time - CORNER,y
        clc
        adc #TO_SCREEN_CODE
        sta (SAVMSC),y
        dey
        cpy #CORNER
        bcs @next
@done:  rts

; The editor would read the time as typing, so it leaves the cursor's row.
; In:  Y its last column
hide_time:
        lda (SAVMSC),y
        cmp #'0' + TO_SCREEN_CODE
        bcc @next
        cmp #':' + TO_SCREEN_CODE + 1
        bcs @next
        lda #0
        sta (SAVMSC),y
@next:  dey
        cpy #CORNER
        bcs hide_time
        rts

frame_rates:
        .byte NTSC_RATE, PAL_RATE
highest:
        .byte "29:59:59"
time:   .byte "00:00:00"
time_end:
line:   .byte "00:00:00", EOL
position:
        .byte 0
last_frame:
        .byte 0

        .align 2, 0                     ; so that JMP (old_vblank) cannot straddle a page
old_vblank:
        .word 0

size    = * - table                     ; even, as the OS requires
