; Starting ADAMnet. The Z80 never touches the wire: a second processor, the
; master, watches the PCB and the DCBs in RAM, and does what it finds there.

RESET_DELAY     = 2000          ; turns of a loop: 15 ms
SYNC_PATIENCE   = 0             ; 65,536 turns: about a second

__HARD_INIT:
        call keep_registers
        ld hl,PCB
        jr start_net

; In:  HL where the PCB is to be
__SOFT_INIT:
        call keep_registers
start_net:
        push hl
@again: call __HARD_RESET_NET
        ld hl,PCB
        ld (CURRENT_PCB),hl
        ld bc,P_SIZE
        call clear
        call __DLY_AFT_HRD_RES
        call __SYNC
        jr nz,@again
        pop hl
        ld de,PCB
        sbc hl,de
        add hl,de               ; leaves Z alone
        call nz,__RELOC_PCB
        jr call_roll

__HARD_RESET_NET:
        ld a,NET_RESET
        out (NET_PORT),a
        xor a
        out (NET_PORT),a
        ret

__DLY_AFT_HRD_RES:
        push bc
        ld bc,RESET_DELAY
@wait:  dec bc
        ld a,b
        or c
        jr nz,@wait
        pop bc
        ret

; Two commands that do nothing, to show that both sides watch the same byte.
; Out: result
__SYNC:
        call keep_registers
        ld hl,(CURRENT_PCB)
        call __GET_PCB_ADDR
        put iy+P_REL_ADDR, h,l
        ld de,PCB_SYNC1<<8|CANT_SYNC1
        call tell_master
        ret nz
        ld de,PCB_SYNC2<<8|CANT_SYNC2

; In:  IY PCB, D command, E the error if it is not answered    Out: result
tell_master:
        ld (iy+P_COM_STAT),d
        set FINISHED_BIT,d
        ld bc,SYNC_PATIENCE
@wait:  ld a,(iy+P_COM_STAT)
        sub d
        ret z
        dec bc
        ld a,b
        or c
        jr nz,@wait
        or e
        ret

; Move the PCB, and the DCBs with it. The dummy DCBs stay where they are.
; In:  HL its new address    Out: result
__RELOC_PCB:
        call keep_registers
        call __GET_PCB_ADDR
        put iy+P_REL_ADDR, h,l
        ld (CURRENT_PCB),hl
        ld de,PCB_MOVE<<8|CANT_SYNC1
        jr tell_master

; Out: IY PCB
__GET_PCB_ADDR:
        ld iy,(CURRENT_PCB)
        ret

; The roll call: ask each node for its status, through the next free DCB. One
; that answers keeps the DCB, so a DCB's place says nothing of its node.
__SCAN_ACTIVE:
        call keep_registers
call_roll:
        ld ix,(CURRENT_PCB)
        ld hl,(CURRENT_PCB)
        ld de,P_NUM_DCBS
        add hl,de
        push hl
        pop iy
        inc iy
        ld bc,1+MAX_REAL_DCBS*D_SIZE
        call clear
        ld c,KEYBOARD_ID
        inc (ix+P_NUM_DCBS)     ; the master serves only the DCBs that are counted

@ask:   ld (iy+D_NODE),c
        ld a,DCB_STATUS
        call perform
        jr nz,@next
        ld a,(ix+P_NUM_DCBS)
        cp MAX_REAL_DCBS
        jr z,@full
        inc (ix+P_NUM_DCBS)
        ld de,D_SIZE
        add iy,de
@next:  inc c
        ld a,c
        cp LAST_NODE+1
        jr c,@ask
        dec (ix+P_NUM_DCBS)     ; the DCB that is still free
@full:  jp make_dummy_dcbs
