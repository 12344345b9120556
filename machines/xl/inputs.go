package xl

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/chassis"
)

// Apply implements machines.Machine.
func (b *Board) Apply(in machines.Input) error {
	return chassis.Controls{
		Tap: b.tap, Store: b.storeNow, Poke: b.poke, PowerOn: b.PowerOn, Reset: func() { b.reset(false) },
		Keys: b.queueKeys, Joystick: b.holdJoystick,
		Load: b.load, Attach: b.attach, Detach: b.detach, Insert: b.insert, Eject: b.eject, Put: b.put,
	}.Apply(in)
}

func (b *Board) storeNow(addr uint32, value byte) { b.store(b.timing.Now, uint16(addr), value) }

func (b *Board) poke(in machines.Poke) error {
	return chassis.Poke(b.tap, in, b.refusePoke, b.storeNow)
}

func (b *Board) refusePoke(addr uint32) error {
	switch {
	case addr >= addressSpace:
		return fmt.Errorf("$%X is past the end of memory", addr)
	case b.pages.write[addr>>8] == notRAM && b.pages.bank[addr>>8] != bankIO:
		return fmt.Errorf("$%04X is in ROM (%s)", addr, b.Bank(addr))
	}
	return nil
}

const (
	joysticks        = 2
	triggerCartridge = 1 << 3 // TRIG3 is low while the slot is empty
)

func (b *Board) holdJoystick(stick machines.Joystick) error {
	if stick.Port < 1 || stick.Port > joysticks {
		return fmt.Errorf("no joystick port %d; the XL has ports 1 and 2", stick.Port)
	}
	lines := chassis.Socket{Up: 0x01, Down: 0x02, Left: 0x04, Right: 0x08}.Lines(stick)
	shift := 4 * (stick.Port - 1)
	b.pia.A.Pulled = b.pia.A.Pulled&^(0x0F<<shift) | lines<<shift
	b.pullTrigger(1<<(stick.Port-1), stick.Fire)
	return nil
}

func (b *Board) senseCartridge() { b.pullTrigger(triggerCartridge, !b.cartridge.Present()) }

func (b *Board) pullTrigger(line byte, low bool) {
	gtia := &b.video.GTIA
	if low {
		gtia.SetTriggers(gtia.Triggers | line)
	} else {
		gtia.SetTriggers(gtia.Triggers &^ line)
	}
}
