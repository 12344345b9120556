package st

import (
	"bytes"
	"io/fs"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/st/firmware"
	"rollcall/scripts"
)

// samples are the programs that a machine has in its AUTO folder when it is
// given nothing else, in the order in which they run.
var samples = []string{"st/newjar.s", "st/cookie.s", "st/bell.s", "st/ramdisk.s", "st/lookup.s"}

func (m *Machine) loadSamples() error {
	read := func(path string) ([]byte, error) { return fs.ReadFile(scripts.Drivers, path) }
	for _, source := range samples {
		file, err := firmware.Assemble(source, "", read)
		if err == nil {
			err = m.Apply(machines.Load{File: file})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// builtInVersion is the TOS that the machine was sold with.
func (s Setup) builtInVersion() firmware.Version {
	if s.STE {
		return firmware.TOS162
	}
	return firmware.TOS104
}

// fitBuiltIn puts our own ROM in the socket.
func (s *Setup) fitBuiltIn() (err error) {
	s.BuiltIn, s.ROMName = true, "built-in OS"
	s.ROM, _, err = firmware.Build(s.builtInVersion())
	return err
}

// osProgram has the built-in ROM's symbols and source, or else the documented
// names. A snapshot may hold the built-in ROM of another release.
func (m *Machine) osProgram() *disasm.Program {
	if setup := m.Setup(); setup.BuiltIn {
		if image, program, err := firmware.Build(setup.builtInVersion()); err == nil && bytes.Equal(image, setup.ROM) {
			return program
		}
	}
	return firmware.Symbols()
}
