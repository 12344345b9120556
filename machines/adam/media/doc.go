// Package media reads and writes the ADAM's files: images of disks and tapes,
// the EOS directory on them, cartridges and ROMs.
//
// To EOS every medium is a row of 1K blocks. A tape image (DDP) has them in
// order. A disk image (DSK) has the drive's 512-byte sectors, which are
// interleaved. Neither has a header, so the order is told from the contents
// where they allow it, and else from the name.
package media
