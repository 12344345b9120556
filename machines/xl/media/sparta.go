package media

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
)

// sparta is the file system of SpartaDOS and BW-DOS. A file is known by its first
// map: a sector that lists the file's sectors and links to the next map. A
// directory is a file of entries, the first of which describes the directory itself.
type sparta struct{ *Disk }

// The first sector.
const (
	spartaJump        = 6 // to the boot code, which lies after these fields
	spartaRoot        = 9
	spartaTotal       = 11
	spartaFree        = 13
	spartaBitmapCount = 15
	spartaBitmap      = 16
	spartaVersion     = 32
	spartaSequence    = 38 // a change tells the DOS to forget what it has cached
)

// A map.
const (
	mapNext     = 0
	mapPrevious = 2
	mapSectors  = 4
)

// A directory entry, and its flags.
const (
	entryFlags  = 0
	entryMap    = 1
	entryLength = 3
	entryName   = 6
	entrySize   = 23

	spartaLocked  = 0x01
	spartaInUse   = 0x08
	spartaDeleted = 0x10
	spartaFolder  = 0x20
)

type spartaEntry []byte

func (e spartaEntry) live() bool     { return e[entryFlags]&(spartaInUse|spartaDeleted) == spartaInUse }
func (e spartaEntry) folder() bool   { return e[entryFlags]&spartaFolder != 0 }
func (e spartaEntry) firstMap() int  { return word(e, entryMap) }
func (e spartaEntry) length() int    { return word(e, entryLength) | int(e[entryLength+2])<<16 }
func (e spartaEntry) name() fileName { return fileName(e[entryName:]) }

func (e spartaEntry) setLength(n int) {
	putWord(e, entryLength, n)
	e[entryLength+2] = byte(n >> 16)
}

// spartaDirectory is the bytes of a directory.
type spartaDirectory []byte

// entries lists the files, deleted ones too. They share the directory's memory.
func (d spartaDirectory) entries() (all []spartaEntry) {
	for at := entrySize; at+entrySize <= len(d) && d[at] != 0; at += entrySize {
		all = append(all, spartaEntry(d[at:at+entrySize]))
	}
	return all
}

func (d spartaDirectory) find(name string) spartaEntry {
	for _, e := range d.entries() {
		if e.live() && e.name().is(name) {
			return e
		}
	}
	return nil
}

func isSparta(d *Disk) bool {
	const jmp = 0x4C
	boot := d.Sector(1)
	return boot[spartaJump] == jmp && slices.Contains([]byte{0x11, 0x20, 0x21}, boot[spartaVersion]) &&
		d.Has(word(boot, spartaRoot)) && d.Has(word(boot, spartaBitmap)) && word(boot, spartaTotal) > 0
}

func (sparta) Name() string { return "SpartaDOS" }

func (fs sparta) perMap() int { return (fs.SectorSize - mapSectors) / 2 }

// layout returns a file's maps, and its sectors, with 0 for each that it lacks.
func (fs sparta) layout(first int) (maps, sectors []int, err error) {
	for n := first; n != 0; {
		if n <= BootSectors || !fs.Has(n) || len(sectors) > MaxSectors {
			return nil, nil, fmt.Errorf("its maps loop or leave the disk at sector %d", n)
		}
		list := fs.Sector(n)
		for at := mapSectors; at < len(list); at += 2 {
			sectors = append(sectors, word(list, at))
		}
		maps, n = append(maps, n), word(list, mapNext)
	}
	return maps, sectors, nil
}

func (fs sparta) content(first, length int) ([]byte, error) {
	_, sectors, err := fs.layout(first)
	if err != nil {
		return nil, err
	}
	if length > len(sectors)*fs.SectorSize {
		return nil, fmt.Errorf("its maps are too short for its %d bytes", length)
	}
	data := make([]byte, length)
	for i := 0; i*fs.SectorSize < length; i++ {
		if sectors[i] > fs.Sectors {
			return nil, fmt.Errorf("the disk has no sector %d", sectors[i])
		}
		copy(data[i*fs.SectorSize:], fs.Sector(sectors[i]))
	}
	return data, nil
}

func (fs sparta) directory(first int) (spartaDirectory, error) {
	const longest = 1 << 16
	data, err := fs.content(first, entrySize)
	if err == nil {
		data, err = fs.content(first, min(max(spartaEntry(data).length(), entrySize), longest))
	}
	if err != nil {
		return nil, fmt.Errorf("a directory is damaged: %w", err)
	}
	return data, nil
}

// locate returns the directory that a path leads to, its first map, and the path's last name.
func (fs sparta) locate(path string) (dir spartaDirectory, first int, name string, err error) {
	names := strings.Split(strings.TrimPrefix(strings.ReplaceAll(withoutDevice(path), ">", "/"), "/"), "/")
	first = word(fs.Sector(1), spartaRoot)
	for dir, err = fs.directory(first); err == nil && len(names) > 1; dir, err = fs.directory(first) {
		e := dir.find(names[0])
		if e == nil || !e.folder() {
			return nil, 0, "", fmt.Errorf("no folder %s on the disk", names[0])
		}
		first, names = e.firstMap(), names[1:]
	}
	return dir, first, names[0], err
}

