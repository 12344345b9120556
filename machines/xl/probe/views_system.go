package probe

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
)

// vectors are the words through which the OS passes control to other code.
var vectors = []struct {
	name string
	addr uint16
	use  string
}{
	{"VVBLKI", 0x0222, "vertical blank, before stage 1"},
	{"VVBLKD", 0x0224, "vertical blank, after stage 2"},
	{"VDSLST", 0x0200, "display list interrupt"},
	{"CDTMA1", 0x0226, "system timer 1"},
	{"CDTMA2", 0x0228, "system timer 2"},
	{"VIMIRQ", 0x0216, "every IRQ"},
	{"VKEYBD", 0x0208, "a key"},
	{"BRKKY", 0x0236, "the BREAK key"},
	{"VBREAK", 0x0206, "the BRK instruction"},
	{"VSERIN", 0x020A, "a serial byte has arrived"},
	{"VSEROR", 0x020C, "POKEY wants a serial byte"},
	{"VSEROC", 0x020E, "the last serial bit has left"},
	{"VTIMR1", 0x0210, "POKEY timer 1"},
	{"VTIMR2", 0x0212, "POKEY timer 2"},
	{"VTIMR4", 0x0214, "POKEY timer 4"},
	{"VPRCED", 0x0202, "the bus's PROCEED line"},
	{"VINTER", 0x0204, "the bus's INTERRUPT line"},
	{"DOSINI", dosini, "RESET, if a disk was booted"},
	{"CASINI", 0x0002, "RESET, if a tape was booted"},
	{"DOSVEC", dosvec, "the program to run"},
}

// owner names what an address lies in: a loaded handler, or else its bank.
func (p *Probe) owner(addr uint16) string {
	for _, h := range p.known.Handlers {
		if h.memory().Has(uint32(addr)) {
			return h.String()
		}
	}
	if addr == 0 {
		return "none"
	}
	return p.mem.bank(addr)
}

func (p *Probe) readVectors() (t machines.Table) {
	for _, v := range vectors {
		to := p.mem.word(v.addr)
		t.Add(machines.CodeAt(to), machines.Text(v.name), machines.Hex16(v.addr), machines.Hex16(to),
			machines.Text(p.owner(to)), machines.Text(v.use))
	}
	return t
}

// timers count frames down to 0, and then call through a vector or clear a flag.
var timers = []struct {
	name   string
	addr   uint16
	stage  int // of the vertical blank
	vector uint16
	flag   string
}{
	{"CDTMV1", 0x0218, 1, 0x0226, ""},
	{"CDTMV2", 0x021A, 2, 0x0228, ""},
	{"CDTMV3", 0x021C, 2, 0, "CDTMF3"},
	{"CDTMV4", 0x021E, 2, 0, "CDTMF4"},
	{"CDTMV5", 0x0220, 2, 0, "CDTMF5"},
}

func (p *Probe) readTimers() (t machines.Table) {
	add := func(name string, addr uint16, value, stage int, action string) {
		t.Add(machines.MemoryAt(addr), machines.Text(name), machines.Hex16(addr), machines.Dec(value), machines.Dec(stage), machines.Text(action))
	}
	clock := p.mem.bytes(rtclok, 3) // high byte first
	add("RTCLOK", rtclok, int(clock[0])<<16|int(clock[1])<<8|int(clock[2]), 1, "counts frames")
	for _, timer := range timers {
		left, action := p.mem.word(timer.addr), "will clear "+timer.flag
		switch to := p.mem.word(timer.vector); {
		case left == 0:
			action = "stopped"
		case timer.flag == "":
			action = fmt.Sprintf("will call $%04X (%s)", to, p.owner(to))
		}
		add(timer.name, timer.addr, int(left), timer.stage, action)
	}
	return t
}

func (p *Probe) readMemoryMap() (t machines.Table) {
	type mark struct {
		name string
		addr uint16
		use  string
	}
	low, top, ceiling := p.mem.word(memlo), p.mem.word(memtop), p.mem.word(appmhi)
	marks := []mark{
		{"MEMLO", low, fmt.Sprintf("first free byte, of %d", max(int(top)-int(low)+1, 0))},
		{"APPMHI", ceiling, "the screen may not come below here"},
		{"MEMTOP", top, "last free byte"},
		{"SDLSTL", p.mem.word(sdlstl), "display list"},
		{"SAVMSC", p.mem.word(savmsc), "screen"},
		{"RAMTOP", uint16(p.mem.byte(ramtop)) << 8, "end of the RAM that the OS uses"},
	}
	for _, h := range p.known.Handlers {
		marks = append(marks, mark{h.String(), h.Table, fmt.Sprintf("handler, to $%04X", h.memory().Last)})
	}
	slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Compare(a.addr, b.addr) })
	for _, m := range marks {
		t.Add(machines.MemoryAt(m.addr), machines.Text(m.name), machines.Hex16(m.addr), machines.Text(m.use))
	}
	if low > top && !p.known.Starting {
		t.Problemf("MEMLO $%04X is above MEMTOP $%04X", low, top)
	}
	return t
}

// The last bytes of a cartridge.
const (
	cartcs = 0xBFFA
	cart   = 0xBFFC
	cartfg = 0xBFFD
	cartad = 0xBFFE
)

var cartridgeOptions = []struct {
	bit        byte
	set, clear string
}{
	{0x01, "boots the disk", "no disk boot"},
	{0x04, "is started", "is only initialised"},
	{0x80, "diagnostic", ""},
}

func (p *Probe) readCartridge() (t machines.Table) {
	if p.mem.inRAM(cart) {
		return t
	}
	file, kind := p.board.Cartridge()
	var options []string
	for _, option := range cartridgeOptions {
		if p.mem.byte(cartfg)&option.bit != 0 {
			options = append(options, option.set)
		} else if option.clear != "" {
			options = append(options, option.clear)
		}
	}
	addVariable(&t, "CARTCS", cartcs, machines.Hex16(p.mem.word(cartcs)), "start")
	addVariable(&t, "CART", cart, machines.Hex8(p.mem.byte(cart)), cmp.Or(strings.TrimSpace(file+" "+kind), "BASIC"))
	addVariable(&t, "CARTFG", cartfg, machines.Hex8(p.mem.byte(cartfg)), strings.Join(options, ", "))
	addVariable(&t, "CARTAD", cartad, machines.Hex16(p.mem.word(cartad)), "initialisation")
	if p.mem.byte(cart) != 0 {
		t.Problemf("$%04X is not 0, so the OS takes the slot for empty", cart)
	}
	return t
}
