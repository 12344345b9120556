package xl_test

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/xl"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/media"
)

func modelAssemble(format, source string) (machines.File, error) {
	return xl.Model.Assemble("dir/it.s", format, func(path string) ([]byte, error) {
		if path != "dir/it.s" {
			return nil, fs.ErrNotExist
		}
		return []byte(source), nil
	})
}

func TestSourceBecomesAHandlerUnlessItHasAnAddress(t *testing.T) {
	for _, c := range []struct{ format, source, want string }{
		{"", "here: jmp here", "it.rel 00 05 00 00 4C 00 00 06 01 01 0B 00 00 00"},
		{"", ".include \"xl.inc\"\n.org $600\n jmp CIOV", "it.xex FF FF 00 06 02 06 4C 56 E4"},
		{"bin", ".org $600\n rts", "it.bin 60"},
		{"tos", " rts", `the XL has no format "tos"; it takes rel, xex or bin`},
		{"rel", ".org $600\n rts", `dir/it.s: segment "code" has a fixed address; a relocatable handler takes no .org there`},
	} {
		file, err := modelAssemble(c.format, c.source)
		got := fmt.Sprintf("%s % X", file.Name, file.Data)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%q as %q gives %s, not %s", c.source, c.format, got, c.want)
		}
	}
}

func TestAROMThatDoesNotFitIsRefusedWithTheReason(t *testing.T) {
	os, basic := machines.File{Name: "os.rom", Data: make([]byte, 0x4000)}, machines.File{Name: "basic.rom", Data: make([]byte, 0x2000)}
	for want, config := range map[string]machines.Config{
		"basic.rom: has 8192 bytes; an XL's OS ROM has 16384": {ROMs: []machines.ROM{{Role: "os", File: basic}}},
		"os.rom: the OS ROM is os.rom already":                {ROMs: []machines.ROM{{File: os}, {File: basic}, {File: os}}},
		"firmware chooses a variant of the built-in OS":       {ROMs: []machines.ROM{{File: os}}, Settings: machines.Options{"firmware": {Text: "spec"}}},
	} {
		if _, err := xl.Model.New(config); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, not %s", err, want)
		}
	}
}

func TestSettingsShowInTheTitle(t *testing.T) {
	m, err := xl.Model.New(machines.Config{Settings: machines.Options{"ram": {Text: "128k"}, "video": {Text: "pal"}, "firmware": {Text: "spec"}}})
	if err != nil || m.Title() != "Atari 130XE (PAL), built-in OS (spec)" {
		t.Errorf("the machine is %v, %v", m, err)
	}
}

func TestAHandlersSourceIsRebuiltForTheManualsVectors(t *testing.T) {
	file, err := modelAssemble("", ".include \"xl.inc\"\n jmp PHENTV")
	if err != nil {
		t.Fatal(err)
	}
	m, err := xl.Model.New(machines.Config{Files: []machines.File{file}, Settings: machines.Options{"firmware": {Text: "spec"}}})
	if err != nil {
		t.Fatal(err)
	}
	if got := m.(*xl.Machine).Bus().Handlers[0].Stream.Bytes()[4:7]; string(got) != "\x4C\x89\xE4" {
		t.Errorf("its code is % X", got)
	}
}

func inspectable(t testing.TB) map[string]machines.File {
	rom := firmware.OS(firmware.Shipped).Image
	disk, err := media.FolderDisk(machines.File{Folder: true, Entries: []machines.File{{Name: "A.TXT", Data: []byte("abc")}}})
	if err != nil {
		t.Fatal(err)
	}
	return map[string]machines.File{
		"XL OS ROM: size=16384":                    {Name: "os.rom", Data: rom},
		"XL ATR disk image: sectors=720":           {Name: "a.atr", Data: disk.Image.Bytes()},
		"XL relocatable handler: size=3":           {Name: "a.rel", Data: []byte{0, 5, 0, 0, 0x4C, 0, 0, 6, 1, 1, 0x0B, 0, 0, 0}},
		"XL binary load file: size=13 run=$0600":   {Name: "a.xex", Data: []byte{0xFF, 0xFF, 0, 6, 0, 6, 0x60, 0xE0, 2, 0xE1, 2, 0, 6}},
		"XL cartridge: type=":                      {Name: "a.car", Data: make([]byte, 0x2000)},
		"XL cassette image: title=":                {Name: "a.cas", Data: media.NewTape()},
		"cut.rel: byte 0: the text record is cut ": {Name: "cut.rel", Data: []byte{0, 5, 0}},
	}
}

func TestInspectSaysWhatAFileIsOrWhatIsWrongWithIt(t *testing.T) {
	for want, file := range inspectable(t) {
		report, err := xl.Model.Inspect(file)
		got := fmt.Sprint(report.Kind, ": ", machines.Fields(report.Facts))
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) || xl.Model.Recognise(file) == machines.NotMine {
			t.Errorf("%s is %q, not %q", file.Name, got, want)
		}
	}
}

func TestAHandlerWithNoSymbolsIsLabelledFromItsTable(t *testing.T) {
	file, err := modelAssemble("rel", " .word 21, 21, 22, 21, 21, $E4BF\n jmp 23\n .res 9, 0")
	if err != nil {
		t.Fatal(err)
	}
	report, err := xl.Model.Inspect(machines.File{Name: file.Name, Data: file.Data})
	if err != nil {
		t.Fatal(err)
	}
	var labels []string
	for _, symbol := range report.Program.Symbols {
		labels = append(labels, fmt.Sprint(symbol.Name, "=", symbol.Value))
	}
	if got := strings.Join(labels, " "); got != "table=0 open=22 close=22 get=23 put=22 status=22 init=23" {
		t.Errorf("its labels are %s", got)
	}
}

// FuzzInspect lays its bytes over a sound file, since a whole disk is too large to mutate.
func FuzzInspect(f *testing.F) {
	sound := inspectable(f)
	kinds := slices.Sorted(maps.Keys(sound))
	for i, kind := range kinds {
		data := sound[kind].Data
		f.Add(uint8(i), sound[kind].Name, uint16(0), data[:min(len(data), 16)], uint16(0))
	}
	f.Fuzz(func(t *testing.T, which uint8, name string, at uint16, patch []byte, cut uint16) {
		data := slices.Clone(sound[kinds[int(which)%len(kinds)]].Data)
		written := copy(data[min(int(at), len(data)):], patch)
		data = append(data, patch[written:]...)
		data = data[:max(len(data)-int(cut), 0)]
		report, _ := xl.Model.Inspect(machines.File{Name: name, Data: data})
		for _, table := range report.Tables {
			for _, row := range table.Rows {
				if len(row.Cells) != len(table.Columns) {
					t.Fatalf("%s has a row of %d cells", table.Title, len(row.Cells))
				}
			}
		}
	})
}
