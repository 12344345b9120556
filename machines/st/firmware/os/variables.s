; The OS's own records and variables. Every reset clears these variables, and
; programs should not rely on where they are.

; A floppy drive.
                .struct (BPB_SIZE)      ; it starts with the BPB of its disk
fl_number:      ds.w 1
fl_track:       ds.w 1                  ; where the head is; negative if that is not known
fl_sectors:     ds.w 1                  ; on a track
fl_sides:       ds.w 1
fl_serial:      ds.l 1                  ; the disk's serial number
fl_change:      ds.w 1                  ; a MEDIA_ code
fl_used:        ds.l 1                  ; _hz_200 at its last transfer
fl_protected:   ds.b 1                  ; what its write-protect sensor last showed
fl_step_rate:   ds.b 1
FLOPPY_SIZE:
                .endstruct

; A hard disk's partition.
                .struct (BPB_SIZE)      ; likewise
pt_unit:        ds.w 1                  ; the disk's ACSI number
pt_start:       ds.l 1                  ; in the disk's own sectors of 512 bytes
PARTITION_SIZE:
                .endstruct

; What GEMDOS knows of a drive.
                .struct (BPB_SIZE)      ; a copy of what Getbpb gave
dr_number:      ds.w 1
dr_mounted:     ds.w 1
dr_next_free:   ds.w 1                  ; the cluster at which to look for a free one
DRIVE_SIZE:
                .endstruct

; A sector that GEMDOS holds in memory.
                .struct
b_drive:        ds.l 1                  ; 0 if the buffer is empty
b_sector:       ds.w 1
b_dirty:        ds.w 1
b_used:         ds.l 1                  ; buffer_clock when it was last wanted
b_data:         ds.l 1
BUFFER_SIZE:
                .endstruct

; An open file.
                .struct
f_users:        ds.w 1                  ; handles that lead to it; 0 if the record is free
f_drive:        ds.l 1                  ; 0 once its disk has gone
f_folder:       ds.w 1                  ; where its directory entry is
f_entry:        ds.w 1
f_attributes:   ds.b 1
f_changed:      ds.b 1
f_first:        ds.w 1                  ; cluster; 0 if it has none
f_size:         ds.l 1
f_position:     ds.l 1
f_cluster:      ds.w 1                  ; the one last used, or 0 ...
f_cluster_index: ds.w 1                 ; ... and how far along the chain that is
FILE_SIZE:
                .endstruct

; A handle leads to a channel. That is a word: the address of an open file, a
; negative number for a character device, or 0 for nothing.
                .struct
h_channel:      ds.w 1
h_owner:        ds.l 1
HANDLE_SIZE:
                .endstruct
CHANNEL_CON     = -1
CHANNEL_AUX     = -2
CHANNEL_PRN     = -3
CHANNEL_TO_DEVICE = DEV_CONSOLE-CHANNEL_CON

; GEMDOS's part of a basepage. A child inherits all up to P_INHERITED.
                .struct (p_private+7)
p_drive:        ds.b 1
p_folders:      ds.w DRIVES             ; each drive's current folder: its first cluster
p_channels:     ds.w STANDARD_HANDLES
P_INHERITED:
p_catcher:      ds.l 1                  ; the parent's, to which ending returns
p_parent_usp:   ds.l 1
                .endstruct

FLOPPIES        = 2
DRIVES          = 16
STANDARD_HANDLES = 6
HANDLES         = 40
FILES           = 40
BUFFERS         = 4
DESCRIPTORS     = 200
JAR_SLOTS       = 8
NAME_LENGTH     = 11                    ; a file's name on disk: eight characters and three
RING_SIZE       = 256
BPB_FLAGS_LOW   = bpb_bflags+1

                .vars $980              ; above $800, since user mode must be able to read the jar
variables:
first_jar:      ds.b JAR_SLOTS*COOKIE_SIZE

powered_on:     ds.b 1                  ; this start is a cold one
has_ste_video:  ds.b 1
has_dma_sound:  ds.b 1
has_floppy:     ds.b 1                  ; drive A had a disk at start-up
boot_disk_found: ds.w 1                 ; until the shell has looked at it
blitter_mode:   ds.w 1
random_seed:    ds.l 1
printer_setup:  ds.w 1
bios_save_area: ds.b 256                ; for savptr; this BIOS saves on the stack

