package media

import (
	"bytes"
	"slices"

	"rollcall/machines"
)

// Kind is a kind of file.
type Kind uint8

// The kinds of file.
const (
	Unknown Kind = iota
	KindDisk
	KindXEX
	KindRel
	KindCartridge
	KindTape
)

var marks = []struct {
	mark string
	kind Kind
}{{atrMark, KindDisk}, {carMark, KindCartridge}, {casTitle, KindTape}}

var extensions = map[string]Kind{
	"atr": KindDisk, "xfd": KindDisk, "xex": KindXEX, "com": KindXEX, "exe": KindXEX, "obx": KindXEX,
	"rel": KindRel, "car": KindCartridge, "rom": KindCartridge, "bin": KindCartridge, "cas": KindTape,
}

// Identify tells what a file is, by content first and by name second. It claims
// damaged files too, so that their parser can say what is wrong.
func Identify(name string, data []byte) (Kind, machines.Certainty) {
	for _, m := range marks {
		if bytes.HasPrefix(data, []byte(m.mark)) {
			return m.kind, machines.ByContent
		}
	}
	if _, err := ParseXEX(data); err == nil {
		return KindXEX, machines.ByContent
	}
	named := extensions[machines.File{Name: name}.Extension()]
	if rel, err := ParseRel(data); err == nil && rel.Size > 0 && (rel.Trailing < BootSectorSize || named == KindRel) {
		return KindRel, machines.BySize
	}
	if c, err := guessCartridge(data); err == nil && named != KindDisk && (endsInHeader(data) || c.hasHeaderElsewhere()) {
		return KindCartridge, machines.BySize
	}
	if d, err := ParseDisk(data); err == nil &&
		slices.Contains([]Geometry{SingleDensity, EnhancedDensity, DoubleDensity}, d.Geometry) {
		return KindDisk, machines.BySize
	}
	if _, err := guessCartridge(data); named == Unknown || named == KindCartridge && err != nil {
		if bytes.HasPrefix(data, []byte(xexMark)) {
			return KindXEX, machines.ByExtension
		}
	}
	if named == Unknown {
		return Unknown, machines.NotMine
	}
	return named, machines.ByExtension
}

// hasHeaderElsewhere reports a raw image whose type was told by a header short of its end.
func (c *Cartridge) hasHeaderElsewhere() bool {
	return c.Type.Banking != Plain && c.Type.Banking != XEGS
}
