; The supervisor dispatcher (chapters 8 and 11). A supervisor owns hardware that
; several device drivers share. They find it by its ID, and then call it by number.

.vars
supervisor_count .long                  ; the supervisor list: a count, then the entries
supervisor_entries .res MAX_SUPERVISORS * Supervisor
supervisor_vector .long
.endvars

; SUP_DRVR_DISP
; In:  A the supervisor's number, or 0 for the dispatcher; X the call; Y is the call's own
supervisor_dispatcher:
        phb
        data_bank_0
        cmp #0
        beq @own
        jsr call_supervisor
        bra @done
@own:   jsr own_supervisor_call
@done:  plb
        rtl

call_supervisor:
        phx
        pha
        phy
        jsr select_supervisor
        bcs @none
        lda [sibPointer]
        sta supervisor_vector
        ldy #SIB::entryPtr+2
        lda [sibPointer],y
        sta supervisor_vector+2
        ply
        pla
        plx
        jsl enter_supervisor
        rts
@none:  ply
        plx
        plx
        rts

enter_supervisor:
        jml [supervisor_vector]

own_supervisor_call:
        cpx #Get_Supervisor_Number
        beq find_supervisor
        cpx #Set_SIB_Pointer
        require beq, drvrBadReq
        tya
; In:  A a supervisor's number    Out: sibPointer; X its entry in the list; Y kept
select_supervisor:
        dec a
        cmp supervisor_count
        require bcc, drvrNoDevice
        asl a
        asl a
        asl a
        adc #supervisor_entries
        tax
        lda a:Supervisor::sib,x
        sta sibPointer
        lda a:Supervisor::sib+2,x
        sta sibPointer+2
        succeed

; In:  Y a supervisor ID    Out: X its number; sibPointer
find_supervisor:
        lda #0
@next:  inc a
        pha
        jsr select_supervisor
        bcs @done
        tya
        cmp a:Supervisor::id,x
        beq @found
        pla
        bra @next
@found: lda #0
        clc
@done:  plx
        rts

; In:  driver_start, where its SIB is; driver_user
start_supervisor:
        copy_long sibPointer, driver_start
        lda [sibPointer]
        tax
        ldy #SIB::entryPtr+2
        lda [sibPointer],y
        tay
        try check_driver_address
        lda supervisor_count
        cmp #MAX_SUPERVISORS
        require bcc, outOfMem
        inc supervisor_count
        inc a
        jsr select_supervisor
        copy_long sibPointer, driver_start
        sta a:Supervisor::sib+2,x
        lda sibPointer
        sta a:Supervisor::sib,x
        ldy #SIB::supervisorID
        lda [sibPointer],y
        sta a:Supervisor::id,x
        lda driver_user
        sta a:Supervisor::user,x
        lda supervisor_count
        ldx #Supervisor_Startup
        jsl SUP_DRVR_DISP
        jsr restore_environment
        bcc @done
        dec supervisor_count
@done:  rts

shut_down_supervisors:
        lda supervisor_count
        beq @done
        ldx #Supervisor_Shutdown
        jsl SUP_DRVR_DISP
        jsr restore_environment
        lda supervisor_count
        jsr select_supervisor
        lda a:Supervisor::user,x
        jsr discard_user
        dec supervisor_count
        bra shut_down_supervisors
@done:  rts
