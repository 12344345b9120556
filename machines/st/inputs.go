package st

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
)

// Apply implements machines.Machine.
func (b *Board) Apply(in machines.Input) error {
	err := b.apply(in)
	if err == nil {
		b.rewire()
	}
	return err
}

func (b *Board) apply(in machines.Input) error {
	switch in := in.(type) {
	case machines.Poke:
		return b.poke(in)
	case machines.Reset:
		if b.typist.restart(); in.Cold {
			b.PowerOn()
		} else {
			b.reset(false)
		}
	case machines.Keys:
		return b.queueKeys(in)
	case machines.Mouse:
		b.queueMouse(in)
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
	default:
		return b.tap.Apply(in, b.store)
	}
	return nil
}

func (b *Board) poke(in machines.Poke) error {
	first, count := in.Addr&m68000.AddressMask, uint32(len(in.Bytes))
	for addr := first; addr < first+count; addr++ {
		_, present := b.ramOffset(addr)
		switch where := b.regionOf(addr); {
		case where == regionROM || where == regionCartridge:
			return fmt.Errorf("$%06X is in ROM (%s)", addr, b.Bank(addr))
		case where == regionRAM && !present:
			return fmt.Errorf("$%06X is past the RAM that is fitted", addr)
		case where == regionNone, where == regionIO && (addr > m68000.AddressMask || !b.answers(addr, wordWide)):
			return fmt.Errorf("nothing answers at $%06X", addr)
		}
	}
	for i := uint32(0); i < count; i++ {
		switch addr := first + i; {
		case addr < ioStart:
			b.store(addr, in.Bytes[i])
		case addr&1 == 0 && i+1 < count: // some registers only take words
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

// holdJoystick calls the joystick's own socket port 1, as Atari does, and the mouse's port 2.
func (b *Board) holdJoystick(stick machines.Joystick) error {
	if stick.Port != 1 && stick.Port != 2 {
		return fmt.Errorf("no joystick port %d; the ST has port 1, and the mouse's as port 2", stick.Port)
	}
	var lines byte
	for bit, held := range [...]bool{stick.Up, stick.Down, stick.Left, stick.Right, 7: stick.Fire} {
		if held {
			lines |= 1 << bit
		}
	}
	b.ikbd.HoldJoystick(b.now(), stick.Port%2, lines)
	return nil
}
