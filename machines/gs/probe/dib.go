package probe

import (
	"fmt"
	"strings"
)

// The fields of a DIB.
const (
	dibLink            = 0x00
	dibEntry           = 0x04
	dibCharacteristics = 0x08
	dibBlocks          = 0x0A
	dibName            = 0x0E
	dibSlot            = 0x2E
	dibUnit            = 0x30
	dibVersion         = 0x32
	dibID              = 0x34
	dibHead            = 0x36
	dibForward         = 0x38
	dibExtended        = 0x3A
	dibNumber          = 0x3E
	dibSize            = 0x40

	longestName = 31
)

// The bits of its characteristics and its slot word.
const (
	isRemovable   = 1 << 2
	isFormattable = 1 << 3
	isReadable    = 1 << 5
	isWritable    = 1 << 6
	isBlock       = 1 << 7
	speedShift    = 8
	isFixedName   = 1 << 10
	isRestartable = 1 << 11
	isBusy        = 1 << 12
	isLinked      = 1 << 13
	isGenerated   = 1 << 14
	isInMemory    = 1 << 15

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
		addr: addr, link: m.pointer(addr + dibLink), entry: m.pointer(addr + dibEntry),
		characteristics: m.word(addr + dibCharacteristics), blocks: m.long(addr + dibBlocks), name: m.deviceName(addr),
		slot: m.word(addr + dibSlot), unit: m.word(addr + dibUnit), version: m.word(addr + dibVersion),
		id: m.word(addr + dibID), head: m.word(addr + dibHead), forward: m.word(addr + dibForward),
		extended: m.pointer(addr + dibExtended), number: m.word(addr + dibNumber),
	}
}

func (m memory) deviceName(dib uint32) string {
	return m.text(dib+dibName+1, min(uint32(m.byte(dib+dibName)), longestName))
}

func (d dib) is(bit uint32) bool { return d.characteristics&bit != 0 }

// nameFlaw says why a DIB's name is no name, which is how garbage is told from a DIB.
func (m memory) nameFlaw(dib uint32) string {
	if length := m.byte(dib + dibName); length == 0 || length > longestName {
		return fmt.Sprintf("its name has a length of %d, not 1 to %d", length, longestName)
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
	for ; s.has(addr) && s.has(addr+dibSize-1) && len(dibs) <= maxDIBs; addr = m.pointer(addr + dibLink) {
		dibs = append(dibs, addr)
	}
	return dibs
}
