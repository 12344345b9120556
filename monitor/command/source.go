package command

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/lang"
)

// place is an address as it was written: an expression, or a source line.
type place struct {
	expr *lang.Expr
	pos  lang.Position
	file string
	line int
}

var sourceLine = regexp.MustCompile(`^(.+\.\w+):(\d{1,9})$`)

func (p *Parser) place(what string) place {
	pos := p.Pos()
	if match := sourceLine.FindStringSubmatch(p.PeekWord()); match != nil {
		p.Word(what)
		line, _ := strconv.Atoi(match[2]) // it is all digits
		return place{pos: pos, file: strings.Trim(match[1], `"`), line: line}
	}
	return place{pos: pos, expr: p.Term(what)}
}

// locate keeps a place's symbol or line, so that it can follow its program. A
// name with a dot is a driver's entry, which may appear later; any other unknown
// name is taken for a slip, unless the caller allows it.
func (in *Interpreter) locate(p place, unknown bool) monitor.Location {
	s := in.Session
	if p.expr == nil {
		if _, _, known := s.Symbols.LineAddr(p.file, p.line); !known && !unknown {
			lang.Fail(p.pos, "no code is known at or after line %d of %s", p.line, p.file)
		}
		return monitor.Location{File: p.file, Line: p.line}
	}
	if name, offset, ok := p.expr.Anchor(); ok && in.isSymbol(name, unknown) {
		// Of two drivers with the name, it stays with the one that is in memory now.
		strongest, _ := s.Symbols.Lookup(name)
		if symbol, loaded := s.Symbols.LookupLoaded(name); loaded && strongest.Waiting {
			name = symbol.Program + ":" + name
		}
		return monitor.Location{Symbol: name, Offset: in.number(offset)}
	}
	if value := in.Value(p.expr); len(value.Text) > 1 {
		return monitor.Location{Symbol: value.Text}
	}
	return monitor.Location{Offset: int64(in.Address(p.expr))}
}

var hexNumber = regexp.MustCompile(`^([$#%\d].*|[[:xdigit:]/]+)$`)

func (in *Interpreter) isSymbol(name string, unknown bool) bool {
	_, variable := in.scope().Variable(name)
	_, register := in.Session.Register(strings.TrimPrefix(name, "."))
	if variable || register || in.fields != nil && slices.Contains(in.fields.names, strings.ToLower(name)) {
		return false
	}
	_, known := in.Session.Symbols.Lookup(name)
	return known || !hexNumber.MatchString(name) && (unknown || strings.Contains(name[1:], "."))
}

// resolve finds a place's address now.
func (in *Interpreter) resolve(p place) uint32 {
	location := in.locate(p, false)
	addr, _, ok := in.Session.Resolve(location)
	if !ok {
		lang.Fail(p.pos, "%s has no address now, since its program is not in memory", location)
	}
	return addr
}

func parseList(p *Parser) Action {
	var at *place
	if p.More() {
		at = new(p.place("an address or a source line"))
	}
	return func(in *Interpreter) error {
		const around = 7
		s, addr := in.Session, in.Session.PC()
		if at != nil {
			addr = in.resolve(*at)
		}
		line, known := s.Symbols.Line(addr)
		text := s.Symbols.Source(line.Program, line.File)
		if !known || line.Number > len(text) {
			return fmt.Errorf("no source is known for %s; `d` shows its code", s.CPU.Address(addr))
		}
		first, last := max(line.Number-around, 1), min(line.Number+around, len(text))
		lines := []string{line.File + ":"}
		for n := first; n <= last; n++ {
			mark := " "
			if n == line.Number {
				mark = ">"
			}
			lines = append(lines, fmt.Sprintf("%s%5d  %s", mark, n, strings.ReplaceAll(text[n-1], "\t", "        ")))
		}
		in.Out.Emit(Record{Lines: lines, Link: machines.CodeAt(addr), JSON: struct {
			Source string   `json:"source"`
			Line   int      `json:"line"`
			First  int      `json:"first"`
			Lines  []string `json:"lines"`
		}{line.File, line.Number, first, text[first-1 : last]}})
		return nil
	}
}

func parseSymbols(p *Parser) Action {
	if p.Accept("load") {
		file := p.Text("a file")
		return func(in *Interpreter) error {
			defer in.Session.TakeSymbols()
			return in.Session.Files.ReadSymbols(in.Text(file))
		}
	}
	glob := "*"
	if p.More() {
		glob = strings.ToLower(p.Word("a name"))
	}
	return func(in *Interpreter) error {
		var t machines.Table
		for _, name := range slices.Compact(slices.Sorted(in.Session.Symbols.Names())) {
			if matched, _ := path.Match(glob, strings.ToLower(name)); !matched { // a malformed glob matches nothing
				continue
			}
			symbol, _ := in.Session.Symbols.Lookup(name)
			value := in.addressValue(symbol.Value)
			if symbol.Waiting {
				value = machines.Text("not loaded")
			}
			t.Add(machines.Link{}, machines.Text(name), value, machines.Text(symbol.Program))
		}
		in.table("symbols", []string{"name", "value", "program"}, t, "no symbol matches "+glob)
		return nil
	}
}
