package media

import (
	"cmp"
	"embed"
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm/asm"
	"rollcall/disasm/isaz80"
	"rollcall/machines"
	"rollcall/machines/state"
	"rollcall/machines/toolchain"
)

// BootAddress is where EOS loads block 0, and starts it.
const BootAddress = 0xC800

//go:embed boot/*.s
var bootSources embed.FS

func bootBlock(source string, defines map[string]int64) ([]byte, error) {
	return toolchain.Code(asm.Assemble(isaz80.CPU, "boot/"+source, asm.Options{ReadFile: bootSources.ReadFile, Defines: defines}))
}

func blank(size int, order Order) Medium { return Medium{state.NewImage(make([]byte, size)), order} }

// pristine makes what a builder has written count as the image that was read.
func (m Medium) pristine() Medium { return Medium{m.Image.Folded(), m.Order} }

func (k Kind) sizes() []int {
	if k == KindTape {
		return []int{tapeSize}
	}
	return diskSizes
}

// Collect builds a tape, or the smallest disk that will do, from a loose file or
// the files of a folder. EOS has no folders, so inner ones are left out, as are hidden files.
func Collect(kind Kind, source machines.File) (Medium, error) {
	const spareEntries = 20
	files := []machines.File{source}
	if source.Folder {
		files = slices.DeleteFunc(slices.Clone(source.Entries), func(f machines.File) bool {
			return f.Folder || strings.HasPrefix(f.Name, ".")
		})
	}
	boot, err := bootBlock("pass.s", nil)
	if err != nil {
		return Medium{}, err
	}
	for _, size := range kind.sizes() {
		v := initialise(blank(size, kind.UsualOrder()), shortStem(source.Stem(), ""), len(files)+spareEntries)
		v.writeRun(0, boot)
		if err = v.fill(files); err == nil {
			return v.pristine(), nil
		}
	}
	return Medium{}, fmt.Errorf("it does not fit on a %s: %w", kind, err)
}

// fill gives each file a name of its own. One that ends in .H or the like keeps that as its type.
func (v *Volume) fill(files []machines.File) error {
	for _, file := range files {
		_, fileType := splitType(strings.ToUpper(file.Name))
		name := shortStem(file.Stem(), "")
		for n := 2; v.find(name) != nil; n++ {
			name = shortStem(file.Stem(), fmt.Sprint(n))
		}
		if err := v.WriteFile(name+"."+cmp.Or(fileType, "A"), file.Data); err != nil {
			return err
		}
	}
	return nil
}

// shortStem cuts a host's name down to one that SmartBASIC can type.
func shortStem(stem, number string) string {
	stem = strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, strings.ToUpper(stem))
	return fmt.Sprintf("%.*s%s", longestStem-len(number), cmp.Or(stem, "FILE"), number)
}

// Bootable builds a disk or tape that runs a program. One that is made for the
// boot address is written from block 0 on; any other gets a loader.
func Bootable(kind Kind, code []byte, addr, entry uint32) (Medium, error) {
	m := blank(kind.sizes()[0], kind.UsualOrder())
	if addr == BootAddress {
		if entry != addr {
			return m, fmt.Errorf("a boot block starts at $%04X, and this one's entry is $%04X", BootAddress, entry)
		}
		m.writeRun(0, code)
		return m.pristine(), nil
	}
	blocks := max(blocksFor(len(code)), 1)
	if end := addr + blocks*BlockSize; end > BootAddress {
		return m, fmt.Errorf("the program's blocks run from $%04X to $%04X, and must stay below the boot block at $%04X", addr, end-1, BootAddress)
	}
	v := initialise(m, "PROGRAM", 1)
	first, _ := v.space()
	loader, err := bootBlock("load.s", map[string]int64{
		"FIRST": int64(first), "BLOCKS": int64(blocks), "ADDRESS": int64(addr), "ENTRY": int64(entry),
	})
	if err == nil {
		v.writeRun(0, loader)
		err = v.WriteFile("PROGRAM.2", code)
	}
	return v.pristine(), err
}
