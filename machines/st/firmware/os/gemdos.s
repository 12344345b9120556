; GEMDOS: processes, memory and files. It knows no hardware. It reaches disks
; and characters through the BIOS's trap like any program, so it works with
; whatever drivers have hooked themselves in.
;
; Its routines share these registers:
;   a5 a drive          d6 a folder: its first cluster, or 0 for the root
;   a4 an open file     d7 the number of an entry in that folder
;                       a3 that entry, in a sector buffer

gemdos_calls:
        call_table @end
        function Pterm0,gemdos_Pterm0
        function Cconin,gemdos_Cconin
        function Cconout,gemdos_Cconout
        function Cauxin,gemdos_Cauxin
        function Cauxout,gemdos_Cauxout
        function Cprnout,gemdos_Cprnout
        function Crawio,gemdos_Crawio
        function Crawcin,gemdos_Crawcin
        function Cnecin,gemdos_Cnecin
        function Cconws,gemdos_Cconws
        function Cconrs,gemdos_Cconrs
        function Cconis,gemdos_Cconis
        function Dsetdrv,gemdos_Dsetdrv
        function Cconos,gemdos_Cconos
        function Cprnos,gemdos_Cprnos
        function Cauxis,gemdos_Cauxis
        function Cauxos,gemdos_Cauxos
        function Dgetdrv,gemdos_Dgetdrv
        function Fsetdta,gemdos_Fsetdta
        function Tgetdate,gemdos_Tgetdate
        function Tsetdate,gemdos_Tsetdate
        function Tgettime,gemdos_Tgettime
        function Tsettime,gemdos_Tsettime
        function Fgetdta,gemdos_Fgetdta
        function Sversion,gemdos_Sversion
        function Ptermres,gemdos_Ptermres
        function Dfree,gemdos_Dfree
        function Dcreate,gemdos_Dcreate
        function Ddelete,gemdos_Ddelete
        function Dsetpath,gemdos_Dsetpath
        function Fcreate,gemdos_Fcreate
        function Fopen,gemdos_Fopen
        function Fclose,gemdos_Fclose
        function Fread,gemdos_Fread
        function Fwrite,gemdos_Fwrite
        function Fdelete,gemdos_Fdelete
        function Fseek,gemdos_Fseek
        function Fattrib,gemdos_Fattrib
        function Fdup,gemdos_Fdup
        function Fforce,gemdos_Fforce
        function Dgetpath,gemdos_Dgetpath
        function Malloc,gemdos_Malloc
        function Mfree,gemdos_Mfree
        function Mshrink,gemdos_Mshrink
        function Pexec,gemdos_Pexec
        function Pterm,gemdos_Pterm
        function Fsfirst,gemdos_Fsfirst
        function Fsnext,gemdos_Fsnext
        function Frename,gemdos_Frename
        function Fdatime,gemdos_Fdatime
@end:

init_gemdos:
        lea     first_basepage,a0
        move.l  a0,running
        move.l  a0,p_lowtpa(a0)
        move.l  #first_basepage+p_cmdlin,p_dta(a0)
        move.l  #first_environment,p_env(a0)
        lea     p_channels(a0),a1
        lea     first_channels(pc),a0
        moveq   #2*STANDARD_HANDLES,d0
        bsr     copy_bytes
        bsr     init_memory
        move.w  #.sizeof(disk_buffer),d0
        bra     make_buffers

first_environment:
        dc.b    "PATH=",0,0
        even

; Call a routine that may give up, however deep it has gone, by jumping to
; fail with an error in d0. Every GEMDOS call runs like this, which spares each
; step the checking of the one before.
; In:  a0 routine    Out: status
attempt:
        move.l  catcher,-(sp)
        move.l  sp,catcher
        jsr     (a0)
fail:   move.l  catcher,sp
        move.l  (sp)+,catcher
        tst.l   d0
        rts

        .macro  failure error
        moveq   #error,d0
        bra     fail
        .endmacro

no_such_function: failure EINVFN
no_such_file:   failure EFILNF
no_such_path:   failure EPTHNF
no_handle_left: failure ENHNDL
access_denied:  failure EACCDN
no_such_handle: failure EIHNDL
no_memory:      failure ENSMEM
no_such_block:  failure EIMBA
no_such_drive:  failure EDRIVE
out_of_range:   failure ERANGE
not_a_program:  failure EPLFMT

gemdos_Sversion:
        move.l  #STE_TOS ? $1700 : $1500,d0     ; 0.23 or 0.21, low byte first
        rts
