package devices

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// Type is the high nibble of a packet's first byte. The low one is the node.
type Type byte

// The types that the master sends, and from NodeStatus to NodeNAK those of a node.
const (
	MasterReset Type = iota
	MasterStatus
	MasterACK
	MasterClear // to send
	MasterReceive
	MasterCancel
	MasterSend
	MasterNAK
	NodeStatus
	NodeACK
	NodeCancel
	NodeSend
	NodeNAK
	MasterReady

	silence Type = 0x0F // no answer
)

var typeNames = [16]string{
	"reset", "status", "ack", "clear", "receive", "cancel", "send", "nak", "status", "ack", "cancel", "send", "nak", "ready",
}

// byteTime is ten bits at 62,500 baud.
const byteTime = chips.Rate * 10 / 62_500

// Packet is one message on the wire.
type Packet struct {
	Header  byte
	Data    []byte // without the length and the checksum
	Damaged bool   // its checksum is wrong, it stops short, or it comes too late
}

// Type, Node and Name take the header apart.
func (p *Packet) Type() Type   { return Type(p.Header >> 4) }
func (p *Packet) Node() byte   { return p.Header & 0x0F }
func (p *Packet) Name() string { return typeNames[p.Type()] }

// FromMaster reports which way the packet goes.
func (p *Packet) FromMaster() bool { return p.Type() < NodeStatus || p.Type() == MasterReady }

// Bytes returns the packet as it is on the wire.
func (p *Packet) Bytes() []byte {
	wire, sum := []byte{p.Header}, byte(0)
	switch p.Type() {
	case MasterSend, NodeSend:
		wire = append(wire, byte(len(p.Data)>>8), byte(len(p.Data)))
	case NodeStatus:
	default:
		return wire
	}
	for _, b := range p.Data {
		sum ^= b
	}
	if p.Damaged {
		sum = ^sum
	}
	return append(append(wire, p.Data...), sum)
}

func (p *Packet) String() string { return fmt.Sprintf("%s %d", p.Name(), p.Node()) }

func (p *Packet) duration() machines.Cycle {
	length := 1 + len(p.Data)
	switch p.Type() {
	case MasterSend, NodeSend:
		length += 3
	case NodeStatus:
		length++
	}
	return machines.Cycle(length) * byteTime
}

// Request is a command that the master has taken from a DCB.
type Request struct {
	DCB, Buffer, Length uint16
	Command, Node, Unit byte
	Block               uint32
	Blocks              bool   // the DCB says that the node is a block device
	Status              byte   // the result, once there is one
	Data                []byte // what was written or read, or the four bytes of a status
}

// Listener is told what the master does, between two of the Z80's instructions.
// What it is given is only valid during the call.
type Listener interface {
	// Controlled reports a command in the PCB, once it is done.
	Controlled(pcb uint16, command byte)
	Began(*Request)
	Sent(*Packet)
	// Ended follows the posting of the result. After a reset of the net it may never come.
	Ended(*Request)
}

// Unheard is a Listener that wants nothing. Embed it to want a little.
type Unheard struct{}

func (Unheard) Controlled(uint16, byte) {}
func (Unheard) Began(*Request)          {}
func (Unheard) Sent(*Packet)            {}
func (Unheard) Ended(*Request)          {}
