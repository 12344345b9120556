package probe

import (
	"cmp"
	"fmt"
	"slices"

	"rollcall/machines"
)

// vector is a pointer to a routine, or an array of them, that a TSR may take over.
type vector struct {
	name  string
	addr  uint32
	slots uint32 // of an array
	way   way
	// caller is the BIOS function that calls through it.
	caller string
	args   args // from 4(sp)
	traits traits
}

// way is how a vector's routine is called.
type way uint8

const (
	asSubroutine way = iota
	asSoundHook      // a subroutine that must keep most registers
	asTrap
	asReset  // by a jump, with the way back in a6
	asTicker // so often that the calls are not reported
)

const (
	nameClick      = "kcl_hook"
	characterSlots = 8
)

var (
	driveArgs  = args{word("drive")}
	deviceArgs = args{word("device")}
)

var vectors = []vector{
	{name: "gemdos", addr: 0x084, way: asTrap},
	{name: "gem", addr: 0x088, way: asTrap},
	{name: "bios", addr: 0x0B4, way: asTrap},
	{name: "xbios", addr: 0x0B8, way: asTrap},
	{name: "hdv_init", addr: 0x46A, traits: void},
	{name: "hdv_bpb", addr: 0x472, caller: "Getbpb", args: driveArgs, traits: address},
	{name: "hdv_rw", addr: 0x476, caller: "Rwabs", args: rwabsArgs},
	{name: "hdv_boot", addr: 0x47A, traits: short},
	{name: "hdv_mediach", addr: 0x47E, caller: "Mediach", args: driveArgs, traits: short},
	{name: "bell_hook", addr: 0x5AC, way: asSoundHook, traits: void},
	{name: nameClick, addr: 0x5B0, way: asSoundHook, traits: void},
	{name: "resvector", addr: resvector, way: asReset, traits: void},
	{name: "etv_timer", addr: 0x400, way: asTicker},
	{name: "etv_critic", addr: 0x404, args: args{word("error"), word("drive")}},
	{name: "etv_term", addr: 0x408, traits: void},
	{name: "hbl", addr: 0x068, way: asTicker},
	{name: "vbl", addr: 0x070, way: asTicker},
	{name: "timer_a", addr: 0x134, way: asTicker},
	{name: "timer_b", addr: 0x120, way: asTicker},
	{name: "timer_c", addr: 0x114, way: asTicker},
	{name: "acia", addr: 0x118, way: asTicker},
	{name: "xconstat", addr: 0x51E, slots: characterSlots, caller: "Bconstat", args: deviceArgs, traits: short | polled},
	{name: "xconin", addr: 0x53E, slots: characterSlots, caller: "Bconin", args: deviceArgs, traits: address},
	{name: "xcostat", addr: 0x55E, slots: characterSlots, caller: "Bcostat", args: deviceArgs, traits: short | polled},
	{name: "xconout", addr: 0x57E, slots: characterSlots, caller: "Bconout", args: args{word("device"), char}, traits: void},
	{name: "vblqueue", addr: vblqueue, way: asTicker}, // which only points to the array
}

// XBRA's header, counted back from its routine.
const (
	xbraMagic = 12
	xbraID    = 8
	xbraNext  = 4

	magicXBRA = 'X'<<24 | 'B'<<16 | 'R'<<8 | 'A'
	// longestChain is far more than any real one has.
	longestChain = 64
)

// chain is the routines that one pointer leads to, the latest to be installed first.
type chain struct {
	index int // in vectors
	slot  uint32
	addr  uint32 // of the pointer
	links []link
	fault string // why it ends too soon, or never
}

type link struct {
	addr uint32
	id   string // "" without an XBRA header, which ends the chain
}

func (c chain) vector() *vector { return &vectors[c.index] }

func (c chain) String() string {
	if v := c.vector(); v.slots > 0 || v.addr == vblqueue {
		return fmt.Sprintf("%s[%d]", v.name, c.slot)
	}
	return c.vector().name
}

// chains follows every vector, whether it is in use or not.
func (m memory) chains() (chains []chain) {
	for index, v := range vectors {
		first, count := v.addr, max(v.slots, 1)
		if v.addr == vblqueue {
			if first, count = m.pointer(vblqueue), uint32(min(m.word(nvbls), longestChain)); first < resvalid || !m.inRAM(first) {
				continue
			}
		}
		for slot := range count {
			c := chain{index: index, slot: slot, addr: first + 4*slot}
			if m.live(v) {
				m.follow(&c)
			}
			chains = append(chains, c)
		}
	}
	return chains
}

// live reports whether anything would call through a vector. Atari's ROMs leave garbage in the others.
func (m memory) live(v vector) bool {
	const mfpVectors = 0x100
	if channel := (v.addr - mfpVectors) / 4; channel < 16 {
		_, mfp, _ := m.board.Chips()
		return mfp.IER>>channel&1 != 0
	}
	return v.way != asReset || m.long(resvalid) == resMagic
}

func (m memory) follow(c *chain) {
	for at := m.pointer(c.addr); at != 0; at = m.pointer(at - xbraNext) {
		switch {
		case slices.ContainsFunc(c.links, func(l link) bool { return l.addr == at }):
			c.fault = fmt.Sprintf("the XBRA chain of %s loops: %s leads back to $%06X", c, c.links[len(c.links)-1].id, at)
		case len(c.links) == longestChain:
			c.fault = fmt.Sprintf("the XBRA chain of %s has no end in %d links", c, longestChain)
		case !m.holdsCode(at) && len(c.links) > 0:
			c.fault = fmt.Sprintf("the XBRA chain of %s is broken: %s leads to $%06X, where no routine can be", c, c.links[len(c.links)-1].id, at)
		case m.long(at-xbraMagic) == magicXBRA:
			c.links = append(c.links, link{at, fourLetters(m.long(at - xbraID))})
			continue
		default:
			c.links = append(c.links, link{addr: at})
		}
		return
	}
}

// owner is a link's XBRA id, or else whose memory it is in.
func (p *Probe) owner(l link) string { return cmp.Or(l.id, p.ownerOf(l.addr), "unknown") }

// readVectors puts first the vectors that somebody has taken over.
func (p *Probe) readVectors() (t machines.Table) {
	chains := p.mem.chains()
	untouched := func(c chain) int64 { return machines.Bool(len(c.links) == 0 || p.mem.inROM(c.links[0].addr)).Int }
	slices.SortStableFunc(chains, func(a, b chain) int { return cmp.Compare(untouched(a), untouched(b)) })
	for _, c := range chains {
		for depth, l := range c.links {
			if !p.mem.holdsCode(l.addr) && !p.known.Starting {
				t.Problemf("%s leads to $%06X, where no routine can be", c, l.addr)
			}
			t.Add(machines.CodeAt(l.addr), machines.Text(c.vector().name), machines.Dec(c.slot), machines.Dec(depth),
				machines.Hex24(l.addr), machines.Text(p.owner(l)), machines.Text(p.ownerOf(l.addr)))
		}
		if c.fault != "" {
			t.Problemf("%s", c.fault)
		}
	}
	return t
}
