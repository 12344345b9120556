package bare

import (
	"fmt"
	"path/filepath"

	"rollcall/machines/state"

	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/cpu"
)

// chip is what sets one bare CPU apart from the others.
type chip struct {
	isa  asm.CPU
	rate machines.Cycle // nominal, and a multiple of framesPerSecond
	// vector is the memory from which a reset takes the PC, if it does.
	vector *machines.Range
	build  func(*board) processor
}

// processor is a core, joined to the board.
type processor interface {
	cpu.Core
	Step()
	waiting() bool
	// reset pulls the reset line. If cold, the core first forgets everything.
	reset(cold bool)
	state() state.Part
}

// prefetcher is a processor that reads ahead, and so must be told of a poke.
type prefetcher interface{ Changed(addr, size uint32) }

const (
	framesPerSecond = 60
	rawFormat       = "bin"
)

func (c chip) model() machines.Model {
	info := c.isa.Info()
	return machines.Model{
		Name:  info.Name,
		Title: c.title(),
		CPU:   c.isa,
		Settings: []machines.Option{{
			Name: "at", Help: "the address at which raw files load", Type: machines.NumberOption, Max: int64(info.Mask()),
		}},
		New: c.newBoard,
		// Any bytes would do, so a bare CPU has to be asked for by name.
		Recognise: func(machines.File) machines.Certainty { return machines.NotMine },
		Inspect:   c.inspect,
		Formats:   []string{rawFormat},
		Assemble:  c.assemble,
	}
}

func (c chip) title() string { return "Bare " + c.isa.Info().Name }

func (c chip) assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	if format != "" && format != rawFormat {
		return machines.File{}, fmt.Errorf("a bare CPU has no format %q; it takes %s", format, rawFormat)
	}
	object, err := asm.Assemble(c.isa, path, asm.Options{ReadFile: read})
	if err != nil {
		return machines.File{}, err
	}
	file := machines.File{Name: filepath.Base(path), Program: object.Program}
	file.Name = file.Stem() + "." + rawFormat
	if file.Data, file.Addr, err = object.Raw(); err != nil {
		return machines.File{}, fmt.Errorf("%s: %w", path, err)
	}
	if object.Entry != nil {
		file.Entry = &object.Entry.Addr
	}
	return file, nil
}

func (c chip) inspect(file machines.File) (machines.Report, error) {
	if err := c.fits(file, file.Addr); err != nil {
		return machines.Report{}, err
	}
	return machines.Report{
		Kind:    "raw " + c.isa.Info().Name + " code",
		Facts:   []machines.Field{machines.Dec(len(file.Data)).As("size")},
		Code:    []machines.Segment{{Addr: file.Addr, Bytes: file.Data}},
		Program: file.Program,
	}, nil
}

// fits says why a file cannot load at an address.
func (c chip) fits(file machines.File, addr uint32) error {
	switch info := c.isa.Info(); {
	case file.Folder:
		return fmt.Errorf("%s: is a folder, and a bare CPU has no drives", file.Name)
	case len(file.Data) == 0:
		return fmt.Errorf("%s: the file is empty", file.Name)
	case int64(addr)+int64(len(file.Data)) > int64(info.Mask())+1:
		return fmt.Errorf("%s: %d bytes at $%s run past the end of memory, $%s",
			file.Name, len(file.Data), info.Address(addr), info.Address(info.Mask()))
	default:
		return nil
	}
}
