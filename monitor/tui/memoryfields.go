package tui

import (
	"cmp"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/tui/paint"
)

// longestField is the most bytes in a row of fields.
const longestField = 4

// structures finds the rows of the OS's tables, by the memory that they stand for.
func (p *memoryPane) structures() map[uint32]paint.Line {
	found := map[uint32]paint.Line{}
	for _, view := range p.u.tables.views {
		for _, row := range view.Read().Rows {
			if row.Link.To != machines.ToMemory || found[row.Link.Addr] != nil {
				continue
			}
			line := paint.Magenta.With(paint.Strong).Line(view.Title)
			for i, cell := range row.Cells[:min(len(row.Cells), len(view.Columns))] {
				if cell.String() != "" {
					line = append(line, paint.Faint.Text(" "+view.Columns[i]+"="), paint.Magenta.Text(cell.String()))
				}
			}
			found[row.Link.Addr] = line
		}
	}
	return found
}

// fieldLength is the bytes from an address to the next name or structure.
func (p *memoryPane) fieldLength(addr uint32, structures map[uint32]paint.Line) uint32 {
	symbols, length := p.u.session.Symbols, uint32(1)
	owner := func(addr uint32) string {
		name, _, _ := strings.Cut(symbols.Data(addr), "+")
		return name
	}
	for length < longestField && int64(addr+length) < p.size() && structures[addr+length] == nil && owner(addr+length) == owner(addr) {
		length++
	}
	return length
}

// fieldBefore finds the start of the field that ends at an address.
func (p *memoryPane) fieldBefore(addr uint32, structures map[uint32]paint.Line) uint32 {
	for back := min(addr, longestField); back > 1; back-- {
		if p.fieldLength(addr-back, structures) == back {
			return addr - back
		}
	}
	return addr - min(addr, 1)
}

func (p *memoryPane) moveByFields(rows int) {
	structures := p.structures()
	for ; rows > 0; rows-- {
		p.cursor = p.within(int64(p.cursor + p.fieldLength(p.cursor, structures)))
	}
	for ; rows < 0; rows++ {
		p.cursor = p.fieldBefore(p.cursor, structures)
	}
}

// paintFields gives each variable a row, and heads each of the OS's structures with what its table makes of it.
func (p *memoryPane) paintFields(area paint.Area) {
	structures := p.structures()
	heading := func(addr uint32) []paint.Line {
		if structures[addr] == nil {
			return nil
		}
		rows := structures[addr].Wrap(area.Dx(), 2)
		return rows[:min(len(rows), area.Dy()/2)]
	}
	rowsToCursor := func() (rows int) {
		for addr := p.top; addr <= p.cursor && rows <= area.Dy(); addr += p.fieldLength(addr, structures) {
			rows += 1 + len(heading(addr))
		}
		return rows
	}
	if p.cursor < p.top || p.cursor-p.top > uint32(2*longestField*area.Dy()) {
		p.top = p.cursor
	}
	for p.top < p.cursor && rowsToCursor() > area.Dy() {
		p.top = min(p.top+p.fieldLength(p.top, structures), p.cursor)
	}
	for addr := p.top; len(p.rows) < area.Dy() && int64(addr) < p.size(); {
		for _, row := range heading(addr) {
			area.Print(0, len(p.rows), row)
			p.rows = append(p.rows, memoryRow{addr: addr})
		}
		length := p.fieldLength(addr, structures)
		p.paintField(area, addr, int(length))
		addr += length
	}
}

func (p *memoryPane) paintField(area paint.Area, addr uint32, length int) {
	s, y := p.u.session, len(p.rows)
	nameWidth := clamp(area.Dx()/4, 10, 24)
	x := area.Print(0, y, append(paint.Faint.Line(s.CPU.Address(addr)+" "), paint.Cyan.Line(s.Symbols.Data(addr)).Fit(nameWidth)...)) + 1
	row := memoryRow{addr: addr}
	for i := range length {
		row.columns = append(row.columns, x+3*i)
	}
	p.paintHex(area, y, row)
	if length == p.pointerSize() {
		value := s.PeekNumber(addr, length) & s.CPU.Mask()
		meaning := paint.Plain.Line(s.CPU.Address(value) + " ")
		if value != 0 {
			meaning = append(meaning, paint.Faint.Text(cmp.Or(s.Symbols.Data(value), s.Symbols.Near(value))))
		}
		area.Print(x+3*length+1, y, meaning.Cut(area.Dx()-x-3*length-1))
	}
	p.rows = append(p.rows, row)
}
