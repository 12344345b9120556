; The sixteen graphics modes, and opening the screen in one of them.
;
; From RAMTOP down lie the text window, the picture and the display list. All
; are where programs expect them, since many use these addresses directly.

TEXT_COLUMNS    = 40
TEXT_ROWS       = 24
WINDOW_ROWS     = 4
WINDOW_SIZE     = WINDOW_ROWS * TEXT_COLUMNS
ANTIC_TEXT      = $02
MODE_BITS       = $0F
GTIA_HUES       = $C0                   ; in GPRIOR: the mode whose luminance is COLOR4's
HUES_LUMINANCE  = $06
TOP_BORDER      = 3                     ; instructions of eight blank lines
ADDRESS_SIZE    = 2
TAB_EVERY_8     = $01
CURSOR_STATE    = OLDADR + 2 - ROWCRS   ; bytes that the text window has its own copy of

; ANTIC's address counter cannot carry across 4K, so a picture larger than that
; is placed to reach the border after a whole row, and given a second address.
LARGE_PICTURE   = 7856
ROWS_BELOW_4K   = 94

window_wanted   = HOLD1
picture_rows    = HOLD3

; A row holds 5 << row_shift bytes, and a byte 1 << pixel_shift pixels. The
; picture starts `memory` bytes below RAMTOP.
        .macro mode antic, row_shift, pixel_shift, rows, memory, gtia
        .byte antic, row_shift, pixel_shift, rows, (rows) * 5 / 6
        .word memory
        .byte gtia
        .endmacro

mode_table:
        mode $2, 3, 0, 24, 960, 0               ;  0 text, 40 columns
        mode $6, 2, 0, 24, 640, 0               ;  1 text, 20 columns in five colours
        mode $7, 2, 0, 12, 400, 0               ;  2 the same, twice as tall
        mode $8, 1, 2, 24, 400, 0               ;  3 40 pixels, four colours
        mode $9, 1, 3, 48, 640, 0               ;  4 80, two colours
        mode $A, 2, 2, 48, 1120, 0              ;  5 80, four colours
        mode $B, 2, 3, 96, 2080, 0              ;  6 160, two colours
        mode $D, 3, 2, 96, 4000, 0              ;  7 160, four colours
        mode $F, 3, 3, 192, LARGE_PICTURE, 0    ;  8 320, two shades
        mode $F, 3, 1, 192, LARGE_PICTURE, $40  ;  9 80, sixteen shades
        mode $F, 3, 1, 192, LARGE_PICTURE, $80  ; 10 80, nine colours
        mode $F, 3, 1, 192, LARGE_PICTURE, $C0  ; 11 80, sixteen hues
        mode $4, 3, 0, 24, 1120, 0              ; 12 characters in five colours
        mode $5, 3, 0, 12, 640, 0               ; 13 the same, twice as tall
        mode $C, 2, 3, 192, 4000, 0             ; 14 160, two colours
        mode $E, 3, 2, 192, LARGE_PICTURE, 0    ; 15 160, four colours

; A mode's fields, to index with the X of current_mode.
mode_antic       = mode_table
mode_row_shift   = mode_table + 1
mode_pixel_shift = mode_table + 2
mode_rows        = mode_table + 3
mode_split_rows  = mode_table + 4       ; above a text window
mode_memory      = mode_table + 5
mode_gtia        = mode_table + 7

; Out: X the offset of DINDEX in mode_table; Y kept
current_mode:
        lda DINDEX
        and #MODE_BITS
        asl a
        asl a
        asl a
        tax
        rts

; In:  ICAX2Z the mode; ICAX1Z OPEN_TEXT_WINDOW, OPEN_NO_CLEAR    Out: status
screen_open:
        lda ICAX2Z
        and #MODE_BITS
        beq editor_open
        ldy ICAX1Z
        jsr open_mode
        bpl @done
        jsr editor_open                 ; so that the error can be shown
        ldy #SCRMEM
@done:  rts

; Out: status
editor_open:
        lda #0
        tay

; In:  A the mode, Y the options    Out: status
open_mode:
        sta DINDEX
        tya
        pha
        jsr plan_screen
        pla
        bcs @no_room
        pha
        lda SDMCTL                      ; ANTIC must not run a half-built list
        and #ALL_BITS - DMACTL_LIST - DMACTL_WIDTH
        sta SDMCTL
        sta DMACTL
        jsr build_display_list
        jsr reset_display_variables
        pla
        jsr start_cursors
        lda SDMCTL
        ora #DMACTL_LIST | DMACTL_NORMAL
        sta SDMCTL
        jmp succeed
@no_room:
        ldy #SCRMEM
        rts

; Decide where the picture and its display list go.
; In:  A the options
; Out: C set if they would reach APPMHI; ADRESS the picture, TOADR the list; X the mode
plan_screen:
        and #OPEN_TEXT_WINDOW
        tay
        jsr current_mode
        lda mode_gtia,x
        beq @options
        ldy #0                          ; GTIA would make the text unreadable
