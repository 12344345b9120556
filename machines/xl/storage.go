package xl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/devices"
	"rollcall/machines/xl/media"
)

// slotName is the cartridge slot's name among the drives.
const slotName = "cart"

func (b *Board) insertDisk(unit int, file machines.File) error {
	var disk *media.Disk
	var err error
	kind, _ := media.Identify(file.Name, file.Data)
	switch {
	case file.Folder:
		disk, err = devices.FolderDisk(file)
	case kind == media.KindXEX:
		disk, err = devices.ProgramDisk(file.Data)
	case kind == media.KindDisk || kind == media.Unknown:
		disk, err = media.ParseDisk(file.Data)
	default:
		err = errors.New("not a disk image, a program or a folder")
	}
	if err == nil {
		b.bus.Insert(unit, file.Name, disk).Program = kind == media.KindXEX
	}
	return err
}

func (b *Board) insertTape(file machines.File) (err error) {
	now := b.timing.Now
	if _, err = media.ParseTape(file.Data); err == nil {
		b.changeSerial(now, func() { err = b.bus.Recorder.Insert(chips.Time(now), file.Name, file.Data) })
	}
	return err
}

func (b *Board) insertCartridge(file machines.File) error {
	cartridge, err := media.ParseCartridge(file.Data)
	if err == nil {
		b.cartridge = devices.NewCartridge(file.Name, cartridge)
		b.remap()
	}
	return err
}

// findDrive returns a drive's proper name, and its unit if it is a disk drive.
func findDrive(drive string) (name string, unit int, err error) {
	name = strings.ToLower(strings.TrimSuffix(drive, ":"))
	for unit := 1; unit <= devices.Drives; unit++ {
		if name == devices.DriveName(unit) {
			return name, unit, nil
		}
	}
	if name != devices.RecorderName && name != slotName {
		err = fmt.Errorf("no drive %s; the XL has d1 to d%d, %s and %s", drive, devices.Drives, devices.RecorderName, slotName)
	}
	return name, 0, err
}

func (b *Board) insert(drive string, file machines.File) error {
	switch name, unit, err := findDrive(drive); {
	case err != nil:
		return err
	case unit != 0:
		return file.Blame(b.insertDisk(unit, file))
	case name == slotName:
		return file.Blame(b.insertCartridge(file))
	}
	return file.Blame(b.insertTape(file))
}

// loadedDrive is findDrive for a drive that must have something in it.
func (b *Board) loadedDrive(drive string) (name string, unit int, err error) {
	name, unit, err = findDrive(drive)
	empty := func(d machines.Drive) bool { return d.Name == name && d.Medium == "" }
	if err == nil && slices.ContainsFunc(b.Drives(), empty) {
		err = fmt.Errorf("%s is empty", name)
	}
	return name, unit, err
}

func (b *Board) eject(drive string) error {
	switch name, _, err := b.loadedDrive(drive); {
	case err != nil:
		return err
	case name != slotName:
		return b.detach(name)
	}
	b.cartridge = devices.Cartridge{}
	b.remap()
	return nil
}

// Drives implements machines.Storage.
func (b *Board) Drives() []machines.Drive {
	var drives []machines.Drive
	for i, d := range b.bus.Drives {
		drives = append(drives, machines.Drive{Name: devices.DriveName(i + 1), Medium: d.File, Changed: d.Written})
	}
	return append(drives,
		machines.Drive{Name: devices.RecorderName, Medium: b.bus.Recorder.File, Changed: b.bus.Recorder.Written},
		machines.Drive{Name: slotName, Medium: b.cartridge.File})
}

// Medium implements machines.Storage. A program or a folder comes back as an ATR.
func (b *Board) Medium(drive string) ([]byte, error) {
	switch name, unit, err := b.loadedDrive(drive); {
	case err != nil:
		return nil, err
	case unit != 0:
		return b.bus.Drives[unit-1].Disk.Image.Bytes(), nil
	case name == slotName:
		return nil, errors.New("a cartridge never changes, so there is nothing to save")
	}
	return b.bus.Recorder.Tape(), nil
}

// volume is the file system on a copy of a drive's disk.
type volume struct {
	media.FileSystem
	disk  media.Disk
	drive *devices.Drive
}

func (b *Board) openVolume(drive string) (*volume, error) {
	name, unit, err := b.loadedDrive(drive)
	if err != nil {
		return nil, err
	}
	if unit == 0 {
		return nil, fmt.Errorf("%s is not a disk drive, and has no files", name)
	}
	v := &volume{disk: b.bus.Drives[unit-1].Disk, drive: &b.bus.Drives[unit-1]}
	if v.FileSystem, err = media.OpenFileSystem(&v.disk); err != nil {
		return nil, fmt.Errorf("%s: %w", v.drive.File, err)
	}
	return v, nil
}

// Volume implements machines.Storage.
func (b *Board) Volume(drive string) (machines.Volume, error) { return b.openVolume(drive) }

func (b *Board) put(in machines.Put) error {
	v, err := b.openVolume(in.Drive)
	if err == nil {
		err = v.Write(in.Name, in.Data)
	}
	if err == nil {
		v.drive.Disk, v.drive.Written = v.disk, true
	}
	return err
}
