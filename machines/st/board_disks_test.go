package st

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/media"
)

const hwBuffer = 0x20000

// hwNumbered is an image with each sector full of its number.
func hwNumbered(name string, size int) machines.File {
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(i / media.SectorSize)
	}
	return machines.File{Name: name, Data: data}
}

// hwFloppy has a numbered disk in A, and its second side selected.
func hwFloppy(t *testing.T, setup Setup) hwRig {
	r := hwStart(t, setup, "", machines.Load{File: hwNumbered("disk.st", media.DoubleSided.Size())})
	r.psg(14, 0x04)
	r.psg(7, 0xC0)
	return r
}

// dma clears the chip and readies it for some sectors at the buffer.
func (r hwRig) dma(mode uint16, sectors uint16) {
	r.set(0xFF8609, hwBuffer>>16, 0, 0, 0, 0)
	r.setWords(0xFF8606, mode^chips.ModeWrite)
	r.port(mode|chips.ModeSectorCount, sectors)
}

func (r hwRig) port(mode, value uint16) {
	r.setWords(0xFF8606, mode)
	r.setWords(0xFF8604, value)
}

// interrupted waits for the disks' line, for as long as TOS would.
func (r hwRig) interrupted() bool {
	for end := r.Tap().Now() + 3*chips.Rate; r.Peek(0xFFFA01)&chips.LineDisk != 0; r.wait(chips.Millisecond) {
		if r.Tap().Now() > end {
			return false
		}
	}
	return true
}

const hwTimedOut = 0x100

// fdc runs a command, and returns the status without the motor's bit.
func (r hwRig) fdc(command uint16, write bool) int {
	mode := uint16(chips.ModeFloppyDMA)
	if write {
		mode |= chips.ModeWrite
	}
	r.dma(mode, 13)
	if r.port(mode, command); !r.interrupted() {
		return hwTimedOut
	}
	return int(r.Peek(0xFF8605) & 0x7F)
}

func (r hwRig) seek(track, sector uint16) {
	r.port(0x86, track)
	r.fdc(0x13, false)
	r.port(0x84, sector)
}

func TestTheFloppyControllerSeeksReadsAndWrites(t *testing.T) {
	const block = (2*2+1)*9 + 3
	r := hwFloppy(t, hwST)
	r.seek(2, 4)
	if status := r.fdc(0x80, false); status != 0 || r.Peek(hwBuffer+511) != block || r.Peek(hwBuffer+512) != 0 {
		t.Errorf("status $%02X; read block %d", status, r.Peek(hwBuffer+511))
	}
	r.set(hwBuffer, 'n', 'e', 'w')
	r.fdc(0xA0, true)
	if image, _ := r.board.Medium("a"); string(image[block*512:][:3]) != "new" || !r.board.Drives()[0].Changed {
		t.Error("the write did not reach the disk")
	}
	if status := r.fdc(0x90, false); status != 0x10 || r.Peek(hwBuffer+5*512) != block+5 {
		t.Errorf("reading to the end of the track: status $%02X", status)
	}
	if status := r.fdc(0x03, false); status&0x04 == 0 {
		t.Errorf("no track 0 after a restore: status $%02X", status)
	}
	if got := r.floppies[1]; got.Name() != "read sector" || got.Outcome() != "ok" || got.Bytes != 512 || got.Drive != "a" {
		t.Errorf("the listener heard %+v", got)
	}
}

func TestATrackThatIsFormattedReadsBack(t *testing.T) {
	r := hwFloppy(t, hwST)
	r.set(hwBuffer, slices.Concat([]byte("NNN\xF5\xF5\xF5\xFE\x00\x01\x01\x02\xF7NN\xF5\xF5\xF5\xFB"), bytes.Repeat([]byte{0xE5}, 512))...)
	r.fdc(0xF0, true)
	r.fdc(0xE0, false)
	// The CRCs are CCITT's, as every PC's and ST's disk has them.
	if track := r.Bytes(hwBuffer, 6250); !bytes.Contains(track, []byte("\xA1\xFE\x00\x01\x01\x02\xFD\x5F")) || !bytes.Contains(track, []byte("\xE5\xE5\xC4\x0B")) {
		t.Errorf("the track starts % X", track[:120])
	}
}