@options:
        sty window_wanted
        sec
        lda #0
        sbc mode_memory,x
        sta ADRESS
        lda RAMTOP
        sbc mode_memory+1,x
        sta ADRESS+1
        sta TOADR+1
        bcc @no_room
        jsr measure_display_list
        sta TMPCHR
        lda mode_rows,x                 ; a list must not cross a page, even at full length
        cmp ADRESS
        lda ADRESS
        bcc @placed
        lda #0
        dec TOADR+1
@placed:
        sec
        sbc TMPCHR
        sta TOADR
        compare_words APPMHI, TOADR
        rts
@no_room:
        sec
        rts

; In:  X the mode; window_wanted    Out: A the list's length; picture_rows; X kept
measure_display_list:
        lda mode_rows,x
        ldy window_wanted
        beq @rows
        lda mode_split_rows,x
@rows:  sta picture_rows
        clc
        adc #TOP_BORDER + ADDRESS_SIZE + 1 + ADDRESS_SIZE
        ldy window_wanted
        beq @large
        adc #WINDOW_ROWS + ADDRESS_SIZE
@large: ldy mode_memory+1,x
        cpy #>LARGE_PICTURE
        bcc @done
        clc
        adc #ADDRESS_SIZE
@done:  rts

; In:  what plan_screen gave    Out: SAVMSC, TXTMSC, SDLSTL, MEMTOP; X kept
build_display_list:
        copy_word SAVMSC, ADRESS
        copy_word SDLSTL, TOADR
        sec
        lda TOADR
        sbc #1
        sta MEMTOP
        lda TOADR+1
        sbc #0
        sta MEMTOP+1
        lda #<-WINDOW_SIZE
        sta TXTMSC
        ldy RAMTOP
        dey
        sty TXTMSC+1
        ldy #0
        lda #DL_BLANK_8
@border:
        jsr list_byte
        cpy #TOP_BORDER
        bcc @border
        jsr list_picture
        lda window_wanted
        beq @jump
        copy_word ADRESS, TXTMSC
        lda #WINDOW_ROWS
        sta picture_rows
        lda #ANTIC_TEXT
        jsr list_rows
@jump:  copy_word ADRESS, SDLSTL
        lda #DL_JUMP_AND_WAIT

; The routines that add to the list keep X, and advance Y, its length so far.
; In:  A an instruction; ADRESS its operand
list_instruction:
        jsr list_byte
        lda ADRESS
        jsr list_byte
        lda ADRESS+1
list_byte:
        sta (TOADR),y
        iny
        rts

; In:  X the mode; ADRESS, picture_rows
list_picture:
        lda mode_memory+1,x
        cmp #>LARGE_PICTURE
        bcc @rest
        lda picture_rows
        sbc #ROWS_BELOW_4K
        pha
        lda #ROWS_BELOW_4K
        sta picture_rows
        jsr @rest
        pla
        sta picture_rows
        clc
        lda ADRESS
        adc #<(ROWS_BELOW_4K * TEXT_COLUMNS)
        sta ADRESS
        lda ADRESS+1
        adc #>(ROWS_BELOW_4K * TEXT_COLUMNS)
        sta ADRESS+1
@rest:  lda mode_antic,x

; In:  A an ANTIC mode; ADRESS, picture_rows
list_rows:
        pha
        ora #DL_LOAD_ADDRESS
        jsr list_instruction
        pla
        dec picture_rows
@row:   jsr list_byte
        dec picture_rows
        bne @row
        rts

; Put back the colours, character set, tab stops and keyboard interrupts.
; In:  X the mode
reset_display_variables:
        ldy #COLOR4 - COLOR0
@colour:
        lda @colours,y
        sta COLOR0,y
        dey
        bpl @colour
        lda GPRIOR
        and #ALL_BITS - PRIOR_GTIA_MODE
        ora mode_gtia,x
        sta GPRIOR
        cmp #GTIA_HUES
        bcc @text
        lda #HUES_LUMINANCE
        sta COLOR4
@text:  lda #>DCSORG
        sta CHBAS
        lda #>ICSORG
        sta CHSALT
        lda #CHACTL_INVERSE
        sta CHACT
        lda #TAB_EVERY_8
        ldy #LOGMAP - TABMAP - 1
@tab:   sta TABMAP,y
        dey
        bpl @tab
        lda POKMSK
        ora #IRQ_KEY | IRQ_BREAK
        sta POKMSK
        sta IRQEN
        rts
@colours:
        .byte $28, $CA, $94, $46, $00   ; orange, green, blue, pink, black

; Start the picture and the text window afresh. The window's cursor is made
; ready even when it is not shown, as a program may set BOTSCR itself.
; In:  A the options
start_cursors:
        ldx #0
        stx CRSINH
        stx SWPFLG
        stx TINDEX
        stx BUFCNT
        ldx #TEXT_ROWS
        stx BOTSCR
        and #OPEN_NO_CLEAR
        bne @picture
        jsr clear_screen
@picture:
        jsr start_cursor
        jsr show_cursor
        jsr swap_cursors
        jsr start_cursor
        lda window_wanted
        beq @done
        lda #WINDOW_ROWS
        sta BOTSCR
        jsr clear_screen
        jsr note_cursor
@done:  jmp swap_cursors

start_cursor:
        jsr home_cursor
        jsr remember_position
        jmp note_cursor
