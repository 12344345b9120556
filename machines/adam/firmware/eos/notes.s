; The song player's notes: reading the next, and sweeping its pitch and volume.
; Throughout, IX is the data area.

; A note's first byte has its channel in bits 7-6, and then these.
NOTE_REST_BIT   = 5             ; the low five bits are its length
NOTE_END_BIT    = 4
NOTE_REPEAT_BIT = 3             ; with the end bit
NOTE_EFFECT_BIT = 2             ; the address of a routine follows
NOTE_KIND_MASK  = $03
REST_MASK       = $1F
NOISE_FADE      = $02           ; the whole byte

; Which bytes of the area a note of each kind supplies: bit 0 is AREA_PERIOD.
note_fields:
        .byte %0000111, %0011111, %1100111, %1111111
NOISE_FADE_FIELDS = %1100110

advance_area:
        ld a,(ix+AREA_SONG)
        and SONG_MASK
        cp EFFECT_SONG
        jr z,run_effect
        call sweep_volume
        call sweep_pitch
        ret nz

finish_note:
        ld a,(ix+AREA_SONG)
        push af
        call load_note
        pop af
        cp (ix+AREA_SONG)
        ret z
        jp assign_channels

run_effect:
        get h,l, ix+AREA_NEXT_NOTE
        ld de,EFFECT_EACH_FRAME
        add hl,de
        jp (hl)

; An effect calls this to go back to its song.
; In:  IX area, DE where it kept the song's number, HL the next note
__EFFECT_OVER:
        put ix+AREA_NEXT_NOTE, h,l
        ld a,(de)
        xor (ix+AREA_SONG)
        and SONG_MASK
        xor (ix+AREA_SONG)
        ld (ix+AREA_SONG),a
        jr finish_note

; In:  B song, DE its notes
start_song:
        ld (ix+AREA_SONG),b
        put ix+AREA_NEXT_NOTE, d,e

load_note:
        get h,l, ix+AREA_NEXT_NOTE
        ld c,(hl)
        inc hl
        ld a,(ix+AREA_SONG)
        and SONG_MASK
        ld b,a
        ld a,c
        and CHANNEL_MASK
        or b
        ld (ix+AREA_SONG),a
        bit NOTE_REST_BIT,c
        jr nz,@rest
        bit NOTE_END_BIT,c
        jr nz,@end
        bit NOTE_EFFECT_BIT,c
        jr nz,@effect

        call @no_sweeps
        ex de,hl
        ld a,c
        and NOTE_KIND_MASK
        ld hl,note_fields
        call byte_at
        ld b,a
        ld a,c
        cp NOISE_FADE
        jr nz,@copy
        ld b,NOISE_FADE_FIELDS  ; the only note with no period
@copy:  push ix
        pop hl
        .repeat AREA_PERIOD
        inc hl
        .endrepeat
@field: srl b
        jr nc,@skip
        ld a,(de)
        ld (hl),a
        inc de
@skip:  inc hl
        jr nz,@field
        put ix+AREA_NEXT_NOTE, d,e
        ret

@rest:  put ix+AREA_NEXT_NOTE, h,l
        ld (ix+AREA_VOLUME),SILENT<<4
        ld a,c
        and REST_MASK
        ld (ix+AREA_LENGTH),a
@no_sweeps:
        xor a
        ld (ix+AREA_PITCH_STEP),a
        ld (ix+AREA_FADE),a
        ret

@end:   ld (ix+AREA_SONG),AREA_IDLE
        bit NOTE_REPEAT_BIT,c
        ret z
        call find_song
        jr start_song

; The effect is first given its song in A and the next note in HL, to keep.
@effect: ld a,c
        and CHANNEL_MASK
        or EFFECT_SONG
        ld (ix+AREA_SONG),a
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        put ix+AREA_NEXT_NOTE, d,e
        push de
        pop iy
        ld a,b
        call @begin
        jp run_effect
@begin: jp (iy)

; Out: Z if the note is over
sweep_pitch:
        ld a,(ix+AREA_PITCH_STEP)
        or a
        jr z,@count
        ld a,AREA_PITCH_TIMER
        call run_timer
        ret nz
        dec (ix+AREA_LENGTH)
        ret z
        .repeat AREA_PITCH_TIMER-AREA_PERIOD
        dec hl
        .endrepeat
        ld a,(ix+AREA_PITCH_STEP)
        call __ADD816
        res 2,(ix+AREA_VOLUME)  ; the period has only ten bits
        or $FF
        ret
@count: dec (ix+AREA_LENGTH)
        ret

sweep_volume:
        ld a,(ix+AREA_FADE)
        or a
        ret z
        ld a,AREA_FADE_TIMER
        call run_timer
        ret nz
        dec hl
        call __DECLSN
        jr z,@over
        ld a,(hl)
        and ~LOW_NIBBLE
        add a,(ix+AREA_VOLUME)
        ld (ix+AREA_VOLUME),a
        ret
@over:  ld (hl),a
        ret

; In:  A the timer's offset    Out: HL timer, Z if it ran out and has begun again
run_timer:
        push ix
        pop hl
        call byte_at
        call __DECLSN
        ret nz
        call __MSNTOLSN
        xor a
        ret

; Four small calls that effects may use too. Each takes an address in HL.

; Count down its low nibble.    Out: A that nibble, Z if it is 0, carry if it was
__DECLSN:
        xor a
        rrd
        sub 1
        push af
        rld
        pop af
        ret

; The same for its high nibble.
__DECMSN:
        xor a
        rld
        sub 1
        push af
        rrd
        pop af
        ret

; Copy its high nibble to its low.
__MSNTOLSN:
        ld a,(hl)
        call swap_nibbles
        xor (hl)
        and LOW_NIBBLE
        xor (hl)
        ld (hl),a
        ret

; Add the signed byte in A to the word there.
__ADD816:
        ld b,a
        add a,(hl)
        ld (hl),a
        inc hl
        ld a,0
        bit 7,b
        jr z,@high
        cpl
@high:  adc a,(hl)
        ld (hl),a
        dec hl
        ret
