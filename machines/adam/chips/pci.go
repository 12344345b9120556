package chips

import "rollcall/machines"

// The registers of a 2651.
const (
	pciData = iota
	pciStatus
	pciMode
	pciCommand
)

// The bits of its command register.
const (
	pciTransmit    = 0x01
	pciReceive     = 0x04
	pciClearErrors = 0x10
	localLoopback  = 2 // in the top two bits, on both chips
)

var pciBauds = [16]int{50, 75, 110, 134, 150, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 7200, 9600, 19200}

// PCI is the 2651 programmable communications interface, in its asynchronous mode.
// Its two mode registers take turns at one address, and reading the command rewinds them.
type PCI struct {
	UART
	Mode    [2]byte
	Second  bool // MR2 is next
	Command byte
}

// Format is the format that the mode registers ask for.
func (p *PCI) Format() Format {
	mr1 := p.Mode[0]
	f := Format{Baud: pciBauds[p.Mode[1]&0x0F], DataBits: 5 + int(mr1>>2&3), StopHalves: 1 + int(max(mr1>>6, 1))}
	if mr1&0x10 != 0 {
		f.Parity = OddParity + Parity(mr1>>5&1)
	}
	return f
}

func (p *PCI) channel(now machines.Cycle, cable Cable) channel {
	c := channel{&p.UART, p.Format(), 1, p.Command>>6 == localLoopback, now, cable}
	c.catchUp()
	return c
}

func (p *PCI) nextMode() *byte {
	p.Second = !p.Second
	return &p.Mode[bitIf(!p.Second, 1)]
}

// Read reads one of the four registers.
func (p *PCI) Read(now machines.Cycle, cable Cable, register byte) byte {
	const carrierAndDataSet = 0xC0
	switch c := p.channel(now, cable); register & 3 {
	case pciData:
		return c.read()
	case pciStatus:
		return bitIf(c.ready(), 0x01) | bitIf(p.Count > 0, 0x02) | bitIf(c.empty(), 0x04) | bitIf(p.Errors&ParityError != 0, 0x08) |
			bitIf(p.Errors&Overrun != 0, 0x10) | bitIf(p.Errors&FramingError != 0, 0x20) | carrierAndDataSet
	case pciMode:
		return *p.nextMode()
	}
	p.Second = false
	return p.Command
}

// Write writes one of them. The status's place takes the synchronous mode's characters.
func (p *PCI) Write(now machines.Cycle, cable Cable, register, value byte) {
	switch c := p.channel(now, cable); register & 3 {
	case pciData:
		c.write(value)
	case pciMode:
		*p.nextMode() = value
	case pciCommand:
		p.Command, p.Transmitting, p.Receiving = value&^pciClearErrors, value&pciTransmit != 0, value&pciReceive != 0
		if value&pciClearErrors != 0 || !p.Receiving {
			p.Errors = 0
		}
	}
}
