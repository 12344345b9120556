package gs

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/media"
)

// The drives of the disk port.
var (
	floppyKind = machines.DeviceKind{Name: "floppy", Help: "an Apple 3.5 or 5.25 Drive, with a disk in it", Options: []machines.Option{
		{Name: "drive", Help: "which one", Choices: []string{"s5d1", "s5d2", "s6d1", "s6d2"}, Required: true}, floppyFile,
	}}
	uniDiskKind = machines.DeviceKind{Name: "unidisk", Help: "a UniDisk 3.5 on the SmartPort bus, from s5d3 on", Options: []machines.Option{
		floppyFile,
	}}
	floppyFile = machines.Option{Name: "file", Help: "a disk image, a folder or a file; without one, an empty volume", Type: machines.InputFile}
)

func (b *Board) attachUniDisk(file machines.File) error {
	disk, err := diskFor(file, media.Blocks800K)
	switch drives := &b.port.Bus.Drives; {
	case err != nil:
		return err
	case !disk.Is35() || disk.IsCD():
		return fmt.Errorf("a disk of %dK does not fit a UniDisk, which takes 400K and 800K", disk.Blocks/2)
	case len(*drives) >= devices.MostUniDisks:
		return fmt.Errorf("the disk port has %d UniDisks already", len(*drives))
	default:
		*drives = append(*drives, devices.UniDisk{Medium: devices.Medium{File: file.Name, Disk: *disk}})
		return nil
	}
}

// uniDisks lists the drives on the SmartPort bus.
func (b *Board) uniDisks() (all []drive) {
	for i := range b.port.Bus.Drives {
		all = append(all, drive{
			name: devices.DriveName(devices.Slot35, devices.FirstUniDisk+i), slot: devices.Slot35,
			medium: &b.port.Bus.Drives[i].Medium, faults: devices.UniDiskFaults(), onPort: true,
		})
	}
	return all
}
