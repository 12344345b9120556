; Make the bell flash the screen, and count the keys that click.
;
; Both hooks pass the call on, so the sounds are still heard. Each has an XBRA
; header, by which others can follow the chain, or unhook it.
; On the RAM disk is a file that rings it: TYPE M:RING.TXT

        .include "st.inc"

FLASH_FRAMES    = 6

start:  bra     install

; Both run in supervisor mode, and may change only d0-d2 and a0-a2.
        dc.l    'XBRA','BELL',0
on_bell:
        addq.l  #1,bells
        tst.w   frames_left
        bne     @pass_on
        not.w   PALETTE
        move.w  #FLASH_FRAMES,frames_left
@pass_on:
        move.l  on_bell+xbra_next(pc),a0
        jmp     (a0)

; This is called from the keyboard's interrupt, so it must be quick.
        dc.l    'XBRA','BELL',0
on_click:
        addq.l  #1,clicks
        move.b  d0,last_scancode
        move.l  on_click+xbra_next(pc),a0
        jmp     (a0)

; In the vertical blank's queue, to end the flash.
on_frame:
        tst.w   frames_left
        beq     @done
        subq.w  #1,frames_left
        bne     @done
        not.w   PALETTE
@done:  rts

bells:  dc.l    0
clicks: dc.l    0
frames_left:
        dc.w    0
last_scancode:
        dc.b    0
        even

; What follows is needed only once, and does not stay.
install:
        pea     hook(pc)
        xbios   Supexec,4
        move.l  d0,d3
        move.l  d0,-(sp)
        gemdos  Cconws,4
        cmp.l   #hooked,d3
        bne     @leave
        clr.w   -(sp)
        move.l  #BASEPAGE_SIZE+install-start,-(sp)
        gemdos  Ptermres,6
@leave: gemdos  Pterm0,0

; Out: d0 a message
hook:   move.l  #no_hooks,d0
        tst.l   bell_hook               ; a ROM that never calls the hooks leaves them 0
        beq     @done
        move.l  #no_slot,d0
        move.l  _vblqueue,a0
        move.w  nvbls,d1
@slot:  addq.l  #4,a0                   ; the first is spoken for: GEM puts its mouse there
        subq.w  #1,d1
        ble     @done
        tst.l   (a0)
        bne     @slot
        move.l  #on_frame,(a0)
        move.l  bell_hook,on_bell+xbra_next
        move.l  #on_bell,bell_hook
        move.l  kcl_hook,on_click+xbra_next
        move.l  #on_click,kcl_hook
        move.l  #hooked,d0
@done:  rts

hooked: dc.b    "BELL: hooked the bell and keyclick\r\n",0
no_hooks:
        dc.b    "BELL: this ROM has no sound hooks\r\n",0
no_slot:
        dc.b    "BELL: the VBL queue is full\r\n",0
