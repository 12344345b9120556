package probe_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"rollcall/machines"
)

// The jars are as Hatari shows them. XHDI and SCSI are pointers, which hold for this build of EmuTOS.
func TestTheCookiesAreThoseThatEachROMInstalls(t *testing.T) {
	for _, c := range []struct {
		system
		slots   int64
		cookies string
	}{
		{emuTOS, 20, "_CPU 0 _VDO 10000 _FPU 0 _MCH 10000 _SWI FF _SND 3 _AKP 0 _IDT 2F _FDC 415443 XHDI E0A56A SCSI 3D4C"},
		{smallEmuTOS, 20, "_CPU 0 _VDO 0 _FPU 0 _MCH 0 _SND 1 _AKP 0 _IDT 2F _FDC 415443"},
		{tos162, 8, "_CPU 0 _VDO 10000 _MCH 10000 _SND 3 _SWI FF"},
		{ourSTE, 8, "_CPU 0 _VDO 10000 _MCH 10000 _SND 3 _SWI FF"},
		{tos206, 16, "_CPU 0 _VDO 10000 _MCH 10000 _SWI FF _SND 3 _FPU 0"},
		{tos206OnAnST, 16, "_CPU 0 _VDO 0 _MCH 0 _SND 1 _FPU 0"},
		{tos104, 0, ""},
		{ourST, 0, ""},
	} {
		t.Run(c.String(), func(t *testing.T) {
			r := c.run(t, assemble(t, "quit", leaves))
			rows, problems := r.View("cookies")
			var words []string
			for _, row := range rows {
				if words = append(words, fmt.Sprintf("%s %X", row.Text("name"), row.Int("value"))); row.Text("owner") != "BIOS" {
					t.Errorf("%v is not the BIOS's", row)
				}
			}
			jar, _ := r.View("jar")
			if got := strings.Join(words, " "); got != c.cookies || problems != nil || append(jar, nil)[0].Int("slots") != c.slots {
				t.Errorf("the jar %v holds %s %q", jar, got, problems)
			}
		})
	}
}

func TestABrokenTableIsShownWithTheCause(t *testing.T) {
	const pCookies, bellHook, spare = 0x5A0, 0x5AC, 0x40000
	poke := func(addr uint32, data string) machines.Input { return machines.Poke{Addr: addr, Bytes: []byte(data)} }
	for _, c := range []struct {
		view, cause string
		pokes       []machines.Input
	}{
		{"cookies", "odd address $000981", []machines.Input{poke(pCookies, "\x00\x00\x09\x81")}},
		{"cookies", "$FF8800, which is not in RAM", []machines.Input{poke(pCookies, "\x00\xFF\x88\x00")}},
		{"cookies", "has no end", []machines.Input{
			machines.Poke{Addr: spare, Bytes: bytes.Repeat([]byte{'A'}, 1<<16)}, poke(pCookies, "\x00\x04\x00\x00"),
		}},
		{"vectors", "bell_hook loops: LOOP leads back to $04000C", []machines.Input{
			poke(spare, "XBRALOOP\x00\x04\x00\x0C"), poke(bellHook, "\x00\x04\x00\x0C"),
		}},
	} {
		r := ourSTE.run(t, assemble(t, "quit", leaves))
		r.Do(c.pokes...)
		if rows, problems := r.View(c.view); len(problems) != 1 || !strings.Contains(problems[0], c.cause) || len(rows) > 64 {
			t.Errorf("%s has %d rows and the problems %q; want %q", c.view, len(rows), problems, c.cause)
		}
	}
}

func TestEachLinkOfAChainHasItsOwner(t *testing.T) {
	const chain = "move.l bell_hook,hook+xbra_next | move.l #hook,bell_hook"
	r := ourSTE.run(t, flawed(t, "first", chain, "", stays), flawed(t, "second", chain, "", stays))
	rows, _ := r.View("vectors")
	var links []string
	for _, row := range rows {
		if row.Text("vector") == "bell_hook" {
			links = append(links, row.Text("owner")+" "+row.Text("program"))
		}
	}
	if got := strings.Join(links, ", "); got != "TEST SECOND.PRG, TEST FIRST.PRG, ROM ROM" {
		t.Error(got)
	}
}
