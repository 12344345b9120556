package gs

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/w65816"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices"
	"rollcall/machines/state"
)

// Setup is what a board is built with.
type Setup struct {
	ROM      []byte // 128K makes it a ROM 01 board, 256K a ROM 03 one
	ROMName  string // for the title: "built-in firmware"
	Firmware string // set if the ROM is the built-in one
	RAM      int    // bytes of fast RAM, in pairs of banks
}

// fittings is the setup as it is kept in the state.
type fittings struct {
	ROM               state.Blob
	ROMName, Firmware string
}

// The sizes of ROM and RAM.
const (
	rom01Size  = 128 << 10
	rom03Size  = 256 << 10
	leastRAM   = 1 << 20
	defaultRAM = 4 << 20
	mostRAM    = 8 << 20
)

// Board is the IIGS's hardware. It knows nothing of what the OS does with it.
type Board struct {
	chassis.Unprobed

	// The CPU's every cycle goes through these, so they lie together.
	timing    timing
	period    machines.Cycle // of a cycle that does not wait for the Mega II
	codeInRAM bool
	cpu       *w65816.CPU
	tap       *machines.Tap
	ram       state.Memory // the Mega II's 128K, and then the fast RAM
	rom       []byte
	pages     *pageTable

	fittings fittings
	switches chips.Switches
	glue     glue
	video    chips.Video
	adb      chips.ADB
	clock    chips.Clock
	scc      chips.SCC
	doc      chips.DOC
	soundRAM state.Memory
	port     devices.Port
	slots    devices.Slots
	serial   [2]devices.Serial
	typist   typist

	cards        [devices.SlotCount]devices.Card
	cables       devices.Cables
	listener     devices.Listener
	scsiListener devices.SCSIListener
	poking       bool // what a poke sets off takes no time
	watcher      watcher
}

// watcher is a probe that must know of resets and of the passing of frames.
type watcher interface {
	Reset()
	Tick()
}

// NewBoard builds a board with nothing plugged in. PowerOn starts it.
func NewBoard(setup Setup) (*Board, error) {
	if setup.RAM == 0 {
		setup.RAM = defaultRAM
	}
	switch {
	case !isROMSize(len(setup.ROM)):
		return nil, fmt.Errorf("%s: has %d bytes; a IIGS's ROM 01 has %d, and its ROM 03 %d",
			setup.ROMName, len(setup.ROM), rom01Size, rom03Size)
	case !isRAMSize(setup.RAM):
		return nil, fmt.Errorf("ram: %d bytes cannot be fitted; a IIGS takes 1M to 8M, in steps of 128K", setup.RAM)
	}
	b := &Board{
		fittings: fittings{state.NewBlob(setup.ROM), setup.ROMName, setup.Firmware},
		ram:      state.NewMemory(slowSize + setup.RAM),
		soundRAM: state.NewMemory(chips.SoundRAMSize),
		pages:    new(pageTable),
		clock:    newClock(len(setup.ROM) == rom03Size),
	}
	b.tap = machines.NewTap(24, &b.timing.Now)
	b.cpu = w65816.New((*cpuBus)(b), b.tap)
	b.cables = devices.Cables{Ports: &b.serial, Host: b.host()}
	b.Connect(nil, nil)
	for _, d := range b.drives() { // the built-in firmware's list of devices is kept to those that were asked for
		d.floppy.Unplugged = setup.Firmware != ""
	}
	b.switches.Reset()
	b.rewire()
	return b, nil
}

func isROMSize(size int) bool { return size == rom01Size || size == rom03Size }
func isRAMSize(size int) bool { return size >= leastRAM && size <= mostRAM && size%(2*bankSize) == 0 }

// Connect attaches a probe, and a listener to the drives. Either may be nil.
func (b *Board) Connect(probe machines.Probe, listener devices.Listener) {
	b.tap.Connect(b.cpu, probe)
	b.listener = listener
	b.watcher, _ = probe.(watcher)
}

