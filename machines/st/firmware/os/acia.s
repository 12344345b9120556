; The two ACIAs, which share one interrupt: MIDI, and the keyboard's own processor (the IKBD).

ACIA_RESET      = $03
ACIA_LISTEN_8N1 = $94                   ; interrupt on receiving; 8 bits, no parity, 1 stop bit
ACIA_DIVIDE_16  = $01
ACIA_DIVIDE_64  = $02

init_acias:
        lea     keyboard_input,a0
        lea     rings,a1
        bsr     init_ring
        lea     midi_input,a0
        lea     rings+RING_SIZE,a1
        bsr     init_ring
        move.w  #RING_SIZE/2,ibufsiz(a0)
        move.w  #RING_SIZE/8,ibuflow(a0)
        move.w  #RING_SIZE*3/8,ibufhi(a0)
        lea     @vectors(pc),a0
        lea     ikbd_vectors,a1
        moveq   #KBDVECS_SIZE/4-1,d0
@copy:  move.l  (a0)+,(a1)+
        dbra    d0,@copy
        bsr     init_keys
        move.b  #ACIA_RESET,MIDI_CONTROL
        move.b  #ACIA_LISTEN_8N1|ACIA_DIVIDE_16,MIDI_CONTROL
        move.b  #ACIA_RESET,IKBD_CONTROL
        move.b  #ACIA_LISTEN_8N1|ACIA_DIVIDE_64,IKBD_CONTROL
        moveq   #CHANNEL_ACIA,d0
        lea     acia_interrupt(pc),a2
        bra     set_channel
@vectors:
        dc.l    queue_midi,do_nothing,do_nothing,do_nothing,do_nothing
        dc.l    receive_clock,do_nothing,poll_midi,poll_ikbd

; The IKBD ignores commands until it has tested itself and said so.
reset_keyboard:
IKBD_RESET      = $8001
RESET_TICKS     = TICKS_A_SECOND*3/10
        moveq   #(>IKBD_RESET)-256,d0
        bsr     send_ikbd
        moveq   #<IKBD_RESET,d0
        bsr     send_ikbd
        sf      ikbd_ready
        moveq   #RESET_TICKS,d0
        bsr     set_deadline
@wait:  bsr     doze
        tst.b   ikbd_ready
        bne     @done
        cmp.l   _hz_200,d2
        bpl     @wait
@done:  rts

; The MFP sees only an edge, so carry on until both ACIAs have let go of the line.
acia_interrupt:
        movem.l d0-d3/a0-a3,-(sp)
@again: move.l  ikbd_vectors+kb_midisys,a0
        jsr     (a0)
        move.l  ikbd_vectors+kb_ikbdsys,a0
        jsr     (a0)
        btst    #GPIP_ACIA_BIT,MFP_GPIP
        beq     @again
        movem.l (sp)+,d0-d3/a0-a3
        move.b  #~(1<<CHANNEL_ACIA),MFP_ISRB
        rte

poll_midi:
        lea     MIDI_CONTROL,a0
        move.l  ikbd_vectors+kb_midivec,a1
        move.l  ikbd_vectors+kb_vmiderr,a2
        bra     poll_acia
poll_ikbd:
        lea     IKBD_CONTROL,a0
        lea     receive_ikbd(pc),a1
        move.l  ikbd_vectors+kb_vkbderr,a2

; In:  a0 ACIA, a1 the routine for a byte, which it gets in d0, a2 that for a lost one
poll_acia:
ACIA_DATA       = IKBD_DATA-IKBD_CONTROL
        move.b  (a0),d1
        and.b   #1<<ACIA_FULL_BIT|1<<ACIA_OVERRUN_BIT,d1
        beq     do_nothing
        moveq   #0,d0
        move.b  ACIA_DATA(a0),d0
        btst    #ACIA_OVERRUN_BIT,d1
        beq     @whole
        jmp     (a2)
@whole: jmp     (a1)

; The IKBD sends a key as one byte, and all else as a packet that starts with $F6 or more.
FIRST_REPLY     = $F0                   ; its version, after a reset
FIRST_HEADER    = $F6
JOYSTICK_0      = $FE

                .struct
pk_length:      ds.w 1                  ; after the header
pk_store:       ds.w 1                  ; where those bytes go
pk_shown:       ds.w 1                  ; what the handler is given
pk_vector:      ds.w 1
PACKET_KIND_SIZE:
                .endstruct

packet_kinds:
        dc.w    7,packet+1,packet+1,ikbd_vectors+kb_statvec
        dc.w    5,packet+1,packet+1,ikbd_vectors+kb_mousevec    ; its position
        .repeat 4
        dc.w    2,packet+1,packet,ikbd_vectors+kb_mousevec      ; its movement; the header has the buttons
        .endrepeat
        dc.w    CLOCK_FIELDS,packet+1,packet+1,ikbd_vectors+kb_clockvec
        dc.w    2,packet+1,packet+1,ikbd_vectors+kb_joyvec      ; both joysticks, when asked
        dc.w    1,joysticks+1,joysticks,ikbd_vectors+kb_joyvec  ; each one, when it moves
        dc.w    1,joysticks+2,joysticks,ikbd_vectors+kb_joyvec

