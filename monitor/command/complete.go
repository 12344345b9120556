package command

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/monitor/trace"
)

// Complete lists the words that could stand at the end of an unfinished line.
// They replace the line from start on.
func (in *Interpreter) Complete(line string) (start int, words []string) {
	statement := line[strings.LastIndexAny(line, ";{")+1:]
	word := statement[strings.LastIndexAny(statement, " \t")+1:]
	before := strings.Fields(strings.ToLower(strings.TrimSuffix(statement, word)))

	if len(before) == 0 {
		words = slices.Collect(maps.Keys(in.definitions))
		for _, command := range in.commands {
			words = append(words, command.Name)
		}
	} else if command := in.commands[before[0]]; command != nil && command.Completes != nil && !slices.Contains(before[1:], "if") {
		words = command.Completes(in, before[1:], word)
	}
	if words == nil {
		word = word[strings.LastIndexAny(word, "()=,+-*/&|^<>!~")+1:]
		words = in.expressionWords(word)
	}
	words = slices.DeleteFunc(slices.Clone(words), func(w string) bool {
		return !strings.HasPrefix(strings.ToLower(w), strings.ToLower(word))
	})
	slices.Sort(words)
	return len(line) - len(word), slices.Compact(words)
}

func (in *Interpreter) expressionWords(begun string) []string {
	if begun == "" {
		return nil
	}
	words := slices.Collect(globalScope{in}.Names())
	for name := range (globalScope{in}).Functions() {
		words = append(words, name+"(")
	}
	for _, kind := range in.Session.Machine.Tap().Kinds() {
		words = slices.Concat(words, kind.Args, kind.Results)
	}
	return words
}

// Completer lists what may stand for a word, given the arguments before it. With
// nil it leaves the word to be completed as part of an expression.
type Completer = func(in *Interpreter, before []string, word string) []string

func keywords(words ...string) Completer {
	return func(*Interpreter, []string, string) []string { return words }
}

func firstOf(list func(*Interpreter) []string) Completer {
	return func(in *Interpreter, before []string, _ string) []string {
		if len(before) > 0 {
			return nil
		}
		return list(in)
	}
}

func keywordsThenFiles(words ...string) Completer {
	return func(in *Interpreter, before []string, word string) []string {
		if len(before) == 0 {
			return words
		}
		return files(in, before, word)
	}
}

func files(_ *Interpreter, _ []string, word string) []string {
	folder, _ := filepath.Split(word)
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // a folder that cannot be read offers nothing
	paths := []string{}
	for _, entry := range entries {
		if name := folder + entry.Name(); entry.IsDir() {
			paths = append(paths, name+string(filepath.Separator))
		} else {
			paths = append(paths, name)
		}
	}
	return paths
}

func patterns(in *Interpreter, _ []string, _ string) []string {
	return trace.PatternNames(in.Session.Machine.Tap().Kinds())
}

func completeTrace(in *Interpreter, before []string, word string) []string {
	if slices.Equal(before, []string{"log"}) {
		return files(in, before, word)
	}
	return append(patterns(in, before, word), "clear", "log", "last")
}

func completeBreak(in *Interpreter, before []string, word string) []string {
	if len(before) == 1 && (before[0] == "on" || before[0] == "after") {
		return patterns(in, before, word)
	}
	return nil
}

func completeDisk(in *Interpreter, before []string, word string) []string {
	storage, err := in.Session.Storage()
	switch {
	case len(before) == 0 || err != nil:
		return diskVerbNames
	case len(before) > 1:
		return files(in, before, word)
	}
	var names []string
	for _, drive := range storage.Drives() {
		names = append(names, drive.Name)
	}
	return names
}
