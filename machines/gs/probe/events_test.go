package probe_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/machinetest"
)

func TestADReadIsOneTreeFromTheCallToTheCard(t *testing.T) {
	p := atShell(t)
	first := p.Tap().LastEvent() + 1
	p.os("DRead", machines.Dec(1), machines.Dec(2))
	p.expect("the trace", p.told(first), `call DRead .DEV1 request=512 block=2: 512 bytes
  call dispatch Read to device 1: ok
    call .DEV1 Read block 2: 512 bytes
      bus slot 7 unit 1 extended SmartPort READ BLOCK 2: ok
`)
	const volumeName = 5 // in a ProDOS directory's first block
	p.expect("the data", string(p.Events[first-1].Data[volumeName:][:7]), "DRIVERS")
}

func TestStatusRoundsArePollsAndErrorsHaveNames(t *testing.T) {
	p := atShell(t, flawed(t, "", ""))
	first := p.Tap().LastEvent() + 1
	p.os("DStatus", testDevice)
	p.os("DInfo", machines.Dec(99))
	p.expectIn("the trace", p.told(first), "poll DStatus .TEST GetDeviceStatus: 2 bytes\n",
		"    poll .TEST GetDeviceStatus: $0010 on line\n", "poll DInfo device 99: error $11, invalid device number\n")
}

func TestEveryEventHasOnlyTheFieldsThatItsKindDeclares(t *testing.T) {
	p := atShell(t)
	p.Type("open .ticker\narm .ticker\nopen .seconds\nread .seconds 2\ncache 1\nread .ramdisk 2\ndir\n")
	p.Frames(300)
	kinds := p.Tap().Kinds()
	for _, e := range p.Events {
		kind := kinds[slices.IndexFunc(kinds, func(k machines.EventKind) bool { return k.Name == e.Kind })]
		for _, f := range slices.Concat(e.Args, e.Result) {
			if !slices.Contains(kind.Args, f.Name) && !slices.Contains(kind.Results, f.Name) {
				t.Fatalf("%s has no field %s", e.Kind, f.Name)
			}
		}
	}
	p.expect("problems", strings.Join(p.problems(), "\n"), "")
	p.expectIn("the trace", p.told(1), "supervisor $7C01 call 2", "signal of priority", "CACHE_ADD_BLK")
}

func TestTheIdleShellMakesNoEvents(t *testing.T) {
	p := atShell(t)
	p.Frames(10)
	before := p.Tap().LastEvent()
	p.Frames(120)
	p.expect("the trace", p.told(before+1), "")
}

func TestASkippedDriverIsGivenItsReason(t *testing.T) {
	named := func(name string, file machines.File) machines.File { return machines.File{Name: name, Data: file.Data} }
	sound := flawed(t, "", "")
	folder := func(name string, entries ...machines.File) machines.File {
		return machines.File{Name: name, Folder: true, Entries: entries}
	}
	p := atShell(t, folder("disk", folder("SYSTEM", folder("DRIVERS",
		named("ASLEEP#bb8101", sound), named("PRINTER#bb0001", sound), named("PROGRAM#b30000", sound),
		machines.File{Name: "RUBBISH#bb0101", Data: []byte(strings.Repeat("rubbish ", 20))},
		named("SHY#bb0101", flawed(t, "gsos BindInt, binding", "fail drvrNoDevice")),
		named("TWIN#bb0101", flawed(t, `"TEST"`, `"CONSOLE"`)),
	))))
	var got []string
	for _, e := range p.Kind("driver.skipped") {
		got = append(got, e.Args.Text("file")+" "+e.Args.Text("reason"))
	}
	slices.Sort(got)
	p.expect("the reasons", strings.Join(got, ", "),
		"ASLEEP inactive, PRINTER foreign, PROGRAM foreign, RUBBISH damaged, SHY refused, TWIN duplicate")
	p.expectIn("the trace", p.told(1), "SHY is skipped: it refuses to start: error $28, no device")
}

func TestACallThatTheBuiltInSystemLacksSaysThatItNeedsTheOriginal(t *testing.T) {
	p := atShell(t, assemble(t, "wants.s",
		" gsos $2004, block | tool $0204 | jsl $01FC1C | rtl |block: .word 1, 0, 0"))
	p.expectIn("the trace", p.told(1), "call ChangePath: error $01, needs the original system",
		"call QDStartUp: error $01, needs the original system", "call ALLOC_SEG: error $01, needs the original system")
}

func TestToolCallsAreTracedWhenAskedFor(t *testing.T) {
	for _, on := range []bool{false, true} {
		p := powerOn(t, assemble(t, "ticks.s", " pha | pha | tool GetTick | pla | pla | rtl"))
		p.Do(machines.Follow{Kind: "tool.call", On: on})
		if p.Await("> _", 400); strings.Contains(p.told(1), "call GetTick: ok") != on {
			t.Errorf("asked for: %v; the trace:\n%s", on, p.told(1))
		}
	}
}

func (p rig) placed(program string) (sections []string) {
	for _, placed := range p.Tap().Placements() {
		if placed.Program == program {
			sections = append(sections, placed.Section)
		}
	}
	return sections
}

func TestSymbolsFollowADynamicSegmentIntoMemory(t *testing.T) {
	p := powerOn(t, assemble(t, "far.s", ` jsl later | rtl | .segment "overlay", SEGMENT_DYNAMIC |later: nop |@stay: bra @stay`))
	p.Frames(200)
	rows, _ := p.View("segments")
	last := rows[len(rows)-1]
	p.expect("the last segment", last.Text("file")+" "+last.Text("segment"), "FAR.OMF overlay")
	if pc := p.CPU().NextPC(); int64(pc) != last.Int("address")+1 {
		t.Errorf("the overlay is said to be at $%X, and runs at $%X", last.Int("address"), pc)
	}
}

func TestLabelsAndSymbolsComeWithADriverAndGoWithAReset(t *testing.T) {
	p := atShell(t, flawed(t, "", ""))
	labels := p.Tap().Labels()
	entry := labels[slices.IndexFunc(labels, func(l machines.Label) bool { return l.Name == "TEST.entry" })].Addr
	const phk = 0x4B
	p.expect("the label and the sections", fmt.Sprint(p.Peek(entry), p.placed("test")), fmt.Sprint(phk, []string{"code"}))
	p.Do(machines.Reset{})
	p.expect("what is left", fmt.Sprint(p.Tap().Labels(), p.placed("test")), "[] []")
	_, problems := p.View("dibs")
	p.expectIn("dibs", strings.Join(problems, ""), "not in charge")
}

func TestTheProbedMachineKeepsTheRulesOfMachines(t *testing.T) {
	machinetest.Conform(t, gs.Model, machines.Config{Samples: true}, 70)
}

func BenchmarkIdleShell(b *testing.B) { machinetest.Benchmark(b, atShell(b).Machine) }
