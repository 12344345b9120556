package probe

import (
	"cmp"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m68000"
)

const (
	opTRAP  = 0x4E40
	opRTS   = 0x4E75
	trapGEM = 2
)

// trapped is called when a TRAP has stacked its frame.
func (p *Probe) trapped(frame *machines.Frame) {
	number := p.mem.word(frame.Site) - opTRAP
	if number == trapGEM {
		p.enterGEM(frame)
	}
	for _, l := range layers {
		if l.trap == number {
			p.enterLayer(l, frame)
		}
	}
}

// afterTrap is where the caller carries on. Its stack pointer is also where its arguments are.
func (p *Probe) afterTrap(frame *machines.Frame) machines.ReturnPoint {
	stack := cpu.Stack{Pointer: p.cpu.USP()}
	if p.mem.word(frame.Stack.Pointer)&m68000.FlagS != 0 {
		stack = cpu.Stack{Pointer: frame.Stack.Pointer + exceptionFrame, Which: frame.Stack.Which}
	}
	// Atari's BIOS takes the function's number off the stack, and puts it back afterwards.
	return machines.ReturnPoint{PC: frame.Link, Stack: stack, Slack: 2}
}

// named begins a call's arguments.
func (p *Probe) named(fn uint16, name string) machines.Fields {
	return append(p.args[:0], machines.Hex16(fn).As("fn"), machines.Text(cmp.Or(name, "unknown")).As("name"))
}

func (p *Probe) enterLayer(l *layer, frame *machines.Frame) {
	if p.known.Starting {
		p.started()
	}
	p.settle()
	ret := p.afterTrap(frame)
	fn := p.mem.word(ret.Stack.Pointer)
	c := l.calls[fn]
	if c.traits&polled != 0 && p.mem.inROM(frame.Site) {
		return
	}
	p.args = p.mem.appendArgs(p.named(fn, c.name), c.args, ret.Stack.Pointer+2)
	e := machines.Event{Kind: l.event, Args: p.args}
	if c.traits&loads != 0 {
		e.Class = machines.ClassLoad
	}
	switch {
	case c.traits&final != 0:
		p.endSearch()
		p.tap.Emit(e)
		p.noteEnding(fn == fnPtermres, e.Args)
		return
	case l == gemdos && fn == fnSuper:
		ret.AnyStack = true
	case l == gemdos && fn == fnFwrite:
		e.Data = p.buffer(e.Args, e.Args.Int("count"))
	case l == gemdos && fn == fnPexec && !pexecLoads(e.Args):
		forgetPath(e.Args)
	}
	if p.tap.Enter(e, ret, machines.Memo{}); c.traits&usesDisks != 0 {
		p.checkTimer(c.name)
	}
}

func (p *Probe) buffer(args machines.Fields, count int64) []byte {
	return p.mem.bytes(uint32(args.Int("buffer")), int(min(count, keptData)))
}

func (p *Probe) finishTrap(call *machines.OpenEvent) {
	l, fn := layerOf(call.Kind), uint16(call.Args.Int("fn"))
	if l == nil { // out of a damaged snapshot
		return
	}
	value := l.calls[fn].traits.result(p.cpu.R[0])
	call.Result = machines.Fields{value.As("value")}
	switch {
	case l != gemdos:
	case fn == fnFread:
		call.Data = p.buffer(call.Args, value.Int)
	case fn == fnPexec:
		p.finishPexec(call.Args, value.Int)
	case value.Int >= 0:
		p.followMemory(fn, call, uint32(value.Int))
	}
}
