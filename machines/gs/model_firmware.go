package gs

import (
	"bytes"
	"slices"

	"rollcall/disasm"
	"rollcall/machines/gs/firmware"
)

// builtIn is Setup.Firmware for the built-in ROM.
const builtIn = "gsos"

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
		if rom, err := firmware.Build(); err == nil && bytes.Equal(rom.Image, setup.ROM) {
			programs := []*disasm.Program{rom.Program}
			for _, driver := range rom.Drivers {
				programs = append(programs, driver.Program)
			}
			return programs
		}
	}
	return []*disasm.Program{firmware.Symbols()}
}

// recogniseROM tells the probe whether the ROM is the built-in one. A snapshot may bring another.
func (m *Machine) recogniseROM() {
	m.probe.SetFirmware(m.Setup().Firmware == builtIn, m.firmwarePrograms()[0])
}
