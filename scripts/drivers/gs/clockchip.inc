; What the clock chip's supervisor offers to device drivers.

CLOCK_CHIP_ID   = $7C01                 ; Apple gave out 1 and 2; this one is made up

; Its calls. Apple's dispatcher does not pass Y both ways, so each takes an address
; in the word that drivers and supervisors share, and leaves there the byte that it read.
chip_argument   = sharedScratch
Read_Seconds    = 2                     ; addresses 0 to 3: seconds since 1904, low byte first
Read_Battery    = 3                     ; addresses 0 to 255: the Control Panel's settings
