package probe

// form is how a parameter lies in its block.
type form uint8

const (
	formByte    form = iota
	formWord         // read in decimal
	formFlags        // a word, read in hex
	formCount        // a long, read in decimal
	formAddress      // a long, read in hex
	formString       // the address of a GS/OS string
	formBuffer       // the address of a result buffer
	formPascal       // the address of a Pascal string
	formTime
	formNear     // ProDOS 8's: an address in bank 0
	formNearText // such an address, of a Pascal string
	formNearLong // a count of three bytes
)

var formSizes = [...]uint32{
	formByte: 1, formWord: 2, formFlags: 2, formCount: 4, formAddress: 4, formString: 4, formBuffer: 4, formPascal: 4,
	formTime: 8, formNear: 2, formNearText: 2, formNearLong: 3,
}

// param is a field of a parameter block. One with no name is passed over.
type param struct {
	name   string
	form   form
	result bool
}

func in(name string, f form) param  { return param{name: name, form: f} }
func out(name string, f form) param { return param{name: name, form: f, result: true} }
func skip(f form) param             { return param{form: f} }

// osCall is a call of one of the three systems, with its parameters as far as they tell anything.
type osCall struct {
	name   string
	params []param
}

func call(name string, params ...param) osCall { return osCall{name, params} }

// The numbers of the calls that the probe acts on.
const (
	gsosClass = 0x2000 // without it, a number is ProDOS 16's

	callOSShutdown  = 0x2003
	callOpen        = 0x2010
	callRead        = 0x2012
	callWrite       = 0x2013
	callClose       = 0x2014
	callGetDirEntry = 0x201C
	callQuit        = 0x2029
	callDInfo       = 0x202C
	callDStatus     = 0x202D
	callDControl    = 0x202E
	callDRead       = 0x202F
	callDWrite      = 0x2030
	callBindInt     = 0x2031
	callUnbindInt   = 0x2032
	callMLIQuit     = 0x65
)

var (
	path, pascalPath = in("path", formString), in("path", formPascal)
	ref, deviceNum   = in("ref", formWord), in("device", formWord)
	transfer         = []param{ref, in("buffer", formAddress), in("request", formCount), out("transferred", formCount)}
	subcall          = []param{
		deviceNum, in("code", formFlags), in("buffer", formAddress), in("request", formCount), out("transferred", formCount),
	}
	deviceTransfer = []param{
		deviceNum, in("buffer", formAddress), in("request", formCount), in("block", formCount), in("blocksize", formWord),
		out("transferred", formCount),
	}
	newInfo  = []param{in("access", formFlags), in("type", formFlags), in("aux", formAddress)}
	fileInfo = []param{out("access", formFlags), out("type", formFlags), out("aux", formAddress)}
	dirEntry = []param{
		ref, skip(formFlags), in("base", formWord), in("displacement", formWord), out("file", formBuffer), out("index", formWord),
		out("type", formFlags), out("eof", formCount), skip(formCount), skip(formTime), skip(formTime), skip(formFlags),
		out("aux", formAddress),
	}
	blockTransfer = []param{deviceNum, in("buffer", formAddress), in("block", formCount)}
)

func with(first param, rest []param) []param { return append([]param{first}, rest...) }

