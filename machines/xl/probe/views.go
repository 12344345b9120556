package probe

import (
	"fmt"

	"rollcall/machines"
)

// The views whose changes are events too.
const (
	viewHATABS = "hatabs"
	viewChain  = "chain"
)

// Views lists the XL's tables.
func (p *Probe) Views() []machines.View {
	view := structures.View
	return []machines.View{
		view(viewHATABS, "HATABS", "the devices that CIO knows", "slot name table bank note", p.readHATABS),
		view(viewChain, "Chain", "the loaded handlers that RESET will initialise", "address name size valid next note", p.readChain),
		view("iocbs", "IOCBs", "CIO's eight channels", "index ichid name command status buffer length aux1 aux2", p.readIOCBs),
		view("bus", "Bus", "the peripherals on the serial bus", "name kind address file state", p.readBus),
		view("dcb", "DCB", "SIO's arguments", "name address value meaning", p.readDCB),
		view("vectors", "Vectors", "interrupt and start-up vectors, and who owns them", "name address value owner use", p.readVectors),
		view("timers", "Timers", "the clock and the five system timers", "name address value stage action", p.readTimers),
		view("memory", "Map", "the bounds of free memory, and what lies around it", "name address use", p.readMemoryMap),
		view("dlist", "DList", "the display list that ANTIC is running", "address instruction count line data meaning", p.readDisplayList),
		view("chips", "Chips", "the last value written to each chip register", "chip name address value", p.readChips),
		view("cartridge", "Cart", "the header of the cartridge, or of BASIC", "name address value meaning", p.readCartridge),
	}
}

func (p *Probe) readIOCBs() (t machines.Table) {
	for index := range byte(iocbCount) {
		b := p.mem.iocb(index * iocbLength)
		name, command, status := "", "", ""
		if b.id != iocbClosed {
			name, command, status = letterName(p.mem.letterOf(b)), cioText(b.command), statusText(int64(b.status))
		}
		switch {
		case b.id == iocbProvisional:
			status = "provisional"
		case b.id != iocbClosed && p.mem.letterOf(b) == 0 && !p.known.Starting:
			t.Problemf("IOCB %d is open, but its ICHID of $%02X leads to no entry of HATABS", index, b.id)
		}
		t.Add(machines.MemoryAt(b.addr), machines.Dec(index), machines.Hex8(b.id), machines.Text(name), machines.Text(command),
			machines.Text(status), machines.Hex16(b.buffer), machines.Dec(b.length), machines.Hex8(b.aux1), machines.Hex8(b.aux2))
	}
	return t
}

// addVariable adds a row to a view whose columns are name, address, value and meaning.
func addVariable(t *machines.Table, name string, addr uint16, value machines.Value, meaning string) {
	t.Add(machines.MemoryAt(addr), machines.Text(name), machines.Hex16(addr), value, machines.Text(meaning))
}

func (p *Probe) readDCB() (t machines.Table) {
	d := p.mem.dcb()
	// DSTATS gives the direction on the way in, and the status on the way out.
	stats := statusText(int64(d.stats))
	if p.within(kindSIOCall) != nil {
		stats = [...]string{"no data", "read", "write", "write, then read"}[d.stats>>6]
	}
	addVariable(&t, "DDEVIC", ddevic, machines.Hex8(d.device), deviceText(d.frame().Device))
	addVariable(&t, "DUNIT", ddevic+1, machines.Dec(d.unit), "unit")
	addVariable(&t, "DCOMND", ddevic+2, machines.Hex8(d.command), commandText(d.frame(), p.pollTypeOf(d.frame())))
	addVariable(&t, "DSTATS", ddevic+3, machines.Hex8(d.stats), stats)
	addVariable(&t, "DBUFLO", ddevic+4, machines.Hex16(d.buffer), "buffer")
	addVariable(&t, "DTIMLO", ddevic+6, machines.Dec(d.timeout), fmt.Sprint(64*int(d.timeout), " frames allowed"))
	addVariable(&t, "DBYTLO", ddevic+8, machines.Dec(d.length), "length")
	addVariable(&t, "DAUX1", ddevic+10, machines.Hex8(d.aux1), "")
	addVariable(&t, "DAUX2", ddevic+11, machines.Hex8(d.aux2), "")
	return t
}
