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

func TestEveryVectorMatchesToTheBusCycle(t *testing.T) {
	bus := &testBus{}
	c := New(bus, cpu.Untracked{})
	machinetest.Vectors(t, "6502", func(v *vector) error {
		for _, cell := range v.Initial.RAM {
			bus.ram[cell[0]] = byte(cell[1])
		}
		c.State, bus.cycles, bus.reads = v.Initial.registers(), bus.cycles[:0], bus.reads[:0]
		c.Step()
		want := v.Final.registers()
		// A jam never ends. The vectors stop after a few cycles, and leave the PC past the opcode.
		for c.Jammed && len(bus.cycles) < len(v.Cycles) {
			c.Step()
			want.PC, want.Jammed = v.Initial.PC, true
		}
		if c.State != want {
			return fmt.Errorf("%s: registers %+v, want %+v", v.Name, c.State, want)
		}
		if !slices.Equal(bus.cycles, v.Cycles) {
			return fmt.Errorf("%s: cycles %v, want %v", v.Name, bus.cycles, v.Cycles)
		}
		for _, cell := range v.Final.RAM {
			if got := bus.ram[cell[0]]; got != byte(cell[1]) {
				return fmt.Errorf("%s: $%04X holds $%02X, want $%02X", v.Name, cell[0], got, cell[1])
			}
		}
		return nil
	})
}
