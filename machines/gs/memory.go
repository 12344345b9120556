package gs

import "rollcall/machines/gs/chips"

// The memory map. Banks $00-$01 and $E0-$E1 are each an Apple IIe's main and auxiliary 64K.
const (
	addressSpace = 1 << 24
	bankSize     = 0x10000
	slowStart    = 0xE00000
	slowSize     = 2 * bankSize
)

// The pages of such a bank.
const (
	pageMain   = 0x02 // after the zero page and the stack
	pageText1  = 0x04
	pageText2  = 0x08
	pageFree   = 0x0C
	pageHires1 = 0x20
	pageHires2 = 0x40
	pageSuper  = 0x60 // the part of super hi-res beyond the hi-res pages
	pageAbove  = 0xA0
	pageIO     = 0xC0 // the language card's first bank lies under it
	pageCard   = 0xD0
	pageCommon = 0xE0 // the language card has only one bank from here
	pageEnd    = 0x100
)

// entry is a page's offset in RAM or ROM, with its kind in the low byte.
type entry uint32

const (
	kindFast entry = iota
	kindROM
	kindSlow     // the Mega II's RAM
	kindShadowed // fast RAM whose writes go to the Mega II's too
	kindIO
	kindNone
)

func (e entry) kind() entry           { return e & 0xFF }
func (e entry) at(addr uint32) uint32 { return uint32(e)&^0xFF | addr&0xFF }

// pageTable is the memory map as the soft switches now have it.
type pageTable struct {
	read, write [addressSpace >> 8]entry
}

// fill makes some pages follow on from the first.
func fill(pages []entry, first entry) {
	for i := range pages {
		pages[i] = first + entry(i)<<8
	}
}

// ramAt is the entry for the RAM that an address has when no switch moves it.
func (b *Board) ramAt(addr uint32) entry {
	switch {
	case int(addr) < len(b.ram.Bytes)-slowSize:
		return entry(slowSize+addr) + kindFast
	case addr-slowStart < slowSize:
		return entry(addr-slowStart) | kindSlow
	}
	return kindNone
}

func (b *Board) mapAll() {
	p := b.pages
	for addr := uint32(0); addr < addressSpace; addr += bankSize {
		fill(p.write[addr>>8:][:pageEnd], b.ramAt(addr))
	}
	p.read = p.write
	fill(p.read[(addressSpace-len(b.rom))>>8:], kindROM)
	b.mapBanks(true, true)
	b.setSpeed()
}

// remap follows a change to the switches. Programs throw them thousands of times a
// second, so only what may have moved is done again.
func (b *Board) remap(old chips.Switches) {
	const lowState, highState = chips.ReadAux | chips.WriteAux, chips.ReadROM | chips.CardBank2
	s := &b.switches
	state, shadow := old.State^s.State, old.Shadow^s.Shadow
	low := state&(lowState|chips.AltZeroPage) != 0 || shadow != 0 || old.Store80 != s.Store80 ||
		s.Store80 && (state&chips.Page2 != 0 || old.Hires != s.Hires)
	high := state&(highState|chips.AltZeroPage) != 0 || shadow&chips.InhibitIO != 0 || old.CardWrite != s.CardWrite
	if (old.Speed^s.Speed)&chips.ShadowAll != 0 {
		b.mapAll()
	} else if low || high {
		b.mapBanks(low, high)
	}
}

// mapBanks maps the pages below the I/O, or the rest, of each bank that the switches act on.
func (b *Board) mapBanks(low, high bool) {
	end := uint32(2 * bankSize)
	if b.switches.Speed&chips.ShadowAll != 0 {
		end = uint32(len(b.ram.Bytes) - slowSize)
	}
	for bank := uint32(0); bank < slowStart+slowSize; bank += bankSize {
		if bank == end {
			bank = slowStart
		}
		if low {
			b.mapLow(bank)
		}
		if high {
			b.mapHigh(bank)
		}
	}
	b.cpu.Remapped()
}

// side is the RAM of a bank, or if a switch says so, of the auxiliary one beside it.
func (b *Board) side(bank uint32, page int, auxiliary bool) entry {
	if auxiliary {
		bank |= bankSize
	}
	return b.ramAt(bank + uint32(page)<<8)
}

// lowRegions divides a bank where the switches or shadowing treat it differently.
var lowRegions = [...]int{0, pageMain, pageText1, pageText2, pageFree, pageHires1, pageHires2, pageSuper, pageAbove, pageIO}

