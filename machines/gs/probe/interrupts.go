package probe

import (
	"fmt"
	"slices"
	"time"

	"rollcall/machines"
	"rollcall/machines/cpu/w65816"
)

// binding is an interrupt handler that GS/OS has accepted.
type binding struct {
	Number, Handler uint32
	VRN             uint32 // 0 for one of ProDOS 16's, which has no source
	Code            segment
	Calls, Claims   int
}

// signal is one that was announced, and whose handler has not yet run.
type signal struct {
	Priority, Handler uint32
	Since             machines.Cycle
	Code              segment
}

const (
	signalQueueSize = 16
	maxBindings     = 256
	// handlerPatience is the longest that the IIGS can do without interrupts.
	handlerPatience = time.Second / 4
)

func (p *Probe) followBindings(call *machines.OpenEvent, number uint32) {
	switch number | gsosClass {
	case callBindInt:
		handler := uint32(call.Args.Int("handler")) & addressMask
		if len(p.known.Bindings) < maxBindings {
			p.known.Bindings = append(p.known.Bindings, binding{
				Number: uint32(call.Result.Int("number")), VRN: uint32(call.Args.Int("vrn")), Handler: handler, Code: p.segmentAround(handler),
			})
		}
	case callUnbindInt:
		p.known.Bindings = slices.DeleteFunc(p.known.Bindings, func(b binding) bool { return int64(b.Number) == call.Args.Int("number") })
	default:
		return
	}
	var handlers []uint32
	var rows []machines.TableRow
	for _, b := range p.known.Bindings {
		if !slices.Contains(handlers, b.Handler) {
			handlers = append(handlers, b.Handler)
		}
		rows = append(rows, machines.TableRow{Name: sourceName(b.VRN), Value: machines.Hex24(b.Handler)})
	}
	p.tap.SetHooks(groupHandlers, machines.HooksAt(handlers...)...)
	p.tap.Table(viewBindings, rows)
}

// reentered reports a handler's jump to its own start.
func (p *Probe) reentered() bool {
	a := p.running()
	return a != nil && a.S == p.cpu.S
}

func (p *Probe) reachHandler(pc uint32) {
	i := slices.IndexFunc(p.known.Bindings, func(b binding) bool { return b.Handler == pc })
	if i < 0 || p.reentered() || !p.interrupted() {
		return
	}
	b := &p.known.Bindings[i]
	b.Calls++
	p.activateHandler(machines.Event{Kind: kindInterruptCall, Parent: machines.NoParent, Args: machines.Fields{
		machines.Hex8(b.VRN).As("vrn"), machines.Text(sourceName(b.VRN)).As("name"), machines.Hex24(pc).As("handler"),
	}}, activation{Who: fmt.Sprintf("the %s interrupt handler", sourceName(b.VRN)), Code: b.Code})
}

// interrupted tells a handler that GS/OS has called from one that its own driver polls.
func (p *Probe) interrupted() bool {
	a := p.running()
	return p.flag(w65816.FlagI) && (a == nil || !a.Code.has(p.farReturn(0, 0).PC))
}

func (p *Probe) activateHandler(e machines.Event, a activation) {
	a.Patience = p.board.Clock().Cycles(handlerPatience)
	p.hookEnables(a.Code)
	p.activate(e, machines.Memo{}, a)
}

func (p *Probe) finishHandler(call *machines.OpenEvent) {
	if a := p.running(); a != nil && a.Event == call.ID {
		p.checkPatience()
	}
	if p.deactivate(call); call.Kind == kindSignalCall {
		return
	}
	call.Result = machines.Fields{machines.Bool(p.carryClear()).As("claimed")}
	for i := range p.known.Bindings {
		if b := &p.known.Bindings[i]; int64(b.Handler) == call.Args.Int("handler") && p.carryClear() {
			b.Claims++
			return
		}
	}
}

// queueSignal keeps a queue as GS/OS does: by priority, and then in order of arrival.
func (p *Probe) queueSignal(s signal) {
	p.checkSignal()
	if len(p.known.Signals) >= signalQueueSize {
		return
	}
	s.Since, s.Code = p.tap.Now(), p.segmentAround(s.Handler)
	i := slices.IndexFunc(p.known.Signals, func(other signal) bool { return other.Priority < s.Priority })
	if i < 0 {
		i = len(p.known.Signals)
	}
	p.known.Signals = slices.Insert(p.known.Signals, i, s)
	p.hookSignals()
}

func (p *Probe) hookSignals() {
	var handlers []uint32
	for _, s := range p.known.Signals {
		if !slices.Contains(handlers, s.Handler) {
			handlers = append(handlers, s.Handler)
		}
	}
	p.tap.SetHooks(groupSignals, machines.HooksAt(handlers...)...)
}

func (p *Probe) reachSignalHandler(pc uint32) {
	i := slices.IndexFunc(p.known.Signals, func(s signal) bool { return s.Handler == pc })
	if i < 0 || p.reentered() {
		return
	}
	s := p.known.Signals[i]
	p.known.Signals = slices.Delete(p.known.Signals, i, i+1)
	p.hookSignals()
	p.activateHandler(machines.Event{Kind: kindSignalCall, Args: machines.Fields{
		machines.Hex16(s.Priority).As("priority"), machines.Hex24(pc).As("handler"),
	}}, activation{Who: "the signal handler", Code: s.Code})
}
