; From scancodes to characters. A key is queued as a long: the shift keys if
; conterm asks for them, the scancode, a zero, and the character.

DEL             = 127
KEY_SIZE        = 4
RELEASED_BIT    = 7
CONTROL_MASK    = $1F
KEY_CAPS_LOCK   = $3A
KEY_F1          = $3B
KEY_F10         = $44
KEY_F11         = $54                   ; Shift and F1
KEY_DELETE      = $53

; Bit numbers in shift_keys.
RIGHT_SHIFT     = 0
LEFT_SHIFT      = 1
CONTROL         = 2
ALTERNATE       = 3
CAPS_LOCK       = 4

; The scancodes of the first four, in that order.
shift_scancodes:
        dc.b    $36,$2A,$1D,$38

init_keys:
        move.b  #TIMER_RATE*3/10,repeat_delay
        move.b  #TIMER_RATE/25,repeat_rate
xbios_Bioskeys:
        lea     key_tables,a0
        move.l  #plain_keys,(a0)+
        move.l  #shifted_keys,(a0)+
        move.l  #caps_lock_keys,(a0)+
        rts

; In:  d0 a scancode, with RELEASED_BIT set as the key comes up
receive_key:
        move.b  d0,d2
        bclr    #RELEASED_BIT,d0
        moveq   #ALTERNATE,d1
@shift: cmp.b   shift_scancodes(pc,d1.w),d0
        dbeq    d1,@shift
        bne     @ordinary
        bclr    d1,shift_keys
        tst.b   d2
        bmi     @done
        bset    d1,shift_keys
@done:  rts
@ordinary:
        clr.b   held_key
        tst.b   d2
        bmi     @done
        cmp.b   #KEY_CAPS_LOCK,d0
        bne     @hold
        bchg    #CAPS_LOCK,shift_keys
        bra     sound_keyclick
@hold:  move.b  d0,held_key
        move.b  repeat_delay,repeat_count

; In:  d0 a scancode
press_key:
        move.b  shift_keys,d1
        and.b   #1<<CONTROL|1<<ALTERNATE,d1
        cmp.b   #1<<CONTROL|1<<ALTERNATE,d1
        bne     @queue
        cmp.b   #KEY_DELETE,d0
        beq     reboot
@queue: bsr     sound_keyclick
        bsr     translate_key
        lea     keyboard_input,a0
        moveq   #KEY_SIZE,d2
        move.w  ibuftl(a0),d1
        bsr     ring_step
        cmp.w   ibufhd(a0),d1
        beq     @full
        move.l  d0,(a1)
        move.w  d1,ibuftl(a0)
@full:  rts

; Control, Alternate and Delete make a warm boot; with the right Shift, a cold one.
reboot: btst    #RIGHT_SHIFT,shift_keys
        beq     reset_entry
        clr.l   memvalid
        bra     reset_entry

; In:  d0 a scancode, which is kept
sound_keyclick:
        btst    #CONTERM_CLICK,conterm
        beq     @done
        move.l  d0,-(sp)
        .if     STE_TOS
        move.l  kcl_hook,a0
        jsr     (a0)
        .else
        bsr     click_key
        .endif
        move.l  (sp)+,d0
@done:  rts

; In:  d0 a scancode    Out: d0 the key as it is queued
translate_key:
        move.b  shift_keys,d2
        lea     key_tables,a0
        moveq   #1<<LEFT_SHIFT|1<<RIGHT_SHIFT,d1
        and.b   d2,d1
        beq     @unshifted
        addq.l  #4,a0
        cmp.b   #KEY_F1,d0
        blo     @look_up
        cmp.b   #KEY_F10,d0
        bhi     @look_up
        add.b   #KEY_F11-KEY_F1,d0
        bra     @look_up
@unshifted:
        btst    #CAPS_LOCK,d2
        beq     @look_up
        addq.l  #8,a0
@look_up:
        move.l  (a0),a0
        moveq   #0,d1
        move.b  (a0,d0.w),d1
        btst    #CONTROL,d2
        beq     @alternate
        and.b   #CONTROL_MASK,d1
