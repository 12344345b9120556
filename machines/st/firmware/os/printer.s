; The parallel port: data on the YM2149's port B, a strobe on port A, and BUSY on the MFP.

PRINTER_TICKS   = 30*TICKS_A_SECOND
PRINTER_SERIAL_BIT = 4                  ; in Setprt's word

printer_ready:
        btst    #PRINTER_SERIAL_BIT,printer_setup+1
        bne     serial_ready
        btst    #GPIP_BUSY_BIT,MFP_GPIP
        beq     answer_yes
        bra     answer_no

; Out: d0 0 if the printer stayed busy
printer_write:
        btst    #PRINTER_SERIAL_BIT,printer_setup+1
        bne     serial_write
        move.w  #PRINTER_TICKS,d0
        bsr     set_deadline
@wait:  cmp.l   _hz_200,d2
        bmi     answer_no
        btst    #GPIP_BUSY_BIT,MFP_GPIP
        bne     @wait
        move.w  con_character(sp),d0
        moveq   #PSG_PORT_B,d1
        bsr     write_psg
        moveq   #~PORT_STROBE,d1
        bsr     keep_port_bits
        moveq   #PORT_STROBE,d0
        bsr     set_port_bits
        bra     answer_yes

; Setprt(setup) returns the old setup. With -1 it only asks.
xbios_Setprt:
        moveq   #0,d0
        move.w  printer_setup,d0
        move.w  (a6)+,d1
        bmi     @done
        move.w  d1,printer_setup
@done:  rts
