// Package scripts holds what is built into rollcall as text: the source of the
// sample drivers, example scripts and the walkthroughs.
package scripts

import (
	"embed"
	"io/fs"
)

//go:embed drivers examples walkthroughs
var files embed.FS

var (
	// Drivers has the sample drivers' source, in a folder for each machine: "xl/clock.s".
	Drivers = folder("drivers")
	// Examples has scripts for the monitor.
	Examples = folder("examples")
	// Walkthroughs has the lessons, in Markdown.
	Walkthroughs = folder("walkthroughs")
)

func folder(name string) fs.FS {
	sub, err := fs.Sub(files, name)
	if err != nil {
		panic(err) // only for a malformed name
	}
	return sub
}
