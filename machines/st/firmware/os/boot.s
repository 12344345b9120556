; From a working BIOS to the shell: cartridges, boot sectors and the AUTO folder.
; Each is a chance for someone else's code to install itself.

DRIVE_C         = 2

boot:   lea     banner(pc),a0
        bsr     print
        move.l  hdv_init,a0
        jsr     (a0)
        moveq   #CART_GEMDOS_BIT,d0
        bsr     run_cartridge
        bsr     boot_floppy
        bsr     boot_hard_disks
        bsr     run_auto_folder

; Start the shell as a process of its own, and again whenever it ends.
start_shell:
        lea     system_stack,sp
        tst.w   _cmdload                ; a boot sector may have asked for another
        beq     @own
        clr.w   _cmdload
        lea     command_prg(pc),a0
        bsr     run_program
@own:   clr.l   -(sp)
        pea     no_text(pc)
        clr.l   -(sp)
        move.w  #PE_BASEPAGE,-(sp)
        gemdos  Pexec,14
        tst.l   d0
        bmi     @no_memory
        move.l  d0,a0
        move.l  exec_os,p_tbase(a0)
        clr.l   -(sp)
        pea     (a0)
        clr.l   -(sp)
        move.w  #PE_GO_FREE,-(sp)
        gemdos  Pexec,14
        bra     start_shell
@no_memory:
        bsr     print_error
@halt:  bsr     doze
        bra     @halt

; Run the boot sector of drive A, if it is meant to be run.
boot_floppy:
        move.l  hdv_boot,a0
        jsr     (a0)
        cmp.w   #BOOT_NOT_EXECUTABLE,d0
        seq     has_floppy
        tst.w   d0
        bne     @done
        st      has_floppy
        move.l  _dskbufp,a0
        jsr     (a0)
@done:  rts

; The machine boots from drive A, unless that has nothing to run and there is a drive C.
run_auto_folder:
        tst.b   has_floppy
        beq     @hard_disk
        bsr     run_auto_programs
        bne     @done
@hard_disk:
        btst    #DRIVE_C,_drvbits+3
        beq     @done
        move.w  #DRIVE_C,_bootdev
        bsr     run_auto_programs
@done:  rts

; Run each \AUTO\*.PRG of the boot drive, in the order of the directory.
; Out: Z set if there was none
run_auto_programs:
AUTO_PATH       = DTA_SIZE              ; on the stack, after the DTA
AUTO_SPACE      = AUTO_PATH+32
        st      boot_disk_found
        lea     -AUTO_SPACE(sp),sp
        move.w  _bootdev,-(sp)
        gemdos  Dsetdrv,2
        pea     (sp)
        gemdos  Fsetdta,4
        moveq   #0,d3
        clr.w   -(sp)
        pea     auto_pattern(pc)
        gemdos  Fsfirst,6
@found: tst.l   d0
        bmi     @done
        lea     auto_pattern(pc),a0
        lea     AUTO_PATH(sp),a1
        bsr     copy_text
        subq.l  #.strlen("*.PRG"),a1
        lea     d_fname(sp),a0
        bsr     copy_text
        lea     AUTO_PATH(sp),a0
        bsr     run_program
        moveq   #1,d3
        gemdos  Fsnext,0
        bra     @found
@done:  lea     AUTO_SPACE(sp),sp
        pea     first_basepage+p_cmdlin
        gemdos  Fsetdta,4
        tst.w   d3
        rts

; Run a program with no arguments, and say so if it cannot be loaded.
; In:  a0 path
run_program:
        move.l  a0,-(sp)
        clr.l   -(sp)
        pea     no_text(pc)
        pea     (a0)
        move.w  #PE_LOAD_GO,-(sp)
        gemdos  Pexec,14
        move.l  (sp)+,a0
        tst.l   d0                      ; a program's own status is only a word, so never negative here
        bmi     print_error_about
        rts

; A cartridge holds a list of applications. The top byte of each one's init
; address has a bit for every stage of start-up at which it wants a call.
                .struct
ca_next:        ds.l 1
ca_init:        ds.l 1
                .endstruct
CARTRIDGE_MAGIC = $ABCDEF42
CART_EARLY_BIT  = 2
CART_VIDEO_BIT  = 0
CART_BIOS_BIT   = 1
CART_GEMDOS_BIT = 3

; In:  d0 the stage    Changes any register
run_cartridge:
        lea     CARTRIDGE,a0
        cmp.l   #CARTRIDGE_MAGIC,(a0)+
        bne     @done
@next:  btst    d0,ca_init(a0)
        beq     @skip
        movem.l d0/a0,-(sp)
        move.l  ca_init(a0),-(sp)
        clr.b   (sp)
        move.l  (sp)+,a0
        jsr     (a0)
        movem.l (sp)+,d0/a0
@skip:  move.l  ca_next(a0),d1
        move.l  d1,a0
        bne     @next
@done:  rts

        .if     STE_TOS
banner: string  "rollcall OS, in place of TOS 1.62\r\n\n"
        .else
banner: string  "rollcall OS, in place of TOS 1.04\r\n\n"
        .endif
auto_pattern:
        string  '\AUTO\*.PRG'
command_prg:
        string  "COMMAND.PRG"
no_text:
        dc.w    0
