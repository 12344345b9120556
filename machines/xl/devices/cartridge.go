package devices

import (
	"rollcall/machines/state"
	"rollcall/machines/xl/media"
)

// Cartridge is what is in the cartridge slot. It can answer for $8000-$BFFF, and
// watches page $D5 to choose its banks.
type Cartridge struct {
	File string
	Type media.CartridgeType
	ROM  state.Blob
	Bank int
	Off  bool // it has switched itself out
}

// The cartridge's part of the address space.
const (
	CartridgeStart = 0x8000
	cartridgeUpper = 0xA000
	CartridgeEnd   = 0xC000

	bankSize    = 0x2000
	ossBankSize = 0x1000
	ossOff      = -1
	ossEmpty    = 4 // past the ROM: no chip answers
	xegsOff     = 0x80
)

// An OSS cartridge has a fixed 4K bank at $B000, and picks the one at $A000 by
// the low four bits of the address touched. The types differ in the file's order.
var ossCartridges = map[media.Banking]struct {
	fixed int
	banks [16]int
}{
	media.OSS034M: {3, [16]int{0, 0, ossEmpty, 1, 2, 2, ossEmpty, 1, -1, -1, -1, -1, -1, -1, -1, -1}},
	media.OSS043M: {3, [16]int{0, 0, ossEmpty, 2, 1, 1, ossEmpty, 2, -1, -1, -1, -1, -1, -1, -1, -1}},
	media.OSSM091: {0, [16]int{1, 3, 1, 3, 1, 3, 1, 3, -1, 2, -1, 2, -1, 2, -1, 2}},
	media.OSS8K:   {0, [16]int{1, 1, 1, 1, 1, 1, 1, 1, -1, 0, -1, 0, -1, 0, -1, 0}},
}

// NewCartridge returns a cartridge as it powers up.
func NewCartridge(file string, c *media.Cartridge) Cartridge {
	cartridge := Cartridge{File: file, Type: c.Type, ROM: state.NewBlob(c.ROM)}
	cartridge.PowerOn()
	return cartridge
}

// PowerOn selects the first bank. The slot has no reset line.
func (c *Cartridge) PowerOn() {
	c.Bank, c.Off = c.Type.FirstBank(), false
	if oss, ok := ossCartridges[c.Type.Banking]; ok {
		c.Bank = oss.banks[0]
	}
}

// Present reports whether the cartridge claims $A000-$BFFF, which GTIA senses as TRIG3.
func (c *Cartridge) Present() bool { return c.ROM.Len() != 0 && !c.Off }

// Touch follows an access to page $D5, and reports whether the banks have changed.
func (c *Cartridge) Touch(addr, value byte, write bool) bool {
	bank, off, banks := c.Bank, c.Off, max(c.ROM.Len()/bankSize, 1)
	switch banking := c.Type.Banking; banking {
	case media.XEGS, media.SwitchableXEGS:
		if write {
			c.Bank, c.Off = int(value)%banks, banking == media.SwitchableXEGS && value&xegsOff != 0
		}
	case media.Atarimax, media.Williams:
		// One address for each bank, and as many again to switch off.
		if decoded := max(banks, 8); int(addr) < 2*decoded {
			c.Bank, c.Off = int(addr)%banks, int(addr) >= decoded
		}
	case media.OSS034M, media.OSS043M, media.OSSM091, media.OSS8K:
		c.Bank = ossCartridges[banking].banks[addr&0x0F]
		c.Off = c.Bank == ossOff
	}
	return bank != c.Bank || off != c.Off
}

// Map returns the ROM from an address on, and whether the cartridge claims that
// address. It may claim one where it has no ROM.
func (c *Cartridge) Map(addr int) (rom []byte, claimed bool) {
	var offset int
	size := c.ROM.Len()
	switch banking := c.Type.Banking; {
	case !c.Present():
		return nil, false
	case banking == media.Plain:
		offset, claimed = addr-(CartridgeEnd-size), addr >= cartridgeUpper || size > bankSize
	case banking == media.XEGS || banking == media.SwitchableXEGS:
		if offset, claimed = c.Bank*bankSize+addr%bankSize, true; addr >= cartridgeUpper {
			offset = size - bankSize + addr%bankSize
		}
	case banking == media.Atarimax || banking == media.Williams:
		offset, claimed = c.Bank*bankSize+addr%bankSize, addr >= cartridgeUpper
	default:
		bank := c.Bank
		if addr >= cartridgeUpper+ossBankSize {
			bank = ossCartridges[banking].fixed
		}
		offset, claimed = bank*ossBankSize+addr%ossBankSize, addr >= cartridgeUpper
	}
	if offset < 0 || offset >= size {
		return nil, claimed
	}
	return c.ROM.Bytes()[offset:], claimed
}
