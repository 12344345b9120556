; Create and Destroy. The system reads no clock, so a new file has no date.

STORAGE_HEADER  = $E                    ; of a folder, in its own first block
FOLDER_MARK     = $75                   ; in such a header, where an entry has its type
ACCESS_DESTROY  = $80
ACCESS_CHANGED  = $20                   ; it is yet to be backed up

.struct FolderHeader, Header::bitmap
parentBlock     .word                   ; where the folder's own entry is
parentNumber    .byte                   ; from 1
parentLength    .byte
.endstruct

.vars
spare_record    .res FCR                ; for a file that is not open
new_entry       .res Entry + 1
.endvars

; In:  the pathname in the parameter block    Out: as find_file
find_named_file:
        get_long text_pointer, CreatePB::pathname
        try expand_path
        jmp find_file

create_file:
        jsr find_named_file
        require bcs, dupPathname
        cmp #fileNotFound
        beq @new
        sec
        rts
@new:   jsr use_spare_record            ; file_info is the folder's
        try name_new_entry
        try describe_new_entry
        try find_free_entry
        try make_key_block
        lda scan_block
        ldx #data_buffer
        try read_buffer
        ldy scan_entry
        ldx #0
        a8
@byte:  lda new_entry,x
        sta data_bytes,y
        iny
        inx
        cpx #Entry
        bcc @byte
        a16
        ldx #data_buffer
        try write_buffer
        lda #1

; In:  A what to add to the count of files in scan_folder
count_files:
        pha
        lda scan_folder
        ldx #data_buffer
        jsr read_buffer
        ply
        return_on_error
        tya
        adc folder_header + Header::fileCount
        sta folder_header + Header::fileCount
        ldx #data_buffer
        jmp write_buffer

use_spare_record:
        ldx #spare_record
        stx current_file
        jsr describe_record
        jmp begin_change

; A name is a letter, and then letters, digits and full stops.
; In:  component    Out: new_entry, with nothing else in it
name_new_entry:
        ldx #Entry - 1
@clear: stz new_entry,x
        dex
        bpl @clear
        ldx component
        cpx #FILE_NAME_LENGTH + 1
        bcs @bad
        stx new_entry + Entry::storage
        a8
@next:  dex
        lda component+2,x
        sta new_entry + Entry::name,x
        cmp #'Z' + 1
        bcs @bad
        cmp #'A'
        bcs @good
        cpx #0
        beq @bad
        cmp #'.'
        beq @good
        eor #'0'
        cmp #10
        bcs @bad
@good:  cpx #0
        bne @next
        a16
        succeed
@bad:   a16
        fail badPathSyntax

; In:  Y a word's offset in a CreatePB; X the pCount that has it    Out: A the word, or as it was
optional_word:
        pha
        txa
        dec a
        cmp [pblock]
        pla
        bcs @done
        lda [pblock],y
@done:  rts

.macro optional field, count, default
        lda #default
        ldx #count
        ldy #field
        jsr optional_word
.endmacro

; Out: the rest of new_entry, but for its key block. No blocks are set aside for an eof.
describe_new_entry:
        optional CreatePB::access, 2, ALL_ACCESS
        ora #ACCESS_CHANGED
        sta new_entry + Entry::access
        optional CreatePB::auxType, 4, 0
        sta new_entry + Entry::aux
        optional CreatePB::fileType, 3, 0
        cmp #$100
        require bcc, paramRangeErr
        sta new_entry + Entry::type
        lda scan_folder
        sta new_entry + Entry::parent
        inc new_entry + Entry::blocks
        optional CreatePB::storageType, 5, 0
        cmp #STORAGE_FOLDER
        beq @folder
        cmp #STORAGE_EXTENDED
        require bne, badStoreType
        cmp #STORAGE_TREE + 1
        require bcc, paramRangeErr
        lda new_entry + Entry::type
        cmp #TYPE_DIRECTORY
        beq @folder
        lda #STORAGE_SEEDLING << 4
        bra @set
@folder:
        lda #TYPE_DIRECTORY
        sta new_entry + Entry::type
        lda #BLOCK_SIZE
        sta new_entry + Entry::eof
        lda #STORAGE_FOLDER << 4
@set:   tsb new_entry + Entry::storage
        succeed

; Out: scan_block and scan_entry, a place in scan_folder that is not in use
find_free_entry:
        lda scan_folder
        jsr start_scan
