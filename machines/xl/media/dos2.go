package media

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
)

// dos2 is the file system of Atari DOS 2.0 and 2.5. A bitmap and eight sectors of
// directory lie in the middle of the disk. A file is a chain of sectors, each ending
// with the file's number, the next sector and its own count of bytes. MyDOS disks
// can be read as far as their main directory.
type dos2 struct{ *Disk }

const (
	dos2VTOC      = 360
	dos2Directory = 361
	dos2Entries   = 64
	dos2PerSector = 8
	dos2EntrySize = 16
	dos2Trailer   = 3
	linkBits      = 10  // of the next sector, below the file's number
	dos2Reach     = 720 // DOS 2.0 uses the sectors below this one

	// DOS 2.5 has a second VTOC, with the bitmap again from sector 48 on.
	dos2HighVTOC = 1024
	highBitmapAt = 48 / 8
	highBitmap   = 122
)

// The VTOC.
const (
	vtocVersion = 0
	vtocTotal   = 1
	vtocFree    = 3
	vtocBitmap  = 10

	dos2Version = 2 // MyDOS counts on from here as its bitmap grows
)

// The flags of a directory entry.
const (
	dos2Open      = 0x01 // with dos2InUse clear: the file has sectors that DOS 2.0 cannot reach
	dos2Made      = 0x02
	dos2LongLinks = 0x04 // MyDOS: no file number
	dos2Folder    = 0x10 // MyDOS
	dos2Locked    = 0x20
	dos2InUse     = 0x40
	dos2Deleted   = 0x80
)

type dos2Entry struct {
	number         int
	flags          byte
	sectors, first int
	name           fileName
}

func (e dos2Entry) live() bool { return e.flags != 0 && e.flags&dos2Deleted == 0 }

func isDOS2(d *Disk) bool {
	vtoc := d.Sector(dos2VTOC)
	total := word(vtoc, vtocTotal)
	return d.Has(dos2Directory+dos2Entries/dos2PerSector) && d.SectorSize <= DoubleDensity.SectorSize &&
		vtoc[vtocVersion] >= dos2Version && vtoc[vtocVersion] < 0x30 &&
		total > 0 && total <= d.Sectors && word(vtoc, vtocFree) <= d.Sectors
}

// formatDOS2 returns a disk with no files. It has no DOS either.
func formatDOS2(g Geometry) *Disk {
	fs := dos2{NewDisk(FormatATR, g)}
	free := fs.readBitmap()
	for sector := BootSectors + 1; sector < len(free)*8; sector++ {
		directory := sector >= dos2VTOC && sector < dos2Directory+dos2Entries/dos2PerSector
		free.mark(sector, !directory && sector != dos2Reach)
	}
	vtoc := fs.Sector(dos2VTOC)
	vtoc[vtocVersion] = dos2Version
	putWord(vtoc, vtocTotal, free.count(1, g.Sectors))
	fs.SetSector(dos2VTOC, vtoc)
	fs.writeBitmap(free)
	return fs.Disk
}

func (dos2) Name() string { return "DOS 2" }

func (fs dos2) enhanced() bool { return fs.Geometry == EnhancedDensity }

func (fs dos2) readBitmap() bitmap {
	free := fs.Sector(dos2VTOC)[vtocBitmap:][:dos2Reach/8]
	if fs.enhanced() {
		free = append(free, fs.Sector(dos2HighVTOC)[dos2Reach/8-highBitmapAt:highBitmap]...)
	}
	return free
}

func (fs dos2) writeBitmap(free bitmap) {
	vtoc := fs.Sector(dos2VTOC)
	copy(vtoc[vtocBitmap:], free[:dos2Reach/8])
	putWord(vtoc, vtocFree, free.count(1, dos2Reach-1))
	fs.SetSector(dos2VTOC, vtoc)
	if fs.enhanced() {
		high := fs.Sector(dos2HighVTOC)
		copy(high, free[highBitmapAt:])
		putWord(high, highBitmap, free.count(dos2Reach, dos2HighVTOC))
		fs.SetSector(dos2HighVTOC, high)
	}
}

// entries returns the directory as far as the first entry that was never used, that one included.
func (fs dos2) entries() (all []dos2Entry) {
	for n := range dos2Entries {
		raw := fs.Sector(dos2Directory + n/dos2PerSector)[n%dos2PerSector*dos2EntrySize:]
		if all = append(all, dos2Entry{n, raw[0], word(raw, 1), word(raw, 3), fileName(raw[5:])}); raw[0] == 0 {
			break
		}
	}
	return all
}

