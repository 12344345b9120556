package gs_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/machinetest"
)

func drive(kind string, options machines.Options) machines.Device {
	return machines.Device{Kind: kind, Options: options}
}

// floppy is a drive with a disk image, or with an empty volume.
func floppy(name string, image ...byte) machines.Device {
	options := machines.Options{"drive": {Text: name}}
	if image != nil {
		options["file"] = machines.Setting{File: machines.File{Name: name + ".img", Data: image}}
	}
	return drive("floppy", options)
}

// unformatted is a WOZ file with no tracks: of type 1 for a 5.25 disk, or 2 for a 3.5.
func unformatted(diskType byte) []byte {
	file := make([]byte, 1536)
	copy(file, "WOZ2\xFF\n\r\n\x00\x00\x00\x00INFO\x3C\x00\x00\x00\x02"+string(diskType))
	copy(file[80:], "TMAP\xA0\x00\x00\x00"+strings.Repeat("\xFF", 160)+"TRKS\x00\x05")
	return file
}

func TestTheAppleDisk35DriverAnswersAsApplesDoes(t *testing.T) {
	config := machines.Config{Devices: []machines.Device{floppy("s5d1"), floppy("s5d2")}}
	onBothSystems(t, config, func(s *system) { s.play("appledisk35.calls") })
}

func TestTheAppleDisk525DriverAnswersAsApplesDoes(t *testing.T) {
	config := machines.Config{Devices: []machines.Device{floppy("s6d1"), floppy("s6d2", unformatted(1)...)}}
	onBothSystems(t, config, func(s *system) { s.play("appledisk525.calls") })
}

func TestTheUniDiskDriverFollowsChapter4(t *testing.T) {
	hosted(t, machines.Config{Devices: []machines.Device{drive("unidisk", nil), drive("unidisk", nil)}}, false).play("unidisk.calls")
}

const (
	callDRead  = 0x202F
	callDWrite = 0x2030
	// diskBuffer is free memory under both systems, in a machine of 4M.
	diskBuffer = 0x200000
)

// moveBlocks reads or writes, trying again if it is told that the disk was switched.
func (s *system) moveBlocks(call uint32, device string, first, size uint32) {
	s.t.Helper()
	block := s.place(words(6, s.device(device), diskBuffer&0xFFFF, diskBuffer>>16, size, size>>16, first, 0, 512, 0, 0))
	failure := s.gsos(call, block)
	if failure == 0x2E {
		failure = s.gsos(call, block)
	}
	if failure != 0 {
		s.t.Fatalf("%s: call $%X from block %d gives error $%X", device, call, first, failure)
	}
}

func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func TestWhatOursFormatsAndWritesIsReadByApples(t *testing.T) {
	const size = 40 * 512 // over several tracks
	drives := []struct {
		name, device string
		diskType     byte
		first        uint32
	}{{"s5d1", "APPLEDISK3.5A", 2, 1530}, {"s6d1", "APPLEDISK5.25A", 1, 235}}
	var config machines.Config
	for _, d := range drives {
		s := hosted(t, machines.Config{Devices: []machines.Device{floppy(d.name, unformatted(d.diskType)...)}}, false)
		s.playLines(d.name, "DControl 5 ."+d.device+" 1 0L 0L ?? = 00 0")
		s.Do(machines.Poke{Addr: diskBuffer, Bytes: noise(size)})
		s.moveBlocks(callDWrite, d.device, d.first, size)
		image, err := s.Machine.(machines.Storage).Medium(d.name)
		if err != nil {
			t.Fatal(err)
		}
		config.Devices = append(config.Devices, floppy(d.name, image...))
	}
	onBothSystems(t, config, func(s *system) {
		for _, d := range drives {
			s.Do(machines.Poke{Addr: diskBuffer, Bytes: make([]byte, size)})
			if s.moveBlocks(callDRead, d.device, d.first, size); !bytes.Equal(s.Bytes(diskBuffer, size), noise(size)) {
				s.t.Errorf("%s reads something else", d.device)
			}
		}
	})
}

func TestACachedBlockIsReadWithoutTheDriveUntilItsDiskIsSwitched(t *testing.T) {
	s := atShell(t, machines.Config{Devices: []machines.Device{drive("unidisk", nil)}})
	reads := func() int {
		return len(slices.DeleteFunc(s.Kind("smartport.command"), func(e machines.Event) bool { return e.Args.Int("block") != 9 }))
	}
	s.command("cache 1")
	s.command("read .unidisk3.5a 9")
	if s.command("read .unidisk3.5a $9"); reads() != 1 {
		t.Errorf("the drive has had %d reads", reads())
	}
	s.Do(machines.Insert{Drive: "s5d3", File: machines.File{Name: "other", Folder: true}})
	s.expectCommand("read .unidisk3.5a 09", "$2E")
	if s.command("read .unidisk3.5a $09"); reads() != 2 {
		t.Errorf("after the switch, the drive has had %d reads", reads())
	}
}

func TestEveryKindOfDriveKeepsTheRulesOfMachines(t *testing.T) {
	config := machines.Config{Devices: []machines.Device{
		floppy("s5d1"), floppy("s6d1"), drive("unidisk", nil),
	}}
	machinetest.Conform(t, gs.Model, config, 300, machines.KeysFor("write 2 9 a\nwrite 3 9 b\n"))
}

// BenchmarkReadingAnEntire35Disk goes through the built-in driver and the IWM, with the probe on.
func BenchmarkReadingAnEntire35Disk(b *testing.B) {
	const size, piece = 800 << 10, 50 << 10
	image := noise(size)
	s := hosted(b, machines.Config{Devices: []machines.Device{floppy("s5d1", image...)}}, false)
	began := s.Tap().Now()
	for b.Loop() {
		for at := uint32(0); at < size; at += piece {
			if s.moveBlocks(callDRead, "APPLEDISK3.5A", at/512, piece); !bytes.Equal(s.Bytes(diskBuffer, piece), image[at:][:piece]) {
				b.Fatalf("it has read something else at byte %d", at)
			}
		}
	}
	b.ReportMetric(s.Clock().Seconds(s.Tap().Now()-began)/float64(b.N), "emulated-s/op")
}
