package probe

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
)

// A bus error may be a crash, or the answer to a question. Whoever asks borrows
// the vector first; so a fault is a crash if it goes to the OS's own handler.

// learnBombs notes the OS's handlers, at a moment when it is probing nothing.
func (p *Probe) learnBombs() {
	for vector := uint32(m68000.VectorBusError); vector <= m68000.VectorPrivilege; vector++ {
		if handler := p.mem.pointer(4 * vector); p.mem.inROM(handler) {
			p.known.Bombs[vector] = handler
		}
	}
}

// Faulted is called when the CPU has entered the handler of a fault.
func (p *Probe) Faulted(fault m68000.Fault) {
	const opRTE = 0x4E73
	switch handler := p.cpu.NextPC(); {
	case handler == p.known.Bombs[fault.Vector] && p.mem.word(handler) != opRTE:
		reason := fault.String() + p.whose(fault.PC) + ": " + p.explain(fault) + p.circumstances()
		p.brokeAt(fault.PC, ruleCrash, "%s", reason)
		p.tap.Crashed(reason)
	case fault.Vector == m68000.VectorBusError:
		p.known.Loan.Answered = 0
		p.tap.SetGuards(groupChips)
		p.probed(fault.Addr&m68000.AddressMask, false)
	}
}

func (p *Probe) whose(pc uint32) string {
	if owner := p.ownerOf(pc); owner != "" {
		return " in " + owner
	}
	return ""
}

func (p *Probe) explain(fault m68000.Fault) string {
	switch addr := fault.Addr & m68000.AddressMask; {
	case fault.Vector == m68000.VectorPrivilege:
		return "that instruction needs supervisor mode"
	case fault.Vector == m68000.VectorAddressError:
		return "words, longs and instructions must be at even addresses"
	case fault.Vector != m68000.VectorBusError:
		return "no handler was installed for it"
	case p.faultedInUserMode() && (addr < protectedEnd || p.board.Bank(addr) == "io"):
		return "that address needs supervisor mode, which Supexec gives"
	case p.mem.inROM(addr) || p.board.Bank(addr) == "cartridge":
		return "that is ROM"
	case deviceAt(addr) != "":
		return "this machine has no " + deviceAt(addr)
	}
	return "nothing is at that address"
}

func (p *Probe) faultedInUserMode() bool {
	const stackedStatus = 8 // after the description of the access
	return p.mem.word(p.cpu.SSP()+stackedStatus)&m68000.FlagS == 0
}

// circumstances adds to the reason for a halt.
func (p *Probe) circumstances() string {
	if call := p.tap.InnermostCall(); call != nil && call.Kind == kindVectorCall && vectorOf(call.Memo[memoHook]).way == asReset {
		return fmt.Sprintf("; the reset handler of %s has no stack, and must leave by jmp (a6)", call.Args.Text("owner"))
	}
	return ""
}

// loan follows the bus error vector. A probe that finds its chip makes no fault:
// it shows as a read of that chip, soon after the vector is changed and before it is put back.
type loan struct {
	Handler, Before uint32
	At              machines.Cycle
	Answered        uint32 // the address
}

func (p *Probe) busErrorVectorWritten() {
	l, handler := &p.known.Loan, p.mem.long(vecBusError)
	switch handler {
	case l.Handler:
	case l.Before:
		if p.tap.SetGuards(groupChips); deviceAt(l.Answered) != "" {
			p.probed(l.Answered, true)
		}
		*l = loan{Handler: handler}
	default:
		*l = loan{Handler: handler, Before: l.Handler, At: p.tap.Now()}
		p.tap.SetGuards(groupChips, machines.Guard{Range: machines.Range{First: 0xFF8000, Last: m68000.AddressMask}, Read: true})
	}
}

func (p *Probe) chipRead(access machines.Access) {
	const soon = 200
	if p.tap.SetGuards(groupChips); p.tap.Now()-p.known.Loan.At < soon {
		p.known.Loan.Answered = access.Addr
	}
}

func (p *Probe) probed(addr uint32, answered bool) {
	p.tap.Emit(machines.Event{
		Kind: kindHardwareProbe, Class: machines.ClassPoll,
		Args:   machines.Fields{machines.Hex24(addr).As("address"), machines.Text(deviceAt(addr)).As("device")},
		Result: machines.Fields{machines.Bool(answered).As("answered")},
	})
}

// optionalHardware is what some Ataris have and others lack.
var optionalHardware = []struct {
	first, last uint32
	name        string
}{
	{0x400000, 0xBFFFFF, "alternate RAM"},
	{0xC00000, 0xDFFFFF, "graphics card"},
	{0xF00000, 0xF000FF, "IDE interface"},
	{0xFF8006, 0xFF8007, "Falcon configuration"},
	{0xFF820D, 0xFF820D, "STE video"},
	{0xFF8282, 0xFF82C3, "Falcon video"},
	{0xFF8400, 0xFF85FF, "TT palette"},
	{0xFF860E, 0xFF860F, "high-density floppy"},
	{0xFF8700, 0xFF878F, "SCSI"},
	{0xFF8900, 0xFF8925, "DMA sound"},
	{0xFF8930, 0xFF8943, "Falcon sound"},
	{0xFF8960, 0xFF8963, "TT clock"},
	{0xFF8A00, 0xFF8A3D, "blitter"},
	{0xFF8C80, 0xFF8C87, "SCC"},
	{0xFF8E00, 0xFF8E0F, "VME bus"},
	{0xFF8E20, 0xFF8E21, "Mega STE cache"},
	{0xFF9200, 0xFF9201, "configuration switches"},
	{0xFFA200, 0xFFA207, "DSP"},
	{0xFFFA40, 0xFFFA5F, "FPU"},
	{0xFFFA80, 0xFFFAAF, "second MFP"},
	{0xFFFC20, 0xFFFC3F, "Mega clock"},
	{0xFFFE00, 0xFFFE0F, "MonSTer board"},
}

func deviceAt(addr uint32) string {
	for _, h := range optionalHardware {
		if addr >= h.first && addr <= h.last {
			return h.name
		}
	}
	return ""
}
