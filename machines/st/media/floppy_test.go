package media

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

// described is an image of some length, whose boot sector gives a shape.
func described(length int, g Geometry) []byte {
	data := make([]byte, length)
	binary.LittleEndian.PutUint16(data[0x13:], uint16(g.Size()/SectorSize))
	data[0x18], data[0x1A] = byte(g.Sectors), byte(g.Sides)
	return data
}

func bootable(data []byte) []byte {
	for word := range 1 << 16 {
		if binary.BigEndian.PutUint16(data[510:], uint16(word)); Executable(data) {
			break
		}
	}
	return data
}

func TestAnSTImageIsTakenAsPeopleHaveIt(t *testing.T) {
	for name, c := range map[string]struct {
		data []byte
		want Geometry
	}{
		"single-sided":                  {described(368640, Geometry{80, 1, 9}), Geometry{80, 1, 9}},
		"forty tracks on both sides":    {described(368640, Geometry{40, 2, 9}), Geometry{40, 2, 9}},
		"eleven sectors":                {described(923648, Geometry{82, 2, 11}), Geometry{82, 2, 11}},
		"cut short":                     {described(100_001, Geometry{80, 2, 10}), Geometry{80, 2, 10}},
		"cut short to a usual size":     {described(368640, DoubleSided), DoubleSided},
		"more tracks than it says":      {described(774144, DoubleSided), Geometry{84, 2, 9}},
		"padded":                        {described(737280+128, DoubleSided), DoubleSided},
		"a blank boot sector":           {make([]byte, 829440), Geometry{81, 2, 10}},
		"a meaningless one":             {bytes.Repeat([]byte{0xE5}, 849920), Geometry{83, 2, 10}},
		"one side's numbers on two":     {described(737280, Geometry{80, 1, 9}), DoubleSided},
		"a game with another's numbers": {bootable(described(409600, DoubleSided)), Geometry{80, 1, 10}},
	} {
		disk, err := ParseFloppy(c.data)
		if err != nil || disk.Geometry != c.want {
			t.Errorf("%s: got %+v, %v", name, disk, err)
		} else if saved := disk.Bytes(); len(saved) < c.want.Size() || !bytes.HasPrefix(saved, c.data) {
			t.Errorf("%s: it is not saved whole", name)
		}
	}
}

func TestAnImpossibleDiskIsRefusedWithTheCause(t *testing.T) {
	for want, data := range map[string]string{
		"less than one sector":                         "tiny",
		"its boot sector gives 7 sides":                string(described(500_000, Geometry{80, 7, 9})),
		"gives 0 sectors a track":                      string(described(500_000, Geometry{80, 2, 0})),
		"--device floppy,file=FILE,sides=2":            string(make([]byte, 123_456)),
		"Pasti":                                        "RSY\x00",
		"ends inside its MSA header":                   "\x0E\x0F\x00",
		"its MSA header gives 300 tracks":              "\x0E\x0F\x00\x09\x00\x01\x00\x00\x01\x2B",
		"byte 10: track 0, side 0 is cut short":        "\x0E\x0F\x00\x09\x00\x01\x00\x00\x00\x4F\x12\x00",
		"track 0, side 0 unpacks to 65535 bytes, not ": "\x0E\x0F\x00\x01\x00\x00\x00\x00\x00\x00\x00\x04\xE5\x00\xFF\xFF",
	} {
		if _, err := ParseFloppy([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

const oneSectorMSA = "\x0E\x0F\x00\x01\x00\x00\x00\x00\x00\x00" + "\x00\x0A" + "AB\xE5\xE5\x00\x01\xE5\x00\x01\xFD"

func TestAnMSATrackHasRuns(t *testing.T) {
	disk, err := ParseFloppy([]byte(oneSectorMSA))
	if err != nil || !bytes.Equal(disk.Image.Bytes(), append([]byte("AB\xE5"), make([]byte, 509)...)) || string(disk.Bytes()) != oneSectorMSA {
		t.Errorf("got %+v, %v", disk, err)
	}
}

func TestAnyDiskSurvivesBeingSavedAsMSA(t *testing.T) {
	machinetest.Property(t, func(t *rapid.T) {
		g, values := Geometry{2, 2, 1}, rapid.SampledFrom([]byte{0, 1, msaRunMark})
		image := rapid.SliceOfN(values, g.Size(), g.Size()).Draw(t, "image")
		if disk, err := ParseFloppy(encodeMSA(g, image)); err != nil || !bytes.Equal(disk.Image.Bytes(), image) {
			t.Fatal("it came back changed", err)
		}
	})
}

func TestAFileIsToldByContentFirst(t *testing.T) {
	rom := slices.Concat([]byte("\x60\x2E\x01\x04\x00\xFC\x00\x30\x00\xFC\x00\x00"), make([]byte, 192<<10-12))
	for name, c := range map[string]struct {
		data      []byte
		kind      Kind
		certainty machines.Certainty
	}{
		"disk.bin":    {NewFloppy().Bytes(), KindFloppy, machines.ByContent},
		"disk.prg":    {[]byte(oneSectorMSA), KindFloppy, machines.ByContent},
		"game.dat":    {append([]byte(programMark), make([]byte, 737278)...), KindFloppy, machines.BySize},
		"apple.po":    {make([]byte, 819200), KindFloppy, machines.ByExtension},
		"SHORT.ST":    {make([]byte, 5000), KindFloppy, machines.ByExtension},
		"program.st":  {[]byte(programMark), KindProgram, machines.ByContent},
		"hard.img":    {NewHardDisk(16).Bytes(), KindHardDisk, machines.ByContent},
		"tos.img":     {rom, KindROM, machines.ByContent},
		"cart.img":    {[]byte(cartridgeMark), KindCartridge, machines.ByContent},
		"letter.text": {[]byte("Dear Sir"), Unknown, machines.NotMine},
	} {
		if kind, certainty := Identify(name, c.data); kind != c.kind || certainty != c.certainty {
			t.Errorf("%s: kind %d, certainty %d", name, kind, certainty)
		}
	}
}

func TestAROMForAnotherMachineIsRefused(t *testing.T) {
	for want, header := range map[string]string{
		"only runs on an STE": "\x60\x2E\x01\x62\x00\xE0\x00\x30\x00\xE0\x00\x00",
		"needs the 68030":     "\x60\x2E\x04\x04\x00\xE0\x00\x30\x00\xE0\x00\x00",
		"is no ST ROM":        "\x4C\x00\xC0",
	} {
		if err := CheckROM(append([]byte(header), make([]byte, 1<<16)...), false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParseFloppy(f *testing.F) {
	f.Add([]byte(oneSectorMSA))
	f.Add(described(2000, Geometry{2, 1, 9}))
	f.Fuzz(func(t *testing.T, data []byte) {
		Identify("", data)
		_ = CheckROM(data, true)
		if disk, err := ParseFloppy(data); err == nil && (disk.Check() != nil || disk.Image.Len() < disk.Size()) {
			t.Errorf("%+v in %d bytes", disk.Geometry, disk.Image.Len())
		}
	})
}
