package devices

import (
	"encoding/binary"
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/state"
)

// The task file, by port, and the ports of the data latch.
const (
	ideError = PortIDE + iota
	ideCount
	ideSector
	ideCylinderLow
	ideCylinderHigh
	ideHead
	ideStatus // written: the command

	ideDataLow   = PortIDEData
	ideDataHigh  = PortIDEData + 1
	ideAlternate = PortIDEData + 2 // written: control
)

// The bits of the status, of the error register, and of the drive and head register.
const (
	ataFailed, ataWantsData, ataReady, ataBusy  = 0x01, 0x08, 0x50, 0x80
	ataAborted, ataNotFound, ataUncorrectable   = 0x04, 0x10, 0x40
	ataSecondDrive, ataLinear, ataSoftwareReset = 0x10, 0x40, 0x04
)

// The commands.
const (
	ataRecalibrate = 0x10
	ataRead        = 0x20
	ataWrite       = 0x30
	ataVerify      = 0x40
	ataSeek        = 0x70
	ataDiagnose    = 0x90
	ataSetGeometry = 0x91
	ataStandby     = 0xE0
	ataIdle        = 0xE1
	ataIdentify    = 0xEC
	ataSetFeatures = 0xEF
)

// SectorSize is the size of a hard disk's sectors.
const SectorSize = 512

const ideSectorTime = chips.Millisecond

// ideFaults has protect last, since that is only for a write. A fault's block is a sector's number.
var ideFaults = []machines.FaultKind{machines.FaultSilence, machines.FaultNAK, machines.FaultBadBlock, machines.FaultProtect}

// IDE is a card with one ATA drive. The drive's words pass through a latch for their high bytes.
type IDE struct {
	Fitted  bool
	File    string
	Image   state.Image
	Written bool

	Registers      [8]byte // by port
	Latch, Command byte
	Heads, Sectors byte // the geometry that addresses which are not linear go by
	Parked         bool
	ReadyAt        machines.Cycle

	Buffer   []byte // a sector on its way, or nothing
	Position uint16
}

func (d *IDE) reset() {
	*d = IDE{
		Fitted: d.Fitted, File: d.File, Image: d.Image, Written: d.Written, Heads: 4, Sectors: 17,
		Registers: [8]byte{ideError: 1, ideCount: 1, ideSector: 1, ideStatus: ataReady},
	}
}

// Fit plugs the card in, with a drive.
func (d *IDE) Fit(file string, image state.Image) {
	*d = IDE{Fitted: true, File: file, Image: image}
	d.reset()
}

func (d *IDE) has(port byte) bool {
	return d.Fitted && (port >= ideError && port <= ideStatus || port >= ideDataLow && port <= ideAlternate)
}

func (d *IDE) size() int { return d.Image.Len() / SectorSize }

func (d *IDE) detail() string {
	if d.Parked {
		return fmt.Sprintf("%d sectors, parked", d.size())
	}
	return fmt.Sprintf("%d sectors", d.size())
}

func (d *IDE) status(host Host) byte {
	switch {
	case d.Registers[ideHead]&ataSecondDrive != 0:
		return 0
	case host.Now() < d.ReadyAt || host.Armed(HardDiskName, machines.FaultSilence):
		return ataBusy
	}
	return d.Registers[ideStatus]
}

func (d *IDE) transferring() bool { return int(d.Position)+1 < len(d.Buffer) }

func (d *IDE) read(host Host, port byte) byte {
	switch {
	case port == ideStatus, port == ideAlternate:
		return d.status(host)
	case port < ideStatus:
		return d.Registers[port]
	case port == ideDataHigh:
		return d.Latch
	case !d.transferring() || d.Command == ataWrite:
		return undriven
	}
	low := d.Buffer[d.Position]
	if d.Latch, d.Position = d.Buffer[d.Position+1], d.Position+2; !d.transferring() {
		d.endSector(host)
	}
	return low
}

func (d *IDE) write(host Host, port, value byte) {
	switch {
	case port == ideStatus && d.Registers[ideHead]&ataSecondDrive == 0:
		d.obey(host, value)
	case port > ideError && port < ideStatus:
		d.Registers[port] = value
	case port == ideAlternate && value&ataSoftwareReset != 0:
		d.reset()
	case port == ideDataHigh:
		d.Latch = value
	case port == ideDataLow && d.transferring() && d.Command == ataWrite:
		d.Buffer[d.Position], d.Buffer[d.Position+1] = value, d.Latch
		if d.Position += 2; !d.transferring() {
			d.Image.Write(d.address()*SectorSize, d.Buffer)
			d.Written, d.ReadyAt = true, host.Now()+ideSectorTime
			d.endSector(host)
		}
	}
}

