package chips

// signal is what ANTIC tells GTIA on each colour clock of a line, two to a cycle:
// background, or one of four codes. At low resolution they are the playfield
// colours; at high resolution, a pair of pixels.
type signal [256]byte

const (
	codeBackground = 0
	codePF0        = 4
	codePF1        = 5
	codePF2        = 6
	codePF3        = 7
	codeBits       = 3

	clocksPerLine = 2 * CyclesPerLine
	pixelLead     = 12 // a byte whose clock comes on cycle x is shown from 2x + pixelLead
)

// pixelColours gives the code for each value of a pixel.
type pixelColours [4]byte

var (
	bitmapColours     = pixelColours{codeBackground, codePF0, codePF1, codePF2}
	hiresColours      = pixelColours{codePF0, codePF1, codePF2, codePF3}
	colourTextColours = [2]pixelColours{bitmapColours, {codeBackground, codePF0, codePF1, codePF3}}
	wideTextColours   = [4]pixelColours{{1: codePF0}, {1: codePF1}, {1: codePF2}, {1: codePF3}}
)

// shiftOut spreads a byte over some colour clocks, highest bits first.
func shiftOut(out []byte, data byte, depth uint, colours *pixelColours) {
	if len(out) == 4 {
		out[0], out[1], out[2], out[3] = colours[data>>6], colours[data>>4&3], colours[data>>2&3], colours[data&3]
		return
	}
	width := len(out) * int(depth) / 8
	for at := 0; at < len(out); data <<= depth {
		for range width {
			out[at] = colours[data>>(8-depth)&3]
			at++
		}
	}
}

// picture is ANTIC's output as GTIA receives it for a stretch of a line.
type picture struct {
	signal  *signal
	window  interval // where the playfield is shown
	visible interval // where the beam is not blanked
	hires   bool     // ANTIC is in a high-resolution mode
}

var visibleClocks = interval{0x22, 0xDE}

// picture describes the line as the registers now stand. ANTIC forgets to blank a
// high-resolution playfield, so one that is left running shows in vertical blank.
func (a *ANTIC) picture(s *signal) picture {
	mode := modeOf(a.IR)
	p := picture{signal: s, hires: mode.Hires}
	if mode.Rate != 0 {
		p.window = displayWindows[a.DMACTL&dmaWidth]
	}
	if a.displaying() {
		p.visible = visibleClocks
	} else if mode.Hires {
		p.visible = p.window.clip(visibleClocks)
	}
	return p
}

func (p *picture) code(clock int) byte {
	if clock < p.window.from || clock >= p.window.to {
		return codeBackground
	}
	if p.hires {
		return p.signal[clock] | codePF0
	}
	return p.signal[clock]
}

// nibble is the four-bit pixel that GTIA's own modes make of two colour clocks.
func (p *picture) nibble(clock int) byte {
	return p.code(clock&^1)&codeBits<<2 | p.code(clock|1)&codeBits
}

func (i interval) clip(to interval) interval { return interval{max(i.from, to.from), min(i.to, to.to)} }
