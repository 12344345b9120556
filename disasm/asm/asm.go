package asm

import (
	"errors"
	"fmt"
	"os"

	"rollcall/disasm"
)

// Options are the settings of one assembly.
type Options struct {
	// ReadFile supplies source files, as UTF-8. The default is os.ReadFile.
	ReadFile func(path string) ([]byte, error)
	// ReadBinary supplies .incbin files. The default is ReadFile, which will not
	// do if that converts text.
	ReadBinary func(path string) ([]byte, error)
	// Defines are constants that exist before the first line.
	Defines map[string]int64
	// Relocatable leaves the address of each segment that has no .org to a loader.
	Relocatable bool
}

// Limits, which turn runaway source into an error.
const (
	maxPasses     = 64
	maxNesting    = 64 // of macros, includes and blocks
	maxExprDepth  = 100
	maxStatements = 250_000 // after expansion
	maxTokens     = 4_000_000
	bytesPerToken = 64 // what long strings, comments and binary files count as
	maxLineTokens = 10_000
	maxOutput     = 16 << 20
	maxErrors     = 20
)

// Assemble assembles the file at path. Mistakes in the source come back as [Errors].
func Assemble(cpu CPU, path string, opts Options) (*Object, error) {
	if opts.ReadFile == nil {
		opts.ReadFile = os.ReadFile
	}
	if opts.ReadBinary == nil {
		opts.ReadBinary = opts.ReadFile
	}
	a := newAssembler(cpu, opts)
	main, err := a.readSource(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the source: %w", err)
	}
	program := a.load(main, nil)
	if errs := a.assemble(program); len(errs) > 0 {
		return nil, errs
	}
	return a.object(path), nil
}

// Instruction assembles one instruction or data directive as it is typed at a
// monitor. Bare numbers are hex, except for decimal digits straight after a #.
// A name that lookup knows wins over a hex number; lookup may be nil.
func Instruction(
	cpu CPU, text string, addr uint32, mode disasm.Mode, lookup func(name string) (int64, bool),
) ([]byte, error) {
	if lookup == nil {
		lookup = func(string) (int64, bool) { return 0, false }
	}
	a := newAssembler(cpu, Options{})
	a.lookup, a.startAddr, a.startMode = lookup, int64(addr), mode
	line := statement{file: &source{}, tokens: scan([]Token{}, " "+text)}
	if errs := a.assemble([]statement{line}); len(errs) > 0 {
		return nil, errors.New(errs[0].Message)
	}
	if runs := a.section.runs; len(runs) > 0 && len(runs[0].Bytes) > 0 {
		return runs[0].Bytes, nil
	}
	return nil, errors.New("expected an instruction")
}
