package media

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

func TestADiskImageHasItsSectorsInTheOrder05274163(t *testing.T) {
	var track []byte
	for sector := range byte(8) {
		track = append(track, bytes.Repeat([]byte{sector}, sectorSize)...)
	}
	m, err := Parse(track, DiskOrder)
	var got []byte
	for data := m.readRun(0, 4); len(data) > 0; data = data[sectorSize:] {
		got = append(got, data[0])
	}
	if err != nil || !bytes.Equal(got, []byte{0, 5, 2, 7, 4, 1, 6, 3}) {
		t.Errorf("got %v, %v", got, err)
	}
}

// prose changes its subject as it goes, as programs and texts do.
func prose(size int) (text []byte) {
	random := rand.New(rand.NewPCG(1, 1))
	for len(text) < size {
		text = fmt.Appendf(text, "%x ", uint32(len(text)/40+random.IntN(8))*2654435761)
	}
	return text[:size]
}

func reordered(m Medium, order Order) []byte {
	other := blank(m.Image.Len(), order)
	other.writeRun(0, m.readRun(0, m.Blocks()))
	return other.Image.Bytes()
}

func TestAnImageIsReadInTheOrderThatItsContentsShow(t *testing.T) {
	disk, err := Collect(KindDisk, machines.File{Name: "story", Data: prose(30_000)})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"a.dsk", "a.ddp"} {
		for _, order := range []Order{DiskOrder, TapeOrder} {
			if m, err := Open(machines.File{Name: name, Data: reordered(disk, order)}, AnyOrder); m.Order != order {
				t.Errorf("%s in %s order is taken for %s order (%v)", name, order, m.Order, err)
			}
		}
	}
	noise := make([]byte, tapeSize)
	if _, _ = rand.NewChaCha8([32]byte{}).Read(noise); EvidentOrder(noise) != AnyOrder || EvidentOrder(make([]byte, tapeSize)) != AnyOrder {
		t.Error("noise or zeros have an order")
	}
}

func TestOtherPeoplesImagesShowTheirOrderEitherWay(t *testing.T) {
	for _, name := range []string{"SmartBASIC_MIB3_Patched.DSK", "MIB238 T-DOS Utilities.dsk", "teletermv4.DDP", "reversi-text.ddp"} {
		file := machinetest.Outside(t, "adam/"+name)
		kind, _ := Identify(file)
		m, _ := Parse(file.Data, kind.UsualOrder())
		for _, order := range []Order{DiskOrder, TapeOrder} {
			if got := EvidentOrder(reordered(m, order)); got != order {
				t.Errorf("%s in %s order shows %s order", name, order, got)
			}
		}
	}
}

func TestFilesAreToldByContentFirst(t *testing.T) {
	disk, _ := Collect(KindDisk, machines.File{Folder: true})
	eos := make([]byte, 2*EOSSize)
	copy(eos[0x1C30:], bytes.Repeat([]byte{0xC3, 0, 0xE0}, 101))
	for _, c := range []struct {
		name      string
		data      []byte
		kind      Kind
		certainty machines.Certainty
	}{
		{"eos.po", disk.Image.Bytes(), KindDisk, machines.ByContent},
		{"cpm.DSK", make([]byte, 160<<10), KindDisk, machines.BySize},
		{"apple.dsk", make([]byte, 140<<10), KindDisk, machines.NotMine},
		{"atari.st", make([]byte, 720<<10), KindDisk, machines.NotMine},
		{"game.ddp", make([]byte, 256<<10), KindTape, machines.BySize},
		{"cut.dsk", make([]byte, 1000), KindDisk, machines.ByExtension},
		{"chip.bin", eos, KindEOS, machines.ByContent},
		{"game.bin", []byte("\x55\xAA..."), KindCartridge, machines.ByContent},
		{"boot.rom", []byte("\x66\x99..."), KindExpansionROM, machines.ByContent},
		{"notes.txt", []byte("hello"), Unknown, machines.NotMine},
	} {
		if kind, certainty := Identify(machines.File{Name: c.name, Data: c.data}); kind != c.kind || certainty != c.certainty {
			t.Errorf("%s is a %s, with certainty %d", c.name, kind, certainty)
		}
	}
}

func TestABadImageIsRefusedWithItsCause(t *testing.T) {
	for size, want := range map[int]string{0: "empty", 160<<10 + 5: "160 blocks of 1024 and 5 over", 159 << 10: "cut short", 140 << 10: "Apple"} {
		if _, err := Open(machines.File{Name: "a.dsk", Data: make([]byte, size)}, AnyOrder); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%d bytes: got %v", size, err)
		}
	}
}

