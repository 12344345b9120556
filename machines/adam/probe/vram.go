package probe

import (
	"slices"

	"rollcall/machines"
)

// interruption is the VDP as the program had it when an NMI came. The VDP has one
// address, so harm is done if the handler moves it and the program then carries on without setting it again.
type interruption struct {
	Pending bool // the program has not used the VDP since
	Address uint16
	Halfway bool // between the two bytes of an address

	Spoiled bool
	By      uint32 // the handler's instruction that did it
}

// inNMI reports whether the NMI handler is running, for an NMI or because EOS-8 has deferred one.
func (p *Probe) inNMI() bool {
	const nmiAddress = 0x66
	return slices.ContainsFunc(p.tap.Stack(), func(f machines.Frame) bool { return f.Target == nmiAddress })
}

func (p *Probe) noteNMI() {
	if !p.known.VRAM.Pending {
		p.known.VRAM = interruption{Pending: true, Address: p.vdp.Address, Halfway: p.vdp.Second}
	}
}

func (p *Probe) checkVDPAccess(control, write bool) {
	was := &p.known.VRAM
	if p.inNMI() {
		spoiled := was.Halfway || p.vdp.Address != was.Address
		if spoiled && !was.Spoiled {
			was.By = p.tap.PC()
		}
		was.Spoiled = spoiled
		return
	}
	if was.Pending = control && !write && !was.Halfway; was.Spoiled && (was.Halfway && write || !control) {
		p.brokeOnce(ruleVRAMInterrupted, p.tap.PC(), p.tap.PC(),
			"a VRAM access at $%04X goes on after an NMI handler used the VDP at $%04X", was.Address, was.By)
	}
}
