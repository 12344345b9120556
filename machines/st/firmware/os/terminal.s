; GEMDOS's character calls. Each uses a standard handle, so any can be sent to a file.

CONTROL_C       = 3
CONTROL_U       = $15
CONTROL_X       = $18
END_OF_FILE     = $FF1A                 ; what a read gives past a file's end
RAW_INPUT       = $FF                   ; Crawio's argument
BREAK_STATUS    = -32

gemdos_Cconout:
        moveq   #STDOUT,d0
        bra     put_argument
gemdos_Cauxout:
        moveq   #STDAUX,d0
        bra     put_argument
gemdos_Cprnout:
        moveq   #STDPRN,d0
put_argument:
        bsr     handle_channel
        lea     1(a6),a3
        moveq   #1,d4
        bsr     write_channel
        tst.l   d0
        bra     answer_not_zero

gemdos_Cconws:
        moveq   #STDOUT,d0
        bsr     handle_channel
        move.l  (a6)+,a3
        moveq   #-1,d4
@count: addq.l  #1,d4
        tst.b   (a3,d4.l)
        bne     @count
        bra     write_channel

; In:  d0 a character for standard output, which is kept, as are d3-d7 and a3-a6
echo:   movem.l d0/d4-d5/a3-a4,-(sp)
        moveq   #STDOUT,d0
        bsr     handle_channel
        lea     3(sp),a3
        moveq   #1,d4
        bsr     write_channel
        movem.l (sp)+,d0/d4-d5/a3-a4
        rts

; Call the BIOS for the device that is channel a4.
        .macro  device_call function, bytes
        move.w  a4,-(sp)
        addq.w  #CHANNEL_TO_DEVICE,(sp)
        bios    function,bytes
        .endmacro

; In:  as read_channel    Out: d0 bytes written; a printer may time out
write_device:
        moveq   #0,d5
@next:  cmp.l   d4,d5
        beq     @done
        moveq   #0,d0
        move.b  (a3,d5.l),d0
        move.w  d0,-(sp)
        device_call Bconout,4
        cmp.w   #CHANNEL_PRN,a4
        bne     @sent
        tst.l   d0
        beq     @done
@sent:  addq.l  #1,d5
        bra     @next
@done:  move.l  d5,d0
        rts

gemdos_Cconos:
        moveq   #STDOUT,d0
        bra     output_status
gemdos_Cauxos:
        moveq   #STDAUX,d0
        bra     output_status
gemdos_Cprnos:
        moveq   #STDPRN,d0
output_status:
        bsr     handle_channel
        bpl     answer_yes
        device_call Bcostat,2
        rts

gemdos_Cauxis:
        moveq   #STDAUX,d0
        bra     input_status
gemdos_Cconis:
        moveq   #STDIN,d0
input_status:
        bsr     handle_channel
        bpl     @file
        device_call Bconstat,2
        rts
@file:  move.l  f_position(a4),d0
        cmp.l   f_size(a4),d0
        bra     answer_not_zero

; Crawio(character) writes it, unless it is RAW_INPUT: then it reads one if there is one.
gemdos_Crawio:
        cmp.w   #RAW_INPUT,(a6)
        bne     gemdos_Cconout
        bsr     gemdos_Cconis
        tst.w   d0
        beq     answer_no
gemdos_Crawcin:
        moveq   #STDIN,d0
        bra     get_from_handle
gemdos_Cauxin:
        moveq   #STDAUX,d0
get_from_handle:
        bsr     handle_channel

; In:  a4 channel    Out: d0 a character, with its scancode if it is a key
get_character:
        move.w  a4,d0
        bpl     @file
        device_call Bconin,2
        rts
@file:  movem.l d4-d5/a3,-(sp)
        clr.l   -(sp)
        lea     3(sp),a3
        moveq   #1,d4
        bsr     read_file
        move.l  d0,d1
        move.l  (sp)+,d0
        movem.l (sp)+,d4-d5/a3
        tst.l   d1
        bne     do_nothing
        move.w  #END_OF_FILE,d0
        rts

gemdos_Cconin:
        bsr     gemdos_Cnecin
        bra     echo

gemdos_Cnecin:
        moveq   #STDIN,d0
        bsr     handle_channel

; As get_character, but Control-C ends the process.
get_or_break:
        bsr     get_character
        cmp.b   #CONTROL_C,d0
        bne     do_nothing
        moveq   #BREAK_STATUS,d7
        bra     end_process

; Cconrs(line): the first byte says how much it can hold, and the second is set to its length.
gemdos_Cconrs:
        moveq   #STDIN,d0
        bsr     handle_channel
        move.l  (a6)+,a3
        moveq   #0,d4
        move.b  (a3),d4
        addq.l  #2,a3
        bsr     read_line
        move.b  d0,-1(a3)
        rts

; Fread gives a line at a time from the keyboard, unless it is asked for one byte.
; In:  as read_channel
read_device:
        cmp.w   #CHANNEL_CON,a4
        bne     @raw
        cmp.l   #1,d4
        bls     @raw
        bsr     read_line
        moveq   #LF,d0
        bsr     echo
        move.l  d5,d0
        rts
@raw:   move.l  d4,d5
        bra     @count
@next:  bsr     get_character
        move.b  d0,(a3)+
@count: subq.l  #1,d5
        bcc     @next
        move.l  d4,d0
        rts

; Read a line, with Backspace to rub out a character, and Control-U or Control-X them all.
; In:  a4 channel, a3 buffer, d4 its size    Out: d0 and d5 the length
read_line:
        moveq   #0,d5
@next:  cmp.l   d4,d5
        bhs     @done
        bsr     get_or_break
        cmp.w   #END_OF_FILE,d0
        beq     @done
        cmp.b   #CR,d0
        beq     @done
        cmp.b   #BS,d0
        beq     @one
        cmp.b   #DEL,d0
        beq     @one
        cmp.b   #CONTROL_U,d0
        beq     @all
        cmp.b   #CONTROL_X,d0
        beq     @all
        cmp.b   #TAB,d0
        beq     @keep
        cmp.b   #' ',d0
        blo     @next                   ; among them the line feed after a file's return
@keep:  move.b  d0,(a3,d5.l)
        addq.l  #1,d5
        bsr     echo
        bra     @next
@one:   bsr     rub_out
        bra     @next
@all:   bsr     rub_out
        bne     @all
        bra     @next
@done:  moveq   #CR,d0
        bsr     echo
        move.l  d5,d0
        rts

; Take the last of d5 characters back.
; Out: Z set if none is left
rub_out:
        tst.l   d5
        beq     @done
        moveq   #BS,d0
        bsr     echo
        moveq   #' ',d0
        bsr     echo
        moveq   #BS,d0
        bsr     echo
        subq.l  #1,d5
@done:  rts
