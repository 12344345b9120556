package chips

// The visible lines.
const (
	LinesII    = 192 // in the Apple II's modes; vertical blanking starts after them
	LinesSuper = 200
)

// The bits of $C023, the VGC's interrupt register.
const (
	enableScanLine = 0x02
	enableSecond   = 0x04
	statusScanLine = 0x20
	statusSecond   = 0x40
	statusVGC      = 0x80
)

// The bits of $C041 and $C046, the Mega II's enable and flag registers.
const (
	megaVBL     = 0x08
	megaQuarter = 0x10

	framesPerQuarter = 16
)

// Video is the registers of the VGC and the Mega II that are not switches. The beam's
// place follows from the time alone.
type Video struct {
	VGCInterrupts         byte // $C023
	MegaEnable, MegaFlags byte // $C041, $C046
	TextColour            byte // $C022: text in the high half, background in the low
	Border                byte // the low half of $C034
	Monochrome, Language  byte // $C021, $C02B
}

// Line is the scan line at a time, from 0 at the top of the picture.
func Line(now Time) int { return int(now % FrameTime / LineTime) }

// Counters returns $C02E and $C02F. The vertical count runs from $FA to $1FF, and is $100
// on the first line; the horizontal one is 0 and then $40 to $7F.
func Counters(now Time) [2]byte {
	var horizontal byte
	count := Line(now) + 0x100
	if count > 0x1FF {
		count -= int(FrameTime / LineTime)
	}
	if column := byte(now % LineTime / SlowCycle); column > 0 {
		horizontal = 0x3F + column
	}
	return [2]byte{byte(count >> 1), byte(count)<<7 | horizontal}
}

// Reset disables the interrupts.
func (v *Video) Reset() { v.VGCInterrupts, v.MegaEnable, v.MegaFlags = 0, 0, 0 }

// IRQ is the interrupt line.
func (v *Video) IRQ() bool { return v.Status()&statusVGC != 0 || v.MegaFlags&v.MegaEnable != 0 }

// Status is $C023. Each status bit is four places above its enable bit.
func (v *Video) Status() byte {
	return v.VGCInterrupts | Flag(v.VGCInterrupts>>4&v.VGCInterrupts != 0, statusVGC)
}

// Enable is a write to $C023.
func (v *Video) Enable(value byte) {
	v.VGCInterrupts = v.VGCInterrupts&(statusScanLine|statusSecond) | value&(enableScanLine|enableSecond)
}

// Clear is a write to $C032, which clears the status bits that are 0 in it.
func (v *Video) Clear(value byte) { v.VGCInterrupts &= value | enableScanLine | enableSecond }

// CounterRead clears the scan-line interrupt, as reading either counter does.
func (v *Video) CounterRead() { v.VGCInterrupts &^= statusScanLine }

// Tick is the clock chip's pulse, once a second.
func (v *Video) Tick() { v.VGCInterrupts |= Flag(v.VGCInterrupts&enableSecond != 0, statusSecond) }

// Blank is the start of a frame's vertical blanking.
func (v *Video) Blank(frame int64) {
	v.MegaFlags |= v.MegaEnable & (megaVBL | Flag(frame%framesPerQuarter == 0, megaQuarter))
}

// StartLine raises the scan-line interrupt if a super hi-res line asks for it, and says whether it did.
func (v *Video) StartLine(line int, ram []byte) bool {
	asks := line < LinesSuper && ram[controlBytes+line]&lineInterrupt != 0
	v.VGCInterrupts |= Flag(asks, statusScanLine)
	return asks
}
