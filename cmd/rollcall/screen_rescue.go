package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"rollcall/monitor/command"
	"rollcall/monitor/tui"
)

// rescue saves a session that was cut off, says where, and returns the exit status as an error.
func rescue(in *command.Interpreter, cutOff *tui.CutOff) error {
	const bySignal, byFailure = 128, 70 // as shells and sysexits.h have them
	complain(os.Stderr, cutOff.Error())
	if in.Session.Machine != nil {
		if path, err := saveRecovery(in); err != nil {
			complain(os.Stderr, "The session could not be saved: "+err.Error())
		} else {
			complain(os.Stderr, fmt.Sprintf("The session is saved, disks and all. To carry on: rollcall %q", path))
		}
	}
	if signal, ok := cutOff.Signal.(syscall.Signal); ok {
		return &command.Quit{Status: bySignal + int(signal)}
	}
	return &command.Quit{Status: byFailure}
}

// recoveries lists the last week's recovery snapshots. After a hang-up nobody was there to be told of them.
func recoveries() (paths []string) {
	const week = 7 * 24 * time.Hour
	entries, _ := os.ReadDir(settingsFolder()) // there may be no such folder yet
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), "recovery-") && time.Since(info.ModTime()) < week {
			paths = append(paths, filepath.Join(settingsFolder(), entry.Name()))
		}
	}
	return paths
}

func saveRecovery(in *command.Interpreter) (path string, err error) {
	defer func() {
		if failure := recover(); failure != nil { // whatever failed first may have left the machine in pieces
			err = fmt.Errorf("%v", failure)
		}
	}()
	name := fmt.Sprintf("recovery-%s-%d.snapshot", time.Now().Format("20060102-150405"), os.Getpid())
	for _, folder := range []string{settingsFolder(), os.TempDir()} {
		failed := os.MkdirAll(folder, 0o700)
		if path = filepath.Join(folder, name); failed == nil {
			failed = in.SaveSnapshot(path)
		}
		if failed == nil {
			return path, nil
		}
		err = errors.Join(err, failed)
	}
	return "", err
}
