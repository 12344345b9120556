package monitor

import (
	"encoding/binary"
	"errors"
	"math"

	"rollcall/machines"
	"rollcall/monitor/host"
)

const (
	sampleRate = 44100
	frameSize  = 4 // two channels of 16 bits
	// maxRecording is an hour, which takes 635 MB.
	maxRecording = 3600 * sampleRate * frameSize
	// leak sets the high-pass filter that stands for a speaker's capacitor: about 20 Hz.
	leak = 0.997
)

// recorder turns a machine's voice into samples.
type recorder struct {
	path  string
	voice machines.Voice
	rate  machines.Cycle

	owed    machines.Cycle // time that is not in samples yet, times sampleRate
	unheard machines.Cycle // since the voice was last asked
	offset  [2]float64
	samples []byte
}

// Record starts to record the machine's sound.
func (s *Session) Record(path string) error {
	audible, ok := s.Machine.(machines.Audible)
	if !ok {
		return errors.New("this machine makes no sound")
	}
	r := &recorder{path: path, voice: audible.Listen(), rate: s.Machine.Clock().Rate}
	// An empty recording is written at once, so that a bad path is known now.
	if err := errors.Join(s.StopRecording(), host.Write(path, r.wav())); err != nil {
		return err
	}
	s.recorder = r
	return nil
}

// StopRecording writes what has been recorded, if anything.
func (s *Session) StopRecording() error {
	r := s.recorder
	if s.recorder = nil; r == nil {
		return nil
	}
	return host.Write(r.path, r.wav())
}

// due is the number of cycles to the next sample.
func (r *recorder) due() machines.Cycle { return (r.rate - r.owed + sampleRate - 1) / sampleRate }

func (r *recorder) hear(elapsed machines.Cycle) {
	if r.owed, r.unheard = r.owed+elapsed*sampleRate, r.unheard+elapsed; r.owed < r.rate {
		return
	}
	left, right := r.voice(r.unheard)
	if r.unheard = 0; len(r.samples) == 0 {
		r.offset = [2]float64{left, right}
	}
	for ; r.owed >= r.rate; r.owed -= r.rate { // one long instruction can span several
		for channel, level := range [2]float64{left, right} {
			r.offset[channel] = leak*r.offset[channel] + (1-leak)*level
			if len(r.samples) < maxRecording {
				r.samples = binary.LittleEndian.AppendUint16(r.samples, uint16(int16(max(min(level-r.offset[channel], 1), -1)*math.MaxInt16)))
			}
		}
	}
}

func (r *recorder) wav() []byte {
	const pcm, channels, bits, formatSize = 1, 2, 16, 16
	le, size := binary.LittleEndian, uint32(len(r.samples))
	file := append(le.AppendUint32([]byte("RIFF"), 4+8+formatSize+8+size), "WAVEfmt "...)
	file = le.AppendUint16(le.AppendUint16(le.AppendUint32(file, formatSize), pcm), channels)
	file = le.AppendUint32(le.AppendUint32(file, sampleRate), sampleRate*frameSize)
	file = le.AppendUint16(le.AppendUint16(file, frameSize), bits)
	return append(le.AppendUint32(append(file, "data"...), size), r.samples...)
}
