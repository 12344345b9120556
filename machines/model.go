package machines

import (
	"rollcall/disasm"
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

// WithIncludes reads as read does, but supplies a model's own include files
// where the user has none of that name.
func WithIncludes(read ReadFile, own func(name string) ([]byte, bool)) ReadFile {
	return func(path string) ([]byte, error) {
		text, err := read(path)
		if ours, found := own(path); err != nil && found {
			return ours, nil
		}
		return text, err
	}
}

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

// PlugInto gives a machine the devices and the files. Devices go first, so that a
// plain file takes a drive or a slot that they have left.
func (c Config) PlugInto(m Machine) error {
	for _, device := range c.Devices {
		if err := m.Apply(Attach{device}); err != nil {
			return err
		}
	}
	for _, file := range c.Files {
		if err := m.Apply(Load{file}); err != nil {
			return err
		}
	}
	return nil
}

// ROM is a user's ROM image. With no Role, the model tells it from the image.
type ROM struct {
	Role string
	File File
}

// File is a host file or folder, read whole. Nobody changes its bytes.
type File struct {
	Name    string // without its folder
	Data    []byte
	Folder  bool
	Entries []File // of a folder, sorted by name
	// Program is the debug information of a file that was just assembled.
	Program *disasm.Program
	// Addr and Entry say where such a file loads and starts, if its format
	// cannot. Entry is nil if the source names none.
	Addr  uint32
	Entry *uint32
}

// Report says what a file is.
type Report struct {
	Kind   string // "XL relocatable handler"
	Facts  []Field
	Tables []Listing
	Code   []Segment
	// Program has the symbols that the file carries, if any.
	Program *disasm.Program
	// Layout has the sections that a loader moves, at the addresses that a linker's label file gives them.
	Layout []disasm.Section
}

// Listing is a table in a report: segments, relocations, a directory.
type Listing struct {
	Title   string
	Columns []string
	Rows    []Row
}

// Segment is code or data at the address where it runs.
type Segment struct {
	Name  string // the Program's section that it holds, if any
	Addr  uint32
	Bytes []byte
	Mode  disasm.Mode
}

// DirectoryListing lays out the files of a medium for a report.
func DirectoryListing(title string, entries []DirEntry) Listing {
	listing := Listing{Title: title, Columns: []string{"name", "size", "note"}}
	for _, e := range entries {
		listing.Rows = append(listing.Rows, Row{Cells: []Value{Text(e.Name), Dec(e.Size), Text(e.Note)}})
	}
	return listing
}
