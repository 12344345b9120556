package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

// ROMBase returns the place that a ROM was made for, going by where it starts to run, or 0 for neither of the two.
func ROMBase(image []byte) uint32 {
	const newPlace, oldPlace = 0xE00000, 0xFC0000
	for _, base := range []uint32{newPlace, oldPlace} {
		if len(image) >= 8 && binary.BigEndian.Uint32(image[4:])&0xFFFFFF-base < uint32(len(image)) {
			return base
		}
	}
	return 0
}

// isROM looks for TOS's header: a branch, the start and the base.
func isROM(data []byte) bool {
	return len(data) >= 16<<10 && data[0] == 0x60 && ROMBase(data) != 0 && ROMBase(data) == binary.BigEndian.Uint32(data[8:])
}

// CheckROM says why an image cannot be the ROM of an STE, or of an ST.
func CheckROM(image []byte, ste bool) error {
	const firstForTT, largest = 3, 512 << 10
	ataris := isROM(image) && !IsEmuTOS(image)
	switch {
	case len(image) > largest:
		return fmt.Errorf("has %d bytes; an ST's ROM has 192K, and an STE's 256K or 512K", len(image))
	case ROMBase(image) == 0:
		return errors.New("is no ST ROM: its second long should say where it starts, from $E00000 or $FC0000 on")
	case ataris && !ste && image[2] == 1 && (image[3] == 0x06 || image[3] == 0x62):
		return fmt.Errorf("is TOS 1.%02x, which only runs on an STE; use the machine ste", image[3])
	case ataris && image[2] >= firstForTT:
		return fmt.Errorf("is TOS %x.%02x, which needs the 68030 of a TT or a Falcon", image[2], image[3])
	}
	return nil
}

// IsEmuTOS looks for its mark in a ROM's header.
func IsEmuTOS(image []byte) bool {
	const markAt = 0x2C
	return bytes.HasPrefix(image[min(markAt, len(image)):], []byte("ETOS"))
}
