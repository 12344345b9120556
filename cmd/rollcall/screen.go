package main

import (
	"errors"

	"github.com/alecthomas/kong"

	"rollcall/monitor/command"
	"rollcall/monitor/walk"
)

type monitorCommand struct {
	sessionFlags `embed:""`
	Stopped      bool `help:"Start stopped at power-on."`
}

func (c *monitorCommand) Run(context *kong.Context) error {
	return (&runCommand{sessionFlags: c.sessionFlags}).Run(context)
}

func playOnScreen(*command.Interpreter, *walk.Lesson) error {
	return errors.New("a walkthrough needs --test")
}

// showSession opens the monitor, stopped, on a session that has been set up, and runs first there.
func showSession(in *command.Interpreter, first func(*command.Interpreter) error) error {
	return errors.Join(first(in), readCommands(in), in.Session.Close())
}
