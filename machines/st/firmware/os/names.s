; Names, between the NAME.EXT of a path and the eleven padded letters of a disk.

; Read one name of a path into wanted. What is too long is cut, and a * becomes ?s.
; In:  a0 text    Out: a0 at the backslash or zero that ends it
parse_name:
        lea     wanted,a1
        moveq   #NAME_STEM,d1
        cmp.b   #'.',(a0)
        bne     @parts
@dots:  move.b  (a0)+,(a1)+             ; the entries . and .. have their dots as their names
        subq.w  #1,d1
        beq     @parts
        cmp.b   #'.',(a0)
        beq     @dots
@parts: bsr     parse_part
        moveq   #NAME_LENGTH-NAME_STEM,d1
@dot:   cmp.b   #'.',(a0)
        bne     @done
        addq.l  #1,a0
        bsr     parse_part
        moveq   #0,d1
        bra     @dot
@done:  bra     pad_part

; In:  a0 text, a1 where d1 letters go    Out: both past the part
parse_part:
        move.b  (a0),d0
        beq     pad_part
        cmp.b   #'.',d0
        beq     pad_part
        cmp.b   #'\',d0
        beq     pad_part
        addq.l  #1,a0
        tst.w   d1
        beq     parse_part
        cmp.b   #'*',d0
        bne     @letter
        subq.l  #1,a0                   ; read it again, until the part is full
        moveq   #'?',d0
@letter:
        bsr     to_upper
        move.b  d0,(a1)+
        subq.w  #1,d1
        bra     parse_part

pad_part:
        bra     @count
@pad:   move.b  #' ',(a1)+
@count: dbra    d1,@pad
        rts

; In and out: d0 a character. All else is kept
to_upper:
        cmp.b   #'a',d0
        blo     @done
        cmp.b   #'z',d0
        bhi     @done
        sub.b   #'a'-'A',d0
@done:  rts

; Fail unless wanted is a name that a file could have.
check_new_name:
        lea     wanted,a0
        cmp.b   #' ',(a0)
        beq     access_denied
        cmp.b   #DELETED,(a0)
        beq     access_denied
        moveq   #NAME_LENGTH-1,d1
@next:  move.b  (a0)+,d0
        cmp.b   #'?',d0
        beq     access_denied
        cmp.b   #'.',d0
        beq     access_denied
        dbra    d1,@next
        rts

; Write entry a3's name as a path has it.
; In:  a1 where    Out: a1 at the zero that ends it
format_name:
        move.l  a3,a0
        moveq   #NAME_STEM,d1
        bsr     @part
        cmp.b   #' ',(a0)
        beq     @end
        move.b  #'.',(a1)+
        moveq   #NAME_LENGTH-NAME_STEM,d1
        bsr     @part
@end:   clr.b   (a1)
        rts
@part:  move.w  d1,d0
@trim:  cmp.b   #' ',-1(a0,d0.w)
        bne     @copy
        subq.w  #1,d0
        bne     @trim
@copy:  pea     (a0,d1.w)
        bsr     copy_bytes
        move.l  (sp)+,a0
        rts
