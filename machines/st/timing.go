package st

import (
	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
	"rollcall/machines/st/chips"
)

// glue is the little that the GLUE and the MMU remember, apart from the video.
type glue struct {
	MMU      byte
	HBL, VBL bool // interrupts that the CPU has not yet taken
}

// The interrupt levels.
const levelHBL, levelVBL, levelMFP = 2, 4, 6

// alarms has the next moments at which something is due. They follow from the state.
type alarms struct {
	video, others machines.Cycle // the video is due on every line, so it has its own
}

// catchUp does all that has come due, and returns the time.
func (b *Board) catchUp() machines.Cycle {
	now := b.now()
	if now >= b.alarms.video {
		b.video.Advance(now, b.mfp.DisplayEdge(), (*videoPins)(b))
		b.interrupt()
		b.setAlarm()
	}
	for now >= b.alarms.others {
		b.serve(now)
	}
	return now
}

func (b *Board) serve(now machines.Cycle) {
	b.mfp.Advance(now)
	b.disks.Advance(now, (*diskBus)(b))
	b.serveCables(now)
	if now >= b.sound.Due() {
		// The end of a frame is a pulse, even when another follows at once.
		b.mfp.CountEvent(chips.TimerA)
		b.mfp.SetInputs(b.mfp.Inputs ^ chips.LineColour)
		b.sound.EndFrame()
	}
	b.rewire()
}

// rewire follows any change to the chips: in the lines between them, and in when they are due.
func (b *Board) rewire() {
	b.offerBytes()
	b.senseLines()
	b.schedule()
}

func (b *Board) schedule() {
	b.alarms.others = min(b.mfp.Due(), b.disks.Due(), b.sound.Due(), b.ikbd.Due(),
		b.acias[keyboardACIA].Out.Due(), b.acias[midiACIA].Out.Due(), b.cables.Serial.Due(), b.cables.MIDI.Due())
	b.setAlarm()
}

func (b *Board) setAlarm() {
	b.alarms.video = b.video.Due(b.mfp.DisplayEdge())
	b.cpu.SetAlarm(int64(min(b.alarms.video, b.alarms.others, b.blitter.Due())))
}

// senseLines drives the MFP's inputs.
func (b *Board) senseLines() {
	var levels byte
	for i, high := range [...]bool{
		!b.printerReady(), !b.cables.Serial.Plugged, !b.clearToSend(), b.blitter.Busy(),
		!b.acias[keyboardACIA].Requesting() && !b.acias[midiACIA].Requesting(),
		!b.disks.Requesting(), true, b.fittings.Mono == b.sound.Playing(),
	} {
		if high {
			levels |= 1 << i
		}
	}
	b.mfp.SetInputs(levels)
	b.interrupt()
}

func (b *Board) interrupt() {
	switch {
	case b.mfp.Requesting():
		b.cpu.SetIPL(levelMFP)
	case b.glue.VBL:
		b.cpu.SetIPL(levelVBL)
	case b.glue.HBL:
		b.cpu.SetIPL(levelHBL)
	default:
		b.cpu.SetIPL(0)
	}
}

// acknowledge takes the MFP's vector. The GLUE has none, and answers for its own two as a 6800 chip would.
func (b *Board) acknowledge(level uint8) (vector uint8) {
	const mfpWait = 12
	vector = m68000.VectorSpurious + level
	if b.catchUp(); level == levelMFP {
		var answered bool
		if vector, answered = b.mfp.Acknowledge(); !answered {
			vector = m68000.VectorSpurious
		}
		b.cpu.Cycles += mfpWait
	} else {
		b.glue.VBL, b.glue.HBL = b.glue.VBL && level != levelVBL, b.glue.HBL && level != levelHBL
		b.waitForE()
	}
	b.cpu.Cycles += m68000.BusCycle
	b.interrupt()
	return vector
}

// videoPins is the board as the beam sees it.
type videoPins Board

func (b *videoPins) HBL()       { b.glue.HBL = true }
func (b *videoPins) Displayed() { b.mfp.CountEvent(chips.TimerB) }

func (b *videoPins) VBL() {
	b.glue.VBL = true
	(*Board)(b).typeKeys()
	(*Board)(b).rewire()
}
