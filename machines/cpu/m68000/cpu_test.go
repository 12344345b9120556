package m68000

import (
	"reflect"
	"strings"
	"testing"
)

const (
	origin   = 0x1000
	stackTop = 0x0800
	userTop  = 0x0600
	hole     = 0x8000
	wordNOP  = 0x4E71
)

func handler(vector uint8) uint32 { return 0x2000 + 0x10*uint32(vector) }

// start resets a CPU into a program, with a handler of NOPs for every vector.
func start(sr uint16, program ...uint16) (*CPU, *testBus) {
	bus := newTestBus()
	for vector := range uint8(64) {
		bus.poke(4*uint32(vector), 0, uint16(handler(vector)))
		bus.poke(handler(vector), wordNOP, wordNOP)
	}
	bus.poke(0, 0, stackTop, 0, origin)
	bus.poke(origin, program...)
	c := bus.cpu
	c.Reset()
	c.OtherSP, c.Cycles, bus.hole = userTop, 0, hole
	c.setSR(sr)
	c.Restored()
	return c, bus
}

func (t *testBus) long(addr uint32) uint32 { return uint32(t.Peek(addr))<<16 | uint32(t.Peek(addr+2)) }

// expectFrame checks that a handler has just been entered, with a short frame.
func expectFrame(t *testing.T, c *CPU, bus *testBus, vector uint8, link uint32) {
	t.Helper()
	if c.PC != handler(vector) || !c.Supervisor() || c.SR&FlagT != 0 {
		t.Fatalf("PC is $%X and SR $%04X, want the handler of vector %d", c.PC, c.SR, vector)
	}
	if got := bus.long(c.SSP() + 2); got != link {
		t.Errorf("the stacked PC is $%X, want $%X", got, link)
	}
}

// The times are those of the exception table in Motorola's user's manual.
func TestExceptionsStackWhatTheManualSaysAndTakeItsTime(t *testing.T) {
	for name, want := range map[string]struct {
		sr      uint16
		program []uint16
		vector  uint8
		link    uint32
		cycles  int64
	}{
		"ILLEGAL":                  {0, []uint16{0x4AFC}, VectorIllegal, origin, 34},
		"MOVE.B from A0":           {0, []uint16{0x1008}, VectorIllegal, origin, 34},
		"the 68010's MOVEC":        {FlagS, []uint16{0x4E7A, 0}, VectorIllegal, origin, 34},
		"DIVU by zero":             {0, []uint16{0x80C1}, VectorZeroDivide, origin + 2, 38},
		"DIVS by immediate zero":   {0, []uint16{0x81FC, 0}, VectorZeroDivide, origin + 4, 42},
		"a traced NOP":             {FlagT, []uint16{wordNOP}, VectorTrace, origin + 2, 4 + 34},
		"a traced STOP":            {FlagT | FlagS, []uint16{opcodeSTOP, 0x2000}, VectorTrace, origin + 4, 4 + 34},
		"ILLEGAL is not traced":    {FlagT, []uint16{0x4AFC}, VectorIllegal, origin, 34},
		"nor is a privileged STOP": {FlagT, []uint16{opcodeSTOP, 0}, VectorPrivilege, origin, 34},
		"a traced TRAP":            {FlagT, []uint16{0x4E41}, VectorTrace, handler(VectorTrap + 1), 34 + 34},
	} {
		t.Run(name, func(t *testing.T) {
			c, bus := start(want.sr, want.program...)
			c.Step()
			if expectFrame(t, c, bus, want.vector, want.link); c.Cycles != want.cycles {
				t.Errorf("%d cycles, want %d", c.Cycles, want.cycles)
			}
		})
	}
}

// Of the 65,536 words, the 68000 is known to run 45,815, besides ILLEGAL and lines A and F.
func TestTheRightNumberOfOpcodesIsLegal(t *testing.T) {
	decodeOnce()
	legal := 0
	for op, run := range instructions {
		if line := op >> 12; line != 0xA && line != 0xF && reflect.ValueOf(run).Pointer() != reflect.ValueOf(illegal).Pointer() {
			legal++
		}
	}
	if legal != 45815 {
		t.Errorf("%d legal opcodes", legal)
	}
}

func TestTheInstructionThatSetsTIsNotTraced(t *testing.T) {
	c, bus := start(FlagS, 0x007C, FlagT, wordNOP) // ORI #T,SR
	if c.Step(); c.PC != origin+4 {
		t.Fatalf("PC is $%X", c.PC)
	}
	c.Step()
	expectFrame(t, c, bus, VectorTrace, origin+6)
}

