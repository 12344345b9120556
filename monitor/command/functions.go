package command

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/state"
	"rollcall/monitor/lang"
)

// Function is a row of the table of functions.
type Function struct {
	Name, Args, Summary string
	least, most         int
	compile             func(callSite) lang.Eval
}

// callSite is the call of a function, as it is being compiled.
type callSite struct {
	*lang.Call
	in    *Interpreter
	scope lang.Scope
}

// Functions returns the table of functions.
func Functions() []Function {
	return []Function{
		{"byte", "A", "the byte at an address", 1, 1, peeking(1)},
		{"word", "A", "two bytes, in the CPU's order", 1, 1, peeking(2)},
		{"long", "A", "four bytes, in the CPU's order", 1, 1, peeking(4)},
		{"text", "A, LENGTH", "memory as a text; with no length, up to a zero", 1, 2, plain(textAt)},
		{"bank", "A", "the name of what is mapped at an address", 1, 1, plain(func(c callSite, v []lang.Value) lang.Value {
			return machines.Text(c.in.Session.Machine.Bank(c.address(v[0])))
		})},
		{"place", "A", `an address as a routine's name and an offset: "init+1C"`, 1, 1, plain(func(c callSite, v []lang.Value) lang.Value {
			return machines.Text(c.in.Session.Symbols.Near(c.address(v[0])))
		})},
		{"loaded", "SYMBOL", "whether a symbol has an address now", 1, 1, compileLoaded},
		{"depth", "", "the depth of the call stack", 0, 0, plain(func(c callSite, _ []lang.Value) lang.Value {
			return machines.Dec(len(c.in.Session.Machine.Tap().Stack()))
		})},
		{"count", "PATTERN if E", "how many events have matched so far; the condition is optional", 1, 2, compileCount},
		{"first", "PATTERN, VALUE if E", "a value worked out from the fields of the first matching event", 2, 3, picking(false)},
		{"last", "PATTERN, VALUE if E", "the same, for the latest", 2, 3, picking(true)},
		{"rows", "VIEW if E", "how many rows of a view match", 1, 2, compileRows},
		{"cell", "VIEW, VALUE if E", "a value worked out from the first matching row of a view", 2, 3, compileCell},
		{"result", "NAME", "a result of the latest `os` call; `data` is its bytes, as a text", 1, 1, compileResult},
		{"failures", "", "how many checks failed in the latest `check`", 0, 0, plain(failures)},
		{"verdict", `"CHECK"`, `how one of them ended: "passed", "failed" or "skipped"`, 1, 1, plain(verdict)},
		{"onscreen", `"TEXT"`, "whether the machine's screen shows a text", 1, 1, plain(func(c callSite, v []lang.Value) lang.Value {
			return machines.Bool(c.in.Session.Machine.Text().Shows(lang.Show(v[0])))
		})},
		{"statehash", "", "a text that covers all of the machine's state", 0, 0, plain(func(c callSite, _ []lang.Value) lang.Value {
			return machines.Text(state.Hash(c.in.Session.Machine.State()))
		})},
		{"format", `"FORMAT", E...`, "a text made as by `printf`", 1, 100, plain(func(c callSite, v []lang.Value) lang.Value {
			return machines.Text(format(c.Pos, lang.Show(v[0]), v[1:]))
		})},
		{"contains", "TEXT, PART", "whether one text holds another", 2, 2, plain(func(_ callSite, v []lang.Value) lang.Value {
			return machines.Bool(strings.Contains(lang.Show(v[0]), lang.Show(v[1])))
		})},
		{"len", "TEXT", "the length of a text", 1, 1, plain(func(_ callSite, v []lang.Value) lang.Value {
			return machines.Dec(len([]rune(lang.Show(v[0]))))
		})},
		{"dec", "E", "a number, to be shown in decimal", 1, 1, plain(func(c callSite, v []lang.Value) lang.Value {
			return machines.Dec(lang.Number(c.Pos, v[0]))
		})},
		{"hex", "E", "a number, to be shown in hex", 1, 1, plain(func(c callSite, v []lang.Value) lang.Value {
			return machines.Hex8(lang.Number(c.Pos, v[0]))
		})},
	}
}

