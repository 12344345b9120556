// Package host is the one place where the host's files enter and leave.
//
// What comes in is taken as people really have it: packed in a zip or gzip, or
// as text in any usual encoding. It is read whole, within stated limits, and
// nothing that could block for ever is opened. What goes out replaces the old
// file in one step, so that a crash or a full disk leaves the old or the new.
//
// Every error is an [Error], which reads "path: cause".
package host

// The limits, which are well above what these machines can use.
const (
	// MaxSize bounds a file, and all that comes out of one archive or folder.
	// The raw image of a full compact disc is the largest thing that it must admit.
	MaxSize = 1 << 30
	// MaxText bounds a script, a source or a symbol file.
	MaxText = 64 << 20
	// MaxEntries bounds the files and folders in one archive or folder.
	MaxEntries = 10_000
	// MaxDepth bounds folders within folders.
	MaxDepth = 16
	// MaxPacking bounds archives within archives.
	MaxPacking = 4
)
