package probe_test

import (
	"testing"

	"rollcall/machines"
)

func TestGarbageInHATABSIsShownWithItsReason(t *testing.T) {
	b := builtIn.boot(t)
	b.poke(0x329, 0x9B, 0x30, 0xE4, 'X', 0x12, 0x00, 'Y', 0x00, 0x50, 'E', 0x10, 0xE4)
	rows, problems := b.View("hatabs")
	expect(t, "the names", column(rows, "name"), []string{"P", "C", "E", "S", "K", `\x9B`, "X", "Y", "E"})
	expect(t, "the first E:", rows[2].Text("note"), "hidden by slot 8")
	expect(t, "the problems", problems, []string{
		"slot 5 at $0329: $9B is no device's letter",
		"slot 6 at $032C: no table can be at $0012",
		"slot 7 at $032F: no vector of the table at $5000 leads to code",
	})
}

func TestABrokenChainIsShownWithItsReason(t *testing.T) {
	for name, c := range map[string]struct {
		poke  machines.Poke
		valid []string
		want  string
	}{
		"a loop": {machines.Poke{Addr: 0x712, Bytes: []byte{0, 7}}, []string{"yes"}, "the chain loops: $0700 links back to $0700"},
		"a bad sum": {
			machines.Poke{Addr: 0x70F, Bytes: []byte{0x81}}, []string{"no"},
			"the table at $0700 has the checksum $81, not $80: RESET will stop there",
		},
		"a link to nothing": {
			machines.Poke{Addr: 0x712, Bytes: []byte{0, 0x50}}, []string{"yes", "no"},
			"the table at $5000 has the checksum $00, not $FF: RESET will stop there",
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := builtIn.boot(t, device(t, "handler", workedExample))
			b.Do(c.poke)
			rows, problems := b.View("chain")
			expect(t, "valid", column(rows, "valid"), c.valid)
			expect(t, "the problems", problems, []string{c.want})
		})
	}
}

// The figures are those of the standard text screen in 48K.
func TestTheSystemViewsShowTheSameMachineOnEveryOS(t *testing.T) {
	onEachOS(t, func(t *testing.T, os system) {
		b := os.boot(t, device(t, "handler", workedExample))
		b.poke(0x21A, 60, 0)      // CDTMV2
		b.poke(0x228, 0x24, 0x07) // CDTMA2
		expect(t, "the map's names", b.cells("memory", "name"), []string{"APPMHI", "Z:", "MEMLO", "MEMTOP", "SDLSTL", "SAVMSC", "RAMTOP"})
		expect(t, "its addresses", b.cells("memory", "address")[1:], []string{"$0700", "$0728", "$BC1F", "$BC20", "$BC40", "$C000"})
		expect(t, "the display list", b.cells("dlist", "meaning"),
			[]string{"8 blank lines", "mode 2 text, new address", "mode 2 text", "jump and wait for the vertical blank"})
		expect(t, "its counts", b.cells("dlist", "count"), []string{"3", "1", "23", "1"})
		expect(t, "timer 2", b.cells("timers", "action")[2], "will call $0724 (Z:)")
		expect(t, "the owner of VVBLKI", b.cells("vectors", "owner")[0], "os")
		expect(t, "DMACTL", b.cells("chips", "value")[0], "$22")
		expect(t, "the last command", b.cells("dcb", "meaning")[2], "Type 3 poll")
		expect(t, "the open channels", b.cells("iocbs", "name"), []string{"E", "", "", "", "", "", "", ""})
		expect(t, "the bus", b.cells("bus", "file"), []string{"host.xfd", "z.rel"})
		expect(t, "the cartridge", b.cells("cartridge", "name"), nil)
	})
}
