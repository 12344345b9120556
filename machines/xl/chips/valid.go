package chips

import "slices"

// A snapshot may hold anything. These checks cover what the chips use as an index or a bound.

func between[T int | Time](value, least, most T) bool { return value >= least && value <= most }

// Valid reports whether the chips can run from this state.
func (v *Video) Valid() bool {
	return v.valid() && v.Current.valid() && v.Last.valid()
}

func (r *Recording) valid() bool {
	return r.Start.valid() && !slices.ContainsFunc(r.Writes, func(w Write) bool { return w.X > CyclesPerLine || w.Reg > gtiaMask })
}

func (b *Beam) valid() bool {
	a, p := &b.ANTIC, &b.ANTIC.Playfield
	return (a.Lines == LinesNTSC || a.Lines == LinesPAL) && between(a.Line, 0, a.Lines-1) &&
		between(a.NMIAt, 0, noNMI) && a.Free.without(wholeLine).empty() && a.HSCROL <= 0x0F &&
		(p.Rate == 0 || p.Rate == modeOf(a.IR).Rate) && between(p.OldRate, 0, lookBack) &&
		between(p.Done, 0, CyclesPerLine) && between(p.Cursor, 0, bufferAddresses-1) &&
		p.Virtual.without(pastDMA).empty() && b.Phantoms.without(span(0, cycleNMIST)).empty() &&
		b.Phantoms.Count() <= playerCount && between(b.GTIA.Drawn, 0, clocksPerLine)
}

// Valid reports whether the chip can run from this state, and is no further behind than some time.
func (p *POKEY) Valid(earliest, now Time) bool {
	due := []Time{p.RaiseAt, p.SettleAt, p.Out.ShiftAt, p.In.StartAt, p.Restart[0], p.Restart[1]}
	for _, timer := range p.Timers {
		if due = append(due, timer.Pulse); !between(timer.Count, 0, 0xFF) {
			return false
		}
	}
	return slices.Min(due) >= earliest && slices.Max(due) <= Never && between(p.Started, 0, now) &&
		between(p.Stopped, 0, now) && between(p.Out.Bits, 0, frameBits) && between(p.In.Bits, 0, frameBits)
}
