package chips

import "math"

// psgStep is the cycles between two steps of the YM2149's counters: 8 of its 2 MHz.
const psgStep = 32

// The bits of the envelope's shape.
const (
	shapeHold = 1 << iota
	shapeAlternate
	shapeAttack
	shapeContinue
)

// amplitudes is the YM2149's converter: 32 levels, 1.5 dB apart, the lowest two silent.
var amplitudes = func() (table [32]float64) {
	for level := 2; level < len(table); level++ {
		table[level] = decibels(1.5 * float64(level-31))
	}
	return table
}()

func decibels(gain float64) float64 { return math.Pow(10, gain/20) }

// Synthesiser makes the sound that the chips' registers ask for. It is no part of the machine's state.
type Synthesiser struct {
	owed     Cycle
	tones    [3]divider
	noise    divider
	envelope divider
	random   uint32
	restarts uint32
	level    float64
}

// divider counts the periods that have gone by.
type divider struct{ count, periods int }

func (d *divider) step(period int) bool {
	if d.count++; d.count < period {
		return false
	}
	d.count = 0
	d.periods++
	return true
}

// Hear returns the mean output over the cycles that led up to now.
func (y *Synthesiser) Hear(now, elapsed Cycle, psg *PSG, dma *DMASound, memory Memory) (left, right float64) {
	const mixWithPSG, fullMaster, fullSide = 1, 40, 20
	if y.run(elapsed, psg); dma.Microwire.setting(lmcMix, mixWithPSG)&3 == mixWithPSG {
		left, right = y.level, y.level
	}
	if dma.Playing() {
		at := dma.position(now)
		word := memory.ReadWord(at & ramMask)
		left += float64(int8(half(word, byte(at)))) / 256
		right += float64(int8(half(word, byte(at)+byte(dma.sampleSize()-1)))) / 256
	}
	// Each step of a volume control is 2 dB.
	cut := func(function, full byte) float64 {
		return 2 * float64(full-min(dma.Microwire.setting(function, full), full))
	}
	master := cut(lmcMaster, fullMaster)
	return left * decibels(-master-cut(lmcLeft, fullSide)), right * decibels(-master-cut(lmcRight, fullSide))
}

func (y *Synthesiser) run(elapsed Cycle, psg *PSG) {
	if psg.Restarts != y.restarts {
		y.restarts, y.envelope = psg.Restarts, divider{}
	}
	y.owed += elapsed
	count, sum := y.owed/psgStep, 0.0
	for range count {
		sum += y.step(&psg.Registers)
	}
	if y.owed %= psgStep; count > 0 {
		y.level = sum / float64(count) / 6 // three channels, in half of the range
	}
}

func (y *Synthesiser) step(r *[16]byte) (sum float64) {
	period := func(fine int) int { return int(r[fine+1])<<8 | int(r[fine]) }
	if y.noise.step(2 * max(int(r[psgNoise]), 1)) { // a shift register of 17 bits
		y.random = y.random>>1 | (y.random^y.random>>3^1)&1<<16
	}
	y.envelope.step(period(psgEnvelope))
	for channel := range y.tones {
		y.tones[channel].step(period(psgTone + 2*channel))
		off := r[psgMixer] >> channel
		if (byte(y.tones[channel].periods)|off)&(byte(y.random)|off>>3)&1 == 0 {
			continue
		}
		const followsEnvelope = 0x10
		if level := r[psgLevel+channel]; level&followsEnvelope != 0 {
			sum += amplitudes[envelopeLevel(r[psgShape], y.envelope.periods)]
		} else {
			sum += amplitudes[level&15*2+1]
		}
	}
	return sum
}

func envelopeLevel(shape byte, step int) int {
	ramp, level := step/32, step%32
	switch {
	case ramp > 0 && shape&shapeContinue == 0:
		return 0
	case ramp > 0 && shape&shapeHold != 0:
		ramp, level = 1, 31
	}
	if rising := (shape&shapeAttack != 0) != (shape&shapeAlternate != 0 && ramp%2 == 1); rising {
		return level
	}
	return 31 - level
}
