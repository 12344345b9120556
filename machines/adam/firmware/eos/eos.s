; EOS-8 for the Coleco ADAM: 8K that the boot ROM copies to $E000.
;
; This file is the map. Read startup.s first, then net.s, devices.s and dummy.s.
;
; The routine behind the jump table's _NAME is __NAME. Those keep every register
; but AF and their results, unless their contract says otherwise. Routines with
; lower-case names keep IX and IY, and may change the rest.
;
; "Result" means Z, or else NZ with an error or a DCB's status in A.

        .include "adam.inc"
        .include "macros.s"

PRINTER_PATCH   = $F502
PRINTER_PATCH_END = $F5C1

        .org EOS_CODE
        .include "map.s"
        .include "video.s"
        .include "patterns.s"
        .include "controllers.s"
        .include "memory.s"
        .include "common.s"

; The hard-disk overlay is assembled apart, and rollcall puts it in this gap.
        .assert * <= HD_OVERLAY, "this runs into the overlay"
        .org HD_OVERLAY + HD_OVERLAY_LIMIT - 1
        .include "startup.s"
        .include "net.s"
        .include "devices.s"
        .include "blocks.s"
        .include "keyboard.s"
        .include "printer.s"
        .include "dummy.s"
        .include "parallel.s"
        .include "backwards.s"
        .include "serial.s"
        .include "serialinit.s"
        .include "ramdisk.s"
        .include "clock.s"
        .include "console.s"
        .include "sound.s"
        .include "notes.s"
        .include "directory.s"

; Coleco's printer code is here, and programs that bring a driver for a parallel
; printer store it on top without looking. They can do no harm to a gap.
        .org PRINTER_PATCH
        .res PRINTER_PATCH_END - PRINTER_PATCH, 0
        .include "allocate.s"
        .include "files.s"
        .include "transfer.s"

        .org _DEFER_NMI
        .include "tables.s"
