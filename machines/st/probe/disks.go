package probe

import (
	"rollcall/machines"
	"rollcall/machines/st/devices"
)

// FloppyDone implements devices.Listener.
func (p *Probe) FloppyDone(c *devices.FloppyCommand) {
	p.tap.Emit(machines.Event{
		Kind: kindFloppy, Class: machines.ClassBus, Data: p.mem.bytes(c.Address, min(c.Bytes, keptData)),
		Args: machines.Fields{
			machines.Text(c.Drive).As("drive"), machines.Hex8(c.Code).As("cmd"), machines.Text(c.Name()).As("name"),
			machines.Dec(c.Track).As("track"), machines.Dec(c.Side).As("side"), machines.Dec(c.Sector).As("sector"),
			machines.Hex24(c.Address).As("buffer"),
		},
		Result: machines.Fields{
			machines.Hex8(c.Status).As("status"), machines.Text(c.Outcome()).As("result"), machines.Dec(c.Bytes).As("transferred"),
		},
	})
}

// ACSIDone implements devices.Listener. A command that nobody answers is a poll:
// it is how the OS finds out which targets there are.
func (p *Probe) ACSIDone(c *devices.ACSICommand) {
	class := machines.ClassBus
	if !c.Answered {
		class = machines.ClassPoll
	}
	p.tap.Emit(machines.Event{
		Kind: kindACSI, Class: class,
		Args: machines.Fields{
			machines.Dec(c.Target).As("target"), machines.Hex8(c.Code).As("cmd"), machines.Text(c.Name()).As("name"),
			machines.Dec(c.Block).As("block"), machines.Dec(c.Count).As("count"), machines.Hex24(c.Address).As("buffer"),
		},
		Result: machines.Fields{machines.Hex8(c.Status).As("status"), machines.Text(c.Outcome()).As("result")},
	})
}
