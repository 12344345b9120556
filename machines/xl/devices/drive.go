package devices

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"rollcall/machines/xl/media"
)

// Drive is a disk drive that takes every density, at the standard speed. It has
// no head to move, so it answers as fast as the bus allows.
type Drive struct {
	Unit    int    // from 1
	File    string // the name of the medium
	Disk    media.Disk
	Written bool
	Program bool           // the disk was built to load a program
	Next    media.Geometry // what a format will make
	Errors  byte           // the status bits of the last command
}

// The drive's address is firstDrive plus its unit, less one.
const firstDrive = 0x31

// The drive's commands.
const (
	commandFormat         = '!'
	commandFormatEnhanced = '"'
	commandReadConfig     = 'N'
	commandWriteConfig    = 'O'
	commandPut            = 'P'
	commandRead           = 'R'
	commandStatus         = 'S'
	commandWrite          = 'W'
)

// The status frame: these bits, the controller's inverted, and a format's time-out.
const (
	statusBadCommand = 0x01
	statusFailed     = 0x04
	statusMotorOn    = 0x10
	statusDouble     = 0x20
	statusEnhanced   = 0x80

	controllerIdle = 0xFF
	formatTimeout  = 0xE0

	sectorTime = 2 * millisecond
	formatTime = 500 * millisecond
)

// DriveName is the name of a unit: "d1".
func DriveName(unit int) string { return fmt.Sprint("d", unit) }

// Drive finds a drive by name, or returns nil.
func (b *Bus) Drive(name string) *Drive {
	for i := range b.Drives {
		if DriveName(i+1) == name {
			return &b.Drives[i]
		}
	}
	return nil
}

// Insert puts a disk in a unit.
func (b *Bus) Insert(unit int, file string, disk *media.Disk) *Drive {
	b.Drives[unit-1] = Drive{Unit: unit, File: file, Disk: *disk, Next: disk.Geometry}
	return &b.Drives[unit-1]
}

// Loaded reports whether there is a disk in the drive.
func (d *Drive) Loaded() bool { return d.Unit != 0 }

func (d *Drive) name() string  { return DriveName(d.Unit) }
func (d *Drive) address() byte { return byte(firstDrive + d.Unit - 1) }
func (d *Drive) powerOn()      { d.Next, d.Errors = d.Disk.Geometry, 0 }

func (d *Drive) status() Status {
	return Status{d.name(), "disk drive", d.address(), d.File, d.Disk.String()}
}

func (d *Drive) hear(c Command) response {
	if c.Device != d.address() {
		return silence
	}
	r := d.obey(c)
	if d.Errors = 0; r.reply == Nak {
		d.Errors = statusBadCommand
	}
	return r
}

func (d *Drive) obey(c Command) response {
	switch sector := c.Aux(); {
	case c.Code == commandStatus:
		return sends(d.statusBits(), controllerIdle, formatTimeout, 0)
	case c.Code == commandRead && d.Disk.Has(sector):
		r := sends(d.Disk.Sector(sector)...)
		r.busy = sectorTime
		return r
	case (c.Code == commandPut || c.Code == commandWrite) && d.Disk.Has(sector):
		return awaits(d.Disk.SizeOf(sector))
	case c.Code == commandFormat && d.Next == media.EnhancedDensity:
		return d.format(media.SingleDensity)
	case c.Code == commandFormat:
		return d.format(d.Next)
	case c.Code == commandFormatEnhanced:
		return d.format(media.EnhancedDensity)
	case c.Code == commandReadConfig:
		return sends(configOf(d.Next)...)
	case c.Code == commandWriteConfig:
		return awaits(configLength)
	}
	return refusal
}

func (d *Drive) receive(c Command, data []byte, _ Host) response {
	if c.Code != commandWriteConfig {
		d.Disk.SetSector(c.Aux(), data)
		d.Written = true
		return response{reply: Ack, result: Complete, busy: sectorTime}
	}
	g, ok := geometryOf(data)
	if !ok {
		d.Errors = statusFailed
		return response{reply: Ack, result: Error}
	}
	d.Next = g
	return sends()
}

func (d *Drive) statusBits() byte {
	bits := d.Errors | statusMotorOn
	switch {
	case d.Disk.SectorSize > media.SingleDensity.SectorSize:
		bits |= statusDouble
	case d.Disk.Geometry == media.EnhancedDensity:
		bits |= statusEnhanced
	}
	return bits
}

// format answers with the list of bad sectors, which $FFFF ends.
func (d *Drive) format(g media.Geometry) response {
	d.Disk, d.Next, d.Written = *media.NewDisk(d.Disk.Format, g), g, true
	r := sends(bytes.Repeat([]byte{0xFF}, g.SectorSize)...)
	r.busy = formatTime
	return r
}

// The configuration, or PERCOM, block. Its words are big-endian.
const (
	configTracks     = 0
	configStepRate   = 1
	configPerTrack   = 2
	configSides      = 4 // less one
	configEncoding   = 5
	configSectorSize = 6
	configPresent    = 8
	configLength     = 12

	encodingMFM  = 4
	floppyTracks = 40
)

// configOf describes a disk that is no floppy as one long track.
func configOf(g media.Geometry) []byte {
	tracks, sides := 1, 1
	switch g {
	case media.SingleDensity, media.EnhancedDensity, media.DoubleDensity:
		tracks = floppyTracks
	case media.DoubleSided:
		tracks, sides = floppyTracks, 2
	}
	block := make([]byte, configLength)
	block[configTracks], block[configStepRate], block[configSides] = byte(tracks), 1, byte(sides-1)
	binary.BigEndian.PutUint16(block[configPerTrack:], uint16(g.Sectors/tracks/sides))
	binary.BigEndian.PutUint16(block[configSectorSize:], uint16(g.SectorSize))
	if g != media.SingleDensity {
		block[configEncoding] = encodingMFM
	}
	block[configPresent] = 0xFF
	return block
}

func geometryOf(block []byte) (media.Geometry, bool) {
	if len(block) != configLength {
		return media.Geometry{}, false
	}
	perTrack := int(binary.BigEndian.Uint16(block[configPerTrack:]))
	g := media.Geometry{
		SectorSize: int(binary.BigEndian.Uint16(block[configSectorSize:])),
		Sectors:    int(block[configTracks]) * perTrack * (int(block[configSides]) + 1),
	}
	return g, g.Valid()
}