@next:  jsr scan_place
        bcs @end
        bne @next
        rts
@end:   cmp #endOfDir
        beq lengthen_folder
        sec
        rts

; In:  scan_previous, the folder's last block; spare_record    Out: as find_free_entry
lengthen_folder:
        lda spare_record + FCR::entryBlock
        require bne, volDirFull         ; a volume's own directory cannot grow
        try take_block
        sta scan_block
        ldx #data_buffer
        jsr blank_buffer
        lda #DirectoryBlock::entries
        sta scan_entry
        lda scan_previous
        sta data_bytes + DirectoryBlock::previous
        try write_buffer
        lda scan_previous
        ldx #data_buffer
        try read_buffer
        lda scan_block
        sta data_bytes + DirectoryBlock::next
        ldx #data_buffer
        try write_buffer
        lda #BLOCK_SIZE
        add_to spare_record + FCR::eof
        jmp save_entry

; In:  new_entry, and its place in scan_block and scan_entry
make_key_block:
        try take_block
        sta new_entry + Entry::key
        ldx #data_buffer
        jsr blank_buffer
        lda new_entry + Entry::storage
        and #$F0
        cmp #STORAGE_FOLDER << 4
        bne @write
        ldx #Entry::type - 2
@name:  lda new_entry,x
        sta folder_header,x
        dex
        dex
        bpl @name
        eor #(STORAGE_FOLDER ^ STORAGE_HEADER) << 4
        sta folder_header + Entry::storage
        lda #FOLDER_MARK
        sta folder_header + Entry::type
        lda #ALL_ACCESS
        sta folder_header + Entry::access
        lda #ENTRIES_PER_BLOCK << 8 | Entry
        sta folder_header + Header::entryLength
        lda scan_block
        sta folder_header + FolderHeader::parentBlock
        ldx #Entry << 8
        lda scan_entry
        sec
@count: inx
        sbc #Entry
        bcs @count
        stx folder_header + FolderHeader::parentNumber
@write: ldx #data_buffer
        jmp write_buffer

; The entry goes first: if the rest fails, blocks are lost but none is used twice.
destroy_file:
        try find_named_file
        lda file_info + FileInfo::entryBlock
        require bne, invalidAccess      ; a volume
        lda file_info + FileInfo::access
        and #ACCESS_DESTROY
        require bne, invalidAccess
        jsr use_spare_record
        ldy #spare_record
        ldx #file_records
@next:  jsr is_same_file
        require bne, fileBusy
        next_entry FCR, file_records, @next
        try check_destroyable
        lda spare_record + FCR::entryBlock
        ldx #data_buffer
        try read_buffer
        ldy spare_record + FCR::entryOffset
        lda data_bytes + Entry::storage,y
        and #$FF00
        sta data_bytes + Entry::storage,y
        ldx #data_buffer
        try write_buffer
        lda #-1
        try count_files
        jsr release_file
        bcs @done
        jsr save_bitmap
@done:  jmp forget_buffers

; A folder must be empty, and anything else of a kind whose blocks we can find.
check_destroyable:
        lda spare_record + FCR::storage
        cmp #STORAGE_FOLDER
        beq @folder
        cmp #STORAGE_TREE + 1
        require bcc, badStoreType
        rts
@folder:
        lda spare_record + FCR::key
        jsr start_scan
        jsr scan_next
        require bcs, invalidAccess
        cmp #endOfDir
        sec
        bne @done
        clc
@done:  rts

; In:  spare_record
release_file:
        lda spare_record + FCR::storage
        cmp #STORAGE_FOLDER
        beq release_folder
        try release_fork
        lda spare_record + FCR::forks
        beq @done
        ldx #index_buffer
        try read_buffer
        lda index_bytes + RESOURCE_FORK + Fork::storage
        and #$FF
        sta spare_record + FCR::storage
        lda index_bytes + RESOURCE_FORK + Fork::key
        sta spare_record + FCR::key
        try release_fork
        lda spare_record + FCR::forks
        jmp return_block
@done:  rts

release_fork:
        stz kept_blocks
        try prune_file
        lda spare_record + FCR::key
        jmp return_block

release_folder:
        lda spare_record + FCR::key
@next:  sta index_block
        try return_block
        lda index_block
        ldx #index_buffer
        try read_buffer
        lda index_bytes + DirectoryBlock::next
        bne @next
        rts
