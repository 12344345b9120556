// Package toolchain runs the assembler for the machines: on their built-in
// firmware, on their sample drivers and on a user's source.
//
// Each machine's firmware package has one [Toolchain], over its embedded source.
// What is built in is assembled when it is first asked for, and then shared by all
// callers, none of whom may change it. No input can spoil that source, so a
// mistake in it is a panic and not an error.
package toolchain

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/disasm/asm"
	"rollcall/machines"
)

// Raw is the format that is only bytes. Every machine has it.
const Raw = "bin"

// Toolchain is the assembler, set up for one machine.
type Toolchain struct {
	Machine string // for errors: "the XL"
	CPU     asm.CPU
	Formats []string
	// Sources is the firmware's source. Its folder include has the files that any program may include.
	Sources fs.FS
}

// Include returns one of the machine's include files. Any folder in the name is ignored.
func (t Toolchain) Include(name string) ([]byte, bool) {
	text, err := fs.ReadFile(t.Sources, path.Join("include", filepath.Base(name)))
	return text, err == nil
}

// Assemble assembles a program. The machine's include files stand in for those
// that options.ReadFile does not have.
func (t Toolchain) Assemble(name string, options asm.Options) (*asm.Object, error) {
	read := options.ReadFile
	options.ReadFile = func(name string) ([]byte, error) {
		text, err := read(name)
		if err != nil {
			if ours, found := t.Include(name); found {
				return ours, nil
			}
		}
		return text, err
	}
	return asm.Assemble(t.CPU, name, options)
}

// Takes says why the machine cannot be given a format, if it cannot. "" leaves the choice to it.
func (t Toolchain) Takes(format string) error {
	if format == "" || slices.Contains(t.Formats, format) {
		return nil
	}
	last := len(t.Formats) - 1
	return fmt.Errorf("%s has no format %q; it takes %s or %s", t.Machine, format, strings.Join(t.Formats[:last], ", "), t.Formats[last])
}

// Encoder writes an object in a loader's format.
type Encoder func(*asm.Object) ([]byte, error)

// FileOf makes the file for an object that was assembled from a source: by encode, unless the format is Raw.
func FileOf(source string, object *asm.Object, format string, encode Encoder) (file machines.File, err error) {
	file = machines.File{Name: object.Program.Name + "." + format, Program: object.Program}
	if format == Raw {
		file.Data, file.Addr, err = object.Raw()
	} else {
		file.Data, err = encode(object)
	}
	if err != nil && !errors.As(err, new(asm.Error)) { // which names its own place
		err = fmt.Errorf("%s: %w", source, err)
	}
	return file, err
}

// Relocatable is all of Model.Assemble for a machine whose loader moves every program that is not Raw.
func (t Toolchain) Relocatable(source, format string, read machines.ReadFile, encode Encoder) (machines.File, error) {
	if err := t.Takes(format); err != nil {
		return machines.File{}, err
	}
	object, err := t.Assemble(source, asm.Options{ReadFile: read, Relocatable: format != Raw})
	if err != nil {
		return machines.File{}, err
	}
	return FileOf(source, object, format, encode)
}

// Code is an object's bytes, for a boot block or a card's ROM. It passes on the assembler's error.
func Code(object *asm.Object, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	code, _, err := object.Raw()
	return code, err
}

// Folder reads source from a folder of embedded files.
func Folder(files fs.FS, folder string) machines.ReadFile {
	return func(name string) ([]byte, error) { return fs.ReadFile(files, path.Join(folder, name)) }
}

// Text reads the one source that has a name.
func Text(name, text string) machines.ReadFile {
	return func(wanted string) ([]byte, error) {
		if wanted != name {
			return nil, fmt.Errorf("%s: %w", wanted, fs.ErrNotExist)
		}
		return []byte(text), nil
	}
}
