package prodos

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines/gs/media"
)

// ErrFull is the error of a volume that has no room.
var ErrFull = errors.New("the volume is full")

const (
	largestFile   = 1<<24 - 1
	bitsPerBlock  = 8 * media.BlockSize
	unlocked      = 0xC3 // destroy, rename, write and read
	subHeaderMark = 0x75
)

// stamp is the date and time of all that is written: noon on 1 January 1993.
var stamp = []byte{1<<5 | 1, 93 << 1, 0, 12}

// mark records in the bitmap whether a block is free.
func (v *Volume) mark(number int, free bool) error {
	at, mask := v.bitmap+number/bitsPerBlock, byte(0x80)>>(number%8)
	bitmap, err := v.read(at)
	if err != nil || number >= v.total {
		return err
	}
	if bitmap[number%bitsPerBlock/8] &^= mask; free {
		bitmap[number%bitsPerBlock/8] |= mask
		v.nextFree = min(v.nextFree, number)
	}
	return v.disk.WriteBlock(at, bitmap[:])
}

// allocate finds a free block, and writes data to it.
func (v *Volume) allocate(data []byte) (number int, err error) {
	var bitmap *block
	for number = v.nextFree; number < v.total; number++ {
		if bitmap == nil || number%bitsPerBlock == 0 {
			if bitmap, err = v.read(v.bitmap + number/bitsPerBlock); err != nil {
				return 0, err
			}
		}
		if number > rootBlock && bitmap[number%bitsPerBlock/8]<<(number%8)&0x80 != 0 {
			var padded block
			copy(padded[:], data)
			v.nextFree = number + 1
			return number, errors.Join(v.mark(number, false), v.disk.WriteBlock(number, padded[:]))
		}
	}
	return 0, ErrFull
}

func (v *Volume) save(e *entry) error {
	data, err := v.read(e.block)
	if err != nil {
		return err
	}
	copy(data[firstEntry+e.index*entryLength:], e.bytes[:])
	return v.disk.WriteBlock(e.block, data[:])
}

func (e *entry) describe(storage int, name string) {
	e.bytes = [entryLength]byte{0: byte(storage<<4 | len(name)), atAccess: unlocked}
	copy(e.bytes[1:], name)
	copy(e.bytes[atCreated:], stamp)
}

func (e *entry) setSize(blocks, bytes int) {
	e.set(atUsed, blocks)
	e.set(atEOF, bytes)
	e.bytes[atEOF+2] = byte(bytes >> 16)
}

// newHeader is the first entry of a directory.
func newHeader(storage int, name string, key int) *entry {
	header := &entry{block: key}
	header.describe(storage, name)
	header.set(atEntryLength, entriesPerBlock<<8|entryLength)
	return header
}

// Write stores a file in place of any of the same name, making the folders on its way.
func (v *Volume) Write(file File) error {
	names, key := v.split(file.Path), rootBlock
	switch {
	case len(names) == 0:
		return errors.New("a file needs a name")
	case len(file.Data) > largestFile:
		return fmt.Errorf("%s has %d bytes; a ProDOS file holds %d", file.Path, len(file.Data), largestFile)
	}
	for i, name := range names {
		e, err := v.lookUp(key, Name(name))
		switch folder := i < len(names)-1 || file.Type == TypeDirectory; {
		case err != nil:
		case e != nil && folder != (e.storage() == subdirectory):
			err = fmt.Errorf("%s is there already, and one of the two is a folder", e.name())
		case !folder:
			err = v.writeFile(key, e, Name(name), file)
		case e == nil:
			key, err = v.makeFolder(key, Name(name))
		default:
			key = e.word(atKey)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", file.Path, err)
		}
	}
	return nil
}

