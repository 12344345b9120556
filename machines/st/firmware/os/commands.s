; The shell's own commands. Each has the rest of the line in a4.

                .struct
command_name:   ds.b 6
command_routine: ds.l 1
COMMAND_SIZE:
                .endstruct

        .macro  command name, routine
        dc.b    name
        ds.b    .sizeof(command_name)-.strlen(name)
        dc.l    routine
        .endmacro

commands:
        command "CD",change_folder
        command "CLS",clear_console
        command "COPY",copy_file
        command "DEL",delete_file
        command "DIR",list_folder
        command "ECHO",echo_line
        command "FREE",show_free
        command "HELP",show_help
        command "MD",make_folder
        command "RD",remove_folder
        command "REN",rename_file
        command "TYPE",type_file
        command "WIDE",go_wide
        dc.w    0

help:   dc.b    "DIR [PATTERN]  CD [FOLDER]  A:\r\n"
        dc.b    "TYPE FILE      COPY FROM TO\r\n"
        dc.b    "DEL FILE       REN OLD NEW\r\n"
        dc.b    "MD FOLDER      RD FOLDER\r\n"
        dc.b    "ECHO TEXT      FREE  CLS  WIDE\r\n"
        dc.b    "Or name a program. >FILE at the end\r\n"
        string  "of a line sends the output there.\r\n"

show_help:
        lea     help(pc),a0
        bra     print

clear_console:
        lea     @code(pc),a0
        bra     print
@code:  string  "\eE"

; Eighty columns.
go_wide:
        move.w  #MEDIUM_REZ,-(sp)
        moveq   #-1,d0
        move.l  d0,-(sp)
        move.l  d0,-(sp)
        xbios   Setscreen,10
        rts

echo_line:
        move.l  a4,a0
        bsr     print
        bra     print_line_end

; In:  a3 "A:"
change_drive:
        gemdos  Dgetdrv,0
        move.w  d0,-(sp)
        gemdos  Dsetdrv,2
        moveq   #0,d1
        move.b  (a3),d1
        sub.w   #'A',d1
        cmp.w   #DRIVES,d1
        bhs     @none
        btst    d1,d0
        beq     @none
        move.w  d1,-(sp)
        gemdos  Dsetdrv,2
        rts
@none:  moveq   #EDRIVE,d0
        bra     complain

change_folder:
        moveq   #Dsetpath,d3
        bsr     next_word
        bne     call_with_word
        clr.w   -(sp)
        pea     sh_path(a5)
        gemdos  Dgetpath,6
        bsr     check
        lea     sh_path(a5),a4
        tst.b   (a4)
        bne     echo_line
        move.w  #'\'<<8,(a4)
        bra     echo_line

delete_file:
        moveq   #Fdelete,d3
        bra     call_with_path
make_folder:
        moveq   #Dcreate,d3
        bra     call_with_path
remove_folder:
        moveq   #Ddelete,d3

; In:  d3 a GEMDOS function that takes a path
call_with_path:
        bsr     needed_word
call_with_word:
        pea     (a3)
        move.w  d3,-(sp)
        trap    #1
        addq.l  #6,sp
        bra     check

; As next_word, for one that cannot be left out.
needed_word:
        bsr     next_word
        bne     do_nothing
        bsr     show_help
        bra     prompt

rename_file:
        bsr     needed_word
        move.l  a3,a6
        bsr     needed_word
        pea     (a3)
        pea     (a6)
        clr.w   -(sp)
        gemdos  Frename,10
        bra     check

type_file:
        bsr     needed_word
        bsr     open
        bsr     check
        move.w  d0,d6

; Copy an open file to standard output, and close it.
; In:  d6 its handle
pour:   bsr     read_chunk
        beq     @close
        move.l  d0,d3
        pea     sh_chunk(a5)
        move.l  d0,-(sp)
        move.w  #STDOUT,-(sp)
        gemdos  Fwrite,10
        cmp.l   d3,d0
        beq     pour
        tst.l   d0
        bmi     @close
        moveq   #DISK_FULL,d0
@close: exg     d0,d6
        bsr     close
        move.l  d6,d0
        bra     check

; COPY is TYPE with its output sent to the second file.
copy_file:
        bsr     needed_word
        move.l  a3,a6
        bsr     needed_word
        exg     a3,a6
        bsr     open
        bsr     check
        move.w  d0,d6
        move.l  a6,a3
        bsr     create
        bmi     @failed
        bsr     send_output
        bra     pour
@failed:
        exg     d0,d6
        bsr     close
        move.l  d6,d0
        bra     complain

list_folder:
NAME_COLUMNS    = 13
SIZE_COLUMNS    = 9
        bsr     next_word
        lea     sh_path(a5),a1
        move.l  a3,a0
        bsr     copy_text
        lea     all_names(pc),a0
        tst.b   (a3)
        beq     @pattern
        cmp.b   #':',-1(a1)
        beq     @pattern
        cmp.b   #'\',-1(a1)
        beq     @pattern
        move.l  a1,a6
        clr.l   -(sp)
        pea     (a3)
        gemdos  Fattrib,8
        move.l  a6,a1
        tst.l   d0
        bmi     @search
        and.b   #FA_FOLDER,d0
        beq     @search
        bsr     has_wildcard
        beq     @search
        move.b  #'\',(a1)+
        lea     all_names(pc),a0
@pattern:
        bsr     copy_text
@search:
        move.w  #ANY_ENTRY,-(sp)
        pea     sh_path(a5)
        gemdos  Fsfirst,6
@found: bsr     check
        bsr     list_entry
        gemdos  Fsnext,0
        cmp.w   #ENMFIL,d0
        bne     @found
        rts

; In:  a3 text    Out: Z set if it has a * or a ?; a1 is kept
has_wildcard:
        move.b  (a3)+,d0
        beq     answer_yes
        cmp.b   #'*',d0
        beq     do_nothing
        cmp.b   #'?',d0
        bne     has_wildcard
        rts

list_entry:
        lea     sh_dta+d_fname(a5),a0
        cmp.b   #'.',(a0)
        beq     do_nothing
        lea     sh_path(a5),a1
        lea     NAME_COLUMNS+SIZE_COLUMNS(a1),a4
        bsr     copy_text
@pad:   move.b  #' ',(a1)+
        cmp.l   a4,a1
        blo     @pad
        clr.b   (a4)
        moveq   #FA_FOLDER,d0
        and.b   sh_dta+d_attrib(a5),d0
        bne     @folder
        move.l  sh_dta+d_length(a5),d0
        bsr     format_decimal
        bra     @show
@folder:
        lea     @word(pc),a0
        subq.l  #.strlen("folder"),a1
        bsr     copy_text
@show:  lea     sh_path(a5),a4
        bra     echo_line
@word:  string  "folder"

show_free:
        moveq   #-1,d0
        move.l  d0,-(sp)
        gemdos  Malloc,4
        bsr     print_decimal
        lea     @memory(pc),a0
        bsr     print
        clr.w   -(sp)
        pea     sh_path(a5)
        gemdos  Dfree,6
        bsr     check
        movem.l sh_path(a5),d0-d3
        mulu    d3,d2
        mulu    d2,d0
        bsr     print_decimal
        lea     @disk(pc),a0
        bra     print
@memory:
        string  " bytes of memory\r\n"
@disk:  string  " bytes on the disk\r\n"
