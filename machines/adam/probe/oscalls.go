package probe

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
)

// A call from the monitor borrows the boot block's memory, and a little more for
// its texts. If the stack is there, it borrows as much from just below.
const (
	textRoom     = 128
	borrowedSize = blockSize + 2*textRoom
)

// OSCalls lists the calls that the monitor's `os` command can make. Their parameters
// are the calls' operands, except that one which sends a buffer takes data for it.
func (p *Probe) OSCalls() (list []machines.OSCall) {
	for i := range calls {
		c := &calls[i]
		if !c.has(offered) {
			continue
		}
		help := fmt.Sprintf("EOS's entry at $%04X", c.entry)
		if c.needsEOS8() {
			help = fmt.Sprintf("EOS-8's entry at $%04X", c.entry)
		}
		list = append(list, machines.OSCall{
			Name: c.name, Help: help, Params: c.params(),
			Prepare: func(args machines.Fields) (machines.Invocation, error) { return p.prepare(c, args) },
		})
	}
	return list
}

func (c *call) params() (params []machines.Param) {
	for _, o := range c.takes {
		switch {
		case o.understood(), o.name == "length" && c.has(sends):
		case o.name == "buffer" && c.has(sends):
			params = append(params, machines.Required("data", text("")))
		case o.name == "buffer":
		case o.isText():
			params = append(params, machines.Required(o.name, text("")))
		default:
			kind := machines.Value{Format: machines.Format(len(o.register))} // a byte for each register
			params = append(params, machines.Required(o.name, kind))
		}
	}
	if c.has(fills) {
		params = append(params, machines.Optional("buffer", hex16(0)))
	}
	return params
}

func (p *Probe) whyNotNow(c *call) string {
	why := p.whyNoEOS()
	switch {
	case c.needsEOS8():
		why = p.whyNoEOS8()
	case why == "" && !p.board.Net().Master.Serving:
		why = "EOS has not yet started ADAMnet"
	}
	if why == "" && !p.mem.inRAM(c.entry) {
		why = "EOS is banked out"
	}
	return why
}

// arrangement is an invocation as it is being worked out.
type arrangement struct {
	machines.Invocation
	buffer, texts uint32
}

func (p *Probe) prepare(c *call, args machines.Fields) (machines.Invocation, error) {
	if why := p.whyNotNow(c); why != "" {
		return machines.Invocation{}, errors.New(why)
	}
	const stackRoom = 128
	borrowed := uint32(bootBlock)
	if machines.Span(borrowed, borrowedSize+stackRoom).Has(uint32(p.cpu.SP)) {
		borrowed -= borrowedSize + stackRoom
	}
	a := arrangement{buffer: borrowed, texts: borrowed + blockSize}
	a.Entry, a.Scratch = uint32(c.entry), []machines.Range{machines.Span(borrowed, borrowedSize)}
	if own := args.Int("buffer"); own != 0 {
		a.buffer = uint32(own)
	} else if args.Int("length") > blockSize {
		return a.Invocation, fmt.Errorf("more than %d bytes need a buffer= of your own", blockSize)
	}
	for _, o := range c.takes {
		if err := a.pass(o, args); err != nil {
			return a.Invocation, err
		}
	}
	a.Results = func() (machines.Fields, []byte) {
		results, succeeded := p.results(c)
		if !c.has(fills) || !succeeded && results.Int("status") != errorEndOfFile {
			return results, nil
		}
		moved := append(machines.Fields{machines.Dec(a.buffer).As("buffer")}, args...)
		if !succeeded { // the file has given as many as it had
			moved = slices.Insert(moved, 0, machines.Dec(p.cpu.BC()).As("length"))
		}
		return results, p.moved(moved, blockSize)
	}
	return a.Invocation, nil
}

const errorEndOfFile = 10

func (a *arrangement) pass(o operand, args machines.Fields) error {
	data, sending := args.Lookup("data")
	given, _ := args.Lookup(o.name)
	value := uint32(given.Int)
	switch {
	case o.understood():
		return nil
	case len(data.Bytes()) > blockSize || len(given.Bytes()) >= textRoom:
		return fmt.Errorf("there is room for %d bytes of data, and for texts of %d", blockSize, textRoom-1)
	case o.isText():
		value, a.texts = a.texts, a.texts+textRoom
		a.Setup = append(a.Setup, machines.Poke{Addr: value, Bytes: append(given.Bytes(), etx)})
	case o.name == "buffer":
		if value = a.buffer; sending {
			block := make([]byte, blockSize)
			copy(block, data.Bytes())
			a.Setup = append(a.Setup, machines.Poke{Addr: value, Bytes: block})
		}
	case o.name == "length" && sending:
		value = uint32(len(data.Bytes()))
	}
	for i := len(o.register) - 1; i >= 0; i, value = i-1, value>>8 {
		a.Setup = append(a.Setup, machines.SetRegister{Name: o.register[i : i+1], Value: value & 0xFF})
	}
	return nil
}
