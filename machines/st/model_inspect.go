package st

import (
	"encoding/binary"
	"errors"
	"fmt"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/st/firmware"
	"rollcall/machines/st/media"
	"rollcall/machines/state"
)

// recognise gives the ST's files to the STE, but for a ROM that is older than it.
func recognise(ste bool, file machines.File) machines.Certainty {
	kind, certainty := media.Identify(file.Name, file.Data)
	if old := kind == media.KindROM && media.ROMBase(file.Data) == oldROMStart; file.Folder || old == ste {
		return machines.NotMine
	}
	return certainty
}

func inspect(file machines.File) (report machines.Report, err error) {
	switch kind, _ := media.Identify(file.Name, file.Data); {
	case file.Folder:
		err = errors.New("is a folder")
	case kind == media.KindProgram:
		return media.InspectPRG(file)
	case kind == media.KindFloppy:
		report, err = inspectFloppy(file.Data)
	case kind == media.KindHardDisk:
		report = inspectHardDisk(state.NewImage(file.Data))
	case kind == media.KindCartridge:
		report, err = inspectCartridge(file.Data)
	case kind == media.KindROM:
		report = inspectROM(file.Data)
	default:
		err = errors.New("is no ST disk, program, cartridge or ROM")
	}
	return report, file.Blame(err)
}

func inspectFloppy(data []byte) (machines.Report, error) {
	disk, err := media.ParseFloppy(data)
	if err != nil {
		return machines.Report{}, err
	}
	report := machines.Report{Kind: "ST floppy image", Facts: machines.Fields{
		machines.Dec(disk.Tracks).As("tracks"), machines.Dec(disk.Sides).As("sides"), machines.Dec(disk.Sectors).As("sectors"),
		machines.Bool(disk.Boots()).As("boots"),
	}}
	if disk.MSA {
		report.Kind += " (MSA)"
	}
	if disk.Boots() { // it can run anywhere
		report.Code = []machines.Segment{{Bytes: disk.Image.Bytes()[:media.SectorSize]}}
	}
	volume, err := media.OpenFloppy(disk)
	return withDirectory(report, volume, err), nil
}

func inspectHardDisk(image state.Image) machines.Report {
	partitions := machines.Listing{Title: "Partitions", Columns: []string{"kind", "start", "blocks"}}
	for _, p := range media.Partitions(image) {
		partitions.Add(machines.Text(p.Kind), machines.Dec(p.Start), machines.Dec(p.Size))
	}
	volume, err := media.OpenHardDisk(&image)
	return withDirectory(machines.Report{
		Kind:   "ST hard disk image",
		Facts:  machines.Fields{machines.Dec(image.Len() / media.SectorSize).As("blocks")},
		Tables: []machines.Listing{partitions},
	}, volume, err)
}

// withDirectory adds a volume's files, or the reason why it could not be opened: a disk need have none to boot.
func withDirectory(report machines.Report, volume *media.Volume, err error) machines.Report {
	if err == nil {
		var entries []machines.DirEntry
		entries, err = volume.List()
		report.Tables = append(report.Tables, machines.DirectoryListing("FAT directory", entries))
	}
	if err != nil {
		report.Facts = append(report.Facts, machines.Text(err.Error()).As("directory"))
	}
	return report
}

func inspectCartridge(data []byte) (machines.Report, error) {
	rom, err := media.ParseCartridge(data)
	return machines.Report{
		Kind:  "ST cartridge",
		Facts: machines.Fields{machines.Dec(len(rom)).As("size")},
		Code:  []machines.Segment{{Addr: cartridgeStart, Bytes: rom}},
	}, err
}

func inspectROM(image []byte) machines.Report {
	const versionAt, dateAt = 0x02, 0x18
	date := binary.BigEndian.Uint32(image[dateAt:]) // month, day and year in BCD
	report := machines.Report{
		Kind: "TOS ROM",
		Facts: append(machines.Fields{
			machines.Text(fmt.Sprintf("%x.%02x", image[versionAt], image[versionAt+1])).As("version"),
			machines.Text(fmt.Sprintf("%04x-%02x-%02x", date&0xFFFF, date>>24, date>>16&0xFF)).As("date"),
		}, chassis.ROMFacts(image)...),
		Code:    []machines.Segment{{Addr: media.ROMBase(image), Bytes: image}},
		Program: firmware.Symbols(),
	}
	if media.IsEmuTOS(image) {
		report.Kind = "EmuTOS ROM"
	}
	return report
}
