package monitor

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/trace"
)

// Trigger is what a breakpoint waits for. Snapshots store these words.
type Trigger string

// The triggers.
const (
	OnCode     Trigger = "code"
	OnRead     Trigger = "read"
	OnWrite    Trigger = "write"
	OnAccess   Trigger = "access"
	OnChange   Trigger = "change" // a write of another value than was there
	OnEvent    Trigger = "on"
	AfterEvent Trigger = "after"
)

// IsWatch reports whether the trigger is an access to memory or a port.
func (t Trigger) IsWatch() bool { return t != OnCode && !t.IsEvent() }

// IsEvent reports whether the trigger is the start or end of an event.
func (t Trigger) IsEvent() bool { return t == OnEvent || t == AfterEvent }

// Location is an address, or the way to find one whenever programs have moved.
type Location struct {
	Symbol string `json:",omitempty"`
	File   string `json:",omitempty"`
	Line   int    `json:",omitempty"`
	Offset int64  // from the symbol; with neither symbol nor file, the address
}

// Breakpoint is a wish to stop, apart from the addresses that it comes to at any
// one moment. Snapshots store it under these field names.
type Breakpoint struct {
	ID      int
	Trigger Trigger
	From    Location  `json:",omitzero"`
	To      *Location `json:",omitempty"` // the end of a range
	Port    bool      `json:",omitempty"` // the addresses are I/O ports
	Bank    string    `json:",omitempty"` // that must be mapped in
	Pattern string    `json:",omitempty"`

	Condition string `json:",omitempty"`
	Action    string `json:",omitempty"`
	Log       bool   `json:",omitempty"` // report each hit, and go on
	Once      bool   `json:",omitempty"`
	FirstHit  int    `json:",omitempty"` // earlier hits are only counted
	Disabled  bool   `json:",omitempty"`
	Hits      int    `json:",omitempty"`

	Bound `json:"-"`

	pattern trace.Pattern
	span    machines.Range
	bank    string
	placed  bool
	past    hitRecord
}

// Bound is a breakpoint's condition and action, compiled.
type Bound struct {
	Test func(*Hit) (bool, error)
	// AtEnd has the kinds of event for which Test needs the result.
	AtEnd map[string]bool
	Act   func(*Hit) (stops bool, err error)
	// Passes says that Act is known never to stop.
	Passes bool
}

// Span returns the addresses that the breakpoint is on, unless it waits for its
// program to be loaded, or is on events.
func (b *Breakpoint) Span() (machines.Range, bool) { return b.span, b.placed }

// Hit is one occasion on which a breakpoint's trigger and condition were met.
type Hit struct {
	Breakpoint *Breakpoint
	Cycle      machines.Cycle
	Event      *machines.Event // for a breakpoint on events
	Access     machines.Access // for a watchpoint

	repeat  bool   // it was acted on when this moment first came by
	failure string // why the condition could not be tested
}

func (h *Hit) stop() Stop {
	stop := Stop{Reason: AtBreak, Hit: h}
	if h.Breakpoint.Trigger.IsWatch() {
		stop.Reason = AtWatch
	}
	if h.failure != "" {
		stop.Note = "its condition failed: " + h.failure
	}
	return stop
}

// Breakpoints lists the breakpoints, by ID.
func (s *Session) Breakpoints() []*Breakpoint {
	// One with no ID is the goal of an Until in progress.
	return slices.DeleteFunc(slices.Clone(s.watcher.current()), func(b *Breakpoint) bool { return b.ID == 0 })
}

// Break numbers a breakpoint and sets it.
func (s *Session) Break(b *Breakpoint) error {
	if err := s.prepare(b); err != nil {
		return err
	}
	s.watcher.lastID++
	b.ID = s.watcher.lastID
	s.watcher.add(b)
	return nil
}

func (s *Session) prepare(b *Breakpoint) (err error) {
	if b.Trigger.IsEvent() {
		if b.pattern, err = trace.ParsePattern(b.Pattern, s.tap.Kinds()); err != nil {
			return err
		}
		if s.onRequest(b.Pattern) && !s.tap.Follows(b.Pattern) {
			return s.Request(b.Pattern, true)
		}
	}
	if b.resolve(s); b.placed && b.span.Last < b.span.First {
		return fmt.Errorf("the range ends at %s, before it starts", s.CPU.Address(b.span.Last))
	}
	return nil
}

// Delete removes a breakpoint.
func (s *Session) Delete(b *Breakpoint) {
	w := s.watcher
	w.breakpoints, w.stale = slices.DeleteFunc(w.breakpoints, func(other *Breakpoint) bool { return other == b }), true
}

// Enable turns a breakpoint on or off.
func (s *Session) Enable(b *Breakpoint, on bool) {
	b.Disabled = !on
	s.watcher.stale = true
	s.watcher.current()
}

// resolve finds the breakpoint's addresses as programs now lie.
func (b *Breakpoint) resolve(s *Session) {
	if b.Trigger.IsEvent() {
		return
	}
	var bank string
	b.span.First, bank, b.placed = s.Resolve(b.From)
	b.span.Last, b.bank = b.span.First, b.Bank
	if b.To != nil && b.placed {
		b.span.Last, _, b.placed = s.Resolve(*b.To)
	}
	if b.bank == "" && b.Trigger == OnCode {
		b.bank = bank
	}
}

// Resolve returns a location's address, and the bank that its program lives in,
// unless that program is not loaded.
func (s *Session) Resolve(l Location) (addr uint32, bank string, ok bool) {
	switch {
	case l.Symbol != "":
		symbol, loaded := s.Symbols.LookupLoaded(l.Symbol)
		return (symbol.Value + uint32(l.Offset)) & s.CPU.Mask(), symbol.Bank, loaded
	case l.File != "":
		addr, waiting, known := s.Symbols.LineAddr(l.File, l.Line)
		return addr & s.CPU.Mask(), "", known && !waiting
	default:
		return uint32(l.Offset) & s.CPU.Mask(), "", true
	}
}

// Command writes the command that would set the breakpoint.
func (b *Breakpoint) Command() string {
	words := []string{"break"}
	add := func(when bool, more ...string) {
		if when {
			words = append(words, more...)
		}
	}
	if b.Trigger.IsWatch() {
		words = []string{"watch", string(b.Trigger)}
	}
	add(b.Port, "port")
	add(b.Trigger.IsEvent(), string(b.Trigger), b.Pattern)
	add(!b.Trigger.IsEvent(), b.From.String())
	if b.To != nil {
		words = append(words, b.To.String())
	}
	add(b.Bank != "", "in", b.Bank)
	add(b.FirstHit > 1, "hit", fmt.Sprint(b.FirstHit))
	add(b.Once, "once")
	add(b.Log, "log")
	add(b.Condition != "", "if", b.Condition)
	add(b.Action != "", "do", "{", b.Action, "}")
	return strings.Join(words, " ")
}

func (l Location) String() string {
	switch {
	case l.File != "":
		return fmt.Sprintf("%s:%d", l.File, l.Line)
	case l.Symbol == "":
		return fmt.Sprintf("$%04X", l.Offset)
	case l.Offset > 0:
		return fmt.Sprintf("%s+$%X", l.Symbol, l.Offset)
	case l.Offset < 0:
		return fmt.Sprintf("%s-$%X", l.Symbol, -l.Offset)
	default:
		return l.Symbol
	}
}
