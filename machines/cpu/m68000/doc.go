// Package m68000 is the Motorola 68000, exact to the bus cycle, with its
// prefetch queue, its exceptions and the state that a fault leaves behind.
//
// The chip always holds two words of the program: the instruction, and the word
// after it. An instruction takes its extension words from that queue and ends by
// refilling it, and each makes its bus cycles and idles in the chip's own order.
// Nothing is looked up in a table of timings: the time is what those add up to,
// with whatever waits the bus adds.
//
// opcodes.go has the encodings. operand.go has the addressing modes, and each
// family of instructions a file, written once for all three operand sizes.
//
// A bus or address error does not unwind the instruction. The CPU notes its state
// at that moment, lets the instruction run out against a dead bus, and then goes
// back to the note (exception.go). So no access has an error to check.
package m68000
