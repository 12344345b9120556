package command

import (
	"fmt"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/monitor"
	"rollcall/monitor/symbols"
)

// Flags writes a status register as its letters, in capitals where they are set.
func Flags(register cpu.Register, value uint32) string {
	letters := []byte(strings.ToLower(register.Flags))
	for i, letter := range letters {
		if value>>(len(letters)-1-i)&1 != 0 && letter >= 'a' && letter <= 'z' {
			letters[i] -= 'a' - 'A'
		}
	}
	return string(letters)
}

// RegisterText writes a register's value, with its flags if it has them.
func RegisterText(register cpu.Register, value uint32) string {
	return strings.TrimSpace(fmt.Sprintf("%0*X %s", (register.Bits+3)/4, value, Flags(register, value)))
}

// registerWords writes the registers that are listed.
func registerWords(registers []cpu.Register, value func(i int) uint32) []string {
	var words []string
	for i, register := range registers {
		if !register.Hidden {
			words = append(words, strings.ToUpper(register.Name)+"="+RegisterText(register, value(i)))
		}
	}
	return words
}

func (in *Interpreter) reportRegisters() {
	registers := in.Session.Registers()
	var fields Object
	for _, register := range registers {
		fields = append(fields, machines.Dec(register.Get()).As(register.Name))
	}
	words := registerWords(registers, func(i int) uint32 { return registers[i].Get() })
	in.Out.Emit(Record{Lines: wrap(words, "  ", pageWidth), JSON: map[string]Object{"registers": fields}})
}

const pageWidth = 78

func wrap(words []string, gap string, width int) []string {
	var lines []string
	for _, word := range words {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(gap)+len(word) <= width {
			lines[last] += gap + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// codeText writes an instruction as a listing does.
func (in *Interpreter) codeText(line monitor.CodeLine) string {
	return ListingLine(in.Session.CPU, line.Addr, line.Bytes, line.Text)
}

// ListingLine writes an instruction's address, bytes and text in columns.
func ListingLine(cpu disasm.Info, addr uint32, bytes []byte, text string) string {
	var hex strings.Builder
	for i, b := range bytes {
		if i > 0 && i%cpu.Alignment == 0 {
			hex.WriteByte(' ')
		}
		fmt.Fprintf(&hex, "%02X", b)
	}
	usual := min(cpu.MaxLength, 4+2*(cpu.Alignment-1))
	return fmt.Sprintf("%s  %-*s  %s", cpu.Address(addr), usual*2+usual/cpu.Alignment-1, hex.String(), text)
}

// CodeJSON is an instruction in JSON.
type CodeJSON struct {
	Address uint32 `json:"address"`
	Bytes   []int  `json:"bytes"`
	Label   string `json:"label,omitempty"`
	Text    string `json:"text"`
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
}

// NewCodeJSON puts an instruction into its JSON form.
func NewCodeJSON(line monitor.CodeLine) CodeJSON {
	return CodeJSON{line.Addr, numbers(line.Bytes), line.Label, line.Text, line.Source.File, line.Source.Number}
}

// where writes an address with its routine and source line: "0716 init+2 (clock.s:12)".
func (in *Interpreter) where(addr uint32, place string, source symbols.Line) string {
	text := strings.TrimSpace(in.Session.CPU.Address(addr) + " " + place)
	if source.Number != 0 {
		text += fmt.Sprintf(" (%s:%d)", source.File, source.Number)
	}
	return text
}

var entryNames = [...]string{
	cpu.Subroutine: "subroutine", cpu.Trap: "trap", cpu.Interrupt: "interrupt", cpu.NMI: "NMI", cpu.Exception: "exception",
}

// EntryName says how a line's routine was entered; "" for the outermost.
func EntryName(call monitor.CallLine) string {
	if call.Frame == nil || int(call.Frame.How) >= len(entryNames) {
		return ""
	}
	return entryNames[call.Frame.How]
}

type callJSON struct {
	PC    uint32 `json:"pc"`
	Place string `json:"place"`
	Entry string `json:"entry,omitempty"`
	File  string `json:"file,omitempty"`
	Line  int    `json:"line,omitempty"`
}

func (in *Interpreter) describeCalls(calls []monitor.CallLine) (lines []string, objects []callJSON) {
	for i, call := range calls {
		line := fmt.Sprintf("%2d  %s", i, in.where(call.PC, call.Place, call.Source))
		if call.Frame != nil && call.Frame.How != cpu.Subroutine {
			line += "  <- " + EntryName(call)
		}
		lines = append(lines, line)
		objects = append(objects, callJSON{call.PC, call.Place, EntryName(call), call.Source.File, call.Source.Number})
	}
	return lines, objects
}

// dump writes bytes as hex and as text, sixteen to a line.
func dump(data []byte, address func(offset int) string) []string {
	var lines []string
	for offset := 0; offset < len(data); offset += 16 {
		row := data[offset:min(offset+16, len(data))]
		text := []byte(string(row))
		for i, b := range text {
			if b < ' ' || b > '~' {
				text[i] = '.'
			}
		}
		lines = append(lines, fmt.Sprintf("%s  % -47X  %s", address(offset), row, text))
	}
	return lines
}
