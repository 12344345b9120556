package probe

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

// keptData is how much of a transfer an event keeps.
const keptData = 128

// callParameters is the size of a call's number and its block's address.
const callParameters = 6

func (m memory) value(addr uint32, f form) machines.Value {
	text := func(at uint32, read func(uint32) string) machines.Value {
		if at == 0 {
			return machines.Text("")
		}
		return machines.Text(read(at))
	}
	switch f {
	case formByte:
		return machines.Hex8(m.byte(addr))
	case formWord:
		return machines.Dec(m.word(addr))
	case formCount:
		return machines.Dec(m.long(addr))
	case formNearLong:
		return machines.Dec(m.pointer(addr))
	case formAddress:
		return machines.Hex24(m.long(addr))
	case formString:
		return text(m.pointer(addr), m.gsosString)
	case formBuffer:
		return text(m.pointer(addr), func(at uint32) string { return m.gsosString(at + 2) })
	case formPascal:
		return text(m.pointer(addr), m.pascalString)
	case formNearText:
		return text(m.word(addr), m.prodosString)
	}
	return machines.Hex16(m.word(addr))
}

// parameterBlock is the part of a block after its count.
type parameterBlock struct {
	params []param
	addr   uint32
}

func (m memory) parameterBlock(kind string, number, addr uint32) (name string, b parameterBlock) {
	c, known := osCalls[number]
	switch {
	case kind == kindProDOSCall:
		c, known = mliCalls[number]
		addr++
	case number&gsosClass != 0:
		c.params = c.params[:min(len(c.params), int(m.word(addr)))]
		addr += 2
	}
	if !known {
		c.name = fmt.Sprintf("$%04X", number)
	}
	return c.name, parameterBlock{c.params, addr}
}

// read appends either the block's inputs or its results.
func (m memory) read(fields machines.Fields, b parameterBlock, results bool) machines.Fields {
	addr := b.addr
	for _, p := range b.params {
		if p.name != "" && p.result == results {
			fields = append(fields, m.value(addr, p.form).As(p.name))
		}
		addr += formSizes[p.form]
	}
	return fields
}

func (p *Probe) reachOS(pc uint32) {
	switch pc {
	case prodosMLI:
		// GS/OS has other uses for this address.
		if p.cpu.E && p.mem.byte(osKind) != kindGSOS && p.board.Peek(pc) == opJMP {
			inline := p.nearReturn(0).PC
			number := uint32(p.board.Peek(inline))
			p.enterOS(kindProDOSCall, number, uint32(p.board.Peek(inline+1))|uint32(p.board.Peek(inline+2))<<8, p.nearReturn(3))
		}
	case gsosInline:
		inline := p.farReturn(0, 0).PC
		p.enterOS(kindOSCall, p.mem.word(inline), p.mem.pointer(inline+2), p.farReturn(callParameters, 0))
	default:
		p.enterOS(kindOSCall, p.mem.word(p.stacked(4)), p.mem.pointer(p.stacked(6)), p.farReturn(0, callParameters))
	}
}

func (p *Probe) enterOS(kind string, number, addr uint32, ret machines.ReturnPoint) {
	name, block := p.mem.parameterBlock(kind, number, addr)
	e := machines.Event{Kind: kind, Args: p.mem.read(machines.Fields{
		machines.Hex16(number).As("fn"), machines.Text(name).As("name"), machines.Hex24(addr).As("params"),
	}, block, false)}
	if kind == kindOSCall {
		p.beforeGSOSCall(&e, number)
	}
	if number|gsosClass == callQuit || kind == kindProDOSCall && number == callMLIQuit {
		p.tap.Emit(e) // it does not come back, and the next program is no part of it
		return
	}
	p.tap.Enter(e, ret, machines.Memo{number, addr})
}

// subcallers are the calls that pass a code on to the driver, and the driver call that each becomes.
var subcallers = map[uint32]uint32{callDStatus: driverStatus, callDControl: driverControl}

func (p *Probe) beforeGSOSCall(e *machines.Event, number uint32) {
	p.checkCaller(number, e.Args.Text("name"))
	p.settleDriver()
	p.readTables()
	p.known.Down = p.known.Down || number == callOSShutdown
	if n, has := e.Args.Lookup("device"); has {
		e.Args = append(e.Args, machines.Text(p.nameOf(uint32(n.Int))).As("target"))
	}
	if call, has := subcallers[number]; has {
		dib, _ := p.dibOf(uint32(e.Args.Int("device")))
		e.Args = append(e.Args, machines.Text(requestName(call, uint32(e.Args.Int("code")), p.mem.word(dib+gsos.DIBDeviceID))).As("what"))
	}
	// These two are how the Finder and its like keep asking what is there.
	if number|gsosClass == callDInfo || number == callDStatus && e.Args.Int("code") == getDeviceStatus {
		e.Class = machines.ClassPoll
	}
	if number|gsosClass == callWrite || number == callDWrite || number == callDControl {
		e.Data = p.sample(e.Args.Int("buffer"), e.Args.Int("request"))
	}
}

func (p *Probe) sample(buffer, length int64) []byte {
	return p.mem.bytes(uint32(buffer), uint32(min(max(length, 0), keptData)))
}

func (p *Probe) finishOSCall(call *machines.OpenEvent) {
	number, failure := call.Memo[0], p.failure()
	call.Result = machines.Fields{p.errorField()}
	_, block := p.mem.parameterBlock(call.Kind, number, call.Memo[1])
	if failure == 0 {
		call.Result = p.mem.read(call.Result, block, true)
	}
	if len(call.Data) == 0 {
		call.Data = p.sample(call.Args.Int("buffer"), call.Result.Int("transferred"))
	}
	if call.Kind == kindProDOSCall {
		return
	}
	if _, exists := osCalls[number]; exists && failure == errBadSystemCall {
		p.noteMissing(&call.Event)
	}
	if failure == 0 {
		p.followBindings(call, number)
	} else if number == callOSShutdown {
		p.known.Down = false
	}
	p.followScan(call, number|gsosClass)
	p.readTables()
}

// noteMissing marks a call that Apple's system has, if it was the built-in one that refused it.
func (p *Probe) noteMissing(e *machines.Event) {
	if p.builtIn() {
		e.Result = append(e.Result, machines.Bool(true).As("missing"))
	}
}
