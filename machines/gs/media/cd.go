package media

import (
	"bytes"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/state"
)

// A compact disc has 75 sectors a second, and sector 0 comes two seconds in.
const (
	CDSectorSize     = 2048 // of data
	SectorsPerSecond = 75
	LeadIn           = 2 * SectorsPerSecond

	blocksPerSector = CDSectorSize / BlockSize
	mostCDSectors   = 100*60*SectorsPerSecond - LeadIn - 1 // a time has two digits for its minutes
)

// CDTrack is a track of a compact disc, in sectors. Only data is kept: of sound, there is just its length.
type CDTrack struct {
	Audio      bool
	Start, End int // from its index 1. What lies between two tracks is the second one's gap
	Offset     int // of Start in the disk's image
}

// IsCD reports whether the disk is a compact disc.
func (d *Disk) IsCD() bool { return len(d.Tracks) > 0 }

// Sectors is where a compact disc's lead-out starts.
func (d *Disk) Sectors() int { return d.Blocks / blocksPerSector }

// TrackAt returns the track of a compact disc that a sector is in, or else the last, and its number.
func (d *Disk) TrackAt(sector int) (track CDTrack, number int) {
	for i, t := range d.Tracks {
		if track, number = t, i+1; sector < t.End {
			break
		}
	}
	return track, number
}

// ReadCD fills data from a byte of a compact disc, within one sector. It fails where there is no data.
func (d *Disk) ReadCD(offset int, data []byte) bool {
	track, _ := d.TrackAt(offset / CDSectorSize)
	if offset -= track.Start * CDSectorSize; track.Audio || offset < 0 {
		return false
	}
	d.Image.Read(track.Offset+offset, data)
	return true
}

// MSF is a count of sectors as minutes, seconds and frames.
func MSF(sectors int) [3]int {
	return [3]int{sectors / SectorsPerSecond / 60, sectors / SectorsPerSecond % 60, sectors % SectorsPerSecond}
}

// FromMSF undoes MSF, if the seconds and frames are within their bounds.
func FromMSF(minutes, seconds, frames int) (sectors int, ok bool) {
	return (minutes*60+seconds)*SectorsPerSecond + frames, seconds < 60 && frames < SectorsPerSecond
}

// hasVolumeDescriptor looks in sector 16 for the mark of ISO 9660 or of High Sierra.
func hasVolumeDescriptor(data []byte) bool {
	data = data[min(16*CDSectorSize, len(data)):]
	return len(data) >= CDSectorSize && (bytes.HasPrefix(data[1:], []byte("CD001")) || bytes.HasPrefix(data[9:], []byte("CDROM")))
}

// IdentifyCD says how sure it is that a file is a compact disc: an ISO, a cue sheet, or a folder that has one cue sheet.
func IdentifyCD(file machines.File) machines.Certainty {
	switch {
	case hasVolumeDescriptor(file.Data):
		return machines.ByContent
	case file.Folder && len(cueSheetsIn(file)) == 1, !file.Folder && slices.Contains([]string{"iso", "cue"}, file.Extension()):
		return machines.ByExtension
	}
	return machines.NotMine
}

// parseCD reads a file that IdentifyCD has claimed. A cue sheet's files are its Entries.
func parseCD(file machines.File) (*Disk, error) {
	switch sectors := len(file.Data) / CDSectorSize; {
	case file.Folder:
		sheet := cueSheetsIn(file)[0]
		disk, err := parseCue(sheet.Data, file.Entries)
		if err != nil {
			err = fmt.Errorf("%s: %w", sheet.Name, err)
		}
		return disk, err
	case isCueSheet(file):
		return parseCue(file.Data, file.Entries)
	case sectors == 0 || len(file.Data)%CDSectorSize != 0:
		return nil, fmt.Errorf("%d bytes are not a whole number of %d-byte sectors; an image of raw sectors needs its cue sheet",
			len(file.Data), CDSectorSize)
	default:
		return newCD("ISO", file.Data, []CDTrack{{End: sectors}}), nil
	}
}

func newCD(container string, data []byte, tracks []CDTrack) *Disk {
	return &Disk{
		Image: state.NewImage(data), Container: container, Order: ProDOSOrder, Locked: true,
		Blocks: tracks[len(tracks)-1].End * blocksPerSector, Tracks: tracks,
	}
}
