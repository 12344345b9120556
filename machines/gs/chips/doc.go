// Package chips has the IIGS's chips. Each is a plain value that knows only its own
// registers, and is told the time when it needs it.
//
//	Switches  the soft switches of the Mega II and the FPI (switches.go)
//	Video     the VGC's and the Mega II's interrupts, and the picture (video.go, picture.go)
//	ADB       the keyboard and mouse controller (adb.go, adbcommands.go)
//	Clock     the clock and its battery RAM (clock.go)
//	SCC       the two serial ports (scc.go)
//	DOC       the Ensoniq synthesiser, behind the sound GLU (doc5503.go)
//	IWM       the floppy controller (iwm.go)
//
// A Read may change a chip. To peek, read a copy.
package chips
