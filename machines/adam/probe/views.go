package probe

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
)

// The views whose changes are events too.
const (
	viewDCBs = "dcbs"
	viewMap  = "map"
)

var dec, hex8, hex16, text = machines.Dec[int], machines.Hex8[byte], machines.Hex16[uint16], machines.Text

// Views lists the ADAM's tables.
func (p *Probe) Views() []machines.View {
	view := structures.View
	return []machines.View{
		view(viewDCBs, "DCBs", "the device control blocks, real and dummy", "address node name status meaning dummy flags unit block buffer length", p.readDCBs),
		view(viewMap, "Map", "EOS-8's logical devices, and the physical ones that serve them", "logical name physical served dcb", p.readMap),
		view("pcb", "PCB", "the ADAMnet master's control block", "name address value meaning", p.readPCB),
		view("volumes", "Volumes", "the hard disk's volumes, from the overlay's table", "volume first blocks current", p.readVolumes),
		view("fcbs", "FCBs", "the file manager's control blocks", "number address name device mode first used block", p.readFCBs),
		view("bus", "Bus", "what is on ADAMnet and in the slots", "name kind address file state", p.readBus),
		view("banks", "Banks", "what each 8K of the address space shows, and the ports that decide it", "address bank reason", p.readBanks),
		view("serial", "Serial", "the serial chips, as of the guest's last access", "port chip format receiver transmitter waiting errors", p.readSerial),
		view("chips", "Chips", "the registers of the video and sound chips", "chip name value", p.readChips),
	}
}

// checkPCB says what is wrong with the PCB, and returns how many DCBs to show.
func (p *Probe) checkPCB(t *machines.Table) byte {
	if !p.board.Net().Master.Serving {
		t.Problemf("the master is not serving DCBs: the two syncs have not been done since it was reset")
		return 0
	}
	if why := p.whyWildPCB(); why != "" {
		t.Problemf("%s", why)
	}
	if p.dcbCount() > p.dcbLimit() {
		t.Problemf("the PCB counts %d DCBs, and there is room for %d", p.dcbCount(), p.dcbLimit())
	}
	return min(p.dcbCount(), p.dcbLimit())
}

func (p *Probe) readDCBs() (t machines.Table) {
	add := func(d dcb, dummy bool) {
		t.Add(machines.MemoryAt(d.addr), hex16(d.addr), dec(int(d.node())), text(deviceName(d.node())), hex8(d.status()), text(d.meaning(dummy)),
			machines.Bool(dummy), hex8(d.flags()), dec(int(d.unit())), machines.Dec(d.block()), hex16(d.buffer()), dec(int(d.length())))
	}
	for index := range p.checkPCB(&t) {
		d := p.realDCB(index)
		if add(d, false); !p.onNet(d.node()) && p.known.Net.RollCall == 0 {
			t.Problemf("the DCB at $%04X is for node %d, which is not on the net", d.addr, d.node())
		}
	}
	for i, addr := range dummyDCBs {
		switch d := (dcb{p.mem, addr}); {
		case !p.isEOS8() || d.largest() == 0 && d.node() == 0:
		case int(d.node()) != deviceParallel+i:
			add(d, true)
			t.Problemf("the dummy DCB at $%04X should be device %d's, and says %d", addr, deviceParallel+i, d.node())
		default:
			add(d, true)
		}
	}
	return t
}

func (d dcb) meaning(dummy bool) string {
	meaning := statusName(d.status())
	switch {
	case dummy && d.cause() > worstDriveCode:
		return errorName(d.cause())
	case d.blocks() && d.node() == devices.NodeTape:
		return fmt.Sprintf("%s; %s / %s", meaning, driveCodeName(d.flags()&0x0F), driveCodeName(d.flags()>>4))
	case d.blocks() && d.flags()&0x0F != 0:
		return meaning + "; " + driveCodeName(d.flags()&0x0F)
	}
	return meaning
}

