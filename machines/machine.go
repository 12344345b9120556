package machines

import (
	"image"

	"rollcall/disasm"
	"rollcall/machines/cpu"
	"rollcall/machines/state"
)

// Machine is one emulated computer.
type Machine interface {
	// Title names the machine and its firmware: "Atari 800XL, built-in OS".
	Title() string
	CPU() cpu.Core
	Tap() *Tap

	// Clock is the rate of the cycles that Tap().Now() counts.
	Clock() Clock
	// Frame counts video frames since the machine was built. Like the cycle
	// count, it runs on through resets.
	Frame() int64
	// Run executes whole instructions until the cycle count reaches until, or
	// the tap is told to stop. See [Tap.Start] for the shape of the loop.
	Run(until Cycle)
	// Apply changes the machine from outside, between two instructions. After
	// an error nothing has changed.
	Apply(Input) error

	// State lists the parts of the machine's state, the tap's and the probe's
	// among them. Their names and fields are the snapshot format.
	State() []state.Part
	// Restored rebuilds the wiring, and the tap's, after the parts were
	// overwritten. They may come from a machine of this model that was set up
	// quite differently.
	Restored()

	// Peek reads through the CPU's current mapping, with no side effect.
	Peek(addr uint32) byte
	// Bank names what is mapped at an address, in one lower-case word: "ram",
	// "os", "io", "basic".
	Bank(addr uint32) string
	// Programs returns the debug information that the machine came with: its
	// OS's documented names, its built-in firmware, and the programs that it
	// built or found symbols in. The list only grows.
	Programs() []*disasm.Program
	// Views lists the tables that the machine can show, the most telling first.
	Views() []View
	// Describe puts an event into words, from the event alone: the machine may
	// be at any other moment. The result, if there is one, goes in outcome.
	Describe(*Event) (what, outcome string)

	// Text is the text on the screen.
	Text() TextScreen
	// Picture draws the screen, or returns nil if the machine has none.
	Picture() *image.RGBA
}

// Space is memory that the CPU does not address directly: video or sound RAM.
type Space struct {
	Name string
	Size uint32
	Peek func(addr uint32) byte
}

// Spaces is a Machine that has more memory than its CPU addresses.
type Spaces interface {
	Spaces() []Space
}

// Charset is a Machine whose texts in memory are not plain ASCII.
type Charset interface {
	// Character is what a byte of a text looks like. Its Rune is 0 if it has no look.
	Character(code byte) Cell
}
