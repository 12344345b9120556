; Partitions. A disk that has them has a map, from block 1, with a block for each.
; The first that holds a file system is the drive's own DIB. Each of the others needs one
; more, linked to that; when a medium arrives, GS/OS is told of them by INSTALL_DRIVER. No
; device can be taken away again, so when a medium has fewer, the rest are off line.

ENTRY_SIGNATURE = 'M' << 8 | 'P'
MOST_ENTRIES    = 256
OWNER_SIZE      = 32
NAME_SIZE       = 5                     ; of SCSI0, after which a partition has .B and so on

.struct MapEntry                        ; its numbers have the high byte first
signature       .word
                .word
entries         .long
start           .long
size            .long
name            .byte 32
owner           .byte OWNER_SIZE
.endstruct

; Copy a number that has its high byte first to a field of the DIB in X.
.macro take_long field, from
        lda from+2
        xba
        sta a:field,x
        lda from
        xba
        sta a:field+2,x
.endmacro

; The medium has gone. Each of its devices must tell of that once.
forget_partitions:
        jsr find_head
        stz a:Drive::loaded,x
@next:  stz a:Drive::mounted,x
        stz a:DIB::blockCount,x
        stz a:DIB::blockCount+2,x
        lda a:Unit::medium,x
        ora #STATUS_SWITCHED
        sta a:Unit::medium,x
        lda a:Drive::next,x
        tax
        bne @next
        rts

; In:  A a block near the start of the disk    Out: block
read_map_block:
        sta disk_block
        stz disk_block+2
        lda #READ_10
move_map_block:
        ldx #block
        ldy #^block
        jmp move_one_block

; A medium has arrived. If it has no map, it is one device.
read_partitions:
        try keep_small_blocks
        lda #READ_CAPACITY
        ldy #8
        try ask
        jsr find_head
        take_long DIB::blockCount, block        ; the last block's number
        inc a:DIB::blockCount,x
        bne @whole
        inc a:DIB::blockCount+2,x
@whole: stz a:Drive::first_block,x
        stz a:Drive::first_block+2,x
        stz a:Drive::map_entry,x
        lda #STATUS_ONLINE
        sta a:Drive::loaded,x
        sta a:Drive::mounted,x
        stz last_filled
        stz entry_number
@next:  inc entry_number
        lda entry_number
        jsr read_map_block
        bcs @unreadable
        lda block + MapEntry::signature
        cmp #ENTRY_SIGNATURE
        bne @done
        jsr holds_files
        bcc @more
        jsr next_dib
        bcs @done
        stx last_filled
        take_long Drive::first_block, block + MapEntry::start
        take_long DIB::blockCount, block + MapEntry::size
        lda entry_number
        sta a:Drive::map_entry,x
        lda #STATUS_ONLINE
        sta a:Drive::mounted,x
@more:  lda block + MapEntry::entries + 2
        xba
        cmp entry_number
        beq @done
        lda entry_number
        cmp #MOST_ENTRIES
        bcc @next
@done:  succeed
; A disc of music has no block to read. Otherwise nobody can tell where the partitions
; are, and to take the disk for one device would let a write spoil them.
@unreadable:
        ldx request + Request::sense
        cpx #SENSE_NOT_DATA
        beq @done
        cmp #drvrBadBlock
        beq @done
        pha
        jsr forget_partitions
        pla
        sec
        rts

; The owners whose partitions are not for file systems, by how their names start.
system_owners:
        .asciiz "APPLE_PARTITION_MAP"
        .asciiz "APPLE_DRIVER"
        .asciiz "APPLE_FREE"
        .asciiz "APPLE_PATCHES"
        .asciiz "APPLE_VOID"
        .byte 0

; Out: C set unless the entry in block has one of those, or has no blocks
holds_files:
        lda block + MapEntry::size
        ora block + MapEntry::size+2
        clc
        beq @done
        a8
        ldx #0
@owner: ldy #0
@letter:
        lda system_owners,x
        clc
        beq @done
        inx
        eor block + MapEntry::owner,y
        iny
        and #~('a' - 'A')
        beq @letter
@skip:  inx
        lda system_owners-1,x
        bne @skip
        lda system_owners,x
        bne @owner
        sec
@done:  a16
        rts

; Out: X the DIB for the partition after last_filled, or C set if there are none left
next_dib:
        ldx last_filled
        bne @later
        jsr find_head
        clc
        rts
@later: lda a:Drive::next,x
        beq make_dib
        tax
        clc
        rts

; A new DIB starts as a copy of the one before it.
; In:  X that one
make_dib:
        lda spares_made
        cmp #spares + SPARE_DIBS * Drive
        bcc @copy
        rts
@copy:  pha
        sta a:Drive::next,x
        tay
        lda #Drive - 1
        mvn #^spares, #^spares
        sty spares_made
        plx
        jsr chain_if_starting
        stz a:DIB::forwardLink,x
        stz a:DIB::devNum,x
        stz a:Drive::next,x
        lda #STATUS_ONLINE | STATUS_SWITCHED
        sta a:Unit::medium,x
        lda a:DIB::characteristics,x
        and #~DEVICE_BUSY
        sta a:DIB::characteristics,x
        jsr take_unit_number
        a8
        lda #NAME_SIZE + 2
        cmp a:DIB::devName,x
        beq @letter
        sta a:DIB::devName,x
        lda #'.'
        sta a:DIB::devName + 1 + NAME_SIZE,x
        lda #'A'
        sta a:DIB::devName + 2 + NAME_SIZE,x
