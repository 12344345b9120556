package xl

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m6502"
	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/devices"
)

// Setup is what a board is built with.
type Setup struct {
	OS, BASIC []byte // 16K, and 8K or none
	OSName    string // for the title: "built-in OS"
	Firmware  string // the variant of the built-in OS, or "" for a user's ROM
	Extended  bool   // the 130XE's second 64K
	PAL       bool
}

// fittings is the setup as it is kept in the state.
type fittings struct {
	OS, BASIC        state.Blob
	OSName, Firmware string
	PAL              bool
}

// Board is the 800XL's hardware. It knows nothing of what the OS does with it.
type Board struct {
	chassis.Unprobed

	// The CPU's every cycle goes through these, so they lie together.
	timing timing
	window window
	tap    *machines.Tap
	ram    state.Memory
	pages  pageTable

	cpu       *m6502.CPU
	fittings  fittings
	video     chips.Video
	pokey     chips.POKEY
	pia       chips.PIA
	typist    typist
	cartridge devices.Cartridge
	bus       devices.Bus

	wire  devices.Wire
	scout scout
}

const (
	rateNTSC = 1_789_773
	ratePAL  = 1_773_447
)

// NewBoard builds a board with nothing plugged in. PowerOn starts it.
func NewBoard(setup Setup) (*Board, error) {
	switch {
	case len(setup.OS) != osSize:
		return nil, fmt.Errorf("the OS ROM has %d bytes; an XL's has %d", len(setup.OS), osSize)
	case len(setup.BASIC) != 0 && len(setup.BASIC) != basicSize:
		return nil, fmt.Errorf("the BASIC ROM has %d bytes; an XL's has %d", len(setup.BASIC), basicSize)
	}
	size := addressSpace
	if setup.Extended {
		size *= 2
	}
	b := &Board{
		fittings: fittings{state.NewBlob(setup.OS), state.NewBlob(setup.BASIC), setup.OSName, setup.Firmware, setup.PAL},
		ram:      state.NewMemory(size),
		video:    chips.NewVideo(setup.PAL),
		pokey:    chips.NewPOKEY(),
	}
	b.tap = machines.NewTap(16, &b.timing.Now)
	b.cpu = m6502.New((*cpuBus)(b), (*cpuBus)(b))
	marks := b.tap.Marks()
	b.cpu.Lane = m6502.Lane{Alert: marks.Alert, Stops: (*m6502.Addresses)(marks.Code), Watched: (*m6502.Addresses)(marks.Reads)}
	b.pages.read = &b.cpu.Lane.Pages
	b.scout = scout{board: b, cpu: m6502.New(&b.scout, &b.scout)}
	b.Connect(nil, nil)
	b.remap()
	return b, nil
}

// Connect attaches a probe, and a listener to the serial bus. Either may be nil.
func (b *Board) Connect(probe machines.Probe, listener devices.Listener) {
	b.tap.Connect(b.cpu, probe)
	b.wire = devices.Wire{Bus: &b.bus, Host: busHost{b.tap, listener}}
}

// busHost passes on what the serial bus reports.
type busHost struct {
	*machines.Tap
	listener devices.Listener
}

func (h busHost) Exchanged(e *devices.Exchange) {
	if h.listener != nil {
		h.listener.Exchanged(e)
	}
}

// Setup returns what the board was built with, or has been restored to.
func (b *Board) Setup() Setup {
	f := &b.fittings
	return Setup{f.OS.Bytes(), f.BASIC.Bytes(), f.OSName, f.Firmware, b.extended(), f.PAL}
}

// PowerOn is a cold start: of the computer, and of all that is plugged into it.
func (b *Board) PowerOn() {
	b.ram.Fill(0)
	b.video, b.pokey = chips.NewVideo(b.fittings.PAL), chips.NewPOKEY()
	b.timing = timing{Now: b.timing.Now, LineStart: b.timing.Now, Frame: b.timing.Frame}
	b.cpu.State = m6502.State{P: m6502.FlagU}
	b.bus.PowerOn()
	b.cartridge.PowerOn()
	b.holdBootKeys()
	b.reset(true)
}

// reset pulls the line of the RESET key, which reaches the CPU, ANTIC and the PIA.
func (b *Board) reset(cold bool) {
	b.video.Reset(&b.pages.antic, b.column(b.timing.Now))
	b.timing.HaltFrom, b.timing.HaltUntil = 0, 0
	b.changeSerial(b.timing.Now, b.pia.Reset)
	b.remap()
	b.cpu.Reset()
	b.tap.Reset(cold)
}

// Run implements machines.Machine.
func (b *Board) Run(until machines.Cycle) {
	tap, core := b.tap, b.cpu
	tap.Start(until)
	for b.lookUpAt(min(until, b.scout.next)); tap.Running(); {
		if b.timing.Now >= b.scout.next {
			b.skipIdleTurns(until)
			b.lookUpAt(min(until, b.scout.next))
		}
		core.Step()
		if b.catchUp(); core.Jammed {
			tap.Idle()
		} else {
			tap.Arrive(uint32(core.PC))
		}
	}
	b.lookUpAt(0)
}

// Title implements machines.Machine.
func (b *Board) Title() string {
	title := "Atari 800XL"
	if b.extended() {
		title = "Atari 130XE"
	}
	if b.fittings.PAL {
		title += " (PAL)"
	}
	return title + ", " + b.fittings.OSName
}

// Clock implements machines.Machine.
func (b *Board) Clock() machines.Clock {
	if b.fittings.PAL {
		return machines.Clock{Rate: ratePAL, PerFrame: chips.LinesPAL * chips.CyclesPerLine}
	}
	return machines.Clock{Rate: rateNTSC, PerFrame: chips.LinesNTSC * chips.CyclesPerLine}
}

func (b *Board) CPU() cpu.Core      { return b.cpu }
func (b *Board) Tap() *machines.Tap { return b.tap }
func (b *Board) Frame() int64       { return b.timing.Frame }

// Chips returns the chips, to be looked at and not changed.
func (b *Board) Chips() (*chips.Video, *chips.POKEY, *chips.PIA) { return &b.video, &b.pokey, &b.pia }

// Bus returns the serial bus, to be looked at and not changed.
func (b *Board) Bus() *devices.Bus { return &b.bus }

// Cartridge names the file in the cartridge slot and its type, or returns "".
func (b *Board) Cartridge() (name, kind string) { return b.cartridge.File, b.cartridge.Type.Name }
