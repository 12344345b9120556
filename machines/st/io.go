package st

import (
	"sync"

	"rollcall/machines/st/chips"
)

// The pages of the chips, by the middle byte of their addresses.
const (
	pageMMU      = 0x80
	pageVideo    = 0x82
	pageDisk     = 0x86
	pagePSG      = 0x88
	pageSound    = 0x89
	pageBlitter  = 0x8A
	pageJoypads  = 0x92
	pageMFP      = 0xFA
	pageACIA     = 0xFC
	regMMU       = 0x01
	regDiskData  = 0x04
	regDiskMode  = 0x06
	regDMAHigh   = 0x09
	regDMALow    = 0x0D
	regPSGData   = 0x02
	regACIAData  = 0x02
	regACIAEnd   = 0x08
	regLightPen  = 0x20
	keyboardACIA = 0
	midiACIA     = 1
)

// lanes says which accesses a register answers. A word is answered if either byte is.
type lanes uint8

const (
	evenBytes lanes = 1 << iota
	oddBytes
	wordsOnly

	allBytes = evenBytes | oddBytes
)

// registers lists where something answers, by the low word of the address, the last included.
var registers = []struct {
	first, last uint16
	st, ste     lanes
}{
	{0x8000, 0x8001, oddBytes, allBytes}, // MMU
	{0x8002, 0x800F, 0, allBytes},
	{0x8200, 0x820F, oddBytes, allBytes}, // video addresses
	{0x820A, 0x820B, allBytes, allBytes},
	{0x8240, 0x827F, allBytes, allBytes},   // shifter
	{0x8604, 0x8607, wordsOnly, wordsOnly}, // disks
	{0x8608, 0x860F, oddBytes, allBytes},
	{0x8800, 0x88FF, allBytes, allBytes}, // YM2149
	{0x8900, 0x893F, 0, allBytes},        // DMA sound
	{0x8A00, 0x8A3F, 0, allBytes},        // blitter
	{0x9000, 0x9001, 0, allBytes},
	{0x9200, 0x9201, 0, oddBytes}, // joypads, and the switches of later machines
	{0x9202, 0x9203, 0, allBytes},
	{0x9210, 0x9217, 0, oddBytes},        // paddles
	{0x9220, 0x9223, 0, wordsOnly},       // light pen
	{0xFA00, 0xFA3F, oddBytes, oddBytes}, // MFP
	{0xFC00, 0xFDFF, allBytes, allBytes}, // ACIAs, and room for the Mega's clock
}

// decoder has the lanes of each word of the I/O area.
type decoder struct{ st, ste [0x4000]lanes }

var decoded = sync.OnceValue(func() *decoder {
	d := new(decoder)
	for _, r := range registers {
		for word := r.first / 2; word <= r.last/2; word++ {
			d.st[word%0x4000], d.ste[word%0x4000] = r.st, r.ste
		}
	}
	return d
})

func (b *Board) answers(addr uint32, size width) bool {
	table := &decoded().st
	if b.fittings.STE {
		table = &decoded().ste
	}
	answering := table[addr/2%0x4000]
	return size == wordWide && answering != 0 || answering&(evenBytes<<(addr&1)) != 0
}

// waitForChip adds the cycles that a slow chip keeps the CPU waiting.
func (b *Board) waitForChip(addr uint32) {
	switch now := &b.cpu.Cycles; byte(addr >> 8) {
	case pageVideo: // the shifter is on the RAM's side of the bus
		*now = slotted(*now)
	case pagePSG:
		*now++
	case pageMFP, pageDisk:
		*now += 4
	case pageACIA:
		b.waitForE()
	}
}

// waitForE stretches a cycle to the 6800's clock, which is a tenth of the CPU's.
func (b *Board) waitForE() { b.cpu.Cycles += 6 + (10-b.cpu.Cycles%10)%10 }

