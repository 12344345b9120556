package tui

import (
	"fmt"
	"image"
	"slices"

	"rollcall/monitor/tui/layout"
)

// desk is the arrangement of the panes.
type desk struct {
	focus  string
	zoomed string // the pane that fills the screen, if one does

	plan    string // the kind of screen that root is for
	size    image.Point
	root    *layout.Node
	changed layout.Set
}

func (u *ui) loadLayouts() {
	if u.desk.changed = (layout.Set{}); u.options.LayoutFile == "" {
		return
	}
	set, err := layout.Load(u.options.LayoutFile)
	if err != nil {
		u.console.notice(fmt.Sprintf("%v. It is left as it is, and layouts are not remembered.", err))
		u.options.LayoutFile = ""
		return
	}
	u.desk.changed = set
}

// arrange returns the layout for the terminal as it is now.
func (u *ui) arrange() *layout.Node {
	d, size := &u.desk, u.size
	size = image.Pt(max(size.X, leastSize.X), max(size.Y, leastSize.Y))
	room := image.Rect(0, 1, size.X, size.Y-rowsBelowPanes)
	if plan := planFor(size, u.lesson.playing()); d.plan != plan.name || d.size != size {
		before := d.root
		if d.plan, d.size, d.root = plan.name, size, d.changed[plan.name]; d.root == nil {
			d.root = plan.make(u.needs(room.Size()))
		}
		u.completeLayout()
		u.carryTabs(before)
	}
	d.root.Place(room)
	if d.zoomed == "" {
		return d.root
	}
	slot := *d.root.Find(d.zoomed)
	slot.Shown, slot.Rect = d.zoomed, room
	return &slot
}

// completeLayout makes a layout hold just the panes that there are: a stored one
// may come from a release with others.
func (u *ui) completeLayout() {
	d := &u.desk
	for _, pane := range paneTitles {
		if first := d.root.Slots()[0]; d.root.Find(pane.name) == nil {
			first.Panes = append(first.Panes, pane.name)
		}
	}
	var strangers []string
	for _, slot := range d.root.Slots() {
		strangers = append(strangers, slices.DeleteFunc(slices.Clone(slot.Panes), u.hasPane)...)
	}
	for _, name := range strangers {
		d.root.Remove(name)
	}
	if !u.hasPane(d.zoomed) {
		d.zoomed = ""
	}
	if !u.hasPane(d.focus) {
		d.focus = promptName
	}
}

func (u *ui) hasPane(name string) bool {
	return u.all[name] != nil && (name != lessonName || u.lesson.playing())
}

// carryTabs keeps in front the panes that the user had brought there.
func (u *ui) carryTabs(before *layout.Node) {
	var names []string
	if before != nil {
		for _, slot := range before.Slots() {
			if slot.Shown != slot.Panes[0] {
				names = append(names, slot.Shown)
			}
		}
	}
	for _, name := range append(names, u.lesson.topic(), u.desk.focus) {
		if slot := u.desk.root.Find(name); slot != nil {
			slot.Shown = name
		}
	}
}

// rearranged remembers the layout, which the user has changed; or with nil, forgets it.
func (u *ui) rearranged(root *layout.Node) error {
	d := &u.desk
	plan := d.plan
	if d.changed[plan] = root; root == nil {
		d.plan = ""
	}
	if u.options.LayoutFile == "" {
		return nil
	}
	return layout.Store(u.options.LayoutFile, plan, root)
}

// reveal brings a pane to the front, unless that would hide the one with the focus.
func (u *ui) reveal(name string) {
	u.arrange()
	if slot := u.desk.root.Find(name); slot != nil && slot.Shown != u.desk.focus {
		u.bringForward(slot, name)
	}
}

func (u *ui) bringForward(slot *layout.Node, name string) {
	if slot.Shown = name; slices.Contains(slot.Panes, codeName) {
		u.code.covered = false
	}
}

// focus gives the keys to a pane, or to the prompt.
func (u *ui) focus(name string) {
	u.arrange()
	d := &u.desk
	if d.focus, u.field = name, nil; name == promptName {
		return
	}
	if u.bringForward(d.root.Find(name), name); d.zoomed != "" {
		d.zoomed = name
	}
	u.console.dismiss()
}

// cycleFocus goes on to another of the panes in sight, or to the prompt.
func (u *ui) cycleFocus(step int) {
	u.arrange()
	names := []string{promptName}
	for _, slot := range u.desk.root.Slots() {
		names = append(names, slot.Shown)
	}
	u.focus(neighbour(names, u.desk.focus, step))
}

func neighbour(names []string, name string, step int) string {
	return names[(slices.Index(names, name)+step+len(names))%len(names)]
}

// cycleTab brings another tab of the focused slot to the front. Each table has its own.
func (u *ui) cycleTab(step int) {
	u.arrange()
	name := u.subject()
	if name == tablesName && u.tables.turn(step) {
		return
	}
	if name = neighbour(u.desk.root.Find(name).Panes, name, step); name == tablesName {
		u.tables.enter(step)
	}
	u.focus(name)
}

// subject is the pane that commands mean if they name none.
func (u *ui) subject() string {
	switch d := &u.desk; {
	case d.focus != promptName:
		return d.focus
	case d.zoomed != "":
		return d.zoomed
	default:
		return traceName
	}
}

// inside is the area that a pane has, which is empty if it is out of sight.
func (u *ui) inside(name string) image.Rectangle {
	if slot := u.arrange().Find(name); slot != nil && slot.Shown == name {
		return u.frameOf(slot).Inset(1)
	}
	return image.Rectangle{}
}

// frameOf is a slot's border. On a low terminal its bottom lies under what comes next.
func (u *ui) frameOf(slot *layout.Node) image.Rectangle {
	frame := slot.Rect
	if u.desk.size.Y < tallEnough {
		frame.Max.Y++
	}
	return frame
}
