package gs

import (
	"errors"
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/omf"
	"rollcall/machines/gs/media/prodos"
)

func isROM(data []byte) bool { return isROMSize(len(data)) && startsUp(inBankOrder(data)) }

func recognise(file machines.File) machines.Certainty {
	switch {
	case file.Folder:
		return media.IdentifyCD(file) // every machine can make a disk of any other
	case omf.Recognise(file.Data), prodos.HasTypeSuffix(file.Name):
		return machines.ByContent
	case isROM(file.Data):
		return machines.BySize
	}
	return media.Identify(file)
}

func inspect(file machines.File) (machines.Report, error) {
	switch {
	case omf.Recognise(file.Data):
		return omf.Inspect(file)
	case isDisk(file):
		return inspectDisk(file)
	case isROM(file.Data):
		return machines.Report{
			Kind:  "Apple IIGS ROM",
			Facts: []machines.Field{machines.Dec(len(file.Data)).As("size")},
			Code:  []machines.Segment{{Addr: uint32(addressSpace - len(file.Data)), Bytes: inBankOrder(file.Data)}},
		}, nil
	case typed(file.Name, file.Data).Type == prodos.TypeDriver:
		return omf.Inspect(file) // which says what is wrong with it
	}
	return machines.Report{}, errors.New(file.Name + ": not a disk image, an OMF file or a ROM")
}

func inspectDisk(file machines.File) (machines.Report, error) {
	disk, err := media.ParseDisk(file)
	if err != nil {
		return machines.Report{}, file.Blame(err)
	}
	report := machines.Report{Kind: "Apple II disk image", Facts: []machines.Field{
		machines.Text(disk.Format()).As("format"), machines.Dec(disk.Blocks).As("blocks"), machines.Bool(disk.Locked).As("protected"),
	}}
	report.Tables = layoutListings(disk)
	var entries []machines.DirEntry
	volume, err := prodos.Open(&disk.Volumes()[0])
	if err == nil {
		report.Facts = append(report.Facts, machines.Text(volume.Name).As("volume"))
		entries, err = volume.List()
	}
	if err != nil {
		report.Facts = append(report.Facts, machines.Text(err.Error()).As("files"))
		return report, nil
	}
	directory := machines.Listing{Title: "Directory", Columns: []string{"name", "size", "type"}}
	for _, entry := range entries {
		directory.Add(machines.Text(entry.Name), machines.Dec(entry.Size), machines.Text(entry.Note))
	}
	report.Tables = append(report.Tables, directory)
	return report, nil
}

// layoutListings says how a disk is divided, if it is.
func layoutListings(disk *media.Disk) (listings []machines.Listing) {
	if disk.IsCD() {
		listings = append(listings, trackListing(disk))
	}
	if partitions, _ := disk.Partitions(); partitions != nil {
		listings = append(listings, partitionListing(partitions))
	}
	return listings
}

func trackListing(disk *media.Disk) machines.Listing {
	listing := machines.Listing{Title: "Tracks", Columns: []string{"track", "type", "start", "time", "sectors"}}
	for i, track := range disk.Tracks {
		kind, at := "data", media.MSF(track.Start+media.LeadIn)
		if track.Audio {
			kind = "audio"
		}
		listing.Add(machines.Dec(i+1), machines.Text(kind), machines.Dec(track.Start),
			machines.Text(fmt.Sprintf("%02d:%02d:%02d", at[0], at[1], at[2])), machines.Dec(track.End-track.Start))
	}
	return listing
}

func partitionListing(partitions []media.Partition) machines.Listing {
	listing := machines.Listing{Title: "Partitions", Columns: []string{"name", "type", "start", "blocks"}}
	for _, p := range partitions {
		listing.Add(machines.Text(p.Name), machines.Text(p.Type), machines.Dec(p.Start), machines.Dec(p.Blocks))
	}
	return listing
}
