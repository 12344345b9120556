package st

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/st/chips"
	"rollcall/machines/state"
)

// The addresses are those that EmuTOS probes, and some of the edges that were measured on real machines.
func TestBusErrorsComeWhereRealOnesDo(t *testing.T) {
	for code, want := range map[string]struct{ st, ste bool }{
		"tst.w $FFFF8006": {true, false}, "tst.b $FFFF8A3C": {true, false}, "tst.b $FFFF8901": {true, false},
		"tst.b $FFFF9201": {true, false}, "tst.b $FFFF9200": {true, true}, "tst.b $FFFF8943": {true, true},
		"tst.w $FFFFFA40": {true, true}, "tst.b $FFFFFA00": {true, true}, "tst.w $FFFFFA00": {},
		"tst.b $FFFF8604": {true, true}, "tst.w $FFFF8604": {}, "tst.b $FFFFFC21": {},
		"tst.b $F0001D": {true, true}, "tst.b $400000": {true, true}, "tst.b $3FFFFF": {}, "tst.w $FA0000": {},
		"tst.w $FC0000": {true, true}, "clr.w $E00000": {true, true}, "clr.w 4": {true, true}, "clr.w 8": {},
		"move #$700,sr\n tst.w $7FE": {true, true}, "move #$700,sr\n tst.w $800": {}, "move #$700,sr\n tst.w PALETTE": {true, true},
		"jmp $500000": {true, true},
	} {
		st, ste := hwStart(t, hwST, " "+code), hwStart(t, hwSTE, " "+code)
		if len(st.faults) > 0 != want.st || len(ste.faults) > 0 != want.ste {
			t.Errorf("%q: the ST has faults %v, and the STE %v", code, st.faults, ste.faults)
		}
	}
}

func TestADoubleFaultStopsWithItsCause(t *testing.T) {
	r := hwStart(t, hwSTE, " lea $500000,sp\n tst.w $600000")
	if halt := r.Tap().Halt(); !strings.Contains(halt, "bus error reading $600000") || !strings.Contains(halt, "writing $4FFFFE") {
		t.Errorf("halted with %q", halt)
	}
}

func TestABankThatIsSmallerThanTheMMUIsToldHasEchoes(t *testing.T) {
	for _, c := range []struct {
		setup Setup
		echo  uint32
	}{{hwST, 0x1400}, {hwSTE, 0x81000}} {
		r := hwStart(t, c.setup, " move.b #$0A,MMU_CONFIG\n move.w #$1234,$1000")
		if r.word(c.echo) != 0x1234 || r.word(0x201000) != 0 {
			t.Errorf("STE %v: no echo at $%X, or one in the other bank", c.setup.STE, c.echo)
		}
	}
}

// EXG takes 6 cycles. In RAM that costs 8, unless what follows starts with 2 idle ones.
func TestRAMIsReachedEveryFourthCycle(t *testing.T) {
	const exg, nop, moveDown, rts = 0xC141, 0x4E71, 0x1220, 0x4E75
	time := func(code ...uint16) machines.Cycle {
		r := hwStart(t, hwSTE, "")
		r.setWords(0x2000, append(append([]uint16{nop}, code...), rts)...)
		r.Call(0x2000, machinetest.Registers{"a0": 0x3000}) // which leaves the clock on a slot
		before := r.Tap().Now()
		r.Call(0x2000, nil)
		return r.Tap().Now() - before
	}
	if paired, apart := time(nop, exg, moveDown)-time(), time(exg, nop, moveDown)-time(); paired != 20 || apart != 24 {
		t.Errorf("%d cycles paired and %d apart, want 20 and 24", paired, apart)
	}
}

func TestInterruptsComeAtTheirRates(t *testing.T) {
	const timerC = " move.b #192,MFP_TCDR\n move.b #$50,MFP_TCDCR\n move.b #$20,MFP_IERB\n move.b #$20,MFP_IMRB"
	const timerB = " move.b #1,MFP_TBDR\n move.b #8,MFP_TBCR\n move.b #1,MFP_IERA\n move.b #1,MFP_IMRA"
	const soundFrames = ` move.b #1,MFP_TADR
	move.b #8,MFP_TACR
	move.b #$20,MFP_IERA
	move.b #$20,MFP_IMRA
	move.b #1,SOUND_END_MID
	move.b #$81,SOUND_MODE
	move.b #3,SOUND_CONTROL`
	for name, c := range map[string]struct {
		setUp         string
		vector, level int
		perSecond     uint32
	}{
		"VBL at 60 Hz":        {"", 0x70, 3, 60},
		"VBL at 50 Hz":        {" move.b #2,SYNC_MODE", 0x70, 3, 50},
		"VBL in monochrome":   {" move.b #2,SHIFT_MODE", 0x70, 3, 71},
		"HBL":                 {" move.l #ignore,$70", 0x68, 1, chips.Rate / 508},
		"timer C":             {timerC, 0x114, 5, 200},
		"timer B on lines":    {timerB, 0x120, 5, 200 * 60},
		"256 bytes at 12 kHz": {soundFrames, 0x134, 5, 12517 / 256},
	} {
		r := hwStart(t, hwSTE, fmt.Sprintf(`%s
	move.b #$40,MFP_VR
	move.l #count,%d
sleep: stop #$2%d00
	bra sleep
count: addq.l #1,d7
ignore: rte`, c.setUp, c.vector, c.level))
		r.Frames(2)
		before := r.Register("d7")
		r.wait(chips.Rate)
		if got := r.Register("d7") - before; got < c.perSecond || got > c.perSecond+1+c.perSecond/1000 {
			t.Errorf("%s: %d in a second, want %d", name, got, c.perSecond)
		}
	}
}

