// Package devices is what plugs into an XL: the serial bus with its peripherals,
// and the cartridge.
//
// The bus is emulated at the wire. The computer lowers COMMAND, shifts five bytes
// out of POKEY and raises it again; every peripheral hears the frame; and what
// they answer is laid on the incoming line as bits with times, for POKEY to sample
// at whatever rate the guest has set. A peripheral only decides what to answer, as
// a response. Bus.respond alone turns responses into signals.
//
// Everything is a plain value, and part of the machine's state. The 6502 code
// that peripherals send to the computer is in loaders/.
package devices