; In:  d0 a byte from the IKBD
receive_ikbd:
        tst.w   packet_wanted
        bne     @more
        cmp.b   #FIRST_REPLY,d0
        blo     receive_key
        st      ikbd_ready
        move.b  d0,packet
        move.b  d0,joysticks
        sub.w   #FIRST_HEADER,d0
        bcs     @done
        mulu    #PACKET_KIND_SIZE,d0
        lea     packet_kinds(pc),a0
        add.w   d0,a0
        move.l  a0,packet_kind
        move.w  pk_length(a0),packet_wanted
        move.w  pk_store(a0),a0
        move.l  a0,packet_next
@done:  rts
@more:  move.l  packet_next,a0
        move.b  d0,(a0)+
        move.l  a0,packet_next
        subq.w  #1,packet_wanted
        bne     @done
        move.l  packet_kind,a1
        move.w  pk_shown(a1),a0
        move.w  pk_vector(a1),a1
        move.l  (a1),a1
        pea     (a0)                    ; on the stack too, for handlers written in C
        jsr     (a1)
        addq.l  #4,sp
        rts

queue_midi:
        lea     midi_input,a0
        bra     ring_put

midi_waiting:
        lea     midi_input,a0
        bsr     ring_count
        bra     answer_not_zero

midi_read:
        lea     midi_input,a0
        bsr     ring_wait
        bra     ring_take

midi_can_send:
        btst    #ACIA_EMPTY_BIT,MIDI_CONTROL
        bra     answer_not_zero

ikbd_can_send:
        btst    #ACIA_EMPTY_BIT,IKBD_CONTROL
        bra     answer_not_zero

midi_write:
        move.w  con_character(sp),d0
        lea     MIDI_CONTROL,a0
        bra     send_acia

ikbd_write:
        move.w  con_character(sp),d0
send_ikbd:
        lea     IKBD_CONTROL,a0

; In:  a0 ACIA, d0 byte    All registers are kept
send_acia:
        btst    #ACIA_EMPTY_BIT,(a0)
        beq     send_acia
        move.b  d0,ACIA_DATA(a0)
        rts

; Midiws and Ikbdws(count less one, bytes)
xbios_Midiws:
        lea     MIDI_CONTROL,a0
        bra     send_string
xbios_Ikbdws:
        lea     IKBD_CONTROL,a0
send_string:
        move.w  (a6)+,d1
        move.l  (a6)+,a1
@next:  move.b  (a1)+,d0
        bsr     send_acia
        dbra    d1,@next
        rts

xbios_Kbdvbase:
        move.l  #ikbd_vectors,d0
        rts

; Initmous(mode, parameters, handler): 0 off, 1 relative, 2 absolute, 4 as cursor keys.
xbios_Initmous:
IKBD_BUTTONS    = $07
IKBD_RELATIVE   = $08
IKBD_ABSOLUTE   = $09
IKBD_KEYCODES   = $0A
IKBD_THRESHOLD  = $0B
IKBD_SCALE      = $0C
IKBD_POSITION   = $0E
IKBD_Y_AT_TOP   = $10                   ; one less puts it at the bottom
IKBD_MOUSE_OFF  = $12
                .struct
mouse_y_up:     ds.b 1
mouse_buttons:  ds.b 1
mouse_steps:    ds.b 2
mouse_limits:   ds.w 2
mouse_start:    ds.w 2
                .endstruct

; Send a command, and some bytes of the parameters.
        .macro  mouse_command command, field, count
        moveq   #command,d0
        lea     field(a3),a1
        moveq   #count,d1
        bsr     send_command
        .endmacro

        move.w  (a6)+,d3
        move.l  (a6)+,a3
        bne     @on
        moveq   #IKBD_MOUSE_OFF,d0
        bsr     send_ikbd
        bra     answer_yes
@on:    move.l  (a6)+,ikbd_vectors+kb_mousevec
        subq.w  #2,d3
        beq     @absolute
        bhi     @keys
        mouse_command IKBD_RELATIVE,mouse_steps,0
        mouse_command IKBD_THRESHOLD,mouse_steps,2
        bra     @common
@keys:  mouse_command IKBD_KEYCODES,mouse_steps,2
        bra     @common
@absolute:
        mouse_command IKBD_ABSOLUTE,mouse_limits,4
        mouse_command IKBD_SCALE,mouse_steps,2
        moveq   #IKBD_POSITION,d0
        bsr     send_ikbd
        mouse_command 0,mouse_start,4
@common:
        moveq   #IKBD_Y_AT_TOP,d0
        sub.b   mouse_y_up(a3),d0
        bsr     send_ikbd
        mouse_command IKBD_BUTTONS,mouse_buttons,1
        bra     answer_yes

; In:  d0 a command for the IKBD, a1 its parameters, d1 their count
send_command:
        bsr     send_ikbd
        move.b  (a1)+,d0
        dbra    d1,send_command
        rts
