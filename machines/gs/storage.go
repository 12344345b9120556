package gs

import (
	"errors"
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/prodos"
)

// drive is a drive of any kind.
type drive struct {
	name   string
	slot   int
	medium *devices.Medium
	floppy *devices.Floppy // if the IWM works it directly
	faults []machines.FaultKind
	scsi   devices.DriveType // if it is on the SCSI bus
	onPort bool
}

// present is false for a unit of the hard-disk card that has no disk.
func (d drive) present() bool { return d.onPort || d.scsi != "" || d.medium.Loaded() }

// drives lists the drives in the order in which the firmware tries them. A card hides the port in its slot.
func (b *Board) drives() (all []drive) {
	for slot := devices.SlotCount - 1; slot > 0; slot-- {
		if card, ok := b.cards[slot].(devices.UnitCard); ok {
			for i := range card.Units() {
				all = append(all, drive{devices.DriveName(slot, i+1), slot, &card.Units()[i], nil, card.Faults(), "", false})
			}
		} else if card, ok := b.cards[slot].(*devices.SCSICard); ok {
			all = append(all, scsiDrives(card)...)
		} else if slot == devices.Slot35 || slot == devices.Slot525 {
			for i := range b.port.Drives35 {
				floppy := &b.port.Drives35[i].Floppy
				if slot == devices.Slot525 {
					floppy = &b.port.Drives525[i].Floppy
				}
				all = append(all, drive{devices.DriveName(slot, i+1), slot, &floppy.Medium, floppy, devices.FloppyFaults(slot), "", true})
			}
			if slot == devices.Slot35 {
				all = append(all, b.uniDisks()...)
			}
		}
	}
	return all
}

func (d drive) takes(disk *media.Disk) bool {
	if disk.IsCD() || d.scsi == devices.CDROM {
		return disk.IsCD() && d.scsi == devices.CDROM
	}
	return !d.onPort || d.slot == devices.Slot35 && disk.Is35() || d.slot == devices.Slot525 && disk.Is525()
}

func (d drive) change(file string, disk media.Disk) {
	medium := devices.Medium{File: file, Disk: disk, Switched: true}
	if *d.medium = medium; d.floppy != nil {
		d.floppy.Change(medium)
	}
}

// rewrite takes the changes that were made to a copy of the disk, or of one of its partitions.
func (d drive) rewrite(disk *media.Disk) {
	if d.floppy != nil {
		d.floppy.Refresh()
	}
	d.medium.Disk.Image = disk.Image
}

func (b *Board) findDrive(name string) (drive, error) {
	for _, d := range b.drives() {
		if strings.EqualFold(d.name, name) {
			return d, nil
		}
	}
	return drive{}, fmt.Errorf("no drive %s; the IIGS has s5d1 and s5d2 (3.5), s6d1 and s6d2 (5.25), and on a hard-disk card s7d1 to s7d%d",
		name, devices.MostUnits)
}

// loadedDrive is findDrive for a drive that must have something in it.
func (b *Board) loadedDrive(name string) (drive, error) {
	d, err := b.findDrive(name)
	if err == nil && !d.medium.Loaded() {
		err = fmt.Errorf("%s is empty", d.name)
	}
	return d, err
}

func (b *Board) insert(name string, file machines.File) error {
	d, missing := b.findDrive(name)
	disk, err := diskFor(file, d.floppyBlocks())
	if err != nil {
		return file.Blame(err)
	}
	for unit := 1; missing != nil && unit <= devices.MostUnits; unit++ {
		if strings.EqualFold(name, devices.DriveName(diskCardSlot, unit)) && b.needDiskCard(diskCardSlot) == nil {
			d, missing = b.findDrive(name)
		}
	}
	switch {
	case missing != nil:
		return missing
	case disk.IsCD() != (d.scsi == devices.CDROM):
		return file.Blame(misfit(disk))
	case !d.takes(disk):
		return fmt.Errorf("%s: a disk of %dK does not fit %s; s5 takes 400K and 800K, s6 140K, and s7 any size", file.Name, disk.Blocks/2, d.name)
	}
	d.change(file.Name, *disk)
	return nil
}

// floppyBlocks is the size of the disks that are made for a drive, or 0 if any will do.
func (d drive) floppyBlocks() int {
	switch {
	case !d.onPort:
		return 0
	case d.slot == devices.Slot525:
		return media.Blocks140K
	}
	return media.Blocks800K
}

func (b *Board) eject(name string) error {
	d, err := b.loadedDrive(name)
	if err == nil {
		d.change("", media.Disk{})
	}
	return err
}

// Drives implements machines.Storage.
func (b *Board) Drives() (all []machines.Drive) {
	for _, d := range b.drives() {
		if d.present() {
			all = append(all, machines.Drive{Name: d.name, Medium: d.medium.File, Changed: d.medium.Written})
		}
	}
	return all
}

// Medium implements machines.Storage. A folder or a loose file comes back as a PO file.
func (b *Board) Medium(name string) ([]byte, error) {
	d, err := b.loadedDrive(name)
	if err != nil {
		return nil, err
	}
	if d.medium.Disk.IsCD() {
		return nil, fmt.Errorf("%s is a compact disc, which cannot have changed", d.medium.File)
	}
	return d.medium.Disk.Bytes(), nil
}

// openVolume opens the file system on a copy of a drive's disk, or of its first partition.
func (d drive) openVolume() (*prodos.Volume, *media.Disk, error) {
	disk := d.medium.Disk.Volumes()[0]
	volume, err := prodos.Open(&disk)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", d.medium.File, err)
	}
	return volume, &disk, nil
}

// Volume implements machines.Storage.
func (b *Board) Volume(name string) (machines.Volume, error) {
	d, err := b.loadedDrive(name)
	if err != nil {
		return nil, err
	}
	volume, _, err := d.openVolume()
	return volume, err
}

// put tells the guest that the disk was switched, since its cache no longer holds.
func (b *Board) put(in machines.Put) error {
	d, err := b.loadedDrive(in.Drive)
	if err != nil {
		return err
	}
	volume, disk, err := d.openVolume()
	switch {
	case err != nil:
		return err
	case disk.Locked:
		return errors.New(d.medium.File + " is write-protected")
	}
	if err = volume.Write(typed(in.Name, in.Data)); err == nil {
		d.rewrite(disk)
		d.medium.Written, d.medium.Switched = true, true
	}
	return err
}
