package chassis

import (
	"hash/crc32"

	"rollcall/machines"
)

// PlugIn gives a machine the devices and the files of each configuration in turn.
// Devices go first, so that a plain file takes a drive or a slot that they have left.
func PlugIn(m machines.Machine, configs ...machines.Config) error {
	for _, config := range configs {
		for _, device := range config.Devices {
			if err := m.Apply(machines.Attach{Device: device}); err != nil {
				return err
			}
		}
		for _, file := range config.Files {
			if err := m.Apply(machines.Load{File: file}); err != nil {
				return err
			}
		}
	}
	return nil
}

// Number is an option whose value is a number within bounds.
func Number(name, help string, least, most int64) machines.Option {
	return machines.Option{Name: name, Help: help, Type: machines.NumberOption, Min: least, Max: most}
}

// Blank stands for a medium with nothing on it: a board builds one from an empty folder.
func Blank(name string) machines.File { return machines.File{Name: name, Folder: true} }

// ROMFacts are those by which people tell one ROM from another.
func ROMFacts(image []byte) machines.Fields {
	return machines.Fields{machines.Dec(len(image)).As("size"), machines.Hex32(crc32.ChecksumIEEE(image)).As("crc32")}
}
