// Package lang is the grammar of the command language, and its expressions.
//
// What a word means depends on the command that it follows: "add" may be a hex
// number, a file or an instruction. So parsing has two levels. [Parse] cuts a
// script into statements, each a run of tokens and blocks. A command then reads
// its own statement through [Args], as expressions, words or raw text.
//
// An [Expr] is compiled against a [Scope] into a closure, so a breakpoint's
// condition costs no parsing or searching when it is tested.
//
// Mistakes travel as panics from [Fail] to the nearest [Try], as they do inside
// text/template, which keeps both the closures and the commands short.
package lang
