// Package chips holds the XL's custom chips: ANTIC and GTIA, which together are
// Video, POKEY, and the PIA.
//
// A chip is a plain value with no pointers; what it is wired to is passed to its
// methods. None runs cycle by cycle. Each works out when it next needs attention,
// and otherwise catches up when the CPU touches it. To peek at a register, read
// it from a copy of the chip.
//
// Timings follow Avery Lee's Altirra Hardware Reference Manual, and so does the
// numbering of the cycles of a scan line, 0 to 113.
package chips
