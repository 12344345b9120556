package m68000

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"rollcall/machines/machinetest"
)

type vectorState struct {
	D0, D1, D2, D3, D4, D5, D6, D7 uint32
	A0, A1, A2, A3, A4, A5, A6     uint32
	USP, SSP, PC                   uint32
	SR                             uint16
	Prefetch                       [2]uint16
	RAM                            [][2]uint32
}

type vector struct {
	Name           string
	Initial, Final vectorState
	Transactions   []transaction
	Length         int64
}

// registers gives the state, whose PC is two words behind the vectors'.
func (v vectorState) registers() State {
	s := State{
		R:  [16]uint32{v.D0, v.D1, v.D2, v.D3, v.D4, v.D5, v.D6, v.D7, v.A0, v.A1, v.A2, v.A3, v.A4, v.A5, v.A6},
		PC: v.PC - 4, IR: v.Prefetch[0], IRC: v.Prefetch[1], SR: v.SR,
	}
	*s.stackPointer(false), *s.stackPointer(true) = v.USP, v.SSP
	return s
}

type transaction struct {
	kind, size               string
	cycles                   int64
	function, addr, uds, lds uint32
	data                     uint16
}

func (t *transaction) UnmarshalJSON(text []byte) error {
	return json.Unmarshal(text, &[]any{&t.kind, &t.cycles, &t.function, &t.addr, &t.size, &t.data, &t.uds, &t.lds})
}

// accesses lists the cycles that reach the bus.
func (v *vector) accesses() (all []access) {
	var now int64
	for _, t := range v.Transactions {
		if t.kind == "r" || t.kind == "w" {
			a := access{At: now, Addr: t.addr, Value: t.data, Write: t.kind == "w", Byte: t.size == ".b"}
			if a.Byte {
				a.Addr, a.Value = a.Addr+t.lds, a.Value>>(8*t.uds)
			}
			all = append(all, a)
		}
		now += t.cycles
	}
	return all
}

func TestEveryVectorMatchesToTheBusCycle(t *testing.T) {
	bus := newTestBus()
	c := bus.cpu
	machinetest.Vectors(t, "68000", func(v *vector) error {
		clear(bus.ram)
		for _, cell := range v.Initial.RAM {
			bus.ram[cell[0]] = byte(cell[1])
		}
		c.State, bus.accesses = v.Initial.registers(), bus.accesses[:0]
		c.Restored()
		c.tracing = false // the vectors end before the trace exception
		c.Step()
		want := v.Final.registers()
		if want.Cycles = v.Length; c.Waiting { // and leave the PC at a STOP
			want.PC, want.Waiting = want.PC+4, true
		}
		if wanted := v.accesses(); !slices.Equal(bus.accesses, wanted) {
			return fmt.Errorf("%s: accesses\n%v, want\n%v", v.Name, bus.accesses, wanted)
		}
		if c.State != want {
			return fmt.Errorf("%s: registers\n%v, want\n%v", v.Name, c.State, want)
		}
		for _, cell := range v.Final.RAM {
			if got := bus.ram[cell[0]]; got != byte(cell[1]) {
				return fmt.Errorf("%s: $%06X holds $%02X, want $%02X", v.Name, cell[0], got, cell[1])
			}
		}
		return nil
	})
}
