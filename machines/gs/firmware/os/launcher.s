; Listing folders and running programs. The shell is the "controlling program" of
; Appendix A: it has the loader load one, gives it a stack, and clears up after it.

DEFAULT_STACK   = $1000                 ; direct page and stack, for a program that asks for none
ENTRY_THROUGH_AUX = 13                  ; GetDirEntry's pCount
SHELL_NAME_LENGTH = 8

.vars
listed_entry    .res DirEntryPB
program_path    .res PATH_BUFFER + 2 + FILE_NAME_LENGTH
program         .res LoadResults
program_flags   .word                   ; as it gave them to Quit
program_follows .word                   ; nonzero if it named another to run
launcher_stack  .word                   ; 0 while no program runs
command_line    .res SHELL_NAME_LENGTH + LINE_SIZE + 2
programs_seen   .word
.endvars

current_folder: gsos_string "0:"
first_disk:     gsos_string ".D1"
shell_name:     .byte "ROLLCALL"

; In:  A a folder's refNum    Out: listed_entry and listed_name
next_directory_entry:
        sta listed_entry + DirEntryPB::refNum
        lda #ENTRY_THROUGH_AUX
        sta listed_entry + DirEntryPB::pCount
        lda #1
        sta listed_entry + DirEntryPB::base
        sta listed_entry + DirEntryPB::displacement
        set_long listed_entry + DirEntryPB::name, listed_name
        lda #.sizeof(listed_name)
        sta listed_name + ResultBuffer::size
        gsos GetDirEntry, listed_entry
        rts

; In:  shell_pointer, a GS/OS string    Out: program_path
copy_program_path:
        lda [shell_pointer]
        cmp #MAX_PATH
        bcc @length
        lda #MAX_PATH
@length:
        sta program_path
        ldy #2
@copy:  lda [shell_pointer],y
        sta program_path,y
        iny
        iny
        cpy #PATH_BUFFER
        bcc @copy
        rts

; In:  shell_pointer, a folder's name; listed_name    Out: program_path
name_listed_file:
        jsr copy_program_path
        ldx program_path
        lda #SEPARATOR
        sta program_path+2,x
        ldy #0
@next:  inx
        cpy listed_name + ResultBuffer::length
        bcs @done
        lda listed_name + ResultBuffer::text,y
        sta program_path+2,x
        iny
        bra @next
@done:  stx program_path
        rts

; Call a routine for each entry of a folder.
; In:  Y:A its name; X the routine
for_each_file:
        stx command_routine
        sta shell_request + OpenPB::pathname
        sty shell_request + OpenPB::pathname+2
        lda #2
        sta shell_request + OpenPB::pCount
        gsos Open, shell_request
        return_on_error
@next:  lda shell_request + OpenPB::refNum
        jsr next_directory_entry
        bcs @end
        jsr @routine
        bra @next
@end:   pha
        lda shell_request + OpenPB::refNum
        jsr close_reference
        pla
        cmp #endOfDir
        sec
        bne @done
        clc
@done:  rts
@routine:
        jmp (command_routine)

list_folder:
        jsr read_word
        lda #word_read
        ldy #0
        bcc @list
        lda #current_folder
        ldy #^current_folder
@list:  ldx #@entry
        bra for_each_file
@entry: jsr print_listed_name
        column 17
        say "$"
        lda listed_entry + DirEntryPB::fileType
        jsr print_hex_byte
        say " $"
        lda listed_entry + DirEntryPB::auxType
        jsr print_hex_word
        column 28
        lda listed_entry + DirEntryPB::eof
        ldy listed_entry + DirEntryPB::eof+2
        jsr print_long_number
        jmp print_return

; A program that is alone on the first disk is run at once. A system file marks a
; disk that is meant for Apple's system, whose programs will need it.
run_only_program:
        stz programs_seen
        lda #1
        jsr ask_device_info
        lda device_facts + DInfoPB::characteristics
        and #DEVICE_BLOCKS
        beq @none
        lda #first_disk
        ldy #^first_disk
        ldx #@entry
        jsr for_each_file
        lda programs_seen
        dec a
        bne @none
        stz line_length
        bra run_program
@none:  succeed
@entry: lda listed_entry + DirEntryPB::fileType
        cmp #TYPE_SYSTEM
        beq @system
        cmp #TYPE_APPLICATION
        beq @program
        cmp #TYPE_SHELL_PROGRAM
        bne @other
@program:
        set_long shell_pointer, first_disk
        jsr name_listed_file
        bra @count
@system:
        inc programs_seen
