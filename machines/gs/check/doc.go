// Package check tests a GS/OS device driver or supervisor for `rollcall check`.
//
// The driver is put in SYSTEM/DRIVERS, and the system loads it as it would any other:
// the built-in one, or Apple's if the user gives its ROM and disk. Then it is called
// through the Device Manager, with the good and bad arguments of chapter 11 of the
// GS/OS Reference, volume 2. The probe's rules watch every call, so a check states
// only what they cannot know: which answer was due.
package check
