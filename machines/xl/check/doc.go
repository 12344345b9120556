// Package check is `rollcall check` for the XL: it puts a handler through what
// the handler loader's manual says can happen to one.
//
// The handler is served by a peripheral, as any is. The application is host/host.s,
// a boot sector that sets the scene and then idles, which is the same on every ROM.
// The probe's rules are in force throughout, so a check states only what is its own.
package check
