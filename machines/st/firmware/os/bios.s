; The BIOS. It does little itself: it passes each call on through a vector in
; low memory, and that is where a driver takes over a device.

bios_calls:
        call_table @end
        function Getmpb,bios_Getmpb
        function Bconstat,bios_Bconstat
        function Bconin,bios_Bconin
        function Bconout,bios_Bconout
        function Rwabs,bios_Rwabs
        function Setexc,bios_Setexc
        function Tickcal,bios_Tickcal
        function Getbpb,bios_Getbpb
        function Bcostat,bios_Bcostat
        function Mediach,bios_Mediach
        function Drvmap,bios_Drvmap
        function Kbshift,bios_Kbshift
@end:

; What xconstat, xconin, xcostat and xconout start with. In xcostat alone, MIDI
; and the keyboard have changed places: a slip of TOS's that programs rely on.
character_devices:
        dc.l    answer_no,serial_waiting,keyboard_waiting,midi_waiting
        dc.l    answer_no,answer_no,answer_no,answer_no
        dc.l    answer_no,serial_read,keyboard_read,midi_read
        dc.l    answer_no,answer_no,answer_no,answer_no
        dc.l    printer_ready,serial_ready,answer_yes,ikbd_can_send
        dc.l    midi_can_send,answer_yes,answer_no,answer_no
        dc.l    printer_write,serial_write,console_write,midi_write
        dc.l    ikbd_write,raw_write,answer_no,answer_no

; What their routines find on the stack.
                .struct 4
con_device:     ds.w 1
con_character:  ds.w 1
                .endstruct

bios_Bconstat:
        lea     xconstat,a0
        bra     call_character_device
bios_Bconin:
        lea     xconin,a0
        bra     call_character_device
bios_Bcostat:
        lea     xcostat,a0
        bra     call_character_device
bios_Bconout:
        lea     xconout,a0

; In:  a0 eight vectors, a6 at the device's number
call_character_device:
        move.w  (a6),d0
        cmp.w   #.sizeof(xconout)/4,d0
        bhs     answer_no
        lsl.w   #2,d0
        move.l  (a0,d0.w),a0

; Call a driver with a copy of the first two words of the arguments.
; In:  a0 its routine
call_driver:
        move.l  (a6),-(sp)
        jsr     (a0)
        addq.l  #4,sp
        rts

bios_Getbpb:
        move.l  hdv_bpb,a0
        bra     call_driver

bios_Mediach:
        move.l  hdv_mediach,a0
        bra     call_driver

; Rwabs(mode, buffer, count, sector, drive), and for hard disk drivers a long sector.
bios_Rwabs:
RWABS_BYTES     = 16
        movem.l (a6),d0-d3
        movem.l d0-d3,-(sp)
        move.l  hdv_rw,a0
        jsr     (a0)
        lea     RWABS_BYTES(sp),sp
        rts

; Getmpb(block) describes the memory that GEMDOS may have.
bios_Getmpb:
        lea     themd,a1
        clr.l   m_link(a1)
        move.l  _membot,m_start(a1)
        move.l  _memtop,d0
        sub.l   _membot,d0
        move.l  d0,m_length(a1)
        clr.l   m_own(a1)
        move.l  (a6)+,a0
        move.l  a1,mp_mfl(a0)
        clr.l   mp_mal(a0)
        move.l  a1,mp_rover(a0)
        bra     answer_no

; Setexc(number, handler) returns the old handler. With -1 it only asks.
bios_Setexc:
        move.w  (a6)+,d0
        lsl.w   #2,d0
        move.w  d0,a0
        move.l  (a0),d0
        move.l  (a6)+,d1
        cmp.l   #-1,d1
        beq     @done
        move.l  d1,(a0)
@done:  rts

bios_Tickcal:
        moveq   #0,d0
        move.w  _timr_ms,d0
        rts

bios_Drvmap:
        move.l  _drvbits,d0
        rts

; Kbshift(state) returns the old state. With -1 it only asks.
bios_Kbshift:
        moveq   #0,d0
        move.b  shift_keys,d0
        move.w  (a6)+,d1
        bmi     @done
        move.b  d1,shift_keys
@done:  rts

answer_no:
        moveq   #0,d0
        rts

; Out: d0 -1 if Z is clear, else 0
answer_not_zero:
        beq     answer_no
answer_yes:
        moveq   #-1,d0
        rts

; The rings in which interrupts and callers hand each other bytes. Each routine
; takes the IOREC in a0, and keeps it.

; Out: d1 the bytes that it holds, and Z
ring_count:
        move.w  ibuftl(a0),d1
        sub.w   ibufhd(a0),d1
        bcc     @done
        add.w   ibufsiz(a0),d1
@done:  rts

; In:  d1 an index, d2 the size of an item    Out: d1 the next index, a1 its address
ring_step:
        add.w   d2,d1
        cmp.w   ibufsiz(a0),d1
        blo     @inside
        moveq   #0,d1
@inside:
        move.l  ibuf(a0),a1
        add.w   d1,a1
        rts

; In:  d0 a byte    Out: Z set if there was no room; d0 is kept
ring_put:
        moveq   #1,d2
        move.w  ibuftl(a0),d1
        bsr     ring_step
        cmp.w   ibufhd(a0),d1
        beq     @full
        move.b  d0,(a1)
        move.w  d1,ibuftl(a0)
        moveq   #1,d1
@full:  rts

; Wait until it holds something.
ring_wait:
        bsr     ring_count
        bne     @done
        bsr     doze
        bra     ring_wait
@done:  rts

; Out: d0 its oldest byte, which must be there
ring_take:
        moveq   #1,d2
        move.w  ibufhd(a0),d1
        bsr     ring_step
        moveq   #0,d0
        move.b  (a1),d0
        move.w  d1,ibufhd(a0)
        rts

; In:  a1 RING_SIZE bytes for it
init_ring:
        move.l  a1,ibuf(a0)
        move.w  #RING_SIZE,ibufsiz(a0)
        move.w  #RING_SIZE/4,ibuflow(a0)
        move.w  #RING_SIZE*3/4,ibufhi(a0)
        rts
