package lang

import (
	"cmp"
	"slices"

	"rollcall/machines"
)

// levels has C's binary operators, those that bind least first.
var levels = [][]string{
	{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"},
}

func precedence(operator string) int {
	return slices.IndexFunc(levels, func(level []string) bool { return slices.Contains(level, operator) })
}

var arithmetic = map[string]func(a, b int64) int64{
	"+":  func(a, b int64) int64 { return a + b },
	"-":  func(a, b int64) int64 { return a - b },
	"*":  func(a, b int64) int64 { return a * b },
	"/":  func(a, b int64) int64 { return a / b },
	"%":  func(a, b int64) int64 { return a % b },
	"&":  func(a, b int64) int64 { return a & b },
	"|":  func(a, b int64) int64 { return a | b },
	"^":  func(a, b int64) int64 { return a ^ b },
	"<<": func(a, b int64) int64 { return a << uint64(b) },
	">>": func(a, b int64) int64 { return a >> uint64(b) },
}

var comparisons = map[string]func(order int) bool{
	"==": func(order int) bool { return order == 0 },
	"!=": func(order int) bool { return order != 0 },
	"<":  func(order int) bool { return order < 0 },
	"<=": func(order int) bool { return order <= 0 },
	">":  func(order int) bool { return order > 0 },
	">=": func(order int) bool { return order >= 0 },
}

// maxText bounds a text, which a loop could otherwise double for ever.
const maxText = 1 << 20

type binaryNode struct {
	pos         Position
	operator    string
	left, right node
}

func (n *binaryNode) compile(c compiler) Eval {
	left, right := n.left.compile(c), n.right.compile(c)
	switch n.operator {
	case "&&":
		return func() Value { return machines.Bool(left().True() && right().True()) }
	case "||":
		return func() Value { return machines.Bool(left().True() || right().True()) }
	}
	apply := n.calculation()
	if holds := comparisons[n.operator]; holds != nil {
		apply = func(a, b Value) Value { return machines.Bool(holds(n.compare(a, b))) }
	}
	return func() Value {
		a, b := left(), right()
		if a.Format == Absent.Format || b.Format == Absent.Format {
			return Absent
		}
		return apply(a, b)
	}
}

func (n *binaryNode) compare(a, b Value) int {
	if a.IsText() && b.IsText() {
		return cmp.Compare(a.Text, b.Text)
	}
	return cmp.Compare(Number(n.pos, a), Number(n.pos, b))
}

func (n *binaryNode) calculation() func(a, b Value) Value {
	calculate, joins, divides := arithmetic[n.operator], n.operator == "+", n.operator == "/" || n.operator == "%"
	return func(a, b Value) Value {
		if joins && (a.IsText() || b.IsText()) {
			if len(a.Text)+len(b.Text) > maxText {
				Fail(n.pos, "the text would be longer than %d bytes", maxText)
			}
			return machines.Text(Show(a) + Show(b))
		}
		x, y := Number(n.pos, a), Number(n.pos, b)
		if divides && y == 0 {
			Fail(n.pos, "division by zero")
		}
		return Value{Format: max(numberFormat(a), numberFormat(b)), Int: calculate(x, y)}
	}
}

// numberFormat is the look that a value passes on to a result. The widest wins.
func numberFormat(v Value) machines.Format {
	if v.Format > machines.FormatHex32 {
		return machines.FormatDecimal
	}
	return v.Format
}

type unaryNode struct {
	pos      Position
	operator string
	operand  node
}

var prefixes = map[string]func(int64) int64{
	"+": func(n int64) int64 { return n },
	"-": func(n int64) int64 { return -n },
	"~": func(n int64) int64 { return ^n },
	"<": func(n int64) int64 { return n & 0xFF },
	">": func(n int64) int64 { return n >> 8 & 0xFF },
}

func (n *unaryNode) compile(c compiler) Eval {
	operand, calculate := n.operand.compile(c), prefixes[n.operator]
	return func() Value {
		switch v := operand(); {
		case v.Format == Absent.Format:
			return Absent
		case n.operator == "!":
			return machines.Bool(!v.True())
		case n.operator == "<" || n.operator == ">":
			return machines.Hex8(calculate(Number(n.pos, v)))
		default:
			return Value{Format: numberFormat(v), Int: calculate(Number(n.pos, v))}
		}
	}
}
