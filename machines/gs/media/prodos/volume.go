// Package prodos is the ProDOS file system: it lists, reads and writes the files of a
// volume, builds a volume from host files, and copies a full one to a larger.
//
// A volume may hold anything, so every chain of blocks is bounded. An operation that
// fails may leave its volume half changed: work on a copy of the disk.
package prodos

import (
	"encoding/binary"
	"errors"
	"fmt"
	"path"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/media"
)

type block = [media.BlockSize]byte

var little = binary.LittleEndian

// A directory is a chain of blocks: two links, and then entries. The first entry is its header.
const (
	rootBlock       = 2
	linkBack        = 0
	linkNext        = 2
	firstEntry      = 4
	entryLength     = 0x27
	entriesPerBlock = 13
)

// The fields of an entry. The first byte has the storage type, and the length of the name that follows.
const (
	atType     = 0x10
	atKey      = 0x11
	atUsed     = 0x13
	atEOF      = 0x15
	atCreated  = 0x18
	atAccess   = 0x1E
	atAux      = 0x1F
	atModified = 0x21
	atHeader   = 0x25
)

// The fields of a directory's header.
const (
	atEntryLength = 0x1F
	atFileCount   = 0x21
	atBitmap      = 0x23 // of a volume; a subdirectory has the block and place of its entry
	atTotal       = 0x25
)

// The storage types. The first three are a file's levels of blocks.
const (
	seedling     = 1
	sapling      = 2
	tree         = 3
	forked       = 5
	subdirectory = 0xD
	subHeader    = 0xE
	volumeHeader = 0xF
)

// Volume is the file system on a disk.
type Volume struct {
	Name          string
	disk          *media.Disk
	total, bitmap int
	nextFree      int // no block before it is free
}

// entry is a directory's entry, and where it is.
type entry struct {
	bytes        [entryLength]byte
	block, index int
}

func (e *entry) storage() int    { return int(e.bytes[0] >> 4) }
func (e *entry) name() string    { return machines.GuestText(e.bytes[1:][:e.bytes[0]&15]) }
func (e *entry) word(at int) int { return int(little.Uint16(e.bytes[at:])) }
func (e *entry) set(at, n int)   { little.PutUint16(e.bytes[at:], uint16(n)) }

// Open reads a volume's header.
func Open(disk *media.Disk) (*Volume, error) {
	var data block
	var header entry
	if err := disk.ReadBlock(rootBlock, data[:]); err != nil {
		return nil, fmt.Errorf("no ProDOS volume: %w", err)
	}
	if copy(header.bytes[:], data[firstEntry:]); header.storage() != volumeHeader || header.bytes[atEntryLength] != entryLength {
		return nil, errors.New("no ProDOS volume: block 2 is not a volume directory")
	}
	return &Volume{Name: header.name(), disk: disk, total: min(header.word(atTotal), disk.Blocks), bitmap: header.word(atBitmap)}, nil
}

func (v *Volume) read(number int) (*block, error) {
	var data block
	return &data, v.disk.ReadBlock(number, data[:])
}

// entries returns every place in a directory, used or not, with the header first.
func (v *Volume) entries(key int) (all []entry, err error) {
	seen := map[int]bool{}
	for number := key; number != 0 || all == nil; {
		data, err := v.read(number)
		if err != nil {
			return nil, err
		}
		if seen[number] {
			return nil, fmt.Errorf("the directory at block %d runs in a circle", key)
		}
		for i := range entriesPerBlock {
			all = append(all, entry{[entryLength]byte(data[firstEntry+i*entryLength:]), number, i})
		}
		seen[number], number = true, int(little.Uint16(data[linkNext:]))
	}
	return all, nil
}

// List returns every file and folder.
func (v *Volume) List() ([]machines.DirEntry, error) {
	return v.list(nil, "", rootBlock, map[int]bool{})
}

