; Block devices. All six calls take A device, BCDE block and HL buffer, and give
; a result.

BLOCK_TRIES     = 0             ; 256, as a tape can take a minute to wind

__START_RD_1_BLOCK:
        call keep_registers
        call prepare_block
        ret nz
        ld a,DCB_READ
        jp issue

__START_WR_1_BLOCK:
        call keep_registers
        call prepare_block
        jp start_prepared_write

; These two try once, so a drive that is still seeking gives STATUS_TIMEOUT.
__RD_1_BLOCK:
        call keep_registers
        call prepare_block
        ret nz
        ld a,DCB_READ
        jp perform

__WR_1_BLOCK:
        call keep_registers
        call prepare_block
        jp perform_prepared_write

; These two keep trying until the drive says that something is wrong.
__READ_BLOCK:
        call keep_registers
read_block:
        call prepare_block
        ld c,DCB_READ
        jr persist

__WRITE_BLOCK:
        call keep_registers
write_block:
        call prepare_block
        ld c,DCB_WRITE

; In:  the result of prepare_block, C command
persist:
        ret nz
        ld b,BLOCK_TRIES
@try:   ld a,c
        call perform
        jp z,succeed
        ld a,DCB_STATUS
        call perform
        jr nz,@again            ; too busy even to say why
        call drive_code
        jr nz,@failed
@again: djnz @try
@failed: fail DEVICE_DEPD_ERR

; Out: result, IY DCB
prepare_block:
        call claim_dcb
        ret nz
        put iy+D_BLOCK, d,e
        put iy+D_BLOCK+2, b,c
        get b,c, iy+D_MAX_LEN
        jp set_buffer

; In:  IY DCB    Out: A the DRIVE_ code of the unit last used, Z if it is good
drive_code:
        ld a,(iy+D_STATUS_FLAGS)
        bit 0,(iy+D_UNIT)
        call nz,swap_nibbles
        and LOW_NIBBLE
        ret
