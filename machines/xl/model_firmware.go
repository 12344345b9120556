package xl

import (
	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/xl/firmware"
)

// samplesFor is a peripheral for each sample handler, if they are wanted.
func samplesFor(config machines.Config) (samples machines.Config) {
	if config.Samples {
		handlers := firmware.Samples()
		samples.Devices = []machines.Device{
			{Kind: "handler", Options: machines.Options{"file": {File: handlers[0]}, "slot": {Number: 3}, "addr": {Number: 0x70}}},
			{Kind: "handler", Options: machines.Options{"file": {File: handlers[1]}, "name": {Text: "B"}, "addr": {Number: 0x71}}},
		}
	}
	return samples
}

// fitBuiltIn puts our own ROM in the socket.
func (s *Setup) fitBuiltIn(variant firmware.Variant) {
	s.OS, s.Firmware, s.OSName = firmware.OS(variant).Image, variant.String(), "built-in OS"
	if variant != firmware.Shipped {
		s.OSName += " (" + variant.String() + ")"
	}
}

func variantNamed(name string) firmware.Variant {
	if name == firmware.Spec.String() {
		return firmware.Spec
	}
	return firmware.Shipped
}

// learnFirmware finds the OS's debug information: the documented names, and for
// the built-in OS its source as well. A snapshot may bring another OS.
func (m *Machine) learnFirmware() {
	var builtIn *disasm.Program
	if name := m.Setup().Firmware; name != "" {
		builtIn = firmware.OS(variantNamed(name)).Program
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
