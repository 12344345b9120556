package tui

import (
	"slices"
	"strings"

	"rollcall/monitor/tui/paint"
)

// binding is a row of the key table.
type binding struct {
	keys    string // with spaces between; the first is the one that hints show
	hint    string // a word for the hint line, or ""
	help    string
	command string // that does the same; with no act, it is what the key runs
	act     func(*ui)
	where   string // a pane's name, or one of those below
}

// The places, beside the panes and the prompt, where keys have a meaning.
const (
	anywhere = "anywhere"
	inPanes  = "panes"
	inMenu   = "menu"
	inField  = "field"
)

func (b *binding) do(u *ui) {
	if b.act != nil {
		b.act(u)
	} else {
		u.command("%s", b.command)
	}
}

func within(where string, bindings ...binding) []binding {
	for i := range bindings {
		bindings[i].where = where
	}
	return bindings
}

// keyTable is every key of the screen.
func keyTable() []binding {
	return slices.Concat(commonKeys(), promptKeys(), paneKeys(),
		codeKeys(), cpuKeys(), callsKeys(), memoryKeys(), guestKeys(), tablesKeys(), traceKeys(),
		eventKeys(), diagramKeys(), breaksKeys(), watchKeys(), lessonKeys(), menuKeys(), fieldKeys())
}

// Alt with the key below it stands in for each function key.
func commonKeys() []binding {
	return within(anywhere,
		binding{keys: "F1 Alt-1 Ctrl-G", hint: "help", help: "search the keys and commands", command: "menu help"},
		binding{keys: "F3 Alt-3 Ctrl-O", hint: "open", help: "pick a walkthrough, a machine, a file or a pane", command: "menu"},
		binding{keys: "F5 Alt-5 Ctrl-R", hint: "run", help: "run, or stop", command: "go, stop", act: (*ui).runOrStop},
		binding{keys: "F6 Alt-6", hint: "pane", help: "go to the next pane", command: "pane next"},
		binding{keys: "F7 Alt-7 Ctrl-S", hint: "step", help: "step into", command: "step", act: stepping("step")},
		binding{keys: "F8 Alt-8 Ctrl-N", hint: "next", help: "step over", command: "next", act: stepping("next")},
		binding{keys: "F2 Alt-2 Ctrl-B", hint: "back", help: "step back", command: "back"},
		binding{
			keys: "F9 Alt-9 Ctrl-P", hint: "break", help: "set or delete a breakpoint at the code pane's cursor",
			command: "break A, delete ID", act: func(u *ui) { u.code.toggleBreakpoint() },
		},
		binding{keys: "F4 Alt-4 Ctrl-F", hint: "speed", help: "switch between real and full speed", command: "speed"},
		binding{keys: "F10 Alt-0 Ctrl-Z", hint: "zoom", help: "fill the screen with the pane, or stop doing so", command: "zoom"},
		binding{keys: "F12 Alt-= Ctrl-Y", help: "type on the machine's keyboard, or stop doing so", command: "pane screen", act: (*ui).typeOnGuest},
		binding{keys: "Shift-F8 F20 Alt-*", help: "run until the routine returns", command: "finish"},
		binding{keys: "Shift-F5 F17 Alt-%", help: "run backwards to the previous breakpoint", command: "reverse"},
		binding{keys: "Shift-F6 F18 Shift-Tab", help: "go to the previous pane", command: "pane previous"},
		binding{keys: "Ctrl-T Ctrl-PgDn", help: "bring the next tab to the front", command: "pane tab"},
		binding{keys: "Esc", hint: "prompt", help: "interrupt a command, or go to the prompt", command: "pane prompt", act: (*ui).escape},
		binding{keys: "Ctrl-C", help: "interrupt a command, or stop the machine", command: "stop", act: (*ui).cancel},
		binding{keys: "Ctrl-L", help: "draw the terminal afresh", act: func(u *ui) { u.display.Repaint() }},
		binding{keys: "Ctrl-Q", hint: "quit", help: "leave rollcall", command: "quit", act: (*ui).quit},
	)
}

