package st

import (
	"errors"
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/machines/st/devices"
	"rollcall/machines/st/media"
	"rollcall/machines/state"
)

// Drives are numbered as they are lettered: the floppies, and then the hard disks by their ACSI targets.
const (
	floppies  = len(devices.Disks{}.Drives)
	allDrives = floppies + devices.Targets
)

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
		m.hard, err = readHardDisk(file)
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

func readHardDisk(file machines.File) (state.Image, error) {
	switch kind, _ := media.Identify(file.Name, file.Data); {
	case file.Folder:
		return media.PackHardDisk(file)
	case kind == media.KindProgram:
		if err := checkProgram(file); err != nil {
			return state.Image{}, err
		}
		return media.PackHardDisk(file)
	case len(file.Data) < media.SectorSize:
		return state.Image{}, fmt.Errorf("%d bytes are less than one sector of a disk", len(file.Data))
	}
	return state.NewImage(file.Data), nil
}

// fileIn names what is in a drive, or returns "".
func (b *Board) fileIn(drive int) string {
	if drive < floppies {
		return b.disks.Drives[drive].File
	}
	return b.disks.HardDisks[drive-floppies].File
}

func (b *Board) mount(drive int, name string, m medium) {
	if drive < floppies {
		b.disks.Drives[drive].Insert(b.now(), name, *m.floppy, m.built)
	} else {
		b.disks.HardDisks[drive-floppies] = devices.HardDisk{File: name, Image: m.hard}
	}
}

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
	m, err := readMedium(file)
	a := &b.disks.Drives[0]
	switch {
	case err != nil:
		return err
	case m.floppy == nil:
		return b.place(file.Name, m)
	case a.Built:
		disk := a.Disk
		v, err := media.OpenFloppy(&disk)
		if err == nil {
			err = v.Install(file)
		}
		if err == nil {
			if !a.Disk.Image.Changed() { // there is still nothing of the guest's to save
				disk.Image = state.NewImage(disk.Image.Bytes())
			}
			a.Insert(b.now(), a.File, disk, true)
		}
		return err
	case a.File != "" && b.fileIn(1) != "":
		return errors.New("a program needs drive a, and both drives are full")
	case a.File != "":
		b.mount(1, a.File, medium{floppy: &a.Disk})
	}
	b.mount(0, file.Name, m)
	return nil
}

func findDrive(name string) (int, error) {
	for drive := range allDrives {
		if strings.EqualFold(strings.TrimSuffix(name, ":"), devices.DriveName(drive)) {
			return drive, nil
		}
	}
	return 0, fmt.Errorf("no drive %s; the ST has floppies a and b, and hard disks c to %s", name, devices.DriveName(allDrives-1))
}

// loadedDrive is findDrive for a drive that must have something in it.
func (b *Board) loadedDrive(name string) (int, error) {
	drive, err := findDrive(name)
	if err == nil && b.fileIn(drive) == "" {
		err = fmt.Errorf("drive %s is empty", devices.DriveName(drive))
	}
	return drive, err
}

func (b *Board) insert(name string, file machines.File) error {
	drive, err := findDrive(name)
	if err != nil {
		return err
	}
	var m medium
	if drive >= floppies {
		m.hard, err = readHardDisk(file)
	} else {
		m, err = readFloppy(file)
	}
	if err == nil {
		b.mount(drive, file.Name, m)
	}
	return file.Blame(err)
}

func (b *Board) eject(name string) error {
	drive, err := b.loadedDrive(name)
	if err == nil {
		b.mount(drive, "", medium{floppy: &media.Floppy{}})
	}
	return err
}

func (b *Board) imageIn(drive int) *state.Image {
	if drive < floppies {
		return &b.disks.Drives[drive].Disk.Image
	}
	return &b.disks.HardDisks[drive-floppies].Image
}

// Drives implements machines.Storage. It lists a, b and c, and any further hard disk that is there.
func (b *Board) Drives() (drives []machines.Drive) {
	for drive := range allDrives {
		if file := b.fileIn(drive); file != "" || drive <= floppies {
			drives = append(drives, machines.Drive{Name: devices.DriveName(drive), Medium: file, Changed: b.imageIn(drive).Changed()})
		}
	}
	return drives
}

// Medium implements machines.Storage. A program or a folder comes back as the image that was built for it.
func (b *Board) Medium(name string) ([]byte, error) {
	switch drive, err := b.loadedDrive(name); {
	case err != nil:
		return nil, err
	case drive < floppies:
		return b.disks.Drives[drive].Disk.Bytes(), nil
	default:
		return b.imageIn(drive).Bytes(), nil
	}
}

// volume is the file system on a copy of a drive's disk.
type volume struct {
	*media.Volume
	disk  media.Floppy
	drive int
}

func (b *Board) openVolume(name string) (*volume, error) {
	drive, err := b.loadedDrive(name)
	if err != nil {
		return nil, err
	}
	v := &volume{disk: media.Floppy{Image: *b.imageIn(drive)}, drive: drive}
	if drive < floppies {
		v.Volume, err = media.OpenFloppy(&v.disk)
	} else {
		v.Volume, err = media.OpenHardDisk(&v.disk.Image)
	}
	return v, machines.File{Name: b.fileIn(drive)}.Blame(err)
}

// Directory implements machines.Storage.
func (b *Board) Directory(drive string) ([]machines.DirEntry, error) {
	v, err := b.openVolume(drive)
	if err != nil {
		return nil, err
	}
	return v.List()
}

// ReadFile implements machines.Storage.
func (b *Board) ReadFile(drive, name string) ([]byte, error) {
	v, err := b.openVolume(drive)
	if err != nil {
		return nil, err
	}
	return v.Read(name)
}

// put has a floppy taken out and put back, so that TOS forgets what it knew of it.
func (b *Board) put(in machines.Put) error {
	v, err := b.openVolume(in.Drive)
	if err == nil {
		err = v.Write(in.Name, in.Data)
	}
	if err != nil {
		return err
	}
	if *b.imageIn(v.drive) = v.disk.Image; v.drive < floppies {
		d := &b.disks.Drives[v.drive]
		d.Disk.Renumber()
		d.Insert(b.now(), d.File, d.Disk, d.Built)
	}
	return nil
}
