; The shifter: resolution, screen address and palette.

REZ_MASK        = 3
COLOURS         = 16
COLOUR_MASK     = STE_TOS ? $FFF : $777 ; the STE's fourth bit of each gun is its least significant

init_video:
        move.b  #0,SYNC_MODE
        tst.b   has_ste_video
        beq     @palette
        move.b  #0,LINE_OFFSET
        move.b  #0,HSCROLL
@palette:
        lea     first_palette(pc),a0
        bsr     load_palette
        move.l  _v_bas_ad,d0
        bsr     show_screen
        move.b  defshiftmd,d0

; A monochrome monitor can show only the high resolution, and a colour one only the others.
; In:  d0 the resolution wanted
set_resolution:
        and.w   #MEDIUM_REZ,d0
        btst    #GPIP_COLOUR_BIT,MFP_GPIP
        bne     @set
        moveq   #HIGH_REZ,d0
@set:   move.b  d0,sshiftmd
        move.b  d0,SHIFT_MODE
        bra     init_console

; In:  d0 the screen's address. An ST drops its low byte
show_screen:
        move.l  d0,d1
        swap    d1
        move.b  d1,VIDEO_BASE_HIGH
        move.w  d0,d1
        lsr.w   #8,d1
        move.b  d1,VIDEO_BASE_MID
        tst.b   has_ste_video
        beq     @done
        move.b  d0,VIDEO_BASE_LOW       ; last, since writing the others clears it
@done:  rts

; In:  a0 sixteen colours
load_palette:
        lea     PALETTE,a1
        moveq   #COLOURS-1,d0
@next:  move.w  (a0)+,(a1)+
        dbra    d0,@next
        rts

; In the vertical blank, make the changes that have waited for it.
update_video:
        move.l  colorptr,d0
        beq     @screen
        clr.l   colorptr
        move.l  d0,a0
        bsr     load_palette
@screen:
        move.l  screenpt,d0
        beq     @done
        move.l  d0,_v_bas_ad
        bra     show_screen
@done:  rts

xbios_Physbase:
        moveq   #0,d0
        move.b  VIDEO_BASE_HIGH,d0
        lsl.w   #8,d0
        move.b  VIDEO_BASE_MID,d0
        lsl.l   #8,d0
        tst.b   has_ste_video
        beq     @done
        move.b  VIDEO_BASE_LOW,d0
@done:  rts

xbios_Logbase:
        move.l  _v_bas_ad,d0
        rts

xbios_Getrez:
        moveq   #REZ_MASK,d0
        and.b   SHIFT_MODE,d0
        rts

; Setscreen(logical, physical, resolution). What is negative stays as it is.
xbios_Setscreen:
        move.l  (a6)+,d3
        bmi     @physical
        bsr     hide_cursor
        move.l  d3,_v_bas_ad
        bsr     show_cursor
@physical:
        move.l  (a6)+,d0
        bmi     @resolution
        bsr     show_screen
@resolution:
        move.w  (a6)+,d3
        bmi     @done
        bsr     xbios_Vsync             ; a change in mid-picture can put the planes out of step
        move.w  d3,d0
        bra     set_resolution
@done:  rts

; Setpalette(colours) takes effect at the next vertical blank.
xbios_Setpalette:
        move.l  (a6)+,colorptr
        rts

; Setcolor(index, colour) returns the old colour. With -1 it only asks.
xbios_Setcolor:
        moveq   #COLOURS-1,d1
        and.w   (a6)+,d1
        add.w   d1,d1
        lea     PALETTE,a0
        move.l  #COLOUR_MASK,d0
        and.w   (a0,d1.w),d0
        move.w  (a6)+,d2
        bmi     @done
        move.w  d2,(a0,d1.w)
@done:  rts

xbios_Vsync:
        move.l  _frclock,d0
@wait:  bsr     doze
        cmp.l   _frclock,d0
        beq     @wait
        rts

; Text has the last colour of each resolution, so the fourth is black as well as the sixteenth.
first_palette:
        dc.w    $FFF,$F00,$0F0,$000,$00F,$F0F,$0FF,$555
        dc.w    $333,$F33,$3F3,$FF3,$33F,$F3F,$3FF,$000