@letter:
        inc a:DIB::devName + 2 + NAME_SIZE,x
        a16
        clc
        rts

; While GS/OS is starting the driver it is still following the DIBs' links, so the new one
; can simply go in after the one before. System 6 ignores INSTALL_DRIVER at that time.
; In:  X the new DIB, which is kept
chain_if_starting:
        lda callNum
        cmp #Driver_Startup
        beq @chain
        stz a:DIB::linkPtr,x
        stz a:DIB::linkPtr+2,x
        rts
@chain: ldy last_filled
        txa
        sta a:DIB::linkPtr,y
        lda #^spares
        sta a:DIB::linkPtr+2,y
        lda spares_made
        sta spares_offered
        rts

; Tell GS/OS of the DIBs that it has not started. It only notes the list, and starts them
; when the call in progress has ended. If it has another list waiting, we try again next time.
offer_new_devices:
        lda spares_made
        cmp spares_started
        beq @done
        cmp spares_offered
        beq @done
        stz new_devices
        ldx #0
        lda spares_started
@next:  sta new_devices+4,x
        tay
        lda #^spares
        sta new_devices+6,x
        inc new_devices
        .repeat 4
        inx
        .endrepeat
        tya
        clc
        adc #Drive
        cmp spares_made
        bcc @next
        ldx #new_devices
        ldy #^new_devices
        jsl INSTALL_DRIVER
        bcs @done
        lda spares_made
        sta spares_offered
@done:  rts

; GS/OS is giving a new DIB its number, so now it can be linked.
start_partition:
        lda deviceNum
        sta a:DIB::devNum,x
        txa
        clc
        adc #Drive
        sta spares_started
        jsr link_devices
        succeed

; The links are device numbers, and GS/OS changes one if it has started up from that
; device. So they are made anew at each call.
link_devices:
        jsr find_head
        lda a:Drive::next,x
        beq @done
        lda a:DIB::devNum,x
        pha
@next:  lda 1,s
        sta a:DIB::headLink,x
        lda a:DIB::characteristics,x
        ora #DEVICE_LINKED
        sta a:DIB::characteristics,x
        ldy a:Drive::next,x
        beq @last
        lda a:DIB::devNum,y
        sta a:DIB::forwardLink,x
        tyx
        bra @next
@last:  pla
@done:  rts

; --- The subcalls that are about partitions ---

; The map is passed as it is on the disk, in whole blocks.
; In:  A READ_10 or WRITE_10; map_blocks the most to move
move_map:
        sta map_command
        lda requestCount
        and #BLOCK_SIZE - 1
        ora requestCount+2
        require beq, drvrBadParm
        set_long disk_block, 1
@next:  lda map_blocks
        cmp disk_block
        bcc @done
        lda transferCount
        cmp requestCount
        bcs @done
        adc bufferPtr
        tax
        lda bufferPtr+2
        adc #0
        tay
        lda map_command
        try move_one_block
        inc disk_block
        lda #BLOCK_SIZE
        add_to transferCount
        bra @next
@done:  succeed

; A disk that has no map gives nothing, and one that has gives no more than its entries.
get_partition_map:
        try notice_switch
        jsr find_head
        lda a:Drive::loaded,x
        require bne, drvrOffLine
        lda #1
        try read_map_block
        lda block + MapEntry::signature
        cmp #ENTRY_SIGNATURE
        beq @read
        succeed
@read:  lda block + MapEntry::entries + 2
        xba
        sta map_blocks
        lda #READ_10
        jmp move_map

; The new map is read at the next call, as if it had come on another medium.
set_partition_map:
        try check_medium
        lda [bufferPtr]
        cmp #ENTRY_SIGNATURE
        require beq, drvrBadParm
        lda #MOST_ENTRIES
        sta map_blocks
        lda #WRITE_10
        try move_map
        jsr forget_partitions
        jsl SET_DISKSW
        succeed

assign_owner:
        try check_medium
        lda [bufferPtr]
        cmp #OWNER_SIZE + 1
        require bcc, drvrBadParm
        ldx dibPointer
        lda a:Drive::map_entry,x
        bne @mapped
        succeed
@mapped:
        try read_map_block
        ldx #0
@letter:
        txa
        cmp [bufferPtr]
        txy
        iny
        iny
        a8
        lda [bufferPtr],y
        bcc @store
        lda #0
@store: sta block + MapEntry::owner,x
        a16
        inx
        cpx #OWNER_SIZE
        bcc @letter
        lda #WRITE_10
        try move_map_block
        lda [bufferPtr]
        inc a
        inc a
        sta transferCount
        succeed

last_filled:    .word 0
entry_number:   .word 0
map_command:    .word 0
map_blocks:     .word 0
spares_made:    .word spares            ; each of these is the first DIB that has not been
spares_offered: .word spares
spares_started: .word spares
new_devices:    .res 4 + 4 * SPARE_DIBS, 0 ; for INSTALL_DRIVER: a count, and the DIBs
