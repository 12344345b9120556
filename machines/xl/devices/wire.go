package devices

import (
	"slices"

	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
)

// The timing of the bus, within the limits of Atari's specification.
const (
	bitTime      = second / 19200
	bitTolerance = bitTime * 6 / 100

	replyDelay  = millisecond     // from a frame to its ACK: 850 µs to 16 ms
	resultDelay = millisecond     // from the ACK to COMPLETE: at least 250 µs
	dataDelay   = millisecond / 4 // from COMPLETE to the data frame

	longestCommand = 64 // bounds what is kept of a frame that never ends
)

// Wire is the bus as the computer sees it: POKEY's serial line, and the two lines
// that the PIA drives.
type Wire struct {
	Bus  *Bus
	Host Host
}

// Level implements chips.SerialLine.
func (w *Wire) Level(t chips.Time) bool { return w.NextLow(t) != t }

// NextLow implements chips.SerialLine. Anything on the bus can pull the line low.
func (w *Wire) NextLow(t chips.Time) chips.Time {
	return min(w.Bus.Answer.nextLow(t), w.Bus.Recorder.nextLow(t))
}

// Send implements chips.SerialLine.
func (w *Wire) Send(t chips.Time, value byte, took chips.Time) {
	b := w.Bus
	if !b.Commanding && b.Expected == 0 {
		b.Recorder.record(t, value, took)
		return
	}
	b.Garbled = b.Garbled || took < bitTime-bitTolerance || took > bitTime+bitTolerance
	if !b.Commanding || len(b.Frame) < longestCommand {
		b.Frame = append(b.Frame, value)
	}
	if !b.Commanding && len(b.Frame) > b.Expected {
		b.endData(t, w.Host)
	}
}

// SetMotor sets the line that runs the cassette recorder.
func (w *Wire) SetMotor(t chips.Time, on bool) { w.Bus.Recorder.setMotor(t, on) }

// SetCommand sets the COMMAND line. When it falls, peripherals drop whatever they
// were doing; when it rises, they act on the frame.
func (w *Wire) SetCommand(t chips.Time, low bool) {
	b := w.Bus
	if low == b.Commanding {
		return
	}
	if b.Commanding = low; low {
		if b.Expected != 0 {
			b.finish(w.Host)
		}
		b.Answer = b.Answer[:0]
	} else if len(b.Frame) > 0 {
		b.endCommand(t, w.Host)
	}
	b.Frame, b.Garbled = b.Frame[:0], false
}

// soundFrame returns the frame that has come in, if it has that length and a good checksum.
func (b *Bus) soundFrame(length int) ([]byte, bool) {
	if b.Garbled || len(b.Frame) != length+1 {
		return nil, false
	}
	return b.Frame[:length], Checksum(b.Frame[:length]) == b.Frame[length]
}

func (b *Bus) endCommand(t chips.Time, host Host) {
	var frame [commandLength]byte
	copy(frame[:], b.Frame)
	_, sound := b.soundFrame(commandLength)
	b.Open = Exchange{Command: Command{frame[0], frame[1], frame[2], frame[3]}, Garbled: !sound}
	if sound {
		b.broadcast(t, host)
	}
	if b.Expected == 0 {
		b.finish(host)
	}
}

// broadcast lets every peripheral hear the command.
func (b *Bus) broadcast(t chips.Time, host Host) {
	e := &b.Open
	for p := range b.peripherals {
		switch r := answer(p, e.Command, host); {
		case r.reply == NoReply:
		case e.Reply == NoReply:
			e.By, e.Reply, e.Result, e.Data, e.Write = p.name(), r.reply, r.result, r.data, r.expect != 0
			b.Expected, b.Failing = r.expect, r.expect != 0 && r.failing
			b.respond(t, r)
		default:
			e.By += "+" + p.name()
			b.respond(t, r)
		}
	}
}

func (b *Bus) endData(t chips.Time, host Host) {
	e := &b.Open
	data, sound := b.soundFrame(b.Expected)
	e.Data, b.Answer = slices.Clone(b.Frame[:b.Expected]), b.Answer[:0]
	switch to, plugged := b.find(e.By).(receiver); {
	case !plugged:
	case sound && b.Failing:
		e.Result = Error
		b.respond(t, response{reply: Ack, result: Error})
	case sound:
		r := to.receive(e.Command, data, host)
		e.Result = r.result
		b.respond(t, r)
	default:
		e.Result = Refused
		b.respond(t, refusal)
	}
	b.finish(host)
}

func (b *Bus) finish(host Host) {
	host.Exchanged(&b.Open)
	b.Open, b.Expected = Exchange{}, 0
}

// respond lays a response on the wire, after a frame that ended at t. Every byte
// that a peripheral sends goes through here.
func (b *Bus) respond(t chips.Time, r response) {
	t = b.transmit(t+replyDelay+r.late, []byte{byte(r.reply)})
	if r.result != NoResult {
		t = b.transmit(t+resultDelay+r.busy, []byte{byte(r.result)})
	}
	if len(r.data) == 0 {
		return
	}
	frame := slices.Clip(r.data)
	if !r.cutShort {
		frame = append(frame, Checksum(r.data)^r.garble)
	}
	b.transmit(t+dataDelay, slices.Clone(frame))
}

// transmit sends bytes, and returns the time of their end. When two peripherals
// talk at once, each zero bit wins.
func (b *Bus) transmit(start chips.Time, data []byte) chips.Time {
	i, clash := slices.BinarySearchFunc(b.Answer, start, func(b Burst, t chips.Time) int { return int(b.Start - t) })
	if clash {
		other := b.Answer[i].Data.Bytes()
		for n := range min(len(data), len(other)) {
			data[n] &= other[n]
		}
		b.Answer = slices.Delete(b.Answer, i, i+1)
	}
	b.Answer = slices.Insert(b.Answer, i, Burst{start, bitTime, state.NewBlob(data)})
	return b.Answer[i].end()
}
