package devices

import (
	"fmt"

	"rollcall/machines"
)

// DiskCard is a hard-disk card with ProDOS, SmartPort and extended SmartPort entries.
// cards/smartport.s says how its registers are used.
type DiskCard struct {
	Slot      int
	Drives    [MostUnits]Medium
	Registers [16]byte
}

// Its registers, after six for arguments.
const (
	cardProDOS    = 8
	cardSmartPort = 9
	cardError     = 10
	cardCount     = 11
)

// connected is the number of units that the guest finds: all up to the last with a disk.
func (c *DiskCard) connected() int {
	count := MostUnits
	for count > 1 && !c.Drives[count-1].Loaded() && !c.Drives[count-1].Switched {
		count--
	}
	return count
}

func (c *DiskCard) Status() Status {
	return Status{fmt.Sprintf("slot%d", c.Slot), "harddisk", c.Slot, fmt.Sprintf("SmartPort, units: %d", c.connected())}
}

func (c *DiskCard) ROM() []byte                { return diskCardROMs[c.Slot]() }
func (c *DiskCard) Units() []Medium            { return c.Drives[:] }
func (c *DiskCard) Peek(reg byte) byte         { return c.Registers[reg&15] }
func (c *DiskCard) Read(_ Host, reg byte) byte { return c.Peek(reg) }
func (c *DiskCard) Reset(bool)                 { clear(c.Registers[:]) }

func (c *DiskCard) Faults() []machines.FaultKind {
	return append(FloppyFaults(Slot35), machines.FaultSilence, machines.FaultNAK, machines.FaultChecksum, machines.FaultShort, machines.FaultLate)
}

func (c *DiskCard) Write(h Host, reg, value byte) {
	command := Command{Slot: c.Slot}
	switch c.Registers[reg&15] = value; reg & 15 {
	case cardProDOS:
		c.prodos(h, &command)
	case cardSmartPort:
		c.smartPort(h, &command)
	default:
		return
	}
	c.Registers[cardError], c.Registers[cardCount], c.Registers[cardCount+1] = command.Error, byte(command.Count), byte(command.Count>>8)
	h.Commanded(command)
}
