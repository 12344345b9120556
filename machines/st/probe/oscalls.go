package probe

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
)

// A call from the monitor borrows the end of RAM: the screen is given 32K there,
// and shows only 32,000 bytes of it. The code comes first, then texts, then the buffer.
const (
	borrowed   = 768
	codeRoom   = 64
	bufferRoom = 512
	sectorSize = 512
)

// OSCalls offers GEMDOS, the BIOS and the XBIOS. reentrant says that this GEMDOS can be
// called while it waits for a key, as Atari's cannot.
func (p *Probe) OSCalls(reentrant bool) (calls []machines.OSCall) {
	for _, l := range layers {
		for _, fn := range slices.Sorted(maps.Keys(l.calls)) {
			c := l.calls[fn]
			if c.traits&final != 0 || l == gemdos && fn == fnSuper {
				continue // they would not come back to the monitor
			}
			calls = append(calls, machines.OSCall{
				Name: c.name, Help: fmt.Sprintf("%s $%02X", l.name, fn), Params: c.params(),
				Prepare: func(given machines.Fields) (machines.Invocation, error) {
					if err := p.refusal(l, reentrant); err != nil {
						return machines.Invocation{}, err
					}
					return p.prepare(l, fn, given)
				},
			})
		}
	}
	return calls
}

func (c call) has(f form) bool {
	return slices.ContainsFunc(c.args, func(a arg) bool { return a.form == f })
}

// measured reports an argument that can be told from the length of the data.
func (c call) measured(a arg) bool {
	return c.has(formSource) && (a.name == "last" || a.name == "count" && a.form == formLong)
}

// params are the arguments in their order, but that the monitor supplies the
// buffer, and the length of what is put in it.
func (c call) params() (params []machines.Param) {
	for _, a := range c.args {
		param := machines.Required(a.name, machines.Hex32(0))
		switch {
		case a.form >= formSource || a.name == "zero" || c.measured(a):
			continue
		case a.form == formText:
			param.Default = machines.Text("")
		case a.name == "tail":
			param.Default, param.Required = machines.Text(""), false
		case a.size() == 2:
			param.Default = machines.Hex16(0)
		}
		// What follows a path may be left out.
		param.Required = param.Required && (param.Default.IsText() || !slices.ContainsFunc(params, isText))
		params = append(params, param)
	}
	if c.has(formSource) || c.has(formSink) {
		params = append(params, machines.Param{Name: "data", Default: machines.Text(""), Required: c.has(formSource)},
			machines.Optional("buffer", machines.Hex32(0)))
	}
	return params
}

func isText(p machines.Param) bool { return p.Default.IsText() }

// refusal says why a layer cannot be called now, if it cannot.
func (p *Probe) refusal(l *layer, reentrant bool) error {
	if p.known.Starting || p.running() == 0 || !p.mem.inRAM(p.mem.long(phystop)-1) {
		return fmt.Errorf("%w: it has not started yet", machines.ErrBusy)
	}
	if _, mfp, _ := p.board.Chips(); mfp.ISR != 0 { // which would keep the system timer out
		return fmt.Errorf("%w: it is serving an interrupt", machines.ErrBusy)
	}
	for _, open := range slices.Backward(p.tap.OpenEvents()) {
		in := layerOf(open.Kind)
		if in == nil {
			continue
		}
		switch fn := uint16(open.Args.Int("fn")); {
		case in == gemdos && fn == fnPexec:
			return nil
		case in.calls[fn].traits&usesDisks != 0, in == gemdos && l == gemdos && (!reentrant || in.calls[fn].traits&waitsKey == 0):
			return fmt.Errorf("%w: %s is in the midst of %s, and cannot be entered twice", machines.ErrBusy, in.name, in.calls[fn].name)
		}
	}
	return nil
}

// stub is a call being put together in the borrowed memory.
type stub struct {
	base        uint32
	code, texts []byte
}

func (s *stub) emit(words ...uint16) {
	for _, w := range words {
		s.code = binary.BigEndian.AppendUint16(s.code, w)
	}
}

func (s *stub) push(value, size uint32) {
	const pushWord, pushLong = 0x3F3C, 0x2F3C // MOVE #value,-(sp)
	if size == 2 {
		s.emit(pushWord, uint16(value))
	} else {
		s.emit(pushLong, uint16(value>>16), uint16(value))
	}
}

