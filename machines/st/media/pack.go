package media

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"

	"rollcall/machines"
	"rollcall/machines/state"
)

// The sizes of a hard disk that is built for files. The largest is TOS 1's limit.
const smallestHardDisk, largestHardDisk = 16, 256 // megabytes

// Pack builds a disk that holds a folder's contents, or a program: a floppy if
// that will do, and otherwise the image of a hard disk.
func Pack(file machines.File) (*Floppy, state.Image, error) {
	floppy, image := newFloppy()
	err := fill(OpenFloppy, floppy, file)
	if !errors.Is(err, ErrFull) {
		// TOS tells one floppy from the next by its serial number.
		floppy.Image = floppy.Image.Folded()
		sum := crc32.ChecksumIEEE(image)
		if copy(image[serialAt:], []byte{byte(sum), byte(sum >> 8), byte(sum >> 16)}); Executable(image) {
			image[serialAt]++
		}
		return floppy, state.Image{}, err
	}
	hard, err := PackHardDisk(file)
	return nil, hard, err
}

// PackHardDisk builds a hard disk for a folder or a program, with room to spare.
func PackHardDisk(file machines.File) (image state.Image, err error) {
	megabytes := smallestHardDisk
	for megabytes < largestHardDisk && megabytes<<20 < 2*totalSize(file) {
		megabytes *= 2
	}
	for err = ErrFull; errors.Is(err, ErrFull) && megabytes <= largestHardDisk; megabytes *= 2 {
		image = NewHardDisk(megabytes)
		err = fill(OpenHardDisk, &image, file)
	}
	return image.Folded(), err
}

func totalSize(file machines.File) int {
	size := len(file.Data)
	for _, inner := range file.Entries {
		size += totalSize(inner)
	}
	return size
}

func fill[Disk any](open func(*Disk) (*Volume, error), disk *Disk, file machines.File) error {
	v, err := open(disk)
	switch {
	case err != nil:
		return err
	case file.Folder:
		return v.writeFolder("", file.Entries)
	}
	return v.Install(file)
}

// writeFolder leaves out hidden files, and numbers the names that clash once they are cut.
func (v *Volume) writeFolder(prefix string, files []machines.File) (err error) {
	taken := map[string]bool{}
	for _, file := range files {
		if strings.HasPrefix(file.Name, ".") {
			continue
		}
		name := ShortName(file.Name)
		for n := 2; taken[name]; n++ {
			name = numberedName(file.Name, strconv.Itoa(n))
		}
		if taken[name] = true; !file.Folder {
			err = v.Write(prefix+name, file.Data)
		} else if _, err = v.makeFolders(splitPath(prefix + name)); err == nil {
			err = v.writeFolder(prefix+name+"/", file.Entries)
		}
		if err != nil {
			return err
		}
	}
	v.writeFATs()
	return nil
}

// ProgramPath is where Install puts a program. AUTO runs before GEM is there, so
// only a program that needs no GEM can start from it.
func ProgramPath(program machines.File) string {
	switch name := ShortName(program.Stem() + ".prg"); {
	case program.Extension() == "acc":
		return ShortName(program.Name)
	case callsAES(program.Data):
		return name
	default:
		return "AUTO/" + name
	}
}

// Install puts a program where it will be started at the next boot.
func (v *Volume) Install(program machines.File) error {
	path := ProgramPath(program)
	if err := v.Write(path, program.Data); err != nil || strings.Contains(path, "/") || program.Extension() == "acc" {
		return err
	}
	drive := 'A'
	if v.start != 0 {
		drive = 'C'
	}
	return errors.Join(
		v.Write("DESKTOP.INF", fmt.Appendf(nil, tosDesktop, drive, path)),
		v.Write("EMUDESK.INF", fmt.Appendf(nil, emuDesktop, drive, path)))
}

// Each desktop reads a file of its own, and starts the program on its #Z line.
// The other lines keep a drive, the trash and files their icons, which the two number differently.
const (
	startLine  = "#Z 01 %c:\\%s@ \r\n"
	tosDesktop = startLine + "#M 00 00 00 FF %[1]c DISK %[1]c@ @ \r\n#T 00 03 02 FF   TRASH@ @ \r\n" +
		"#F FF 04   @ *.*@ \r\n#D FF 01   @ *.*@ \r\n#G 03 FF   *.PRG@ @ \r\n"
	emuDesktop = "#R 02\r\n" + startLine + "#M 00 00 01 FF %[1]c DISK %[1]c@ @\r\n#T 00 03 03 FF   TRASH@ @\r\n" +
		"#F FF 07 @ *.*@\r\n#D FF 02 @ *.*@\r\n#G 06 FF *.PRG@ @\r\n"
)

// callsAES looks for TRAP #2 with the AES's number, 200, loaded just before it.
func callsAES(code []byte) bool {
	const reach = 16
	for at := reach; at+1 < len(code); at += 2 {
		if code[at] == 0x4E && code[at+1] == 0x42 && bytes.Contains(code[at-reach:at], []byte{0x00, 0xC8}) {
			return true
		}
	}
	return false
}
