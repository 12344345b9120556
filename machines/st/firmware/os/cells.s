; Drawing the console's text. The screen has a word for each plane in turn, for
; every sixteen pixels; a character is one byte of each of those words.
;
; These routines may change d3-d7, a3 and a4 as well, except for the cursor's.

TEXT_ROWS       = 25
BLINK_FRAMES    = 30

; Fit the console to a resolution, and clear it.
; In:  d0 resolution
init_console:
        addq.b  #1,console_busy
        mulu    #@medium-@low,d0
        lea     @low(pc,d0.w),a0
        bra     @fit
@low:   dc.w    320,200,4               ; width, height, planes
        dc.l    small_form
@medium:
        dc.w    640,200,2
        dc.l    small_form
        dc.w    640,400,1
        dc.l    large_form
@fit:   movem.w (a0)+,d0-d2
        move.l  (a0)+,font_form
        move.w  d0,screen_width
        move.w  d1,screen_height
        move.w  d2,planes
        lsr.w   #3,d0
        mulu    d0,d2
        move.w  d2,line_bytes
        move.w  d2,line_a_width
        subq.w  #1,d0
        move.w  d0,last_column
        divu    #TEXT_ROWS,d1
        move.w  d1,cell_height
        move.w  #TEXT_ROWS-1,last_row
        move.w  #SCREEN_BYTES/TEXT_ROWS,row_bytes
        move.w  #COLOURS-1,ink
        clr.w   paper
        move.b  #BLINK_FRAMES,blink_rate
        sf      cursor_drawn
        sf      inverse_video
        move.l  #plain_character,con_state
        lea     clear_screen(pc),a0
        bsr     with_cursor_hidden
        subq.b  #1,console_busy
        rts

; In:  d0 row    Out: a1 its first byte
row_address:
        mulu    row_bytes,d0
        move.l  _v_bas_ad,a1
        add.l   d0,a1
        rts

; In:  d1 a column of the cursor's row    Out: a1 its byte in the first plane
cell_address:
        move.w  cursor_row,d0
        bsr     row_address
        bclr    #0,d1
        beq     @word
        addq.l  #1,a1
@word:  mulu    planes,d1
        add.w   d1,a1
        rts

; In:  d0 character, d1 a column of the cursor's row
draw_cell:
        movem.w paper,d3-d4
        tst.b   inverse_video
        beq     paint_cell
        exg     d3,d4

; In:  as draw_cell, with d3 the background's colour and d4 the character's
paint_cell:
        move.l  font_form,a2
        add.w   d0,a2
        bsr     cell_address
        move.l  a1,a3
        eor.w   d3,d4
        move.w  planes,d5
@plane: lsr.w   #1,d3
        scs     d6                      ; this plane's background ...
        lsr.w   #1,d4
        scs     d7                      ; ... and whether the character differs from it
        move.l  a2,a0
        move.l  a3,a1
        move.w  cell_height,d2
        subq.w  #1,d2
@line:  move.b  (a0),d0
        and.b   d7,d0
        eor.b   d6,d0
        move.b  d0,(a1)
        lea     FORM_WIDTH(a0),a0
        add.w   line_bytes,a1
        dbra    d2,@line
        addq.l  #2,a3
        subq.w  #1,d5
        bne     @plane
        rts

; In:  d0 the first column to erase in the cursor's row, d1 the last
erase_cells:
        movem.w d0-d1,-(sp)
        move.w  d0,d1
        moveq   #' ',d0
        move.w  paper,d3
        bsr     paint_cell
        movem.w (sp)+,d0-d1
        addq.w  #1,d0
        cmp.w   d1,d0
        bls     erase_cells
        rts

; In:  d0 the first row, d1 how many
erase_rows:
MOST_PLANES     = 4
        bsr     row_address
        moveq   #MOST_PLANES-1,d0       ; make four words of paper, whatever the number of planes
@plane: move.w  planes,d2
        subq.w  #1,d2
        and.w   d0,d2
        btst    d2,paper+1
        sne     d2
        ext.w   d2
        move.w  d2,-(sp)
        dbra    d0,@plane
        movem.l (sp)+,d3-d4
        mulu    #SCREEN_BYTES/TEXT_ROWS/(2*MOST_PLANES),d1
        bra     @count
@fill:  move.l  d3,(a1)+
        move.l  d4,(a1)+
@count: dbra    d1,@fill
        rts

SCROLL_STEP     = 32                    ; bytes that one pair of movems carries

; Remove a row. Those below it move up, and leave the last one blank.
; In:  d0 row
scroll_up:
        move.w  last_row,d1
        sub.w   d0,d1
        mulu    #SCREEN_BYTES/TEXT_ROWS/SCROLL_STEP,d1
        bsr     row_address
        lea     SCREEN_BYTES/TEXT_ROWS(a1),a0
        bra     @count
@move:  movem.l (a0)+,d2-d7/a2-a3
        movem.l d2-d7/a2-a3,(a1)
        lea     SCROLL_STEP(a1),a1
@count: dbra    d1,@move
        move.w  last_row,d0
        moveq   #1,d1
        bra     erase_rows

; Open a blank row. The last one is lost.
; In:  d0 row
scroll_down:
        move.w  last_row,d1
        sub.w   d0,d1
        mulu    #SCREEN_BYTES/TEXT_ROWS/SCROLL_STEP,d1
        move.l  _v_bas_ad,a1
        lea     SCREEN_BYTES(a1),a1
        bra     @count
@move:  movem.l -SCREEN_BYTES/TEXT_ROWS-SCROLL_STEP(a1),d2-d7/a2-a3
        movem.l d2-d7/a2-a3,-(a1)
@count: dbra    d1,@move
        moveq   #1,d1
        bra     erase_rows

; These two go in pairs around any drawing. A hook for the bell may print, so they nest.
hide_cursor:
        addq.b  #1,console_busy
        tst.b   cursor_drawn
        bne     flip_cursor
        rts

show_cursor:
        cmp.b   #1,console_busy
        bne     @done
        tst.b   cursor_wanted
        beq     @done
        bsr     flip_cursor
@done:  subq.b  #1,console_busy
        rts

; In each vertical blank.
blink_cursor:
        tst.b   cursor_wanted
        beq     do_nothing
        move.b  console_busy,d0
        or.b    cursor_steady,d0
        bne     do_nothing
        subq.b  #1,blink_count
        bne     do_nothing

flip_cursor:
        not.b   cursor_drawn
        move.b  blink_rate,blink_count
        move.w  cursor_column,d1
        bsr     cell_address
        move.w  cell_height,d0
@line:  move.l  a1,a0
        move.w  planes,d1
@plane: not.b   (a0)
        addq.l  #2,a0
        subq.w  #1,d1
        bne     @plane
        add.w   line_bytes,a1
        subq.w  #1,d0
        bne     @line
        rts
