; The memory map.

; In:  A map    Changes B and C
__SWITCH_MEM:
        ld b,a
        out (MAP_PORT),a
        ld (CUR_BANK),a
        ret

; Coleco left room for machines with other port numbers, and built none. So
; PORT_TABLE is filled in already, and EOS-8 itself does not consult it.
; Out: A map
__PORT_COLLECTION:
        ld a,(CUR_BANK)
        ret

WP_ENTRY        = $0100

; Leave for the program in the boot ROM.
__GOTO_WP:
        ld a,LOWER_WP+UPPER_RAM
        call __SWITCH_MEM
        jp WP_ENTRY
