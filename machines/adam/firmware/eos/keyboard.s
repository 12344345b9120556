; The keyboard, and the keys that EOS-8 keeps for itself.

; Wait for a key.    Out: result, A key
__RD_KBD:
        call __START_RD_KBD
        jr z,@wait
        cp DCB_BUSY             ; then a read is under way already, which will do
        ret nz
@wait:  call __END_RD_KBD
        jr nc,@wait
        ret

; Out: result
__START_RD_KBD:
        call keep_registers
ask_for_key:
        ld a,KEYBOARD_ID
        ld hl,KEYBOARD_BUFFER
        ld bc,1
        jp start_reading

; Out: carry and a result if the read has finished, A key
__END_RD_KBD:
        call keep_registers
        ld a,KEYBOARD_ID
        call end_command
        ret nc
        jr z,@key
        cp STATUS_NO_KEY
        scf
        ret nz
@again: call ask_for_key
        or DCB_READ
        ret

@key:   ld a,(KEYBOARD_BUFFER)
        call find_hotkey
        jr z,@hot
        ld a,(KEYBOARD_BUFFER)
        cp a
        scf
        ret
@hot:   call jump_hl
        jr @again

; The user's hotkey comes first. Those of the hard disk are ordinary keys on a
; machine that has none.
; In:  A key    Out: Z if it is a hotkey, HL its handler
find_hotkey:
        ld b,a
        ld hl,(USR_DFND_RTN)
        ld a,h
        or l
        jr z,@disk
        ld a,(TRIGGER_CHAR)
        cp b
        ret z
@disk:  ld a,(HARDDISK12_DCB+D_STATUS_FLAGS)
        and DRIVE_ABSENT
        ret nz
        ld a,b
        ld hl,reboot_hard_disk
        cp KEY_SHIFT_UNDO
        ret z
        ld hl,park_hard_disk
        cp KEY_SHIFT_WILD_CARD
        ret z
        ld hl,next_volume
        cp KEY_SHIFT_TAB
        ret

; Boot volume 0, or if it is blank, start again.
reboot_hard_disk:
        di
        ld sp,EOS_STACK
        xor a
        ld (HD_CURRENT_VOLUME),a
        call quieten
        ld a,TAPE2_ID           ; which old boot blocks expect, if it leads there
        call __GET_PHYS
        cp USERHD_ID
        ld a,TAPE2_ID
        jr z,@boot
        ld a,USERHD_ID
@boot:  call try_boot
        jp __EOS_START

park_hard_disk:
        ld a,USERHD_ID
        jp __SOFT_RES_DEV

next_volume:
        ld a,(HD_CURRENT_VOLUME)
        inc a
        cp HD_VOLUMES
        jr nc,@wrap
        ld b,a
        ld hl,HD_VOL_OFFSET_TABLE
        call byte_at
        or a
        ld a,b
        jr nz,@set
@wrap:  xor a
@set:   ld (HD_CURRENT_VOLUME),a
        ret
