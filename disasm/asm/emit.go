package asm

import "rollcall/disasm"

// Emitter takes the bytes of one statement in one pass.
type Emitter struct {
	a         *assembler
	size      int64 // written or reserved so far
	isData    bool
	isPadding bool
	startMode disasm.Mode
	guessing  bool // a value was not Known
}

// Eval evaluates an expression. A nil one is 0.
func (e *Emitter) Eval(x *Expr) Value {
	if x == nil {
		return Constant(0)
	}
	v := e.a.eval(x)
	v.column = x.column
	e.guessing = e.guessing || !v.Known
	return v
}

// Absolute evaluates an expression that must not be relocatable.
func (e *Emitter) Absolute(x *Expr) Value {
	v := e.Eval(x)
	if v.base != nil {
		e.ErrorAt(v, "expected a number, found an address that is not known until the program is loaded")
		e.guessing = true
		return Value{}
	}
	return v
}

// InRange evaluates a number that goes into an opcode, such as a bit number or a
// shift count. Whatever happens, the result is from low to high.
func (e *Emitter) InRange(x *Expr, low, high int64) int64 {
	v := e.Absolute(x)
	if v.N < low || v.N > high {
		e.ErrorAt(v, "%d is out of range: expected %d to %d", v.N, low, high)
		return low
	}
	return v.N
}

// count evaluates a length, which may be left out.
func (e *Emitter) count(x *Expr, otherwise int64) int64 {
	if x == nil {
		return otherwise
	}
	return e.InRange(x, 0, maxOutput)
}

// PC returns the address at which the statement will run.
func (e *Emitter) PC() Value { return e.a.here }

// Size returns how many bytes the statement has written so far.
func (e *Emitter) Size() int { return int(e.size) }

// Mode returns the CPU state that the source has declared.
func (e *Emitter) Mode() disasm.Mode { return e.a.mode }

// SetMode changes the CPU state for the statements that follow.
func (e *Emitter) SetMode(mode disasm.Mode) { e.a.mode = mode }

// Errorf reports an error in the statement.
func (e *Emitter) Errorf(format string, args ...any) { e.ErrorAt(Value{}, format, args...) }

// ErrorAt reports an error in the expression that v came from.
func (e *Emitter) ErrorAt(v Value, format string, args ...any) {
	if e.guessing {
		return
	}
	if v.column == 0 {
		v.column = e.a.current.column()
	}
	e.a.errorf(v.column, format, args...)
}

// Byte writes bytes as they are.
func (e *Emitter) Byte(bytes ...byte) { copy(e.extend(int64(len(bytes))), bytes) }

// Word writes 16 bits in the CPU's byte order.
func (e *Emitter) Word(word uint16) { e.number(int64(word), 2) }

func (e *Emitter) number(n int64, size int) {
	field := e.extend(int64(size))
	for i := range field {
		if e.a.info.BigEndian {
			i = size - 1 - i
		}
		field[i] = byte(n)
		n >>= 8
	}
}

var sizeNames = [...]string{1: "a byte", 2: "a word", 3: "24 bits", 4: "32 bits"}

// Value writes a value as one to four bytes in the CPU's order, with its
// relocation if it needs one. It must fit, as a signed or an unsigned number.
func (e *Emitter) Value(v Value, size int) {
	bits := 8 * size
	switch {
	case v.base != nil && size == 1 && v.whole() && v.base.name != ZeroPageSegment:
		e.ErrorAt(v, "a relocatable address does not fit in a byte; take a part of it with < or >")
	case v.N < -1<<(bits-1) || v.N >= 1<<bits:
		e.ErrorAt(v, "%s does not fit in %s", hex(v.N), sizeNames[size])
	case v.base != nil:
		e.relocate(v, size)
	}
	e.number(v.N, size)
}

func (e *Emitter) relocate(v Value, size int) {
	s := e.a.section
	r := Relocation{
		Addr: uint32(s.pc), Size: size, Shift: int(v.shift), Target: v.base.name, Addend: v.offset,
		Position: e.a.current.position(v.column),
	}
	if width := int(v.width); width != 0 && width < size { // the upper bytes stay 0
		r.Size = width
		if e.a.info.BigEndian {
			r.Addr += uint32(size - width)
		}
	}
	s.relocations = grown(s.relocations, r)
}

// Signed writes a displacement of size bytes, which must be a plain signed number.
func (e *Emitter) Signed(x *Expr, size int) {
	limit := int64(1) << (8*size - 1)
	e.number(e.InRange(x, -limit, limit-1), size)
}

