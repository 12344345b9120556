; SmartWriter saves time by printing every other line from right to left, and it
; reaches the next line by half line feeds and backspaces. No other printer can
; follow that. So from a direction code until the next RETURN, the ADAM printer's
; head is played out on a line in memory, which is then sent in the usual order.

PAPER_WIDTH     = 80

head_column:    .byte 0
head_step:      .byte 0         ; 1 or -1 while a line is being gathered, else 0
half_lines:     .byte 0
paper_line:     .res PAPER_WIDTH, 0 ; 0 where nothing has been struck
HEAD_STATE_SIZE = * - head_column

; In:  A character    Out: result
straighten:
        call keep_registers
        ld c,a
        ld hl,head_step
        ld b,-1
        cp PRINT_BACKWARDS
        jr z,@turn
        ld b,1
        cp PRINT_FORWARDS
        jr z,@turn
        ld a,(hl)
        or a
        jr nz,gather
        call move_head
        ld a,c
        jp __WRITE_PAR

@turn:  ld a,(hl)
        ld (hl),b
        or a
        jp nz,succeed
        ld a,(head_column)      ; gathered lines are sent from the left edge
        or a
        ret z
send_return:
        ld a,RETURN
        jp __WRITE_PAR

; In:  A head_step, C character    Out: result
gather:
        ld b,a
        ld a,c
        cp BACKSPACE
        jr z,move_head
        cp ' '
        jr z,move_head
        jr c,@control
        call @place
        call nz,send_line       ; it is struck over another, as in underlining
        ret nz
        call @place
        ld (hl),c
        jr move_head

@control:
        call send_line
        ret nz
        ld a,c
        cp HALF_LINE_FEED
        jr z,@half
        cp RETURN
        jp nz,__WRITE_PAR
        ld hl,0
        ld (head_column),hl     ; and head_step
        ret

@half:  ld hl,half_lines
        inc (hl)
        bit 0,(hl)
        ld a,LINE_FEED
        jp z,__WRITE_PAR
        xor a
        ret

; Out: HL the place under the head, Z if it is blank
@place: ld a,(head_column)
        ld hl,paper_line
        call byte_at
        or a
        ret

; In:  C character, B the way that the head is going    Out: Z
move_head:
        ld hl,head_column
        ld a,c
        cp RETURN
        ld a,0
        jr z,@set
        ld a,c
        cp ' '
        ld a,b
        jr nc,@move
        ld a,c
        cp BACKSPACE
        jp nz,succeed
        sub b                   ; a backspace goes the other way
        sub c
@move:  add a,(hl)
        cp PAPER_WIDTH
        jp nc,succeed           ; it has met either end
@set:   ld (hl),a
        xor a
        ret

; Send the line, if there is anything on it, and blank it.
; Out: result. Keeps BC
send_line:
        call keep_registers
        ld hl,paper_line+PAPER_WIDTH
        ld b,PAPER_WIDTH
@trim:  dec hl
        ld a,(hl)
        or a
        jr nz,@send
        djnz @trim
        ret

@send:  ld hl,paper_line
@next:  ld a,(hl)
        ld (hl),0
        inc hl
        or a
        jr nz,@put
        ld a,' '
@put:   call __WRITE_PAR
        ret nz
        djnz @next
        jp send_return
