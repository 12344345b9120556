package chips

import (
	"rollcall/machines"
	"rollcall/machines/state"
)

// The VDP's frame. Cycle 0 is the start of the first visible line.
const (
	Width, Height  = 256, 192
	CyclesPerLine  = 228
	CyclesPerFrame = 262 * CyclesPerLine
	VRAMSize       = 0x4000
)

// The bits of the status register. The low five number a sprite.
const (
	StatusFrame       = 0x80
	StatusFifthSprite = 0x40
	StatusCoincidence = 0x20
)

// The bits of register 1, and M3 of register 0.
const (
	controlMagnify   = 0x01
	controlLarge     = 0x02
	controlM2        = 0x08
	controlM1        = 0x10
	controlInterrupt = 0x20
	controlVisible   = 0x40
	controlM3        = 0x02
)

// VDP is the TMS9928A video display processor.
//
// The CPU has two ports. Two writes to the control port set a register, or the
// address at which the data port goes on. Reading the control port gives the
// status, and clears its flags. The frame flag rises after the last visible
// line, and drives the interrupt pin while register 1 allows it.
type VDP struct {
	VRAM      state.Memory
	Registers [8]byte
	Status    byte
	Address   uint16
	Buffer    byte // read ahead for the data port
	Second    bool // the control port has had the first byte of two

	FrameDue machines.Cycle // when the frame flag next rises
	Scanned  int            // lines of that frame whose sprites are in the status
}

// PowerOn clears the chip. Its beam never stops, so frames stay in step with the clock.
func (v *VDP) PowerOn(now machines.Cycle) {
	const blanking = CyclesPerFrame - Height*CyclesPerLine
	*v = VDP{VRAM: state.NewMemory(VRAMSize), FrameDue: ((now+blanking)/CyclesPerFrame+1)*CyclesPerFrame - blanking}
}

// Reset pulls the reset pin, which blanks the picture and stops the interrupts.
func (v *VDP) Reset() { v.Registers[0], v.Registers[1], v.Status, v.Second = 0, 0, 0, false }

// Valid reports whether the chip could be in this state.
func (v *VDP) Valid(now machines.Cycle) bool {
	return len(v.VRAM.Bytes) == VRAMSize && v.Scanned >= 0 && v.FrameDue > now-CyclesPerLine && v.FrameDue <= now+CyclesPerFrame
}

// Interrupting is the level of the interrupt pin.
func (v *VDP) Interrupting() bool {
	return v.Status&StatusFrame != 0 && v.Registers[1]&controlInterrupt != 0
}

// CatchUp raises the frame flag if that is due.
func (v *VDP) CatchUp(now machines.Cycle) {
	if now >= v.FrameDue {
		v.scanSprites(Height)
		v.Status |= StatusFrame
		v.FrameDue, v.Scanned = v.FrameDue+CyclesPerFrame, 0
	}
}

// ReadStatus reads the control port.
func (v *VDP) ReadStatus(now machines.Cycle) byte {
	v.scanSprites(Height - int((v.FrameDue-now+CyclesPerLine-1)/CyclesPerLine))
	status := v.Status
	v.Status &^= StatusFrame | StatusFifthSprite | StatusCoincidence
	v.Second = false
	return status
}

// WriteControl writes the control port. The first byte goes straight into the address.
func (v *VDP) WriteControl(value byte) {
	const toRegister, toWrite = 0x80, 0x40
	if v.Second = !v.Second; v.Second {
		v.Address = v.Address&0xFF00 | uint16(value)
		return
	}
	v.Address = (uint16(value)<<8 | v.Address&0xFF) % VRAMSize
	if value&toRegister != 0 {
		v.Registers[value&7] = byte(v.Address)
	} else if value&toWrite == 0 {
		v.ReadData()
	}
}

// ReadData reads the data port.
func (v *VDP) ReadData() byte {
	value := v.Buffer
	v.Buffer = v.at(int(v.Address))
	v.Address, v.Second = (v.Address+1)%VRAMSize, false
	return value
}

// WriteData writes the data port.
func (v *VDP) WriteData(value byte) {
	v.VRAM.Set(uint32(v.Address%VRAMSize), value)
	v.Address, v.Second, v.Buffer = (v.Address+1)%VRAMSize, false, value
}

func (v *VDP) at(addr int) byte { return v.VRAM.Bytes[addr&(VRAMSize-1)] }

// Mode is a display mode, as bits M1 and M2 choose it. With M3 each third of the
// screen has patterns of its own, which makes Graphics I into Graphics II.
type Mode uint8

// The modes.
const (
	Graphics   Mode = 0
	Multicolor Mode = controlM2
	Text       Mode = controlM1
	Bars       Mode = controlM1 | controlM2 // undocumented: text mode that fetches nothing
)

// Mode returns the display mode, and whether M3 is set.
func (v *VDP) Mode() (mode Mode, thirds bool) {
	return Mode(v.Registers[1] & (controlM1 | controlM2)), v.Registers[0]&controlM3 != 0
}

// Visible reports whether the picture is on, and not just the backdrop.
func (v *VDP) Visible() bool { return v.Registers[1]&controlVisible != 0 }
