package devices

import (
	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/adam/media"
)

// The PCB, which the DCBs follow.
const (
	FirstPCB = 0xFEC0 // where it is after a reset
	PCBSize  = 4
	DCBSize  = 21
	MaxDCBs  = 15

	pcbAddress = 1
	pcbCount   = 3
)

// The commands in a PCB. The reply is the command plus Finished.
const (
	PCBSync1 = 1 + iota
	PCBSync2
	PCBMove
	PCBResetAll
	PCBWait
)

// The places in a DCB.
const (
	dcbBuffer  = 1
	dcbLength  = 3
	dcbBlock   = 5
	dcbUnit    = 9
	dcbNode    = 16
	dcbLargest = 17 // this, the type and the node's own status are as the node sends them
	dcbType    = 19
)

// The commands in a DCB.
const (
	CommandStatus = 1 + iota
	CommandReset
	CommandWrite
	CommandRead
)

// The results that the master posts.
const (
	Finished      = 0x80
	ResultBusy    = 0x86 // a character device refused what was sent
	ResultNothing = 0x8C // or had nothing to send
	ResultTimeout = 0x9B
)

// scanTime is how often an idle master looks at the PCB and the DCBs.
const scanTime = chips.Millisecond

// Master is the 6801 that runs ADAMnet.
type Master struct {
	PCB     uint16
	Serving bool           // the Z80 has synchronised with it
	Held    bool           // in reset
	Due     machines.Cycle // its next step
	Turn    byte           // the DCB to look at first, so that none starves the rest

	Request Request // under way, unless its Command is 0
	Step    uint8   // of the command's conversation
	Tries   uint8   // of that step
	GiveUp  machines.Cycle
	Fault   string `json:",omitempty"` // that has struck the request
}

// Memory is the built-in RAM, which the master reaches whatever the Z80 has banked in.
type Memory interface {
	Load(addr uint16) byte
	Store(addr uint16, value byte)
}

// Wire is a Net at work.
type Wire struct {
	*Net
	Host     Host
	RAM      Memory
	Listener Listener

	packet Packet
	sent   [5]byte
	answer media.Block
}

// Reset drives the line that resets the master and all the nodes.
func (w *Wire) Reset(held bool) {
	w.Master = Master{PCB: FirstPCB, Held: held, Due: w.Host.Now() + scanTime}
	if held {
		w.Master.Due = machines.Never
	}
	w.resetNodes()
}

// Step lets the master do what is due.
func (w *Wire) Step() {
	m := &w.Master
	switch {
	case m.Request.Status != 0:
		w.post()
	case m.Request.Command != 0:
		w.converse()
	case !w.obeyPCB() && m.Serving && w.takeRequest():
		w.converse()
	default:
		m.Due += scanTime
	}
}

func (w *Wire) word(addr uint16) uint16 {
	return uint16(w.RAM.Load(addr+1))<<8 | uint16(w.RAM.Load(addr))
}

func (w *Wire) obeyPCB() bool {
	m := &w.Master
	pcb := m.PCB
	command := w.RAM.Load(pcb)
	switch command {
	case PCBSync1, PCBWait:
		m.Serving = false
	case PCBSync2:
		m.Serving = true
	case PCBMove:
		m.PCB = w.word(pcb + pcbAddress)
	case PCBResetAll:
		w.resetNodes()
	default:
		return false
	}
	w.RAM.Store(pcb, Finished|command)
	w.Listener.Controlled(pcb, command)
	return true
}

// takeRequest finds the next DCB that holds a command. A count beyond 15 is taken for 15.
func (w *Wire) takeRequest() bool {
	m := &w.Master
	count := min(w.RAM.Load(m.PCB+pcbCount), MaxDCBs)
	for index := m.Turn; index != m.Turn+count; index++ {
		slot := index % count
		dcb := m.PCB + PCBSize + DCBSize*uint16(slot)
		if command := w.RAM.Load(dcb); command >= CommandStatus && command <= CommandRead {
			m.Turn = slot + 1
			w.begin(dcb, command)
			return true
		}
	}
	return false
}

func (w *Wire) begin(dcb uint16, command byte) {
	m := &w.Master
	r := &m.Request
	*r = Request{
		DCB: dcb, Command: command, Buffer: w.word(dcb + dcbBuffer), Length: w.word(dcb + dcbLength),
		Block: uint32(w.word(dcb+dcbBlock+2))<<16 | uint32(w.word(dcb+dcbBlock)),
		Unit:  w.RAM.Load(dcb + dcbUnit), Node: w.RAM.Load(dcb+dcbNode) & 0x0F, Blocks: w.RAM.Load(dcb+dcbType)&typeBlock != 0,
		Data: r.Data[:0],
	}
	for i := uint16(0); command == CommandWrite && i < min(r.Length, media.BlockSize); i++ {
		r.Data = append(r.Data, w.RAM.Load(r.Buffer+i))
	}
	m.Step, m.Tries, m.GiveUp = 0, 0, m.Due+patience
	w.Listener.Began(r)
	m.Fault = w.strike(r)
}

// post hands over what has come, and last of all the result.
func (w *Wire) post() {
	m := &w.Master
	r := &m.Request
	if r.Status == Finished && r.Command == CommandStatus {
		w.store(r.DCB+dcbLargest, r.Data)
	} else if r.Status == Finished && r.Command == CommandRead {
		r.Data = r.Data[:min(len(r.Data), int(r.Length))]
		w.store(r.Buffer, r.Data)
	}
	w.RAM.Store(r.DCB, r.Status)
	w.Listener.Ended(r)
	*r = Request{Data: r.Data[:0]}
	m.Due, m.Step, m.Fault = m.Due+scanTime, 0, ""
}

func (w *Wire) store(addr uint16, data []byte) {
	for i, value := range data {
		w.RAM.Store(addr+uint16(i), value)
	}
}
