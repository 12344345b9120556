package probe

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/cpu/z80"
)

var overlayEntries = [...]string{"HD_STATUS", "HD_RESET", "HD_WRITE", "HD_READ"}

const (
	firstTransferEntry = 2
	pastOverlay        = hdOverlay + overlayLimit - 1 // the first byte that it may not have
	worstDriveCode     = 4
)

func (p *Probe) watchOverlay() {
	var hooks []machines.Hook
	for i := range overlayEntries {
		hooks = append(hooks, machines.Hook{Addr: hdStatus + jumpLength*uint32(i)})
	}
	p.tap.SetHooks(groupOverlay, hooks...)
	p.tap.SetGuards(groupOverlay,
		machines.Guard{Range: machines.Range{First: hdStatus, Last: userHD - 1}}, machines.Guard{Range: machines.Span(pastOverlay, 1)})
}

func (p *Probe) enterOverlay(entry uint16) {
	index := int(entry-hdStatus) / jumpLength % len(overlayEntries)
	args := machines.Fields{machines.Hex16(entry).As("entry"), machines.Text(overlayEntries[index]).As("name")}
	if index >= firstTransferEntry {
		args = p.read([]operand{{"block", "bcde"}, {"buffer", "hl"}}, append(args, machines.Dec(p.mem.byte(hdOverlay)).As("volume")))
	}
	p.tap.Enter(machines.Event{Kind: kindOverlayCall, Args: args}, p.returnPoint(), machines.Memo{uint32(p.cpu.IX), uint32(p.cpu.IY)})
}

func (p *Probe) finishOverlay(call *machines.OpenEvent) {
	code, name, entry := p.cpu.Reg[z80.A], call.Args.Text("name"), uint32(call.Args.Int("entry"))
	call.Result = machines.Fields{machines.Dec(code).As("status")}
	if code > worstDriveCode {
		p.brokeOnce(ruleOverlayCode, entry, p.tap.From(), "%s gives $%02X in A, which is no drive's code", name, code)
	}
	for i, register := range [...]string{"ix", "iy"} {
		if was, is := call.Memo[i], p.register(register); was != is {
			p.brokeOnce(ruleOverlayRegisters, entry, p.tap.From(), "%s changes %s from $%04X to $%04X", name, [...]string{"IX", "IY"}[i], was, is)
		}
	}
}

// overlayWritten lets a program replace the overlay byte by byte: its jumps are judged when they are next used.
func (p *Probe) overlayWritten(a machines.Access) {
	switch {
	case !p.isEOS8():
	case a.Addr != pastOverlay:
		if p.known.Writer = a.PC; a.By == byPoke {
			p.checkOverlayJumps()
		}
	case !p.original(a.Addr, p.mem.byte(pastOverlay)) && p.known.EOS.Changed <= overlayLimit+logicalDevices:
		p.brokeOnce(ruleOverlayTooLong, 0, a.PC, "the overlay's 400th byte, at $%04X, overwrites EOS", a.Addr)
	}
}

func (p *Probe) checkOverlayJumps() {
	if why := p.whyBadOverlayJumps(); why != "" {
		pc := p.known.Writer
		if pc == 0 {
			pc = p.tap.PC()
		}
		p.brokeOnce(ruleOverlayJumps, 0, pc, "%s", why)
	}
}

func (p *Probe) whyBadOverlayJumps() string {
	for i, name := range overlayEntries {
		entry := hdStatus + jumpLength*uint16(i)
		switch target := p.mem.word(entry + 1); {
		case p.mem.byte(entry) != opJP:
			return fmt.Sprintf("%s has $%02X where its JP should be", name, p.mem.byte(entry))
		case target <= userHD || target >= pastOverlay:
			return fmt.Sprintf("%s jumps to $%04X, outside the overlay's code", name, target)
		}
	}
	return ""
}
