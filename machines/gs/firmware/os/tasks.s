; Two ways to have a routine called later: the heartbeat, which counts vertical
; blanks, and the Scheduler, which waits until nobody has the busy flag raised.

MAX_HEARTBEATS  = 16
MAX_TASKS       = 4
TASK_SIGNATURE  = $A55A

.struct HeartbeatTask                   ; its code follows
link            .long
count           .word                   ; of blanks until it runs; it sets this again itself
signature       .word
.endstruct

.vars
heartbeats      .res MAX_HEARTBEATS * 4 ; addresses of tasks, or 0
heartbeat_vector .long
tasks           .res MAX_TASKS * 4
task_count      .word                   ; in bytes
task_vector     .long
.endvars

; In:  Y:A an address    Out: X its place in heartbeats, or C set
find_heartbeat:
        ldx #.sizeof(heartbeats) - 4
@next:  cmp heartbeats,x
        bne @skip
        pha
        tya
        eor heartbeats+2,x
        cmp #1
        pla
        bcc @done
@skip:  dex
        dex
        dex
        dex
        bpl @next
        sec
@done:  rts

set_heartbeat:
        ldy #HeartbeatTask::signature
        lda [TOOL_ARGUMENTS],y
        cmp #TASK_SIGNATURE
        require beq, noSigTaskErr
        lda TOOL_ARGUMENTS
        ldy TOOL_ARGUMENTS+2
        jsr find_heartbeat
        require bcs, taskInstlErr
        lda #0
        tay
        jsr find_heartbeat
        require bcc, badInputErr
        lda TOOL_ARGUMENTS
        ldy TOOL_ARGUMENTS+2
store_heartbeat:
        php
        sei
        sta heartbeats,x
        tya
        sta heartbeats+2,x
        plp
        succeed

delete_heartbeat:
        lda TOOL_ARGUMENTS
        ldy TOOL_ARGUMENTS+2
        jsr find_heartbeat
        require bcc, taskNtFdErr
forget_heartbeat:
        lda #0
        tay
        bra store_heartbeat

clear_heartbeat:
        ldx #0
@next:  jsr forget_heartbeat
        inx
        inx
        inx
        inx
        cpx #.sizeof(heartbeats)
        bcc @next
        succeed

; At each vertical blank.
beat_heart:
        lda #1
        add_to ticks
        ldx #.sizeof(heartbeats) - 4
@next:  lda heartbeats,x
        ora heartbeats+2,x
        beq @skip
        phx
        jsr count_down_task
        plx
@skip:  dex
        dex
        dex
        dex
        bpl @next
        rts

; In:  X a task's place in heartbeats
count_down_task:
        phd
        lda heartbeats+2,x
        sta heartbeat_vector+2
        pha
        lda heartbeats,x
        pha
        clc
        adc #HeartbeatTask
        sta heartbeat_vector
        tsc
        tcd
        ldy #HeartbeatTask::count
        lda [1],y
        beq @counted                    ; it has run, and has not asked to again
        dec a
        sta [1],y
        eor #$FFFF
        cmp #$FFFF
@counted:
        pla
        pla
        pld
        bcc @done
        ax8
        jsl @task
        ax16
        data_bank_0
@done:  rts
@task:  jml [heartbeat_vector]

; SchAddTask. The result says whether there was room.
add_task:
        .struct (TOOL_ARGUMENTS)
@task           .long
@added          .word
        .endstruct
        php
        sei
        stz @added
        ldx task_count
        cpx #.sizeof(tasks)
        bcs @done
        store_field tasks, @task
        txa
        adc #4
        sta task_count
        dec @added
@done:  plp
        succeed

flush_tasks:
        stz task_count
        succeed

; INCBUSYFLG and DECBUSYFLG keep all registers.
raise_busy_flag:
        php
        a8
        pha
        lda BUSYFLG
        inc a
        sta BUSYFLG
        pla
        plp
        rtl

lower_busy_flag:
        php
        ax16
        pha
        phx
        phy
        phb
        data_bank_0
        a8
        lda BUSYFLG
        beq @done
        cmp #1
        bne @lower
        a16
        jsr run_tasks                   ; with the flag still up, so that they come one at a time
        a8
        lda #1
@lower: dec a
        sta BUSYFLG
@done:  a16
        plb
        ply
        plx
        pla
        plp
        rtl

run_tasks:
        php
        sei
        lda task_count
        beq @done
        sec
        sbc #4
        sta task_count
        copy_long task_vector, tasks
        ldx #0
@close: lda tasks+4,x
        sta tasks,x
        inx
        inx
        cpx #.sizeof(tasks) - 4
        bcc @close
        plp
        jsl @task
        data_bank_0
        bra run_tasks
@done:  plp
        rts
@task:  jml [task_vector]
