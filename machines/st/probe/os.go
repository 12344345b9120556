package probe

// The system variables that the probe reads for itself.
const (
	vecBusError = 0x008
	resvalid    = 0x426
	resvector   = 0x42A
	phystop     = 0x42E
	nvbls       = 0x454
	vblqueue    = 0x456
	pCookies    = 0x5A0

	resetPC      = 4 // where the CPU finds it
	protectedEnd = 0x800
	resMagic     = 0x31415926
)

// Offsets in the ROM's header.
const (
	osVersion = 0x02
	osRun     = 0x28
)

// Offsets in a basepage. The data's and the BSS's start and length follow the text's.
const (
	pHitpa  = 0x04
	pTbase  = 0x08
	pTlen   = 0x0C
	pDbase  = 0x10
	pDlen   = 0x14
	pBbase  = 0x18
	pBlen   = 0x1C
	pParent = 0x24
	pCmdlin = 0x80
)

// exceptionFrame is the length of what a TRAP stacks: the status and the PC.
const exceptionFrame = 6

// runPointer finds the variable that holds the running process's basepage.
func (m memory) runPointer() uint32 {
	const (
		romAlignment = 0x10000
		tos102       = 0x0102
		tos100Run    = 0x602C // its header is too short to say
	)
	header := m.pointer(resetPC) &^ (romAlignment - 1)
	if m.word(header+osVersion) < tos102 {
		return tos100Run
	}
	return m.pointer(header + osRun)
}

// errorNames are the negative results of the BIOS and GEMDOS.
var errorNames = map[int64]string{
	-1: "ERROR", -2: "EDRVNR, drive not ready", -3: "EUNCMD, unknown command", -4: "E_CRC, bad CRC", -5: "EBADRQ, bad request",
	-6: "E_SEEK, seek error", -7: "EMEDIA, unknown medium", -8: "ESECNF, sector not found", -9: "EPAPER, out of paper",
	-10: "EWRITF, write fault", -11: "EREADF, read fault", -13: "EWRPRO, write protected", -14: "E_CHNG, disk changed",
	-15: "EUNDEV, unknown device", -16: "EBADSF, bad sectors", -17: "EOTHER, insert the other disk",
	-32: "EINVFN, no such function", -33: "EFILNF, file not found", -34: "EPTHNF, path not found", -35: "ENHNDL, no more handles",
	-36: "EACCDN, access denied", -37: "EIHNDL, bad handle", -39: "ENSMEM, not enough memory", -40: "EIMBA, no such block",
	-46: "EDRIVE, no such drive", -48: "ENSAME, not the same drive", -49: "ENMFIL, no more files", -64: "ERANGE, out of range",
	-65: "EINTRN, internal error", -66: "EPLFMT, not a program", -67: "EGSBF, a block cannot grow",
}
