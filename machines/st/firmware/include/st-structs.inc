; The structures that the OS shares with programs, as offsets.

; An entry in the cookie jar. The last has the name 0, and for its value the
; number of entries that the jar has room for, itself included.
                .struct
cookie_name:    ds.l 1
cookie_value:   ds.l 1
COOKIE_SIZE:
                .endstruct

; What goes before a handler that chains to another, counted from the handler.
                .struct -12
xbra_magic:     ds.l 1          ; 'XBRA'
xbra_id:        ds.l 1
xbra_next:      ds.l 1
                .endstruct

; The ROM's header, to which _sysbase points.
                .struct
os_entry:       ds.w 1
os_version:     ds.w 1
os_reset:       ds.l 1
os_beg:         ds.l 1
os_end:         ds.l 1
os_rsv1:        ds.l 1
os_magic:       ds.l 1
os_date:        ds.l 1
os_conf:        ds.w 1
os_dosdate:     ds.w 1
os_root:        ds.l 1
os_kbshift:     ds.l 1          ; points to the state of the shift keys
os_run:         ds.l 1          ; points to the pointer to the running process's basepage
                .endstruct

; The basepage: the first 256 bytes of a process. A program starts with its address at 4(sp).
                .struct
p_lowtpa:       ds.l 1
p_hitpa:        ds.l 1
p_tbase:        ds.l 1
p_tlen:         ds.l 1
p_dbase:        ds.l 1
p_dlen:         ds.l 1
p_bbase:        ds.l 1
p_blen:         ds.l 1
p_dta:          ds.l 1
p_parent:       ds.l 1
p_flags:        ds.l 1
p_env:          ds.l 1
p_private:      ds.b 80
p_cmdlin:       ds.b 128        ; a length, then the text
BASEPAGE_SIZE:
                .endstruct

; A program file's header.
                .struct
ph_branch:      ds.w 1          ; PRG_MAGIC
ph_tlen:        ds.l 1
ph_dlen:        ds.l 1
ph_blen:        ds.l 1
ph_slen:        ds.l 1
ph_res1:        ds.l 1
ph_prgflags:    ds.l 1
ph_absflag:     ds.w 1          ; not 0: there are no relocations
PH_SIZE:
                .endstruct
PRG_MAGIC       = $601A
PF_FASTLOAD_BIT = 0             ; the memory beyond the BSS need not be cleared

; A memory descriptor, and the block that Getmpb fills in.
                .struct
m_link:         ds.l 1
m_start:        ds.l 1
m_length:       ds.l 1
m_own:          ds.l 1
MD_SIZE:
                .endstruct
                .struct
mp_mfl:         ds.l 1          ; the free list
mp_mal:         ds.l 1          ; the allocated list
mp_rover:       ds.l 1
MPB_SIZE:
                .endstruct

; The BIOS parameter block, in which Getbpb describes a disk.
                .struct
bpb_recsiz:     ds.w 1          ; bytes in a sector
bpb_clsiz:      ds.w 1          ; sectors in a cluster
bpb_clsizb:     ds.w 1          ; bytes in a cluster
bpb_rdlen:      ds.w 1          ; sectors in the root directory
bpb_fsiz:       ds.w 1          ; sectors in a FAT
bpb_fatrec:     ds.w 1          ; the first sector of the second FAT
bpb_datrec:     ds.w 1          ; the first sector of cluster 2
bpb_numcl:      ds.w 1          ; clusters of data
bpb_bflags:     ds.w 1          ; BPB_ bits
BPB_SIZE:
                .endstruct
BPB_FAT16_BIT   = 0
BPB_ONE_FAT_BIT = 1
SECTOR_SIZE     = 512

; The arguments of hdv_rw, counted from the stack pointer on entry.
                .struct 4
rw_mode:        ds.w 1
rw_buffer:      ds.l 1
rw_count:       ds.w 1
rw_sector:      ds.w 1
rw_drive:       ds.w 1
                .endstruct

; The disk transfer address, which Fsfirst and Fsnext fill in.
                .struct
d_reserved:     ds.b 21
d_attrib:       ds.b 1
d_time:         ds.w 1
d_date:         ds.w 1
d_length:       ds.l 1
d_fname:        ds.b 14
DTA_SIZE:
                .endstruct
FA_READ_ONLY    = $01
FA_HIDDEN       = $02
FA_SYSTEM       = $04
FA_VOLUME       = $08
FA_FOLDER       = $10
FA_ARCHIVE      = $20

; A character device's ring buffer, as Iorec gives it. Each index moves before it is used.
                .struct
ibuf:           ds.l 1
ibufsiz:        ds.w 1
ibufhd:         ds.w 1          ; what was last taken out
ibuftl:         ds.w 1          ; what was last put in
ibuflow:        ds.w 1
ibufhi:         ds.w 1
IOREC_SIZE:
                .endstruct

; The handlers of what the ACIAs receive, as Kbdvbase gives them.
                .struct
kb_midivec:     ds.l 1
kb_vkbderr:     ds.l 1
kb_vmiderr:     ds.l 1
kb_statvec:     ds.l 1
kb_mousevec:    ds.l 1
kb_clockvec:    ds.l 1
kb_joyvec:      ds.l 1
kb_midisys:     ds.l 1
kb_ikbdsys:     ds.l 1
KBDVECS_SIZE:
                .endstruct