// Setup returns what the board was built with, or has been restored to.
func (b *Board) Setup() Setup {
	return Setup{b.rom, b.fittings.ROMName, b.fittings.Firmware, len(b.ram.Bytes) - slowSize}
}

func (b *Board) isROM03() bool { return len(b.rom) == rom03Size }

// rewire rebuilds all that follows from the state.
func (b *Board) rewire() {
	b.rom, b.cards = b.fittings.ROM.Bytes(), b.slots.Cards()
	b.mapAll()
}

// PowerOn is a cold start: of the computer, and of all that is plugged into it. Only the clock runs on.
func (b *Board) PowerOn() {
	if b.timing.Now > 0 {
		b.ram.Fill(0)
		b.soundRAM.Fill(0)
	}
	b.switches = chips.Switches{Speed: chips.Flag(b.isROM03(), chips.PoweredOn)}
	b.video, b.adb = chips.Video{TextColour: 0xF6, Border: 0x06}, chips.ADB{Later: b.isROM03()}
	b.cpu.State = w65816.PowerOn()
	for _, drive := range b.drives() {
		drive.medium.Ejected, drive.medium.Switched = false, false
	}
	b.reset(true)
}

// reset pulls the reset line.
func (b *Board) reset(cold bool) {
	now := b.timing.Now
	b.switches.Reset()
	b.video.Reset()
	b.adb.Reset()
	b.doc.Reset(now)
	b.port.Reset(now)
	b.scc, b.glue = chips.SCC{}, glue{}
	for _, card := range b.cards {
		if card != nil {
			card.Reset(cold)
		}
	}
	b.mapAll()
	b.cpu.Reset()
	b.timing.Now, b.cpu.Quiet = now, 0
	b.catchUp()
	if b.tap.Reset(cold); b.watcher != nil {
		b.watcher.Reset()
	}
}

// Run implements machines.Machine.
func (b *Board) Run(until machines.Cycle) {
	tap, core, t := b.tap, b.cpu, &b.timing
	for tap.Start(until); tap.Running(); {
		core.Step()
		t.Now += machines.Cycle(core.Quiet) * b.period
		core.Quiet = 0
		if core.Waiting {
			t.Now = max(t.Now, t.Due)
			b.serve()
			tap.Idle()
			continue
		}
		if t.Now >= t.Due {
			b.serve()
		}
		if pc := core.NextPC(); tap.Watched(pc) {
			tap.Arrive(pc)
		} else {
			tap.Pass(pc)
		}
	}
}

// Title implements machines.Machine.
func (b *Board) Title() string { return "Apple IIGS, " + b.fittings.ROMName }

// Clock implements machines.Machine. The CPU has two speeds, so the cycles are those of the crystal.
func (b *Board) Clock() machines.Clock {
	return machines.Clock{Rate: chips.Second, PerFrame: chips.FrameTime}
}

func (b *Board) CPU() cpu.Core      { return b.cpu }
func (b *Board) Tap() *machines.Tap { return b.tap }
func (b *Board) Frame() int64       { return int64(b.timing.Now / chips.FrameTime) }

// Core, Switches, Slots and Port return parts of the board, to be looked at and not changed.
func (b *Board) Core() *w65816.CPU         { return b.cpu }
func (b *Board) Switches() *chips.Switches { return &b.switches }
func (b *Board) Slots() *devices.Slots     { return &b.slots }
func (b *Board) Port() *devices.Port       { return &b.port }

// Spaces implements machines.Spaces.
func (b *Board) Spaces() []machines.Space {
	return []machines.Space{
		{Name: "sound", Size: chips.SoundRAMSize, Peek: func(addr uint32) byte { return b.soundRAM.Bytes[uint16(addr)] }},
		{Name: "battery", Size: uint32(len(b.clock.RAM)), Peek: func(addr uint32) byte { return b.clock.RAM[byte(addr)] }},
	}
}
