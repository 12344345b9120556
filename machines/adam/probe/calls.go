package probe

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/z80"
)

// register reads a register, or a run of them such as "bcde".
func (p *Probe) register(name string) (value uint32) {
	switch name {
	case "ix":
		return uint32(p.cpu.IX)
	case "iy":
		return uint32(p.cpu.IY)
	}
	for _, letter := range []byte(name) {
		if letter <= '9' {
			return uint32(letter - '0')
		}
		value = value<<8 | uint32(p.cpu.Reg[registerPlaces[letter-'a']])
	}
	return value
}

var registerPlaces = [...]byte{z80.A, z80.B, z80.C, z80.D, z80.E, 'h' - 'a': z80.H, 'l' - 'a': z80.L}

// hexOperands are those that are not read in decimal.
var hexOperands = []string{"buffer", "address", "dcb", "vram", "value", "char", "map"}

// format gives a number the look that suits an operand.
func (o operand) format(n uint32) machines.Value {
	switch {
	case !slices.Contains(hexOperands, o.name):
		return machines.Dec(n)
	case len(o.register) == 1:
		return machines.Hex8(n)
	}
	return machines.Hex16(n)
}

func (p *Probe) read(operands []operand, fields machines.Fields) machines.Fields {
	const longestName = 12
	for _, o := range operands {
		switch n := p.register(o.register); o.name {
		case "file":
			fields = append(fields, machines.Text(untilETX(p.mem.seen(uint16(n), longestName))).As(o.name))
		case "text":
			fields = append(fields, machines.Text(untilETX(p.mem.seen(uint16(n), keptData))).As(o.name))
		default:
			fields = append(fields, o.format(n).As(o.name))
		}
	}
	return fields
}

func (p *Probe) reachCall(index uint32) {
	c := &calls[index]
	if c.entry == jumpTable {
		p.startEOS()
	}
	if !p.known.EOS.Alive || p.mem.byte(c.entry) != opJP || c.needsEOS8() && !p.isEOS8() {
		return
	}
	if c.has(asks) && (p.unfinished(byte(p.register(c.takes[0].register))) || p.awaits(p.returnPoint())) || c.has(ticks) && p.inNMI() {
		return
	}
	e, ret := p.callEvent(c, p.read(c.takes, nil)), p.returnPoint()
	if _, moves := e.Args.Lookup("block"); moves && !c.has(sends) && ret.PC-bootBlock < blockSize {
		e.Class = machines.ClassLoad
	}
	if c.has(sends) {
		e.Data = p.moved(e.Args, keptData)
	}
	if c.has(leaves) {
		p.abandonAll()
		p.tap.Emit(e)
		return
	}
	p.tap.Enter(e, ret, machines.Memo{index})
	if len(c.takes) > 0 && c.takes[0].name == "device" {
		p.checkPCBPointer()
	}
}

func (p *Probe) callEvent(c *call, operands machines.Fields) machines.Event {
	args := append(machines.Fields{machines.Hex16(c.entry).As("entry"), machines.Text(c.name).As("name")}, operands...)
	if device, ok := args.Lookup("device"); ok {
		args = append(args, machines.Dec(p.physical(byte(device.Int))).As("physical"))
	}
	return machines.Event{Kind: kindCall, Args: args}
}

// unfinished reports whether asking about a device's command would be answered "not yet".
func (p *Probe) unfinished(device byte) bool {
	d, found := p.findDCB(p.physical(device))
	return found && (isCommand(d.status()) || d.status() == devices.ResultNothing)
}

// catchAsker begins a call that was left out because its answer looked like
// "not yet", now that a result has come while it runs.
func (p *Probe) catchAsker(device byte) {
	for _, frame := range p.tap.Stack() {
		index := (frame.Target - jumpTable) / jumpLength
		if frame.Target < jumpTable || frame.Target >= uint32(jumpTableEnd) || !calls[index].has(asks) || !p.known.EOS.Alive {
			continue
		}
		c, ret := &calls[index], machines.ReturnPoint{PC: frame.Link, Stack: cpu.Stack{Pointer: (frame.Stack.Pointer + 2) & 0xFFFF}}
		asked := c.takes[0]
		if asked.understood() && p.physical(byte(p.register(asked.register))) != device || p.awaits(ret) {
			continue
		}
		p.tap.Enter(p.callEvent(c, machines.Fields{machines.Dec(device).As(asked.name)}), ret, machines.Memo{index})
	}
}

// awaits reports whether the call that will return somewhere is an event already.
func (p *Probe) awaits(ret machines.ReturnPoint) bool {
	return slices.ContainsFunc(p.tap.OpenEvents(), func(e machines.OpenEvent) bool { return e.Return == ret })
}

// moved returns what is in a call's buffer, or the first of it.
func (p *Probe) moved(args machines.Fields, most int64) []byte {
	length := int64(blockSize)
	if given, ok := args.Lookup("length"); ok {
		length = given.Int
	}
	return p.mem.seen(uint16(args.Int("buffer")), int(min(max(length, 0), most)))
}

// results reads what a call has given. The status is 0 unless it has failed.
func (p *Probe) results(c *call) (results machines.Fields, succeeded bool) {
	flags, status := p.cpu.Reg[z80.F], byte(0)
	finished := !c.has(ends) || flags&z80.FlagC != 0
	if succeeded = finished && (!c.has(fallible) || flags&z80.FlagZ != 0); finished && !succeeded {
		status = p.cpu.Reg[z80.A]
	}
	if results = (machines.Fields{machines.Dec(status).As("status")}); status >= devices.Finished {
		results[0].Value = machines.Hex8(status)
	}
	if c.has(ends) {
		results = append(results, machines.Bool(finished).As("finished"))
	}
	if succeeded {
		results = p.read(c.gives, results)
	}
	return results, succeeded
}

func (p *Probe) finishCall(open *machines.OpenEvent) {
	c := &calls[open.Memo[0]]
	results, succeeded := p.results(c)
	if open.Result = results; succeeded && c.has(fills) {
		open.Data = p.moved(open.Args, keptData)
	}
}

// expectBootBlock is called when a block 0 has been read to where boot blocks run.
func (p *Probe) expectBootBlock() { p.tap.SetHooks(groupBoot, machines.Hook{Addr: bootBlock}) }

func (p *Probe) enterBootBlock() {
	p.tap.SetHooks(groupBoot)
	device := p.cpu.Reg[z80.B]
	p.tap.Emit(machines.Event{Kind: kindBoot, Class: machines.ClassLoad, Args: machines.Fields{
		machines.Dec(device).As("device"), machines.Dec(p.physical(device)).As("physical"),
	}})
}
