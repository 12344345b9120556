package devices

import (
	"bytes"

	"rollcall/machines/xl/media"
)

// Printer is a line printer whose paper is a file of the host. It prints bytes
// as they come, but for ATASCII's end of line, which becomes a newline.
type Printer struct {
	Name   string
	Unit   int // from 1
	Output string
	Mode   byte // of the last frame printed
}

const (
	firstPrinter   = 0x40
	printerTimeout = 20 // seconds
	printTime      = 5 * millisecond

	// The first auxiliary byte chooses the print, and with it the frame's length.
	modeSideways = 'S'
	modeWide     = 'D'
)

// AddPrinter plugs in a printer.
func (b *Bus) AddPrinter(unit int, output string) {
	b.Printers = append(b.Printers, Printer{Name: b.freeName("printer"), Unit: unit, Output: output})
}

func (p *Printer) name() string  { return p.Name }
func (p *Printer) address() byte { return byte(firstPrinter + p.Unit - 1) }
func (p *Printer) powerOn()      { p.Mode = 0 }

func (p *Printer) status() Status { return Status{p.Name, "printer", p.address(), p.Output, ""} }

func (p *Printer) hear(c Command) response {
	switch {
	case c.Device != p.address():
		return silence
	case c.Code == commandStatus:
		return sends(0, p.Mode, printerTimeout, 0)
	case c.Code != commandWrite:
		return refusal
	case c.Aux1 == modeSideways:
		return awaits(29)
	case c.Aux1 == modeWide:
		return awaits(20)
	}
	return awaits(40)
}

// receive drops what follows the end of a line, which only fills the frame.
func (p *Printer) receive(c Command, data []byte, host Host) response {
	p.Mode = c.Aux1
	text, _, ended := bytes.Cut(data, []byte{media.EOL})
	if host.Output(p.Output, text...); ended {
		host.Output(p.Output, '\n')
	}
	return response{reply: Ack, result: Complete, busy: printTime}
}
