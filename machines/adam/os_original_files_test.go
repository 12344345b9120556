package adam_test

import (
	"bytes"
	"testing"
)

// name stores a file name in both machines, and returns its address.
func (w twins) name(addr uint32, text string) uint32 {
	w.both(func(c *coleco) { c.text(addr, text) })
	return addr
}

// file makes a call that takes the second disk and a name in HL or DE.
func (w twins) file(call, register, name string, in regs, results string) {
	w.t.Helper()
	in["a"], in[register] = 5, w.name(nameAt, name)
	w.compare(call, in, results)
}

// sameDirectory compares the entries, without their dates and what follows a name's ETX.
func (w twins) sameDirectory() {
	w.t.Helper()
	w.same("the directory", func(c *coleco) (entries []byte) {
		c.ok("_READ_BLOCK", regs{"a": 5, "bc": 0, "de": 1, "hl": otherAt})
		for i := range uint32(39) {
			entry := c.Bytes(otherAt+26*i, 23)
			name, _, _ := bytes.Cut(entry[:12], []byte{3})
			if entries = append(append(entries, name...), entry[12:]...); i > 0 && entry[12]&1 != 0 {
				break
			}
		}
		return entries
	})
}

// withOneFile gives both a volume on which oneA holds 2,048 of its 3,072 bytes.
func withOneFile(t *testing.T) twins {
	w := sideBySide(t, "disk,unit=2")
	w.both(func(c *coleco) { c.poke(bufferAt, pattern(4096, 1)...) })
	w.file("_INIT_TAPE_DIR", "hl", "MYDISK", regs{"bc": 2, "de": 160}, "z")
	w.sameDirectory()
	w.file("_MAKE_FILE", "hl", "oneA", regs{"bc": 0, "de": 3000}, "z")
	w.sameDirectory()
	w.file("_OPEN_FILE", "hl", "oneA", regs{"bc": 2 << 8}, "z a b")
	w.compare("_WRITE_FILE", regs{"a": 1, "bc": 1500, "hl": bufferAt}, "z")
	w.compare("_WRITE_FILE", regs{"a": 1, "bc": 548, "hl": bufferAt}, "z")
	w.compare("_CLOSE_FILE", regs{"a": 1}, "z")
	w.sameDirectory()
	return w
}

func TestFilesAreReadAsByTheOriginal(t *testing.T) {
	w := withOneFile(t)
	for range 3 { // the third finds no FCB
		w.file("_OPEN_FILE", "hl", "oneA", regs{"bc": 1 << 8}, "z a")
	}
	w.compare("_CLOSE_FILE", regs{"a": 2}, "z")
	w.compare("_CHECK_FCB", regs{"hl": w.name(nameAt, "oneA")}, "z a b hl")
	w.compare("_CHECK_FCB", regs{"hl": w.name(nameAt, "twoA")}, "z hl")
	for _, count := range []uint32{10, 1500, 1000} {
		w.compare("_READ_FILE", regs{"a": 1, "bc": count, "hl": otherAt}, "z bc")
		w.sameMemory(otherAt, int(count))
	}
	w.compare("_RESET_FILE", regs{"a": 1}, "z")
	w.compare("_READ_FILE", regs{"a": 1, "bc": 2048, "hl": otherAt}, "z bc")
	w.sameMemory(otherAt, 2048)
	w.compare("_READ_FILE", regs{"a": 1, "bc": 1, "hl": otherAt}, "z bc")
}

func TestFileCallsFailAsTheOriginals(t *testing.T) {
	w := withOneFile(t)
	for _, name := range []string{"oneA", "oneH", "", "muchtoolongnameA"} {
		w.file("_MAKE_FILE", "hl", name, regs{"bc": 0, "de": 1}, "z")
	}
	w.file("_MAKE_FILE", "hl", "hugeA", regs{"bc": 9, "de": 0}, "z")
	w.file("_MAKE_FILE", "hl", "hugeA", regs{"bc": 0x900, "de": 0}, "z")
	w.file("_OPEN_FILE", "hl", "oneA", regs{"bc": 7 << 8}, "z")
	w.file("_OPEN_FILE", "hl", "DIRECTORY", regs{"bc": 2 << 8}, "z")
	w.file("_DELETE_FILE", "hl", "DIRECTORY", regs{}, "z")
	w.file("_DELETE_FILE", "hl", "noneA", regs{}, "z")
	w.file("_TRIM_FILE", "de", "noneA", regs{}, "z")
	for _, device := range []uint32{5, 4, 8} { // no such file, no directory, no tape
		w.compare("_OPEN_FILE", regs{"a": device, "bc": 1 << 8, "hl": w.name(nameAt, "noneA")}, "z")
	}
	for _, call := range []string{"_CLOSE_FILE", "_RESET_FILE", "_READ_FILE", "_WRITE_FILE"} {
		w.compare(call, regs{"a": 3}, "z")
	}
	w.sameDirectory()
}

func TestDirectoryIsKeptAsByTheOriginal(t *testing.T) {
	w := withOneFile(t)
	for _, call := range []string{"_QUERY_FILE", "_FILE_QUERY"} {
		for _, name := range []string{"oneB", "one", "oneAA", "MYDISK", "BLOCKS LEFT", "oneA"} {
			w.both(func(c *coleco) { c.poke(otherAt, make([]byte, 30)...) })
			w.file(call, "de", name, regs{"hl": otherAt}, "z")
			w.sameMemory(otherAt+12, 18)
		}
	}
	w.file("_SCAN_FOR_FILE", "hl", "oneA", regs{}, "z bc de")
	w.file("_QUERY_FILE", "de", "oneA", regs{"hl": otherAt}, "z bc de")
	w.both(func(c *coleco) { c.poke(otherAt+12, 0x90) })
	w.file("_SET_FILE", "de", "oneA", regs{"hl": otherAt}, "z")
	w.file("_MAKE_FILE", "hl", "twoA", regs{"bc": 0, "de": 5000}, "z")
	w.file("_MAKE_FILE", "hl", "restA", regs{"bc": 0, "de": 0}, "z")
	w.sameDirectory()
	w.file("_MAKE_FILE", "hl", "moreA", regs{"bc": 0, "de": 0}, "z")
	w.file("_TRIM_FILE", "de", "restA", regs{}, "z")
	w.file("_RENAME_FILE", "de", "twoA", regs{"hl": w.name(otherName, "newA")}, "z")
	w.file("_DELETE_FILE", "hl", "newA", regs{}, "z")
	w.sameDirectory()
	w.file("_MAKE_FILE", "hl", "tinyA", regs{"bc": 0, "de": 1}, "z")
	w.file("_MAKE_FILE", "hl", "allA", regs{"bc": 0, "de": 0}, "z")
	w.sameDirectory()
}
