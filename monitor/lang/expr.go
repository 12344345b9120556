package lang

import (
	"errors"
	"iter"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"rollcall/disasm/spell"
	"rollcall/machines"
)

// Value is what an expression gives.
type Value = machines.Value

// Absent is the value of a field that the event at hand does not have. Anything
// worked out from it is absent too, and counts as false.
var Absent = Value{Format: ^machines.Format(0)}

// Eval is a compiled expression. It may Fail.
type Eval func() Value

// Scope gives names their meaning.
type Scope interface {
	// Name returns nil for a name that it does not know.
	Name(pos Position, name string) Eval
	// Call returns nil for a function that it does not know. It compiles the
	// arguments itself, in inner, which is the scope of the call.
	Call(call *Call, inner Scope) Eval
	// Variable returns a variable's value, if there is such a variable.
	Variable(name string) (Value, bool)
	// Names and Functions are what to suggest for a mistyped one.
	Names() iter.Seq[string]
	Functions() iter.Seq[string]
}

// Expr is a parsed expression.
type Expr struct {
	Pos  Position
	Text string // as written; "" for the argument of a function
	root node
}

// Call is the call of a function.
type Call struct {
	Pos  Position
	Name string // in lower case
	Args []*Expr
}

// ParseExpr parses a text that holds one expression.
func ParseExpr(text string, banked bool) (e *Expr, err error) {
	script, err := Parse(Source{Text: "print " + text})
	if err != nil {
		return nil, err
	}
	if len(script.Statements) > 1 {
		return nil, errors.New("expected one expression")
	}
	err = Try(func() {
		args := script.Statements[0].Args()
		args.Banked = banked
		e = args.Expr("an expression")
		args.End()
	})
	return e, err
}

// Compile binds the expression's names. Bare numbers are hex.
func (e *Expr) Compile(scope Scope) Eval { return e.root.compile(compiler{scope, 16}) }

// CompileCount is Compile for a count or an id, in which bare numbers are decimal.
func (e *Expr) CompileCount(scope Scope) Eval { return e.root.compile(compiler{scope, 10}) }

// Word returns the text that the expression stands for. A bare word stands for
// itself, unless a variable of that name holds a text.
func (e *Expr) Word(scope Scope) string {
	if name, bare := e.root.(*nameNode); bare {
		if value, ok := scope.Variable(name.name); ok && value.IsText() {
			return value.Text
		}
		return name.name
	}
	return e.Compile(scope)().String()
}

// Anchor splits an expression of the form "name", "name + E" or "name - E" into
// the name and an expression for the rest, with 0 in the name's place.
func (e *Expr) Anchor() (name string, offset *Expr, ok bool) {
	zero := constantNode{}
	switch root := e.root.(type) {
	case *nameNode:
		return root.name, &Expr{Pos: e.Pos, root: zero}, true
	case *binaryNode:
		if left, named := root.left.(*nameNode); named && (root.operator == "+" || root.operator == "-") {
			return left.name, &Expr{Pos: e.Pos, root: &binaryNode{root.pos, root.operator, zero, root.right}}, true
		}
	}
	return "", nil, false
}

// Sides splits a comparison, so that a failed assert can show both values.
func (e *Expr) Sides() (left, right *Expr, ok bool) {
	root, binary := e.root.(*binaryNode)
	if !binary || comparisons[root.operator] == nil {
		return nil, nil, false
	}
	return &Expr{Pos: e.Pos, root: root.left}, &Expr{Pos: e.Pos, root: root.right}, true
}

type compiler struct {
	scope Scope
	base  int
}

type node interface{ compile(compiler) Eval }

type (
	constantNode struct{ value Value }
	nameNode     struct { // or a number
		pos  Position
		name string
	}
	choiceNode struct{ condition, then, otherwise node }
)

func quoted(token lexer.Token) node {
	text := unquote(token.Value)
	if token.Type == charToken {
		return constantNode{machines.Hex8([]rune(text)[0])}
	}
	return constantNode{machines.Text(text)}
}

func (n constantNode) compile(compiler) Eval { return func() Value { return n.value } }

func (n *nameNode) compile(c compiler) Eval {
	numeric := strings.ContainsAny(n.name[:1], "$#%0123456789") || strings.Contains(n.name, "/")
	if !numeric {
		if eval := c.scope.Name(n.pos, n.name); eval != nil {
			return eval
		}
	}
	value, err := number(n.name, c.base)
	switch {
	case errors.Is(err, strconv.ErrRange):
		Fail(n.pos, "%s is too large", n.name)
	case err != nil && numeric && c.base == 10:
		Fail(n.pos, "%s is not a number; counts are decimal, or hex after $", n.name)
	case err != nil && numeric:
		Fail(n.pos, "%s is not a number", n.name)
	case err != nil:
		Fail(n.pos, "no symbol %s%s", n.name, spell.Hint(n.name, c.scope.Names()))
	}
	return func() Value { return value }
}

var numberPrefixes = []struct {
	text string
	base int
}{{"$", 16}, {"0x", 16}, {"0X", 16}, {"#", 10}, {"%", 2}}

// number reads a number, which keeps the look that it was written with.
func number(text string, base int) (Value, error) {
	if bankedText.MatchString(text) {
		text, base = strings.Replace(text, "/", "", 1), 16
	}
	prefixed := false
	for _, prefix := range numberPrefixes {
		if digits, ok := strings.CutPrefix(text, prefix.text); ok {
			text, base, prefixed = digits, prefix.base, true
			break
		}
	}
	n, err := strconv.ParseUint(text, base, 63)
	switch {
	case base == 10, len(text) == 1 && n < 10 && !prefixed:
		return machines.Dec(n), err
	case base == 2:
		return machines.Hex8(n), err
	default:
		return Value{Format: machines.Format(min((len(text)+1)/2, int(machines.FormatHex32))), Int: int64(n)}, err
	}
}

func (call *Call) compile(c compiler) Eval {
	eval := c.scope.Call(call, c.scope)
	if eval == nil {
		Fail(call.Pos, "no function %s%s", call.Name, spell.Hint(call.Name, c.scope.Functions()))
	}
	return eval
}

func (n *choiceNode) compile(c compiler) Eval {
	condition, then, otherwise := n.condition.compile(c), n.then.compile(c), n.otherwise.compile(c)
	return func() Value {
		if condition().True() {
			return then()
		}
		return otherwise()
	}
}

// Number returns a value's number. A text of one character counts as its code.
func Number(pos Position, v Value) int64 {
	if !v.IsText() {
		return v.Int
	}
	if len(v.Text) != 1 {
		Fail(pos, "expected a number, not the text %q", v.Text)
	}
	return int64(v.Text[0])
}

// Show writes a value as `print` does: truth values are 1 and 0.
func Show(v Value) string {
	switch v.Format {
	case machines.FormatBool:
		return strconv.FormatInt(v.Int, 10)
	case Absent.Format:
		return "-"
	default:
		return v.String()
	}
}
