package monitor

import (
	"fmt"
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/monitor/symbols"
)

// CodeLine is a line of disassembly.
type CodeLine struct {
	disasm.Instruction
	Mode   disasm.Mode // in which it was decoded
	Bytes  []byte
	Label  string
	Text   string       // with names for addresses
	Source symbols.Line // its Number is 0 if there is none
}

func (s *Session) decode(addr uint32, mode disasm.Mode) disasm.Instruction {
	return s.Model.CPU.Decode(s.Peek, addr, mode)
}

// knownMode is the mode that the code at an address runs in, if anything says so.
func (s *Session) knownMode(addr uint32) (disasm.Mode, bool) {
	if addr == s.PC() {
		return disasm.Mode(s.Machine.CPU().DecodeMode()), true
	}
	if line, ok := s.Symbols.Line(addr); ok && line.Addr == addr && line.Mode != 0 {
		return line.Mode, true
	}
	if core, ok := s.Machine.CPU().(cpu.ModeRecorder); ok {
		mode, ran := core.ModeAt(addr)
		return disasm.Mode(mode), ran
	}
	return 0, false
}

func (s *Session) modeAt(addr uint32) disasm.Mode {
	if mode, known := s.knownMode(addr); known {
		return mode
	}
	return disasm.Mode(s.Machine.CPU().DecodeMode())
}

// Disassemble decodes the instruction at an address.
func (s *Session) Disassemble(addr uint32) CodeLine { return s.codeLine(addr, s.modeAt(addr)) }

// Following decodes the instruction after another.
func (s *Session) Following(line CodeLine) CodeLine {
	addr := (line.Addr + uint32(line.Length)) & s.CPU.Mask()
	mode, known := s.knownMode(addr)
	if !known {
		mode = line.After
	}
	return s.codeLine(addr, mode)
}

func (s *Session) codeLine(addr uint32, mode disasm.Mode) CodeLine {
	line := CodeLine{Instruction: s.decode(addr, mode), Mode: mode, Label: s.Symbols.At(addr)}
	line.Text = line.Format(s.Symbols.Namer())
	line.Source, _ = s.Symbols.Line(addr)
	for i := range uint32(line.Length) {
		line.Bytes = append(line.Bytes, s.Peek(addr+i))
	}
	return line
}

// Preceding returns the address of the instruction so many before the one at
// addr. Code cannot be read backwards, so it looks for the earliest start from
// which decoding arrives at addr through the fewest bytes that are no instruction.
func (s *Session) Preceding(addr uint32, count int) uint32 {
	const runUp = 4 // instructions in which a wrong start tends to right itself
	step := uint32(s.CPU.Alignment)
	reach := min(uint32((count+runUp)*s.CPU.MaxLength), addr) / step * step
	best, fewest := addr-min(uint32(count)*step, reach), 0
	for start, tried := addr-reach, false; start < addr-reach/2; start += step {
		var starts []uint32
		at, mode, odd := start, s.modeAt(start), 0
		for at < addr {
			if line, ok := s.Symbols.Line(at); ok && line.Addr != at && !line.Data {
				odd++
			}
			instruction := s.decode(at, mode)
			if instruction.Flow == disasm.Data {
				odd++
			}
			starts, at, mode = append(starts, at), at+uint32(instruction.Length), instruction.After
		}
		if at == addr && (!tried || odd < fewest) {
			best, fewest, tried = append(starts, addr)[max(len(starts)-count, 0)], odd, true
		}
		if tried && fewest == 0 {
			break
		}
	}
	return best
}

// Effective is the memory that an instruction would use, if it ran with the registers as they are.
func (s *Session) Effective(addr uint32) (disasm.Reference, bool) {
	return s.Model.CPU.Effective(s.Peek, addr, s.modeAt(addr), func(name string) uint32 {
		if register, ok := s.Register(name); ok {
			return register.Get()
		}
		return 0
	})
}

// Operand describes the memory that the next instruction will use, and what is
// there: "HATABS+3 ($031D) = $43". It is "" if the instruction uses none.
func (s *Session) Operand() string {
	operand, ok := s.Effective(s.PC())
	if !ok {
		return ""
	}
	text := "$" + s.CPU.Address(operand.Addr)
	if name := s.Symbols.Data(operand.Addr); name != "" {
		text = name + " (" + text + ")"
	}
	if size := min(operand.Size, 4); size > 0 {
		text += fmt.Sprintf(" = $%0*X", 2*size, s.PeekNumber(operand.Addr, size))
	}
	return text
}

// SourceText returns the text of a source line, or "".
func (s *Session) SourceText(line symbols.Line) string {
	if text := s.Symbols.Source(line.Program, line.File); line.Number >= 1 && line.Number <= len(text) {
		return text[line.Number-1]
	}
	return ""
}

// CallLine is a line of a backtrace: a place, and how its routine was entered.
type CallLine struct {
	PC     uint32
	Place  string // "init+1C", or ""
	Source symbols.Line
	Frame  *machines.Frame // nil for the outermost
}

// Backtrace lists the PC, and then each place that waits for a return.
func (s *Session) Backtrace() []CallLine { return s.nameCalls(s.PC(), s.tap.Stack()) }

func (s *Session) nameCalls(pc uint32, stack []machines.Frame) []CallLine {
	var calls []CallLine
	add := func(frame *machines.Frame) {
		source, _ := s.Symbols.Line(pc)
		calls = append(calls, CallLine{pc, s.Symbols.Near(pc), source, frame})
	}
	for _, frame := range slices.Backward(stack) {
		add(&frame)
		if pc = frame.Site; frame.How == cpu.Interrupt || frame.How == cpu.NMI {
			pc = frame.Link
		}
	}
	add(nil)
	return calls
}
