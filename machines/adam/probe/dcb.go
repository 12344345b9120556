package probe

import "rollcall/machines/adam/devices"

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
