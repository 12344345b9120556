package gs

import (
	"rollcall/machines"
	"rollcall/machines/gs/chips"
)

// The registers of page $C0. A row is sixteen of them.
const (
	regKBD       = 0x00 // a row; writes throw the memory switches
	regKBDSTRB   = 0x10 // a row; the rest of it senses the switches
	regRDVBLBAR  = 0x19
	regMONOCOLOR = 0x21
	regTBCOLOR   = 0x22
	regVGCINT    = 0x23
	regMOUSEDATA = 0x24
	regKEYMODREG = 0x25
	regDATAREG   = 0x26
	regKMSTATUS  = 0x27
	regNEWVIDEO  = 0x29
	regLANGSEL   = 0x2B
	regSLTROMSEL = 0x2D
	regVERTCNT   = 0x2E
	regHORIZCNT  = 0x2F
	regSPKR      = 0x30
	regDISKREG   = 0x31
	regSCANINT   = 0x32
	regCLOCKDATA = 0x33
	regCLOCKCTL  = 0x34
	regSHADOW    = 0x35
	regCYAREG    = 0x36
	regDMAREG    = 0x37
	regSCC       = 0x38 // four
	regSOUND     = 0x3C // four
	regINTEN     = 0x41
	regINTFLAG   = 0x46
	regCLRVBLINT = 0x47
	regTXTCLR    = 0x50 // a row of the display's switches
	regBUTN0     = 0x61
	regBUTN1     = 0x62
	regPADDL0    = 0x64 // four
	regSTATEREG  = 0x68
	regPTRIG     = 0x70 // the rest of its row is ROM
	regLC        = 0x80 // a row
	regSlots     = 0x90 // a row for each
)

const (
	slotROMStart   = 0xC100
	expansionStart = 0xC800
	expansionOff   = 0xCFFF
	undriven       = 0x00
)

// glue is the few latches that belong to no chip here.
type glue struct {
	Expansion byte // the slot whose ROM is at $C800, or 0 for the built-in one
	Speaker   bool
	DMABank   byte
	Triggered machines.Cycle // when the paddles' timers were started
}

// isInterruptROM reports whether an address is among the few bytes of code to which the ROM's vectors point.
func isInterruptROM(addr uint16) bool { return addr > 0xC000+regPTRIG && addr < 0xC000+regLC }

// isFastIO reports whether an access to the I/O pages is dealt with on the fast side.
func (b *Board) isFastIO(addr uint16, write bool) bool {
	if addr >= slotROMStart {
		return !write && b.cardAt(addr) == nil
	}
	reg := byte(addr)
	return reg >= regSHADOW && reg <= regDMAREG || !write && (reg == regSTATEREG || reg == regSLTROMSEL || isInterruptROM(addr))
}

func (b *Board) peekIO(addr uint16) byte {
	now := b.timing.Now
	switch reg := byte(addr); {
	case addr >= slotROMStart:
		return b.peekSlotROM(addr)
	case isInterruptROM(addr):
		return b.topROM(addr)
	case b.isIWM(reg):
		iwm := b.port.IWM
		return iwm.Read(now, false)
	case reg >= regSlots && b.cardFor(reg) != nil:
		return b.cardFor(reg).Peek(reg & 15)
	case reg < regKBDSTRB:
		return b.adb.Key
	case reg == regKBDSTRB:
		return b.adb.Key&0x7F | chips.Flag(b.adb.KeyDown, 0x80)
	case reg&0xF0 == regKBDSTRB:
		on := b.switches.Sense(reg) || reg == regRDVBLBAR && chips.Line(now) >= chips.LinesII
		return b.adb.Key&0x7F | chips.Flag(on, 0x80)
	case reg&^3 == regSCC:
		scc := b.scc
		return scc.Read(now, reg)
	case reg&^3 == regSOUND:
		doc := b.doc
		return doc.Read(reg, b.soundRAM.Bytes)
	case reg&^3 == regPADDL0:
		return chips.Flag(now < b.glue.Triggered+b.typist.paddleTime(reg&3), 0x80)
	default:
		return b.peekRegister(reg)
	}
}

func (b *Board) peekRegister(reg byte) byte {
	switch reg {
	case regTBCOLOR:
		return b.video.TextColour
	case regVGCINT:
		return b.video.Status()
	case regMOUSEDATA:
		return b.adb.PeekMouse()
	case regKEYMODREG:
		return b.adb.Modifiers
	case regDATAREG:
		return b.adb.PeekData()
	case regKMSTATUS:
		return b.adb.Status()
	case regNEWVIDEO:
		return b.switches.NewVideo
	case regLANGSEL:
		return b.video.Language
	case regSLTROMSEL:
		return b.switches.SlotROM
	case regVERTCNT, regHORIZCNT:
		return chips.Counters(b.timing.Now)[reg&1]
	case regDISKREG:
		return b.port.Control
	case regCLOCKDATA:
		return b.clock.Data
	case regCLOCKCTL:
		return b.clock.Control | b.video.Border
	case regSHADOW:
		return b.switches.Shadow
	case regCYAREG:
		return b.switches.Speed
	case regDMAREG:
		return b.glue.DMABank
	case regINTEN:
		return b.video.MegaEnable
	case regINTFLAG:
		return b.video.MegaFlags | chips.Flag(b.cpu.IRQ, 0x01)
	case regBUTN0:
		return chips.Flag(b.adb.Modifiers&chips.OpenApple != 0 || b.typist.Stick.Fire, 0x80)
	case regBUTN1:
		return chips.Flag(b.adb.Modifiers&chips.Option != 0, 0x80)
	case regSTATEREG:
		return b.switches.State
	}
	return undriven
}

