package probe

import (
	"strings"

	"rollcall/machines/xl/devices"
	"rollcall/machines/xl/media"
)

// The rules that can be broken while a handler is polled for, loaded and first initialised.

func (p *Probe) checkExchange(x *devices.Exchange, poll pollType, try uint32) {
	if !strings.Contains(x.By, "+") {
		return
	}
	who := strings.ReplaceAll(x.By, "+", " and ")
	if poll == pollType3 {
		p.broke(ruleSharedSlot, "%s answer the Type 3 poll at once, on try %d", who, try)
	} else if try == 1 {
		p.broke(ruleSharedAddress, "%s answer %s at once", who, frameBytes(x.Command))
	}
}

func (p *Probe) checkOffer(o offer) {
	if o.Size%2 != 0 {
		p.broke(ruleOddSize, "the peripheral at $%02X gives its handler's size as %d, which is odd", o.Device, o.Size)
	}
	if low := p.mem.word(memlo); o.Letter == 0 && !p.belowMEMTOP(low, o.Size) {
		p.broke(rulePastMEMTOP, "the peripheral at $%02X asks for %d bytes, which do not fit between MEMLO $%04X and MEMTOP $%04X",
			o.Device, o.Size, low, p.mem.word(memtop))
	}
}

// checkDeferredLoad looks at what a program has prepared for a provisional IOCB's handler.
func (p *Probe) checkDeferredLoad(b iocb) {
	name := letterName(b.letter)
	if p.mem.byte(hndlod) == 0 {
		p.broke(ruleNoHNDLOD, "%s: is only provisionally open, and HNDLOD is 0, so its handler will not load", name)
		return
	}
	for _, o := range p.known.Offers {
		if area := p.mem.word(dvstat); o.Letter == b.letter && area < o.Size {
			p.broke(ruleAreaTooSmall, "%s: asked for %d bytes, and DVSTAT offers it %d", name, o.Size, area)
		}
	}
}

// checkImage looks at the records that were loaded, whether or not the OS accepted them.
func (p *Probe) checkImage(l load, rel *media.Rel) {
	o := p.offerFrom(l.Device)
	if o != (offer{}) && rel.Size > int(o.Size) {
		p.broke(ruleLargerThanPolled, "the handler from $%02X has %d bytes, but told the poll %d", l.Device, rel.Size, o.Size)
	}
	if top := p.mem.word(memtop); o.Letter == 0 && int(l.Table)+rel.Size > int(top) {
		p.broke(rulePastMEMTOP, "the handler from $%02X has %d bytes, which run from $%04X past MEMTOP $%04X",
			l.Device, rel.Size, l.Table, top)
	}
	for _, r := range rel.Records {
		if len(r.Data) > 0 && r.Type != media.RecordText {
			p.broke(ruleNotContiguous, "the handler from $%02X has %s", l.Device, r)
			return
		}
	}
}

// checkTable looks for a vector that was not relocated, or a table that is not one.
func (p *Probe) checkTable(h *handler) {
	if h.Image == 0 {
		return // its extent is unknown
	}
	if op := p.mem.byte(h.Table + tableInit); op != opJMP {
		p.broke(ruleBadVector, "%s has $%02X at byte %d of its table, where the JMP to its initialisation belongs", h, op, tableInit)
		return
	}
	for e := range entryInit + 1 {
		if to := p.mem.routine(h.Table, e); !h.memory().Has(uint32(to)) && !p.mem.inOS(to) {
			p.broke(ruleBadVector, "the %s vector of %s leads to $%04X, outside its $%04X-$%04X; is a relocation missing?",
				e, h, to, h.Table, h.memory().Last)
			return
		}
	}
}

// checkSize looks at the size that a handler's first initialisation has left in
// its table. The OS zeroes that of a handler in an application's memory.
func (p *Probe) checkSize(h *handler) {
	size, polled := p.mem.word(h.Table+tableSize), h.Offer != offer{}
	if h.onDemand() || !polled && h.Table-p.mem.word(memlo) > 1 {
		return
	}
	if size%2 != 0 && h.Offer.Size%2 == 0 {
		p.broke(ruleOddSize, "%s gives its size in its linkage table as %d, which is odd", h, size)
	}
	if polled && size > h.Offer.Size && h.Image <= h.Offer.Size {
		p.broke(ruleLargerThanPolled, "%s claims %d bytes in its linkage table, but told the poll %d", h, size, h.Offer.Size)
	}
	if !p.belowMEMTOP(h.Table, size) {
		p.broke(rulePastMEMTOP, "%s claims %d bytes from $%04X, which takes MEMLO past MEMTOP $%04X",
			h, size, h.Table, p.mem.word(memtop))
	}
	if size < h.Image {
		p.broke(ruleSizeTooSmall, "%s has %d bytes but claims %d, so MEMLO will be $%04X, inside it", h, h.Image, size, h.Table+size)
	}
}

func (p *Probe) checkEntered(h *handler) {
	for _, s := range p.mem.slots() {
		if h.memory().Has(uint32(s.table)) || h.Image == 0 && s.table >= h.Table && p.mem.inRAM(s.table) {
			return
		}
	}
	p.broke(ruleNotEntered, "the handler at $%04X reports success, but nothing in HATABS points to it", h.Table)
}
