; The miscellaneous tools and Integer Math, as far as drivers and loaders need them.

BATTERY_COMMAND = %00111000             ; the clock chip's command for a byte of its RAM
CLOCK_READING   = %10000000
BORDER_COLOUR   = $0F
BEEP_CYCLES     = 200                   ; half-waves, and the delay for each
BEEP_DELAY      = 280

.vars
user_ids        .res 256 * 2            ; for each main ID, a bit for each type that has it
ticks           .long
.endvars

; In:  A a user ID    Out: X its main ID's place in user_ids; A its type's bit
find_user_id:
        pha
        xba
        and #USER_TYPE >> 8
        lsr a
        lsr a
        lsr a
        tax
        lda bit_masks,x
        tay
        pla
        and #USER_MAIN
        asl a
        tax
        tya
        rts

get_new_id:
        .struct (TOOL_ARGUMENTS)
@type           .word
@user           .word
        .endstruct
        lda @type
        and #USER_TYPE
        require bne, badInputErr
        lda @type
        and #~USER_MAIN
        sta @user
@next:  inc @user
        lda @user
        bit #USER_MAIN
        require bne, idTagNtAvlErr
        jsr find_user_id
        bit user_ids,x
        bne @next
        ora user_ids,x
        sta user_ids,x
        succeed

delete_id:
        lda TOOL_ARGUMENTS
        jsr find_user_id
        eor #$FFFF
        and user_ids,x
        sta user_ids,x
        succeed

; StatusID
check_id:
        lda TOOL_ARGUMENTS
        jsr find_user_id
        and user_ids,x
        require bne, idTagNtAvlErr
        succeed

; The vectors are JMLs, four bytes apart. The first five are ours; the rest go by VRN.
; In:  A a vector's number    Out: X its offset from the first
find_vector:
        cmp #VRN_OTHER + 1
        require bcc, badInputErr
        asl a
        asl a
        tax
        rts

set_firmware_vector:
        .struct (TOOL_ARGUMENTS)
@address        .long
@number         .word
        .endstruct
        lda @number
        try find_vector
        php
        sei
        lda @address
        sta FIRMWARE_VECTORS+1,x
        lda @address+1
        sta FIRMWARE_VECTORS+2,x
        plp
        rts

get_firmware_vector:
        .struct (TOOL_ARGUMENTS)
@number         .word
@address        .long
        .endstruct
        lda @number
        try find_vector
        lda FIRMWARE_VECTORS+1,x
        sta @address
        lda FIRMWARE_VECTORS+3,x
        and #$FF
        sta @address+2
        rts

; For each pair of IntSource's numbers, a register and its bit.
source_switches:
        .word KMSTATUS, KM_KEY_ON
        .word INTEN, MEGA_VBL
        .word INTEN, MEGA_QUARTER
        .word VGCINT, VGC_SECOND_ON
        .word INTEN, 0                  ; reserved
        .word KMSTATUS, KM_DATA_ON
        .word VGCINT, VGC_SCAN_ON
        .word VGCINT, VGC_EXTERNAL_ON
source_switches_end:

; IntSource
switch_source:
        lda TOOL_ARGUMENTS
        cmp #(source_switches_end - source_switches) / 2
        require bcc, badInputErr
        and #~1
        asl a
        tax
        lda source_switches,x
        tay
        php
        sei
        a8
        lda a:0,y
        ora source_switches+2,x
        lsr TOOL_ARGUMENTS
        bcc @store
        eor source_switches+2,x
@store: sta a:0,y
        plp
        .a16
        rts

; FWEntry
enter_firmware:
        .struct (TOOL_ARGUMENTS)
@address        .word
@y_in           .word
@x_in           .word
@a_in           .word
@y_out          .word
@x_out          .word
@a_out          .word
@status         .word
        .endstruct
        lda @a_in
        sta firmware_a
        lda @x_in
        sta firmware_x
        lda @y_in
        sta firmware_y
        lda @address
        jsr call_firmware
        sta @a_out
        lda firmware_x
        sta @x_out
        lda firmware_y
        sta @y_out
        lda firmware_p
        sta @status
        succeed

; SysFailMgr
fail_system:
        lda TOOL_ARGUMENTS+4
        jmp system_failure

get_ticks:
        php
        sei
        copy_long TOOL_ARGUMENTS, ticks
        plp
        succeed

beep:   ldy #BEEP_CYCLES
        a8
@click: lda SPKR
        ldx #BEEP_DELAY
@wait:  dex
        bne @wait
        dey
        bne @click
        a16
        succeed

read_battery_parameter:
        lda TOOL_ARGUMENTS
        ldx #CLOCK_READING
        ldy #CLOCK_READ
        jsr use_battery_ram
        sta TOOL_ARGUMENTS+2
        rts

write_battery_parameter:
        lda TOOL_ARGUMENTS
        ldx #0
        txy
; The address is split over two command bytes, and the third byte is the data.
; In:  A the address; X and Y the bits that say read, for the chip and for CLOCKCTL
use_battery_ram:
        cmp #$100
        require bcc, badInputErr
        php
        sei
        phy
        asl a
        asl a
        pha
        asl a
        xba
        stx TOOL_LOCALS
        a8
        ora TOOL_LOCALS
        ora #BATTERY_COMMAND
        ldy #0
        jsr @exchange
        pla
        and #%01111100
        jsr @exchange
        pla
        ply
        lda TOOL_ARGUMENTS+2
        jsr @exchange
        xba
        lda #CLOCK_SELECT
        trb CLOCKCTL
        lda #0
        xba
        plp
        rts
@exchange:
        sta CLOCKDATA
        lda CLOCKCTL
        and #BORDER_COLOUR
        sta TOOL_LOCALS
        tya
        ora TOOL_LOCALS
        ora #CLOCK_START | CLOCK_SELECT
        sta CLOCKCTL
@busy:  lda CLOCKCTL
        bmi @busy
        lda CLOCKDATA
        rts
        .a16

multiply_words:
        .struct (TOOL_ARGUMENTS)
@right          .word
@left           .word
@product        .long
        .endstruct
        lda #0
        ldx #16
@bit:   lsr @right
        bcc @shift
        clc
        adc @left
@shift: ror a
        ror @product
        dex
        bne @bit
        sta @product+2
        succeed

; UDivide
divide_words:
        .struct (TOOL_ARGUMENTS)
@divisor        .word
@dividend       .word
@quotient       .word
@remainder      .word
        .endstruct
        lda @divisor
        require bne, imBadInptParam
        lda #0
        ldx #16
@bit:   asl @dividend
        rol a
        bcs @goes
        cmp @divisor
        bcc @next
@goes:  sbc @divisor
        inc @dividend
@next:  dex
        bne @bit
        sta @remainder
        lda @dividend
        sta @quotient
        succeed
