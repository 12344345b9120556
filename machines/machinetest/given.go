package machinetest

import (
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/toolchain"
)

// Assemble builds a source, which may include the machine's own files.
func Assemble(t testing.TB, assemble toolchain.Assembler, name, format, source string) machines.File {
	t.Helper()
	file, err := assemble(name, format, toolchain.Text(name, source))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// Device reads a peripheral as --device takes it. file stands in for the host's files.
func Device(t testing.TB, kinds []machines.DeviceKind, text string, file func(name string) machines.File) machines.Device {
	t.Helper()
	words := strings.Split(text, ",")
	i := slices.IndexFunc(kinds, func(k machines.DeviceKind) bool { return k.Name == words[0] })
	if i < 0 {
		t.Fatalf("no device %s", words[0])
	}
	options, err := machines.ParseOptions(kinds[i].Options, words[1:], func(name string) (machines.File, error) { return file(name), nil })
	if err != nil {
		t.Fatal(err)
	}
	return machines.Device{Kind: words[0], Options: options}
}

// Unhex reads a dump of bytes, in which spaces do not count.
func Unhex(dump string) []byte {
	data, err := hex.DecodeString(strings.Join(strings.Fields(dump), ""))
	if err != nil {
		panic(err)
	}
	return data
}

// Values has a program's symbols by name.
func Values(p *disasm.Program) map[string]uint32 {
	values := map[string]uint32{}
	for _, s := range p.Symbols {
		values[s.Name] = s.Value
	}
	return values
}
