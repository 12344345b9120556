package asm

// Value is the result of an expression: a number, or an address that a loader
// will move, or some bytes of such an address.
type Value struct {
	// N is the number. For a relocatable value it is what the number would be if
	// the segment were loaded at 0.
	N int64
	// Known is false while a symbol in the expression has no value. The assembler
	// sees to the error if it never gets one, and ignores other errors in the
	// statement meanwhile, so an encoder need only guess a likely size.
	Known bool

	forward bool  // it rests on a symbol's value in the previous pass
	shift   uint8 // a relocatable value is (base + offset) >> shift ...
	width   uint8 // ... cut to this many bytes, unless that is 0
	column  int32
	base    *section
	offset  int64
}

// Constant returns a plain number as a Value.
func Constant(n int64) Value { return Value{N: n, Known: true} }

// address returns the place at an offset from base, which is nil for an absolute address.
func address(base *section, offset int64) Value {
	if base == nil {
		return Constant(offset)
	}
	return Value{N: offset, Known: true, base: base, offset: offset}
}

// Relocatable reports whether the value depends on where a segment is loaded.
func (v Value) Relocatable() bool { return v.base != nil }

// Fits reports whether the value is sure to be an unsigned number of size bytes,
// wherever the program is loaded.
func (v Value) Fits(size int) bool {
	if v.base != nil && v.base.name != ZeroPageSegment && (v.width == 0 || int(v.width) > size) {
		return false
	}
	return v.Known && v.N >= 0 && v.N < 1<<(8*size)
}

// Low returns the lowest size bytes of the value, still relocatable: the offset
// within its bank of a 65816 address, say.
func (v Value) Low(size int) Value {
	v.N &= 1<<(8*size) - 1
	if v.base != nil && (v.width == 0 || int(v.width) > size) {
		v.width = uint8(size)
	}
	return v
}

func (v Value) plus(n int64) Value {
	v.N += n
	if v.base != nil {
		v.offset += n << v.shift
	}
	if v.width != 0 {
		return v.Low(int(v.width))
	}
	return v
}

// whole reports whether nothing has been shifted or masked out of an address.
func (v Value) whole() bool { return v.shift == 0 && v.width == 0 }

func (v Value) same(w Value) bool {
	v.forward, v.column = w.forward, w.column
	return v == w
}

func (a *assembler) eval(x *Expr) Value {
	switch x.op {
	case opNumber:
		return Constant(x.number)
	case opSymbol:
		return a.valueOf(x.symbol, x.column)
	case opPC:
		return a.here
	case opDefined:
		return Constant(truth(x.symbol.pass == a.pass))
	case opSizeof:
		return a.sizeOf(x.symbol, x.column)
	}
	left := a.eval(x.left)
	if left.Known && left.base == nil {
		switch {
		case x.op == opChoose && left.N != 0:
			return a.eval(x.right.left)
		case x.op == opChoose:
			return a.eval(x.right.right)
		case x.op == opBoth && left.N == 0, x.op == opEither && left.N != 0:
			return Constant(truth(left.N != 0))
		}
	}
	if x.op == opChoose { // with no way to choose, the result is unknown or an error
		return a.combine(x, left, left)
	}
	return a.combine(x, left, a.eval(x.right))
}

func (a *assembler) combine(x *Expr, left, right Value) (result Value) {
	switch {
	case !left.Known || !right.Known:
	case left.base != nil || right.base != nil:
		if result = relocatable(x.op, left, right); !result.Known {
			a.errorf(x.column, "a loader cannot work this out: a relocatable address allows only "+
				"+ or - a number, <, >, ^, and the distance to another in its segment")
		}
	case (x.op == opDivide || x.op == opModulo) && right.N == 0:
		a.errorf(x.right.column, "division by zero")
	case (x.op == opShiftLeft || x.op == opShiftRight) && right.N < 0:
		a.errorf(x.right.column, "cannot shift by %d bits", right.N)
	default:
		result = Constant(arithmetic(x.op, left.N, right.N))
	}
	result.forward = left.forward || right.forward
	return result
}

var maskWidths = map[int64]int{0xFF: 1, 0xFFFF: 2, 0xFFFFFF: 3}

// relocatable does the arithmetic that a relocation can express. The result of
// any other is not Known.
func relocatable(op operator, left, right Value) Value {
	if left.base == nil && (op == opAdd || op == opAnd) {
		left, right = right, left
	}
	if right.base != nil {
		comparing := op == opSubtract || op >= opEqual && op <= opGreaterOrEqual
		if comparing && left.base == right.base && left.whole() && right.whole() {
			return Constant(arithmetic(op, left.N, right.N))
		}
		return Value{}
	}
	switch {
	case op == opAdd:
		return left.plus(right.N)
	case op == opSubtract:
		return left.plus(-right.N)
	case op == opAnd && maskWidths[right.N] != 0:
		return left.Low(maskWidths[right.N])
	case op == opShiftRight && left.whole() && right.N >= 0 && right.N < 32:
		left.N >>= right.N
		left.shift = uint8(right.N)
		return left
	}
	return Value{}
}

func arithmetic(op operator, l, r int64) int64 {
	switch op {
	case opAdd:
		return l + r
	case opSubtract:
		return l - r
	case opMultiply:
		return l * r
	case opDivide:
		return l / r
	case opModulo:
		return l % r
	case opAnd:
		return l & r
	case opOr:
		return l | r
	case opXor:
		return l ^ r
	case opShiftLeft:
		return l << r
	case opShiftRight:
		return l >> r
	case opEqual:
		return truth(l == r)
	case opUnequal:
		return truth(l != r)
	case opLess:
		return truth(l < r)
	case opLessOrEqual:
		return truth(l <= r)
	case opGreater:
		return truth(l > r)
	case opGreaterOrEqual:
		return truth(l >= r)
	case opBoth:
		return truth(l != 0 && r != 0)
	default:
		return truth(l != 0 || r != 0)
	}
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