// store finds a place for a text.
func (s *stub) store(text []byte) uint32 {
	addr := s.base + codeRoom + uint32(len(s.texts))
	s.texts = append(append(s.texts, text...), 0)
	return addr
}

// assemble pushes the arguments, traps, drops them and returns.
func (s *stub) assemble(l *layer, fn uint16, given machines.Fields, buffer uint32) {
	const leaFromSP = 0x4FEF
	c, pushed := l.calls[fn], uint32(2)
	data := machines.Text(given.Text("data")).Bytes()
	for _, a := range slices.Backward(c.args) {
		value, _ := given.Lookup(a.name)
		switch {
		case a.form >= formSource:
			value.Int = int64(buffer)
		case c.measured(a) && a.name == "last":
			value.Int = int64(len(data) - 1)
		case c.measured(a):
			value.Int = int64(len(data))
		case a.name == "tail":
			value.Int = int64(s.store(append([]byte{byte(len(value.Bytes()))}, value.Bytes()...)))
		case value.IsText():
			value.Int = int64(s.store(value.Bytes()))
		}
		s.push(uint32(value.Int), a.size())
		pushed += a.size()
	}
	s.push(uint32(fn), 2)
	s.emit(opTRAP|l.trap, leaFromSP, uint16(pushed), opRTS)
}

// transfer is how many bytes a call's buffer must hold.
func (c call) transfer(given machines.Fields) int {
	const structure = 16 // the largest that a call fills in
	switch length := len(machines.Text(given.Text("data")).Bytes()); {
	case c.traits&usesDisks != 0:
		return max(sectorSize*int(given.Int("count")), length)
	case c.has(formSink) && !slices.Contains(c.args, long("count")):
		return max(structure, length)
	default:
		return max(int(given.Int("count")), length)
	}
}

func (p *Probe) prepare(l *layer, fn uint16, given machines.Fields) (machines.Invocation, error) {
	c, s := l.calls[fn], stub{base: p.mem.long(phystop) - borrowed}
	buffer, length, own := uint32(given.Int("buffer")), 0, c.has(formSink) || c.has(formSource)
	if own {
		length = c.transfer(given)
	}
	switch {
	case buffer != 0:
	case length > bufferRoom:
		return machines.Invocation{}, fmt.Errorf("there is room for %d bytes; for more, `os Malloc` some memory and name it with buffer=", bufferRoom)
	default:
		buffer = s.base + borrowed - bufferRoom
	}
	s.assemble(l, fn, given, buffer)
	if room := borrowed - codeRoom - min(length, bufferRoom); len(s.texts) > room || length > 0 && len(s.texts) > borrowed-codeRoom-bufferRoom {
		return machines.Invocation{}, fmt.Errorf("there is room for %d bytes of text", room)
	}
	const usualMask = 0x0300 // lets the vertical blank and the MFP interrupt
	in := machines.Invocation{Entry: s.base, Scratch: []machines.Range{machines.Span(s.base, borrowed)}, Setup: []machines.Input{
		machines.SetRegister{Name: "sr", Value: uint32(p.cpu.SR&m68000.FlagS | usualMask)},
		machines.Poke{Addr: s.base, Bytes: s.code}, machines.Poke{Addr: s.base + codeRoom, Bytes: s.texts},
		machines.Poke{Addr: buffer, Bytes: machines.Text(given.Text("data")).Bytes()},
	}}
	in.Results = func() (machines.Fields, []byte) { return p.results(c, buffer, length) }
	return in, nil
}

func (p *Probe) results(c call, buffer uint32, length int) (results machines.Fields, data []byte) {
	const mostShown = 1 << 16
	value := c.traits.result(p.cpu.R[0])
	results = machines.Fields{value.As("value")}
	switch {
	case value.Int < -1 && errorNames[value.Int] != "":
		results = append(results, machines.Text(errorNames[value.Int]).As("meaning"))
	case c.name == gemdosCalls[fnFread].name:
		data = p.mem.bytes(buffer, min(int(value.Int), mostShown))
	case c.has(formSink) && value.Int >= 0:
		data = p.mem.bytes(buffer, min(length, mostShown))
	}
	return results, data
}
