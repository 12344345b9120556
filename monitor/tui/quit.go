package tui

import (
	"errors"
	"fmt"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/terminal"
)

// leave ends the screen, once the user has said what is to become of unsaved writes.
func (u *ui) leave(quit *command.Quit) {
	if !u.options.SavesDisks && !u.lesson.undisturbed() {
		for _, drive := range u.session.Unsaved() {
			if !u.settleDrive(drive) {
				return
			}
		}
	}
	u.ended = quit
}

func (u *ui) settleDrive(drive machines.Drive) (settled bool) {
	const save, discard, stay = "Save it and quit", "Quit without saving", "Do not quit"
	switch u.ask(fmt.Sprintf("%s in %s has writes that were not saved.", drive.Medium, drive.Name), save, discard, stay) {
	case discard:
		return true
	case save:
		_, err := u.session.SaveDisk(drive.Name, "", false)
		if errors.Is(err, monitor.ErrChangedMeanwhile) && u.confirm(err.Error()+". Save over it?") {
			_, err = u.session.SaveDisk(drive.Name, "", true)
		}
		if err != nil {
			u.console.fail(err)
			u.prompt.offer("disk save " + drive.Name + " ")
		}
		return err == nil
	default:
		return false
	}
}

// lose ends the screen with no more questions.
func (u *ui) lose(lost terminal.Lost) {
	cutOff, ok := errors.AsType[*CutOff](lost.Cause)
	if !ok {
		cutOff = &CutOff{Cause: lost.Cause}
	}
	u.ended = cutOff
	u.session.Interrupt()
}

func (u *ui) confirm(question string) bool { return u.ask(question, "No", "Yes") == "Yes" }

// ask waits for the user to choose an answer, and returns "" if they will not.
func (u *ui) ask(question string, answers ...string) (chosen string) {
	var items []item
	for _, answer := range answers {
		items = append(items, item{name: answer, choose: func() { chosen = answer }})
	}
	u.noticeMachine()
	u.openMenu("Question", items).question = question
	for u.menu != nil && u.ended == nil {
		u.show()
		u.handle(u.inbox.next(forever))
	}
	return chosen
}
