package devices

import (
	"slices"

	"rollcall/machines"
)

// SlotCount is one more than the last slot's number.
const SlotCount = 8

// The sizes of a card's ROM: the page at $Cn00, and the expansion space at $C800 that all cards share.
const (
	SlotROMSize      = 0x100
	ExpansionROMSize = 0x800
)

// Card is a card in a slot.
type Card interface {
	Status() Status
	// ROM is the card's page, followed by its expansion ROM if it has one.
	ROM() []byte
	// Peek, Read and Write reach its sixteen registers.
	Peek(reg byte) byte
	Read(h Host, reg byte) byte
	Write(h Host, reg, value byte)
	// Reset is the reset line, or if cold, the power coming on.
	Reset(cold bool)
}

// Interrupter is a Card that does things in its own time.
type Interrupter interface {
	// CatchUp is called after each access and once a frame. It returns the card's
	// interrupt line, and when it wants to be called again if that is sooner.
	CatchUp(h Host) (irq bool, due machines.Cycle)
}

// UnitCard is a Card with drives, which the monitor's disk commands can reach.
type UnitCard interface {
	Units() []Medium
	Faults() []machines.FaultKind
}

// Slots holds the cards, with a field for each kind. Each card knows its slot.
type Slots struct {
	Disks   []DiskCard   `json:",omitempty"`
	Blocks  []BlockCard  `json:",omitempty"`
	Streams []StreamCard `json:",omitempty"`
	SCSI    []SCSICard   `json:",omitempty"`
}

// Cards returns the card in each slot. They are good until a card is added or removed.
func (s *Slots) Cards() (cards [SlotCount]Card) {
	seat(&cards, s.Disks)
	seat(&cards, s.Blocks)
	seat(&cards, s.Streams)
	seat(&cards, s.SCSI)
	return cards
}

// Remove empties a slot.
func (s *Slots) Remove(slot int) {
	unseat(&s.Disks, slot)
	unseat(&s.Blocks, slot)
	unseat(&s.Streams, slot)
	unseat(&s.SCSI, slot)
}

type cardOf[T any] interface {
	*T
	Card
}

func seat[T any, P cardOf[T]](cards *[SlotCount]Card, kind []T) {
	for i := range kind {
		if slot := P(&kind[i]).Status().Slot; slot > 0 && slot < SlotCount {
			cards[slot] = P(&kind[i])
		}
	}
}

func unseat[T any, P cardOf[T]](kind *[]T, slot int) {
	*kind = slices.DeleteFunc(*kind, func(card T) bool { return P(&card).Status().Slot == slot })
}
