package xl

import (
	"io/fs"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/xl/firmware"
	"rollcall/scripts"
)

// samples are the handlers that a machine has when it is given nothing else.
var samples = []struct {
	source  string
	options []string
}{
	{"xl/clock.s", []string{"slot=3", "addr=0x70"}},
	{"xl/banner.s", []string{"name=B", "addr=0x71"}},
}

func (m *Machine) attachSamples() error {
	read := func(path string) ([]byte, error) { return fs.ReadFile(scripts.Drivers, path) }
	build := func(path string) (machines.File, error) { return assembleFor(firmware.Shipped, path, formatRel, read) }
	for _, sample := range samples {
		options, err := machines.ParseOptions(DeviceKinds[0].Options, append(sample.options, "file="+sample.source), build)
		if err == nil {
			err = m.Apply(machines.Attach{Device: machines.Device{Kind: DeviceKinds[0].Name, Options: options}})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func variantNamed(name string) firmware.Variant {
	if name == firmware.Spec.String() {
		return firmware.Spec
	}
	return firmware.Shipped
}

// recogniseOS finds the OS's debug information: the documented names, and for
// the built-in OS its source as well. A snapshot may bring another OS.
func (m *Machine) recogniseOS() {
	var builtIn *disasm.Program
	if name := m.Setup().Firmware; name != "" {
		_, builtIn, _ = firmware.Build(variantNamed(name)) // nil if it fails, and then the names will do
	}
	os := builtIn
	if os == nil {
		os = firmware.Symbols()
	}
	if os != m.os {
		m.os = os
		m.programs.Add(os)
		m.probe.SetFirmware(builtIn)
	}
}