func paneKeys() []binding {
	moving := func(rows func(height int) int) func(*ui) {
		return func(u *ui) { u.all[u.desk.focus].move(rows(max(u.inside(u.desk.focus).Dy()-1, 1))) }
	}
	return within(inPanes,
		binding{keys: "Up k", help: "a row up", act: moving(func(int) int { return -1 })},
		binding{keys: "Down j", help: "a row down", act: moving(func(int) int { return 1 })},
		binding{keys: "PgUp Ctrl-U", help: "a page up", act: moving(func(height int) int { return -height })},
		binding{keys: "PgDn Ctrl-D", help: "a page down", act: moving(func(height int) int { return height })},
		binding{keys: "Home", help: "to the start", act: moving(func(int) int { return -farthest })},
		binding{keys: "End", help: "to the end", act: moving(func(int) int { return farthest })},
		binding{keys: "Tab", help: "go to the next pane", command: "pane next"},
		binding{keys: "]", hint: "tab", help: "bring the next tab to the front", command: "pane tab"},
		binding{keys: "[", help: "bring the previous tab to the front", command: "pane tab previous"},
		binding{keys: "z", hint: "zoom", help: "fill the screen with the pane, or stop doing so", command: "zoom"},
		binding{keys: ":", help: "go to the prompt", command: "pane prompt"},
		binding{keys: "?", help: "search the keys and commands", command: "menu help"},
		binding{keys: "g", help: "run, or stop", command: "go, stop", act: (*ui).runOrStop},
		binding{keys: "s", help: "step into", command: "step", act: stepping("step")},
		binding{keys: "n", help: "step over", command: "next", act: stepping("next")},
		binding{keys: "o", help: "step out: run until the routine returns", command: "finish"},
		binding{keys: "u", help: "step back", command: "back"},
		binding{keys: "<", help: "travel back along the history strip", command: "goto cycle N", act: func(u *ui) { u.skip(-1) }},
		binding{keys: ">", help: "travel on along the history strip", command: "goto cycle N", act: func(u *ui) { u.skip(1) }},
		binding{keys: "Shift-Right L", help: "make the pane wider", command: "layout wider"},
		binding{keys: "Shift-Left H", help: "make the pane narrower", command: "layout narrower"},
		binding{keys: "Shift-Down J", help: "make the pane taller", command: "layout taller"},
		binding{keys: "Shift-Up K", help: "make the pane shorter", command: "layout shorter"},
	)
}

func (u *ui) runOrStop() {
	if !u.interrupt() {
		u.command("go")
	}
}

func (u *ui) typeOnGuest() {
	if u.desk.focus == guestName {
		u.command("pane prompt")
	} else {
		u.command("pane screen")
	}
}

// stepping goes by lines where the code pane shows a high-level language.
func stepping(command string) func(*ui) {
	return func(u *ui) {
		if u.code.showsHighLevel() {
			u.command("%s line", command)
		} else {
			u.command("%s", command)
		}
	}
}

// escape backs out of one thing, the nearest first.
func (u *ui) escape() {
	switch {
	case u.job != nil:
		u.interrupt()
	case u.desk.focus != promptName:
		u.console.dismiss()
		u.focus(promptName)
	case u.prompt.clear(), u.console.dismiss():
	case u.desk.zoomed != "":
		u.desk.zoomed = ""
	default:
		u.interrupt()
	}
}

func (u *ui) cancel() {
	if !u.interrupt() && !u.prompt.clear() {
		u.console.tell("The machine is stopped already. Ctrl-Q quits.")
	}
}

func (u *ui) quit() {
	if u.menu, u.field = nil, nil; u.job != nil {
		u.jobs = nil
		u.interrupt()
	}
	u.command("quit")
}

// bindingOf finds what a key means now, or returns nil.
func (u *ui) bindingOf(key string) *binding {
	for _, scope := range u.scopes() {
		for i := range u.keys {
			if b := &u.keys[i]; b.where == scope && slices.Contains(strings.Fields(b.keys), key) {
				return b
			}
		}
	}
	return nil
}

// hint is a key on the hint line.
type hint struct {
	*binding
	word string
}

func (h hint) line() paint.Line {
	key, _, _ := strings.Cut(h.keys, " ")
	return paint.Line{paint.Accent.Text(" " + key), paint.Plain.Text(" " + h.word + " ")}
}

// hints picks the keys that fit on a line. The ways out and to the help always do.
func (u *ui) hints(width int) []hint {
	var hints []hint
	for _, scope := range u.scopes() {
		for i := range u.keys {
			h := hint{&u.keys[i], u.keys[i].hint}
			if h.word == "run" && (u.running || u.pulsing) {
				h.word = "stop"
			}
			said := slices.ContainsFunc(hints, func(other hint) bool { return other.word == h.word })
			if h.where == scope && h.word != "" && h.word != u.desk.focus && !said {
				hints = append(hints, h)
				width -= h.line().Width()
			}
		}
	}
	needed := []string{"help", "prompt"}
	if u.desk.focus == promptName {
		needed = []string{"help", "quit"}
	}
	for i := len(hints) - 1; i >= 0 && width < 0; i-- {
		if !slices.Contains(needed, hints[i].word) {
			width += hints[i].line().Width()
			hints = slices.Delete(hints, i, i+1)
		}
	}
	return hints
}
