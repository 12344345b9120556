// Package scsi is the language of the SCSI bus: its commands, its statuses and its sense
// data. The drives speak it, and the probe puts it into words.
//
// Commands from $C0 are a CD-ROM drive's own. docs/gs-scsi.md gives their layout.
package scsi

import "fmt"

// Opcode is the first byte of a command.
type Opcode byte

// The commands.
const (
	TestUnitReady Opcode = 0x00
	RezeroUnit    Opcode = 0x01
	RequestSense  Opcode = 0x03
	FormatUnit    Opcode = 0x04
	Read6         Opcode = 0x08
	Write6        Opcode = 0x0A
	Inquiry       Opcode = 0x12
	ModeSelect    Opcode = 0x15
	ModeSense     Opcode = 0x1A
	StartStopUnit Opcode = 0x1B
	PreventAllow  Opcode = 0x1E
	ReadCapacity  Opcode = 0x25
	Read          Opcode = 0x28
	Write         Opcode = 0x2A
	Seek          Opcode = 0x2B
	Verify        Opcode = 0x2F
	ReadTOC       Opcode = 0xC1
	ReadQSubcode  Opcode = 0xC2
	ReadHeader    Opcode = 0xC3
	AudioSearch   Opcode = 0xC8
	AudioPlay     Opcode = 0xC9
	AudioPause    Opcode = 0xCA
	AudioStop     Opcode = 0xCB
	AudioStatus   Opcode = 0xCC
	AudioScan     Opcode = 0xCD
)

var opcodeNames = map[Opcode]string{
	TestUnitReady: "TEST UNIT READY", RezeroUnit: "REZERO UNIT", RequestSense: "REQUEST SENSE", FormatUnit: "FORMAT UNIT",
	Read6: "READ(6)", Write6: "WRITE(6)", Inquiry: "INQUIRY", ModeSelect: "MODE SELECT", ModeSense: "MODE SENSE",
	StartStopUnit: "START/STOP UNIT", PreventAllow: "PREVENT/ALLOW REMOVAL", ReadCapacity: "READ CAPACITY",
	Read: "READ", Write: "WRITE", Seek: "SEEK", Verify: "VERIFY",
	ReadTOC: "READ TOC", ReadQSubcode: "READ Q SUBCODE", ReadHeader: "READ HEADER", AudioSearch: "AUDIO SEARCH",
	AudioPlay: "AUDIO PLAY", AudioPause: "AUDIO PAUSE", AudioStop: "AUDIO STOP", AudioStatus: "AUDIO STATUS", AudioScan: "AUDIO SCAN",
}

func (o Opcode) String() string {
	if name, ok := opcodeNames[o]; ok {
		return name
	}
	return fmt.Sprintf("command $%02X", byte(o))
}

// Size is the length of the command, which the top three bits give.
func (o Opcode) Size() int { return [8]int{6, 10, 10, 6, 6, 12, 10, 10}[o>>5] }

// CDB is a command descriptor block.
type CDB [12]byte

// Opcode says which command it is.
func (c *CDB) Opcode() Opcode { return Opcode(c[0]) }

// Number reads some bytes, the most significant first.
func (c *CDB) Number(at, size int) (n int) {
	for _, b := range c[at : at+size] {
		n = n<<8 | int(b)
	}
	return n
}

// Length is the count of blocks to move, or the most bytes that the initiator has room for.
func (c *CDB) Length() int {
	if c.Opcode().Size() == 6 {
		return int(c[4])
	}
	return c.Number(7, 2)
}

// Extent returns the blocks that a command is about, if it is about any.
func (c *CDB) Extent() (block, count int, ok bool) {
	switch c.Opcode() {
	case Read6, Write6:
		return c.Number(1, 3) & 0x1FFFFF, int(c[4]-1) + 1, true // 0 is 256
	case Read, Write, Verify:
		return c.Number(2, 4), c.Length(), true
	case Seek, ReadHeader:
		return c.Number(2, 4), 1, true
	}
	return 0, 0, false
}

// Status is how a command ends.
type Status byte

// The statuses. NoAnswer is never on the wire: the target was not there, or let go of the bus.
const (
	Good           Status = 0x00
	CheckCondition Status = 0x02
	Busy           Status = 0x08
	NoAnswer       Status = 0xFF
)

// Exchange is a command and what came of it.
type Exchange struct {
	Slot, ID int
	CDB      CDB
	Selected bool // if not, there is no CDB
	Status   Status
	Sense    Sense // why it failed, or what a REQUEST SENSE was told
	Data     []byte
}
