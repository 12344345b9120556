package command

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

func lookCommands() []*Command {
	return []*Command{
		{
			Name: "registers", Aliases: []string{"r"}, Usage: []string{"", "REG=E [REG=E...]"},
			Summary: "show the registers, or set some", Example: "r pc=600 sp=sp-2", Parse: parseRegisters,
		},
		{
			Name: "memory", Aliases: []string{"m"}, Usage: []string{"[A [END]]", "SPACE A [END]"},
			Summary: "show memory", Example: "m 600 61f", Parse: parseMemory,
			Help: "With no address it carries on. SPACE names memory that the CPU does not address, such as `vram`.",
		},
		{
			Name: "disassemble", Aliases: []string{"d"}, Usage: []string{"[A [END]]"},
			Summary: "show code", Example: "d pc", Parse: parseDisassemble,
			Help: "With no address it starts at the PC, or carries on.",
		},
		{
			Name: "list", Aliases: []string{"l"}, Usage: []string{"[A|FILE:LINE]"},
			Summary: "show the source around a place, by default the PC", Example: "list", Parse: parseList,
		},
		{
			Name: "hunt", Aliases: []string{"h"}, Usage: []string{"A END BYTE..."},
			Summary: "search memory for bytes or a text", Example: `h 0 ffff "READY"`, Parse: parseHunt,
			Help: "A `?` stands for any byte.",
		},
		{
			Name: "compare", Aliases: []string{"c"}, Usage: []string{"A END OTHER"},
			Summary: "list the bytes in which two ranges differ", Example: "c 600 6ff 700", Parse: parseCompare,
		},
		{Name: "backtrace", Aliases: []string{"bt"}, Summary: "show the call stack", Example: "bt", Parse: simply(backtrace)},
		{
			Name: "view", Usage: []string{"[NAME [if E]]"}, Summary: "show one of the machine's tables, or list them",
			Help: "In the condition, the columns are variables.", Example: `view hatabs if name == "E"`,
			Parse: parseView, Completes: firstOf((*Interpreter).viewNames),
		},
		{Name: "screen", Summary: "show the text on the machine's screen", Example: "screen", Parse: simply(screen)},
		{
			Name: "screenshot", Usage: []string{"FILE"}, Summary: "write the machine's picture as a PNG file",
			Example: "screenshot boot.png", Host: true, Parse: parseScreenshot, Completes: files,
		},
		{
			Name: "symbols", Usage: []string{"[GLOB]", "load FILE"}, Summary: "list symbols, or read a label or debug file",
			Example: "symbols mem*", Host: true, Parse: parseSymbols, Completes: keywordsThenFiles("load"),
		},
	}
}

// simply is the Parse of a command that takes no arguments.
func simply(action Action) func(*Parser) Action { return func(*Parser) Action { return action } }

// Space takes the name of memory that the CPU does not address, or returns nil.
func (p *Parser) Space() *machines.Space {
	if spaces, ok := p.in.Session.Machine.(machines.Spaces); ok {
		for _, space := range spaces.Spaces() {
			if p.Accept(space.Name) {
				return &space
			}
		}
	}
	return nil
}

// A listing is made whole before it is shown, so it must be bounded.
const (
	maxListed = 1 << 20 // bytes
	maxFound  = 1 << 16
)

var errTooManyFound = fmt.Errorf("that finds more than the limit of %d places; narrow it down", maxFound)

// listed evaluates a range that is to be shown.
func (in *Interpreter) listed(from, to *lang.Expr, size uint32) machines.Range {
	r := in.span(from, to, size)
	if r.Last-r.First >= maxListed {
		lang.Fail(from.Pos, "the range is over the limit of %d MB for one listing; `save` writes any range to a file", maxListed>>20)
	}
	return r
}

func parseMemory(p *Parser) Action {
	space := p.Space()
	from, to := p.OptionalTerm("an address"), p.OptionalTerm("the last address")
	return func(in *Interpreter) error {
		const usual = 128
		r := machines.Range{First: in.Session.PC()}
		if in.nextMemory != nil {
			r.First = *in.nextMemory
		}
		if r.Last = min(r.First+usual-1, in.Session.CPU.Mask()); from != nil {
			r = in.listed(from, to, usual)
		}
		data, link := in.Session.PeekRange(r), machines.MemoryAt(r.First)
		if space != nil {
			if r.First >= space.Size {
				return fmt.Errorf("%s ends at $%X", space.Name, space.Size-1)
			}
			data, link = data[:min(uint32(len(data)), space.Size-r.First)], machines.Link{}
			for i := range data {
				data[i] = space.Peek(r.First + uint32(i))
			}
		}
		in.nextMemory = new((r.Last + 1) & in.Session.CPU.Mask())
		in.Out.Emit(Record{
			Lines: dump(data, func(offset int) string { return in.Session.CPU.Address(r.First + uint32(offset)) }), Link: link,
			JSON: struct {
				Memory uint32 `json:"memory"`
				Bytes  []int  `json:"bytes"`
			}{r.First, numbers(data)},
		})
		return nil
	}
}

