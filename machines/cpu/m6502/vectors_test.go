package m6502

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"rollcall/machines/cpu"
	"rollcall/machines/machinetest"
)

type vectorState struct {
	PC            uint16
	S, A, X, Y, P byte
	RAM           [][2]uint16
}

type vector struct {
	Name           string
	Initial, Final vectorState
	Cycles         []cycle
}

func (v vectorState) registers() State {
	return State{PC: v.PC, A: v.A, X: v.X, Y: v.Y, S: v.S, P: v.P}
}

func (c *cycle) UnmarshalJSON(text []byte) error {
	var direction string
	err := json.Unmarshal(text, &[]any{&c.Addr, &c.Value, &direction})
	c.Write = direction == "write"
	return err
}

func (v *vector) prepare(c *CPU, bus *testBus) {
	for _, cell := range v.Initial.RAM {
		bus.ram[cell[0]] = byte(cell[1])
	}
	c.State, bus.cycles, bus.reads = v.Initial.registers(), bus.cycles[:0], bus.reads[:0]
}

func (v *vector) compare(c *CPU, bus *testBus) error {
	want := v.Final.registers()
	if c.Jammed { // the vectors leave the PC past the opcode
		want.PC, want.Jammed = v.Initial.PC, true
	}
	if c.State != want {
		return fmt.Errorf("%s: registers %+v, want %+v", v.Name, c.State, want)
	}
	for _, cell := range v.Final.RAM {
		if got := bus.ram[cell[0]]; got != byte(cell[1]) {
			return fmt.Errorf("%s: $%04X holds $%02X, want $%02X", v.Name, cell[0], got, cell[1])
		}
	}
	return nil
}

func TestEveryVectorMatchesToTheBusCycle(t *testing.T) {
	bus := &testBus{}
	c := New(bus, cpu.Untracked{})
	machinetest.Vectors(t, "6502", func(v *vector) error {
		v.prepare(c, bus)
		// A jam never ends. The vectors stop after a few cycles.
		for c.Step(); c.Jammed && len(bus.cycles) < len(v.Cycles); {
			c.Step()
		}
		if !slices.Equal(bus.cycles, v.Cycles) {
			return fmt.Errorf("%s: cycles %v, want %v", v.Name, bus.cycles, v.Cycles)
		}
		return v.compare(c, bus)
	})
}

func TestEveryVectorMatchesInALaneOfAnyLength(t *testing.T) {
	const longest = 9
	bus := &testBus{}
	c := New(bus, cpu.Untracked{})
	c.Lane, bus.lane = Lane{Alert: new(true), Watched: new(Addresses)}, &c.Lane
	for page := range c.Lane.Pages {
		if page%4 != 3 { // leave some to the bus
			c.Lane.Pages[page] = (*[256]byte)(bus.ram[page<<8:])
		}
	}
	length := 0
	machinetest.Vectors(t, "6502", func(v *vector) error {
		v.prepare(c, bus)
		length = length%longest + 1
		c.Lane.Cycles, bus.pastLane = length, 0
		if c.Step(); !c.Jammed && length-c.Lane.Cycles+bus.pastLane != len(v.Cycles) {
			return fmt.Errorf("%s: %d cycles of a lane of %d are left, and %d came after it; want %d in all",
				v.Name, c.Lane.Cycles, length, bus.pastLane, len(v.Cycles))
		}
		for _, want := range v.Cycles {
			if (want.Write || c.Lane.Pages[want.Addr>>8] == nil) && !c.Jammed && !slices.Contains(bus.cycles, want) {
				return fmt.Errorf("%s: the bus did not see %v", v.Name, want)
			}
		}
		return v.compare(c, bus)
	})
}
