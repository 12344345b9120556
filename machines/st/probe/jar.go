package probe

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
)

const (
	cookieSize = 8
	// mostCookies is far more than any real jar holds.
	mostCookies = 256
)

type cookie struct{ name, value, addr uint32 }

// jar is the cookie jar as memory has it now.
type jar struct {
	addr    uint32 // 0 if there is none
	cookies []cookie
	slots   uint32 // by its end entry, which takes one of them
	// fault says what is wrong with it, if anything, and broken which rule that breaks.
	fault  string
	broken rule
}

func (j jar) used() uint32 { return uint32(len(j.cookies)) + 1 }

// readable reports whether its cookies can be believed.
func (j jar) readable() bool { return j.fault == "" || j.broken == ruleJarOverrun }

// memory is all that it claims or uses.
func (j jar) memory() machines.Range {
	return machines.Span(j.addr, cookieSize*max(min(j.slots, m68000.AddressMask/cookieSize), j.used()))
}

func (j jar) faulty(r rule, format string, args ...any) jar {
	j.broken, j.fault = r, fmt.Sprintf(format, args...)
	return j
}

func (m memory) jar() jar {
	j := jar{addr: m.long(pCookies)}
	switch {
	case j.addr == 0:
		return j
	case j.addr%2 != 0:
		return j.faulty(ruleJarPointer, "_p_cookies holds the odd address $%06X", j.addr)
	case !m.inRAM(j.addr):
		return j.faulty(ruleJarPointer, "_p_cookies holds $%06X, which is not in RAM", j.addr)
	case j.addr&m68000.AddressMask < protectedEnd:
		return j.faulty(ruleJarPointer, "_p_cookies holds $%06X, which user mode cannot read", j.addr)
	}
	j.addr &= m68000.AddressMask
	at := j.addr
	for ; m.long(at) != 0; at += cookieSize {
		if len(j.cookies) == mostCookies || !m.inRAM(at+2*cookieSize-1) {
			return j.faulty(ruleJarEnd, "the jar at $%06X has no end: none of %d entries has the name 0", j.addr, len(j.cookies))
		}
		j.cookies = append(j.cookies, cookie{m.long(at), m.long(at + 4), at})
	}
	switch slots := m.long(at + 4); {
	case slots == 0 || slots > (m.long(phystop)-j.addr)/cookieSize:
		return j.faulty(ruleJarEnd, "the jar at $%06X has no end: the first entry with the name 0, at $%06X, gives it %d slots", j.addr, at, slots)
	case slots < j.used():
		j.slots = slots
		return j.faulty(ruleJarOverrun, "the jar at $%06X is overrun: it has %d slots, and %d entries with its end", j.addr, slots, j.used())
	default:
		j.slots = slots
		return j
	}
}

// jarHistory is how the jar came to be as it is.
type jarHistory struct {
	Addr    uint32
	Origins []origin
	// Inherited lasts from a reset until _p_cookies is written, or a program starts.
	Inherited bool
	// ByROM is set if the ROM makes a jar, and so needs no help in removing one.
	ByROM bool
	Maker uint32 // the process that made a jar where there was none
}

// origin says who added a cookie.
type origin struct {
	Name    uint32
	By      string
	Process uint32 // 0 for the BIOS
}

const ownerBIOS = "BIOS"

func (h *jarHistory) origin(name uint32) (origin, bool) {
	if i := slices.IndexFunc(h.Origins, func(o origin) bool { return o.Name == name }); i >= 0 {
		return h.Origins[i], true
	}
	return origin{}, false
}

var (
	shifters    = []string{"ST", "STE", "TT", "Falcon"}
	soundChips  = []string{"Yamaha", "DMA sound", "codec", "DSP", "matrix"}
	keyboards   = []string{"US", "German", "French", "British", "Spanish", "Italian", "Swedish", "Swiss French", "Swiss German"}
	dateOrders  = []string{"month, day, year", "day, month, year", "year, month, day", "year, day, month"}
	floppyKinds = []string{"double density", "high density", "extra density"}
)

func nth(names []string, n uint32) string {
	if n < uint32(len(names)) {
		return names[n]
	}
	return "unknown"
}

// meanings decode the cookies that a ROM installs.
var meanings = map[string]func(value uint32) string{
	"_CPU": func(v uint32) string { return fmt.Sprint(68000 + v) },
	"_VDO": func(v uint32) string { return nth(shifters, v>>16) + " video" },
	"_MCH": func(v uint32) string {
		if v == 0x00010010 {
			return "Mega STE"
		}
		return nth(shifters, v>>16)
	},
	"_SND": func(v uint32) string { return setBits(soundChips, v) },
	"_SWI": func(v uint32) string { return fmt.Sprintf("switches %08b", byte(v)) },
	"_FPU": func(v uint32) string { return nth([]string{"no FPU", "an FPU"}, min(v>>16, 1)) },
	"_FRB": func(uint32) string { return "a 64K buffer for ACSI DMA" },
	"_AKP": func(v uint32) string { return nth(keyboards, v&0xFF) + " keyboard" },
	"_IDT": func(v uint32) string { return nth(dateOrders, v>>8&0xF) },
	"_FDC": func(v uint32) string { return nth(floppyKinds, v>>24) },
	"XHDI": func(uint32) string { return "the hard disk driver's entry" },
	"SCSI": func(uint32) string { return "the SCSI driver's table" },
}

func (p *Probe) meaning(c cookie) string {
	if decode := meanings[fourLetters(c.name)]; decode != nil {
		return decode(c.value)
	}
	if b := p.blockAt(c.value); b != nil && b.Resident {
		return "points into " + p.nameOf(b.Owner)
	}
	return ""
}

func (p *Probe) readCookies() (t machines.Table) {
	j := p.mem.jar()
	if j.fault != "" {
		t.Problemf("%s", j.fault)
	}
	if !j.readable() {
		const believable = 24
		j.cookies = j.cookies[:min(len(j.cookies), believable)]
	}
	for i, c := range j.cookies {
		o, _ := p.known.Jar.origin(c.name)
		slot := fmt.Sprint(i + 1)
		if j.slots > 0 {
			slot += fmt.Sprint(" of ", j.slots)
		}
		t.Add(machines.MemoryAt(c.addr), machines.Text(fourLetters(c.name)), machines.Hex32(c.value),
			machines.Text(o.By), machines.Text(p.meaning(c)), machines.Text(slot))
	}
	return t
}

func (p *Probe) readJar() (t machines.Table) {
	j := p.mem.jar()
	if j.fault != "" {
		t.Problemf("%s", j.fault)
	}
	if j.addr != 0 && j.readable() {
		owner := ownerBIOS
		if b := p.blockAt(j.addr); b != nil {
			owner = p.nameOf(b.Owner)
		} else if !p.known.Jar.ByROM || p.known.Jar.Inherited {
			owner = ""
		}
		t.Add(machines.MemoryAt(j.addr), machines.Hex24(j.addr), machines.Dec(j.slots), machines.Dec(j.used()),
			machines.Dec(j.slots-min(j.used(), j.slots)), machines.Text(owner))
	}
	return t
}
