package probe

// EOS's addresses, under their names in eos-ram.inc and eos8.inc.
const (
	bootBlock   = 0xC800
	eosCode     = 0xE000
	jumpTable   = 0xFC30
	revNum      = 0xFD60
	currentPCB  = 0xFD70
	fcbHeadAddr = 0xFDFD

	deviceMap       = 0xE000
	hdOverlay       = 0xE3E7 // the current volume, and then the table of volumes
	hdStatus        = 0xE3F8
	userHD          = 0xE404
	secondJumpTable = 0xFBE1
	numFCBs         = 0xFEAF
)

const (
	blockSize      = 1024
	eos8Revision   = 8
	logicalDevices = 32
	maxRealDCBs    = 12 // under EOS-8
	overlayLimit   = 400
	hdVolumes      = 16
	hdOffsetUnit   = 256

	jumpLength = 3
	opJP       = 0xC3
	etx        = 0x03

	// keptData is how many of the bytes that an event moves are kept with it.
	keptData = 64
)

// The devices that are not on ADAMnet.
const (
	deviceParallel = 32 + iota
	deviceSerial
	deviceRAMDisk
	deviceHardDisk
)

// dummyDCBs has the DCB of each of them.
var dummyDCBs = [...]uint16{0xFD8B, 0xFFC0, 0xFFD5, 0xFFEA}
