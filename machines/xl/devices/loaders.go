package devices

import (
	"embed"
	"slices"

	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/toolchain"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/media"
)

//go:embed loaders
var loaders embed.FS

func assembleLoader(name string, defines map[string]int64) ([]byte, error) {
	return toolchain.Code(firmware.Tools.Assemble("loaders/"+name, asm.Options{ReadFile: loaders.ReadFile, Defines: defines}))
}

const bootSize = media.BootSectors * media.BootSectorSize

// ProgramDisk builds a disk that boots a binary load file.
func ProgramDisk(file []byte) (*media.Disk, error) {
	xex, err := media.ParseXEX(file)
	if err != nil {
		return nil, err
	}
	file = file[:len(file)-xex.Padding]
	code, err := assembleLoader("program.s", map[string]int64{
		"ORIGIN": int64(clearOf(xex)), "LENGTH": int64(len(file)), "RUN_DEFAULT": int64(xex.Segments[0].Addr),
	})
	if err != nil {
		return nil, err
	}
	return media.BootDisk(slices.Concat(code, make([]byte, bootSize-len(code)), file))
}

// clearOf finds the program loader a place that the program does not load over:
// where a DOS would be if possible, else below that, else anywhere.
func clearOf(xex *media.XEX) int {
	const dos, belowDOS, highest = 0x0700, 0x0480, 0x9A00
	places := []int{dos, belowDOS}
	for place := belowDOS; place <= highest; place += media.BootSectorSize {
		places = append(places, place)
	}
	for _, place := range places {
		overlaps := func(s media.Segment) bool { return int(s.Addr) < place+bootSize && place <= int(s.Last()) }
		if !slices.ContainsFunc(xex.Segments, overlaps) {
			return place
		}
	}
	return dos
}

// FolderDisk builds a disk of a folder's files, which any OS can be left to boot.
func FolderDisk(folder machines.File) (*media.Disk, error) {
	disk, err := media.FolderDisk(folder)
	if err != nil {
		return nil, err
	}
	code, err := assembleLoader("folder.s", nil)
	disk.SetSector(1, code)
	return disk, err
}

// Type1Disk builds a disk whose boot sends the Type 1 poll.
func Type1Disk() (*media.Disk, error) {
	code, err := assembleLoader("autorun.s", nil)
	if err != nil {
		return nil, err
	}
	return media.BootDisk(code)
}