// Distance returns how far target lies from the start of the statement. It is
// not ok if that is not known yet, or depends on where the program is loaded.
func (e *Emitter) Distance(target Value) (distance int64, ok bool) {
	a := e.a
	if !target.Known || target.base != a.here.base || !target.whole() {
		return 0, false
	}
	pc := a.here.N
	if target.forward && pc != a.current.lastPC {
		// The target is where the previous pass put it, so measure from where that put us.
		pc, a.unsettled = a.current.lastPC, a.current
	}
	return e.wrap(target.N - pc), true
}

// wrap takes a distance the short way round the address space.
func (e *Emitter) wrap(distance int64) int64 {
	unused := 64 - e.a.info.AddressBits
	return distance << unused >> unused
}

// Relative writes the signed distance to target in size bytes. The CPU counts
// it from a place that is origin bytes past the start of the statement.
func (e *Emitter) Relative(target Value, size, origin int) {
	distance, ok := e.Distance(target)
	distance = e.wrap(distance - int64(origin))
	limit := int64(1) << (8*size - 1)
	switch {
	case !ok:
		e.ErrorAt(target, "the distance to this target depends on where the program is loaded")
	case e.a.info.AddressBits == 16 && target.N > 0xFFFF+limit: // wider CPUs have mirrors to branch to
		e.ErrorAt(target, "%s is not an address", hex(target.N))
	case distance >= limit:
		e.ErrorAt(target, "the target is out of reach by %d: %d bytes ahead, and the limit is %d",
			distance-limit+1, distance, limit-1)
	case distance < -limit:
		e.ErrorAt(target, "the target is out of reach by %d: %d bytes back, and the limit is %d",
			-limit-distance, -distance, limit)
	}
	e.number(distance, size)
}

// Settle makes sure that the passes come to an end. An encoder that chooses
// between forms by a value passes its choice through Settle, numbered from the
// shortest, and uses the result: the longest that any pass has needed. A choice
// made while a value is not Known is not remembered. Call it once in a statement,
// or number the combinations of its operands' forms as bits and use SettleBits.
func (e *Emitter) Settle(form int) int { return e.remember(max(form, int(e.a.current.form))) }

// SettleBits is Settle for several choices at once: a bit that any pass has set stays set.
func (e *Emitter) SettleBits(long int) int { return e.remember(long | int(e.a.current.form)) }

func (e *Emitter) remember(form int) int {
	if !e.guessing {
		e.a.current.form = int32(form)
	}
	return form
}

// extend makes room for n bytes and returns it, or nil if they cannot be stored.
func (e *Emitter) extend(n int64) []byte {
	a := e.a
	if a.layout != nil {
		a.errorf(a.current.column(), "%s only reserves space: no code or data can go in it", a.layout.directive())
		return nil
	}
	if n == 0 || !e.advance(n) {
		return nil
	}
	return a.section.extend(n)
}

// reserve passes over n bytes.
func (e *Emitter) reserve(n int64) {
	if l := e.a.layout; l != nil {
		l.pc = l.pc.plus(n)
		e.size += n
	} else if n > 0 && e.advance(n) {
		e.a.section.reserve(n)
	}
}

func (e *Emitter) advance(n int64) bool {
	a := e.a
	if a.output += n; a.output > maxOutput {
		a.abort("the output is larger than %d MiB", maxOutput>>20)
		return false
	}
	e.size += n
	return true
}

// finish does the bookkeeping of a statement that took up space.
func (e *Emitter) finish() {
	a := e.a
	if e.size == 0 {
		return
	}
	if !e.isData {
		a.endSizing()
		if align := int64(a.info.Alignment); align > 1 && a.here.N%align != 0 && !e.isPadding {
			e.Errorf("the instruction is at the odd address %s; put .even before it", hex(a.here.N))
		}
	}
	for _, label := range a.sizing {
		label.size += e.size
	}
	if a.layout != nil {
		return
	}
	stored, end := a.section.pc-e.size, int64(a.info.Mask())+1
	if stored <= end && a.section.pc > end && !a.atMonitor() {
		e.Errorf("this runs past the end of memory, %s", hex(end-1))
	}
	a.spans = grown(a.spans, span{
		at: a.current, section: a.section, shown: a.shownSection(), stored: uint32(stored),
		addr: uint32(a.here.N), size: uint32(e.size), data: e.isData || e.isPadding, mode: e.startMode,
	})
}
