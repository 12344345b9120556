package st_test

import (
	"encoding/binary"
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/media"
)

const executableSum = 0x1234

// withBootCode puts code in an image's first sector, and gives its words a sum.
func withBootCode(t *testing.T, image []byte, sum uint16, code string) []byte {
	copy(image, []byte{0x60, 0x3E})
	copy(image[0x40:], osAssemble(t, "boot", "bin", " "+code+" / rts").Data)
	for word := range slices.Chunk(image[:510], 2) {
		sum -= binary.BigEndian.Uint16(word)
	}
	binary.BigEndian.PutUint16(image[510:], sum)
	return image
}

func packed(t *testing.T, files ...machines.File) []byte {
	floppy, _, err := media.Pack(osFolder(files...))
	if err != nil {
		t.Fatal(err)
	}
	return floppy.Image.Bytes()
}

func acsi(image []byte, id int64) machines.Device {
	return machines.Device{Kind: "acsi", Options: machines.Options{"file": {File: machines.File{Name: "hd.img", Data: image}}, "id": {Number: id}}}
}

func TestABootSectorCanAskForCOMMANDPRG(t *testing.T) {
	program := osAssemble(t, "command", "", " "+gemdos("Cconws", "another shell")+" / "+gemdos("Cconin"))
	disk := machines.File{Name: "boot.st", Data: withBootCode(t, packed(t, program), executableSum, "move.w #1,_cmdload")}
	onEach(t, func(t *testing.T, s osSystem) { s.with(t, disk).Await("another shell", 2000) }, ourSTE, tos104)
}

func TestAnExecutableRootSectorIsToldItsUnit(t *testing.T) {
	disk := withBootCode(t, make([]byte, 4<<20), executableSum, "move.b d7,$141 / st $140")
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.start(t, machines.Config{Files: []machines.File{osFolder()}, Devices: []machines.Device{acsi(disk, 2)}})
		r.Until("call of the root sector", 2000, func() bool { return r.Peek(0x140) == 0xFF })
		if r.Peek(0x141) != 2<<5 {
			t.Errorf("d7 is $%X", r.Peek(0x141))
		}
	}, ourSTE, tos104)
}

func TestAPCsPartitionsGetDriveLettersInOrder(t *testing.T) {
	const table, entry, fat12, linux = 0x1BE, 16, 0x01, 0x83
	disk := make([]byte, 300*media.SectorSize)
	disk[510], disk[511] = 0x55, 0xAA
	for i, kind := range []byte{fat12, linux, fat12} {
		volume := packed(t, osText("which.txt", string('1'+rune(i))+"\r\n"))
		disk[table+i*entry+4] = kind
		binary.LittleEndian.PutUint32(disk[table+i*entry+8:], uint32(len(disk)/media.SectorSize))
		binary.LittleEndian.PutUint32(disk[table+i*entry+12:], uint32(len(volume)/media.SectorSize))
		disk = append(disk, volume...)
	}
	r := ourSTE.start(t, machines.Config{Devices: []machines.Device{acsi(disk, 0)}}).shell()
	r.expect("type c:which.txt", "1")
	r.expect("type d:which.txt", "3")
}

func TestFverifyReadsBackWhatRwabsWrites(t *testing.T) {
	const write, readCommand = 1, 0x80
	for verify, want := range map[string]bool{"clr.w _fverify": false, "st _fverify": true} {
		steps := []osStep{{super(verify), anything}, {bios("Bconin", 2), anything}, {bios("Rwabs", write, buffer, 1, 100, 0), anything}}
		r := ourSTE.with(t, osProgram(t, steps...))
		r.reach(1)
		fault := machines.Lasting("a", machines.FaultChecksum)
		fault.Command = readCommand
		r.Do(fault)
		r.Type("x")
		r.Frames(200)
		if noticed := r.long(osResults) < 3 || r.long(osResults+12) != 0; noticed != want {
			t.Errorf("after %s, a sector that cannot be read back is noticed: %v", verify, noticed)
		}
	}
}
