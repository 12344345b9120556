package devices

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/gs/media"
)

// Floppy is a disk in a drive of either size, with a head over it. It implements chips.Head.
type Floppy struct {
	Medium
	Unplugged bool `json:",omitempty"` // there is no such drive, until it is given a disk
	Place     int  // the head's, as a track number of package media

	// Track is the bits under the head. They are made from the disk when the head first
	// needs them, and go back to it whenever writing ends.
	Track      media.Track
	Ready      bool // Track is that of Place
	Dirty      bool
	Position   int
	BlankNoise uint32 // what the head makes of a track with nothing on it
}

// Change puts in another medium, or none.
func (f *Floppy) Change(m Medium) { *f = Floppy{Medium: m, Place: f.Place} }

// Refresh makes the head read the disk anew, after that has been changed from outside.
func (f *Floppy) Refresh() {
	f.flush()
	f.Ready = false
}

func (f *Floppy) flush() {
	if f.Dirty {
		f.Disk.WriteTrack(f.Place, &f.Track)
		f.Dirty, f.Written = false, true
	}
}

func (f *Floppy) seek(place int) {
	if place != f.Place {
		f.Refresh()
		f.Place = place
	}
}

func (f *Floppy) prepare(h Host, drive string) {
	before := f.Track.Len
	f.Disk.ReadTrack(f.Place, &f.Track)
	f.Ready, f.Position = true, f.Position*f.Track.Len/max(before, 1)
	if !f.Disk.Is525() || f.Place%media.QuarterTracks == 0 { // not one that it is only passing between
		h.Reached(drive, &f.Disk, f.Place)
	}
	first, count := f.Disk.FirstBlock(f.Place)
	for block := first; block < first+count; block++ {
		if h.Strike(machines.Occasion{Device: drive, Command: machines.Any, Block: int64(block)}, machines.FaultBadBlock).Name != "" {
			f.Disk.Spoil(block, &f.Track)
		}
	}
}

func (f *Floppy) Skip(bits int) { f.Position = (f.Position + bits) % max(f.Track.Len, 1) }

func (f *Floppy) ReadBits(count int) (bits uint32) {
	t := &f.Track
	switch {
	case t.Len == 0:
		f.BlankNoise = f.BlankNoise*1664525 + 1013904223
		return f.BlankNoise >> (32 - count)
	case f.Position+64 <= t.Len:
		bits = uint32(binary.BigEndian.Uint64(t.Bits[f.Position>>3:]) << (f.Position & 7) >> (64 - count))
		f.Position += count
		return bits
	}
	for range count {
		bits = bits<<1 | uint32(t.Bit(f.Position))
		f.Skip(1)
	}
	return bits
}

func (f *Floppy) WriteBit(bit byte) {
	if f.Track.Len == 0 {
		f.Track.Erase(f.Disk.TrackLength(f.Place))
	}
	f.Track.SetBit(f.Position, bit)
	f.Dirty = true
	f.Skip(1)
}

// guarded is a floppy whose head cannot write.
type guarded Floppy

func (g *guarded) Skip(bits int)             { (*Floppy)(g).Skip(bits) }
func (g *guarded) ReadBits(count int) uint32 { return (*Floppy)(g).ReadBits(count) }
func (g *guarded) WriteBit(byte)             { g.Skip(1) }

func (f *Floppy) valid() bool {
	t := &f.Track
	return f.Place >= 0 && f.Place < media.TrackNumbers && t.Len >= 0 && t.Len <= 8*len(t.Bits) &&
		f.Position >= 0 && f.Position < max(t.Len, 1)
}

// Drive525 is an Apple 5.25 Drive: the computer works its stepper motor's four magnets itself.
type Drive525 struct{ Floppy }

// pull moves the head to where the magnets that are on draw it. They repeat every two tracks.
func (d *Drive525) pull(phases byte) {
	const cycle, none = 2 * media.QuarterTracks, -1
	rest := [16]int{none, 0, 2, 1, 4, none, 3, 2, 6, 7, none, 0, 5, 6, 4, none}[phases&15]
	if distance := (rest-d.Place%cycle+cycle+cycle/2)%cycle - cycle/2; rest != none && distance != -cycle/2 {
		d.seek(min(max(d.Place+distance, 0), media.TrackNumbers-1))
	}
}

// Drive35 is an Apple 3.5 Drive. It seeks and comes up to speed in no time.
type Drive35 struct {
	Floppy
	Outward, Spinning bool
}

// What the lines CA1, CA0, SEL and CA2, in that order, ask of a 3.5 drive.
const (
	senseOutward  = 0x0
	senseLower    = 0x1 // chooses that head, too
	senseEmpty    = 0x2
	senseUpper    = 0x3
	senseWritable = 0x6
	senseStopped  = 0x8
	senseOffTrack = 0xA // not on cylinder 0
	senseUnready  = 0xB
	senseSwitched = 0xC
	senseTacho    = 0xE
	senseAbsent   = 0xF

	doInward    = 0x0
	doOutward   = 0x1
	doForget    = 0x3 // that the disk was switched
	doStep      = 0x4
	doSpin      = 0x8
	doStop      = 0x9
	doEject     = 0xD
	tachoPulses = 60 // in a turn
)

func (d *Drive35) sense(h Host, name string, lines byte) bool {
	switch lines {
	case senseOutward:
		return d.Outward
	case senseLower, senseUpper:
		d.seek(d.Place&^1 | int(lines>>1))
		return d.Ready && d.Track.Len > 0 && d.Track.Bit(d.Position) != 0
	case senseEmpty:
		return !d.online(h, name)
	case senseWritable:
		return !d.protected(h, name)
	case senseStopped:
		return !d.Spinning
	case senseOffTrack:
		return d.Place >= media.Sides
	case senseUnready:
		return !d.Spinning || !d.online(h, name)
	case senseSwitched:
		return d.switched(h, machines.Whenever(name))
	case senseTacho:
		return d.Position*2*tachoPulses/max(d.Track.Len, 1)%2 != 0
	}
	return lines != senseAbsent // so it is not stepping, and has two sides
}

func (d *Drive35) obey(lines byte) {
	switch lines {
	case doInward, doOutward:
		d.Outward = lines == doOutward
	case doForget:
		d.Switched = false
	case doStep:
		place := d.Place + media.Sides
		if d.Outward {
			place = d.Place - media.Sides
		}
		if place >= 0 && place < media.TrackNumbers {
			d.seek(place)
		}
	case doSpin, doStop:
		d.Spinning = lines == doSpin
	case doEject:
		d.flush()
		d.Ejected, d.Switched, d.Spinning = d.Loaded(), d.Loaded(), false
	}
}
