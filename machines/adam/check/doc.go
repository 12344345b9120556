// Package check tests a hard-disk overlay against EOS-8's contract, for `rollcall check`.
//
// The overlay's header is read first. Then the built-in EOS starts with it, and a
// drive as large as its table of volumes asks for. Its four routines are called
// directly, and last through EOS. An overlay has one address, so there is no relocation to try.
package check
