// Package asm is the assembler: labels, expressions, macros, conditionals,
// sections and relocations, for any instruction set that implements [CPU].
// docs/assembler.md describes the language.
//
// # How it works
//
// A source file is scanned into statements. The first time a statement is
// reached it is parsed into an [Encoder], a closure over its expressions. A pass
// runs the encoders in order, and passes repeat until every symbol that was used
// ahead of its definition has kept its value. Only the last pass's bytes and
// errors count. Each macro call, .repeat round and .include has statements of its
// own, so a statement runs at most once in a pass and can remember its size.
//
// # Adding an instruction set
//
// Implement [CPU]. Its Parse reads operands from a [Parser] and does all the work
// that needs no values; the Encoder that it returns evaluates the expressions and
// writes bytes to an [Emitter], which checks ranges and records relocations:
//
//	target := p.Expr()
//	return func(e *asm.Emitter) {
//		e.Byte(0x18)
//		e.Relative(e.Eval(target), 1, 2) // one byte, counted from PC+2
//	}
//
// Neither half returns errors. Call Errorf and carry on: a statement's first error
// is the one reported, and an encoder whose parse failed is never run. The scanner
// is the same for all CPUs and already knows $ as the PC, 0FFh and .local labels.
//
//	af'                  one Name token: p.Accept("af'")
//	(hl)  (ix+d)  (nn)   p.Enclosed() tells these from (1+2)*3; "+d" is an expression
//	move.l  d0.w  addr.w the size is a token of its own: p.Suffix()
//	d0-d7/a0  -(a0)      plain tokens: p.Peek(n), p.Next(), p.Accept("-", "(")
//	label(pc)  4(a0,d0)  an expression ends before "(" and ","
//	a:addr  [dp],y       p.Accept("a", ":"), p.Accept("[")
//	.a16                 list it in Mnemonics; its encoder calls e.SetMode
//	short or long form   choose with Value.Fits or e.Distance, then pass it through e.Settle
package asm
