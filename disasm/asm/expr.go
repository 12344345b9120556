package asm

import (
	"errors"
	"strconv"
	"strings"
)

// Expr is a parsed expression, for [Emitter.Eval].
type Expr struct {
	op          operator
	column      int32 // where it starts
	number      int64
	symbol      *symbol
	left, right *Expr
}

type operator uint8

const (
	opNumber operator = iota
	opSymbol
	opPC
	opDefined
	opSizeof
	opChoose // left ? right.left : right.right
	opAdd
	opSubtract
	opMultiply
	opDivide
	opModulo
	opAnd
	opOr
	opXor
	opShiftLeft
	opShiftRight
	opEqual
	opUnequal
	opLess
	opLessOrEqual
	opGreater
	opGreaterOrEqual
	opBoth
	opEither
)

// binaryOperators have C's precedence. The dotted names are ca65's.
var binaryOperators = map[string]struct {
	op         operator
	precedence int
}{
	"||": {opEither, 1}, ".or": {opEither, 1},
	"&&": {opBoth, 2}, ".and": {opBoth, 2},
	"|":  {opOr, 3},
	"^":  {opXor, 4},
	"&":  {opAnd, 5},
	"==": {opEqual, 6}, "=": {opEqual, 6}, "!=": {opUnequal, 6}, "<>": {opUnequal, 6},
	"<": {opLess, 7}, "<=": {opLessOrEqual, 7}, ">": {opGreater, 7}, ">=": {opGreaterOrEqual, 7},
	"<<": {opShiftLeft, 8}, ">>": {opShiftRight, 8},
	"+": {opAdd, 9}, "-": {opSubtract, 9},
	"*": {opMultiply, 10}, "/": {opDivide, 10}, "%": {opModulo, 10}, ".mod": {opModulo, 10},
}

// parts are the unary operators that pick some bytes of a value.
var parts = map[string]struct{ shift, mask int64 }{
	"<": {0, 0xFF}, ".lobyte": {0, 0xFF},
	">": {8, 0xFF}, ".hibyte": {8, 0xFF},
	"^": {16, 0xFF}, ".bankbyte": {16, 0xFF},
	".loword": {0, 0xFFFF}, ".hiword": {16, 0xFFFF},
}

// Expr reads an expression. It stops at the first token that cannot continue it.
func (p *Parser) Expr() *Expr {
	x := p.binary(1)
	if p.Accept("?") && p.descend() {
		yes := p.Expr()
		p.Expect(":")
		x = p.node(opChoose, x, p.node(opChoose, yes, p.Expr()))
		p.depth--
	}
	return x
}

func (p *Parser) descend() bool {
	if p.depth++; p.depth > maxExprDepth {
		p.Errorf("the expression is nested more than %d deep", maxExprDepth)
	}
	return !p.Failed()
}

func (p *Parser) binary(least int) *Expr {
	left := p.unary()
	for !p.AtEnd() && !p.Failed() {
		next := binaryOperators[strings.ToLower(p.Peek(0).Text)]
		if next.precedence < least {
			break
		}
		p.next++
		left = p.node(next.op, left, p.binary(next.precedence+1))
	}
	return left
}

// unary rewrites each unary operator as a binary one, so there are fewer to evaluate.
func (p *Parser) unary() *Expr {
	t := p.Peek(0)
	if !p.descend() {
		return p.constant(0)
	}
	var x *Expr
	switch {
	case t.Kind == Number || t.Kind == Name && t.Text[0] != '.':
		x = p.primary()
	case p.Accept("+"):
		x = p.unary()
	case p.Accept("-"):
		x = p.node(opSubtract, p.constant(0), p.unary())
	case p.Accept("~"):
		x = p.node(opXor, p.unary(), p.constant(-1))
	case p.Accept("!"), p.Accept(".not"):
		x = p.node(opEqual, p.unary(), p.constant(0))
	case parts[strings.ToLower(t.Text)].mask != 0:
		x = p.part(strings.ToLower(p.Next().Text), p.unary())
	default:
		x = p.primary()
	}
	p.depth--
	x.column = t.column
	return x
}

// BankOf returns ^x, bits 16-23 of an address.
func (p *Parser) BankOf(x *Expr) *Expr { return p.part("^", x) }

func (p *Parser) part(name string, x *Expr) *Expr {
	part := parts[name]
	if part.shift != 0 {
		x = p.node(opShiftRight, x, p.constant(part.shift))
	}
	return p.node(opAnd, x, p.constant(part.mask))
}