// osCalls has GS/OS's calls, whose blocks begin with a count, and then ProDOS 16's.
var osCalls = map[uint32]osCall{
	0x2001: call("Create", with(path, newInfo)...),
	0x2002: call("Destroy", path),
	0x2003: call("OSShutdown", in("flags", formFlags)),
	0x2004: call("ChangePath", path, in("to", formString)),
	0x2005: call("SetFileInfo", with(path, newInfo)...),
	0x2006: call("GetFileInfo", with(path, fileInfo)...),
	0x2007: call("JudgeName", in("fst", formWord)),
	0x2008: call("Volume", path, out("volume", formBuffer), out("blocks", formCount), out("free", formCount), out("fst", formWord)),
	0x2009: call("SetPrefix", in("prefix", formWord), path),
	0x200A: call("GetPrefix", in("prefix", formWord), out("path", formBuffer)),
	0x200B: call("ClearBackupBit", path),
	0x200C: call("SetSysPrefs", in("flags", formFlags)),
	0x200D: call("Null"),
	0x200E: call("ExpandPath", path, out("to", formBuffer)),
	0x200F: call("GetSysPrefs", out("flags", formFlags)),
	0x2010: call("Open", out("ref", formWord), path, in("access", formFlags), in("fork", formWord)),
	0x2011: call("NewLine", ref, in("mask", formFlags)),
	0x2012: call("Read", transfer...),
	0x2013: call("Write", transfer...),
	0x2014: call("Close", ref),
	0x2015: call("Flush", ref),
	0x2016: call("SetMark", ref, in("base", formWord), in("displacement", formCount)),
	0x2017: call("GetMark", ref, out("mark", formCount)),
	0x2018: call("SetEOF", ref, in("base", formWord), in("displacement", formCount)),
	0x2019: call("GetEOF", ref, out("eof", formCount)),
	0x201A: call("SetLevel", in("level", formWord)),
	0x201B: call("GetLevel", out("level", formWord)),
	0x201C: call("GetDirEntry", dirEntry...),
	0x201D: call("BeginSession"),
	0x201E: call("EndSession"),
	0x201F: call("SessionStatus", out("status", formWord)),
	0x2020: call("GetDevNumber", path, out("device", formWord)),
	0x2024: call("Format", path, in("volume", formString), out("fst", formWord)),
	0x2025: call("EraseDisk", path, in("volume", formString), out("fst", formWord)),
	0x2026: call("ResetCache"),
	0x2027: call("GetName", out("file", formBuffer)),
	0x2028: call("GetBootVol", out("volume", formBuffer)),
	0x2029: call("Quit", path, in("flags", formFlags)),
	0x202A: call("GetVersion", out("version", formFlags)),
	0x202B: call("GetFSTInfo", in("index", formWord), out("fst", formWord), out("title", formBuffer)),
	0x202C: call("DInfo", deviceNum, out("title", formBuffer), out("characteristics", formFlags), out("blocks", formCount),
		out("slot", formFlags), out("unit", formWord), out("version", formFlags), out("id", formFlags),
		out("head", formWord), out("forward", formWord), out("extended", formAddress)),
	0x202D: call("DStatus", subcall...),
	0x202E: call("DControl", subcall...),
	0x202F: call("DRead", deviceTransfer...),
	0x2030: call("DWrite", deviceTransfer...),
	0x2031: call("BindInt", out("number", formWord), in("vrn", formFlags), in("handler", formAddress)),
	0x2032: call("UnbindInt", in("number", formWord)),
	0x2033: call("FSTSpecific", in("fst", formWord), in("code", formFlags)),
	0x2034: call("AddNotifyProc", in("handler", formAddress)),
	0x2035: call("DelNotifyProc", in("handler", formAddress)),
	0x2036: call("DRename", deviceNum, in("to", formString)),
	0x2037: call("GetStdRefNum", in("prefix", formWord), out("ref", formWord)),
	0x2038: call("GetRefNum", path, out("ref", formWord)),
	0x2039: call("GetRefInfo", ref, out("access", formFlags), out("path", formBuffer)),
	0x203A: call("SetStdRefNum", in("prefix", formWord), ref),

	0x01: call("CREATE", with(pascalPath, newInfo)...),
	0x02: call("DESTROY", pascalPath),
	0x04: call("CHANGE_PATH", pascalPath, in("to", formPascal)),
	0x05: call("SET_FILE_INFO", with(pascalPath, newInfo)...),
	0x06: call("GET_FILE_INFO", with(pascalPath, fileInfo)...),
	0x08: call("VOLUME", pascalPath, out("volume", formPascal), out("blocks", formCount), out("free", formCount)),
	0x09: call("SET_PREFIX", in("prefix", formWord), pascalPath),
	0x0A: call("GET_PREFIX", in("prefix", formWord), out("path", formPascal)),
	0x0B: call("CLEAR_BACKUP_BIT", pascalPath),
	0x0E: call("EXPAND_PATH", pascalPath, out("to", formPascal)),
	0x10: call("OPEN", out("ref", formWord), pascalPath),
	0x11: call("NEWLINE", ref, in("mask", formFlags)),
	0x12: call("READ", transfer...),
	0x13: call("WRITE", transfer...),
	0x14: call("CLOSE", ref),
	0x15: call("FLUSH", ref),
	0x16: call("SET_MARK", ref, in("mark", formCount)),
	0x17: call("GET_MARK", ref, out("mark", formCount)),
	0x18: call("SET_EOF", ref, in("eof", formCount)),
	0x19: call("GET_EOF", ref, out("eof", formCount)),
	0x1A: call("SET_LEVEL", in("level", formWord)),
	0x1B: call("GET_LEVEL", out("level", formWord)),
	0x1C: call("GET_DIR_ENTRY", dirEntry...),
	0x20: call("GET_DEV_NUM", pascalPath, out("device", formWord)),
	0x21: call("GET_LAST_DEV", out("device", formWord)),
	0x22: call("READ_BLOCK", blockTransfer...),
	0x23: call("WRITE_BLOCK", blockTransfer...),
	0x24: call("FORMAT", pascalPath, in("volume", formPascal)),
	0x25: call("ERASE_DISK", pascalPath, in("volume", formPascal)),
	0x27: call("GET_NAME", out("file", formPascal)),
	0x28: call("GET_BOOT_VOL", out("volume", formPascal)),
	0x29: call("QUIT", pascalPath, in("flags", formFlags)),
	0x2A: call("GET_VERSION", out("version", formFlags)),
	0x2C: call("D_INFO", deviceNum, out("title", formPascal)),
	0x31: call("ALLOC_INTERRUPT", out("number", formWord), in("handler", formAddress)),
	0x32: call("DEALLOC_INTERRUPT", in("number", formWord)),
}

