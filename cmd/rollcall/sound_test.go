package main

import (
	"encoding/binary"
	"math"
	"os"
	"testing"

	"rollcall/monitor/lang"
)

func TestARecordingHasThePitchThatPOKEYWasGiven(t *testing.T) {
	const header, rate = 44, 44100
	// The 64 kHz clock is 28 cycles a tick, and a period is two pulses.
	const want = 1_789_773.0 / 28 / (2 * (0x48 + 1))
	t.Chdir(t.TempDir())
	in, _ := open(t, "xl")
	err := in.Run(lang.Source{Text: `wait onscreen("READY"); poke AUDCTL 0; poke AUDF1 48 aa
		record tone.wav; frames 30; back 5000; goto end; frames 30; record off`})
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile("tone.wav")
	if err != nil || string(file[8:16]) != "WAVEfmt " || int(binary.LittleEndian.Uint32(file[header-4:])) != len(file)-header {
		t.Fatalf("it is no WAV file: %v", err)
	}
	rises, before := 0, int16(0)
	for at := header; at < len(file); at += 4 {
		sample := int16(binary.LittleEndian.Uint16(file[at:]))
		if before < 0 && sample >= 0 {
			rises++
		}
		before = sample
	}
	seconds := float64(len(file)-header) / 4 / rate
	if got := float64(rises) / seconds; math.Abs(got-want) > 3 || math.Abs(seconds-1) > 0.02 {
		t.Errorf("it has %.2f s at %.1f Hz, want 1 s at %.1f Hz", seconds, got, want)
	}
}
