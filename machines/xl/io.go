package xl

import (
	"rollcall/machines"
	"rollcall/machines/xl/chips"
)

const (
	pageCartridge = 0xD5
	undriven      = 0xFF // the XL has pull-ups on its data bus

	// longestPOKEYLag bounds the catching up that one access, or one peek, may have to do.
	longestPOKEYLag = 1 << 20
)

// readIO reads, on cycle t, from a page that is not plain memory.
func (b *Board) readIO(t machines.Cycle, addr uint16) byte {
	reg := byte(addr)
	switch addr >> 8 {
	case chips.PageGTIA:
		return b.video.ReadGTIA(&b.pages.antic, b.column(t), reg)
	case chips.PagePOKEY:
		b.typist.noteRead(reg, b.pages.bank[b.cpu.PC>>8])
		if reg&0x0F >= chips.SERIN {
			b.advancePOKEY(t)
		}
		return b.pokey.Read(chips.Time(t), reg, &b.wire)
	case chips.PagePIA:
		defer b.watchIRQ(t)
		return b.pia.Read(reg)
	case chips.PageANTIC:
		return b.video.ANTIC.Read(b.column(t), reg)
	case pageCartridge:
		if b.cartridge.Touch(reg, undriven, false) {
			b.remap()
		}
	case addrCH >> 8:
		return b.readNearCH(addr)
	}
	return undriven
}

// peekIO reads from copies of the chips, as of the next cycle.
func (b *Board) peekIO(addr uint16) byte {
	reg, t := byte(addr), b.timing.Now
	switch addr >> 8 {
	case chips.PageGTIA:
		beam := b.video.Beam
		return beam.ReadGTIA(&b.pages.antic, b.column(t), reg)
	case chips.PagePOKEY:
		pokey, line := b.pokey, listenOnly{&b.wire}
		pokey.Advance(chips.Time(t), line)
		return pokey.Read(chips.Time(t), reg, line)
	case chips.PagePIA:
		pia := b.pia
		return pia.Read(reg)
	case chips.PageANTIC:
		antic := b.video.ANTIC
		return antic.Read(b.column(t), reg)
	}
	return undriven
}

// listenOnly is a serial line on which nothing can be sent.
type listenOnly struct{ chips.SerialLine }

func (listenOnly) Send(chips.Time, byte, chips.Time) {}

// store writes to any address on cycle t.
func (b *Board) store(t machines.Cycle, addr uint16, value byte) {
	reg := byte(addr)
	if at := b.pages.write[addr>>8]; at != notRAM {
		b.ram.Set(at|uint32(reg), value)
		return
	}
	switch addr >> 8 {
	case chips.PageGTIA:
		b.video.Write(&b.pages.antic, b.column(t), addr, value)
	case chips.PagePOKEY:
		b.advancePOKEY(t)
		b.pokey.Write(chips.Time(t), reg, value, &b.wire)
		b.watchIRQ(t)
	case chips.PagePIA:
		b.writePIA(t, reg, value)
	case chips.PageANTIC:
		if reg&0x0F == chips.WSYNC {
			b.waitForSync(t)
		} else {
			b.video.Write(&b.pages.antic, b.column(t), addr, value)
		}
		b.closeWindow()
	case pageCartridge:
		if b.cartridge.Touch(reg, value, true) {
			b.remap()
		}
	}
}

func (b *Board) writePIA(t machines.Cycle, reg, value byte) {
	if reg&3 >= chips.PACTL {
		b.changeSerial(t, func() { b.pia.Write(reg, value) })
		return
	}
	banks := b.pia.B.Lines()
	if b.pia.Write(reg, value); b.pia.B.Lines() != banks {
		b.remap()
	}
}

// changeSerial makes a change that may alter what the serial bus will send.
func (b *Board) changeSerial(t machines.Cycle, change func()) {
	b.advancePOKEY(t)
	change()
	motor, command := b.pia.A.Asserted(), b.pia.B.Asserted()
	if motor || command {
		b.noteSerialUse()
	}
	b.wire.SetMotor(chips.Time(t), motor)
	b.wire.SetCommand(chips.Time(t), command)
	b.pokey.Listen(chips.Time(t), &b.wire)
	b.watchIRQ(t)
}

// advancePOKEY brings POKEY up to cycle t.
func (b *Board) advancePOKEY(t machines.Cycle) { b.pokey.Advance(chips.Time(t), &b.wire) }

// watchIRQ has the interrupt line looked at again on the cycle after t.
func (b *Board) watchIRQ(t machines.Cycle) {
	b.timing.POKEYDue = min(b.timing.POKEYDue, t+1)
	b.closeWindow()
}

// servePOKEY shows the CPU, on cycle t, the interrupt line as it stood a cycle before.
func (b *Board) servePOKEY(t machines.Cycle) {
	b.advancePOKEY(t - 1)
	b.cpu.IRQ = b.pokey.IRQ() || b.pia.IRQ()
	b.timing.POKEYDue = min(machines.Cycle(b.pokey.NextEvent())+1, t+longestPOKEYLag)
}
