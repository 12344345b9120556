package st

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/cpu/m68000"
)

// Apply implements machines.Machine.
func (b *Board) Apply(in machines.Input) error {
	if _, resets := in.(machines.Reset); resets {
		b.typist.restart()
	}
	err := chassis.Controls{
		Tap: b.tap, Store: b.store, Poke: b.poke, PowerOn: b.PowerOn, Reset: func() { b.reset(false) },
		Keys: b.queueKeys, Mouse: b.queueMouse, Joystick: b.holdJoystick,
		Load: b.load, Attach: b.attach, Detach: b.detach, Insert: b.insert, Eject: b.eject, Put: b.put,
	}.Apply(in)
	if err == nil {
		b.rewire()
	}
	return err
}

// poke is not chassis.Poke, because some registers take only words.
func (b *Board) poke(in machines.Poke) error {
	first, count := in.Addr&m68000.AddressMask, uint32(len(in.Bytes))
	for addr := first; addr < first+count; addr++ {
		if err := b.refusePoke(addr); err != nil {
			return err
		}
	}
	for i := uint32(0); i < count; i++ {
		switch addr := first + i; {
		case addr < ioStart:
			b.store(addr, in.Bytes[i])
		case addr&1 == 0 && i+1 < count:
			b.writeIO(addr, wordWide, uint16(in.Bytes[i])<<8|uint16(in.Bytes[i+1]))
			i++
		default:
			b.writeIO(addr, byteWide, uint16(in.Bytes[i]))
		}
	}
	if count > 0 {
		b.cpu.Changed(first, count)
		b.tap.Poked(machines.Span(first, count))
	}
	return nil
}

func (b *Board) refusePoke(addr uint32) error {
	_, present := b.ramOffset(addr)
	switch where := b.regionOf(addr); {
	case where == regionROM || where == regionCartridge:
		return fmt.Errorf("$%06X is in ROM (%s)", addr, b.Bank(addr))
	case where == regionRAM && !present:
		return fmt.Errorf("$%06X is past the RAM that is fitted", addr)
	case where == regionNone, where == regionIO && (addr > m68000.AddressMask || !b.answers(addr, wordWide)):
		return fmt.Errorf("nothing answers at $%06X", addr)
	}
	return nil
}

// holdJoystick calls the joystick's own socket port 1, as Atari does, and the mouse's port 2.
func (b *Board) holdJoystick(stick machines.Joystick) error {
	if stick.Port != 1 && stick.Port != 2 {
		return fmt.Errorf("no joystick port %d; the ST has port 1, and the mouse's as port 2", stick.Port)
	}
	lines := chassis.Socket{Up: 0x01, Down: 0x02, Left: 0x04, Right: 0x08, Fire: 0x80}.Lines(stick)
	b.ikbd.HoldJoystick(b.now(), stick.Port%2, lines)
	return nil
}
