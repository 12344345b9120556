package probe

import (
	"fmt"
	"maps"
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/cpu"
)

// Some programs skip the vectors and jump into the middle of Atari's ROM. In the
// built-in OS something else is there, so the user is told to supply that ROM.

const (
	romStart = 0xC000
	advice   = "the program needs Atari's own OS: give it with --rom"
)

// internalRoutines are the places in Atari's ROMs that programs are likeliest to jump to.
var internalRoutines = map[uint16]string{
	0xC2AA: "the reset routine",
	0xC745: "the relocator",
	0xE739: "the Type 3 poll",
	0xE7BE: "the sending of a poll",
	0xE7DE: "the handler load",
	0xE898: "PHINIV's routine",
	0xE915: "PHUNLV's routine",
	0xEEBC: "PHENTV's routine",
	0xEF9C: "the opening of the screen",
	0xF2F8: "the keyboard's GET",
	0xF63E: "the 400/800 editor's GET",
	0xF6A4: "the 400/800 editor's PUT",
	0xF6E2: "the 400/800 keyboard's GET",
}

// shortcuts are undocumented too, but so popular that the built-in OS provides them.
var shortcuts = []uint16{0xF24A, 0xF2B0, 0xF2FD, 0xF302}

// romAddresses has a flag for each address from romStart up.
type romAddresses [0x10000 - romStart]bool

// SetFirmware tells the probe the labels of the built-in OS, or with nil that the ROM is another.
func (p *Probe) SetFirmware(os *disasm.Program) {
	p.entrances = nil
	if os == nil {
		return
	}
	p.entrances = new(romAddresses)
	for _, symbol := range os.Symbols {
		if symbol.Kind == disasm.Label && symbol.Value >= romStart && symbol.Value <= 0xFFFF {
			p.entrances[symbol.Value-romStart] = true
		}
	}
	for _, addr := range shortcuts {
		p.entrances[addr-romStart] = true
	}
	for table := range residents {
		p.entrances[table+tableInit-romStart] = true
	}
}

func (p *Probe) watchInternalRoutines() {
	var addrs []uint16
	if p.entrances != nil {
		addrs = slices.Sorted(maps.Keys(internalRoutines))
	}
	p.tap.SetHooks(groupInternal, machines.HooksAt(addrs...)...)
}

// reachInternalRoutine catches a JMP, which unlike a JSR the tap does not report.
func (p *Probe) reachInternalRoutine(pc uint16) {
	if from := uint16(p.tap.From()); p.mem.byte(from) == opJMP {
		p.checkEntrance(from, pc)
	}
}

// Called implements machines.Sentry.
func (p *Probe) Called(f *machines.Frame) {
	if f.Target >= romStart && f.Site < romStart && f.How == cpu.Subroutine {
		p.checkEntrance(uint16(f.Site), uint16(f.Target))
	}
}

func (p *Probe) checkEntrance(from, to uint16) {
	if p.entrances != nil && !p.entrances[to-romStart] && p.mem.inOS(to) && !p.mem.inOS(from) {
		p.strayed(from, to)
	}
}

// Halted implements machines.Sentry. The gaps in the built-in ROM are filled with an opcode that jams.
func (p *Probe) Halted(reason string) string {
	pc := uint16(p.tap.PC())
	if p.entrances == nil || !p.mem.inOS(pc) {
		return reason
	}
	p.strayed(pc, pc)
	return fmt.Sprintf("$%04X is an undocumented address, where the built-in OS has no code; %s", pc, advice)
}

func (p *Probe) strayed(from, to uint16) {
	const most = 64 // after which a program has made its point
	if slices.Contains(p.known.Strays, to) || len(p.known.Strays) >= most {
		return
	}
	p.known.Strays = append(p.known.Strays, to)
	what := ""
	if name, known := internalRoutines[to]; known {
		what = " (" + name + ")"
	}
	p.brokeAt(uint32(from), ruleUndocumented, "jump to $%04X, an undocumented address in the original ROM%s; %s", to, what, advice)
}
