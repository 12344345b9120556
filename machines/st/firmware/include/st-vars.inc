; The exception vectors and the documented system variables. All lie below
; $800, where only supervisor mode may read or write.

                .vars $008
vec_bus_error:  ds.l 1
vec_address_error: ds.l 1
vec_illegal:    ds.l 1
vec_zero_divide: ds.l 1
vec_chk:        ds.l 1
vec_trapv:      ds.l 1
vec_privilege:  ds.l 1
vec_trace:      ds.l 1
vec_line_a:     ds.l 1
vec_line_f:     ds.l 1
                .org $060
vec_spurious:   ds.l 1
                .org $068
vec_hbl:        ds.l 1
                .org $070
vec_vbl:        ds.l 1
                .org $084
vec_gemdos:     ds.l 1          ; trap #1
vec_gem:        ds.l 1          ; trap #2: the AES and VDI
                .org $0B4
vec_bios:       ds.l 1          ; trap #13
vec_xbios:      ds.l 1          ; trap #14

; The MFP's sixteen channels, from the lowest priority to the highest.
                .org $100
vec_printer:    ds.l 1
vec_dcd:        ds.l 1
vec_cts:        ds.l 1
vec_blitter:    ds.l 1
vec_timer_d:    ds.l 1
vec_timer_c:    ds.l 1          ; the 200 Hz system timer
vec_acia:       ds.l 1          ; keyboard and MIDI
vec_disk:       ds.l 1
vec_timer_b:    ds.l 1
vec_send_error: ds.l 1
vec_send:       ds.l 1
vec_receive_error: ds.l 1
vec_receive:    ds.l 1
vec_timer_a:    ds.l 1
vec_ring:       ds.l 1
vec_monitor:    ds.l 1

; What a crash leaves behind. It survives a warm boot.
                .org $380
proc_lives:     ds.l 1          ; PROC_MAGIC if the rest is valid
proc_dregs:     ds.l 8
proc_aregs:     ds.l 8
proc_enum:      ds.l 1          ; the exception's number, in the top byte
proc_usp:       ds.l 1
proc_stk:       ds.w 16         ; the top of the supervisor stack

                .org $400
etv_timer:      ds.l 1          ; called 50 times a second
etv_critic:     ds.l 1          ; called when a disk fails
etv_term:       ds.l 1          ; called as a process ends
etv_xtra:       ds.l 5
memvalid:       ds.l 1          ; MEMVALID_MAGIC: RAM has been sized, so a reset is warm
memcntlr:       ds.w 1          ; its first byte is the MMU's setting
resvalid:       ds.l 1          ; RESMAGIC: a reset jumps through resvector
resvector:      ds.l 1
phystop:        ds.l 1          ; the end of RAM
_membot:        ds.l 1          ; the memory that GEMDOS is given
_memtop:        ds.l 1
memval2:        ds.l 1          ; MEMVAL2_MAGIC
flock:          ds.w 1          ; not 0: the DMA chip is in use
seekrate:       ds.w 1          ; the floppy drives' step rate, as the WD1772 codes it
_timr_ms:       ds.w 1          ; milliseconds between calls of etv_timer
_fverify:       ds.w 1          ; not 0: read back what is written to a floppy
_bootdev:       ds.w 1
palmode:        ds.w 1          ; not 0: 50 Hz
defshiftmd:     ds.w 1          ; first byte: the resolution for a colour monitor
sshiftmd:       ds.w 1          ; first byte: shadow of SHIFT_MODE
_v_bas_ad:      ds.l 1          ; the screen that is drawn on
vblsem:         ds.w 1          ; 1 if the vertical blank may do its work
nvbls:          ds.w 1          ; slots in the queue
_vblqueue:      ds.l 1          ; points to routines for the vertical blank; 0 is a free slot
colorptr:       ds.l 1          ; not 0: a palette for the next vertical blank to load
screenpt:       ds.l 1          ; not 0: a screen for it to show
_vbclock:       ds.l 1          ; vertical blanks served
_frclock:       ds.l 1          ; vertical blanks in all
hdv_init:       ds.l 1          ; finds the drives
swv_vec:        ds.l 1          ; called when the monitor is changed
hdv_bpb:        ds.l 1          ; Getbpb
hdv_rw:         ds.l 1          ; Rwabs
hdv_boot:       ds.l 1          ; loads the boot sector
hdv_mediach:    ds.l 1          ; Mediach
_cmdload:       ds.w 1          ; not 0: run COMMAND.PRG in place of the shell
conterm:        ds.b 2          ; first byte: the CONTERM_ bits
trp14ret:       ds.l 1
criticret:      ds.l 1
themd:          ds.l 4          ; the memory descriptor that Getmpb gives
_md:            ds.l 1
savptr:         ds.l 1          ; where the BIOS saves registers
_nflops:        ds.w 1          ; floppy drives found
con_state:      ds.l 1          ; the routine that gets the console's next character
save_row:       ds.w 1
sav_context:    ds.l 1
_bufl:          ds.l 2          ; GEMDOS's sector buffers
_hz_200:        ds.l 1          ; ticks of the system timer
the_env:        ds.l 1
_drvbits:       ds.l 1          ; a bit for each drive, A in bit 0
_dskbufp:       ds.l 1          ; points to a 1K buffer
_autopath:      ds.l 1
_vbl_list:      ds.l 8          ; the queue's first home
_dumpflg:       ds.w 1
_prtabt:        ds.w 1
_sysbase:       ds.l 1          ; points to the ROM's header
_shell_p:       ds.l 1
end_os:         ds.l 1          ; the end of the OS's own variables
exec_os:        ds.l 1          ; the shell, started after the AUTO folder
scr_dump:       ds.l 1          ; Scrdmp
prv_lsto:       ds.l 1
prv_lst:        ds.l 1
prv_auxo:       ds.l 1
prv_aux:        ds.l 1
pun_ptr:        ds.l 1          ; points to the hard disk driver's partition table
memval3:        ds.l 1          ; MEMVAL3_MAGIC
xconstat:       ds.l 8          ; Bconstat, for each character device
xconin:         ds.l 8          ; Bconin
xcostat:        ds.l 8          ; Bcostat
xconout:        ds.l 8          ; Bconout
_longframe:     ds.w 1          ; not 0: exception frames have a format word (68010 on)
_p_cookies:     ds.l 1          ; points to the cookie jar, or is 0
ramtop:         ds.l 1
ramvalid:       ds.l 1
bell_hook:      ds.l 1          ; called to ring the bell
kcl_hook:       ds.l 1          ; called to click, with the scancode in d0
                .endvars

RESMAGIC        = $31415926
PROC_MAGIC      = $12345678
MEMVALID_MAGIC  = $752019F3
MEMVAL2_MAGIC   = $237698AA
MEMVAL3_MAGIC   = $5555AAAA

; Bit numbers in conterm.
CONTERM_CLICK   = 0
CONTERM_REPEAT  = 1
CONTERM_BELL    = 2
CONTERM_SHIFT   = 3             ; Bconin gives the shift keys in its top byte
