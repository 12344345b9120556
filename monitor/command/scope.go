package command

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

// globalScope gives a name to the first of these that has it: a variable, a
// register, a counter, a symbol. Hex numbers come after them all.
type globalScope struct{ *Interpreter }

// counters are the names that stand for the time.
var counters = map[string]func(*Interpreter) int64{
	"cycle": func(in *Interpreter) int64 { return int64(in.Session.Now()) },
	"frame": func(in *Interpreter) int64 { return in.Session.Machine.Frame() },
}

func (g globalScope) variable(name string) *lang.Value {
	if cell := g.locals[strings.ToLower(name)]; cell != nil {
		return cell
	}
	return g.globals[strings.ToLower(name)]
}

func (g globalScope) Variable(name string) (lang.Value, bool) {
	if cell := g.variable(name); cell != nil {
		return *cell, true
	}
	return lang.Value{}, false
}

func (g globalScope) Name(pos lang.Position, name string) lang.Eval {
	s := g.Session
	if cell := g.variable(name); cell != nil {
		return func() lang.Value { return *cell }
	}
	// A dot gets at a register that a variable hides, as in VICE.
	if register, ok := s.Register(strings.TrimPrefix(name, ".")); ok {
		format := hexFormat(register.Bits)
		return func() lang.Value { return lang.Value{Format: format, Int: int64(register.Get())} }
	}
	if counter := counters[strings.ToLower(name)]; counter != nil {
		return func() lang.Value { return machines.Dec(counter(g.Interpreter)) }
	}
	if _, known := s.Symbols.Lookup(name); !known {
		return nil
	}
	return func() lang.Value {
		symbol, loaded := s.Symbols.LookupLoaded(name)
		if !loaded {
			lang.Fail(pos, "%s has no address now, since its program is not in memory", name)
		}
		return g.addressValue(symbol.Value)
	}
}

func hexFormat(bits int) machines.Format {
	return machines.FormatHex8 + machines.Format(max(bits-1, 0)/8)
}

func (in *Interpreter) addressValue(addr uint32) lang.Value {
	return lang.Value{Format: hexFormat(in.Session.CPU.AddressBits), Int: int64(addr)}
}

func (g globalScope) Names() iter.Seq[string] {
	names := slices.Concat(slices.Sorted(maps.Keys(g.locals)), slices.Sorted(maps.Keys(g.globals)), slices.Sorted(maps.Keys(counters)))
	for _, register := range g.Session.Registers() {
		names = append(names, register.Name)
	}
	return slices.Values(slices.AppendSeq(names, g.Session.Symbols.Names()))
}

// fieldScope puts the fields of an event, an access or a row before all other names.
type fieldScope struct {
	lang.Scope
	names []string
	get   func(name string) (lang.Value, bool)
	used  []string
}

func (f *fieldScope) Name(pos lang.Position, name string) lang.Eval {
	field := strings.ToLower(name)
	if !slices.Contains(f.names, field) {
		return f.Scope.Name(pos, name)
	}
	f.used = append(f.used, field)
	return func() lang.Value {
		if value, ok := f.get(field); ok {
			return value
		}
		return lang.Absent
	}
}

func (f *fieldScope) Names() iter.Seq[string] {
	return slices.Values(slices.AppendSeq(slices.Clone(f.names), f.Scope.Names()))
}

// scope is where the running command looks names up.
func (in *Interpreter) scope() lang.Scope {
	if in.fields != nil {
		return in.fields
	}
	return globalScope{in}
}

// runWith runs a block with fields in scope.
func (in *Interpreter) runWith(fields *fieldScope, script *Script) error {
	outer := in.fields
	defer func() { in.fields = outer }()
	in.fields = fields
	return in.run(script)
}

// Eval evaluates the text of an expression.
func (in *Interpreter) Eval(text string) (value lang.Value, err error) {
	e, err := lang.ParseExpr(text, in.Session.CPU.Banked)
	if err == nil {
		err = lang.Try(func() { value = in.Value(e) })
	}
	return value, err
}

// Value evaluates an expression. Like the methods below, it fails at a mistake.
func (in *Interpreter) Value(e *lang.Expr) lang.Value { return e.Compile(in.scope())() }

// Text evaluates the name of a file or the like.
func (in *Interpreter) Text(e *lang.Expr) string { return host.Expand(e.Word(in.scope())) }

func (in *Interpreter) number(e *lang.Expr) int64 { return lang.Number(e.Pos, in.Value(e)) }

// Count evaluates a count or an id, in decimal. A nil expression is otherwise.
func (in *Interpreter) Count(e *lang.Expr, otherwise, least, most int64) int64 {
	if e == nil {
		return otherwise
	}
	n := lang.Number(e.Pos, e.CompileCount(in.scope())())
	if n < least {
		lang.Fail(e.Pos, "%d is too small here; the least is %d", n, least)
	} else if n > most {
		lang.Fail(e.Pos, "%d is too large here; the most is %d", n, most)
	}
	return n
}

// Address evaluates an address.
func (in *Interpreter) Address(e *lang.Expr) uint32 { return in.checkAddress(e.Pos, in.number(e)) }

func (in *Interpreter) checkAddress(pos lang.Position, n int64) uint32 {
	cpu := in.Session.CPU
	pc, _ := in.Session.Register("pc")
	// A CPU with 32-bit pointers and fewer address lines ignores the top byte.
	wide := pc.Bits == 32
	if n < 0 || n > int64(cpu.Mask()) && (!wide || n>>32 != 0) {
		lang.Fail(pos, "%s is no address; the %s's end at $%X", machines.Hex16(n), cpu.Name, cpu.Mask())
	}
	return uint32(n) & cpu.Mask()
}

// span evaluates a range, of so many bytes if it has no end.
func (in *Interpreter) span(from, to *lang.Expr, size uint32) machines.Range {
	first := in.Address(from)
	if to == nil {
		return machines.Range{First: first, Last: min(first+size-1, in.Session.CPU.Mask())}
	}
	last := in.Address(to)
	if last < first {
		lang.Fail(to.Pos, "the range ends at $%X, before its start at $%X; give an end, not a length", last, first)
	}
	return machines.Range{First: first, Last: last}
}

// data evaluates a list of bytes and texts.
func (in *Interpreter) data(list []*lang.Expr) []byte {
	var data []byte
	for _, e := range list {
		value := in.Value(e)
		for _, r := range value.Text {
			if r > 0xFF {
				lang.Fail(e.Pos, "%q does not fit in a byte", r)
			}
			data = append(data, byte(r))
		}
		if value.IsText() {
			continue
		}
		if value.Int < -0x80 || value.Int > 0xFF {
			lang.Fail(e.Pos, "%s does not fit in a byte; write <E and >E for the halves of a word", value)
		}
		data = append(data, byte(value.Int))
	}
	if len(data) == 0 {
		lang.Fail(list[0].Pos, "there are no bytes in that")
	}
	return data
}

// terms takes one expression or more, to the end of the command.
func (p *Parser) terms(what string) []*lang.Expr {
	list := []*lang.Expr{p.Term(what)}
	for p.More() {
		list = append(list, p.Term(what))
	}
	return list
}
