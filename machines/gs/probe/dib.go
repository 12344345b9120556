package probe

import (
	"fmt"
	"strings"

	"rollcall/machines/gs/media/gsos"
)

// The bits of a DIB's slot word.
const (
	slotNumber   = 0x0007
	slotCard     = 0x0008
	slotReserved = 0x7FF0
	slotNone     = 0x8000
)

// dib is a device information block.
type dib struct {
	addr, link, entry, blocks, extended uint32
	characteristics, slot, unit         uint32
	version, id, head, forward, number  uint32
	name                                string
}

func (m memory) dib(addr uint32) dib {
	return dib{
		addr: addr, link: m.pointer(addr + gsos.DIBLink), entry: m.pointer(addr + gsos.DIBEntry),
		characteristics: m.word(addr + gsos.DIBCharacteristics), blocks: m.long(addr + gsos.DIBBlocks), name: m.deviceName(addr),
		slot: m.word(addr + gsos.DIBSlot), unit: m.word(addr + gsos.DIBUnit), version: m.word(addr + gsos.DIBVersion),
		id: m.word(addr + gsos.DIBDeviceID), head: m.word(addr + gsos.DIBHead), forward: m.word(addr + gsos.DIBForward),
		extended: m.pointer(addr + gsos.DIBExtended), number: m.word(addr + gsos.DIBNumber),
	}
}

func (m memory) deviceName(dib uint32) string {
	return m.text(dib+gsos.DIBName+1, min(uint32(m.byte(dib+gsos.DIBName)), gsos.LongestName))
}

func (d dib) is(bit uint32) bool { return d.characteristics&bit != 0 }

// nameFlaw says why a DIB's name is no name, which is how garbage is told from a DIB.
func (m memory) nameFlaw(dib uint32) string {
	if length := m.byte(dib + gsos.DIBName); length == 0 || length > gsos.LongestName {
		return fmt.Sprintf("its name has a length of %d, not 1 to %d", length, gsos.LongestName)
	}
	if name := m.deviceName(dib); strings.Contains(name, `\x`) {
		return fmt.Sprintf("its name, %s, is not plain ASCII", name)
	}
	return ""
}

// The fields of a driver's header, and of a SIB.
const (
	headerFirstDIB = 0
	headerCount    = 2
	headerLists    = 4
	maxDIBs        = 0x3F // as the file's auxiliary type counts them

	sibEntry   = 0x00
	sibID      = 0x04
	sibVersion = 0x06
	sibSize    = 0x10
)

// chain lists the DIBs that a driver's header leads to, as far as they are in its segment.
func (m memory) chain(s segment) (dibs []uint32) {
	addr := s.Addr + m.word(s.Addr+headerFirstDIB)
	for ; s.has(addr) && s.has(addr+gsos.DIBSize-1) && len(dibs) <= maxDIBs; addr = m.pointer(addr + gsos.DIBLink) {
		dibs = append(dibs, addr)
	}
	return dibs
}
