package host

import (
	"fmt"
	"io"
	"os"
	"syscall"
	"testing"
	"time"
)

func TestLinksAreFollowedButNotRoundALoop(t *testing.T) {
	inFolder(t, "disks/a", "1", "work/b", "2", "ring/in/c", "3")
	for link, target := range map[string]string{"work/disks": "../disks", "ring/in/up": "..", "self": "self"} {
		must(t, os.Symlink(target, link))
	}
	expectRead(t, "work", "work{b=2 disks{a=1}}")
	expectRead(t, "ring", "ring/in/up: its symbolic links go round in a loop")
	expectRead(t, "self", "self: its symbolic links go round in a loop")
	expectError(t, Write("self", nil), "self: its symbolic links go round in a loop")
}

func TestNothingThatCouldBlockIsWaitedFor(t *testing.T) {
	inFolder(t, "work/a", "1")
	must(t, syscall.Mkfifo("work/pipe", 0o666))
	expectRead(t, "/dev/zero", "/dev/zero: is a device or a socket, not a file")
	expectRead(t, "work/pipe", "work/pipe: is a pipe with nothing in it")
	expectRead(t, "work", "work/pipe: is a device, a pipe or a socket, not a file")
	expectError(t, Write("work/pipe", nil), "work/pipe: is a pipe or a device that nothing reads")

	silent, err := os.OpenFile("work/pipe", os.O_RDWR, 0)
	must(t, err)
	r := newReader(MaxSize)
	r.patience = time.Millisecond
	_, err = r.read("work/pipe")
	expectError(t, err, "is a pipe that has been silent for 1ms")
	must(t, silent.Close())
}

func TestPipesFromAShellAreReadAndWritten(t *testing.T) {
	out, in, err := os.Pipe()
	must(t, err)
	must(t, Write(fmt.Sprint("/dev/fd/", in.Fd()), []byte("go\r\n")))
	must(t, in.Close())
	if text, err := ReadText(fmt.Sprint("/dev/fd/", out.Fd())); string(text) != "go\n" || err != nil {
		t.Errorf("got %q, %v", text, err)
	}
	must(t, out.Close())
}

func TestStandardOutputIsAddedToEvenIfItIsAFile(t *testing.T) {
	inFolder(t)
	log, err := os.Create("log")
	must(t, err)
	defer func(kept *os.File) { os.Stdout = kept }(os.Stdout)
	os.Stdout = log
	_, err = io.WriteString(log, "1")
	must(t, err)
	must(t, Write("/dev/stdout", []byte("2")))
	must(t, log.Close())
	expectRead(t, "log", "log=12")
}

func TestWriteKeepsLinksAndModes(t *testing.T) {
	inFolder(t, "disks/a", "old", "work/.keep", "")
	must(t, os.Chmod("disks/a", 0o762))
	must(t, os.Symlink("../disks/a", "work/a"))
	must(t, os.Symlink("../disks/b", "work/b"))
	must(t, Write("work/a", []byte("1")))
	must(t, Write("work/b", []byte("2")))
	expectRead(t, "disks", "disks{a=1 b=2}")
	if info, err := os.Stat("disks/a"); err != nil || info.Mode() != 0o762 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestAFullDiskIsReported(t *testing.T) {
	expectError(t, Write("/dev/full", []byte("x")), "/dev/full: the disk is full")
}

func TestAWriteThatFailsHalfWayLeavesTheOldFile(t *testing.T) {
	inFolder(t, "disk", "old")
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := Write("disk", make([]byte, 2<<20))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	expectError(t, err, "disk: file too large")
	expectRead(t, "disk", "disk=old")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}
