package probe

import (
	"rollcall/machines"
	"rollcall/machines/adam/devices"
)

// EOS's addresses, under their names in eos-ram.inc and eos8.inc.
const (
	bootBlock   = 0xC800
	eosCode     = 0xE000
	jumpTable   = 0xFC30
	revNum      = 0xFD60
	currentPCB  = 0xFD70
	fcbHeadAddr = 0xFDFD

	deviceMap       = 0xE000
	hdOverlay       = 0xE3E7 // the current volume, and then the table of volumes
	hdStatus        = 0xE3F8
	userHD          = 0xE404
	secondJumpTable = 0xFBE1
	numFCBs         = 0xFEAF
)

const (
	blockSize      = 1024
	eos8Revision   = 8
	logicalDevices = 32
	maxRealDCBs    = 12 // under EOS-8
	overlayLimit   = 400
	hdVolumes      = 16
	hdOffsetUnit   = 256

	jumpLength = 3
	opJP       = 0xC3
	etx        = 0x03

	// keptData is how many of the bytes that an event moves are kept with it.
	keptData = 64
)

// The devices that are not on ADAMnet.
const (
	deviceParallel = 32 + iota
	deviceSerial
	deviceRAMDisk
	deviceHardDisk
)

// dummyDCBs has the DCB of each of them.
var dummyDCBs = [...]uint16{0xFD8B, 0xFFC0, 0xFFD5, 0xFFEA}

// memory reads the built-in RAM, where EOS and its tables are whatever is banked in.
type memory struct{ board Board }

func (m memory) byte(addr uint16) byte   { return m.board.PeekRAM(uint32(addr)) }
func (m memory) word(addr uint16) uint16 { return uint16(m.byte(addr+1))<<8 | uint16(m.byte(addr)) }
func (m memory) long(addr uint16) uint32 { return uint32(m.word(addr+2))<<16 | uint32(m.word(addr)) }

// inRAM reports whether the CPU sees the built-in RAM at an address.
func (m memory) inRAM(addr uint16) bool { return m.board.Bank(uint32(addr)) == "ram" }

func (m memory) bytes(addr uint16, count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = m.byte(addr + uint16(i))
	}
	return data
}

// seen returns bytes as the CPU sees them.
func (m memory) seen(addr uint16, count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = m.board.Peek(uint32(addr + uint16(i)))
	}
	return data
}

// untilETX makes a text of a name or a line.
func untilETX(data []byte) string {
	for i, b := range data {
		if b == etx {
			return machines.GuestText(data[:i])
		}
	}
	return machines.GuestText(data)
}

// A dcb is a device control block.
type dcb struct {
	mem  memory
	addr uint16
}

func (d dcb) status() byte    { return d.mem.byte(d.addr) }
func (d dcb) buffer() uint16  { return d.mem.word(d.addr + 1) }
func (d dcb) length() uint16  { return d.mem.word(d.addr + 3) }
func (d dcb) block() uint32   { return d.mem.long(d.addr + 5) }
func (d dcb) unit() byte      { return d.mem.byte(d.addr + 9) }
func (d dcb) cause() byte     { return d.mem.byte(d.addr + 10) } // of a dummy's failure
func (d dcb) node() byte      { return d.mem.byte(d.addr + 16) }
func (d dcb) largest() uint16 { return d.mem.word(d.addr + 17) }
func (d dcb) blocks() bool    { return d.mem.byte(d.addr+19)&1 != 0 }
func (d dcb) flags() byte     { return d.mem.byte(d.addr + 20) }

func isCommand(b byte) bool { return b >= devices.CommandStatus && b <= devices.CommandRead }

// pcb is where the master looks, which is where the DCBs that count are.
func (p *Probe) pcb() uint16 { return p.board.Net().Master.PCB }

func (p *Probe) dcbCount() byte { return p.mem.byte(p.pcb() + devices.PCBSize - 1) }

func (p *Probe) dcbLimit() byte {
	if p.isEOS8() {
		return maxRealDCBs
	}
	return devices.MaxDCBs
}

func (p *Probe) realDCB(index byte) dcb {
	return dcb{p.mem, p.pcb() + devices.PCBSize + devices.DCBSize*uint16(index)}
}

// physical is the device that serves a logical one.
func (p *Probe) physical(device byte) byte {
	if device < logicalDevices && p.isEOS8() {
		return p.mem.byte(deviceMap + uint16(device))
	}
	return device
}

// findDCB finds a physical device's DCB, as EOS would.
func (p *Probe) findDCB(device byte) (found dcb, ok bool) {
	if device >= deviceParallel && p.isEOS8() {
		return dcb{p.mem, dummyDCBs[device%4]}, device <= deviceHardDisk
	}
	for index := range min(p.dcbCount(), devices.MaxDCBs) {
		if found = p.realDCB(index); found.node() == device&0x0F {
			return found, true
		}
	}
	return found, false
}
