// Package chassis is what every board is built on: the parts of a machine that
// are the same whatever its hardware.
//
// A board hands its inputs to [Controls], embeds [Unprobed] for what only a probe
// can tell, and is fitted out by [PlugIn]. The rest are the pieces of a model's
// options and of its reports on files. Nothing here runs while the CPU does.
package chassis
