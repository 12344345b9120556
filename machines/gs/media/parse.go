package media

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/state"
)

const (
	size140K   = Blocks140K * BlockSize
	sizeNibble = tracks525 * nibblesPerTrack
)

var diskExtensions = []string{"po", "do", "hdv", "2mg", "2img", "woz", "nib", "hda"}

// Identify says how sure it is that a file is an Apple II disk image.
func Identify(file machines.File) machines.Certainty {
	data := file.Data
	switch {
	case file.Folder, IdentifyCD(file) != machines.NotMine:
		return IdentifyCD(file)
	case isWOZ(data), is2MG(data), hasPartitionMap(data):
		return machines.ByContent
	case len(data)%BlockSize == 0 && (evidence(data, ProDOSOrder) > 0 || evidence(data, DOSOrder) > 0):
		return machines.ByContent
	case len(data) == size140K, len(data) == sizeNibble && bytes.Contains(data, dataMark):
		return machines.BySize
	case slices.Contains(diskExtensions, file.Extension()), file.Extension() == "dsk" && len(data) == Blocks800K*BlockSize:
		return machines.ByExtension
	}
	return machines.NotMine
}

// ParseDisk reads a disk image. Its name counts only where its content leaves the order in doubt.
func ParseDisk(file machines.File) (*Disk, error) {
	disk, err := parseImage(file)
	if err == nil && !disk.IsCD() { // which may have a map in blocks of another size, for another computer
		_, err = disk.Partitions()
	}
	if err != nil {
		return nil, err
	}
	return disk, nil
}

func parseImage(file machines.File) (*Disk, error) {
	switch data := file.Data; {
	case IdentifyCD(file) != machines.NotMine:
		return parseCD(file)
	case isWOZ(data):
		return parseWOZ(data)
	case is2MG(data):
		return parse2MG(data)
	case len(data) == 0:
		return nil, errors.New("the file is empty")
	case file.Extension() == "woz":
		return nil, errors.New("it does not start with WOZ1 or WOZ2, as a WOZ file does")
	case len(data) == sizeNibble && bytes.Contains(data, dataMark) && evidence(data, ProDOSOrder) == 0:
		return &Disk{Image: state.NewImage(data), Order: Nibbles, Blocks: Blocks140K, Volume: defaultVolume}, nil
	case len(data)%BlockSize != 0:
		return nil, fmt.Errorf("%d bytes are not a whole number of %d-byte blocks, and there is no 2MG or WOZ header",
			len(data), BlockSize)
	}
	d := NewDisk(file.Data)
	if d.Is525() {
		lead := evidence(file.Data, DOSOrder) - evidence(file.Data, ProDOSOrder)
		if named := file.Extension(); lead > 0 || lead == 0 && named != "po" && named != "hdv" {
			d.Order = DOSOrder
		}
	}
	return d, nil
}

// evidence counts the sectors of a ProDOS directory or a DOS 3.3 catalogue that lead one to the next, in an order.
func evidence(data []byte, order Order) (count int) {
	const volumeDirectory, catalogueTrack = 2, 17
	if order == DOSOrder && len(data) != size140K {
		return 0
	}
	d := Disk{Order: order}
	if at := d.halves(volumeDirectory)[0]; at+sectorSize <= len(data) {
		const volumeHeader, entryLength, entriesPerBlock = 0xF0, 0x27, 0x0D
		if key := data[at:]; key[0]|key[1] == 0 && key[4] > volumeHeader && key[0x23] == entryLength && key[0x24] == entriesPerBlock {
			return sectors525
		}
	}
	if len(data) != size140K {
		return 0
	}
	for sector := 0; count < sectors525-1; count++ {
		index := sector
		if order == ProDOSOrder {
			index = slices.Index(physicalSector, slices.Index(dosSector, sector))
		}
		link := data[(catalogueTrack*sectors525+index)*sectorSize+1:]
		if sector = (sector + sectors525 - 1) % sectors525; link[0] != catalogueTrack || int(link[1]) != sector {
			break
		}
	}
	return count
}

