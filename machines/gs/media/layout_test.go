package media

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rollcall/machines"
)

// twoPartitions has them at blocks 64 and 74, described by blocks 2 and 3.
func twoPartitions() []byte {
	return NewPartitioned([]string{"One", "Two"}, []*Disk{
		NewDisk(bytes.Repeat([]byte{1}, 10*BlockSize)), NewDisk(bytes.Repeat([]byte{2}, 20*BlockSize)),
	}).Bytes()
}

func TestEachPartitionIsAWindowOnItsDisk(t *testing.T) {
	file := machines.File{Name: "disk.img", Data: twoPartitions()}
	disk, err := ParseDisk(file)
	if err != nil || Identify(file) != machines.ByContent {
		t.Fatal("it is not recognised: ", err)
	}
	volumes, block := disk.Volumes(), make([]byte, BlockSize)
	if len(volumes) != 2 || volumes[1].ReadBlock(19, block) != nil || block[0] != 2 || volumes[0].ReadBlock(10, block) == nil {
		t.Errorf("there are %d volumes, and the last block has %d", len(volumes), block[0])
	}
}

func TestABadPartitionMapIsRefusedWithItsCause(t *testing.T) {
	for want, change := range map[string][2]uint32{ // an offset, and a long to put there
		"block 1: an entry of the partition map belongs here":                   {0x200, 0},
		"block 1: the partition map is of the Macintosh Plus's kind":            {0x200, 'T'<<24 | 'S'<<16},
		"block 1: the partition map claims 0 entries":                           {0x204, 0},
		"block 1: the partition map claims 4294967295 entries":                  {0x204, 0xFFFFFFFF},
		"block 4: an entry of the partition map belongs here":                   {0x204, 4},
		`block 2: partition "One" starts at block 3, inside the partition map`:  {0x408, 3},
		`block 3: partition "Two" overlaps "One" from block 73`:                 {0x608, 73},
		`block 3: partition "Two" ends at block 94, but the disk has only 94 b`: {0x60C, 21},
	} {
		data := twoPartitions()
		binary.BigEndian.PutUint32(data[change[0]:], change[1])
		if _, err := ParseDisk(machines.File{Name: "disk.hda", Data: data}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// cueOf parts its lines by " / ". Beside it are ten raw sectors, each filled with its number, and five of sound.
func cueOf(text string) machines.File {
	var raw []byte
	for i := range byte(10) {
		raw = append(raw, bytes.Repeat([]byte{i}, 2352)...)
	}
	return machines.File{Name: "a.cue", Data: []byte(strings.ReplaceAll(text, " / ", "\r\n")), Entries: []machines.File{
		{Name: "a b.bin", Data: raw}, {Name: "c.bin", Data: make([]byte, 5*2352)},
	}}
}

const goodCue = `REM x / FILE "C:\rips\A B.BIN" BINARY / TRACK 01 MODE1/2352 / INDEX 01 00:00:00 / ` +
	`TRACK 02 AUDIO / TITLE "t" / PREGAP 00:02:00 / INDEX 01 00:00:04 / TRACK 03 MODE2/2352 / INDEX 00 00:00:06 / INDEX 01 00:00:08 / ` +
	`FILE c.bin BINARY / TRACK 04 AUDIO / INDEX 00 00:00:00 / INDEX 01 00:00:01`

func TestACueSheetPutsItsTracksAndGapsEndToEnd(t *testing.T) {
	file := cueOf(goodCue)
	if names := CueFiles(file); !slices.Equal(names, []string{"A B.BIN", "c.bin"}) {
		t.Errorf("it needs %q", names)
	}
	folder := machines.File{Folder: true, Entries: append(slices.Clone(file.Entries), machines.File{Name: file.Name, Data: file.Data})}
	for _, file := range []machines.File{file, folder} {
		disk, err := ParseDisk(file)
		if err != nil {
			t.Fatal(err)
		}
		want := []CDTrack{{false, 0, 4, 0}, {true, 154, 156, 8192}, {false, 158, 160, 8192}, {true, 161, 165, 12288}}
		if diff := cmp.Diff(want, disk.Tracks); diff != "" {
			t.Error(diff)
		}
		for sector, want := range map[int]int{3: 3, 159: 9, 4: -1, 155: -1, 157: -1} {
			data := make([]byte, CDSectorSize)
			if ok := disk.ReadCD(sector*CDSectorSize, data); ok != (want >= 0) || ok && int(data[0]) != want {
				t.Errorf("sector %d: read %v, with %d", sector, ok, data[0])
			}
		}
	}
}

func TestABadCueSheetIsRefusedWithItsLineAndCause(t *testing.T) {
	const file, track = "FILE c.bin BINARY / ", "FILE c.bin BINARY / TRACK 01 AUDIO / "
	for text, want := range map[string]string{
		"":                           "the cue sheet has no TRACK",
		"HELLO":                      `line 1: "HELLO" is not a line of a cue sheet`,
		"FILE":                       "line 1: FILE needs a name and a type",
		"FILE d.bin BINARY":          "line 1: d.bin is not beside the cue sheet",
		"FILE c.mp3 MP3":             "line 1: c.mp3 is of type MP3",
		"TRACK 01 AUDIO":             "line 1: a TRACK comes before any FILE",
		file + "INDEX 01 00:00:00":   "line 2: INDEX comes before any TRACK",
		file + "TRACK 02 AUDIO":      "line 2: track 02 is where track 1 should be",
		file + "TRACK 01 CDG":        "line 2: track 1 has the mode CDG",
		track:                        "line 2: track 1 has no INDEX 01",
		track + "INDEX 01 00:00:75":  "line 3: 00:00:75 is no time",
		track + "INDEX one 00:00:00": "line 3: ONE is not the number of an index",
		track + "INDEX 01 00:00:05":  "line 2: c.bin has no sector for track 1",
		track + "FILE c.bin BINARY":  "line 3: c.bin has been used already",

		track + "INDEX 00 00:00:02 / INDEX 01 00:00:01":                  "line 4: index 1, at 00:00:01, comes before",
		track + "INDEX 01 00:00:00 / POSTGAP 99:59:00":                   "line 2: track 1 ends after 100 minutes",
		track + "INDEX 01 00:00:00 / TRACK 02 AUDIO / INDEX 01 00:00:06": "line 2: track 1 runs past the end of c.bin",
	} {
		if _, err := ParseDisk(cueOf(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestAnISOIsKnownByItsVolumeDescriptor(t *testing.T) {
	data := make([]byte, 20*CDSectorSize)
	copy(data[16*CDSectorSize:], "\x01CD001")
	if disk, err := ParseDisk(machines.File{Name: "a.img", Data: data}); err != nil || !disk.IsCD() || !disk.Locked || disk.Blocks != 80 {
		t.Errorf("got %+v, %v", disk, err)
	}
	if _, err := ParseDisk(machines.File{Name: "a.iso", Data: make([]byte, 2352)}); err == nil || !strings.Contains(err.Error(), "cue sheet") {
		t.Errorf("raw sectors give %v", err)
	}
}

func FuzzCueSheet(f *testing.F) {
	f.Add(goodCue)
	f.Fuzz(func(t *testing.T, text string) {
		disk, err := ParseDisk(cueOf(text))
		for i := 0; err == nil && i < len(disk.Tracks); i++ {
			if track := disk.Tracks[i]; track.Start < 0 || track.End <= track.Start || i > 0 && track.Start < disk.Tracks[i-1].End {
				t.Errorf("the tracks are %v", disk.Tracks)
			}
		}
	})
}

func FuzzPartitionMap(f *testing.F) {
	f.Add(twoPartitions()[:4*BlockSize])
	f.Fuzz(func(t *testing.T, start []byte) {
		data := make([]byte, 100*BlockSize)
		copy(data, start)
		for _, volume := range NewDisk(data).Volumes() {
			if volume.Blocks < 1 || volume.Offset+volume.Blocks*BlockSize > len(data) {
				t.Errorf("a volume has %d blocks from byte %d", volume.Blocks, volume.Offset)
			}
		}
	})
}
