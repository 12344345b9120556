package scsi

import "fmt"

// Sense says why a command failed: a sense key, and below it an additional sense code.
type Sense uint16

// The reasons that the drives give.
const (
	NoSense        Sense = 0x0000
	NotStarted     Sense = 0x0204
	NoMedium       Sense = 0x023A
	WriteError     Sense = 0x030C
	ReadError      Sense = 0x0311
	BadOpcode      Sense = 0x0520
	BadBlock       Sense = 0x0521
	BadField       Sense = 0x0524
	BadUnit        Sense = 0x0525
	BadParameter   Sense = 0x0526
	NotPlaying     Sense = 0x052C
	Prevented      Sense = 0x0553
	NotAudio       Sense = 0x0564
	MediumChanged  Sense = 0x0628
	WriteProtected Sense = 0x0727
	NotData        Sense = 0x0864
	ParityError    Sense = 0x0B47
)

var (
	keyNames = map[byte]string{
		0x0: "NO SENSE", 0x2: "NOT READY", 0x3: "MEDIUM ERROR", 0x5: "ILLEGAL REQUEST",
		0x6: "UNIT ATTENTION", 0x7: "DATA PROTECT", 0x8: "BLANK CHECK", 0xB: "ABORTED COMMAND",
	}
	reasons = map[Sense]string{
		NotStarted: "the drive is stopped", NoMedium: "no medium", WriteError: "write error", ReadError: "read error",
		BadOpcode: "no such command", BadBlock: "block out of range", BadField: "bad field in the command",
		BadUnit: "no such logical unit", BadParameter: "bad parameter list", NotPlaying: "no play is in progress",
		Prevented: "removal is prevented", NotAudio: "not an audio track", MediumChanged: "the medium has changed",
		WriteProtected: "write-protected", NotData: "not a data track", ParityError: "parity error",
	}
)

// Key is the sense key.
func (s Sense) Key() byte { return byte(s >> 8) }

// Code is the additional sense code.
func (s Sense) Code() byte { return byte(s) }

func (s Sense) String() string {
	if s == NoSense {
		return keyNames[0]
	}
	return fmt.Sprintf("%s, %s", keyNames[s.Key()], reasons[s])
}

// Bytes is the answer to REQUEST SENSE, in the extended form.
func (s Sense) Bytes() []byte {
	const size, extended = 18, 0x70
	return []byte{0: extended, 2: s.Key(), 7: size - 8, 12: s.Code(), size - 1: 0}
}