func (fs dos2) setEntry(e dos2Entry) {
	sector := fs.Sector(dos2Directory + e.number/dos2PerSector)
	raw := sector[e.number%dos2PerSector*dos2EntrySize:]
	raw[0] = e.flags
	putWord(raw, 1, e.sectors)
	putWord(raw, 3, e.first)
	copy(raw[5:], e.name[:])
	fs.SetSector(dos2Directory+e.number/dos2PerSector, sector)
}

func (fs dos2) find(name string) (dos2Entry, bool) {
	for _, e := range fs.entries() {
		if e.live() && e.name.is(name) {
			return e, true
		}
	}
	return dos2Entry{}, false
}

// follow returns a file's bytes and sectors.
func (fs dos2) follow(e dos2Entry) (data []byte, sectors []int, err error) {
	if e.flags&dos2Folder != 0 {
		return nil, nil, fmt.Errorf("%s is a MyDOS folder, which cannot be opened", e.name)
	}
	room, foreign := fs.SectorSize-dos2Trailer, false
	for n := e.first; n != 0; {
		if n <= BootSectors || !fs.Has(n) || len(sectors) == fs.Sectors {
			return nil, nil, fmt.Errorf("%s is damaged: its chain loops or leaves the disk at sector %d", e.name, n)
		}
		sector := fs.Sector(n)
		next := int(sector[room])<<8 | int(sector[room+1])
		if e.flags&dos2LongLinks == 0 {
			foreign, next = foreign || next>>linkBits != e.number, next%(1<<linkBits)
		}
		count := int(sector[room+2]) % fs.SectorSize // single density has a flag in the top bit
		data, sectors, n = append(data, sector[:min(count, room)]...), append(sectors, n), next
	}
	// DOS II+/D does not number its files, so a wrong number alone is no damage.
	if foreign && len(sectors) != e.sectors {
		return nil, nil, fmt.Errorf("%s is damaged: its chain runs into another file", e.name)
	}
	return data, sectors, nil
}

func (fs dos2) List() (files []machines.DirEntry, _ error) {
	for _, e := range fs.entries() {
		if !e.live() {
			continue
		}
		data, _, err := fs.follow(e)
		file := machines.DirEntry{Name: e.name.String(), Size: len(data), Note: fmt.Sprint(e.sectors, " sectors")}
		switch {
		case e.flags&dos2Folder != 0:
			file.Note = "folder"
		case err != nil:
			file.Note += ", damaged"
		case e.flags&dos2Locked != 0:
			file.Note += ", locked"
		}
		files = append(files, file)
	}
	return files, nil
}

func (fs dos2) Read(name string) ([]byte, error) {
	e, found := fs.find(withoutDevice(name))
	if !found {
		return nil, errNoFile(name)
	}
	data, _, err := fs.follow(e)
	return data, err
}

func (fs dos2) Write(name string, data []byte) error {
	if fs.Sector(dos2VTOC)[vtocVersion] != dos2Version {
		return errors.New("a large MyDOS disk can be read but not written")
	}
	free := fs.readBitmap()
	e, err := fs.claimEntry(withoutDevice(name), free)
	if err != nil {
		return err
	}
	room := fs.SectorSize - dos2Trailer
	sectors := free.take(max((len(data)+room-1)/room, 1), fs.Disk)
	if sectors == nil {
		return errDiskFull(name, len(data))
	}
	for i, next := range append(sectors[1:], 0) {
		sector := make([]byte, fs.SectorSize)
		n := copy(sector[:room], data[i*room:])
		sector[room], sector[room+1], sector[room+2] = byte(e.number<<2|next>>8), byte(next), byte(n)
		fs.SetSector(sectors[i], sector)
	}
	if e.flags, e.sectors, e.first = dos2InUse|dos2Made, len(sectors), sectors[0]; slices.Max(sectors) >= dos2Reach {
		e.flags = dos2Open | dos2Made
	}
	fs.setEntry(e)
	fs.writeBitmap(free)
	return nil
}

// claimEntry finds the entry for a name, and frees the sectors of any file that has it.
func (fs dos2) claimEntry(name string, free bitmap) (dos2Entry, error) {
	if e, found := fs.find(name); found {
		if e.flags&dos2Locked != 0 {
			return e, errLocked(name)
		}
		_, sectors, err := fs.follow(e)
		for _, sector := range sectors {
			free.mark(sector, true)
		}
		return e, err
	}
	stored, err := parseFileName(name)
	number := slices.IndexFunc(fs.entries(), func(e dos2Entry) bool { return !e.live() })
	if err == nil && number < 0 {
		err = fmt.Errorf("no room for %s: a DOS 2 directory holds %d files", name, dos2Entries)
	}
	return dos2Entry{number: number, name: stored}, err
}
