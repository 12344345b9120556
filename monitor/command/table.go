package command

import (
	"slices"
	"strings"

	"rollcall/monitor/lang"
)

// Command is a row of the command table.
type Command struct {
	Name    string
	Aliases []string
	Usage   []string // the forms of its arguments
	Summary string
	Help    string // more about it, in paragraphs
	Example string

	// Moves is set if it runs the machine or travels in time.
	Moves bool
	// Pure is set if it only works out values, so that a condition may use it.
	Pure bool
	// Host is set if it can reach the host's files. The breakpoints in a
	// snapshot, which may come from anyone, cannot use it.
	Host bool
	// Completes lists what may follow it, where symbols are not what does.
	Completes Completer

	Parse func(*Parser) Action
}

// Action carries a command out. It may also lang.Fail.
type Action func(*Interpreter) error

// Family is a group of commands.
type Family struct {
	Name, Title string
	Commands    []*Command
}

// Families returns the table of commands.
func Families() []Family {
	return []Family{
		{"look", "Looking", lookCommands()},
		{"change", "Changing memory and registers", changeCommands()},
		{"run", "Running", runCommands()},
		{"stop", "Breakpoints", stopCommands()},
		{"time", "Time travel", timeCommands()},
		{"measure", "Profiles and coverage", measureCommands()},
		{"trace", "The trace", traceCommands()},
		{"outside", "Keys, devices and disks", slices.Concat(outsideCommands(), diskCommands())},
		{"driver", "Trying a driver", driverCommands()},
		{"script", "Scripts", slices.Concat(scriptCommands(), flowCommands())},
		{"monitor", "The monitor itself", monitorCommands()},
	}
}

// Forms lists the ways to write the command.
func (c *Command) Forms() []string {
	if len(c.Usage) == 0 {
		return []string{c.Name}
	}
	forms := make([]string, len(c.Usage))
	for i, usage := range c.Usage {
		forms[i] = strings.TrimSpace(c.Name + " " + usage)
	}
	return forms
}

// Add puts more commands in the table, as the screen does for its panes.
func (in *Interpreter) Add(family Family) {
	in.families = append(in.families, family)
	for _, command := range family.Commands {
		for _, name := range append([]string{command.Name}, command.Aliases...) {
			in.commands[name] = command
		}
	}
}

// Families lists the interpreter's commands.
func (in *Interpreter) Families() []Family { return in.families }

// Parser reads one command's arguments.
type Parser struct {
	*lang.Args
	// Statement is the whole command.
	Statement *lang.Statement
	in        *Interpreter
	bareGo    bool // the command is a `go` with no address
}

// Body takes a block, and checks its commands.
func (p *Parser) Body() *Script { return p.in.compile(p.Block()) }

// Condition takes "if E", or returns nil.
func (p *Parser) Condition() *lang.Expr {
	if !p.Accept("if") {
		return nil
	}
	return p.Expr("a condition")
}
