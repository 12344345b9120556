; The RAM disk, in expansion RAM: device 34.
;
; Expansion RAM comes in 64K banks, and can be seen only in place of ordinary
; memory. EOS is in the upper half, so it cannot switch that half itself. It
; switches the lower half, and jumps to a gate that it has put at the bottom of
; the bank. The gate switches the upper half, moves a byte, and comes back. So the
; first 1K of each bank is not part of the disk, and no buffer is needed.

BLOCKS_IN_BANK  = 63
XRAM_BANKS      = 16
GATE            = 0
HALF_XRAM       = LOWER_XRAM+UPPER_RAM
ALL_XRAM        = LOWER_XRAM+UPPER_XRAM

; In:  HL address in the bank, B byte to write    Out: B the byte there
gate_code:
        ld a,ALL_XRAM
        out (MAP_PORT),a
        ld (hl),b
gate_read_code:
        ld a,ALL_XRAM
        out (MAP_PORT),a
        ld b,(hl)
        ld a,HALF_XRAM
        out (MAP_PORT),a
        jp back_from_gate
GATE_SIZE       = * - gate_code

gate_entry:     .word GATE      ; where the transfer in hand goes in

ramdisk_status:
        ld ix,first_bank_status
        jr without_interrupts

ramdisk_write:
        ld a,GATE
        jr ramdisk_transfer

ramdisk_read:
        ld a,GATE+gate_read_code-gate_code
ramdisk_transfer:
        ld (gate_entry),a
        ld a,b
        or c
        ld a,DRIVE_NO_BLOCK
        ret nz
        ld ix,move_block

; No interrupt may come while its handler and the stack are switched out. The VDP
; holds its own back while that is disabled, and raises it afterwards.
; In:  IX routine, and DE and HL for it    Out: its A
without_interrupts:
        ld a,i                  ; P/V says whether INT is enabled
        push af
        di
        ld a,(VDP_MODE_WORD+1)
        push af
        and ~VDP_NMI
        call @switch_nmi
        call jump_ix
        ld d,a
        pop af
        call @switch_nmi
        pop af
        ld a,d
        ret po
        ei
        ret

; In:  A value for register 1, which is left alone if it has that already
@switch_nmi:
        ld c,a
        ld a,(VDP_MODE_WORD+1)
        cp c
        ld b,1
        jp nz,__WRITE_REGISTER
        ret

first_bank_status:
        xor a
        call select_bank
        ld a,DRIVE_ABSENT
        ret nz
        xor a
        ret

; Choose a bank, and see whether it is there. That leaves it as it was, for a
; program may have its own use for it.
; In:  A bank    Out: Z if it is there, C the present map. Keeps DE and HL
select_bank:
        out (XRAM_BANK_PORT),a
        push hl
        in a,(MAP_PORT)
        ld c,a
        ld a,HALF_XRAM
        out (MAP_PORT),a
        ld hl,GATE
        ld a,(hl)
        inc a
        inc (hl)
        ld b,(hl)
        dec (hl)
        cp b
        ld a,c
        out (MAP_PORT),a
        pop hl
        ret

; It uses no stack while the map is changed.
; In:  DE block, HL buffer    Out: A DRIVE_ code
move_block:
        ex de,hl
        ld bc,-BLOCKS_IN_BANK
        ld a,-1
@bank:  inc a
        cp XRAM_BANKS
        jr z,no_such_block
        add hl,bc
        jr c,@bank
        call select_bank
        jr nz,no_such_block
        ld a,l
        add a,BLOCKS_IN_BANK+1
        add a,a
        add a,a
        ld h,a                  ; the block's address in the bank
        ld l,0
        call install_gate
        ld ix,(gate_entry)

next_byte:
        ld a,(de)
        ld b,a
        ld a,HALF_XRAM
        out (MAP_PORT),a
        jp (ix)
back_from_gate:
        ld a,c
        out (MAP_PORT),a
        ld a,b
        ld (de),a               ; in a write, the byte that was there
        inc de
        inc hl
        ld a,h
        and >(BLOCK_SIZE-1)
        or l
        jr nz,next_byte
        xor a
        jr first_bank

no_such_block:
        ld a,DRIVE_NO_BLOCK
; Programs that know nothing of banks expect the first.
first_bank:
        ld b,a
        xor a
        out (XRAM_BANK_PORT),a
        ld a,b
        ret

; In:  C the present map    Keeps BC, DE and HL
install_gate:
        call keep_registers
        ld a,HALF_XRAM
        out (MAP_PORT),a
        ld a,c
        ld hl,gate_code
        ld de,GATE
        ld bc,GATE_SIZE
        ldir
        out (MAP_PORT),a
        ret
