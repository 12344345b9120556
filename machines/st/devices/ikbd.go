package devices

import (
	"rollcall/machines"
	"rollcall/machines/st/chips"
)

// IKBD is the keyboard's own processor, as its protocol describes it. It also
// serves the mouse, the joysticks and a clock.
type IKBD struct {
	Modes     Modes
	Queue     [64]byte // for the computer
	Queued    byte
	Next      Cycle // when the first of them arrives
	Command   [7]byte
	Taken     byte // bytes of it
	Skip      byte // bytes of a memory load still to come
	Pointer   Pointer
	Joysticks [2]byte
	Clock     Clock
	ResetAt   Cycle
}

// Modes is what the computer has asked for. After a reset it is all zero.
type Modes struct {
	Mouse          MouseMode
	MouseOff       bool
	ButtonAction   byte
	YUp            bool
	JoysticksQuiet bool // they report only when asked
	JoysticksOff   bool
	Paused         bool

	Threshold, Scale, KeyStep [2]byte
}

// What the IKBD sends, besides the codes of keys.
const (
	// KeyReleased is added to a key's code.
	KeyReleased = 0x80

	reportVersion   = 0xF1
	reportStatus    = 0xF6
	reportAbsolute  = 0xF7
	reportRelative  = 0xF8 // with the buttons
	reportTime      = 0xFC
	reportJoysticks = 0xFD
	reportJoystick0 = 0xFE

	ikbdByteTime = 10 * 16 * 64
	selfTestTime = 60 * chips.Millisecond
)

// The commands.
const (
	setButtonAction  = 0x07
	setRelative      = 0x08
	setAbsolute      = 0x09
	setMouseKeys     = 0x0A
	setThreshold     = 0x0B
	setScale         = 0x0C
	askPosition      = 0x0D
	loadPosition     = 0x0E
	setYUp           = 0x0F
	setYDown         = 0x10
	resume           = 0x11
	disableMouse     = 0x12
	pause            = 0x13
	reportStickMoves = 0x14
	quietenSticks    = 0x15
	askSticks        = 0x16
	monitorSticks    = 0x17
	setStickKeys     = 0x19
	disableSticks    = 0x1A
	setTime          = 0x1B
	askTime          = 0x1C
	loadMemory       = 0x20
	readMemory       = 0x21
	execute          = 0x22
	reset            = 0x80
	inquiry          = 0x80 // added to a command, asks what it last set
)

// parameters is how many bytes follow each command.
var parameters = [256]byte{
	setButtonAction: 1, setAbsolute: 4, setMouseKeys: 2, setThreshold: 2, setScale: 2, loadPosition: 5,
	monitorSticks: 1, setStickKeys: 6, setTime: 6, loadMemory: 3, readMemory: 2, execute: 2, reset: 1,
}

// Reset starts the processor afresh. Its clock keeps the time.
func (k *IKBD) Reset(now Cycle) {
	*k = IKBD{Clock: k.Clock, Joysticks: k.Joysticks, Pointer: Pointer{Buttons: k.Pointer.Buttons}, ResetAt: now}
	k.Send(now+selfTestTime, reportVersion)
}

// Send queues a report, unless there is no room for the whole of it.
func (k *IKBD) Send(now Cycle, report ...byte) {
	if k.Queued == 0 {
		k.Next = now + ikbdByteTime
	}
	if int(k.Queued)+len(report) <= len(k.Queue) {
		k.Queued += byte(copy(k.Queue[k.Queued:], report))
	}
}

// Due is when a byte next reaches the computer.
func (k *IKBD) Due() Cycle {
	if k.Queued == 0 || k.Modes.Paused {
		return machines.Never
	}
	return k.Next
}

// Arrived returns the byte that has reached the computer by now, if one has.
func (k *IKBD) Arrived(now Cycle) (value byte, arrived bool) {
	if now < k.Due() {
		return 0, false
	}
	value, k.Next = k.Queue[0], now+ikbdByteTime
	copy(k.Queue[:], k.Queue[1:])
	if k.Queued--; k.Queued == 0 {
		k.reportMotion(now)
	}
	return value, true
}

// Receive takes a byte of a command.
func (k *IKBD) Receive(now Cycle, value byte) {
	if k.Skip > 0 {
		k.Skip--
		return
	}
	k.Command[int(k.Taken)%len(k.Command)] = value
	if k.Taken++; k.Taken > parameters[k.Command[0]] {
		k.Taken, k.Modes.Paused = 0, false
		k.obey(now, k.Command[0], k.Command[1:])
	}
}

func (k *IKBD) obey(now Cycle, command byte, p []byte) {
	switch m := &k.Modes; command {
	case reset:
		if p[0] == 1 {
			k.Reset(now)
		}
	case pause:
		m.Paused = true
	case reportStickMoves, quietenSticks, monitorSticks, setStickKeys:
		m.JoysticksQuiet, m.JoysticksOff = command != reportStickMoves, false
	case disableSticks:
		m.JoysticksOff = true
	case askSticks:
		k.Send(now, reportJoysticks, k.Joysticks[0], k.Joysticks[1])
	case setTime:
		k.Clock.set(now, p)
	case askTime:
		time := k.Clock.read(now)
		k.Send(now, reportTime, time[0], time[1], time[2], time[3], time[4], time[5])
	case loadMemory:
		k.Skip = p[2]
	case readMemory:
		k.Send(now, reportStatus, loadMemory, 0, 0, 0, 0, 0, 0)
	case resume, execute:
	default:
		if command&inquiry == 0 {
			k.obeyForMouse(now, command, p)
		} else if status, known := k.status(command &^ inquiry); known {
			k.Send(now, reportStatus, status[0], status[1], status[2], status[3], status[4], 0, 0)
		}
	}
}

// status is the command that would set a mode as it now is.
func (k *IKBD) status(command byte) (status [5]byte, known bool) {
	switch m := &k.Modes; command {
	case setButtonAction:
		return [5]byte{command, m.ButtonAction}, true
	case setRelative, setAbsolute, setMouseKeys:
		limit := k.Pointer.Limit
		return [...][5]byte{
			{setRelative},
			{setAbsolute, byte(limit[0] >> 8), byte(limit[0]), byte(limit[1] >> 8), byte(limit[1])},
			{setMouseKeys, m.KeyStep[0], m.KeyStep[1]},
		}[min(m.Mouse, MouseKeys)], true
	case setThreshold:
		return [5]byte{command, max(m.Threshold[0], 1), max(m.Threshold[1], 1)}, true
	case setScale:
		return [5]byte{command, max(m.Scale[0], 1), max(m.Scale[1], 1)}, true
	case setYUp, setYDown:
		return [5]byte{setYDown - bitIf(m.YUp, 1)}, true
	case disableMouse:
		return [5]byte{bitIf(m.MouseOff, command)}, true
	case reportStickMoves, quietenSticks, setStickKeys:
		return [5]byte{reportStickMoves + bitIf(m.JoysticksQuiet, 1)}, true
	case disableSticks:
		return [5]byte{bitIf(m.JoysticksOff, command)}, true
	}
	return status, false
}

// HoldJoystick sets the lines of port 0, which is also the mouse's, or of port 1:
// up, down, left and right from the lowest bit, and fire in the highest.
func (k *IKBD) HoldJoystick(now Cycle, port int, lines byte) {
	if lines != k.Joysticks[port] && !k.Modes.JoysticksQuiet && !k.Modes.JoysticksOff {
		k.Send(now, reportJoystick0+byte(port), lines)
	}
	k.Joysticks[port] = lines
}
