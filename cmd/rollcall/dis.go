package main

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/symbols"
)

type disCommand struct {
	Words   []string `arg:"" name:"machine-and-file" help:"[MACHINE] FILE"`
	At      string   `placeholder:"ADDRESS" help:"Where the code is to be taken to start; decimal, or hex after $ or 0x."`
	Symbols []string `sep:"none" placeholder:"FILE" help:"Read labels or debug information."`
	JSON    bool     `help:"Write one JSON object for each instruction."`
}

func (c *disCommand) Run() error {
	it, err := inspect(c.Words)
	if err != nil {
		return err
	}
	if len(it.report.Code) == 0 {
		return fmt.Errorf("%s: %s, with no code to list; `rollcall info` describes it", c.Words[len(c.Words)-1], it.report.Kind)
	}
	if c.At != "" {
		at, err := machines.ParseNumber(c.At)
		if err != nil {
			return fmt.Errorf("--at: %w", err)
		}
		if len(it.report.Code) > 1 {
			return fmt.Errorf("--at: the file has %d segments, each with its own address", len(it.report.Code))
		}
		it.report.Code[0].Addr = uint32(at)
	}
	table, err := c.symbols(it)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	for _, segment := range it.report.Code {
		list(command.Printer{To: out, JSON: c.JSON}, it.model.CPU, table, segment)
	}
	return out.Flush()
}

// symbols has the OS's documented names, and all that is known of the file's own.
func (c *disCommand) symbols(it inspected) (*symbols.Table, error) {
	machine, err := it.model.New(machines.Config{})
	if err != nil {
		return nil, err
	}
	table := symbols.NewTable(machine, it.model.CPU.Info())
	beside, _ := symbols.LoadBeside(c.Words[len(c.Words)-1]) // a listing is still of use without them
	programs := []*disasm.Program{it.report.Program, it.file.Program, beside}
	for _, path := range c.Symbols {
		program, err := symbols.Load(path)
		if err != nil {
			return nil, err
		}
		programs = append(programs, program)
	}
	for _, program := range slices.DeleteFunc(programs, func(p *disasm.Program) bool { return p == nil }) {
		symbols.Follow(program, it.report.Layout)
		table.Add(program)
		for _, section := range it.report.Layout { // the data lie where a loader would put them, after the code
			machine.Tap().Place(machines.Placement{
				Program: program.Name, Section: section.Name, Addr: it.report.Code[0].Addr + section.Addr, Size: section.Size,
			})
		}
		for _, segment := range it.report.Code {
			machine.Tap().Place(machines.Placement{
				Program: program.Name, Section: segment.Name, Addr: segment.Addr, Size: uint32(len(segment.Bytes)),
			})
		}
	}
	table.Moved()
	return table, nil
}

func list(out command.Output, cpu disasm.Decoder, table *symbols.Table, segment machines.Segment) {
	info, size := cpu.Info(), uint32(len(segment.Bytes))
	read := func(addr uint32) byte {
		if offset := (addr - segment.Addr) & info.Mask(); offset < size {
			return segment.Bytes[offset]
		}
		return 0
	}
	out.Emit(command.Record{Lines: []string{fmt.Sprintf("; %d bytes at %s %s", size, info.Address(segment.Addr), segment.Name)}})
	for offset, mode := uint32(0), segment.Mode; offset < size; {
		addr := (segment.Addr + offset) & info.Mask()
		line := monitor.CodeLine{Instruction: cpu.Decode(read, addr, mode), Label: table.At(addr)}
		line.Text = line.Format(table.Namer())
		if source, known := table.Line(addr); known && source.Data {
			line.Length, line.After = int(min(source.Addr+source.Size-addr, size-offset, uint32(info.MaxLength))), mode
			line.Text = dataText(segment.Bytes[offset:][:line.Length])
		} else if offset+uint32(line.Length) > size { // the file ends inside it
			line.Length, line.Text = int(size-offset), dataText(segment.Bytes[offset:])
		}
		line.Bytes = segment.Bytes[offset:][:line.Length]
		lines := []string{"  " + command.ListingLine(info, addr, line.Bytes, line.Text)}
		if line.Label != "" {
			lines = slices.Insert(lines, 0, line.Label+":")
		}
		out.Emit(command.Record{Lines: lines, JSON: command.NewCodeJSON(line)})
		offset, mode = offset+uint32(line.Length), line.After
	}
}

func dataText(data []byte) string {
	return ".byte $" + strings.ReplaceAll(fmt.Sprintf("% X", data), " ", ",$")
}
