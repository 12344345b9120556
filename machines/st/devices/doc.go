// Package devices has what plugs into an ST: the floppy drives with their
// controller, hard disks on the ACSI bus, the keyboard with its own processor,
// and the far ends of the serial, MIDI and printer cables.
//
// Like the chips, each is a plain value that says with Due when it next has
// something to do. Whenever one could fail, it asks its [Host] whether it should.
package devices
