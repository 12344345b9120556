; From reset to a working BIOS.

DIAGNOSTIC_MAGIC = $FA52235F
SCREEN_SPACE    = $8000
BANK_1          = $200000               ; while the MMU is set for the largest banks
MMU_LARGEST     = %1010

; Power-on and the reset button both lead here. RAM cannot be trusted yet, so
; there is no stack, and what is called returns through a6.
reset_entry:
        move    #SR_SUPERVISOR|SR_MASK_ALL,sr
        reset
        cmp.l   #DIAGNOSTIC_MAGIC,CARTRIDGE
        bne     check_memory
        lea     check_memory(pc),a6
        jmp     CARTRIDGE+4

; Three magic numbers tell a warm boot from a cold one.
check_memory:
        cmp.l   #MEMVALID_MAGIC,memvalid
        bne     cold_boot
        cmp.l   #MEMVAL2_MAGIC,memval2
        bne     cold_boot
        cmp.l   #MEMVAL3_MAGIC,memval3
        bne     cold_boot
        move.b  memcntlr,MMU_CONFIG

; A resident program may ask to hear of a reset. It comes back here, so it must
; first put back the resvalid and resvector that it found: that way each
; handler in turn gets its call, and the last one ends the loop.
check_reset_vector:
        cmp.l   #RESMAGIC,resvalid
        bne     warm_boot
        move.l  resvector,d0
        beq     warm_boot
        btst    #0,d0
        bne     warm_boot
        move.l  d0,a0
        lea     check_reset_vector(pc),a6
        jmp     (a0)

warm_boot:
        sf      d7
        bra     start_system

cold_boot:
        move.b  #MMU_LARGEST,MMU_CONFIG
        moveq   #0,d4                   ; bytes found
        moveq   #0,d5                   ; the MMU's setting
        lea     vec_bus_error,a0        ; the first address that is RAM
        lea     @bank_1(pc),a6
        bra     size_bank
@bank_1:
        add.l   #BANK_1,a0
        lea     @sized(pc),a6
        bra     size_bank
@sized: move.b  d5,MMU_CONFIG
        lea     vec_bus_error,a0
@clear: clr.l   (a0)+                   ; this is what zeroes _p_cookies on the older ROMs
        cmp.w   #variables,a0
        blo     @clear
        move.b  d5,memcntlr
        move.l  d4,phystop
        move.l  #MEMVALID_MAGIC,memvalid
        move.l  #MEMVAL2_MAGIC,memval2
        move.l  #MEMVAL3_MAGIC,memval3
        st      d7
        bra     start_system

; Size a bank of RAM. Chips smaller than the MMU expects ignore two address
; lines for each step down in size. Which lines differs between the ST and the
; STE, so try them all and count.
; In:  a0 in the bank    Out: its size added to d4, and its code shifted into d5
size_bank:
FIRST_LINE      = 9
LAST_LINE       = 20
SIZING_PATTERN  = $5AC3
        moveq   #0,d2
        move.l  #1<<FIRST_LINE,d1
@line:  move.w  #SIZING_PATTERN,(a0)
        move.w  #~SIZING_PATTERN,(a0,d1.l)
        cmp.w   #SIZING_PATTERN,(a0)
        beq     @heeded
        addq.w  #1,d2
@heeded:
        add.l   d1,d1
        btst    #LAST_LINE+1,d1
        beq     @line
        lsl.b   #2,d5
        move.l  #BANK_1,d0
        lsr.l   d2,d0
        lsr.w   #1,d2
        subq.w  #2,d2
        bhi     @empty                  ; nothing read back at all
        sub.b   d2,d5
        add.l   d0,d4
@empty: jmp     (a6)

; In:  d7 not 0 after power-on
start_system:
        lea     system_stack,sp
        lea     variables,a0
@clear: clr.l   (a0)+
        cmp.l   sp,a0
        blo     @clear
        move.b  d7,powered_on
        bsr     init_system_variables
        bsr     init_exceptions
        bsr     detect_hardware
        bsr     init_sound
        moveq   #CART_EARLY_BIT,d0
        bsr     run_cartridge
        bsr     init_video
        bsr     init_mfp
        bsr     init_serial
        bsr     init_acias
        moveq   #CART_VIDEO_BIT,d0
        bsr     run_cartridge
        move    #SR_SUPERVISOR|SR_MASK_HBL,sr
        bsr     reset_keyboard
        bsr     init_clock
        moveq   #CART_BIOS_BIT,d0
        bsr     run_cartridge
        bsr     init_gemdos
        bra     boot

; A warm boot keeps the memory's size, the reset vector and the record of a
; crash. The older ROMs know nothing of the variables from _p_cookies on, and
; so leave those too.
init_system_variables:
        lea     flock,a0
@clear: clr.w   (a0)+
        cmp.w   #memval3,a0
        blo     @clear
        lea     first_values(pc),a0
@next:  move.w  (a0)+,a1
        move.l  (a0)+,(a1)
        tst.w   (a0)
        bne     @next
        lea     character_devices(pc),a0
        lea     xconstat,a1
@copy:  move.l  (a0)+,(a1)+
        cmp.w   #_longframe,a1
        blo     @copy
        clr.w   _longframe
        move.w  #1000/TIMER_RATE,_timr_ms
        move.w  #1,vblsem
        move.w  #.sizeof(_vbl_list)/4,nvbls
        move.w  #STEP_3MS,seekrate
        move.w  #-1,_dumpflg
        move.b  #1<<CONTERM_CLICK|1<<CONTERM_REPEAT|1<<CONTERM_BELL,conterm
        move.l  phystop,d0
        sub.l   #SCREEN_SPACE,d0
        move.l  d0,_v_bas_ad
        move.l  d0,_memtop
        rts

        .macro  preset variable, value
        dc.w    variable
        dc.l    value
        .endmacro

first_values:
        preset  etv_timer,advance_clock
        preset  etv_critic,report_critical_error
        preset  etv_term,do_nothing
        preset  _membot,variables_end
        preset  _vblqueue,_vbl_list
        preset  hdv_init,find_floppies
        preset  swv_vec,reset_entry
        preset  hdv_bpb,disk_bpb
        preset  hdv_rw,disk_rw
        preset  hdv_boot,load_boot_sector
        preset  hdv_mediach,disk_mediach
        preset  savptr,bios_save_area+.sizeof(bios_save_area)
        preset  _dskbufp,disk_buffer
        preset  _sysbase,rom_header
        preset  end_os,variables_end
        preset  exec_os,shell
        preset  scr_dump,do_nothing
        .if     STE_TOS
        preset  bell_hook,ring_bell
        preset  kcl_hook,click_key
        .endif
        dc.w    0

do_nothing:
        rts
