package m68000

import (
	"fmt"

	"rollcall/machines/cpu"
)

type access struct {
	At          int64
	Addr        uint32
	Value       uint16
	Write, Byte bool
}

func (a access) String() string {
	return fmt.Sprintf("%d:%c%X=%X", a.At, "rw"[flagIf(a.Write, 1)], a.Addr, a.Value)
}

// testBus is RAM that records its accesses, with a hole in which nothing answers.
type testBus struct {
	cpu.Untracked
	cpu      *CPU
	ram      map[uint32]byte
	accesses []access
	hole     uint32 // its first address, or 0 for none
	halt     string
	resets   int
}

func newTestBus() *testBus {
	bus := &testBus{ram: map[uint32]byte{}}
	bus.cpu = New(bus, bus)
	return bus
}

func (t *testBus) cycle(addr uint32, value uint16, kind Access, isByte bool) (answered bool) {
	t.accesses = append(t.accesses, access{t.cpu.Cycles, addr & AddressMask, value, kind == Write, isByte})
	t.cpu.Cycles += BusCycle
	if t.hole != 0 && addr&AddressMask >= t.hole {
		t.cpu.BusError(addr, kind)
		return false
	}
	return true
}

func (t *testBus) Read8(addr uint32) uint8 {
	t.cycle(addr, uint16(t.ram[addr&AddressMask]), Read, true)
	return t.ram[addr&AddressMask]
}

func (t *testBus) Read16(addr uint32) uint16 {
	t.cycle(addr, t.Peek(addr), Read, false)
	return t.Peek(addr)
}

func (t *testBus) Fetch(addr uint32) uint16 {
	t.cycle(addr, t.Peek(addr), Fetch, false)
	return t.Peek(addr)
}

func (t *testBus) Write8(addr uint32, value uint8) {
	if t.cycle(addr, uint16(value), Write, true) {
		t.ram[addr&AddressMask] = value
	}
}

func (t *testBus) Write16(addr uint32, value uint16) {
	if t.cycle(addr, value, Write, false) {
		t.poke(addr, value)
	}
}

func (t *testBus) poke(addr uint32, words ...uint16) {
	for _, word := range words {
		t.ram[addr&AddressMask], t.ram[addr&AddressMask+1] = byte(word>>8), byte(word)
		addr += 2
	}
}

func (t *testBus) Peek(addr uint32) uint16 {
	return uint16(t.ram[addr&AddressMask])<<8 | uint16(t.ram[addr&AddressMask+1])
}

func (t *testBus) Acknowledge(level uint8) uint8 {
	t.cpu.Cycles += BusCycle
	return VectorSpurious + level
}

func (t *testBus) Alarm()               { t.cpu.SetIPL(4) }
func (t *testBus) ResetDevices()        { t.resets++ }
func (t *testBus) Halted(reason string) { t.halt = reason }
