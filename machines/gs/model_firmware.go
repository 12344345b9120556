package gs

import (
	"bytes"
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/gs/firmware"
)

// builtIn is Setup.Firmware for the built-in ROM.
const builtIn = "gsos"

// samplesFor is the sample drivers, if they are wanted.
func samplesFor(config machines.Config) (samples machines.Config) {
	if config.Samples {
		samples.Files = firmware.Samples()
	}
	return samples
}

// fitBuiltIn puts our own ROM in the socket.
func (s *Setup) fitBuiltIn() {
	s.ROM, s.ROMName, s.Firmware = firmware.OS().Image, "built-in firmware", builtIn
}

// startsUp reports whether a ROM's last bank has a reset vector that points into the Monitor.
func startsUp(rom []byte) bool {
	const monitorPage = 0xFA
	return rom[len(rom)-3] == monitorPage
}

// inBankOrder allows for dumps of ROM 03 that have its two chips the other way round.
func inBankOrder(rom []byte) []byte {
	if len(rom) == rom03Size && !startsUp(rom) && startsUp(rom[:rom01Size]) {
		return slices.Concat(rom[rom01Size:], rom[:rom01Size])
	}
	return rom
}

// firmwarePrograms has the built-in ROM's symbols only if it is the very ROM that is
// fitted: a snapshot may hold another release's.
func (m *Machine) firmwarePrograms() []*disasm.Program {
	if setup := m.Setup(); setup.Firmware == builtIn {
		if rom := firmware.OS(); bytes.Equal(rom.Image, setup.ROM) {
			programs := []*disasm.Program{rom.Program}
			for _, driver := range rom.Drivers {
				programs = append(programs, driver.Program)
			}
			return programs
		}
	}
	return []*disasm.Program{firmware.Symbols()}
}

// learnFirmware tells the probe whether the ROM is the built-in one. A snapshot may bring another.
func (m *Machine) learnFirmware() {
	m.probe.SetFirmware(m.Setup().Firmware == builtIn, m.firmwarePrograms()[0])
}
