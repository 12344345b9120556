// Package check is `rollcall check` for the ST: it puts a TSR through what the
// release notes, and the other programs on a user's disk, may do to one.
//
// The machine boots into host/host.s, an AUTO program that only idles, which is
// the same on every ROM. The TSR is in drive B, and is started with Pexec once
// the scene is set. The probe's rules are in force throughout, so a check states
// only what is its own.
package check
