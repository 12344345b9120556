; Dummy DCBs. For a device that is not on ADAMnet, EOS-8 plays the master's part:
; it reads the command from the DCB, calls a driver, and posts a status. So a
; program cannot tell, except that the command is over as soon as it is started.

CHARACTER_LIMIT = 16            ; D_MAX_LEN of the ports, as of the printer
BLOCK_TYPE_BIT  = 0             ; of D_TYPE

; A driver has a routine for each command. It is given the DCB in IY, the buffer
; in HL, and the length in BC or the block in BCDE. It gives 0 in A, or else an
; error or a DRIVE_ code.
drivers:
        ;     DCB_STATUS       DCB_RESET       DCB_WRITE       DCB_READ
        .word parallel_status, parallel_reset, parallel_write, no_such_routine
        .word serial_status,   serial_reset,   serial_write,   serial_read
        .word ramdisk_status,  succeed,        ramdisk_write,  ramdisk_read
        .word HD_STATUS,       HD_RESET,       HD_WRITE,       HD_READ

; In:  A command, IY dummy DCB
serve_dummy:
        call keep_registers
        ld c,a
        ld a,(iy+D_NODE)
        sub USERPAR_ID
        add a,a
        add a,a
        add a,c
        ld hl,drivers-2*DCB_STATUS
        call word_at
        push hl
        pop ix
        get h,l, iy+D_BUF_ADR
        bit BLOCK_TYPE_BIT,(iy+D_TYPE)
        jr nz,@drive
        get b,c, iy+D_BUF_LEN
        call jump_ix
        jr @post

@drive: get d,e, iy+D_BLOCK
        get b,c, iy+D_BLOCK+2
        call jump_ix
        call report_drive

@post:  ld (iy+D_ERROR),a
        or a
        ld a,STATUS_GOOD
        jr z,@done
        ld a,STATUS_TIMEOUT
@done:  ld (iy+D_COM_STAT),a
        ret

; A real drive lets a transfer time out, and says why when next asked for its
; status. Its code goes in both nibbles here, as it may pose as either unit.
; In:  A DRIVE_ code    Out: A 0 if the command counts as done
report_drive:
        ld b,a
        ld c,a
        ld a,(iy+D_COM_STAT)
        cp DCB_STATUS
        jr nz,@flags
        ld c,0
        ld a,b
        or a
        jr nz,@flags
        ld b,(iy+D_ERROR)
@flags: ld a,b
        call swap_nibbles
        or b
        ld (iy+D_STATUS_FLAGS),a
        ld a,c
        ret

; The roll call's second half.
make_dummy_dcbs:
        ld iy,PARALLEL_DCB
        ld a,USERPAR_ID
        call @make
        ld iy,SERIAL_DCB
@next:  call @make
        ld de,D_SIZE
        add iy,de
        cp USERHD_ID+1
        jr nz,@next
        xor a
        ret

; In:  A device, IY DCB    Out: A the next device
@make:  push af
        push iy
        pop hl
        ld bc,D_SIZE
        call clear
        ld (iy+D_NODE),a
        ld hl,CHARACTER_LIMIT
        cp USERAMDISK_ID
        jr c,@ask
        inc (iy+D_TYPE)
        ld hl,BLOCK_SIZE
@ask:   put iy+D_MAX_LEN, h,l
        ld a,DCB_STATUS
        call issue
        pop af
        inc a
        ret

; Give each character of a buffer to a routine, until that fails.
; In:  HL buffer, BC length, IX routine, which keeps HL and BC    Out: result
each_character:
        ld a,b
        or c
        ret z
        ld a,(hl)
        call jump_ix
        ret nz
        inc hl
        dec bc
        jr each_character
