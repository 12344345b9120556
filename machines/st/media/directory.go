package media

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"path"
	"slices"
	"strings"

	"rollcall/machines"
)

// entry is a file or folder in a directory.
type entry struct {
	Name       [stemLength + extensionLength]byte
	Attributes byte
	_          [10]byte
	Time, Date uint16
	Cluster    uint16
	Size       uint32
}

const (
	entrySize                   = 32
	stemLength, extensionLength = 8, 3
	entryEnd, entryErased       = 0x00, 0xE5

	attributeLabel  = 0x08
	attributeFolder = 0x10

	// builtOn dates every file that is put on a disk, since a machine has no wall clock.
	builtOn = (1990-1980)<<9 | 1<<5 | 1
	// rootFolder stands for the root directory where a cluster would.
	rootFolder = 0
)

var attributeNames = []string{"read-only", "hidden", "system"}

func (e entry) free() bool   { return e.Name[0] == entryEnd || e.Name[0] == entryErased }
func (e entry) folder() bool { return e.Attributes&attributeFolder != 0 }

func (e entry) name() string {
	part := func(raw []byte) string { return machines.GuestText(bytes.TrimRight(raw, " \x00")) }
	return strings.TrimSuffix(part(e.Name[:stemLength])+"."+part(e.Name[stemLength:]), ".")
}

func newEntry(stem, extension string, attributes byte, cluster int) entry {
	e := entry{Attributes: attributes, Date: builtOn, Cluster: uint16(cluster)}
	copy(e.Name[:], fmt.Sprintf("%-8s%-3s", stem, extension))
	return e
}

// slot is an entry, and where it lies.
type slot struct {
	entry
	at int
}

func (v *Volume) put(s slot) {
	raw, _ := binary.Append(nil, binary.LittleEndian, s.entry) // it has a fixed size
	v.write(s.at, raw)
}

// slots lists a directory, as far as the first slot that was never used.
func (v *Volume) slots(folder int) (slots []slot, err error) {
	starts, size := []int{v.rootAt()}, int(v.RootEntries)*entrySize
	if folder != rootFolder {
		starts, err = v.chain(folder)
		for i, cluster := range starts {
			starts[i], size = v.clusterAt(cluster), v.clusterSize()
		}
	}
	for _, start := range starts {
		for raw, at := v.read(start, size), 0; at < size; at += entrySize {
			s := slot{at: start + at}
			_, _ = binary.Decode(raw[at:], binary.LittleEndian, &s.entry)
			if slots = append(slots, s); s.Name[0] == entryEnd {
				return slots, nil
			}
		}
	}
	return slots, err
}

// listed reports a file or folder, as against a label, a long name's part, "." or "..".
func (e entry) listed() bool {
	return !e.free() && e.Attributes&attributeLabel == 0 && e.Name[0] != '.'
}

// mostListed bounds the listing of a damaged disk, whose folders may share their contents.
const mostListed = 100_000

// List returns every file, with its path, and every empty folder.
func (v *Volume) List() (files []machines.DirEntry, err error) {
	const deepest = 32
	seen := map[int]bool{}
	var list func(folder int, prefix string, depth int) error
	list = func(folder int, prefix string, depth int) error {
		if seen[folder] || depth > deepest || len(files) > mostListed {
			return fmt.Errorf("%s: the folders form a loop", prefix)
		}
		seen[folder] = true
		slots, err := v.slots(folder)
		if err != nil {
			return fmt.Errorf("%s: %w", prefix, err)
		}
		if slots = slices.DeleteFunc(slots, func(s slot) bool { return !s.listed() }); len(slots) == 0 && depth > 0 {
			files = append(files, machines.DirEntry{Name: prefix, Note: "empty folder"})
		}
		for _, s := range slots {
			if !s.folder() {
				files = append(files, machines.DirEntry{Name: prefix + s.name(), Size: int(s.Size), Note: s.note()})
			} else if err := list(int(s.Cluster), prefix+s.name()+"/", depth+1); err != nil {
				return err
			}
		}
		return nil
	}
	err = list(rootFolder, "", 0)
	return files, err
}

func (e entry) note() string {
	var notes []string
	for bit, name := range attributeNames {
		if e.Attributes>>bit&1 != 0 {
			notes = append(notes, name)
		}
	}
	return strings.Join(notes, ", ")
}

