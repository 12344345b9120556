package walk

import (
	"fmt"
	"slices"
	"strings"
)

// edit applies a diff without line numbers to a file's text. Hunks are parted by
// lines that start with @@. Each must match in just one place, except that one
// which only adds lines adds them at the end.
func edit(text, diff string) (string, error) {
	var before, after []string
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	for line := range strings.SplitSeq(diff+"\n@@", "\n") {
		switch mark, rest := (line + " ")[0], line[min(len(line), 1):]; {
		case mark == ' ':
			before, after = append(before, rest), append(after, rest)
		case mark == '-':
			before = append(before, rest)
		case mark == '+':
			after = append(after, rest)
		case strings.HasPrefix(line, "@@"):
			at, err := locate(lines, before)
			if err != nil {
				return "", err
			}
			lines, before, after = slices.Replace(lines, at, at+len(before), after...), nil, nil
		default:
			return "", fmt.Errorf("%q starts with none of space, -, + and @@", line)
		}
	}
	return strings.Join(lines, "\n") + "\n", nil
}

// locate finds the one place where a run of lines stands.
func locate(lines, run []string) (int, error) {
	if len(run) == 0 {
		return len(lines), nil
	}
	var found []int
	for at := range max(len(lines)-len(run)+1, 0) {
		if slices.Equal(lines[at:at+len(run)], run) {
			found = append(found, at)
		}
	}
	if len(found) != 1 {
		return 0, fmt.Errorf("the hunk that starts with %q matches in %d places, and must in one", strings.TrimSpace(run[0]), len(found))
	}
	return found[0], nil
}
