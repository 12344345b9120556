package gs

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/chassis"
)

// Apply implements machines.Machine.
func (b *Board) Apply(in machines.Input) error {
	switch in.(type) {
	case machines.Fault, machines.Mend:
		b.port.Refresh() // a bad block is made as its track comes under the head
		b.timing.ChipsDue, b.timing.Due = 0, 0
	}
	return chassis.Controls{
		Tap: b.tap, Store: b.store, Poke: b.poke, PowerOn: b.PowerOn, Reset: func() { b.reset(false) },
		Keys: b.typist.queueKeys, Mouse: b.typist.queueMouse, Joystick: b.holdJoystick,
		Load: b.load, Attach: b.attach, Detach: b.detach, Insert: b.insert, Eject: b.eject, Put: b.put,
	}.Apply(in)
}

func (b *Board) poke(in machines.Poke) error {
	b.poking = true
	defer func() { b.poking = false }()
	return chassis.Poke(b.tap, in, b.refusePoke, b.store)
}

func (b *Board) refusePoke(addr uint32) error {
	switch {
	case addr >= addressSpace:
		return fmt.Errorf("$%X is past the end of memory", addr)
	case b.Bank(addr) == "rom", b.Bank(addr) == "card":
		return fmt.Errorf("$%06X is in ROM", addr)
	case b.Bank(addr) == "none":
		return fmt.Errorf("there is no memory at $%06X", addr)
	case b.pages.write[addr>>8].kind() == kindNone:
		return fmt.Errorf("$%06X is in the language card, which is write-protected", addr)
	}
	return nil
}

func (b *Board) holdJoystick(stick machines.Joystick) error {
	if stick.Port != 1 {
		return fmt.Errorf("no joystick port %d; the IIGS has port 1", stick.Port)
	}
	b.typist.Stick = stick
	return nil
}
