package main

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/host"
)

type asmCommand struct {
	Machine string `arg:"" help:"The machine or CPU to assemble for."`
	Source  string `arg:"" help:"The source file."`
	Out     string `short:"o" required:"" placeholder:"OUT" help:"The file to write."`
	Format  string `help:"The format, if OUT's extension does not tell it."`
	JSON    bool   `help:"Report what was written, as one JSON object."`
}

// rawNames are other names for the format "bin".
var rawNames = []string{"raw", "rom", "img", "dat", "out", ""}

func (c *asmCommand) Run() error {
	model, err := monitor.FindModel(models, c.Machine)
	if err != nil {
		return err
	}
	format, from := strings.ToLower(c.Format), "--format"
	if format == "" {
		format, from = machines.File{Name: c.Out}.Extension(), c.Out
	}
	if !slices.Contains(model.Formats, format) && slices.Contains(rawNames, format) {
		format = "bin"
	}
	switch {
	case !slices.Contains(model.Formats, format):
		return fmt.Errorf("%s: the %s has no format %q; --format takes %s", from, model.Title, format, strings.Join(model.Formats, ", "))
	case host.Same(c.Source, c.Out):
		return fmt.Errorf("%s: the output would replace the source", c.Out)
	}
	file, err := model.Assemble(c.Source, format, monitor.ReadSource)
	if err != nil {
		return err
	}
	if err := host.Write(c.Out, file.Data); err != nil {
		return err
	}
	command.Printer{To: stdout, JSON: c.JSON}.Emit(command.Record{JSON: command.Object{
		machines.Text(c.Out).As("asm"), machines.Text(format).As("format"), machines.Dec(len(file.Data)).As("size"),
	}})
	return nil
}
