package tui

import (
	"cmp"
	"fmt"
	"image"
	"regexp"
	"strconv"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/tui/paint"
)

// The forms in which memory is shown.
const (
	asBytes  = "bytes"
	asWords  = "words"
	asText   = "text"
	asFields = "fields"
)

var memoryForms = []string{asBytes, asWords, asText, asFields}

// memoryPane shows memory round a cursor.
type memoryPane struct {
	base
	form        string
	space       *machines.Space // or nil for what the CPU addresses
	top, cursor uint32
	trail       trail
	homeless    bool // it has yet to be given a place

	before     []byte // to mark changes against
	beforeFrom uint32
	perRow     int         // bytes, as last painted
	rows       []memoryRow // as last painted
}

// memoryRow is where a row's bytes are, in memory and in the pane.
type memoryRow struct {
	addr    uint32
	columns []int
}

func (p *memoryPane) reset() {
	s := p.u.session
	*p = memoryPane{base: p.base, form: asBytes, perRow: 8}
	if views := s.Machine.Views(); len(views) > 0 { // its most telling table may have a place of its own
		symbol, known := s.Symbols.Lookup(views[0].Name)
		p.top, p.cursor, p.homeless = symbol.Value, symbol.Value, !known
	}
}

// settle keeps the pane on the first row of that table, which the OS puts where it likes, until the user takes it over.
func (p *memoryPane) settle() {
	if p.homeless = p.homeless && !p.focused(); !p.homeless {
		return
	}
	if rows := p.u.tables.views[0].Read().Rows; len(rows) > 0 && rows[0].Link.To == machines.ToMemory {
		p.top = p.within(int64(rows[0].Link.Addr))
		p.cursor = p.top
	}
}

func (p *memoryPane) size() int64 {
	if p.space != nil {
		return int64(p.space.Size)
	}
	return int64(p.u.session.CPU.Mask()) + 1
}

func (p *memoryPane) peek(addr uint32) byte {
	if p.space != nil {
		return p.space.Peek(addr % p.space.Size)
	}
	return p.u.session.Peek(addr)
}

// within keeps an address inside memory.
func (p *memoryPane) within(addr int64) uint32 { return uint32(max(min(addr, p.size()-1), 0)) }

func (p *memoryPane) remember() {
	const window = 1 << 16
	length := min(window, p.size())
	p.beforeFrom, p.before = p.within(min(int64(p.cursor)-window/2, p.size()-length)), p.before[:0]
	for i := range uint32(length) {
		p.before = append(p.before, p.peek(p.beforeFrom+i))
	}
}

func (p *memoryPane) changed(addr uint32) bool {
	i := addr - p.beforeFrom
	return p.marking() && i < uint32(len(p.before)) && p.before[i] != p.peek(addr)
}

func (p *memoryPane) visit(addr uint32) { p.visitIn(nil, addr&p.u.session.CPU.Mask()) }

func (p *memoryPane) visitIn(space *machines.Space, addr uint32) {
	p.trail.leave(p.u, p.cursor)
	if space != nil || p.space != nil {
		p.space, p.before, p.trail = space, nil, nil
	}
	p.top, p.cursor, p.homeless = p.within(int64(addr)), p.within(int64(addr)), false
}

func (p *memoryPane) caption() string {
	s := p.u.session
	if p.space != nil {
		return fmt.Sprintf("%s %04X", p.space.Name, p.cursor)
	}
	if name := s.Symbols.Data(p.cursor); name != "" {
		return name
	}
	return s.CPU.Address(p.cursor) + " " + s.Machine.Bank(p.cursor)
}

func (p *memoryPane) move(rows int) {
	if p.homeless = false; p.form == asFields && p.space == nil && rows != farthest && rows != -farthest {
		p.moveByFields(rows)
		return
	}
	p.cursor = p.within(int64(p.cursor) + int64(rows)*int64(p.perRow))
}

func (p *memoryPane) click(at image.Point) {
	if at.Y < len(p.rows) {
		row := p.rows[at.Y]
		p.cursor = row.addr
		for i, column := range row.columns {
			if column <= at.X && column >= row.columns[p.cursor-row.addr] {
				p.cursor = row.addr + uint32(i)
			}
		}
	}
}

