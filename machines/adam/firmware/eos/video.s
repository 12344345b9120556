; The video processor. As in Coleco's EOS, these calls may change AF, BC, DE and HL.
;
; The VDP has one address register, which is loaded a byte at a time. An NMI
; handler that used the VDP in the middle of a transfer would spoil it, and NMI
; cannot be masked. So a transfer marks VRAM as busy; a handler that begins with
; _DEFER_NMI is turned away while it is, and is run when the transfer is over.

; Keeps every register. Returns to the handler only if it may go on.
__DEFER_NMI:
        push af
        ld a,(INTERRUPT_FLAGS)
        bit VRAM_BUSY_BIT,a
        jr nz,@defer
        pop af
        ret
@defer: set NMI_DEFERRED_BIT,a
        ld (INTERRUPT_FLAGS),a
        pop af
        inc sp                  ; past the way back to the handler
        inc sp
        retn

; Keeps every register.
claim_vram:
        push hl
        ld hl,INTERRUPT_FLAGS
        set VRAM_BUSY_BIT,(hl)
        pop hl
        ret

; In:  B register, C value
__WRITE_REGISTER:
        call claim_vram
        ld a,c
        out (VDP_CONTROL),a
        ld a,b
        or VDP_REGISTER
        out (VDP_CONTROL),a
        ld a,b
        cp .sizeof(VDP_MODE_WORD)
        jr nc,release_vram
        push hl
        ld hl,VDP_MODE_WORD
        call byte_at
        ld (hl),c
        pop hl

; Keeps BC, DE and HL.
release_vram:
        push hl
        ld hl,INTERRUPT_FLAGS
        res VRAM_BUSY_BIT,(hl)
        bit NMI_DEFERRED_BIT,(hl)
        res NMI_DEFERRED_BIT,(hl)
        pop hl
        call nz,NMI_VECTOR
        ret

; Out: A status
__READ_REGISTER:
        in a,(VDP_CONTROL)
        ld (VDP_STATUS_BYTE),a
        ret

; In:  HL buffer, DE VRAM address, BC count    Out: HL just past the buffer
__WRITE_VRAM:
        call claim_vram
        call send_to_vram
        jr release_vram

send_to_vram:
        ld a,VDP_WRITE
        call begin_transfer
        jr z,@page
@byte:  outi
        nop                     ; the VDP needs 8 microseconds
        jp nz,@byte
@page:  sub 1
        jr nc,@byte
        ret

; In:  HL buffer, DE VRAM address, BC count    Out: HL just past the buffer
__READ_VRAM:
        call claim_vram
        xor a
        call begin_transfer
        jr z,@page
@byte:  ini
        nop
        jp nz,@byte
@page:  sub 1
        jr nc,@byte
        jr release_vram

; In:  A value, HL VRAM address, DE count. Keeps HL
__FILL_VRAM:
        call claim_vram
        push hl
        ld b,d
        ld c,e
        ex de,hl
        ld l,a
        ld a,VDP_WRITE
        call begin_transfer
        jr z,@page
@byte:  out (c),l
        nop
        djnz @byte
@page:  sub 1
        jr nc,@byte
        pop hl
        jr release_vram

; In:  DE VRAM address, A VDP_WRITE or 0, BC count
; Out: C data port, A whole pages, B bytes besides, Z if there are none of those
begin_transfer:
        push af
        ld a,e
        out (VDP_CONTROL),a
        pop af
        or d
        out (VDP_CONTROL),a
        ld a,c
        or a
        ld a,b
        ld b,c
        ld c,VDP_DATA
        ret
