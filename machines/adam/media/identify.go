package media

import (
	"bytes"
	"fmt"
	"slices"

	"rollcall/machines"
)

// Kind is a kind of file.
type Kind uint8

// The kinds. A file that is Unknown can still be put on a disk.
const (
	Unknown Kind = iota
	KindDisk
	KindTape
	KindCartridge
	KindExpansionROM
	KindEOS
	KindOS7
	KindSmartWriter
)

func (k Kind) String() string {
	return [...]string{"file", "disk", "tape", "cartridge", "expansion ROM", "EOS ROM", "OS7 ROM", "SmartWriter ROM"}[k]
}

// UsualOrder is the order that images of a kind should be in.
func (k Kind) UsualOrder() Order {
	if k == KindTape {
		return TapeOrder
	}
	return DiskOrder
}

// The sizes of the ROMs.
const (
	EOSSize  = 0x2000
	OS7Size  = 0x2000
	SlotSize = 0x8000 // SmartWriter, a cartridge or an expansion ROM
)

// SlotAddress is where a cartridge or an expansion ROM is seen.
const SlotAddress = 0x8000

const tapeSize = 256 * BlockSize

var diskSizes = []int{160 * BlockSize, 320 * BlockSize, 640 * BlockSize, 720 * BlockSize, 1440 * BlockSize}

// Identify says what a file is, and how sure that is.
func Identify(file machines.File) (Kind, machines.Certainty) {
	data := file.Data
	named := map[string]Kind{"dsk": KindDisk, "ddp": KindTape, "col": KindCartridge}[file.Extension()]
	image := named
	if image != KindDisk && image != KindTape {
		if image = KindDisk; len(data) == tapeSize {
			image = KindTape
		}
	}
	switch rom := identifyROM(data); {
	case len(data) >= BlockSize+entrySize && entry(data[BlockSize:]).isVolume():
		return image, machines.ByContent
	case rom != Unknown && named != KindDisk && named != KindTape:
		return rom, machines.ByContent
	case len(data) == tapeSize && named == image, len(data) == diskSizes[0]:
		return image, machines.BySize
	case slices.Contains(diskSizes, len(data)) && named == image:
		return image, machines.BySize
	case named == KindDisk && isAppleSize(len(data)):
		return named, machines.NotMine
	case named != Unknown:
		return named, machines.ByExtension
	case len(data) == tapeSize || slices.Contains(diskSizes, len(data)):
		return image, machines.NotMine // other machines have files of these sizes
	}
	return Unknown, machines.NotMine
}

// isAppleSize knows the disks with which Apple's share the extension .dsk.
func isAppleSize(size int) bool { return size == 140<<10 || size == 400<<10 || size == 800<<10 }

func identifyROM(data []byte) Kind {
	const eosTable, os7Table, writerEntry, jp, di = 0x1C30, 0x1F61, 0x0100, 0xC3, 0xF3
	jumpsAt := func(offset int) bool {
		for i := range 32 {
			if data[offset+3*i] != jp {
				return false
			}
		}
		return true
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch size := len(data); {
	case (size == EOSSize || size == 2*EOSSize) && jumpsAt(eosTable):
		return KindEOS
	case size == OS7Size && jumpsAt(os7Table):
		return KindOS7
	case starts("\xAA\x55") || starts("\x55\xAA"):
		return KindCartridge
	case starts("\x66\x99"):
		return KindExpansionROM
	case size == SlotSize && data[0] == di && data[1] == jp && data[writerEntry] == 0x18: // a JR over the font's pointer
		return KindSmartWriter
	}
	return Unknown
}

// PadROM returns a ROM as its slot sees it: 32K, with $FF where there is no chip.
func PadROM(data []byte) ([]byte, error) {
	if len(data) == 0 || len(data) > SlotSize {
		return nil, fmt.Errorf("it has %d bytes, and the slot takes 1 to %d; bank-switched cartridges are not emulated", len(data), SlotSize)
	}
	return slices.Concat(data, bytes.Repeat([]byte{0xFF}, SlotSize-len(data))), nil
}

// Open takes a disk or tape image. With AnyOrder it goes by the contents, and then by the name.
func Open(file machines.File, order Order) (Medium, error) {
	kind, certainty := Identify(file)
	if certainty == machines.NotMine && isAppleSize(len(file.Data)) {
		return Medium{}, fmt.Errorf("it has the %dK of an Apple disk, and no EOS directory", len(file.Data)>>10)
	}
	if order == AnyOrder && len(file.Data)%trackSize == 0 {
		order = EvidentOrder(file.Data)
	}
	if order == AnyOrder {
		order = kind.UsualOrder()
	}
	return Parse(file.Data, order)
}
