package xl

import (
	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/devices"
)

// State implements machines.Machine.
func (b *Board) State() []state.Part {
	return []state.Part{
		{Name: "setup", Value: &b.fittings},
		{Name: "timing", Value: &b.timing},
		{Name: "cpu", Value: &b.cpu.State},
		{Name: "ram", Value: &b.ram},
		{Name: "video", Value: &b.video},
		{Name: "pokey", Value: &b.pokey},
		{Name: "pia", Value: &b.pia},
		{Name: "keyboard", Value: &b.typist},
		{Name: "cartridge", Value: &b.cartridge},
		{Name: "sio", Value: &b.bus},
		b.tap.State(),
	}
}

// Restored implements machines.Machine. A state that the hardware could never be in halts the CPU.
func (b *Board) Restored() {
	if part := b.mend(); part != "" {
		b.cpu.Jammed = true
		b.tap.Halted(chassis.Damaged(part))
	}
	b.scout.next = 0
	b.mapPages()
	b.tap.Restored()
}

// mend replaces each part that would make the board panic or hang, and names one of them.
func (b *Board) mend() (part string) {
	t := &b.timing
	if size := len(b.ram.Bytes); size != addressSpace && size != 2*addressSpace {
		b.ram, part = state.NewMemory(addressSpace), "memory"
	}
	if now := min(max(t.Now, 0), machines.Cycle(chips.Never/4)); now != t.Now ||
		t.LineStart > now || t.LineStart < now-chips.CyclesPerLine ||
		t.HaltUntil > now+2*chips.CyclesPerLine || t.POKEYDue > now+longestPOKEYLag {
		*t, part = timing{Now: now, LineStart: now}, "timing"
	}
	if !b.video.Valid() {
		b.video, part = chips.NewVideo(b.fittings.PAL), "ANTIC or GTIA"
	}
	if now := chips.Time(t.Now); !b.pokey.Valid(max(now-2*longestPOKEYLag, 0), now) {
		b.pokey, part = chips.NewPOKEY(), "POKEY"
	}
	if !b.bus.Valid(chips.Time(t.Now)) {
		b.bus, part = devices.Bus{}, "serial bus"
	}
	return part
}
