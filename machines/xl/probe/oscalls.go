package probe

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/cpu/m6502"
)

// A call from the monitor borrows a buffer, and is usually made while the
// program is itself waiting in CIO for a key. Both are put back afterwards.
var (
	borrowedBuffer = machines.Range{First: 0x0480, Last: 0x057D} // between CASBUF and the floating-point package's
	cioWorkspace   = []machines.Range{machines.Span(iccomt, 1), machines.Span(ichidz, iocbLength)}
)

var (
	aByte, aWord, aText = machines.Hex8(0), machines.Hex16(0), machines.Text("")

	paramIOCB   = machines.Optional("iocb", machines.Dec(2)) // the built-in prompt has 1
	paramBuffer = machines.Optional("buffer", aWord)
	paramArea   = machines.Optional("area", aWord)
	paramHNDLOD = machines.Optional("hndlod", aByte)
	paramAux2   = machines.Optional("aux2", aByte)
)

// cioCalls are CIO's commands. A parameter means the same in all that have it; see prepareCIO.
var cioCalls = []struct {
	name, help string
	command    byte
	params     []machines.Param
}{
	{"OPEN", "open a device: aux1 is 4 to read, 8 to write, C for both", cioOpen,
		[]machines.Param{machines.Required("file", aText), machines.Optional("aux1", machines.Hex8(0x0C)), paramAux2, paramIOCB, paramHNDLOD}},
	{"CLOSE", "close it; hndlod=1 asks its handler to unload", cioClose, []machines.Param{paramIOCB, paramHNDLOD}},
	{"GET", "read bytes", cioGetBytes, []machines.Param{machines.Optional("length", machines.Hex16(1)), paramIOCB, paramBuffer, paramArea}},
	{"READ", "read a record, up to its EOL", cioGetRecord,
		[]machines.Param{machines.Optional("length", machines.Hex16(keptData)), paramIOCB, paramBuffer, paramArea}},
	{"PUT", "write bytes", cioPutBytes, []machines.Param{machines.Required("data", aText), paramIOCB, paramBuffer, paramArea}},
	{"WRITE", "write a record, and its EOL", cioPutRecord, []machines.Param{machines.Required("data", aText), paramIOCB, paramBuffer, paramArea}},
	{"STATUS", "ask for a device's status; a closed IOCB needs a file", cioStatus,
		[]machines.Param{machines.Optional("file", aText), paramIOCB, paramArea}},
	{"XIO", "any other command", 0, []machines.Param{
		machines.Required("cmd", aByte), machines.Optional("file", aText), machines.Optional("aux1", aByte), paramAux2, paramIOCB, paramArea}},
}

// OSCalls lists the calls that the monitor's `os` command can make.
func (p *Probe) OSCalls() (calls []machines.OSCall) {
	for _, c := range cioCalls {
		calls = append(calls, machines.OSCall{
			Name: c.name, Help: "CIO: " + c.help, Params: c.params,
			Prepare: func(args machines.Fields) (machines.Invocation, error) { return p.prepareCIO(c.command, args) },
		})
	}
	return append(calls, machines.OSCall{
		Name: "SIO", Help: "send a command frame, and then read length bytes or write data", Prepare: p.prepareSIO,
		Params: []machines.Param{
			machines.Required("dev", aByte), machines.Required("cmd", aByte), machines.Optional("aux1", aByte), paramAux2,
			machines.Optional("length", aWord), machines.Optional("data", aText), machines.Optional("timeout", machines.Hex8(7)), paramBuffer,
		},
	})
}

// invocation is a call being put together.
type invocation struct {
	machines.Invocation
	buffer uint16
}

func (in *invocation) poke(addr uint16, bytes ...byte) {
	in.Setup = append(in.Setup, machines.Poke{Addr: uint32(addr), Bytes: bytes})
}

func words(values ...uint16) (bytes []byte) {
	for _, value := range values {
		bytes = binary.LittleEndian.AppendUint16(bytes, value)
	}
	return bytes
}

// invoke begins a call whose buffer holds data, and has room for length bytes.
func (p *Probe) invoke(entry uint32, args machines.Fields, data []byte, length int) (*invocation, error) {
	in := &invocation{buffer: uint16(args.Int("buffer"))}
	switch room := int(borrowedBuffer.Last-borrowedBuffer.First) + 1; {
	case p.known.Starting:
		return nil, errors.New("the OS has not started yet; let the machine run first")
	case p.mem.byte(uint16(entry)) != opJMP:
		return nil, errors.New("the OS ROM is switched out")
	case slices.ContainsFunc(p.tap.OpenEvents(), func(e machines.OpenEvent) bool { return e.Kind == kindSIOCall }):
		return nil, errors.New("SIO is in the midst of a call; let the machine run on")
	case in.buffer != 0:
	case max(length, len(data)) > room:
		return nil, fmt.Errorf("there is room for %d bytes; for more, name some free memory with buffer=", room)
	default:
		in.buffer, in.Scratch = uint16(borrowedBuffer.First), []machines.Range{borrowedBuffer}
	}
	in.Entry = entry
	in.Setup = []machines.Input{machines.SetRegister{Name: "p", Value: uint32(p.cpu.P &^ (m6502.FlagI | m6502.FlagD))}}
	in.poke(in.buffer, data...)
	return in, nil
}

