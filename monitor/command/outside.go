package command

import (
	"math"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/lang"
)

func outsideCommands() []*Command {
	return []*Command{
		{
			Name: "type", Usage: []string{`"TEXT"`}, Summary: "queue keys, which go in as fast as the guest can take them",
			Help: "`\\n` is Return. The machine must run for them to go in.", Example: `type "READ Z:\n"`, Parse: parseType,
		},
		{
			Name: "key", Usage: []string{"NAME..."}, Summary: "queue keys by name", Example: "key ctrl-c return", Parse: parseKey,
			Help: "Names are `return`, `escape`, `tab`, `space`, `backspace`, `delete`, `up`, `f1` and so on, or the machine's own " +
				"such as `start` and `break`; `shift-`, `ctrl-` or `alt-` may come first.",
		},
		{
			Name: "joystick", Usage: []string{"PORT [up|down|left|right|fire...]"}, Summary: "hold a joystick, until told otherwise",
			Example: "joystick 1 up fire", Parse: parseJoystick, Completes: keywords(stickWords...),
		},
		{
			Name: "mouse", Usage: []string{"DX DY [left] [right]"}, Summary: "move the mouse by pixels, and hold or release its buttons",
			Parse: parseMouse,
		},
		{
			Name: "record", Usage: []string{"FILE", "off"}, Summary: "write the machine's sound to a WAV file, from now on",
			Help: "The file is written at `record off`, or on leaving.", Example: "record beep.wav; frames 10; record off",
			Host: true, Parse: parseRecord, Completes: files,
		},
		{
			Name: "attach", Usage: []string{"KIND[,key=value...]"}, Summary: "plug in a peripheral, as --device does",
			Help: "`help devices` lists the kinds.", Example: "attach printer,out=printed.txt", Host: true,
			Parse: parseAttach, Completes: firstOf((*Interpreter).deviceNames),
		},
		{
			Name: "detach", Usage: []string{"NAME"}, Summary: "unplug a peripheral, named as in `view bus`",
			Example: "detach handler1", Parse: parseDetach,
		},
	}
}

func parseType(p *Parser) Action {
	text := p.Expr("a text in double quotes")
	return func(in *Interpreter) error { return in.Session.Apply(machines.KeysFor(lang.Show(in.Value(text)))) }
}

func parseKey(p *Parser) Action {
	var keys machines.Keys
	for len(keys) == 0 || p.More() {
		keys = append(keys, machines.ParseKey(p.Word("a key's name")))
	}
	return func(in *Interpreter) error { return in.Session.Apply(keys) }
}

var stickWords = []string{"up", "down", "left", "right", "fire"}

// words takes any of some keywords, and returns the test for each.
func (p *Parser) words(allowed ...string) (given func(string) bool) {
	var words []string
	for p.More() {
		words = append(words, p.Expect(allowed...))
	}
	return func(word string) bool { return slices.Contains(words, word) }
}

func parseJoystick(p *Parser) Action {
	port, has := p.Term("a port's number"), p.words(stickWords...)
	return func(in *Interpreter) error {
		return in.Session.Apply(machines.Joystick{
			Port: int(in.Count(port, 1, 1, 4)), Up: has("up"), Down: has("down"), Left: has("left"), Right: has("right"), Fire: has("fire"),
		})
	}
}

func parseMouse(p *Parser) Action {
	dx, dy, has := p.Term("a distance to the right"), p.Term("a distance down"), p.words("left", "right")
	return func(in *Interpreter) error {
		distance := func(e *lang.Expr) int { return int(in.Count(e, 0, math.MinInt16, math.MaxInt16)) }
		return in.Session.Apply(machines.Mouse{DX: distance(dx), DY: distance(dy), Left: has("left"), Right: has("right")})
	}
}

func parseRecord(p *Parser) Action {
	if p.Accept("off") {
		return func(in *Interpreter) error { return in.Session.StopRecording() }
	}
	file := p.Text("a file")
	return func(in *Interpreter) error { return in.Session.Record(in.Text(file)) }
}

func parseAttach(p *Parser) Action {
	parts := []*lang.Expr{p.Text("a kind of device")}
	for p.More() {
		parts = append(parts, p.Text("key=value"))
	}
	return func(in *Interpreter) error {
		texts := make([]string, len(parts))
		for i, part := range parts {
			texts[i] = in.Text(part)
		}
		return in.Session.Attach(strings.Join(texts, ","))
	}
}

func parseDetach(p *Parser) Action {
	name := p.Text("a peripheral's name")
	return func(in *Interpreter) error {
		return in.Session.Apply(machines.Detach{Name: strings.ToLower(in.Text(name))})
	}
}

func (in *Interpreter) deviceNames() []string {
	var names []string
	for _, kind := range in.Session.Model.Devices {
		names = append(names, kind.Name)
	}
	return names
}