func (v *Volume) list(found []machines.DirEntry, folder string, key int, seen map[int]bool) ([]machines.DirEntry, error) {
	entries, err := v.entries(key)
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		if e.index == 0 && seen[e.block] {
			return nil, fmt.Errorf("%s shares block %d with another directory", folder, e.block)
		}
		if seen[e.block] = true; e.storage() == 0 || e.storage() >= subHeader {
			continue
		}
		name, note := folder+e.name(), fmt.Sprintf("%s $%04X", typeName(e.bytes[atType]), e.word(atAux))
		data, err := v.dataFork(&e)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if e.storage() == forked {
			note += ", with resources"
		}
		if found = append(found, machines.DirEntry{Name: name, Size: data.size, Note: note}); e.storage() == subdirectory {
			if found, err = v.list(found, name+"/", e.word(atKey), seen); err != nil {
				return nil, err
			}
		}
	}
	return found, nil
}

// split returns the names in a path, which may start with the volume's.
func (v *Volume) split(name string) []string {
	names := strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == ':' })
	if len(names) > 1 && (path.IsAbs(name) || name[0] == ':') && strings.EqualFold(names[0], v.Name) {
		return names[1:]
	}
	return names
}

// lookUp returns a directory's entry of some name, or nil.
func (v *Volume) lookUp(key int, name string) (*entry, error) {
	entries, err := v.entries(key)
	for i := 1; i < len(entries); i++ {
		if entries[i].storage() != 0 && strings.EqualFold(entries[i].name(), name) {
			return &entries[i], nil
		}
	}
	return nil, err
}

func (v *Volume) find(name string) (e *entry, err error) {
	key := rootBlock
	for _, part := range v.split(name) {
		if e != nil && e.storage() != subdirectory {
			return nil, fmt.Errorf("%s is not a folder", e.name())
		}
		if e, err = v.lookUp(key, part); e == nil {
			break
		}
		key = e.word(atKey)
	}
	if e == nil && err == nil {
		err = fmt.Errorf("no file %s on /%s", name, v.Name)
	}
	return e, err
}

// Has reports whether there is a file or folder of some name.
func (v *Volume) Has(name string) bool {
	_, err := v.find(name)
	return err == nil
}

// fork is a run of bytes in blocks.
type fork struct{ levels, key, size int }

func threeBytes(b []byte) int { return int(little.Uint16(b)) | int(b[2])<<16 }

// forks returns a file's data, and its resources if it has any.
func (v *Volume) forks(e *entry) ([]fork, error) {
	if e.storage() != forked {
		return []fork{{e.storage(), e.word(atKey), threeBytes(e.bytes[atEOF:])}}, nil
	}
	key, err := v.read(e.word(atKey))
	var both []fork
	for _, half := range [][]byte{key[:], key[media.BlockSize/2:]} {
		both = append(both, fork{int(half[0]), int(little.Uint16(half[1:])), threeBytes(half[5:])})
	}
	return both, err
}

func (v *Volume) dataFork(e *entry) (fork, error) {
	forks, err := v.forks(e)
	return forks[0], err
}

// pointersPerIndex is the blocks that an index block names: their low bytes, and then their high ones.
const pointersPerIndex = 256

// walk visits the blocks under a key, giving each its place in the file, or -1 if it is an index.
func (v *Volume) walk(levels, key, place int, visit func(number, place int) error) error {
	switch {
	case levels < seedling || levels > tree:
		return fmt.Errorf("storage type %d is not that of a file", levels)
	case key == 0: // a hole
		return nil
	case levels == seedling:
		return visit(key, place)
	}
	index, err := v.read(key)
	if err == nil {
		err = visit(key, -1)
	}
	for i := 0; i < pointersPerIndex && err == nil; i++ {
		err = v.walk(levels-1, int(index[i])|int(index[pointersPerIndex+i])<<8, place*pointersPerIndex+i, visit)
	}
	return err
}

// Read returns a file's data.
func (v *Volume) Read(name string) ([]byte, error) {
	e, err := v.find(name)
	if err != nil {
		return nil, err
	}
	if e.storage() == subdirectory {
		return nil, fmt.Errorf("%s is a folder", name)
	}
	f, err := v.dataFork(e)
	data := make([]byte, f.size+media.BlockSize)
	if err == nil {
		err = v.walk(f.levels, f.key, 0, func(number, place int) error {
			if place < 0 || place*media.BlockSize >= f.size {
				return nil
			}
			return v.disk.ReadBlock(number, data[place*media.BlockSize:])
		})
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return data[:f.size], nil
}
