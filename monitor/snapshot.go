package monitor

import (
	"fmt"
	"maps"
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/state"
	"rollcall/monitor/symbols"
	"rollcall/monitor/trace"
)

// snapshotEvents is how much of the trace a snapshot holds.
const snapshotEvents = 20_000

// Snapshot is all that it takes to carry on with a session elsewhere. Files
// store it under these field names.
type Snapshot struct {
	Machine string // the model's name
	Title   string
	Cycle   machines.Cycle
	State   state.Encoded
	// Programs came with the machine; Symbols were added by the user.
	Programs, Symbols []*disasm.Program
	Breakpoints       []*Breakpoint
	Silenced          []string
	Events            []machines.Event

	// What breakpoints may refer to. The session leaves these to the commands.
	Variables   map[string]machines.Value
	Definitions []string
}

// Snapshot captures the present moment.
func (s *Session) Snapshot() (*Snapshot, error) {
	if state.MediaSize(s.Machine.State()) > maxUnpacked { // to encode them would take a minute, and gigabytes
		return nil, errSnapshotTooLarge
	}
	encoded, err := state.Encode(s.Machine.State())
	snapshot := &Snapshot{
		Machine: s.Model.Name, Title: s.Machine.Title(), Cycle: s.Now(), State: encoded,
		Programs: s.Files.shipped(s.Machine), Symbols: s.Symbols.Added(),
		Breakpoints: s.Breakpoints(), Silenced: slices.Sorted(maps.Keys(s.Silenced)),
	}
	for e := range s.Log.Backward(trace.Pattern{}) {
		if e.ID <= s.Log.Last()-snapshotEvents {
			break
		}
		snapshot.Events = append(snapshot.Events, e.Clone())
	}
	slices.Reverse(snapshot.Events)
	return snapshot, err
}

// Restore replaces the session's machine with a snapshot's, and history starts
// there. After an error the old machine is untouched. The breakpoints are left
// to the caller, who must compile them: see [Session.Rearm].
func (s *Session) Restore(snapshot *Snapshot) error {
	model, err := FindModel(s.Models, snapshot.Machine)
	if err != nil {
		return err
	}
	machine, err := model.New(machines.Config{})
	if err != nil {
		return err
	}
	files := NewFiles(model)
	if err := snapshot.pour(machine); err != nil {
		return err
	}
	files.stored, files.outdated = snapshot.Programs, len(machine.Programs())
	table := symbols.NewTable(withPrograms{machine, files}, model.CPU.Info())
	for _, program := range snapshot.Symbols {
		table.Add(program)
	}
	s.install(files, machine, table, snapshot.Events)
	clear(s.Silenced)
	for _, rule := range snapshot.Silenced {
		s.Silenced[rule] = true
	}
	return nil
}

// Rearm sets a breakpoint of a snapshot, under its old ID.
func (s *Session) Rearm(b *Breakpoint) error {
	err := s.prepare(b)
	if err == nil {
		s.watcher.lastID = max(s.watcher.lastID, b.ID)
		s.watcher.add(b)
	}
	return err
}

// pour overwrites a machine's state, and tries whether the result holds together.
func (snapshot *Snapshot) pour(machine machines.Machine) (err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("the machine's state makes no sense: %v", failure)
		}
	}()
	if err := snapshot.State.Decode(machine.State()); err != nil {
		return err
	}
	machine.Restored()
	untried := state.Capture(machine.State())
	machine.Text()
	machine.Run(machine.Tap().Now() + machine.Clock().PerFrame)
	untried.Restore(machine.State())
	machine.Restored()

	events, last := snapshot.Events, machine.Tap().LastEvent()
	for i, e := range events {
		if e.ID > last || e.ID <= max(last-snapshotEvents, 0) || i > 0 && e.ID <= events[i-1].ID ||
			int(e.Class) >= len(machines.ClassNames) {
			return fmt.Errorf("event %d of its trace makes no sense", e.ID)
		}
	}
	return nil
}

// withPrograms is a restored machine, which has the debug information of the
// firmware in its state, not that of this release's.
type withPrograms struct {
	machines.Machine
	files *Files
}

func (m withPrograms) Programs() []*disasm.Program { return m.files.shipped(m.Machine) }

// shipped lists the programs that came with a machine.
func (f *Files) shipped(machine machines.Machine) []*disasm.Program {
	own := machine.Programs()
	return slices.Concat(f.stored, own[min(f.outdated, len(own)):])
}
