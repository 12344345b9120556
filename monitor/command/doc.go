// Package command is the commands of the monitor, and the interpreter that runs
// them. The prompt, scripts, breakpoints' actions and walkthroughs all come here.
//
// One table holds every [Command], a file a family. Help, completion and the
// reference in the manual are made from it. A command has two stages: its Parse
// reads the arguments, so that a whole script is checked before any of it runs,
// and returns the [Action] that does the work.
//
// Commands report through [Record] values, each with a text and a JSON form.
package command
