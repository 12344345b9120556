package monitor

import (
	"regexp"
	"slices"

	"github.com/alecthomas/kong"

	"rollcall/machines"
	"rollcall/monitor/host"
)

// Request is a machine as it is asked for on the command line, by `open`, or by
// a walkthrough. Its tags are the flags.
type Request struct {
	Machine string   `kong:"-"` // "" to tell it from the files
	Files   []string `kong:"-"`
	Folders []string `kong:"-"` // in which to look for files first
	Scratch string   `kong:"-"` // in which devices' output goes, if not the current folder

	ROMs     []string `name:"rom" sep:"none" placeholder:"[ROLE=]FILE" help:"Use a ROM of your own."`
	Devices  []string `name:"device" sep:"none" placeholder:"KIND[,key=value...]" help:"Plug in a peripheral."`
	Settings []string `name:"set" sep:"none" placeholder:"KEY=VALUE" help:"Change a setting of the machine, such as ram=1M."`
	Firmware string   `placeholder:"VARIANT" help:"Build a variant of the built-in firmware; short for --set firmware=VARIANT."`
	Symbols  []string `sep:"none" placeholder:"FILE" help:"Read labels or debug information."`
	Bare     bool     `xor:"samples" help:"Leave out the sample drivers."`
	Samples  bool     `xor:"samples" help:"Attach the sample drivers, even with files, ROMs or devices."`
}

func (r Request) settings() []string {
	if r.Firmware == "" {
		return r.Settings
	}
	return append(slices.Clone(r.Settings), "firmware="+r.Firmware)
}

// Words writes the request as a command line.
func (r Request) Words() []string {
	words := slices.DeleteFunc(append([]string{r.Machine}, r.Files...), func(word string) bool { return word == "" })
	for _, flag := range []struct {
		name   string
		values []string
	}{{"--rom", r.ROMs}, {"--device", r.Devices}, {"--set", r.settings()}, {"--symbols", r.Symbols}} {
		for _, value := range flag.values {
			words = append(words, flag.name, value)
		}
	}
	if r.Bare {
		words = append(words, "--bare")
	} else if r.Samples {
		words = append(words, "--samples")
	}
	return words
}

var machineLike = regexp.MustCompile(`^[[:alnum:]]+$`)

// Take fills in the machine and the files from [MACHINE] [FILE...].
func (r *Request) Take(models []machines.Model, words []string) error {
	if r.Files = words; len(words) == 0 {
		return nil
	}
	model, err := FindModel(models, words[0])
	switch {
	case err == nil:
		r.Machine, r.Files = model.Name, words[1:]
	case machineLike.MatchString(words[0]) && !host.Exists(locate(words[0], r.Folders)):
		return err
	}
	return nil
}

// ParseRequest reads [MACHINE] [FILE...] and the flags of a machine.
func ParseRequest(models []machines.Model, words []string, folders ...string) (Request, error) {
	var line struct {
		Request `embed:""`
		Words   []string `arg:"" optional:""`
	}
	parser, err := kong.New(&line, kong.NoDefaultHelp())
	if err == nil {
		_, err = ParseFlags(parser, words)
	}
	if line.Folders = folders; err == nil {
		err = line.Take(models, line.Words)
	}
	return line.Request, err
}