@alternate:
        btst    #ALTERNATE,d2
        beq     @pack
        moveq   #0,d1
@pack:  btst    #CONTERM_SHIFT,conterm
        beq     @plain
        lsl.w   #8,d2
        or.w    d2,d0
@plain: swap    d0
        move.w  d1,d0
        rts

; Fifty times a second, see whether a key that is held is due again.
repeat_key:
        moveq   #0,d0
        move.b  held_key,d0
        beq     @done
        btst    #CONTERM_REPEAT,conterm
        beq     @done
        subq.b  #1,repeat_count
        bne     @done
        move.b  repeat_rate,repeat_count
        bra     press_key
@done:  rts

keyboard_waiting:
        lea     keyboard_input,a0
        bsr     ring_count
        bra     answer_not_zero

keyboard_read:
        lea     keyboard_input,a0
        bsr     ring_wait
        moveq   #KEY_SIZE,d2
        move.w  ibufhd(a0),d1
        bsr     ring_step
        move.l  (a1),d0
        move.w  d1,ibufhd(a0)
        rts

; Keytbl(plain, shifted, caps lock) returns the address of the three. A -1 changes nothing.
xbios_Keytbl:
        lea     key_tables,a0
        move.l  a0,d0
        moveq   #.sizeof(key_tables)/4-1,d2
@next:  move.l  (a6)+,d1
        bmi     @keep
        move.l  d1,(a0)
@keep:  addq.l  #4,a0
        dbra    d2,@next
        rts

; Kbrate(delay, rate) returns the old pair, a byte each. A -1 changes nothing.
xbios_Kbrate:
        moveq   #0,d0
        move.w  repeat_delay,d0
        move.w  (a6)+,d1
        bmi     @rate
        move.b  d1,repeat_delay
@rate:  move.w  (a6)+,d1
        bmi     @done
        move.b  d1,repeat_rate
@done:  rts

; The American keyboard, sixteen scancodes to a line.
plain_keys:
        dc.b    0,ESC,"1234567890-=",BS,TAB
        dc.b    "qwertyuiop[]",CR,0,"as"
        dc.b    "dfghjkl;'`",0,"\\zxcv"
        dc.b    "bnm,./",0,0,0," ",0,0,0,0,0,0
        dc.b    0,0,0,0,0,0,0,0,0,0,"-",0,0,0,"+",0
        dc.b    0,0,0,DEL,0,0,0,0,0,0,0,0,0,0,0,0
        dc.b    0,0,0,"()/*789456123"
        dc.b    "0.",CR,0,0,0,0,0,0,0,0,0,0,0,0,0

shifted_keys:
        dc.b    0,ESC,"!@#$%^&*()_+",BS,TAB
        dc.b    "QWERTYUIOP{}",CR,0,"AS"
        dc.b    "DFGHJKL:\"~",0,"|ZXCV"
        dc.b    "BNM<>?",0,0,0," ",0,0,0,0,0,0
        dc.b    0,0,0,0,0,0,0,"78",0,"-4",0,"6+",0
        dc.b    "2",0,"0",DEL,0,0,0,0,0,0,0,0,0,0,0,0
        dc.b    0,0,0,"()/*789456123"
        dc.b    "0.",CR,0,0,0,0,0,0,0,0,0,0,0,0,0

caps_lock_keys:
        dc.b    0,ESC,"1234567890-=",BS,TAB
        dc.b    "QWERTYUIOP[]",CR,0,"AS"
        dc.b    "DFGHJKL;'`",0,"\\ZXCV"
        dc.b    "BNM,./",0,0,0," ",0,0,0,0,0,0
        dc.b    0,0,0,0,0,0,0,0,0,0,"-",0,0,0,"+",0
        dc.b    0,0,0,DEL,0,0,0,0,0,0,0,0,0,0,0,0
        dc.b    0,0,0,"()/*789456123"
        dc.b    "0.",CR,0,0,0,0,0,0,0,0,0,0,0,0,0
