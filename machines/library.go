package machines

import (
	"slices"

	"rollcall/disasm"
)

// Library is the debug information that a machine has come by, for Machine.Programs.
type Library []*disasm.Program

// Add takes a program, or nil. It takes each only once, although a replay applies
// the input that brought it again.
func (l *Library) Add(program *disasm.Program) {
	same := func(known *disasm.Program) bool {
		return known == program || known.Name == program.Name &&
			slices.Equal(known.Symbols, program.Symbols) && slices.Equal(known.Sources, program.Sources)
	}
	if program != nil && !slices.ContainsFunc(*l, same) {
		*l = append(*l, program)
	}
}