// The header of a 2MG file.
const (
	twoMGFormat     = 0x0C
	twoMGFlags      = 0x10
	twoMGBlocks     = 0x14
	twoMGOffset     = 0x18
	twoMGLength     = 0x1C
	twoMGComment    = 0x20
	twoMGCreator    = 0x28
	twoMGFieldsEnd  = 0x30
	twoMGHeaderSize = 0x40

	twoMGHasVolume = 0x100
	twoMGLocked    = 0x80 // in the last byte of the flags
)

func is2MG(data []byte) bool { return bytes.HasPrefix(data, []byte("2IMG")) }

func parse2MG(data []byte) (*Disk, error) {
	if len(data) < twoMGHeaderSize {
		return nil, fmt.Errorf("the 2MG file ends after %d bytes, inside its header", len(data))
	}
	d := &Disk{Image: state.NewImage(data), Container: "2MG", Volume: defaultVolume, Locked: data[twoMGFlags+3]&twoMGLocked != 0}
	if d.number(twoMGFlags, 2)&twoMGHasVolume != 0 {
		d.Volume = data[twoMGFlags]
	}
	orders, format := []Order{DOSOrder, ProDOSOrder, Nibbles}, d.number(twoMGFormat, 4)
	if format >= len(orders) {
		return nil, fmt.Errorf("byte %d: the 2MG header has format %d; 0 is DOS order, 1 ProDOS order, 2 nibbles", twoMGFormat, format)
	}
	d.Order = orders[format]
	if d.Offset = d.number(twoMGOffset, 4); d.Offset == 0 {
		d.Offset = twoMGHeaderSize
	}
	if d.Offset < twoMGFieldsEnd || d.Offset >= len(data) {
		return nil, fmt.Errorf("byte %d: the 2MG header puts the data at byte %d, in a file of %d", twoMGOffset, d.Offset, len(data))
	}
	length := d.lengthIn2MG()
	d.Blocks = length / BlockSize
	switch claimed := d.number(twoMGBlocks, 4); {
	case d.Offset+length > len(data):
		return nil, fmt.Errorf("the 2MG header promises %d bytes of data, but the file holds %d", length, len(data)-d.Offset)
	case d.Order == Nibbles && length == sizeNibble:
		d.Blocks = Blocks140K
	case d.Order == Nibbles, d.Order == DOSOrder && length%(sectors525*sectorSize) != 0:
		return nil, fmt.Errorf("the 2MG header says %s, but %d bytes are not the tracks of such a disk", d.Order, length)
	case length%BlockSize != 0:
		return nil, fmt.Errorf("the 2MG file's %d bytes of data are not a whole number of blocks", length)
	case d.Order == ProDOSOrder && claimed != 0 && claimed != d.Blocks:
		return nil, fmt.Errorf("the 2MG header says %d blocks, but also %d bytes, which are %d", claimed, length, d.Blocks)
	}
	return d, nil
}

// lengthIn2MG allows for programs that leave the length, or the count of blocks too, as zero.
func (d *Disk) lengthIn2MG() int {
	for _, length := range []int{
		d.number(twoMGLength, 4), d.number(twoMGBlocks, 4) * BlockSize,
		d.number(twoMGComment, 4) - d.Offset, d.number(twoMGCreator, 4) - d.Offset,
	} {
		if length > 0 {
			return length
		}
	}
	return d.Image.Len() - d.Offset
}

// resize2MG puts a new size in a header, and moves on its pointers to what follows the data.
func resize2MG(file []byte, blocks, growth int) {
	little.PutUint32(file[twoMGBlocks:], uint32(blocks))
	little.PutUint32(file[twoMGLength:], uint32(blocks*BlockSize))
	for _, at := range []int{twoMGComment, twoMGCreator} {
		if offset := little.Uint32(file[at:]); offset != 0 {
			little.PutUint32(file[at:], offset+uint32(growth))
		}
	}
}
