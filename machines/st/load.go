package st

import (
	"cmp"
	"errors"
	"fmt"

	"rollcall/machines"
	"rollcall/machines/st/devices"
	"rollcall/machines/st/media"
	"rollcall/machines/state"
)

// load puts a file where its kind belongs.
func (b *Board) load(file machines.File) error {
	switch kind, _ := media.Identify(file.Name, file.Data); {
	case file.Folder:
	case kind == media.KindCartridge:
		rom, err := media.ParseCartridge(file.Data)
		if err == nil {
			b.fittings.Cartridge, b.fittings.CartridgeName = state.NewBlob(rom), file.Name
		}
		return err
	case kind == media.KindProgram:
		return b.loadProgram(file)
	case kind == media.KindROM:
		return errors.New("is a TOS ROM; give it with --rom")
	case kind == media.Unknown:
		return errors.New("not a file for the ST, which takes .st and .msa disks, hard disk images, programs, cartridges and folders")
	}
	m, err := readMedium(file)
	if err != nil {
		return err
	}
	return b.place(file.Name, m)
}

// place finds a drive: the one that has the file already, or else the first that is
// empty.
func (b *Board) place(name string, m medium) error {
	first, end := 0, floppies
	if m.floppy == nil {
		first, end = floppies, allDrives
	}
	for _, wanted := range []string{name, ""} {
		for drive := first; drive < end; drive++ {
			if b.fileIn(drive) == wanted {
				b.mount(drive, name, m)
				return nil
			}
		}
	}
	return fmt.Errorf("drives %s to %s are full", devices.DriveName(first), devices.DriveName(end-1))
}

// loadProgram adds a program to the disk that was built in A. Only A boots, so a disk image there moves to B.
func (b *Board) loadProgram(file machines.File) error {
	a := &b.disks.Drives[0]
	var full error
	if a.Built {
		if full = b.addProgram(file); !errors.Is(full, media.ErrFull) {
			return full
		}
	}
	m, err := readMedium(file)
	switch {
	case err != nil:
		return err
	case m.floppy == nil: // it is too large for any floppy
		return b.place(file.Name, m)
	case full != nil:
		return full
	case a.File != "" && b.fileIn(1) != "":
		return errors.New("a program needs drive a, and both drives are full")
	case a.File != "":
		b.mount(1, a.File, medium{floppy: &a.Disk})
	}
	b.mount(0, file.Name, m)
	return nil
}

func (b *Board) addProgram(file machines.File) error {
	a := &b.disks.Drives[0]
	disk := a.Disk
	v, err := media.OpenFloppy(&disk)
	if err = cmp.Or(checkProgram(file), err); err == nil {
		err = v.Install(file)
	}
	if err != nil {
		return err
	}
	switch {
	case b.now() == 0: // before the power is on, no snapshot shares the image
		disk.Image = disk.Image.Folded()
	case !a.Disk.Image.Changed(): // there is still nothing of the guest's to save
		disk.Image = state.NewImage(disk.Image.Bytes())
	}
	a.Insert(b.now(), a.File, disk, true)
	return nil
}

// medium is a disk that is in no drive yet.
type medium struct {
	floppy *media.Floppy
	hard   state.Image // if there is no floppy
	built  bool
}

// readMedium takes a disk image as it is, and builds a disk for a program or a folder.
func readMedium(file machines.File) (m medium, err error) {
	switch kind, _ := media.Identify(file.Name, file.Data); {
	case file.Folder:
		m.floppy, m.hard, err = media.Pack(file)
		m.built = true
	case kind == media.KindProgram:
		if err = checkProgram(file); err == nil {
			m.floppy, m.hard, err = media.Pack(file)
		}
		m.built = true
	case kind == media.KindHardDisk:
		m, err = readHardDisk(file)
	case kind == media.KindFloppy, kind == media.Unknown:
		m.floppy, err = media.ParseFloppy(file.Data)
	default:
		err = errors.New("not a disk image, a program or a folder")
	}
	return m, err
}

func readFloppy(file machines.File) (medium, error) {
	m, err := readMedium(file)
	if err == nil && m.floppy == nil {
		err = errors.New("is too large for a floppy; put it in drive c")
	}
	return m, err
}

func checkProgram(file machines.File) error {
	_, err := media.ParsePRG(file.Data)
	return err
}

func readHardDisk(file machines.File) (m medium, err error) {
	switch kind, _ := media.Identify(file.Name, file.Data); {
	case file.Folder:
	case kind == media.KindProgram:
		if err := checkProgram(file); err != nil {
			return m, err
		}
	case len(file.Data) < media.SectorSize:
		return m, fmt.Errorf("%d bytes are less than one sector of a disk", len(file.Data))
	default:
		return medium{hard: state.NewImage(file.Data)}, nil
	}
	m.hard, err = media.PackHardDisk(file)
	m.built = true
	return m, err
}
