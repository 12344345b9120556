package w65816

import (
	"testing"

	"rollcall/machines/cpu"
)

const (
	opNOP = 0xEA
	opWAI = 0xCB
	opSTP = 0xDB
	opRTI = 0x40
	opRTL = 0x6B
	opRTS = 0x60
)

// cycle is a read, a write or a vector pull; the zero value is a quiet one.
type cycle struct {
	Addr  uint32
	Value byte
	Kind  byte
}

type testBus struct {
	cpu    *CPU
	pages  map[uint32]*Page
	paged  bool
	cycles []cycle
}

func newTestBus() *testBus {
	b := &testBus{pages: map[uint32]*Page{}}
	b.cpu = New(b, cpu.Untracked{})
	return b
}

func (b *testBus) at(addr uint32) *byte {
	if b.pages[addr>>8] == nil {
		b.pages[addr>>8] = new(Page)
	}
	return &b.pages[addr>>8][byte(addr)]
}

func (b *testBus) put(addr uint32, bytes ...byte) {
	for i, value := range bytes {
		*b.at(addr + uint32(i)) = value
	}
}

func (b *testBus) takeQuiet() {
	for ; b.cpu.Quiet > 0; b.cpu.Quiet-- {
		b.cycles = append(b.cycles, cycle{})
	}
}

func (b *testBus) step() {
	b.cpu.Step()
	b.takeQuiet()
}

func (b *testBus) record(addr uint32, kind byte) byte {
	b.takeQuiet()
	b.cycles = append(b.cycles, cycle{addr, *b.at(addr), kind})
	return *b.at(addr)
}

func (b *testBus) Read(addr uint32) byte       { return b.record(addr, 'r') }
func (b *testBus) Fetch(addr uint32) byte      { return b.record(addr, 'r') }
func (b *testBus) Vector(addr uint16) byte     { return b.record(uint32(addr), 'v') }
func (b *testBus) ReadWord(addr uint32) uint16 { return word(b.Read(addr), b.Read(addr+1)) }

func (b *testBus) Write(addr uint32, value byte) {
	*b.at(addr) = value
	b.record(addr, 'w')
}

func (b *testBus) WriteWord(addr uint32, value uint16) {
	b.Write(addr, byte(value))
	b.Write(addr+1, high(value))
}

func (b *testBus) Code(addr uint32) *Page {
	if b.paged {
		return b.pages[addr>>8]
	}
	return nil
}

func TestInterruptsTakeTheirVectorAndReturn(t *testing.T) {
	for name, test := range map[string]struct {
		start  State
		vector uint32
		cycles int
		pushed byte
	}{
		"native IRQ":   {State{PBR: 5, P: FlagD, IRQ: true}, 0xFFEE, 8, FlagD},
		"native NMI":   {State{PBR: 5, P: FlagI, NMI: true}, 0xFFEA, 8, FlagI},
		"emulated IRQ": {State{E: true, P: FlagM | FlagX, IRQ: true}, 0xFFFE, 7, FlagM},
		"emulated NMI": {State{E: true, P: FlagM | FlagX, NMI: true}, 0xFFFA, 7, FlagM},
	} {
		b := newTestBus()
		c := b.cpu
		c.State, c.PC, c.S = test.start, 0x2000, 0x1F0
		b.put(c.NextPC(), opNOP)
		b.put(test.vector, 0x00, 0x30)
		b.put(0x3000, opRTI)
		b.step()
		if c.NextPC() != 0x3000 || c.P&(FlagI|FlagD) != FlagI || len(b.cycles) != 2+test.cycles || *b.at(uint32(c.S) + 1) != test.pushed {
			t.Errorf("%s: %+v after %v", name, c.State, b.cycles)
		}
		c.IRQ = false
		if b.step(); c.NextPC() != long(test.start.PBR, 0x2001) || c.P != test.start.P || c.S != 0x1F0 {
			t.Errorf("%s: %+v after RTI", name, c.State)
		}
	}
}

func TestAMaskedIRQEndsWAIButOnlyAResetEndsSTP(t *testing.T) {
	b := newTestBus()
	c := b.cpu
	b.put(0, opWAI, opSTP)
	b.put(0xFFFC, 0x34, 0x12)
	b.step()
	if b.step(); !c.Waiting {
		t.Fatal("WAI did not wait")
	}
	c.IRQ = true
	if b.step(); c.Waiting || c.PC != 1 {
		t.Fatalf("after the IRQ: %+v", c.State)
	}
	b.step()
	c.NMI = true
	if b.step(); !c.Waiting || c.PC != 2 {
		t.Fatalf("after STP: %+v", c.State)
	}
	if c.Reset(); c.Waiting || c.PC != 0x1234 {
		t.Fatalf("after the reset: %+v", c.State)
	}
}

func TestCallSuitsTheReturnOfEachMode(t *testing.T) {
	for emulating, ret := range map[bool]byte{true: opRTS, false: opRTL} {
		b := newTestBus()
		c := b.cpu
		c.E, c.PC = emulating, 0x2000
		b.put(0x300, ret)
		c.Call(0x300, func(addr uint32, value byte) { *b.at(addr) = value })
		if b.step(); c.NextPC() != 0x2000 || c.S != 0x1FF {
			t.Errorf("emulation %v: %+v", emulating, c.State)
		}
	}
}

func TestTheModeOfEachInstructionIsRemembered(t *testing.T) {
	b := newTestBus()
	b.put(0, 0x18, 0xFB, 0xC2, 0x20, opNOP) // CLC, XCE, REP #$20
	for range 4 {
		b.step()
	}
	for addr, want := range map[uint32]uint8{0: 0, 2: ModeNative, 4: ModeNative | ModeWideA} {
		if mode, ran := b.cpu.ModeAt(addr); mode != want || !ran {
			t.Errorf("mode %d, ran %v at %d; want %d", mode, ran, addr, want)
		}
	}
	if _, ran := b.cpu.ModeAt(3); ran {
		t.Error("an operand is taken for an instruction")
	}
}
