package adam

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/cpu/z80"
)

// Apply implements machines.Machine.
func (b *Board) Apply(in machines.Input) error {
	switch in := in.(type) {
	case machines.Poke:
		return b.poke(in)
	case machines.Reset:
		if in.Cold {
			b.PowerOn()
		} else {
			b.reset(false, b.prefersCartridge())
		}
		return nil
	case machines.Keys:
		return b.queueKeys(in)
	case machines.Joystick:
		return b.holdJoystick(in)
	case machines.Load:
		return in.File.Blame(b.load(in.File))
	case machines.Attach:
		return b.attach(in.Device)
	case machines.Detach:
		return b.detach(in.Name)
	case machines.Insert:
		return b.insert(in.Drive, in.File)
	case machines.Eject:
		return b.eject(in.Drive)
	case machines.Put:
		return b.put(in)
	}
	return b.tap.Apply(in, b.store)
}

func (b *Board) poke(in machines.Poke) error {
	for i := range in.Bytes {
		switch addr := in.Addr + uint32(i); {
		case addr >= addressSpace:
			return fmt.Errorf("$%X is past the end of memory", addr)
		case b.Bank(addr) == bankNone:
			return fmt.Errorf("nothing is mapped at $%04X", addr)
		case b.pages.write[addr/z80.PageSize] == notRAM:
			return fmt.Errorf("$%04X is in ROM (%s)", addr, b.Bank(addr))
		}
	}
	for i, value := range in.Bytes {
		b.store(in.Addr+uint32(i), value)
	}
	if len(in.Bytes) > 0 {
		b.tap.Poked(machines.Span(in.Addr, len(in.Bytes)))
	}
	return nil
}

func (b *Board) holdJoystick(stick machines.Joystick) error {
	if stick.Port < 1 || stick.Port > len(b.controllers.Stick) {
		return fmt.Errorf("no joystick port %d; the ADAM has ports 1 and 2", stick.Port)
	}
	var lines byte
	for line, pushed := range map[byte]bool{
		chips.Up: stick.Up, chips.Down: stick.Down, chips.Left: stick.Left, chips.Right: stick.Right, chips.Fire: stick.Fire,
	} {
		if pushed {
			lines |= line
		}
	}
	b.controllers.Stick[stick.Port-1] = lines
	return nil
}
