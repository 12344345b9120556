package probe

import (
	"rollcall/machines"
)

// The views whose changes are events too.
const (
	viewCookies = "cookies"
	viewJar     = "jar"
	viewVectors = "vectors"
)

// Views lists the ST's tables.
func (p *Probe) Views() []machines.View {
	view := structures.View
	return []machines.View{
		view(viewCookies, "Cookies", "the cookies in the jar, and who added each", "name value owner meaning slot", p.readCookies),
		view(viewVectors, "Vectors", "the vectors that drivers take over, a row for each link of their XBRA chains",
			"vector slot depth address owner program", p.readVectors),
		view(viewJar, "Jar", "where the cookie jar is, and how full; its end entry uses a slot", "address slots used free owner", p.readJar),
		view("processes", "Processes", "the programs in memory", "name state basepage address size parent arguments", p.readProcesses),
		view("memory", "Blocks", "the memory that GEMDOS has given out", "address size owner use resident", p.readBlocks),
		view("sysvars", "Variables", "the system variables", "name address value meaning", p.readVariables),
		view("devices", "Devices", "the drives, and what else is plugged in", "name kind file state", p.readDevices),
		view("interrupts", "MFP", "the MFP's sixteen channels, the most urgent first",
			"channel source handler enabled masked pending serving", p.readInterrupts),
	}
}
