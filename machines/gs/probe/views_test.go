package probe_test

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/machinetest"
)

const listPointer = 0xBD24

// expectDInfoAgrees asks the system itself about every row of the view, and about one more.
func (p rig) expectDInfoAgrees() {
	p.t.Helper()
	rows, _ := p.View("dibs")
	for _, row := range rows {
		info, _ := p.os("DInfo", machines.Dec(row.Int("number")))
		p.expect("the name", info.Text("title"), "."+row.Text("name"))
		for _, field := range strings.Fields("characteristics blocks slot unit version id head forward extended") {
			p.expect(row.Text("name")+" "+field, fmt.Sprint(row.Int(field)), fmt.Sprint(info.Int(field)))
		}
	}
	info, _ := p.os("DInfo", machines.Dec(len(rows)+1))
	p.expect("the error past the list", machines.Hex8(info.Int("error")).String(), "$11")
}

func TestDIBsAgreesWithDInfo(t *testing.T) {
	p := atShell(t)
	p.expectIn("the devices", p.column("dibs", "name"), "CONSOLE", "RAMDISK", "TICKER", "SECONDS BATTERY")
	p.expectDInfoAgrees()
}

func TestTheViewsShowADriversListsAndWhatGSOSHoldsForIt(t *testing.T) {
	p := atShell(t, flawed(t, "nop ;control", "lda #1 | jsr announce | lda #9 | jsr announce | lda #5 | jsr announce |@stay: bra @stay"))
	p.expectIn("the configuration", p.column("configuration", "current")+" / "+p.column("configuration", "default"), "07 00 /", "09 00")
	p.expect("the bindings", p.column("bindings", "source")+" "+p.column("bindings", "owner"), "quarter-second TEST")
	p.expectIn("the handles", p.column("handles", "owner"), "TEST")
	p.expectIn("the slots", p.column("slots", "firmware"), "extended SmartPort")
	p.begin(2, "DControl", testDevice, machines.Dec(0))
	p.expect("the queue", p.column("signals", "priority"), "$0009 $0005 $0001")
	p.expectIn("the direct page", p.column("dp", "meaning"), ".TEST Control", "ResetDevice")
	if _, err := p.prepare("DInfo", testDevice); err == nil || !strings.Contains(err.Error(), "middle of another call") {
		t.Errorf("a call inside a call: %v", err)
	}
}

func TestFormatsAndTheCacheShowWhatTheRAMDiskHas(t *testing.T) {
	p := atShell(t)
	p.os("DStatus", machines.Text(".ramdisk"), machines.Dec(3))
	p.expect("the formats", p.column("formats", "size"), "64 KB 32 KB")
	p.Type("cache 1\nread .ramdisk 7\nread .ramdisk 9\n")
	p.Frames(200)
	if blocks := p.column("cache", "block"); !strings.HasPrefix(blocks, "9 7 ") {
		t.Errorf("the cache has the blocks %s", blocks)
	}
}

func TestADeviceListOfGarbageIsShownAsBroken(t *testing.T) {
	const spare = 0x100000
	for _, c := range []struct {
		pointer uint32
		list    []byte
		want    string
	}{
		{0xFFFFFFFF, nil, "is no address"},
		{spare, []byte{0xFF, 0xFF, 0, 0}, "its count is 65535"},
		{spare, []byte{1, 0, 0, 0, 0, 0x80, 0x10, 0}, "device 1: $108000 is no DIB: its name has a length of 0"},
	} {
		p := atShell(t)
		p.Do(machines.Poke{Addr: listPointer, Bytes: binary.LittleEndian.AppendUint32(nil, c.pointer)}, machines.Poke{Addr: spare, Bytes: c.list})
		rows, problems := p.View("dibs")
		p.expect("the rows", fmt.Sprint(rows), "[]")
		p.expectIn("the problems", strings.Join(problems, "\n"), c.want)
	}
}

func TestNoViewFailsOnRandomTables(t *testing.T) {
	p := atShell(t)
	rows, _ := p.View("dibs")
	places := []uint32{listPointer, 0xBD70, 0xE11600, 0x01A000, 0x8000, p.Symbol("device_count"), uint32(rows[1].Int("address")) - 10}
	machinetest.Property(t, func(r *rapid.T) {
		addr := rapid.SampledFrom(places).Draw(r, "place")
		kept := p.Bytes(addr, 96)
		p.Do(machines.Poke{Addr: addr, Bytes: rapid.SliceOfN(rapid.Byte(), 1, len(kept)).Draw(r, "garbage")})
		for _, view := range p.Views() {
			p.View(view.Name) // which fails on a row of the wrong shape
		}
		p.Do(machines.Poke{Addr: addr, Bytes: kept})
	})
	p.expectDInfoAgrees()
}

func TestABadOSCallIsRefusedWithItsCause(t *testing.T) {
	p := atShell(t)
	_, err := p.prepare("DInfo", machines.Text("FLOPPY"))
	p.expectIn("the error", fmt.Sprint(err), "no device FLOPPY; there are DEV1")
	_, err = p.prepare("DRead", machines.Dec(1), machines.Dec(0), machines.Dec(1<<20))
	p.expectIn("the error", fmt.Sprint(err), "at most 61440 bytes")
}