// claim counts one more file in a directory, and returns a place for its entry.
func (v *Volume) claim(key int) (*entry, error) {
	entries, err := v.entries(key)
	if err != nil {
		return nil, err
	}
	header := &entries[0]
	header.set(atFileCount, header.word(atFileCount)+1)
	if err := v.save(header); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(entries[1:], func(e entry) bool { return e.storage() == 0 }); i >= 0 {
		return &entries[1+i], nil
	}
	if key == rootBlock {
		return nil, fmt.Errorf("the top of a volume holds only %d files; put some in a folder", len(entries)-1)
	}
	return v.lengthen(header, entries[len(entries)-1].block, len(entries)/entriesPerBlock+1)
}

// lengthen adds a block to a subdirectory, and says so in the entry that its parent has for it.
func (v *Volume) lengthen(header *entry, last, blocks int) (*entry, error) {
	added, err := v.allocate(little.AppendUint16(nil, uint16(last)))
	if err != nil {
		return nil, err
	}
	own := &entry{block: header.word(atBitmap), index: int(header.bytes[atTotal]) - 1}
	tail, tailErr := v.read(last)
	parent, err := v.read(own.block)
	if err = errors.Join(err, tailErr); err != nil {
		return nil, err
	}
	if own.index < 0 || own.index >= entriesPerBlock {
		return nil, fmt.Errorf("the header of %s is damaged", header.name())
	}
	copy(own.bytes[:], parent[firstEntry+own.index*entryLength:])
	own.setSize(blocks, blocks*media.BlockSize)
	little.PutUint16(tail[linkNext:], uint16(added))
	return &entry{block: added}, errors.Join(v.disk.WriteBlock(last, tail[:]), v.save(own))
}

func (v *Volume) record(e *entry, directory int, name string, file File, f fork, blocks int) error {
	e.describe(f.levels, name)
	e.bytes[atType] = file.Type
	e.set(atAux, int(file.Aux))
	e.set(atKey, f.key)
	e.set(atHeader, directory)
	e.setSize(blocks, f.size)
	copy(e.bytes[atModified:], stamp)
	return v.save(e)
}

func (v *Volume) makeFolder(parent int, name string) (key int, err error) {
	e, err := v.claim(parent)
	if err == nil {
		key, err = v.allocate(nil)
	}
	if err != nil {
		return 0, err
	}
	header := newHeader(subHeader, name, key)
	header.bytes[atType] = subHeaderMark
	header.set(atBitmap, e.block)
	header.set(atTotal, entryLength<<8|(e.index+1))
	return key, errors.Join(v.save(header), v.record(e, parent, name, File{Type: TypeDirectory}, fork{subdirectory, key, media.BlockSize}, 1))
}

// writeFile reuses the entry of the file that it replaces, if there is one.
func (v *Volume) writeFile(directory int, e *entry, name string, file File) (err error) {
	if e == nil {
		e, err = v.claim(directory)
	} else {
		err = v.release(e)
	}
	if err != nil {
		return err
	}
	// Each level of blocks is written, and then the index of them is the data of the next.
	pieces, blocks := slices.Collect(slices.Chunk(file.Data, media.BlockSize)), 0
	if len(pieces) == 0 {
		pieces = [][]byte{nil}
	}
	for levels := seedling; ; levels++ {
		indexes := make([]byte, (len(pieces)+pointersPerIndex-1)/pointersPerIndex*media.BlockSize)
		for i, piece := range pieces {
			number, err := v.allocate(piece)
			if blocks++; err != nil {
				return err
			}
			if len(pieces) == 1 {
				return v.record(e, directory, name, file, fork{levels, number, len(file.Data)}, blocks)
			}
			index := indexes[i/pointersPerIndex*media.BlockSize+i%pointersPerIndex:]
			index[0], index[pointersPerIndex] = byte(number), byte(number>>8)
		}
		pieces = slices.Collect(slices.Chunk(indexes, media.BlockSize))
	}
}

// release frees a file's blocks.
func (v *Volume) release(e *entry) error {
	forks, err := v.forks(e)
	for i := 0; i < len(forks) && err == nil; i++ {
		err = v.walk(forks[i].levels, forks[i].key, 0, func(number, _ int) error { return v.mark(number, true) })
	}
	if err == nil && e.storage() == forked {
		err = v.mark(e.word(atKey), true)
	}
	return err
}
