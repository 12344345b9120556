// Package symbols turns names and source lines into addresses, and back.
//
// [Load] reads other tools' symbol files into the same disasm.Program that our
// assembler makes. A [Table] lays all programs over one machine's memory as it
// is now: a relocatable section is where the tap last saw a loader put it, and
// a banked one is there only while its bank is.
//
// What is known of a program never changes, so it is indexed once, when first
// asked for. Only the short list of regions is made again when something moves.
package symbols
