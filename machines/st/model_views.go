package st

import (
	"rollcall/machines"
)

// hardwareViews are those that need no knowledge of the OS.
func (m *Machine) hardwareViews() []machines.View {
	return []machines.View{
		{
			Name: "devices", Title: "Devices", Help: "the drives, and what else is plugged in",
			Columns: []string{"name", "kind", "file", "state"}, Read: m.readDevices,
		},
		{
			Name: "interrupts", Title: "MFP", Help: "the MFP's sixteen channels, the most urgent first",
			Columns: []string{"channel", "source", "handler", "enabled", "masked", "pending", "serving"}, Read: m.readInterrupts,
		},
	}
}

func (m *Machine) readDevices() (t machines.Table) {
	for _, p := range m.Peripherals() {
		t.Add(machines.Link{}, machines.Text(p.Name), machines.Text(p.Kind), machines.Text(p.File), machines.Text(p.Detail))
	}
	return t
}

var mfpSources = [...]string{
	"printer busy", "serial DCD", "serial CTS", "blitter", "timer D", "timer C", "keyboard and MIDI", "disks",
	"timer B", "send error", "send", "receive error", "receive", "timer A", "serial ring", "monitor",
}

func (m *Machine) readInterrupts() (t machines.Table) {
	const vectorBase = 0xF0
	for channel := len(mfpSources) - 1; channel >= 0; channel-- {
		bit := func(register uint16) machines.Value { return machines.Bool(register>>channel&1 != 0) }
		vector := 4 * uint32(int(m.mfp.VR&vectorBase)+channel)
		handler := uint32(m.Peek(vector+1))<<16 | uint32(m.Peek(vector+2))<<8 | uint32(m.Peek(vector+3))
		t.Add(machines.CodeAt(handler), machines.Dec(channel), machines.Text(mfpSources[channel]), machines.Hex24(handler),
			bit(m.mfp.IER), bit(^m.mfp.IMR), bit(m.mfp.IPR), bit(m.mfp.ISR))
	}
	return t
}
