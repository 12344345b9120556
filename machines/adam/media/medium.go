package media

import (
	"errors"
	"fmt"

	"rollcall/machines/state"
)

// BlockSize is the size of a block on every medium.
const BlockSize = 1024

const (
	sectorSize = 512
	trackSize  = 4 * BlockSize // the sectors are interleaved within each
)

// Block is one block.
type Block = [BlockSize]byte

// Order is the way an image's halves of blocks lie.
type Order uint8

// The orders.
const (
	AnyOrder  Order = iota // not known
	TapeOrder              // one after the other
	DiskOrder              // each track as sectors 0, 5, 2, 7, 4, 1, 6, 3
)

func (o Order) String() string {
	return map[Order]string{AnyOrder: "any", TapeOrder: "tape", DiskOrder: "disk"}[o]
}

// Medium is a disk, a tape or a hard disk. Assignment makes an independent copy.
type Medium struct {
	Image state.Image
	Order Order
}

// Parse takes the image of a disk or a tape in a known order.
func Parse(data []byte, order Order) (Medium, error) {
	switch size := len(data); {
	case size == 0:
		return Medium{}, errors.New("the file is empty")
	case size%BlockSize != 0:
		return Medium{}, fmt.Errorf("its %d bytes are %d blocks of 1024 and %d over; a disk image has 160K, 320K, 640K, 720K or 1440K, "+
			"and a tape image 256K", size, size/BlockSize, size%BlockSize)
	case order == DiskOrder && size%trackSize != 0:
		return Medium{}, fmt.Errorf("its %d blocks end in the middle of a track of 4, so the disk image is cut short", size/BlockSize)
	}
	return Medium{state.NewImage(data), order}, nil
}

// Blocks is the medium's size.
func (m Medium) Blocks() uint32 { return uint32(m.Image.Len() / BlockSize) }

// halves returns where the two halves of a block are.
func (o Order) halves(block uint32) (first, second int) {
	first = int(block) * BlockSize
	if o == DiskOrder {
		return first, (first + sectorSize) ^ trackSize/2
	}
	return first, first + sectorSize
}

// Read reads a block, which must be on the medium.
func (m Medium) Read(block uint32, data *Block) {
	first, second := m.Order.halves(block)
	m.Image.Read(first, data[:sectorSize])
	m.Image.Read(second, data[sectorSize:])
}

// Write writes a block, which must be on the medium.
func (m *Medium) Write(block uint32, data *Block) {
	first, second := m.Order.halves(block)
	m.Image.Write(first, data[:sectorSize])
	m.Image.Write(second, data[sectorSize:])
}

// writeRun writes bytes to consecutive blocks, and fills the last with zeros.
func (m *Medium) writeRun(block uint32, data []byte) {
	for ; len(data) > 0; block++ {
		var content Block
		data = data[copy(content[:], data):]
		m.Write(block, &content)
	}
}

func (m Medium) readRun(block, count uint32) []byte {
	data := make([]byte, count*BlockSize)
	for i := range count {
		m.Read(block+i, (*Block)(data[i*BlockSize:]))
	}
	return data
}

func blocksFor(size int) uint32 { return uint32((size + BlockSize - 1) / BlockSize) }

// EvidentOrder says which order an image is in, or AnyOrder if its contents
// leave a doubt. The first halves of the blocks are in the same places in both,
// so no signature can tell. But code and text resemble their neighbours more
// than what lies 2K away, and the right order brings neighbours together.
func EvidentOrder(data []byte) Order {
	const leastLead, enough = 150, 1 << 20
	var tape, disk int
	for data = data[:min(len(data), enough)]; len(data) >= trackSize; data = data[trackSize:] {
		asTape, asDisk := TapeOrder.coherence(data), DiskOrder.coherence(data)
		tape, disk = tape+max(asTape-asDisk, 0), disk+max(asDisk-asTape, 0)
	}
	switch {
	case tape > 3*disk+leastLead:
		return TapeOrder
	case disk > 3*tape+leastLead:
		return DiskOrder
	}
	return AnyOrder
}

// coherence counts the runs of three bytes that are on both sides of each seam in a track.
func (o Order) coherence(track []byte) (shared int) {
	const reach = sectorSize / 2
	var before []byte
	for block := range uint32(trackSize / BlockSize) {
		first, second := o.halves(block)
		for _, at := range [...]int{first, second} {
			shared += sharedTriples(before, track[at:at+reach])
			before = track[at+sectorSize-reach : at+sectorSize]
		}
	}
	return shared
}

func sharedTriples(a, b []byte) (shared int) {
	const slotBits, scatter = 14, 0x9E3779B1
	slot := func(run []byte) uint32 {
		return (uint32(run[0])<<16 | uint32(run[1])<<8 | uint32(run[2])) * scatter >> (32 - slotBits)
	}
	var seen [1 << slotBits]bool
	for i := range len(a) - 2 {
		seen[slot(a[i:])] = true
	}
	for i := range len(b) - 2 {
		if s := slot(b[i:]); seen[s] {
			seen[s] = false
			shared++
		}
	}
	return shared
}
