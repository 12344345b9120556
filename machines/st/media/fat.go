package media

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"

	"rollcall/machines/state"
)

// parameters is the boot sector's description of a volume. It is little-endian, as on a PC.
type parameters struct {
	SectorSize          uint16
	ClusterSectors      uint8
	Reserved            uint16
	FATs                uint8
	RootEntries         uint16
	Sectors             uint16
	Media               uint8
	FATSectors          uint16
	TrackSectors, Sides uint16
	_                   uint32
	ManySectors         uint32 // if Sectors is 0
}

const (
	serialAt     = 8
	parametersAt = 11

	firstCluster = 2
	mostFAT12    = 4084
	endOfChain   = 0xFFFF
)

func readParameters(boot []byte) (p parameters) {
	_, _ = binary.Decode(boot[parametersAt:], binary.LittleEndian, &p) // a sector has room
	return p
}

// The layout, in bytes from the start of the volume.
func (p parameters) fatSize() int { return int(p.FATSectors) * int(p.SectorSize) }
func (p parameters) fatAt(n int) int {
	return int(max(p.Reserved, 1))*int(p.SectorSize) + n*p.fatSize()
}
func (p parameters) rootAt() int      { return p.fatAt(int(p.FATs)) }
func (p parameters) clusterSize() int { return int(p.ClusterSectors) * int(p.SectorSize) }

func (p parameters) dataAt() int {
	sector := int(p.SectorSize)
	return p.rootAt() + (int(p.RootEntries)*entrySize+sector-1)/sector*sector
}

func (p parameters) clusters() int {
	sectors := int(p.Sectors)
	if sectors == 0 {
		sectors = int(p.ManySectors)
	}
	return (sectors*int(p.SectorSize) - p.dataAt()) / p.clusterSize()
}

func (p parameters) check() error {
	switch {
	case p.SectorSize < SectorSize || bits.OnesCount16(p.SectorSize) != 1:
		return fmt.Errorf("sectors of %d bytes", p.SectorSize)
	case bits.OnesCount8(p.ClusterSectors) != 1:
		return fmt.Errorf("clusters of %d sectors", p.ClusterSectors)
	case p.FATs < 1 || p.FATs > 2 || p.FATSectors == 0 || p.FATSectors > 256:
		return fmt.Errorf("%d FATs of %d sectors", p.FATs, p.FATSectors)
	case p.RootEntries == 0 || p.clusters() < 1:
		return errors.New("no room for files")
	}
	return nil
}

// format lays an empty file system on zeroed bytes.
func (p parameters) format(volume []byte) {
	copy(volume, "\xE9\x00ROLLCA")
	_, _ = binary.Encode(volume[parametersAt:], binary.LittleEndian, p)
	head := []byte{p.Media, 0xFF, 0xFF}
	if p.clusters() > mostFAT12 {
		head = append(head, 0xFF)
	}
	for n := range int(p.FATs) {
		copy(volume[p.fatAt(n):], head)
	}
}

// NewFloppy returns an empty 720K disk.
func NewFloppy() *Floppy {
	floppy, _ := newFloppy()
	return floppy
}

// newFloppy also returns the bytes of its image.
func newFloppy() (*Floppy, []byte) {
	g := DoubleSided
	image := make([]byte, g.Size())
	parameters{
		SectorSize: SectorSize, ClusterSectors: 2, Reserved: 1, FATs: 2, RootEntries: 112, Media: 0xF9, FATSectors: 5,
		Sectors: uint16(g.Size() / SectorSize), TrackSectors: uint16(g.Sectors), Sides: uint16(g.Sides),
	}.format(image)
	return &Floppy{Geometry: g, Image: state.NewImage(image)}, image
}

// Volume is a FAT12 or FAT16 file system. A write that fails may leave it half done, so work on a copy of the image.
type Volume struct {
	parameters
	image *state.Image
	start int
	fat   []byte
	wide  bool // FAT16
	limit int  // past the last cluster
}

