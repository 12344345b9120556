; The prompt's commands for volumes.

; In:  DE block    Out: result. Keeps DE
read_volume:
        ld a,(volume_device)
        ld bc,0
        ld hl,block_buffer
        jp _READ_BLOCK

; EOS has no call to list a directory, so programs read its blocks themselves.
list_files:
        call read_number
        ld (volume_device),a
        ld de,1
        call read_volume
        call check
        ld a,(block_buffer+DIR_START)
        cp $55                  ; the first byte of a volume's signature
        ld a,NO_DIR_ERR
        call check
        ld a,(block_buffer+DIR_ATTR)
        and <~ATTR_PERMANENT
        ld c,a

@block: ld ix,block_buffer
        ld b,ENTRIES_IN_BLOCK
@entry: call show_entry
        ret nz
        push de
        ld de,DIR_SIZE
        add ix,de
        pop de
        djnz @entry
        ld a,e
        cp c
        ret nc
        inc e
        push bc
        call read_volume
        call check
        pop bc
        jr @block

; Show a name and its blocks.
; In:  IX entry, B entries left, E block    Out: NZ if it is the hole. Keeps BC and DE
show_entry:
        push bc
        ld a,b
        sub ENTRIES_IN_BLOCK
        ld c,e
        dec c
        or c                    ; the volume's entry has a count for its attributes
        jr z,@attributes
        ld a,(ix+DIR_ATTR)
@attributes:
        push af
        and ATTR_DELETED
        jr nz,@done
        push ix
        pop hl
        ld b,NAME_SIZE
@name:  ld a,(hl)
        cp ETX
        jr z,@pad
        inc hl
        call is_printable
        jr c,@show
@pad:   ld a,' '
@show:  call show
        djnz @name
        call show_space
        ld l,(ix+DIR_ALLOCATED)
        ld h,(ix+DIR_ALLOCATED+1)
        call show_word
        call new_line
@done:  pop af
        and ATTR_HOLE
        pop bc
        ret

JUMP            = $C3
SMALL_VOLUME    = 256           ; blocks; a larger one gets a larger directory

; Give a volume an empty directory, and a boot block that leads back here.
format_volume:
        call read_number
        ld (volume_device),a
        ld de,1
        call read_volume
        call check
        call say
        .asciiz "Erase it all? Y/N "
        call read_line
        ld a,(hl)
        and ~('a'-'A')
        cp 'Y'
        ret nz

        call measure_volume
        push de
        ld hl,block_buffer
        ld (hl),JUMP
        ld de,_GOTO_WP
        ld (block_buffer+1),de
        ld bc,0
        ld de,0
        ld a,(volume_device)
        call _WRITE_BLOCK
        call check
        pop de
        ld hl,SMALL_VOLUME
        sbc hl,de
        ld c,1
        jr nc,@make
        ld c,3
@make:  ld hl,@name
        ld a,(volume_device)
        call _INIT_TAPE_DIR
        call check
        ex de,hl
        call show_word
        call say
        .asciiz " blocks\n"
        ret
@name:  .byte "VOLUME", ETX

; No device tells its size, so find its last block, one bit at a time.
; Out: DE blocks
measure_volume:
        ld de,0
        ld hl,$4000
@bit:   push de
        push hl
        add hl,de
        ex de,hl
        call read_volume
        pop hl
        pop bc
        jr z,@next
        ld d,b
        ld e,c
@next:  srl h
        rr l
        jr nc,@bit
        inc de
        ret
