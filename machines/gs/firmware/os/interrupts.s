; Interrupts (chapter 10). The firmware finds the source and calls its vector; GS/OS,
; at the other end of the vector, calls every handler that is bound to that source.

FIRMWARE_VECTORS = TOOL_DISPATCHER      ; a source's vector is 4 * its VRN further on
VRN_ENTRY_SIZE  = 5
SCC_PENDING     = 3                     ; the register that says who is interrupting
UNCLAIMED_ERROR = $0001

; DATAREG, when the keyboard's microcontroller has something to say
ADB_SRQ         = $08
ADB_FLUSH       = $10
ADB_DESK        = $20
ADB_ABORT       = $40
ADB_RESPONSE    = $80

.vars
source_vector   .long
handler_vector  .long
polled_vrn      .word
claimed         .word                   ; nonzero once a handler has taken the interrupt
mega_flags      .word
adb_flags       .word
.endvars

interrupt_manager:
        .struct 1
@saved          .byte 1 + 2 + 2 + 2 + 2 + 1 ; what the first lines push
@status         .byte
        .endstruct
        clc
        xce
        php                             ; C: it came in emulation mode
        ax16
        pha
        phx
        phy
        phd
        phb
        bcc @interrupt
        lda @status,s                   ; where BRK shares the vector
        and #FLAG_B
        beq @interrupt
        jml f:crashed
@interrupt:
        data_bank_0
        lda #0
        tcd
        a8
        lda STATEREG
        pha
        and #~STATE_READ_ROM            ; slot firmware may have hidden the system services
        sta STATEREG
        lda CYAREG
        pha
        ora #SPEED_FAST
        sta CYAREG
        a16
        inc interrupt_depth
        jsr find_source
        bcc @done
        inc unclaimed_count
        bne @done
        lda #UNCLAIMED_ERROR
        jmp system_failure
@done:  dec interrupt_depth
        a8
        pla
        sta CYAREG
        pla
        sta STATEREG
        a16
        plb
        pld
        ply
        plx
        pla
        jml f:irq_exit

; A source is interrupting if all of these bits are set in its register.
.struct Source
register        .word
bits            .word
vrn             .word
.endstruct

.macro source register, bits, vrn
        .word register, bits, vrn
.endmacro

sources:
        source VGCINT, VGC_SCAN | VGC_SCAN_ON, VRN_SCAN_LINE
        source KMSTATUS, KM_MOUSE | KM_MOUSE_ON, VRN_MOUSE
        source KMSTATUS, KM_KEY | KM_KEY_ON, VRN_KEYBOARD
        source adb_flags, ADB_RESPONSE, VRN_RESPONSE
        source adb_flags, ADB_SRQ, VRN_SRQ
        source adb_flags, ADB_DESK, VRN_DESK
        source adb_flags, ADB_FLUSH, VRN_FLUSH
        source adb_flags, ADB_ABORT, VRN_ABORT
        source VGCINT, VGC_SECOND | VGC_SECOND_ON, VRN_SECOND
        source VGCINT, VGC_EXTERNAL | VGC_EXTERNAL_ON, VRN_EXTERNAL
        source adb_flags, 0, VRN_SOUND  ; these two have no flag that can be read without harm,
        source adb_flags, 0, VRN_OTHER  ; so their handlers are always asked
sources_end:

; Serve one source. If another is waiting it will interrupt again.
; Out: C set if nobody claimed the interrupt
find_source:
        jsr poll_serial_ports           ; first, since they cannot wait
        bcc @done
        jsr poll_timers
        bcc @done
        jsr read_adb_flags
        ldx #0
@next:  lda sources + Source::register,x
        tay
        a8
        lda a:0,y
        a16
        and sources + Source::bits,x
        cmp sources + Source::bits,x
        bne @skip
        phx
        lda sources + Source::vrn,x
        jsr call_source_vector
        plx
        bcc @done
@skip:  txa
        clc
        adc #Source
        tax
        cpx #sources_end - sources
        bcc @next
        jmp poll_prodos_16_handlers
@done:  rts

poll_serial_ports:
        a8
        lda #SCC_PENDING
        sta SCCAREG
        lda SCCAREG
        a16
        sec
        beq @done
        lda #VRN_APPLETALK
        jsr call_source_vector
        bcc @done
        lda #VRN_SERIAL
        jsr call_source_vector
@done:  rts

; One switch ends both of the Mega II's interrupts, so both are served together.
poll_timers:
        a8
        lda INTFLAG
        and INTEN
        and #MEGA_VBL | MEGA_QUARTER
        sta mega_flags
        beq @none
        stz CLRVBLINT
        a16
        lda mega_flags
        and #MEGA_QUARTER
        beq @blank
        lda #VRN_QUARTER
        jsr call_source_vector
