package command

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm/asm"
	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

func changeCommands() []*Command {
	return []*Command{
		{
			Name: "poke", Aliases: []string{">"}, Usage: []string{"A BYTE..."}, Summary: "store bytes and texts",
			Example: `poke 600 a9 'Z' "HELLO" 9b`, Parse: parsePoke,
			Help: "A register wins over a hex number that is spelt the same: on the 68000 write `$a0` for the byte.",
		},
		{
			Name: "assemble", Aliases: []string{"a"}, Usage: []string{"A INSTRUCTION"}, Summary: "assemble an instruction into memory",
			Help:    "Bare numbers are hex. A colon with spaces round it starts the next instruction.",
			Example: "a 600 lda #$10 : rts", Parse: parseAssemble,
		},
		{
			Name: "fill", Aliases: []string{"f"}, Usage: []string{"A END BYTE..."}, Summary: "fill a range with a pattern",
			Example: "f 600 6ff 0", Parse: parseFill,
		},
		{
			Name: "move", Aliases: []string{"t"}, Usage: []string{"A END TO"}, Summary: "copy a range, which may overlap its copy",
			Example: "t 600 6ff 680", Parse: parseMove,
		},
		{
			Name: "save", Usage: []string{"FILE A END"}, Summary: "write a range of memory to a file",
			Example: "save page6.bin 600 6ff", Host: true, Parse: parseSave, Completes: files,
		},
		{
			Name: "load", Usage: []string{"FILE [A]"}, Summary: "read a file into memory, or give it to the machine",
			Help: "With an address, the file's bytes go there as they are. Without one, the machine takes the file as it " +
				"would from the command line, and the guest finds it when it next looks, often after `reset cold`.",
			Example: "load page6.bin 700", Host: true, Parse: parseLoad, Completes: files,
		},
	}
}

type assignment struct {
	pos   lang.Position
	name  string
	value *lang.Expr
}

// assignments takes REG=E to the end of the command.
func (p *Parser) assignments() []assignment {
	var list []assignment
	for p.More() {
		pos, name := p.Pos(), p.Name("a register")
		p.Expect("=")
		list = append(list, assignment{pos, name, p.Expr("a value")})
		p.Accept(",")
	}
	return list
}

// setRegisters works out all of the values before it changes any.
// setRegisters leaves each register with its value, in whatever order they were named.
func (in *Interpreter) setRegisters(list []assignment) error {
	var inputs []machines.SetRegister
	for _, a := range list {
		register, ok := in.Session.Register(strings.TrimPrefix(a.name, "."))
		if !ok {
			var names []string
			for _, r := range in.Session.Registers() {
				names = append(names, r.Name)
			}
			lang.Fail(a.pos, "no register %s%s (there are %s)", a.name, spell.Hint(a.name, slices.Values(names)), strings.Join(names, ", "))
		}
		n := in.number(a.value)
		if n >= 1<<register.Bits || n < -1<<(register.Bits-1) {
			lang.Fail(a.value.Pos, "%s does not fit in %s, which has %s", machines.Hex8(n), register.Name, count(register.Bits, "bit"))
		}
		inputs = append(inputs, machines.SetRegister{Name: register.Name, Value: uint32(n & (1<<register.Bits - 1))})
	}
	return in.Session.SetRegisters(inputs)
}

func parseRegisters(p *Parser) Action {
	list := p.assignments()
	return func(in *Interpreter) error {
		if len(list) == 0 {
			in.reportRegisters()
		}
		in.nextCode = nil
		return in.setRegisters(list)
	}
}

func (in *Interpreter) poke(addr uint32, data []byte) error {
	if cpu := in.Session.CPU; int64(addr)+int64(len(data))-1 > int64(cpu.Mask()) {
		return fmt.Errorf("%s at %s would run past the end of memory", count(len(data), "byte"), cpu.Address(addr))
	}
	return in.Session.Apply(machines.Poke{Addr: addr, Bytes: data})
}

func parsePoke(p *Parser) Action {
	at, list := p.Term("an address"), p.terms("a byte")
	return func(in *Interpreter) error { return in.poke(in.Address(at), in.data(list)) }
}

func parseAssemble(p *Parser) Action {
	at := p.Term("an address")
	if !p.More() {
		p.Expected("an instruction")
	}
	pos, text := p.Pos(), p.Rest()
	return func(in *Interpreter) error {
		s, start := in.Session, in.Address(at)
		lookup := func(name string) (int64, bool) {
			if value, ok := in.scope().Variable(name); ok && !value.IsText() {
				return value.Int, true
			}
			symbol, ok := s.Symbols.Lookup(name)
			return int64(symbol.Value), ok && !symbol.Waiting
		}
		var code []byte
		mode := s.Disassemble(start).Mode
		for instruction := range strings.SplitSeq(text, " : ") {
			addr := start + uint32(len(code))
			encoded, err := asm.Instruction(s.Model.CPU, instruction, addr, mode, lookup)
			if mistakes, ok := errors.AsType[asm.Errors](err); ok {
				err = errors.New(mistakes[0].Message)
			}
			if err != nil {
				lang.Fail(pos, "%s: %w", instruction, err)
			}
			mode = s.Model.CPU.Decode(func(a uint32) byte { return append(encoded, 0)[min(int(a-addr), len(encoded))] }, addr, mode).After
			code = append(code, encoded...)
		}
		if err := in.poke(start, code); err != nil {
			return err
		}
		var lines []string
		for line := s.Disassemble(start); line.Addr-start < uint32(len(code)); line = s.Following(line) {
			lines = append(lines, "  "+in.codeText(line))
		}
		in.Out.Emit(Record{Lines: lines})
		return nil
	}
}

func parseFill(p *Parser) Action {
	from, to, list := p.Term("an address"), p.Term("the last address"), p.terms("a byte")
	return func(in *Interpreter) error {
		r, pattern := in.span(from, to, 0), in.data(list)
		size := int(r.Last-r.First) + 1
		return in.poke(r.First, bytes.Repeat(pattern, size/len(pattern)+1)[:size])
	}
}

func parseMove(p *Parser) Action {
	from, to, target := p.Term("an address"), p.Term("the last address"), p.Term("the address to copy to")
	return func(in *Interpreter) error {
		return in.poke(in.Address(target), in.Session.PeekRange(in.span(from, to, 0)))
	}
}

func parseSave(p *Parser) Action {
	file, from, to := p.Text("a file"), p.Term("an address"), p.Term("the last address")
	return func(in *Interpreter) error {
		return host.Write(in.Text(file), in.Session.PeekRange(in.span(from, to, 0)))
	}
}

func parseLoad(p *Parser) Action {
	name, at := p.Text("a file"), p.OptionalTerm("an address")
	return func(in *Interpreter) error {
		if at != nil {
			data, err := host.ReadRaw(in.Text(name))
			if err != nil {
				return err
			}
			return in.poke(in.Address(at), data)
		}
		file, err := in.Session.Files.Read(in.Text(name))
		if err != nil {
			return err
		}
		return in.Session.Give(machines.Load{File: file})
	}
}
