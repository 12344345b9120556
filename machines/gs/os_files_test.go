package gs_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/machinetest"
)

// do makes a call that must succeed, and returns what it gave.
func (s *system) do(format string, args ...any) string {
	s.t.Helper()
	s.next = s.workspace
	line := fmt.Sprintf(format, args...)
	result := s.perform(scriptWords.FindAllString(line, -1))
	if result[:2] != "00" {
		s.t.Fatalf("%s = %s", line, result)
	}
	return result
}

func (s *system) hostReads(drive, name string, want []byte) {
	s.t.Helper()
	if got, err := machines.GetFile(s.Machine.(machines.Storage), drive, name); err != nil || !bytes.Equal(got, want) {
		s.t.Fatalf("%s has %d bytes, not the %d that were written: %v", name, len(got), len(want), err)
	}
}

const freeOnBootVolume = `Volume 4 ".D1" >>20 0L ??`

func TestAFileThatIsWrittenAndCutAtRandomHoldsWhatASliceWouldAndLosesNoBlock(t *testing.T) {
	s, random := hosted(t, machines.Config{}, false), rand.New(rand.NewPCG(1, 2))
	free := s.do(freeOnBootVolume)
	for range 4 {
		s.do(`Create 1 "*:FILE"`)
		s.do(`Open 3 ?f "*:FILE" 3`)
		var want []byte
		for range 25 {
			// Near the places where a file changes its storage type or its index block.
			at := max([]int{0, 0x200, 0x1000, 0x20000, 0x40000, 0x60200}[random.IntN(6)]+random.IntN(5)-2, 0)
			if at > len(want) || random.IntN(2) == 0 {
				s.do("SetEOF 3 $f 0 %XL", at)
				want = append(want, make([]byte, at)...)[:at]
			}
			if data := bytes.Repeat([]byte{byte(1 + random.IntN(255))}, random.IntN(3)*0x180); len(data) > 0 {
				s.do("SetMark 3 $f 0 %XL", at)
				s.do("Write 4 $f <%X %XL 0L", data, len(data))
				want = append(want, make([]byte, max(at+len(data)-len(want), 0))...)
				copy(want[at:], data)
			}
			s.hostReads("s7d1", "FILE", want)
		}
		s.do("Close 1 $f")
		s.do(`Destroy 1 "*:FILE"`)
		if now := s.do(freeOnBootVolume); now != free {
			t.Fatalf("Volume gives %s, and gave %s", now, free)
		}
	}
}

func TestAFolderGrowsButAVolumesOwnDirectoryDoesNot(t *testing.T) {
	const files, inOneBlock = 30, 12
	s := hosted(t, machines.Config{Files: firmware.Samples()}, false)
	free := s.do(freeOnBootVolume)
	s.do(`Create 3 "*:MANY" C3 F`)
	for i := range files {
		s.do(`Create 1 "*:MANY:F%d"`, i)
	}
	s.playLines("grown", `GetFileInfo A "*:MANY" 0 0 0L 0 0L 0L 0L 0L 0L ?? ?? = 00 600 3`)
	for i := range files {
		s.hostReads("s7d1", fmt.Sprint("MANY/F", i), nil)
		s.do(`Destroy 1 "*:MANY:F%d"`, i)
	}
	s.do(`Destroy 1 "*:MANY"`)
	s.playLines("emptied", freeOnBootVolume+" = "+free)
	for i := range inOneBlock {
		s.do(`Create 1 ":RAMDISK:F%d"`, i)
	}
	s.playLines("full", `Create 1 ":RAMDISK:MORE" = 49`)
}

func TestAFileWithTwoForksGrowsAndIsDestroyedWhole(t *testing.T) {
	const file = "SYSTEM/CDEVS/TIME"
	card := machines.Options{"slot": {Number: 4}, "file": {File: machinetest.Outside(t, "gs/System.Disk.po")}}
	s := hosted(t, machines.Config{Devices: []machines.Device{{Kind: "harddisk", Options: card}}}, false)
	free := func() uint32 {
		s.do(`Volume 4 ".%s" >>20 0L ??n`, s.deviceNames()[s.device("S4")-1])
		return s.values["n"]
	}
	s.do(`GetFileInfo C "/SYSTEM.DISK/%s" 0 0 0L 0 0L 0L 0L 0L 0L 0L ??data 0L ??resources`, file)
	want := free() + s.values["data"] + s.values["resources"] + 1 // and the block that describes the two
	s.do(`Open 3 ?f "/SYSTEM.DISK/%s" 3`, file)
	s.do("Write 4 $f <'DATA' 300L 0L")
	s.do("Close 1 $f")
	s.hostReads("s4d1", file, append([]byte("DATA"), make([]byte, 0x2FC)...))
	s.do(`Destroy 1 "/SYSTEM.DISK/%s"`, file)
	s.expect("the free blocks", free(), want)
}
