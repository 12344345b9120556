package xl

import (
	"fmt"

	"rollcall/machines"
)

// Apply implements machines.Machine.
func (b *Board) Apply(in machines.Input) (err error) {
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
	default:
		return b.tap.Apply(in, func(addr uint32, value byte) { b.store(b.timing.Now, uint16(addr), value) })
	}
	return nil
}

func (b *Board) poke(in machines.Poke) error {
	for i := range in.Bytes {
		addr := in.Addr + uint32(i)
		if addr >= addressSpace {
			return fmt.Errorf("$%X is past the end of memory", addr)
		}
		if b.pages.write[addr>>8] == notRAM && b.pages.bank[addr>>8] != bankIO {
			return fmt.Errorf("$%04X is in ROM (%s)", addr, b.Bank(addr))
		}
	}
	for i, value := range in.Bytes {
		b.store(b.timing.Now, uint16(in.Addr)+uint16(i), value)
	}
	if len(in.Bytes) > 0 {
		b.tap.Poked(machines.Span(in.Addr, len(in.Bytes)))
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
	var lines byte
	for i, pushed := range [...]bool{stick.Up, stick.Down, stick.Left, stick.Right} {
		if pushed {
			lines |= 1 << i
		}
	}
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