func (g globalScope) Call(call *lang.Call, inner lang.Scope) lang.Eval {
	site := callSite{call, g.Interpreter, inner}
	builtIn := slices.IndexFunc(g.functions, func(f Function) bool { return f.Name == call.Name })
	if d := g.definitions[call.Name]; d != nil && (!d.untrusted || builtIn < 0) {
		return plain(func(c callSite, args []lang.Value) lang.Value {
			value, err := c.in.invoke(c.in.definitions[c.Name], args)
			if err != nil {
				panic(placed(c.Pos, err))
			}
			return value
		})(site)
	}
	if builtIn < 0 {
		return nil
	}
	function := g.functions[builtIn]
	if n := len(call.Args); n < function.least || n > function.most {
		lang.Fail(call.Pos, "%s is given %s; usage: %[1]s(%[3]s)", call.Name, count(n, "argument"), function.Args)
	}
	return function.compile(site)
}

func (g globalScope) Functions() iter.Seq[string] {
	names := slices.Sorted(maps.Keys(g.definitions))
	for _, function := range g.functions {
		names = append(names, function.Name)
	}
	return slices.Values(names)
}

// plain makes a function whose arguments are all evaluated first.
func plain(apply func(callSite, []lang.Value) lang.Value) func(callSite) lang.Eval {
	return func(c callSite) lang.Eval {
		args := make([]lang.Eval, len(c.Args))
		for i, arg := range c.Args {
			args[i] = arg.Compile(c.scope)
		}
		return func() lang.Value {
			values := make([]lang.Value, len(args))
			for i, arg := range args {
				if values[i] = arg(); values[i] == lang.Absent {
					return lang.Absent
				}
			}
			return apply(c, values)
		}
	}
}

func (c callSite) address(v lang.Value) uint32 {
	return uint32(lang.Number(c.Pos, v)) & c.in.Session.CPU.Mask()
}

func peeking(size int) func(callSite) lang.Eval {
	return func(c callSite) lang.Eval {
		at, format := c.Args[0].Compile(c.scope), hexFormat(8*size)
		return func() lang.Value {
			addr := at()
			if addr == lang.Absent {
				return addr
			}
			return lang.Value{Format: format, Int: int64(c.in.Session.PeekNumber(c.address(addr), size))}
		}
	}
}

func textAt(c callSite, v []lang.Value) lang.Value {
	const longest = 1 << 16
	length, terminated := int64(256), len(v) == 1
	if !terminated {
		length = min(lang.Number(c.Pos, v[1]), longest)
	}
	var text []byte
	for addr := c.address(v[0]); int64(len(text)) < length && (!terminated || c.in.Session.Peek(addr) != 0); addr++ {
		text = append(text, c.in.Session.Peek(addr))
	}
	return machines.Text(machines.GuestText(text))
}

func compileLoaded(c callSite) lang.Eval {
	name := c.Args[0].Word(c.scope)
	return func() lang.Value {
		symbol, known := c.in.Session.Symbols.Lookup(name)
		return machines.Bool(known && !symbol.Waiting)
	}
}

// optional returns an argument, or nil.
func (c callSite) optional(i int) *lang.Expr {
	if i < len(c.Args) {
		return c.Args[i]
	}
	return nil
}

func compileCount(c callSite) lang.Eval {
	filter := c.in.filter(c.scope, c.Args[0], c.optional(1))
	return func() lang.Value {
		if len(c.Args) == 1 {
			return machines.Dec(c.in.Session.Log.Count(filter.Pattern))
		}
		n := 0
		for e := range c.in.Session.Log.All(filter.Pattern) {
			if filter.holds(e) {
				n++
			}
		}
		return machines.Dec(n)
	}
}

func picking(latest bool) func(callSite) lang.Eval {
	return func(c callSite) lang.Eval {
		filter := c.in.filter(c.scope, c.Args[0], c.optional(2))
		value := c.Args[1].Compile(filter.fields)
		return func() lang.Value {
			events := c.in.Session.Log.All(filter.Pattern)
			if latest {
				events = c.in.Session.Log.Backward(filter.Pattern)
			}
			for e := range events {
				if filter.holds(e) {
					return value()
				}
			}
			lang.Fail(c.Pos, "%s finds no such event in the trace", c.Name)
			return lang.Absent
		}
	}
}

func compileRows(c callSite) lang.Eval {
	filter := c.in.rowFilter(c.scope, c.Args[0], c.optional(1))
	return func() lang.Value { return machines.Dec(len(filter.read().Rows)) }
}

func compileCell(c callSite) lang.Eval {
	filter := c.in.rowFilter(c.scope, c.Args[0], c.optional(2))
	value := c.Args[1].Compile(filter.fields)
	return func() lang.Value {
		rows := filter.read().Rows
		if len(rows) == 0 {
			lang.Fail(c.Pos, "the view %s has no such row", filter.view.Name)
		}
		filter.row = rows[0]
		return value()
	}
}
