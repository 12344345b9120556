package probe

// The GEMDOS functions that the probe follows.
const (
	fnPterm0   = 0x00
	fnSuper    = 0x20
	fnPtermres = 0x31
	fnFread    = 0x3F
	fnFwrite   = 0x40
	fnMxalloc  = 0x44
	fnMalloc   = 0x48
	fnMfree    = 0x49
	fnMshrink  = 0x4A
	fnPexec    = 0x4B
	fnPterm    = 0x4C
)

var gemdosCalls = map[uint16]call{
	fnPterm0:   {"Pterm0", nil, final},
	0x01:       {"Cconin", nil, address | waitsKey},
	0x02:       {"Cconout", args{char}, void},
	0x03:       {"Cauxin", nil, short},
	0x04:       {"Cauxout", args{char}, void},
	0x05:       {"Cprnout", args{char}, short},
	0x06:       {"Crawio", args{char}, address | polled},
	0x07:       {"Crawcin", nil, address | waitsKey},
	0x08:       {"Cnecin", nil, address | waitsKey},
	0x09:       {"Cconws", args{text("text")}, void},
	0x0A:       {"Cconrs", args{pointer("buffer")}, void | waitsKey},
	0x0B:       {"Cconis", nil, short | polled},
	0x0E:       {"Dsetdrv", args{word("drive")}, address},
	0x10:       {"Cconos", nil, short},
	0x11:       {"Cprnos", nil, short},
	0x12:       {"Cauxis", nil, short},
	0x13:       {"Cauxos", nil, short},
	0x14:       {"Maddalt", args{pointer("start"), long("size")}, 0},
	0x19:       {"Dgetdrv", nil, short},
	0x1A:       {"Fsetdta", args{pointer("dta")}, void},
	fnSuper:    {"Super", args{pointer("stack")}, address},
	0x2A:       {"Tgetdate", nil, address},
	0x2B:       {"Tsetdate", args{bits("date")}, short},
	0x2C:       {"Tgettime", nil, address},
	0x2D:       {"Tsettime", args{bits("time")}, short},
	0x2F:       {"Fgetdta", nil, address},
	0x30:       {"Sversion", nil, address},
	fnPtermres: {"Ptermres", args{long("keep"), word("status")}, final | loads},
	0x36:       {"Dfree", args{sink, word("drive")}, 0},
	0x39:       {"Dcreate", args{text("path")}, 0},
	0x3A:       {"Ddelete", args{text("path")}, 0},
	0x3B:       {"Dsetpath", args{text("path")}, 0},
	0x3C:       {"Fcreate", args{text("path"), bits("attributes")}, 0},
	0x3D:       {"Fopen", args{text("path"), word("mode")}, 0},
	0x3E:       {"Fclose", args{word("handle")}, 0},
	fnFread:    {"Fread", args{word("handle"), long("count"), sink}, 0},
	fnFwrite:   {"Fwrite", args{word("handle"), long("count"), source}, 0},
	0x41:       {"Fdelete", args{text("path")}, 0},
	0x42:       {"Fseek", args{long("offset"), word("handle"), word("mode")}, 0},
	0x43:       {"Fattrib", args{text("path"), word("set"), bits("attributes")}, 0},
	fnMxalloc:  {"Mxalloc", args{long("size"), bits("mode")}, address},
	0x45:       {"Fdup", args{word("handle")}, 0},
	0x46:       {"Fforce", args{word("standard"), word("handle")}, 0},
	0x47:       {"Dgetpath", args{sink, word("drive")}, 0},
	fnMalloc:   {"Malloc", args{long("size")}, address},
	fnMfree:    {"Mfree", args{pointer("block")}, 0},
	fnMshrink:  {"Mshrink", args{word("zero"), pointer("block"), long("size")}, 0},
	fnPexec:    {"Pexec", args{word("mode"), text("path"), pointer("tail"), pointer("environment")}, loads},
	fnPterm:    {"Pterm", args{word("status")}, final},
	0x4E:       {"Fsfirst", args{text("path"), bits("attributes")}, 0},
	0x4F:       {"Fsnext", nil, 0},
	0x56:       {"Frename", args{word("zero"), text("path"), text("to")}, 0},
	0x57:       {"Fdatime", args{sink, word("handle"), word("set")}, void},
}

