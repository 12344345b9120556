package tui

import (
	"cmp"
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/symbols"
	"rollcall/monitor/tui/paint"
)

// longestField is the most bytes that a row of fields shows in hex.
const longestField = 4

// survey is memory cut into fields: the members of the OS's structures, and elsewhere what symbols name.
type survey struct {
	symbols  *symbols.Table
	size     int64
	headings map[uint32]paint.Line      // the rows of the OS's tables, by the memory that they stand for
	members  map[uint32]machines.Member // by where they start
	longest  uint32
}

func (p *memoryPane) survey() survey {
	v := survey{p.u.session.Symbols, p.size(), map[uint32]paint.Line{}, map[uint32]machines.Member{}, longestField}
	for _, view := range p.u.tables.views {
		for _, row := range view.Read().Rows {
			addr := row.Link.Addr
			if row.Link.To != machines.ToMemory {
				continue
			}
			if v.headings[addr] == nil {
				v.headings[addr] = headingOf(view, row)
			}
			for _, member := range view.Structure {
				v.members[addr], v.longest = member, max(v.longest, member.Size)
				addr += member.Size
			}
		}
	}
	return v
}

func headingOf(view machines.View, row machines.Row) paint.Line {
	line := paint.Magenta.With(paint.Strong).Line(view.Title)
	for i, cell := range row.Cells[:min(len(row.Cells), len(view.Columns))] {
		if cell.String() != "" {
			line = append(line, paint.Faint.Text(" "+view.Columns[i]+"="), paint.Magenta.Text(cell.String()))
		}
	}
	return line
}

// length is the bytes of the member at an address, or else those to the next name or structure.
func (v survey) length(addr uint32) uint32 {
	if member, ok := v.members[addr]; ok {
		return uint32(max(min(int64(member.Size), v.size-int64(addr)), 1))
	}
	owner := func(addr uint32) string {
		name, _, _ := strings.Cut(v.symbols.Data(addr), "+")
		return name
	}
	length := uint32(1)
	for length < longestField && int64(addr+length) < v.size && v.headings[addr+length] == nil && owner(addr+length) == owner(addr) {
		length++
	}
	return length
}

// start is that of the member that holds an address, if one does.
func (v survey) start(addr uint32) (first uint32, member bool) {
	for back := range min(addr+1, v.longest) {
		if v.members[addr-back].Size > back {
			return addr - back, true
		}
	}
	return addr, false
}

// before finds the start of the field that ends at an address.
func (v survey) before(addr uint32) uint32 {
	last, member := v.start(addr - min(addr, 1))
	for back := min(addr, longestField); back > 1 && !member; back-- {
		if _, inside := v.start(addr - back); !inside && v.length(addr-back) == back {
			return addr - back
		}
	}
	return last
}

func (p *memoryPane) moveByFields(rows int) {
	v := p.survey()
	p.cursor, _ = v.start(p.cursor)
	for ; rows > 0; rows-- {
		p.cursor = p.within(int64(p.cursor) + int64(v.length(p.cursor)))
	}
	for ; rows < 0; rows++ {
		p.cursor = v.before(p.cursor)
	}
}

// paintFields gives each field a row, and heads each of the OS's structures with what its table makes of it.
func (p *memoryPane) paintFields(area paint.Area) {
	v := p.survey()
	heading := func(addr uint32) []paint.Line {
		if v.headings[addr] == nil {
			return nil
		}
		rows := v.headings[addr].Wrap(area.Dx(), 2)
		return rows[:min(len(rows), area.Dy()/3)]
	}
	cursor, _ := v.start(p.cursor)
	rowsToCursor := func() (rows int) {
		for addr := p.top; addr <= cursor && rows <= area.Dy(); addr += v.length(addr) {
			rows += 1 + len(heading(addr))
		}
		return rows
	}
	if p.top, _ = v.start(p.top); cursor < p.top || cursor-p.top > v.longest+uint32(2*longestField*area.Dy()) {
		p.top = cursor
	}
	for p.top < cursor && rowsToCursor() > area.Dy() {
		p.top = min(p.top+v.length(p.top), cursor)
	}
	for addr := p.top; len(p.rows) < area.Dy() && int64(addr) < p.size(); {
		for _, row := range heading(addr) {
			area.Print(0, len(p.rows), row)
			p.rows = append(p.rows, memoryRow{addr: addr})
		}
		field, known := v.members[addr]
		if field.Size = v.length(addr); !known {
			if field.Name, field.Holds = v.symbols.Data(addr), machines.HoldsBytes; int(field.Size) == p.pointerSize() {
				field.Holds = machines.HoldsAddress
			}
		}
		p.paintField(area, addr, field)
		addr += field.Size
	}
}

func (p *memoryPane) paintField(area paint.Area, addr uint32, field machines.Member) {
	y, nameWidth := len(p.rows), clamp(area.Dx()/4, 9, 24)
	x := area.Print(0, y, append(paint.Faint.Line(p.u.session.CPU.Address(addr)+" "), paint.Cyan.Line(field.Name).Fit(nameWidth)...)) + 1
	row := memoryRow{addr: addr}
	if into := p.cursor - addr; into < field.Size { // a long field shows the bytes round the cursor
		row.addr += into / longestField * longestField
	}
	for range min(addr+field.Size-row.addr, longestField) {
		row.columns, x = append(row.columns, x), x+len("00 ")
	}
	p.paintHex(area, y, row)
	area.Print(x+1, y, p.meaning(addr, field).Cut(area.Dx()-x-1))
	p.rows = append(p.rows, row)
}

// meaning reads a field.
func (p *memoryPane) meaning(addr uint32, field machines.Member) paint.Line {
	s := p.u.session
	value := s.PeekNumber(addr, int(min(field.Size, longestField)))
	switch place := value & s.CPU.Mask(); {
	case field.Holds == machines.HoldsNumber && field.Size == 1:
		return paint.Faint.Line(fmt.Sprint(value))
	case field.Holds == machines.HoldsNumber:
		return paint.Line{paint.Plain.Textf("$%0*X ", 2*field.Size, value), paint.Faint.Textf("%d", value)}
	case field.Holds == machines.HoldsText:
		text := make([]rune, field.Size)
		for i := range text {
			text[i] = asciiLook(s.Peek(addr + uint32(i)))
		}
		return paint.Plain.Line(`"` + strings.TrimRight(string(text), ". ") + `"`)
	case field.Holds == machines.HoldsBytes && field.Size > longestField:
		return paint.Faint.Line(plural(int(field.Size), "byte"))
	case field.Holds == machines.HoldsBytes:
		return nil
	case place == 0:
		return paint.Plain.Line(s.CPU.Address(place))
	case field.Holds == machines.HoldsReturn:
		return paint.Line{paint.Plain.Text(s.CPU.Address(place) + " "), paint.Faint.Text(cmp.Or(s.Symbols.Near(place+1), s.CPU.Address(place+1)) + "-1")}
	default:
		return paint.Line{paint.Plain.Text(s.CPU.Address(place) + " "), paint.Faint.Text(cmp.Or(s.Symbols.Data(place), s.Symbols.Near(place)))}
	}
}
