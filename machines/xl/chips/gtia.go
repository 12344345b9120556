package chips

// GTIA turns ANTIC's signal into colours, lays four players and four missiles over
// it, and notes which of them touch. It also reads the console keys and triggers.
//
// Each player or missile, an object, is a shift register that is loaded when the
// beam reaches its position. GTIA runs behind the CPU: it catches up before a
// register changes, before collisions are read, and at the end of each line that
// has an object on it.
type GTIA struct {
	Registers [32]byte // as last written
	Shifters  [objects]Shifter
	Drawn     int  // the colour clock that GTIA has reached
	Hires     bool // set at the start of a line, and lost on entering a GTIA mode

	// For each playfield colour and each player, the objects that have met it:
	// players in the low four bits, missiles in the high.
	PlayfieldHits, PlayerHits [4]byte

	PAL      bool
	Console  byte // a bit set for each key that is down
	Triggers byte // a bit set for each line that is low
	Latched  byte // the lines that have been low, while GRACTL latches them
}

// GTIA's registers for writing, by their offset in its page.
const (
	HPOSP0 = 0x00 // then the other players, and the missiles
	SIZEP0 = 0x08
	SIZEM  = 0x0C
	GRAFP0 = 0x0D
	GRAFM  = 0x11
	COLPM0 = 0x12
	COLPF0 = 0x16
	COLPF1 = 0x17
	COLBK  = 0x1A
	PRIOR  = 0x1B
	VDELAY = 0x1C
	GRACTL = 0x1D
	HITCLR = 0x1E
	CONSOL = 0x1F
)

// GTIA's registers for reading. The first five come in fours.
const (
	M0PF  = 0x00
	P0PF  = 0x04
	M0PL  = 0x08
	P0PL  = 0x0C
	TRIG0 = 0x10
	PAL   = 0x14
)

// The console keys, as bits of CONSOL.
const (
	ConsoleStart  = 0x01
	ConsoleSelect = 0x02
	ConsoleOption = 0x04
)

// The bits of GRACTL.
const (
	acceptMissiles = 0x01
	acceptPlayers  = 0x02
	latchTriggers  = 0x04
)

const (
	playerCount = 4
	objects     = 8
	gtiaMask    = 0x1F
	gtiaLines   = 0x0F // GTIA drives only the low four data lines
	palStandard = 0x01
)

// Shifter is an object's shift register.
type Shifter struct {
	Bits  byte
	Phase byte // counts the colour clocks of a wide pixel
}

// effectAt is the colour clock from which a write on cycle x shows.
func effectAt(x int, reg byte) int {
	switch {
	case reg < SIZEP0:
		return 2*x + 5
	case reg < GRAFP0:
		return 2*x + 4
	case reg < COLPM0:
		return 2*x + 3
	case reg <= COLBK:
		return 2*x + 1
	}
	return 2*x + 2
}

func (g *GTIA) write(reg, value byte) {
	g.Registers[reg] = value
	switch reg {
	case HITCLR:
		g.PlayfieldHits, g.PlayerHits = [4]byte{}, [4]byte{}
	case GRACTL:
		g.SetTriggers(g.Triggers)
	}
}

// SetTriggers sets the trigger lines: a bit for each that is low.
func (g *GTIA) SetTriggers(low byte) {
	if g.Registers[GRACTL]&latchTriggers == 0 {
		g.Latched = 0
	}
	g.Triggers = low
	g.Latched |= low
}

func (g *GTIA) read(reg byte) byte {
	n := reg & 3
	switch {
	case reg < P0PF:
		return hitsBy(&g.PlayfieldHits, 4+n)
	case reg < M0PL:
		return hitsBy(&g.PlayfieldHits, n)
	case reg < P0PL:
		return hitsBy(&g.PlayerHits, 4+n)
	case reg < TRIG0:
		return hitsBy(&g.PlayerHits, n) &^ (1 << n)
	case reg < PAL:
		return ^g.Latched >> n & 1
	case reg == PAL && g.PAL:
		return palStandard
	case reg == CONSOL:
		return ^(g.Console | g.Registers[CONSOL]) & gtiaLines
	}
	return gtiaLines
}

