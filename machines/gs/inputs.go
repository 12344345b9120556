package gs

import (
	"fmt"

	"rollcall/machines"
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
			b.reset(false)
		}
	case machines.Keys:
		return b.typist.queueKeys(in)
	case machines.Mouse:
		b.typist.queueMouse(in)
	case machines.Joystick:
		if in.Port != 1 {
			return fmt.Errorf("no joystick port %d; the IIGS has port 1", in.Port)
		}
		b.typist.Stick = in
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
	case machines.Fault, machines.Mend:
		b.port.Refresh() // a bad block is made as its track comes under the head
		b.timing.ChipsDue, b.timing.Due = 0, 0
		return b.tap.Apply(in, b.store)
	default:
		return b.tap.Apply(in, b.store)
	}
	return nil
}

func (b *Board) poke(in machines.Poke) error {
	for i := range in.Bytes {
		switch addr := in.Addr + uint32(i); {
		case addr >= addressSpace:
			return fmt.Errorf("$%X is past the end of memory", addr)
		case b.Bank(addr) == "rom", b.Bank(addr) == "card":
			return fmt.Errorf("$%06X is in ROM", addr)
		case b.Bank(addr) == "none":
			return fmt.Errorf("there is no memory at $%06X", addr)
		case b.pages.write[addr>>8].kind() == kindNone:
			return fmt.Errorf("$%06X is in the language card, which is write-protected", addr)
		}
	}
	b.poking = true
	for i, value := range in.Bytes {
		b.store(in.Addr+uint32(i), value)
	}
	if b.poking = false; len(in.Bytes) > 0 {
		b.tap.Poked(machines.Span(in.Addr, len(in.Bytes)))
	}
	return nil
}
