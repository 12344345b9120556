// Package chips has the ST's and the STE's chips, less the CPU and the floppy
// controller, which lives with its drives in package devices.
//
// Each chip is a plain value that knows only its pins. None is clocked: a chip is
// told the time when it is touched, and says with Due when it next has something
// to do on its own. Registers are numbered by the low byte of their address.
//
// Nothing here makes pixels or sound as it runs. [Video] logs a frame's register
// writes, from which Picture draws on request, and [Synthesiser] has oscillators
// of its own for whoever is listening.
package chips
