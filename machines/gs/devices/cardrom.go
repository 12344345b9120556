package devices

import (
	"embed"
	"slices"
	"sync"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
	"rollcall/machines/toolchain"
)

// Protocol is a way of calling a card's firmware. GS/OS generates a driver for each.
type Protocol string

// The protocols.
const (
	BASIC     Protocol = "basic"
	Pascal    Protocol = "pascal"
	ProDOS    Protocol = "prodos"
	SmartPort Protocol = "smartport"
	Extended  Protocol = "extended"
)

//go:embed cards
var cardSources embed.FS

// slotROMs has a card's ROM for each slot, made when it is first wanted.
type slotROMs [SlotCount]func() []byte

func assembled(source string) (roms slotROMs) {
	for slot := range roms {
		roms[slot] = sync.OnceValue(func() []byte {
			return toolchain.Must(toolchain.Code(asm.Assemble(isa6502.CPU, source, asm.Options{
				ReadFile: cardSources.ReadFile, Defines: map[string]int64{"SLOT": int64(slot)},
			})))
		})
	}
	return roms
}

// with changes one byte of each ROM.
func (roms slotROMs) with(offset int, value byte) (changed slotROMs) {
	for slot, original := range roms {
		changed[slot] = sync.OnceValue(func() []byte {
			rom := slices.Clone(original())
			rom[offset] = value
			return rom
		})
	}
	return changed
}

var diskCardROMs = assembled("cards/smartport.s")

// Two bytes of the hard-disk card's ROM say that it has a SmartPort entry, and that this takes extended calls.
const (
	romSmartPortMark = 0x07
	romSmartPortType = 0xFB
)

var protocolROMs = map[Protocol]slotROMs{
	BASIC:     assembled("cards/basic.s"),
	Pascal:    assembled("cards/pascal.s"),
	ProDOS:    diskCardROMs.with(romSmartPortMark, 0x3C),
	SmartPort: diskCardROMs.with(romSmartPortType, 0),
	Extended:  diskCardROMs,
}

// rom is nil for a protocol that only a damaged snapshot can name.
func (p Protocol) rom(slot int) []byte {
	if roms, ok := protocolROMs[p]; ok {
		return roms[slot]()
	}
	return nil
}

// BlockCard is the hard-disk card with a ROM that owns to only one protocol, and those before it.
type BlockCard struct {
	DiskCard
	Protocol Protocol
}

func (c *BlockCard) ROM() []byte { return c.Protocol.rom(c.Slot) }

func (c *BlockCard) Status() Status {
	status := c.DiskCard.Status()
	status.Kind, status.Detail = "card", string(c.Protocol)+" blocks"
	return status
}