// splitPath takes either slash, and drops a drive's letter.
func splitPath(name string) []string {
	if len(name) > 1 && name[1] == ':' {
		name = name[2:]
	}
	return strings.Split(strings.TrimPrefix(path.Clean("/"+strings.ReplaceAll(name, `\`, "/")), "/"), "/")
}

func find(slots []slot, name string) int {
	return slices.IndexFunc(slots, func(s slot) bool { return s.listed() && strings.EqualFold(s.name(), name) })
}

// Read returns a file.
func (v *Volume) Read(name string) ([]byte, error) {
	found := entry{Attributes: attributeFolder}
	for _, part := range splitPath(name) {
		slots, _ := v.slots(int(found.Cluster)) // what can be read of a broken folder may be enough
		i := find(slots, part)
		if i < 0 || !found.folder() {
			return nil, fmt.Errorf("no file %s", name)
		}
		found = slots[i].entry
	}
	if found.folder() {
		return nil, fmt.Errorf("%s is a folder", name)
	}
	chain, err := v.chain(int(found.Cluster))
	if int64(len(chain))*int64(v.clusterSize()) < int64(found.Size) {
		if err == nil {
			err = fmt.Errorf("its %d clusters cannot hold its %d bytes", len(chain), found.Size)
		}
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var data []byte
	for _, cluster := range chain {
		data = append(data, v.read(v.clusterAt(cluster), v.clusterSize())...)
	}
	return data[:found.Size], nil
}

// Write stores a file, in place of any of that name, and makes the folders on its path.
func (v *Volume) Write(name string, data []byte) error {
	parts := splitPath(name)
	folder, err := v.makeFolders(parts[:len(parts)-1])
	if err == nil {
		err = v.writeIn(folder, parts[len(parts)-1], data)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	v.writeFATs()
	return nil
}

func (v *Volume) writeIn(folder int, name string, data []byte) error {
	s, _, err := v.slotFor(folder, name)
	if err != nil {
		return err
	}
	if s.folder() {
		return fmt.Errorf("%s is a folder", s.name())
	}
	old, err := v.chain(int(s.Cluster))
	if err != nil {
		return err
	}
	for _, cluster := range old {
		v.setNext(cluster, 0)
	}
	first, err := v.store(data)
	s.Cluster, s.Size = uint16(first), uint32(len(data))
	v.put(s)
	return err
}

// makeFolders returns the last folder of a path.
func (v *Volume) makeFolders(names []string) (folder int, err error) {
	for _, name := range names {
		s, exists, err := v.slotFor(folder, name)
		switch {
		case err != nil:
			return 0, err
		case exists && !s.folder():
			return 0, fmt.Errorf("%s is a file", s.name())
		case !exists:
			cluster, err := v.store(make([]byte, v.clusterSize()))
			if err != nil {
				return 0, err
			}
			s.Attributes, s.Cluster = attributeFolder, uint16(cluster)
			v.put(s)
			v.put(slot{newEntry(".", "", attributeFolder, cluster), v.clusterAt(cluster)})
			v.put(slot{newEntry("..", "", attributeFolder, folder), v.clusterAt(cluster) + entrySize})
		}
		folder = int(s.Cluster)
	}
	return folder, nil
}

// slotFor finds a name in a folder, or else a place for it.
func (v *Volume) slotFor(folder int, name string) (s slot, exists bool, err error) {
	slots, err := v.slots(folder)
	if err != nil {
		return s, false, err
	}
	if i := find(slots, name); i >= 0 {
		return slots[i], true, nil
	}
	if short := ShortName(name); !strings.EqualFold(short, name) {
		return s, false, fmt.Errorf("a name has up to eight letters or digits, and three after a dot, such as %s", short)
	}
	stem, extension, _ := strings.Cut(strings.ToUpper(name), ".")
	s.entry = newEntry(stem, extension, 0, 0)
	if i := slices.IndexFunc(slots, slot.free); i >= 0 {
		s.at = slots[i].at
		return s, false, nil
	}
	if folder == rootFolder {
		return s, false, fmt.Errorf("%w: its root directory takes %d names", ErrFull, v.RootEntries)
	}
	chain, _ := v.chain(folder) // slots has walked it
	more, err := v.store(make([]byte, v.clusterSize()))
	if s.at = v.clusterAt(more); err == nil {
		v.setNext(chain[len(chain)-1], more)
	}
	return s, false, err
}

// ShortName cuts a host file's name down to one that GEMDOS takes.
func ShortName(name string) string { return numberedName(name, "") }

func numberedName(name, number string) string {
	keep := func(text string) string {
		return strings.Map(func(r rune) rune {
			if r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || strings.ContainsRune("_-!#$%&'()@^{}~", r) {
				return r
			}
			return '_'
		}, strings.ToUpper(text))
	}
	file := machines.File{Name: name}
	stem := keep(file.Stem())
	if stem == "" {
		stem = "_"
	}
	return strings.TrimSuffix(fmt.Sprintf("%.*s%s.%.*s", stemLength-len(number), stem, number, extensionLength, keep(file.Extension())), ".")
}