var (
	nearPath, nearRef = in("path", formNearText), in("ref", formByte)
	nearTransfer      = []param{nearRef, in("buffer", formNear), in("request", formWord), out("transferred", formWord)}
	nearBlock         = []param{in("unit", formByte), in("buffer", formNear), in("block", formWord)}
)

// mliCalls are ProDOS 8's, whose blocks begin with a count of one byte.
var mliCalls = map[uint32]osCall{
	0x40: call("ALLOC_INTERRUPT", out("number", formByte), in("handler", formNear)),
	0x41: call("DEALLOC_INTERRUPT", in("number", formByte)),
	0x65: call("QUIT"),
	0x80: call("READ_BLOCK", nearBlock...),
	0x81: call("WRITE_BLOCK", nearBlock...),
	0x82: call("GET_TIME"),
	0xC0: call("CREATE", nearPath, in("access", formByte), in("type", formByte), in("aux", formFlags)),
	0xC1: call("DESTROY", nearPath),
	0xC2: call("RENAME", nearPath, in("to", formNearText)),
	0xC3: call("SET_FILE_INFO", nearPath, in("access", formByte), in("type", formByte), in("aux", formFlags)),
	0xC4: call("GET_FILE_INFO", nearPath, out("access", formByte), out("type", formByte), out("aux", formFlags)),
	0xC5: call("ON_LINE", in("unit", formByte), in("buffer", formNear)),
	0xC6: call("SET_PREFIX", nearPath),
	0xC7: call("GET_PREFIX", out("path", formNearText)),
	0xC8: call("OPEN", nearPath, in("buffer", formNear), out("ref", formByte)),
	0xC9: call("NEWLINE", nearRef, in("mask", formByte)),
	0xCA: call("READ", nearTransfer...),
	0xCB: call("WRITE", nearTransfer...),
	0xCC: call("CLOSE", nearRef),
	0xCD: call("FLUSH", nearRef),
	0xCE: call("SET_MARK", nearRef, in("mark", formNearLong)),
	0xCF: call("GET_MARK", nearRef, out("mark", formNearLong)),
	0xD0: call("SET_EOF", nearRef, in("eof", formNearLong)),
	0xD1: call("GET_EOF", nearRef, out("eof", formNearLong)),
	0xD2: call("SET_BUF", nearRef, in("buffer", formNear)),
	0xD3: call("GET_BUF", nearRef, out("buffer", formNear)),
}
