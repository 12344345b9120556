package chips

import (
	"slices"
	"testing"
)

type words map[uint32]uint16

func (w words) ReadWord(addr uint32) uint16         { return w[addr] }
func (w words) WriteWord(addr uint32, value uint16) { w[addr] = value }

// The shapes are the data sheet's pictures: the level at the start and end of the first three ramps.
func TestEachEnvelopeHasItsShape(t *testing.T) {
	for shape, want := range map[byte][]int{
		0: {31, 0, 0, 0, 0, 0}, 4: {0, 31, 0, 0, 0, 0}, 8: {31, 0, 31, 0, 31, 0}, 9: {31, 0, 0, 0, 0, 0},
		10: {31, 0, 0, 31, 31, 0}, 11: {31, 0, 31, 31, 31, 31}, 12: {0, 31, 0, 31, 0, 31}, 13: {0, 31, 31, 31, 31, 31},
		14: {0, 31, 31, 0, 0, 31}, 15: {0, 31, 0, 0, 0, 0},
	} {
		var got []int
		for _, step := range []int{0, 31, 32, 63, 64, 95} {
			got = append(got, envelopeLevel(shape, step))
		}
		if !slices.Equal(got, want) {
			t.Errorf("shape %d: %v", shape, got)
		}
	}
}

func blit(registers map[int]uint16) *Blitter {
	b := &Blitter{}
	for n := range blitControl + 1 {
		b.Write(0, byte(2*n+1), byte(registers[n]))
		b.Write(0, byte(2*n), byte(registers[n]>>8))
	}
	return b
}

// With a source of 0011 and a target of 0101, the result spells the operation's number.
func TestTheBlitterHasAllSixteenOperations(t *testing.T) {
	for operation := range uint16(16) {
		memory := words{0x10: 0b0011, 0x20: 0b0101}
		blit(map[int]uint16{
			blitSource + walkLow: 0x10, blitTarget + walkLow: 0x20, blitEndMask: 0x000F, blitXCount: 1, blitYCount: 1,
			blitLogic: logicSource | operation, blitControl: controlBusy,
		}).Run(0, memory)
		if memory[0x20] != operation {
			t.Errorf("operation %04b gives %04b", operation, memory[0x20])
		}
	}
}

func TestABlitterThatDoesNotHogTakesTurnsOfSixtyFourCycles(t *testing.T) {
	memory := words{}
	b := blit(map[int]uint16{
		blitHalftone: 0xAAAA, blitHalftone + 1: 0x5555, blitTarget + walkY: 2, blitEndMask: 0xFFFF, blitXCount: 1, blitYCount: 100,
		blitLogic: logicHalftone | 3, blitControl: controlBusy,
	})
	if end := b.Run(0, memory); len(memory) != 64 || b.Due() != end+64*busCycle || memory[32] != 0xAAAA || memory[34] != 0x5555 {
		t.Errorf("%d words by cycle %d, and more at %d", len(memory), end, b.Due())
	}
	if b.Run(b.Due(), memory); len(memory) != 100 || b.Busy() {
		t.Errorf("%d words in all", len(memory))
	}
}

func TestDMAHoldsBackWhatDoesNotFillItsFIFO(t *testing.T) {
	memory, d := words{}, DMA{Sectors: 1}
	if d.Store(memory, make([]byte, 22)); len(memory) != 8 || d.Address != 16 {
		t.Errorf("%d words stored, up to $%X", len(memory), d.Address)
	}
	if taken := d.Store(memory, make([]byte, SectorSize)); taken != SectorSize-22 || d.Status() != 0 {
		t.Errorf("past its count it took %d bytes, with status %d", taken, d.Status())
	}
}

func TestAnUnreadByteOverrunsTheACIA(t *testing.T) {
	a := ACIA{Control: 0x96}
	a.Receive('a', Flawless)
	a.Receive('b', Flawless)
	if status, data := a.Read(false), a.Read(true); status != 0xA3 || data != 'a' || a.Requesting() {
		t.Errorf("status $%02X, data %q", status, data)
	}
}
