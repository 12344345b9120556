; Texts, numbers and the names of errors.

NUMBER_SPACE    = 12
DISK_FULL       = -128                  ; the shell's own: to GEMDOS it is no error

print_line_end:
        lea     new_line(pc),a0

; In:  a0 text, for standard output
print:  pea     (a0)
        gemdos  Cconws,4
        rts

; In:  d0 character
print_character:
        move.w  d0,-(sp)
        gemdos  Cconout,2
        rts

; In:  d0 number
print_decimal:
        clr.w   -(sp)
        move.l  sp,a1
        lea     -NUMBER_SPACE(sp),sp
        bsr     format_decimal
        move.l  a1,a0
        bsr     print
        lea     NUMBER_SPACE+2(sp),sp
        rts

; Write a number backwards.
; In:  d0 number, a1 just past its last digit    Out: a1 at its first
format_decimal:
        move.w  d0,d2                   ; the quotient of a divu is only a word, so divide twice
        clr.w   d0
        swap    d0
        divu    #10,d0
        move.l  d0,d1
        move.w  d2,d1
        divu    #10,d1
        swap    d0
        move.w  d1,d0
        swap    d1
        add.b   #'0',d1
        move.b  d1,-(a1)
        tst.l   d0
        bne     format_decimal
        rts

; In:  d0 address, a1 room for six digits and a zero
format_address:
        moveq   #6-1,d2
        rol.l   #8,d0
@digit: rol.l   #4,d0
        moveq   #$F,d1
        and.b   d0,d1
        move.b  @digits(pc,d1.w),(a1)+
        dbra    d2,@digit
        clr.b   (a1)
        rts
@digits:
        dc.b    "0123456789ABCDEF"

; In:  a0 text, a1 where    Out: a0 past its zero, a1 at the copy's
copy_text:
        move.b  (a0)+,(a1)+
        bne     copy_text
        subq.l  #1,a1
        rts

; In:  a0 a list of a byte and a text, over and over; d0 a byte
; Out: a0 its text, or else the last, whose byte is 0
find_text:
        move.b  (a0)+,d1
        beq     @done
        cmp.b   d0,d1
        beq     @done
@skip:  tst.b   (a0)+
        bne     @skip
        bra     find_text
@done:  rts

; In:  a0 a file's name, d0 error
print_error_about:
        move.l  d0,-(sp)
        bsr     print
        lea     colon(pc),a0
        bsr     print
        move.l  (sp)+,d0

; In:  d0 error
print_error:
        move.l  d0,-(sp)
        lea     error_names(pc),a0
        bsr     find_text
        move.b  d1,-(sp)
        bsr     print
        move.b  (sp)+,d1
        move.l  (sp)+,d0
        tst.b   d1
        bne     print_line_end
        neg.l   d0
        bsr     print_decimal
        bra     print_line_end

new_line:
        string  "\r\n"
colon:  string  ": "

error_names:
        dc.b    EDRVNR,"The drive is not ready",0
        dc.b    E_CRC,"A sector is damaged",0
        dc.b    ESECNF,"A sector is missing",0
        dc.b    EWRITF,"The disk could not be written",0
        dc.b    EREADF,"The disk could not be read",0
        dc.b    EWRPRO,"The disk is write-protected",0
        dc.b    E_CHNG,"The disk has been changed",0
        dc.b    EFILNF,"No such file",0
        dc.b    EPTHNF,"No such folder",0
        dc.b    ENHNDL,"Too many open files",0
        dc.b    EACCDN,"Access denied",0
        dc.b    ENSMEM,"Not enough memory",0
        dc.b    EDRIVE,"No such drive, or no readable disk",0
        dc.b    ENSAME,"Not the same drive",0
        dc.b    EPLFMT,"Not a valid program",0
        dc.b    DISK_FULL,"The disk is full",0
        dc.b    0,"Error -",0
        even
