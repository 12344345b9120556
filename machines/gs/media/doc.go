// Package media reads and writes the Apple II's disk images.
//
// A [Disk] keeps its file as it came, and shows it in two ways: as blocks of 512
// bytes, and, if it is a floppy, as tracks of bits. A file holds one of the two, and
// the other is worked out through the disk's GCR code (gcr525.go, gcr35.go).
//
// The packages below this one know what is on the disks: the ProDOS file system, and
// programs in the Object Module Format.
package media
