package chips

// standard is the timing of one of the three ways in which the GLUE scans.
type standard struct {
	open, close, length   Cycle // in a line: display enable rises and falls, and the line ends
	top, bottom, numLines int
}

var (
	scan50 = standard{56, 376, 512, 63, 263, 313}
	scan60 = standard{52, 372, 508, 34, 234, 263}
	scan71 = standard{4, 164, 224, 34, 434, 501}
)

// Moments in a line.
const (
	lengthChosen = 54
	vblRaised    = 64 // in the first
	lastClose    = 464
	bordersTried = 502 // the top and bottom ones
	closed       = 600 // for a line that never opens

	fetchLag  = 4  // from display enable to the video counter
	timerBLag = 24 // and to the MFP
	// reloadLines is how long before the frame's end the counter takes the base.
	reloadLines = 3
)

// Beam is the GLUE's place in the frame.
//
// The GLUE compares its counters with one standard's numbers at a time. A program
// that changes standard at the right moment makes it miss a comparison, and so opens a
// border. Each line is therefore planned at its start, and again after such a change.
type Beam struct {
	LineStart           Cycle
	Line, Lines         int
	Open, Close, Length Cycle
	Vertical            bool // the line is between the top and bottom borders
	Top, Bottom         int  // the lines that Vertical will be tried against

	// What has been done for this line.
	Fetched, Counted, Raised bool
}

// Pins is what the video chips drive.
type Pins interface {
	HBL()
	VBL()
	// Displayed is the edge of display enable that the MFP's timer B counts.
	Displayed()
}

func (s *Shifter) standard() *standard {
	switch {
	case s.Mode&HighResolution != 0:
		return &scan71
	case s.Sync&sync50Hz != 0:
		return &scan50
	}
	return &scan60
}

// plan settles whatever in the line is still to come after a column.
func (s *Shifter) plan(column Cycle) {
	scan := s.standard()
	if s.Vertical && s.Open > column {
		if s.Open = scan.open; s.Open <= column {
			s.Open = closed
		}
	}
	if s.Close > column {
		if s.Close = scan.close; s.Close <= column {
			s.Close = min(lastClose, s.Length-timerBLag)
		}
	}
	if column < lengthChosen {
		s.Length = scan.length
	}
	if column < bordersTried && (scan == &scan71) == (s.Lines == scan71.numLines) {
		s.Top, s.Bottom = scan.top, scan.bottom
	}
}

func (s *Shifter) startFrame() {
	scan := s.standard()
	s.Beam = Beam{LineStart: s.LineStart, Lines: scan.numLines, Top: scan.top, Bottom: scan.bottom}
	s.startLine()
}

func (s *Shifter) startLine() {
	s.Open, s.Close, s.Fetched, s.Counted = closed, closed, false, false
	s.plan(-1)
}

// nextLine reports whether it began a frame.
func (s *Shifter) nextLine() bool {
	s.LineStart += s.Length
	s.Line++
	switch s.Line {
	case s.Lines - reloadLines:
		s.Counter, s.Vertical = s.Base, false
	case s.Top:
		s.Vertical = true
	case s.Bottom:
		s.Vertical = false
	}
	if s.Line >= s.Lines {
		s.startFrame()
		return true
	}
	s.startLine()
	return false
}

func (s *Shifter) shows() bool { return s.Open < s.Close }

// lineBytes is how much the line fetches. For a scrolled one the STE takes sixteen pixels more.
func (s *Shifter) lineBytes() uint32 {
	bytes := uint32(s.Close-s.Open) / 2 &^ 1
	if s.Prefetch {
		bytes += 2 * uint32(s.Planes())
	}
	return bytes
}

// finishFetch moves the counter on to the next line, if this one's data is all in by a column.
func (s *Shifter) finishFetch(column Cycle) (line scanLine, finished bool) {
	if s.Fetched || !s.shows() || column < s.Close+fetchLag {
		return line, false
	}
	line = scanLine{s.Line, s.LineStart, s.Open, s.Counter, s.lineBytes(), s.Planes(), int(s.Scroll), s.Prefetch}
	s.Counter, s.Fetched = (s.Counter+line.bytes+2*uint32(s.LineWidth))&ramMask, true
	return line, true
}

// counter is the address that is being fetched.
func (s *Shifter) counter(now Cycle) uint32 {
	if s.Fetched || !s.shows() {
		return s.Counter
	}
	left := uint32(s.LineStart+s.Close+fetchLag-now+3) / 4 * 2
	return (s.Counter + s.lineBytes() - min(left, s.lineBytes())) & ramMask
}

// edge is the column at which the MFP sees display enable rise, or fall.
func (s *Shifter) edge(rising bool) Cycle {
	if rising {
		return s.Open + timerBLag
	}
	return s.Close + timerBLag
}
