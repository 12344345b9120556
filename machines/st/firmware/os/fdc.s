; The WD1772 floppy controller. Throughout, a5 is a drive's record, d6 a track and d7 a side.

FDC_RESTORE     = $00
FDC_SEEK        = $10
FDC_READ        = $80
FDC_WRITE       = $A0
FDC_ABORT       = $D0
FDC_WRITE_TRACK = $F0
FDC_NO_SPIN_UP  = $08
STEP_3MS        = 3
STEP_MASK       = 3

; Bit numbers in its status.
FDC_TRACK_0     = 2                     ; after a seek; after a transfer, it means lost data
FDC_BAD_CRC     = 3
FDC_NOT_FOUND   = 4
FDC_PROTECTED   = 6
FDC_MOTOR       = 7
FDC_FAILURES    = 1<<FDC_TRACK_0|1<<FDC_BAD_CRC|1<<FDC_NOT_FOUND|1<<FDC_PROTECTED

FDC_TICKS       = TICKS_A_SECOND*3/2    ; twice as long if the motor must start
FLOPPY_TRIES    = 3
PORT_FLOPPY     = PORT_SIDE_0|PORT_DRIVE_A|PORT_DRIVE_B

; Read or write one sector.
; In:  d0 its number on the track, a0 memory, d3 Rwabs's mode    Out: status
floppy_sector:
        movem.l d4-d5/a3,-(sp)
        move.w  d0,d5
        move.l  a0,a3
        moveq   #FLOPPY_TRIES-1,d4
        bsr     claim_floppy
@try:   bsr     seek_track
        bmi     @done
        move.w  #FDC_SECTOR,DMA_MODE
        move.w  d5,DMA_DATA
        bsr     sector_command
        bpl     @done
        cmp.w   #EDRVNR,d0
        beq     @done
        cmp.w   #EWRPRO,d0
        beq     @done
        st      fl_track(a5)            ; the head may not be where we think
        dbra    d4,@try
@done:  movem.l (sp)+,d4-d5/a3

; Out: status, from d0
release_dma:
        clr.w   flock
        tst.l   d0
        rts

; In:  a3 memory, d3 Rwabs's mode    Out: status
sector_command:
        move.l  a3,a0
        moveq   #1,d0
        bsr     start_dma
        move.w  #FDC_READ,d0
        tst.w   d2
        beq     transfer_command
        move.w  #FDC_WRITE,d0
        bsr     transfer_command
        bmi     @done
        tst.w   _fverify
        beq     answer_no
        movem.l d3/a3,-(sp)
        moveq   #0,d3
        lea     disk_buffer+SECTOR_SIZE,a3
        bsr     sector_command
        movem.l (sp)+,d3/a3
@done:  rts

; In:  d0 command, d2 from start_dma    Out: status
transfer_command:
        st      fdc_used
        bsr     run_fdc
        bmi     @done
        move.l  _hz_200,fl_used(a5)
        moveq   #FDC_FAILURES,d1
        and.b   d0,d1
        beq     answer_no
        moveq   #EWRPRO,d0
        btst    #FDC_PROTECTED,d1
        bne     @done
        moveq   #ESECNF,d0
        btst    #FDC_NOT_FOUND,d1
        bne     @done
        moveq   #E_CRC,d0
        btst    #FDC_BAD_CRC,d1
        bne     @done
        moveq   #EREADF,d0
@done:  tst.l   d0
        rts

; Give a command, and wait for its end. With no disk in the drive, that never comes.
; In:  d0 command, d2 from start_dma, or 0    Out: status: the controller's, or EDRVNR
run_fdc:
        or.w    #FDC_COMMAND,d2
        move.w  d2,DMA_MODE
        move.w  DMA_DATA,d1
        move.w  d0,DMA_DATA
        move.w  #FDC_TICKS,d0
        btst    #FDC_MOTOR,d1
        bne     @wait
        add.w   d0,d0
@wait:  bsr     await_disk
        bmi     @give_up
        move.w  DMA_DATA,d0
        and.l   #$FF,d0
        rts
@give_up:
        move.w  #FDC_ABORT,DMA_DATA
        moveq   #EDRVNR,d0
        rts

; Take the DMA chip, and select the drive and side.
claim_floppy:
        st      flock

; Out: d2 port A as it was
select_floppy:
        moveq   #PORT_DRIVE_B|PORT_SIDE_0,d0
        tst.w   fl_number(a5)
        beq     @side
        moveq   #PORT_DRIVE_A|PORT_SIDE_0,d0
@side:  tst.w   d7
        beq     set_floppy_lines
        subq.b  #PORT_SIDE_0,d0
set_floppy_lines:
        moveq   #~PORT_FLOPPY,d1
        bra     change_port

; Out: status
restore_head:
        moveq   #FDC_RESTORE|FDC_NO_SPIN_UP,d0
        bsr     step_command
        bmi     @done
        btst    #FDC_TRACK_0,d0
        beq     @lost
        clr.w   fl_track(a5)
        bra     answer_no
@lost:  moveq   #E_SEEK,d0
@done:  rts

; The drives share the one track register, so it is loaded each time.
; Out: status
seek_track:
        tst.w   fl_track(a5)
        bpl     @known
        bsr     restore_head
        bmi     do_nothing
@known: move.w  #FDC_TRACK,DMA_MODE
        move.w  fl_track(a5),DMA_DATA
        cmp.w   fl_track(a5),d6
        beq     answer_no
        move.w  #FDC_DATA,DMA_MODE
        move.w  d6,DMA_DATA
        move.w  d6,fl_track(a5)
        moveq   #FDC_SEEK,d0
        bsr     step_command
        bpl     answer_no
        st      fl_track(a5)
        rts

; In:  d0 a command that moves the head    Out: as run_fdc
step_command:
        moveq   #STEP_MASK,d1
        and.b   fl_step_rate(a5),d1
        or.b    d1,d0
        moveq   #0,d2
        bra     run_fdc

; In every eighth vertical blank, look at one drive's write-protect sensor, and
; put the drives' lights out once the motor has stopped.
watch_floppies:
WATCH_FRAMES    = 8
        tst.w   flock
        bne     do_nothing
        moveq   #FLOPPIES*WATCH_FRAMES-1,d0
        and.l   _vbclock,d0
        ror.w   #3,d0                   ; in the other frames, this is no drive's number
        bsr     find_floppy
        beq     do_nothing
        moveq   #0,d7
        bsr     select_floppy
        move.w  #FDC_COMMAND,DMA_MODE
        tst.b   fdc_used
        beq     @look
        sf      fdc_used
        move.w  #FDC_ABORT,DMA_DATA     ; when idle, this makes the status show the sensors again
@look:  move.w  DMA_DATA,d3
        btst    #FDC_PROTECTED,d3
        sne     d0
        cmp.b   fl_protected(a5),d0
        beq     @lights
        move.b  d0,fl_protected(a5)
        tst.w   fl_change(a5)
        bne     @lights
        move.w  #MEDIA_UNSURE,fl_change(a5)
@lights:
        moveq   #PORT_FLOPPY,d0
        btst    #FDC_MOTOR,d3
        beq     set_floppy_lines
        and.b   d2,d0
        bra     set_floppy_lines
