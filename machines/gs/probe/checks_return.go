package probe

import (
	"strings"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/w65816"
	"rollcall/machines/gs/media/gsos"
)

func (p *Probe) carryClear() bool { return !p.flag(w65816.FlagC) }

func (a *activation) isHandler() bool { return a.Kind == kindInterruptCall || a.Kind == kindSignalCall }

// checkEnvironment compares the registers with those that a call was given.
func (p *Probe) checkEnvironment(a *activation) {
	var wrong []string
	for _, mode := range []struct {
		bit      byte
		set, not string
	}{
		{w65816.FlagM, "an 8-bit accumulator", "a 16-bit accumulator"},
		{w65816.FlagX, "8-bit index registers", "16-bit index registers"},
		{w65816.FlagD, "decimal mode on", "decimal mode off"},
	} {
		if changed := (p.cpu.P^a.P)&mode.bit != 0; changed && p.flag(mode.bit) {
			wrong = append(wrong, mode.set)
		} else if changed {
			wrong = append(wrong, mode.not)
		}
	}
	if wrong != nil {
		p.broke(ruleReturnMode, "%s returns with %s", a.Who, strings.Join(wrong, " and "))
	}
	if left := int(a.S) + 3 - int(p.cpu.S); left == 1 && p.board.Peek(p.tap.From()) == opRTS {
		p.broke(ruleReturnStack, "%s returns with an RTS, but was called with a JSL", a.Who) // from its own bank, by chance
	} else if left != 0 {
		p.broke(ruleReturnStack, "%s returns with S = $%04X, and should with $%04X", a.Who, p.cpu.S, a.S+3)
	}
	if p.cpu.D != a.D {
		p.broke(ruleReturnRegister, "%s returns with D = $%04X, and was given $%04X", a.Who, p.cpu.D, a.D)
	}
	if a.isHandler() && a.P&w65816.FlagI != 0 && !p.flag(w65816.FlagI) {
		p.reportEnabled(a, p.tap.From())
	}
}

// Strayed implements machines.Lookout. Code may push an address and return to it,
// but not one that takes any of its own return address.
func (p *Probe) Strayed(target uint32, stack cpu.Stack) {
	const reach = 32
	if len(p.known.Running) == 0 {
		return
	}
	a, pc := p.running(), p.tap.PC()
	if a == nil || !a.Code.has(pc) {
		return
	}
	switch opcode, risen := p.board.Peek(pc), int(stack.Pointer)-int(a.S); {
	case p.cpu.E && opcode == opRTL:
		p.brokeAt(pc, ruleReturnMode, "%s returns in emulation mode, which has lost its stack, to $%06X", a.Who, target)
	case risen <= 0 || risen > reach:
		return
	case opcode == opRTS && risen == 2:
		p.brokeAt(pc, ruleReturnStack, "%s returns with an RTS, to $%06X, but was called with a JSL", a.Who, target)
	case opcode == opRTL && risen < 3:
		p.brokeAt(pc, ruleReturnStack, "%s returns to $%06X, with %s left on the stack", a.Who, target, plural(3-risen, "byte"))
	case opcode == opRTL && risen > 3:
		p.brokeAt(pc, ruleReturnStack, "%s returns to $%06X, having pulled %s too many", a.Who, target, plural(risen-3, "byte"))
	default:
		return
	}
	p.tap.Crashed(a.Who + " has returned to the wrong place")
}

func (p *Probe) checkCarry(a *activation) {
	switch failure := p.cpu.A; {
	case a.Code.Size == 0 || p.flag(w65816.FlagM):
	case p.carryClear() && failure != 0:
		p.broke(ruleCarry, "%s returns with the carry clear, but $%04X in A", a.Who, failure)
	case !p.carryClear() && failure == 0:
		p.broke(ruleCarry, "%s returns with the carry set, but no error in A", a.Who)
	case failure > 0xFF:
		p.broke(ruleErrorHighByte, "%s returns the error $%04X", a.Who, failure)
	}
}

// checkAnswer tests what a driver call has returned.
func (p *Probe) checkAnswer(a *activation, call *machines.OpenEvent) {
	if p.checkCarry(a); a.Code.Size == 0 {
		return
	}
	number, what, failure := call.Args.Int("call"), call.Args.Text("what"), p.failure()
	request, transferred := call.Args.Int("request"), call.Result.Int("transferred")
	_, ofBlocks := call.Args.Lookup("block")
	switch {
	case transferred > request:
		p.broke(rulePastRequest, "%s's %s counts %d bytes, and was asked for %d", a.Who, what, transferred, request)
	case ofBlocks && p.carryClear() && transferred < request:
		p.broke(ruleShortTransfer, "%s's %s returns no error, but counts %d bytes of %d", a.Who, what, transferred, request)
	}
	if number != driverStatus || call.Args.Int("code") != getDeviceStatus {
		return
	}
	switch {
	case failure == errDiskSwitched || failure == errOffLine:
		p.broke(ruleStatusError, "%s's %s returns %s", a.Who, what, errorText(int64(failure)))
	case p.carryClear() && len(call.Data) > 0 && call.Data[0]&statusSwitched != 0 && !a.Announced &&
		call.Args.Int("characteristics")&gsos.OfBlocks != 0:
		p.broke(ruleUnannounced, "%s says that its disk was switched, but has not called SET_DISKSW", a.Who)
	}
}
