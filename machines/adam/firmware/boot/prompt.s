; The prompt: an ordinary program, which knows EOS only by its jump tables.

LINE_LIMIT      = 60
        .vars $8000
typed_line      .res LINE_LIMIT+3 ; with room for a line's end and ETX
block_buffer    .res BLOCK_SIZE
volume_device   .byte
stack_space     .res 128
        .endvars
PROMPT_STACK    = stack_space + .sizeof(stack_space)

NAMES           = $1800         ; in VRAM
PATTERNS        = $0000
COLOURS         = $2000
SPRITES         = $1B00
SPRITES_END     = $D0
WHITE_ON_BLUE   = $F4
COLOUR_GROUPS   = 32
WINDOW_LEFT     = 1
WINDOW_COLUMNS  = 31
WINDOW_ROWS     = 24

start_prompt:
        di
        ld sp,PROMPT_STACK
        call set_up_screen
        call has_eos8
        ld hl,@eos8
        jr z,@greet
        ld hl,@stock
@greet: call show_text
        call say
        .asciiz "Type HELP for the commands.\n\n"
        call list_devices
        jr ready
@eos8:  .asciiz "rollcall EOS-8\n"
@stock: .asciiz "rollcall, on another EOS\n"

ready:
        ld sp,PROMPT_STACK
        call say
        .asciiz "\nREADY\n"
        call read_line
        call skip_spaces
        call nz,obey
        jr ready

; Out: Z if the second jump table is there
has_eos8:
        ld a,(REV_NUM)
        cp EOS8_REVISION
        ret

set_up_screen:
        ld bc,1<<8|VDP_16K
        call WRITE_REGISTER
        ld bc,0<<8|0
        call WRITE_REGISTER
        ld bc,7<<8|WHITE_ON_BLUE
        call WRITE_REGISTER
        .macro table which, address, value, count
        ld a,which
        ld hl,address
        call INIT_TABLE
        ld a,value
        ld hl,address
        ld de,count
        call FILL_VRAM
        .endmacro
        table NAME_TABLE, NAMES, ' ', 32*WINDOW_ROWS
        table PATTERN_TABLE, PATTERNS, 0, 256*GLYPH_SIZE
        table COLOUR_TABLE, COLOURS, WHITE_ON_BLUE, COLOUR_GROUPS
        table SPRITE_TABLE, SPRITES, SPRITES_END, 1
        call LOAD_ASCII
        ld bc,(WINDOW_COLUMNS-1)<<8|WINDOW_ROWS-1
        ld de,WINDOW_LEFT<<8|0
        ld hl,NAMES
        call _CONS_INIT
        call READ_REGISTER
        ld bc,1<<8|VDP_16K|VDP_DISPLAY|VDP_NMI
        jp WRITE_REGISTER

; Out: HL a line that was typed, ending in 0
read_line:
        ld hl,typed_line
        ld b,0
@key:   call _RD_KBD
        jr nz,@key
        cp RETURN
        jr z,@end
        cp BACKSPACE
        jr z,@rub_out
        call is_printable
        jr nc,@key
        ld c,a
        ld a,b
        cp LINE_LIMIT
        jr z,@key
        ld (hl),c
        inc hl
        inc b
        ld a,c
        call show
        jr @key

@rub_out:
        ld a,b
        or a
        jr z,@key
        dec hl
        dec b
        call say
        .byte KEY_LEFT, ' ', KEY_LEFT, 0
        jr @key

@end:   ld (hl),0
        ld hl,typed_line
        jp new_line

; Run the command that a line begins with. Its routine is given the rest in HL.
obey:
        ld de,commands
@try:   push hl
@letter: ld a,(de)
        inc de
        or a
        jr z,@named
        xor (hl)
        inc hl
        and ~('a'-'A')
        jr z,@letter
@skip:  ld a,(de)
        inc de
        or a
        jr nz,@skip
@next:  pop hl
        inc de
        inc de
        ld a,(de)
        or a
        jr nz,@try
        jp show_help

@named: ld a,(hl)
        cp ' '+1
        jr nc,@next
        pop af
        ld a,(de)
        ld c,a
        inc de
        ld a,(de)
        ld b,a
        push bc
        pop ix
        call skip_spaces
        jp (ix)

; Return only if a call's result is good.
check:
        ret z
        call say
        .asciiz "ERROR "
        bit FINISHED_BIT,a
        jr nz,@status
        call show_number
        jr @done
@status: call show_hex
@done:  call new_line
        jp ready
