; The registers of the card that carries characters to and from host files.
;
; Defined from outside: SLOT.

CARD            = $C080+SLOT*16
CARD_DATA       = CARD+14               ; a read takes a byte that has come, and a write sends one
CARD_STATUS     = CARD+15               ; bit 7: a byte has come
SLOT_ROM        = $C000+SLOT*256
