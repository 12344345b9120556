package st

import (
	"encoding/binary"
	"testing"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
	"rollcall/machines/machinetest"
	"rollcall/machines/st/devices"
	"rollcall/machines/st/firmware"
)

// hwRig is a board with no OS, only a test's own code in its ROM.
type hwRig struct {
	*machinetest.Rig
	*hwLog
	board *Board
	t     testing.TB
}

type hwLog struct {
	faults   []m68000.Fault
	floppies []devices.FloppyCommand
	acsi     []devices.ACSICommand
}

func (l *hwLog) Faulted(f m68000.Fault)              { l.faults = append(l.faults, f) }
func (l *hwLog) FloppyDone(c *devices.FloppyCommand) { l.floppies = append(l.floppies, *c) }
func (l *hwLog) ACSIDone(c *devices.ACSICommand)     { l.acsi = append(l.acsi, *c) }

func hwAssemble(t testing.TB, format, source string) machines.File {
	t.Helper()
	return machinetest.Assemble(t, firmware.Assemble, "test.s", format, " .include \"st.inc\"\n"+source)
}

// hwROM runs some code with a megabyte of RAM set up, and then waits. So does any exception.
func hwROM(t testing.TB, code string) []byte {
	return hwAssemble(t, "bin", `
	.org $E00000
	dc.l $8000,hw_start
hw_wait: bra hw_wait
hw_start:
	move.b #5,MMU_CONFIG
	lea 8,a0
hw_fill: move.l #hw_wait,(a0)+
	cmp.w #$400,a0
	bne hw_fill
`+code+"\n bra hw_wait\n").Data
}

var (
	hwSTE = Setup{STE: true, RAM: defaultRAM}
	hwST  = Setup{RAM: defaultRAM}
)

// hwStart runs some code for a frame.
func hwStart(t testing.TB, setup Setup, code string, inputs ...machines.Input) hwRig {
	t.Helper()
	if setup.ROM == nil {
		setup.ROM = hwROM(t, code)
	}
	board, err := NewBoard(setup)
	if err != nil {
		t.Fatal(err)
	}
	r := hwRig{machinetest.NewRig(t, board), &hwLog{}, board, t}
	board.Connect(nil, r.hwLog)
	r.Do(inputs...)
	board.PowerOn()
	r.Frames(1)
	return r
}

func (r hwRig) set(addr uint32, bytes ...byte) {
	r.t.Helper()
	r.Do(machines.Poke{Addr: addr, Bytes: bytes})
}

func (r hwRig) setWords(addr uint32, words ...uint16) {
	r.t.Helper()
	bytes, _ := binary.Append(nil, binary.BigEndian, words)
	r.set(addr, bytes...)
}

func (r hwRig) word(addr uint32) uint16 { return binary.BigEndian.Uint16(r.Bytes(addr, 2)) }
func (r hwRig) long(addr uint32) uint32 { return binary.BigEndian.Uint32(r.Bytes(addr, 4)) }

func (r hwRig) wait(cycles machines.Cycle) { r.Run(r.Tap().Now() + cycles) }

func (r hwRig) psg(register, value byte) { r.set(0xFF8800, register, 0, value, 0) }

func hwDevice(kind string, options machines.Options) machines.Input {
	return machines.Attach{Device: machines.Device{Kind: kind, Options: options}}
}
