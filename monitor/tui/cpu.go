package tui

import (
	"image"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/paint"
)

// cpuPane shows the registers, as many to a row as fit.
type cpuPane struct {
	base
	registers []cpu.Register
	before    []uint32
	cursor    int
	top       int
	places    []image.Point // as last painted
}

func (p *cpuPane) reset() {
	*p = cpuPane{base: p.base}
	for _, register := range p.u.session.Registers() {
		if !register.Hidden {
			p.registers = append(p.registers, register)
		}
	}
}

func (p *cpuPane) remember() {
	p.before = p.before[:0]
	for _, register := range p.registers {
		p.before = append(p.before, register.Get())
	}
}

// flow gives each register its place at a width.
func (p *cpuPane) flow(width int) []image.Point {
	var places []image.Point
	var at image.Point
	for _, register := range p.registers {
		const mark = 1
		length := len(register.Name) + 1 + len(command.RegisterText(register, 0)) + mark
		if at.X > 0 && at.X+length > width {
			at = image.Pt(0, at.Y+1)
		}
		places, at.X = append(places, at), at.X+length+1
	}
	return places
}

func (p *cpuPane) rows(width int) int { return p.flow(width)[len(p.registers)-1].Y + 1 }

func (p *cpuPane) paint(area paint.Area) {
	p.places = p.flow(area.Dx())
	rows, row := p.rows(area.Dx()), p.places[p.cursor].Y
	p.top = clamp(clamp(p.top, row-area.Dy()+1, row), 0, rows-area.Dy())
	for i, register := range p.registers {
		name, value := strings.ToUpper(register.Name)+" ", command.RegisterText(register, register.Get())
		line := paint.Line{paint.Cyan.Text(name), paint.Plain.Text(value)}
		if register.Get() != p.before[i] && register.Name != "pc" && p.marking() {
			line = slices.Concat(line[:1], markChanges(value, command.RegisterText(register, p.before[i])), paint.Alarm.Line("*"))
		}
		at := p.places[i].Sub(image.Pt(0, p.top))
		if i == p.cursor {
			line = p.selected(line, line.Width())
			p.editingAt(area.Part(at.X+len(name), at.Y, max(len(value)+2, 8), 1))
		}
		area.Print(at.X, at.Y, line)
	}
	p.u.markMore(area, p.top > 0, p.top+area.Dy() < rows)
}

// markChanges marks a register's number, and those of its flags that are not as they were.
func markChanges(text, before string) paint.Line {
	number, _, _ := strings.Cut(text, " ")
	line := paint.Changed.Line(number)
	for i := len(number); i < len(text); i++ {
		style := paint.Plain
		if text[i] != before[i] {
			style = paint.Changed
		}
		line = append(line, style.Text(text[i:i+1]))
	}
	return line
}

func (p *cpuPane) click(at image.Point) {
	for i, place := range p.places {
		if place.Y == at.Y+p.top && place.X <= at.X {
			p.cursor = i
		}
	}
}

func (p *cpuPane) move(rows int) {
	from := p.places[p.cursor]
	p.click(image.Pt(from.X, clamp(from.Y+rows, 0, p.places[len(p.places)-1].Y)-p.top))
}

func (p *cpuPane) edit() {
	register := p.registers[p.cursor]
	p.u.edit("", command.RegisterText(register, register.Get()), func(text string) {
		p.u.command("r %s=%s", register.Name, asData(text))
	})
}

func cpuKeys() []binding {
	sideways := func(step int) func(*ui) {
		return func(u *ui) { u.cpu.cursor = clamp(u.cpu.cursor+step, 0, len(u.cpu.registers)-1) }
	}
	value := func(u *ui) uint32 { return u.cpu.registers[u.cpu.cursor].Get() }
	return within(cpuName,
		binding{keys: "Enter e", hint: "edit", help: "give the register a new value", command: "r REG=E", act: func(u *ui) { u.cpu.edit() }},
		binding{keys: "m", hint: "memory", help: "show the memory that it points to", command: "show memory REG", act: func(u *ui) {
			u.visit(machines.MemoryAt(value(u)))
		}},
		binding{keys: "c", hint: "code", help: "show the code that it points to", command: "show code REG", act: func(u *ui) {
			u.visit(machines.CodeAt(value(u)))
		}},
		binding{keys: "Left h", act: sideways(-1)},
		binding{keys: "Right l", act: sideways(1)},
	)
}
