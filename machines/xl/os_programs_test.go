package xl_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
)

// compile builds a C file with cc65.
func compile(t *testing.T, source []byte, flags ...string) machines.File {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "main.c"), source, 0o600); err != nil {
		t.Fatal(err)
	}
	cl65 := exec.Command(machinetest.Tool(t, "cl65"), append(flags, "-O", "-o", "main.xex", "main.c")...)
	cl65.Dir = folder
	if output, err := cl65.CombinedOutput(); err != nil {
		t.Fatalf("cl65: %v\n%s", err, output)
	}
	xex, err := os.ReadFile(filepath.Join(folder, "main.xex"))
	if err != nil {
		t.Fatal(err)
	}
	return machines.File{Name: "main.xex", Data: xex}
}

// The atarixl target banks the ROM out and passes interrupts and calls through to it.
func TestAProgramCompiledWithCC65ReadsAndWritesTheConsole(t *testing.T) {
	const source = `
#include <stdio.h>
#include <stdlib.h>
int main(void) {
    char line[20];
    long n;
    printf("number? ");
    n = atol(fgets(line, sizeof line, stdin));
    printf("%ld squared is %ld\n", n, n * n);
    for (;;) {}
    return 0;
}`
	for _, target := range []string{"atari", "atarixl"} {
		program := compile(t, []byte(source), "-t", target)
		eachVariant(t, func(t *testing.T, v firmware.Variant) {
			a := powerOn(t, v, machines.Config{Files: []machines.File{program}})
			a.Await("number?", startTime)
			a.Type("1234\n")
			a.Await("1234 squared is 1522756", 200)
		})
	}
}

func TestCC65sSamplesRun(t *testing.T) {
	targets, err := exec.Command(machinetest.Tool(t, "cl65"), "--print-target-path").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, sample := range []struct{ name, prompt, keys, result string }{
		{"hello", "Hello world!", "", ""},
		{"ascii", "Type characters", "H", "H=$48"},
		{"sieve", "Q to quit", "\n", "  83"},
	} {
		source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(targets)), "..", "samples", sample.name+".c"))
		if err != nil {
			t.Skip("this cc65 came without its samples")
		}
		a := powerOn(t, firmware.Shipped, machines.Config{Files: []machines.File{compile(t, source, "-t", "atari")}})
		a.Await(sample.prompt, startTime)
		a.Type(sample.keys)
		a.Await(sample.result, 200)
	}
}

func (a *atari) storage() machines.Storage { return a.Machine.(machines.Storage) }

func TestBWDOSListsItsDirectoryAndWritesAFile(t *testing.T) {
	disk := machinetest.Outside(t, "xl/BW-DOS 1.30 A.atr")
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := powerOn(t, v, machines.Config{Files: []machines.File{disk}})
		a.Type("DIR\n")
		a.Await("README   TXT", startTime)
		a.Await("FREE SECTORS", startTime)

		a.Type("PRINT NOTE.TXT\n;HELLO\nPRINT\n")
		a.Await("D1:PRINT ", startTime)
		a.Frames(600)
		note, err := machines.GetFile(a.storage(), "d1", "NOTE.TXT")
		if !strings.Contains(string(note), ";HELLO"+eol) {
			t.Errorf("NOTE.TXT holds %q, %v", note, err)
		}
	})
}

func TestBASICSavesAProgramToDiskAndLoadsItAfterAColdStart(t *testing.T) {
	disk := machinetest.Outside(t, "xl/BW-DOS 1.30 A.atr")
	a := powerOn(t, firmware.Shipped, machines.Config{ROMs: basicROM(t), Files: []machines.File{disk}})
	a.Type("CAR\n10 ? 6*7;\"!\"\nSAVE \"D:SUM.BAS\":? 1+1;\"!\"\n")
	a.Await("2!", 2*startTime)
	a.Do(machines.Reset{Cold: true})
	a.Type("CAR\nRUN \"D:SUM.BAS\"\n")
	a.Await("42!", 2*startTime)
}
