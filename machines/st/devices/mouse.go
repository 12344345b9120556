package devices

// MouseMode is how the IKBD reports the mouse.
type MouseMode uint8

// The modes.
const (
	MouseRelative MouseMode = iota
	MouseAbsolute
	MouseKeys // as the cursor keys
)

// The mouse's buttons.
const (
	ButtonRight = 1 << iota
	ButtonLeft
)

// The bits of Modes.ButtonAction.
const (
	reportPresses = 1 << iota
	reportReleases
	buttonsAreKeys
)

const keyLeftButton, keyRightButton = 0x74, 0x75

// cursorKeys has the keys for going back and forth along each axis.
var cursorKeys = [2][2]byte{{0x4B, 0x4D}, {0x48, 0x50}}

// Pointer is what the IKBD knows of the mouse. Pairs are x, then y.
type Pointer struct {
	Motion          [2]int // not yet reported
	Buttons         byte
	Clicks          byte // presses and releases since the position was last asked for
	Position, Limit [2]uint16
}

func (k *IKBD) obeyForMouse(now Cycle, command byte, p []byte) {
	pair := func(p []byte) [2]uint16 {
		return [2]uint16{uint16(p[0])<<8 | uint16(p[1]), uint16(p[2])<<8 | uint16(p[3])}
	}
	switch m := &k.Modes; command {
	case setButtonAction:
		m.ButtonAction = p[0]
	case setRelative:
		m.Mouse, m.MouseOff = MouseRelative, false
	case setAbsolute:
		m.Mouse, m.MouseOff, k.Pointer.Limit, k.Pointer.Position = MouseAbsolute, false, pair(p), [2]uint16{}
	case setMouseKeys:
		m.Mouse, m.MouseOff, m.KeyStep = MouseKeys, false, [2]byte(p)
	case setThreshold:
		m.Threshold = [2]byte(p)
	case setScale:
		m.Scale = [2]byte(p)
	case askPosition:
		k.reportPosition(now)
	case loadPosition:
		k.Pointer.Position = pair(p[1:])
	case setYUp, setYDown:
		m.YUp = command == setYUp
	case disableMouse:
		m.MouseOff = true
	}
}

// Settled reports whether the computer has been told all that there is to tell.
func (k *IKBD) Settled() bool { return k.Queued == 0 }

// MoveMouse moves the mouse rightwards and towards the user.
func (k *IKBD) MoveMouse(now Cycle, dx, dy int) {
	if k.Modes.MouseOff {
		return
	}
	if k.Modes.YUp && k.Modes.Mouse != MouseKeys {
		dy = -dy
	}
	k.Pointer.Motion[0] += dx
	k.Pointer.Motion[1] += dy
	if k.Settled() {
		k.reportMotion(now)
	}
}

// reportMotion sends as much of the motion as one report holds.
func (k *IKBD) reportMotion(now Cycle) {
	m, p := &k.Modes, &k.Pointer
	for axis, motion := range p.Motion {
		switch distance := max(motion, -motion); {
		case m.Mouse == MouseAbsolute:
			scale := int(max(m.Scale[axis], 1))
			p.Position[axis] = uint16(min(max(int(p.Position[axis])+motion/scale, 0), int(p.Limit[axis])))
			p.Motion[axis] %= scale
		case m.Mouse == MouseKeys && distance >= int(max(m.KeyStep[axis], 1)):
			key := cursorKeys[axis][bitIf(motion > 0, 1)]
			k.Send(now, key, key|KeyReleased)
			p.Motion[axis] -= motion / distance * int(max(m.KeyStep[axis], 1))
		case m.Mouse == MouseRelative && distance >= int(max(m.Threshold[axis], 1)):
			k.reportRelative(now)
			return
		}
	}
}

func (k *IKBD) reportRelative(now Cycle) {
	p := &k.Pointer
	dx, dy := min(max(p.Motion[0], -127), 127), min(max(p.Motion[1], -127), 127)
	p.Motion = [2]int{p.Motion[0] - dx, p.Motion[1] - dy}
	k.Send(now, reportRelative|p.Buttons&3, byte(dx), byte(dy))
}

func (k *IKBD) reportPosition(now Cycle) {
	p := &k.Pointer
	k.Send(now, reportAbsolute, p.Clicks, byte(p.Position[0]>>8), byte(p.Position[0]), byte(p.Position[1]>>8), byte(p.Position[1]))
	p.Clicks = 0
}

// PressButtons sets the mouse's buttons.
func (k *IKBD) PressButtons(now Cycle, buttons byte) {
	m, p := &k.Modes, &k.Pointer
	changed, action := p.Buttons^buttons, byte(0)
	if p.Buttons = buttons; changed == 0 || m.MouseOff {
		return
	}
	for i, key := range [...]byte{keyRightButton, keyLeftButton} {
		if changed>>i&1 == 0 {
			continue
		}
		released := buttons>>i&1 == 0
		event := reportPresses + bitIf(released, reportReleases-reportPresses)
		p.Clicks, action = p.Clicks|event<<(2*i), action|event
		if m.ButtonAction&buttonsAreKeys != 0 || m.Mouse == MouseKeys {
			k.Send(now, key|bitIf(released, KeyReleased))
		}
	}
	switch {
	case m.Mouse == MouseRelative:
		k.reportRelative(now)
	case m.Mouse == MouseAbsolute && m.ButtonAction&action != 0:
		k.reportPosition(now)
	}
}
