package tui

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/trace"
)

var showWords = slices.Concat([]string{codeName, memoryName, "source", "disassembly"}, memoryForms, guestForms)

func completeShow(_ *command.Interpreter, before []string, _ string) []string {
	if len(before) > 0 {
		return nil
	}
	return showWords
}

func (u *ui) parseShow(p *command.Parser) command.Action {
	word := p.Expect(showWords...)
	showing := func(name string, change func()) command.Action {
		return does(func() {
			u.noticeMachine()
			change()
			u.reveal(name)
		})
	}
	switch {
	case word == codeName:
		at := p.Expr("an address")
		return showing(codeName, func() { u.code.visit(u.in.Address(at)) })
	case word == memoryName:
		space, at := p.Space(), p.Expr("an address")
		return showing(memoryName, func() { u.memory.visitIn(space, u.in.Address(at)) })
	case slices.Contains(memoryForms, word):
		return showing(memoryName, func() { u.memory.form = word })
	case slices.Contains(guestForms, word):
		return showing(guestName, func() { u.guest.form = word })
	default:
		return showing(codeName, func() { u.code.show(word == "disassembly") })
	}
}

func (u *ui) parseDisplay(p *command.Parser) command.Action {
	expr := p.Expr("an expression")
	return does(func() {
		value, _ := u.in.Glance(expr) // it may mean something later, and the pane says why not now
		u.watch.watched = append(u.watch.watched, watched{expr, value})
		u.reveal(watchName)
	})
}

func (u *ui) parseUndisplay(p *command.Parser) command.Action {
	number := p.OptionalTerm("an expression's number")
	return does(func() {
		first, end := 0, len(u.watch.watched)
		if number != nil {
			end = int(u.in.Count(number, 0, 1, int64(end)))
			first = end - 1
		}
		u.watch.watched = slices.Delete(u.watch.watched, first, end)
	})
}

func (u *ui) parseFilter(p *command.Parser) command.Action {
	text := p.Rest()
	return func(*command.Interpreter) error {
		u.noticeMachine()
		u.reveal(traceName)
		return u.trace.setFilter(text)
	}
}

func completeFilter(in *command.Interpreter, _ []string, _ string) []string {
	return trace.PatternNames(in.Session.Machine.Tap().Kinds())
}

func (u *ui) parseFind(p *command.Parser) command.Action {
	direction := -1
	if p.Accept("later") {
		direction = 1
	}
	text := strings.Trim(p.Rest(), `"`)
	return func(*command.Interpreter) error {
		u.noticeMachine()
		u.reveal(traceName)
		u.trace.sought = cmp.Or(text, u.trace.sought)
		return u.trace.find(direction)
	}
}

func (u *ui) folding(shut bool) func(*command.Parser) command.Action {
	return func(p *command.Parser) command.Action {
		event := p.OptionalTerm("an event's number")
		if event == nil {
			return does(func() { u.trace.shutAll(shut) })
		}
		return func(in *command.Interpreter) error {
			u.noticeMachine()
			t, id := &u.trace, machines.EventID(in.Count(event, 0, 1, math.MaxInt64))
			if err := t.catchUp(); err != nil {
				return err
			}
			switch index := t.outline.Index(id); {
			case index < 0 || t.outline.Line(index).ID != id:
				return fmt.Errorf("event %d has no line of its own in the trace", id)
			case shut:
				t.fold(index)
			default:
				t.unfold(index)
			}
			return nil
		}
	}
}
