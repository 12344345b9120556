package gs_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/prodos"
	"rollcall/machines/machinetest"
)

// The subcalls of chapter 2: DStatus or DControl, and the code.
var scsiSubcalls = map[string][2]uint32{
	"TestUnitReady": {0x202D, 0x8000}, "RequestSense": {0x202D, 0x8003}, "Inquiry": {0x202D, 0x8012}, "ModeSense": {0x202D, 0x801A},
	"ReadCapacity": {0x202D, 0x8025}, "Verify": {0x202D, 0x802F}, "ReadTOC": {0x202D, 0x80C1}, "ReadQSubcode": {0x202D, 0x80C2},
	"ReadHeader": {0x202D, 0x80C3}, "AudioStatus": {0x202D, 0x80CC},
	"RezeroUnit": {0x202E, 0x8001}, "ModeSelect": {0x202E, 0x8015}, "StartStopUnit": {0x202E, 0x801B}, "PreventAllowRemoval": {0x202E, 0x801E},
	"Seek": {0x202E, 0x802B}, "AudioSearch": {0x202E, 0x80C8}, "AudioPlay": {0x202E, 0x80C9}, "AudioPause": {0x202E, 0x80CA},
	"AudioStop": {0x202E, 0x80CB}, "AudioScan": {0x202E, 0x80CD},
}

func scsiDevice(option string, setting machines.Setting) machines.Device {
	return machines.Device{Kind: "scsi", Options: machines.Options{option: setting}}
}

func scsiPartitions(count int64) machines.Device {
	return scsiDevice("partitions", machines.Setting{Number: count})
}

func scsiFile(file machines.File) machines.Device {
	return scsiDevice("file", machines.Setting{File: file})
}

// mixedCD has a second of data, and then audio tracks of ten seconds and of three.
func mixedCD() machines.File {
	const raw, header = 2352, 16
	bin := make([]byte, 14*75*raw)
	copy(bin[raw+header+512:], "block 5.")
	return machines.File{Name: "mixed.cue", Entries: []machines.File{{Name: "mixed.bin", Data: bin}}, Data: []byte(`FILE "mixed.bin" BINARY
		TRACK 01 MODE1/2352
		INDEX 01 00:00:00
		TRACK 02 AUDIO
		INDEX 01 00:01:00
		TRACK 03 AUDIO
		INDEX 01 00:11:00`)}
}

// withOurSCSIDrivers runs a test under our firmware, and under System 6.0.1 with the same drivers on its disk.
func withOurSCSIDrivers(t *testing.T, test func(*system), devices ...machines.Device) {
	t.Helper()
	rom := firmware.OS()
	drivers := slices.DeleteFunc(slices.Clone(rom.Drivers), func(file machines.File) bool { return !strings.HasPrefix(file.Name, "scsi") })
	for name, files := range map[string][]machines.File{"ours": nil, "apple": drivers} {
		t.Run(name, func(t *testing.T) {
			s := hosted(t, machines.Config{Devices: devices, Files: files}, files != nil)
			test(s)
			for _, problem := range s.Kind("problem") {
				t.Errorf("a rule is broken: %v", problem.Args)
			}
		})
	}
}

// playSCSI plays a script of testdata/scsi, which has a few more words than those of testdata/os.
func (s *system) playSCSI(name string) {
	s.t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "scsi", name))
	if err != nil {
		s.t.Fatal(err)
	}
	for number, line := range strings.Split(string(text), "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		action, want, _ := strings.Cut(line, " = ")
		want, apples, differs := strings.Cut(want, " ! ")
		if differs && s.apple {
			want = apples
		}
		s.next = s.workspace
		if got := s.performSCSI(scriptWords.FindAllString(action, -1)); got != want {
			s.t.Errorf("%s:%d: %s\n got %s\nwant %s", name, number+1, action, got, want)
		}
	}
}

func (s *system) performSCSI(line []string) string {
	s.t.Helper()
	switch verb, args := line[0], line[1:]; verb {
	case "links": // the head and forward links, by name
		names, dib := append([]string{"none"}, s.deviceNames()...), s.dib(s.device(args[0][1:]))
		return names[s.word(dib+0x36)] + " " + names[s.word(dib+0x38)]
	case "devices":
		return strings.Join(slices.DeleteFunc(s.deviceNames(), func(name string) bool { return !strings.HasPrefix(name, "SCSI") }), " ")
	case "image":
		image, _ := s.Machine.(machines.Storage).Medium(args[0])
		return fmt.Sprintf("%q", image[s.number(args[1]):][:s.number(args[2])])
	case "partitions":
		s.Do(machines.Attach{Device: scsiPartitions(int64(s.number(args[0])))})
	case "disc":
		s.Do(machines.Insert{Drive: args[0], File: mixedCD()})
	case "once": // a fault for one command
		o := machines.Occasion{Device: args[0], Command: int64(s.number(args[2])), Block: machines.Any}
		s.Do(machines.Fault{Occasion: o, Kind: args[1], Count: 1, Until: machines.Never})
	default:
		if subcall, is := scsiSubcalls[verb]; is {
			return s.scsiSubcall(subcall[0], subcall[1], args[0], args[1], args[2])
		}
		return s.perform(line)
	}
	return ""
}

