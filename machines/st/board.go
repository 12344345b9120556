package st

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m68000"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/devices"
	"rollcall/machines/state"
)

// Setup is what a board is built with.
type Setup struct {
	STE        bool
	ROM        []byte // 192K, or up to 512K
	ROMName    string // for the title: "built-in ROM"
	BuiltIn    bool
	RAM        int // one of RAMSizes
	Mono       bool
	RealFloppy bool // floppies take their real time
}

// fittings is the setup as it is kept in the state.
type fittings struct {
	STE, BuiltIn, Mono bool
	ROM, Cartridge     state.Blob
	ROMName            string
	CartridgeName      string
}

// Board is an ST's hardware. It knows nothing of what TOS does with it.
type Board struct {
	chassis.Unprobed

	// The CPU's every cycle goes through these, so they lie together.
	cpu     m68000.CPU
	tap     *machines.Tap
	ram     state.Memory
	mapping mapping

	fittings fittings
	glue     glue
	video    chips.Video
	mfp      chips.MFP
	acias    [2]chips.ACIA
	psg      chips.PSG
	sound    chips.DMASound
	blitter  chips.Blitter
	disks    devices.Disks
	ikbd     devices.IKBD
	cables   cables
	typist   typist

	alarms   alarms
	listener Listener
	reader   *textReader // of the ROM's fonts, made when it is first needed
}

// Listener is told what a probe cannot see in memory.
type Listener interface {
	// Faulted is called when the CPU has entered the handler of a fault.
	Faulted(m68000.Fault)
	devices.Listener
}

type nobody struct{}

func (nobody) Faulted(m68000.Fault)              {}
func (nobody) FloppyDone(*devices.FloppyCommand) {}
func (nobody) ACSIDone(*devices.ACSICommand)     {}

// NewBoard builds a board with nothing plugged in. PowerOn starts it.
func NewBoard(setup Setup) (*Board, error) {
	switch size := len(setup.ROM); {
	case size < resetVectors || size > largestROM:
		return nil, fmt.Errorf("%s: has %d bytes; an ST's ROM has 192K, and an STE's 256K or 512K", setup.ROMName, size)
	case !slices.Contains(RAMSizes, setup.RAM):
		return nil, fmt.Errorf("an ST's memory is 512K, 1M, 2M, 2560K or 4M, not %d bytes", setup.RAM)
	}
	b := &Board{
		fittings: fittings{STE: setup.STE, BuiltIn: setup.BuiltIn, Mono: setup.Mono, ROM: state.NewBlob(setup.ROM), ROMName: setup.ROMName},
		ram:      state.NewMemory(setup.RAM),
		video:    chips.NewVideo(0, setup.STE),
		disks:    devices.Disks{RealTime: setup.RealFloppy},
	}
	b.tap = machines.NewTap(24, (*machines.Cycle)(&b.cpu.Cycles))
	b.cpu.Wire((*cpuBus)(b), b.tap)
	b.Connect(nil, nil)
	b.remap()
	return b, nil
}

// Connect attaches a probe and a listener. Either may be nil.
func (b *Board) Connect(probe machines.Probe, listener Listener) {
	if b.listener = listener; listener == nil {
		b.listener = nobody{}
	}
	b.tap.Connect(&b.cpu, probe)
	b.cpu.OnFault = b.listener.Faulted
}

// Setup returns what the board was built with, or has been restored to.
func (b *Board) Setup() Setup {
	f := &b.fittings
	return Setup{f.STE, f.ROM.Bytes(), f.ROMName, f.BuiltIn, len(b.ram.Bytes), f.Mono, b.disks.RealTime}
}

func (b *Board) now() machines.Cycle { return machines.Cycle(b.cpu.Cycles) }

// PowerOn is a cold start: of the computer, and of all that is plugged into it.
func (b *Board) PowerOn() {
	b.cpu.State = m68000.State{Cycles: slotted(b.cpu.Cycles)}
	b.ram.Fill(0)
	frames := b.video.Frames
	b.video, b.mfp, b.acias = chips.NewVideo(b.now(), b.fittings.STE), chips.MFP{}, [2]chips.ACIA{}
	b.video.Frames, b.ikbd.Clock, b.sound.Microwire = frames, devices.Clock{}, chips.Microwire{}
	for i := range b.disks.Drives {
		b.disks.Drives[i].SwapUntil = 0
	}
	b.cables.Serial.Sent, b.cables.MIDI.Sent = 0, 0
	b.reset(true)
}

// reset is the reset button.
func (b *Board) reset(cold bool) {
	b.glue = glue{MMU: b.mapping.trueConfiguration()}
	b.remap()
	b.resetDevices()
	b.cpu.Reset()
	b.tap.Reset(cold)
}

// resetDevices is the reset line, which the RESET instruction pulls too. It does not reach the ACIAs.
func (b *Board) resetDevices() {
	now := b.catchUp()
	b.mfp.Reset(now)
	b.disks.Reset()
	b.ikbd.Reset(now)
	b.psg, b.blitter, b.sound = chips.PSG{}, chips.Blitter{}, chips.DMASound{Microwire: b.sound.Microwire}
	for _, reg := range []byte{chips.RegSync, chips.RegMode, chips.RegLineWidth, chips.RegScroll} {
		b.video.Write(now, reg, 0)
	}
	b.followPortA()
	b.rewire()
}

// Run implements machines.Machine.
func (b *Board) Run(until machines.Cycle) {
	tap, core := b.tap, &b.cpu
	for tap.Start(until); tap.Running(); {
		core.Step()
		switch pc := core.NextPC(); {
		case core.Waiting:
			tap.Idle()
		case tap.Watched(pc):
			tap.Arrive(pc)
		default:
			tap.Pass(pc)
		}
	}
}

// Title implements machines.Machine.
func (b *Board) Title() string {
	if b.fittings.STE {
		return "Atari STE, " + b.fittings.ROMName
	}
	return "Atari ST, " + b.fittings.ROMName
}

// Clock implements machines.Machine.
func (b *Board) Clock() machines.Clock {
	return machines.Clock{Rate: chips.Rate, PerFrame: b.video.FrameLength()}
}

func (b *Board) CPU() cpu.Core      { return &b.cpu }
func (b *Board) Tap() *machines.Tap { return b.tap }
func (b *Board) Frame() int64       { return b.video.Frames }

// Core returns the CPU, to be looked at and not changed.
func (b *Board) Core() *m68000.CPU { return &b.cpu }

// Chips returns the chips that have most to show, to be looked at and not changed.
func (b *Board) Chips() (*chips.Video, *chips.MFP, *chips.PSG) { return &b.video, &b.mfp, &b.psg }
