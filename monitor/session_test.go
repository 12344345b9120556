package monitor_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/machines/state"
	"rollcall/monitor"
)

// scribbler writes to every page but its own, so that each snapshot is large.
const scribbler = `
        .org $0600
start:  inc $80
        ldx #$10
page:   stx $83
        lda $80
        sta ($82),y
        inx
        bne page
        iny
        jmp start
`

func open(t testing.TB, source string) *monitor.Session {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.s")
	check(t, os.WriteFile(path, []byte(source), 0o600))
	s := monitor.NewSession([]machines.Model{bare.M6502})
	check(t, s.Open(monitor.Request{Files: []string{path}}))
	return s
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func frames(t testing.TB, s *monitor.Session, count int64) {
	t.Helper()
	_, err := s.Frames(count)
	check(t, err)
}

func hash(s *monitor.Session) string { return state.Hash(s.Machine.State()) }

func TestHistoryIsThinnedToItsBudgetButKeepsEveryMomentInReach(t *testing.T) {
	const budget = 1 << 20
	s := open(t, scribbler)
	s.SetBudget(budget)
	check(t, s.Apply(machines.Poke{Addr: 0x90, Bytes: []byte{1}}))
	frames(t, s, 25)
	then, was := s.Now(), hash(s)
	frames(t, s, 600)
	if snapshots, size := s.Timeline.Size(); size > budget || snapshots < 5 {
		t.Errorf("%d snapshots take %d bytes", snapshots, size)
	}
	if writer, err := s.Who(0x90); err != nil || writer == nil || writer.By != "poke" {
		t.Errorf("the first poke is put down to %+v, %v", writer, err)
	}
	if check(t, s.GoToCycle(then)); hash(s) != was {
		t.Error("the early moment has changed")
	}
}

func TestAnInterruptedSearchLeavesTheMachineWhereItWas(t *testing.T) {
	s := open(t, scribbler)
	frames(t, s, 60)
	check(t, s.Break(&monitor.Breakpoint{Trigger: monitor.OnCode, From: monitor.Location{Offset: 0x700}}))
	was := hash(s)
	s.Progress = func(float64) { s.Interrupt() }
	if _, err := s.Reverse(); !errors.Is(err, monitor.ErrInterrupted) || hash(s) != was {
		t.Errorf("Reverse gives %v, at cycle %d", err, s.Now())
	}
}

func TestAnInterruptEndsARun(t *testing.T) {
	s := open(t, scribbler)
	s.Limit, s.Pulse = 0, s.Interrupt
	if stop, err := s.Go(); err != nil || stop.Reason != monitor.Interrupted {
		t.Errorf("Go gives %+v, %v", stop, err)
	}
}

func TestCodeIsReadBackwardsFromInstructionToInstruction(t *testing.T) {
	s := open(t, scribbler)
	starts := []uint32{0x600, 0x602, 0x604, 0x606, 0x608, 0x60A, 0x60B, 0x60D, 0x60E}
	for count := 1; count < len(starts); count++ {
		if got, want := s.Preceding(0x60E, count), starts[len(starts)-1-count]; got != want {
			t.Errorf("%d before $060E is $%04X, want $%04X", count, got, want)
		}
	}
}

func TestAChangedSourceIsLoadedAgainAtReset(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.s")
	write := func(text string) { check(t, os.WriteFile(path, []byte(" .org $600\n"+text), 0o600)) }
	write(" nop\nhere: jmp here\n")
	s := monitor.NewSession([]machines.Model{bare.M6502})
	check(t, s.Open(monitor.Request{Files: []string{path}}))
	check(t, s.Break(&monitor.Breakpoint{Trigger: monitor.OnCode, From: monitor.Location{Symbol: "here"}}))

	write(" lda #\n")
	if err := s.Reset(false); err == nil || !strings.Contains(err.Error(), "test.s:2:") {
		t.Errorf("a mistake in the source gives %v", err)
	}
	write(" nop\n nop\n nop\nhere: jmp here\n")
	check(t, s.Reset(false))
	if stop, err := s.Go(); err != nil || stop.Reason != monitor.AtBreak || s.PC() != 0x603 {
		t.Errorf("it stops with %+v, %v at $%04X", stop, err, s.PC())
	}
}

func snapshotOf(t testing.TB, s *monitor.Session) []byte {
	t.Helper()
	snapshot, err := s.Snapshot()
	check(t, err)
	data, err := snapshot.Encode()
	check(t, err)
	return data
}

func TestADamagedOrNewerSnapshotIsRefusedWithTheReason(t *testing.T) {
	good := snapshotOf(t, open(t, scribbler))
	const versionAt, bodyAt = len("rollcall snapshot\n"), len("rollcall snapshot\n") + 2 + sha256.Size
	edit := func(change func([]byte)) []byte {
		data := slices.Clone(good)
		change(data)
		return data
	}
	for want, data := range map[string][]byte{
		"not a rollcall snapshot": []byte("PK"),
		"inside its header":       good[:versionAt+5],
		"cut short: its checksum": good[:len(good)-1],
		"does not match":          edit(func(data []byte) { data[bodyAt+9] ^= 1 }),
		"from a newer rollcall":   edit(func(data []byte) { binary.BigEndian.PutUint16(data[versionAt:], monitor.SnapshotVersion+1) }),
		"cannot be unpacked": edit(func(data []byte) {
			data[bodyAt] ^= 1
			sum := sha256.Sum256(data[bodyAt:])
			copy(data[versionAt+2:], sum[:])
		}),
	} {
		if _, err := monitor.DecodeSnapshot(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASnapshotThatDoesNotFitLeavesTheRunningMachineAlone(t *testing.T) {
	s := open(t, scribbler)
	snapshot, err := s.Snapshot()
	check(t, err)
	frames(t, s, 1)
	was := hash(s)
	snapshot.State["cpu"] = bytes.Replace(snapshot.State["cpu"], []byte(`"PC"`), []byte(`"IP"`), 1)
	if err := s.Restore(snapshot); err == nil || !strings.Contains(err.Error(), `"IP"`) || hash(s) != was {
		t.Errorf("Restore gives %v", err)
	}
}

func FuzzDecodeSnapshot(f *testing.F) {
	f.Add(snapshotOf(f, open(f, scribbler)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if snapshot, err := monitor.DecodeSnapshot(data); (snapshot == nil) == (err == nil) {
			t.Errorf("got %v and %v", snapshot, err)
		}
	})
}
