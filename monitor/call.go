package monitor

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"rollcall/disasm/spell"
	"rollcall/machines"
)

// pendingCall is a subroutine that Call has entered. If a breakpoint stops it,
// Go will stop again when it returns.
type pendingCall struct {
	depth int // of its frame
	frame machines.Frame
	done  func() (*Answer, error) // to be run when it has returned
}

func (c pendingCall) onStack(s *Session) bool {
	stack := s.tap.Stack()
	return c.depth < len(stack) && stack[c.depth] == c.frame
}

func (c pendingCall) run(s *Session, until machines.Cycle) (Stop, error) {
	stop, err := s.Run(Goal{Until: until, Reason: Returned, Only: &c.frame.Link, Reached: func(uint32) bool { return !c.onStack(s) }})
	if err == nil && stop.Reason == Returned && c.done != nil {
		stop.Answer, err = c.done()
	}
	return stop, err
}

// Call runs a subroutine, which returns to the present PC.
func (s *Session) Call(addr uint32) (Stop, error) { return s.call(addr, nil) }

func (s *Session) call(addr uint32, done func() (*Answer, error)) (Stop, error) {
	if err := s.Apply(machines.Call{Addr: addr}); err != nil {
		return Stop{}, err
	}
	stack := s.tap.Stack()
	call := pendingCall{len(stack) - 1, stack[len(stack)-1], done}
	s.calls = append(slices.DeleteFunc(s.calls, func(c pendingCall) bool { return !c.onStack(s) }), call)
	return call.run(s, s.limit())
}

// busyLimit is how long a call waits for the OS to finish another.
const busyLimit = 10 * time.Second

// Answer is what a call of the OS gave back.
type Answer struct {
	Name    string
	Results machines.Fields
	Data    []byte
}

// OSCalls lists the calls of the machine's OS that can be made by name.
func (s *Session) OSCalls() []machines.OSCall {
	if callable, ok := s.Machine.(machines.Callable); ok {
		return callable.OSCalls()
	}
	return nil
}

// FindOSCall finds a call by its name, in any letter case and with or without a leading underscore.
func (s *Session) FindOSCall(name string) (machines.OSCall, error) {
	var names []string
	for _, call := range s.OSCalls() {
		if strings.EqualFold(strings.TrimPrefix(call.Name, "_"), strings.TrimPrefix(name, "_")) {
			return call, nil
		}
		names = append(names, call.Name)
	}
	if len(names) == 0 {
		return machines.OSCall{}, errors.New("this machine has no OS to call")
	}
	return machines.OSCall{}, fmt.Errorf("no OS call %s%s (`os` lists them)", name, spell.Hint(name, slices.Values(names)))
}

// CallOS makes a call of the OS. When it has returned, now or in a later Go, the
// stop has its Answer, and the registers are as they were. Arguments with no
// name go to the parameters in order.
func (s *Session) CallOS(name string, given machines.Fields) (Stop, error) {
	call, err := s.FindOSCall(name)
	if err != nil {
		return Stop{}, err
	}
	args, err := call.Bind(given)
	if err != nil {
		return Stop{}, err
	}
	invocation, err := call.Prepare(args)
	if errors.Is(err, machines.ErrBusy) {
		s.Notice("the OS is busy, so the machine runs on until it is free")
		stop, failure := s.Run(Goal{Until: s.Now() + s.Machine.Clock().Cycles(busyLimit), Reason: Stepped, Poll: func() bool {
			_, err := call.Prepare(args)
			return !errors.Is(err, machines.ErrBusy)
		}})
		if failure != nil || stop.Reason != Stepped && stop.Reason != AtLimit {
			return stop, failure
		}
		invocation, err = call.Prepare(args)
	}
	if err != nil {
		return Stop{}, fmt.Errorf("%s: %w", call.Name, err)
	}
	restore := s.preserve(invocation.Scratch)
	for _, input := range invocation.Setup {
		if err := s.Apply(input); err != nil {
			return Stop{}, errors.Join(err, restore())
		}
	}
	return s.call(invocation.Entry, func() (*Answer, error) {
		results, data := invocation.Results()
		return &Answer{call.Name, results, data}, restore()
	})
}

// preserve returns the function that puts the registers, and some memory, back as they are now.
func (s *Session) preserve(memory []machines.Range) (restore func() error) {
	var pokes []machines.Poke
	for _, r := range memory {
		pokes = append(pokes, machines.Poke{Addr: r.First, Bytes: s.PeekRange(r)})
	}
	var values []machines.SetRegister
	for _, register := range s.registers {
		if !register.Hidden && register.Name != "pc" { // the call's return puts the PC back
			values = append(values, machines.SetRegister{Name: register.Name, Value: register.Get()})
		}
	}
	return func() (err error) {
		for _, poke := range pokes {
			err = errors.Join(err, s.Apply(poke))
		}
		return errors.Join(err, s.SetRegisters(values))
	}
}
