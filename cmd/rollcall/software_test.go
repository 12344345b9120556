package main

import (
	"os"
	"path/filepath"
	"testing"

	"rollcall/machines/machinetest"
)

// busyST keeps a 68000 at work in RAM.
const busyST = `
start:  lea buffer,a0
        move.w #255,d0
.next:  move.l (a0),d1
        add.l d0,d1
        rol.l #3,d1
        move.l d1,(a0)+
        dbra d0,.next
        bra start
        .bss
buffer: ds.l 256
`

// software is the work on which rollcall is compared with other emulators.
var software = []struct {
	name, machine string
	roms, files   []string
	script        string // gets it going
}{
	{"XLIdle", "xl", []string{"xl/kernelxl.rom", "xl/boot1.rom"}, nil, "frames 400"},
	{"XLComputing", "xl", []string{"xl/kernelxl.rom", "xl/boot1.rom"}, nil, `type "1 X=SIN(X+1):GOTO 1\nRUN\n"; frames 600`},
	{"XLGame", "xl", []string{"xl/kernelxl.rom"}, []string{"xl/scorch.xex"}, "frames 1500; key start; frames 300"},
	{"STEIdle", "ste", []string{"st/etos256us.img"}, nil, "frames 900"},
	{"STEBusy", "ste", []string{"st/etos256us.img"}, nil, "load busy.s; reset cold; frames 900"},
	{"GSFinder", "gs", []string{"gs/rom03.rom"}, []string{"gs/System.Disk.po"}, "frames 5000"},
	{"ADAMIdle", "adam", adamROMs, nil, "frames 600"},
	{
		"ADAMComputing", "adam", adamROMs, []string{"adam/SmartBASIC_MIB3_Patched.DSK"},
		`frames 1500; type "1 x=SQR(ABS(SIN(x+1))):GOTO 1\nRUN\n"; frames 600`,
	},
}

var adamROMs = []string{"adam/EOS.rom", "adam/OS7.rom", "adam/WP.rom"}

// BenchmarkSoftware runs other people's programs, which it finds through ROLLCALL_OUTSIDE.
func BenchmarkSoftware(b *testing.B) {
	for _, work := range software {
		b.Run(work.name, func(b *testing.B) {
			outside := func(name string) string {
				machinetest.Outside(b, name)
				return filepath.Join(os.Getenv("ROLLCALL_OUTSIDE"), name)
			}
			words := []string{work.machine}
			for _, rom := range work.roms {
				words = append(words, "--rom", outside(rom))
			}
			for _, file := range work.files {
				words = append(words, outside(file))
			}
			in, _ := open(b, words...)
			b.Chdir(b.TempDir())
			if err := os.WriteFile("busy.s", []byte(busyST), 0o600); err != nil {
				b.Fatal(err)
			}
			do(b, in, work.script)
			runFrames(b, in)
		})
	}
}
