package walk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"rollcall/machines/state"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/scripts"
)

// Player takes a session through a lesson. The user may do anything between two
// steps: if the machine is not as the lesson left it, the steps so far are
// played again, silently, from power-on.
type Player struct {
	Lesson *Lesson
	// Step is the one that was played last, or -1.
	Step int

	in      *command.Interpreter
	request monitor.Request
	scratch string // holds the lesson's own files and the sample drivers
	left    string // the session's fingerprint after Step
}

// NewPlayer gets a lesson ready. Play then opens its machine.
func NewPlayer(in *command.Interpreter, lesson *Lesson) (*Player, error) {
	scratch, err := os.MkdirTemp("", "rollcall-walk-")
	if err != nil {
		return nil, err
	}
	p := &Player{Lesson: lesson, Step: -1, in: in, scratch: scratch}
	if err := os.CopyFS(scratch, scripts.Drivers); err != nil {
		return nil, errors.Join(err, p.Close())
	}
	return p, nil
}

func (p *Player) write(name, text string) error {
	return os.WriteFile(filepath.Join(p.scratch, name), []byte(text), 0o600)
}

// Leave ends the lesson, but keeps its files for its machine to assemble again.
func (p *Player) Leave() { p.in.Lesson = monitor.Request{} }

// Close removes the lesson's files.
func (p *Player) Close() error {
	p.Leave()
	return os.RemoveAll(p.scratch)
}

// Play plays a step, wherever the session is.
func (p *Player) Play(step int) error {
	if step != p.Step+1 || !p.Undisturbed() {
		if err := p.catchUp(step); err != nil {
			p.left = ""
			return err
		}
	}
	p.Step, p.left = step, ""
	if err := p.run(step); err != nil {
		return err
	}
	p.left = p.fingerprint()
	return nil
}

// Undisturbed reports whether the session is just as the last step left it.
func (p *Player) Undisturbed() bool { return p.Step >= 0 && p.left == p.fingerprint() }

func (p *Player) catchUp(step int) error {
	for name, text := range p.Lesson.Files {
		if err := p.write(name, text); err != nil {
			return err
		}
	}
	s := p.in.Session
	folders := []string{p.scratch}
	if p.Lesson.folder != "" {
		folders = append(folders, p.Lesson.folder)
	}
	request, err := monitor.ParseRequest(s.Models, p.Lesson.Open, folders...)
	if err == nil {
		request.Scratch = p.scratch
		p.request = request
		err = p.in.Open(request)
	}
	if err != nil {
		return fmt.Errorf("%s: its machine: %w", p.Lesson.Name, err)
	}
	out, pulse, notice := p.in.Out, s.Pulse, s.Notice
	defer func() { p.in.Out, s.Pulse, s.Notice = out, pulse, notice }()
	p.in.Out, s.Pulse, s.Notice = command.Silence{}, func() {}, func(string) {}
	for earlier := range step {
		if err := p.run(earlier); err != nil {
			return err
		}
	}
	return nil
}

func (p *Player) run(step int) (err error) {
	p.in.Lesson = p.request
	defer func() { p.in.Lesson.Scratch = "" }() // what the user opens writes where they say
	for _, part := range p.Lesson.Steps[step].Parts {
		switch part.Kind {
		case Commands:
			err = p.in.Run(part.Source)
		case Edit:
			err = p.write(part.File, part.Edited)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// fingerprint covers what a user who wanders off could change.
func (p *Player) fingerprint() string {
	s := p.in.Session
	text := fmt.Sprint(state.Hash(s.Machine.State()), s.Log.First(), s.Timeline.End(), s.Silenced)
	for _, b := range s.Breakpoints() {
		text += fmt.Sprint(b.Command(), b.Disabled, b.Hits)
	}
	return text
}

// Test plays a whole lesson, and reports each step's title as it comes.
func Test(in *command.Interpreter, lesson *Lesson) (err error) {
	p, err := NewPlayer(in, lesson)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, p.Close()) }()
	for i, step := range lesson.Steps {
		in.Out.Emit(command.Record{Lines: []string{fmt.Sprintf("== %d. %s", i+1, step.Title)}})
		if err := p.Play(i); err != nil {
			return err
		}
	}
	return nil
}
