package tui

import (
	"fmt"
	"image"
	"regexp"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/paint"
)

// marginWidth is that of the marks for a breakpoint and for the PC.
const marginWidth = 2

// codePane shows the code round its cursor, which keeps to the PC until the user
// takes it elsewhere. It shows source where there is any.
type codePane struct {
	base
	at          uint32
	astray      bool // the cursor has left the PC
	disassembly bool // even where there is source
	covered     bool // by a pane that an answer brought forward, until the next stop
	trail       trail

	source sourceView
	before int      // the instructions above the cursor
	rows   []uint32 // the address of each row of disassembly, as last painted
}

func (p *codePane) reset() { *p = codePane{base: p.base, disassembly: p.disassembly, before: farthest} }

func (p *codePane) followPC() { p.astray = false }

func (p *codePane) visit(addr uint32) {
	p.sync()
	p.trail.leave(p.u, p.cursor())
	p.astray = true
	p.goTo(addr)
}

// goTo moves the cursor, and the view too unless the place is well in sight.
func (p *codePane) goTo(addr uint32) {
	p.at, p.before, p.source.placed = addr&p.u.session.CPU.Mask(), farthest, false
	if row := slices.Index(p.rows, p.at); row >= 0 && row < len(p.rows)-2 {
		p.before = len(slices.Compact(slices.Clone(p.rows[:row])))
	}
}

// sync catches up with the machine.
func (p *codePane) sync() {
	if pc := p.u.session.PC(); !p.astray && (p.at != pc || p.source.open && p.cursor() != pc) {
		p.goTo(pc)
	}
	p.source.show(p.u.session, p.at, !p.disassembly)
}

// cursor is the address of the instruction at the cursor.
func (p *codePane) cursor() uint32 {
	if addr, ok := p.source.address(); ok && p.source.cursor != p.source.line.Number-1 {
		return addr
	}
	return p.at
}

func (p *codePane) showsHighLevel() bool {
	p.sync()
	line, known := p.u.session.Symbols.Line(p.u.session.PC())
	return known && p.source.open && highLevel.MatchString(line.File)
}

func (p *codePane) show(disassembly bool) {
	p.sync()
	p.goTo(p.cursor())
	p.disassembly = disassembly
}

func (p *codePane) caption() string {
	if p.source.open {
		return fmt.Sprintf("%s:%d", p.source.name(), p.source.cursor+1)
	}
	return p.u.session.Symbols.Near(p.at)
}

func (p *codePane) move(rows int) {
	const longest = 200
	s := p.u.session
	switch p.astray = true; {
	case p.source.open:
		p.source.move(rows)
	case rows == -farthest || rows == farthest:
		p.followPC()
	case rows < 0:
		p.at, p.before = s.Preceding(p.at, min(-rows, longest)), max(p.before+rows, 0)
	default:
		line := s.Disassemble(p.at)
		for range min(rows, longest) {
			line = s.Following(line)
		}
		p.at, p.before = line.Addr, min(p.before+rows, len(p.rows))
	}
}

func (p *codePane) click(at image.Point) {
	switch p.astray = true; {
	case p.source.open:
		p.source.click(at)
	case at.Y < len(p.rows):
		p.at, p.before = p.rows[at.Y], slices.Index(slices.Compact(slices.Clone(p.rows)), p.rows[at.Y])
	default:
		return
	}
	if at.X < marginWidth {
		p.toggleBreakpoint()
	}
}

func (p *codePane) paint(area paint.Area) {
	p.sync()
	if footer := p.footer(); area.Dy() > 3 {
		area.Print(0, area.Dy()-1, footer.Cut(area.Dx()))
		area = area.Part(0, 0, area.Dx(), area.Dy()-1)
	}
	if p.source.open {
		p.paintSource(area)
	} else {
		p.paintDisassembly(area)
	}
}

// footer tells what the next instruction will read or write, or else what it is.
func (p *codePane) footer() paint.Line {
	s := p.u.session
	if operand := s.Operand(); operand != "" {
		return paint.Line{paint.Faint.Text(" → "), paint.Yellow.Text(operand)}
	}
	if text := s.Disassemble(s.PC()).Text; p.source.open || p.astray {
		return paint.Faint.Line(" → " + text)
	}
	return nil
}

func (p *codePane) paintDisassembly(area paint.Area) {
	s := p.u.session
	if p.before == farthest {
		p.before = area.Dy() / 3
	}
	var lines []paint.Line
	p.rows = p.rows[:0]
	cursor, breakpoints := -1, s.Breakpoints()
	for line := s.Disassemble(s.Preceding(p.at, p.before)); cursor < 0 || len(lines) < area.Dy(); line = s.Following(line) {
		if cursor < 0 && uint64(line.Addr)+uint64(line.Length) > uint64(p.at) {
			line = s.Disassemble(p.at)
		}
		if line.Label != "" {
			lines, p.rows = append(lines, paint.Line{paint.Gap(marginWidth), paint.Accent.Text(line.Label + ":")}), append(p.rows, line.Addr)
		}
		text, column := p.instruction(line, area.Dx()-marginWidth)
		if line.Addr == s.PC() {
			text = text.With(paint.Strong)
		}
		if line.Addr == p.at && cursor < 0 {
			cursor, text = len(lines), p.selected(text, area.Dx()-marginWidth)
			p.editingAt(area.Part(marginWidth+column, min(cursor, area.Dy()-1), area.Dx(), 1))
		}
		lines, p.rows = append(lines, append(p.margin(machines.Span(line.Addr, uint32(line.Length)), breakpoints), text...)), append(p.rows, line.Addr)
	}
	skipped := max(cursor+1-area.Dy(), 0)
	p.rows = p.rows[skipped:min(skipped+area.Dy(), len(lines))]
	p.before = slices.Index(slices.Compact(slices.Clone(p.rows)), p.at)
	area.Lines(lines[skipped:])
}

