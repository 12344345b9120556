package devices

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/devices/scsi"
	"rollcall/machines/gs/media"
)

// SCSIDrives is the number of IDs that are left when the card has taken 7.
const SCSIDrives = 7

// SCSICard is a SCSI bus, which a driver works phase by phase; include/gs-scsi.inc of the
// firmware says how. For a system that has no such driver it also has the hard-disk
// card's firmware, to which each partition is a unit.
type SCSICard struct {
	Slot      int
	Drives    [SCSIDrives]SCSIDrive
	Registers [16]byte
	Bus       SCSIBus
}

// Its registers, beside those of the hard-disk card.
const (
	scsiAddress = 0 // three bytes each
	scsiCount   = 3
	scsiData    = 6
	scsiPhase   = 7
	scsiDMA     = 13

	longestBurst = media.BlockSize
)

// The firmware's ROM with "SCSI" in some bytes that it does not use.
var scsiCardROMs = diskCardROMs.with(0xF0, 'S').with(0xF1, 'C').with(0xF2, 'S').with(0xF3, 'I')

// SCSIFaults are the ways in which a drive on the bus can fail.
var SCSIFaults = (*DiskCard)(nil).Faults()

func (c *SCSICard) Status() Status {
	detail := "SCSI"
	for id, d := range c.Drives {
		if d.Type != "" {
			detail += fmt.Sprintf(", ID %d: %s", id, d.Type)
		}
	}
	return Status{fmt.Sprintf("slot%d", c.Slot), "scsi", c.Slot, detail}
}

func (c *SCSICard) ROM() []byte { return scsiCardROMs[c.Slot]() }

func (c *SCSICard) Reset(cold bool) {
	c.Registers, c.Bus = [16]byte{}, SCSIBus{}
	for id := range c.Drives {
		d := &c.Drives[id]
		*d = SCSIDrive{Type: d.Type, Medium: d.Medium}
		d.Medium.Ejected = d.Medium.Ejected && !cold
	}
}

func (c *SCSICard) Peek(reg byte) byte {
	switch reg &= 15; reg {
	case scsiPhase:
		return byte(c.Bus.Phase)
	case scsiData:
		return c.Bus.offered()
	}
	return c.Registers[reg]
}

func (c *SCSICard) Read(h Host, reg byte) byte {
	value := c.Peek(reg)
	if reg&15 == scsiData && c.Bus.Phase&lineInput != 0 {
		c.acknowledge(h, value)
	}
	return value
}

func (c *SCSICard) Write(h Host, reg, value byte) {
	switch reg &= 15; reg {
	case scsiPhase:
		c.selectTarget(h, int(value))
	case scsiData:
		if c.Bus.Phase&lineInput == 0 {
			c.acknowledge(h, value)
		}
	case scsiDMA:
		c.burst(h)
	case cardProDOS, cardSmartPort:
		c.runFirmware(h, reg)
	default:
		c.Registers[reg] = value
	}
}

// burst moves some of a data phase, and steps the address and the count along.
func (c *SCSICard) burst(h Host) {
	register := func(at int) uint32 {
		return uint32(c.Registers[at]) | uint32(c.Registers[at+1])<<8 | uint32(c.Registers[at+2])<<16
	}
	addr, count := register(scsiAddress), register(scsiCount)
	for moved := 0; moved < longestBurst && count > 0 && c.Bus.Phase&^lineInput == phaseDataOut; moved++ {
		if c.Bus.Phase == phaseDataIn {
			h.WriteDMA(addr, c.Read(h, scsiData))
		} else {
			c.acknowledge(h, h.ReadDMA(addr))
		}
		addr, count = addr+1, count-1
	}
	for i := range 3 {
		c.Registers[scsiAddress+i], c.Registers[scsiCount+i] = byte(addr>>(8*i)), byte(count>>(8*i))
	}
}

// runFirmware lends the partitions to a hard-disk card for one call.
func (c *SCSICard) runFirmware(h Host, reg byte) {
	card, host := DiskCard{Slot: c.Slot, Registers: c.Registers}, partitionHost{Host: h, slot: c.Slot}
	for id := range c.Drives {
		for _, volume := range c.Drives[id].Medium.Disk.Volumes() {
			if unit := len(host.ids); c.Drives[id].Type != "" && unit < MostUnits {
				card.Drives[unit] = c.Drives[id].Medium
				card.Drives[unit].Disk, card.Drives[unit].Written = volume, false
				host.ids = append(host.ids, id)
			}
		}
	}
	before := card.Drives
	card.Write(host, reg, 0)
	c.Registers = card.Registers
	for unit, id := range host.ids {
		m, lent := &c.Drives[id].Medium, &card.Drives[unit]
		if lent.Written {
			m.Disk.Image, m.Written = lent.Disk.Image, true
		}
		if lent.Switched != before[unit].Switched || lent.Ejected != before[unit].Ejected {
			m.Switched, m.Ejected = lent.Switched, lent.Ejected
		}
	}
}

// partitionHost lets a fault that is armed for a drive strike each of its partitions.
type partitionHost struct {
	Host
	slot int
	ids  []int // of the drive that each unit is on
}

func (h partitionHost) driveOf(unitName string) string {
	for unit, id := range h.ids {
		if unitName == DriveName(h.slot, unit+1) {
			return DriveName(h.slot, id+1)
		}
	}
	return ""
}

func (h partitionHost) Armed(device string, kind machines.FaultKind) bool {
	return h.Host.Armed(h.driveOf(device), kind)
}

func (h partitionHost) Strike(o machines.Occasion, kinds ...machines.FaultKind) machines.FaultKind {
	o.Device = h.driveOf(o.Device)
	return h.Host.Strike(o, kinds...)
}

// SCSIListener is told, in mid-instruction, of each command that has crossed the bus.
type SCSIListener interface {
	Exchanged(scsi.Exchange)
}
