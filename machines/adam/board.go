package adam

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/adam/devices"
	"rollcall/machines/adam/lettering"
	"rollcall/machines/adam/media"
	"rollcall/machines/chassis"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/z80"
	"rollcall/machines/state"
)

// Setup is what a board is built with. A ROM that is left out is an empty socket.
type Setup struct {
	EOS       []byte // 8K, or 16K that the board maps from $4000
	OS7       []byte // 8K
	WP        []byte // SmartWriter's 32K, or less
	OSName    string // for the title: "built-in EOS-8"
	BuiltIn   bool   // EOS is our own
	Expansion int    // banks of 64K
	// Order is that of the disk and tape images, if it is not to be told from each.
	Order media.Order
}

// fittings is the setup as it is kept in the state, and the ROMs that can be changed.
type fittings struct {
	EOS, OS7, WP state.Blob
	OSName       string
	BuiltIn      bool
	Order        media.Order

	Cartridge, ExpansionROM slot
}

// slot is a place for a ROM of 32K.
type slot struct {
	File string
	ROM  state.Blob
}

// Board is the ADAM's hardware.
type Board struct {
	chassis.Unprobed

	// Every instruction goes through these, so they lie together.
	now, due machines.Cycle // due is when a chip or the master next has something to do
	tap      *machines.Tap
	cpu      *z80.CPU
	ram      state.Memory // the built-in 64K, and then the expansion's banks
	pages    pageTable

	fittings    fittings
	banks       Banks
	vdp         chips.VDP
	sound       chips.Sound
	controllers chips.Controllers
	typist      typist
	net         devices.Net
	cards       devices.Cards

	wire      devices.Wire
	slots     devices.Slots
	watchPort func(port, value byte, write bool)
	reader    *lettering.Reader // made when the screen is first read
}

// NewBoard builds a board with no media and no cards. PowerOn starts it.
func NewBoard(setup Setup) (*Board, error) {
	switch eos, os7 := len(setup.EOS), len(setup.OS7); {
	case eos != 0 && eos != media.EOSSize && eos != 2*media.EOSSize:
		return nil, fmt.Errorf("the EOS ROM has %d bytes; an ADAM's has %d", eos, media.EOSSize)
	case os7 != 0 && os7 != media.OS7Size:
		return nil, fmt.Errorf("the OS7 ROM has %d bytes; an ADAM's has %d", os7, media.OS7Size)
	case setup.Expansion < 0 || setup.Expansion > maxExpansion:
		return nil, fmt.Errorf("%d banks of expansion RAM; there can be up to %d", setup.Expansion, maxExpansion)
	}
	if len(setup.WP) > 0 {
		var err error
		if setup.WP, err = media.PadROM(setup.WP); err != nil {
			return nil, fmt.Errorf("the SmartWriter ROM: %w", err)
		}
	}
	b := &Board{ram: state.NewMemory((1 + setup.Expansion) * addressSpace), net: devices.NewNet()}
	b.fittings = fittings{
		EOS: state.NewBlob(setup.EOS), OS7: state.NewBlob(setup.OS7), WP: state.NewBlob(setup.WP),
		OSName: setup.OSName, BuiltIn: setup.BuiltIn, Order: setup.Order,
	}
	b.tap = machines.NewTap(16, &b.now)
	b.cpu = z80.New((*cpuBus)(b), (*int64)(&b.now), b.tap)
	b.tap.Survey(b)
	b.slots.Connect(&b.cards, b.tap)
	b.vdp.PowerOn(0)
	b.Connect(nil, nil)
	b.remap()
	return b, nil
}

// Connect attaches a probe, and a listener to ADAMnet. Either may be nil.
func (b *Board) Connect(probe machines.Probe, listener devices.Listener) {
	if listener == nil {
		listener = devices.Unheard{}
	}
	b.tap.Connect(b.cpu, probe)
	b.wire = devices.Wire{Net: &b.net, Host: b.tap, RAM: (*dma)(b), Listener: listener}
}

