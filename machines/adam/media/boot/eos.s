; What the boot blocks need of EOS.

BOOT_BLOCK     := $C800
BLOCK_SIZE      = 1024
_GOTO_WP       := $FCE7
_READ_BLOCK    := $FCF3         ; A device, BCDE block, HL buffer; Z if it was read
CURRENT_DEV    := $FD6F
