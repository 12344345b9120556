package bare_test

import (
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/machines/machinetest"
)

const counter = `
        .org $0600
bump:   inc $80
        rts
start:  jsr bump
        ldx $80
        inc $2000,x
        jmp start
        .entry start
`

func assemble(t testing.TB, model machines.Model, source string) machines.File {
	t.Helper()
	file, err := model.Assemble("folder/test.s", "", func(string) ([]byte, error) { return []byte(source), nil })
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func files(files ...machines.File) machines.Config { return machines.Config{Files: files} }

func rawAt(addr int64, data ...byte) machines.Config {
	config := files(machines.File{Name: "raw.bin", Data: data})
	config.Settings = machines.Options{"at": {Number: addr}}
	return config
}

func TestThe6502KeepsTheContract(t *testing.T) {
	machinetest.Conform(t, bare.M6502, files(assemble(t, bare.M6502, counter)), 6,
		machines.Poke{Addr: 0x80, Bytes: []byte{7}}, machines.Reset{Cold: true}, machines.Call{Addr: 0x600})
}

func TestSourceLoadsAtItsOwnAddressAndStartsAtItsEntry(t *testing.T) {
	file := assemble(t, bare.M6502, counter)
	r := machinetest.Build(t, bare.M6502, files(file))
	if file.Name != "test.bin" || r.Peek(0x600) != 0xE6 || r.Register("pc") != 0x603 || r.Symbol("start") != 0x603 {
		t.Errorf("%s: $0600 holds $%02X and the PC is $%04X", file.Name, r.Peek(0x600), r.Register("pc"))
	}
	report, err := bare.M6502.Inspect(file)
	if err != nil || len(report.Code) != 1 || report.Code[0].Addr != 0x600 || len(report.Code[0].Bytes) != 14 {
		t.Errorf("Inspect gives %+v, %v", report.Code, err)
	}
}

func TestARawFileStartsAtItsFirstByteUnlessItHoldsTheResetVector(t *testing.T) {
	if pc := machinetest.Build(t, bare.M6502, rawAt(0x400, 0xEA)).Register("pc"); pc != 0x400 {
		t.Errorf("the PC is $%04X", pc)
	}
	if pc := machinetest.Build(t, bare.M6502, rawAt(0xFFFA, 0, 0, 0x34, 0x12, 0, 0)).Register("pc"); pc != 0x1234 {
		t.Errorf("with a vector, the PC is $%04X", pc)
	}
}

func TestThereAreNoWaitStates(t *testing.T) {
	r := machinetest.Build(t, bare.M6502, files(assemble(t, bare.M6502, counter)))
	var got []machines.Cycle
	for range 6 {
		before := r.Tap().Now()
		r.Run(before + 1)
		got = append(got, r.Tap().Now()-before)
	}
	if want := []machines.Cycle{6, 5, 6, 3, 7, 3}; !slices.Equal(got, want) || r.Tap().Now() != 30 {
		t.Errorf("the instructions take %v cycles and end at %d, want %v and 30", got, r.Tap().Now(), want)
	}
	if r.Run(r.Clock().Rate); r.Frame() != 60 {
		t.Errorf("a second has %d frames", r.Frame())
	}
}

func TestOnlyAColdResetPutsMemoryBack(t *testing.T) {
	r := machinetest.Build(t, bare.M6502, rawAt(0x400, 0xEA))
	r.Do(machines.Poke{Addr: 0x400, Bytes: []byte{1, 2}}, machines.SetRegister{Name: "pc", Value: 9}, machines.Reset{})
	if got := r.Bytes(0x400, 2); !slices.Equal(got, []byte{1, 2}) || r.Register("pc") != 0x400 {
		t.Errorf("after a warm reset memory holds % X and the PC is $%04X", got, r.Register("pc"))
	}
	r.Do(machines.Reset{Cold: true})
	if got := r.Bytes(0x400, 2); !slices.Equal(got, []byte{0xEA, 0}) {
		t.Errorf("after a cold reset memory holds % X", got)
	}
}

func TestWhatABareCPUCannotTakeIsRefusedWithTheReason(t *testing.T) {
	for want, config := range map[string]machines.Config{
		"raw.bin: 2 bytes at $FFFF run past the end of memory": rawAt(0xFFFF, 1, 2),
		"raw.bin: the file is empty":                           rawAt(0),
		"work: is a folder":                                    files(machines.File{Name: "work", Folder: true}),
		"has no ROM":                                           {ROMs: []machines.ROM{{}}},
	} {
		if _, err := bare.M6502.New(config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkBare6502(b *testing.B) {
	machine, err := bare.M6502.New(files(assemble(b, bare.M6502, counter)))
	if err != nil {
		b.Fatal(err)
	}
	machinetest.Benchmark(b, machine)
}
