// Rollcall is a terminal monitor and debugger for four machines whose operating
// systems find, load and call device drivers at run time. See the README.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/alecthomas/kong"

	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/host"
)

type commandLine struct {
	Version kong.VersionFlag `help:"Show the version."`

	Monitor monitorCommand `cmd:"" default:"withargs" help:"Open the monitor; the word itself may be left out."`
	Run     runCommand     `cmd:"" help:"Run commands with no screen, from -c and -x or else standard input."`
	Walk    walkCommand    `cmd:"" help:"List the walkthroughs, or play one."`
	Check   checkCommand   `cmd:"" help:"Test a driver against its OS's rules."`
	Asm     asmCommand     `cmd:"" help:"Assemble a source file."`
	Dis     disCommand     `cmd:"" help:"Disassemble a file."`
	Info    infoCommand    `cmd:"" help:"Say what a file is, and list its segments, relocations or directory."`

	Completion completionCommand `cmd:"" help:"Write the script with which a shell completes rollcall's arguments."`
}

const description = `A monitor and debugger for the drivers of four machines. It needs no ROM file.

MACHINE is one of %s. Left out, it is told from the files. FILE is a disk, tape, cartridge, program, driver, source, folder or snapshot.

The exit status is 0 if all is well, 1 if an assert or a check failed, 2 for bad usage, a bad script or a bad file, and 3 if "go" met its limit.`

func main() {
	host.BoundGarbage()
	os.Exit(execute(os.Args[1:]))
}

// fullHelp follows the list of commands with the flags of the default one, since
// those are what "rollcall" itself takes.
func fullHelp(options kong.HelpOptions, context *kong.Context) error {
	if err := kong.DefaultHelpPrinter(options, context); err != nil || context.Selected() != nil {
		return err
	}
	fmt.Fprintln(context.Stdout)
	monitorContext, err := kong.Trace(context.Kong, []string{"monitor"})
	if err != nil {
		return err
	}
	return kong.DefaultHelpPrinter(options, monitorContext)
}

func execute(args []string) int {
	parser := kong.Must(&commandLine{},
		kong.Name("rollcall"), kong.Help(fullHelp), kong.Description(fmt.Sprintf(description, strings.Join(modelNames(), ", "))),
		kong.Vars{"version": "rollcall " + version()}, kong.ConfigureHelp(kong.HelpOptions{WrapUpperBound: 100}))
	context, err := monitor.ParseFlags(parser, args)
	if err != nil {
		err = fmt.Errorf("%w\n`rollcall --help` shows the usage", err)
	} else {
		err = stdout.check(context.Run())
	}
	if _, quit := errors.AsType[*command.Quit](err); err != nil && !quit {
		complain(os.Stderr, err.Error())
	}
	return command.ExitStatus(err)
}

// output remembers that a write has failed, as on a full disk.
type output struct {
	io.Writer
	failure error
}

var stdout = &output{Writer: os.Stdout}

func (o *output) Write(data []byte) (int, error) {
	n, err := o.Writer.Write(data)
	o.failure = cmp.Or(o.failure, err)
	return n, err
}

// check turns a success whose output was lost into an error.
func (o *output) check(ended error) error {
	if o.failure != nil && command.ExitStatus(ended) == 0 {
		return o.failure
	}
	return ended
}

// complain writes an error or a warning, which may hold text from any file.
func complain(w io.Writer, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		fmt.Fprintln(w, host.Printable(line))
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
