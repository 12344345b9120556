package media

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
)

const directoryBlock = 1

// Volume is the EOS file system on a medium. Files are contiguous, and lie in
// the order of their entries; the entry BLOCKS LEFT stands for the space after them.
//
// A file is known by its name without its type. Where two have the same, the
// type follows a dot: HELLO.A and HELLO.a.
type Volume struct {
	Medium
	directory []byte
	end       int // the index of BLOCKS LEFT, or the number of entries if there is none
}

// OpenVolume reads a medium's directory. Writes change the volume's own copy of the medium.
func OpenVolume(m Medium) (*Volume, error) {
	if m.Blocks() <= directoryBlock || !entry(m.readRun(directoryBlock, 1)).isVolume() {
		return nil, errors.New("it has no EOS directory: block 1 lacks the signature 55 AA 00 FF")
	}
	blocks := uint32(m.readRun(directoryBlock, 1)[atAttributes] &^ attributePermanent)
	if blocks == 0 || directoryBlock+blocks > m.Blocks() {
		return nil, fmt.Errorf("its directory claims %d blocks, on a medium of %d", blocks, m.Blocks())
	}
	v := &Volume{Medium: m, directory: m.readRun(directoryBlock, blocks)}
	for v.end = 1; v.end < v.slots() && !v.entry(v.end).has(attributeHole); {
		v.end++
	}
	return v, nil
}

func (v *Volume) slots() int { return len(v.directory) / BlockSize * entriesPerBlock }

func (v *Volume) entry(index int) entry {
	return v.directory[index/entriesPerBlock*BlockSize+index%entriesPerBlock*entrySize:][:entrySize]
}

// Name is the volume's name.
func (v *Volume) Name() string { return machines.GuestText(v.entry(0).name()) }

func (v *Volume) files() (files []entry) {
	for i := 1; i < v.end; i++ {
		if e := v.entry(i); !e.has(attributeDeleted) {
			files = append(files, e)
		}
	}
	return files
}

// List lists the files, BOOT and DIRECTORY among them.
func (v *Volume) List() (list []machines.DirEntry) {
	files, uses := v.files(), map[string]int{}
	for _, e := range files {
		stem, _ := e.parts()
		uses[stem]++
	}
	for _, e := range files {
		name, fileType := e.parts()
		if uses[name] > 1 && fileType != "" {
			name += "." + fileType
		}
		list = append(list, machines.DirEntry{Name: name, Size: e.size(), Note: e.note()})
	}
	return list
}

// find takes a name with its type or without. EOS minds the case, so an exact match comes first.
func (v *Volume) find(name string) entry {
	files := v.files()
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		if i := slices.IndexFunc(files, func(e entry) bool {
			stem, fileType := e.parts()
			return same(name, stem) || name == stem+"."+fileType
		}); i >= 0 {
			return files[i]
		}
	}
	return nil
}

func (v *Volume) holds(e entry, blocks uint32) bool {
	return uint64(e.first())+uint64(blocks) <= uint64(v.Blocks())
}

// ReadFile returns a file's bytes.
func (v *Volume) ReadFile(name string) ([]byte, error) {
	e := v.find(name)
	if e == nil {
		return nil, fmt.Errorf("no file %s", name)
	}
	if used := e.word(atUsed); !v.holds(e, used) {
		return nil, fmt.Errorf("%s: its %d blocks from block %d run off the medium, which has %d", name, used, e.first(), v.Blocks())
	}
	return v.readRun(e.first(), e.word(atUsed))[:e.size()], nil
}

// WriteFile stores a file, in the place of any of that name. A new one has type A unless the name gives another.
func (v *Volume) WriteFile(name string, data []byte) error {
	stem, fileType := splitType(name)
	old, blocks := v.find(name), max(blocksFor(len(data)), 1)
	stored := stem + cmp.Or(fileType, "A")
	switch {
	case old == nil && (stem == "" || len(stem) > longestStem || machines.GuestText([]byte(stem)) != stem):
		return fmt.Errorf("%q is no EOS name, which has 1 to %d plain characters and perhaps a type, as in HELLO.A", name, longestStem)
	case old == nil:
	case old.has(attributeWriteProtected) || old.first() <= directoryBlock:
		return fmt.Errorf("%s is write-protected", name)
	case blocks <= old.word(atAllocated) && v.holds(old, blocks):
		old.setSize(len(data))
		v.writeRun(old.first(), data)
		v.writeRun(directoryBlock, v.directory)
		return nil
	default:
		stored = string(old.name())
	}
	first, free := v.space()
	if v.end+1 >= v.slots() {
		return fmt.Errorf("no room for %s: the directory's %d entries are used up", name, v.slots())
	} else if blocks > free {
		return fmt.Errorf("no room for %s: it needs %d blocks, and %d are left", name, blocks, free)
	}
	if old != nil {
		old[atAttributes] |= attributeDeleted
	}
	v.writeRun(first, data)
	v.add(stored, attributeUser, first, blocks, len(data))
	return nil
}

// space finds the free blocks from the files, since what BLOCKS LEFT says is often wrong.
func (v *Volume) space() (first, free uint32) {
	size := uint64(min(v.entry(0).word(atAllocated), v.Blocks()))
	used := uint64(directoryBlock + len(v.directory)/BlockSize)
	for i := 1; i < v.end; i++ {
		e := v.entry(i)
		used = max(used, uint64(e.first())+uint64(max(e.word(atAllocated), e.word(atUsed))))
	}
	return uint32(min(used, size)), uint32(size - min(used, size))
}

func (v *Volume) add(name string, attributes byte, first, blocks uint32, size int) {
	v.entry(v.end).set(name, attributes, first, blocks, size)
	v.end++
	next, free := v.space()
	v.entry(v.end).set("BLOCKS LEFT", attributeHole, next, free, 0)
	v.writeRun(directoryBlock, v.directory)
}

// initialise writes an empty directory with room for some files.
func initialise(m Medium, name string, files int) *Volume {
	const ownEntries, mostBlocks = 4, 127
	blocks := min((files+ownEntries+entriesPerBlock-1)/entriesPerBlock, mostBlocks)
	v := &Volume{Medium: m, directory: make([]byte, blocks*BlockSize), end: 1}
	v.entry(0).set(name, attributePermanent|byte(blocks), volumeSignature, m.Blocks(), 0)
	v.add("BOOT", attributePermanent|attributeSystem, 0, 1, BlockSize)
	v.add("DIRECTORY", attributePermanent|attributeWriteProtected|attributeSystem, directoryBlock, uint32(blocks), len(v.directory))
	return v
}