// scsiSubcall takes the bytes of commandData from its third, and the size of an answer or else data to send.
func (s *system) scsiSubcall(call, code uint32, device, parameters, size string) string {
	s.t.Helper()
	var data []byte
	if size[0] == '<' {
		data = s.bytesOf(size[1:])
	} else {
		data = bytes.Repeat([]byte{untouched}, int(s.number(size)))
	}
	buffer, command := s.place(append(data, untouched)), make([]byte, 12)
	copy(command, append([]byte{byte(code), 0}, s.bytesOf(parameters)...))
	list := s.place(slices.Concat(words(0), command, words(buffer, buffer>>16)))
	block := s.place(words(5, s.device(device[1:]), code, list, list>>16, uint32(len(data)), 0, 0, 0))
	result := fmt.Sprintf("%02X", s.gsos(call, block))
	if count := s.long(block + 14); size[0] != '<' && count > 0 {
		result += fmt.Sprintf(" %X", s.Bytes(buffer, int(count)))
	}
	if s.Peek(buffer+uint32(len(data))) != untouched {
		result += " overrun"
	}
	return result
}

func TestTheSCSIDriverServesHardDisksAsChapter2Says(t *testing.T) {
	withOurSCSIDrivers(t, func(s *system) { s.playSCSI("disk.calls") }, scsiPartitions(3), scsiFile(machines.File{Name: "plain", Folder: true}))
}

func TestTheSCSIDriverServesCompactDiscsAsChapter2Says(t *testing.T) {
	withOurSCSIDrivers(t, func(s *system) { s.playSCSI("cdrom.calls") }, scsiFile(mixedCD()))
}

func TestPartitionsAreInstalledWhenTheirDiskArrives(t *testing.T) {
	withOurSCSIDrivers(t, func(s *system) { s.playSCSI("arrival.calls") }, machines.Device{Kind: "scsi"})
}

func TestAFullSCSIBusHasADeviceForEachPartitionUntilTheDIBsRunOut(t *testing.T) {
	devices := append([]machines.Device{scsiPartitions(26)}, slices.Repeat([]machines.Device{scsiPartitions(2)}, 6)...)
	s := atShell(t, machines.Config{Devices: devices})
	if names := strings.Fields(s.performSCSI([]string{"devices"})); len(names) != 32 || names[25] != "SCSI0.Z" {
		t.Errorf("the devices are %q", names)
	}
	s.expectCommand("read .scsi0.z 2", "PART26")
}

func TestTheSCSICardKeepsTheRulesOfMachines(t *testing.T) {
	config := machines.Config{Devices: []machines.Device{scsiPartitions(2), scsiFile(mixedCD())}}
	machinetest.Conform(t, gs.Model, config, 200, machines.KeysFor("write .scsi0.b 9 a\n"))
}

func TestSystem6StartsFromAPartitionThroughTheCardsFirmware(t *testing.T) {
	boot, err := media.ParseDisk(machinetest.Outside(t, "gs/System.Disk.po"))
	if err != nil {
		t.Fatal(err)
	}
	second, err := prodos.Build("SECOND", 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	r := machinetest.Build(t, gs.Model, machines.Config{
		ROMs:  []machines.ROM{{File: machinetest.Outside(t, "gs/rom03.rom")}},
		Files: []machines.File{{Name: "both.hda", Data: media.NewPartitioned([]string{"A", "B"}, []*media.Disk{boot, second}).Bytes()}},
	})
	r.Until("look at the second volume", 6000, func() bool {
		return slices.ContainsFunc(r.Kind("driver.call"), func(e machines.Event) bool { return bytes.Contains(e.Data, []byte("SECOND")) })
	})
}

// A driver that is being debugged may send the drives anything, and give up at any point.
func TestTheSCSIDriverStillWorksAfterAnyTrafficOnTheBus(t *testing.T) {
	const data, phase, dma = 0xC0C6, 0xC0C7, 0xC0CD
	s := atShell(t, machines.Config{Devices: []machines.Device{scsiPartitions(2), scsiFile(mixedCD())}})
	write := func(addr uint32, value byte) { s.Do(machines.Poke{Addr: addr, Bytes: []byte{value}}) }
	opcodes := []byte{0x08, 0x0A, 0x28, 0x2A, 0x04, 0xA5, 0xFF}
	for _, subcall := range scsiSubcalls {
		opcodes = append(opcodes, byte(subcall[1]))
	}
	slices.Sort(opcodes)
	machinetest.Property(t, func(t *rapid.T) {
		for range 20 {
			write(phase, rapid.ByteMax(2).Draw(t, "id"))
			write(data, rapid.SampledFrom(opcodes).Draw(t, "opcode"))
			for i := 1; i < 12; i++ {
				value := rapid.SampledFrom([]byte{0, 0, 0, 0, 1, 2, 0x10, 0x40, 0x80, 0xFF}).Draw(t, "byte")
				if i == 7 {
					value = 0 // the high byte of a count, which would only take long
				}
				write(data, value)
			}
			write(dma, 0)
		}
	})
	if len(s.Kind("scsi.command")) < 500 {
		t.Error("the commands have not reached the drives")
	}
	s.Do(machines.Insert{Drive: "s4d1", File: machines.File{Name: "fresh", Folder: true}})
	s.expectCommand("read .scsi0 2", "$2E")
	s.expectCommand("read .scsi0 $2", "FRESH")
}
