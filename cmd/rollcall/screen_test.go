package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gdamore/tcell/v2"

	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui"
)

// With -update this makes the manual's pictures of the screen.
func TestThePicturesOfTheScreen(t *testing.T) {
	folder := t.TempDir()
	if *update {
		folder = "../../docs"
	}
	for _, picture := range []struct {
		file, first, then string
		width, height     int
		shows             []string
	}{
		{"screen.txt", "break Z.init; go", "next 4", 80, 24, []string{"Z: init", "clock.s", "$0700"}},
		{"screen.svg", `wait onscreen("READY"); type "READ Z:\n"; until Z.get; next 4`, "break pc+6; next; find block 1; pane code", 120, 40, []string{"READY", "$70"}},
	} {
		in, _ := open(t, "xl")
		screen, path := tcell.NewSimulationScreen("UTF-8"), filepath.Join(folder, picture.file)
		if err := screen.Init(); err != nil {
			t.Fatal(err)
		}
		screen.SetSize(picture.width, picture.height)
		hung := make(chan os.Signal, 1) // as it would be after a mistake
		defer time.AfterFunc(time.Minute, func() { hung <- os.Interrupt }).Stop()
		err := tui.Run(in, screen, tui.Options{
			First:   func(in *command.Interpreter) error { return in.Run(lang.Source{Text: picture.first}) },
			StartUp: []lang.Source{{Text: picture.then + "; capture " + strconv.Quote(path) + "; quit"}}, Signals: hung,
		})
		if command.ExitStatus(err) != 0 {
			t.Fatal(err)
		}
		text := mustRead(t, os.DirFS(folder), picture.file)
		for _, want := range picture.shows {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q:\n%s", picture.file, want, text)
			}
		}
	}
}
