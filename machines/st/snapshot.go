package st

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/devices"
	"rollcall/machines/state"
)

// State implements machines.Machine.
func (b *Board) State() []state.Part {
	return []state.Part{
		{Name: "setup", Value: &b.fittings},
		{Name: "cpu", Value: &b.cpu.State},
		{Name: "ram", Value: &b.ram},
		{Name: "glue", Value: &b.glue},
		{Name: "video", Value: &b.video},
		{Name: "mfp", Value: &b.mfp},
		{Name: "acias", Value: &b.acias},
		{Name: "psg", Value: &b.psg},
		{Name: "sound", Value: &b.sound},
		{Name: "blitter", Value: &b.blitter},
		{Name: "disks", Value: &b.disks},
		{Name: "ikbd", Value: &b.ikbd},
		{Name: "cables", Value: &b.cables},
		{Name: "typist", Value: &b.typist},
		b.tap.State(),
	}
}

// Restored implements machines.Machine. A state that the hardware could never be in halts the CPU.
func (b *Board) Restored() {
	if part := b.mend(); part != "" {
		b.cpu.Halted = true
		b.tap.Halted(chassis.Damaged(part))
	}
	b.remap()
	b.cpu.Restored()
	b.schedule()
	b.tap.Restored()
}

// lastCycle is as far as the chips' sums can go: some months of running.
const lastCycle = 1 << 47

// mend replaces each part that would make the board panic or hang, and names one of them.
func (b *Board) mend() (part string) {
	if !slices.Contains(RAMSizes, len(b.ram.Bytes)) {
		b.ram, part = state.NewMemory(smallBank), "memory"
	}
	if now := min(max(b.cpu.Cycles, 0), lastCycle); now != b.cpu.Cycles {
		b.cpu.Cycles, part = now, "clock"
	}
	now := b.now()
	// What is long overdue would have to be caught up with, a step at a time.
	overdue := func(due machines.Cycle) bool { return due < now-chips.Rate }
	if !b.video.Valid(now) {
		b.video, part = chips.NewVideo(now, b.fittings.STE), "video"
	}
	if !b.mfp.Valid(now) {
		b.mfp, part = chips.MFP{}, "MFP"
	}
	if overdue(b.sound.Due()) {
		b.sound, part = chips.DMASound{}, "DMA sound"
	}
	for i := range b.disks.Drives {
		if d := &b.disks.Drives[i]; d.File != "" && d.Disk.Check() != nil {
			*d, part = devices.Drive{}, "floppy disk"
		}
	}
	return part
}
