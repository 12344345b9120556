// Package probe is what the debugger knows of EOS, and of EOS-8.
//
// It works by observation alone, so it is the same on Coleco's ROMs and ours.
// It has four senses:
//
//   - Hooks on the jump tables and on the hard-disk overlay become calls (calls.go, overlay.go).
//   - The ADAMnet master reports its commands and packets (net.go).
//   - Guards on the DCBs and the device map become dummy commands, table changes and
//     problems (tables.go), and one on EOS itself tells when it is gone (resident.go).
//   - The board reports the ports of the cards and of the VDP (ports.go, vram.go).
//
// An ADAM spends its life asking whether something has finished. The answer "not
// yet" is left out of the trace, or counted in one event.
//
// Events hold facts; describe.go puts them into words when somebody looks.
// docs/adam-probe.md is the manual.
package probe
