// Package devices has what plugs into a IIGS: drives on the disk port (port.go), cards
// in the slots (slots.go), the SCSI card's bus and drives (scsi*.go), and host files on
// the serial ports (serial.go).
//
// All of them are plain values, and so part of the machine's state. Whatever they need
// of the computer they ask of the [Host] that is passed to them.
package devices