func (b *Board) readIO(addr uint16) (value byte) {
	now := b.timing.Now
	switch reg := byte(addr); {
	case addr >= slotROMStart:
		b.touchSlotROM(addr)
		return b.peekSlotROM(addr)
	case b.isIWM(reg):
		value = b.port.Read(b.host(), now, reg)
		b.setSpeed()
		return value
	case reg < regKBDSTRB:
		return b.adb.ReadKey()
	case reg == regKBDSTRB:
		return b.adb.ClearStrobe()
	case reg >= regSlots && b.cardFor(reg) != nil:
		value = b.cardFor(reg).Read(b.host(), reg&15)
	case reg&^3 == regSCC:
		value = b.scc.Read(now, reg)
	case reg&^3 == regSOUND:
		b.doc.CatchUp(now, b.soundRAM.Bytes)
		value = b.doc.Read(reg, b.soundRAM.Bytes)
	default:
		value = b.peekIO(addr)
		b.touch(reg, false)
		return value
	}
	b.catchUp()
	return value
}

// touch does what an access does, whatever its data.
func (b *Board) touch(reg byte, write bool) {
	old := b.switches
	switch {
	case reg&0xF0 == regLC:
		b.switches.LanguageCard(reg, write)
		b.remap(old)
		return
	case reg&0xF0 == regTXTCLR, reg < regKBDSTRB:
		b.switches.Throw(reg)
		b.remap(old)
		return
	case reg == regSPKR:
		b.glue.Speaker = !b.glue.Speaker
	case reg == regPTRIG:
		b.glue.Triggered = b.timing.Now
	case reg == regCLRVBLINT:
		b.video.MegaFlags = 0
	case reg&^1 == regVERTCNT:
		b.video.CounterRead()
	case reg == regMOUSEDATA && !write:
		b.adb.TakeMouse()
	case reg == regDATAREG && !write:
		b.adb.TakeData()
	default:
		return
	}
	b.senseIRQ()
}

func (b *Board) writeIO(addr uint16, value byte) {
	now := b.timing.Now
	switch reg := byte(addr); {
	case addr >= slotROMStart:
		b.touchSlotROM(addr)
	case b.isIWM(reg):
		b.port.Write(b.host(), now, reg, value)
		b.setSpeed()
	case reg&0xF0 == regKBDSTRB:
		b.adb.ClearStrobe()
	case reg >= regSlots && b.cardFor(reg) != nil:
		b.cardFor(reg).Write(b.host(), reg&15, value)
		b.catchUp()
	case reg&^3 == regSCC:
		b.scc.Write(now, reg, value)
		b.catchUp()
	case reg&^3 == regSOUND:
		b.doc.CatchUp(now, b.soundRAM.Bytes)
		b.doc.Write(reg, value, b.soundRAM.Set)
		b.catchUp()
	case reg == regSTATEREG, reg == regSHADOW, reg == regCYAREG:
		old := b.switches
		*b.memoryRegister(reg) = value
		b.remap(old)
		b.setSpeed()
	default:
		b.writeRegister(reg, value)
	}
}

func (b *Board) memoryRegister(reg byte) *byte {
	switch reg {
	case regSHADOW:
		return &b.switches.Shadow
	case regCYAREG:
		return &b.switches.Speed
	}
	return &b.switches.State
}

func (b *Board) writeRegister(reg, value byte) {
	switch reg {
	case regMONOCOLOR:
		b.video.Monochrome = value
	case regTBCOLOR:
		b.video.TextColour = value
	case regVGCINT:
		b.video.Enable(value)
	case regDATAREG:
		b.adb.WriteData(value)
	case regKMSTATUS:
		b.adb.SetStatus(value)
	case regNEWVIDEO:
		b.switches.NewVideo = value
	case regLANGSEL:
		b.video.Language = value &^ 7
	case regSLTROMSEL:
		b.switches.SlotROM = value &^ (1<<3 | 1)
	case regDISKREG:
		b.port.SetControl(b.host(), b.timing.Now, value)
	case regSCANINT:
		b.video.Clear(value)
	case regCLOCKDATA:
		b.clock.Data = value
	case regCLOCKCTL:
		b.video.Border = value & 15
		b.clock.SetControl(b.timing.Now, value)
	case regDMAREG:
		b.glue.DMABank = value
	case regINTEN:
		b.video.MegaEnable = value & 0x1F
	default:
		b.touch(reg, true)
		return
	}
	b.senseIRQ()
}
