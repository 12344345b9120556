package probe

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
	"rollcall/machines/st/chips"
)

// keptRegisters are the registers as a sound hook found them.
type keptRegisters struct {
	Event machines.EventID
	R     [16]uint32
}

// checkSoundHook blames one link of a chain only: the last to break a rule.
func (p *Probe) checkSoundHook(call *machines.OpenEvent) {
	const firstKept, ticksPerSecond = 3, 200
	i := slices.IndexFunc(p.known.Kept, func(k keptRegisters) bool { return k.Event == call.ID })
	if i < 0 {
		return
	}
	var changed []string
	for r, before := range p.known.Kept[i].R[:m68000.SP] {
		if r%m68000.A0 >= firstKept && p.cpu.R[r] != before {
			changed = append(changed, fmt.Sprintf("%c%d", "da"[r/m68000.A0], r%m68000.A0))
		}
	}
	handler, vector, owner := call.Memo[memoHandler], call.Args.Text("vector"), call.Args.Text("owner")
	switch took := p.tap.Now() - call.Cycle; {
	case len(changed) > 0:
		p.brokeAt(handler, ruleHookRegisters, "the %s routine of %s has changed %s", vector, owner, strings.Join(changed, ", "))
	case vector == nameClick && took > chips.Rate/ticksPerSecond:
		p.brokeAt(handler, ruleSlowClick, "the %s routine of %s has taken %d ms", vector, owner, 1000*took/chips.Rate)
	default:
		return
	}
	p.known.Kept = nil
}

// checkResetHandler is called when one has jumped back to the ROM.
func (p *Probe) checkResetHandler(call *machines.OpenEvent) {
	k, handler, next, owner := &p.known, call.Memo[memoHandler], p.mem.resetHandler(), call.Args.Text("owner")
	switch i := slices.Index(k.ResetHandlers, handler); {
	case next == handler:
		k.ResetLoops = true
		p.brokeAt(p.tap.From(), ruleResetChain, "the reset handler of %s leaves itself in resvector, so the ROM will call it for ever", owner)
	case i > 0 && next != k.ResetHandlers[i-1]:
		earlier := k.ResetHandlers[i-1]
		p.brokeAt(p.tap.From(), ruleResetChain, "the reset handler of %s does not put back the one before it, at $%06X%s", owner, earlier, p.whose(earlier))
	}
}

// checkTimer is called as the BIOS or XBIOS is asked to use a disk.
func (p *Probe) checkTimer(name string) {
	const timerC = 1 << 5
	if _, mfp, _ := p.board.Chips(); mfp.IER&mfp.IMR&timerC == 0 && p.running() != 0 {
		p.brokeAt(p.tap.PC(), ruleTimerOff, "%s is called while the 200 Hz timer is switched off", name)
	}
}