func (p *memoryPane) paint(area paint.Area) {
	p.settle()
	if p.rows = p.rows[:0]; p.form == asFields && p.space == nil {
		p.paintFields(area)
		return
	}
	room, hex := area.Dx()-len(p.u.session.CPU.Address(0))-1, p.hexWidth(8)
	for p.perRow = 4; p.hexWidth(2*p.perRow)+2*p.perRow <= room; {
		p.perRow *= 2
	}
	if hex <= room+1 { // eight bytes with no text beside them are better than four with
		p.perRow = max(p.perRow, 8)
	}
	step, height := int64(p.perRow), int64(area.Dy())
	if above := int64(p.top) - int64(p.cursor); above > 0 {
		p.top = p.within(int64(p.top) - (above+step-1)/step*step)
	} else if below := -above/step - height + 1; below > 0 {
		p.top += uint32(below * step)
	}
	for y, addr := 0, int64(p.top); y < area.Dy() && addr < p.size(); y, addr = y+1, addr+step {
		p.paintRow(area, y, uint32(addr), int(min(step, p.size()-addr)))
	}
}

func (p *memoryPane) paintRow(area paint.Area, y int, addr uint32, length int) {
	x := area.Print(0, y, paint.Faint.Line(p.u.session.CPU.Address(addr)+" "))
	row := memoryRow{addr: addr}
	for i := range length {
		switch p.form {
		case asText:
			row.columns = append(row.columns, x+i)
		case asWords:
			half := i % 2
			if !p.u.session.CPU.BigEndian {
				half = 1 - half
			}
			row.columns = append(row.columns, x+i/2*5+half*2)
		default:
			row.columns = append(row.columns, x+3*i)
		}
	}
	if p.form != asText {
		x += p.hexWidth(p.perRow)
		p.paintHex(area, y, row)
	} else if i := p.cursor - addr; i < uint32(length) {
		p.editingAt(area.Part(row.columns[i], y, area.Dx(), 1))
	}
	if p.rows = append(p.rows, row); x+length > area.Dx() {
		return
	}
	for i := range uint32(length) {
		cell, style := machines.Cell{Rune: asciiLook(p.peek(addr + i))}, p.styleOf(addr+i)
		if p.form == asText {
			cell = p.u.character(p.peek(addr + i))
		}
		if cell.Inverse && !style.Has(paint.Selected.Attrs) {
			style = style.With(paint.Stressed).With(paint.Magenta)
		}
		area.Put(x+int(i), y, cell.Rune, style)
	}
}

// hexWidth is the columns that the numbers of some bytes take.
func (p *memoryPane) hexWidth(bytes int) int {
	switch p.form {
	case asText:
		return 0
	case asWords:
		return bytes / 2 * len("0000 ")
	default:
		return bytes * len("00 ")
	}
}

func (p *memoryPane) paintHex(area paint.Area, y int, row memoryRow) {
	for i, x := range row.columns {
		addr := row.addr + uint32(i)
		area.Print(x, y, paint.Line{p.styleOf(addr).Textf("%02X", p.peek(addr))})
		if addr == p.cursor {
			p.editingAt(area.Part(x, y, area.Dx(), 1))
		}
	}
}

func (p *memoryPane) styleOf(addr uint32) (style paint.Style) {
	switch {
	case p.changed(addr):
		style = paint.Changed
	case p.peek(addr) == 0:
		style = paint.Faint
	}
	if addr == p.cursor && p.focused() {
		return paint.Selected
	}
	return style
}

// character is a byte in the machine's own set.
func (u *ui) character(code byte) machines.Cell {
	set, ok := u.session.Machine.(machines.Charset)
	if !ok {
		return machines.Cell{Rune: asciiLook(code)}
	}
	cell := set.Character(code)
	cell.Rune = cmp.Or(cell.Rune, '.')
	return cell
}

