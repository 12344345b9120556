package media

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func parse(t *testing.T, name string, data []byte) *Disk {
	t.Helper()
	d, err := ParseDisk(machines.File{Name: name, Data: data})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func blocksOf(t *testing.T, d *Disk) []byte {
	t.Helper()
	data := make([]byte, d.Blocks*BlockSize)
	for block := range d.Blocks {
		if err := d.ReadBlock(block, data[block*BlockSize:]); err != nil {
			t.Fatal(err)
		}
	}
	return data
}

func copyTracks(to, from *Disk) {
	var track Track
	for n := range TrackNumbers {
		if from.ReadTrack(n, &track); track.Len > 0 && (!from.Is525() || n%QuarterTracks == 0) {
			to.WriteTrack(n, &track)
		}
	}
}

// blankWOZ is a 5.25 disk with no tracks.
func blankWOZ(version byte) []byte {
	file := make([]byte, wozTracks+int(version-1)*TrackNumbers*woz2Record)
	copy(file, "WOZ"+string('0'+version)+"\xFF\n\r\n\x00\x00\x00\x00INFO\x3C\x00\x00\x00\x02\x01")
	copy(file[wozMap-8:], "TMAP\xA0\x00\x00\x00"+strings.Repeat("\xFF", TrackNumbers)+"TRKS")
	little.PutUint32(file[wozTracks-4:], uint32(len(file)-wozTracks))
	return file
}

// twoMG wraps data, with some of the header's fields set.
func twoMG(data []byte, fields map[int]int) []byte {
	header := append([]byte("2IMGtest"), make([]byte, twoMGHeaderSize-8)...)
	for at, value := range fields {
		little.PutUint32(header[at:], uint32(value))
	}
	return append(header, data...)
}

func TestTheNibblesAreThoseOfTheStandardTable(t *testing.T) {
	if len(nibbleFor) != 64 || !bytes.HasPrefix(nibbleFor, []byte{0x96, 0x97, 0x9A, 0x9B, 0x9D}) || nibbleFor[0x20] != 0xD6 {
		t.Errorf("% X", nibbleFor)
	}
}

func TestBlocksSurviveBeingCopiedAsTracks(t *testing.T) {
	for name, blank := range map[string][]byte{
		"a.do": make([]byte, size140K), "400.po": make([]byte, Blocks400K*BlockSize), "800.po": make([]byte, Blocks800K*BlockSize),
		"1.woz": blankWOZ(1), "2.woz": blankWOZ(2), "nibbles.2mg": twoMG(make([]byte, sizeNibble), map[int]int{twoMGFormat: 2}),
	} {
		to := parse(t, name, blank)
		want := noise(to.Blocks * BlockSize)
		copyTracks(to, NewDisk(slices.Clone(want)))
		copy(want[77*BlockSize:][:BlockSize], want)
		if err := to.WriteBlock(77, want); err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(blocksOf(t, parse(t, name, to.Bytes())), want) {
			t.Errorf("%s: the blocks differ", name)
		}
	}
}

func TestASpoiledBlockAloneIsLost(t *testing.T) {
	for _, blocks := range []int{Blocks140K, Blocks800K} {
		d := NewDisk(noise(blocks * BlockSize))
		var bits Track
		track, numbers := d.Locate(205)
		d.ReadTrack(track, &bits)
		d.Spoil(205, &bits)
		if got, want := d.decode(&bits).present, uint16(1<<d.sectorCount(track)-1)&^(1<<numbers[0]); got != want {
			t.Errorf("%d blocks: sectors %016b, want %016b", blocks, got, want)
		}
	}
}

func TestADSKIsToldByItsContentWhateverItsName(t *testing.T) {
	const track17 = 17 * sectors525 * sectorSize
	prodos, dos := make([]byte, size140K), make([]byte, size140K)
	prodos[0x404], prodos[0x423], prodos[0x424] = 0xF1, 0x27, 0x0D
	for sector := range sectors525 {
		copy(dos[track17+sector*sectorSize+1:], []byte{17, byte(sector+15) % 16})
	}
	for order, data := range map[Order][]byte{ProDOSOrder: prodos, DOSOrder: dos} {
		other := NewDisk(make([]byte, size140K))
		if order == ProDOSOrder {
			other.Order = DOSOrder
		}
		copyTracks(other, parse(t, "a.dsk", data))
		for _, name := range []string{"a.dsk", "A.PO", "a.do", "a.bin"} {
			if parse(t, name, data).Order != order || parse(t, name, other.Bytes()).Order != other.Order {
				t.Errorf("%s, first in %s, is taken for the wrong order", name, order)
			}
		}
	}
	if blank := make([]byte, size140K); parse(t, "a.dsk", blank).Order != DOSOrder || parse(t, "a.PO", blank).Order != ProDOSOrder {
		t.Error("a blank disk's name is not heeded")
	}
	if Identify(machines.File{Name: "adam.dsk", Data: make([]byte, 160<<10)}) != machines.NotMine {
		t.Error("an ADAM disk is claimed")
	}
}

func TestCareless2MGHeadersAreTaken(t *testing.T) {
	data := noise(size140K)
	commented := append(slices.Clone(data), "a comment"...)
	for name, file := range map[string][]byte{
		"no length":              twoMG(data, map[int]int{twoMGFormat: 1, twoMGBlocks: 280, twoMGOffset: 64}),
		"nothing but its format": twoMG(data, map[int]int{twoMGFormat: 1}),
		"a comment":              twoMG(commented, map[int]int{twoMGFormat: 1, twoMGLength: size140K, twoMGComment: 64 + size140K}),
		"a comment, no length":   twoMG(commented, map[int]int{twoMGFormat: 1, twoMGComment: 64 + size140K}),
	} {
		if d := parse(t, "a.2mg", file); !bytes.Equal(blocksOf(t, d), data) || !bytes.Equal(d.Bytes(), file) {
			t.Errorf("%s: the blocks or the file differ", name)
		}
	}
	d := parse(t, "a.2mg", twoMG(data, map[int]int{twoMGFlags: 1<<31 | twoMGHasVolume | 7}))
	if second := blocksOf(t, d)[sectorSize:][:sectorSize]; !d.Locked || d.Volume != 7 || !bytes.Equal(second, data[14*sectorSize:][:sectorSize]) {
		t.Errorf("a locked volume 7 in DOS order is %v, %d, %s", d.Locked, d.Volume, d.Order)
	}
}

func damagedFiles() map[string][]byte {
	data := make([]byte, 8*BlockSize)
	lying := blankWOZ(2)
	lying[wozMap], lying[wozTracks], lying[wozTracks+2], lying[wozTracks+5] = 0, 3, 1, 1
	return map[string][]byte{
		"the file is empty":                     {},
		"not a whole number of 512":             data[:700],
		"ends after 20 bytes":                   twoMG(nil, nil)[:20],
		"has format 7":                          twoMG(data, map[int]int{twoMGFormat: 7}),
		"puts the data at byte 99999":           twoMG(data, map[int]int{twoMGOffset: 99999}),
		"promises 819200 bytes":                 twoMG(data, map[int]int{twoMGFormat: 1, twoMGBlocks: 1600}),
		"says 1600 blocks, but also 4096":       twoMG(data, map[int]int{twoMGFormat: 1, twoMGBlocks: 1600, twoMGLength: 4096}),
		"says nibbles":                          twoMG(data, map[int]int{twoMGFormat: 2}),
		"checksum is wrong":                     slices.Replace(blankWOZ(1), wozCRC, wozCRC+1, 1),
		"TMAP chunk is missing":                 slices.Replace(blankWOZ(1), wozMap-8, wozMap-7, 1),
		"track record 0, of length 256 at byte": lying,
	}
}

func TestADamagedImageIsRefusedWithItsCause(t *testing.T) {
	for want, data := range damagedFiles() {
		if _, err := ParseDisk(machines.File{Name: "a.2mg", Data: data}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func TestEveryBlockOfRealRecordingsDecodes(t *testing.T) {
	for _, name := range []string{"iigs-system-35.woz", "dos33master_1.woz", "dos33master_2.woz", "prodos-flux.woz"} {
		blocksOf(t, parse(t, name, machinetest.Outside(t, "gs/"+name).Data))
	}
}

func FuzzParseDisk(f *testing.F) {
	for _, data := range damagedFiles() {
		f.Add(data)
	}
	f.Add(blankWOZ(1))
	f.Add(blankWOZ(2))
	f.Fuzz(func(t *testing.T, data []byte) {
		file := machines.File{Name: "a.dsk", Data: data}
		Identify(file)
		d, err := ParseDisk(file)
		if err != nil {
			return
		}
		block := make([]byte, BlockSize)
		if d.ReadBlock(d.Blocks-1, block) == nil && d.WriteBlock(d.Blocks-1, block) != nil && !d.holdsTracks() {
			t.Error("a block that was read cannot be written")
		}
		var track Track
		NewDisk(make([]byte, size140K)).ReadTrack(0, &track)
		if d.holdsTracks() {
			d.WriteTrack(0, &track)
			d.ReadTrack(0, &track)
		}
		d.Bytes()
	})
}
