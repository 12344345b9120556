// Package probe is what the debugger knows of the Apple IIGS's operating systems.
//
// It works by observation alone, so it is the same on Apple's GS/OS and on the
// built-in one. It follows a call down through the layers, by the entry point of each:
//
//	gsos.call          $E100A8 and $E100B0, or ProDOS 8's $BF00    calls.go
//	dispatcher.call    $01FC00                                     driver.go
//	driver.call        the entry of the DIB on the direct page     driver.go
//	supervisor.call    the entry of the SIB on the direct page     supervisor.go
//	service.call       $01FC04 and on                              services.go
//	smartport.command  the entries that a slot's ROM declares      smartport.go
//
// What GS/OS keeps to itself is worked out from the calls that pass: which file was
// loaded where (loads.go), why a driver was left out (skips.go), which handlers are
// bound and which signals wait (interrupts.go).
//
// Events hold facts; describe.go puts them into words when somebody looks. The rules
// that a driver must keep are listed in rules.go and tested in checks_*.go.
// docs/gs-probe.md is the manual.
package probe
