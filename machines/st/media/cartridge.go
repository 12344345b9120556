package media

import (
	"bytes"
	"fmt"
)

const (
	cartridgeMark  = "\xAB\xCD\xEF\x42"
	diagnosticMark = "\xFA\x52\x23\x5F"

	// cartridgeSize is the room in the cartridge port. An .stc file has four bytes more, at its start.
	cartridgeSize = 128 << 10
	stcHeader     = 4
)

// ParseCartridge returns the ROM in a raw image or an .stc file.
func ParseCartridge(data []byte) ([]byte, error) {
	if len(data) == stcHeader+cartridgeSize {
		data = data[stcHeader:]
	}
	switch {
	case len(data) > cartridgeSize:
		return nil, fmt.Errorf("%d bytes are more than a cartridge's %d", len(data), cartridgeSize)
	case !bytes.HasPrefix(data, []byte(cartridgeMark)) && !bytes.HasPrefix(data, []byte(diagnosticMark)):
		return nil, fmt.Errorf("a cartridge starts with $%X or $%X", cartridgeMark, diagnosticMark)
	}
	return data, nil
}
