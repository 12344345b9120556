package gs

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/devices/scsi"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/prodos"
)

// scsiSlot is where the SCSI card goes unless it is told otherwise. It hides neither a drive nor a serial port.
const scsiSlot = 4

const anyID = -1

var scsiKind = machines.DeviceKind{
	Name: "scsi", Help: "a hard disk or a CD-ROM drive on the SCSI card",
	Options: []machines.Option{
		{Name: "file", Help: "a disk image, an ISO, a cue sheet, a folder or a file; without one, the drive is empty", Type: machines.InputFile},
		chassis.Number("partitions", "or a new disk, with so many empty volumes", 1, 26),
		{Name: "type", Help: "what an empty drive is", Choices: []string{string(devices.HardDisk), string(devices.CDROM)}},
		chassis.Number("id", "its SCSI ID; the first that is free unless given", 0, devices.SCSIDrives-1),
		slotOption,
	},
}

func (b *Board) attachSCSI(options machines.Options) (err error) {
	file, disk := options["file"].File, &media.Disk{}
	switch {
	case options.Has("file") && options.Has("partitions"):
		return errors.New("a SCSI drive takes file= or partitions=, not both")
	case options.Has("file"):
		disk, err = diskFor(file, 0)
	case options.Has("partitions"):
		file.Name = "partitioned"
		disk, err = emptyPartitions(int(options.Number("partitions", 0)))
	}
	if err != nil {
		return file.Blame(err)
	}
	drive := scsiDriveFor(file.Name, disk)
	if wanted := devices.DriveType(options["type"].Text); wanted != "" && wanted != drive.Type {
		if drive.Medium.Loaded() {
			return file.Blame(misfit(disk))
		}
		drive.Type = wanted
	}
	return b.addSCSIDrive(int(options.Number("slot", 0)), int(options.Number("id", anyID)), drive)
}

func misfit(disk *media.Disk) error {
	if disk.IsCD() {
		return errors.New("a compact disc needs a CD-ROM drive; add one with --device scsi,type=cdrom")
	}
	return errors.New("a CD-ROM drive takes only an ISO or a cue sheet")
}

func emptyPartitions(count int) (*media.Disk, error) {
	names, volumes := make([]string, count), make([]*media.Disk, count)
	for i := range count {
		var err error
		names[i] = fmt.Sprintf("PART%d", i+1)
		if volumes[i], err = prodos.Build(names[i], media.Blocks800K, nil); err != nil {
			return nil, err
		}
	}
	return media.NewPartitioned(names, volumes), nil
}

func scsiDriveFor(name string, disk *media.Disk) devices.SCSIDrive {
	drive := devices.SCSIDrive{Type: devices.HardDisk, Medium: devices.Medium{File: name, Disk: *disk, Switched: disk.Blocks > 0}}
	if disk.IsCD() {
		drive.Type = devices.CDROM
	}
	return drive
}

// addSCSIDrive plugs in the card too, if need be. A medium goes into an empty drive of
// its type before a drive is added for it. Slot 0 is wherever the card is.
func (b *Board) addSCSIDrive(slot, id int, drive devices.SCSIDrive) error {
	if len(b.slots.SCSI) == 0 {
		if slot == 0 {
			slot = scsiSlot
		}
		if err := b.plug(slot, func() { b.slots.SCSI = append(b.slots.SCSI, devices.SCSICard{Slot: slot}) }); err != nil {
			return err
		}
	}
	card := &b.slots.SCSI[0]
	awaits := func(d devices.SCSIDrive) bool {
		return d.Type == drive.Type && !d.Medium.Loaded() && drive.Medium.Loaded()
	}
	if id == anyID {
		id = slices.IndexFunc(card.Drives[:], awaits)
	}
	if id == anyID {
		id = slices.IndexFunc(card.Drives[:], func(d devices.SCSIDrive) bool { return d.Type == "" })
	}
	switch {
	case slot != 0 && slot != card.Slot:
		return fmt.Errorf("the SCSI card is in slot %d, and the IIGS takes only one", card.Slot)
	case id == anyID:
		return fmt.Errorf("all %d SCSI IDs are in use", devices.SCSIDrives)
	case awaits(card.Drives[id]):
		card.Drives[id].Medium = drive.Medium
	case card.Drives[id].Type != "":
		return fmt.Errorf("SCSI ID %d is in use, by %s", id, devices.DriveName(card.Slot, id+1))
	default:
		card.Drives[id] = drive
	}
	return nil
}

// scsiDrives lists the drives on a card. The one with ID 0 is its first.
func scsiDrives(card *devices.SCSICard) (all []drive) {
	for id := range card.Drives {
		if d := &card.Drives[id]; d.Type != "" {
			all = append(all, drive{name: devices.DriveName(card.Slot, id+1), slot: card.Slot, medium: &d.Medium, faults: devices.SCSIFaults, scsi: d.Type})
		}
	}
	return all
}

// ListenToSCSI attaches a listener to the SCSI bus.
func (b *Board) ListenToSCSI(listener devices.SCSIListener) { b.scsiListener = listener }

func (h *deviceHost) Exchanged(exchange scsi.Exchange) {
	if h.scsiListener != nil {
		h.scsiListener.Exchanged(exchange)
	}
}
