package probe

import (
	"cmp"

	"rollcall/machines"
)

// What TRAP #2 finds in d0. Then d1 points to a list of the arrays that hold the arguments.
const (
	selectVDI = 0x73
	selectAES = 0xC8
)

// An event keeps the first few integers and coordinates.
var (
	intinNames = [...]string{"in0", "in1", "in2", "in3", "in4"}
	ptsinNames = [...]string{"x", "y", "x2", "y2"}
)

// memoIntout is where a GEM call's memo keeps the address of its first result, or 0.
const memoIntout = 0

func (p *Probe) enterGEM(frame *machines.Frame) {
	switch block := p.cpu.R[1]; uint16(p.cpu.R[0]) {
	case selectAES:
		p.enterAES(frame, block)
	case selectVDI:
		p.enterVDI(frame, block)
	}
}

func (p *Probe) enterAES(frame *machines.Frame, block uint32) {
	const control, intin, intout, addrin = 0, 8, 12, 16
	m := p.mem
	counts := m.long(block + control)
	fn := m.word(counts)
	p.args = p.appendWords(p.named(fn, aesNames[fn]), intinNames[:], m.long(block+intin), int(m.word(counts+2)))
	switch first := m.long(m.long(block + addrin)); {
	case aesTexts[aesNames[fn]]:
		p.args = append(p.args, machines.Text(m.text(first)).As("text"))
	case m.word(counts+6) > 0:
		p.args = append(p.args, machines.Hex24(first).As("pointer"))
	}
	p.tap.Enter(machines.Event{Kind: kindAES, Args: p.args}, p.afterTrap(frame), machines.Memo{memoIntout: m.long(block + intout)})
}

// memoCounts is where a VDI call's memo keeps the address of its control array.
const memoCounts = 1

func (p *Probe) enterVDI(frame *machines.Frame, block uint32) {
	const control, intin, ptsin, intout = 0, 4, 8, 12
	m := p.mem
	counts := m.long(block + control)
	fn := m.word(counts)
	if (fn == vdiString || fn == vdiInputMode || fn == vdiMouse || fn == vdiShiftKeys) && m.inROM(frame.Site) {
		return
	}
	points, integers, sub := int(m.word(counts+2)), int(m.word(counts+6)), m.word(counts+10)
	p.args = append(p.named(fn, cmp.Or(vdiSubNames[fn][sub], vdiNames[fn])), machines.Dec(m.word(counts+12)).As("handle"))
	if vdiSubNames[fn] != nil {
		p.args = append(p.args, machines.Dec(sub).As("sub"))
	}
	p.args = p.appendWords(p.args, ptsinNames[:], m.long(block+ptsin), 2*points)
	if fn == vdiText {
		letters := make([]byte, min(integers, keptData))
		for i := range letters {
			letters[i] = m.byte(m.long(block+intin) + 2*uint32(i) + 1)
		}
		p.args = append(p.args, machines.Text(machines.GuestText(letters)).As("text"))
	} else {
		p.args = p.appendWords(p.args, intinNames[:], m.long(block+intin), integers)
	}
	memo := machines.Memo{memoIntout: m.long(block + intout), memoCounts: counts}
	p.tap.Enter(machines.Event{Kind: kindVDI, Args: p.args}, p.afterTrap(frame), memo)
}

func (p *Probe) appendWords(fields machines.Fields, names []string, array uint32, count int) machines.Fields {
	for i, name := range names[:min(count, len(names))] {
		fields = append(fields, machines.Dec(int16(p.mem.word(array+2*uint32(i)))).As(name))
	}
	return fields
}

func (p *Probe) finishGEMCall(call *machines.OpenEvent) {
	const resultCount = 8 // in the VDI's control array
	var value int16
	if call.Kind == kindAES || p.mem.word(call.Memo[memoCounts]+resultCount) > 0 {
		value = int16(p.mem.word(call.Memo[memoIntout]))
	}
	call.Result = machines.Fields{machines.Dec(value).As("value")}
}
