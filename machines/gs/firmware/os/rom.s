; rollcall's firmware for the Apple IIGS: the device level of GS/OS, in bank $FF.
; Bank $FE holds the load files of the drivers that are built in.
;
; This file is the map. Read startup.s and install.s first, then follow a call
; down: calls.s, manager.s, dispatcher.s. Chapter numbers are those of the GS/OS
; Reference, volume 2.
;
; Unless its contract says otherwise a routine runs in full native mode with data
; bank 0, changes A, X, Y and the flags, and returns with C clear, or with C set
; and an error in A. Y:X is a long with its high word in Y.
;
;   00/0800-7FFF  free: programs' direct pages and stacks
;   00/8000-B1FF  tables and variables      00/B200-B6FF  the shell's stack
;   00/B700-BCFF  GS/OS's stack             00/BD00       its direct page
;   00/BE00       the shell's direct page   00/BF00       the way into slot firmware
;   01/A000-BFFF  handles                   01/FC00       the system services

        .include "gs.inc"
        .include "gs-files.inc"
        .include "gs-tables.inc"
        .include "macros.s"

SYSTEM_RAM      = $8000
SHELL_STACK_END = $B200
SHELL_STACK     = $B6FF
GSOS_STACK_TOP  = $BCFF
SHELL_DIRECT_PAGE = $BE00
FIRMWARE_GATE   = $BF00
SYSTEM_RAM_END  = $C000
ROM_DRIVERS     := $FE0000
ROM_BANK        = $FF0000

; What GS/OS keeps on its direct page, beyond what drivers know of.
.struct $80
pblock          .long                   ; the parameter block of the call in progress
pointer         .long                   ; not kept across a driver call
text_pointer    .long
new_dib         .long
install_list    .long
user_buffer     .long
.endstruct

        .databank 0
        .org ROM_BANK
        .include "startup.s"
        .include "install.s"
        .include "calls.s"
        .include "manager.s"
        .include "dispatcher.s"
        .include "supervisors.s"
        .include "services.s"
        .include "cache.s"
        .include "interrupts.s"
        .include "signals.s"

        .include "slots.s"
        .include "generate.s"
        .include "generated.s"
        .include "protocols.s"

        .include "paths.s"
        .include "volumes.s"
        .include "directories.s"
        .include "files.s"
        .include "transfers.s"
        .include "bitmap.s"
        .include "resizing.s"
        .include "creation.s"

        .include "tools.s"
        .include "memory.s"
        .include "handles.s"
        .include "misc.s"
        .include "tasks.s"

        .include "loader.s"
        .include "unloader.s"
        .include "loadfiles.s"
        .include "segments.s"
        .include "relocator.s"
        .include "jumptable.s"

        .include "output.s"
        .include "shell.s"
        .include "commands.s"
        .include "launcher.s"

        .include "vectors.s"

.vars
variables_end:
.endvars
        .assert variables_end <= SHELL_STACK_END, "the variables run into the shell's stack"