func TestARealTimeFloppyGoesRoundFiveTimesASecond(t *testing.T) {
	r := hwFloppy(t, Setup{RAM: defaultRAM, RealFloppy: true})
	r.fdc(0x80, false)
	spunUp := r.Tap().Now()
	r.fdc(0x80, false)
	if turn := (r.Tap().Now() - spunUp) / chips.Millisecond; spunUp < 1200*chips.Millisecond || turn < 199 || turn > 201 {
		t.Errorf("the first read ended at cycle %d, and the second %d ms later", spunUp, turn)
	}
	if r.Do(machines.Eject{Drive: "a"}); r.fdc(0x80, false) != hwTimedOut {
		t.Error("an empty drive ended a command")
	}
}

func TestEachFloppyFaultShowsInTheStatus(t *testing.T) {
	for kind, want := range map[machines.FaultKind]int{
		machines.FaultSilence: hwTimedOut, machines.FaultLate: hwTimedOut, machines.FaultBadBlock: 0x10, machines.FaultPulled: 0x10,
		machines.FaultChecksum: 0x08, machines.FaultShort: 0x04, machines.FaultProtect: 0x40,
	} {
		r := hwFloppy(t, hwST)
		r.Do(machines.Lasting("a", kind))
		if status := r.fdc(0xA0, true); status != want {
			t.Errorf("%s: status $%02X, want $%02X", kind.Name, status, want)
		}
	}
}

func TestAChangedDiskCoversTheWriteProtectSensorForAWhile(t *testing.T) {
	switched := machines.Lasting("a", machines.FaultSwitched)
	switched.Count = 1
	for _, change := range []machines.Input{switched, machines.Insert{Drive: "a", File: machines.File{Name: "other", Folder: true}}} {
		r := hwFloppy(t, hwST)
		before := r.fdc(0x03, false) & 0x40
		r.Do(change)
		during := r.fdc(0x03, false) & 0x40
		if r.Frames(60); before != 0 || during == 0 || r.fdc(0x03, false)&0x40 != 0 {
			t.Errorf("%T: the sensor read $%02X before and $%02X during the change", change, before, during)
		}
	}
}

// acsiCommand sends a command to target 1, and returns its status.
func (r hwRig) acsiCommand(write uint16, command ...byte) int {
	r.dma(write, 4)
	for i, value := range command {
		mode := write | chips.ModeFloppyDMA | chips.ModeHardDisk | chips.ModeA1
		if i == 0 {
			mode, value = mode&^chips.ModeA1, value|1<<5
		}
		if r.port(mode, uint16(value)); !r.interrupted() {
			return hwTimedOut
		}
	}
	return int(r.Peek(0xFF8605))
}

func hwHardDisk(t *testing.T) hwRig {
	return hwStart(t, hwST, "", machines.Insert{Drive: "d", File: hwNumbered("disk.img", 100*512)})
}

func TestAHardDiskTakesShortAndLongCommands(t *testing.T) {
	r := hwHardDisk(t)
	if status := r.acsiCommand(0, 0x08, 0, 0, 7, 2, 0); status != 0 || r.Peek(hwBuffer+512) != 8 {
		t.Errorf("read: status %d", status)
	}
	r.acsiCommand(chips.ModeWrite, 0x0A, 0, 0, 50, 1, 0)
	r.set(hwBuffer, 0)
	if status := r.acsiCommand(0, 0x1F, 0x28, 0, 0, 0, 0, 50, 0, 0, 1, 0); status != 0 || r.Peek(hwBuffer) != 7 {
		t.Errorf("the long read of what was written: status %d", status)
	}
	if status := r.acsiCommand(0, 0x08, 0, 0, 99, 2, 0); status != 2 || r.acsi[3].Outcome() != "invalid block" {
		t.Errorf("past the end: status %d", status)
	}
	if r.Do(machines.Detach{Name: "d"}); r.acsiCommand(0, 0, 0, 0, 0, 0, 0) != hwTimedOut || r.acsi[4].Outcome() != "no answer" {
		t.Error("a target that is not there answered")
	}
}

func TestEachHardDiskFaultHasItsSenseCode(t *testing.T) {
	for kind, want := range map[machines.FaultKind]int{
		machines.FaultSilence: hwTimedOut, machines.FaultLate: hwTimedOut, machines.FaultNAK: 0x20, machines.FaultSwitched: 0x28,
		machines.FaultPulled: 0x04, machines.FaultBadBlock: 0x14, machines.FaultChecksum: 0x11, machines.FaultShort: 0x11, machines.FaultProtect: 0x27,
	} {
		r := hwHardDisk(t)
		r.Do(machines.Lasting("d", kind))
		got := r.acsiCommand(chips.ModeWrite, 0x0A, 0, 0, 1, 1, 0)
		if got == 2 {
			r.acsiCommand(0, 0x03, 0, 0, 0, 16, 0)
			got = int(r.Peek(hwBuffer + 12))
		}
		if got != want || r.board.Drives()[3].Changed {
			t.Errorf("%s: got $%02X, want $%02X and no change", kind.Name, got, want)
		}
	}
}

