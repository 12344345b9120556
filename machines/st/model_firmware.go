package st

import (
	"bytes"

	"rollcall/machines"
	"rollcall/machines/st/firmware"
)

// samplesFor is the sample programs, if they are wanted.
func samplesFor(config machines.Config) (samples machines.Config) {
	if config.Samples {
		samples.Files = firmware.Samples()
	}
	return samples
}

// builtInVersion is the TOS that the machine was sold with.
func (s Setup) builtInVersion() firmware.Version {
	if s.STE {
		return firmware.TOS162
	}
	return firmware.TOS104
}

// fitBuiltIn puts our own ROM in the socket.
func (s *Setup) fitBuiltIn() {
	s.ROM, s.BuiltIn, s.ROMName = firmware.OS(s.builtInVersion()).Image, true, "built-in OS"
}

// learnFirmware finds the built-in ROM's symbols and source, or else the documented
// names. A snapshot may hold the built-in ROM of another release.
func (m *Machine) learnFirmware() {
	if setup := m.Setup(); setup.BuiltIn {
		if rom := firmware.OS(setup.builtInVersion()); bytes.Equal(rom.Image, setup.ROM) {
			m.programs.Add(rom.Program)
			return
		}
	}
	m.programs.Add(firmware.Symbols())
}
