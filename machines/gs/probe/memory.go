package probe

import (
	"slices"

	"rollcall/machines"
)

const addressMask = 1<<24 - 1

// memory reads the machine as GS/OS sees it.
type memory struct{ board Board }

// byte looks past the soft switches, since the machine may be stopped in firmware
// that has mapped the system out. Only $C000-$DFFF has no one answer without them.
func (m memory) byte(addr uint32) byte {
	addr &= addressMask
	if page := byte(addr >> 8); inROM(addr) || page >= 0xC0 && page < 0xE0 {
		return m.board.Peek(addr)
	}
	return m.board.PeekRAM(addr)
}

func (m memory) word(addr uint32) uint32    { return uint32(m.byte(addr)) | uint32(m.byte(addr+1))<<8 }
func (m memory) pointer(addr uint32) uint32 { return m.word(addr) | uint32(m.byte(addr+2))<<16 }
func (m memory) long(addr uint32) uint32    { return m.word(addr) | m.word(addr+2)<<16 }

func (m memory) bytes(addr, count uint32) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = m.byte(addr + uint32(i))
	}
	return data
}

// longestText is as much as is read of a pathname.
const longestText = 128

func (m memory) text(addr, length uint32) string {
	return machines.GuestText(m.bytes(addr, min(length, longestText)))
}

// pascalString has a length byte, and gsosString a length word.
func (m memory) pascalString(addr uint32) string { return m.text(addr+1, uint32(m.byte(addr))) }
func (m memory) gsosString(addr uint32) string   { return m.text(addr+2, m.word(addr)) }

// prodosString is a Pascal string in which ProDOS 8 ignores the high bits.
func (m memory) prodosString(addr uint32) string {
	text := m.bytes(addr+1, min(uint32(m.byte(addr)), longestText))
	for i := range text {
		text[i] &= 0x7F
	}
	return machines.GuestText(text)
}

func inROM(addr uint32) bool { return addr >= 0xF00000 }

// block is a block of the Memory Manager's, as its handle describes it.
type block struct {
	handle, addr, size uint32
	attributes, user   uint32
}

func (b block) has(addr uint32) bool { return addr-b.addr < b.size }

// The fields of a handle.
const (
	handleAttributes = 4
	handleUser       = 6
	handleSize       = 8
	handleNext       = 16
	maxHandles       = 4096

	// auxiliaryID is the part of a user ID that its owner may vary.
	auxiliaryID = 0x0F00
	mainID      = 0x00FF // 0 asks the loader for a new one
)

func (m memory) block(handle uint32) block {
	return block{
		handle: handle, addr: m.pointer(handle), size: m.pointer(handle + handleSize),
		attributes: m.word(handle + handleAttributes), user: m.word(handle + handleUser),
	}
}

// blocks walks the handles in use, which are in order of address. If the list is
// broken, it also returns the handle at which it stopped.
func (m memory) blocks() (all []block, broken uint32) {
	var end uint32
	for handle := m.pointer(handlesInUse); handle != 0; handle = m.pointer(handle + handleNext) {
		b := m.block(handle)
		if len(all) == maxHandles || b.size > 0 && b.addr < end {
			return all, handle
		}
		if all = append(all, b); b.size > 0 {
			end = b.addr + b.size
		}
	}
	return all, 0
}

func (m memory) blocksOf(user uint32) []block {
	all, _ := m.blocks()
	return slices.DeleteFunc(all, func(b block) bool { return b.user != user || b.size == 0 })
}

// blockAt finds the block that holds an address.
func (m memory) blockAt(addr uint32) (block, bool) {
	all, _ := m.blocks()
	for _, b := range all {
		if b.has(addr) {
			return b, true
		}
	}
	return block{}, false
}
