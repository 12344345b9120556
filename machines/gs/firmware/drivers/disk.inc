; The tables that each block driver starts with.

; A drive's DIB, and the driver's own fields after it, which take some bytes in all.
.macro drive size, next, blocks, name, slot, unit, id
        device_block next, entry, DISK_CHARACTERISTICS, blocks, name, slot, unit, DISK_VERSION, id
        .res size - DIB, 0
.endmacro

.macro format_option number, link, blocks, size, interleave, kilobytes
        .word number, link, FORMAT_IN_KB
        .dword blocks
        .word size, interleave, kilobytes
.endmacro

; DIB::deviceID (Table 8-1)
ID_APPLE_525    = $00
ID_APPLE_35     = $03
ID_SCSI_DISK    = $05
ID_SCSI_CDROM   = $07
