package devices

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices/scsi"
	"rollcall/machines/gs/media"
)

// Player is a CD-ROM drive's audio transport. It moves in the machine's time, and makes no sound.
type Player struct {
	Started bool // a play has been asked for since the head was last wanted for data
	Paused  bool
	Ended   bool
	Mode    byte           // which channel goes to which speaker; 0 is silence
	Speed   int            // in seconds a second; below 0 is backwards
	Sector  int            // where it was
	At      machines.Cycle // and when
	Stop    int            // where it will end, or 0 for where the sound does
}

// What AUDIO STATUS says.
const (
	audioPlaying = 0
	audioPaused  = 1
	audioMuted   = 2
	audioEnded   = 3
	audioIdle    = 5
)

// The parts of an audio command.
const (
	audioFlags   = 1
	audioAddress = 2
	audioMode    = 6
	audioType    = 9

	flagPlay    = 0x10 // of AUDIO SEARCH
	flagStop    = 0x10 // of AUDIO PLAY
	flagPause   = 0x40
	flagReverse = 0x40

	typeBlock = 0x00
	typeTime  = 0x40
	typeTrack = 0x80
)

const scanSpeed = 10

func (p *Player) status() byte {
	switch {
	case !p.Started:
		return audioIdle
	case p.Ended:
		return audioEnded
	case p.Paused:
		return audioPaused
	case p.Mode == 0:
		return audioMuted
	}
	return audioPlaying
}

func (p *Player) running() bool { return p.Started && !p.Ended }

// soundAround returns the ends of the run of audio tracks that a sector is in.
func soundAround(disk *media.Disk, sector int) (from, to int) {
	for _, track := range disk.Tracks {
		switch {
		case track.Audio:
			to = track.End
		case track.End <= sector:
			from = track.End
		default:
			return from, to
		}
	}
	return from, to
}

func (p *Player) catchUp(now machines.Cycle, disk *media.Disk) {
	const sectorTime = chips.Second / media.SectorsPerSecond
	if !p.running() || p.Paused {
		p.At = now
		return
	}
	from, to := soundAround(disk, p.Sector)
	if p.Stop > 0 {
		to = min(to, p.Stop)
	}
	elapsed := (now - p.At) / sectorTime
	reached := p.Sector + int(elapsed)*p.Speed
	p.At += elapsed * sectorTime
	if p.Sector = max(min(reached, to), from); reached >= to || reached < from {
		p.Ended, p.Stop = true, 0
	}
}

func toBCD(n int) byte   { return byte(n/10%10<<4 | n%10) }
func fromBCD(b byte) int { return int(b>>4)*10 + int(b&15) }

func bcdTime(sectors int) []byte {
	t := media.MSF(sectors)
	return []byte{toBCD(t[0]), toBCD(t[1]), toBCD(t[2])}
}

// trackControl is the control field of the Q subcode.
func trackControl(track media.CDTrack) []byte {
	const dataTrack = 4
	return []byte{chips.Flag(!track.Audio, dataTrack)}
}

// address returns where the command's address starts and ends, which differ only for a track.
func (t *task) address() (start, end int, sense scsi.Sense) {
	bytes := t.cdb[audioAddress:]
	switch t.cdb[audioType] {
	case typeBlock:
		start = t.cdb.Number(audioAddress, 4) * t.blockSize() / media.CDSectorSize
	case typeTime:
		time, ok := media.FromMSF(fromBCD(bytes[1]), fromBCD(bytes[2]), fromBCD(bytes[3]))
		if start = time - media.LeadIn; !ok {
			return 0, 0, scsi.BadField
		}
	case typeTrack:
		if number := fromBCD(bytes[3]); number >= 1 && number <= len(t.disk.Tracks) {
			return t.disk.Tracks[number-1].Start, t.disk.Tracks[number-1].End, scsi.NoSense
		}
		return 0, 0, scsi.BadBlock
	default:
		return 0, 0, scsi.BadField
	}
	if start < 0 || start > t.disk.Sectors() {
		return 0, 0, scsi.BadBlock
	}
	return start, start, scsi.NoSense
}