// OpenFloppy opens a floppy's file system.
func OpenFloppy(f *Floppy) (*Volume, error) { return openVolume(&f.Image, 0) }

func openVolume(image *state.Image, start int) (*Volume, error) {
	v := &Volume{image: image, start: start}
	v.parameters = readParameters(v.read(0, SectorSize))
	if err := v.check(); err != nil {
		return nil, fmt.Errorf("no FAT file system: its boot sector gives %w", err)
	}
	v.fat, v.wide = v.read(v.fatAt(0), v.fatSize()), v.clusters() > mostFAT12
	entries := len(v.fat) * 2 / 3
	if v.wide {
		entries = min(len(v.fat)/2, 0xFFF0)
	}
	v.limit = min(entries, firstCluster+min(v.clusters(), (image.Len()-start-v.dataAt())/v.clusterSize()))
	return v, nil
}

func (v *Volume) read(at, size int) []byte {
	data := make([]byte, size)
	v.image.Read(v.start+at, data)
	return data
}

func (v *Volume) write(at int, data []byte) { v.image.Write(v.start+at, data) }

func (v *Volume) clusterAt(cluster int) int {
	return v.dataAt() + (cluster-firstCluster)*v.clusterSize()
}

// link finds a cluster's entry in the FAT: in which word, and which bits of it.
func (v *Volume) link(cluster int) (word []byte, shift int, mask uint16) {
	if v.wide {
		return v.fat[2*cluster:], 0, 0xFFFF
	}
	return v.fat[cluster*3/2:], cluster % 2 * 4, 0x0FFF
}

func (v *Volume) next(cluster int) (next int, ends bool) {
	word, shift, mask := v.link(cluster)
	value := binary.LittleEndian.Uint16(word) >> shift & mask
	return int(value), value >= mask&^7
}

func (v *Volume) setNext(cluster, next int) {
	word, shift, mask := v.link(cluster)
	binary.LittleEndian.PutUint16(word, binary.LittleEndian.Uint16(word)&^(mask<<shift)|uint16(next)&mask<<shift)
}

func (v *Volume) writeFATs() {
	for n := range int(v.FATs) {
		v.write(v.fatAt(n), v.fat)
	}
}

// chain lists the clusters from a first one, which is 0 for an empty file.
func (v *Volume) chain(cluster int) (chain []int, err error) {
	for ends := cluster == 0; !ends; cluster, ends = v.next(cluster) {
		if cluster < firstCluster || cluster >= v.limit {
			return chain, fmt.Errorf("its chain leads to cluster %d, which the disk does not have", cluster)
		}
		if len(chain) >= v.limit {
			return nil, errors.New("its chain of clusters is a loop")
		}
		chain = append(chain, cluster)
	}
	return chain, nil
}

// ErrFull is the cause of a write for which there is no room.
var ErrFull = errors.New("the disk is full")

// store puts data in free clusters, chains them, and returns the first.
func (v *Volume) store(data []byte) (first int, err error) {
	last := 0
	for cluster := firstCluster; len(data) > 0; cluster++ {
		if cluster >= v.limit {
			return 0, ErrFull
		}
		if next, _ := v.next(cluster); next != 0 {
			continue
		}
		if v.setNext(cluster, endOfChain); last == 0 {
			first = cluster
		} else {
			v.setNext(last, cluster)
		}
		part := data[:min(len(data), v.clusterSize())]
		v.write(v.clusterAt(cluster), part)
		last, data = cluster, data[len(part):]
	}
	return first, nil
}

// Renumber gives a disk another serial number, by which TOS tells that it is not the one it knew.
// A boot sector that runs is left alone, since its checksum covers the number.
func (f *Floppy) Renumber() {
	if boot := firstSector(f.Image); !Executable(boot) {
		if boot[serialAt]++; Executable(boot) {
			boot[serialAt]++
		}
		f.Image.Write(0, boot)
	}
}
