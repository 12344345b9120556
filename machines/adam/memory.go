package adam

import (
	"bytes"

	"rollcall/machines/cpu/z80"
	"rollcall/machines/state"
)

const (
	addressSpace = 0x10000
	pageCount    = addressSpace / z80.PageSize
	halfPages    = pageCount / 2
	maxExpansion = 16
)

// The names of the banks.
const (
	bankRAM          = "ram"
	bankExpansionRAM = "xram"
	bankWP           = "wp"
	bankEOS          = "eos"
	bankOS7          = "os7"
	bankExpansionROM = "xrom"
	bankCartridge    = "cart"
	bankNone         = "none"
)

// What the two fields of the map port choose, for each half of the address space.
var (
	lowerBanks = [4]string{bankWP, bankRAM, bankExpansionRAM, bankOS7}
	upperBanks = [4]string{bankRAM, bankExpansionROM, bankExpansionRAM, bankCartridge}
)

const (
	cartridgeMap = 0x0F

	controlNetReset = 0x01
	controlEOS      = 0x02 // the EOS ROM takes the place of the top of SmartWriter's
)

// Banks is the three latches that decide what the CPU sees.
type Banks struct {
	Map       byte // port $7F
	Control   byte // port $3F
	Expansion byte // port $42
}

const notRAM = ^uint32(0)

// pageTable is the mapping that the latches give.
type pageTable struct {
	read  [pageCount]*z80.Page
	write [pageCount]uint32 // an offset into the RAM, or notRAM
	bank  [pageCount]string
}

var undrivenPage = (*z80.Page)(bytes.Repeat([]byte{0xFF}, z80.PageSize))

func (b *Board) expansion() int { return len(b.ram.Bytes)/addressSpace - 1 }

func (b *Board) remap() {
	f, eosPages := &b.fittings, b.fittings.EOS.Len()/z80.PageSize
	for page := range pageCount {
		bank := lowerBanks[b.banks.Map&3]
		if page >= halfPages {
			bank = upperBanks[b.banks.Map>>2&3]
		}
		switch {
		case bank == bankRAM, bank == bankOS7 && page > 0:
			b.mapRAM(page, bankRAM, 0)
		case bank == bankExpansionRAM:
			b.mapRAM(page, bank, 1+int(b.banks.Expansion))
		case bank == bankOS7:
			b.mapROM(page, bank, f.OS7, 0)
		case bank == bankExpansionROM:
			b.mapROM(page, bank, f.ExpansionROM.ROM, page-halfPages)
		case bank == bankCartridge:
			b.mapROM(page, bank, f.Cartridge.ROM, page-halfPages)
		case b.banks.Control&controlEOS != 0 && page >= halfPages-max(eosPages, 1):
			b.mapROM(page, bankEOS, f.EOS, page-halfPages+max(eosPages, 1))
		default:
			b.mapROM(page, bank, f.WP, page)
		}
	}
	b.cpu.Code = b.pages.read
}

func (b *Board) mapRAM(page int, name string, bank int) {
	if bank > b.expansion() {
		b.mapROM(page, bankNone, state.Blob{}, 0)
		return
	}
	at := bank*addressSpace + page*z80.PageSize
	b.pages.read[page], b.pages.write[page], b.pages.bank[page] = (*z80.Page)(b.ram.Bytes[at:]), uint32(at), name
}

func (b *Board) mapROM(page int, name string, rom state.Blob, index int) {
	b.pages.read[page], b.pages.write[page], b.pages.bank[page] = undrivenPage, notRAM, bankNone
	if rom.Len() >= (index+1)*z80.PageSize {
		b.pages.read[page], b.pages.bank[page] = (*z80.Page)(rom.Bytes()[index*z80.PageSize:]), name
	}
}

// Peek implements machines.Machine.
func (b *Board) Peek(addr uint32) byte {
	return b.pages.read[addr/z80.PageSize%pageCount][addr%z80.PageSize]
}

// Bank implements machines.Machine.
func (b *Board) Bank(addr uint32) string { return b.pages.bank[addr/z80.PageSize%pageCount] }

// PeekRAM reads the built-in RAM as the ADAMnet master does, whatever is banked in.
func (b *Board) PeekRAM(addr uint32) byte { return b.ram.Bytes[addr%addressSpace] }

func (b *Board) store(addr uint32, value byte) {
	if at := b.pages.write[addr/z80.PageSize%pageCount]; at != notRAM {
		b.ram.Set(at+addr%z80.PageSize, value)
	}
}
