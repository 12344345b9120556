package devices

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// The cards' ports.
const (
	PortIDE      = 0x01 // to 07
	PortDUART    = 0x10 // to 1F
	PortParallel = 0x40
	PortClock    = 0x48 // to 4A
	PortIDEData  = 0x58 // to 5A

	undriven = 0xFF
)

// The names of the cards that there is only one of.
const (
	ParallelName = "parallel"
	ClockName    = "clock"
	HardDiskName = "hd1"
)

// Cards is what can be plugged into the slots.
type Cards struct {
	Serial   [len(SerialPorts)]Line
	PCIs     [4]chips.PCI // of the first four lines
	DUART    chips.DUART  // of the last two
	Parallel Parallel
	IDE      IDE
	Clock    Clock

	SenseAt machines.Cycle // when the 2681's interrupt pin is next looked at
}

// Slots is the Cards at work.
type Slots struct {
	*Cards
	host   Host
	cables [len(SerialPorts)]cable
}

// Connect joins the cards to a machine.
func (s *Slots) Connect(cards *Cards, host Host) {
	s.Cards, s.host = cards, host
	for i := range s.cables {
		s.cables[i] = cable{&cards.Serial[i], SerialName(i), host}
	}
}

// Reset pulls the slots' reset line.
func (c *Cards) Reset() {
	c.PCIs, c.DUART = [4]chips.PCI{}, chips.DUART{}
	c.IDE.reset()
}

// Valid reports whether the cards could be in this state.
func (c *Cards) Valid() bool {
	for line := range c.Serial {
		if uart, _ := c.Channel(line); uart.ArrivesAt < 0 {
			return false
		}
	}
	return len(c.IDE.Buffer) <= SectorSize
}

// pciAt returns the 2651 that has a port, or -1.
func (c *Cards) pciAt(port byte) int {
	if i := slices.Index(SerialPorts[:len(c.PCIs)], port&^3); i >= 0 && c.Serial[i].Fitted {
		return i
	}
	return -1
}

func (c *Cards) duartAt(port byte) bool {
	return port&^0x0F == PortDUART && (c.Serial[4].Fitted || c.Serial[5].Fitted)
}

func (s *Slots) duartCables() [2]chips.Cable { return [2]chips.Cable{&s.cables[4], &s.cables[5]} }

// Due is when Interrupting should next be asked, if no port is touched before.
func (c *Cards) Due() machines.Cycle {
	if c.DUART.Mask == 0 || !c.duartAt(PortDUART) {
		return machines.Never
	}
	return c.SenseAt
}

// Interrupting is the level of the slots' interrupt line, which only the 2681 drives.
func (s *Slots) Interrupting() bool {
	const interval = chips.Millisecond / 16 // a quarter of a character at the fastest rate
	if s.Due() == machines.Never {
		return false
	}
	s.SenseAt = s.host.Now() + interval
	return s.DUART.Interrupts(s.host.Now(), s.duartCables())&s.DUART.Mask != 0
}

// In reads a port. One that no card answers floats high.
func (s *Slots) In(port byte) byte {
	switch now, pci := s.host.Now(), s.pciAt(port); {
	case pci >= 0:
		return s.PCIs[pci].Read(now, &s.cables[pci], port)
	case s.duartAt(port):
		return s.DUART.Read(now, s.duartCables(), port)
	case port == PortParallel && s.Parallel.Fitted:
		return s.Parallel.status(s.host)
	case s.Clock.Fitted && port == PortClock+clockData:
		return s.Clock.read(now)
	case s.IDE.has(port):
		return s.IDE.read(s.host, port)
	}
	return undriven
}

// Out writes a port.
func (s *Slots) Out(port, value byte) {
	switch now, pci := s.host.Now(), s.pciAt(port); {
	case pci >= 0:
		s.PCIs[pci].Write(now, &s.cables[pci], port, value)
	case s.duartAt(port):
		s.DUART.Write(now, s.duartCables(), port, value)
	case port == PortParallel && s.Parallel.Fitted:
		s.Parallel.print(s.host, value)
	case s.Clock.Fitted && port&^3 == PortClock:
		s.Clock.write(now, port-PortClock, value)
	case s.IDE.has(port):
		s.IDE.write(s.host, port, value)
	}
}

