package symbols

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rollcall/disasm"
)

// labelList gathers the symbols of a file that has one on each line.
type labelList struct {
	symbols []disasm.Symbol
	values  map[string]uint32 // of the equates so far, by name in lower case
}

// lineForms are the forms that a line can have. Each says whether the line is
// its own. They are tried line by line, so files can be joined end to end.
var lineForms = []func(l *labelList, line string, words []string) (mine bool, err error){
	(*labelList).equate, (*labelList).vice, (*labelList).nm, (*labelList).mads,
}

func parseLabels(text string) (*disasm.Program, error) {
	l := &labelList{values: map[string]uint32{}}
	for number, line := range contentLines(text) {
		if err := l.read(line); err != nil {
			return nil, &lineError{number, err}
		}
	}
	if len(l.symbols) == 0 {
		return nil, errors.New("holds no symbols")
	}
	nameLocals(l.symbols)
	return &disasm.Program{Symbols: l.symbols}, nil
}

func (l *labelList) read(line string) error {
	code, _, _ := strings.Cut(line, ";")
	code, _, _ = strings.Cut(code, "//")
	words := strings.Fields(code)
	for _, form := range lineForms {
		if mine, err := form(l, code, words); mine {
			return err
		}
	}
	return fmt.Errorf("%.40q is not a label as VICE, MADS or nm write it, nor NAME = VALUE", line)
}

func (l *labelList) add(symbol disasm.Symbol) {
	symbol.Name = strings.Clone(symbol.Name) // so that the file's text can go
	if symbol.Kind == disasm.Label {
		symbol.Kind = kindByName(symbol.Name)
	}
	l.symbols = append(l.symbols, symbol)
}

// kindByName tells the labels that tools make up from those that people write.
func kindByName(name string) disasm.SymbolKind {
	switch {
	case strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__"): // ld65's __CODE_SIZE__
		return disasm.Constant
	case strings.HasPrefix(name, "@"), strings.HasPrefix(name, ".L"):
		return disasm.Local
	case len(name) == len("L0012") && name[0] == 'L' && name[1] <= '9' && isHex(name[1:]): // cc65's
		return disasm.Local
	default:
		return disasm.Label
	}
}

// nameLocals puts the name of the label before each @local in front of it.
func nameLocals(symbols []disasm.Symbol) {
	var routines spans[string]
	for _, s := range symbols {
		if s.Kind == disasm.Label {
			routines.add(s.Value, 1, s.Name)
		}
	}
	routines.sort()
	for i, s := range symbols {
		if strings.HasPrefix(s.Name, "@") {
			if before := routines.upTo(s.Value); len(before) > 0 {
				symbols[i].Name = before[len(before)-1].item + s.Name
			}
		}
	}
}

func isHex(word string) bool {
	return word != "" && strings.Trim(word, "0123456789abcdefABCDEF") == ""
}

func parseHex(word string) (uint32, error) {
	// A 64-bit nm extends the sign.
	n, err := strconv.ParseUint(word, 16, 64)
	if err != nil || n>>32 != 0 && n>>31 != 1<<33-1 {
		return 0, fmt.Errorf("%.40q is not a hex number of up to 32 bits", word)
	}
	return uint32(n), nil
}

// vice reads "al C:080D .start", which ld65 -Ln writes as "al 00080D .start".
func (l *labelList) vice(_ string, words []string) (bool, error) {
	switch strings.ToLower(words[0]) {
	case "break", "bk", "watch": // assemblers put the monitor's other commands among the labels
		return true, nil
	case "al", "add_label":
	default:
		return false, nil
	}
	if len(words) != 3 || words[2] == "." {
		return true, errors.New("expected an address and a name, as in al 080D .start")
	}
	addr, err := parseHex(strings.TrimPrefix(words[1][strings.IndexByte(words[1], ':')+1:], "$"))
	l.add(disasm.Symbol{Name: strings.TrimPrefix(words[2], "."), Value: addr})
	return true, err
}

// mads reads the "bank address name" lines of a .lab file, and its heading.
func (l *labelList) mads(_ string, words []string) (bool, error) {
	if strings.EqualFold(words[0], "mads") || slices.Equal(words, []string{"Label", "table:"}) {
		return true, nil
	}
	if len(words) != 3 || !isHex(words[0]) || len(words[0]) > 4 {
		return false, nil
	}
	value, err := parseHex(words[1])
	symbol := disasm.Symbol{Name: words[2], Value: value}
	if len(words[0]) > 2 { // banks from $FFF9 up stand for macros, structures and the like
		symbol.Kind = disasm.Constant
	}
	l.add(symbol)
	return true, err
}

// nm reads "address [size] type name", and what nm writes between such lines.
func (l *labelList) nm(_ string, words []string) (bool, error) {
	undefined := len(words) == 2 && slices.Contains([]string{"U", "w", "v"}, words[0])
	if undefined || len(words) == 1 && strings.HasSuffix(words[0], ".o:") {
		return true, nil
	}
	addr, size := strings.TrimPrefix(words[0], "0x"), "0"
	if len(words) > 3 && len(words[1]) > 1 && isHex(words[1]) {
		size, words = words[1], words[1:]
	}
	if len(words) < 3 || !isHex(addr) || len(words[1]) != 1 || words[1][0] < '?' {
		return false, nil
	}
	value, err := parseHex(addr)
	length, lengthErr := parseHex(size)
	symbol := disasm.Symbol{Name: strings.Join(words[2:], " "), Value: value}
	switch strings.ToUpper(words[1]) {
	case "T", "W":
	case "A":
		symbol.Kind = disasm.Constant
	case "B", "D", "G", "R", "S", "V":
		symbol.Size = max(length, 1) // a size marks it as data
	default: // debugging entries, and common blocks that have no address yet
		return true, nil
	}
	l.add(symbol)
	return true, cmp.Or(err, lengthErr)
}
