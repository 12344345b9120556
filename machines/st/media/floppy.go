package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"rollcall/machines/state"
)

// SectorSize is that of every floppy and hard disk.
const SectorSize = 512

// The most that a drive can reach, and that a track holds at the highest density.
const (
	MaxTracks  = 86
	MaxSectors = 36
)

// Geometry is the shape of a floppy.
type Geometry struct{ Tracks, Sides, Sectors int }

// DoubleSided is the 720K disk that TOS formats.
var DoubleSided = Geometry{80, 2, 9}

// Size is the disk's capacity in bytes.
func (g Geometry) Size() int { return g.Tracks * g.Sides * g.Sectors * SectorSize }

// Check says why no disk can have this shape.
func (g Geometry) Check() error {
	switch {
	case g.Sides < 1 || g.Sides > 2:
		return fmt.Errorf("%d sides, where a disk has 1 or 2", g.Sides)
	case g.Sectors < 1 || g.Sectors > MaxSectors:
		return fmt.Errorf("%d sectors a track, where a disk has 1 to %d", g.Sectors, MaxSectors)
	case g.Tracks < 1 || g.Tracks > MaxTracks:
		return fmt.Errorf("%d tracks, where a disk has 1 to %d", g.Tracks, MaxTracks)
	}
	return nil
}

// Offset returns where a sector, counted from 1, lies in the image, if the disk has it.
func (g Geometry) Offset(track, side, sector int) (offset int, ok bool) {
	return ((track*g.Sides+side)*g.Sectors + sector - 1) * SectorSize,
		track >= 0 && track < g.Tracks && side < g.Sides && sector >= 1 && sector <= g.Sectors
}

// Floppy is a floppy disk.
type Floppy struct {
	Geometry
	MSA   bool // it came as an .msa file
	Image state.Image
}

// Bytes returns the disk as a file of the format that it came in.
func (f *Floppy) Bytes() []byte {
	if f.MSA {
		return encodeMSA(f.Geometry, f.Image.Bytes())
	}
	return f.Image.Bytes()
}

// Boots reports whether TOS would run the boot sector.
func (f *Floppy) Boots() bool { return Executable(firstSector(f.Image)) }

func firstSector(image state.Image) []byte {
	sector := make([]byte, SectorSize)
	image.Read(0, sector)
	return sector
}

// Executable reports whether a sector's words add up to $1234.
func Executable(sector []byte) bool { return wordSum(sector) == executableSum }

const executableSum = 0x1234

func wordSum(sector []byte) (sum uint16) {
	for at := 0; at+1 < min(len(sector), SectorSize); at += 2 {
		sum += binary.BigEndian.Uint16(sector[at:])
	}
	return sum
}

// ParseFloppy reads an .msa file, or an .st file, whose shape it has to work out.
func ParseFloppy(data []byte) (*Floppy, error) {
	switch {
	case bytes.HasPrefix(data, []byte(msaMark)):
		return parseMSA(data)
	case bytes.HasPrefix(data, []byte(stxMark)):
		return nil, errors.New("is a Pasti (.stx) image, whose copy protection is not emulated; convert it to .st")
	case len(data) < SectorSize:
		return nil, fmt.Errorf("%d bytes are less than one sector of a disk", len(data))
	}
	stated, complaint := statedGeometry(data)
	sized, regular := sizedGeometry(len(data))
	// A game's boot sector often keeps the numbers of another disk, so there a regular size counts for more.
	if complaint == nil && (!regular || stated.Size() == len(data) || !Executable(data)) {
		return ShapeFloppy(data, stated)
	}
	if regular {
		return ShapeFloppy(data, sized)
	}
	return nil, fmt.Errorf("no usual disk has %d bytes, and its boot sector gives %w; "+
		"say its shape with --device floppy,file=FILE,sides=2,sectors=9", len(data), complaint)
}

// ShapeFloppy takes an .st file to have a shape. Tracks are added to hold the
// whole file, and what the file lacks reads as zeros.
func ShapeFloppy(data []byte, g Geometry) (*Floppy, error) {
	g = g.holding(len(data))
	if err := g.Check(); err != nil {
		return nil, fmt.Errorf("it would have %w", err)
	}
	if len(data) < g.Size() {
		data = append(bytes.Clone(data), make([]byte, g.Size()-len(data))...)
	}
	return &Floppy{Geometry: g, Image: state.NewImage(data)}, nil
}

// holding adds the tracks that a length needs. Less than a sector over is padding.
func (g Geometry) holding(length int) Geometry {
	if cylinder := g.Sides * g.Sectors; cylinder > 0 {
		g.Tracks = max(g.Tracks, (length/SectorSize+cylinder-1)/cylinder)
	}
	return g
}

func statedGeometry(data []byte) (Geometry, error) {
	p := readParameters(data)
	g := Geometry{Sides: int(p.Sides), Sectors: int(p.TrackSectors)}.holding(max(int(p.Sectors)*SectorSize, len(data)))
	return g, g.Check()
}

// sizedGeometry finds the usual shape that has a size.
func sizedGeometry(size int) (Geometry, bool) {
	for _, tracks := range []int{80, 81, 82, 83, 84, 85, 86, 79, 78, 40, 41, 42} {
		for _, sectors := range []int{9, 10, 11, 18, 19, 20, 21, 36} {
			for sides := 1; sides <= 2; sides++ {
				if g := (Geometry{tracks, sides, sectors}); g.Size() == size {
					return g, true
				}
			}
		}
	}
	return Geometry{}, false
}
