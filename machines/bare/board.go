package bare

import (
	"errors"
	"image"
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/state"
)

// board is RAM, a clock and a processor.
type board struct {
	boardState
	chip     chip
	mask     uint32
	core     processor
	tap      *machines.Tap
	programs machines.Library
}

type boardState struct {
	Now   machines.Cycle
	RAM   state.Memory
	At    uint32 // where raw files load
	Files []loadedFile
}

// loadedFile is kept so that it is there again after a cold reset.
type loadedFile struct {
	Name     string
	Bytes    state.Blob
	Addr     uint32
	Entry    uint32
	HasEntry bool
}

func (c chip) newBoard(config machines.Config) (machines.Machine, error) {
	if len(config.ROMs) > 0 {
		return nil, errors.New("a bare CPU has no ROM; give the image as a file, and its address with --set at=ADDRESS")
	}
	if len(config.Devices) > 0 {
		return nil, machines.Unsupported(machines.Attach{})
	}
	info := c.isa.Info()
	b := &board{chip: c, mask: info.Mask()}
	b.RAM = state.NewMemory(1 << info.AddressBits)
	b.At = uint32(config.Settings.Number("at", 0))
	b.tap = machines.NewTap(info.AddressBits, &b.Now)
	b.core = c.build(b)
	b.tap.Connect(b.core, nil)
	for _, file := range config.Files {
		if err := b.load(file); err != nil {
			return nil, err
		}
	}
	b.restart(true)
	return b, nil
}

func (b *board) Title() string               { return b.chip.title() }
func (b *board) CPU() cpu.Core               { return b.core }
func (b *board) Tap() *machines.Tap          { return b.tap }
func (b *board) Frame() int64                { return int64(b.Now / b.Clock().PerFrame) }
func (b *board) Peek(addr uint32) byte       { return b.RAM.Bytes[addr&b.mask] }
func (b *board) Bank(uint32) string          { return "ram" }
func (b *board) Programs() []*disasm.Program { return b.programs }
func (b *board) Views() []machines.View      { return nil }
func (b *board) Text() machines.TextScreen   { return machines.TextScreen{} }
func (b *board) Picture() *image.RGBA        { return nil }

func (b *board) Describe(e *machines.Event) (what, outcome string) { return e.Kind, "" }

func (b *board) Clock() machines.Clock {
	return machines.Clock{Rate: b.chip.rate, PerFrame: b.chip.rate / framesPerSecond}
}

func (b *board) Run(until machines.Cycle) {
	for b.tap.Start(until); b.tap.Running(); {
		b.core.Step()
		if b.core.waiting() {
			b.tap.Halted("it waits for an interrupt, and a bare CPU has none")
			b.tap.Idle()
		} else {
			b.tap.Arrive(b.core.NextPC())
		}
	}
}

func (b *board) State() []state.Part {
	return []state.Part{{Name: "board", Value: &b.boardState}, b.core.state(), b.tap.State()}
}

func (b *board) Restored() {
	if size := int(b.mask) + 1; len(b.RAM.Bytes) != size { // a damaged snapshot
		stored := b.RAM.Bytes
		b.RAM = state.NewMemory(size)
		b.RAM.Write(0, stored)
	}
	b.tap.Restored()
}

func (b *board) Apply(in machines.Input) error {
	switch in := in.(type) {
	case machines.Poke:
		for i, value := range in.Bytes {
			b.poke(in.Addr+uint32(i), value)
		}
		if core, ok := b.core.(prefetcher); ok {
			core.Changed(in.Addr&b.mask, uint32(len(in.Bytes)))
		}
		if len(in.Bytes) > 0 {
			b.tap.Poked(machines.Span(in.Addr, len(in.Bytes)))
		}
	case machines.Load:
		return b.load(in.File)
	case machines.Reset:
		if in.Cold {
			b.RAM.Fill(0)
			for _, file := range b.Files {
				b.RAM.Write(file.Addr&b.mask, file.Bytes.Bytes())
			}
		}
		b.restart(in.Cold)
	default:
		return b.tap.Apply(in, b.poke)
	}
	return nil
}

func (b *board) poke(addr uint32, value byte) { b.RAM.Set(addr&b.mask, value) }

// read is a CPU's read of data, at an address that it has cut to size.
func (b *board) read(addr uint32) byte {
	value := b.RAM.Bytes[addr]
	if b.tap.Reading(addr) {
		b.tap.Read(addr, value)
	}
	return value
}

func (b *board) write(addr uint32, value byte) {
	if b.tap.Writing(addr) {
		b.tap.Write(addr, b.RAM.Bytes[addr], value)
	}
	b.RAM.Set(addr, value)
}

func (b *board) load(file machines.File) error {
	loaded := loadedFile{Name: file.Name, Bytes: state.NewBlob(file.Data), Addr: b.At}
	if file.Program != nil {
		loaded.Addr = file.Addr
	}
	if file.Entry != nil {
		loaded.Entry, loaded.HasEntry = *file.Entry, true
	}
	if err := b.chip.fits(file, loaded.Addr); err != nil {
		return err
	}
	b.RAM.Write(loaded.Addr, file.Data)
	b.Files = append(slices.DeleteFunc(b.Files, func(f loadedFile) bool { return f.Name == file.Name }), loaded)
	b.programs.Add(file.Program)
	return nil
}

// restart resets the CPU, in no time, and sends it to the program's entry.
func (b *board) restart(cold bool) {
	now := b.Now
	b.core.reset(cold)
	b.Now = now
	if entry, ok := b.entry(); ok {
		pc, _ := cpu.Find(b.core, "pc")
		pc.Set(entry)
	}
	b.tap.Reset(cold)
}

// entry says where to start, unless that is for the reset vector to say.
func (b *board) entry() (addr uint32, ok bool) {
	if len(b.Files) == 0 {
		return 0, false
	}
	last := b.Files[len(b.Files)-1]
	if last.HasEntry {
		return last.Entry, true
	}
	vector := b.chip.vector
	return last.Addr, vector == nil || !slices.ContainsFunc(b.Files, func(f loadedFile) bool {
		span := machines.Span(f.Addr, f.Bytes.Len())
		return span.Has(vector.First) && span.Has(vector.Last)
	})
}
