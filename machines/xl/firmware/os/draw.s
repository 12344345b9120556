; S:'s special commands: draw a line from the last point to the cursor, in the
; colour ATACHR, and the same with a fill to the right of each point.
;
; The line takes as many steps as its longer side. At each step both sides are
; added to their own accumulators, and the one that passes the number of steps
; moves the cursor.

step_count      = ENDPT
steps_left      = COUNTR

; In:  ICCOMZ CIO_DRAW or CIO_FILL    Out: status
screen_special:
        sec
        lda ICCOMZ
        sbc #CIO_DRAW
        cmp #CIO_FILL - CIO_DRAW + 1
        bcc @known
        ldy #NVALID
        rts
@known: sta FILFLG
        jsr hide_cursor
        jsr check_cursor
        bmi @failed
        jsr plan_line
@step:  lda steps_left
        bne @low
        lda steps_left+1
        beq @done
        dec steps_left+1
@low:   dec steps_left
        jsr step_along_line
        jsr check_cursor
        bmi @failed
        jsr plot
        jsr remember_position
        lda FILFLG
        beq @next
        jsr fill_to_right
@next:  lda BRKKEY
        bne @step
@done:  jmp finish_display_call
@failed:
        jmp display_failed

; Measure the line, and put the cursor at its start.
; Out: DELTAR, DELTAC, ROWINC, COLINC, ROWAC, COLAC, step_count, steps_left
plan_line:
        jsr measure_rows
        jsr measure_columns
        lda OLDROW
        sta ROWCRS
        copy_word COLCRS, OLDCOL
        ldx DELTAC
        ldy DELTAC+1
        bne @longer
        cpx DELTAR
        bcs @longer
        ldx DELTAR
@longer:
        stx step_count
        sty step_count+1
        stx steps_left
        sty steps_left+1
        tya                             ; starting half way rounds to the nearest pixel
        lsr a
        sta ROWAC+1
        sta COLAC+1
        txa
        ror a
        sta ROWAC
        sta COLAC
        rts

; Out: DELTAR the height, ROWINC 1 or -1; NEWROW
measure_rows:
        ldx #1
        lda ROWCRS
        sta NEWROW
        sec
        sbc OLDROW
        bcs @done
        ldx #<-1
        eor #ALL_BITS
        adc #1
@done:  sta DELTAR
        stx ROWINC
        rts

; Out: DELTAC the width, COLINC 1 or -1; NEWCOL
measure_columns:
        copy_word NEWCOL, COLCRS
        ldx #1
        subtract_words DELTAC, COLCRS, OLDCOL
        bcs @done
        ldx #<-1
        subtract_words DELTAC, OLDCOL, COLCRS
@done:  stx COLINC
        rts

step_along_line:
        clc
        lda ROWAC
        adc DELTAR
        sta ROWAC
        bcc @row
        inc ROWAC+1
@row:   compare_words ROWAC, step_count
        bcc @column
        subtract_words ROWAC, ROWAC, step_count
        clc
        lda ROWCRS
        adc ROWINC
        sta ROWCRS
@column:
        add_words COLAC, COLAC, DELTAC
        compare_words COLAC, step_count
        bcc @done
        subtract_words COLAC, COLAC, step_count
        bit COLINC
        bpl step_right
        lda COLCRS
        bne @left
        dec COLCRS+1
@left:  dec COLCRS
@done:  rts

step_right:
        inc COLCRS
        bne @done
        inc COLCRS+1
@done:  rts

; Paint FILDAT over the background to the right of the cursor, round the edge of
; the screen if need be, as far as the first pixel that is set.
; Out: the cursor kept
fill_to_right:
        copy_word TMPCOL, COLCRS
@pixel: jsr step_right
        jsr check_column
        bcc @inside
        set_word COLCRS, 0
@inside:
        jsr read_pixel
        tax
        bne @done
        lda FILDAT
        jsr plot_value
        jsr remember_position           ; the next line starts from the last pixel painted
        lda COLCRS                      ; once round is enough, even if FILDAT is 0
        cmp TMPCOL
        bne @pixel
        lda COLCRS+1
        cmp TMPCOL+1
        bne @pixel
@done:  copy_word COLCRS, TMPCOL
        rts
