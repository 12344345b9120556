package probe

import (
	"rollcall/machines"
)

// The views whose changes are events too.
const (
	viewDIBs     = "dibs"
	viewSIBs     = "sibs"
	viewBindings = "bindings"
)

// Views lists the IIGS's tables.
func (p *Probe) Views() []machines.View {
	view := func(name, title, help, columns string, read func(*machines.Table)) machines.View {
		return structures.View(name, title, help, columns, func() (t machines.Table) {
			read(&t)
			return t
		})
	}
	// ofGSOS keeps a view from showing what GS/OS has left behind.
	ofGSOS := func(read func(*machines.Table)) func(*machines.Table) {
		return func(t *machines.Table) {
			if err := p.inCharge(); err != nil {
				t.Problemf("%v", err)
				return
			}
			read(t)
		}
	}
	return []machines.View{
		view(viewDIBs, "DIBs", "the device list",
			"number name driver address entry characteristics blocks slot unit id version head forward link extended meaning", ofGSOS(p.readDIBs)),
		view(viewSIBs, "SIBs", "the supervisor list", "number id name driver address entry version", ofGSOS(p.readSIBs)),
		view("configuration", "Config", "each loaded driver's configuration lists", "number name address length current default",
			ofGSOS(p.readConfiguration)),
		view("formats", "Formats", "the format options that each device last returned",
			"name option linked blocks blocksize interleave size layout note", ofGSOS(p.readFormats)),
		view("dp", "DP", "the GS/OS direct page", "name offset value meaning", ofGSOS(p.readDirectPage)),
		view("cache", "Cache", "the cached blocks, the last used first", "device name block size priority volume address note",
			ofGSOS(p.readCache)),
		view(viewBindings, "Bindings", "the interrupt handlers that are bound", "number vrn source handler owner calls claims",
			ofGSOS(p.readBindings)),
		view("signals", "Signals", "the signal queue, the next to run first", "priority handler owner since", ofGSOS(p.readSignals)),
		view("segments", "Segments", "what the System Loader has put in memory", "file segment address size user handle", p.readSegments),
		view("handles", "Handles", "the Memory Manager's blocks", "handle address size user owner attributes meaning", p.readHandles),
		view("slots", "Slots", "what each slot has, and which firmware it shows", "slot setting firmware entry devices", p.readSlots),
		view("bus", "Bus", "the peripherals", "name kind slot state", p.readBus),
		view("switches", "Switches", "the soft switches", "name address value meaning", p.readSwitches),
	}
}
