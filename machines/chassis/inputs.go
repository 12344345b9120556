package chassis

import "rollcall/machines"

// Controls are a board's answers to the inputs. Only Mouse may be left out.
type Controls struct {
	Tap *machines.Tap
	// Store writes a byte as the CPU would, but in no time.
	Store func(addr uint32, value byte)

	Poke           func(machines.Poke) error
	PowerOn, Reset func()
	Keys           func(machines.Keys) error
	Mouse          func(machines.Mouse)
	Joystick       func(machines.Joystick) error

	Load   func(machines.File) error
	Attach func(machines.Device) error
	Detach func(name string) error
	Insert func(drive string, file machines.File) error
	Eject  func(drive string) error
	Put    func(machines.Put) error
}

// Apply is Machine.Apply. What is not the board's business goes to the tap.
func (c Controls) Apply(in machines.Input) error {
	switch in := in.(type) {
	case machines.Poke:
		return c.Poke(in)
	case machines.Reset:
		if in.Cold {
			c.PowerOn()
		} else {
			c.Reset()
		}
	case machines.Keys:
		return c.Keys(in)
	case machines.Mouse:
		if c.Mouse == nil {
			return machines.Unsupported(in)
		}
		c.Mouse(in)
	case machines.Joystick:
		return c.Joystick(in)
	case machines.Load:
		return in.File.Blame(c.Load(in.File))
	case machines.Attach:
		return c.Attach(in.Device)
	case machines.Detach:
		return c.Detach(in.Name)
	case machines.Insert:
		return c.Insert(in.Drive, in.File)
	case machines.Eject:
		return c.Eject(in.Drive)
	case machines.Put:
		return c.Put(in)
	default:
		return c.Tap.Apply(in, c.Store)
	}
	return nil
}

// Poke stores all of an input's bytes, or none if refuse has an error for any of their addresses.
func Poke(tap *machines.Tap, in machines.Poke, refuse func(addr uint32) error, store func(addr uint32, value byte)) error {
	for i := range in.Bytes {
		if err := refuse(in.Addr + uint32(i)); err != nil {
			return err
		}
	}
	for i, value := range in.Bytes {
		store(in.Addr+uint32(i), value)
	}
	if len(in.Bytes) > 0 {
		tap.Poked(machines.Span(in.Addr, len(in.Bytes)))
	}
	return nil
}

// QueueKeys adds the stroke for each key to a typist's queue, or none if the keyboard lacks one.
func QueueKeys[Stroke any](queue *[]Stroke, keys machines.Keys, strokeFor func(machines.Key) (Stroke, error)) error {
	longer := *queue
	for _, key := range keys {
		stroke, err := strokeFor(key)
		if err != nil {
			return err
		}
		longer = append(longer, stroke)
	}
	*queue = longer
	return nil
}

// Bounded cuts a movement of the mouse down to what a guest can follow.
func Bounded(move machines.Mouse) machines.Mouse {
	const farthest = 1 << 12
	move.DX, move.DY = min(max(move.DX, -farthest), farthest), min(max(move.DY, -farthest), farthest)
	return move
}

// Socket says which bit of a joystick port each switch is wired to.
type Socket struct{ Up, Down, Left, Right, Fire byte }

// Lines returns the bits of the switches that are closed.
func (s Socket) Lines(stick machines.Joystick) byte {
	line := func(closed bool, bit byte) byte {
		if closed {
			return bit
		}
		return 0
	}
	return line(stick.Up, s.Up) | line(stick.Down, s.Down) | line(stick.Left, s.Left) | line(stick.Right, s.Right) | line(stick.Fire, s.Fire)
}

// FileIn returns the file that an input brings, which is empty if it brings none.
func FileIn(in machines.Input) machines.File {
	switch in := in.(type) {
	case machines.Load:
		return in.File
	case machines.Insert:
		return in.File
	case machines.Attach:
		return in.Device.Options["file"].File
	}
	return machines.File{}
}
