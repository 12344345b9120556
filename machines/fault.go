package machines

import "slices"

// Faulty is a Machine whose peripherals can be made to misbehave. Each asks
// [Tap.Strike] whenever it could; the tap keeps the faults that are armed.
type Faulty interface {
	// FaultTargets lists the peripherals that are plugged in now.
	FaultTargets() []FaultTarget
}

// FaultTarget is a peripheral, named as `detach` and `disk` name it, and the
// ways in which it can fail.
type FaultTarget struct {
	Device string
	Kinds  []FaultKind
}

// FaultKind is a way to fail.
type FaultKind struct {
	Name, Help string
	// Once is set for what happens, as against what lasts: unless it is told
	// otherwise, it strikes one time.
	Once bool
}

// The faults that several machines have. A machine may add its own.
var (
	FaultSilence  = FaultKind{Name: "silence", Help: "it does not answer"}
	FaultNAK      = FaultKind{Name: "nak", Help: "it refuses the command"}
	FaultChecksum = FaultKind{Name: "checksum", Help: "its data comes with a wrong checksum"}
	FaultShort    = FaultKind{Name: "short", Help: "its data stops half way"}
	FaultLate     = FaultKind{Name: "late", Help: "it answers after the usual time-out"}
	FaultBadBlock = FaultKind{Name: "bad-block", Help: "a block cannot be read or written"}
	FaultProtect  = FaultKind{Name: "protect", Help: "the medium is write-protected"}
	FaultSwitched = FaultKind{Name: "switched", Help: "the medium has been taken out and put back", Once: true}
	FaultPulled   = FaultKind{Name: "pulled", Help: "the drive is empty"}
	FaultOverrun  = FaultKind{Name: "overrun", Help: "a received byte is lost to an overrun"}
	FaultParity   = FaultKind{Name: "parity", Help: "a received byte has the wrong parity"}
	FaultFraming  = FaultKind{Name: "framing", Help: "a received byte has no stop bit"}
	FaultOffline  = FaultKind{Name: "offline", Help: "the printer is off line"}
)

// KindFault is the event for a fault that strikes.
const KindFault = "fault"

// Any, in an Occasion, is a number that the occasion does not have; in a Fault, one that does not matter.
const Any = -1

// Occasion is a command or a byte at which a peripheral could fail.
type Occasion struct {
	Device         string
	Command, Block int64 // in the peripheral's own numbers, or Any
}

// Whenever is the occasion with neither command nor block. In a Fault, it is every occasion.
func Whenever(device string) Occasion { return Occasion{device, Any, Any} }

// Lasting is a fault that strikes a peripheral on every occasion, until it is mended.
func Lasting(device string, kind FaultKind) Fault {
	return Fault{Occasion: Whenever(device), Kind: kind.Name, Until: Never}
}

type (
	// Fault is the input that arms a fault.
	Fault struct {
		Occasion
		Kind  string
		Skip  int   // matching occasions to let pass first
		Count int   // times to strike, or 0 for no end
		Until Cycle // or Never
	}
	// Mend is the input that disarms a peripheral's faults, or with "" all of them.
	Mend struct{ Device string }
)

func (Fault) input() {}
func (Mend) input()  {}

// Striker is all that a peripheral needs of the tap to fail when told to.
type Striker interface {
	Strike(Occasion, ...FaultKind) (kind FaultKind)
	Armed(device string, kind FaultKind) bool
}

// Strike returns which of some faults, if any, befalls an occasion; else the
// zero kind. Ask once for each occasion, since that is what is counted.
func (t *Tap) Strike(o Occasion, kinds ...FaultKind) (struck FaultKind) {
	if len(t.saved.Faults) == 0 {
		return struck
	}
	for i := range t.saved.Faults {
		f := &t.saved.Faults[i]
		k := slices.IndexFunc(kinds, func(kind FaultKind) bool { return kind.Name == f.Kind })
		switch {
		case k < 0 || t.over(*f) || !f.covers(o):
		case f.Skip > 0:
			f.Skip--
		case struck.Name == "":
			if struck = kinds[k]; f.Count == 1 {
				f.Until = 0
			}
			f.Count = max(f.Count-1, 0)
		}
	}
	t.saved.Faults = slices.DeleteFunc(t.saved.Faults, t.over)
	if struck.Name != "" {
		t.Emit(Event{Kind: KindFault, Class: ClassBus, Args: Fields{Text(o.Device).As("device"), Text(struck.Name).As("fault")}})
	}
	return struck
}

// Armed reports whether a fault would strike any occasion now. It counts and
// reports nothing, so it suits a line that is sensed over and over.
func (t *Tap) Armed(device string, kind FaultKind) bool {
	return slices.ContainsFunc(t.saved.Faults, func(f Fault) bool {
		return f.Kind == kind.Name && f.Skip == 0 && !t.over(f) && f.covers(Whenever(device))
	})
}

// Faults lists the faults that are armed.
func (t *Tap) Faults() []Fault { return slices.DeleteFunc(slices.Clone(t.saved.Faults), t.over) }

func (t *Tap) over(f Fault) bool { return *t.clock >= f.Until }

func (f Fault) covers(o Occasion) bool {
	return f.Device == o.Device && (f.Command == Any || f.Command == o.Command) && (f.Block == Any || f.Block == o.Block)
}

func (t *Tap) mend(device string) {
	t.saved.Faults = slices.DeleteFunc(t.saved.Faults, func(f Fault) bool { return device == "" || f.Device == device })
}
