package adam

import (
	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/state"
)

// State implements machines.Machine.
func (b *Board) State() []state.Part {
	return []state.Part{
		{Name: "setup", Value: &b.fittings},
		{Name: "clock", Value: &b.now},
		{Name: "cpu", Value: &b.cpu.State},
		{Name: "ram", Value: &b.ram},
		{Name: "banks", Value: &b.banks},
		{Name: "vdp", Value: &b.vdp},
		{Name: "sound", Value: &b.sound},
		{Name: "controllers", Value: &b.controllers},
		{Name: "thumb", Value: &b.typist},
		{Name: "adamnet", Value: &b.net},
		{Name: "cards", Value: &b.cards},
		b.tap.State(),
	}
}

// Restored implements machines.Machine. A state that the hardware could never be in halts the CPU.
func (b *Board) Restored() {
	if part := b.mend(); part != "" {
		b.cpu.Waiting = true
		b.tap.Halted(chassis.Damaged(part))
	}
	b.reader = nil
	b.remap()
	b.schedule()
	b.tap.Restored()
}

// mend replaces each part that would make the board panic or hang, and names one of them.
func (b *Board) mend() (part string) {
	if size := len(b.ram.Bytes); size == 0 || size%addressSpace != 0 {
		b.ram, part = state.NewMemory(addressSpace), "memory"
	}
	if now := min(max(b.now, 0), machines.Never/4); now != b.now {
		b.now, part = now, "clock"
	}
	if !b.vdp.Valid(b.now) {
		b.vdp.PowerOn(b.now)
		part = "video chip"
	}
	if !b.net.Valid(b.now) {
		b.wire.Reset(false)
		part = "ADAMnet master"
	}
	if !b.cards.Valid() {
		b.cards.Reset()
		part = "cards"
	}
	return part
}
