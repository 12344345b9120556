package asm

import (
	"maps"
	"slices"

	"rollcall/disasm"
)

// assembler holds what lasts from pass to pass.
type assembler struct {
	cpu       CPU
	info      disasm.Info
	syntax    Syntax
	mnemonics map[string]bool
	opts      Options

	// For one instruction typed at a monitor.
	lookup    func(name string) (int64, bool)
	startAddr int64
	startMode disasm.Mode

	sources  []*source
	symbols  map[string]*symbol
	private  map[privateName]*symbol
	segments map[string]*section

	parser  Parser
	emitter Emitter
	exprs   []Expr // the batch being handed out
	// An .include is loaded while its own line is being parsed, so each has a buffer.
	scanned, parsing []Token

	pass, expansions           int32
	statementCount, tokenCount int
	aborted                    bool

	passState
}

// passState is what each pass starts afresh.
type passState struct {
	current   *statement
	here      Value       // the PC at the start of the current statement
	body      []statement // of the block that the current statement opens
	condition Value       // that the current .if or .elseif found
	nesting   int
	ended     bool // by .end, until the end of its file
	scope     scope
	mode      disasm.Mode
	macros    map[string]*template

	sections []*section // in order of first use
	section  *section
	phase    *phase
	phases   []*section
	layout   *layout
	varsEnd  *Value
	spans    []span
	output   int64 // bytes so far
	entry    Value

	defined []*symbol
	sizing  []*symbol // labels whose data is being counted
	guesses []guess

	unsettled *statement // one whose bytes may differ in the next pass
	faults    []*fault
	circular  *fault // stands only if nothing else explains a missing value
}

func newAssembler(cpu CPU, opts Options) *assembler {
	a := &assembler{
		cpu: cpu, info: cpu.Info(), syntax: cpu.Syntax(), opts: opts,
		symbols:  map[string]*symbol{},
		private:  map[privateName]*symbol{},
		segments: map[string]*section{},
	}
	a.mnemonics = make(map[string]bool, len(a.syntax.Mnemonics))
	for _, name := range a.syntax.Mnemonics {
		a.mnemonics[name] = true
	}
	return a
}

func (a *assembler) atMonitor() bool { return a.lookup != nil }

// assemble makes passes over the program until nothing moves.
func (a *assembler) assemble(program []statement) Errors {
	for !a.aborted {
		a.startPass()
		a.run(program)
		a.checkBlocksClosed()
		moved, wrong := a.placeSections(), a.wrongGuess()
		if wrong == nil && !moved && a.unsettled == nil {
			break
		}
		if a.pass == maxPasses {
			a.giveUp(wrong)
		}
	}
	if len(a.faults) == 0 && a.circular != nil {
		a.report(a.circular)
	}
	if len(a.faults) == 0 {
		a.checkOverlaps()
	}
	return a.errors()
}

func (a *assembler) giveUp(wrong *symbol) {
	what := "the layout"
	if wrong != nil && wrong.at != nil {
		a.current, what = wrong.at, wrong.name
	} else if a.unsettled != nil {
		a.current = a.unsettled
	}
	a.abort("%s has not settled after %d passes: it depends on a size that depends on it", what, maxPasses)
}

func (a *assembler) startPass() {
	a.pass++
	a.passState = passState{
		mode:    a.startMode,
		macros:  map[string]*template{},
		guesses: a.guesses[:0],
		spans:   a.spans[:0],
		defined: a.defined[:0],
	}
	for _, name := range slices.Sorted(maps.Keys(a.opts.Defines)) {
		a.define(a.symbolNamed(name), Constant(a.opts.Defines[name]), disasm.Constant, false)
	}
	for _, name := range a.syntax.Joined {
		a.enterSection(name)
	}
	a.enterSection(CodeSegment)
}

// run executes statements in order.
func (a *assembler) run(list []statement) {
	for i := 0; i < len(list) && !a.aborted && !a.ended; i++ {
		s := &list[i]
		block := list[i : i+int(s.end)+1]
		i += int(s.end)
		switch s.role {
		case plain:
			a.execute(s)
			continue
		case roleIf:
			a.runConditional(block)
		default:
			a.body = block[1:s.end]
			a.execute(s)
		}
		a.execute(&list[i]) // the closing line may have a label, or a mistake
	}
}

func (a *assembler) runNested(list []statement) {
	if a.nesting++; a.nesting > maxNesting {
		a.abort("macros, includes and blocks are nested more than %d deep; does one use itself?", maxNesting)
	}
	a.run(list)
	a.nesting--
	a.emitter = Emitter{a: a} // the bytes belong to the inner statements
}

func (a *assembler) execute(s *statement) {
	if a.aborted {
		return
	}
	a.current = s
	// A conditional that goes another way in this pass can change what a local label means.
	if !s.parsed || s.scope != a.scope && s.fault == nil {
		a.parse(s)
	}
	a.here = a.pc()
	if s.label != nil {
		a.defineLabel(s.label)
	}
	if s.fault != nil {
		a.report(s.fault)
	}
	if s.encode != nil {
		pc := a.here.N
		a.emitter = Emitter{a: a, startMode: a.mode}
		s.encode(&a.emitter)
		a.emitter.finish()
		s.lastPC = pc
	}
}

// grown is append for the long lists of a pass. It doubles them, where append would
// copy them five times over: fresh memory is most of what a start-up waits for.
func grown[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}