func (fs sparta) List() ([]machines.DirEntry, error) {
	return fs.list("", word(fs.Sector(1), spartaRoot), map[int]bool{})
}

func (fs sparta) list(prefix string, first int, seen map[int]bool) (files []machines.DirEntry, _ error) {
	const mostFolders = 1000
	if seen[first] || len(seen) == mostFolders {
		return nil, fmt.Errorf("the folders are damaged: %s holds itself, or there is no end of them", prefix)
	}
	seen[first] = true
	dir, err := fs.directory(first)
	for _, e := range dir.entries() {
		switch file := (machines.DirEntry{Name: prefix + e.name().String(), Size: e.length()}); {
		case !e.live():
		case e.folder():
			inner, fault := fs.list(file.Name+"/", e.firstMap(), seen)
			if files = append(files, inner...); fault != nil {
				return files, fault
			}
		default:
			if e[entryFlags]&spartaLocked != 0 {
				file.Note = "locked"
			}
			files = append(files, file)
		}
	}
	return files, err
}

func (fs sparta) Read(path string) ([]byte, error) {
	dir, _, name, err := fs.locate(path)
	if err != nil {
		return nil, err
	}
	e := dir.find(name)
	if e == nil || e.folder() {
		return nil, errNoFile(path)
	}
	data, err := fs.content(e.firstMap(), e.length())
	if err != nil {
		return nil, fmt.Errorf("%s is damaged: %w", path, err)
	}
	return data, nil
}

func (fs sparta) Write(path string, data []byte) error {
	dir, dirMap, name, err := fs.locate(path)
	if err != nil {
		return err
	}
	e := dir.find(name)
	if e == nil {
		if dir, e, err = dir.add(name); err != nil {
			return err
		}
	}
	if e.folder() {
		return fmt.Errorf("%s is a folder", path)
	}
	if e[entryFlags]&spartaLocked != 0 {
		return errLocked(path)
	}
	free := fs.readBitmap()
	first, err := fs.store(e.firstMap(), data, free)
	if err == nil {
		putWord(e, entryMap, first)
		e.setLength(len(data))
		_, err = fs.store(dirMap, dir, free)
	}
	if errors.Is(err, errNoSectors) {
		return errDiskFull(path, len(data))
	}
	fs.writeBitmap(free)
	return err
}

// add makes an entry for an empty file, in place of a deleted one if it can.
func (d spartaDirectory) add(name string) (spartaDirectory, spartaEntry, error) {
	stored, err := parseFileName(name)
	entries := d.entries()
	i := slices.IndexFunc(entries, func(e spartaEntry) bool { return !e.live() })
	if i < 0 {
		i = len(entries)
		d = append(d[:(i+1)*entrySize], make([]byte, entrySize)...)
		spartaEntry(d).setLength(len(d))
	}
	e := spartaEntry(d[(i+1)*entrySize:][:entrySize])
	clear(e)
	e[entryFlags] = spartaInUse
	copy(e[entryName:], stored[:])
	return d, e, err
}

var errNoSectors = errors.New("the disk is full")

// store replaces a file's content. The file keeps its first map, if it has one.
func (fs sparta) store(first int, data []byte, free bitmap) (int, error) {
	oldMaps, oldSectors, err := fs.layout(first)
	if err != nil {
		return 0, fmt.Errorf("the file to replace is damaged: %w", err)
	}
	for _, sector := range slices.Concat(oldMaps, oldSectors) {
		if sector != 0 && sector != first {
			free.mark(sector, true)
		}
	}
	count := (len(data) + fs.SectorSize - 1) / fs.SectorSize
	mapCount, kept := max((count+fs.perMap()-1)/fs.perMap(), 1), oldMaps[:min(len(oldMaps), 1)]
	taken := slices.Concat(kept, free.take(mapCount+count-len(kept), fs.Disk))
	if len(taken) < mapCount+count {
		return 0, errNoSectors
	}
	chain, sectors := slices.Concat([]int{0}, taken[:mapCount], []int{0}), taken[mapCount:]
	for m := range mapCount {
		list := make([]byte, fs.SectorSize)
		putWord(list, mapPrevious, chain[m])
		putWord(list, mapNext, chain[m+2])
		for i := m * fs.perMap(); i < min((m+1)*fs.perMap(), count); i++ {
			putWord(list, mapSectors+2*(i%fs.perMap()), sectors[i])
			fs.SetSector(sectors[i], data[i*fs.SectorSize:])
		}
		fs.SetSector(chain[m+1], list)
	}
	return taken[0], nil
}

func (fs sparta) readBitmap() (free bitmap) {
	boot := fs.Sector(1)
	for i := range int(boot[spartaBitmapCount]) {
		free = append(free, fs.Sector(word(boot, spartaBitmap)+i)...)
	}
	return free
}

func (fs sparta) writeBitmap(free bitmap) {
	boot := fs.Sector(1)
	for i, sector := range slices.Collect(slices.Chunk(free, fs.SectorSize)) {
		fs.SetSector(word(boot, spartaBitmap)+i, sector)
	}
	putWord(boot, spartaFree, free.count(1, min(fs.Sectors, word(boot, spartaTotal))))
	boot[spartaSequence]++
	fs.SetSector(1, boot)
}
