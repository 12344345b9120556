package gs

import (
	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices"
	"rollcall/machines/state"
)

// State implements machines.Machine.
func (b *Board) State() []state.Part {
	return []state.Part{
		{Name: "setup", Value: &b.fittings},
		{Name: "timing", Value: &b.timing},
		{Name: "cpu", Value: &b.cpu.State},
		{Name: "ram", Value: &b.ram},
		{Name: "switches", Value: &b.switches},
		{Name: "glue", Value: &b.glue},
		{Name: "video", Value: &b.video},
		{Name: "adb", Value: &b.adb},
		{Name: "clock", Value: &b.clock},
		{Name: "scc", Value: &b.scc},
		{Name: "doc", Value: &b.doc},
		{Name: "soundram", Value: &b.soundRAM},
		{Name: "diskport", Value: &b.port},
		{Name: "slots", Value: &b.slots},
		{Name: "serial", Value: &b.serial},
		{Name: "hands", Value: &b.typist},
		b.tap.State(),
	}
}

// Restored implements machines.Machine. A state that the hardware could never be in halts the CPU.
func (b *Board) Restored() {
	if part := b.mend(); part != "" {
		b.cpu.Waiting, b.cpu.Stopped = true, true
		b.tap.Halted(chassis.Damaged(part))
	}
	b.rewire()
	b.tap.Restored()
}

// mend replaces each part that would make the board panic or hang, and names one of them.
func (b *Board) mend() (part string) {
	const longestLag = 10 * chips.Second
	t := &b.timing
	if !isROMSize(b.fittings.ROM.Len()) {
		b.fittings.ROM, part = state.NewBlob(make([]byte, rom01Size)), "ROM"
	}
	if !isRAMSize(len(b.ram.Bytes) - slowSize) {
		b.ram, part = state.NewMemory(slowSize+leastRAM), "memory"
	}
	if len(b.soundRAM.Bytes) != chips.SoundRAMSize {
		b.soundRAM, part = state.NewMemory(chips.SoundRAMSize), "sound memory"
	}
	if now := min(max(t.Now, 0), machines.Never/4); now != t.Now ||
		t.NextLine < max(now-longestLag, 0) || t.NextLine > now+chips.LineTime || t.Due > t.NextLine {
		*t, part = timing{Now: now, NextLine: now - now%chips.LineTime}, "timing"
	}
	if b.doc.At > t.Now || b.doc.At < t.Now-longestLag {
		b.doc, part = chips.DOC{At: t.Now}, "sound chip"
	}
	if b.clock.Heard < 0 {
		b.clock.Heard, part = 0, "clock"
	}
	if !b.port.Valid(t.Now) {
		b.port, part = devices.Port{IWM: chips.IWM{At: t.Now}}, "disk port"
	}
	return part
}