@count: inc programs_seen
@other: rts

run_command_line:
        try read_word
        set_long shell_pointer, word_read
        jsr copy_program_path
; In:  program_path; line
run_program:
        try set_program_prefix
        try load_program
        jsr provide_stack
        bcs @finish
        jsr make_command_line
        jsr close_console
        stz program_flags
        stz program_follows
        jsr call_program
        pha
        lda #0                          ; whatever it left open
        jsr close_reference
        jsr forget_references
        pla
        cmp #1
@finish:
        php
        pha
        lda program_flags
        and #QUIT_RESTARTABLE
        tax
        lda program + LoadResults::user
        jsr shut_down_user
        pla
        plp
        return_on_error
        lda program_follows
        bne run_program
        rts

forget_references:
        stz console_ref
        ldx #.sizeof(device_refs) - 2
@next:  stz device_refs,x
        dex
        dex
        bpl @next
        rts

; Prefix 1 is the program's own folder, where its libraries may be.
set_program_prefix:
        inside_gsos @set
        rts
@set:   set_long text_pointer, program_path
        try expand_path
@back:  dec path
        require bne, badPathSyntax
        ldx path
        lda path_text,x
        and #$FF
        cmp #SEPARATOR
        bne @back
        ldx #prefixes + PREFIX_PROGRAM * PATH_BUFFER
        jmp store_prefix

; A program that is dormant in memory is restarted, and any other loaded.
; Out: program
load_program:
        .repeat LoadResults / 2
        pha
        .endrepeat
        pha
        push_value program_path
        tool GetUserID2
        bcs @load
        tool Restart                    ; whose input is that call's result
        bra @pull
@load:  pla
        pea USER_APPLICATION
        push_value program_path
        pea 0
        pea LOAD_BY_NAME
        tool InitialLoad2
@pull:  .repeat LoadResults / 2, i
        plx
        stx program + 2 * i
        .endrepeat
        rts

provide_stack:
        stz program_flags
        lda program + LoadResults::start
        ora program + LoadResults::start+2
        require bne, notSystemFile
        lda program + LoadResults::directPageSize
        bne @done
        pha
        pha
        push_value DEFAULT_STACK
        lda program + LoadResults::user
        pha
        pea attrLocked | attrFixed | attrPage | attrBank
        push_value 0
        tool NewHandle
        plx
        ply
        return_on_error
        lda handle_address,x
        sta program + LoadResults::directPage
        lda #DEFAULT_STACK
        sta program + LoadResults::directPageSize
@done:  succeed

; The shell's name, then the line that was typed, from the program's name on.
make_command_line:
        ldx #SHELL_NAME_LENGTH - 2
@name:  lda shell_name,x
        sta command_line,x
        dex
        dex
        bpl @name
        ldx #SHELL_NAME_LENGTH
        stz command_line,x
        stz line_position
        jsr read_word                   ; RUN
        jsr skip_spaces
        ldx #SHELL_NAME_LENGTH
@copy:  cpy line_length
        bcs @done
        lda line,y
        and #$FF
        sta command_line,x
        inx
        iny
        bra @copy
@done:  rts

; It ends with an RTL, or with the Quit call.
; Out: A the error that it returned, or 0
call_program:
        tsc
        sta launcher_stack
        lda program + LoadResults::directPage
        tcd
        clc
        adc program + LoadResults::directPageSize
        dec a
        tcs
        lda program + LoadResults::user
        ldx #0                          ; X:Y the command line
        ldy #command_line
        jsl @program
        bra program_ended
@program:
        jml [program + LoadResults::start]

program_ended:
        ax16
        cld
        tay
        lda f:launcher_stack
        tcs
        data_bank_0
        stz launcher_stack
        pea SHELL_DIRECT_PAGE
        pld
        cli
        tya
        rts

; Quit: an optional pathname of the program to run next, and optional flags.
quit_program:
        lda launcher_stack
        require bne, badSystemCall
        lda [pblock]
        beq leave_program
        dec a
        beq @path
        get_word program_flags, 6
@path:  get_long text_pointer, 2
        ora text_pointer
        beq leave_program
        lda [text_pointer]
        beq leave_program
        try expand_path
        ldx #PATH_BUFFER - 2
@copy:  lda path,x
        sta program_path,x
        dex
        dex
        bpl @copy
        inc program_follows
        bra leave_program

quit_prodos_16_program:
        lda launcher_stack
        require bne, badSystemCall
        get_word program_flags, 4
leave_program:
        lda #0
        sta OS_BUSY
        jmp program_ended