// peekIO reads a register with no side effect. Chips that have any are read on a copy.
func (b *Board) peekIO(addr uint32) byte {
	if !b.answers(addr, wordWide) {
		return chips.Undriven
	}
	switch page, reg := byte(addr>>8), byte(addr); {
	case page == pageMFP && reg&1 != 0:
		mfp := b.mfp
		return mfp.Read(b.now(), reg)
	case page == pageACIA && reg < regACIAEnd && reg&1 == 0:
		acia := b.acias[reg/4]
		return acia.Read(reg&regACIAData != 0)
	case page == pageDisk && reg == regDiskData+1:
		return b.disks.Peek(b.now(), b.tap)
	default:
		return b.readQuiet(page, reg)
	}
}

// readQuiet reads the registers that do not notice it.
func (b *Board) readQuiet(page, reg byte) byte {
	switch {
	case page == pageVideo:
		return b.video.Read(b.now(), reg)
	case page == pageBlitter:
		return b.blitter.Read(reg)
	case page == pageSound:
		return b.sound.Read(b.now(), reg)
	case page == pagePSG && reg&3 == 0:
		return b.psg.Read()
	case page == pageMMU && reg == regMMU:
		return b.glue.MMU
	case page == pageDisk && reg == regDiskMode+1:
		return byte(b.disks.DMA.Status())
	case page == pageDisk && reg >= regDMAHigh && reg <= regDMALow && reg&1 != 0:
		return b.disks.DMA.AddressByte((reg - regDMAHigh) / 2)
	case page == pageDisk, page == pageJoypads && reg >= regLightPen:
		return 0
	}
	return chips.Undriven
}

func (b *Board) readIO(addr uint32, size width) (value uint16) {
	now, page := b.catchUp(), byte(addr>>8)
	for i := range uint32(size) {
		var got byte
		switch reg := byte(addr + i); {
		case page == pageMFP && reg&1 != 0:
			got = b.mfp.Read(now, reg)
		case page == pageACIA && reg < regACIAEnd && reg&1 == 0:
			got = b.acias[reg/4].Read(reg&regACIAData != 0)
			b.senseLines()
		case page == pageDisk && reg == regDiskData+1:
			got = b.disks.Read(now, (*diskBus)(b))
			b.senseLines()
		default:
			got = b.readQuiet(page, reg)
		}
		value = value<<8 | uint16(got)
	}
	return value
}

func (b *Board) writeIO(addr uint32, size width, value uint16) {
	now, page, reg := b.catchUp(), byte(addr>>8), byte(addr)
	if size == byteWide && (page == pagePSG || page == pageVideo && reg >= chips.RegPalette && reg <= chips.RegMode+1) {
		// The CPU puts a byte on both halves of the bus, and these chips cannot tell which was meant.
		reg, size, value = reg&^1, wordWide, value<<8|value
	}
	if page == pageDisk && reg == regDiskMode {
		b.disks.DMA.SetMode(value)
	}
	for i := range uint32(size) {
		b.writeRegister(now, page, reg+byte(i), byteOf(value, size, i))
	}
	if page == pageVideo {
		b.setAlarm()
	} else {
		b.rewire()
	}
}

func (b *Board) writeRegister(now chips.Cycle, page, reg, value byte) {
	switch {
	case page == pageVideo:
		b.video.Write(now, reg, value)
	case page == pageBlitter:
		b.blitter.Write(now, reg, value)
	case page == pageSound:
		b.sound.Write(now, reg, value)
	case page == pageMFP && reg&1 != 0:
		b.mfp.Write(now, reg, value)
	case page == pageACIA && reg < regACIAEnd && reg&1 == 0:
		b.acias[reg/4].Write(now, reg&regACIAData != 0, value)
	case page == pagePSG && reg&3 == 0:
		b.psg.Selected = value
	case page == pagePSG && reg&3 == regPSGData:
		b.psg.Write(value)
		b.followPortA()
	case page == pageMMU && reg == regMMU:
		b.glue.MMU = value & 0x0F
		b.remap()
	case page == pageDisk && reg == regDiskData+1:
		b.disks.Write(now, value, (*diskBus)(b))
	case page == pageDisk && reg >= regDMAHigh && reg <= regDMALow && reg&1 != 0:
		b.disks.DMA.SetAddressByte((reg-regDMAHigh)/2, value)
	}
}
