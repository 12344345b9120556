package xl

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

// acidExceptions has the tests that do not pass, as docs/xl.md lists them.
var acidExceptions = map[string]string{"CPU: 65C816 tests": "Skipped"}

const acidTests = 58

func TestAcid800(t *testing.T) {
	setup := Setup{
		OS: machinetest.Outside(t, "xl/kernelxl.rom").Data, BASIC: machinetest.Outside(t, "xl/boot1.rom").Data, Extended: true,
	}
	r := hwStart(t, setup, machines.Load{File: machinetest.Outside(t, "xl/acid800.atr")})
	// A line that wraps is joined again, since the screen's margin is 2.
	result := regexp.MustCompile(`([A-Z]+: [^.]*(?:\.\d[^.]*)?)\.\.\.(Pass|FAIL|Skipped)`)
	verdicts, reasons := map[string]string{}, map[string]string{}
	for text := ""; !strings.Contains(text, "All tests complete"); r.Frames(8) {
		if r.Frame() > 10000 {
			t.Fatalf("the suite did not finish:\n%s", r.screen())
		}
		text = ""
		for _, line := range r.Text().Lines() {
			if text += strings.TrimPrefix(line, "  "); len(line) < 40 {
				text += ".\n"
			}
		}
		for _, m := range result.FindAllStringSubmatch(text, -1) {
			_, after, _ := strings.Cut(text, m[0])
			verdicts[m[1]], reasons[m[1]] = m[2], after[:min(len(after), 120)]
		}
	}
	if len(verdicts) != acidTests {
		t.Errorf("%d tests ran, not %d", len(verdicts), acidTests)
	}
	for _, name := range slices.Sorted(maps.Keys(verdicts)) {
		if want, excepted := acidExceptions[name]; excepted && verdicts[name] != want || !excepted && verdicts[name] != "Pass" {
			t.Errorf("%s: %s%s", name, verdicts[name], reasons[name])
		}
	}
}
