package devices

import (
	"bytes"
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/media"
)

// computer is the other end of the wire.
type computer struct {
	Bus
	now  chips.Time
	last Exchange
}

func (c *computer) Exchanged(e *Exchange)  { c.last = *e }
func (c *computer) Output(string, ...byte) {}

func (c *computer) Strike(machines.Occasion, ...machines.FaultKind) (none machines.FaultKind) {
	return none
}

func (c *computer) wire() *Wire { return &Wire{&c.Bus, c} }

func framed(data ...byte) []byte { return append(slices.Clip(data), Checksum(data)) }

func (c *computer) send(took chips.Time, data []byte) {
	for _, value := range data {
		c.now += bitsPerByte * took
		c.wire().Send(c.now, value, took)
	}
}

// listen samples the line until it stays quiet.
func (c *computer) listen() (heard []byte) {
	for start := c.wire().NextLow(c.now); start != chips.Never; start = c.wire().NextLow(c.now) {
		var value byte
		for bit := range chips.Time(8) {
			if c.wire().Level(start + (bit+1)*bitTime + bitTime/2) {
				value |= 1 << bit
			}
		}
		heard, c.now = append(heard, value), start+bitsPerByte*bitTime-1
	}
	return heard
}

func (c *computer) rawCommand(took chips.Time, frame []byte) []byte {
	c.wire().SetCommand(c.now, true)
	c.send(took, frame)
	c.wire().SetCommand(c.now, false)
	return c.listen()
}

func (c *computer) command(frame ...byte) []byte { return c.rawCommand(94, framed(frame...)) }

func (c *computer) data(frame []byte) []byte {
	c.send(94, frame)
	return c.listen()
}

func expect(t *testing.T, what string, got []byte, replies string, data ...byte) {
	t.Helper()
	want := []byte(replies)
	if data != nil {
		want = append(want, framed(data...)...)
	}
	if !bytes.Equal(got, want) {
		t.Errorf("%s: heard % X, want % X", what, got, want)
	}
}

func withDisk(g media.Geometry) *computer {
	c := &computer{}
	c.Insert(1, "a.atr", media.NewDisk(media.FormatATR, g))
	return c
}

func TestTheChecksumAddsEachCarryBackIn(t *testing.T) {
	if got := Checksum([]byte{0x4F, 0x40, 0x4F, 0x4F}); got != 0x2E {
		t.Errorf("Poll Reset sums to $%02X, want $2E", got)
	}
}

func TestADriveReportsItsDensity(t *testing.T) {
	for g, bits := range map[media.Geometry]byte{media.SingleDensity: 0x10, media.EnhancedDensity: 0x90, media.DoubleDensity: 0x30} {
		expect(t, g.String(), withDisk(g).command(0x31, 'S', 0, 0), "AC", bits, 0xFF, 0xE0, 0)
	}
}

func TestADriveWritesAndReadsSectorsOfTheirOwnLength(t *testing.T) {
	c := withDisk(media.DoubleDensity)
	for sector, size := range map[byte]int{3: 128, 4: 256} {
		data := bytes.Repeat([]byte{sector}, size)
		expect(t, "write", c.command(0x31, 'W', sector, 0), "A")
		expect(t, "its data", c.data(framed(data...)), "AC")
		if !c.last.Write || !bytes.Equal(c.last.Data, data) || c.last.By != "d1" {
			t.Errorf("the listener was told %+v", c.last)
		}
		expect(t, "read", c.command(0x31, 'R', sector, 0), "AC", data...)
	}
}

func TestADriveRefusesWhatItCannotDo(t *testing.T) {
	c := withDisk(media.SingleDensity)
	expect(t, "sector 0", c.command(0x31, 'R', 0, 0), "N")
	expect(t, "sector 721", c.command(0x31, 'W', 0xD1, 2), "N")
	expect(t, "an unknown command", c.command(0x31, '?', 0, 0), "N")
	expect(t, "another drive", c.command(0x32, 'S', 0, 0), "")
	c.command(0x31, 'P', 1, 0)
	if expect(t, "a bad data frame", c.data(append(make([]byte, 128), 1)), "N"); c.Drives[0].Written {
		t.Error("the sector was written")
	}
}

func TestNobodyHearsAGarbledCommand(t *testing.T) {
	c, status := withDisk(media.SingleDensity), framed(0x31, 'S', 0, 0)
	expect(t, "too fast", c.rawCommand(47, status), "")
	expect(t, "too short", c.rawCommand(94, status[:4]), "")
	if expect(t, "a bad checksum", c.rawCommand(94, append(status[:4], 0)), ""); !c.last.Garbled {
		t.Error("the listener was not told")
	}
}

func TestAFormatMakesTheDiskThatWasAskedFor(t *testing.T) {
	c := withDisk(media.SingleDensity)
	expect(t, "enhanced", c.command(0x31, '"', 0, 0), "AC", bytes.Repeat([]byte{0xFF}, 128)...)
	expect(t, "its configuration", c.command(0x31, 'N', 0, 0), "AC", 40, 1, 0, 26, 0, 4, 0, 128, 0xFF, 0, 0, 0)
	c.command(0x31, 'O', 0, 0)
	expect(t, "a new configuration", c.data(framed(40, 1, 0, 18, 0, 4, 1, 0, 0xFF, 0, 0, 0)), "AC")
	c.command(0x31, '!', 0, 0)
	if got := c.Drives[0].Disk.Image.Len(); got != 183952 {
		t.Errorf("the double-density ATR has %d bytes", got)
	}
}