// hitsBy has a bit for each of four things that an object has met.
func hitsBy(hits *[4]byte, object byte) (met byte) {
	for i, by := range hits {
		met |= by >> object & 1 << i
	}
	return met
}

// acceptMissiles takes the missiles' byte off the bus. VDELAY makes an object
// ignore the even lines.
func (g *GTIA) acceptMissiles(line int, data byte) {
	var keep byte
	for missile := range 4 {
		if line&1 == 0 && g.Registers[VDELAY]>>missile&1 != 0 {
			keep |= 3 << (2 * missile)
		}
	}
	g.Registers[GRAFM] = g.Registers[GRAFM]&keep | data&^keep
}

func (g *GTIA) takesPlayer(line, player int) bool {
	return line&1 != 0 || g.Registers[VDELAY]>>(playerCount+player)&1 == 0
}

// idle reports that no object has anything to show.
func (g *GTIA) idle() bool {
	return [5]byte(g.Registers[GRAFP0:]) == [5]byte{} && g.Shifters == [objects]Shifter{}
}

// object returns an object's shape, in the highest bits, and its size code.
func (g *GTIA) object(n int) (shape, size byte) {
	if n < 4 {
		return g.Registers[GRAFP0+n], g.Registers[SIZEP0+n] & 3
	}
	shift := 2 * (n - 4)
	return g.Registers[GRAFM] >> shift << 6, g.Registers[SIZEM] >> shift & 3
}

// shiftObject runs one object's shift register over some colour clocks, setting its
// bit in present wherever it shows. It returns the stretch in which it may have.
func (g *GTIA) shiftObject(n int, clocks interval, present *[clocksPerLine]byte) interval {
	shape, size := g.object(n)
	s, position := g.Shifters[n], int(g.Registers[HPOSP0+n])
	clock := clocks.from
	if shape == 0 && s.Bits == 0 {
		return interval{}
	}
	if s.Bits == 0 {
		if position < clock {
			return interval{}
		}
		clock = position
	}
	from := clock
	for ; clock < clocks.to && (s.Bits != 0 || clock <= position); clock++ {
		if s.Phase = (s.Phase + 1) & size; clock == position {
			s.Phase = 0
		}
		if s.Phase == 0 {
			s.Bits <<= 1
		}
		if clock == position {
			s.Bits |= shape
		}
		present[clock] |= s.Bits >> 7 << n
	}
	if s.Bits == 0 {
		s.Phase = 0
	}
	g.Shifters[n] = s
	return interval{from, clock}
}

// draw runs up to a colour clock. It paints only if it is given a row to paint.
func (g *GTIA) draw(to int, p *picture, row *Row) {
	clocks := interval{g.Drawn, to}
	g.Drawn = to
	var present [clocksPerLine]byte
	var shown [objects]interval
	for n := range shown {
		shown[n] = g.shiftObject(n, clocks, &present).clip(p.visible)
	}
	var last [2]byte // neighbours are mostly alike
	for _, stretch := range shown {
		for clock := stretch.from; clock < stretch.to; clock++ {
			if present[clock] == 0 {
				continue
			}
			if meeting := [2]byte{present[clock], g.pixel(p, clock).solid}; meeting != last {
				last = meeting
				g.collide(meeting[0], meeting[1])
			}
		}
	}
	if row != nil {
		g.paint(clocks, p, &present, row)
	}
}

func (g *GTIA) collide(present, playfields byte) {
	for i := range 4 {
		g.PlayfieldHits[i] |= present & -(playfields >> i & 1)
		g.PlayerHits[i] |= present & -(present >> i & 1)
	}
}