sound_list:     ds.l 1                  ; Dosound's next command, or 0
sound_pause:    ds.b 1
sound_value:    ds.b 1

date_and_time:                          ; packed, as GEMDOS has them
today:          ds.w 1
time_of_day:    ds.w 1
clock_ms:       ds.w 1                  ; since time_of_day last changed
ikbd_time:      ds.l 1                  ; the keyboard's answer, packed likewise

ikbd_vectors:   ds.b KBDVECS_SIZE
packet_wanted:  ds.w 1                  ; bytes still to come
packet_next:    ds.l 1
packet_kind:    ds.l 1                  ; its row in packet_kinds
packet:         ds.b 8
joysticks:      ds.b 4                  ; a packet's header, then the state of each
key_tables:     ds.l 3                  ; plain, Shift, Caps Lock
shift_keys:     ds.b 1
held_key:       ds.b 1                  ; the scancode to repeat, or 0
repeat_delay:   ds.b 1                  ; these three count fiftieths of a second
repeat_rate:    ds.b 1
repeat_count:   ds.b 1
ikbd_ready:     ds.b 1

serial_input:   ds.b IOREC_SIZE         ; Iorec gives all from here to serial_flow
serial_output:  ds.b IOREC_SIZE
receiver_status: ds.b 2
they_paused:    ds.b 1                  ; XOFF has come
we_paused:      ds.b 1                  ; the other end has been told to wait
serial_flow:    ds.b 1
urgent_byte:    ds.b 1                  ; an XON or XOFF that goes ahead of the queue
serial_speed:   ds.w 1
keyboard_input: ds.b IOREC_SIZE
midi_input:     ds.b IOREC_SIZE
rings:          ds.b 4*RING_SIZE

; The console's state is where programs look for it: just below the line-A variables.
                ds.b 864
cell_height:    ds.w 1
last_column:    ds.w 1
last_row:       ds.w 1
row_bytes:      ds.w 1                  ; in a row of text
paper:          ds.w 1
ink:            ds.w 1
                ds.b 6
cursor_column:  ds.w 1
cursor_row:     ds.w 1
blink_rate:     ds.b 1
blink_count:    ds.b 1
font_form:      ds.l 1
                ds.b 6
screen_width:   ds.w 1
                ds.b 6
screen_height:  ds.w 1
line_bytes:     ds.w 1
line_a_variables:
planes:         ds.w 1
line_a_width:   ds.w 1
                ds.b 120
saved_cursor:   ds.l 1
cursor_wanted:  ds.b 1
cursor_drawn:   ds.b 1
cursor_steady:  ds.b 1
console_busy:   ds.b 1                  ; keeps the vertical blank's hands off the cursor
inverse_video:  ds.b 1
no_wrap:        ds.b 1

floppies:       ds.b FLOPPIES*FLOPPY_SIZE
fdc_used:       ds.w 1                  ; its status is still that of a transfer
partitions:     ds.b (DRIVES-FLOPPIES)*PARTITION_SIZE
largest_sector: ds.w 1
acsi_ack_ticks: ds.w 1
acsi_data_ticks: ds.w 1
disk_buffer:    ds.b 2*SECTOR_SIZE

running:        ds.l 1                  ; the current process's basepage
catcher:        ds.l 1                  ; the stack pointer to which fail goes back
blocks:         ds.l 1                  ; all memory, free or not, in order of address
spare_descriptors: ds.l 1
descriptors:    ds.b DESCRIPTORS*MD_SIZE
drives:         ds.b DRIVES*DRIVE_SIZE
buffers:        ds.b BUFFERS*BUFFER_SIZE
buffer_clock:   ds.l 1
buffer_bytes:   ds.w 1
handles:        ds.b HANDLES*HANDLE_SIZE
files:          ds.b FILES*FILE_SIZE
wanted:         ds.b NAME_LENGTH+1      ; the name being looked for; ? matches anything
first_basepage: ds.b BASEPAGE_SIZE      ; the process in which the machine boots

stack_space:    ds.b 6*1024
system_stack:
variables_end:
                .endvars

                .assert files+FILES*FILE_SIZE < $8000, "a channel must fit a positive word"
