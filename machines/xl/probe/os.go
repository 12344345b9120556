package probe

// The OS's variables and entry points, which are the same in every XL ROM.
const (
	bootQ  = 0x0009
	dosvec = 0x000A
	dosini = 0x000C
	appmhi = 0x000E
	rtclok = 0x0012
	iccomt = 0x0017
	ichidz = 0x0020
	iccomz = 0x0022
	savmsc = 0x0058
	ramtop = 0x006A
	sdlstl = 0x0230
	coldst = 0x0244
	loadad = 0x02D1
	zloada = 0x02D3
	memtop = 0x02E5
	memlo  = 0x02E7
	hndlod = 0x02E9
	dvstat = 0x02EA
	ddevic = 0x0300
	hatabs = 0x031A
	iocb0  = 0x0340
	chlink = 0x03FB

	ciov   = 0xE456
	siov   = 0xE459
	warmsv = 0xE474
	coldsv = 0xE477
	phentv = 0xE486 // as shipped; the manual has it, and the two after it, one entry higher

	stackPage = 0x0100
)

// A handler's table: six vectors that hold their routine's address less 1, and
// a JMP. A loaded handler's goes on to be a linkage table.
const (
	tableInit     = 12
	tableChecksum = 15
	tableSize     = 16
	tableNext     = 18
	tableLength   = 20
)

// entry is one of a handler's routines.
type entry uint8

const (
	entryOpen entry = iota
	entryClose
	entryGet
	entryPut
	entryStatus
	entrySpecial
	entryInit
)

var entryNames = [...]string{"open", "close", "get", "put", "status", "special", "init"}

func (e entry) String() string { return entryNames[min(e, entryInit)] }

// CIO's commands. Those that move data come in pairs, whose low bit is ignored.
const (
	cioOpen      = 0x03
	cioGetRecord = 0x05
	cioGetBytes  = 0x07
	cioPutRecord = 0x09
	cioPutBytes  = 0x0B
	cioClose     = 0x0C
	cioStatus    = 0x0D
)

// entryFor is the routine to which CIO passes a command.
func entryFor(command byte) entry {
	switch {
	case command <= cioOpen:
		return entryOpen
	case command <= cioGetBytes:
		return entryGet
	case command <= cioPutBytes:
		return entryPut
	case command == cioClose:
		return entryClose
	case command == cioStatus:
		return entryStatus
	}
	return entrySpecial
}

// Statuses, returned in Y. All from firstError up are errors.
const (
	statusSuccess  = 1
	firstError     = 128
	statusNoDevice = 130
	statusTimeout  = 138
)

// Addresses and commands on the serial bus.
const (
	busDisk1    = 0x31
	busDisk8    = 0x38
	busPrinter1 = 0x40
	busPrinter8 = 0x47
	busCassette = 0x60

	commandLoad     = '&'
	commandOldPoll  = '?'
	commandPoll     = '@'
	commandStatus   = 'S'
	handlerBlockLen = 128

	sioRead  = 0x40 // in DSTATS
	sioWrite = 0x80
)

const (
	opJSR         = 0x20
	opJMP         = 0x4C
	opRTS         = 0x60
	opJMPIndirect = 0x6C
	jumpLength    = 3

	eol = 0x9B
)
