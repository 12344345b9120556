package machines

import (
	"rollcall/disasm/asm"
)

// Model is a kind of machine: how to build one, and which files belong to it.
type Model struct {
	Name  string // on the command line: "xl"
	Title string // "Atari 800XL"
	CPU   asm.CPU

	ROMs     []string // the roles that --rom takes
	Settings []Option // what --set takes: "firmware", "ram", "video"
	Devices  []DeviceKind

	// New builds a machine at power-on. The zero Config is always valid.
	New func(Config) (Machine, error)

	// Recognise says how sure it is that a file belongs to this model. It
	// claims damaged files too, so that Inspect can say what is wrong.
	Recognise func(File) Certainty
	// Remark, which may be nil, says what is odd about a file that the model takes all the same.
	Remark func(File) string
	// Companions, which may be nil, names the files that a file needs from its own
	// folder, as a cue sheet does its tracks. Those that exist become its Entries.
	Companions func(File) []string
	// Inspect describes a file, for `rollcall info` and `rollcall dis`.
	Inspect func(File) (Report, error)

	// Formats lists what Assemble can write, by the usual extensions: "xex".
	Formats []string
	// Assemble builds a source file, whose includes are read through read or
	// else are the model's own. With no format it picks the one that loads.
	// The result has the source's name with the format's extension.
	Assemble func(path, format string, read ReadFile) (File, error)

	// Rules are those that the probe reports as problems.
	Rules []Rule
	// Check tests a driver against its OS's rules. It returns an error, before
	// any check, if the file is no driver. It is nil for a machine that has none.
	Check func(Bench) error
}

// ReadFile returns the text of a source file.
type ReadFile = func(path string) ([]byte, error)

// Certainty ranks the claims that models make on a file.
type Certainty int

// Content counts for more than a name.
const (
	NotMine     Certainty = iota
	ByExtension           // only its name suggests it
	BySize                // its size or structure fits
	ByContent             // it has the format's signature
)

// Config is what the user asked for on the command line.
type Config struct {
	ROMs     []ROM
	Files    []File
	Devices  []Device
	Settings Options
	// Samples asks for the model's sample drivers to be attached.
	Samples bool
}

// ROM is a user's ROM image. With no Role, the model tells it from the image.
type ROM struct {
	Role string
	File File
}
