package adam

import (
	"errors"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/adam/firmware"
	"rollcall/machines/adam/media"
	"rollcall/machines/state"
)

// samplesFor is a card for each of EOS-8's drivers, if they are wanted.
func samplesFor(config machines.Config) (samples machines.Config) {
	if config.Samples {
		samples.Devices = []machines.Device{{Kind: "parallel"}, {Kind: "serial"}, {Kind: "ide"}, {Kind: "clock"}}
	}
	return samples
}

// fitBuiltIn puts the built-in ROMs where the user has put none.
func (s *Setup) fitBuiltIn(given []string) (err error) {
	if s.WP == nil {
		s.WP = firmware.Boot().Image
	}
	if s.OS7 == nil {
		s.OS7 = firmware.OS7().Image
	}
	if s.BuiltIn = s.EOS == nil; s.BuiltIn {
		s.EOS, err = firmware.WithOverlay(firmware.EOS().Image, firmware.SampleOverlay().Data)
		given = slices.Insert(given, 0, "built-in EOS-8")
	}
	s.OSName = strings.Join(given, ", ")
	return err
}

// firmwarePrograms returns the debug information of a setup's ROMs: the source of
// those that are ours, and the documented names for an EOS that is not.
func firmwarePrograms(s Setup) []*disasm.Program {
	programs := []*disasm.Program{firmware.Symbols()}
	if s.BuiltIn {
		programs[0] = firmware.EOS().Program
		if sample := firmware.SampleOverlay(); holds(s.EOS, firmware.OverlayBase-firmware.EOSBase, sample.Data) {
			programs = append(programs, sample.Program)
		}
	}
	if boot := firmware.Boot(); holds(s.WP, 0, boot.Image) {
		programs = append(programs, boot.Program)
	}
	if os7 := firmware.OS7(); holds(s.OS7, 0, os7.Image) {
		programs = append(programs, os7.Program)
	}
	return programs
}

func holds(rom []byte, offset int, part []byte) bool {
	return len(rom) >= offset+len(part) && slices.Equal(rom[offset:][:len(part)], part)
}

func isOverlay(file machines.File) bool {
	kind, _ := media.Identify(file)
	return kind == media.Unknown && (file.Extension() == firmware.FormatOverlay || firmware.IsOverlay(file.Data))
}

// loadOverlay replaces the hard-disk overlay: in the ROM, so that it outlasts a
// reset, and in the copy that is running.
func (m *Machine) loadOverlay(file machines.File) error {
	setup := m.Setup()
	if !setup.BuiltIn {
		return errors.New("a hard-disk overlay is a part of EOS-8, so it cannot be used with another EOS ROM")
	}
	eos, err := firmware.WithOverlay(setup.EOS, file.Data)
	if err != nil {
		return err
	}
	m.fittings.EOS = state.NewBlob(eos)
	m.remap()
	for i, value := range file.Data {
		(*dma)(m.Board).Store(uint16(firmware.OverlayBase+i), value)
	}
	return nil
}

func (m *Machine) learnFirmware() {
	for _, program := range firmwarePrograms(m.Setup()) {
		m.programs.Add(program)
	}
}