// WatchPorts has a function called, in mid-instruction, after each access to a port.
func (b *Board) WatchPorts(watch func(port, value byte, write bool)) { b.watchPort = watch }

// Setup returns what the board was built with, or has been restored to.
func (b *Board) Setup() Setup {
	f := &b.fittings
	return Setup{f.EOS.Bytes(), f.OS7.Bytes(), f.WP.Bytes(), f.OSName, f.BuiltIn, b.expansion(), f.Order}
}

// PowerOn is a cold start: of the computer, and of all that is plugged into it.
func (b *Board) PowerOn() {
	b.ram.Fill(0x00, 0xFF)
	b.vdp.PowerOn(b.now)
	b.sound.PowerOn()
	b.cpu.PowerOn()
	b.reset(true, b.prefersCartridge())
}

// prefersCartridge says which of the two reset switches a user would reach for.
func (b *Board) prefersCartridge() bool {
	for i := range b.net.Drives {
		if b.net.Drives[i].Loaded() {
			return false
		}
	}
	return b.fittings.Cartridge.File != ""
}

// reset pulls the computer's reset switch, or the cartridge's.
func (b *Board) reset(cold, cartridge bool) {
	if b.banks = (Banks{}); cartridge {
		b.banks.Map = cartridgeMap
	}
	b.remap()
	b.vdp.Reset()
	b.cards.Reset()
	b.wire.Reset(false)
	b.senseCards()
	b.cpu.Reset()
	b.tap.Reset(cold)
}

// Run implements machines.Machine.
func (b *Board) Run(until machines.Cycle) {
	tap, core := b.tap, b.cpu
	for tap.Start(until); tap.Running(); {
		if core.Waiting {
			b.wait(until)
		} else {
			core.Execute()
		}
		if b.now >= b.due {
			b.serve()
		}
		core.Interrupt()
		switch pc := uint32(core.PC); {
		case core.Waiting:
			tap.Idle()
		case tap.Watched(pc):
			tap.Arrive(pc)
		default:
			tap.Pass(pc)
		}
	}
}

func (b *Board) Title() string      { return "Coleco ADAM, " + b.fittings.OSName }
func (b *Board) CPU() cpu.Core      { return b.cpu }
func (b *Board) Tap() *machines.Tap { return b.tap }
func (b *Board) Frame() int64       { return int64(b.now / chips.CyclesPerFrame) }

// Clock implements machines.Machine.
func (b *Board) Clock() machines.Clock {
	return machines.Clock{Rate: chips.Rate, PerFrame: chips.CyclesPerFrame}
}

// Core, Net, Cards and Chips return the hardware, to be looked at and not changed.
func (b *Board) Core() *z80.CPU        { return b.cpu }
func (b *Board) Net() *devices.Net     { return &b.net }
func (b *Board) Cards() *devices.Cards { return &b.cards }

// Latches returns what was last written to the three ports that map memory.
func (b *Board) Latches() (bankMap, control, expansion byte) {
	return b.banks.Map, b.banks.Control, b.banks.Expansion
}

func (b *Board) Chips() (*chips.VDP, *chips.Sound, *chips.Controllers) {
	return &b.vdp, &b.sound, &b.controllers
}

// Spaces implements machines.Spaces.
func (b *Board) Spaces() []machines.Space {
	space := func(name string, first, size int, memory *state.Memory) machines.Space {
		return machines.Space{Name: name, Size: uint32(size), Peek: func(addr uint32) byte {
			return memory.Bytes[(first+int(addr))%len(memory.Bytes)]
		}}
	}
	spaces := []machines.Space{space("vram", 0, chips.VRAMSize, &b.vdp.VRAM), space(bankRAM, 0, addressSpace, &b.ram)}
	if b.expansion() > 0 {
		spaces = append(spaces, space(bankExpansionRAM, addressSpace, b.expansion()*addressSpace, &b.ram))
	}
	return spaces
}
