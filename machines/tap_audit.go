package machines

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines/cpu"
	"rollcall/machines/state"
)

// The rules for any CPU. Sound programs break them too, and watching for them
// slows the machine, so they are watched only on request.
var (
	ruleInterruptRegisters = Rule{"interrupt-registers", "An interrupt handler must leave the registers as it found them.", anyCPU}
	ruleNestedNMI          = Rule{"nested-nmi", "An NMI handler must return before the next NMI.", anyCPU}
	ruleStackWraps         = Rule{"stack-wraps", "The stack must not run over either end of its range.", anyCPU}
	ruleUnwrittenMemory    = Rule{"unwritten-memory", "RAM must be written before it is read or run; watch this from power-on.", anyCPU}

	// CPURules are the rules that an Audit can turn on.
	CPURules = []Rule{ruleInterruptRegisters, ruleNestedNMI, ruleStackWraps, ruleUnwrittenMemory}
)

const anyCPU = "any CPU"

// Audit is the input that turns one of the CPURules on or off. It is an input
// because problems are events, which a replay must number as before.
type Audit struct {
	Rule string
	On   bool
}

func (Audit) input() {}

type auditState struct {
	Rules      []string
	Interrupts []interruptedState // innermost last
	SP         uint32             // before the instruction being run
	Written    state.Memory       // a bit for each address
}

// interruptedState is the registers at the entry of an interrupt's frame.
type interruptedState struct {
	Cycle  Cycle
	Values []uint32
}

// controlRegisters are those that entering and leaving an interrupt changes anyway.
var controlRegisters = []string{"pc", "pbr", "s", "sp", "a7", "ssp", "usp", "p", "sr", "r", "iff1", "iff2"}

// Surveyed is what the tap needs of its machine to tell unwritten RAM from the rest.
type Surveyed interface {
	Peek(addr uint32) byte
	Bank(addr uint32) string
}

// Survey lets the tap watch for unwritten memory.
func (t *Tap) Survey(memory Surveyed) { t.surveyed = memory }

// Audits reports whether one of the CPURules is on.
func (t *Tap) Audits(rule string) bool { return slices.Contains(t.saved.Audit.Rules, rule) }

func (t *Tap) auditing() bool { return len(t.saved.Audit.Rules) > 0 }

func (t *Tap) setAudit(in Audit) {
	a := &t.saved.Audit
	if a.Rules = slices.DeleteFunc(a.Rules, func(rule string) bool { return rule == in.Rule }); in.On {
		a.Rules = append(a.Rules, in.Rule)
	}
	a.Interrupts, a.SP = nil, t.stackRegister().Get()
	t.markAudit()
}

// markAudit asks for every instruction and, if memory is audited, every access.
func (t *Tap) markAudit() {
	t.alert = t.alert || t.auditing()
	if !t.Audits(ruleUnwrittenMemory.Name) {
		return
	}
	if size := 8 * len(t.code); len(t.saved.Audit.Written.Bytes) != size {
		t.saved.Audit.Written = state.NewMemory(size)
	}
	for i := range t.reads {
		t.reads[i], t.writes[i] = ^uint64(0), ^uint64(0)
	}
}

func (t *Tap) stackRegister() cpu.Register {
	return t.registers[slices.IndexFunc(t.registers, func(r cpu.Register) bool { return r.Name == "sp" })]
}

// auditReset starts afresh after a reset or a jump from outside.
func (t *Tap) auditReset(cold bool) {
	a := &t.saved.Audit
	if a.SP = t.stackRegister().Get(); cold && len(a.Written.Bytes) > 0 {
		a.Written.Fill(0)
	}
}

// auditStep is called between two instructions. pc is that of the next.
func (t *Tap) auditStep(pc uint32) {
	const longestPush = 16
	a, register := &t.saved.Audit, t.stackRegister()
	before, after, mask := a.SP, register.Get(), uint32(1<<register.Bits-1)
	a.SP = after
	if register.Bits > 8 { // it points at the last byte pushed, so an empty stack at the very top is 0
		before, after = (before-1)&mask, (after-1)&mask
	}
	if low, high := min(before, after), max(before, after); mask-high+low < longestPush && t.Audits(ruleStackWraps.Name) {
		t.Problem(ruleStackWraps, t.saved.PC, fmt.Sprintf("the stack pointer has wrapped round to $%X", a.SP))
	}
	if t.unwritten(pc) {
		t.Problem(ruleUnwrittenMemory, t.saved.PC, fmt.Sprintf("the CPU goes to $%04X, which nothing has written", pc))
	}
}

// auditAccess reports whether the audit wants accesses.
func (t *Tap) auditAccess(a Access) bool {
	if a.Write {
		t.noteWritten(a.Addr)
	} else if t.unwritten(a.Addr) {
		t.Problem(ruleUnwrittenMemory, a.PC, fmt.Sprintf("$%04X is read, but nothing has written it", a.Addr))
	}
	return t.Audits(ruleUnwrittenMemory.Name)
}

// noteWritten reports whether it is the first time.
func (t *Tap) noteWritten(addr uint32) bool {
	written, bit := &t.saved.Audit.Written, byte(1)<<(addr%8)
	if int(addr/8) >= len(written.Bytes) || written.Bytes[addr/8]&bit != 0 {
		return false
	}
	written.Set(addr/8, written.Bytes[addr/8]|bit)
	return true
}

// unwritten is true once for each such address. A byte that is not zero has been
// written somehow, if only through another address or before the audit began.
func (t *Tap) unwritten(addr uint32) bool {
	return t.surveyed != nil && t.Audits(ruleUnwrittenMemory.Name) && t.noteWritten(addr) &&
		strings.Contains(t.surveyed.Bank(addr), "ram") && t.surveyed.Peek(addr) == 0
}

// auditEntry is called before the frame of an interrupt is pushed.
func (t *Tap) auditEntry(how cpu.Entry, link uint32) {
	isNMI := func(f Frame) bool { return f.How == cpu.NMI }
	if how == cpu.NMI && t.Audits(ruleNestedNMI.Name) && slices.ContainsFunc(t.saved.Stack, isNMI) {
		t.Problem(ruleNestedNMI, link, "an NMI has interrupted the handler of the one before")
	}
	if !t.Audits(ruleInterruptRegisters.Name) {
		return
	}
	entry := interruptedState{Cycle: *t.clock}
	for _, register := range t.registers {
		entry.Values = append(entry.Values, register.Get())
	}
	t.saved.Audit.Interrupts = append(slices.DeleteFunc(t.saved.Audit.Interrupts, func(old interruptedState) bool {
		return !slices.ContainsFunc(t.saved.Stack, func(f Frame) bool { return f.Cycle == old.Cycle })
	}), entry)
}

// auditReturn is called when a frame's routine has returned to its link.
func (t *Tap) auditReturn(f *Frame) {
	entries := t.saved.Audit.Interrupts
	i := slices.IndexFunc(entries, func(entry interruptedState) bool { return entry.Cycle == f.Cycle })
	if i < 0 || f.How == cpu.Subroutine || len(entries[i].Values) != len(t.registers) {
		return
	}
	var changes []string
	for r, register := range t.registers {
		if was, is := entries[i].Values[r], register.Get(); was != is && !register.Hidden && !slices.Contains(controlRegisters, register.Name) {
			changes = append(changes, fmt.Sprintf("%s from $%X to $%X", strings.ToUpper(register.Name), was, is))
		}
	}
	if changes != nil {
		t.Problem(ruleInterruptRegisters, t.saved.PC, fmt.Sprintf("the handler at $%04X has changed %s", f.Target, strings.Join(changes, ", ")))
	}
}
