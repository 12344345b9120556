package toolchain_test

import (
	"bytes"
	"strings"
	"testing"
	"testing/fstest"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
	"rollcall/machines/toolchain"
)

var tools = toolchain.Toolchain{
	Machine: "the toy", CPU: isa6502.CPU, Formats: []string{"exe", "com", toolchain.Raw},
	Sources: fstest.MapFS{
		"include/toy.inc": {Data: []byte("BELL = 7\n")},
		"os/rom.s":        {Data: []byte(" .include \"toy.inc\"\n .org $F001\nstart: .byte BELL, MODEL\n")},
	},
}

func TestAUsersIncludeFileTakesThePlaceOfTheMachines(t *testing.T) {
	files := fstest.MapFS{"src/a.s": {Data: []byte(" .include \"toy.inc\"\n .byte BELL\n")}}
	for _, want := range []byte{7, 9} {
		code, err := toolchain.Code(tools.Assemble("src/a.s", asm.Options{ReadFile: files.ReadFile}))
		if err != nil || !bytes.Equal(code, []byte{want}) {
			t.Errorf("got % X and %v, want %d", code, err, want)
		}
		files["src/toy.inc"] = &fstest.MapFile{Data: []byte("BELL = 9\n")}
	}
}

func TestOnlyTheIncludeFolderIsOffered(t *testing.T) {
	for name, want := range map[string]bool{"toy.inc": true, "lib/toy.inc": true, "rom.s": false, "../os/rom.s": false, "": false, ".": false} {
		if _, found := tools.Include(name); found != want {
			t.Errorf("%q is found: %v", name, found)
		}
	}
}

func TestAROMIsFilledRoundItsCodeAndKnowsItsBank(t *testing.T) {
	rom := tools.ROM(toolchain.Layout{
		Name: "os", Folder: "os", Source: "rom.s", Defines: map[string]int64{"MODEL": 3}, Base: 0xF000, Size: 4, Fill: 2, Bank: "system",
	})
	start, _ := rom.Program.Value("start")
	if !bytes.Equal(rom.Image, []byte{2, 7, 3, 2}) || start != 0xF001 || rom.Program.Name != "os" || rom.Program.Sections[0].Bank != "system" {
		t.Errorf("got % X and %+v", rom.Image, rom.Program)
	}
}

func TestAnUnknownFormatIsRefusedWithThoseThatAreKnown(t *testing.T) {
	_, err := tools.Relocatable("a.s", "elf", toolchain.Text("a.s", " rts"), nil)
	if err == nil || !strings.HasSuffix(err.Error(), `the toy has no format "elf"; it takes exe, com or bin`) {
		t.Errorf("got %v", err)
	}
}