// onOriginal boots Apple's ROM, until its system has loaded a program and fallen idle.
func onOriginal(t *testing.T, rom string, files ...machines.File) rig {
	t.Helper()
	config := machines.Config{ROMs: []machines.ROM{{File: machinetest.Outside(t, "gs/"+rom)}}, Files: files}
	p := rig{machinetest.Build(t, gs.Model, config), t}
	p.Frames(4200)
	p.Until("end of the call", 1000, func() bool { return len(p.Tap().OpenEvents()) == 0 && p.Register("e") == 0 })
	return p
}

// The figures are those that were observed under another emulator.
func TestSystem6HasApplesDriversAsTheyAreKnownToBe(t *testing.T) {
	for _, rom := range []string{"rom01.rom", "rom03.rom"} {
		t.Run(rom, func(t *testing.T) {
			p := onOriginal(t, rom, machinetest.Outside(t, "gs/System.Disk.po"))
			for field, want := range map[string]string{
				"name":            "APPLEDISK3.5A APPLEDISK3.5B APPLEDISK5.25A APPLEDISK5.25B CONSOLE DEV2 DEV3",
				"entry":           "$027CC6 $027CC6 $029B3C $029B3C $02AC51 $E0F258 $E0F258",
				"characteristics": "$0BEC $0BEC $0BEC $0BEC $0F60 $4360 $4360",
				"blocks":          "1600 0 280 280 0 0 0",
				"slot":            "$0005 $0005 $0006 $0006 $8003 $0002 $0001",
				"unit":            "1 2 1 2 1 1 1",
				"version":         "$5040 $5040 $2060 $2060 $3040 $2000 $2000",
				"id":              "$03 $03 $00 $00 $0A $09 $0B",
			} {
				p.expect(field, p.column("dibs", field), want)
			}
			p.expectDInfoAgrees()
			for _, view := range p.Views() {
				if view.Name != "formats" {
					p.column(view.Name, view.Columns[0])
				}
			}
			p.expect("problems", strings.Join(p.problems(), "\n"), "")
			p.expect("skipped drivers", fmt.Sprint(len(p.Kind("driver.skipped"))), "0")
			p.expectIn("the trace", p.told(1), "load InitialLoad2 AppleDisk3.5: at $0277DF", "poll .APPLEDISK3.5A GetDeviceStatus: $8010 on line")
		})
	}
}

func TestUnderProDOS8TheTraceHasItsCallsAndTheViewsSaySo(t *testing.T) {
	config := machines.Config{
		ROMs:  []machines.ROM{{File: machinetest.Outside(t, "gs/rom03.rom")}},
		Files: []machines.File{machinetest.Outside(t, "gs/ProDOS_2_4_2.dsk")},
	}
	p := rig{machinetest.Build(t, gs.Model, config), t}
	p.Frames(1500)
	_, problems := p.View("dibs")
	p.expectIn("dibs", strings.Join(problems, ""), "ProDOS 8 is")
	p.expectIn("the trace", p.told(1), "call OPEN /PRODOS.2.4.2")
}

func TestTheViewsFollowSystem6ToProDOS8AndBack(t *testing.T) {
	config := machines.Config{
		ROMs:  []machines.ROM{{File: machinetest.Outside(t, "gs/rom03.rom")}},
		Files: []machines.File{machinetest.Outside(t, "gs/System.Disk.po")},
	}
	p := rig{machinetest.Build(t, gs.Model, config), t}
	// In the Finder's place, a program that waits a while and then hands over to BASIC.
	start := assemble(t, "start.s", ` ldy #30 |@wait: dex | bne @wait | dey | bne @wait | gsos Quit, block
block: .word 2 | .dword path | .word $8000 |path: gsos_string "*:BASIC.SYSTEM"`)
	p.Do(machines.Put{Drive: "s5d1", Name: "SYSTEM/START#b30000", Data: start.Data})
	started := func(times int) func() bool {
		return func() bool {
			return len(slices.DeleteFunc(p.Kind("segment.load"), func(e machines.Event) bool { return e.Args.Text("file") != "START" })) == times
		}
	}
	p.Until("program", 3000, started(1))
	before := p.column("dibs", "name")
	p.Await("]", 3000)
	rows, problems := p.View("dibs")
	p.expect("dibs", fmt.Sprint(rows, problems), "[] [GS/OS is not in charge: ProDOS 8 is]")
	p.Frames(120)
	p.Type("BYE\n")
	p.Until("program again", 3000, started(2))
	p.expect("the devices", p.column("dibs", "name"), before)
	p.expect("problems", strings.Join(p.problems(), "\n"), "")
	p.expectIn("the trace", p.told(1), "call Quit *:BASIC.SYSTEM", "dibs: CONSOLE removed", "call QUIT")
}

// BenchmarkProbedSystem6 is BenchmarkSystem6 with the probe on.
func BenchmarkProbedSystem6(b *testing.B) {
	const frames = 12_000
	config := machines.Config{
		ROMs:  []machines.ROM{{File: machinetest.Outside(b, "gs/rom03.rom")}},
		Files: []machines.File{machinetest.Outside(b, "gs/System.Disk.po")},
	}
	for b.Loop() {
		machinetest.Build(b, gs.Model, config).Frames(frames)
	}
	b.ReportMetric(frames*float64(b.N)/b.Elapsed().Seconds(), "frames/s")
}
