; Start-up: quieten the machine, find out what is attached, and boot.

DEFAULT_FCBS    = 3

__EOS_START:
        di
        ld sp,EOS_STACK
        ld hl,REV_NUM
        ld bc,CURSOR+2-REV_NUM
@clear: ld (hl),0               ; not by a call, as the stack is in there
        cpi
        jp pe,@clear
        ld a,EOS8_REVISION
        ld (REV_NUM),a
        call quieten
        call __HARD_INIT
        call map_cards
        call __GET_HW_CLOCK

        ld hl,boot_order
@next:  ld a,(hl)
        inc hl
        or a
        jp z,__GOTO_WP
        call try_boot
        jr @next

boot_order:
        .byte DISK1_ID, DISK2_ID, TAPE1_ID, TAPE2_ID, 0

; Undo what the last program may have left behind: interrupts, sound, picture,
; hotkey, memory map and open files.
quieten:
        ld hl,0
        ld (USR_DFND_RTN),hl
        xor a
        ld (INTERRUPT_FLAGS),a
        call __TURN_OFF_SOUND
        ld bc,0<<8|0
        call __WRITE_REGISTER
        ld bc,1<<8|0
        call __WRITE_REGISTER
        xor a
        ld h,a
        ld l,a
        ld de,VRAM_SIZE
        call __FILL_VRAM
        ld a,LOWER_RAM+UPPER_RAM
        call __SWITCH_MEM
        ld a,DEFAULT_FCBS
        ld (NUM_FCBS),a
        ld de,FCB_BUFFERS
        ld hl,FCB_HEADS
        jp __FMGR_INIT

; Run block 0 of a device. Returns only if there is none to run.
; In:  A device    Keeps HL
try_boot:
        call keep_registers
        ld (CURRENT_DEV),a
        call __REQUEST_STATUS
        ret nz
        call drive_code
        cp DRIVE_EMPTY
        ret nc
        ld a,(CURRENT_DEV)
        ld bc,0
        ld de,0
        ld hl,BOOT_BLOCK
        call read_block
        ret nz

        ; A boot block has no signature. But a hard disk cannot be taken out, so
        ; one that is still blank must not stop the machine from starting.
        bit DUMMY_BIT,(iy+D_NODE)
        jr z,@run
        ld hl,(BOOT_BLOCK)
        ld a,h
        cp l
        ret z

@run:   ld sp,EOS_STACK
        ld a,(CURRENT_DEV)
        ld b,a
        jp BOOT_BLOCK
