package gs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs/firmware"
)

func (s *system) expect(what string, got, want uint32) {
	s.t.Helper()
	if got != want {
		s.t.Errorf("%s: got $%X, want $%X", what, got, want)
	}
}

func (s *system) expectText(what string, addr uint32, want string) {
	s.t.Helper()
	if got := string(s.Bytes(addr, len(want))); got != want {
		s.t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func TestMoveInfoHasAllNineModes(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		for command, want := range map[uint32]string{
			0x805: "ABC.", 0x809: "CBA.", 0x806: "CBA.", 0x80A: "ABC.", 0x800: "A...",
			0x801: "C...", 0x802: "A...", 0x804: "AAA.", 0x808: "AAA.",
		} {
			from, to := s.place([]byte("ABC")), s.place([]byte("...."))
			// An address that goes down starts at the last byte.
			s.expect("error", s.inside(fmt.Sprintf("push_value %d / push_value %d / push_value 3 / pea %d / jsl MOVE_INFO / rtl",
				from+command&2, to+command>>2&2, command)), 0)
			s.expectText(fmt.Sprintf("command $%X", command), to, want)
		}
		s.Do(machines.Poke{Addr: 0x20FFFE, Bytes: []byte("ACROSS")})
		s.inside("push_value $20FFFE / push_value $22FFFF / push_value $10004 / pea MOVE_COPY / jsl MOVE_INFO / rtl")
		s.expectText("a move of more than a bank", 0x22FFFF, "ACROSS")
	})
}

func TestTheSlotArbiterGrantsOnlyWhatIsSwitchedIn(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		for slot, want := range map[int]uint32{0x0F: 0, 0x07: 1, 0x02: 0, 0x0A: 1} {
			s.inside(fmt.Sprintf("lda #%d / jsl DYN_SLOT_ARBITER / lda #0 / rol a / sta f:$310 / lda #0 / clc / rtl", slot))
			s.expect(fmt.Sprintf("carry for slot $%X", slot), s.word(0x310), want)
		}
	})
}

func TestADriverRunsBusyAndAtItsOwnSpeed(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		const look = "lda f:CYAREG / and #SPEED_FAST / sta f:$310 / ldy #8 / lda [dibPointer],y / sta f:$312 / tdc / sta f:$314 / "
		dib := s.dib(s.device("INSIDE"))
		s.Do(machines.Poke{Addr: dib + 9, Bytes: []byte{0}})
		s.expect("a call from a driver", s.inside(look+"gsos Null, none / rtl / none: .word 0"), 0x07)
		s.expect("speed", s.word(0x310), 0)
		s.expect("characteristics", s.word(0x312), 0x1060)
		s.expect("direct page", s.word(0x314), 0xBD00)
		s.expect("speed afterwards", uint32(s.Peek(0xC036)&0x80), 0x80)
		s.expect("characteristics afterwards", s.word(dib+8), 0x0060)
		s.expect("a call to itself", s.inside("jsl DEV_DISPATCHER / rtl"), 0x29)
	})
}

func TestTheStackEntryTakesItsParametersAndKeepsTheRegisters(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		block := s.place(words(3, s.device("CONSOLE"), 0, 0, 0))
		s.expect("error", s.run(s.routine(fmt.Sprintf("ldx #$1234 / ldy #$5678 / push_value %d / pea DInfo / jsl GSOS_STACK / rtl", block))), 0)
		s.expect("characteristics", s.word(block+8), 0x0F60)
		s.expect("X and Y", s.Register("x")<<16|s.Register("y"), 0x12345678)
	})
}

// fst calls the dispatcher as a file system would, and returns the error and the first letter of the block.
func (s *system) fst(call string, device, block, priority uint32, letter byte) (uint32, byte) {
	s.t.Helper()
	buffer := s.workspace + 0x5000
	s.Do(machines.Poke{Addr: buffer, Bytes: []byte{letter}})
	s.next = s.workspace
	failure := s.inside(fmt.Sprintf("lda #%d / sta deviceNum / lda #%s / sta callNum / set_long bufferPtr, %d / set_long requestCount, 512 / "+
		"set_long blockNum, %d / lda #512 / sta blockSize / lda #1 / sta fstNum / stz volumeID / lda #%d / sta cachePriority / "+
		"jsl DEV_DISPATCHER / rtl", device, call, buffer, block, priority))
	return failure, s.Peek(buffer)
}

