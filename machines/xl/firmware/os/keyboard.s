; K:, the keyboard handler, and the interrupts that feed it.
;
; The interrupt leaves a key's code in CH; there is no queue. K: translates the
; code through the table at KEYDEF, in which a few values are not characters.

NO_KEY          = $80
INVERSE_KEY     = $81
CAPS_KEY        = $82
SHIFT_LOCK_KEY  = $83
CONTROL_LOCK_KEY = $84
END_OF_FILE_KEY = $85
LAST_SPECIAL_KEY = $91                  ; the rest belong to the 1200XL's function keys

KEY_MODIFIERS   = KEY_SHIFT | KEY_CONTROL
PAUSE_KEY       = KEY_CONTROL | KEY_1
DEBOUNCE_FRAMES = 3
NO_BREAK        = $80
CLICK_CYCLES    = 8
BELL_CYCLES     = 250
SPEAKER_PAUSE   = 4                     ; steps of VCOUNT in half a cycle: about 1 kHz

keyboard_init:
        lda #KEY_NONE
        sta CH
        lda #NO_BREAK
        sta BRKKEY
        lda #KEY_SHIFT
        sta SHFLOK
        set_word KEYDEF, key_table
        ldx PALNTS
        lda @delays,x
        sta KRPDEL
        lda @rates,x
        sta KEYREP
        rts
@delays:
        .byte 48, 40                    ; frames in 0.8 s: NTSC, PAL
@rates: .byte 6, 5                      ; and in 0.1 s

; VKEYBD. The same key twice within three frames is a bounce.
key_pressed:
        lda KEYDIS
        bne @done
        lda KBCODE
        cmp CH1
        bne @new
        lda KEYDEL
        bne @repeat
        lda CH1
@new:   jsr accept_key
        lda #DEBOUNCE_FRAMES
        sta KEYDEL
        lda #0
        sta ATRACT
@repeat:
        lda KRPDEL
        sta SRTIMR
@done:  pla
        rti

; In:  A a key's code    Out: X and Y kept
accept_key:
        cmp #PAUSE_KEY
        beq @pause
        pha
        and #ALL_BITS - KEY_MODIFIERS
        cmp #KEY_HELP
        beq @help
        pla
        sta CH
        sta CH1
        rts
@help:  pla
        sta HELPFG
        rts
@pause: lda SSFLAG
        eor #TRUE
        sta SSFLAG
        rts

; Once a frame: time the bounce of a released key, or the repeat of a held one.
repeat_key:
        lda SKSTAT
        and #SKSTAT_KEY_UP
        beq @held
        lda #0
        sta SRTIMR
        lda KEYDEL
        beq @done
        dec KEYDEL
@done:  rts
@held:  lda SRTIMR
        beq @done
        dec SRTIMR
        bne @done
        lda KEYREP
        sta SRTIMR
        lda KBCODE
        cmp #PAUSE_KEY
        bne accept_key
        rts

; BRKKY.
break_pressed:
        lda KEYDIS
        bne @done
        sta BRKKEY
        sta SSFLAG
        sta CRSINH
        sta ATRACT
@done:  pla
        rti

; Acknowledge the BREAK key.
; Out: status BRKABT; X kept
take_break:
        ldy #NO_BREAK
        sty BRKKEY
        ldy #BRKABT
        rts

; Wait for a character.
; Out: status; A and ATACHR the character, EOL after an error
keyboard_get:
        lda #KEY_NONE
@wait:  ldy BRKKEY
        beq @break
        cmp CH
        beq @wait
        lda CH
        sta HOLDCH
        lda #KEY_NONE
        sta CH
        jsr click
        jsr translate_key
        bcs keyboard_get
        cmp #END_OF_FILE_KEY
        beq @end_of_file
        jsr find_control
        bcc @character
        eor INVFLG
@character:
        sta ATACHR
        jmp succeed
@end_of_file:
        ldy #EOFERR
        bne @error
@break: jsr take_break
@error: lda #EOL
        sta ATACHR
        cpy #0
        rts

; In:  HOLDCH a key's code    Out: A its character, or C set if it has none
translate_key:
        ldy HOLDCH
        cpy #KEY_MODIFIERS
        bcs @done
        lda (KEYDEF),y
        cmp #'a'
        bcc @character
        cmp #'z' + 1
        bcs @other
        cpy #KEY_SHIFT
        bcs @character
        tya                             ; the locks apply to letters only
        ora SHFLOK
        tay
        lda (KEYDEF),y
@character:
        clc