func parseDisassemble(p *Parser) Action {
	from, to := p.OptionalTerm("an address"), p.OptionalTerm("the last address")
	return func(in *Interpreter) error {
		const usual = 16
		s := in.Session
		r := machines.Range{First: s.PC()}
		if from != nil {
			r = in.listed(from, to, 1)
		} else if in.nextCode != nil {
			r.First = *in.nextCode
		}
		var lines []string
		var code []CodeJSON
		line := s.Disassemble(r.First)
		for length := uint32(0); to == nil && len(code) < usual || to != nil && length <= r.Last-r.First; line = s.Following(line) {
			if s.Interrupted() {
				break
			}
			if line.Label != "" {
				lines = append(lines, line.Label+":")
			}
			lines, code = append(lines, in.markedCode(line)), append(code, NewCodeJSON(line))
			length += uint32(line.Length)
		}
		in.nextCode = &line.Addr
		in.Out.Emit(Record{Lines: lines, JSON: map[string][]CodeJSON{"code": code}, Link: machines.CodeAt(r.First)})
		return nil
	}
}

// markedCode writes an instruction, with a mark and its operand if it is the next to run.
func (in *Interpreter) markedCode(line monitor.CodeLine) string {
	if line.Addr != in.Session.PC() {
		return "  " + in.codeText(line)
	}
	if operand := in.Session.Operand(); operand != "" {
		return fmt.Sprintf("> %-40s ; %s", in.codeText(line), operand)
	}
	return "> " + in.codeText(line)
}

func parseHunt(p *Parser) Action {
	from, to := p.Term("an address"), p.Term("the last address")
	var parts []*lang.Expr // nil for any byte
	for len(parts) == 0 || p.More() {
		if p.Accept("?") {
			parts = append(parts, nil)
		} else {
			parts = append(parts, p.Byte("the bytes to look for"))
		}
	}
	return func(in *Interpreter) error {
		const anything = -1
		var wanted []int
		for _, part := range parts {
			if part == nil {
				wanted = append(wanted, anything)
			} else {
				wanted = append(wanted, numbers(in.data([]*lang.Expr{part}))...)
			}
		}
		r := in.span(from, to, 0)
		data, found, words := in.Session.PeekRange(r), []uint32{}, []string{}
		for i := 0; i+len(wanted) <= len(data); i++ {
			if slices.EqualFunc(wanted, data[i:i+len(wanted)], func(w int, b byte) bool { return w == anything || w == int(b) }) {
				if len(found) == maxFound {
					return errTooManyFound
				}
				found, words = append(found, r.First+uint32(i)), append(words, in.Session.CPU.Address(r.First+uint32(i)))
			}
		}
		if len(found) == 0 {
			words = []string{"not found"}
		}
		in.Out.Emit(Record{Lines: wrap(words, " ", pageWidth), JSON: map[string][]uint32{"found": found}})
		return nil
	}
}

func parseCompare(p *Parser) Action {
	from, to, other := p.Term("an address"), p.Term("the last address"), p.Term("the other range's address")
	return func(in *Interpreter) error {
		r, there := in.span(from, to, 0), in.Address(other)
		var t machines.Table
		for i, b := range in.Session.PeekRange(r) {
			at := (there + uint32(i)) & in.Session.CPU.Mask()
			if theirs := in.Session.Peek(at); theirs != b {
				if len(t.Rows) == maxFound {
					return errTooManyFound
				}
				t.Add(machines.Link{}, in.addressValue(r.First+uint32(i)), machines.Hex8(b), in.addressValue(at), machines.Hex8(theirs))
			}
		}
		in.table("differences", []string{"address", "value", "other", "theirs"}, t, "no differences")
		return nil
	}
}

func backtrace(in *Interpreter) error {
	lines, calls := in.describeCalls(in.Session.Backtrace())
	in.Out.Emit(Record{Lines: lines, JSON: map[string][]callJSON{"backtrace": calls}})
	return nil
}

func parseView(p *Parser) Action {
	if !p.More() {
		return func(in *Interpreter) error {
			var t machines.Table
			for _, view := range in.Session.Machine.Views() {
				t.Add(machines.Link{}, machines.Text(view.Name), machines.Text(view.Help))
			}
			in.table("views", []string{"name", "shows"}, t, "this machine has no views")
			return nil
		}
	}
	name, condition := p.Text("a view's name"), p.Condition()
	return func(in *Interpreter) error {
		filter := in.rowFilter(in.scope(), name, condition)
		view, t := filter.view, filter.read()
		lines := Tabulate(view.Columns, t.Rows)
		for _, problem := range t.Problems {
			lines = append(lines, "! "+problem)
		}
		var picked []machines.Row
		if condition != nil {
			picked = t.Rows
		}
		in.Out.Emit(Record{Lines: lines, View: view.Name, Rows: picked, JSON: struct {
			View     string   `json:"view"`
			Rows     []Object `json:"rows"`
			Problems []string `json:"problems"`
		}{view.Name, Objects(view.Columns, t.Rows), append([]string{}, t.Problems...)}})
		return nil
	}
}

func screen(in *Interpreter) error {
	rows := in.Session.Machine.Text().Lines()
	lines := strings.Split(strings.TrimRight(strings.Join(rows, "\n"), "\n"), "\n")
	in.Out.Emit(Record{Lines: lines, JSON: map[string][]string{"screen": rows}})
	return nil
}

func parseScreenshot(p *Parser) Action {
	file := p.Text("a file")
	return func(in *Interpreter) error {
		picture := in.Session.Machine.Picture()
		if picture == nil {
			return errors.New("this machine has no screen")
		}
		var encoded bytes.Buffer
		if err := png.Encode(&encoded, picture); err != nil {
			return err
		}
		return host.Write(in.Text(file), encoded.Bytes())
	}
}