func (s *system) isCached(device, block uint32) bool {
	s.t.Helper()
	s.next = s.workspace
	return s.inside(fmt.Sprintf("lda #%d / sta deviceNum / set_long blockNum, %d / clc / jsl CACHE_FIND_BLK / lda #1 / rtl", device, block)) == 0
}

// onDisk reads a block's first letter past the cache.
func (s *system) onDisk(device, block uint32) uint32 {
	s.t.Helper()
	_, letter := s.fst("Driver_Read", device, block, 0, '?')
	return uint32(letter)
}

func TestTheCacheWritesThroughAndForgetsASwitchedDisk(t *testing.T) {
	onBothSystems(t, machines.Config{Files: firmware.Samples()}, func(s *system) {
		disk := s.device("RAMDISK")
		s.fst("Driver_Write", disk, 20, 1, 'A')
		s.fst("Driver_Write", disk, 21, 0, 'B')
		s.expect("block 20", s.onDisk(disk, 20), 'A')
		if !s.isCached(disk, 20) || s.isCached(disk, 21) {
			s.t.Error("only the block with a priority should be cached")
		}
		s.perform(strings.Fields("DControl 5 .RAMDISK 2 0L 0L 0L"))
		s.perform(strings.Fields("DStatus 5 .RAMDISK 0 >6 6L 0L"))
		if s.isCached(disk, 20) {
			s.t.Error("the block has outlived its disk")
		}
	})
}

func TestTheBlockUsedLongestAgoGoesFirstUnlessItIsDeferred(t *testing.T) {
	s := hosted(t, machines.Config{Files: firmware.Samples()}, false)
	disk := s.device("RAMDISK")
	s.perform([]string{"BeginSession", "0"})
	s.fst("Driver_Write", disk, 100, 0x8001, 'D')
	for block := range uint32(63) { // which fills the 32K
		s.fst("Driver_Read", disk, block, 1, 0)
	}
	s.fst("Driver_Read", disk, 0, 1, 0)
	s.fst("Driver_Read", disk, 70, 1, 0)
	if !s.isCached(disk, 0) || s.isCached(disk, 1) || !s.isCached(disk, 2) || !s.isCached(disk, 100) {
		t.Error("block 1 alone should have gone")
	}
	_, cached := s.fst("Driver_Read", disk, 100, 1, 0)
	s.expect("the deferred block, from the cache", uint32(cached), 'D')
	s.expect("and from the disk", s.onDisk(disk, 100), 0)
	s.perform([]string{"EndSession", "0"})
	s.expect("after the session", s.onDisk(disk, 100), 'D')
}

func TestDeferredBlocksWaitForTheirVolumeToComeBack(t *testing.T) {
	notes := machines.File{Name: "NOTES", Folder: true, Entries: []machines.File{{Name: "A#040000", Data: []byte("old")}}}
	card := osDevice(t, "card", "protocol=extended", "slot=4")
	card.Options["file"] = machines.Setting{File: notes}
	s := hosted(t, machines.Config{Devices: []machines.Device{card}}, false)
	storage := s.Machine.(machines.Storage)
	original, err := storage.Medium("s4d1")
	if err != nil {
		t.Fatal(err)
	}
	s.playLines("session", `Open 2 ?f ":NOTES:A" = 00`, "BeginSession 0 = 00", "Write 4 $f <'new' 3L ?? = 00 3",
		"insert s4d1 OTHER", "EndSession 0 = 45")
	s.Do(machines.Insert{Drive: "s4d1", File: machines.File{Name: "notes.hdv", Data: original}})
	s.playLines("session", "EndSession 0 = 00")
	if text, err := machines.GetFile(storage, "s4d1", "A"); string(text) != "new" {
		t.Errorf("the file has %q (%v)", text, err)
	}
}

// logger is a handler that adds a letter to the text at $320, whose length is at $31E.
func logger(letter byte) string {
	return fmt.Sprintf("php / ax16 / lda f:$31E / tax / inc a / sta f:$31E / lda #%d / sta f:$320,x / plp", letter)
}

