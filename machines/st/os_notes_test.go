package st_test

// Each test here is a sentence of the STE TOS release notes, or of what was
// measured on Atari's ROMs. Where those are at hand, they must pass it too.

import (
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/firmware"
	"rollcall/machines/state"
)

const steJar = "_CPU=0 _VDO=10000 _MCH=10000 _SND=3 _SWI=FF "

var noSteps = []osStep{{"moveq #0,d0", 0}}

func TestTheSTEsBIOSInstallsACookieJar(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		if got := s.run(t, noSteps).jar(); got != steJar+"8" {
			t.Errorf("the jar holds %s", got)
		}
	}, ourSTE, tos162)
}

func TestTheCookiesDescribeTheHardwareThatWasFound(t *testing.T) {
	image := slices.Clone(firmware.OS(firmware.TOS162).Image)
	image[2] = 2 // an ST takes no ROM that calls itself 1.62
	r := ourST.start(t, machines.Config{
		ROMs: []machines.ROM{{File: machines.File{Name: "os.img", Data: image}}}, Files: []machines.File{osFolder()},
	})
	if got := r.shell().jar(); got != "_CPU=0 _VDO=0 _MCH=0 _SND=1 8" {
		t.Errorf("on an ST the jar holds %s", got)
	}
}

func TestThePointerIsProtectedFromUserModeButTheJarIsNot(t *testing.T) {
	r := ourSTE.run(t, []osStep{{super("move.l _p_cookies,d0") + " / move.l d0,a0 / move.l (a0),d0", tag("_CPU")}},
		osAssemble(t, "peek", "", " move.l _p_cookies,d0 / gemdos Pterm0,0"))
	if !r.Text().Shows("Bus error near $") {
		t.Error("user mode could read _p_cookies")
	}
}

func TestOldROMsClearThePointerAtAColdBootButNotAtAWarmOne(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.run(t, noSteps)
		own, planted := r.variable("_p_cookies"), uint32(0x12340)
		if old := s.model.Name == "st"; old != (own == 0) {
			t.Fatalf("_p_cookies is $%X", own)
		} else if !old {
			planted = own
		}
		r.Do(machines.Poke{Addr: r.Symbol("_p_cookies"), Bytes: []byte{0, 1, 0x23, 0x40}}, machines.Reset{})
		if r.Frames(100); r.variable("_p_cookies") != planted {
			t.Errorf("after a warm boot it is $%X", r.variable("_p_cookies"))
		}
		r.Do(machines.Poke{Addr: r.Symbol("memvalid"), Bytes: []byte{0}}, machines.Reset{})
		if r.Frames(100); r.variable("_p_cookies") != own {
			t.Errorf("after a cold boot it is $%X", r.variable("_p_cookies"))
		}
	}, ourST, ourSTE, tos104, tos162)
}

func TestEachResetHandlerIsCalledOnceAndReturnsThroughA6(t *testing.T) {
	const calls = 0x3F0 // which a warm boot does not clear
	handler := func(name, digit string) machines.File {
		return osAssemble(t, name, "", " "+super("move.l resvalid,valid / move.l resvector,vector / "+
			"move.l #handler,resvector / move.l #RESMAGIC,resvalid")+" / "+gemdos("Ptermres", long(512), 0)+
			"\nhandler: move.l $3F0,d0 / lsl.l #4,d0 / addq.l #"+digit+",d0 / move.l d0,$3F0 / "+
			"move.l valid,resvalid / move.l vector,resvector / jmp (a6)\nvalid: dc.l 0\nvector: dc.l 0")
	}
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.run(t, noSteps, handler("first", "1"), handler("second", "2"))
		r.Do(machines.Poke{Addr: calls, Bytes: make([]byte, 4)}, machines.Reset{})
		if r.Frames(5); r.long(calls) != 0x21 {
			t.Errorf("the handlers ran as %X, want the second and then the first", r.long(calls))
		}
	}, ourSTE, ourST, tos104)
}

func TestSetpaletteAndSetcolorSupportFourBitColours(t *testing.T) {
	expectSteps(t, []osStep{
		{xbios("Setcolor", 1, 0x89F), anything},
		{xbios("Setcolor", 1, -1) + " / ext.l d0", 0x89F},
		{"move.w #$ABC,buffer+4 / " + xbios("Setpalette", buffer) + " / " + xbios("Vsync") + " / " + xbios("Vsync"), anything},
		{xbios("Setcolor", 2, -1) + " / ext.l d0", 0xABC},
	}, ourSTE, tos162)
}

