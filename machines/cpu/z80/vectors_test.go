package z80

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"rollcall/machines/machinetest"
)

type vectorState struct {
	PC, SP, IX, IY, WZ           uint16
	A, F, B, C, D, E, H, L, I, R byte
	AF2                          uint16 `json:"af_"`
	BC2                          uint16 `json:"bc_"`
	DE2                          uint16 `json:"de_"`
	HL2                          uint16 `json:"hl_"`
	IM, IFF1, IFF2, EI, P, Q     byte
	RAM                          [][2]uint16
}

type vector struct {
	Name           string
	Initial, Final vectorState
	Cycles         []tState
	Ports          [][]json.RawMessage
}

// tState is the text of [address, data, pins], which is quicker to search than to decode.
type tState string

func (s *tState) UnmarshalJSON(text []byte) error {
	*s = tState(strings.ReplaceAll(string(text), " ", ""))
	return nil
}

func (v vectorState) registers() State {
	s := State{
		Reg: [8]byte{v.B, v.C, v.D, v.E, v.H, v.L, v.F, v.A},
		Alternate: [8]byte{
			high(v.BC2), byte(v.BC2), high(v.DE2), byte(v.DE2), high(v.HL2), byte(v.HL2), byte(v.AF2), high(v.AF2),
		},
		PC: v.PC, SP: v.SP, IX: v.IX, IY: v.IY, WZ: v.WZ, I: v.I, R: v.R, R7: v.R,
		IM: v.IM, IFF1: v.IFF1 != 0, IFF2: v.IFF2 != 0, Q: v.Q,
	}
	s.Last = aftermath(v.EI)*afterEI + aftermath(v.P)*afterLoadIR
	return s
}

func TestEveryVectorMatchesToTheTState(t *testing.T) {
	c, bus := newTestCPU()
	machinetest.Vectors(t, "z80", func(v *vector) error {
		for _, cell := range v.Initial.RAM {
			bus.ram[cell[0]] = byte(cell[1])
		}
		for _, port := range v.Ports {
			if err := json.Unmarshal(port[1], &bus.input); err != nil {
				return err
			}
		}
		c.State, bus.now, bus.accesses = v.Initial.registers(), 0, bus.accesses[:0]
		c.Step()
		c.R, c.R7, c.Waiting = c.refresh(), c.refresh(), false
		if want := v.Final.registers(); c.State != want {
			return fmt.Errorf("%s: registers\n%+v, want\n%+v", v.Name, c.State, want)
		}
		for _, cell := range v.Final.RAM {
			if got := bus.ram[cell[0]]; got != byte(cell[1]) {
				return fmt.Errorf("%s: $%04X holds $%02X, want $%02X", v.Name, cell[0], got, cell[1])
			}
		}
		return v.checkTiming(bus)
	})
}

// checkTiming finds each access in the record, whose strobe is in the last T-state but one of its cycle.
func (v *vector) checkTiming(bus *testBus) error {
	if bus.now != int64(len(v.Cycles)) {
		return fmt.Errorf("%s: %d T-states, want %d", v.Name, bus.now, len(v.Cycles))
	}
	unmatched := 0 // every access but a read of memory, which may be a fetch, must be ours too
	for _, state := range v.Cycles {
		if !strings.HasSuffix(string(state), `"----"]`) && !strings.HasSuffix(string(state), `"r-m-"]`) {
			unmatched++
		}
	}
	for _, a := range bus.accesses {
		data := "null"
		if a.pins[1] == 'w' {
			data = fmt.Sprint(a.value)
		}
		if want := v.Cycles[a.end-2]; string(want) != fmt.Sprintf("[%d,%s,%q]", a.addr, data, a.pins) {
			return fmt.Errorf("%s: access %+v, want %s", v.Name, a, want)
		}
		if a.pins != "r-m-" {
			unmatched--
		}
	}
	if unmatched != 0 {
		return fmt.Errorf("%s: accesses %+v, want %v", v.Name, bus.accesses, v.Cycles)
	}
	return nil
}
