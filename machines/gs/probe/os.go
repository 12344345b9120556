package probe

import (
	"errors"
	"fmt"
)

// Entry points and variables that every system has at these addresses.
const (
	toolDispatcher = 0xE10000
	toolGlue       = 0xE10004
	userDispatcher = 0xE10008
	userGlue       = 0xE1000C
	gsosInline     = 0xE100A8
	gsosStack      = 0xE100B0
	osKind         = 0xE100BC
	osBusy         = 0xE100BE
	handlesInUse   = 0xE11600
	serviceTable   = 0x01FC00
	prodosMLI      = 0x00BF00

	kindGSOS = 1
	busyBit  = 0x8000

	// usualDirectPage is not promised, so the probe also notes D in the dispatcher.
	usualDirectPage = 0xBD00
)

// The GS/OS direct page.
const (
	dpDevice         = 0x00
	dpCall           = 0x02
	dpBuffer         = 0x04
	dpRequest        = 0x08
	dpTransfer       = 0x0C
	dpBlock          = 0x10
	dpBlockSize      = 0x14
	dpCode           = 0x16 // or the FST's number
	dpVolume         = 0x18
	dpCachePriority  = 0x1A
	dpCachePointer   = 0x1C
	dpDIB            = 0x20
	dpDeviceList     = 0x24
	dpDriverSpace    = 0x5A
	dpSupervisorWork = 0x60
	dpSharedSpace    = 0x66
	dpWorkspaceEnd   = 0x6C
	dpSupervisorList = 0x70
	dpSIB            = 0x74
	dpSupervisorArgs = 0x78
	dpSize           = 0x100
)

// The calls that a driver takes.
const (
	driverStartup = iota
	driverOpen
	driverRead
	driverWrite
	driverClose
	driverStatus
	driverControl
	driverFlush
	driverShutdown
)

// The errors that mean something to the probe.
const (
	errBadSystemCall = 0x01
	errNoFunction    = 0x02 // of the tool dispatcher, whose 1 is for a missing tool set
	errDiskSwitched  = 0x2E
	errOffLine       = 0x2F
)

// The opcodes that it looks for.
const (
	opBRK = 0x00
	opJSL = 0x22
	opJMP = 0x4C
	opCLI = 0x58
	opJML = 0x5C
	opRTS = 0x60
	opRTL = 0x6B
	opREP = 0xC2
)

// dp is the address of a field of the GS/OS direct page.
func (p *Probe) dp(offset uint32) uint32 { return uint32(p.known.DirectPage) + offset }

func (p *Probe) hasServices() bool {
	return p.mem.byte(serviceTable) == opJML && p.mem.byte(serviceTable+4) == opJML && p.mem.byte(serviceTable+8) == opJML
}

// inCharge returns nil if GS/OS is the operating system. Its tables stay in memory
// after a switch to ProDOS 8, stale but plausible, so they cannot be asked.
func (p *Probe) inCharge() error {
	switch gsos := p.mem.byte(osKind) == kindGSOS; {
	case gsos && p.known.Started && p.hasServices():
		return nil
	case gsos:
		return errors.New("GS/OS is not in charge: it has not started its drivers, or this is ProDOS 16")
	case p.mem.byte(prodosMLI) == opJMP:
		return errors.New("GS/OS is not in charge: ProDOS 8 is")
	}
	return errors.New("GS/OS is not in charge: it has not started")
}

// A list of devices or supervisors is a long count and then an entry for each.
const (
	listEntrySize  = 8
	entryState     = 4
	entryUser      = 6
	longestList    = 256
	stateSwitched  = errDiskSwitched << 8
	firstListEntry = 4
)

// list returns the address of each entry of the list that a direct page points to.
func (m memory) list(what string, pointer uint32) ([]uint32, error) {
	addr := m.long(pointer)
	switch {
	case addr == 0:
		return nil, fmt.Errorf("there is no %s list yet", what)
	case addr > addressMask:
		return nil, fmt.Errorf("the pointer to the %s list, at $%06X, is $%08X, which is no address", what, pointer, addr)
	}
	count := m.long(addr)
	if count > longestList {
		return nil, fmt.Errorf("the %s list at $%06X is broken: its count is %d", what, addr, count)
	}
	entries := make([]uint32, count)
	for i := range entries {
		entries[i] = addr + firstListEntry + uint32(i)*listEntrySize
	}
	return entries, nil
}
