; Handles. 0 to 5 are a process's own, and its children inherit them; the rest are
; shared out by Fopen; and a device's channel, being negative, is a handle as it is.

STDIN           = 0
STDOUT          = 1
STDAUX          = 2
STDPRN          = 3

; In:  (a6) a path    Out: d0 the device's handle as a word, or Z set if it names none
find_device:
        move.l  (a6),a0
        moveq   #3,d2
@letter:
        move.b  (a0)+,d0
        beq     answer_no
        bsr     to_upper
        lsl.l   #8,d1
        move.b  d0,d1
        dbra    d2,@letter
        tst.b   (a0)
        bne     answer_no
        lea     @names(pc),a0
        moveq   #0,d0
@name:  subq.w  #1,d0
        cmp.l   (a0)+,d1
        beq     @found
        cmp.w   #CHANNEL_PRN,d0
        bne     @name
        bra     answer_no
@found: tst.l   d0
        rts
@names: dc.l    'CON:','AUX:','PRN:'

; In:  (a6)+ a handle    Out: a4 its channel, N set for a device
handle_argument:
        move.w  (a6)+,d0

; In:  d0 a handle    Out: the same, and a0 the word that holds the channel
handle_channel:
        move.w  d0,a4
        cmp.w   #CHANNEL_PRN,d0
        bhs     @done
        bsr     handle_slot
        move.w  (a0),a4
@done:  move.w  a4,d0
        beq     no_such_handle
        rts

; In:  d0 a handle that is not negative    Out: a0 the word that holds its channel
handle_slot:
        subq.w  #STANDARD_HANDLES,d0
        bcc     @shared
        move.l  running,a0
        add.w   d0,d0
        lea     p_channels+2*STANDARD_HANDLES(a0,d0.w),a0
        rts
@shared:
        cmp.w   #HANDLES,d0
        bhs     no_such_handle
        mulu    #HANDLE_SIZE,d0
        lea     handles,a0
        add.w   d0,a0
        rts

; Out: d1 a free handle, a0 its record
spare_handle:
        lea     handles,a0
        moveq   #STANDARD_HANDLES,d1
@next:  tst.w   h_channel(a0)
        beq     do_nothing
        addq.l  #HANDLE_SIZE,a0
        addq.w  #1,d1
        cmp.w   #STANDARD_HANDLES+HANDLES,d1
        blo     @next
        bra     no_handle_left

; In:  d0 a channel    Out: d0 a new handle for it
new_handle:
        bsr     spare_handle
        move.w  d0,h_channel(a0)
        move.l  running,h_owner(a0)
        bsr     share_channel
        move.l  d1,d0
        rts

; In:  d0 a channel that has gained a handle. Only a0 changes
share_channel:
        tst.w   d0
        ble     do_nothing
        move.w  d0,a0
        addq.w  #1,f_users(a0)
        rts

; Lead a handle elsewhere, and finish with what it led to.
; In:  a0 the word that holds its channel, d0 the new channel or 0    Out: d0 0
replace_channel:
        move.w  (a0),a4
        move.w  d0,(a0)
        bsr     share_channel
        move.w  a4,d0
        ble     answer_no
        subq.w  #1,f_users(a4)
        bra     commit_file

; A standard handle that is closed goes back to the device that it had at first.
gemdos_Fclose:
        move.w  (a6),d3
        bsr     handle_argument
        tst.w   d3
        bmi     answer_no
        moveq   #0,d0
        cmp.w   #STANDARD_HANDLES,d3
        bhs     replace_channel
        add.w   d3,d3
        move.w  first_channels(pc,d3.w),d0
        bra     replace_channel

first_channels:
        dc.w    CHANNEL_CON,CHANNEL_CON,CHANNEL_AUX,CHANNEL_PRN,CHANNEL_CON,CHANNEL_CON

; Fdup(standard handle)
gemdos_Fdup:
        cmp.w   #STANDARD_HANDLES,(a6)
        bhs     no_such_handle
        bsr     handle_argument
        bra     new_handle

; Fforce(standard handle, handle) makes the first lead where the second does.
gemdos_Fforce:
        move.w  (a6)+,d3
        cmp.w   #STANDARD_HANDLES,d3
        bhs     no_such_handle
        bsr     handle_argument
        move.w  d3,d0
        bsr     handle_slot
        move.w  a4,d0
        bra     replace_channel

; Close all that the running process has open. One that fails does not stop the rest.
close_handles:
        moveq   #STANDARD_HANDLES+HANDLES-1,d3
@next:  move.w  d3,d0
        bsr     handle_slot
        cmp.w   #STANDARD_HANDLES,d3
        blo     @close
        move.l  running,d0
        cmp.l   h_owner(a0),d0
        bne     @other
@close: move.w  d3,-(sp)
        move.l  a0,a1
        lea     @one(pc),a0
        bsr     attempt
        move.w  (sp)+,d3
@other: dbra    d3,@next
        rts
@one:   move.l  a1,a0
        moveq   #0,d0
        bra     replace_channel
