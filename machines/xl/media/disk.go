package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"rollcall/machines/state"
)

// Geometry is the shape of a disk. Sectors are numbered from 1.
type Geometry struct{ SectorSize, Sectors int }

// The disks of Atari's own drives.
var (
	SingleDensity   = Geometry{128, 720}
	EnhancedDensity = Geometry{128, 1040}
	DoubleDensity   = Geometry{256, 720}
	DoubleSided     = Geometry{256, 1440}
)

const (
	// BootSectors is how many sectors the OS can boot from at any density: they
	// are BootSectorSize long even on a double-density disk.
	BootSectors    = 3
	BootSectorSize = 128
	// MaxSectors is the most that a command frame can number.
	MaxSectors = 0xFFFF
)

func (g Geometry) String() string {
	names := map[Geometry]string{
		SingleDensity: "single density, ", EnhancedDensity: "enhanced density, ",
		DoubleDensity: "double density, ", DoubleSided: "double-sided double density, ",
	}
	return fmt.Sprintf("%s%d sectors of %d bytes", names[g], g.Sectors, g.SectorSize)
}

// SizeOf is the length of one sector.
func (g Geometry) SizeOf(sector int) int {
	if g.SectorSize == DoubleDensity.SectorSize && sector >= 1 && sector <= BootSectors {
		return BootSectorSize
	}
	return g.SectorSize
}

// Valid reports whether a drive could have such a disk.
func (g Geometry) Valid() bool {
	return slices.Contains(sectorSizes, g.SectorSize) && g.Sectors >= 1 && g.Sectors <= MaxSectors
}

var sectorSizes = []int{128, 256, 512}

// Has reports whether there is such a sector.
func (g Geometry) Has(sector int) bool { return sector >= 1 && sector <= g.Sectors }

// The formats of disk image. An ATR is a header and then the sectors; an XFD is
// the sectors alone.
const (
	FormatATR = "ATR"
	FormatXFD = "XFD"

	atrMark      = "\x96\x02"
	atrHeader    = 16
	atrParagraph = 16 // the unit of the header's size
)

// Disk is a disk image, and where in the file its sectors lie. It is a plain
// value: a copy is independent, and the file's own bytes never change.
type Disk struct {
	Format string
	Geometry
	// Programs that make double-density images disagree on the short boot sectors.
	// BootStride is the distance between them, and BootSpace the room for all three.
	BootStride, BootSpace int
	Image                 state.Image
}

// NewDisk returns a blank image.
func NewDisk(format string, g Geometry) *Disk {
	d := &Disk{Format: format, Geometry: g, BootStride: g.SizeOf(1), BootSpace: BootSectors * g.SizeOf(1)}
	file := make([]byte, d.offset(g.Sectors+1))
	if format == FormatATR {
		paragraphs := (len(file) - atrHeader) / atrParagraph
		copy(file, atrMark)
		binary.LittleEndian.PutUint16(file[2:], uint16(paragraphs))
		binary.LittleEndian.PutUint16(file[4:], uint16(g.SectorSize))
		file[6] = byte(paragraphs >> 16)
	}
	d.Image = state.NewImage(file)
	return d
}

// BootDisk returns a single-density disk, longer if need be, that holds bytes from its first sector on.
func BootDisk(content []byte) (*Disk, error) {
	g := SingleDensity
	if g.Sectors = max(g.Sectors, (len(content)+g.SectorSize-1)/g.SectorSize); !g.Valid() {
		return nil, fmt.Errorf("its %d bytes are more than a disk can hold", len(content))
	}
	d := NewDisk(FormatATR, g)
	d.Image.Write(d.offset(1), content)
	return d.pristine(), nil
}

// ParseDisk reads an ATR or XFD image, which shares data's memory.
func ParseDisk(data []byte) (*Disk, error) {
	if bytes.HasPrefix(data, []byte(atrMark)) {
		return parseATR(data)
	}
	if len(data) == 0 {
		return nil, errors.New("not a disk image: the file is empty")
	}
	size, ok := xfdSectorSize(len(data))
	if !ok {
		return nil, fmt.Errorf("not a disk image: it lacks an ATR's header, and its %d bytes are not an XFD's whole sectors",
			len(data))
	}
	d := &Disk{Format: FormatXFD, Geometry: Geometry{SectorSize: size}, Image: state.NewImage(data)}
	d.layOut(data, len(data))
	return d, nil
}