@blank: lda mega_flags
        and #MEGA_VBL
        beq @done
        lda #VRN_VBL
        jsr call_source_vector
        jsr beat_heart
        jsr sweep_signals
@done:  clc
        rts
@none:  a16
        sec
        rts

read_adb_flags:
        stz adb_flags
        a8
        lda KMSTATUS
        and #KM_DATA | KM_DATA_ON
        cmp #KM_DATA | KM_DATA_ON
        bne @done
        lda DATAREG
        sta adb_flags
@done:  a16
        rts

; In:  A a VRN    Out: C set if the interrupt was not claimed
call_source_vector:
        asl a
        asl a
        sta source_vector
        lda #^FIRMWARE_VECTORS
        sta source_vector+2
        ax8
        jsl @vector
        ax16
        rts
@vector:
        jml [source_vector]

; Where the vectors lead.
        .a8
vrn_entries:
        .repeat VRN_OTHER - VRN_APPLETALK + 1, i
        lda #VRN_APPLETALK + i
        jmp poll_bindings
        .endrepeat

; All of a source's handlers are called, even after one has claimed the interrupt.
; In:  A the VRN    Out: C set if none did. Registers have 8 bits, as the handlers' do.
poll_bindings:
        ax16
        and #$FF
        sta polled_vrn
        stz claimed
        ldx #bindings
@next:  lda a:Binding::vrn,x
        cmp polled_vrn
        bne @skip
        phx
        jsr aim_at_handler
        lda claimed
        cmp #1                          ; C tells it whether another has been there first
        ax8
        jsl enter_handler
        ax16
        plx
        bcs @skip
        inc claimed
        stz unclaimed_count
@skip:  next_entry Binding, bindings, @next
        lda #0
        cmp claimed
        ax8
        rtl
        .a16
        .i16

; These have no source of their own, and are asked only until one says yes.
poll_prodos_16_handlers:
        ldx #bindings
@next:  lda a:Binding::vrn,x
        cmp #VRN_PRODOS_16
        bne @skip
        phx
        jsr aim_at_handler
        phb
        phd
        sec
        jsl enter_handler
        ax16
        pld
        plb
        plx
        bcs @skip
        stz unclaimed_count
        rts
@skip:  next_entry Binding, bindings, @next
        rts

; In:  X a binding
aim_at_handler:
        lda a:Binding::handler,x
        sta handler_vector
        lda a:Binding::handler+2,x
        sta handler_vector+2
        rts

enter_handler:
        jml [handler_vector]

; BindInt. A driver may call this and the next three, so they leave the direct page alone.
bind_interrupt:
        ldy #BindIntPB::vrn
        lda [pblock],y
        cmp #VRN_APPLETALK
        require bcs, paramRangeErr
        cmp #VRN_OTHER + 1
        require bcc, paramRangeErr
        ldy #BindIntPB::intCode
        try add_binding
        ldy #BindIntPB::intNum
        sta [pblock],y
        succeed

allocate_interrupt:
        lda #VRN_PRODOS_16
        ldy #2
        try add_binding
        sta [pblock]
        succeed

; In:  A the VRN; Y where the parameter block has the handler    Out: A the binding's number
add_binding:
        pha
        pea 1
        ldx #bindings
@next:  lda a:Binding::vrn,x
        beq @free
        pla
        inc a
        pha
        next_entry Binding, bindings, @next
        pla
        pla
        fail irqTableFull
@free:  lda [pblock],y
        sta a:Binding::handler,x
        iny
        iny
        lda [pblock],y
        sta a:Binding::handler+2,x
        lda 3,s
        sta a:Binding::vrn,x            ; last, since an interrupt may come at any time
        pla
        plx
        clc
        rts

; UNBIND_INT_VEC, which drivers written for System 6 use at shutdown.
; In:  A a binding's number
unbind_service:
        phb
        data_bank_0
        jsr remove_binding
        plb
        rtl

deallocate_interrupt:
        lda [pblock]
        bra remove_binding

unbind_interrupt:
        ldy #BindIntPB::intNum
        lda [pblock],y
; In:  A a binding's number
remove_binding:
        dec a
        cmp #MAX_BINDINGS
        require bcc, paramRangeErr
        pha
        asl a
        adc 1,s
        asl a                           ; times the size of a Binding
        plx
        tax
        lda bindings + Binding::vrn,x
        require bne, paramRangeErr
        stz bindings + Binding::vrn,x
        succeed
