package adam

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
	"rollcall/machines/adam/media"
)

// load puts a file where its kind belongs. One of no kind goes on a disk.
func (b *Board) load(file machines.File) error {
	if b.cards.IDE.Fitted && b.cards.IDE.File == file.Name {
		return b.insertHardDisk(file)
	}
	switch kind, _ := media.Identify(file); kind {
	case media.KindCartridge:
		return b.insertROM(&b.fittings.Cartridge, file)
	case media.KindExpansionROM:
		return b.insertROM(&b.fittings.ExpansionROM, file)
	case media.KindEOS, media.KindOS7, media.KindSmartWriter:
		return fmt.Errorf("this is the %s; give it with --rom", kind)
	default:
		return b.loadDrive(file, drivesFor(kind == media.KindTape, kind == media.Unknown))
	}
}

// drivesFor lists the drives to try. Mere files leave disk1 to something that boots.
func drivesFor(tape, files bool) []int {
	switch {
	case tape:
		return []int{devices.FirstTape, devices.FirstTape + 1}
	case files:
		return []int{1, 2, 3}
	}
	return []int{0, 1, 2, 3}
}

// loadDrive takes the drive that has the file already, or else the first that is empty.
func (b *Board) loadDrive(file machines.File, choices []int) error {
	drives := b.net.Drives[:]
	if i := slices.IndexFunc(drives, func(d devices.Drive) bool { return d.Loaded() && d.File == file.Name }); i >= 0 {
		return b.insertMedium(i, file)
	}
	for _, i := range choices {
		if !drives[i].Loaded() {
			return b.insertMedium(i, file)
		}
	}
	return fmt.Errorf("the drives up to %s are full", devices.DriveNames[choices[len(choices)-1]])
}