// playFrom keeps a stop address that still lies ahead.
func (t *task) playFrom(sector int, p Player) scsi.Sense {
	if track, _ := t.disk.TrackAt(sector); sector >= t.disk.Sectors() {
		return scsi.BadBlock
	} else if !track.Audio {
		return scsi.NotAudio
	}
	if p.Started, p.Sector, p.At = true, sector, t.Now(); p.Stop == 0 && t.Player.Stop > sector {
		p.Stop = t.Player.Stop
	}
	t.Player = p
	return scsi.NoSense
}

func (t *task) playFromAddress(p Player) scsi.Sense {
	start, _, sense := t.address()
	if sense != scsi.NoSense {
		return sense
	}
	return t.playFrom(start, p)
}

func (t *task) audioSearch() scsi.Sense {
	return t.playFromAddress(Player{Mode: t.cdb[audioMode] & 15, Speed: 1, Paused: t.cdb[audioFlags]&flagPlay == 0})
}

func (t *task) audioPlay() scsi.Sense {
	p := Player{Mode: t.cdb[audioMode] & 15, Speed: 1}
	if t.cdb[audioFlags]&flagStop == 0 {
		return t.playFromAddress(p)
	}
	_, end, sense := t.address()
	if p.Stop = end; sense != scsi.NoSense {
		return sense
	} else if end <= t.Player.Sector {
		return scsi.BadBlock
	}
	return t.playFrom(t.Player.Sector, p)
}

func (t *task) audioScan() scsi.Sense {
	p := Player{Mode: t.Player.Mode, Speed: scanSpeed}
	if t.cdb[audioFlags]&flagReverse != 0 {
		p.Speed = -scanSpeed
	}
	return t.playFromAddress(p)
}

// audioPause also ends a scan.
func (t *task) audioPause() scsi.Sense {
	if !t.Player.running() {
		return scsi.NotPlaying
	}
	t.Player.Paused, t.Player.Speed = t.cdb[audioFlags]&flagPause != 0, 1
	return scsi.NoSense
}

// audioStop stops at once at an address that has been passed, such as block 0.
func (t *task) audioStop() scsi.Sense {
	_, end, sense := t.address()
	if p := &t.Player; sense == scsi.NoSense && p.running() && end <= p.Sector {
		p.Ended, p.Stop = true, 0
	} else if sense == scsi.NoSense {
		p.Stop = end
	}
	return sense
}

func (t *task) audioStatus() scsi.Sense {
	p := &t.Player
	track, _ := t.disk.TrackAt(p.Sector)
	return t.give(slices.Concat([]byte{p.status(), p.Mode}, trackControl(track), bcdTime(p.Sector+media.LeadIn))...)
}

// readQSubcode counts down through a track's gap, which is its index 0.
func (t *task) readQSubcode() scsi.Sense {
	sector := t.Player.Sector
	track, number := t.disk.TrackAt(sector)
	place := []byte{toBCD(number), chips.Flag(sector >= track.Start, 1)}
	return t.give(slices.Concat(trackControl(track), place, bcdTime(max(sector-track.Start, track.Start-sector)), bcdTime(sector+media.LeadIn))...)
}

func (t *task) readHeader() scsi.Sense {
	const mode1 = 1
	sense := t.seek()
	if track, _ := t.disk.TrackAt(t.Player.Sector); sense != scsi.NoSense {
		return sense
	} else if track.Audio {
		return scsi.NotData
	}
	return t.give(append(bcdTime(t.Player.Sector+media.LeadIn), mode1)...)
}

func (t *task) readTOC() scsi.Sense {
	const tocTrack, trackNumbers, leadOut, trackStarts = 5, 0x00, 0x40, 0x80
	switch first, tracks := fromBCD(t.cdb[tocTrack]), t.disk.Tracks; {
	case t.cdb[audioType] == trackNumbers:
		return t.give(1, toBCD(len(tracks)), 0, 0)
	case t.cdb[audioType] == leadOut:
		return t.give(append(bcdTime(t.disk.Sectors()+media.LeadIn), 0)...)
	case t.cdb[audioType] == trackStarts && first >= 1 && first <= len(tracks):
		var starts []byte
		for _, track := range tracks[first-1:] {
			starts = slices.Concat(starts, trackControl(track), bcdTime(track.Start+media.LeadIn))
		}
		return t.give(starts...)
	}
	return scsi.BadField
}
