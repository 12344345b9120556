; The calls that make, resize and delete files. gs.inc does not include this file.

Create          = $2001
Destroy         = $2002
SetEOF          = $2018                 ; takes a MarkPB

dupPathname     = $47
volumeFull      = $48
volDirFull      = $49
fileBusy        = $50

.struct CreatePB
pCount          .word
pathname        .long
access          .word
fileType        .word
auxType         .long
storageType     .word
eof             .long
resourceEOF     .long
.endstruct
