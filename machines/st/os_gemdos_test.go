package st_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/media"
)

// GEMDOS's errors.
const (
	badFunction, noFile, noPath, denied, badHandle = -32, -33, -34, -36, -37
	noMemory, badBlock, noMoreFiles                = -39, -40, -49
	outOfRange, notAProgram, cannotGrow            = -64, -66, -67
)

// handle is where keepIt puts a result.
const handle register = "d3"

const (
	keepIt   = " / move.l d0,d3"
	osFirst4 = "move.l buffer,d0"
)

func TestAFileIsWrittenSoughtAndRead(t *testing.T) {
	expectSteps(t, []osStep{
		{gemdos("Fcreate", "note.txt", 0) + keepIt, 6},
		{gemdos("Fwrite", handle, long(10), "0123456789"), 10},
		{gemdos("Fseek", long(-4), handle, 1), 6},
		{gemdos("Fwrite", handle, long(6), "abcdef"), 6},
		{gemdos("Fseek", long(1), handle, 2), outOfRange},
		{gemdos("Fclose", handle), 0},
		{gemdos("Fclose", handle), badHandle},
		{gemdos("Fopen", `a:\N*.T?T`, 0) + keepIt, 6},
		{gemdos("Fseek", long(4), handle, 0), 4},
		{gemdos("Fread", handle, long(100), buffer), 8},
		{osFirst4, tag("45ab")},
		{gemdos("Fread", handle, long(100), buffer), 0},
		{"move.l #$12342345,buffer / " + gemdos("Fdatime", buffer, handle, 1) + " / clr.l buffer / " +
			gemdos("Fdatime", buffer, handle, 0) + " / " + osFirst4, 0x12342345},
		{gemdos("Fopen", "none", 0), noFile},
		{gemdos("Dsetpath", "none"), noPath},
		{gemdos("Dfree", buffer, 9) + " / tst.w d0 / smi d0 / ext.w d0 / ext.l d0", -1},
		{gemdos("$7F"), badFunction},
	}, ourSTE, emuTOS)
}

