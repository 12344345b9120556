package probe

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
)

// traffic is where the ADAMnet master has got to.
type traffic struct {
	RollCall, Command, Packet machines.EventID
	Asked, Found              byte // in the roll call: the latest node, and how many have answered
	// Muted counts the packets, from 1, of a read of the keyboard that may yet prove to be one of its endless "no key"s.
	Muted uint8
	// Issuers has, for each DCB, the call that put the command in it.
	Issuers [devices.MaxDCBs]machines.EventID
}

const lastNode = 15

// Controlled implements devices.Listener.
func (p *Probe) Controlled(pcb uint16, command byte) {
	p.endRollCall()
	class := machines.ClassBus
	if command == devices.PCBSync1 || command == devices.PCBSync2 {
		class = machines.ClassPoll
	}
	p.tap.Abandon(p.known.Net.Packet) // a reset of the net may have cut them short
	p.tap.Abandon(p.known.Net.Command)
	p.tap.Emit(machines.Event{Kind: kindControl, Class: class, Args: machines.Fields{
		machines.Dec(command).As("cmd"), machines.Hex16(pcb).As("pcb"),
	}})
	p.watchPCB()
}

// Began implements devices.Listener. A roll call is known by its start, which is
// a status for node 1 with no other DCB counted, and goes on from node to node.
func (p *Probe) Began(r *devices.Request) {
	t := &p.known.Net
	if r.Command != devices.CommandStatus || r.Node != t.Asked+1 {
		p.endRollCall()
	}
	if t.RollCall == 0 && r.Command == devices.CommandStatus && r.Node == 1 && p.dcbCount() == 1 && p.realDCB(0).largest() == 0 {
		t.RollCall, t.Found = p.tap.OpenAside(machines.Event{Kind: kindRollCall, Class: machines.ClassPoll}), 0
	}
	if t.Asked, t.Muted = r.Node, 0; r.Node == devices.NodeKeyboard && r.Command == devices.CommandRead {
		t.Muted = 1
		return
	}
	p.openCommand(r)
}

func (p *Probe) openCommand(r *devices.Request) {
	t := &p.known.Net
	e := machines.Event{Kind: kindCommand, Class: machines.ClassBus, Parent: machines.NoParent, Args: machines.Fields{
		machines.Dec(r.Node).As("node"), machines.Dec(r.Command).As("cmd"), machines.Dec(r.Unit).As("unit"), machines.Hex16(r.DCB).As("dcb"),
	}}
	e.Args = appendTransfer(e.Args, r.Command, dcb{p.mem, r.DCB})
	if slot := (r.DCB - p.realDCB(0).addr) / devices.DCBSize; slot < devices.MaxDCBs {
		if issuer := p.tap.Find(t.Issuers[slot]); issuer != nil {
			if e.Parent = issuer.ID; issuer.Class == machines.ClassLoad {
				e.Class = machines.ClassLoad
			}
		}
	}
	if t.RollCall != 0 {
		e.Parent, e.Class = t.RollCall, machines.ClassPoll
	} else if readsBootBlock(r.Command, dcb{p.mem, r.DCB}) {
		e.Class = machines.ClassLoad
	}
	t.Command, t.Muted = p.tap.OpenAside(e), 0
}

func appendTransfer(args machines.Fields, command byte, d dcb) machines.Fields {
	if command < devices.CommandWrite {
		return args
	}
	if d.blocks() {
		args = append(args, machines.Dec(d.block()).As("block"))
	}
	return append(args, machines.Hex16(d.buffer()).As("buffer"), machines.Dec(d.length()).As("length"))
}

func readsBootBlock(command byte, d dcb) bool {
	return command == devices.CommandRead && d.blocks() && d.block() == 0 && d.buffer() == bootBlock
}

// Sent implements devices.Listener. An event is a packet of the master's, with the answer as its result.
func (p *Probe) Sent(packet *devices.Packet) {
	t := &p.known.Net
	if t.Muted != 0 {
		if t.Muted++; t.Muted == 2 || packet.Type() == devices.NodeNAK {
			return
		}
		p.openCommand(&p.board.Net().Master.Request)
		p.openPacket(&devices.Packet{Header: byte(devices.MasterReceive)<<4 | devices.NodeKeyboard})
	}
	if packet.FromMaster() {
		p.openPacket(packet)
	} else if open := p.tap.Find(t.Packet); open != nil {
		open.Data = append(open.Data, firstOf(packet.Bytes())...)
		p.tap.Close(t.Packet, machines.Text(packet.Name()).As("reply"),
			machines.Dec(len(packet.Data)).As("received"), machines.Bool(packet.Damaged).As("damaged"))
	}
}

func firstOf(data []byte) []byte { return data[:min(len(data), keptData)] }

func (p *Probe) openPacket(packet *devices.Packet) {
	t := &p.known.Net
	p.closePacket()
	t.Packet = p.tap.OpenAside(machines.Event{
		Kind: kindPacket, Class: machines.ClassBus, Parent: t.Command, Data: firstOf(packet.Bytes()), Args: machines.Fields{
			machines.Dec(packet.Node()).As("node"), machines.Text(packet.Name()).As("type"), machines.Dec(len(packet.Data)).As("length"),
		},
	})
}

func (p *Probe) closePacket() { p.tap.Close(p.known.Net.Packet, machines.Text("none").As("reply")) }

// Ended implements devices.Listener.
func (p *Probe) Ended(r *devices.Request) {
	t := &p.known.Net
	if t.Muted != 0 {
		return
	}
	p.closePacket()
	results := machines.Fields{machines.Hex8(r.Status).As("status")}
	good := r.Status == devices.Finished
	if open := p.tap.Find(t.Command); open != nil && r.Command != devices.CommandStatus {
		open.Data = append(open.Data, firstOf(r.Data)...)
	} else if good && len(r.Data) == 4 {
		results = append(results, machines.Dec(binary.LittleEndian.Uint16(r.Data)).As("largest"),
			machines.Bool(r.Data[2]&1 != 0).As("blocks"), machines.Hex8(r.Data[3]).As("flags"))
	}
	p.checkNode(r)
	p.tap.Close(t.Command, results...)
	if good && readsBootBlock(r.Command, dcb{p.mem, r.DCB}) {
		p.expectBootBlock()
	}
	if good {
		t.Found++
	}
	if r.Node == lastNode {
		p.endRollCall()
	}
	p.catchAsker(r.Unit<<4 | r.Node)
}

func (p *Probe) endRollCall() {
	if t := &p.known.Net; t.RollCall != 0 {
		p.tap.Close(t.RollCall, machines.Dec(t.Found).As("found"))
		t.RollCall = 0
		p.followDCBs()
	}
}