func (b *Board) mapLow(bank uint32) {
	s, read, write := &b.switches, b.pages.read[bank>>8:], b.pages.write[bank>>8:]
	for i, first := range lowRegions[:len(lowRegions)-1] {
		readAux, writeAux := s.Is(chips.ReadAux), s.Is(chips.WriteAux)
		switch {
		case first == 0:
			readAux, writeAux = s.Is(chips.AltZeroPage), s.Is(chips.AltZeroPage)
		case s.Store80 && (first == pageText1 || first == pageHires1 && s.Hires):
			readAux, writeAux = s.Is(chips.Page2), s.Is(chips.Page2)
		}
		from, to := b.side(bank, first, readAux), b.side(bank, first, writeAux)
		if to.kind() == kindFast && b.shadowed(first, to&bankSize != 0) {
			to |= kindShadowed
		}
		refill(read[first:lowRegions[i+1]], from)
		refill(write[first:lowRegions[i+1]], to)
	}
}

// refill is fill for pages that are always filled together.
func refill(pages []entry, first entry) {
	if pages[0] != first {
		fill(pages, first)
	}
}

// shadowed reports whether writes to a region of fast RAM are copied to where the video can see them.
func (b *Board) shadowed(region int, auxiliary bool) bool {
	allows := func(inhibit byte) bool { return b.switches.Shadow&inhibit == 0 }
	super, auxHires := auxiliary && allows(chips.InhibitSuperHires), chips.Flag(auxiliary, chips.InhibitAuxHires)
	switch region {
	case pageText1:
		return allows(chips.InhibitText1)
	case pageText2:
		return b.isROM03() && allows(chips.InhibitText2)
	case pageHires1:
		return super || allows(chips.InhibitHires1|auxHires)
	case pageHires2:
		return super || allows(chips.InhibitHires2|auxHires)
	}
	return region == pageSuper && super
}

func (b *Board) mapHigh(bank uint32) {
	s, read, write := &b.switches, b.pages.read[bank>>8:], b.pages.write[bank>>8:]
	alternate := s.Is(chips.AltZeroPage)
	for _, region := range [...][2]int{{pageIO, pageCard}, {pageCard, pageCommon}, {pageCommon, pageEnd}} {
		first := region[0]
		from := b.side(bank, first, alternate)
		to := from
		switch {
		case bank < slowStart && s.Shadow&chips.InhibitIO != 0:
		case first == pageIO:
			from, to = kindIO, kindIO
		default:
			from, to = b.languageCard(from, first)
		}
		refill(read[first:region[1]], from)
		refill(write[first:region[1]], to)
	}
}

// languageCard says what is read and written at a page, given the RAM that lies there.
func (b *Board) languageCard(ram entry, page int) (from, to entry) {
	s := &b.switches
	if page == pageCard && !s.Is(chips.CardBank2) {
		ram -= (pageCard - pageIO) << 8
	}
	if from, to = ram, ram; s.Is(chips.ReadROM) {
		from = entry(len(b.rom)-bankSize+page<<8) | kindROM
	}
	if !s.CardWrite {
		to = kindNone
	}
	return from, to
}

// topROM is a byte of bank $FF, which bank $00 sees parts of.
func (b *Board) topROM(addr uint16) byte { return b.rom[len(b.rom)-bankSize+int(addr)] }

// Peek implements machines.Machine.
func (b *Board) Peek(addr uint32) byte {
	switch e := b.pages.read[uint16(addr>>8)]; e.kind() {
	case kindROM:
		return b.rom[e.at(addr)]
	case kindIO:
		return b.peekIO(uint16(addr))
	case kindNone: // the bank's number is the last thing that was on the data lines
		return byte(addr >> 16)
	default:
		return b.ram.Bytes[e.at(addr)]
	}
}

// PeekRAM reads the RAM at an address whatever the switches say, or where there is none, peeks.
func (b *Board) PeekRAM(addr uint32) byte {
	if e := b.ramAt(addr % addressSpace &^ 0xFF); e != kindNone {
		return b.ram.Bytes[e.at(addr)]
	}
	return b.Peek(addr)
}

// Bank implements machines.Machine.
func (b *Board) Bank(addr uint32) string {
	e, page := b.pages.read[uint16(addr>>8)], byte(addr>>8)
	switch kind := e.kind(); {
	case kind == kindIO && page == pageIO && !isInterruptROM(uint16(addr)):
		return "io"
	case kind == kindIO && page != pageIO && b.cardAt(uint16(addr)) != nil:
		return "card"
	case kind == kindIO, kind == kindROM:
		return "rom"
	case kind == kindNone:
		return "none"
	case byte(e>>8) != page:
		return "lc1"
	case (uint32(e)^addr)&bankSize != 0:
		return "aux"
	}
	return "ram"
}
