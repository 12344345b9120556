package tui

import (
	"errors"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/walk"
)

// lessonPane plays a walkthrough, and shows each block's output under it.
type lessonPane struct {
	base
	page
	player *walk.Player
	former *walk.Player // of a lesson that has been left, whose machine may still need its files
	step   int
	line   int              // of the file, whose command spoke last
	output map[int][]string // by that line
	live   bool             // the step is being played
	failed error
	left   machines.Cycle // where the step left the machine
	more   bool           // there is more than asserts below, as last painted
	turned int            // the row that Enter last brought to the top

	listing            listing
	enlarged, filtered bool // the step has zoomed this pane, or set the trace pane's filter
}

var errNoLesson = errors.New("no walkthrough is being played; `walk` lists them")

func (p *lessonPane) playing() bool { return p.player != nil }

// undisturbed reports whether the machine holds nothing but what a lesson has done.
func (p *lessonPane) undisturbed() bool { return p.playing() && p.player.Undisturbed() }

func (p *lessonPane) load(lesson *walk.Lesson) error {
	player, err := walk.NewPlayer(p.u.in, lesson)
	if err != nil {
		return err
	}
	p.close()
	p.player = player
	return nil
}

// leave ends the lesson, and keeps its machine.
func (p *lessonPane) leave() {
	if p.playing() {
		p.tidy()
		p.player.Leave()
		*p = lessonPane{base: p.base, former: p.player}
	}
}

func (p *lessonPane) close() {
	if p.leave(); p.former != nil {
		_ = p.former.Close() // what is left is in the folder for temporary files
	}
	p.former = nil
}

// begin starts a lesson.
func (p *lessonPane) begin(lesson *walk.Lesson) error {
	if err := p.load(lesson); err != nil {
		return err
	}
	p.u.desk.zoomed = ""
	err := p.play(0)
	if p.player.Step < 0 { // it has no machine
		p.close()
	} else {
		p.u.focus(lessonName)
	}
	return err
}

// play plays a step, at full speed.
func (p *lessonPane) play(step int) error {
	u := p.u
	switch {
	case !p.playing():
		return errNoLesson
	case p.live:
		return errors.New("a walkthrough cannot turn its own pages")
	}
	u.running, u.unpaced = false, machines.Never
	if u.session.Machine != nil {
		u.remember()
	}
	p.tidy()
	*p = lessonPane{base: p.base, player: p.player, step: clamp(step, 0, p.last()), output: map[int][]string{}, live: true}
	u.code.followPC()
	notice := u.session.Notice
	u.session.Notice = func(text string) { u.Emit(command.Record{Lines: []string{text}}) }
	p.failed = p.player.Play(p.step)
	if p.live, u.session.Notice = false, notice; u.session.Machine == nil {
		return p.failed
	}
	u.noticeMachine()
	p.left = u.session.Now()
	p.stage()
	return p.failed
}

// stage turns the panes to what the step is about.
func (p *lessonPane) stage() {
	u, step := p.u, p.present()
	switch room := u.inside(lessonName); {
	case p.topic() == tablesName:
		u.tables.choose(step.Pane)
	case p.topic() == traceName && p.listing.filter != "":
		p.filtered = u.trace.setFilter(p.listing.filter) == nil
	case step.Pane == lessonName || step.Pane == "" && !step.HasCommands():
		// With nothing to look at beside it, a long step takes all of a small terminal.
		if u.desk.zoomed == "" && room.Dx() >= u.size.X-2 && len(p.rows(room.Dx()-1)) >= room.Dy() {
			u.desk.zoomed, p.enlarged = lessonName, true
		}
	}
	u.reveal(p.topic())
}

// tidy undoes stage.
func (p *lessonPane) tidy() {
	if p.enlarged {
		p.u.desk.zoomed = ""
	}
	if p.filtered {
		_ = p.u.trace.setFilter("") // which is always a good one
	}
}

func (p *lessonPane) present() walk.Step { return p.player.Lesson.Steps[p.step] }

// save writes the lesson's files into a folder.
func (p *lessonPane) save(folder string) error {
	if !p.playing() {
		return errNoLesson
	}
	return p.player.Lesson.Save(folder, p.u.in.Out)
}

func (p *lessonPane) last() int { return len(p.player.Lesson.Steps) - 1 }

// proceed shows the rest of the step, or the next one, or after the last the next lesson.
func (p *lessonPane) proceed() {
	switch {
	case p.more:
		p.move(max(p.u.inside(lessonName).Dy()-1, 1))
		p.turned = p.top
	case p.step < p.last():
		p.u.command("walk next")
	case p.player.Lesson.Next != nil:
		p.u.command("walk %s", p.player.Lesson.Next.Name)
	default:
		p.u.command("walk")
	}
}

// topic is the pane under discussion, or "".
func (p *lessonPane) topic() string {
	if !p.playing() {
		return ""
	}
	name := p.present().Pane
	if p.u.all[name] == nil && p.u.tables.index(name) >= 0 {
		return tablesName
	}
	return name
}

func lessonKeys() []binding {
	return within(lessonName,
		binding{keys: "Enter Space", hint: "go on", help: "show the rest of the step, or play the next", act: func(u *ui) { u.lesson.proceed() }},
		binding{keys: "Right n", hint: "next step", help: "play the next step", command: "walk next"},
		binding{keys: "Left p", hint: "previous", help: "play the previous step", command: "walk previous"},
		binding{keys: "r", hint: "again", help: "play this step again, undoing your own changes", command: "walk again"},
		binding{keys: "x", hint: "leave", help: "leave the lesson, and keep its machine", command: "walk off"},
	)
}
