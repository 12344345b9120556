// Package chips has the ADAM's chips, and those of its cards. Each is a plain
// value that knows only its pins. Those that keep time are told the cycle when
// they are touched, and catch up then.
package chips
