// Package media reads and writes the Atari 8-bit file formats: disk images and
// their file systems, cartridges, tapes, binary load files (XEX) and the
// relocatable records in which a peripheral sends its handler.
//
// Bytes go in and values come out; nothing here touches a file or a machine. An
// error gives the place in the file and the cause, and the caller adds the name.
package media
