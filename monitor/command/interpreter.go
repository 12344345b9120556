package command

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/check"
	"rollcall/monitor/lang"
)

// maxDepth bounds the definitions and scripts that are running inside each other.
const maxDepth = 200

// Interpreter runs commands on a session.
type Interpreter struct {
	Session *monitor.Session
	Out     Output
	// Confirm asks the user a question. It is nil if there is nobody to ask.
	Confirm func(question string) bool
	// JSON is set if the user has asked for JSON.
	JSON bool
	// Lesson has the folders of the walkthrough that is being played, so that `open` and
	// `check` find its files; and, while its own commands run, its scratch folder.
	Lesson monitor.Request
	// Elsewhere are the commands that only the screen has.
	Elsewhere []*Command

	families    []Family
	functions   []Function
	commands    map[string]*Command
	globals     map[string]*lang.Value
	locals      map[string]*lang.Value
	definitions map[string]*definition
	defaults    map[string]monitor.Request // by machine
	defining    map[string]bool            // by the script that is being compiled
	fields      *fieldScope                // of the hit or the row that a block is run for
	at          lang.Position
	depth       int
	acting      int    // breakpoints' actions in progress
	testing     bool   // a condition is being tested, inside the machine's run
	untrusted   bool   // the commands came in a snapshot
	folder      string // of the script that is running
	startUp     string // the path of the start-up script
	starting    bool   // it is running

	nextMemory, nextCode *uint32         // where a bare m or d carries on
	answer               machines.Fields // of the latest OS call
	checked              *check.Report   // by the latest `check`
	measureFrom          machines.Cycle
}

// New makes the interpreter of a session.
func New(session *monitor.Session, out Output) *Interpreter {
	in := &Interpreter{
		Session: session, Out: out,
		functions: Functions(), defaults: map[string]monitor.Request{},
		commands: map[string]*Command{}, globals: map[string]*lang.Value{}, definitions: map[string]*definition{},
	}
	for _, family := range Families() {
		in.Add(family)
	}
	return in
}

// Script is commands that have been checked and are ready to run.
type Script struct {
	text  string
	steps []step
}

type step struct {
	pos     lang.Position
	command *Command // nil for the call of a definition
	action  Action
	bareGo  bool
}

// Compile checks a script.
func (in *Interpreter) Compile(source lang.Source) (script *Script, err error) {
	block, err := lang.Parse(source)
	if err != nil {
		return nil, err
	}
	err = lang.Try(func() {
		defer func() { in.defining = nil }()
		in.defining = in.checkNames(block)
		script = in.compile(block)
	})
	return script, err
}

// Run checks a script, and runs it.
func (in *Interpreter) Run(source lang.Source) error {
	script, err := in.Compile(source)
	if err != nil {
		return err
	}
	return in.Execute(script)
}

// Execute runs a script as far as its end or a `return`.
func (in *Interpreter) Execute(script *Script) error {
	_, err := in.returning(script)
	return err
}

// checkNames finds mistyped commands early, unless another script may define them.
// It returns the names that the script itself defines.
func (in *Interpreter) checkNames(block *lang.Block) map[string]bool {
	defined, open := map[string]bool{}, false
	block.Walk(func(s *lang.Statement) bool {
		if open = open || s.Name == "source" || s.Name == "snapshot"; s.Name == "def" {
			defined[s.Args().Name("the definition's name")] = true
		}
		return true
	})
	block.Walk(func(s *lang.Statement) bool {
		if !open && !defined[s.Name] && in.commands[s.Name] == nil && in.definitions[s.Name] == nil && !in.passesOver(s) {
			in.noCommand(s, slices.Collect(maps.Keys(defined))...)
		}
		return s.Name != "def"
	})
	maps.DeleteFunc(defined, func(name string, _ bool) bool { return reserved(name) })
	return defined
}

func (in *Interpreter) noCommand(s *lang.Statement, more ...string) {
	known := slices.Concat(slices.Collect(maps.Keys(in.commands)), slices.Collect(maps.Keys(in.definitions)), more)
	slices.Sort(known)
	hint := spell.Hint(s.Name, slices.Values(known))
	switch {
	case s.Name == "else":
		hint = "; it goes on the same line as the } before it"
	case s.Args().At("="):
		hint = fmt.Sprintf("; to set a variable write `let %s`, and for a register `r %[1]s`", s.Text())
	case in.isElsewhere(s.Name):
		hint = " without the screen"
	case hint == "":
		hint = "; `help` lists them"
	}
	lang.Fail(s.Pos, "no command %s%s", s.Name, hint)
}