func (s *system) log() string { return string(s.Bytes(0x320, int(s.word(0x31E)))) }

func (s *system) expectLog(what, want string) {
	s.t.Helper()
	if got := s.log(); got != want {
		s.t.Errorf("%s: the order was %q, want %q", what, got, want)
	}
	s.Do(machines.Poke{Addr: 0x31E, Bytes: []byte{0, 0}})
}

func (s *system) signal(priority int, letter byte) string {
	handler := s.routine(logger(letter) + " / rtl")
	return fmt.Sprintf("lda #%d / ldx #%d / ldy #%d / jsl SIGNAL / ", priority, handler&0xFFFF, handler>>16)
}

func TestSignalsRunByPriorityOnceGSOSIsFree(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		s.Do(machines.Poke{Addr: 0x31E, Bytes: []byte{0, 0}})
		s.inside(s.signal(1, 'c') + s.signal(0x9000, 'a') + s.signal(1, 'd') + s.signal(2, 'b') + logger('-') + " / lda #0 / clc / rtl")
		s.expectLog("in a call", "-abcd")
		if s.apple { // whose services are switched out while an application runs, and which ran only 8 of 17
			return
		}
		s.run(s.routine(s.signal(1, 'a') + logger('-') + " / rtl"))
		s.expectLog("outside one", "a-")
		s.inside(strings.Repeat(s.signal(1, 'x'), 17) + "lda #0 / rol a / sta f:$310 / lda #0 / clc / rtl")
		s.expect("carry from the seventeenth", s.word(0x310), 1)
		s.expectLog("a full queue", strings.Repeat("x", 16))
	})
}

// everySecond binds a handler to the one-second interrupt.
func (s *system) everySecond(handler string) {
	s.t.Helper()
	addr := s.routine(".a8 / .i8 / " + handler)
	s.expect("BindInt", s.gsos(0x2031, s.place(words(3, 0, 0x15, addr, addr>>16))), 0)
}

const claimSecond = "lda #~VGC_SECOND / sta f:SCANINT / lda #VGC_SECOND_ON / trb VGCINT / "

func (s *system) awaitSecond() {
	s.t.Helper()
	s.run(s.routine("pea SOURCE_SECOND / tool IntSource / rtl"))
	s.Until("interrupt", 90, func() bool { return s.Peek(0xC023)&4 == 0 })
}

func TestInAnInterruptOnlyTheFirstSignalRunsAndTheVBLSweepsUp(t *testing.T) {
	s := hosted(t, machines.Config{}, false)
	handler := func(letter byte, then string) string {
		addr := s.routine(logger(letter) + " / " + then + "rtl")
		return fmt.Sprintf("lda #1 / ldx #%d / ldy #%d / jsl SIGNAL / ", addr&0xFFFF, addr>>16)
	}
	// The first handler announces two more, which may not interrupt it.
	s.everySecond(claimSecond + "ax16 / " + handler('a', s.signal(1, 'c')+s.signal(9, 'b')) + logger('-') + " / ax8 / clc / rtl")
	s.awaitSecond()
	s.Frames(31)
	s.expectLog("after half a second", "a-bc")
}

func TestEveryHandlerOfASourceIsPolledInTheEnvironmentOfTable10_2(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		s.Do(machines.Poke{Addr: 0x31E, Bytes: []byte{0, 0}})
		for range 2 {
			s.everySecond("php / phb / phd / ax16 / lda f:$31E / tax / clc / adc #4 / sta f:$31E / " +
				"pla / sta f:$320,x / pla / and #$35FF / sta f:$322,x / ax8 / " + claimSecond + "clc / rtl")
		}
		s.awaitSecond()
		s.Frames(1)
		s.expectLog("D, B and P", "\x00\x00\x00\x34\x00\x00\x00\x35")
	})
}