@done:  rts
@other: cmp #NO_KEY
        bcc @done
        cmp #END_OF_FILE_KEY
        beq @character
        cmp #LAST_SPECIAL_KEY + 1
        bcs @character

; In:  A one of the values that are not characters    Out: C set
change_keyboard_mode:
        cmp #INVERSE_KEY
        beq @inverse
        ldx #KEY_CONTROL
        cmp #CONTROL_LOCK_KEY
        beq @lock
        ldx #KEY_SHIFT
        cmp #SHIFT_LOCK_KEY
        beq @lock
        cmp #CAPS_KEY
        bne @done
        lda SHFLOK
        beq @lock
        ldx #0
@lock:  stx SHFLOK
@done:  sec
        rts
@inverse:
        lda INVFLG
        eor #INVERSE_VIDEO
        sta INVFLG
        rts

click:
        ldy #CLICK_CYCLES
        lda NOCLIK
        beq sound_speaker
        rts

ring_bell:
        ldy #BELL_CYCLES

; In:  Y cycles of a square wave
sound_speaker:
        lda #0
        jsr @half
        lda #CONSOL_SPEAKER
        jsr @half
        dey
        bne sound_speaker
        rts
@half:  sta CONSOL
        ldx #SPEAKER_PAUSE
        jmp pause

CONTROL = -'@'                          ; CONTROL+'A' is the graphic on the A key
HEART   = $00
DIAMOND = $60
SPADE   = $7B
QUOTE   = $22
APOSTROPHE = $27
BACKSLASH = $5C

; The keyboard's matrix, eight codes to a row.
key_table:
        .byte 'l', 'j', ';', NO_KEY, NO_KEY, 'k', '+', '*'
        .byte 'o', NO_KEY, 'p', 'u', EOL, 'i', '-', '='
        .byte 'v', NO_KEY, 'c', NO_KEY, NO_KEY, 'b', 'x', 'z'
        .byte '4', NO_KEY, '3', '6', ATESC, '5', '2', '1'
        .byte ',', ' ', '.', 'n', NO_KEY, 'm', '/', INVERSE_KEY
        .byte 'r', NO_KEY, 'e', 'y', ATTAB, 't', 'w', 'q'
        .byte '9', NO_KEY, '0', '7', ATRUB, '8', '<', '>'
        .byte 'f', 'h', 'd', NO_KEY, CAPS_KEY, 'g', 's', 'a'
; With Shift.
        .byte 'L', 'J', ':', NO_KEY, NO_KEY, 'K', BACKSLASH, '^'
        .byte 'O', NO_KEY, 'P', 'U', EOL, 'I', '_', '|'
        .byte 'V', NO_KEY, 'C', NO_KEY, NO_KEY, 'B', 'X', 'Z'
        .byte '$', NO_KEY, '#', '&', ATESC, '%', QUOTE, '!'
        .byte '[', ' ', ']', 'N', NO_KEY, 'M', '?', INVERSE_KEY
        .byte 'R', NO_KEY, 'E', 'Y', ATSTAB, 'T', 'W', 'Q'
        .byte '(', NO_KEY, ')', APOSTROPHE, ATDELL, '@', ATCLR, ATINSL
        .byte 'F', 'H', 'D', NO_KEY, SHIFT_LOCK_KEY, 'G', 'S', 'A'
; With Control.
        .byte CONTROL+'L', CONTROL+'J', SPADE, NO_KEY, NO_KEY, CONTROL+'K', ATLRW, ATRRW
        .byte CONTROL+'O', NO_KEY, CONTROL+'P', CONTROL+'U', EOL, CONTROL+'I', ATURW, ATDRW
        .byte CONTROL+'V', NO_KEY, CONTROL+'C', NO_KEY, NO_KEY, CONTROL+'B', CONTROL+'X', CONTROL+'Z'
        .byte NO_KEY, NO_KEY, END_OF_FILE_KEY, NO_KEY, ATESC, NO_KEY, ATBEL, NO_KEY
        .byte HEART, ' ', DIAMOND, CONTROL+'N', NO_KEY, CONTROL+'M', NO_KEY, INVERSE_KEY
        .byte CONTROL+'R', NO_KEY, CONTROL+'E', CONTROL+'Y', ATCTAB, CONTROL+'T', CONTROL+'W', CONTROL+'Q'
        .byte NO_KEY, NO_KEY, NO_KEY, NO_KEY, ATDEL, NO_KEY, ATCLR, ATINS
        .byte CONTROL+'F', CONTROL+'H', CONTROL+'D', NO_KEY, CONTROL_LOCK_KEY, CONTROL+'G', CONTROL+'S', CONTROL+'A'