func volumeOf(t *testing.T, files ...machines.File) *Volume {
	t.Helper()
	m, err := Collect(KindDisk, machines.File{Name: "work", Folder: true, Entries: files})
	if err != nil || m.Image.Changed() {
		t.Fatal("it cannot be built, or counts as written to:", err)
	}
	v, err := OpenVolume(m)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestADirectoryIsLaidOutAsEOSDoesIt(t *testing.T) {
	v := volumeOf(t, machines.File{Name: "hello.bas", Data: make([]byte, 1030)})
	for i, want := range map[int]string{
		0: "WORK\x03\x00\x00\x00\x00\x00\x00\x00\x81\x55\xAA\x00\xFF\xA0\x00\x00\x00\x00\x00",
		3: "HELLOA\x03\x00\x00\x00\x00\x00\x10\x02\x00\x00\x00\x02\x00\x02\x00\x06\x00",
		4: "BLOCKS LEFT\x03\x01\x04\x00\x00\x00\x9C\x00\x00\x00\x00\x00",
	} {
		if got := v.Image.Bytes()[BlockSize+26*i:][:23]; string(got) != want {
			t.Errorf("entry %d is %q", i, got)
		}
	}
}

func TestAFolderGetsADiskThatFitsAndNamesThatDiffer(t *testing.T) {
	files := []machines.File{{Name: ".hidden"}, {Name: "inner", Folder: true}, {Name: "big.h", Data: prose(200_000)}}
	for i := range 60 {
		files = append(files, machines.File{Name: fmt.Sprintf("a long name %d.txt", i), Data: []byte{byte(i)}})
	}
	v := volumeOf(t, files...)
	last, err := v.ReadFile("alongnam59")
	if list := v.List(); v.Blocks() != 320 || len(list) != 63 || list[2].Note != "type H" || !bytes.Equal(last, []byte{59}) {
		t.Errorf("%d blocks; read %v, %v; %v", v.Blocks(), last, err, list)
	}
}

func TestAFileIsReplacedInPlaceOrMovedAndAFailedWriteLosesNothing(t *testing.T) {
	v := volumeOf(t, machines.File{Name: "one", Data: prose(2000)}, machines.File{Name: "two", Data: []byte("2")})
	for _, size := range []int{10, 0, 1024, 5000} {
		if err := v.WriteFile("ONE", prose(size)); err != nil {
			t.Fatal(err)
		}
		if again, _ := OpenVolume(v.Medium); len(again.List()) != 4 {
			t.Errorf("the directory has %v", again.List())
		} else if got, _ := again.ReadFile("ONE.A"); !bytes.Equal(got, prose(size)) {
			t.Errorf("wrote %d bytes and read %d", size, len(got))
		}
	}
	before := v.Image.Bytes()
	for name, want := range map[string]string{"TWO": "150 are left", "DIRECTORY": "write-protected", "ELEVENCHARS": "no EOS name"} {
		if err := v.WriteFile(name, make([]byte, 151<<10)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if two, _ := v.ReadFile("two"); string(two) != "2" || !bytes.Equal(before, v.Image.Bytes()) {
		t.Error("the disk has changed")
	}
}

// FuzzImage puts its bytes at the start of a small disk's directory, and takes them for a file too.
func FuzzImage(f *testing.F) {
	disk, _ := Collect(KindTape, machines.File{Name: "a", Data: []byte("hello")})
	f.Add(disk.readRun(directoryBlock, 1)[:5*entrySize])
	f.Add([]byte("\xAA\x55"))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = Open(machines.File{Name: "a.dsk", Data: data}, AnyOrder)
		image := make([]byte, 16*BlockSize)
		copy(image[BlockSize:], data)
		m, _ := Parse(image, TapeOrder)
		v, _ := OpenVolume(m)
		if v == nil {
			return
		}
		for _, file := range v.List() {
			_, _ = v.ReadFile(file.Name)
		}
		if text := prose(1500); v.WriteFile("NEW", text) == nil {
			if v, _ = OpenVolume(v.Medium); v == nil {
				t.Fatal("a write has ruined the directory")
			} else if got, err := v.ReadFile("NEW"); !bytes.Equal(got, text) {
				t.Errorf("read back %d bytes, %v", len(got), err)
			}
		}
	})
}
