package tui

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui/layout"
)

// Panes lists the names of the panes.
func Panes() (names []string) {
	for _, pane := range paneTitles {
		names = append(names, pane.name)
	}
	return names
}

func (u *ui) paneWords() []string {
	names := append(slices.DeleteFunc(Panes(), func(name string) bool { return !u.hasPane(name) }), promptName)
	for _, view := range u.tables.views {
		names = append(names, view.Name)
	}
	return names
}

// findPane takes the name of a pane; or of a table, which it then turns to.
func (u *ui) findPane(name string) (string, error) {
	u.noticeMachine()
	switch name = strings.ToLower(name); {
	case u.hasPane(name):
		return name, nil
	case u.tables.index(name) >= 0:
		u.tables.choose(name)
		return tablesName, nil
	default:
		return "", fmt.Errorf("no pane %s%s (there are %s)", name, spell.Hint(name, slices.Values(u.paneWords())), strings.Join(u.paneWords(), ", "))
	}
}

func (u *ui) parsePane(p *command.Parser) command.Action {
	switch p.Choice("next", "previous", "tab", promptName) {
	case "next":
		return does(func() { u.cycleFocus(1) })
	case "previous":
		return does(func() { u.cycleFocus(-1) })
	case promptName:
		return does(func() { u.focus(promptName) })
	case "tab":
		if p.Accept("previous") {
			return does(func() { u.cycleTab(-1) })
		}
		return does(func() { u.cycleTab(1) })
	}
	word, table := p.Word("a pane"), ""
	if strings.EqualFold(word, tablesName) && p.More() { // for a table that is called as a pane is
		table = p.Word("a table")
	}
	return func(*command.Interpreter) error {
		name, err := u.findPane(word)
		if table != "" && u.tables.index(table) < 0 {
			err = fmt.Errorf("no table %s; `view` lists them", table)
		}
		if err == nil {
			u.tables.choose(table)
			u.focus(name)
		}
		return err
	}
}

func (u *ui) parseZoom(p *command.Parser) command.Action {
	if p.More() {
		word := p.Word("a pane")
		return func(*command.Interpreter) error {
			name, err := u.findPane(word)
			if err == nil {
				u.zoom(name)
			}
			return err
		}
	}
	return does(func() {
		if u.desk.zoomed == "" {
			u.zoom(u.subject())
		} else {
			u.desk.zoomed = ""
		}
	})
}

func (u *ui) zoom(name string) {
	if u.desk.zoomed = name; u.desk.focus != promptName {
		u.focus(name)
	}
}

var layoutVerbs = []string{"wider", "narrower", "taller", "shorter", string(layout.With), string(layout.Beside), string(layout.Below), "reset"}

var growth = map[string]image.Point{"wider": {X: 1}, "narrower": {X: -1}, "taller": {Y: 1}, "shorter": {Y: -1}}

func (u *ui) parseLayout(p *command.Parser) command.Action {
	var subject, other string
	var cells *lang.Expr
	if !p.At(layoutVerbs...) {
		subject = p.Word("a pane")
	}
	verb := p.Expect(layoutVerbs...)
	by, grows := growth[verb]
	switch {
	case verb == "reset":
		return func(*command.Interpreter) error { return u.rearranged(nil) }
	case grows:
		cells = p.OptionalTerm("a count")
	default:
		other = p.Word("another pane")
	}
	return func(in *command.Interpreter) error {
		name, err := u.findPane(cmp.Or(subject, u.subject()))
		if err != nil {
			return err
		}
		u.desk.zoomed = ""
		root := u.arrange()
		if grows {
			if !root.Grow(name, by.Mul(int(in.Count(cells, 1, 1, math.MaxInt16)))) {
				return fmt.Errorf("the %s pane cannot get any %s", name, verb)
			}
			return u.rearranged(root)
		}
		beside, err := u.findPane(other)
		if err != nil {
			return err
		} else if beside == name {
			return fmt.Errorf("the %s pane cannot go %s itself", name, verb)
		}
		root.Move(name, layout.Side(verb), beside)
		if u.desk.focus != promptName {
			u.focus(u.desk.focus)
		}
		return u.rearranged(root)
	}
}
