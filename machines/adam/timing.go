package adam

import (
	"rollcall/machines"
	"rollcall/machines/cpu/z80"
)

// wait spends at once as many of a HALT's fetches as nothing can come between.
func (b *Board) wait(until machines.Cycle) {
	fetches := (min(until, b.due) - b.now + z80.WaitCycles - 1) / z80.WaitCycles
	if fetches < 1 || b.tap.Watched(uint32(b.cpu.PC)) {
		fetches = 1
	}
	b.cpu.Wait(int64(fetches))
}

// serve attends to what has come due.
func (b *Board) serve() {
	if b.now >= b.vdp.FrameDue {
		b.endFrame()
	}
	for b.now >= b.net.Master.Due {
		b.wire.Step()
	}
	if b.now >= b.cards.Due() {
		b.cpu.INT = b.slots.Interrupting()
	}
	b.schedule()
}

func (b *Board) schedule() { b.due = min(b.vdp.FrameDue, b.net.Master.Due, b.cards.Due()) }

// senseCards follows anything that may have changed the slots' interrupt line.
func (b *Board) senseCards() {
	b.cpu.INT = b.slots.Interrupting()
	b.schedule()
}

func (b *Board) endFrame() {
	before := b.vdp.Interrupting()
	b.vdp.CatchUp(b.now)
	b.senseVDP(before)
	b.typist.nextFrame(&b.controllers)
}

// senseVDP passes on an edge of the VDP's interrupt pin, which is wired to NMI.
func (b *Board) senseVDP(before bool) {
	if !before && b.vdp.Interrupting() {
		b.cpu.NMI = true
	}
}
