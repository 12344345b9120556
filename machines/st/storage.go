package st

import (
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
		return
	}
	if m.built && !b.fittings.BuiltIn && !media.IsEmuTOS(b.fittings.ROM.Bytes()) {
		m.hard = media.WithDriver(m.hard, devices.HardDiskDriver())
	}
	b.disks.HardDisks[drive-floppies] = devices.HardDisk{File: name, Image: m.hard}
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
		m, err = readHardDisk(file)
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

// Volume implements machines.Storage.
func (b *Board) Volume(drive string) (machines.Volume, error) { return b.openVolume(drive) }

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
