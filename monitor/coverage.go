package monitor

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
)

// Coverage says how much of a program has run.
type Coverage struct {
	// Lines has each source line that holds instructions, in order.
	Lines []CoveredLine
	// Instructions are those that ran while the program was placed, by address.
	Instructions []disasm.Instruction

	ran   map[placedByte]disasm.Instruction
	sizes map[string]int // of its sections
}

// Bytes counts the bytes of the instructions that ran, and all of the program's,
// data included. That is the measure for a program with no source.
func (c *Coverage) Bytes() (ran, size int) {
	for _, instruction := range c.ran {
		ran += instruction.Length
	}
	for _, section := range c.sizes {
		size += section
	}
	return ran, size
}

// Merge adds the lines and bytes that ran in another session.
func (c *Coverage) Merge(other Coverage) {
	if c.ran == nil {
		c.ran, c.sizes = map[placedByte]disasm.Instruction{}, map[string]int{}
	}
	maps.Copy(c.ran, other.ran)
	maps.Copy(c.sizes, other.sizes)
	if len(c.Lines) == 0 {
		c.Lines = slices.Clone(other.Lines)
	}
	for _, line := range other.Lines {
		if i, found := slices.BinarySearchFunc(c.Lines, line, compareLines); found && line.Ran {
			c.Lines[i].Ran = true
		}
	}
}

func compareLines(a, b CoveredLine) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Number, b.Number))
}

// CoveredLine is a line of code.
type CoveredLine struct {
	File    string
	Number  int
	Routine string
	Ran     bool
}

// Coverage replays the time since a cycle, and follows a program wherever and
// however often it was loaded.
func (s *Session) Coverage(program string, since machines.Cycle) (Coverage, error) {
	c := coverer{
		session: s, program: program,
		lines: map[lineKey]CoveredLine{}, ran: map[placedByte]disasm.Instruction{}, sizes: map[string]int{},
	}
	end := s.Now()
	err := s.inspect(func() error {
		if err := s.seek(since, true); err != nil {
			return err
		}
		c.stale = true
		c.settle(s.PC(), true)
		s.spectate(spectator{settle: c.settle, moved: func() { c.stale = true }})
		return s.replayTo(end, true)
	})
	if err == nil && len(c.lines) == 0 && len(c.sizes) == 0 {
		err = fmt.Errorf("no program named %s has been in memory", program)
	}
	byAddress := func(a, b disasm.Instruction) int { return cmp.Compare(a.Addr, b.Addr) }
	return Coverage{
		slices.SortedFunc(maps.Values(c.lines), compareLines), slices.SortedFunc(maps.Values(c.ran), byAddress), c.ran, c.sizes,
	}, err
}

type lineKey struct {
	file   string
	number int
}

type placedByte struct {
	section string
	offset  uint32
}

// coverer marks the program's code and lets each mark lapse at its first hit, so
// the replay runs at full speed.
type coverer struct {
	session *Session
	program string
	stale   bool
	placed  []machines.Placement
	lines   map[lineKey]CoveredLine
	ran     map[placedByte]disasm.Instruction
	sizes   map[string]int
}

func (c *coverer) mark() {
	s := c.session
	c.stale, c.placed = false, nil
	for _, p := range s.tap.Placements() {
		if strings.EqualFold(p.Program, c.program) {
			c.placed, c.sizes[p.Section] = append(c.placed, p), int(p.Size)
			s.tap.MarkCode(machines.Span(p.Addr, p.Size))
		}
	}
	for _, line := range s.Symbols.LinesOf(c.program) {
		if line.Data {
			continue
		}
		s.tap.MarkCode(machines.Span(line.Addr, line.Size))
		key := lineKey{line.File, line.Number}
		if _, known := c.lines[key]; !known {
			routine, _, _ := s.Symbols.Routine(line.Addr)
			c.lines[key] = CoveredLine{File: line.File, Number: line.Number, Routine: routine}
		}
	}
}

func (c *coverer) settle(pc uint32, fresh bool) bool {
	if c.stale {
		c.mark()
	}
	if !fresh {
		return false
	}
	if line, ok := c.session.Symbols.Line(pc); ok && strings.EqualFold(line.Program, c.program) {
		key := lineKey{line.File, line.Number}
		if covered, isCode := c.lines[key]; isCode {
			covered.Ran = true
			c.lines[key] = covered
		}
	}
	for _, p := range c.placed {
		if pc-p.Addr < p.Size {
			c.ran[placedByte{p.Section, pc - p.Addr}] = c.session.decode(pc, c.session.modeAt(pc))
		}
	}
	return false
}