func (r hwRig) names(drive string) string {
	entries, err := machines.ListFiles(r.board, drive)
	if err != nil {
		return err.Error()
	}
	var names []string
	for _, e := range entries {
		names = append(names, e.Name)
	}
	return strings.Join(names, " ")
}

func TestFilesFindTheirDrives(t *testing.T) {
	program := func(name, code string) machines.Input {
		return machines.Load{File: machines.File{Name: name, Data: hwAssemble(t, "prg", code).Data}}
	}
	large := machines.File{Name: "large", Folder: true, Entries: []machines.File{{Name: "big.dat", Data: make([]byte, 1<<20)}}}
	r := hwStart(t, hwST, "", machines.Load{File: hwNumbered("game.st", media.DoubleSided.Size())}, program("second.tos", " nop"),
		program("first one.prg", " nop"), program("second.tos", " rts"), machines.Load{File: large},
		program("gem.app", " dcb.w 8,0\n move.w #200,d0\n trap #2"))
	want := []machines.Drive{{Name: "a", Medium: "second.tos"}, {Name: "b", Medium: "game.st"}, {Name: "c", Medium: "large"}}
	if got := r.board.Drives(); !slices.Equal(got, want) {
		t.Errorf("the drives are %v", got)
	}
	if a, c := r.names("a"), r.names("C:"); a != "AUTO/SECOND.PRG AUTO/FIRST_ON.PRG GEM.PRG DESKTOP.INF EMUDESK.INF" || c != "BIG.DAT" {
		t.Errorf("a has %s; c has %s", a, c)
	}
	r.Do(machines.Put{Drive: "c", Name: `docs\read.me`, Data: []byte("hello")})
	if data, err := machines.GetFile(r.board, "c", "DOCS/READ.ME"); string(data) != "hello" || !r.board.Drives()[2].Changed {
		t.Errorf("read back %q, %v", data, err)
	}
}

func TestABadInputIsRefusedWithItsCause(t *testing.T) {
	r := hwStart(t, hwST, "", hwDevice("floppy", nil))
	odd := machines.File{Name: "odd.st", Data: make([]byte, 100_000)}
	for want, input := range map[string]machines.Input{
		"no drive q":               machines.Eject{Drive: "q"},
		"drive b is empty":         machines.Put{Drive: "b"},
		"the disk is full":         machines.Put{Drive: "a", Name: "big", Data: make([]byte, 1<<20)},
		"such as TOO_LONG.TEX":     machines.Put{Drive: "a", Name: "too long.text"},
		"odd.st: no usual disk":    machines.Load{File: odd},
		"bad.prg: ":                machines.Load{File: machines.File{Name: "bad.prg", Data: []byte("\x60\x1A\xFF")}},
		"not a file for the ST":    machines.Load{File: machines.File{Name: "notes.txt", Data: []byte("hello")}},
		"what is plugged in: a":    machines.Detach{Name: "modem"},
		"it would have 195 tracks": hwDevice("floppy", machines.Options{"file": {File: odd}, "sides": {Number: 1}, "sectors": {Number: 1}}),
		"no joystick port 3":       machines.Joystick{Port: 3},
	} {
		before := r.board.Drives()
		if err := r.Apply(input); err == nil || !strings.Contains(err.Error(), want) || !slices.Equal(before, r.board.Drives()) {
			t.Errorf("got %v, want %q and no change", err, want)
		}
	}
	r.Do(hwDevice("floppy", machines.Options{"file": {File: odd}, "sectors": {Number: 10}}))
	if detail := r.board.Peripherals()[1].Detail; !strings.HasPrefix(detail, "80 tracks, 2 sides, 10 sectors") {
		t.Errorf("the disk has %s", detail)
	}
}

func TestACartridgeShowsInItsPortUntilItIsDetached(t *testing.T) {
	stc := append([]byte("\x00\x00\x00\x00\xAB\xCD\xEF\x42"), make([]byte, 128<<10-4)...)
	r := hwStart(t, hwST, " move.l CARTRIDGE,d0", machines.Load{File: machines.File{Name: "tool.stc", Data: stc}})
	if r.Do(machines.Detach{Name: "cartridge"}); r.Register("d0") != 0xABCDEF42 || r.long(cartridgeStart) != 0xFFFFFFFF {
		t.Errorf("it read $%08X, and afterwards $%08X", r.Register("d0"), r.long(cartridgeStart))
	}
}
