; The shell. It is an ordinary process in user mode, and does all by OS calls.
; Throughout, a5 is its workspace.

LINE_LENGTH     = 120
PATH_SPACE      = 160
CHUNK           = 2048

                .struct (BASEPAGE_SIZE)
sh_line:        ds.b 2+LINE_LENGTH+2
sh_path:        ds.b PATH_SPACE
sh_tail:        ds.b 2+LINE_LENGTH+2    ; a program's command line
sh_dta:         ds.b DTA_SIZE
sh_redirected:  ds.w 1                  ; standard output leads to a file
sh_chunk:       ds.b CHUNK+2
                ds.b 1024
SHELL_SIZE:                             ; and the top of its stack
                .endstruct

shell:  move.l  4(sp),a5
        lea     SHELL_SIZE(a5),sp
        move.l  #SHELL_SIZE,-(sp)
        pea     (a5)
        clr.w   -(sp)
        gemdos  Mshrink,10
        sf      sh_redirected(a5)
        pea     sh_dta(a5)
        gemdos  Fsetdta,4
        pea     @first_time(pc)
        xbios   Supexec,4
        tst.b   d0
        beq     prompt
        bsr     start_application
        bra     prompt
@first_time:                            ; which it is not after Control-C
        move.b  boot_disk_found,d0
        sf      boot_disk_found
        rts

prompt: lea     SHELL_SIZE(a5),sp
        tst.b   sh_redirected(a5)
        beq     @ask
        sf      sh_redirected(a5)
        moveq   #STDOUT,d0
        bsr     close
        bpl     @ask
        bsr     print_error
@ask:   lea     show_cursor_code(pc),a0
        bsr     print
        gemdos  Dgetdrv,0
        add.b   #'A',d0
        bsr     print_character
        lea     prompt_end(pc),a0
        bsr     print
        move.b  #LINE_LENGTH,sh_line(a5)
        pea     sh_line(a5)
        gemdos  Cconrs,4
        bsr     print_line_end
        lea     sh_line+2(a5),a4
        moveq   #0,d0
        move.b  -1(a4),d0
        clr.b   (a4,d0.w)
        bsr     redirect_output
        bsr     obey_line
        bra     prompt

; Go back to the prompt if an OS call has failed.
; In:  d0 its result; all registers are kept
check:  tst.l   d0
        bpl     do_nothing
complain:
        move.l  d0,-(sp)
        moveq   #STDOUT,d0
        bsr     close
        move.l  (sp)+,d0
        bsr     print_error
        bra     prompt

; In:  d0 handle    Out: status
close:  move.w  d0,-(sp)
        gemdos  Fclose,2
        tst.l   d0
        rts

; If the line at a4 ends in >FILE, cut that off, and send standard output there.
redirect_output:
        move.l  a4,a0
@look:  move.b  (a0)+,d0
        beq     do_nothing
        cmp.b   #'>',d0
        bne     @look
        clr.b   -1(a0)
        move.l  a4,-(sp)
        move.l  a0,a4
        bsr     next_word
        move.l  (sp)+,a4
        bsr     create
        bsr     check

; Send standard output to a file until the next prompt.
; In:  d0 its handle, which is then closed
send_output:
        move.w  d0,-(sp)
        move.w  d0,-(sp)
        move.w  #STDOUT,-(sp)
        gemdos  Fforce,4
        st      sh_redirected(a5)
        move.w  (sp)+,d0
        bra     close

; In:  a3 path    Out: status: a handle
create: clr.w   -(sp)
        pea     (a3)
        gemdos  Fcreate,6
        tst.l   d0
        rts

; In:  a3 path    Out: status: a handle for reading
open:   clr.w   -(sp)
        pea     (a3)
        gemdos  Fopen,6
        tst.l   d0
        rts

; Take a word from the line, and turn it to capitals.
; In:  a4 the line    Out: a3 the word, and Z set if it is empty; a4 past it
next_word:
        cmp.b   #' ',(a4)+
        beq     next_word
        subq.l  #1,a4
        move.l  a4,a3
