package prodos

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs/media"
	"rollcall/machines/machinetest"
)

func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func build(t testing.TB, blocks int, files ...File) *Volume {
	t.Helper()
	disk, err := Build("test", blocks, files)
	return open(t, disk, err)
}

func open(t testing.TB, disk *media.Disk, err error) (v *Volume) {
	t.Helper()
	if err == nil {
		v, err = Open(disk)
	}
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func (v *Volume) free() (blocks int) {
	for _, b := range v.disk.Bytes()[v.bitmap*media.BlockSize:][:(v.total+7)/8] {
		blocks += bits.OnesCount8(b)
	}
	return blocks
}

func TestAFileTakesTheBlocksOfItsStorageTypeAndGivesThemBack(t *testing.T) {
	v := build(t, 1600)
	for _, test := range [][2]int{{0, 1}, {512, 1}, {513, 3}, {128 << 10, 257}, {128<<10 + 1, 260}, {1, 1}} {
		data := noise(test[0])
		if err := v.Write(File{Path: "a", Data: data}); err != nil {
			t.Fatal(err)
		}
		if got, err := v.Read("A"); !bytes.Equal(got, data) || v.free() != 1593-test[1] {
			t.Errorf("%d bytes: read %d (%v), with %d blocks free", len(data), len(got), err, v.free())
		}
	}
}

func TestAFolderGrowsButTheTopDoesNot(t *testing.T) {
	var files []File
	for i := range 52 {
		files = append(files, File{Path: fmt.Sprintf("in/f%d", i), Data: []byte{byte(i)}})
	}
	v := build(t, 0, files...)
	if list, err := v.List(); len(list) != 53 || list[0] != (machines.DirEntry{Name: "IN", Size: 5 * 512, Note: "DIR $0000"}) {
		t.Errorf("%v, %v", list, err)
	}
	for i := range files {
		files[i].Path = files[i].Path[3:]
	}
	if _, err := Build("test", 0, files); err == nil || !strings.Contains(err.Error(), "only 51 files") {
		t.Error(err)
	}
}

func TestHostNamesBecomeProDOSNamesAndTypes(t *testing.T) {
	for host, want := range map[string]string{
		"Ram.Disk#BB0101": "RAM.DISK BB 0101", "9 lives.txt": "X9.LIVES.TXT 04 0000", "a#b30000.bin": "A B3 0000",
		"café au lait, s'il vous plaît": "CAF..AU.LAIT..S 06 0000",
	} {
		file, _ := FromHost(host, nil)
		if got := fmt.Sprintf("%s %02X %04X", Name(file.Path), file.Type, file.Aux); got != want {
			t.Errorf("%s: %s, want %s", host, got, want)
		}
	}
	if _, err := Build("test", 0, []File{{Path: "a b"}, {Path: "A-B"}}); err == nil || !strings.Contains(err.Error(), "both be A.B") {
		t.Error(err)
	}
}

func TestAFullVolumeIsEnlargedWithAllItsFiles(t *testing.T) {
	old, added := File{Path: "old", Data: noise(270 * 512)}, File{Path: "new/file", Data: noise(3 << 20)}
	v := build(t, 280, old)
	disk := *v.disk
	if err := v.Write(added); !errors.Is(err, ErrFull) {
		t.Fatal(err)
	}
	larger, err := Enlarge(&disk, added)
	for _, file := range []File{old, added} {
		if got, err := open(t, larger, err).Read(file.Path); !bytes.Equal(got, file.Data) {
			t.Errorf("%s differs: %v", file.Path, err)
		}
	}
}

func TestADirectoryThatRunsInACircleIsRefused(t *testing.T) {
	image := build(t, 280).disk.Bytes()
	image[5*512+linkNext] = 3
	if _, err := open(t, media.NewDisk(image), nil).List(); err == nil || !strings.Contains(err.Error(), "circle") {
		t.Error(err)
	}
}

func TestEveryFileOfApplesSystemDiskIsRead(t *testing.T) {
	v := open(t, media.NewDisk(machinetest.Outside(t, "gs/System.Disk.po").Data), nil)
	list, err := v.List()
	if !slices.ContainsFunc(list, func(e machines.DirEntry) bool {
		return e.Name == "SYSTEM/DRIVERS/APPLEDISK3.5" && e.Note == "DVR $0108"
	}) {
		t.Fatalf("%v, %v", list, err)
	}
	for _, e := range list {
		if data, err := v.Read(e.Name); !strings.HasPrefix(e.Note, "DIR") && (err != nil || len(data) != e.Size) {
			t.Errorf("%s: %d bytes, %v", e.Name, len(data), err)
		}
	}
}

func FuzzVolume(f *testing.F) {
	f.Add(build(f, 16, File{Path: "in/a", Data: noise(600)}).disk.Bytes())
	f.Fuzz(func(_ *testing.T, image []byte) {
		disk := media.NewDisk(image)
		v, err := Open(disk)
		if err != nil {
			return
		}
		list, _ := v.List()
		for _, e := range list[:min(len(list), 4)] {
			_, _ = v.Read(e.Name)
		}
		_ = v.Write(File{Path: "in/a", Data: image[:600]})
		_, _ = Enlarge(disk, File{Path: "b"})
	})
}
