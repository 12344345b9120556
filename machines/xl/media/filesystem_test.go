package media

import (
	"bytes"
	"fmt"
	"testing"

	"rollcall/machines"
)

// formatSparta is an empty disk with its bitmap in sector 4 and its main directory in 5 and 6.
func formatSparta(g Geometry) *Disk {
	d, boot, dir := NewDisk(FormatATR, g), make([]byte, 128), make(spartaEntry, entrySize)
	boot[spartaJump], boot[spartaVersion], boot[spartaBitmapCount], boot[spartaBitmap], boot[spartaRoot] = 0x4C, 0x20, 1, 4, 5
	putWord(boot, spartaTotal, g.Sectors)
	free := make(bitmap, g.SectorSize)
	for sector := 7; sector <= g.Sectors; sector++ {
		free.mark(sector, true)
	}
	dir.setLength(entrySize)
	for n, sector := range map[int][]byte{1: boot, 4: free, 5: {0, 0, 0, 0, 6}, 6: dir} {
		d.SetSector(n, sector)
	}
	return d
}

func mustOpen(t *testing.T, d *Disk) FileSystem {
	t.Helper()
	fs, err := OpenFileSystem(d)
	if err != nil {
		t.Fatal(err)
	}
	return fs
}

func mustWrite(t *testing.T, fs FileSystem, name string, data []byte) {
	t.Helper()
	if err := fs.Write(name, data); err != nil {
		t.Fatal(err)
	}
}

func content(size int) []byte { return numbered(1, size, 1, 0) }

func TestFilesComeBackAsWrittenAndReplacingOneFreesItsSectors(t *testing.T) {
	for _, d := range []*Disk{
		formatDOS2(SingleDensity), formatDOS2(EnhancedDensity), formatDOS2(DoubleDensity),
		formatSparta(SingleDensity), formatSparta(DoubleDensity),
	} {
		fs := mustOpen(t, d)
		sizes := []int{0, 1, 125, 126, 128, 253, 256, 62 * 128, 62*128 + 1, d.Sectors * d.SectorSize * 7 / 10}
		for range 3 {
			for i, size := range sizes {
				mustWrite(t, fs, fmt.Sprintf("f%d.dat", i), content(size))
			}
		}
		files, err := fs.List()
		if err != nil || len(files) != len(sizes) {
			t.Fatalf("%s, %v: %v, %v", fs.Name(), d.Geometry, files, err)
		}
		for i, file := range files {
			if got, err := fs.Read("D1:" + file.Name); !bytes.Equal(got, content(sizes[i])) || file.Size != sizes[i] {
				t.Errorf("%s, %v: %v has %d bytes, %v", fs.Name(), d.Geometry, file, len(got), err)
			}
		}
		expectError(t, fs.Write("BIG", content(d.Sectors*d.SectorSize/2)), "no room")
	}
}

// The figures are those that DOS 2.0 and 2.5 show for an empty disk.
func TestAnEmptyDOS2DiskHas707FreeSectorsOr1010(t *testing.T) {
	if vtoc := formatDOS2(SingleDensity).Sector(360); !bytes.HasPrefix(vtoc, []byte{2, 0xC3, 2, 0xC3, 2, 0, 0, 0, 0, 0, 0x0F, 0xFF}) {
		t.Errorf("the VTOC starts % X", vtoc[:12])
	}
	d := formatDOS2(EnhancedDensity)
	if total, free, high := word(d.Sector(360), 1), word(d.Sector(360), 3), word(d.Sector(1024), 122); total != 1010 || free != 707 || high != 303 {
		t.Errorf("%d sectors, with %d and %d free", total, free, high)
	}
}

func TestADOS2SectorEndsWithItsFileItsSuccessorAndItsCount(t *testing.T) {
	d := formatDOS2(SingleDensity)
	mustWrite(t, dos2{d}, "A", nil)
	mustWrite(t, dos2{d}, "hello.txt", content(130))
	if entry := d.Sector(361)[16:32]; string(entry) != "\x42\x02\x00\x05\x00HELLO   TXT" {
		t.Errorf("the entry is %q", entry)
	}
	if first, last := d.Sector(5)[125:], d.Sector(6)[125:]; string(first) != "\x04\x06\x7D" || string(last) != "\x04\x00\x05" {
		t.Errorf("the sectors end % X and % X", first, last)
	}
	d.SetSector(6, append(make([]byte, 125), 0, 0, 5))
	if got, err := (dos2{d}).Read("HELLO.TXT"); len(got) != 130 {
		t.Errorf("with no file number, as DOS II+/D writes: %d bytes, %v", len(got), err)
	}
	d.SetSector(6, append(make([]byte, 125), 4, 5, 0))
	_, err := dos2{d}.Read("HELLO.TXT")
	expectError(t, err, "HELLO.TXT is damaged: its chain loops")
}

func TestAFolderBecomesADOS2DiskWithShortNames(t *testing.T) {
	folder := machines.File{Folder: true, Entries: []machines.File{
		{Name: ".hidden"}, {Name: "1st"}, {Name: "a long name.text"}, {Name: "a long name too.text", Data: content(100_000)},
		{Name: "inner", Folder: true},
	}}
	d, err := FolderDisk(folder)
	if err != nil {
		t.Fatal(err)
	}
	files, _ := mustOpen(t, d).List()
	const want = "[{F1ST 0 1 sectors} {ALONGNAM.TEX 0 1 sectors} {ALONGNA2.TEX 100000 800 sectors}]"
	if fmt.Sprint(files) != want || d.Geometry != EnhancedDensity || d.Image.Changed() {
		t.Errorf("%v holds %v", d.Geometry, files)
	}
	folder.Entries[1].Data = content(100_000)
	_, err = FolderDisk(folder)
	expectError(t, err, "the folder does not fit on a DOS 2 disk")
}

// FuzzFileSystem damages the sectors that hold each file system together.
func FuzzFileSystem(f *testing.F) {
	f.Add([]byte{0, 0, 5, 5, 1, 0})
	f.Add([]byte{7, 3, 0xFF, 2, 23, 0x28, 2, 24, 5})
	f.Fuzz(func(t *testing.T, damage []byte) {
		for _, d := range []*Disk{formatDOS2(EnhancedDensity), formatSparta(SingleDensity)} {
			mustWrite(t, mustOpen(t, d), "A", content(300))
			for at := 0; at+3 <= len(damage); at += 3 {
				n := []int{1, 5, 6, 4, 7, 8, 360, 361}[damage[at]%8]
				sector := d.Sector(n)
				sector[damage[at+1]%128] = damage[at+2]
				d.SetSector(n, sector)
			}
			if fs, err := OpenFileSystem(d); err == nil {
				files, _ := fs.List()
				for _, file := range files[:min(len(files), 5)] {
					_, _ = fs.Read(file.Name)
				}
				_, _ = fs.Write("A", content(700)), fs.Write("B", nil)
			}
		}
	})
}
