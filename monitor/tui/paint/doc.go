// Package paint makes pictures out of character cells.
//
// A [Canvas] is a whole screen as plain values, which one goroutine paints and
// another shows. Text gets there as a [Line], whose styles stand beside its words
// and never inside them: so nothing that a guest or a file says can become a
// colour tag or a terminal's escape.
package paint
