package z80

import (
	"encoding/binary"

	"rollcall/machines/cpu"
)

// BC, DE and HL return the register pairs.
func (s *State) BC() uint16 { return word(s.Reg[B], s.Reg[C]) }
func (s *State) DE() uint16 { return word(s.Reg[D], s.Reg[E]) }
func (s *State) HL() uint16 { return word(s.Reg[H], s.Reg[L]) }

func (s *State) setBC(value uint16) { s.Reg[B], s.Reg[C] = high(value), byte(value) }
func (s *State) setDE(value uint16) { s.Reg[D], s.Reg[E] = high(value), byte(value) }
func (s *State) setHL(value uint16) { s.Reg[H], s.Reg[L] = high(value), byte(value) }

// pair returns BC, DE, HL or SP, as bits 4 and 5 of an opcode choose.
func (s *State) pair(op byte) uint16 {
	first := op >> 3 & 6
	if first == F {
		return s.SP
	}
	return binary.BigEndian.Uint16(s.Reg[first:])
}

func (s *State) setPair(op byte, value uint16) {
	if first := op >> 3 & 6; first == F {
		s.SP = value
	} else {
		binary.BigEndian.PutUint16(s.Reg[first:], value)
	}
}

func (s *State) refresh() byte { return s.R&0x7F | s.R7&0x80 }

// Registers implements cpu.Core. The alternate pairs are af_, bc_, de_ and hl_.
func (c *CPU) Registers() []cpu.Register {
	pc := cpu.Field("pc", 16, &c.PC)
	pc.Set = func(value uint32) { c.PC, c.Waiting = uint16(value), false }
	f := cpu.Field("f", 8, &c.Reg[F])
	f.Flags = "sz-h-pnc"
	r := cpu.Register{Name: "r", Bits: 8, Get: func() uint32 { return uint32(c.refresh()) }}
	r.Set = func(value uint32) { c.R, c.R7 = byte(value), byte(value) }
	im := cpu.Field("im", 2, &c.IM)
	im.Set = func(value uint32) { c.IM = byte(min(value, 2)) }
	main, other := &c.Reg, &c.Alternate
	registers := []cpu.Register{
		pc, cpu.Field("a", 8, &main[A]), f,
		pairOf("bc", main, B, C), pairOf("de", main, D, E), pairOf("hl", main, H, L),
		cpu.Field("ix", 16, &c.IX), cpu.Field("iy", 16, &c.IY), cpu.Field("sp", 16, &c.SP),
		pairOf("af_", other, A, F), pairOf("bc_", other, B, C), pairOf("de_", other, D, E), pairOf("hl_", other, H, L),
		cpu.Field("i", 8, &c.I), r, im, flipFlop("iff1", &c.IFF1),
	}
	hidden := []cpu.Register{
		flipFlop("iff2", &c.IFF2), pairOf("af", main, A, F), cpu.Field("wz", 16, &c.WZ), cpu.Field("q", 8, &c.Q),
		c.latch("ei", afterEI), c.latch("p", afterLoadIR),
	}
	for i, name := range "bcdehl" {
		hidden = append(hidden, cpu.Field(string(name), 8, &main[i]))
	}
	for _, register := range hidden {
		registers = append(registers, register.Alias(register.Name))
	}
	return registers
}

func pairOf(name string, bank *[8]byte, upper, lower int) cpu.Register {
	return cpu.Register{
		Name: name, Bits: 16,
		Get: func() uint32 { return uint32(word(bank[upper], bank[lower])) },
		Set: func(value uint32) { bank[upper], bank[lower] = byte(value>>8), byte(value) },
	}
}

func flipFlop(name string, set *bool) cpu.Register {
	return cpu.Register{
		Name: name, Bits: 1,
		Get: func() uint32 { return uint32(flagIf(*set, 1)) },
		Set: func(value uint32) { *set = value != 0 },
	}
}

func (s *State) latch(name string, last aftermath) cpu.Register {
	return cpu.Register{
		Name: name, Bits: 1,
		Get: func() uint32 { return uint32(flagIf(s.Last == last, 1)) },
		Set: func(value uint32) {
			if value != 0 || s.Last == last {
				s.Last = last * aftermath(value&1)
			}
		},
	}
}

// NextPC implements cpu.Core.
func (c *CPU) NextPC() uint32 { return uint32(c.PC) }

// Stack implements cpu.Core.
func (c *CPU) Stack() cpu.Stack { return cpu.Stack{Pointer: uint32(c.SP)} }

// DecodeMode implements cpu.Core. The Z80 has only one.
func (c *CPU) DecodeMode() uint8 { return 0 }
