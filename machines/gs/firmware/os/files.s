; Opening and closing. A character device is opened as a file is, by its name.

MAX_FILES       = 16
FST_CHARACTER   = 9
CHARACTER_DEVICE = $FFFF                ; in FCR::storage

.struct FCR                             ; a file control record. Its position, from 1, is its refNum
access          .word                   ; 0 if the record is free
storage         .word
volume          .word
key             .word                   ; or a character device's number
eof             .long
mark            .long
entryBlock      .word                   ; where its directory entry is; 0 for a volume or a device
entryOffset     .word
forks           .word                   ; an extended file's own key block, or 0
gained          .word                   ; blocks that the entry does not count yet
.endstruct

.vars
file_records    .res MAX_FILES * FCR
current_file    .word
file_priority   .word                   ; with which its blocks are cached
open_access     .word
.endvars

; In:  the refNum in the parameter block    Out: X and current_file; current_volume
select_reference:
        ldy #OpenPB::refNum
        lda [pblock],y
; In:  A a refNum
select_file:
        dec a
        cmp #MAX_FILES
        require bcc, invalidRefNum
        .assert FCR == 3 * 8, "this multiplies by the size of an FCR"
        pha
        asl a
        adc 1,s
        plx
        .repeat 3
        asl a
        .endrepeat
        adc #file_records
        tax
        stx current_file
        lda a:FCR::volume,x
        sta current_volume
        lda a:FCR::access,x
        require bne, invalidRefNum
        succeed

open_file:
        stz open_access
        lda [pblock]
        cmp #3
        bcc @path
        get_word open_access, OpenPB::requestAccess
        cmp #(ACCESS_READ | ACCESS_WRITE) + 1
        require bcc, paramRangeErr
@path:  get_long text_pointer, OpenPB::pathname
        try expand_path
        lda #0
@free:  inc a
        cmp #MAX_FILES + 1
        require bcc, tooManyFiles
        pha
        jsr select_file
        pla
        bcc @free
        pha
        jsr open_path
        ply
        return_on_error
        tya
        ldy #OpenPB::refNum
        sta [pblock],y
        ldx current_file
        lda open_access
        sta a:FCR::access,x
        jsr describe_record
        ldx #@results
        jmp return_results
@results:
        results 5, OpenPB::access
        file_results

; In:  X a record; file_info; current_volume
describe_record:
        stz a:FCR::mark,x
        stz a:FCR::mark+2,x
        stz a:FCR::gained,x
        lda file_info + FileInfo::entryBlock
        sta a:FCR::entryBlock,x
        lda file_info + FileInfo::entryOffset
        sta a:FCR::entryOffset,x
        lda file_info + FileInfo::forks
        sta a:FCR::forks,x
        lda file_info + FileInfo::dataStorage
        sta a:FCR::storage,x
        lda file_info + FileInfo::key
        sta a:FCR::key,x
        lda file_info + FileInfo::eof
        sta a:FCR::eof,x
        lda file_info + FileInfo::eof+2
        sta a:FCR::eof+2,x
        lda current_volume
        sta a:FCR::volume,x
        rts

; Out: file_info; open_access
open_path:
        lda path_text
        and #$FF
        cmp #'.'
        bne @file
        try find_named_device
        jsr is_block_device
        beq open_device
        stz path_position
@file:  lda [pblock]
        cmp #4
        bcc @find
        ldy #OpenPB::resourceNumber
        lda [pblock],y
        require beq, resNotFound        ; only data forks are read
@find:  try find_file
        lda file_info + FileInfo::dataStorage
        cmp #STORAGE_FOLDER
        bcs @folder
        dec a
        cmp #STORAGE_TREE
        require bcc, badStoreType
        lda file_info + FileInfo::access
        bra grant_access
@folder:
        lda #ACCESS_READ
; In:  A what is allowed    Out: open_access
grant_access:
        and #ACCESS_READ | ACCESS_WRITE
        require bne, invalidAccess
        ldx open_access
        bne @asked
        sta open_access
@asked: and open_access
        cmp open_access
        require beq, invalidAccess
        succeed

; A device may be open several times over. Its driver hears of the first Open and the last Close.
open_device:
        lda path_position
        cmp path
        require bcs, notBlockDev
        jsr clear_file_info
        stz current_volume
        lda #ACCESS_READ | ACCESS_WRITE  ; the driver will say if it cannot
        sta file_info + FileInfo::access
        try grant_access
        lda #CHARACTER_DEVICE
        sta file_info + FileInfo::dataStorage
        lda deviceNum
        sta file_info + FileInfo::key
        jsr is_device_open
        bcs @done
        lda #Driver_Open
        jmp dispatch
@done:  succeed

; In:  deviceNum    Out: C set if a record is for it
is_device_open:
        ldx #file_records
@next:  lda a:FCR::access,x
        beq @skip
        lda a:FCR::storage,x
        bpl @skip
        lda a:FCR::key,x
        cmp deviceNum
        beq @done
@skip:  next_entry FCR, file_records, @next
        clc
@done:  rts

; In:  A a volume ID    Out: C set if a record is for a file on it
has_open_files:
        tay
        ldx #file_records
@next:  lda a:FCR::access,x
        beq @skip
        tya
        cmp a:FCR::volume,x
        beq @done
@skip:  next_entry FCR, file_records, @next
        clc
@done:  rts

close_file:
        ldx #close_current
        bra for_reference

flush_file:
        ldx #flush_current
; A refNum of 0 means all.
; In:  X a routine that acts on current_file
for_reference:
        stx file_action
        ldy #OpenPB::refNum
        lda [pblock],y
        beq for_all_files
        try select_file
act_on_file:
        jmp (file_action)

.vars
file_action     .word
.endvars

close_all_files:
        lda #close_current
        sta file_action
for_all_files:
        lda #MAX_FILES
@next:  pha
        jsr select_file
        bcs @skip
        jsr act_on_file
@skip:  pla
        dec a
        bne @next
        succeed

; Files are written at once, so only a device has anything to flush.
; In:  X current_file
flush_current:
        lda a:FCR::storage,x
        bpl @done
        lda a:FCR::key,x
        sta deviceNum
        lda #Driver_Flush
        jmp dispatch
@done:  succeed

close_current:
        stz a:FCR::access,x
        lda a:FCR::storage,x
        bpl @done
        lda a:FCR::key,x
        sta deviceNum
        jsr is_device_open
        bcs @done
        lda #Driver_Flush
        jsr dispatch
        lda #Driver_Close
        jmp dispatch
@done:  succeed

; Out: X the record of an ordinary file
select_disk_file:
        try select_reference
        lda a:FCR::storage,x
        require bpl, notBlockDev
        cmp #STORAGE_FOLDER
        require bcc, invalidAccess
        rts
