package media

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"rollcall/machines/state"
)

// The sizes of a block, and of the floppies in blocks.
const (
	BlockSize = 512

	Blocks140K = 280
	Blocks400K = 800
	Blocks800K = 1600
)

// Order is how a file holds a disk.
type Order string

// The orders.
const (
	ProDOSOrder Order = "ProDOS order" // blocks, one after another
	DOSOrder    Order = "DOS order"    // 256-byte sectors, as DOS 3.3 numbers them
	Nibbles     Order = "nibbles"      // what the controller reads from each track
	Bits        Order = "bits"         // a WOZ file
)

// Disk is a disk image. Assignment makes an independent copy.
type Disk struct {
	Image     state.Image // the whole file
	Container string      `json:",omitempty"` // "2MG", "WOZ", or "" for bare data
	Order     Order
	Offset    int // of the data in the file
	Blocks    int
	Volume    byte // in the address fields of a 5.25 disk
	Locked    bool
	Tracks    []CDTrack `json:",omitempty"` // of a compact disc; they never change
}

const defaultVolume = 254

// NewDisk makes a disk of whole blocks, which nobody will change.
func NewDisk(blocks []byte) *Disk {
	return &Disk{Image: state.NewImage(blocks), Order: ProDOSOrder, Blocks: len(blocks) / BlockSize, Volume: defaultVolume}
}

// Is525 reports whether the disk fits a 5.25 drive.
func (d *Disk) Is525() bool { return d.Blocks == Blocks140K }

// Is35 reports whether the disk fits a 3.5 drive.
func (d *Disk) Is35() bool { return d.Blocks == Blocks400K || d.Blocks == Blocks800K }

// Size is the number of blocks.
func (d *Disk) Size() int { return d.Blocks }

// Format names the kind of file.
func (d *Disk) Format() string {
	if d.Container == "" {
		return string(d.Order)
	}
	return d.Container + ", " + string(d.Order)
}

// Bytes returns the file as it is now.
func (d *Disk) Bytes() []byte {
	file := d.Image.Bytes()
	if d.Order == Bits && d.Image.Changed() {
		sealWOZ(file)
	}
	return file
}

func (d *Disk) holdsTracks() bool { return d.Order == Nibbles || d.Order == Bits }

func (d *Disk) check(block int) error {
	switch {
	case block < 0 || block >= d.Blocks:
		return fmt.Errorf("block %d is past the end of the disk, which has %d", block, d.Blocks)
	case d.holdsTracks() && !d.Is525() && !d.Is35():
		return errors.New("the disk has tracks, but is no floppy")
	}
	return nil
}

// ReadBlock fills data, which has room for a block.
func (d *Disk) ReadBlock(block int, data []byte) error {
	if err := d.check(block); err != nil {
		return err
	}
	if !d.holdsTracks() {
		for half, offset := range d.halves(block) {
			d.Image.Read(offset, data[half*sectorSize:][:sectorSize])
		}
		return nil
	}
	track, numbers := d.Locate(block)
	found := d.sectorsOn(track)
	for _, sector := range numbers {
		if !found.has(sector) {
			return fmt.Errorf("block %d cannot be read: its sector is missing or damaged", block)
		}
		data = data[copy(data, found.data[sector][:BlockSize/len(numbers)]):]
	}
	return nil
}

// WriteBlock stores a block.
func (d *Disk) WriteBlock(block int, data []byte) error {
	if err := d.check(block); err != nil {
		return err
	}
	if !d.holdsTracks() {
		for half, offset := range d.halves(block) {
			d.Image.Write(offset, data[half*sectorSize:][:sectorSize])
		}
		return nil
	}
	track, numbers := d.Locate(block)
	found := d.sectorsOn(track)
	if found.present != 1<<d.sectorCount(track)-1 {
		return fmt.Errorf("block %d cannot be written: its track is damaged or not in the standard format", block)
	}
	for _, sector := range numbers {
		data = data[copy(found.data[sector][:BlockSize/len(numbers)], data):]
	}
	var bits Track
	d.encode(track, found, &bits)
	d.WriteTrack(track, &bits)
	return nil
}

// Erase leaves every block zero, in the standard format.
func (d *Disk) Erase() {
	if !d.holdsTracks() {
		d.Image.Write(d.Offset, make([]byte, d.Blocks*BlockSize))
		return
	}
	for track := range TrackNumbers {
		if _, count := d.FirstBlock(track); count > 0 && (!d.Is525() || track%QuarterTracks == 0) {
			var bits Track
			d.encode(track, &sectors{}, &bits)
			d.WriteTrack(track, &bits)
		}
	}
}

// followFormat makes a 3.5 disk as large as the format on its first track says: that of one side or of two.
func (d *Disk) followFormat(t *Track) {
	_, address, _ := bytes.Cut(t.nibbles(), addressMark)
	if len(address) < 4 {
		return
	}
	blocks := Blocks400K
	if valueOf[address[3]]&secondSide != 0 {
		blocks = Blocks800K
	}
	if blocks != d.Blocks && !d.holdsTracks() {
		file := d.Image.Bytes()
		start := min(max(d.Offset, 0), len(file))
		end := min(start+d.Blocks*BlockSize, len(file))
		file = slices.Replace(file, start, end, make([]byte, blocks*BlockSize)...)
		if is2MG(file) {
			resize2MG(file, blocks, (blocks-d.Blocks)*BlockSize)
		}
		d.Image = state.NewImage(file)
	}
	d.Blocks = blocks
}

// halves says where in a file of sectors the two halves of a block are.
func (d *Disk) halves(block int) (offsets [2]int) {
	for half := range offsets {
		index := block%8*2 + half
		if d.Order == DOSOrder {
			index = dosSector[physicalSector[index]]
		}
		offsets[half] = d.Offset + (block/8*sectors525+index)*sectorSize
	}
	return offsets
}

// Locate says on which track of a floppy a block is, and in which sectors.
func (d *Disk) Locate(block int) (track int, sectors []int) {
	if d.Is525() {
		return block / 8 * QuarterTracks, physicalSector[block%8*2:][:2]
	}
	for ; block >= d.sectorCount(track); track += Sides / d.sides() {
		block -= d.sectorCount(track)
	}
	return track, []int{block}
}
