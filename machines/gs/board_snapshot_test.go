package gs

import (
	"math/rand/v2"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/media"
	"rollcall/machines/machinetest"
	"rollcall/machines/state"
)

// hwBusy reads a floppy, throws switches and shadows writes, under interrupts.
const hwBusy = ` lda #$18 | sta $C041 | lda $C0E9 | cli
loop: lda $C0EC | sta $2000,x | sta $C005 | sta $0400,x | sta $C004 | lda $C089 | lda $C000 | sta $030000,x | inx | bra loop
irq: sta $C047 | inc $10 | rti`

func hwFloppy(name string, blocks int) machines.File {
	data := make([]byte, blocks*media.BlockSize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return machines.File{Name: name, Data: data}
}

func TestTheBoardKeepsTheRulesOfMachines(t *testing.T) {
	busy := machines.ROM{File: machines.File{Name: "busy.rom", Data: hwROM(t, rom01Size, hwBusy)}}
	config := machines.Config{
		ROMs:  []machines.ROM{busy},
		Files: []machines.File{hwFloppy("a.dsk", media.Blocks140K), {Name: "folder", Folder: true}},
	}
	model := Model // with the board alone, and for want of a ROM an empty one
	model.New = func(config machines.Config) (machines.Machine, error) {
		if len(config.ROMs) == 0 {
			return NewBoard(Setup{ROM: make([]byte, rom03Size)})
		}
		_, b := hwStart(t, Setup{ROM: busy.File.Data, RAM: leastRAM}, machines.Load{File: config.Files[0]}, machines.Load{File: config.Files[1]})
		return b, nil
	}
	machinetest.Conform(t, model, config, 20, machines.KeysFor("a"), machines.Mouse{DX: 5}, hwFault("s6d1", "bad-block"))
}

func TestRunningAllocatesNothingAndASnapshotCostsWhatChanged(t *testing.T) {
	r, b := hwStart(t, Setup{ROM: hwROM(t, rom01Size, hwBusy), RAM: mostRAM}, machines.Load{File: hwFloppy("a.dsk", media.Blocks140K)})
	r.Frames(2)
	state.Capture(b.State())
	if allocations := testing.AllocsPerRun(10, func() { r.Frames(1) }); allocations > 0 {
		t.Errorf("%v allocations a frame", allocations)
	}
	if size := state.Capture(b.State()).Size; size > 64<<10 {
		t.Errorf("a snapshot takes %d bytes", size)
	}
}

func TestRandomAccessesToTheIOPagesHurtNothing(t *testing.T) {
	r, b := hwBoard(t, "", machines.Load{File: hwFloppy("a.dsk", media.Blocks140K)},
		machines.Load{File: hwFloppy("b.po", media.Blocks800K)}, machines.Load{File: hwFloppy("c.hdv", 100)})
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 100_000 {
		addr, value := 0xE0C000+random.Uint32N(0x110), byte(random.Uint32())
		if bus := (*cpuBus)(b); i%2 == 0 {
			bus.Read(addr)
		} else if addr != 0xE0C036 { // shadowing all banks makes every switch slow
			bus.Write(addr, value)
		}
		if i%100 == 0 {
			r.Run(b.timing.Now + chips.LineTime)
			if part := b.mend(); part != "" {
				t.Fatalf("after %d accesses the %s is taken for damaged", i, part)
			}
		}
	}
}

func TestADamagedSnapshotHaltsTheCPU(t *testing.T) {
	for part, damage := range map[string]func(*Board){
		"ROM":       func(b *Board) { b.fittings.ROM = state.Blob{} },
		"memory":    func(b *Board) { b.ram = state.NewMemory(256) },
		"timing":    func(b *Board) { b.timing.NextLine = -1 << 50 },
		"disk port": func(b *Board) { b.port.Drives525[0] = devices.Drive525{Floppy: devices.Floppy{Position: 99}} },
	} {
		r, b := hwBoard(t, hwBusy)
		damage(b)
		b.Restored()
		if r.Frames(1); r.Tap().Halt() != "the snapshot is damaged: its "+part+" cannot be right" {
			t.Errorf("%s: halt %q", part, r.Tap().Halt())
		}
	}
}

func BenchmarkBusyBoard(b *testing.B) {
	_, board := hwBoard(b, hwBusy, machines.Load{File: hwFloppy("a.dsk", media.Blocks140K)})
	machinetest.Benchmark(b, board)
}
