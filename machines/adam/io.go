package adam

import "rollcall/machines/adam/chips"

// The board decodes only the top three bits of a port's low byte. The blocks of
// 32 at $00 and $40 are left to the cards.
const (
	portBlock = 0xE0

	portControl     = 0x20
	portMap         = 0x60
	portKeypadMode  = 0x80
	portVDP         = 0xA0 // even: data; odd: control
	portStickMode   = 0xC0
	portControllers = 0xE0 // written: sound

	portExpansionBank = 0x42
)

func (b *Board) readIO(port byte) byte {
	switch port & portBlock {
	case portControl:
		return b.banks.Control
	case portMap:
		return b.banks.Map
	case portVDP:
		if port&1 == 0 {
			return b.vdp.ReadData()
		}
		if b.now >= b.vdp.FrameDue {
			b.endFrame()
		}
		return b.vdp.ReadStatus(b.now)
	case portControllers:
		return b.controllers.Read(port >> 1 & 1)
	}
	defer b.senseCards()
	return b.slots.In(port)
}

func (b *Board) writeIO(port, value byte) {
	switch port & portBlock {
	case portControl:
		if held := value&controlNetReset != 0; held != b.net.Master.Held {
			b.wire.Reset(held)
			b.schedule()
		}
		b.setLatch(&b.banks.Control, value&0x0F)
	case portMap:
		b.setLatch(&b.banks.Map, value&0x0F)
	case portKeypadMode, portStickMode:
		b.controllers.KeypadMode = port&portBlock == portKeypadMode
	case portVDP:
		b.writeVDP(port, value)
	case portControllers:
		b.sound.Write(value)
		b.now += chips.SoundWait
	default:
		if port == portExpansionBank {
			b.setLatch(&b.banks.Expansion, value)
		}
		b.slots.Out(port, value)
		b.senseCards()
	}
}

func (b *Board) setLatch(latch *byte, value byte) {
	if *latch != value {
		*latch = value
		b.remap()
	}
}

func (b *Board) writeVDP(port, value byte) {
	if port&1 == 0 {
		b.vdp.WriteData(value)
		return
	}
	before := b.vdp.Interrupting()
	b.vdp.WriteControl(value)
	b.senseVDP(before)
}