func TestAPokeIsRefusedWhereItCannotLand(t *testing.T) {
	r := hwStart(t, hwST, "")
	for addr, want := range map[uint32]string{4: "in ROM", 0xE00000: "in ROM", 0xFFFFF: "past the RAM", 0x500000: "nothing answers", 0xFF8A00: "nothing answers"} {
		if err := r.Apply(machines.Poke{Addr: addr, Bytes: []byte{1, 2}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("$%06X: %v", addr, err)
		}
	}
	if r.Peek(0xFFFFF) != 0 {
		t.Error("half of a refused poke landed")
	}
}

func TestAPokeAtThePCChangesTheNextInstruction(t *testing.T) {
	r := hwStart(t, hwST, "")
	r.Do(machines.SetRegister{Name: "pc", Value: 0x2000})
	r.setWords(0x2000, 0x7005) // MOVEQ #5,D0
	if r.wait(1); r.Register("d0") != 5 {
		t.Error("the old instruction ran")
	}
}

// hwRestless keeps the timers, the blitter, the sound, the floppy and the palette busy.
const hwRestless = `
	move.b #$40,MFP_VR
	move.b #99,MFP_TCDR
	move.b #$51,MFP_TCDCR
	move.b #$60,MFP_IERB
	move.b #$60,MFP_IMRB
	move.b #$96,IKBD_CONTROL
	move.b #1,SOUND_END_MID
	move.b #3,SOUND_CONTROL
	move.l #$0700C000,PSG_SELECT
	move.l #$0E000500,PSG_SELECT
	move.l #tick,$114
	move.l #key,$118
	move.l #frame,$70
sleep: stop #$2300
	bra sleep
tick: addq.w #1,PALETTE
	rte
key: add.b IKBD_DATA,d6
	rte
frame: move.l #$00400004,BLIT_XCOUNT
	move.l #$20000,BLIT_DST
	move.w #$020A,BLIT_HOP
	move.b #$80,BLIT_CONTROL
	move.b #3,DMA_HIGH
	move.w #$90,DMA_MODE
	move.w #1,DMA_DATA
	move.w #$80,DMA_MODE
	move.w #$80,DMA_DATA
	rte`

func TestTheBoardKeepsTheRulesOfTheContract(t *testing.T) {
	config := machines.Config{
		ROMs:  []machines.ROM{{File: machines.File{Name: "restless", Data: hwROM(t, hwRestless)}}},
		Files: []machines.File{{Name: "files", Folder: true}},
	}
	machinetest.Conform(t, STE, config, 80, machines.KeysFor("Hi"), machines.Mouse{DX: 300, Left: true}, machines.Lasting("a", machines.FaultChecksum))
}

func TestRunningAllocatesNothing(t *testing.T) {
	r := hwStart(t, hwSTE, hwRestless, hwDevice("floppy", nil))
	r.board.Connect(nil, nil)
	r.Frames(10)
	if allocations := testing.AllocsPerRun(20, func() { r.Frames(1) }); allocations != 0 {
		t.Errorf("%v allocations in a frame", allocations)
	}
}

func TestNoUseOfTheRegistersPanicsOrHangs(t *testing.T) {
	rom := hwROM(t, "")
	machinetest.Property(t, func(p *rapid.T) {
		r := hwStart(t, Setup{STE: true, RAM: smallBank, ROM: rom}, "", hwDevice("floppy", nil))
		r.board.Listen()(100)
		for range 200 {
			block := rapid.SampledFrom(registers).Draw(p, "block")
			addr := 0xFF0000 | uint32(rapid.Uint16Range(block.first, min(block.last, block.first+0x3F)).Draw(p, "address"))&^1
			r.setWords(addr, rapid.Uint16().Draw(p, "value"))
			r.wait(machines.Cycle(rapid.IntRange(0, 3000).Draw(p, "wait")))
			if r.board.blitter.Busy() {
				r.setWords(0xFF8A36, 1, 1) // a huge copy would only make the test slow
			}
		}
		if rapid.IntRange(0, 9).Draw(p, "look") == 0 {
			r.Frames(1)
			r.Picture()
			r.Text()
		}
	})
}

func TestADamagedSnapshotHaltsTheMachine(t *testing.T) {
	for part, damage := range map[string]func(*Board){
		"memory":      func(b *Board) { b.ram = state.NewMemory(state.PageSize) },
		"video":       func(b *Board) { b.video.Length = 0 },
		"MFP":         func(b *Board) { b.mfp.Timers[chips.TimerC].Expiry = -1 << 62 },
		"DMA sound":   func(b *Board) { b.sound.Since = -1 << 50 },
		"floppy disk": func(b *Board) { b.disks.Drives[0].Disk.Sectors = 0 },
	} {
		r := hwStart(t, hwSTE, hwRestless, hwDevice("floppy", nil))
		damage(r.board)
		r.Restored()
		r.Frames(2)
		if r.Picture(); !strings.Contains(r.Tap().Halt(), "its "+part+" cannot be right") {
			t.Errorf("%s: halted with %q", part, r.Tap().Halt())
		}
	}
}

func TestBothModelsConformOnTheBuiltInROM(t *testing.T) {
	for _, model := range []machines.Model{STE, ST} {
		t.Run(model.Name, func(t *testing.T) {
			machinetest.Conform(t, model, machines.Config{Samples: true}, 200, machines.KeysFor("dir\n"))
		})
	}
}
