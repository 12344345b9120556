package devices

import (
	"bytes"

	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/media"
)

// An image holds only its sectors' data. The rest of a track is made up as TOS formats it.
const (
	trackLength = 6250 // bytes
	gapByte     = 0x4E
	syncMarks   = "\xA1\xA1\xA1"
	markHeader  = 0xFE
	markData    = 0xFB
	size512     = 2 // in a header

	// formatSync is what a program sends to have a sync mark written.
	formatSync = 0xF5
)

// underHead returns the selected drive, if it has a disk in it.
func (d *Disks) underHead() *Drive {
	if drive, _ := d.selected(); drive != nil && drive.File != "" && d.FDC.Fault != machines.FaultPulled.Name {
		return drive
	}
	return nil
}

// locate finds in the image what a transfer is after: its sector, or else the track.
func (d *Disks) locate(drive *Drive) (offset int, found bool) {
	f := &d.FDC
	if f.Command.Code >= commandReadAddress {
		return drive.Disk.Offset(drive.Cylinder, d.side(), 1)
	}
	offset, found = drive.Disk.Offset(drive.Cylinder, d.side(), int(f.Sector))
	return offset, found && int(f.Track) == drive.Cylinder && f.Fault != machines.FaultBadBlock.Name
}

// transferEnd is when a transfer that starts now will be over.
func (d *Disks) transferEnd(now Cycle) Cycle {
	drive, kind := d.underHead(), d.FDC.Command.kind()
	switch {
	case !d.RealTime && kind >= commandReadTrack:
		return now + revolution/hurry
	case !d.RealTime:
		return now + sectorTime/hurry
	case drive == nil: // the controller gives up by counting index pulses, and there are none
		return machines.Never
	case kind >= commandReadTrack:
		return now - now%revolution + 2*revolution
	}
	if _, found := d.locate(drive); !found {
		return now + searchTime
	}
	if kind == commandReadAddress {
		_, at := drive.passing(now)
		return at + 10*byteTime
	}
	return drive.arrival(now, int(d.FDC.Sector)) + min(sectorTime, revolution/Cycle(drive.Disk.Sectors)-chips.Millisecond/4)
}

func (d *Disks) transfer(now Cycle, host Host) (status byte) {
	f, drive := &d.FDC, d.underHead()
	if drive == nil {
		return statusNotFound
	}
	if f.Fault == machines.FaultProtect.Name {
		return statusProtected
	}
	offset, found := d.locate(drive)
	var buffer [media.SectorSize]byte
	sector := buffer[:]
	if f.Fault == machines.FaultShort.Name {
		sector, status = sector[:len(sector)/2], statusLostData
	}
	switch kind := f.Command.kind(); {
	case kind == commandWriteTrack:
		d.format(drive, host)
	case kind == commandReadTrack:
		d.store(drive.track(d.side()), host)
	case !found:
		return statusNotFound
	case kind == commandReadAddress:
		next, _ := drive.passing(now)
		d.store(drive.header(d.side(), next)[len(syncMarks)+1:], host)
		f.Sector = byte(drive.Cylinder)
	case kind == commandReadSector:
		drive.Disk.Image.Read(offset, sector)
		d.store(sector, host)
	default:
		d.fetch(sector, host)
		drive.Disk.Image.Write(offset, buffer[:])
	}
	return status | bitIf(f.Fault == machines.FaultChecksum.Name, statusCRC)
}

func (d *Disks) store(data []byte, host Host) {
	if d.DMA.Mode&chips.ModeFloppyDMA != 0 {
		d.FDC.Command.Bytes += d.DMA.Store(host, data)
	}
}

func (d *Disks) fetch(data []byte, host Host) {
	if d.DMA.Mode&chips.ModeFloppyDMA != 0 {
		d.FDC.Command.Bytes += d.DMA.Fetch(host, data)
	}
}

// record is a header or a sector's data, between its marks and its CRC.
func record(mark byte, content ...byte) []byte {
	raw := append(append([]byte(syncMarks), mark), content...)
	crc := uint16(0xFFFF)
	for _, value := range raw {
		crc ^= uint16(value) << 8
		for range 8 {
			crc = crc<<1 ^ crc>>15*0x1021
		}
	}
	return append(raw, byte(crc>>8), byte(crc))
}

func (d *Drive) header(side, sector int) []byte {
	return record(markHeader, byte(d.Cylinder), byte(side), byte(sector), size512)
}

func (d *Drive) track(side int) (raw []byte) {
	gap := func(length int) {
		raw = append(append(raw, bytes.Repeat([]byte{gapByte}, length)...), make([]byte, 12)...)
	}
	for sector := 1; sector <= d.Disk.Sectors; sector++ {
		if offset, ok := d.Disk.Offset(d.Cylinder, side, sector); ok {
			data := make([]byte, media.SectorSize)
			d.Disk.Image.Read(offset, data)
			gap(40)
			raw = append(raw, d.header(side, sector)...)
			gap(22)
			raw = append(raw, record(markData, data...)...)
		}
	}
	return append(raw, bytes.Repeat([]byte{gapByte}, max(trackLength-len(raw), 0))...)
}

// format picks the sectors out of a raw track. Those that the image has no place for are lost.
func (d *Disks) format(drive *Drive, host Host) {
	raw := make([]byte, trackLength)
	d.fetch(raw, host)
	for {
		_, header, _ := bytes.Cut(raw, []byte{formatSync, markHeader})
		_, data, _ := bytes.Cut(header, []byte{formatSync, markData})
		if len(data) < media.SectorSize {
			return
		}
		if offset, ok := drive.Disk.Offset(drive.Cylinder, d.side(), int(header[2])); ok && header[3] == size512 {
			drive.Disk.Image.Write(offset, data[:media.SectorSize])
		}
		raw = data[media.SectorSize:]
	}
}
