package probe

import (
	"rollcall/machines"
)

func (p *Probe) readDevices() (t machines.Table) {
	for _, s := range p.board.Peripherals() {
		t.Add(machines.Link{}, machines.Text(s.Name), machines.Text(s.Kind), machines.Text(s.File), machines.Text(s.Detail))
	}
	return t
}

var mfpSources = [...]string{
	"printer busy", "serial DCD", "serial CTS", "blitter", "timer D", "timer C", "keyboard and MIDI", "disks",
	"timer B", "send error", "send", "receive error", "receive", "timer A", "serial ring", "monitor",
}

func (p *Probe) readInterrupts() (t machines.Table) {
	const vectorBase = 0xF0
	_, mfp, _ := p.board.Chips()
	for channel := len(mfpSources) - 1; channel >= 0; channel-- {
		bit := func(register uint16) machines.Value { return machines.Bool(register>>channel&1 != 0) }
		vector := 4 * uint32(int(mfp.VR&vectorBase)+channel)
		handler := p.mem.pointer(vector)
		t.Add(machines.CodeAt(handler), machines.Dec(channel), machines.Text(mfpSources[channel]), machines.Hex24(handler),
			bit(mfp.IER), bit(^mfp.IMR), bit(mfp.IPR), bit(mfp.ISR))
	}
	return t
}
