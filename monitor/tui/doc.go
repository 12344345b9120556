// Package tui is the monitor's screen. docs/screen.md describes it for users.
//
// The goroutine that calls [Run] owns the session and everything here. It takes
// keys and clicks strictly in order, runs commands, and runs the machine a frame
// at a time in between. When there is something new to see, each pane paints its
// part of a fresh canvas, and that copy goes to package terminal, which has the
// only other goroutine. A command that takes long calls back through
// Session.Pulse, so that the screen stays alive meanwhile.
//
// One table of bindings, in keys.go and at the end of each pane's file, drives
// the keys, the hint line and the help. A binding that changes the session does
// it by a command, as if that had been typed; the commands that arrange the
// screen are in [Commands].
package tui
