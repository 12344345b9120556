package tui

import (
	"fmt"
	"time"
)

// Speeds are in percent of the real machine's.
const (
	realSpeed = 100
	fullSpeed = 0
)

// pacer holds emulated time to the wall clock's, and measures the speed.
type pacer struct {
	percent  int
	anchor   reading
	sample   reading
	measured float64 // times real speed; 0 until it is known
}

// reading is both clocks at one instant.
type reading struct {
	wall     time.Time
	emulated float64 // in seconds
}

func (p *pacer) restart(now reading) { p.anchor, p.sample, p.measured = now, now, 0 }

// ahead says how long the machine must wait.
func (p *pacer) ahead(now reading) time.Duration {
	const samplePeriod, forgiven = time.Second, 200 * time.Millisecond
	if elapsed := now.wall.Sub(p.sample.wall); elapsed >= samplePeriod {
		p.sample, p.measured = now, (now.emulated-p.sample.emulated)/elapsed.Seconds()
	}
	if p.percent == fullSpeed {
		return 0
	}
	due := time.Duration((now.emulated - p.anchor.emulated) * realSpeed / float64(p.percent) * float64(time.Second))
	ahead := due - now.wall.Sub(p.anchor.wall)
	// Time that was lost is not made up in a rush, nor is a leap through history sat out.
	if ahead < -forgiven || ahead*time.Duration(p.percent)/realSpeed > forgiven {
		p.anchor = now
		return 0
	}
	return ahead
}

// setting tells the speed that was asked for, unless it is the real one.
func (p *pacer) setting() string {
	switch p.percent {
	case realSpeed:
		return ""
	case fullSpeed:
		return "full speed"
	default:
		return fmt.Sprintf("%d%% speed", p.percent)
	}
}

// String adds the speed that is reached, where that is news.
func (p *pacer) String() string {
	switch {
	case p.measured > 0 && p.percent == fullSpeed:
		return fmt.Sprintf("full speed, x%.1f", p.measured)
	case p.measured > 0 && p.measured*realSpeed < 0.9*float64(p.percent):
		return fmt.Sprintf("only %.0f%% of real speed", p.measured*realSpeed)
	default:
		return p.setting()
	}
}
