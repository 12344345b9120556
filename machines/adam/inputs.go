package adam

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/chassis"
	"rollcall/machines/cpu/z80"
)

// Apply implements machines.Machine.
func (b *Board) Apply(in machines.Input) error {
	return chassis.Controls{
		Tap: b.tap, Store: b.store, Poke: b.poke, PowerOn: b.PowerOn, Reset: func() { b.reset(false, b.prefersCartridge()) },
		Keys: b.queueKeys, Joystick: b.holdJoystick,
		Load: b.load, Attach: b.attach, Detach: b.detach, Insert: b.insert, Eject: b.eject, Put: b.put,
	}.Apply(in)
}

func (b *Board) poke(in machines.Poke) error { return chassis.Poke(b.tap, in, b.refusePoke, b.store) }

func (b *Board) refusePoke(addr uint32) error {
	switch {
	case addr >= addressSpace:
		return fmt.Errorf("$%X is past the end of memory", addr)
	case b.Bank(addr) == bankNone:
		return fmt.Errorf("nothing is mapped at $%04X", addr)
	case b.pages.write[addr/z80.PageSize] == notRAM:
		return fmt.Errorf("$%04X is in ROM (%s)", addr, b.Bank(addr))
	}
	return nil
}

func (b *Board) holdJoystick(stick machines.Joystick) error {
	if stick.Port < 1 || stick.Port > len(b.controllers.Stick) {
		return fmt.Errorf("no joystick port %d; the ADAM has ports 1 and 2", stick.Port)
	}
	socket := chassis.Socket{Up: chips.Up, Down: chips.Down, Left: chips.Left, Right: chips.Right, Fire: chips.Fire}
	b.controllers.Stick[stick.Port-1] = socket.Lines(stick)
	return nil
}
