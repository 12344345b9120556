package w65816

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines/machinetest"
)

type caseState struct {
	PC, S, A, X, Y, D uint16
	P, DBR, PBR, E    byte
	RAM               [][2]uint32
}

type testCase struct {
	Name           string
	Initial, Final caseState
	Cycles         []cycle
}

func (v caseState) registers() State {
	return State{A: v.A, X: v.X, Y: v.Y, S: v.S, D: v.D, PC: v.PC, DBR: v.DBR, PBR: v.PBR, P: v.P, E: v.E != 0}
}

func (c *cycle) UnmarshalJSON(text []byte) error {
	var flags string
	*c = cycle{}
	if err := json.Unmarshal(text, &[]any{&c.Addr, &c.Value, &flags}); err != nil {
		return err
	}
	switch {
	case strings.HasPrefix(flags, "---"):
		*c = cycle{}
	case strings.Contains(flags, "v"):
		c.Kind = 'v'
	default:
		c.Kind = flags[3]
	}
	return nil
}

// Each vector runs twice: with every fetch on the bus, and with the program read from its page.
func TestEveryVectorMatchesToTheBusCycle(t *testing.T) {
	bus := newTestBus()
	machinetest.Vectors(t, "65816", func(v *testCase) error {
		for _, bus.paged = range []bool{false, true} {
			if err := v.check(bus); err != nil {
				return fmt.Errorf("%s, paged %v: %w", v.Name, bus.paged, err)
			}
		}
		return nil
	})
}

func (v *testCase) check(bus *testBus) error {
	c, want, cycles := bus.cpu, v.Final.registers(), v.Cycles
	clear(bus.pages)
	for _, cell := range v.Initial.RAM {
		*bus.at(cell[0]) = byte(cell[1])
	}
	c.State, bus.cycles = v.Initial.registers(), bus.cycles[:0]
	c.Remapped()
	switch opcode := *bus.at(c.NextPC()); {
	case opcode == opWAI || opcode == opSTP: // the last entry marks the halt
		cycles, want.Waiting, want.Stopped = cycles[:3], true, opcode == opSTP
	case len(cycles) == 100: // a block move, cut off two fetches into its 15th byte
		cycles, want.PC = cycles[:98], want.PC-2
	}
	for bus.step(); len(bus.cycles) < len(cycles) && len(cycles) >= 14; {
		bus.step()
	}
	if c.State != want {
		return fmt.Errorf("registers %+v, want %+v", c.State, want)
	}
	if !slices.EqualFunc(bus.cycles, cycles, func(got, want cycle) bool {
		return got == want || bus.paged && got == cycle{} && want.Addr>>8 == long(v.Initial.PBR, v.Initial.PC)>>8
	}) {
		return fmt.Errorf("cycles %v, want %v", bus.cycles, cycles)
	}
	for _, cell := range v.Final.RAM {
		if got := *bus.at(cell[0]); got != byte(cell[1]) {
			return fmt.Errorf("$%06X holds $%02X, want $%02X", cell[0], got, cell[1])
		}
	}
	return nil
}