func asciiLook(code byte) rune {
	if code < ' ' || code > '~' {
		return '.'
	}
	return rune(code)
}

var bareHex = regexp.MustCompile(`^[[:xdigit:]]+$`)

// asData makes hex digits that were typed over a value mean a number, not a register such as a0.
func asData(text string) string {
	if strings.Contains(text, `"`) {
		return text
	}
	words := strings.Fields(text)
	for i, word := range words {
		if bareHex.MatchString(word) {
			words[i] = "$" + word
		}
	}
	return strings.Join(words, " ")
}

func (p *memoryPane) edit() {
	u, addr := p.u, p.cursor
	switch {
	case p.space != nil:
		u.console.tell("Only the memory that the CPU addresses can be changed.")
	case p.form == asText:
		u.edit("", "a text", func(text string) { u.command("poke $%X %s", addr, strconv.Quote(text)) })
	default:
		u.edit("", fmt.Sprintf("%02X %02X", p.peek(addr), p.peek(addr+1)), func(text string) { u.command("poke $%X %s", addr, asData(text)) })
	}
}

// pointer reads the address at the cursor: a whole one, or two bytes within the bank.
func (p *memoryPane) pointer(whole bool) uint32 {
	s := p.u.session
	if whole {
		return p.lessOne() + s.PeekNumber(p.cursor, p.pointerSize())
	}
	return p.cursor&^0xFFFF | s.PeekNumber(p.cursor, 2)
}

// lessOne is 1 if the cursor is on a field that is known to hold an address less one.
func (p *memoryPane) lessOne() uint32 {
	if p.form == asFields && p.survey().members[p.cursor].Holds == machines.HoldsReturn {
		return 1
	}
	return 0
}

// pointerSize is in bytes. A CPU that needs its words aligned keeps 24 bits in four.
func (p *memoryPane) pointerSize() int {
	cpu := p.u.session.CPU
	return (cpu.AddressBits/8 + cpu.Alignment - 1) / cpu.Alignment * cpu.Alignment
}

func memoryKeys() []binding {
	sideways := func(step int64) func(*ui) {
		return func(u *ui) { u.memory.cursor = u.memory.within(int64(u.memory.cursor) + step) }
	}
	return within(memoryName,
		binding{keys: "e", hint: "edit", help: "type bytes over those at the cursor", command: "poke A BYTE...", act: func(u *ui) { u.memory.edit() }},
		binding{keys: "/", hint: "go to", help: "go to an address or a name", command: "show memory A", act: func(u *ui) {
			u.edit("show memory", "an address or a name", func(text string) { u.command("show memory %s", text) })
		}},
		binding{keys: "v", hint: "form", help: "switch between bytes, words, text and fields", command: "show " + strings.Join(memoryForms, "|"), act: func(u *ui) {
			u.command("show %s", neighbour(memoryForms, u.memory.form, 1))
		}},
		binding{keys: "Enter", hint: "follow", help: "follow the pointer at the cursor", command: "show memory word(A)", act: func(u *ui) {
			u.memory.visit(u.memory.pointer(true))
		}},
		binding{keys: "2", help: "follow a pointer of two bytes, within the bank", act: func(u *ui) { u.memory.visit(u.memory.pointer(false)) }},
		binding{keys: "c", help: "follow the pointer into the code pane", command: "show code word(A)", act: func(u *ui) {
			u.visit(machines.CodeAt(u.memory.pointer(true)))
		}},
		binding{keys: "Backspace", hint: "return", help: "come back from following", act: func(u *ui) {
			if addr, ok := u.memory.trail.back(u); ok {
				u.memory.top, u.memory.cursor = addr, addr
			}
		}},
		binding{keys: "w", hint: "who", help: "say what last wrote to the byte", command: "who A", act: func(u *ui) { u.command("who $%X", u.memory.cursor) }},
		binding{keys: "b", help: "stop when the byte is written to", command: "watch A", act: func(u *ui) { u.command("watch $%04X", u.memory.cursor) }},
		binding{keys: "Left h", act: sideways(-1)},
		binding{keys: "Right l", act: sideways(1)},
	)
}
