package devices

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

const (
	turnaround = chips.Millisecond / 10     // before a node answers
	timeout    = chips.Millisecond * 4 / 10 // after which the master takes it that none will
	tries      = 3                          // of a packet that gets no answer, or a damaged one
	patience   = 500 * chips.Millisecond    // with a drive that says it is busy
	pause      = 16 * chips.Millisecond     // between asking it
)

// A step is a packet from the master, and the answer that lets it go on.
type step struct {
	send, expect Type
	carries      cargo
}

type cargo uint8

const (
	blockNumber cargo = 1 + iota
	requestData
)

var (
	selectBlock = step{MasterSend, NodeACK, blockNumber}
	sendData    = step{MasterSend, NodeACK, requestData}
	receive     = []step{{MasterReceive, NodeACK, 0}, {MasterClear, NodeSend, 0}, {MasterACK, silence, 0}}

	characterConversations = [...][]step{
		CommandStatus: {{MasterStatus, NodeStatus, 0}, {MasterACK, silence, 0}},
		CommandReset:  {{MasterReset, silence, 0}, {MasterReady, NodeACK, 0}},
		CommandWrite:  {sendData},
		CommandRead:   receive,
	}
	blockConversations = [...][]step{
		CommandStatus: characterConversations[CommandStatus],
		CommandReset:  characterConversations[CommandReset],
		CommandWrite:  {selectBlock, sendData},
		CommandRead:   append([]step{selectBlock}, receive...),
	}
)

func (r *Request) conversation() []step {
	if r.Blocks {
		return blockConversations[r.Command]
	}
	return characterConversations[r.Command]
}

// converse sends one packet and judges the answer.
func (w *Wire) converse() {
	m := &w.Master
	r := &m.Request
	steps := r.conversation()
	s := steps[m.Step]
	var data []byte
	switch s.carries {
	case blockNumber:
		data = append(binary.LittleEndian.AppendUint32(w.sent[:0], r.Block), r.Unit)
	case requestData:
		data = r.Data
	}
	w.transmit(s.send, data, false)
	answer, data, damaged := w.ask(s.send, data)
	if answer != silence {
		m.Due += turnaround
		w.transmit(answer, data, damaged)
	}
	switch {
	case s.expect == silence || answer == s.expect && !damaged:
		r.Data = append(r.Data, data...)
		if m.Step, m.Tries = m.Step+1, 0; int(m.Step) == len(steps) {
			r.Status = Finished
		}
	case answer == NodeNAK && !damaged:
		w.refused(s)
	case answer == NodeCancel:
		r.Status = ResultTimeout
	default:
		if m.Due += timeout; answer != silence {
			w.transmit(MasterNAK, nil, false)
		}
		if m.Tries++; m.Tries >= tries {
			r.Status = ResultTimeout
		}
	}
}

// refused leaves it to the Z80 to try a character device again, and waits for any other.
func (w *Wire) refused(s step) {
	m := &w.Master
	switch r := &m.Request; {
	case !r.Blocks && s.send == MasterSend:
		r.Status = ResultBusy
	case !r.Blocks && s.send == MasterReceive:
		r.Status = ResultNothing
	case m.Due >= m.GiveUp:
		r.Status = ResultTimeout
	default:
		m.Due += pause
	}
}

func (w *Wire) transmit(t Type, data []byte, damaged bool) {
	w.packet = Packet{Header: byte(t)<<4 | w.Master.Request.Node, Data: data, Damaged: damaged}
	w.Master.Due += w.packet.duration()
	w.Listener.Sent(&w.packet)
}

// ask gives a packet to its node, and returns the answer as any fault leaves it.
func (w *Wire) ask(t Type, data []byte) (answer Type, reply []byte, damaged bool) {
	fault, n := w.Master.Fault, w.node(w.Master.Request.Node)
	garbles := fault == machines.FaultChecksum.Name || fault == machines.FaultShort.Name
	switch {
	case n == nil, t == MasterACK, fault == machines.FaultSilence.Name:
		return silence, nil, false
	case t == MasterReset:
		n.reset()
		return silence, nil, false
	case fault == machines.FaultNAK.Name, garbles && t == MasterSend && w.Master.Request.Command == CommandWrite:
		return NodeNAK, nil, false
	}
	answer, reply = n.hear(w, t, data)
	if fault == machines.FaultLate.Name {
		w.Master.Due += timeout
		return answer, reply, true
	}
	if fault == machines.FaultShort.Name {
		return answer, reply[:len(reply)/2], len(reply) > 0
	}
	return answer, reply, garbles && len(reply) > 0
}

// The faults that each kind of node can have.
var (
	nodeFaults = []machines.FaultKind{
		machines.FaultSilence, machines.FaultNAK, machines.FaultChecksum, machines.FaultShort, machines.FaultLate,
	}
	printerFaults = append(nodeFaults[:len(nodeFaults):len(nodeFaults)], machines.FaultOffline)
	// The last of these is only for a write.
	driveFaults = append(nodeFaults[:len(nodeFaults):len(nodeFaults)],
		machines.FaultPulled, machines.FaultSwitched, machines.FaultBadBlock, machines.FaultProtect)
)

// strike asks which fault, if any, befalls a request. A fault's command is the DCB's.
func (w *Wire) strike(r *Request) string {
	o, kinds := machines.Whenever(w.nameOf(r)), nodeFaults
	o.Command = int64(r.Command)
	switch drive := w.driveAt(r.Node, r.Unit) != nil; {
	case drive && r.Command == CommandWrite:
		o.Block, kinds = int64(r.Block), driveFaults
	case drive && r.Command == CommandRead:
		o.Block, kinds = int64(r.Block), driveFaults[:len(driveFaults)-1]
	case r.Node == NodePrinter && r.Command == CommandWrite:
		kinds = printerFaults
	}
	return w.Host.Strike(o, kinds...).Name
}