var rwabsArgs = args{word("mode"), sink, word("count"), word("sector"), word("drive")}

var biosCalls = map[uint16]call{
	0:  {"Getmpb", args{sink}, void},
	1:  {"Bconstat", args{word("device")}, short | polled},
	2:  {"Bconin", args{word("device")}, address | waitsKey},
	3:  {"Bconout", args{word("device"), char}, void},
	4:  {"Rwabs", rwabsArgs, usesDisks},
	5:  {"Setexc", args{bits("number"), pointer("handler")}, address},
	6:  {"Tickcal", nil, 0},
	7:  {"Getbpb", args{word("drive")}, address | usesDisks},
	8:  {"Bcostat", args{word("device")}, short | polled},
	9:  {"Mediach", args{word("drive")}, short},
	10: {"Drvmap", nil, address},
	11: {"Kbshift", args{word("mode")}, short | polled},
}

func floppyArgs(buffer arg) args {
	return args{buffer, long("zero"), word("drive"), word("sector"), word("track"), word("side"), word("count")}
}

var xbiosCalls = map[uint16]call{
	0: {"Initmous", args{word("type"), pointer("parameters"), pointer("handler")}, void},
	1: {"Ssbrk", args{word("size")}, address},
	2: {"Physbase", nil, address},
	3: {"Logbase", nil, address},
	4: {"Getrez", nil, short},
	5: {"Setscreen", args{pointer("logical"), pointer("physical"), word("resolution")}, void},
	6: {"Setpalette", args{pointer("palette")}, void},
	7: {"Setcolor", args{word("index"), bits("colour")}, address},
	8: {"Floprd", floppyArgs(sink), short | usesDisks},
	9: {"Flopwr", floppyArgs(source), short | usesDisks},
	10: {"Flopfmt", args{
		pointer("buffer"), pointer("skew"), word("drive"), word("count"), word("track"), word("side"),
		word("interleave"), pointer("magic"), bits("filler"),
	}, short | usesDisks},
	11: {"Dbmsg", args{word("zero"), bits("number"), pointer("message")}, void},
	12: {"Midiws", args{word("last"), source}, void},
	13: {"Mfpint", args{word("number"), pointer("handler")}, void},
	14: {"Iorec", args{word("device")}, address},
	15: {"Rsconf", args{word("speed"), word("flow"), word("ucr"), word("rsr"), word("tsr"), word("scr")}, address},
	16: {"Keytbl", args{pointer("plain"), pointer("shift"), pointer("caps")}, address},
	17: {"Random", nil, address},
	18: {"Protobt", args{sink, long("serial"), word("type"), word("executable")}, void},
	19: {"Flopver", floppyArgs(pointer("buffer")), short | usesDisks},
	20: {"Scrdmp", nil, void},
	21: {"Cursconf", args{word("mode"), word("rate")}, short},
	22: {"Settime", args{pointer("time")}, void},
	23: {"Gettime", nil, address},
	24: {"Bioskeys", nil, void},
	25: {"Ikbdws", args{word("last"), source}, void},
	26: {"Jdisint", args{word("number")}, void},
	27: {"Jenabint", args{word("number")}, void},
	28: {"Giaccess", args{bits("byte"), bits("register")}, short},
	29: {"Offgibit", args{bits("mask")}, void},
	30: {"Ongibit", args{bits("mask")}, void},
	31: {"Xbtimer", args{word("timer"), bits("control"), word("count"), pointer("handler")}, void},
	32: {"Dosound", args{pointer("commands")}, void},
	33: {"Setprt", args{bits("mode")}, short},
	34: {"Kbdvbase", nil, address},
	35: {"Kbrate", args{word("delay"), word("rate")}, address},
	36: {"Prtblk", args{pointer("parameters")}, short},
	37: {"Vsync", nil, void},
	38: {"Supexec", args{pointer("routine")}, address},
	39: {"Puntaes", nil, void},
	41: {"Floprate", args{word("drive"), word("rate")}, short},
	42: {"DMAread", args{long("sector"), word("count"), sink, word("device")}, usesDisks},
	43: {"DMAwrite", args{long("sector"), word("count"), source, word("device")}, usesDisks},
	44: {"Bconmap", args{word("device")}, address},
	64: {"Blitmode", args{word("mode")}, short},
}
