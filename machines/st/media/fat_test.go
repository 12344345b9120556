package media

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/state"
)

// Where TOS puts things on a 720K disk.
const fatAt720, rootAt720, dataAt720 = 1 * SectorSize, 11 * SectorSize, 18 * SectorSize

func written(t testing.TB, files ...string) (*Floppy, *Volume) {
	t.Helper()
	disk := NewFloppy()
	v, err := OpenFloppy(disk)
	for i := 0; i < len(files) && err == nil; i += 2 {
		err = v.Write(files[i], []byte(files[i+1]))
	}
	if err != nil {
		t.Fatal(err)
	}
	return disk, v
}

func TestAFileLiesWhereFAT12SaysItShould(t *testing.T) {
	disk, _ := written(t, "a.txt", strings.Repeat("x", 2049))
	image := disk.Bytes()
	if fat := image[fatAt720:][:9]; string(fat) != "\xF9\xFF\xFF\x03\x40\x00\xFF\x0F\x00" || !bytes.Equal(fat, image[6*SectorSize:][:9]) {
		t.Errorf("the FAT starts % X", fat)
	}
	if e := image[rootAt720:][:32]; string(e[:11]) != "A       TXT" || string(e[26:]) != "\x02\x00\x01\x08\x00\x00" || image[dataAt720] != 'x' {
		t.Errorf("the entry is % X", e)
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	machinetest.Property(t, func(p *rapid.T) {
		disk, v := written(t)
		want := map[string][]byte{}
		for i := range rapid.IntRange(1, 60).Draw(p, "files") {
			name := rapid.SampledFrom([]string{"", "SUB/", "SUB/", "SUB/", "SUB/DEEP/"}).Draw(p, "folder") + fmt.Sprint("F", rapid.IntRange(0, 70).Draw(p, "name"))
			want[name] = bytes.Repeat([]byte{byte(i)}, rapid.IntRange(0, 5000).Draw(p, "size"))
			if err := v.Write(name, want[name]); err != nil {
				p.Fatal(err)
			}
		}
		v, _ = OpenFloppy(disk)
		entries, err := v.List()
		if err != nil || len(entries) != len(want) {
			p.Fatal(entries, err)
		}
		for _, e := range entries {
			if got, err := v.Read(strings.ToLower(e.Name)); err != nil || !bytes.Equal(got, want[e.Name]) {
				p.Fatal(e.Name, err)
			}
		}
	})
}

func TestABrokenFileSystemIsReportedAndNeverHangs(t *testing.T) {
	for want, damage := range map[string]struct {
		at    int
		bytes string
	}{
		"is a loop":                  {fatAt720 + 3, "\x03\x20"},
		"cluster 3843":               {fatAt720 + 3, "\x03\x0F"},
		"cannot hold its 4294967295": {rootAt720 + 28, "\xFF\xFF\xFF\xFF"},
		"the folders form a loop":    {rootAt720 + 32 + 26, "\x00\x00"},
		"clusters of 0 sectors":      {0x0D, "\x00"},
	} {
		disk, _ := written(t, "file", strings.Repeat("x", 3000), "sub/inner", "")
		disk.Image.Write(damage.at, []byte(damage.bytes))
		v, err := OpenFloppy(disk)
		if err == nil {
			if _, err = v.List(); err == nil {
				_, err = v.Read("file")
			}
		}
		if want == "is a loop" && err == nil { // the file's own bytes were in order, but it cannot be replaced
			err = v.Write("file", nil)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFolderIsPackedUnderShortNames(t *testing.T) {
	disk, _, err := Pack(machines.File{Folder: true, Entries: []machines.File{
		{Name: ".hidden"}, {Name: "a long name.text"}, {Name: "a long night.text"}, {Name: "café.tar.gz"},
		{Name: "empty", Folder: true}, {Name: "sub", Folder: true, Entries: []machines.File{{Name: "x"}}},
	}})
	if err != nil {
		t.Fatal(err)
	}
	v, _ := OpenFloppy(disk)
	entries, _ := v.List()
	var names []string
	for _, e := range entries {
		names = append(names, e.Name)
	}
	if want := []string{"A_LONG_N.TEX", "A_LONG_2.TEX", "CAF__TAR.GZ", "EMPTY/", "SUB/X"}; !slices.Equal(names, want) || disk.Image.Changed() {
		t.Errorf("it has %v", names)
	}
}

func TestWhatAFloppyCannotHoldGetsAHardDisk(t *testing.T) {
	big := bytes.Repeat([]byte("0123456789"), 1<<20)
	floppy, image, err := Pack(machines.File{Folder: true, Entries: []machines.File{{Name: "big", Data: big}}})
	if err != nil || floppy != nil || !slices.Equal(Partitions(image), []Partition{{"BGM", 2, 32<<11 - 2}}) {
		t.Fatal(Partitions(image), err)
	}
	v, _ := OpenHardDisk(&image)
	if got, err := v.Read("big"); !bytes.Equal(got, big) || !errors.Is(v.Write("more", make([]byte, 30<<20)), ErrFull) {
		t.Error("it is not read back, or the disk never fills", err)
	}
}

func FuzzVolume(f *testing.F) {
	disk, _ := written(f, "a", "text", "sub/b", "more")
	f.Add(disk.Bytes()[:dataAt720+4096])
	f.Add(NewHardDisk(1).Bytes()[:32<<10])
	f.Fuzz(func(t *testing.T, data []byte) {
		image := state.NewImage(data)
		v, err := OpenHardDisk(&image)
		if err != nil {
			return
		}
		entries, _ := v.List()
		for _, e := range entries[:min(len(entries), 20)] {
			if got, err := v.Read(e.Name); err == nil && len(got) > len(data) {
				t.Errorf("%d bytes from an image of %d", len(got), len(data))
			}
		}
		_ = v.Write("sub/new", []byte("data"))
	})
}
