package st_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/st"
	"rollcall/machines/st/media"
)

func TestAllOfMemoryIsFound(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		for _, size := range st.RAMSizes {
			r := s.start(t, machines.Config{Settings: machines.Options{"ram": {Number: int64(size)}}})
			if r.Frames(5); r.variable("phystop") != uint32(size) {
				t.Errorf("it finds %d bytes of %d", r.variable("phystop"), size)
			}
		}
	}, ourSTE, ourST)
}

func TestTheConsoleIsAVT52(t *testing.T) {
	const esc, start = "\x1b", "^E^f^vabc\r\ndef\r\nghi^Y!!" // the cursor is on the e
	for codes, want := range map[string]string{
		"^A1^B^B2^D^D3^C4": "a1c/def/g324", "^K": "abc/d/ghi", "^o": "abc/  f/ghi", "^J": "abc/d", "^d": "/  f/ghi",
		"^l": "abc//ghi", "^LX": "abc/X/def/ghi", "^MX": "abc/Xhi", "^H^IX": "X/abc/def/ghi", "^j^H^kX\bY^C\tZ": "abc/dYf     Z/ghi",
		"^Y8 \n^HX": "Xef/ghi", "^w^Y ~12^v": "abc" + strings.Repeat(" ", 36) + "2/def/ghi", "^Y G12": "abc" + strings.Repeat(" ", 36) + "1/2ef/ghi",
		"^pX^q^b1Y": "abc/dXY/ghi",
	} {
		onEach(t, func(t *testing.T, s osSystem) {
			r := s.run(t, []osStep{{gemdos("Cconws", strings.ReplaceAll(start+codes, "^", esc)), anything}})
			r.Frames(2)
			if got := strings.TrimRight(strings.Join(r.Text().Lines(), "/"), "/"); got != want {
				t.Errorf("%q: got %q, want %q", codes, got, want)
			}
		}, ourSTE, tos162)
	}
}

func TestTheConsoleWorksInEachResolution(t *testing.T) {
	long := strings.Repeat("wide", 15)
	ourSTE.start(t, machines.Config{Files: []machines.File{osFolder()}, Settings: machines.Options{"monitor": {Text: "mono"}}}).
		shell().expect("echo "+long, long)
	r := ourSTE.with(t, osFolder()).shell()
	r.Type("wide\n")
	r.Frames(60)
	r.expect("echo "+long, long)
}

func TestEveryPrintableKeyGivesItsCharacter(t *testing.T) {
	var text []byte
	for c := byte(' '); c <= '~'; c++ {
		text = append(text, c)
	}
	steps := []osStep{{"move.b #120,buffer / " + gemdos("Cconrs", buffer) + " / moveq #0,d0 / move.b buffer+1,d0", int64(len(text))}}
	r := ourSTE.with(t, osProgram(t, steps...))
	r.Type("oops")
	r.Do(machines.Keys{{Rune: 'u', Ctrl: true}, {Rune: 'x'}, {Name: "backspace"}}, machines.KeysFor(string(text)+"\n"))
	if got := r.verify(steps).Bytes(osBuffer+2, len(text)); string(got) != string(text) {
		t.Errorf("got %s", got)
	}
	if screen := strings.Join(r.Text().Lines(), ""); !strings.Contains(screen, string(text[1:])) {
		t.Errorf("the screen shows %s", screen)
	}
}

func TestMousePacketsGoToTheirVector(t *testing.T) {
	steps := []osStep{
		{"clr.l buffer / " + xbios("Kbdvbase") + " / move.l d0,a0 / move.l #moved,kb_mousevec(a0) / bra over" +
			"\nmoved: move.b (a0)+,buffer / move.b (a0)+,d0 / add.b d0,buffer+1 / move.b (a0)+,d0 / add.b d0,buffer+2 / rts\nover:", anything},
		{bios("Bconin", 2) + " / " + osFirst4, 0xFA_05_FD_00},
	}
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.with(t, osProgram(t, steps...))
		r.reach(1)
		r.Do(machines.Mouse{DX: 5, DY: -3, Left: true})
		r.Frames(10)
		r.Type(" ")
		r.verify(steps)
	}, ourSTE, tos162)
}

func osMoment(year, month, day, hour, minute, second int) int64 {
	return int64((year-1980)<<25 | month<<21 | day<<16 | hour<<11 | minute<<5 | second/2)
}

