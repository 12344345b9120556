package gs

import (
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices"
)

// external reports whether a slot shows what is plugged into it, in place of its built-in port.
func (b *Board) external(slot byte) bool { return slot == 3 || b.switches.SlotROM>>slot&1 != 0 }

// slotAt says whose ROM is at an address from $C100: a slot's, or with 0 the built-in one.
func (b *Board) slotAt(addr uint16) (slot byte) {
	switch slot = byte(addr>>8) & 7; {
	case b.switches.Is(chips.InternalROM):
		return 0
	case addr >= expansionStart:
		return b.glue.Expansion & 7
	case !b.external(slot), slot == 3 && !b.switches.SlotC3ROM:
		return 0
	}
	return slot
}

func (b *Board) cardAt(addr uint16) devices.Card { return b.cards[b.slotAt(addr)] }

// cardFor returns the card whose registers are in a row, if it is switched in.
func (b *Board) cardFor(reg byte) devices.Card {
	if slot := reg >> 4 & 7; b.external(slot) {
		return b.cards[slot]
	}
	return nil
}

func (b *Board) isIWM(reg byte) bool {
	return reg>>4 == 8+devices.Slot525 && !b.external(devices.Slot525)
}

func (b *Board) peekSlotROM(addr uint16) byte {
	slot, offset := b.slotAt(addr), int(addr&0xFF)
	if slot == 0 {
		return b.topROM(addr)
	}
	if addr >= expansionStart {
		offset = devices.SlotROMSize + int(addr-expansionStart)
	}
	if card := b.cards[slot]; card != nil && offset < len(card.ROM()) {
		return card.ROM()[offset]
	}
	return undriven
}

// touchSlotROM gives the expansion space to the slot whose page is used, until $CFFF is.
func (b *Board) touchSlotROM(addr uint16) {
	if addr == expansionOff {
		b.glue.Expansion = 0
	} else if addr < expansionStart && !b.switches.Is(chips.InternalROM) {
		b.glue.Expansion = b.slotAt(addr)
	}
}
