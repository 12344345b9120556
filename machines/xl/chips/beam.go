package chips

// Beam is ANTIC and GTIA at one point of the picture. It keeps the two in step:
// ANTIC's pixels are made a little ahead of GTIA's use of them, and only on the
// lines where something depends on them.
type Beam struct {
	ANTIC    ANTIC
	GTIA     GTIA
	Signal   signal
	Dirty    bool     // Signal holds pixels
	Loaded   bool     // GTIA has had this line's player and missile data
	Phantoms CycleSet // the cycles on which it has yet to take a player's from the CPU
}

// The high bytes of the chips' addresses.
const (
	PageGTIA  = 0xD0
	PagePOKEY = 0xD2
	PagePIA   = 0xD3
	PageANTIC = 0xD4
)

// catchUp runs both chips up to a colour clock. row is nil unless it is to be painted.
func (b *Beam) catchUp(mem *Pages, clock int, row *Row) {
	clock = min(clock, clocksPerLine)
	if clock > 2*cycleAddress {
		b.loadObjects(mem)
	}
	if clock <= b.GTIA.Drawn {
		return
	}
	if row == nil && b.GTIA.idle() {
		b.GTIA.Drawn = clock
		return
	}
	b.fetch(mem, clock/2-pixelLead/2+2)
	p := b.ANTIC.picture(&b.Signal)
	b.GTIA.draw(clock, &p, row)
}

func (b *Beam) fetch(mem *Pages, to int) {
	if b.ANTIC.Playfield.Rate != 0 {
		b.ANTIC.fetchPlayfield(mem, min(to, CyclesPerLine), &b.Signal)
		b.Dirty = true
	}
}

// loadObjects hands GTIA the bytes that ANTIC fetched for it.
func (b *Beam) loadObjects(mem *Pages) {
	a, g := &b.ANTIC, &b.GTIA
	if b.Loaded {
		return
	}
	b.Loaded = true
	if g.Registers[GRACTL]&acceptMissiles != 0 && a.PMCycles.has(cycleMissiles) {
		g.acceptMissiles(a.Line, a.objectData(mem, -1))
	}
	if g.Registers[GRACTL]&acceptPlayers == 0 {
		return
	}
	for player := range playerCount {
		if a.PMCycles.has(cyclePlayers+player) && g.takesPlayer(a.Line, player) {
			g.Registers[GRAFP0+player] = a.objectData(mem, player)
		}
	}
}

// nextLine finishes the scan line and begins another.
func (b *Beam) nextLine(mem *Pages, row *Row) {
	b.catchUp(mem, clocksPerLine, row)
	b.ANTIC.skipPlayfield(mem)
	b.ANTIC.beginLine(mem)
	if b.Dirty {
		b.Signal, b.Dirty = signal{}, false
	}
	b.Loaded, b.GTIA.Drawn = false, 0
	b.chooseResolution()
	b.planPhantoms()
}

// chooseResolution keeps GTIA's note that the line is high resolution. ANTIC tells
// it so until horizontal blank ends; a mode of GTIA's own makes it forget.
func (b *Beam) chooseResolution() {
	g := &b.GTIA
	if g.Drawn < visibleClocks.from {
		g.Hires = modeOf(b.ANTIC.IR).Hires
	}
	g.Hires = g.Hires && g.Registers[PRIOR]&priorMode == 0
}

// write sets a register of either chip on cycle x.
func (b *Beam) write(mem *Pages, x int, page, reg, value byte, row *Row) {
	if page == PageGTIA {
		b.catchUp(mem, effectAt(x, reg), row)
		if b.GTIA.write(reg, value); reg == PRIOR {
			b.chooseResolution()
		}
		return
	}
	if affectsPicture(page, reg) {
		b.fetch(mem, x+writeDelay-shapeDelay)
		b.catchUp(mem, 2*(x+writeDelay)+2, row)
	}
	b.ANTIC.write(x, reg, value)
}

func affectsPicture(page, reg byte) bool {
	if page == PageGTIA {
		return reg < HITCLR
	}
	return reg < WSYNC
}
