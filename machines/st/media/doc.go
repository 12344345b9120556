// Package media reads and writes the ST's files: bytes in, values out.
//
// A [Floppy] is sectors in the order of a .st file, whichever format it came in.
// A hard disk is its image, with a partition table. A [Volume] is the FAT file
// system on either, and [Pack] builds a disk for loose files. A [PRG]
// is a program.
package media
