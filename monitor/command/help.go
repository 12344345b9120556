package command

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/machines"
)

// expressionsHelp is in Markdown, like the commands' help.
const expressionsHelp = "Commands end at a newline or `;`, and a `\\` at the end of a line continues one. `//` starts a comment, " +
	"and so does `#` at the start of a line. Names ignore case.\n\n" +
	"Addresses and data are hex; counts and IDs are decimal. `$` and `0x` are always hex, `#` decimal and `%` binary, and " +
	"`'Z'` is a character. So compare with `count(poll) == #28`. On the 65816, `E1/00A8` is an address.\n\n" +
	"A name is the first of these that has it: a field of the event or row at hand, a variable, a register, `cycle` or " +
	"`frame`, a symbol, a hex number. `program:name` picks one program's symbol.\n\n" +
	"The operators are C's, with `<E` and `>E` for the low and high byte. Texts are in double quotes; they compare, and `+` " +
	"joins them. A file's name needs no quotes unless it holds a space or a `;`."

var helpTopics = map[string]func(*Interpreter) []string{
	"expressions": (*Interpreter).helpExpressions,
	"events":      (*Interpreter).helpEvents,
	"views":       (*Interpreter).helpViews,
	"devices":     (*Interpreter).helpDevices,
}

func parseHelp(p *Parser) Action {
	var topic string
	if p.More() {
		topic = strings.ToLower(p.Word("a command"))
	}
	return func(in *Interpreter) error {
		lines, err := in.Help(topic)
		if err == nil {
			in.Out.Emit(Record{Lines: lines, JSON: map[string][]string{"help": lines}})
		}
		return err
	}
}

// Help explains a command, a family or a topic; or with "", lists the commands.
func (in *Interpreter) Help(topic string) ([]string, error) {
	if command := in.commands[topic]; command != nil {
		return command.helpLines(), nil
	}
	if explain := helpTopics[topic]; explain != nil {
		return explain(in), nil
	}
	if d := in.definitions[topic]; d != nil {
		return strings.Split(d.text, "\n"), nil
	}
	var lines []string
	for _, family := range in.families {
		if topic != "" && topic != family.Name {
			continue
		}
		lines = append(lines, family.Title)
		for _, c := range family.Commands {
			lines = append(lines, fmt.Sprintf("  %-16s %s", strings.Join(append([]string{c.Name}, c.Aliases...), ", "), c.Summary))
		}
	}
	if lines == nil {
		return nil, fmt.Errorf("no help on %s%s", topic, spell.Hint(topic, slices.Values(in.helpNames())))
	}
	return append(lines, "`help NAME` explains a command. See also `help expressions`, `events`, `views` and `devices`."), nil
}

func (in *Interpreter) helpNames() []string {
	names := slices.Collect(maps.Keys(helpTopics))
	for _, family := range in.families {
		names = append(names, family.Name)
		for _, command := range family.Commands {
			names = append(names, command.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func paragraphs(text string) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		lines = append(append(lines, ""), wrap(strings.Fields(paragraph), " ", pageWidth)...)
	}
	return lines
}

func (c *Command) helpLines() []string {
	lines := append(c.Forms(), paragraphs(c.Description())...)
	if c.Example != "" {
		lines = append(lines, "", "Example: "+c.Example)
	}
	return lines
}

// Description is all that the table says of a command, in sentences.
func (c *Command) Description() string {
	text := strings.ToUpper(c.Summary[:1]) + c.Summary[1:] + "."
	if len(c.Aliases) > 0 {
		text += " Also written `" + strings.Join(c.Aliases, "` or `") + "`."
	}
	return strings.TrimSpace(text + " " + c.Help)
}

func (in *Interpreter) helpExpressions() []string {
	lines := paragraphs(expressionsHelp + "\n\n")[1:]
	for _, f := range in.functions {
		lines = append(lines, fmt.Sprintf("  %-28s %s", f.Name+"("+f.Args+")", f.Summary))
	}
	return lines
}

func (in *Interpreter) helpEvents() []string {
	var lines []string
	for _, kind := range in.Session.Machine.Tap().Kinds() {
		fields := strings.Join(kind.Args, " ")
		if len(kind.Results) > 0 {
			fields += " -> " + strings.Join(kind.Results, " ")
		}
		lines = append(lines, fmt.Sprintf("%-16s %s", kind.Name, kind.Help), fmt.Sprintf("%-16s   %s", "", fields))
	}
	return append(lines,
		"Every event also has: "+strings.Join(slices.Sorted(maps.Keys(eventFacts)), " "),
		"The classes are: "+strings.Join(machines.ClassNames[:], " "))
}

func (in *Interpreter) helpViews() []string {
	var lines []string
	for _, view := range in.Session.Machine.Views() {
		lines = append(lines, fmt.Sprintf("%-12s %s", view.Name, view.Help), fmt.Sprintf("%-12s   %s", "", strings.Join(view.Columns, " ")))
	}
	return append(lines, "`view NAME` shows one; `rows()`, `cell()` and `each` read it in scripts.")
}

func (in *Interpreter) helpDevices() []string {
	var lines []string
	options := func(list []machines.Option) {
		for _, o := range list {
			if o.Choices != nil {
				o.Help += " (" + strings.Join(o.Choices, ", ") + ")"
			}
			lines = append(lines, fmt.Sprintf("  %-12s %s", o.Name+"=", o.Help))
		}
	}
	model := in.Session.Model
	for _, kind := range model.Devices {
		lines = append(lines, fmt.Sprintf("%-14s %s", kind.Name, kind.Help))
		options(kind.Options)
	}
	lines = append(lines, "The machine's settings, for --set:")
	options(model.Settings)
	return lines
}

// Reference writes the manual's page of commands, in Markdown.
func Reference(families []Family) string {
	var page strings.Builder
	fmt.Fprintf(&page, "# Commands\n\n<!-- Made from the command table by `go test ./cmd/rollcall -update`. -->\n\n")
	fmt.Fprintf(&page, "`help` at the prompt says the same. The examples are for the Atari XL.\n\n| Family | Commands |\n| --- | --- |\n")
	for _, family := range families {
		var names []string
		for _, c := range family.Commands {
			names = append(names, fmt.Sprintf("[%s](#%[1]s)", c.Name))
		}
		fmt.Fprintf(&page, "| %s | %s |\n", family.Title, strings.Join(names, ", "))
	}
	fmt.Fprintf(&page, "\n## Expressions\n\n%s\n\n| Function | Gives |\n| --- | --- |\n", expressionsHelp)
	for _, f := range Functions() {
		fmt.Fprintf(&page, "| `%s(%s)` | %s |\n", f.Name, f.Args, f.Summary)
	}
	for _, family := range families {
		fmt.Fprintf(&page, "\n## %s\n", family.Title)
		for _, c := range family.Commands {
			fmt.Fprintf(&page, "\n### %s\n\n    %s\n\n%s\n", c.Name, strings.Join(c.Forms(), "\n    "), c.Description())
			if c.Example != "" {
				fmt.Fprintf(&page, "\nExample: `%s`\n", c.Example)
			}
		}
	}
	return page.String()
}
