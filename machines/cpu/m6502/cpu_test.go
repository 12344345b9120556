package m6502

import (
	"testing"

	"rollcall/machines/cpu"
)

// cycle is one bus cycle as the vectors record it.
type cycle struct {
	Addr  uint16
	Value byte
	Write bool
}

// testBus is flat RAM that records its cycles.
type testBus struct {
	ram    [0x10000]byte
	cycles []cycle
	reads  []uint16
	during map[int]func() // by the cycle's number, from 1

	lane     *Lane
	pastLane int // cycles that came after it had run out
}

func (b *testBus) record(addr uint16, write bool) byte {
	b.cycles = append(b.cycles, cycle{addr, b.ram[addr], write})
	if b.lane != nil && b.lane.Cycles > 0 {
		b.lane.Cycles--
	} else {
		b.pastLane++
	}
	if do := b.during[len(b.cycles)]; do != nil {
		do()
	}
	return b.ram[addr]
}

func (b *testBus) Fetch(addr uint16) byte { return b.record(addr, false) }

func (b *testBus) Read(addr uint16) byte {
	b.reads = append(b.reads, addr)
	return b.record(addr, false)
}

func (b *testBus) Write(addr uint16, value byte) {
	b.ram[addr] = value
	b.record(addr, true)
}

const (
	origin     = 0x0200
	irqHandler = 0x4000
	nmiHandler = 0x5000
	opNOP      = 0xEA
)

// start returns a CPU about to run a program in a memory full of NOPs.
func start(status byte, program ...byte) (*CPU, *testBus) {
	bus := &testBus{}
	for addr := range bus.ram {
		bus.ram[addr] = opNOP
	}
	copy(bus.ram[origin:], program)
	copy(bus.ram[VectorNMI:], []byte{0, high(nmiHandler), 0, high(origin), 0, high(irqHandler)})
	c := New(bus, cpu.Untracked{})
	c.PC, c.P = origin, FlagU|status
	return c, bus
}

func TestInterruptsArePolledOnTheRightCycle(t *testing.T) {
	tests := []struct {
		name         string
		status       byte
		program      []byte
		irqAt, nmiAt int
		want         []uint16 // the PC after each step
	}{
		{"an IRQ before the last cycle is taken", 0, nil, 2, 0, []uint16{irqHandler}},
		{"a later IRQ waits an instruction", 0, nil, 3, 0, []uint16{origin + 1, irqHandler}},
		{"I masks IRQ", FlagI, nil, 1, 0, []uint16{origin + 1, origin + 2}},
		{"I does not mask NMI, which is taken once", FlagI, nil, 0, 1, []uint16{nmiHandler, nmiHandler + 1}},
		{"CLI lets one more instruction run", FlagI, []byte{0x58}, 1, 0, []uint16{origin + 1, irqHandler}},
		{"SEI is too late to stop an IRQ", 0, []byte{0x78}, 1, 0, []uint16{irqHandler}},
		{"PLP lets one more instruction run", FlagI, []byte{0x28}, 1, 0, []uint16{origin + 1, irqHandler}},
		{"RTI unmasks at once", FlagI, []byte{0x40}, 1, 0, []uint16{irqHandler}},
		{"a taken branch polls in its second cycle", 0, []byte{0xD0, 2}, 2, 0, []uint16{irqHandler}},
		{"but not in its third", 0, []byte{0xD0, 2}, 3, 0, []uint16{origin + 4, irqHandler}},
		{"a branch to another page polls at its end", 0, []byte{0xD0, 0xF0}, 4, 0, []uint16{irqHandler}},
		{"an NMI takes over a BRK", 0, []byte{0}, 0, 5, []uint16{nmiHandler, nmiHandler + 1}},
		{"an NMI one cycle later is lost", 0, []byte{0}, 0, 6, []uint16{irqHandler, irqHandler + 1}},
		{"a still later NMI waits an instruction", 0, []byte{0}, 0, 7, []uint16{irqHandler, nmiHandler}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, bus := start(test.status, test.program...)
			bus.during = map[int]func(){test.irqAt: func() { c.IRQ = true }, test.nmiAt: func() { c.NMI = true }}
			for step, want := range test.want {
				if c.Step(); c.PC != want {
					t.Fatalf("after step %d the PC is %04X, want %04X", step+1, c.PC, want)
				}
			}
		})
	}
}

func TestAnInterruptTakesSevenCyclesAndPushesBClear(t *testing.T) {
	c, bus := start(FlagC)
	c.IRQ = true
	c.Step()
	pushed, want := [3]byte(bus.ram[0x1FD:]), [3]byte{FlagU | FlagC, 0x01, 0x02}
	if len(bus.cycles) != 2+7 || pushed != want || c.P&FlagI == 0 {
		t.Errorf("%d cycles, pushed % X, P %02X; want 9, % X and I set", len(bus.cycles), pushed, c.P, want)
	}
}

func TestOnlyOperandsAreReads(t *testing.T) {
	c, bus := start(0, 0xBD, 0xFF, 0x30) // lda $30FF,x
	c.X = 1
	c.Step()
	if len(bus.reads) != 1 || bus.reads[0] != 0x3100 {
		t.Errorf("read %04X, want only 3100", bus.reads)
	}
}

func TestResetEndsAJam(t *testing.T) {
	c, _ := start(0, opNOP, 0x02)
	c.Step()
	c.Step()
	c.NMI = true
	if c.Step(); !c.Jammed || c.PC != origin+1 {
		t.Fatalf("jammed %v at %04X, want a jam at 0201", c.Jammed, c.PC)
	}
	if c.Reset(); c.Jammed || c.PC != origin || c.S != 0xFC {
		t.Errorf("after reset: %+v", c.State)
	}
}

func TestCallReturnsToTheNextInstruction(t *testing.T) {
	c, bus := start(0)
	bus.ram[0x3000] = 0x60 // rts
	c.Call(0x3000, func(addr uint32, value byte) { bus.ram[addr] = value })
	if c.Step(); c.PC != origin || c.S != 0xFF {
		t.Errorf("after the return: %+v", c.State)
	}
}

func TestALaneRunsOnToAStopAnAlertOrItsEnd(t *testing.T) {
	for _, lane := range []struct {
		name         string
		cycles, stop int
		alert        bool
		nops         uint16
	}{
		{name: "its end", cycles: 10, nops: 5},
		{name: "an end in mid-instruction", cycles: 11, nops: 6},
		{name: "a stop", cycles: 10, stop: origin + 3, nops: 3},
		{name: "an alert", cycles: 10, alert: true, nops: 1},
	} {
		c, bus := start(0)
		c.Lane, bus.lane = Lane{Cycles: lane.cycles, Alert: &lane.alert, Stops: new(Addresses)}, &c.Lane
		c.Lane.Pages[high(origin)], c.Lane.Stops[lane.stop/64] = (*[256]byte)(bus.ram[origin:]), 1<<(lane.stop%64)
		if c.Step(); c.PC != origin+lane.nops || c.Lane.Passed != int(lane.nops)-1 {
			t.Errorf("%s: the PC is $%04X, and %d instructions were passed; want %d NOPs", lane.name, c.PC, c.Lane.Passed, lane.nops)
		}
	}
}
