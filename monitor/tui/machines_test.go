package tui

import (
	"strings"
	"testing"
)

// Each machine's first minute: its prompt, its drivers and its trace are in sight, and F12 types at that prompt.
func TestEachMachineShowsItsPromptItsDriversAndTheirStructures(t *testing.T) {
	for _, c := range []struct {
		machine, prompt, driver, typed, answer string
		table                                  string
		fields                                 []string
	}{
		{"xl", "READY", "printer", "zork", "ZORK", "chain", []string{"070C jmp 4C", "0710 size 30 01 $0130 304", "get-1"}},
		{"ste", "A:>", "_MCH", "zork", "zork", "cookies", []string{`name 5F 43 50 55 "_CPU"`, "value 00 01 00 00 $00010000"}},
		{"gs", "Type HELP", "RAMDISK", "zork", "zork", "dibs", []string{`name 04 44 45 56 ".DEV1"`, "02/003E number 01 00"}},
		{"adam", "READY", "keyboard", "zork", "zork", "dcbs", []string{"FED4 node 01", "FEC5 buffer 75 FD FD75"}},
	} {
		t.Run(c.machine, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, sizes[0], Options{}, c.machine)
			r.enter("frames 240")
			for _, size := range sizes {
				r.resize(size)
				r.shows(guestName, c.prompt)
				r.shows(tablesName, c.driver)
				r.shows(traceName, "CALL")
				r.shows("", "F12 types here")
			}
			r.keys("F12")
			r.typeText(c.typed)
			r.keys("F12")
			r.typeText("frames 60")
			r.keys("Enter")
			r.shows(guestName, c.answer)

			r.enter("show fields; pane " + c.table)
			r.keys("Enter z")
			r.shows(memoryName, c.fields...)
		})
	}
}

func TestASmallPaneShowsTheWordsOfAScreenThatHasGraphicsToo(t *testing.T) {
	r := newRig(t, sizes[0], Options{}, "ste", "--bare")
	r.enter(`frames 120; os Cconws "\x1bEtop\x1bY0 bottom"; fill long(_v_bas_ad)+1000 long(_v_bas_ad)+3000 5a 17 c3`)
	r.shows(guestName, "top\n", "bottom", "!▀")
	r.keys("F12 F10")
	r.shows(guestName, "▀▀▀▀", "!bottom")
}

func TestAWideTableKeepsItsNamesInSightAsItScrolls(t *testing.T) {
	r := newRig(t, sizes[0], Options{}, "adam")
	r.enter("frames 60; pane dcbs")
	r.shows(tablesName, "$FEC4 1 keyboard", "!length")
	r.keys(strings.Repeat("Right ", 12))
	r.shows(tablesName, "keyboard │", "$FD75 1", "length", "!$FEC4")
	r.keys(strings.Repeat("Left ", 12))
	r.shows(tablesName, "$FEC4 1 keyboard", "!│")
}
