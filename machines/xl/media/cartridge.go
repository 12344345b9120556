package media

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
)

// Banking is a cartridge's way of switching its ROM into $8000-$BFFF.
type Banking uint8

// The kinds of banking.
const (
	Unsupported Banking = iota
	Plain
	XEGS
	SwitchableXEGS
	OSS034M
	OSS043M
	OSSM091
	OSS8K
	Atarimax
	Williams
)

// CartridgeType is one of the types that a CAR file's header can name.
type CartridgeType struct {
	Number  int
	Name    string
	K       int // the size of its ROM, in kilobytes
	Banking Banking
}

// The types that a raw image can be taken for.
const (
	carOSS034M     = 3
	carOSSM091     = 15
	carAtarimax128 = 41
	carAtarimax1M  = 42
)

// cartridgeTypes has, for each size, first the type that a raw image is taken to be.
var cartridgeTypes = []CartridgeType{
	{57, "standard 2K", 2, Plain}, {58, "standard 4K", 4, Plain},
	{1, "standard 8K", 8, Plain}, {2, "standard 16K", 16, Plain},
	{12, "XEGS 32K", 32, XEGS}, {13, "XEGS 64K", 64, XEGS}, {14, "XEGS 128K", 128, XEGS},
	{23, "XEGS 256K", 256, XEGS}, {24, "XEGS 512K", 512, XEGS}, {25, "XEGS 1M", 1024, XEGS},
	{33, "switchable XEGS 32K", 32, SwitchableXEGS}, {34, "switchable XEGS 64K", 64, SwitchableXEGS},
	{35, "switchable XEGS 128K", 128, SwitchableXEGS}, {36, "switchable XEGS 256K", 256, SwitchableXEGS},
	{37, "switchable XEGS 512K", 512, SwitchableXEGS}, {38, "switchable XEGS 1M", 1024, SwitchableXEGS},
	{carOSS034M, "OSS 034M 16K", 16, OSS034M}, {45, "OSS 043M 16K", 16, OSS043M},
	{carOSSM091, "OSS M091 16K", 16, OSSM091}, {44, "OSS 8K", 8, OSS8K},
	{carAtarimax128, "Atarimax 128K", 128, Atarimax}, {carAtarimax1M, "Atarimax 1M", 1024, Atarimax},
	{75, "Atarimax 1M, new", 1024, Atarimax},
	{22, "Williams 32K", 32, Williams}, {8, "Williams 64K", 64, Williams},
}

// otherCartridges names the types that are not emulated, so that they can be refused by name.
var otherCartridges = map[string][]int{
	"Atari 5200": {4, 6, 7, 16, 19, 20, 71, 72, 73, 74}, "DB 32K": {5}, "Express 64K": {9}, "Diamond 64K": {10},
	"SpartaDOS X": {11, 43}, "Atrax": {17, 48, 49, 68}, "Bounty Bob": {18}, "Atari 800 right-slot": {21, 59},
	"MegaCart": {26, 27, 28, 29, 30, 31, 32, 63, 64}, "Phoenix 8K": {39}, "Blizzard": {40, 46, 60}, "AST 32K": {47},
	"Turbosoft": {50, 51}, "Ultracart 32K": {52}, "low-bank 8K": {53}, "SIC!": {54, 55, 56}, "MegaMax 2M": {61},
	"The!Cart": {62, 65, 66}, "XEGS 64K, banks 8-15": {67}, "aDawliah": {69, 70},
}

// FindCartridgeType looks up a type that is emulated.
func FindCartridgeType(number int) (CartridgeType, error) {
	if i := slices.IndexFunc(cartridgeTypes, func(t CartridgeType) bool { return t.Number == number }); i >= 0 {
		return cartridgeTypes[i], nil
	}
	name := "unknown"
	for other, numbers := range otherCartridges {
		if slices.Contains(numbers, number) {
			name = other
		}
	}
	return CartridgeType{}, fmt.Errorf(
		"cartridge type %d (%s) is not emulated; standard, XEGS, OSS, Atarimax and Williams cartridges are", number, name)
}

// FirstBank is the bank selected at power-on.
func (t CartridgeType) FirstBank() int {
	if t.Number == carAtarimax1M {
		return t.K/8 - 1
	}
	return 0
}

// Cartridge is a cartridge's ROM.
type Cartridge struct {
	Type CartridgeType
	ROM  []byte
	Raw  bool // the file has no header, so the type is a guess
}

// A CAR file is this mark, the type and a checksum as big-endian longs, four spare bytes, and the ROM.
const (
	carMark   = "CART"
	carHeader = 16
)

// ParseCartridge reads a CAR file or a raw image, and shares data's memory. The
// checksum is not held against a file, since patched ROMs seldom have it right.
func ParseCartridge(data []byte) (*Cartridge, error) {
	if !bytes.HasPrefix(data, []byte(carMark)) {
		return guessCartridge(data)
	}
	if len(data) < carHeader {
		return nil, fmt.Errorf("byte %d: the CAR file is cut short in its %d-byte header", len(data), carHeader)
	}
	t, err := FindCartridgeType(int(binary.BigEndian.Uint32(data[4:])))
	if err != nil {
		return nil, err
	}
	rom := data[carHeader:]
	if len(rom) < t.K<<10 {
		return nil, fmt.Errorf("byte %d: the %s cartridge is cut short after %d of its %d bytes",
			len(data), t.Name, len(rom), t.K<<10)
	}
	return &Cartridge{Type: t, ROM: rom[:t.K<<10]}, nil
}

// guessCartridge tells a raw image's type from its size and from where the OS would find a header.
func guessCartridge(rom []byte) (*Cartridge, error) {
	i := slices.IndexFunc(cartridgeTypes, func(t CartridgeType) bool { return t.K<<10 == len(rom) })
	if i < 0 {
		return nil, fmt.Errorf("not a cartridge: it lacks a CAR header, and %d bytes is no cartridge's size", len(rom))
	}
	t, last := cartridgeTypes[i], endsInHeader(rom)
	number := t.Number
	switch {
	case t.K == 16 && !last && endsInHeader(rom[:4<<10]):
		number = carOSSM091
	case t.K == 128 && endsInHeader(rom[:8<<10]) && !last:
		number = carAtarimax128
	case t.K == 1024 && endsInHeader(rom[:8<<10]):
		number = carAtarimax1M
	}
	t, err := FindCartridgeType(number)
	return &Cartridge{Type: t, ROM: rom, Raw: true}, err
}

// endsInHeader looks for a start address, a zero, the option byte and an init address in the cartridge.
func endsInHeader(rom []byte) bool {
	header := rom[len(rom)-6:]
	return header[2] == 0 && header[5] >= 0x80 && header[5] < 0xC0
}
