package gs

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/media"
)

func trackListing(disk *media.Disk) machines.Listing {
	listing := machines.Listing{Title: "Tracks", Columns: []string{"track", "type", "start", "time", "sectors"}}
	for i, track := range disk.Tracks {
		kind, at := "data", media.MSF(track.Start+media.LeadIn)
		if track.Audio {
			kind = "audio"
		}
		listing.Rows = append(listing.Rows, machines.Row{Cells: []machines.Value{
			machines.Dec(i + 1), machines.Text(kind), machines.Dec(track.Start),
			machines.Text(fmt.Sprintf("%02d:%02d:%02d", at[0], at[1], at[2])), machines.Dec(track.End - track.Start),
		}})
	}
	return listing
}

func partitionListing(partitions []media.Partition) machines.Listing {
	listing := machines.Listing{Title: "Partitions", Columns: []string{"name", "type", "start", "blocks"}}
	for _, p := range partitions {
		listing.Rows = append(listing.Rows, machines.Row{Cells: []machines.Value{
			machines.Text(p.Name), machines.Text(p.Type), machines.Dec(p.Start), machines.Dec(p.Blocks),
		}})
	}
	return listing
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
