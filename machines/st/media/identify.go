package media

import (
	"bytes"

	"rollcall/machines"
	"rollcall/machines/state"
)

// Kind is a kind of file.
type Kind uint8

// The kinds of file.
const (
	Unknown Kind = iota
	KindFloppy
	KindHardDisk
	KindProgram
	KindCartridge
	KindROM
)

const (
	programMark = "\x60\x1A"
	stxMark     = "RSY\x00"
)

var extensions = map[string]Kind{
	"st": KindFloppy, "msa": KindFloppy, "stx": KindFloppy, "stc": KindCartridge, "acsi": KindHardDisk, "hd": KindHardDisk,
	"prg": KindProgram, "tos": KindProgram, "ttp": KindProgram, "app": KindProgram, "gtp": KindProgram, "acc": KindProgram,
}

// Identify tells what a file is, by content first and by name second. It claims
// damaged files too, so that their parser can say what is wrong.
func Identify(name string, data []byte) (Kind, machines.Certainty) {
	named := extensions[machines.File{Name: name}.Extension()]
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	_, regular := sizedGeometry(len(data))
	formatted := len(data) >= SectorSize && readParameters(data).check() == nil
	switch _, err := ParseCartridge(data); {
	case has(stxMark), has(msaMark) && len(data) > 2 && data[2] == 0:
		return KindFloppy, machines.ByContent
	case isROM(data):
		return KindROM, machines.ByContent
	case err == nil:
		return KindCartridge, machines.ByContent
	case has(programMark) && !formatted && (!regular || named == KindProgram): // a boot sector can start with the same branch
		return KindProgram, machines.ByContent
	case !regular && len(Partitions(state.NewImage(data))) > 0:
		return KindHardDisk, machines.ByContent
	case formatted && len(data) > Geometry{MaxTracks, 2, MaxSectors}.Size():
		return KindHardDisk, machines.BySize
	case formatted:
		return KindFloppy, machines.ByContent
	case regular && (named == KindFloppy || len(data) != prodos400K && len(data) != 2*prodos400K):
		return KindFloppy, machines.BySize
	case named != Unknown:
		return named, machines.ByExtension
	case regular:
		return KindFloppy, machines.ByExtension
	}
	return Unknown, machines.NotMine
}

// prodos400K is the size of a side of ten sectors a track, and also of an Apple's 3.5-inch disk.
const prodos400K = 400 << 10
