package tui

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rollcall/monitor/walk"
)

// runs makes an item's choice a command.
func (u *ui) runs(format string, args ...any) func() { return func() { u.command(format, args...) } }

func (u *ui) courseItems() (items []item, err error) {
	lessons, err := walk.Course()
	for _, lesson := range lessons {
		items = append(items, item{group: "walkthrough", name: lesson.Name, about: lesson.Title, choose: u.runs("walk %s", lesson.Name)})
	}
	return items, err
}

// openCourse lists the walkthroughs, with the cursor on the one to take next.
func (u *ui) openCourse() error {
	items, err := u.courseItems()
	for i := range items {
		items[i].group = ""
	}
	if m := u.openMenu("Walkthroughs", items); u.lesson.playing() {
		m.move(slices.IndexFunc(items, func(it item) bool { return it.name == u.lesson.player.Lesson.Name }) + 1)
	}
	return err
}

func (u *ui) openMainMenu() error {
	tours, err := u.courseItems()
	if err != nil {
		return err
	}
	var saved, machines, panes []item
	for _, path := range slices.Backward(u.options.Recoveries) {
		saved = append(saved, item{group: "recovery", name: filepath.Base(path), about: "in " + filepath.Dir(path), choose: u.runs("open %s", strconv.Quote(path))})
	}
	for _, model := range u.session.Models {
		machines = append(machines, item{group: "machine", name: model.Name, about: model.Title, choose: u.runs("open %s; go", model.Name)})
	}
	for _, pane := range paneTitles {
		if u.hasPane(pane.name) {
			panes = append(panes, item{group: "pane", name: pane.name, about: pane.shows, choose: u.runs("pane %s", pane.name)})
		}
	}
	for _, view := range u.tables.views {
		panes = append(panes, item{group: "table", name: view.Name, about: view.Help, choose: u.runs("pane tables %s", view.Name)})
	}
	file := item{group: "file", name: "browse…", about: "a disk, program, driver, snapshot or script", choose: u.runs("menu files")}
	// The first lesson is what a newcomer wants; the rest of the course can wait.
	first := min(len(tours), 1)
	u.openMenu("Open", slices.Concat(tours[:first], []item{file}, saved, machines, tours[first:], panes))
	return nil
}

// fileVerbs are the commands for the files that are not the machine's.
var fileVerbs = map[string]string{".mon": "source %s", ".md": "walk %s"}

func (u *ui) openFileMenu(folder string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	folders := []item{{name: "..", about: "the folder above", choose: u.runs("menu files %s", strconv.Quote(filepath.Dir(folder)))}}
	var files []item
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch info, err := os.Stat(path); {
		case err != nil, strings.HasPrefix(entry.Name(), "."):
		case info.IsDir():
			folders = append(folders, item{name: entry.Name() + "/", choose: u.runs("menu files %s", strconv.Quote(path))})
		default:
			verb, known := fileVerbs[strings.ToLower(filepath.Ext(path))]
			if !known {
				verb = "open %s; go"
			}
			files = append(files, item{name: entry.Name(), about: plural(int(info.Size()), "byte"), choose: u.runs(verb, strconv.Quote(path))})
		}
	}
	u.openMenu(folder, append(folders, files...))
	return nil
}

// openHelp lists the keys, those of the pane with the focus first, and then the commands.
func (u *ui) openHelp() {
	var near, far, commands []item
	scopes := u.scopes()
	for _, b := range u.keys {
		if !b.documented() {
			continue
		}
		it := item{group: b.where, name: b.keyNames(), about: b.help, detail: []string{"**" + b.keyNames() + "**: " + b.help + "."}}
		if b.command != "" {
			it.detail = append(it.detail, "", "As a command: `"+b.command+"`")
		}
		if b.where == scopes[0] && b.where != promptName {
			near = append(near, it)
		} else {
			far = append(far, it)
		}
	}
	for _, family := range u.in.Families() {
		for _, c := range family.Commands {
			it := item{group: "command", name: c.Name, about: c.Summary, choose: u.runs("help %s", c.Name)}
			for _, form := range c.Forms() {
				it.detail = append(it.detail, "`"+form+"`")
			}
			if it.detail = append(it.detail, strings.Split(c.Description(), "\n\n")...); c.Example != "" {
				it.detail = append(it.detail, "Example: `"+c.Example+"`")
			}
			commands = append(commands, it)
		}
	}
	topics := []item{
		u.helpTopic("expressions", "numbers, names, operators and functions"),
		u.helpTopic("events", "the kinds of event, and their fields"),
		u.helpTopic("views", "the machine's tables, and their columns"),
		u.helpTopic("devices", "what can be attached"),
		{group: "topic", name: "mouse", about: "what clicks do", detail: []string{mouseHelp}},
	}
	u.openMenu("Help", slices.Concat(near, far, topics, commands))
}

const mouseHelp = "A click takes the focus, moves the cursor, and presses a tab or a hint; in the code pane's margin it sets a " +
	"breakpoint, and on the history strip it travels there. A double click is Enter, or on a title zooms. The wheel " +
	"scrolls, and a border can be dragged. Most terminals select text while Shift is held."

func (u *ui) helpTopic(name, about string) item {
	detail, _ := u.in.Help(name) // the names are the interpreter's own
	return item{"topic", name, about, slices.DeleteFunc(detail, func(line string) bool { return line == "" }), u.runs("help %s", name)}
}

// documented leaves out the keys that explain themselves.
func (b *binding) documented() bool { return b.help != "" && b.where != inMenu && b.where != inField }

// keyNames leaves out F13 and above, which are how some terminals send Shift with a function key.
func (b *binding) keyNames() string {
	return strings.Join(slices.DeleteFunc(strings.Fields(b.keys), func(key string) bool {
		n, err := strconv.Atoi(strings.TrimPrefix(key, "F"))
		return err == nil && n > 12
	}), " ")
}