// Detach unplugs a card, and reports whether there was one of that name.
func (c *Cards) Detach(name string) (found bool) {
	switch name {
	case ParallelName:
		found, c.Parallel = c.Parallel.Fitted, Parallel{}
	case ClockName:
		found, c.Clock = c.Clock.Fitted, Clock{}
	case HardDiskName:
		found, c.IDE = c.IDE.Fitted, IDE{}
	}
	for i := range c.Serial {
		if SerialName(i) == name {
			found, c.Serial[i] = c.Serial[i].Fitted, Line{}
		}
	}
	return found
}

// Peripherals describes the cards that are plugged in.
func (c *Cards) Peripherals() (list []Status) {
	add := func(fitted bool, status Status) {
		if status.Card = true; fitted {
			list = append(list, status)
		}
	}
	for i, line := range c.Serial {
		_, format := c.Channel(i)
		add(line.Fitted, Status{
			Name: SerialName(i), Kind: "serial", Address: SerialPorts[i], File: line.Out, Faults: serialFaults,
			Detail: fmt.Sprintf("%s, %s; %d of %d bytes in, %d out", SerialChip(i), format, line.Received, line.In.Len(), line.Sent),
		})
	}
	add(c.Parallel.Fitted, Status{
		Name: ParallelName, Kind: "parallel", Address: PortParallel, File: c.Parallel.Out, Faults: parallelFaults,
		Detail: fmt.Sprintf("%d bytes printed", c.Parallel.Printed),
	})
	add(c.IDE.Fitted, Status{
		Name: HardDiskName, Kind: "ide", Address: PortIDE, File: c.IDE.File, Faults: ideFaults, Detail: c.IDE.detail(),
	})
	add(c.Clock.Fitted, Status{Name: ClockName, Kind: "clock", Address: PortClock, Detail: "MSM5832"})
	return list
}

var parallelFaults = []machines.FaultKind{machines.FaultOffline, machines.FaultSilence}

// Parallel is the Centronics port, with a printer on it. A write strobes by itself.
type Parallel struct {
	Fitted  bool
	Out     string
	Printed int
	ReadyAt machines.Cycle
}

func (p *Parallel) status(host Host) byte {
	const wired, ready, offline = 0x40, 0x01, 0x02
	switch {
	case host.Armed(ParallelName, machines.FaultOffline):
		return wired | offline
	case host.Now() < p.ReadyAt || host.Armed(ParallelName, machines.FaultSilence):
		return wired
	}
	return wired | ready
}

func (p *Parallel) print(host Host, value byte) {
	if host.Strike(machines.Whenever(ParallelName), parallelFaults...).Name != "" {
		return
	}
	p.Printed, p.ReadyAt = p.Printed+1, host.Now()+chips.Millisecond/10
	if p.Out != "" {
		host.Output(p.Out, value)
	}
}

// The clock card's ports.
const (
	clockSelect = iota
	clockData
	clockHold
)

// Clock is a card with a calendar chip and a latch for its address.
type Clock struct {
	Fitted   bool
	Calendar chips.Calendar
	Register byte
}

func (c *Clock) read(now machines.Cycle) byte {
	if c.Calendar.CatchUp(now); int(c.Register) < len(c.Calendar.Digits) {
		return c.Calendar.Digits[c.Register]
	}
	return 0
}

func (c *Clock) write(now machines.Cycle, port, value byte) {
	switch c.Calendar.CatchUp(now); {
	case port == clockSelect:
		c.Register = value & 0x0F
	case port == clockHold:
		c.Calendar.Held = value&1 != 0
	case port == clockData && int(c.Register) < len(c.Calendar.Digits):
		c.Calendar.Digits[c.Register], c.Calendar.Ticked = value&0x0F, now
	}
}