func TestTheClockCarriesIntoTheNextDay(t *testing.T) {
	var steps []osStep
	for i, c := range [][6]int{{1999, 12, 31, 2000, 1, 1}, {1992, 2, 28, 1992, 2, 29}, {1993, 2, 28, 1993, 3, 1}, {1993, 4, 30, 1993, 5, 1}} {
		before := osMoment(c[0], c[1], c[2], 23, 59, 58)
		steps = append(steps,
			osStep{gemdos("Tsetdate", int(before>>16)) + " / " + gemdos("Tsettime", int(before&0xFFFF)), 0},
			osStep{fmt.Sprintf("move.w #150,d3\nidle%d: %s / dbra d3,idle%[1]d / ", i, xbios("Vsync")) +
				gemdos("Tgetdate") + keepIt + " / " + gemdos("Tgettime") + " / swap d3 / or.l d3,d0", osMoment(c[3], c[4], c[5], 0, 0, 0)},
			osStep{xbios("Gettime"), osMoment(c[3], c[4], c[5], 0, 0, 0)})
	}
	ourSTE.run(t, append(steps, osStep{gemdos("Tsetdate", int(osMoment(1993, 2, 30, 0, 0, 0)>>16)), -1}))
}

func TestGetbpbDescribesA720KDisk(t *testing.T) {
	var steps []osStep
	for i, want := range []int64{512, 2, 1024, 7, 5, 6, 18, 711, 0} {
		steps = append(steps, osStep{bios("Getbpb", 0) + fmt.Sprintf(" / move.l d0,a0 / moveq #0,d0 / move.w %d(a0),d0", 2*i), want})
	}
	expectSteps(t, steps, ourSTE, tos162)
}

func TestATrackIsFormattedWrittenAndReadAtAnOddAddress(t *testing.T) {
	const odd pointer = "#buffer+1"
	expectSteps(t, []osStep{
		{xbios("Flopfmt", buffer, long(0), 0, 9, 70, 1, 1, pointer("#$87654321"), 0xE5E5), 0},
		{xbios("Floprd", buffer, long(0), 0, 9, 70, 1, 1) + " / " + osFirst4, 0xE5E5E5E5},
		{"move.l #'_odd',buffer / " + bios("Rwabs", 3, odd, 1, 70*18+9+2, 0), 0},
		{xbios("Flopver", buffer, long(0), 0, 1, 70, 1, 9), 0},
		{xbios("Floprd", buffer, long(0), 0, 3, 70, 1, 1) + " / move.l buffer,d0", tag("odd\xE5")},
		{xbios("Floprd", buffer, long(0), 0, 12, 70, 1, 1), -8},
		{xbios("Protobt", buffer, long(0x123456), 3, 1) + " / move.l buffer+8,d0", 0x56341200},
		{"move.l buffer+20,d0", 0x05F90500},
		{"lea buffer,a0 / moveq #0,d0 / move.w #255,d1\nsum: add.w (a0)+,d0 / dbra d1,sum", 0x1234},
	}, ourSTE, tos162)
}

func TestABootSectorRunsIfItsWordsSumTo1234(t *testing.T) {
	for _, sum := range []uint16{0x1234, 0x1235} {
		image := withBootCode(t, media.NewFloppy().Image.Bytes(), sum, gemdos("Cconws", "booted"))
		if r := ourSTE.with(t, machines.File{Name: "boot.st", Data: image}).shell(); r.Text().Shows("booted") != (sum == 0x1234) {
			t.Errorf("sum $%X: the screen shows %q", sum, r.Text().Lines())
		}
	}
}

func TestACartridgeIsCalledAtTheStageThatItAsksFor(t *testing.T) {
	cartridge := osAssemble(t, "cart", "bin", " org $FA0000 / dc.l $ABCDEF42,0,init+(1<<27),0,0,0 / dcb.b 14,0\ninit: "+gemdos("Cconws", "from the cartridge")+" / rts")
	ourSTE.with(t, osFolder(), machines.File{Name: "cart.stc", Data: cartridge.Data}).Await("from the cartridge", 200)
}

