; An application that does nothing, under either system, so that a test can make
; calls from its memory. It leaves that memory's address in page 3.

        .include "gs.inc"

MAILBOX         = $000300

        phk
        plb
        sta f:MAILBOX+4                 ; its user ID
        set_long f:MAILBOX, workspace
        cli
idle:   lda f:KBD                       ; the typist waits for a guest that looks for keys
        wai
        bra idle

workspace:
        .res $6000
