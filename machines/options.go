package machines

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// DeviceKind is a peripheral that --device and `attach` can plug in.
type DeviceKind struct {
	Name    string
	Help    string
	Options []Option
}

// Device is a peripheral to plug in, with its options checked against its kind.
type Device struct {
	Kind    string
	Options Options
}

// OptionType says what an option's value is.
type OptionType uint8

// The types of option.
const (
	TextOption   OptionType = iota
	NumberOption            // decimal, or hex after $ or 0x; K and M multiply
	InputFile               // read, or assembled, before the machine sees it
	OutputFile              // the name to give to Tap.Output
)

// Option describes one key of a device, or one setting of a machine.
type Option struct {
	Name     string
	Help     string
	Type     OptionType
	Required bool
	Choices  []string // if set, the only texts allowed
	Min, Max int64    // of a number
}

// Setting is the value given for an option.
type Setting struct {
	Text   string
	Number int64
	File   File
}

// Options holds the options that were given, by name.
type Options map[string]Setting

// Has reports whether an option was given.
func (o Options) Has(name string) bool {
	_, given := o[name]
	return given
}

// Number returns a number option, or otherwise if it was not given.
func (o Options) Number(name string, otherwise int64) int64 {
	if setting, given := o[name]; given {
		return setting.Number
	}
	return otherwise
}

// File returns a file option, or otherwise if it was not given.
func (o Options) File(name string, otherwise File) File {
	if setting, given := o[name]; given {
		return setting.File
	}
	return otherwise
}

// ParseOptions checks key=value pairs against the options that are known.
func ParseOptions(known []Option, pairs []string, read func(path string) (File, error)) (Options, error) {
	options := Options{}
	for _, pair := range pairs {
		key, text, ok := strings.Cut(pair, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		i := slices.IndexFunc(known, func(o Option) bool { return o.Name == key })
		switch {
		case i < 0:
			return nil, fmt.Errorf("no option %q; %s", key, listOptions(known))
		case !ok || text == "":
			return nil, fmt.Errorf("%s needs a value, as in %s=...: %s", key, key, known[i].Help)
		case options.Has(key):
			return nil, fmt.Errorf("%s is given twice", key)
		}
		setting, err := known[i].parse(text, read)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", key, err)
		}
		options[key] = setting
	}
	for _, option := range known {
		if option.Required && !options.Has(option.Name) {
			return nil, fmt.Errorf("%s= is missing: %s", option.Name, option.Help)
		}
	}
	return options, nil
}

func listOptions(known []Option) string {
	if len(known) == 0 {
		return "it takes none"
	}
	names := make([]string, len(known))
	for i, option := range known {
		names[i] = option.Name
	}
	return "it takes " + strings.Join(names, ", ")
}

func (o Option) parse(text string, read func(string) (File, error)) (setting Setting, err error) {
	setting.Text = text
	switch {
	case o.Type == InputFile:
		setting.File, err = read(text)
	case o.Type == NumberOption:
		setting.Number, err = ParseNumber(text)
		if err == nil && (setting.Number < o.Min || setting.Number > o.Max) {
			err = fmt.Errorf("%s is outside the range %d to %d", text, o.Min, o.Max)
		}
	case o.Choices != nil:
		setting.Text = strings.ToLower(text)
		if !slices.Contains(o.Choices, setting.Text) {
			err = fmt.Errorf("%q is not one of %s", text, strings.Join(o.Choices, ", "))
		}
	}
	return setting, err
}

// ParseNumber reads a number as flags take it: 112, $70, 0x70, 512K, 4MB.
func ParseNumber(text string) (int64, error) {
	digits, base, unit := strings.ToLower(text), 10, int64(1)
	for _, prefix := range []string{"$", "0x"} {
		if rest, ok := strings.CutPrefix(digits, prefix); ok {
			digits, base = rest, 16
			break
		}
	}
	for i, suffix := range []string{"k", "m"} {
		if rest, ok := strings.CutSuffix(strings.TrimSuffix(digits, "b"), suffix); ok {
			digits, unit = rest, 1<<(10*(i+1))
			break
		}
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil {
		return 0, fmt.Errorf("%q is not a number; write it in decimal, or in hex after $ or 0x", text)
	}
	return int64(n) * unit, nil
}
