package gs

import (
	"errors"
	"fmt"
	"path"
	"slices"

	"rollcall/machines"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/omf"
	"rollcall/machines/gs/media/prodos"
)

// driverFolder is where GS/OS looks for drivers on the disk that it starts from.
const driverFolder = "SYSTEM/DRIVERS"

// driverVolume stands for the file of the volume that holds drivers when no disk has a place for them.
const driverVolume = "drivers"

// typed gives a host file its ProDOS name and type: from a suffix such as #bb0101, else from what it holds.
func typed(name string, data []byte) prodos.File {
	file, told := prodos.FromHost(name, data)
	if !told && omf.Recognise(data) {
		if program, err := omf.Parse(data); err == nil {
			kind, aux := program.FileType()
			file.Type, file.Aux = kind, aux
		}
	}
	return file
}

func isDisk(file machines.File) bool {
	floppySized := len(file.Data) == media.Blocks800K*media.BlockSize || len(file.Data) == media.Blocks400K*media.BlockSize
	return !prodos.HasTypeSuffix(file.Name) && (media.Identify(file) != machines.NotMine || floppySized || !file.Folder && file.Extension() == "dsk")
}

// IsDriver reports whether a file is a GS/OS driver, by its name's suffix or else by its content.
func IsDriver(file machines.File) bool {
	return !file.Folder && !isDisk(file) && typed(file.Name, file.Data).Type == prodos.TypeDriver
}

// gather lists the files of a folder under a path.
func gather(under string, entries []machines.File) (files []prodos.File) {
	for _, entry := range entries {
		if name := path.Join(under, entry.Name); entry.Folder {
			files = append(append(files, prodos.File{Path: name, Type: prodos.TypeDirectory}), gather(name, entry.Entries)...)
		} else {
			files = append(files, typed(name, entry.Data))
		}
	}
	return files
}

// diskFor reads a disk image, or builds a volume of some blocks from a folder or a loose file. 0 blocks are as many as it needs.
func diskFor(file machines.File, blocks int) (*media.Disk, error) {
	switch {
	case isDisk(file):
		return media.ParseDisk(file)
	case file.Folder:
		return prodos.Build(file.Name, blocks, gather("", file.Entries))
	}
	return prodos.Build(file.Stem(), blocks, []prodos.File{typed(file.Name, file.Data)})
}

// load puts a file where its kind belongs: in the drive that has it already, or else the first free one that suits.
func (b *Board) load(file machines.File) error {
	if omf.Recognise(file.Data) {
		if _, err := omf.Parse(file.Data); err != nil {
			return err
		}
	}
	if IsDriver(file) {
		return b.installDriver(file)
	}
	disk, err := diskFor(file, 0)
	if err != nil {
		return err
	}
	drives := b.drives()
	i := slices.IndexFunc(drives, func(d drive) bool { return d.medium.File == file.Name && d.takes(disk) })
	if i < 0 && isDisk(file) && !disk.Partitioned() {
		i = slices.IndexFunc(drives, func(d drive) bool { return d.floppy != nil && !d.medium.Loaded() && d.takes(disk) })
	}
	if i < 0 && (disk.IsCD() || disk.Partitioned()) {
		return b.addSCSIDrive(0, anyID, scsiDriveFor(file.Name, disk))
	} else if i < 0 {
		return b.addUnit(diskCardSlot, file.Name, disk)
	}
	drives[i].change(file.Name, *disk)
	return nil
}

func (b *Board) attachDisk(slot int, file machines.File) error {
	disk, err := diskFor(file, 0)
	if err != nil {
		return err
	}
	return b.addUnit(slot, file.Name, disk)
}

func (b *Board) needDiskCard(slot int) error {
	if _, there := b.cards[slot].(*devices.DiskCard); there {
		return nil
	}
	return b.plug(slot, func() { b.slots.Disks = append(b.slots.Disks, devices.DiskCard{Slot: slot}) })
}

// addUnit puts a disk on a hard-disk card. Only the first unit starts the computer, so
// before the power is on, a disk that can do that goes ahead of one that cannot.
func (b *Board) addUnit(slot int, name string, disk *media.Disk) error {
	if disk.IsCD() {
		return misfit(disk)
	}
	if err := b.needDiskCard(slot); err != nil {
		return err
	}
	units := b.cards[slot].(devices.UnitCard).Units()
	free := slices.IndexFunc(units, func(m devices.Medium) bool { return !m.Loaded() })
	if free < 0 {
		return fmt.Errorf("all %d units of the card in slot %d are in use", len(units), slot)
	}
	units[free] = devices.Medium{File: name, Disk: *disk, Switched: true}
	if b.timing.Now == 0 && boots(disk) && !boots(&units[0].Disk) {
		units[0], units[free] = units[free], units[0]
	}
	return nil
}

func boots(disk *media.Disk) bool {
	var block [media.BlockSize]byte
	return disk.ReadBlock(0, block[:]) == nil && block[0] == 1 && block[1] != 0
}

// installDriver puts a driver on the first disk that has a folder for drivers, or else on a new one.
// A disk that has no room is copied to a larger one, on the hard-disk card.
func (b *Board) installDriver(file machines.File) error {
	driver := typed(file.Name, file.Data)
	if file.Program != nil { // just assembled, so its extension is not part of its name
		driver.Path = file.Stem()
	}
	driver.Path = path.Join(driverFolder, driver.Path)
	for _, d := range b.drives() {
		volume, disk, err := d.openVolume()
		if err != nil || !volume.Has(driverFolder) {
			continue
		}
		if err = volume.Write(driver); errors.Is(err, prodos.ErrFull) {
			return b.outgrow(d, driver)
		} else if err == nil {
			d.rewrite(disk)
			d.medium.Switched = true
		}
		return err
	}
	disk, err := prodos.Build(driverVolume, 0, []prodos.File{driver})
	if err != nil {
		return err
	}
	return b.addUnit(diskCardSlot, driverVolume, disk)
}

// outgrow gives the copy a name of its own, so that it is never saved over the original.
func (b *Board) outgrow(d drive, driver prodos.File) error {
	disk, err := prodos.Enlarge(&d.medium.Disk.Volumes()[0], driver)
	if err != nil {
		return err
	}
	name, written := machines.File{Name: d.medium.File}.Stem()+"-larger", d.medium.Written
	if !d.onPort {
		d.change(name, *disk)
	} else if err = b.addUnit(diskCardSlot, name, disk); err == nil {
		d.change("", media.Disk{})
	}
	for _, d := range b.drives() {
		d.medium.Written = d.medium.Written || written && d.medium.File == name
	}
	return err
}
