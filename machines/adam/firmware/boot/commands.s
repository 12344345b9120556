; The prompt's commands. Each is given the rest of its line in HL.

        .macro command name, routine
        .asciiz name
        .word routine
        .endmacro

commands:
        command "LIST", list_devices
        command "MAP", map_device
        command "PRINT", print_line
        command "WRITE", write_line
        command "READ", read_character
        command "DIR", list_files
        command "FORMAT", format_volume
        command "TIME", show_time
        command "BOOT", _EOS_START
        .byte 0

show_help:
        call say
        .byte "LIST        the devices\n"
        .byte "MAP         who serves whom\n"
        .byte "MAP 2 32    let 32 serve 2\n"
        .byte "PRINT TEXT  on device 2\n"
        .byte "WRITE 14 TEXT\n"
        .byte "READ 14     one character\n"
        .byte "DIR 4       a volume's files\n"
        .byte "FORMAT 34   erase a volume\n"
        .byte "TIME\n"
        .byte "BOOT        with this map\n", 0
        ret

; Show each physical device that has a DCB: its number, its kind, and the last
; status and flags that it gave.
list_devices:
        call say
        .asciiz "DEVICE        DCB   STATUS\n"
        call _GET_PCB_ADDR
        ld b,(iy+P_NUM_DCBS)
        ld de,P_SIZE
        inc b
        jr @count
@real:  add iy,de
        ld e,D_SIZE
        call show_dcb
@count: djnz @real
        call has_eos8
        ret nz
        ld a,USERPAR_ID
@dummy: push af
        call _REQUEST_STATUS
        jr nz,@next
        ld a,(iy+D_STATUS_FLAGS)
        and DRIVE_ABSENT
        call z,show_dcb
@next:  pop af
        inc a
        cp USERHD_ID+1
        jr nz,@dummy
        ret

; In:  IY DCB    Keeps BC and DE
show_dcb:
        ld a,(iy+D_NODE)
        call show_device
        push iy
        pop hl
        ld a,h
        call show_hex
        ld a,l
        call show_digits
        call show_space
        ld a,(iy+D_COM_STAT)
        call show_hex
        call show_space
        ld a,(iy+D_STATUS_FLAGS)
        call show_hex
        jp new_line

KIND_SIZE       = 11

; In:  A device    Keeps BC and DE
show_device:
        push de
        ld hl,@kinds-KIND_SIZE-2
        ld de,KIND_SIZE+2
        push af
        cp 10
        call c,show_space
        call show_number
        call show_space
        pop af
@find:  add hl,de
        cp (hl)
        jr c,@find
        inc hl
        pop de
        jp show_text

; The kinds of device, each with the lowest number that it has.
@kinds: .byte USERHD_ID,     "hard disk  ", 0
        .byte USERAMDISK_ID, "RAM disk   ", 0
        .byte USERSER_ID,    "serial     ", 0
        .byte USERPAR_ID,    "parallel   ", 0
        .byte TAPE2_ID+1,    "           ", 0
        .byte TAPE2_ID,      "tape 2     ", 0
        .byte RS232_ID+1,    "           ", 0
        .byte RS232_ID,      "RS-232     ", 0
        .byte CENTRONICS_ID, "Centronics ", 0
        .byte TAPE1_ID+1,    "           ", 0
        .byte TAPE1_ID,      "tape       ", 0
        .byte DISK1_ID,      "disk       ", 0
        .byte PRINTER_ID+1,  "           ", 0
        .byte PRINTER_ID,    "printer    ", 0
        .byte KEYBOARD_ID,   "keyboard   ", 0
        .byte 0,             "           ", 0

need_eos8:
        call has_eos8
        ld a,PROG_NON_EXIST
        jp check

map_device:
        call need_eos8
        call skip_spaces
        jr z,@show
        call read_number
        ld c,a
        call read_number
        ld b,a
        ld a,c
        call _SET_PHYS
        call check

@show:  ld c,0
@next:  ld a,c
        call _GET_PHYS
        cp c
        jr z,@same
        ld b,a
        ld a,c
        call show_device
        call say
        .asciiz "> "
        ld a,b
        call show_device
        call new_line
@same:  inc c
        ld a,c
        cp LOGICAL_DEVICES
        jr nz,@next
        ret

print_line:
        call end_line
        call _PR_BUFF
        jp check

write_line:
        call read_number
        push af
        call end_line
        pop af
        call _WR_CH_DEV
        jp check

; Add a line's end to a text.
; In:  HL text    Out: BC its length. Keeps HL
end_line:
        push hl
        ld bc,1
@find:  ld a,(hl)
        inc hl
        inc c
        or a
        jr nz,@find
        dec hl
        ld (hl),RETURN
        inc hl
        ld (hl),LINE_FEED
        inc hl
        ld (hl),ETX
        pop hl
        ret

read_character:
        call read_number
        ld h,a
        ld de,typed_line
        ld bc,1
        call _START_RD_CH_DEV
        call check
@wait:  ld a,h
        call _END_RD_CH_DEV
        jr nc,@wait
        call check
        ld a,(typed_line)
        call show_hex
        call show_space
        ld a,(typed_line)
        call is_printable
        call c,show
        jp new_line

show_time:
        call need_eos8
        call _GET_DATE
        jr nz,@time
        ld a,d
        call show_pair
        ld a,'-'
        call show
        ld a,c
        call show_pair
        ld a,'-'
        call show
        ld a,b
        call show_pair
        call show_space
@time:  ld hl,EOS_HOUR
        ld b,3
        jr @field
@next:  ld a,':'
        call show
@field: ld a,(hl)
        call show_pair
        dec hl
        djnz @next
        jp new_line
