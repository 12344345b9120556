package probe

import (
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
)

func (p *Probe) readSlots(t *machines.Table) {
	const fixedPort = 3 // has a switch of its own
	s := p.board.Switches()
	var devices [slotCount][]string
	if p.inCharge() == nil {
		p.eachDIB(&machines.Table{}, func(_ int, _ uint32, d dib) {
			if d.slot&slotNone == 0 {
				devices[d.slot&slotNumber] = append(devices[d.slot&slotNumber], d.name)
			}
		})
	}
	for slot := 1; slot < slotCount; slot++ {
		setting := "port"
		if slot == fixedPort && s.SlotC3ROM || slot != fixedPort && s.SlotROM>>slot&1 != 0 {
			setting = "card"
		}
		t.Add(machines.CodeAt(slotROM(slot)), machines.Dec(slot), machines.Text(setting), machines.Text(p.firmwareKind(slot)),
			machines.Hex16(p.blockEntry(slot)), machines.Text(strings.Join(devices[slot], " ")))
	}
}

// firmwareKind reads a slot's signature as GS/OS does (Appendix C).
func (p *Probe) firmwareKind(slot int) string {
	const smartPortType, extendedBit = 0xFB, 0x80
	at := func(offset uint32) byte { return p.board.Peek(slotROM(slot) + offset) }
	switch basic := at(0x05) == 0x38 && at(0x07) == 0x18; {
	case p.isDisk(slot) && p.blockEntry(slot) == 0:
		return "Disk II"
	case p.isDisk(slot) && at(signatureMore) != 0:
		return "ProDOS"
	case p.isDisk(slot) && at(smartPortType)&extendedBit != 0:
		return "extended SmartPort"
	case p.isDisk(slot):
		return "SmartPort"
	case basic && at(0x0B) == 0x01:
		return "Pascal 1.1"
	case basic:
		return "BASIC"
	}
	return ""
}

func (p *Probe) readBus(t *machines.Table) {
	for _, s := range p.board.Peripherals() {
		t.Add(machines.Link{}, machines.Text(s.Name), machines.Text(s.Kind), machines.Dec(s.Slot), machines.Text(s.Detail))
	}
}

var (
	stateBits = []bitName{
		{chips.AltZeroPage, "ALTZP"}, {chips.Page2, "PAGE2"}, {chips.ReadAux, "RAMRD"}, {chips.WriteAux, "RAMWRT"},
		{chips.ReadROM, "RDROM"}, {chips.CardBank2, "LCBNK2"}, {chips.ROMBank, "ROMBANK"}, {chips.InternalROM, "INTCXROM"},
	}
	shadowBits = []bitName{
		{chips.InhibitIO, "I/O"}, {chips.InhibitText1, "text-1"}, {chips.InhibitText2, "text-2"}, {chips.InhibitHires1, "hi-res-1"},
		{chips.InhibitHires2, "hi-res-2"}, {chips.InhibitAuxHires, "aux-hi-res"}, {chips.InhibitSuperHires, "super-hi-res"},
	}
	speedBits = []bitName{{chips.Fast, "fast"}, {chips.ShadowAll, "shadow-all-banks"}, {chips.DetectSlot6, "slow-for-slot-6"}}
	videoBits = []bitName{{chips.SuperHires, "super-hi-res"}, {chips.Monochrome, "monochrome"}, {chips.BankLatch, "bank-latch"}}
	slotBits  = []bitName{{1 << 1, "1"}, {1 << 2, "2"}, {1 << 4, "4"}, {1 << 5, "5"}, {1 << 6, "6"}, {1 << 7, "7"}}
)

func (p *Probe) readSwitches(t *machines.Table) {
	s := p.board.Switches()
	for _, r := range []struct {
		name, lead string
		addr       uint16
		value      byte
		bits       []bitName
	}{
		{"STATEREG", "", 0xC068, s.State, stateBits},
		{"SHADOW", "not shadowed: ", 0xC035, s.Shadow, shadowBits},
		{"CYAREG", "", 0xC036, s.Speed, speedBits},
		{"NEWVIDEO", "", 0xC029, s.NewVideo, videoBits},
		{"SLTROMSEL", "cards in: ", 0xC02D, s.SlotROM, slotBits},
	} {
		t.Add(machines.Link{}, machines.Text(r.name), machines.Hex16(r.addr), machines.Hex8(r.value),
			machines.Text(prefixed(r.lead, strings.Join(bitWords(uint32(r.value), r.bits), " "))))
	}
	for _, r := range []struct {
		name, meaning string
		addr          uint16
		on            bool
	}{
		{"LCWRITE", "the language card can be written", 0xC081, s.CardWrite},
		{"SLOTC3ROM", "slot 3 shows its card", 0xC017, s.SlotC3ROM},
		{"80STORE", "PAGE2 picks the screen's bank", 0xC018, s.Store80},
		{"TEXT", "text, not graphics", 0xC01A, s.Text},
		{"MIXED", "four lines of text under graphics", 0xC01B, s.Mixed},
		{"HIRES", "hi-res, not lo-res", 0xC01D, s.Hires},
		{"ALTCHARSET", "MouseText, not flashing letters", 0xC01E, s.AltCharset},
		{"80COL", "80 columns", 0xC01F, s.Column80},
	} {
		t.Add(machines.Link{}, machines.Text(r.name), machines.Hex16(r.addr), machines.Bool(r.on), machines.Text(r.meaning))
	}
}
