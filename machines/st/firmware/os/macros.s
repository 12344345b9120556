; A table of OS calls: the number of slots, then a routine's address in each.
; The slots of functions that are not listed hold 0.
        .macro  call_table end
table_slots .set *+2
        dc.w    (end-table_slots)/4
        .endmacro

        .macro  function number, routine
        ds.b    table_slots+4*number-*
        dc.l    routine
        .endmacro

; Keep all interrupts out, from the one to the other. They use the stack.
        .macro  interrupts_off
        move    sr,-(sp)
        or      #SR_MASK_ALL,sr
        .endmacro

        .macro  interrupts_back
        move    (sp)+,sr
        .endmacro

; Read a word stored low byte first and perhaps at an odd address, as disks have them.
        .macro  load_intel offset, base, register
        move.b  offset+1(base),register
        lsl.w   #8,register
        move.b  offset(base),register
        .endmacro

; A text that ends in a zero, and leaves the next address even.
        .macro  string text
        dc.b    text,0
        even
        .endmacro

TICKS_A_SECOND  = 200
