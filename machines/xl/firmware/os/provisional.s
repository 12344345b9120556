; Loading a handler for an application (manual, 3.2.2).
;
; OPEN of an unknown device sends a Type 4 poll. If a peripheral answers, the
; IOCB is open only provisionally, and DVSTAT tells the application how much
; memory to find. It puts the address in DVSTAT+2 and sets HNDLOD; its next
; call then loads the handler, opens the device and does what was asked.

; Poll for the device that is being opened (3.2.2.1, steps 2, 6 and 7).
; In:  A its letter; ZIOCB    Out: status
open_provisionally:
        cmp #'A'
        bcc @absent
        cmp #'Z' + 1
        bcs @absent
        pha
        lda ICDNOZ
        .ifdef SPEC
        ora #'0'
        .endif
        tay
        pla
        jsr send_poll
        bmi @absent
        ldx ICIDNO
        lda DAUX1
        sta ICAX3,x
        lda reply_device
        sta ICAX4,x
        lda #IOCB_PROVISIONAL
        sta ICHIDZ
        set_word ICPTLZ, provisional_put-1
        jmp succeed
@absent:
        jmp no_device

; ICPTL of a provisional IOCB, for programs such as BASIC that write without CIO.
; In:  A the byte, X the IOCB    Out: status
provisional_put:
        jsr begin_call
        bmi @done
        jsr load_deferred_handler
        bmi @done
        ldy #HANDLER_PUT
        jsr call_handler
@done:  jmp leave_cio

; Load, link and open the handler of a provisional IOCB (3.2.2.2, steps 2 to 5).
; In:  ICIDNO; load_address    Out: status; the IOCB and ZIOCB open; CIOCHR kept
load_deferred_handler:
        lda HNDLOD
        beq @absent
        push_word ICIDNO                ; with CIOCHR: the handler's init may use CIO
        jsr install_for_application
        pull_word ICIDNO
        bcs @failed
        jsr fetch_iocb
        ldx ICIDNO
        lda ICAX3,x
        jsr find_handler
        bcs @failed
        lda ICCOMZ
        pha
        lda #CIO_OPEN
        sta ICCOMZ
        jsr open_handler
        pla
        sta ICCOMZ
        jmp store_iocb
@failed:
        .ifdef SPEC
        ldx ICIDNO
        jsr mark_closed
        .endif
@absent:
        jmp no_device

; In:  ICIDNO; load_address    Out: C set on failure
install_for_application:
        ldy ICIDNO
        ldx ICAX4,y
        jsr make_address_even
        jsr load_handler
        bcs @done
        ldy load_address
        lda load_address+1
        jmp link_handler                ; with C clear: the memory is the application's
@done:  rts
