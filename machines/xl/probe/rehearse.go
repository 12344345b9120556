package probe

import (
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m6502"
)

// rehearse finds out which letter a handler is about to take.
//
// Nothing in a Type 3 poll or a linkage table names the device: the handler
// tells its letter to HATABS only in the course of its initialisation. So a
// spare CPU runs ahead through that on a scratch copy of memory, with no chips
// and no interrupts. It returns 0 if it learns nothing.
func (p *Probe) rehearse() (letter byte) {
	const patience = 100_000 // instructions
	stage := &stage{mem: p.mem, written: map[uint16]byte{}}
	actor := m6502.New(stage, cpu.Untracked{})
	actor.State = p.cpu.State
	actor.IRQ, actor.NMI = false, false
	exit := uint16(p.returnPoint().PC)
	for range patience {
		switch {
		case stage.letter != 0, actor.Jammed, actor.PC == exit:
			return stage.letter
		case actor.PC == p.loaderVector(enterVector):
			return actor.X
		case actor.PC == siov || actor.PC == ciov:
			actor.Y, actor.P = statusSuccess, actor.P&^(m6502.FlagN|m6502.FlagZ)
			stage.written[actor.PC] = opRTS
		}
		actor.Step()
	}
	return 0
}

// stage is the bus of a rehearsal. It notes the first letter whose slot in HATABS is written.
type stage struct {
	mem     memory
	written map[uint16]byte
	letter  byte
}

func (s *stage) Fetch(addr uint16) byte { return s.Read(addr) }

func (s *stage) Read(addr uint16) byte {
	if value, ok := s.written[addr]; ok {
		return value
	}
	return s.mem.byte(addr)
}

func (s *stage) Write(addr uint16, value byte) {
	s.written[addr] = value
	if offset := addr - hatabs; offset < slotCount*slotLength {
		s.letter = s.Read(addr - offset%slotLength)
	}
}
