package devices

import (
	"fmt"
	"slices"

	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/media"
)

// RecorderName is the cassette recorder's name among the drives.
const RecorderName = "tape1"

// Recorder is the cassette recorder, with PLAY always down. It hears no commands:
// the tape moves while the motor line is on, and its tones drive the incoming line.
// What the computer sends meanwhile is recorded after the end of the tape.
type Recorder struct {
	File    string
	CAS     state.Blob // the tape, but for the record being made
	Boots   bool
	Written bool
	Signal  Signal // in the tape's own time

	Motor    bool
	Since    chips.Time // when the motor last started or stopped
	Position chips.Time // where the tape was then

	Record   media.TapeRecord // being made
	LastByte chips.Time       // where on the tape the last byte sent ended
}

const (
	longestRecord = 0xFFFF
	// A longer pause between two bytes ends a record.
	shortestGap = 20 * millisecond
)

// Insert puts in a tape, rewound.
func (r *Recorder) Insert(now chips.Time, file string, cas []byte) error {
	tape, err := media.ParseTape(cas)
	if err != nil {
		return err
	}
	*r = Recorder{File: file, CAS: state.NewBlob(cas), Boots: tape.Boots(), Signal: play(tape), Motor: r.Motor, Since: now}
	return nil
}

// Eject takes out the tape.
func (r *Recorder) Eject() { *r = Recorder{Motor: r.Motor} }

// Loaded reports whether there is a tape in the recorder.
func (r *Recorder) Loaded() bool { return r.CAS.Len() != 0 }

// Tape returns the CAS file as it now is.
func (r *Recorder) Tape() []byte {
	file := slices.Clone(r.CAS.Bytes())
	if len(r.Record.Data) == 0 {
		return file
	}
	return media.AppendTapeRecord(file, r.Record)
}

func (r *Recorder) status() Status {
	detail := fmt.Sprintf("stopped at %d s", r.Position/second)
	if r.Motor {
		detail = fmt.Sprintf("running from %d s", r.Position/second)
	}
	return Status{Name: RecorderName, Kind: "cassette recorder", File: r.File, Detail: detail}
}

// rewind also makes what has been recorded playable.
func (r *Recorder) rewind() {
	r.Motor = false
	if written := r.Written; r.Loaded() && r.Insert(0, r.File, r.Tape()) == nil {
		r.Written = written
	}
}

func (r *Recorder) position(t chips.Time) chips.Time {
	if r.Motor {
		return r.Position + t - r.Since
	}
	return r.Position
}

func (r *Recorder) setMotor(t chips.Time, on bool) {
	if on != r.Motor {
		r.Position, r.Since, r.Motor = r.position(t), t, on
	}
}

func (r *Recorder) nextLow(t chips.Time) chips.Time {
	if !r.Motor {
		return chips.Never
	}
	low := r.Signal.nextLow(r.position(t))
	if low == chips.Never {
		return low
	}
	return t + low - r.position(t)
}

func (r *Recorder) record(t chips.Time, value byte, took chips.Time) {
	if !r.Motor || !r.Loaded() || took <= 0 {
		return
	}
	gap := max(r.position(t)-bitsPerByte*took-r.LastByte, 0)
	if len(r.Record.Data) == 0 || gap > shortestGap || len(r.Record.Data) == longestRecord {
		r.CAS = state.NewBlob(r.Tape())
		r.Record = media.TapeRecord{Gap: int(gap / millisecond), Baud: int(max(second/took, 1))}
	}
	r.Record.Data, r.LastByte, r.Written = append(r.Record.Data, value), r.position(t), true
}

// play turns a tape into the levels that the recorder will send.
func play(tape *media.Tape) (signal Signal) {
	zero := state.NewBlob([]byte{0})
	var t chips.Time
	for _, record := range tape.Records {
		t += chips.Time(record.Gap) * millisecond
		if len(record.Data) > 0 {
			burst := Burst{t, second / chips.Time(record.Baud), state.NewBlob(record.Data)}
			signal, t = append(signal, burst), burst.end()
		}
		for i, tenths := range record.Tones {
			length := chips.Time(tenths) * millisecond / 10
			if i%2 == 0 && length > 0 { // a space is a zero byte, low for all but its stop bit
				signal = append(signal, Burst{t, length / (bitsPerByte - 1), zero})
			}
			t += length
		}
	}
	return signal
}