func (d *IDE) obey(host Host, command byte) {
	const withoutRetries = 0x01
	if command&0xF0 == ataRecalibrate || command&0xF0 == ataSeek {
		command &= 0xF0 // the rest is a step rate
	} else if command < ataSeek {
		command &^= withoutRetries
	}
	d.Command, d.Parked, d.ReadyAt = command, command == ataStandby || command == ataIdle, 0
	d.finish(0)
	switch command {
	case ataRead, ataWrite:
		d.beginSector(host)
	case ataIdentify:
		d.offer()
		d.identify()
	case ataSetGeometry:
		d.Heads, d.Sectors = d.Registers[ideHead]&0x0F+1, d.Registers[ideCount]
	case ataDiagnose:
		d.Registers[ideError] = 1 // which here means that all is well
	case ataRecalibrate, ataSeek, ataVerify, ataStandby, ataIdle, ataSetFeatures:
	default:
		d.finish(ataAborted)
	}
}

func (d *IDE) finish(problem byte) {
	d.Registers[ideError], d.Registers[ideStatus] = problem, ataReady|min(problem, ataFailed)
	d.Buffer, d.Position = d.Buffer[:0], 0
}

// offer asks for a sector's bytes to be read or written.
func (d *IDE) offer() {
	d.Buffer, d.Position = append(d.Buffer[:0], make([]byte, SectorSize)...), 0
	d.Registers[ideStatus] = ataReady | ataWantsData
}

func (d *IDE) beginSector(host Host) {
	at, kinds := d.address(), ideFaults
	if d.Command == ataRead {
		kinds = kinds[:len(kinds)-1]
	}
	switch fault := host.Strike(machines.Occasion{Device: HardDiskName, Command: int64(d.Command), Block: int64(at)}, kinds...); {
	case fault == machines.FaultSilence:
		d.ReadyAt = machines.Never
	case fault == machines.FaultBadBlock:
		d.finish(ataUncorrectable)
	case fault.Name != "":
		d.finish(ataAborted)
	case at < 0 || at >= d.size():
		d.finish(ataNotFound)
	default:
		if d.offer(); d.Command == ataRead {
			d.Image.Read(at*SectorSize, d.Buffer)
			d.ReadyAt = host.Now() + ideSectorTime
		}
	}
}

func (d *IDE) endSector(host Host) {
	if d.finish(0); d.Command == ataIdentify {
		return
	}
	if d.Registers[ideCount]--; d.Registers[ideCount] != 0 {
		d.setAddress(d.address() + 1)
		d.beginSector(host)
	}
}

// address is the sector that the task file names, or -1.
func (d *IDE) address() int {
	r := &d.Registers
	cylinder, head, sector := int(binary.LittleEndian.Uint16(r[ideCylinderLow:])), int(r[ideHead]&0x0F), int(r[ideSector])
	switch {
	case r[ideHead]&ataLinear != 0:
		return head<<24 | cylinder<<8 | sector
	case sector == 0 || sector > int(d.Sectors) || head >= int(d.Heads):
		return -1
	}
	return (cylinder*int(d.Heads)+head)*int(d.Sectors) + sector - 1
}

func (d *IDE) setAddress(at int) {
	r := &d.Registers
	cylinder, head, sector := at>>8, at>>24, at
	if heads, sectors := max(int(d.Heads), 1), max(int(d.Sectors), 1); r[ideHead]&ataLinear == 0 {
		cylinder, head, sector = at/sectors/heads, at/sectors%heads, at%sectors+1
	}
	r[ideSector], r[ideHead] = byte(sector), r[ideHead]&0xF0|byte(head)&0x0F
	binary.LittleEndian.PutUint16(r[ideCylinderLow:], uint16(cylinder))
}

// identify fills the buffer with the words that describe the drive.
func (d *IDE) identify() {
	const fixedDisk, hasLinear, modelWord = 0x0040, 0x0200, 27
	heads, sectors := max(int(d.Heads), 1), max(int(d.Sectors), 1)
	for i, value := range [...]int{
		0: fixedDisk, 1: d.size() / heads / sectors, 3: heads, 6: sectors, 49: hasLinear, 60: d.size(), 61: d.size() >> 16,
	} {
		binary.LittleEndian.PutUint16(d.Buffer[2*i:], uint16(value))
	}
	for i, letter := range fmt.Appendf(nil, "%-40s", "ROLLCALL HARD DISK") {
		d.Buffer[2*modelWord+(i^1)] = letter // the first of each two is in the high byte
	}
}
