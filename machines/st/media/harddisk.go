package media

import (
	"encoding/binary"
	"slices"

	"rollcall/machines/state"
)

// Partition is a part of a hard disk, in sectors.
type Partition struct {
	Kind        string // "GEM", "BGM", or "DOS" for an entry of a PC's table
	Start, Size int
}

// Where the root sector keeps Atari's table, and a PC's.
const (
	rootDiskSize = 0x1C2
	rootEntries  = 0x1C6
	entryExists  = 0x01

	pcEntries = 0x1BE
	pcMark    = "\x55\xAA"
)

type rootEntry struct {
	Flags       byte
	Kind        [3]byte
	Start, Size uint32
}

type pcEntry struct {
	_           [4]byte
	Kind        byte
	_           [3]byte
	Start, Size uint32
}

var pcFATKinds = []byte{0x01, 0x04, 0x06, 0x0E}

// Partitions lists the primary FAT partitions in a hard disk's root sector.
func Partitions(image state.Image) (all []Partition) {
	root := firstSector(image)
	add := func(kind string, start, size uint32) {
		if start > 0 && size > 0 && int64(start) < int64(image.Len()/SectorSize) {
			all = append(all, Partition{kind, int(start), int(size)})
		}
	}
	var atari [4]rootEntry
	var pc [4]pcEntry
	_, _ = binary.Decode(root[rootEntries:], binary.BigEndian, &atari) // a sector has room for both
	_, _ = binary.Decode(root[pcEntries:], binary.LittleEndian, &pc)
	for _, e := range atari {
		if kind := string(e.Kind[:]); e.Flags&entryExists != 0 && (kind == "GEM" || kind == "BGM") {
			add(kind, e.Start, e.Size)
		}
	}
	for _, e := range pc {
		if string(root[SectorSize-len(pcMark):]) == pcMark && slices.Contains(pcFATKinds, e.Kind) {
			add("DOS", e.Start, e.Size)
		}
	}
	return all
}

// OpenHardDisk opens the first partition, or the whole of a disk that has no table.
func OpenHardDisk(image *state.Image) (*Volume, error) {
	if partitions := Partitions(*image); len(partitions) > 0 {
		return openVolume(image, partitions[0].Start*SectorSize)
	}
	return openVolume(image, 0)
}

// NewHardDisk returns an empty disk of one partition. TOS wants clusters of two
// sectors, and at most 32K of them, so a large partition has large sectors.
func NewHardDisk(megabytes int) state.Image {
	const start, mostSectors = 2, 0x8000
	image := make([]byte, megabytes<<20)
	entry := rootEntry{entryExists, [3]byte([]byte("GEM")), start, uint32(len(image)/SectorSize - start)}
	p := parameters{SectorSize: SectorSize, ClusterSectors: 2, Reserved: 1, FATs: 2, RootEntries: 512, Media: 0xF8}
	for len(image)/int(p.SectorSize) > mostSectors {
		p.SectorSize, entry.Kind = 2*p.SectorSize, [3]byte([]byte("BGM"))
	}
	p.Sectors = uint16(int(entry.Size) * SectorSize / int(p.SectorSize))
	p.FATSectors = p.Sectors/p.SectorSize + 1
	binary.BigEndian.PutUint32(image[rootDiskSize:], uint32(len(image)/SectorSize))
	_, _ = binary.Encode(image[rootEntries:], binary.BigEndian, entry)
	p.format(image[start*SectorSize:])
	return state.NewImage(image)
}

// WithDriver returns a disk from NewHardDisk with code in the sectors before its
// partition, all but where the table is, and the first of them made executable.
func WithDriver(disk state.Image, code []byte) state.Image {
	image := disk.Bytes()
	copy(image[:rootDiskSize], code)
	copy(image[SectorSize:2*SectorSize], code[SectorSize:])
	const last = SectorSize - 2
	binary.BigEndian.PutUint16(image[last:], executableSum-wordSum(image[:last]))
	return state.NewImage(image)
}
