package probe

import (
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/machines/xl/chips"
)

// readDisplayList folds a run of one instruction into one row.
func (p *Probe) readDisplayList() (t machines.Table) {
	lines := p.board.DisplayList()
	for len(lines) > 0 {
		first, count := lines[0], 1
		for count < len(lines) && lines[count].Instruction == first.Instruction && lines[count].Addr == first.Addr+uint16(count) {
			count++
		}
		data := machines.Text("")
		if first.Instruction&chips.InstructionMode != chips.ModeBlank {
			data = machines.Hex16(first.Target)
		}
		t.Add(machines.MemoryAt(first.Addr), machines.Hex16(first.Addr), machines.Hex8(first.Instruction), machines.Dec(count),
			machines.Dec(first.Line), data, machines.Text(modeLineText(first)))
		lines = lines[count:]
	}
	return t
}

var modeOptions = []struct {
	bit   byte
	words string
}{{chips.InstructionLMS, "new address"}, {chips.InstructionHScroll, "scrolls across"}, {chips.InstructionVScroll, "scrolls down"}}

func modeLineText(l chips.ModeLine) (text string) {
	switch mode := l.Instruction & chips.InstructionMode; {
	case mode == chips.ModeBlank:
		text = counted(int64(l.Rows), "blank line", "blank lines")
	case mode == chips.ModeJump && l.Instruction&chips.InstructionLMS != 0:
		text = "jump and wait for the vertical blank"
	case mode == chips.ModeJump:
		text = "jump"
	default:
		text = fmt.Sprintf("mode %X graphics", mode)
		if chips.Modes[mode].Text {
			text = fmt.Sprintf("mode %X text", mode)
		}
		for _, option := range modeOptions {
			if l.Instruction&option.bit != 0 {
				text += ", " + option.words
			}
		}
	}
	if l.Instruction&chips.InstructionDLI != 0 {
		text += ", DLI"
	}
	return text
}

// readChips lists the registers that hold what is written. A dash stands for a strobe or a gap.
func (p *Probe) readChips() (t machines.Table) {
	video, pokey, pia := p.board.Chips()
	a := &video.ANTIC
	for _, chip := range []struct {
		name      string
		base      uint16
		registers string
		values    []byte
	}{
		{
			"ANTIC", 0xD400, "DMACTL CHACTL DLISTL DLISTH HSCROL VSCROL - PMBASE - CHBASE - - - - NMIEN",
			[]byte{a.DMACTL, a.CHACTL, byte(a.DList), byte(a.DList >> 8), a.HSCROL, a.VSCROL, 7: a.PMBASE, 9: a.CHBASE, 14: a.NMIEN},
		},
		{
			"GTIA", 0xD000, "HPOSP0 HPOSP1 HPOSP2 HPOSP3 HPOSM0 HPOSM1 HPOSM2 HPOSM3 SIZEP0 SIZEP1 SIZEP2 SIZEP3 SIZEM " +
				"GRAFP0 GRAFP1 GRAFP2 GRAFP3 GRAFM COLPM0 COLPM1 COLPM2 COLPM3 COLPF0 COLPF1 COLPF2 COLPF3 COLBK " +
				"PRIOR VDELAY GRACTL - CONSOL",
			video.GTIA.Registers[:],
		},
		{"POKEY", 0xD200, "AUDF1 AUDC1 AUDF2 AUDC2 AUDF3 AUDC3 AUDF4 AUDC4 AUDCTL - - - - SEROUT IRQEN SKCTL", pokey.Registers[:]},
		{"PIA", 0xD300, "PORTA PORTB PACTL PBCTL", []byte{pia.A.Output, pia.B.Output, pia.A.Control, pia.B.Control}},
	} {
		for offset, name := range strings.Fields(chip.registers) {
			if addr := chip.base + uint16(offset); name != "-" {
				t.Add(machines.MemoryAt(addr), machines.Text(chip.name), machines.Text(name), machines.Hex16(addr), machines.Hex8(chip.values[offset]))
			}
		}
	}
	return t
}

func (p *Probe) readBus() (t machines.Table) {
	for _, s := range p.board.Bus().Peripherals() {
		t.Add(machines.Link{}, machines.Text(s.Name), machines.Text(s.Kind), machines.Hex8(s.Address),
			machines.Text(s.File), machines.Text(s.Detail))
	}
	return t
}
