package probe

import (
	"slices"
	"strings"

	"rollcall/machines/gs/media/gsos"
)

// checkHeader looks at a device driver as the loader has left it. allowed is the
// number of devices in its auxiliary type.
func (p *Probe) checkHeader(file string, code segment, allowed uint32) {
	first, count := p.mem.word(code.Addr+headerFirstDIB), p.mem.word(code.Addr+headerCount)
	dibs := p.mem.chain(code)
	switch {
	case first < headerLists || len(dibs) == 0:
		p.brokeAt(code.Addr, ruleBadHeader, "%s: its header puts the first DIB at offset $%04X, in a segment of $%04X bytes", file, first, code.Size)
		return
	case count == 0 || count > allowed:
		p.brokeAt(code.Addr, ruleBadHeader, "%s: its header counts %d devices, and its auxiliary type allows for 1 to %d", file, count, allowed)
		return
	}
	for i := uint32(0); i < count && headerLists+2*i < first; i++ {
		if flaw := p.mem.listFlaw(code, p.mem.word(code.Addr+headerLists+2*i)); flaw != "" {
			p.brokeAt(code.Addr, ruleBadLists, "%s: the configuration list of its device %d %s", file, i+1, flaw)
			break
		}
	}
	// A driver fills in the rest of a DIB as it starts, but with these it cannot get so far.
	entry := p.mem.pointer(dibs[0] + gsos.DIBEntry)
	if _, allocated := p.mem.blockAt(entry); !allocated || entry < 1<<16 {
		p.brokeAt(dibs[0], ruleBadDIB, "%s: its first DIB's entry, $%06X, is not in a driver's memory; is a relocation missing?", file, entry)
	} else if last := dibs[len(dibs)-1]; slices.Index(dibs, last) < len(dibs)-1 {
		p.brokeAt(last, ruleBadDIB, "%s: the links of its DIBs go round in a circle", file)
	}
}

func (m memory) listFlaw(code segment, offset uint32) string {
	current := code.Addr + offset
	length := m.word(current)
	switch {
	case offset == 0:
	case !code.has(current) || !code.has(current+2*length+3):
		return "runs out of the driver"
	case length%2 != 0:
		return "has an odd length"
	case m.word(current+2+length) != length:
		return "is not followed by a default list of the same length"
	}
	return ""
}

func (p *Probe) checkSIB(file string, code segment) {
	if entry := p.mem.pointer(code.Addr + sibEntry); code.Size < sibSize || p.segmentAround(entry).User != code.User {
		p.brokeAt(code.Addr, ruleBadSIB, "%s: its SIB's entry, $%06X, is not in its memory", file, entry)
	}
}

// checkDIB looks at a DIB whose start-up call has succeeded.
func (p *Probe) checkDIB(d dib) {
	switch flaw := p.mem.nameFlaw(d.addr); {
	case flaw != "":
		p.broke(ruleBadDIB, "the DIB at $%06X: %s", d.addr, flaw)
	case d.name[0] == '.' || d.name != strings.ToUpper(d.name):
		p.broke(ruleBadDIB, "the name %q should be %q", d.name, strings.ToUpper(strings.TrimPrefix(d.name, ".")))
	case d.slot&slotReserved != 0:
		p.broke(ruleBadDIB, "%s's slot word, $%04X, has reserved bits set", d.name, d.slot)
	case !d.is(gsos.OfBlocks) && d.blocks != 0:
		p.broke(ruleBadDIB, "%s is a character device, but has %d blocks", d.name, d.blocks)
	}
}

// checkUnbound is for a driver whose memory is about to go.
func (p *Probe) checkUnbound(code segment, what string) {
	for _, b := range p.known.Bindings {
		if code.has(b.Handler) {
			p.broke(ruleStillBound, "%s, but its %s handler at $%06X is still bound", what, sourceName(b.VRN), b.Handler)
		}
	}
}
