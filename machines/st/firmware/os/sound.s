; The YM2149, the bell and the keyclick, and the STE's mixer.

ALL_SILENT      = $3F                   ; in PSG_MIXER, a set bit turns a source off
ONLY_TONE_A     = $3E
BY_ENVELOPE     = $10
FADE_ONCE       = $09
GI_WRITE_BIT    = 7
PSG_REGISTERS   = 16

init_sound:
        moveq   #PSG_MIXER,d1
        moveq   #(PSG_PORTS_OUT|ALL_SILENT)-256,d0
        bsr     write_psg
        moveq   #PSG_PORT_A,d1
        moveq   #PORT_STROBE|PORT_DRIVE_A|PORT_DRIVE_B|PORT_SIDE_0,d0
        bsr     write_psg
        tst.b   has_dma_sound
        beq     @done

; The mixer takes commands of eleven bits, a bit at a time, over the Microwire.
MICROWIRE_BITS  = $7FF
MICROWIRE_WAIT  = 16                    ; turns of a loop, for its 16 microseconds
        move.b  #0,SOUND_CONTROL
        move.w  #MICROWIRE_BITS,MICROWIRE_MASK
        lea     mixer_settings(pc),a0
@send:  move.w  (a0)+,MICROWIRE_DATA
        moveq   #MICROWIRE_WAIT,d0
@wait:  dbra    d0,@wait
        tst.w   (a0)
        bne     @send
@done:  rts

mixer_settings:
        dc.w    %10_011_101000          ; full master volume
        dc.w    %10_101_010100          ; and left
        dc.w    %10_100_010100          ; and right
        dc.w    %10_010_000110          ; flat treble
        dc.w    %10_001_000110          ; and bass
        dc.w    %10_000_000001          ; the YM2149 mixed with DMA sound
        dc.w    0

; In:  d1 register, d0 value    All registers are kept
write_psg:
        interrupts_off
        move.b  d1,PSG_SELECT
        move.b  d0,PSG_WRITE
        interrupts_back
        rts

; Giaccess(value, register) reads it, after writing it if bit 7 of its number is set.
xbios_Giaccess:
        movem.w (a6)+,d0-d1
        interrupts_off
        moveq   #PSG_REGISTERS-1,d2
        and.b   d1,d2
        move.b  d2,PSG_SELECT
        btst    #GI_WRITE_BIT,d1
        beq     @read
        move.b  d0,PSG_WRITE
@read:  moveq   #0,d0
        move.b  PSG_SELECT,d0
        interrupts_back
        rts

; Ongibit(bits to set) and Offgibit(bits to keep) change port A.
xbios_Ongibit:
        move.w  (a6)+,d0
set_port_bits:
        moveq   #-1,d1
        bra     change_port

xbios_Offgibit:
        move.w  (a6)+,d1
keep_port_bits:
        moveq   #0,d0

; In:  d1 bits to keep, d0 bits to set    Out: d2 the port as it was
change_port:
        interrupts_off
        move.b  #PSG_PORT_A,PSG_SELECT
        move.b  PSG_SELECT,d2
        and.b   d2,d1
        or.b    d0,d1
        move.b  d1,PSG_WRITE
        interrupts_back
        rts

; Dosound(list) returns where the last list had got to. With -1 it only asks.
xbios_Dosound:
        move.l  sound_list,d0
        move.l  (a6)+,d1
        bmi     @done
        move.l  d1,a0
        bra     start_sound
@done:  rts

; What bell_hook and kcl_hook lead to, until a program changes them.
ring_bell:
        lea     bell_sound(pc),a0
        bra     start_sound
click_key:
        lea     click_sound(pc),a0
start_sound:
        clr.b   sound_pause
        move.l  a0,sound_list
        rts

; A list has a register's number and its value, or one of these commands.
SOUND_LOAD      = $80                   ; value: the start of a slide
SOUND_SLIDE     = $81                   ; register, step, last value
SOUND_PAUSE     = $FF                   ; fiftieths of a second; 0 ends the list

; Fifty times a second, carry on with the list.
play_sound:
        move.l  sound_list,d0
        beq     @idle
        move.l  d0,a0
        tst.b   sound_pause
        beq     @next
        subq.b  #1,sound_pause
@idle:  rts
@next:  move.b  (a0)+,d1
        move.b  (a0)+,d0
        cmp.b   #SOUND_LOAD,d1
        bhs     @command
        cmp.b   #PSG_MIXER,d1
        bne     @write
        or.b    #PSG_PORTS_OUT,d0       ; the drives depend on port A
@write: bsr     write_psg
        bra     @next
@command:
        bne     @not_load
        move.b  d0,sound_value
        bra     @next
@not_load:
        cmp.b   #SOUND_SLIDE,d1
        bne     @pause
        move.b  d0,d1
        move.b  (a0)+,d0
        add.b   sound_value,d0
        move.b  d0,sound_value
        bsr     write_psg
        cmp.b   (a0)+,d0
        beq     @save
        subq.l  #4,a0                   ; the same command again
        bra     @save
@pause: move.b  d0,sound_pause
        bne     @save
        sub.l   a0,a0
@save:  move.l  a0,sound_list
        rts

PSG_TONE_CLOCK  = 125000

; A note that dies away, the sooner the smaller its decay.
        .macro  ping hertz, decay
        dc.b    PSG_TONE_A,<(PSG_TONE_CLOCK/hertz),PSG_TONE_A+1,>(PSG_TONE_CLOCK/hertz)
        dc.b    PSG_MIXER,ONLY_TONE_A,PSG_VOLUME_A,BY_ENVELOPE
        dc.b    PSG_ENVELOPE,<decay,PSG_ENVELOPE+1,>decay,PSG_SHAPE,FADE_ONCE
        dc.b    SOUND_PAUSE,0
        .endmacro

bell_sound:
        ping    1760,4000
click_sound:
        ping    2500,300