func TestSetscreenAndPhysbaseSupportWordAlignedAddresses(t *testing.T) {
	move := xbios("Setscreen", long(-1), long(0x60012), -1) + " / " + xbios("Vsync") + " / " + xbios("Physbase")
	expectSteps(t, []osStep{{move, 0x60012}}, ourSTE, tos162)
	expectSteps(t, []osStep{{move, 0x60000}}, ourST, tos104)
}

// osHook sets a hook that notes in the buffer its mode, its count of calls and d0, and spoils all that it may.
func osHook(vector string) string {
	return "clr.l buffer / " + super("move.l #hooked,"+vector) + " / bra over" +
		"\nhooked: addq.w #1,buffer+2 / move.b d0,buffer+4 / move sr,d0 / and.w #SR_SUPERVISOR,d0 / move.w d0,buffer / " +
		"moveq #-1,d1 / moveq #-1,d2 / move.l d1,a0 / move.l d1,a1 / move.l d1,a2 / rts\nover:"
}

const (
	calledOnceInSupervisorMode = 0x2000_0001
	osCount                    = " / move.l buffer,d0"
)

func TestBellHookIsCalledOnlyWhenTheBellReallyShouldSound(t *testing.T) {
	ring := bios("Bconout", 2, 7) + osCount
	expectSteps(t, []osStep{
		{osHook("bell_hook"), anything},
		{ring, calledOnceInSupervisorMode},
		{super("bclr #CONTERM_BELL,conterm") + " / " + ring, calledOnceInSupervisorMode},
	}, ourSTE, tos162)
}

func TestTheBellHandlerMayUseBIOSCalls(t *testing.T) {
	r := ourSTE.run(t, []osStep{
		{super("move.l #hooked,bell_hook") + " / bra over\nhooked: " + bios("Bconout", 2, int('!')) + " / rts\nover:", anything},
		{gemdos("Cconws", "\x1be<\a>"), anything},
	})
	if !r.Text().Shows("<!>") {
		t.Errorf("the screen shows %q", r.Text().Lines())
	}
}

func TestKeyclickHookIsCalledWithTheScancode(t *testing.T) {
	steps := []osStep{
		{osHook("kcl_hook"), anything},
		{bios("Bconin", 2), 0x1E_0061},
		{"move.l buffer,d0", calledOnceInSupervisorMode},
		{"moveq #0,d0 / move.b buffer+4,d0", 0x1E},
		{super("bclr #CONTERM_CLICK,conterm") + " / " + bios("Bconin", 2) + osCount, calledOnceInSupervisorMode},
	}
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.with(t, osProgram(t, steps...))
		r.reach(1)
		r.Type("a")
		r.reach(4)
		r.Frames(2)
		r.Type("b")
		r.verify(steps)
	}, ourSTE, tos162)
}

func TestOldROMsHaveNoSoundHooks(t *testing.T) {
	expectSteps(t, []osStep{{super("move.l bell_hook,d0 / or.l kcl_hook,d0"), 0}}, ourST, tos104)
}

func osSerial(input string) machines.Device {
	return machines.Device{Kind: "serial", Options: machines.Options{"in": {File: osText("in", input)}, "out": {Text: "out"}}}
}

func TestRsconfCanSetRTSCTSFlowControl(t *testing.T) {
	steps := []osStep{
		{xbios("Rsconf", -1, 2, -1, -1, -1, -1), anything},
		{bios("Bconin", 2) + " / " + bios("Bconout", 1, int('A')) + " / " + bios("Bconout", 1, int('B')), anything},
	}
	r := ourSTE.start(t, machines.Config{Files: []machines.File{osProgram(t, steps...)}, Devices: []machines.Device{osSerial("")}})
	r.reach(1)
	r.Do(machines.Lasting("serial", machines.FaultOffline), machines.KeysFor(" "))
	if r.verify(steps).Frames(20); len(r.Outputs["out"]) != 0 {
		t.Errorf("it sent %q without CTS", r.Outputs["out"])
	}
	r.Do(machines.Mend{})
	if r.Frames(20); string(r.Outputs["out"]) != "AB" {
		t.Errorf("with CTS it sent %q", r.Outputs["out"])
	}
}

