package devices

import (
	"rollcall/machines"
	"rollcall/machines/xl/chips"
)

// Command is a command frame, less its checksum.
type Command struct{ Device, Code, Aux1, Aux2 byte }

const commandLength = 4

// Aux is the two auxiliary bytes as a word: a sector's number.
func (c Command) Aux() int { return int(c.Aux2)<<8 | int(c.Aux1) }

// Checksum is the last byte of a frame: the sum of the others, with each carry added back in.
func Checksum(data []byte) byte {
	sum := 0
	for _, b := range data {
		sum += int(b)
		sum = sum&0xFF + sum>>8
	}
	return byte(sum)
}

// Reply is a peripheral's answer to a command frame, as the byte on the wire.
type Reply byte

// The replies.
const (
	NoReply Reply = 0
	Ack     Reply = 'A'
	Nak     Reply = 'N'
)

func (r Reply) String() string {
	switch r {
	case Ack:
		return "ack"
	case Nak:
		return "nak"
	}
	return "none"
}

// Result is how a command that was acknowledged ended, as the byte on the wire.
type Result byte

// The results.
const (
	NoResult Result = 0
	Complete Result = 'C'
	Error    Result = 'E'
	Refused  Result = 'N' // the computer's data frame was bad
)

func (r Result) String() string {
	switch r {
	case Complete:
		return "complete"
	case Error:
		return "error"
	case Refused:
		return "nak"
	}
	return ""
}

// Exchange is one command frame and all that came of it.
type Exchange struct {
	Command
	Garbled bool // its checksum, length or speed was wrong, so nobody heard it
	Reply   Reply
	By      string // who answered; several names are joined by "+"
	Data    []byte // the data frame, less its checksum
	Write   bool   // the data went to the peripheral
	Result  Result
}

// Listener is told of each command frame once, when its outcome is known. The
// exchange is valid only during the call.
type Listener interface{ Exchanged(*Exchange) }

// Host is the world that the bus reports to.
type Host interface {
	Listener
	// Strike is the tap's: it says whether a fault befalls a command.
	Strike(machines.Occasion, ...machines.FaultKind) machines.FaultKind
	// Output sends bytes to a file of the host.
	Output(name string, data ...byte)
}

// response is what a peripheral wants to do about a command, or about its data frame.
type response struct {
	reply  Reply
	expect int // the length of a data frame to wait for before anything else
	result Result
	data   []byte
	busy   chips.Time // how long the work takes

	// The marks of a fault.
	late     chips.Time
	garble   byte // the bits of the checksum that are wrong
	cutShort bool
	failing  bool // the write that is awaited will fail
}

var (
	silence = response{}
	refusal = response{reply: Nak}
)

func sends(data ...byte) response { return response{reply: Ack, result: Complete, data: data} }
func awaits(length int) response  { return response{reply: Ack, expect: length} }

// peripheral is anything on the bus that hears commands.
type peripheral interface {
	name() string
	status() Status
	// hear is called for every sound command frame, whoever it is for.
	hear(Command) response
	// powerOn forgets all but the medium.
	powerOn()
}

// receiver is a peripheral that takes data frames.
type receiver interface {
	receive(c Command, data []byte, host Host) response
}

// Status describes a peripheral, for the bus view.
type Status struct {
	Name, Kind string
	Address    byte
	File       string
	Detail     string
}
