; rollcall's operating system for the Atari ST and STE.
;
; This file is the map. Read startup.s first, then cookies.s and boot.s; then
; follow a call from traps.s down through gemdos.s to bios.s.
;
; VERSION chooses which of Atari's ROMs it stands in for: $0162, the STE's, or
; $0104, which has no cookie jar, no sound hooks and no wait for the hard disk.
;
; Unless its contract says otherwise, a routine may change d0-d2 and a0-a2. One
; that is named for an OS call, such as bios_Bconout, reads its arguments from
; (a6)+, may change any register, and leaves its result in d0. "Status" means
; a long in d0 that is negative for an error, with the flags set by it.

        .include "st.inc"
        .include "macros.s"
        .include "variables.s"

STE_TOS         = VERSION >= $0106
BCD_DATE        = $01121990             ; that of the STE TOS release notes
DOS_DATE        = (1990-1980)<<9 | 1<<5 | 12
COUNTRY_USA     = 0

        .org    ROM_BASE

; After a reset the 68000 sees these first eight bytes at address 0. It takes
; the branch and the version for a stack pointer, and so has no stack at all.
rom_header:
        bra.s   reset_entry
        dc.w    VERSION
        dc.l    reset_entry
        dc.l    rom_header
        dc.l    variables_end
        dc.l    reset_entry
        dc.l    0                       ; GEM's memory needs: there is no GEM
        dc.l    BCD_DATE
        dc.w    COUNTRY_USA
        dc.w    DOS_DATE
        dc.l    0                       ; GEMDOS's pool, which FOLDRXXX would add to
        dc.l    shift_keys
        dc.l    running
        dc.l    0

        .include "startup.s"
        .include "cookies.s"
        .include "boot.s"
        .include "traps.s"
        .include "crash.s"
        .include "interrupts.s"

        .include "bios.s"
        .include "xbios.s"
        .include "mfp.s"
        .include "video.s"
        .include "sound.s"
        .include "clock.s"
        .include "acia.s"
        .include "keyboard.s"
        .include "serial.s"
        .include "printer.s"
        .include "console.s"
        .include "cells.s"
        .include "disks.s"
        .include "floppy.s"
        .include "fdc.s"
        .include "format.s"
        .include "harddisk.s"

        .include "gemdos.s"
        .include "terminal.s"
        .include "memory.s"
        .include "process.s"
        .include "loader.s"
        .include "handles.s"
        .include "files.s"
        .include "names.s"
        .include "folders.s"
        .include "entries.s"
        .include "fat.s"
        .include "buffers.s"

        .include "shell.s"
        .include "commands.s"
        .include "print.s"
        .include "font.s"