func TestWithRTSCTSASlowReaderLosesNothing(t *testing.T) {
	text := strings.Repeat("0123456789abcdefg", 60)
	steps := []osStep{
		{xbios("Rsconf", -1, 2, -1, -1, -1, -1), anything},
		{"moveq #90,d3\nidle: " + xbios("Vsync") + " / dbra d3,idle", anything},
		{gemdos("Fread", 2, long(len(text)), buffer), int64(len(text))},
		{gemdos("Fwrite", 2, long(len(text)), buffer), int64(len(text))},
	}
	r := ourSTE.with(t, osProgram(t, steps...))
	r.reach(1)
	r.Do(machines.Attach{Device: osSerial(text)})
	if r.verify(steps).Frames(30); string(r.Outputs["out"]) != text {
		t.Errorf("it echoed %q", r.Outputs["out"])
	}
}

func TestWithoutThe200HzTimerAFloppyWorksButNeverTimesOut(t *testing.T) {
	const driveNotReady = -2
	read := func(drive int) string { return xbios("Floprd", buffer, long(0), drive, 1, 0, 0, 1) }
	steps := []osStep{noSteps[0], {xbios("Vsync") + " / " + xbios("Vsync") + " / " + read(1), driveNotReady}, {xbios("Jdisint", 5) + " / " + read(0), 0}}
	r := ourSTE.with(t, osProgram(t, append(steps, osStep{code: read(1)})...))
	r.reach(1)
	r.Do(machines.Lasting("b", machines.FaultSilence))
	if r.verify(steps).Frames(300); int(r.long(osResults)) != len(steps) {
		t.Error("the silent drive timed out")
	}
}

func (r osRig) secondsToPrompt() float64 {
	r.t.Helper()
	from := r.Tap().Now()
	r.Frames(20)
	r.shell()
	return float64(r.Tap().Now()-from) / float64(r.Clock().Rate)
}

func TestTheWaitForAHardDiskIsTenSecondsAndOnlyOnPowerUp(t *testing.T) {
	r := ourSTE.with(t)
	cold := r.secondsToPrompt()
	r.Do(machines.Reset{})
	if warm := r.secondsToPrompt(); cold-warm < 9.5 || cold-warm > 10.5 {
		t.Errorf("power-up takes %.1f s and a warm boot %.1f s", cold, warm)
	}
	if old := ourST.with(t).secondsToPrompt(); old > 5 {
		t.Errorf("an old ROM takes %.1f s", old)
	}
}

func TestAHardDiskThatComesUpWithinTheWaitIsBootedFrom(t *testing.T) {
	r := ourSTE.start(t, machines.Config{Devices: []machines.Device{{Kind: "acsi"}}})
	r.Do(machines.Lasting("c", machines.FaultSilence))
	r.Frames(8 * 60)
	r.Do(machines.Mend{})
	r.Await("C:>", 60)
}

func TestAKeyEndsTheWaitForAHardDisk(t *testing.T) {
	r := ourSTE.with(t)
	r.Await("Waiting for a hard disk", 300)
	r.Type("x")
	r.Await("A:>x", 120)
}

func TestByDefaultDMAAndGISoundAreMixed(t *testing.T) {
	const mixCommand, mixedIn = 0, 1 // of the LMC1992
	onEach(t, func(t *testing.T, s osSystem) {
		parts := s.run(t, noSteps).State()
		sound := parts[slices.IndexFunc(parts, func(p state.Part) bool { return p.Name == "sound" })].Value.(*chips.DMASound)
		if got := sound.Microwire.Settings[mixCommand]; got != mixedIn {
			t.Errorf("the mixer is set to %d", got)
		}
	}, ourSTE, tos162)
}

func TestOnlyOnPowerUpAHardDiskHasFortySecondsForItsData(t *testing.T) {
	r := ourSTE.start(t, machines.Config{Files: []machines.File{osFolder()}, Devices: []machines.Device{{Kind: "acsi"}}})
	r.Do(machines.Lasting("c", machines.FaultLate)) // by a minute
	r.Frames(39 * 60)
	if r.Text().Shows(osPrompt) {
		t.Error("it gave up early")
	}
	r.Await(osPrompt, 4*60)
	r.Do(machines.Reset{})
	if warm := r.secondsToPrompt(); warm > 6 {
		t.Errorf("a warm boot takes %.1f s", warm)
	}
}