func (p *Probe) statusResults() machines.Fields {
	return machines.Fields{machines.Dec(p.cpu.Y).As("status"), machines.Text(statusText(int64(p.cpu.Y))).As("meaning")}
}

func (p *Probe) prepareCIO(command byte, args machines.Fields) (machines.Invocation, error) {
	if index := args.Int("iocb"); index < 0 || index >= iocbCount {
		return machines.Invocation{}, fmt.Errorf("there is no IOCB %d; they run from 0 to %d", index, iocbCount-1)
	}
	command |= byte(args.Int("cmd"))
	data := machines.Text(args.Text("file") + args.Text("data")).Bytes()
	if command != cioPutBytes && entryFor(command) != entryGet {
		data = append(data, eol)
	}
	length := max(len(data), int(args.Int("length")))
	if length == 0 {
		return machines.Invocation{}, errors.New("there must be at least one byte to move")
	}
	in, err := p.invoke(ciov, args, data, length)
	if err != nil {
		return machines.Invocation{}, err
	}
	offset := byte(args.Int("iocb")) * iocbLength
	b := p.mem.iocb(offset)
	in.Scratch = append(in.Scratch, cioWorkspace...)
	in.Setup = append(in.Setup, machines.SetRegister{Name: "x", Value: uint32(offset)})
	in.poke(b.addr+iccom, command)
	in.poke(b.addr+icbal, words(in.buffer)...)
	in.poke(b.addr+icbll, words(uint16(length))...)
	// ICAX1 of an open IOCB says whether it may be read and written.
	if b.id == iocbClosed || args.Int("aux1") != 0 && command != cioOpen {
		in.poke(b.addr+icax1, byte(args.Int("aux1")), byte(args.Int("aux2")))
	}
	in.poke(hndlod, byte(args.Int("hndlod")))
	if area, loads := args.Lookup("area"); loads && b.id == iocbProvisional {
		p.offerArea(in, b.letter, uint16(area.Int))
	}
	in.Results = func() (machines.Fields, []byte) { return p.cioResults(command, offset, in.buffer) }
	return in.Invocation, nil
}

// offerArea does a program's part in a Type 4 load. With no address given, the
// handler goes at MEMLO, or above those that are there.
func (p *Probe) offerArea(in *invocation, letter byte, area uint16) {
	if area == 0 {
		area = p.mem.word(memlo)
		for _, h := range p.known.Handlers {
			area = max(area, uint16(h.memory().Last+1))
		}
		area += area % 2
	}
	for _, o := range p.known.Offers {
		if o.Letter == letter {
			in.poke(dvstat, words(o.Size)...)
		}
	}
	in.poke(dvstat+2, words(area)...)
	in.poke(hndlod, 1)
}

func (p *Probe) cioResults(command, offset byte, buffer uint16) (results machines.Fields, data []byte) {
	b := p.mem.iocb(offset)
	results = append(p.statusResults(), machines.Hex8(p.cpu.P).As("flags"))
	switch {
	case b.id == iocbProvisional:
		results = append(results, machines.Bool(true).As("provisional"))
	case command == cioStatus:
		data = p.mem.bytes(dvstat, 4)
	case b.id == iocbClosed:
	case entryFor(command) == entryGet:
		data = p.mem.bytes(buffer, int(b.length))
		fallthrough
	case entryFor(command) == entryPut:
		results = append(results, machines.Dec(b.length).As("transferred"))
	}
	return results, data
}

func (p *Probe) prepareSIO(args machines.Fields) (machines.Invocation, error) {
	data, wanted := machines.Text(args.Text("data")).Bytes(), int(args.Int("length"))
	length, direction := max(wanted, len(data)), byte(0)
	switch {
	case len(data) > 0:
		data, direction = append(data, make([]byte, length-len(data))...), sioWrite
	case wanted > 0:
		direction = sioRead
	}
	in, err := p.invoke(siov, args, data, length)
	if err != nil {
		return machines.Invocation{}, err
	}
	const unit = 1
	in.poke(ddevic, byte(args.Int("dev")), unit, byte(args.Int("cmd")), direction)
	in.poke(ddevic+4, words(in.buffer, uint16(args.Int("timeout")), uint16(length), uint16(args.Int("aux2")<<8|args.Int("aux1")))...)
	in.Results = func() (machines.Fields, []byte) {
		if direction != sioRead || p.cpu.Y >= firstError {
			return p.statusResults(), nil
		}
		return p.statusResults(), p.mem.bytes(in.buffer, length)
	}
	return in.Invocation, nil
}