func TestAnInterruptMustBeAboveTheMask(t *testing.T) {
	c, bus := start(0x0300, wordNOP, wordNOP)
	c.SetIPL(3)
	c.Step()
	c.SetIPL(4)
	c.Step()
	expectFrame(t, c, bus, VectorSpurious+4, origin+4)
	if stacked := bus.Peek(c.SSP()); c.SR != 0x2400 || stacked != 0x0300 || c.Cycles != 8+44 || c.USP() != userTop {
		t.Errorf("SR $%04X, stacked $%04X, %d cycles, USP $%X", c.SR, stacked, c.Cycles, c.USP())
	}
}

func TestLevelSevenGetsPastTheMaskOnce(t *testing.T) {
	c, bus := start(0x2700, wordNOP)
	c.SetIPL(7)
	c.Step()
	expectFrame(t, c, bus, VectorSpurious+7, origin+2)
	if c.Step(); c.PC != handler(VectorSpurious+7)+2 {
		t.Errorf("the level was taken again: PC is $%X", c.PC)
	}
}

func TestATraceIsEnteredBeforeAnInterrupt(t *testing.T) {
	c, bus := start(FlagT, wordNOP)
	c.SetIPL(2)
	c.Step()
	expectFrame(t, c, bus, VectorSpurious+2, handler(VectorTrace))
}

func TestStopWaitsForAnInterrupt(t *testing.T) {
	c, bus := start(0x2700, opcodeSTOP, 0x2300)
	c.SetAlarm(5000)
	for c.Step(); c.Waiting; {
		c.Step()
	}
	if expectFrame(t, c, bus, VectorSpurious+4, origin+4); c.Cycles != 5000+44 {
		t.Errorf("woke at cycle %d", c.Cycles)
	}
}

func TestABusErrorAbandonsTheInstruction(t *testing.T) {
	const moveThrough = 0x32D0 // MOVE.W (A0),(A1)+
	c, bus := start(0, moveThrough)
	var faults []Fault
	c.OnFault = func(f Fault) { faults = append(faults, f) }
	c.R[A0], c.R[A0+1] = hole, 0x3000
	bus.poke(0x3000, 0x1234)
	c.Step()
	const userDataRead = 0x11
	sp := c.SSP()
	if c.PC != handler(VectorBusError) || sp != stackTop-14 || c.Cycles != 58 {
		t.Fatalf("PC $%X, SSP $%X, %d cycles", c.PC, sp, c.Cycles)
	}
	if bus.Peek(sp)&0x1F != userDataRead || bus.long(sp+2) != hole || bus.Peek(sp+6) != moveThrough {
		t.Errorf("the frame is $%04X $%08X $%04X", bus.Peek(sp), bus.long(sp+2), bus.Peek(sp+6))
	}
	if c.R[A0+1] != 0x3000 || bus.Peek(0x3000) != 0x1234 {
		t.Error("the move went on after the error")
	}
	if len(faults) != 1 || faults[0].String() != "bus error reading $008000 at $001000" {
		t.Errorf("faults: %v", faults)
	}
}

func TestADoubleFaultHaltsUntilReset(t *testing.T) {
	c, bus := start(0x2000, 0x4E40) // TRAP #0
	c.R[SP]++
	c.SetIPL(7)
	c.Step()
	c.Step()
	if !c.Halted || c.PC != origin || !strings.HasPrefix(bus.halt, "double fault: address error writing $0007FF at $001000") {
		t.Fatalf("PC $%X, halt %q", c.PC, bus.halt)
	}
	before := c.Cycles
	if c.Reset(); c.Halted || c.PC != origin || c.SSP() != stackTop || c.Cycles-before != 40 {
		t.Errorf("after a reset of %d cycles: %+v", c.Cycles-before, c.State)
	}
}

func TestAWriteToThePrefetchedWordComesTooLate(t *testing.T) {
	const moveq1, moveq2 = 0x7201, 0x7202
	c, _ := start(0, 0x3080, moveq1) // MOVE.W D0,(A0)
	c.R[0], c.R[A0] = moveq2, origin+2
	c.Step()
	if c.Step(); c.R[1] != 1 {
		t.Errorf("D1 is %d: the new instruction ran", c.R[1])
	}
}

func TestMappedCodeWaitsForItsSlot(t *testing.T) {
	c, bus := start(0, 0xC141, wordNOP) // EXG takes 6 cycles
	c.MapCode(origin, []byte{0xC1, 0x41, 0x4E, 0x71, 0x70, 0x05, 0x4E, 0x71}, 4)
	bus.accesses = nil
	c.Step()
	if c.Step(); c.Cycles != 12 || c.IR != 0x7005 || len(bus.accesses) != 0 {
		t.Errorf("%d cycles, IR $%04X, accesses %v", c.Cycles, c.IR, bus.accesses)
	}
}
