package tui

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the manual's table of keys anew")

func TestTheManualHasEveryKey(t *testing.T) {
	const path, marker = "../../docs/screen.md", "-update`. -->\n"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	code := func(text string) string { return strings.ReplaceAll("`"+text+"`", "|", `\|`) }
	prose, _, _ := strings.Cut(string(text), marker)
	page := prose + marker + "\n| Where | Keys | What they do | As a command |\n| --- | --- | --- | --- |\n"
	for _, b := range keyTable() {
		if b.documented() {
			keys := code(strings.ReplaceAll(b.keyNames(), " ", "` `"))
			page += fmt.Sprintf("| %s | %s | %s | %s |\n", b.where, keys, b.help, strings.TrimPrefix(code(b.command), "``"))
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if page != string(text) {
		t.Error("docs/screen.md has drifted from the key table; run go test ./monitor/tui -run Manual -update")
	}
}