// readMap leaves out the devices that serve themselves and are not there, apart from those that the article maps.
func (p *Probe) readMap() (t machines.Table) {
	if why := p.whyNoEOS8(); why != "" {
		t.Problemf("there is no device map: %s", why)
		return t
	}
	for logical := range byte(logicalDevices) {
		physical := p.physical(logical)
		d, found := p.findDCB(physical)
		if physical == logical && (!found || logical > lastNode) && !slices.Contains([]byte{2, 13, 14, 24}, logical) {
			continue
		}
		if !found {
			d.addr = 0
		}
		t.Add(machines.MemoryAt(deviceMap+uint16(logical)),
			dec(int(logical)), text(deviceName(logical)), dec(int(physical)), text(deviceName(physical)), hex16(d.addr))
		if why := p.whyNothingAt(physical); why != "" && physical != logical {
			t.Problemf("device %d is mapped to %d, %s", logical, physical, why)
		}
	}
	return t
}

func (p *Probe) readPCB() (t machines.Table) {
	p.checkPCB(&t)
	pcb := p.pcb()
	add := func(name string, addr uint16, value machines.Value, meaning string) {
		t.Add(machines.MemoryAt(addr), text(name), hex16(addr), value, text(meaning))
	}
	command := controlName(p.mem.byte(pcb))
	if p.mem.byte(pcb) >= devices.Finished {
		command += ": done"
	}
	add("P_COM_STAT", pcb, hex8(p.mem.byte(pcb)), command)
	add("P_REL_ADDR", pcb+1, hex16(p.mem.word(pcb+1)), "where a move would put the PCB")
	add("P_NUM_DCBS", pcb+3, dec(int(p.dcbCount())), "the DCBs that follow")
	if p.known.EOS.Alive {
		add("CURRENT_PCB", currentPCB, hex16(p.mem.word(currentPCB)), "where EOS looks for the PCB")
	}
	return t
}

func (p *Probe) readVolumes() (t machines.Table) {
	if why := p.whyNoEOS8(); why != "" {
		t.Problemf("there is no hard-disk overlay: %s", why)
		return t
	}
	first, current := 0, int(p.mem.byte(hdOverlay))
	for volume := range hdVolumes {
		addr := hdOverlay + 1 + uint16(volume)
		end := hdOffsetUnit * int(p.mem.byte(addr))
		if end == 0 {
			break
		} else if end <= first {
			t.Problemf("volume %d ends at block %d, and starts at %d", volume, end, first)
			break
		}
		t.Add(machines.MemoryAt(addr), dec(volume), dec(first), dec(end-first), machines.Bool(volume == current))
		first = end
	}
	if current >= len(t.Rows) {
		t.Problemf("the current volume, %d, is not in the table", current)
	}
	if why := p.whyBadOverlayJumps(); why != "" {
		t.Problemf("%s", why)
	}
	return t
}

func (p *Probe) readFCBs() (t machines.Table) {
	const size, usual, most, nameSize = 35, 3, 32, 12
	if why := p.whyNoEOS(); why != "" {
		t.Problemf("there are no FCBs: %s", why)
		return t
	}
	count := usual
	if p.isEOS8() {
		count = int(p.mem.byte(numFCBs))
	}
	if count > most {
		t.Problemf("NUM_FCBS is %d, whose buffers would not fit in memory", count)
	}
	for number := range min(count, most) {
		addr := p.mem.word(fcbHeadAddr) + size*uint16(number)
		name, mode := untilETX(p.mem.bytes(addr, nameSize)), p.mem.byte(addr+24)&0x07
		if number == 0 {
			name = "(the directory)"
		} else if mode == 0 {
			name = ""
		}
		t.Add(machines.MemoryAt(addr), dec(number), hex16(addr), text(name), dec(int(p.mem.byte(addr+23))),
			text(nameIn([]string{"free", "read", "write", "update", "execute"}, mode, "mode")),
			machines.Dec(p.mem.long(addr+13)), dec(int(p.mem.word(addr+19))), machines.Dec(p.mem.long(addr+25)))
	}
	return t
}