func (p *Parser) primary() *Expr {
	t := p.Peek(0)
	switch {
	case t.Kind == Number:
		return p.number()
	case t.Kind == String:
		return p.characters()
	case t.Kind == Name && t.Text[0] == '.':
		return p.function()
	case t.Kind == Name:
		return p.reference(opSymbol)
	case p.Accept("("):
		x := p.Expr()
		p.Expect(")")
		return x
	case p.Accept("*"), p.Accept("$"):
		return p.leaf(Expr{op: opPC})
	case t.Is("%") && p.Peek(1).Kind == Number, t.Is("#") && p.Peek(1).Kind == Number && p.a.atMonitor():
		p.next++
		if t.Is("%") {
			return p.digits(t, "%"+p.Peek(0).Text, p.Next().Text, 2)
		}
		return p.number()
	case t.Is(":") && (p.Peek(1).Is("+") || p.Peek(1).Is("-")):
		return p.unnamed()
	}
	p.Expected("a value")
	return p.constant(0)
}

// function reads a built-in function, or else a local label such as .loop.
func (p *Parser) function() *Expr {
	var x *Expr
	switch {
	case p.Accept(".defined", "("), p.Accept(".def", "("):
		x = p.reference(opDefined)
	case p.Accept(".sizeof", "("):
		x = p.reference(opSizeof)
	case p.Accept(".strlen", "("):
		x = p.constant(int64(len(p.text("a string"))))
	default:
		return p.reference(opSymbol)
	}
	p.Expect(")")
	return x
}

func (p *Parser) reference(op operator) *Expr {
	t := p.name("a symbol")
	if op == opSymbol && p.a.atMonitor() {
		if n, ok := p.a.lookup(t.Text); ok {
			return p.constant(n)
		}
		if n, err := strconv.ParseUint(t.Text, 16, 32); err == nil {
			return p.constant(int64(n))
		}
	}
	return p.leaf(Expr{op: op, symbol: p.a.symbolFor(t), column: t.column})
}

// unnamed reads :+ or :--, which count the bare colons ahead or behind.
func (p *Parser) unnamed() *Expr {
	p.next++
	index := p.a.scope.unnamed
	if p.Peek(0).Is("+") {
		index--
		for p.Accept("+") {
			index++
		}
	}
	for p.Accept("-") {
		index--
	}
	return p.leaf(Expr{op: opSymbol, symbol: p.a.unnamedLabel(index)})
}

// characters reads 'A' or 'XBRA' as a number, first character highest.
func (p *Parser) characters() *Expr {
	t := p.Peek(0)
	text := p.text("a character")
	if len(text) < 1 || len(text) > 4 {
		p.ErrorAt(t, "%s is no number: that takes one to four characters", t)
	}
	var n int64
	for _, c := range []byte(text) {
		n = n<<8 | int64(c)
	}
	return p.constant(n)
}

func (p *Parser) number() *Expr {
	afterHash := p.next > 0 && p.tokens[p.next-1].Is("#")
	t := p.Next()
	text, last := t.Text, len(t.Text)-1
	switch {
	case text[0] == '$':
		return p.digits(t, text, text[1:], 16)
	case strings.HasPrefix(text, "0x"), strings.HasPrefix(text, "0X"):
		return p.digits(t, text, text[2:], 16)
	case text[last]|0x20 == 'h':
		return p.digits(t, text, text[:last], 16)
	case p.a.atMonitor() && (!afterHash || strings.Trim(text, "0123456789") != ""):
		return p.digits(t, text, text, 16)
	case text[last]|0x20 == 'b':
		return p.digits(t, text, text[:last], 2)
	case strings.HasPrefix(text, "0b"):
		return p.digits(t, text, text[2:], 2)
	}
	return p.digits(t, text, text, 10)
}

var baseNames = map[int]string{2: "binary", 10: "decimal", 16: "hex"}

func (p *Parser) digits(at Token, written, digits string, base int) *Expr {
	n, err := strconv.ParseUint(strings.ReplaceAll(digits, "_", ""), base, 63)
	if errors.Is(err, strconv.ErrRange) {
		p.ErrorAt(at, "the number %s is too large", written)
	} else if err != nil {
		p.ErrorAt(at, "%s is not a %s number", written, baseNames[base])
	}
	return p.constant(int64(n))
}

func (p *Parser) constant(n int64) *Expr { return p.leaf(Expr{op: opNumber, number: n}) }

func (p *Parser) node(op operator, left, right *Expr) *Expr {
	return p.leaf(Expr{op: op, column: left.column, left: left, right: right})
}

// leaf allocates expressions in batches, which grow with the program.
func (p *Parser) leaf(x Expr) *Expr {
	a := p.a
	if len(a.exprs) == cap(a.exprs) {
		a.exprs = make([]Expr, 0, min(2*cap(a.exprs)+4, 512))
	}
	a.exprs = append(a.exprs, x)
	return &a.exprs[len(a.exprs)-1]
}