func TestThePrinterAndMIDIGetTheirBytes(t *testing.T) {
	steps := []osStep{{gemdos("Cprnos"), -1}, {gemdos("Cprnout", int('P')), -1}, {xbios("Midiws", 1, "MI"), anything}, {bios("Bconin", 3), 'n'}}
	r := ourSTE.start(t, machines.Config{Files: []machines.File{osProgram(t, steps...)}, Devices: []machines.Device{
		{Kind: "printer", Options: machines.Options{"out": {Text: "printer"}}},
		{Kind: "midi", Options: machines.Options{"in": {File: osText("in", "n")}, "out": {Text: "midi"}}},
	}}).verify(steps)
	if r.Frames(2); string(r.Outputs["printer"])+string(r.Outputs["midi"]) != "PMI" {
		t.Errorf("got %q", r.Outputs)
	}
}

func TestXOFFHoldsSerialOutputUntilXON(t *testing.T) {
	steps := []osStep{{xbios("Rsconf", 4, 1, -1, -1, -1, -1) + " / " + xbios("Rsconf", -2, -1, -1, -1, -1, -1), 4},
		{gemdos("Cauxin"), 'x'}, {gemdos("Cauxout", int('A')), anything}}
	r := ourSTE.with(t, osProgram(t, steps...))
	r.reach(1)
	r.Do(machines.Attach{Device: osSerial("\x13x")})
	if r.verify(steps).Frames(10); len(r.Outputs["out"]) != 0 {
		t.Errorf("it sent %q after XOFF", r.Outputs["out"])
	}
	r.Do(machines.Attach{Device: osSerial("\x11")})
	if r.Frames(10); string(r.Outputs["out"]) != "A" {
		t.Errorf("it sent %q after XON", r.Outputs["out"])
	}
}

func TestXbtimerStartsATimerAndRandomGivesFresh24BitNumbers(t *testing.T) {
	expectSteps(t, []osStep{
		{bios("Tickcal"), 20},
		// Timer A at 2457600/200/64 Hz is 192 Hz; a second is 200 ticks.
		{"clr.l buffer / " + xbios("Xbtimer", 0, 7, 64, pointer("#tick")) + " / " +
			super("move.l _hz_200,d0 / add.l #200,d0\nidle: cmp.l _hz_200,d0 / bne idle") + " / " + xbios("Jdisint", 13) + " / bra over" +
			"\ntick: addq.l #1,buffer / move.b #$DF,MFP_ISRA / rte\nover: move.l buffer,d0 / addq.l #2,d0 / lsr.l #2,d0", 192 / 4},
		{xbios("Random") + keepIt + " / " + xbios("Random") + " / cmp.l d0,d3 / sne d0 / and.l #$FF0000FF,d0", 0xFF},
	}, ourSTE, tos162)
}

func TestHatarisProgramsRunOnTheBuiltInROM(t *testing.T) {
	for _, c := range []struct {
		system                    osSystem
		program, output, expected string
	}{
		{ourST, "cyccheck.prg", "RESULTS.TXT", "cycles_out.txt"}, {ourSTE, "cyccheck.prg", "RESULTS.TXT", "cycles_out.txt"},
		{ourSTE, "blitemu.ttp", "BLITEMU.TXT", "blitter_out.txt"},
		{ourST, "buserr_b.prg", "BUSERR_B.TXT", "st_b.txt"}, {ourST, "buserr_w.prg", "BUSERR_W.TXT", "st_w.txt"},
		{ourSTE, "buserr_b.prg", "BUSERR_B.TXT", "ste_b.txt"}, {ourSTE, "buserr_w.prg", "BUSERR_W.TXT", "ste_w.txt"},
	} {
		lines := strings.SplitAfter(string(machinetest.Outside(t, "st/"+c.expected).Data), "\n")
		want := strings.Join(slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "(") }), "")
		if got := c.system.with(t, machinetest.Outside(t, "st/"+c.program)).shell().file("a", c.output); got != want {
			t.Errorf("%s against %s:\n%s", c.program, c.expected, got)
		}
	}
	for _, program := range []string{"int_test.tos", "gmdostst.tos"} {
		r := ourSTE.with(t, osFolder(machinetest.Outside(t, "st/"+program))).shell()
		r.expect(program+" >log", "")
		if log := r.file("a", "LOG"); strings.Count(log, "OK") < 3 || strings.Count(log, "OK") != strings.Count(log, "Test '") {
			t.Errorf("%s printed:\n%s", program, log)
		}
	}
}
