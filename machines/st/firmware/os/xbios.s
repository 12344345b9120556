; The XBIOS: calls that belong to this hardware. Most are with their chip's code.

xbios_calls:
        call_table @end
        function Initmous,xbios_Initmous
        function Physbase,xbios_Physbase
        function Logbase,xbios_Logbase
        function Getrez,xbios_Getrez
        function Setscreen,xbios_Setscreen
        function Setpalette,xbios_Setpalette
        function Setcolor,xbios_Setcolor
        function Floprd,xbios_Floprd
        function Flopwr,xbios_Flopwr
        function Flopfmt,xbios_Flopfmt
        function Midiws,xbios_Midiws
        function Mfpint,xbios_Mfpint
        function Iorec,xbios_Iorec
        function Rsconf,xbios_Rsconf
        function Keytbl,xbios_Keytbl
        function Random,xbios_Random
        function Protobt,xbios_Protobt
        function Flopver,xbios_Flopver
        function Scrdmp,xbios_Scrdmp
        function Cursconf,xbios_Cursconf
        function Settime,xbios_Settime
        function Gettime,xbios_Gettime
        function Bioskeys,xbios_Bioskeys
        function Ikbdws,xbios_Ikbdws
        function Jdisint,xbios_Jdisint
        function Jenabint,xbios_Jenabint
        function Giaccess,xbios_Giaccess
        function Offgibit,xbios_Offgibit
        function Ongibit,xbios_Ongibit
        function Xbtimer,xbios_Xbtimer
        function Dosound,xbios_Dosound
        function Setprt,xbios_Setprt
        function Kbdvbase,xbios_Kbdvbase
        function Kbrate,xbios_Kbrate
        function Vsync,xbios_Vsync
        function Supexec,xbios_Supexec
        function Floprate,xbios_Floprate
        function Blitmode,xbios_Blitmode
@end:

; Supexec(routine) calls it in supervisor mode.
xbios_Supexec:
        move.l  (a6)+,a0
        jmp     (a0)

xbios_Scrdmp:
        move.l  scr_dump,a0
        jmp     (a0)

; Iorec(device): 0 serial, 1 keyboard, 2 MIDI.
xbios_Iorec:
        move.w  (a6)+,d0
        cmp.w   #(@end-@rings)/4,d0
        bhs     answer_no
        lsl.w   #2,d0
        move.l  @rings(pc,d0.w),d0
        rts
@rings: dc.l    serial_input,keyboard_input,midi_input
@end:

; Random() gives 24 bits. The first call takes its seed from the timer.
xbios_Random:
MULTIPLIER      = 3141592621
        move.l  random_seed,d1
        bne     @seeded
        move.l  _hz_200,d1
@seeded:
        move.w  d1,d0                   ; a long product takes a 68000 three multiplications
        mulu    #.loword(MULTIPLIER),d0
        move.w  d1,d2
        mulu    #.hiword(MULTIPLIER),d2
        swap    d1
        mulu    #.loword(MULTIPLIER),d1
        add.w   d2,d1
        swap    d1
        clr.w   d1
        add.l   d1,d0
        addq.l  #1,d0
        move.l  d0,random_seed
        lsr.l   #8,d0
        rts

; Blitmode(mode) returns the old mode. With -1 it only asks.
xbios_Blitmode:
BLITTER_ON      = 1
BLITTER_FITTED  = 2
        moveq   #0,d0
        move.w  blitter_mode,d0
        beq     @done
        move.w  (a6)+,d1
        bmi     @done
        and.w   #BLITTER_ON,d1
        addq.w  #BLITTER_FITTED,d1
        move.w  d1,blitter_mode
@done:  rts