func (in *Interpreter) compile(block *lang.Block) *Script {
	script := &Script{text: block.Text}
	for _, statement := range block.Statements {
		if in.passesOver(statement) {
			continue
		}
		p := &Parser{Args: statement.Args(), Statement: statement, in: in}
		p.Banked = in.Session.CPU.Banked
		command, parse := in.commands[statement.Name], parseInvocation
		if in.definitions[statement.Name] != nil && !in.definitions[statement.Name].untrusted || in.defining[statement.Name] {
			command = nil
		}
		if command != nil {
			p.Usage, parse = strings.Join(command.Forms(), ", or "), command.Parse
		}
		action := parse(p)
		p.End()
		script.steps = append(script.steps, step{statement.Pos, command, action, p.bareGo})
	}
	return script
}

// run runs a script's steps, and gives an error the place where it arose.
func (in *Interpreter) run(script *Script) error {
	outer := in.at
	defer func() { in.at = outer }()
	for _, step := range script.steps {
		if outer.Filename != step.pos.Filename {
			in.at = step.pos
		}
		var err error
		switch {
		case in.Session.Interrupted():
			err = monitor.ErrInterrupted
		case in.testing && step.command != nil && !step.command.Pure:
			err = fmt.Errorf("a breakpoint's condition may only look, so it cannot use `%s`; put that in its do block", step.command.Name)
		case in.untrusted && step.command != nil && step.command.Host:
			err = errUntrusted(step.command.Name)
		default:
			if failure := lang.Try(func() { err = step.action(in) }); failure != nil {
				err = failure
			}
		}
		if err != nil {
			return placed(step.pos, err)
		}
	}
	return nil
}

// At is the place of the command in progress: of the outermost, if it holds or
// has called others in the same file.
func (in *Interpreter) At() lang.Position { return in.at }

func errUntrusted(command string) error {
	return fmt.Errorf("`%s` reaches outside the machine, so what came in a snapshot may not use it", command)
}

func placed(pos lang.Position, err error) *lang.Error {
	if located, ok := errors.AsType[*lang.Error](err); ok && located.Pos.Filename != "" {
		return located
	}
	return &lang.Error{Pos: pos, Err: err}
}

// Moves reports whether a command of the script itself runs the machine or travels.
func (s *Script) Moves() bool {
	return slices.ContainsFunc(s.steps, func(s step) bool { return s.command != nil && s.command.Moves })
}

// CutGo takes a last, bare `go` off the script, for a caller that wants to do the
// running itself, and reports whether there was one.
func (s *Script) CutGo() bool {
	last := len(s.steps) - 1
	if last < 0 || !s.steps[last].bareGo {
		return false
	}
	s.steps = s.steps[:last]
	return true
}

func (s *Script) endsInGo() bool {
	last := len(s.steps) - 1
	return last >= 0 && s.steps[last].command != nil && s.steps[last].command.Name == "go"
}

// The errors that have an exit status of their own.
var (
	ErrAssertion = errors.New("assertion failed")
	ErrLimit     = errors.New("nothing stopped the machine")
)

// Quit is the error with which `quit` ends all scripts.
type Quit struct{ Status int }

func (q *Quit) Error() string { return fmt.Sprintf("quit with status %d", q.Status) }

// The exit statuses.
const (
	StatusFailed      = 1
	StatusBadInput    = 2
	StatusLimit       = 3
	StatusInterrupted = 130
)

// ExitStatus is the status with which a script's error ends the program.
func ExitStatus(err error) int {
	switch quit, quitting := errors.AsType[*Quit](err); {
	case err == nil:
		return 0
	case quitting:
		return quit.Status
	case errors.Is(err, ErrAssertion):
		return StatusFailed
	case errors.Is(err, ErrLimit):
		return StatusLimit
	case errors.Is(err, monitor.ErrInterrupted):
		return StatusInterrupted
	default:
		return StatusBadInput
	}
}
