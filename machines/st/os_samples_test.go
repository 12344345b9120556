package st_test

import (
	"strings"
	"testing"

	"rollcall/machines"
)

// osRun is a step that runs a program of the AUTO folder again.
func osRun(name, tail string, status int64) osStep {
	return osStep{gemdos("Pexec", 0, `\AUTO\`+name+".PRG", string(rune(len(tail)))+tail, long(0)), status}
}

func TestAFullJarIsMovedToOneWithEightMoreSlots(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.run(t, []osStep{osRun("COOKIE", "ABCD", 0), osRun("COOKIE", "ABCD", 0), osRun("COOKIE", "WXYZ", 0),
			osRun("LOOKUP", "ROLL", 0)}, osSample(t, "cookie"), osSample(t, "lookup"))
		if got := r.jar(); got != steJar+"ROLL=100 ABCD=100 WXYZ=100 16" {
			t.Errorf("the jar holds %s", got)
		}
	}, ourSTE, tos162)
}

func TestAProgramThatCreatesAJarRemovesItOnReset(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.run(t, noSteps, osSample(t, "newjar"), osSample(t, "cookie"))
		if got := r.jar(); got != "NJAR=1 ROLL=100 10" {
			t.Errorf("the jar holds %s", got)
		}
		r.Do(machines.Reset{})
		if r.Frames(3); r.variable("_p_cookies") != 0 || r.variable("resvalid") != 0 {
			t.Error("the jar or its reset handler is still there")
		}
	}, ourST, tos104)
}

func TestLookupFindsACookieOnlyIfItIsThere(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.run(t, []osStep{osRun("LOOKUP", "ROLL", 0), osRun("LOOKUP", "NONE", 1)},
			osSample(t, "newjar"), osSample(t, "cookie"), osSample(t, "lookup"))
		if !r.Text().Shows("ROLL $00000100") {
			t.Errorf("the screen shows %q", r.Text().Lines())
		}
	}, ourSTE, ourST, emuTOS, tos104, tos162)
}

func TestTheBellSampleChainsToTheOldHandlerWithXBRA(t *testing.T) {
	colour := xbios("Setcolor", 0, -1) + " / and.l #$777,d0"
	onEach(t, func(t *testing.T, s osSystem) {
		s.run(t, []osStep{
			{super("move.l bell_hook,a0 / move.l xbra_magic(a0),d0"), tag("XBRA")},
			{super("move.l kcl_hook,a0 / move.l xbra_id(a0),d0"), tag("BELL")},
			{bios("Bconout", 2, 7) + " / " + colour, 0},
			{"moveq #8,d3\nidle: " + xbios("Vsync") + " / dbra d3,idle / " + colour, 0x777},
			{xbios("Giaccess", 0, 8) + " / and.l #$10,d0", 0x10}, // the ROM's own bell has set the envelope going
		}, osSample(t, "bell"))
	}, ourSTE, emuTOS, tos162)
}

func TestFilesGoToAndFromTheRAMDisk(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		s.run(t, []osStep{
			{gemdos("Fopen", `M:\README.TXT`, 0) + " / move.w d0,d3 / " + gemdos("Fread", register("d3"), long(99), buffer), 27},
			{"move.l buffer,d0", tag("This")},
			{gemdos("Fcreate", `M:\BIG`, 0) + " / move.w d0,d3 / " + gemdos("Fwrite", register("d3"), long(60000), long(0x20001)), 60000},
			{gemdos("Fclose", register("d3")), 0},
			{gemdos("Fsfirst", `A:\AUTO\RAMDISK.PRG`, 0), 0},
		}, osSample(t, "ramdisk"))
	}, ourSTE, ourST, emuTOS, tos104, tos162)
}

func TestWithNoFilesTheMachineRunsItsSamples(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.start(t, machines.Config{Samples: true}).shell()
		if !strings.Contains(r.jar(), "ROLL=100") {
			t.Errorf("the jar holds %s", r.jar())
		}
		r.expect("type m:readme.txt", "This came through hdv_rw.")
	}, ourSTE, ourST)
}
