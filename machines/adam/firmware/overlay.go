package firmware

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// The hard-disk overlay's place in EOS-8.
const (
	OverlayBase  = 58343 // HD_OVERLAY
	OverlayLimit = 400   // it must be shorter than this
)

// The overlay's header: the current volume, the volume table, four jumps and the drive's type.
const (
	firstJump  = 17
	headerSize = 30
	jp         = 0xC3
)

var overlayEntries = []string{"HD_STATUS", "HD_RESET", "HD_WRITE", "HD_READ"}

// IsOverlay reports whether a file has an overlay's four jumps, the first of them into itself.
func IsOverlay(data []byte) bool {
	if checkHeader(data) != nil {
		return false
	}
	target := int(binary.LittleEndian.Uint16(data[firstJump+1:]))
	return target >= OverlayBase && target < OverlayBase+len(data)
}

func checkHeader(overlay []byte) error {
	if len(overlay) < headerSize {
		return fmt.Errorf("has %d bytes; a hard-disk overlay's header alone has %d", len(overlay), headerSize)
	}
	for i, name := range overlayEntries {
		if at := firstJump + 3*i; overlay[at] != jp {
			return fmt.Errorf("byte %d: a hard-disk overlay must have a JP at %s ($%04X), not $%02X", at, name, OverlayBase+at, overlay[at])
		}
	}
	return nil
}

// WithOverlay returns a copy of an EOS-8 ROM that has this hard-disk overlay.
func WithOverlay(eos, overlay []byte) ([]byte, error) {
	if err := checkHeader(overlay); err != nil {
		return nil, err
	}
	if len(overlay) >= OverlayLimit {
		return nil, fmt.Errorf("has %d bytes; a hard-disk overlay must have fewer than %d", len(overlay), OverlayLimit)
	}
	if len(eos) < OverlayBase-EOSBase+OverlayLimit {
		return nil, fmt.Errorf("an EOS of %d bytes has no room for an overlay", len(eos))
	}
	eos = slices.Clone(eos)
	gap := eos[OverlayBase-EOSBase:][:OverlayLimit-1]
	clear(gap)
	copy(gap, overlay)
	return eos, nil
}