// xfdSectorSize tells the density of an image that has no header from its length.
func xfdSectorSize(length int) (int, bool) {
	for _, g := range []Geometry{DoubleDensity, DoubleSided} {
		if padded := g.Sectors * g.SectorSize; length == padded || length == padded-BootSectors*BootSectorSize {
			return g.SectorSize, true
		}
	}
	size := SingleDensity.SectorSize
	return size, length%size == 0 && length/size <= MaxSectors
}

// parseATR believes the longer of the header and the file, since some tools drop
// unused sectors and others never fill in the size.
func parseATR(data []byte) (*Disk, error) {
	if len(data) < atrHeader {
		return nil, fmt.Errorf("byte %d: the ATR is cut short in its %d-byte header", len(data), atrHeader)
	}
	d := &Disk{Format: FormatATR, Geometry: Geometry{SectorSize: int(binary.LittleEndian.Uint16(data[4:]))}}
	if !slices.Contains(sectorSizes, d.SectorSize) {
		return nil, fmt.Errorf("byte 4: the ATR has sectors of %d bytes, not 128, 256 or 512", d.SectorSize)
	}
	body := data[atrHeader:]
	stated := (int(data[6])<<16 | int(binary.LittleEndian.Uint16(data[2:]))) * atrParagraph
	length := len(body) - len(body)%BootSectorSize
	switch {
	case length == 0 || length != len(body) && stated > len(body)+atrHeader:
		return nil, fmt.Errorf("byte %d: the ATR is cut short in the middle of a sector; its header promises %d bytes",
			len(data), atrHeader+stated)
	case d.SizeOf(1) != d.SectorSize && stated == length+BootSectors*BootSectorSize:
		// The header counts padding for the boot sectors that the file does not have.
	case stated%BootSectorSize == 0 && stated <= MaxSectors*d.SectorSize && stated+d.SectorSize > length:
		length = stated
	}
	d.layOut(body, length)
	if !d.Valid() {
		return nil, fmt.Errorf("the ATR has %d sectors; a disk has 1 to %d", d.Sectors, MaxSectors)
	}
	if missing := d.offset(d.Sectors) + d.SizeOf(d.Sectors) - len(data); missing > 0 {
		data = slices.Concat(data, make([]byte, missing))
	}
	d.Image = state.NewImage(data)
	return d, nil
}

// layOut finds the sectors in a body that has, or should have, some length.
func (d *Disk) layOut(body []byte, length int) {
	d.BootStride, d.BootSpace = d.SizeOf(1), BootSectors*d.SizeOf(1)
	if short := d.BootSpace; d.BootStride != d.SectorSize && length%d.SectorSize == 0 && length >= 2*short {
		d.BootSpace *= 2
		// The padding follows either each boot sector or all three.
		if len(body) >= d.BootSpace && (blank(body[BootSectorSize:d.SectorSize]) || !blank(body[short:d.BootSpace])) {
			d.BootStride *= 2
		}
	}
	if d.Sectors = length / d.BootStride; length >= d.BootSpace {
		d.Sectors = BootSectors + (length-d.BootSpace)/d.SectorSize
	}
}

func blank(data []byte) bool { return bytes.Count(data, []byte{0}) == len(data) }

func (d *Disk) offset(sector int) int {
	start := 0
	if d.Format == FormatATR {
		start = atrHeader
	}
	if sector <= BootSectors {
		return start + (sector-1)*d.BootStride
	}
	return start + d.BootSpace + (sector-BootSectors-1)*d.SectorSize
}

// pristine folds what has been written into the file, for a disk that has just been built.
func (d *Disk) pristine() *Disk {
	d.Image = state.NewImage(d.Image.Bytes())
	return d
}

// Sector returns a copy of a sector, or zeros if the disk has no such sector.
func (d *Disk) Sector(n int) []byte {
	data := make([]byte, d.SizeOf(n))
	if d.Has(n) {
		d.Image.Read(d.offset(n), data)
	}
	return data
}

// SetSector writes a sector, if the disk has it. Short data is filled out with zeros.
func (d *Disk) SetSector(n int, data []byte) {
	if d.Has(n) {
		whole := make([]byte, d.SizeOf(n))
		copy(whole, data)
		d.Image.Write(d.offset(n), whole)
	}
}
