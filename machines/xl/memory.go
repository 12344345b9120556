package xl

import (
	"bytes"

	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/devices"
)

// The memory map. Everything is laid over 64K of RAM.
const (
	addressSpace = 0x10000

	extendedStart = 0x4000 // a 130XE shows one of four more banks here
	extendedSize  = 0x4000
	selfTestStart = 0x5000 // the part of the OS ROM that the chips hide
	basicStart    = 0xA000
	basicSize     = 0x2000
	osStart       = 0xC000
	osSize        = 0x4000
	ioStart       = 0xD000
	ioSize        = 0x0800
)

// The lines of PORTB.
const (
	portOS         = 0x01
	portNoBASIC    = 0x02
	portBank       = 0x0C
	portCPUMain    = 0x10
	portANTICMain  = 0x20
	portNoSelfTest = 0x80
)

// bank is what answers for a page.
type bank uint8

const (
	bankRAM bank = iota
	bankExtended
	bankOS
	bankSelfTest
	bankBASIC
	bankCartridge
	bankIO
)

var bankNames = [...]string{"ram", "extended", "os", "selftest", "basic", "cartridge", "io"}

type page = [state.PageSize]byte

// pageTable is the memory map as PORTB and the cartridge now have it.
type pageTable struct {
	read  *[256]*page // the CPU's own; nil where a read must go through readIO
	write [256]uint32 // the page's offset in RAM, or notRAM
	antic chips.Pages
	bank  [256]bank
}

const notRAM = 1 // no page starts there

var undrivenPage = (*page)(bytes.Repeat([]byte{undriven}, state.PageSize))

func (b *Board) extended() bool { return len(b.ram.Bytes) > addressSpace }

// remap follows a change to PORTB or to the cartridge.
func (b *Board) remap() {
	b.mapPages()
	b.senseCartridge()
}

func (b *Board) mapPages() {
	port := b.pia.B.Lines()
	b.mapRAM(0, addressSpace, 0, bankRAM)
	if b.extended() {
		b.mapExtended(port)
	}
	if os := b.fittings.OS.Bytes(); port&portOS != 0 && len(os) == osSize {
		b.mapROM(osStart, os, bankOS)
		if port&portNoSelfTest == 0 {
			b.mapROM(selfTestStart, os[ioStart-osStart:][:ioSize], bankSelfTest)
		}
	}
	if basic := b.fittings.BASIC.Bytes(); port&portNoBASIC == 0 && len(basic) == basicSize {
		b.mapROM(basicStart, basic, bankBASIC)
	}
	if b.cartridge.Present() {
		b.mapCartridge()
	}
	for addr := ioStart; addr < ioStart+ioSize; addr += state.PageSize {
		b.mapROM(addr, undrivenPage[:], bankIO)
		b.pages.read[addr>>8] = nil
	}
	b.watchCH()
}

func (b *Board) ramPage(offset int) *page { return (*page)(b.ram.Bytes[offset:]) }

func (b *Board) mapRAM(addr, size, offset int, name bank) {
	p := &b.pages
	for n := addr >> 8; n < (addr+size)>>8; n, offset = n+1, offset+state.PageSize {
		content := b.ramPage(offset)
		p.read[n], p.write[n], p.antic[n], p.bank[n] = content, uint32(offset), content, name
	}
}

func (b *Board) mapROM(addr int, rom []byte, name bank) {
	p := &b.pages
	for n := addr >> 8; len(rom) >= state.PageSize; n, rom = n+1, rom[state.PageSize:] {
		p.read[n], p.write[n], p.antic[n], p.bank[n] = (*page)(rom), notRAM, (*page)(rom), name
	}
}

// mapExtended lets the CPU and ANTIC each choose between main and extended memory.
func (b *Board) mapExtended(port byte) {
	offset := addressSpace + int(port&portBank>>2)*extendedSize
	if port&portCPUMain == 0 {
		b.mapRAM(extendedStart, extendedSize, offset, bankExtended)
	}
	if port&portANTICMain != 0 {
		offset = extendedStart
	}
	for at := 0; at < extendedSize; at += state.PageSize {
		b.pages.antic[(extendedStart+at)>>8] = b.ramPage(offset + at)
	}
}

func (b *Board) mapCartridge() {
	const step = 0x800 // the smallest cartridge
	for addr := devices.CartridgeStart; addr < devices.CartridgeEnd; addr += step {
		switch rom, claimed := b.cartridge.Map(addr); {
		case claimed && len(rom) >= step:
			b.mapROM(addr, rom[:step], bankCartridge)
		case claimed:
			for at := 0; at < step; at += state.PageSize {
				b.mapROM(addr+at, undrivenPage[:], bankCartridge)
			}
		}
	}
}

// Peek implements machines.Machine.
func (b *Board) Peek(addr uint32) byte {
	n, low := byte(addr>>8), byte(addr)
	switch {
	case b.pages.write[n] != notRAM:
		return b.ram.Bytes[b.pages.write[n]|uint32(low)]
	case b.pages.read[n] != nil:
		return b.pages.read[n][low]
	}
	return b.peekIO(uint16(addr))
}

// Bank implements machines.Machine.
func (b *Board) Bank(addr uint32) string { return bankNames[b.pages.bank[byte(addr>>8)]] }
