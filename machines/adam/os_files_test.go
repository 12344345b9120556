package adam_test

import (
	"bytes"
	"fmt"
	"testing"

	"rollcall/machines"
)

const (
	forReading  = 1 << 8
	forWriting  = 2 << 8
	forUpdating = 3 << 8
)

func (c *coleco) format(device, directory, size uint32) {
	c.t.Helper()
	c.ok("_INIT_TAPE_DIR", regs{"a": device, "c": directory, "de": size, "hl": c.text(nameAt, "TEST")})
}

func (c *coleco) open(device uint32, name string, mode uint32) uint32 {
	c.t.Helper()
	return c.ok("_OPEN_FILE", regs{"a": device, "hl": c.text(nameAt, name), "bc": mode})
}

func (c *coleco) save(device uint32, name string, data []byte) {
	c.t.Helper()
	c.ok("_MAKE_FILE", regs{"a": device, "hl": c.text(nameAt, name), "bc": 0, "de": 0})
	file := c.open(device, name, forWriting)
	c.poke(bufferAt, data...)
	c.ok("_WRITE_FILE", regs{"a": file, "hl": bufferAt, "bc": uint32(len(data))})
	c.ok("_CLOSE_FILE", regs{"a": file})
	c.ok("_TRIM_FILE", regs{"a": device, "de": nameAt})
}

func (c *coleco) expectFile(device uint32, name string, want []byte) {
	c.t.Helper()
	file := c.open(device, name, forReading)
	c.fails(10, "_READ_FILE", regs{"a": file, "hl": otherAt, "bc": 4096})
	if got := c.Bytes(otherAt, int(c.Register("bc"))); !bytes.Equal(got, want) {
		c.t.Errorf("%s has %d bytes, which are not the %d that were written", name, len(got), len(want))
	}
	c.ok("_CLOSE_FILE", regs{"a": file})
}

func TestFilesWorkAlikeOnRealAndEmulatedDrives(t *testing.T) {
	c := idlingWith(t, "disk,unit=2", "tape", "ide")
	for _, device := range []uint32{5, 8, 24, 34} {
		c.format(device, 1, 63)
		sizes := []int{0, 1024, 2500}
		for _, size := range sizes {
			c.save(device, fmt.Sprint(size, "A"), pattern(size, 1))
		}
		for _, size := range sizes {
			c.expectFile(device, fmt.Sprint(size, "A"), pattern(size, 1))
		}
	}
	if data, err := machines.GetFile(c.board(), "disk2", "2500"); !bytes.Equal(data, pattern(2500, 1)) {
		t.Errorf("rollcall's own reader gets %d bytes from the disk (%v)", len(data), err)
	}
}

func TestTheEntryThatIsNotAFileIsNamedBlocksLeft(t *testing.T) {
	c := idlingWith(t)
	c.format(34, 1, 63)
	c.save(34, "fileA", pattern(3000, 1))
	c.ok("_READ_BLOCK", regs{"a": 34, "bc": 0, "de": 1, "hl": otherAt})
	c.expectMemory(otherAt+4*26, append([]byte("BLOCKS LEFT\x03"), 0x01, 5, 0, 0, 0, 58, 0)...)
}

func TestADirectoryGoesOnIntoItsNextBlockUntilItIsFull(t *testing.T) {
	c := idlingWith(t, "ide")
	c.format(24, 2, 1024)
	const room = 2*39 - 4
	for i := range room {
		c.save(24, fmt.Sprint(i, "A"), pattern(10, byte(i)))
	}
	c.fails(12, "_MAKE_FILE", regs{"a": 24, "hl": c.text(nameAt, "moreA"), "bc": 0, "de": 1})
	for _, i := range []int{0, 34, 35, 36, room - 1} {
		c.expectFile(24, fmt.Sprint(i, "A"), pattern(10, byte(i)))
	}
}

func TestUpdatingOverwritesAFileInPlaceAndWritingStartsItAgain(t *testing.T) {
	c := idlingWith(t)
	c.format(34, 1, 63)
	c.save(34, "fileA", pattern(1500, 1))
	file := c.open(34, "fileA", forUpdating)
	c.ok("_READ_FILE", regs{"a": file, "hl": otherAt, "bc": 1022})
	c.ok("_WRITE_FILE", regs{"a": file, "hl": c.text(otherAt, "new!"), "bc": 4})
	c.ok("_CLOSE_FILE", regs{"a": file})
	want := pattern(1500, 1)
	copy(want[1022:], "new!")
	c.expectFile(34, "fileA", want)

	file = c.open(34, "fileA", forWriting)
	c.fails(10, "_WRITE_FILE", regs{"a": file, "hl": bufferAt, "bc": 2049})
	c.ok("_RESET_FILE", regs{"a": file})
	c.ok("_WRITE_FILE", regs{"a": file, "hl": c.text(otherAt, "new!"), "bc": 4})
	c.ok("_CLOSE_FILE", regs{"a": file})
	c.expectFile(34, "fileA", []byte("new!"))
	c.fails(17, "_WRITE_FILE", regs{"a": c.open(34, "fileA", forReading), "bc": 1})
}

func TestARenameIsRefusedIfTheNameIsTaken(t *testing.T) {
	c := idlingWith(t)
	c.format(34, 1, 63)
	c.save(34, "oneA", nil)
	c.fails(6, "_RENAME_FILE", regs{"a": 34, "de": c.text(nameAt, "BOOT"), "hl": c.text(otherName, "oneA")})
	c.fails(5, "_RENAME_FILE", regs{"a": 34, "de": c.text(nameAt, "noneA"), "hl": c.text(otherName, "twoA")})
}

func TestChangingNumFCBsAllowsAsManyOpenFilesAsDesired(t *testing.T) {
	c := idlingWith(t)
	c.format(34, 1, 63)
	for i := range 6 {
		c.save(34, fmt.Sprint(i, "A"), []byte{byte(i)})
	}
	c.expectMemory(65199, 3)
	c.poke(65199, 7)
	c.call("_FMGR_INIT", regs{"de": 0x2000, "hl": 0x1000})
	for i := range uint32(6) {
		expect(c, "the file's number", c.open(34, fmt.Sprint(i, "A"), forReading), i+1)
	}
	c.fails(7, "_OPEN_FILE", regs{"a": 34, "hl": nameAt, "bc": forReading})
	for i := range uint32(6) {
		c.ok("_READ_FILE", regs{"a": i + 1, "hl": otherAt + i, "bc": 1})
	}
	c.expectMemory(otherAt, 0, 1, 2, 3, 4, 5)
}

func TestABootBlockCanLoadAFileFromTheHardDiskOnEOSsOwnStack(t *testing.T) {
	c := idlingWith(t, "ide")
	c.format(24, 1, 1024)
	spare := c.Symbol("bytes_wanted") + 2 // the last of the file manager's variables, which lie below the stack
	c.poke(spare, 0xEE, 0xEE)
	c.setRegister("sp", 0xFE58)
	c.save(24, "fileA", pattern(2500, 1))
	c.expectFile(24, "fileA", pattern(2500, 1))
	c.expectMemory(spare, 0xEE, 0xEE)
}
