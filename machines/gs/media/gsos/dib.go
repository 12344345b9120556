// Package gsos names the parts of a device information block, which are the same
// in a driver's file as in memory. The file reader, the probe and the checks share it.
package gsos

// The fields of a DIB.
const (
	DIBLink            = 0x00
	DIBEntry           = 0x04
	DIBCharacteristics = 0x08
	DIBBlocks          = 0x0A
	DIBName            = 0x0E
	DIBSlot            = 0x2E
	DIBUnit            = 0x30
	DIBVersion         = 0x32
	DIBDeviceID        = 0x34
	DIBHead            = 0x36
	DIBForward         = 0x38
	DIBExtended        = 0x3A
	DIBNumber          = 0x3E
	DIBSize            = 0x40

	LongestName = 31
)

// The bits of its characteristics.
const (
	Removable   = 1 << 2
	Formattable = 1 << 3
	Readable    = 1 << 5
	Writable    = 1 << 6
	OfBlocks    = 1 << 7
	SpeedShift  = 8
	FixedName   = 1 << 10
	Restartable = 1 << 11
	Busy        = 1 << 12
	Linked      = 1 << 13
	Generated   = 1 << 14
	InMemory    = 1 << 15
)