func withHandlers(handlers ...Handler) *computer {
	c := &computer{}
	for _, h := range handlers {
		c.AddHandler(h)
	}
	return c
}

// tries polls until there is an answer, and returns its try from 0, or -1.
func (c *computer) tries(frame ...byte) int {
	for try := range 28 {
		if c.command(frame...) != nil {
			return try
		}
	}
	return -1
}

func TestType3PollIsAnsweredInItsSlotOncePerReset(t *testing.T) {
	c := withHandlers(Handler{Slot: 3})
	for i, step := range []struct {
		before []byte
		want   int
	}{{[]byte{0x4F, 0x4F}, 3}, {[]byte{0x4E, 0x4E}, -1}, {[]byte{0x4F, 0x4F}, 3}} {
		expect(t, "Poll Reset or Null Poll", c.command(0x4F, '@', step.before[0], step.before[1]), "")
		if got := c.tries(0x4F, '@', 0, 0); got != step.want {
			t.Errorf("round %d: answered on try %d, want %d", i, got, step.want)
		}
	}
}

func TestAnyOtherCommandRestartsTheCountOfTries(t *testing.T) {
	c := withHandlers(Handler{Slot: 2})
	c.command(0x4F, '@', 0, 0)
	c.command(0x31, 'S', 0, 0)
	if got := c.tries(0x4F, '@', 0, 0); got != 2 {
		t.Errorf("answered on try %d", got)
	}
}

func TestType4PollTakesTheUnitInBinaryOrAsADigit(t *testing.T) {
	c := withHandlers(Handler{Slot: NoSlot, Letter: 'Z', Size: 0x128, Address: 0x70, Revision: 1})
	expect(t, "binary", c.command(0x4F, '@', 'Z', 2), "AC", 0x28, 1, 0x70, 1)
	expect(t, "digit", c.command(0x4F, '@', 'Z', '2'), "AC", 0x28, 1, 0x70, 1)
	expect(t, "another letter", c.command(0x4F, '@', 'Y', 1), "")
	expect(t, "Type 3", c.command(0x4F, '@', 0, 0), "")
}

func TestPollResetIsNoType4PollForO(t *testing.T) {
	expect(t, "Poll Reset", withHandlers(Handler{Slot: NoSlot, Letter: 'O'}).command(0x4F, '@', 'O', 'O'), "")
}

func TestThereIsNoReplyPastTheLastBlock(t *testing.T) {
	c := withHandlers(Handler{Address: 0x70, Stream: state.NewBlob(bytes.Repeat([]byte{7}, 129))})
	expect(t, "the last block", c.command(0x70, '&', 1, 0x5A), "AC", append([]byte{7}, make([]byte, 127)...)...)
	expect(t, "the next", c.command(0x70, '&', 2, 0), "")
}

func TestTwoPeripheralsInOneSlotGarbleEachOther(t *testing.T) {
	c := withHandlers(Handler{Size: 0x30, Address: 0x70}, Handler{Size: 0x18, Address: 0x71})
	heard := c.command(0x4F, '@', 0, 0)
	if want := []byte{'A', 'C', 0x10, 0, 0x70, 0, 0xA0 & 0x89}; !bytes.Equal(heard, want) || c.last.By != "handler1+handler2" {
		t.Errorf("heard % X from %s, want % X", heard, c.last.By, want)
	}
}

func TestAModuleAnswersThe26thPollOncePerPowerOn(t *testing.T) {
	for boots, poll := range map[bool][]byte{true: {0x31, 'S', 0, 0}, false: {0x50, '?', 0, 0}} {
		c := &computer{}
		c.AddModule(Module{Boots: boots})
		first := c.tries(poll...)
		c.command(0x40, 'S', 0, 0)
		again := c.tries(poll...)
		if c.PowerOn(); first != 25 || again != -1 || c.tries(poll...) != 25 {
			t.Errorf("% X: answered on try %d, and then on %d", poll, first, again)
		}
	}
}

func TestTheTapeMovesOnlyWhileTheMotorRuns(t *testing.T) {
	c := &computer{}
	cas := media.AppendTapeRecord(media.NewTape(), media.TapeRecord{Gap: 100, Baud: 600, Data: []byte{0x55}})
	if err := c.Recorder.Insert(0, "a.cas", cas); err != nil {
		t.Fatal(err)
	}
	c.wire().SetMotor(second, true)
	c.wire().SetMotor(second+30*millisecond, false)
	stopped := c.wire().NextLow(2 * second)
	c.wire().SetMotor(3*second, true)
	if got := c.wire().NextLow(3 * second); stopped != chips.Never || got != 3*second+70*millisecond {
		t.Errorf("the first start bit comes at %d", got)
	}
}