func TestFilesAreFoundRenamedProtectedAndDeleted(t *testing.T) {
	create := func(name string, attributes int) osStep {
		return osStep{gemdos("Fcreate", name, attributes) + keepIt + " / " + gemdos("Fclose", handle), 0}
	}
	name := "move.l buffer+d_fname,d0"
	expectSteps(t, []osStep{
		{gemdos("Fsetdta", buffer) + " / " + gemdos("Dcreate", "sub"), 0},
		create("one.a", 0), create("secret.a", 2), create("toolongname.abcd", 0),
		{gemdos("Fattrib", "secret.a", 1, 2), 2}, // TOS finds even a hidden file while it has the archive bit
		{gemdos("Fsfirst", "*.A*", 0), 0}, {name, tag("ONE.")},
		{gemdos("Fsnext"), 0}, {"move.l buffer+d_fname+8,d0", tag(".ABC")},
		{gemdos("Fsnext"), noMoreFiles},
		{gemdos("Fsfirst", "S*.*", 0), noFile},
		{gemdos("Fsfirst", "S*.*", 0x10), 0}, {name, tag("SUB\x00")},
		{gemdos("Frename", 0, "one.a", "toolongn.abc"), denied},
		{gemdos("Frename", 0, "one.a", `sub\two`), 0},
		{gemdos("Fopen", "one.a", 0), noFile},
		{gemdos("Fattrib", `sub\two`, 1, 1), 1},
		{gemdos("Fopen", `sub\two`, 1), denied},
		{gemdos("Fdelete", `sub\two`), denied},
		{gemdos("Ddelete", "sub"), denied},
		{gemdos("Dcreate", `sub\deep`) + " / " + gemdos("Dsetpath", `sub\.\deep\..\deep`), 0},
		{gemdos("Dgetpath", buffer, 0) + " / move.l buffer+4,d0", tag(`\DEE`)},
		{gemdos("Dsetpath", `\`) + " / " + gemdos("Ddelete", `sub\deep`), 0},
		{gemdos("Fattrib", `sub\two`, 1, 0) + " / " + gemdos("Fdelete", `sub\two`), 0},
		{gemdos("Ddelete", "sub"), 0},
	}, ourSTE, emuTOS, tos162)
}

func TestMemoryIsAllocatedShrunkAndJoinedAgain(t *testing.T) {
	expectSteps(t, []osStep{
		{gemdos("Malloc", long(-1)) + " / move.l d0,d7", anything},
		{gemdos("Malloc", long(0x1000000)), 0},
		{gemdos("Malloc", long(4000)) + " / move.l d0,d4 / " + gemdos("Malloc", long(4000)) + " / move.l d0,d5 / sub.l d4,d0", 4000},
		{gemdos("Mshrink", 0, pointer("d4"), long(5000)), cannotGrow},
		{gemdos("Mshrink", 0, pointer("d4"), long(100)), 0},
		{gemdos("Mfree", pointer("d4")), 0},
		{gemdos("Mfree", pointer("d4")), badBlock},
		{gemdos("Mfree", pointer("d5")) + " / " + gemdos("Malloc", long(-1)) + " / sub.l d7,d0", 0},
	}, ourSTE, emuTOS, tos162)
}

func TestSuperEntersAndLeavesSupervisorMode(t *testing.T) {
	expectSteps(t, []osStep{
		{"move.l sp,d7 / " + gemdos("Super", long(1)), 0},
		{gemdos("Super", long(0)) + keepIt + " / " + gemdos("Super", long(1)), -1},
		{"move.l sp,d0 / sub.l d7,d0", 0},
		{gemdos("Dgetdrv"), 0},
		{gemdos("Super", pointer("d3")) + " / " + gemdos("Super", long(1)), 0},
		{"move.l sp,d0 / sub.l d7,d0", 0},
	}, ourSTE, emuTOS, tos162)
}

func osExec(name, tail string) string {
	return gemdos("Pexec", 0, name, string(rune(len(tail)))+tail, long(0))
}

func TestAChildGetsItsCommandLineAndHandlesAndGivesAllBack(t *testing.T) {
	child := osAssemble(t, "child", "", " move.l 4(sp),a3 / pea p_cmdlin+1(a3) / gemdos Cconws,4 / "+gemdos("Dsetpath", `\AUTO`)+" / "+
		gemdos("Fopen", "STEPS.PRG", 0)+" / move.w status,d0 / add.w zero,d0 / move.w d0,-(sp) / gemdos Pterm,2 / .data\nstatus: dc.w 42 / .bss\nzero: ds.w 1")
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.run(t, []osStep{
			{gemdos("Malloc", long(-1)) + " / move.l d0,d7", anything},
			{gemdos("Fdup", 1) + " / move.w d0,d4 / " + gemdos("Fcreate", "log", 0) + keepIt + " / " + gemdos("Fforce", 1, handle), 0},
			{osExec("child.prg", "hello"), 42},
			{gemdos("Fforce", 1, register("d4")) + " / " + gemdos("Fclose", register("d4")) + " / " + gemdos("Fclose", handle), anything},
			{gemdos("Malloc", long(-1)) + " / sub.l d7,d0", 0},
			{gemdos("Fopen", "log", 0), 6},
		}, osFolder(machines.File{Name: "child.prg", Data: child.Data}))
		if got := r.file("a", "LOG"); got != "hello" {
			t.Errorf("the log holds %q", got)
		}
	}, ourSTE, emuTOS)
}

func TestAProgramCanBeLoadedOrBuiltFirstAndStartedLater(t *testing.T) {
	child := osAssemble(t, "child", "", " move.l 4(sp),a0 / move.l p_env(a0),a0 / move.w (a0),-(sp) / gemdos Pterm,2")
	free := gemdos("Malloc", long(-1)) + " / sub.l d7,d0"
	onEach(t, func(t *testing.T, s osSystem) {
		s.run(t, []osStep{
			{gemdos("Malloc", long(-1)) + " / move.l d0,d7", anything},
			{gemdos("Pexec", 3, "child.prg", "", "A=1\x00") + keepIt + " / move.l d0,a0 / move.l p_tbase(a0),d0 / sub.l d3,d0", 256},
			{gemdos("Pexec", 4, long(0), pointer("d3"), long(0)), 'A'<<8 | '='},
			{"move.l d3,a3 / " + gemdos("Mfree", pointer("p_env(a3)")) + " / " + gemdos("Mfree", pointer("d3")) + " / " + free, 0},
			{gemdos("Pexec", 5, long(0), "", long(0)) + keepIt + " / move.l d0,a0 / move.l #own,p_tbase(a0) / bra over" +
				"\nown: " + gemdos("Pterm", 9) + "\nover: " + gemdos("Pexec", 6, long(0), pointer("d3"), long(0)), 9},
			{free, 0},
		}, osFolder(machines.File{Name: "child.prg", Data: child.Data}))
	}, ourSTE, emuTOS, tos162)
}

func TestABadProgramIsNotRunAndCostsNoMemory(t *testing.T) {
	good := osAssemble(t, "good", "", "start: move.l start,d0 / gemdos Pterm0,0").Data
	patched := func(name string, at int, with ...byte) machines.File {
		return machines.File{Name: name, Data: slices.Replace(slices.Clone(good), at, at+len(with), with...)}
	}
	relocation := len(good) - 5
	ourSTE.run(t, []osStep{
		{gemdos("Malloc", long(-1)) + " / move.l d0,d7", anything},
		{osExec("magic", ""), notAProgram}, {osExec("short", ""), notAProgram}, {osExec("huge", ""), noMemory},
		{osExec("odd", ""), notAProgram}, {osExec("far", ""), notAProgram}, {osExec("none", ""), noFile},
		{gemdos("Malloc", long(-1)) + " / sub.l d7,d0", 0},
	}, osFolder(patched("far", relocation, 0xFF), patched("huge", 10, 0xFF), patched("magic", 0, 0), patched("odd", relocation+3, 1),
		machines.File{Name: "short", Data: good[:30]}))
}

// The reader of FAT disks in package media, written apart from the ROM, must find what the ROM has written.
func TestWhateverIsWrittenToFilesIsOnTheDisk(t *testing.T) {
	const fill = "lea buffer,a1 / move.w #8191,d1\nfill: mulu #75,d0 / addq.w #1,d0 / ror.w #3,d0 / move.b d0,(a1)+ / dbra d1,fill"
	type write struct{ file, at, from, size int }
	for seed, drive := range []string{"a", "a", "a", "c", "c", "c"} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		steps, sizes, writes := []osStep{{fill, anything}}, [3]int{}, []write{}
		for range 25 {
			w := write{file: random.IntN(len(sizes)), from: random.IntN(4), size: []int{1, 511, 512, 1025, 5000}[random.IntN(5)]}
			name := fmt.Sprint(drive, ":F", w.file)
			open := gemdos("Fopen", name, 2)
			if sizes[w.file] == 0 || random.IntN(6) == 0 {
				open, sizes[w.file] = gemdos("Fcreate", name, 0), 0
				writes = slices.DeleteFunc(writes, func(old write) bool { return old.file == w.file })
			}
			w.at = []int{sizes[w.file], sizes[w.file] / 2, sizes[w.file] &^ 511}[random.IntN(3)]
			sizes[w.file], writes = max(sizes[w.file], w.at+w.size), append(writes, w)
			steps = append(steps,
				osStep{open + keepIt + " / " + gemdos("Fseek", long(w.at), handle, 0), int64(w.at)},
				osStep{gemdos("Fwrite", handle, long(w.size), long(osBuffer+w.from)), int64(w.size)},
				osStep{gemdos("Fclose", handle), 0})
		}
		r := ourSTE.start(t, machines.Config{
			Files: []machines.File{osProgram(t, steps...)}, Devices: []machines.Device{{Kind: "acsi"}},
		}).verify(steps)
		for file, size := range sizes {
			want := make([]byte, size)
			for _, w := range writes {
				if w.file == file {
					copy(want[w.at:], r.Bytes(osBuffer+uint32(w.from), w.size))
				}
			}
			if r.file(drive, fmt.Sprint("F", file)) != string(want) {
				t.Errorf("seed %d: file %d differs", seed, file)
			}
		}
	}
}

func TestAFolderGrowsButTheRootCannot(t *testing.T) {
	const rootEntries = 112
	fill := func(label, folder string, count int) string {
		return gemdos("Dsetpath", folder) + fmt.Sprintf(" / move.l #'AA'<<16,buffer / moveq #%d,d4\n%s: ", count-1, label) +
			"moveq #15,d0 / and.b d4,d0 / add.b #'A',d0 / move.b d0,buffer / move.b d4,d0 / lsr.b #4,d0 / add.b #'A',d0 / move.b d0,buffer+1 / " +
			gemdos("Fcreate", buffer, 0) + keepIt + " / " + gemdos("Fclose", handle) + " / dbra d4," + label + " / move.l d3,d0"
	}
	r := ourSTE.run(t, []osStep{{fill("inner", `\AUTO`, 40), 6}, {fill("root", `\`, rootEntries), denied}})
	if entries, err := machines.ListFiles(r.Machine.(machines.Storage), "a"); len(entries) != 1+40+rootEntries-1 {
		t.Errorf("the disk has %d files, %v", len(entries), err)
	}
}

func TestAFullDiskTakesWhatFitsAndIsFreeAgainOnceTheFileIsDeleted(t *testing.T) {
	const free = 62 // of the RAM disk's clusters
	freeClusters := gemdos("Dfree", buffer, 13) + " / " + osFirst4
	ourSTE.run(t, []osStep{
		{gemdos("Fcreate", "m:big", 0) + keepIt + " / " + gemdos("Fwrite", handle, long(70000), long(0x20000)), free * 1024},
		{gemdos("Fclose", handle) + " / " + freeClusters, 0},
		{gemdos("Dcreate", "m:sub"), denied},
		{gemdos("Fsfirst", "m:sub", 0x10), noFile},
		{gemdos("Fdelete", "m:big") + " / " + freeClusters, free},
	}, osSample(t, "ramdisk"))
}

func TestAPartitionWithLargeSectorsIsUsable(t *testing.T) {
	disk := machines.File{Name: "big.img", Data: media.NewHardDisk(64).Bytes()}
	r := ourSTE.run(t, []osStep{
		{bios("Getbpb", 2) + " / move.l d0,a0 / move.l (a0),d0", 2048<<16 | 2},
		{gemdos("Fcreate", `c:\rom`, 0) + keepIt + " / " + gemdos("Fwrite", handle, long(9001), long(0x20000)), 9001},
		{gemdos("Fclose", handle), 0},
	}, disk)
	if r.file("c", "ROM") != string(r.Bytes(0x20000, 9001)) {
		t.Error("the file differs")
	}
}

func TestAChangeOfFloppyIsNoticed(t *testing.T) {
	r := ourSTE.with(t, osFolder(osText("one", "first\r\n"))).shell()
	r.expect("type one", "first")
	r.Do(machines.Insert{Drive: "a", File: osFolder(osText("two", "second"))})
	r.Frames(60)
	r.expect("dir", "TWO 6")
	r.Do(machines.Put{Drive: "a", Name: "three", Data: []byte("third\r\n")})
	r.Frames(60)
	r.expect("type three", "third")
}

func TestTheShellNamesEachDiskFault(t *testing.T) {
	for kind, want := range map[machines.FaultKind]string{
		machines.FaultProtect: "The disk is write-protected", machines.FaultBadBlock: "A sector is missing",
		machines.FaultSilence: "The drive is not ready",
	} {
		r := ourSTE.with(t, osFolder(osText("one", "first"))).shell()
		r.Do(machines.Lasting("a", kind))
		r.expect("md new", want)
		r.Do(machines.Mend{})
		r.expect("dir", "ONE 5")
	}
}

func TestTheShellManagesFiles(t *testing.T) {
	r := ourSTE.with(t, osFolder(osText("big", strings.Repeat("x", 5000)))).shell()
	for _, line := range []string{"md sub", "cd sub", "echo hello>a", `copy \big b`, "ren a c"} {
		r.expect(line, "")
	}
	r.expect("cd", `\SUB`)
	r.expect(`dir \sub`, "C 7 B 5000")
	r.expect("copy b b", "Access denied")
	r.expect("type c", "hello")
	r.expect("q:", "No such drive, or no readable disk")
	r.expect("c", "Not a valid program")
	r.expect("nothing", "No such command or program. Try HELP.")
}

func TestAProgramThatCallsGEMIsToldToBringAnotherROM(t *testing.T) {
	for _, call := range []string{"move.w #$C8,d0 / trap #2", "moveq #$73,d0 / trap #2", "linea #3"} {
		r := ourSTE.with(t, osAssemble(t, "gem", "", " "+call+" / "+gemdos("Cconws", "carried on")+" / gemdos Pterm0,0")).shell()
		if r.Await("Bring EmuTOS or TOS with --rom.", 100); r.Text().Shows("carried on") {
			t.Errorf("%s: the program was not ended", call)
		}
	}
}

func TestACrashEndsTheProgramAndLeavesARecord(t *testing.T) {
	r := ourSTE.with(t, osAssemble(t, "crash", "", " moveq #77,d2 / illegal")).shell()
	if !r.Text().Shows("Illegal instruction near $") || r.variable("proc_lives") != 0x12345678 ||
		r.variable("proc_enum")>>24 != 4 || r.long(r.Symbol("proc_dregs")+8) != 77 {
		t.Errorf("the screen shows %q", r.Text().Lines())
	}
}
