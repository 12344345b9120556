package probe_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
)

func (r rig) expectSaid(kind string, wanted ...string) {
	r.t.Helper()
	for _, want := range wanted {
		if !slices.ContainsFunc(r.said(kind), func(line string) bool { return strings.HasPrefix(line, want) }) {
			r.t.Errorf("no %s says %s", kind, want)
		}
	}
}

func TestCallsHaveTheirArgumentsAndResultsInEitherMode(t *testing.T) {
	const source = `clr.w -(sp) | pea name(pc) | gemdos Fopen,6
 clr.l -(sp) | gemdos Super,4 | move.l d0,d7
 move.w #'*',-(sp) | move.w #2,-(sp) | bios Bconout,4 | bios Tickcal,0 | xbios Getrez,0
 move.l d7,-(sp) | gemdos Super,4
 move.w #3,-(sp) | gemdos Pterm,2
name: dc.b "NONE.TXT",0`
	onEach(t, func(t *testing.T, s system) {
		r := s.run(t, assemble(t, "caller", source))
		r.expectSaid("gemdos.call", `Fopen("NONE.TXT", mode=0) = -33 EFILNF`, "Super(stack=$000000) = $", "Pterm(status=3)")
		r.expectSaid("bios.call", "Bconout(device=2, '*')", "Tickcal() = 20")
		r.expectSaid("xbios.call", "Getrez() = ")
		r.expectSaid("vector.call", "xconout of ROM (device=2, '*')", "hdv_rw of ROM")
		r.expectSaid("floppy.command", "floppy a: read sector, track 0, side 0, sector 1 = ok")
		r.expectSaid("program.end", "CALLER.PRG ends = status 3")
	}, ourSTE, emuTOS, tos104)
}

func TestTheDesktopsCallsOfGEMAreNamed(t *testing.T) {
	r := emuTOS.start(t, machines.Config{})
	r.Until("desktop", 2000, func() bool { return r.named("aes.call", "evnt_multi") != nil })
	r.expectSaid("aes.call", "appl_init(", "menu_bar(")
	r.expectSaid("vdi.call", "v_opnwk(", "v_gtext(")
	events := len(r.Events)
	if r.Frames(100); len(r.Events) != events {
		t.Errorf("the idle desktop makes events: %+v", r.Events[events])
	}
}

func TestAHookedTrapIsACallInsideTheOSCall(t *testing.T) {
	r := ourSTE.run(t, flawed(t, "spy", "move.l vec_bios,hook+xbra_next | move.l #hook,vec_bios | bios Tickcal,0", "move.l hook+xbra_next(pc),-(sp)", stays))
	call := r.named("bios.call", "Tickcal")[0]
	if inner := r.Events[call.ID]; inner.Parent != call.ID || inner.Args.Text("owner") != "TEST" || call.Result.Int("value") != 20 {
		t.Errorf("%+v holds %+v", call, inner)
	}
}

// The addresses are those that fault under Hatari.
func TestHardwareProbesArePollsAndNoCrash(t *testing.T) {
	r := smallEmuTOS.run(t, assemble(t, "quit", leaves))
	var absent []string
	for _, e := range r.Kind("hardware.probe") {
		if e.Class == machines.ClassPoll && e.Result.Int("answered") == 0 {
			absent = append(absent, fmt.Sprintf("%X", e.Args.Int("address")))
		}
	}
	if got := strings.Join(absent, " "); got != "FF8006 FF8A3C" || r.Broken() != nil {
		t.Errorf("no answer at %s; problems %q", got, r.Broken())
	}
}

func TestACrashHaltsWithItsCauseAndThenGoesOn(t *testing.T) {
	for source, cause := range map[string]string{
		"tst.l _p_cookies": "in CRASH.PRG: that address needs supervisor mode",
		"tst.w $20001":     "even addresses",
		"clr.w $FA0000":    "that is ROM",
		"move #$2700,sr":   "privilege violation",
	} {
		onEach(t, func(t *testing.T, s system) {
			r := s.start(t, machines.Config{Files: []machines.File{assemble(t, "crash", source)}})
			halts := &haltWatcher{tap: r.Tap()}
			r.Tap().Observe(halts)
			for frames := 0; frames < 1000 && halts.reasons == nil; frames++ {
				r.Frames(1)
			}
			if r.Frames(1); len(halts.reasons) != 1 || !strings.Contains(halts.reasons[0], cause) {
				t.Errorf("%s halts with %q", source, halts.reasons)
			}
		}, ourST, smallEmuTOS, tos104)
	}
}

type haltWatcher struct {
	machines.Unobserved
	tap     *machines.Tap
	reasons []string
}

func (w *haltWatcher) Settle(uint32, bool) bool {
	if w.tap.Halt() != "" {
		w.reasons = append(w.reasons, w.tap.Halt())
	}
	return false
}

func TestSymbolsFollowAProgramFromADiskToItsAddress(t *testing.T) {
	program := assemble(t, "stay", "start: lea start(pc),a0 | move.l a0,$80000 | "+stays+"|last:")
	program.Program = nil // so that only the file has them
	disk := machines.File{Name: "disk", Folder: true, Entries: []machines.File{{Name: "auto", Folder: true, Entries: []machines.File{program}}}}
	onEach(t, func(t *testing.T, s system) {
		r := s.start(t, machines.Config{Files: []machines.File{disk}})
		r.awaitEnd("STAY.PRG", 1)
		placed, known := r.Tap().Placements()[0], r.Programs()[len(r.Programs())-1]
		if own := fmt.Sprintf("%X", r.Bytes(0x80000, 4)); fmt.Sprintf("%08X", placed.Addr) != own || placed.Program != known.Name || len(known.Symbols) == 0 {
			t.Errorf("it runs at $%s, and %s is placed as %+v", own, known.Name, placed)
		}
	}, ourSTE, emuTOS, tos104)
}
