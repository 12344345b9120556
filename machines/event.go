package machines

import "slices"

// EventID numbers a machine's events from 1, in the order in which they began.
type EventID int64

// NoParent, as an event's Parent, keeps it out of the call that happens to be
// running: it is for what an interrupt or a peripheral does on its own account.
const NoParent EventID = -1

// Class says what an event is for, whatever its kind.
type Class uint8

// The classes.
const (
	ClassCall    Class = iota // a call to the OS or a driver
	ClassPoll                 // the search for devices
	ClassLoad                 // a driver or program on its way into memory and the tables
	ClassBus                  // other traffic with peripherals
	ClassProblem              // a broken rule
)

// ClassNames has the name of each class, by number.
var ClassNames = [...]string{"call", "poll", "load", "bus", "problem"}

func (c Class) String() string {
	if int(c) >= len(ClassNames) { // out of a damaged snapshot
		return "unknown"
	}
	return ClassNames[c]
}

// Event is something that the OS or its devices did. Events form a tree: a
// call holds the calls and bus traffic that it causes.
//
// A probe fills in Kind, Class, Args and perhaps Result, Data and Parent; the
// tap does the rest. Events hold facts and no prose: see Machine.Describe.
type Event struct {
	ID     EventID
	Parent EventID // 0 at the top of the tree
	Kind   string  // "sio.command"
	Class  Class
	Cycle  Cycle
	PC     uint32
	Args   Fields
	Result Fields `json:",omitempty"`
	Data   []byte `json:",omitempty"` // the bytes that it moved, or the first of them
	Status Status
	End    Cycle // unless it is Running
}

// Status says whether an event is over.
type Status uint8

// The states of an event.
const (
	Running   Status = iota
	Done             // Result is set
	Abandoned        // it never returned: a reset or a jump cut it short
)

// Clone returns a copy that shares nothing with the event.
func (e *Event) Clone() Event {
	kept := *e
	kept.Args, kept.Result, kept.Data = slices.Clone(e.Args), slices.Clone(e.Result), slices.Clone(e.Data)
	return kept
}

// Field finds an argument or a result by name.
func (e *Event) Field(name string) (Value, bool) {
	if value, ok := e.Args.Lookup(name); ok {
		return value, true
	}
	return e.Result.Lookup(name)
}

// EventKind describes a kind of event, for help, completion and the checking
// of patterns and conditions.
type EventKind struct {
	Name string
	Help string
	// Args and Results name every field that events of the kind can have. A
	// condition that uses a result is tested when the event ends.
	Args, Results []string
	// OnRequest marks a kind so frequent that most of it is traced only after a [Follow].
	OnRequest bool
}

// The kinds that the tap emits on every machine.
const (
	KindTableChange = "table.change"
	KindProblem     = "problem"
)

var commonKinds = []EventKind{
	{
		Name: KindTableChange, Help: "a driver table gained, lost or altered a row",
		Args: []string{"view", "change", "name", "value"},
	},
	{Name: KindProblem, Help: "a rule of the OS was broken", Args: []string{"rule", "detail", "source"}},
	{Name: KindFault, Help: "a peripheral misbehaved, as `fault` told it to", Args: []string{"device", "fault"}},
}

// Rule is something that an OS asks of drivers and that no machine enforces.
type Rule struct {
	Name   string // "odd-handler-size"
	Text   string // the rule in one plain sentence
	Source string // the manual and its section
}

// Describe puts any event of a machine into words.
func Describe(m Machine, e *Event) (what, outcome string) {
	switch e.Kind {
	case KindTableChange:
		value, _ := e.Args.Lookup("value")
		return e.Args.Text("view") + ": " + e.Args.Text("name") + " " + e.Args.Text("change"), value.String()
	case KindProblem:
		return e.Args.Text("detail"), e.Args.Text("rule")
	case KindFault:
		return "fault in " + e.Args.Text("device"), e.Args.Text("fault")
	default:
		return m.Describe(e)
	}
}