@letter:
        move.b  (a4),d0
        beq     @done
        bsr     to_upper
        move.b  d0,(a4)+
        cmp.b   #' ',d0
        bne     @letter
        clr.b   -1(a4)
@done:  tst.b   (a3)
        rts

; In:  a4 the line
obey_line:
        bsr     next_word
        beq     do_nothing
        cmp.b   #':',1(a3)
        bne     @command
        tst.b   2(a3)
        beq     change_drive
@command:
        lea     commands(pc),a2
@row:   move.l  a2,a0
        move.l  a3,a1
@letter:
        cmpm.b  (a0)+,(a1)+
        bne     @other
        tst.b   -1(a0)
        bne     @letter
        move.l  command_routine(a2),a0
        jmp     (a0)
@other: lea     COMMAND_SIZE(a2),a2
        tst.b   (a2)
        bne     @row

; Run a program, which is looked for with each of the usual extensions, here and then in \AUTO.
; In:  a3 its name, a4 its arguments
run_named:
        lea     sh_tail+1(a5),a1
        move.l  a4,a0
        bsr     copy_text
        lea     sh_tail+1(a5),a0
        move.l  a1,d0
        sub.l   a0,d0
        move.b  d0,-(a0)
        lea     no_text(pc),a4
        bsr     try_extensions
        lea     auto_folder(pc),a4
        bsr     try_extensions
        lea     unknown_command(pc),a0
        bra     print

; In:  a4 folder, a3 name. It returns only if there is no such program
try_extensions:
        lea     extensions(pc),a6
@next:  lea     sh_path(a5),a1
        move.l  a4,a0
        bsr     copy_text
        move.l  a3,a0
        bsr     copy_text
        move.l  a6,a0
        bsr     copy_text
        move.l  a0,a6
        clr.w   -(sp)
        pea     sh_path(a5)
        gemdos  Fsfirst,6
        tst.l   d0
        beq     @run
        cmp.w   #EFILNF,d0
        beq     @other
        rts
@other: cmp.b   #'.',(a6)
        beq     @next
        rts
@run:   clr.l   -(sp)
        pea     sh_tail(a5)
        pea     sh_path(a5)
        move.w  #PE_LOAD_GO,-(sp)
        gemdos  Pexec,14
        bsr     check
        bra     prompt

; GEM's desktop starts the application that its DESKTOP.INF names in a line such
; as "#Z 01 A:\PAINT.PRG@". Do likewise.
start_application:
APPLICATION_PATH = .strlen("Z 01 ")
        lea     desktop_inf(pc),a3
        bsr     open
        bmi     do_nothing
        move.w  d0,d6
        bsr     read_chunk
        lea     sh_chunk(a5),a3
        clr.b   (a3,d0.w)
        move.w  d6,d0
        bsr     close
@look:  move.b  (a3)+,d0
        beq     do_nothing
        cmp.b   #'#',d0
        bne     @look
        cmp.b   #'Z',(a3)
        bne     @look
        addq.l  #APPLICATION_PATH,a3
        move.l  a3,a4
        moveq   #LINE_LENGTH,d0
@end:   cmp.b   #'@',(a4)+
        dbeq    d0,@end
        bne     do_nothing
        clr.b   -(a4)
        bra     run_named

; In:  d6 handle    Out: d0 the bytes now in sh_chunk, and Z
read_chunk:
        pea     sh_chunk(a5)
        move.l  #CHUNK,-(sp)
        move.w  d6,-(sp)
        gemdos  Fread,10
        tst.l   d0
        bpl     do_nothing
        exg     d0,d6
        bsr     close
        move.l  d6,d0
        bra     complain

extensions:
        dc.b    0,".PRG",0,".TOS",0,".TTP",0,".APP",0,0
        even
auto_folder:
        string  '\AUTO\'
desktop_inf:
        string  '\DESKTOP.INF'
show_cursor_code:
        string  "\ee"
prompt_end:
        string  ":>"
unknown_command:
        string  "No such command or program. Try HELP.\r\n"
