; The song player, which takes songs in the ColecoVision's form. These calls may
; change every register.
;
; A song table gives, for each song from 1, the address of its notes and of the
; data area in which it plays. Areas follow one another; when two want the same
; channel, the later is heard.

        .struct
AREA_SONG       .byte           ; the channel in bits 7-6, then the song's number
AREA_NEXT_NOTE  .word
AREA_PERIOD     .byte           ; its low 8 bits
AREA_VOLUME     .byte           ; attenuation; in the low nibble, the period's top or the noise
AREA_LENGTH     .byte           ; frames, or steps of a pitch sweep
AREA_PITCH_TIMER .byte          ; frames in a step, and in the low nibble those still to go
AREA_PITCH_STEP .byte           ; 0 for no sweep
AREA_FADE       .byte           ; the step, and in the low nibble those still to go; 0 for none
AREA_FADE_TIMER .byte
AREA_SIZE       .res 0
        .endstruct
CHANNEL_MASK    = $C0
SONG_MASK       = $3F
AREA_IDLE       = $FF
AREAS_END       = 0
EFFECT_SONG     = 62            ; the area is running a program's own routine
EFFECT_EACH_FRAME = 7           ; that routine's second entry point

; The SN76489's commands.
SET_PERIOD      = $80
SET_VOLUME      = $90
NEXT_CHANNEL    = $20
SET_NOISE       = $E0
SILENT          = $0F

; In:  HL song table, B data areas
__SOUND_INIT:
        ld (SONG_TABLE),hl
        ld a,1
        call word_at
        ld de,AREA_SIZE
@idle:  ld (hl),AREA_IDLE
        add hl,de
        djnz @idle
        ld (hl),AREAS_END
        call free_channels
        ld a,AREA_IDLE
        ld (NOISE_CONTROL),a

__TURN_OFF_SOUND:
        ld a,SET_VOLUME|SILENT
@next:  out (SOUND_PORT),a
        add a,NEXT_CHANNEL
        jr nc,@next
        ret

; Start a song, unless it is playing already.
; In:  B song
__PLAY_IT:
        call find_song
        ld a,(ix+AREA_SONG)
        and SONG_MASK
        cp b
        ret z
        call start_song

; Note which area each channel is to play.
assign_channels:
        push ix
        call free_channels
        call first_area
@area:  jr z,@done
        cp AREA_IDLE
        jr z,@next
        rlca
        rlca
        and 3
        add a,a
        ld hl,CHANNEL_AREAS
        call byte_at
        push ix
        pop de
        ld (hl),e
        inc hl
        ld (hl),d
@next:  call next_area
        jr @area
@done:  pop ix
        ret

free_channels:
        ld hl,@idle
        .repeat 4, channel
        ld (CHANNEL_AREAS+2*channel),hl
        .endrepeat
        ret
@idle:  .byte AREA_IDLE

; In:  B song    Out: IX its area, DE its notes. Keeps B
find_song:
        ld hl,(SONG_TABLE)
        ld a,b
        dec a
        add a,a
        add a,a
        call byte_at
        ld e,a
        inc hl
        ld d,(hl)
        inc hl
        xor a
        call word_at
        push hl
        pop ix
        ret

; Out: IX area, A its AREA_SONG, Z if there are no more
first_area:
        ld b,1
        call find_song
        jr area_song
next_area:
        ld de,AREA_SIZE
        add ix,de
area_song:
        ld a,(ix+AREA_SONG)
        or a
        ret

; For each frame: tell the chip what the areas hold, then move them on.
__SOUNDS:
        ld hl,CHANNEL_AREAS+2
        ld c,SET_PERIOD
@tone:  call send_volume
        jr z,@next
        ld a,(ix+AREA_PERIOD)
        ld b,a
        and LOW_NIBBLE
        or c
        out (SOUND_PORT),a
        ld a,(ix+AREA_VOLUME)
        xor b
        and LOW_NIBBLE
        xor b
        call swap_nibbles
        out (SOUND_PORT),a
@next:  ld a,c
        add a,NEXT_CHANNEL
        ld c,a
        cp SET_NOISE
        jr nz,@tone

        ld hl,CHANNEL_AREAS
        call send_volume
        jr z,advance_areas
        ld a,(ix+AREA_VOLUME)
        and LOW_NIBBLE
        ld hl,NOISE_CONTROL
        cp (hl)
        jr z,advance_areas      ; to send it again would restart the noise
        ld (hl),a
        or c
        out (SOUND_PORT),a

advance_areas:
        call first_area
@area:  ret z
        inc a                   ; AREA_IDLE?
        call nz,advance_area
        call next_area
        jr @area

; In:  HL a place in CHANNEL_AREAS, C its channel's first command
; Out: HL the next place, IX area, Z if it is idle. Keeps C
send_volume:
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push de
        pop ix
        ld a,(de)
        inc a                   ; AREA_IDLE?
        push af
        ld a,SILENT
        jr z,@send
        ld a,(ix+AREA_VOLUME)
        call swap_nibbles
        and LOW_NIBBLE
@send:  or c
        or SET_VOLUME
        out (SOUND_PORT),a
        pop af
        ret
