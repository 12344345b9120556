package probe

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
)

// A portRun is an open event that stands for many accesses: the reads of a port
// that keeps giving one value, or the bytes of a hard disk's sector.
type portRun struct {
	ID, Parent  machines.EventID
	Port, Value byte
	Write       bool
	Count       int
}

// maxRuns lets a program wait on several ports in one loop.
const maxRuns = 4

// Port is told of each access to a port, in mid-instruction.
func (p *Probe) Port(port, value byte, write bool) {
	const block, vdp, lowCards, highCards, expansionBank = 0xE0, 0xA0, 0x00, 0x40, 0x42
	switch {
	case port&block == vdp && p.known.VRAM.Pending:
		p.checkVDPAccess(port&1 != 0, write)
	case port&block == lowCards, port&block == highCards && port != expansionBank:
		p.cardAccessed(port, value, write)
	}
}

func (p *Probe) cardAccessed(port, value byte, write bool) {
	sector := port&^1 == devices.PortIDEData
	if sector {
		port = devices.PortIDEData
	}
	parent := p.innermostID()
	i := slices.IndexFunc(p.known.Runs, func(r portRun) bool { return r.Port == port })
	if i >= 0 {
		if run := &p.known.Runs[i]; run.Write == write && run.Parent == parent && (sector || run.Value == value) {
			if run.Count++; sector && run.Count <= keptData {
				p.keepByte(run.ID, value)
			}
			return
		}
	}
	if i >= 0 || write || sector || len(p.known.Runs) >= maxRuns {
		p.endRuns()
	}
	e := machines.Event{Kind: kindPort, Class: machines.ClassBus, Args: machines.Fields{
		machines.Hex8(port).As("port"), machines.Bool(write).As("write"),
	}}
	if sector {
		e.Data = []byte{value}
	} else if e.Args = append(e.Args, machines.Hex8(value).As("value")); write {
		e.Result = machines.Fields{machines.Dec(1).As("count")}
		p.tap.Emit(e)
		return
	}
	p.known.Runs = append(p.known.Runs, portRun{p.tap.OpenAside(e), parent, port, value, write, 1})
}

func (p *Probe) keepByte(id machines.EventID, value byte) {
	if open := p.tap.Find(id); open != nil {
		open.Data = append(open.Data, value)
	}
}

func (p *Probe) endRuns() {
	for _, run := range p.known.Runs {
		p.tap.Close(run.ID, machines.Dec(run.Count).As("count"))
	}
	p.known.Runs = p.known.Runs[:0]
}

// endRunsIn ends the runs if one of them is inside an event that is ending.
func (p *Probe) endRunsIn(id machines.EventID) {
	if slices.ContainsFunc(p.known.Runs, func(r portRun) bool { return r.Parent == id }) {
		p.endRuns()
	}
}