func TestTheSystemFailsAfter65536UnclaimedInterrupts(t *testing.T) {
	s := hosted(t, machines.Config{}, false)
	s.run(s.routine("pea SOURCE_SECOND / tool IntSource / rtl"))
	s.Until("unclaimed interrupt", 90, func() bool { return s.word(s.Symbol("unclaimed_count")) > 0 })
	s.Do(machines.Poke{Addr: s.Symbol("unclaimed_count"), Bytes: words(0xFF00)})
	s.Frames(60)
	if !s.Text().Shows("System failure $0001") || s.Tap().Halt() == "" {
		t.Errorf("the count is %d, and the system runs on", s.word(s.Symbol("unclaimed_count")))
	}
}

func TestAProDOS16HandlerGetsWhatNoOtherClaims(t *testing.T) {
	s := hosted(t, machines.Config{}, false)
	handler := s.routine(logger('p') + " / a8 / " + claimSecond + "a16 / clc / rtl")
	s.expect("ALLOC_INTERRUPT", s.gsos(0x0031, s.place(words(0, handler, handler>>16))), 0)
	s.awaitSecond()
	s.expectLog("handlers", "p")
}

func TestAHeartbeatTaskAndAScheduledOneRunOnce(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		s.Do(machines.Poke{Addr: 0x31E, Bytes: []byte{0, 0}})
		beat, task := s.routine(".dword 0 / .word 5, $A55A / "+logger('h')+" / rtl"), s.routine(logger('s')+" / rtl")
		s.run(s.routine(fmt.Sprintf("push_value %d / tool SetHeartBeat / jsl INCBUSYFLG / pha / push_value %d / tool SchAddTask / pla / "+
			"%s / jsl DECBUSYFLG / rtl", beat, task, logger('-'))))
		s.Frames(20)
		s.expectLog("tasks", "-sh")
	})
}

func TestInstallDriverAddsDevicesAtTheEndOfTheCall(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		const dib = `device_block 0, %s, SPEED_ANY | DEVICE_READS, 0, "%s", SLOT_NONE, 1, 0, ID_CHARACTER / `
		list := s.routine(".dword 2, one, two / one: " + fmt.Sprintf(dib, "no", "REFUSED") + "two: " + fmt.Sprintf(dib, "yes", "LATE") +
			"yes: lda #0 / clc / rtl / no: lda #drvrNoDevice / sec / rtl")
		install, before := fmt.Sprintf("ldx #%d / ldy #%d / jsl INSTALL_DRIVER / ", list&0xFFFF, list>>16), s.deviceNames()
		s.expect("a second request", s.inside(install+install+"rtl"), 0x29)
		s.perform(strings.Fields("DStatus 5 .CONSOLE 0 >6 6L 0L"))
		if got := s.deviceNames(); !slices.Equal(got[1:], append(before[1:], "LATE")) {
			s.t.Errorf("the devices are %q", got[1:])
		}
	})
}

func TestSupervisorsAreFoundByTheirID(t *testing.T) {
	onBothSystems(t, machines.Config{Files: firmware.Samples()}, func(s *system) {
		const call = "lda #%d / ldx #%d / ldy #%d / jsl SUP_DRVR_DISP / phx / tax / pla / sta f:$310 / txa / rtl"
		s.expect("Get_Supervisor_Number", s.inside(fmt.Sprintf(call, 0, 0, 0x7C01)), 0)
		s.expect("its number", s.word(0x310), 1)
		s.expect("its SIB's ID", s.word(s.long(0xBD74)+4), 0x7C01)
		s.expect("Set_SIB_Pointer", s.inside(fmt.Sprintf(call, 0, 1, 1)), 0)
		if !s.apple { // whose errors are not the manual's
			s.expect("an unknown ID", s.inside(fmt.Sprintf(call, 0, 0, 0x1234)), 0x28)
			s.expect("an unknown number", s.inside(fmt.Sprintf(call, 9, 2, 0)), 0x28)
		}
	})
}

func TestADriverCanUnbindThroughTheSystemService(t *testing.T) {
	onBothSystems(t, machines.Config{}, func(s *system) {
		s.playLines("bind", "BindInt 3 ?n 16 300L = 00")
		s.expect("UNBIND_INT_VEC", s.inside(fmt.Sprintf("lda #%d / jsl $01FCD8 / rtl", s.values["n"])), 0)
		s.playLines("again", "UnbindInt 1 $n = 53")
	})
}
