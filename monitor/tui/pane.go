package tui

import (
	"image"

	"rollcall/machines"
	"rollcall/monitor/tui/paint"
)

// The panes' names, which commands, walkthroughs and stored layouts use.
const (
	codeName    = "code"
	cpuName     = "cpu"
	callsName   = "calls"
	memoryName  = "memory"
	guestName   = "screen"
	tablesName  = "tables"
	traceName   = "trace"
	eventName   = "event"
	diagramName = "diagram"
	breaksName  = "breaks"
	watchName   = "watch"
	consoleName = "console"
	lessonName  = "lesson"

	// promptName is where the focus is when no pane has it.
	promptName = "prompt"
)

// paneTitles has every pane, in the order of the menu.
var paneTitles = []struct{ name, title, shows string }{
	{codeName, "Code", "source or disassembly"},
	{cpuName, "CPU", "the registers"},
	{callsName, "Calls", "the call stack"},
	{memoryName, "Memory", "bytes, words, text or named fields"},
	{guestName, "Screen", "the machine's own screen and keyboard"},
	{tablesName, "Tables", "the OS's driver tables"},
	{traceName, "Trace", "polls, loads and calls as they happen"},
	{eventName, "Event", "the fields and bytes of the trace's selected event"},
	{diagramName, "Diagram", "the selected exchange as a sequence diagram"},
	{breaksName, "Breaks", "the breakpoints"},
	{watchName, "Watch", "expressions to keep an eye on"},
	{consoleName, "Console", "all that commands have said"},
	{lessonName, "Lesson", "the walkthrough that is being played"},
}

func paneTitle(name string) string {
	for _, pane := range paneTitles {
		if pane.name == name {
			return pane.title
		}
	}
	return name
}

// pane is a view of the session.
type pane interface {
	// paint draws it as things are now.
	paint(area paint.Area)
	// caption follows its title.
	caption() string
	// move takes its cursor, or else its view, some rows down or up.
	move(rows int)
	// click is at a place in its area.
	click(at image.Point)
	// reset forgets the machine, which has been replaced.
	reset()
	// remember notes the values against which changes will be marked.
	remember()
}

// panes are the screen's panes.
type panes struct {
	all map[string]pane

	code    codePane
	cpu     cpuPane
	calls   callsPane
	memory  memoryPane
	guest   guestPane
	tables  tablesPane
	trace   tracePane
	event   eventPane
	diagram diagramPane
	breaks  breaksPane
	watch   watchPane
	console consolePane
	lesson  lessonPane
}

func (u *ui) makePanes() {
	u.all = map[string]pane{}
	add := func(name string, p pane, b *base) { u.all[name], b.u, b.name = p, u, name }
	add(codeName, &u.code, &u.code.base)
	add(cpuName, &u.cpu, &u.cpu.base)
	add(callsName, &u.calls, &u.calls.base)
	add(memoryName, &u.memory, &u.memory.base)
	add(guestName, &u.guest, &u.guest.base)
	add(tablesName, &u.tables, &u.tables.base)
	add(traceName, &u.trace, &u.trace.base)
	add(eventName, &u.event, &u.event.base)
	add(diagramName, &u.diagram, &u.diagram.base)
	add(breaksName, &u.breaks, &u.breaks.base)
	add(watchName, &u.watch, &u.watch.base)
	add(consoleName, &u.console, &u.console.base)
	add(lessonName, &u.lesson, &u.lesson.base)
}

// base is what all panes have, and does nothing where a pane has nothing to do.
type base struct {
	u    *ui
	name string
}

func (base) caption() string   { return "" }
func (base) click(image.Point) {}
func (base) reset()            {}
func (base) remember()         {}

func (b base) focused() bool { return b.u.desk.focus == b.name }

// selected shows a row as the one under the cursor.
func (b base) selected(line paint.Line, width int) paint.Line {
	if !b.focused() {
		return line
	}
	return paint.Selected.Line(line.Fit(width).String())
}

// marking reports whether changes are marked. While the machine runs, or since
// power-on, nearly everything would be.
func (b base) marking() bool {
	return !b.u.running && !b.u.pulsing && (b.u.remembered > 0 || b.u.session.Machine.Frame() == 0)
}

// follow turns the code pane or the memory pane to a place, and returns its name.
func (u *ui) follow(link machines.Link) string {
	switch link.To {
	case machines.ToCode:
		u.code.visit(link.Addr)
		u.reveal(codeName)
		return codeName
	case machines.ToMemory:
		u.memory.visit(link.Addr)
		u.reveal(memoryName)
		return memoryName
	default:
		return ""
	}
}

// visit takes the user to a place.
func (u *ui) visit(link machines.Link) {
	if name := u.follow(link); name != "" {
		u.focus(name)
	}
}

// explain fills an empty pane with the reason.
func explain(area paint.Area, text string) {
	area.Lines(paint.Inline(text, paint.Faint).Wrap(area.Dx(), 0))
}