// instruction writes a row of disassembly, with its bytes if there is room, and says where its text starts.
func (p *codePane) instruction(line monitor.CodeLine, width int) (paint.Line, int) {
	const textRoom = 20
	cpu := p.u.session.CPU
	lead := command.ListingLine(cpu, line.Addr, line.Bytes, "")
	if len(command.ListingLine(cpu, 0, nil, ""))+textRoom > width {
		lead = cpu.Address(line.Addr) + " "
	}
	return paint.Line{paint.Faint.Text(lead), paint.Plain.Text(line.Text)}, len(lead)
}

// breakpointIn finds a breakpoint on some bytes of code, one that is enabled if it can.
func breakpointIn(code machines.Range, breakpoints []*monitor.Breakpoint) (found *monitor.Breakpoint) {
	for _, b := range breakpoints {
		span, placed := b.Span()
		if b.Trigger == monitor.OnCode && placed && span.First <= code.Last && code.First <= span.Last && (found == nil || found.Disabled) {
			found = b
		}
	}
	return found
}

func (p *codePane) margin(code machines.Range, breakpoints []*monitor.Breakpoint) paint.Line {
	margin := paint.Line{paint.Gap(1), paint.Gap(1)}
	switch b := breakpointIn(code, breakpoints); {
	case b == nil:
	case b.Disabled:
		margin[0] = paint.Red.Text("○")
	default:
		margin[0] = paint.Alarm.Text("●")
	}
	if pc := p.u.session.PC(); code.First <= pc && pc <= code.Last {
		margin[1] = paint.Green.With(paint.Strong).Text("▶")
	}
	return margin
}

func (p *codePane) toggleBreakpoint() {
	p.sync()
	if b := breakpointIn(machines.Span(p.cursor(), 1), p.u.session.Breakpoints()); b != nil {
		p.u.command("delete %d", b.ID)
	} else {
		p.u.command("break %s", p.u.nameOf(p.cursor()))
	}
}

// These can be no more than a name in a command, wherever they came from.
var (
	plainPlace = regexp.MustCompile(`^[A-Za-z_][\w.@]*(\+[0-9A-F]+)?$`)
	plainFile  = regexp.MustCompile(`^\w[\w./-]*\.\w+$`)
)

// nameOf writes a place for a command; by its routine or its line if it can, so
// that a breakpoint follows a driver that moves.
func (u *ui) nameOf(addr uint32) string {
	s := u.session
	if place := s.Symbols.Near(addr); plainPlace.MatchString(place) {
		place = strings.Replace(place, "+", "+$", 1)
		if value, err := u.in.Eval(place); err == nil && value.Int == int64(addr) {
			return place
		}
	}
	if line, _ := s.Symbols.Line(addr); plainFile.MatchString(line.File) {
		place := monitor.Location{File: line.File, Line: line.Number}
		if found, _, ok := s.Resolve(place); ok && found == addr {
			return place.String()
		}
	}
	return fmt.Sprintf("$%04X", addr)
}

// enter follows a branch, or else shows the memory that the instruction names.
func (p *codePane) enter() {
	line := p.u.session.Disassemble(p.cursor())
	if line.HasTarget {
		p.visit(line.Target)
		return
	}
	if operand, ok := p.u.session.Effective(line.Addr); ok {
		p.u.visit(machines.MemoryAt(operand.Addr))
	}
}

func (p *codePane) back() {
	if addr, ok := p.trail.back(p.u); ok {
		p.astray = true
		p.goTo(addr)
	}
}

func (p *codePane) assemble() {
	addr := p.cursor()
	p.show(true)
	p.astray = true
	p.u.edit("", p.u.session.Disassemble(addr).Text, func(text string) { p.u.command("assemble $%X %s", addr, text) })
}

func codeKeys() []binding {
	return within(codeName,
		binding{keys: "b Space", hint: "break", help: "set or delete a breakpoint", command: "break A, delete ID", act: func(u *ui) {
			u.code.toggleBreakpoint()
		}},
		binding{keys: "Enter Right", hint: "follow", help: "follow a branch or an operand", command: "show code A", act: func(u *ui) {
			u.code.enter()
		}},
		binding{keys: "Left Backspace", hint: "return", help: "come back from following", act: func(u *ui) { u.code.back() }},
		binding{keys: "v", hint: "source", help: "switch between source and disassembly", command: "show source|disassembly", act: func(u *ui) {
			u.code.show(!u.code.disassembly)
		}},
		binding{keys: "/", hint: "go to", help: "go to an address or a name", command: "show code A", act: func(u *ui) {
			u.edit("show code", "an address or a name", func(text string) { u.command("show code %s", text) })
		}},
		binding{keys: ".", help: "go to the PC", command: "show code pc", act: func(u *ui) { u.code.followPC() }},
		binding{keys: "t", help: "run to the cursor", command: "until A", act: func(u *ui) { u.command("until %s", u.nameOf(u.code.cursor())) }},
		binding{keys: "p", help: "put the PC at the cursor", command: "r pc=A", act: func(u *ui) { u.command("r pc=$%X", u.code.cursor()) }},
		binding{keys: "e a", help: "assemble over the instruction", command: "assemble A INSTRUCTION", act: func(u *ui) { u.code.assemble() }},
	)
}
