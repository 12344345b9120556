package chips

// Twice in a line the video chips may take a byte that nobody fetched for them, and
// get whatever the CPU has on the bus. The board shows it to them on those cycles.

// planPhantoms finds the cycles on which GTIA will load players that ANTIC does not
// fetch. GTIA takes the first cycle that ANTIC steals for the missiles', even if it
// is the display list's, and counts on from there.
func (b *Beam) planPhantoms() {
	a := &b.ANTIC
	b.Phantoms = CycleSet{}
	if b.GTIA.Registers[GRACTL]&acceptPlayers == 0 || a.PMCycles.has(cyclePlayers) {
		return
	}
	if first := a.PMCycles.or(a.ListCycles).first(); first <= cycleInstruction {
		b.Phantoms = span(first+cyclePlayers, first+cyclePlayers+playerCount)
	}
}

// Overhears is the next cycle on which the chips want the CPU's byte, or one past the end of the line.
func (b *Beam) Overhears() int { return b.Phantoms.or(b.ANTIC.Playfield.Virtual).first() }

// Overhear takes the byte that is on the bus on cycle x. A CPU that was halted has
// had it there on the cycles before, too.
func (v *Video) Overhear(mem *Pages, x int, value byte) {
	for v.Phantoms.first() <= x {
		player := playerCount - v.Phantoms.Count()
		if v.GTIA.takesPlayer(v.ANTIC.Line, player) {
			v.Write(mem, v.Phantoms.first(), PageGTIA<<8|GRAFP0+uint16(player), value)
		}
		v.Phantoms = v.Phantoms.rest()
	}
	for p := &v.ANTIC.Playfield; p.Virtual.first() <= x; p.Virtual = p.Virtual.rest() {
		p.Overheard[uint(p.Virtual.first()-cycleNoMoreDMA)%uint(len(p.Overheard))] = value
	}
}
