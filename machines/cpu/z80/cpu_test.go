package z80

import (
	"bytes"
	"strings"
	"testing"

	"rollcall/machines/cpu"
	"rollcall/machines/machinetest"
)

type access struct {
	end   int64
	addr  uint16
	value byte
	pins  string
}

type testBus struct {
	ram      [0x10000]byte
	now      int64
	input    byte
	accesses []access
}

func (b *testBus) note(addr uint16, value byte, pins string) byte {
	b.accesses = append(b.accesses, access{b.now, addr, value, pins})
	return value
}

func (b *testBus) Read(addr uint16) byte         { return b.note(addr, b.ram[addr], "r-m-") }
func (b *testBus) Write(addr uint16, value byte) { b.ram[addr] = b.note(addr, value, "-wm-") }
func (b *testBus) In(port uint16) byte           { return b.note(port, b.input, "r--i") }
func (b *testBus) Out(port uint16, value byte)   { b.note(port, value, "-w-i") }

func newTestCPU(code ...byte) (*CPU, *testBus) {
	bus := &testBus{}
	c := New(bus, &bus.now, cpu.Untracked{})
	for i := range c.Code {
		c.Code[i] = (*Page)(bus.ram[i*PageSize:])
	}
	copy(bus.ram[:], code)
	return c, bus
}

// The times are those of Zilog's manual, after a NOP's 4.
func TestInterruptsTakeTheirTimeAndGoToTheirAddress(t *testing.T) {
	for _, want := range []struct {
		nmi    bool
		mode   byte
		pc     uint16
		states int64
	}{{true, 1, 0x66, 11}, {false, 0, 0x10, 13}, {false, 1, 0x38, 13}, {false, 2, 0x1234, 19}} {
		c, bus := newTestCPU()
		bus.ram[0x80D7], bus.ram[0x80D8] = 0x34, 0x12
		c.I, c.Vector, c.IM, c.IFF1, c.IFF2, c.NMI, c.INT = 0x80, 0xD7, want.mode, true, true, want.nmi, true
		c.Step()
		if c.PC != want.pc || bus.now != 4+want.states || c.IFF1 || c.IFF2 != want.nmi || c.R != 2 || c.pop() != 1 {
			t.Errorf("%+v: after %d T-states, %+v", want, bus.now, c.State)
		}
	}
}

func TestAnInterruptWaitsForTheInstructionAfterEIAndEndsAHalt(t *testing.T) {
	c, _ := newTestCPU(0xFB, 0xFB, 0x76)
	c.INT, c.IM = true, 1
	for _, pc := range []uint16{1, 2, 0x38} {
		if c.Step(); c.PC != pc {
			t.Fatalf("PC is $%X, want $%X", c.PC, pc)
		}
	}
	if link := c.pop(); link != 3 || c.Waiting {
		t.Errorf("it returns to $%X; %+v", link, c.State)
	}
}

func TestOnlyTheLastOfSeveralPrefixesCountsAndNoInterruptPartsThem(t *testing.T) {
	c, bus := newTestCPU(0xDD, 0xFD, 0x23)
	c.NMI = true
	c.Step()
	c.Step()
	if c.IX != 0 || c.IY != 1 || c.PC != 0x66 || bus.now != 4+10+11 {
		t.Errorf("after %d T-states, %+v", bus.now, c.State)
	}
}

func TestAnInterruptAfterLoadAIClearsTheParityFlag(t *testing.T) {
	c, _ := newTestCPU(0xED, 0x57)
	c.INT, c.IFF1, c.IFF2 = true, true, true
	if c.Step(); c.Reg[F]&FlagP != 0 {
		t.Error("P is set")
	}
}

func TestUnassignedExtendedOpcodesAreTwoNOPs(t *testing.T) {
	for _, op := range []byte{0x00, 0x3F, 0x80, 0xA4, 0xBF, 0xED, 0xFF} {
		c, bus := newTestCPU(0xED, op)
		want := c.State
		want.PC, want.R = 2, 2
		if c.Step(); c.State != want || bus.now != 8 {
			t.Errorf("ED %02X: after %d T-states, %+v", op, bus.now, c.State)
		}
	}
}

// quietBus keeps no record.
type quietBus struct{ *testBus }

func (b quietBus) Read(addr uint16) byte         { return b.ram[addr] }
func (b quietBus) Write(addr uint16, value byte) { b.ram[addr] = value }

// The exerciser is a CP/M program, whose checksums come from a real chip. It takes about a minute.
func TestZexallPasses(t *testing.T) {
	const bdos, start, printCharacter, groups = 5, 0x100, 2, 67
	program := machinetest.Outside(t, "z80/zexall.com")
	if testing.Short() {
		t.Skip("it is slow")
	}
	c, bus := newTestCPU(0, 0, 0, 0, 0, 0xC9, 0x00, 0xF0) // the BDOS returns, and the stack's top follows
	copy(bus.ram[start:], program.Data)
	var console []byte
	for c.PC, c.bus = start, (quietBus{bus}); c.PC != 0; c.Step() {
		if c.PC == bdos && c.Reg[C] == printCharacter {
			console = append(console, c.Reg[E])
		} else if c.PC == bdos {
			text, _, _ := bytes.Cut(bus.ram[c.DE():], []byte("$"))
			console = append(console, text...)
		}
	}
	if text := string(console); strings.Count(text, "OK") != groups || strings.Contains(text, "ERROR") {
		t.Error(text)
	}
}
