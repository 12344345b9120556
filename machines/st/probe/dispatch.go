package probe

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m68000"
)

// A hook's ID says which vector and slot lead to it, and whether others do too.
const (
	idVectorMask = 0xFF
	idSlotShift  = 8
	idShared     = 1 << 16
)

// What a vector.call's memo keeps.
const (
	memoHook    = 0 // the ID
	memoHandler = 1
)

const regA6 = m68000.A0 + 6

func vectorOf(id uint32) *vector { return &vectors[int(id&idVectorMask)%len(vectors)] }

func (p *Probe) hookHandlers(chains []chain) {
	var hooks []machines.Hook
	users := map[uint32]int{}
	for _, c := range chains {
		v := c.vector()
		for _, l := range c.links {
			// The ROM's end of a trap or a poll would only repeat the call's own
			// event, and its routine that does nothing has many other uses.
			dull := p.mem.inROM(l.addr) && (v.way == asTrap || v.traits&polled != 0 || p.mem.word(l.addr) == opRTS)
			if users[l.addr]++; v.way != asTicker && !dull {
				hooks = append(hooks, machines.Hook{Addr: l.addr, ID: uint32(c.index) | c.slot<<idSlotShift})
			}
		}
	}
	for i := range hooks {
		if users[hooks[i].Addr] > 1 {
			hooks[i].ID |= idShared
		}
	}
	p.tap.SetHooks(groupHandlers, hooks...)
}

// cameThrough tells a call through a hook's vector from any other way of reaching the same routine.
func (p *Probe) cameThrough(hook machines.Hook) bool {
	v, outer := vectorOf(hook.ID), p.tap.InnermostCall()
	if outer != nil && outer.Kind == kindVectorCall {
		switch {
		case outer.Memo[memoHandler] == hook.Addr:
			return false // it loops to its own start
		case outer.Memo[memoHook]|idShared == hook.ID|idShared:
			return true // the link before has passed the call on
		}
	}
	switch {
	case v.way == asTrap:
		return outer != nil && outer.Kind != kindVectorCall && p.inTrapOf(outer)
	case v.way == asReset:
		return p.known.Starting && !p.known.ResetLoops
	case outer != nil && outer.Kind == kindBIOS && outer.Args.Text("name") == v.caller:
		return v.slots == 0 || outer.Args.Int("device") == int64(byte(hook.ID>>idSlotShift))
	case hook.ID&idShared != 0 || v.traits&polled != 0:
		return false
	}
	return !p.mem.inROM(hook.Addr) || isIndirect(p.mem.word(p.tap.From()))
}

// inTrapOf reports whether the latest trap is a call's own, and not one that goes unreported.
func (p *Probe) inTrapOf(call *machines.OpenEvent) bool {
	stack := p.tap.Stack()
	return len(stack) > 0 && stack[len(stack)-1].How == cpu.Trap && stack[len(stack)-1].Link == call.Return.PC
}

// isIndirect recognises JSR (An), JMP (An) and RTS.
func isIndirect(opcode uint16) bool {
	const jsrIndirect, jmpIndirect, register = 0x4E90, 0x4ED0, 7
	return opcode&^register == jsrIndirect || opcode&^register == jmpIndirect || opcode == opRTS
}

func (p *Probe) reachHandler(hook machines.Hook) {
	if !p.cameThrough(hook) {
		return
	}
	v, stack, l := vectorOf(hook.ID), p.cpu.Stack(), link{addr: hook.Addr}
	if p.mem.long(l.addr-xbraMagic) == magicXBRA {
		l.id = fourLetters(p.mem.long(l.addr - xbraID))
	}
	ret := machines.ReturnPoint{PC: p.mem.pointer(stack.Pointer), Stack: cpu.Stack{Pointer: stack.Pointer + 4, Which: stack.Which}}
	p.args = append(p.args[:0], machines.Text(v.name).As("vector"), machines.Hex24(l.addr).As("address"), machines.Text(p.owner(l)).As("owner"))
	e := machines.Event{Kind: kindVectorCall, Args: p.mem.appendArgs(p.args, v.args, ret.Stack.Pointer)}
	switch outer := p.tap.InnermostCall(); {
	case v.way == asTrap:
		ret = outer.Return
	case v.way == asReset:
		ret = machines.ReturnPoint{PC: p.cpu.R[regA6] & m68000.AddressMask, AnyStack: true}
	case v.name == nameClick:
		e.Args = append(e.Args, machines.Hex8(byte(p.cpu.R[0])).As("scancode"))
		if outer == nil || outer.Args.Text("vector") != nameClick {
			e.Parent = machines.NoParent // an interrupt has called it
		}
	}
	if v.way == asTrap && ret.AnyStack {
		p.tap.Emit(e) // only one call can end at such a point
		return
	}
	id := p.tap.Enter(e, ret, machines.Memo{memoHook: hook.ID, memoHandler: l.addr})
	if v.way == asSoundHook && !p.mem.inROM(l.addr) {
		p.known.Kept = append(slices.DeleteFunc(p.known.Kept, func(k keptRegisters) bool { return p.tap.Find(k.Event) == nil }),
			keptRegisters{id, p.cpu.R})
	}
}

func (p *Probe) finishVectorCall(call *machines.OpenEvent) {
	v := vectorOf(call.Memo[memoHook])
	call.Result = machines.Fields{v.traits.result(p.cpu.R[0]).As("value")}
	switch v.way {
	case asSoundHook:
		p.checkSoundHook(call)
	case asReset:
		p.checkResetHandler(call)
		p.reportTables()
	default:
	}
}
