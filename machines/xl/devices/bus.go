package devices

import (
	"fmt"
	"slices"

	"rollcall/machines/xl/chips"
)

// Drives is how many disk drives the bus has addresses for.
const Drives = 8

// Bus is the serial bus and everything on it.
type Bus struct {
	Drives   [Drives]Drive // one with no disk is switched off
	Handlers []Handler
	Modules  []Module
	Printers []Printer
	Recorder Recorder

	Commanding bool     // COMMAND is low
	Frame      []byte   // what the computer has sent of the current frame
	Garbled    bool     // some of it was at the wrong speed
	Expected   int      // the length of the data frame that a peripheral awaits
	Failing    bool     // and will then say that it could not write
	Open       Exchange // the exchange that it belongs to
	Answer     Signal   // what peripherals are sending, or are about to
}

// peripherals yields each peripheral that hears commands.
func (b *Bus) peripherals(yield func(peripheral) bool) {
	for i := range b.Drives {
		if b.Drives[i].Loaded() && !yield(&b.Drives[i]) {
			return
		}
	}
	_ = yieldAll(b.Handlers, yield) && yieldAll(b.Modules, yield) && yieldAll(b.Printers, yield)
}

func yieldAll[T any, P interface {
	*T
	peripheral
}](list []T, yield func(peripheral) bool) bool {
	for i := range list {
		if !yield(P(&list[i])) {
			return false
		}
	}
	return true
}

func (b *Bus) find(name string) peripheral {
	for p := range b.peripherals {
		if p.name() == name {
			return p
		}
	}
	return nil
}

// freeName numbers a new peripheral of some kind: "handler2".
func (b *Bus) freeName(kind string) string {
	for n := 1; ; n++ {
		if name := fmt.Sprint(kind, n); b.find(name) == nil {
			return name
		}
	}
}

// Peripherals describes everything on the bus.
func (b *Bus) Peripherals() []Status {
	var all []Status
	for p := range b.peripherals {
		all = append(all, p.status())
	}
	if b.Recorder.Loaded() {
		all = append(all, b.Recorder.status())
	}
	return all
}

// Detach unplugs a peripheral.
func (b *Bus) Detach(name string) {
	b.Handlers = slices.DeleteFunc(b.Handlers, func(h Handler) bool { return h.Name == name })
	b.Modules = slices.DeleteFunc(b.Modules, func(m Module) bool { return m.Name == name })
	b.Printers = slices.DeleteFunc(b.Printers, func(p Printer) bool { return p.Name == name })
	if drive := b.Drive(name); drive != nil {
		*drive = Drive{}
	}
	if name == RecorderName {
		b.Recorder.Eject()
	}
}

// PowerOn starts every peripheral afresh, and rewinds the tape.
func (b *Bus) PowerOn() {
	for p := range b.peripherals {
		p.powerOn()
	}
	b.Recorder.rewind()
	b.Commanding, b.Frame, b.Expected, b.Open, b.Answer = false, nil, 0, Exchange{}, nil
}

// Valid reports whether the bus can run from this state, which a snapshot may have given it.
func (b *Bus) Valid(now chips.Time) bool {
	for i := range b.Drives {
		if d := &b.Drives[i]; d.Loaded() && (d.Unit != i+1 || !d.Disk.Valid() || !d.Next.Valid()) {
			return false
		}
	}
	r := &b.Recorder
	return b.Expected >= 0 && b.Answer.valid() && r.Signal.valid() &&
		min(r.Position, r.Since) >= 0 && max(r.Position, r.Since) <= now
}
