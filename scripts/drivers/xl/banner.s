; B:, a banner. A handler for the Type 4 poll, loaded when it is first used.
;
; It prints what is written to it in large letters, five to a row, taking their
; shapes from the current character set. Reading gives the last row back.
; Closed with HNDLOD set, it takes itself out of the system.
;
;   WRITE B:HELLO
;   UNLOAD

        .include "xl.inc"

LETTER          = 'B'
ROW_LETTERS     = 5
LETTER_WIDTH    = 7                     ; the leftmost of a shape's eight columns is blank
LETTER_HEIGHT   = 8
DOT             = $14                   ; the graphic on Control-T

shape           = BUFADR                ; only the disk handler uses it, and only to format

table:  .word open-1, close-1, get-1, put-1, success-1, special-1
        jmp init
        .byte 0                         ; checksum
        .word size                      ; the OS zeroes this: the memory is the application's
        .word 0                         ; link
        .word 0

; Out: C set on failure
init:   ldx #LETTER
        lda #>table
        ldy #<table
        jmp PHENTV

open:   lda #0
        sta waiting
        sta position
        beq success

; Print what is waiting, and unload if the application asks (manual, 3.2.4).
; Out: Y the status
close:  jsr print_row
        lda HNDLOD
        beq success
        lda #>table
        ldy #<table
        jsr PHUNLV
        bcs success                     ; loaded at MEMLO, so it must stay
        ldx ICHIDZ
        lda #0
        sta HATABS,x
success:
        ldy #SUCCES
        rts

special:
        ldy #FNCNOT
        rts

; Out: A the next character of the last row, Y the status
get:    ldx position
        inc position
        lda row,x
        cpx printed
        bcc success
        lda #0
        sta position
        lda #EOL
        bne success

; In:  A a character    Out: Y the status
put:    cmp #EOL
        beq @print
        ldx waiting
        sta row,x
        inc waiting
        cpx #ROW_LETTERS - 1
        bcc success
@print: jsr print_row
        jmp success

; Print the waiting letters, a line of text for each scan line.
print_row:
        lda waiting
        beq @done
        sta printed
        lda #0
        sta waiting
        sta scan_line
@line:  lda #0
        sta column
@letter:
        ldx column
        lda row,x
        jsr print_slice
        inc column
        lda column
        cmp printed
        bcc @letter
        lda #EOL
        jsr print
        inc scan_line
        lda scan_line
        cmp #LETTER_HEIGHT
        bcc @line
@done:  rts

; In:  A a character; scan_line
print_slice:
        jsr find_shape
        ldy scan_line
        lda (shape),y
        asl a
        sta pixels
        lda #LETTER_WIDTH
        sta pixels_left
@pixel: lda #' '
        asl pixels
        bcc @print
        lda #DOT
@print: jsr print
        dec pixels_left
        bne @pixel
        rts

; A character set holds ATASCII's first three groups of 32 in another order.
; In:  A a character    Out: shape its eight bytes
find_shape:
        and #INVERSE_VIDEO - 1
        cmp #'`'
        bcs @code
        sec
        sbc #' '
        bcs @code
        adc #'`'
@code:  ldx #0
        stx shape+1
        asl a
        asl a
        rol shape+1
        asl a
        rol shape+1
        sta shape
        lda shape+1
        adc CHBAS
        sta shape+1
        rts

; Call the editor directly: CIO is busy with this handler, and cannot be re-entered.
; In:  A a character
print:  tay
        lda EDITRV + HANDLER_PUT + 1
        pha
        lda EDITRV + HANDLER_PUT
        pha
        tya
        rts

row:    .res ROW_LETTERS, 0
waiting:
        .byte 0                         ; letters in row, not yet printed
printed:
        .byte 0                         ; letters in the last row that was
position:
        .byte 0                         ; of the reader
scan_line:
        .byte 0
column: .byte 0
pixels: .byte 0
pixels_left:
        .byte 0

        .align 2, 0
size    = * - table
