package main

import (
	"io"

	"github.com/alecthomas/kong"
)

type runCommand struct {
	sessionFlags `embed:""`
	JSON         bool `help:"Write one JSON object a line, and nothing else, to standard output."`
	Stopped      bool `hidden:""` // as it always is
}

func (c *runCommand) Run(context *kong.Context) error {
	in := newInterpreter(c.JSON)
	if err := c.open(in); err != nil {
		return err
	}
	return c.finish(in.Session, guard(in, func(stdin io.Reader) error {
		if len(c.Commands)+len(c.Scripts) == 0 {
			return readCommands(in, stdin)
		}
		return c.startUp(in, context, stdin)
	}))
}
