package probe

import (
	"slices"

	"rollcall/machines"
)

// layer is a part of TOS that takes its function's number and arguments on the stack.
type layer struct {
	name, event string
	trap        uint16
	calls       map[uint16]call
}

var (
	gemdos = &layer{"GEMDOS", kindGEMDOS, 1, gemdosCalls}
	bios   = &layer{"BIOS", kindBIOS, 13, biosCalls}
	xbios  = &layer{"XBIOS", kindXBIOS, 14, xbiosCalls}
	layers = []*layer{gemdos, bios, xbios}
)

// call is a function of a layer.
type call struct {
	name   string
	args   args
	traits traits
}

type traits uint8

const (
	void      traits = 1 << iota // it has no result
	short                        // only the result's low word counts
	address                      // the result is best read in hex
	final                        // it never returns
	polled                       // the OS asks it over and over while it waits; only programs' calls are reported
	loads                        // it is of the class load
	waitsKey                     // it may wait for the keyboard
	usesDisks                    // it drives the disks, so no other such call may be made meanwhile
)

type args []arg

// arg is an argument on the stack.
type arg struct {
	name string
	form form
}

type form uint8

const (
	formWord form = iota
	formBits      // a word, in hex
	formChar      // a word with a character in it
	formLong
	formPointer
	formText   // a pointer to one
	formSource // a pointer to bytes that the call takes
	formSink   // a pointer to room that it fills
)

func word(name string) arg    { return arg{name, formWord} }
func bits(name string) arg    { return arg{name, formBits} }
func long(name string) arg    { return arg{name, formLong} }
func pointer(name string) arg { return arg{name, formPointer} }
func text(name string) arg    { return arg{name, formText} }

var (
	char   = arg{"char", formChar}
	source = arg{"buffer", formSource}
	sink   = arg{"buffer", formSink}
)

func (a arg) size() uint32 {
	if a.form < formLong {
		return 2
	}
	return 4
}

// appendArgs reads arguments from the stack.
func (m memory) appendArgs(fields machines.Fields, list args, at uint32) machines.Fields {
	for _, a := range list {
		var value machines.Value
		switch a.form {
		case formWord:
			value = machines.Dec(int16(m.word(at)))
		case formBits:
			value = machines.Hex16(m.word(at))
		case formChar:
			value = machines.Hex8(m.byte(at + 1))
		case formLong:
			value = machines.Dec(int32(m.long(at)))
		case formText:
			value = machines.Text(m.text(m.long(at)))
		default:
			value = machines.Hex24(m.long(at))
		}
		fields, at = append(fields, value.As(a.name)), at+a.size()
	}
	return fields
}

// result reads what a call has left in d0.
func (t traits) result(d0 uint32) machines.Value {
	switch {
	case t&void != 0:
		return machines.Dec(0)
	case t&short != 0:
		return machines.Dec(int16(d0))
	case t&address != 0 && errorNames[int64(int32(d0))] == "":
		return machines.Hex24(d0)
	}
	return machines.Dec(int32(d0))
}

func layerOf(kind string) *layer {
	for _, l := range layers {
		if l.event == kind {
			return l
		}
	}
	return nil
}

func (l *layer) kind(help string) machines.EventKind {
	var names []string
	for _, c := range l.calls {
		for _, a := range c.args {
			names = append(names, a.name)
		}
	}
	slices.Sort(names)
	return machines.EventKind{
		Name: l.event, Help: help, Args: append([]string{"fn", "name"}, slices.Compact(names)...), Results: []string{"value"},
	}
}
