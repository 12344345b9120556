// Package omf reads and writes the Apple IIGS's object module format, versions 1
// and 2, as Appendix B of the GS/OS Reference, volume 2, has it.
//
// A file is a row of segments, each a header and a list of records. An object
// file's records hold code with expressions for a linker; a library adds a
// dictionary; a load file's hold a memory image and then a relocation dictionary.
// [Parse] checks all of it, so that nothing after it can meet a bad offset.
// [Encode] makes a load file of what the assembler built, and [Inspect] describes
// any of them for `rollcall info` and `rollcall dis`.
package omf
